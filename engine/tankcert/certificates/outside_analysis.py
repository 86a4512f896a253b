"""Adds the name of an outside analysis to the reason for an acceptance, where it is stored and printed."""

import re

from tankcert.common.errors import TankcertError
from tankcert.common.results import Finding

_SIGN_OF_A_DOCUMENT = re.compile(
    r"""\d|["“«„「]|\w[ -]+[A-Z]|(?i:analys|report|stud[yi]|calculation|simulation|assessment|\.pdf)"""
)
"""A number, a title in quotes, a name, or a word for such a document."""
_FORMULA = re.compile(r"\bL?CO2\b", re.IGNORECASE)
"""A chemical formula, whose digit and capitals must not be taken for a document's name."""


def reason_with_analysis(reason: str, analysis: str | None, needed_for: Finding | None) -> str:
    """Return the reason to store. `needed_for` is a finding that can be accepted only on an outside analysis.

    The reason may name the analysis itself. Whether it does is the approver's word: only a reason with no sign of a
    document at all is refused.
    """
    if analysis and analysis.strip():
        return f"{reason.strip().rstrip('.')}. Outside analysis: {analysis.strip()}"
    if needed_for and not _SIGN_OF_A_DOCUMENT.search(_FORMULA.sub("", reason)):
        raise TankcertError(
            f'"{needed_for.title}" can be accepted only on an outside analysis. '
            "Give its title or reference as the analysis, or name it in the reason. You can also attach it as a file."
        )
    return reason
