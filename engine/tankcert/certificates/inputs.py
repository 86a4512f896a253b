"""An asset's inputs as they were stored, and how today's differ from them in meaning.

Equal fingerprints prove equal inputs, but unequal ones prove nothing: a later reader may spell a value otherwise. So
stored records go through today's reader before they are compared.
"""

import re
from collections.abc import Sequence
from typing import NamedTuple

from tankcert.assessment.evaluation import inventory_of
from tankcert.assessment.resolving import Asset, resolve
from tankcert.records.entry import Data, Doubt, Invalid
from tankcert.records.fingerprint import record_differences
from tankcert.records.named_files import MISSING_FILE
from tankcert.records.paths import path_text
from tankcert.register.opening import Register
from tankcert.register.states import State

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")


class Inputs(NamedTuple):
    records: list[Data]
    """The asset's own, then those that it names."""
    doubts: Sequence[Doubt] = ()
    """On the way the records were written."""

    @classmethod
    def of_asset(cls, asset: Asset) -> "Inputs":
        return cls(asset.records, asset.doubts)

    @classmethod
    def of_state(cls, register: Register, state: State) -> "Inputs":
        grounds = state.grounds
        return cls(register.shared.records_of(grounds), grounds.doubts)


def scanned_as(register: Register, asset: str, fingerprint: str) -> State | None:
    """A scan's state of the asset with that fingerprint. Its records are the ones that the fingerprint stands for."""
    last = register.runs.last()
    states = register.states.back_from(asset, last.number) if last else ()
    return next((state for state in states if state.fingerprint == fingerprint), None)


def _as_read_today(records: list[Data]) -> list[Data]:
    """Raises `Invalid`."""
    inventory = inventory_of(records, "the stored record")
    return resolve(inventory.entries[0], inventory.shared, lambda _: ()).records


def record_changes(then: list[Data], now: list[Data], *, by_title: bool = False) -> list[str]:
    """In words; empty if the two mean the same."""
    if then == now:
        return []
    try:
        return record_differences(_as_read_today(then), _as_read_today(now), by_title=by_title)
    except Invalid as invalid:
        return [f"the earlier record is not one that can be used today ({invalid.problems[0]})"]


def _figures_by_doubt(inputs: Inputs) -> dict[str, set[str]]:
    figures: dict[str, set[str]] = {}
    for doubt in inputs.doubts:
        about = doubt.record or path_text(doubt.path, inputs.records[0]) or "the record"
        figures.setdefault(f"{about} ({doubt.cause})", set()).update(_FIGURE.findall(doubt.seen))
    return figures


def input_changes(then: Inputs, now: Inputs, *, by_title: bool = False) -> list[str]:
    """A doubt that comes or goes is no change of the inputs: it is a finding, and a later reader may see more."""
    if changes := record_changes(then.records, now.records, by_title=by_title):
        return changes
    before, after = _figures_by_doubt(then), _figures_by_doubt(now)
    return [
        f"the doubt on {name} is about other figures"
        for name in before
        if after.get(name, before[name]) != before[name]
    ]


def new_doubts(then: Inputs, now: Inputs) -> list[str]:
    """An evidence file that goes missing is no change of the record. When it is back, the certificate serves again."""
    before, now = _figures_by_doubt(then), now._replace(doubts=[d for d in now.doubts if d.cause != MISSING_FILE])
    return [f"{name} is written in a way that raises a doubt" for name in _figures_by_doubt(now) if name not in before]
