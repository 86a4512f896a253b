"""An asset's inputs as they were stored, and how today's differ from them in meaning.

Equal fingerprints prove equal inputs, but unequal ones prove nothing: a later reader may spell a value otherwise. So
stored records go through today's reader before they are compared.
"""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.evaluation import inventory_of
from tankcert.assessment.resolving import Asset, resolve
from tankcert.records.entry import Data, Doubt, Invalid
from tankcert.records.field_changes import record_differences
from tankcert.records.field_titles import label_title, with_titles
from tankcert.records.named_files import MISSING_FILE
from tankcert.records.paths import path_text
from tankcert.register.opening import Register
from tankcert.register.states import State

_CAUSES_SHOWN = 6

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")


class StoredInputs(NamedTuple):
    records: list[Data]
    """The asset's own record, then those that it names."""
    doubts: Sequence[Doubt] = ()
    """The doubts about the way the records were written."""
    packs: Sequence[str] = ()
    """The rule packs that were applied, if they are known. They affect only how a change is worded."""

    @classmethod
    def of_asset(cls, asset: Asset) -> "StoredInputs":
        return cls(asset.records, asset.doubts)

    @classmethod
    def of_state(cls, register: Register, state: State) -> "StoredInputs":
        provenance = state.provenance
        return cls(register.shared.records_of(provenance), provenance.doubts, tuple(provenance.packs))


def state_with_fingerprint(register: Register, asset: str, fingerprint: str) -> State | None:
    """Return the asset's latest scanned state with that fingerprint, from which its records can be recovered."""
    last = register.runs.last()
    states = register.states.back_from(asset, last.number) if last else ()
    return next((state for state in states if state.fingerprint == fingerprint), None)


def _as_read_today(records: list[Data]) -> list[Data]:
    """Pass stored records through today's reader. Raise `Invalid` if it refuses them."""
    inventory = inventory_of(records, "the stored record")
    return resolve(inventory.entries[0], inventory.shared, lambda _: ()).records


def record_changes(then: list[Data], now: list[Data], packs: Iterable[str] = ()) -> list[str]:
    """Return a description of each change between two versions of the records. Spelling is not a change."""
    if then == now:
        return []
    try:
        return record_differences(_as_read_today(then), _as_read_today(now), terms_of_record(now[0], packs))
    except Invalid as invalid:
        return [f"the earlier record is not one that can be used today ({with_titles(str(invalid.problems[0]))})"]


def _figures_by_doubt(inputs: StoredInputs) -> dict[tuple[str, str, str], set[str]]:
    """Return the figures in each doubt's words, by the doubt's record, field and cause."""
    figures: dict[tuple[str, str, str], set[str]] = {}
    for doubt in inputs.doubts:
        field = "" if doubt.record else path_text(doubt.path, inputs.records[0])
        figures.setdefault((doubt.record, field, doubt.cause), set()).update(_FIGURE.findall(doubt.seen))
    return figures


def _doubted_title(inputs: StoredInputs, record: str, field: str) -> str:
    """Return the title of the record or field that a doubt is about."""
    own = inputs.records[0]
    return label_title(own["kind"], record or field, terms_of_record(own, inputs.packs)) or "the record"


def input_changes(then: StoredInputs, now: StoredInputs) -> list[str]:
    """Return a description of each change in the records, or in the figures that a doubt is about.

    A doubt that appears or disappears is not a change of the inputs. It is a finding, and a later release may notice
    more.
    """
    if changes := record_changes(then.records, now.records, now.packs):
        return changes
    before, after = _figures_by_doubt(then), _figures_by_doubt(now)
    return [
        f"the doubt on {_doubted_title(now, *name[:2])} is about other figures"
        for name in before
        if after.get(name, before[name]) != before[name]
    ]


def new_doubts(then: StoredInputs, now: StoredInputs) -> list[str]:
    """Return a description of each doubt that the earlier inputs did not have.

    A missing evidence file does not count. The record has not changed, and the certificate is valid again when the file
    is back.
    """
    before, now = _figures_by_doubt(then), now._replace(doubts=[d for d in now.doubts if d.cause != MISSING_FILE])
    return [
        f"{_doubted_title(now, *name[:2])} is written in a way that raises a doubt"
        for name in _figures_by_doubt(now)
        if name not in before
    ]


def causes_text(causes: Sequence[str]) -> str:
    """Join the first few causes of a change, and count the others."""
    more = f"; and {len(causes) - _CAUSES_SHOWN} more" if len(causes) > _CAUSES_SHOWN else ""
    return "; ".join(causes[:_CAUSES_SHOWN]) + more
