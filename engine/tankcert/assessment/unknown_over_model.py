"""Chooses between the model's figure and the default, for a figure that an asset marks as unknown.

The owner has said that the model's figure may be wrong, so no pass may depend on it. But the default must not give a
pass where the model's figure gives none. So the default is used, unless the model's figure gives a worse result.
"""

from collections.abc import Callable, Sequence
from dataclasses import replace

from tankcert.assessment.requirements import RequirementsResult
from tankcert.assessment.resolving import Asset
from tankcert.common.results import Verdict
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Entry, FieldPath, Invalid
from tankcert.records.paths import Field

_WORST_FIRST = list(Verdict)


def less_favourable_asset(
    entry: Entry,
    paths: Sequence[FieldPath],
    resolve: Callable[[Entry], Asset],
    outcome: Callable[[Asset], RequirementsResult],
) -> Asset:
    """Return the asset with defaults at these paths, or with those of the model's figures that make it worse."""
    with_defaults = resolve(entry)
    if not paths:
        return with_defaults
    before = outcome(with_defaults)

    def with_models(chosen: Sequence[FieldPath]) -> Asset:
        warnings = (
            f"{Field(entry.kind, path).title} is marked as unknown. The model's figure is used, "
            "because it gives a worse result than the default"
            for path in chosen
        )
        data = apply_edits(entry.data, [Edit(path, None) for path in chosen])
        try:
            return resolve(replace(entry, data=data, warnings=(*entry.warnings, *warnings)))
        except Invalid:  # The model's figure contradicts one that the asset states, so it cannot be right.
            return with_defaults

    trials = {path: outcome(with_models([path])) for path in paths}
    harmful = [path for path, after in trials.items() if _is_worse(after, before) or _has_less_margin(after, before)]
    asset = with_models(harmful)
    return asset if harmful and _is_worse(outcome(asset), before) else with_defaults


def _is_worse(after: RequirementsResult, before: RequirementsResult) -> bool:
    """Return whether the verdict is worse, or there is a further review that brings no higher limit with it."""
    if _WORST_FIRST.index(after.verdict) > _WORST_FIRST.index(before.verdict):
        return False
    if after.verdict is not Verdict.NEEDS_REVIEW:
        return after.verdict is not before.verdict
    is_higher = before.lowers_a_limit_of(after)
    were_open = {finding.key for finding in before.findings if finding.is_open}
    return not is_higher and any(finding.is_open and finding.key not in were_open for finding in after.findings)


def _has_less_margin(after: RequirementsResult, before: RequirementsResult) -> bool:
    """Return whether the headline results are nearer to their limits. Two such figures may fail only together."""

    def least(outcome: RequirementsResult) -> float:
        return min((f.margin_pct for f in outcome.findings if f.headline and f.margin_pct is not None), default=0.0)

    return least(after) < least(before)
