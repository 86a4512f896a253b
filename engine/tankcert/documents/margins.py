"""A finding's margin as people read it in a list."""

from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.common.unit_display import typeset


def margin_text(finding: Finding) -> str:
    """Return the margin in per cent, or, past the limit, where per cent misleads, how far past it the figure is."""
    actual, limit, margin = finding.actual, finding.limit, finding.margin_pct
    if actual is None or limit is None or margin is None:
        return ""
    if margin >= 0:
        return f"{margin:.1f} %"
    if limit > 0 and actual >= 1.1 * limit:
        return f"{actual / limit:,.1f} times the limit"
    shown, bound = display.pair(actual, limit, 3)
    return f"{display.with_unit(shown, typeset(finding.unit))}; the limit is {bound}"
