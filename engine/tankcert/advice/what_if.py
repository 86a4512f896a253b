"""Tries changes on a fleet without editing its files."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from tankcert.advice.amendments import Amendment, apply_amendments
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding
from tankcert.records.entry import RawRecord, WholeFile, quoted
from tankcert.records.reading import read_records


@dataclass(frozen=True, slots=True)
class WhatIf:
    """The result of `what_if` for one asset.

    Attributes:
        before: The assessment of the asset as it is.
        after: The assessment with the changes. It is the same as `before` if no change applies to the asset.
        touched: Whether any of the changes applies to the asset.
    """

    before: Assessment
    after: Assessment
    touched: bool

    @property
    def changed_findings(self) -> list[tuple[Finding | None, Finding | None]]:
        """For each rule whose governing finding differs, that finding before and after."""
        old, new = ({finding.rule: finding for finding in each.governing} for each in (self.before, self.after))
        pairs = ((old.get(rule), new.get(rule)) for rule in old | new)
        return [(a, b) for a, b in pairs if not (a and b and (a.status, a.figures) == (b.status, b.figures))]


def try_changes(inventory: Inventory, amendments: Sequence[Amendment], options: Options) -> list[WhatIf]:
    """Assess each asset before and after the amendments. Raise `TankcertError` if one of them matches nothing."""
    used: set[str] = set()
    results = list(_results_for_each_asset(inventory, amendments, options, used))
    if results and all(result.before.errors for result in results):
        return results
    for amendment in amendments:
        if amendment.text not in used:
            raise TankcertError(f"{quoted(amendment.text)} matches nothing in these records")
    return results


def _results_for_each_asset(
    inventory: Inventory, amendments: Sequence[Amendment], options: Options, used: set[str]
) -> Iterator[WhatIf]:
    """Yield the result for each asset, and add to `used` the text of each amendment that applied."""
    for entry in inventory.reported():
        before = assess_entry(entry, inventory.shared, options)
        data, applied = (
            apply_amendments(before.asset.data, amendments) if isinstance(before, Evaluation) else ({}, set())
        )
        if not applied:
            yield WhatIf(assessment_of(before), assessment_of(before), touched=False)
            continue
        used |= applied
        (changed,) = read_records([RawRecord(data, entry.source, WholeFile(f"{entry.source}, as changed"))])
        doubts = [doubt for doubt in before.asset.doubts if not doubt.record] if isinstance(before, Evaluation) else []
        after = assessment_of(assess_entry(changed, inventory.named, options, doubts))
        note = f"What if: {'; '.join(sorted(applied))}. The record itself is unchanged."
        yield WhatIf(assessment_of(before), replace(after, notes=(note, *after.notes)), touched=True)
