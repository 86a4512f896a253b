"""Merges the changes in an owner's list into records that people have added to since the last import.

The list's values at that import are remembered. A value that is still as it was imported follows the list. Any other
value is somebody's work, and is kept.
"""

import json
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fingerprint import same_figure
from tankcert.records.importing.disk_words import DISK_STATE
from tankcert.records.importing.guesses import difference_entry, with_remaining_guesses, without_guesses
from tankcert.records.importing.vocabulary import KIND, PUMPS, fields
from tankcert.records.paths import Field, value_at
from tankcert.records.source_tracking import with_updated_sources
from tankcert.records.sources import guessed_paths, open_guesses


class ImportDifference(NamedTuple):
    """A field whose value in the record (`recorded`) differs from that in the owner's list (`registered`)."""

    tank: str
    title: str
    recorded: str
    registered: str
    is_new: bool
    """Whether the list's value has changed since the last import."""
    path: FieldPath = ()

    @property
    def may_change_the_result(self) -> bool:
        """Whether the field is a figure, or the serial number, which shows which tank the figures belong to."""
        is_label = any(each.is_label and each.path == self.path for each in fields().values())
        return not is_label or self.path == ("serial_number",)


@dataclass(slots=True)
class Merger:
    """Merges records with the owner's list, and collects the updates and the conflicts."""

    updates: list[ImportDifference] = field(default_factory=list)
    conflicts: list[ImportDifference] = field(default_factory=list)

    def merged(self, recorded: Data, listed: Data, before: Data | None) -> Data:
        """Return the record with the list's changes. `before` is what the list gave at the last import."""
        updates, conflicts = len(self.updates), len(self.conflicts)
        now, then = without_guesses(listed), before and without_guesses(before)
        found: Data = self._value(recorded["id"], (), without_guesses(recorded), now, then)
        if len(self.updates) > updates:
            found = with_updated_sources(recorded, found)
        # A figure that someone has corrected is in no conflict with the guess that it replaced.
        guessed = {path for guess in open_guesses(listed) for path in guessed_paths(listed, guess)}
        self.conflicts[conflicts:] = [
            each for each in self.conflicts[conflicts:] if each.is_new or each.path not in guessed
        ]
        # The doubt is written into the record, since the record may be checked without the list.
        differences = [
            difference_entry(each.path, value_at(found, each.path), each.registered)
            for each in self.conflicts[conflicts:]
            if each.is_new and each.may_change_the_result
        ]
        return with_remaining_guesses(found, recorded, listed, differences)

    def _value(self, tank: str, path: FieldPath, recorded: Any, listed: Any, before: Any) -> Any:
        if recorded == listed:
            return recorded
        if isinstance(recorded, dict) and (isinstance(listed, dict) or isinstance(before, dict)):
            now, then = (each if isinstance(each, dict) else {} for each in (listed, before))
            merged = {
                key: self._value(tank, (*path, key), recorded.get(key), now.get(key), then.get(key))
                for key in recorded | now
            }
            rest = {key: value for key, value in merged.items() if value is not None}
            # A part that is left out counts as not fitted, so one that the list no longer describes is unknown.
            return rest or (None if isinstance(listed, dict) else listed)
        is_new = listed != before
        difference = ImportDifference(
            tank, Field(KIND, path).title, _in_words(recorded), _in_words(listed), is_new, path
        )
        # Another serial number may mean another tank, for which the old survey does not hold.
        is_other_tank = path == ("serial_number",) and recorded and listed
        fills_a_gap = recorded in (None, UNKNOWN) and listed and (is_new or path == DISK_STATE)
        if (recorded == before and not is_other_tank) or fills_a_gap:
            self.updates.append(difference)
            return listed
        # A survey may refine a list of parts. Dropping a pump that the owner's list names is no refinement.
        drops_a_pump = path == (PUMPS,) and _lacks_a_name(recorded, listed)
        is_refined = isinstance(recorded, list) and not is_new and not drops_a_pump
        doubts_the_disk = is_new and path == DISK_STATE and listed == UNKNOWN
        are_both_given = (listed not in (None, UNKNOWN) or doubts_the_disk) and recorded is not None
        if are_both_given and not is_refined and not same_figure(Field(KIND, path), recorded, listed):
            self.conflicts.append(difference)
        return recorded


def _lacks_a_name(recorded: Any, listed: Any) -> bool:
    if not (isinstance(recorded, list) and isinstance(listed, list)):
        return False
    return not {str(name).casefold() for name in listed} <= {UNKNOWN, *(str(name).casefold() for name in recorded)}


def _in_words(value: Any) -> str:
    if isinstance(value, dict | list):
        parts = map(_in_words, value.values() if isinstance(value, dict) else value)
        return ", ".join(part for part in parts if part != UNKNOWN) or UNKNOWN
    return "nothing" if value is None else str(value)


def memory_text(records: dict[str, Data]) -> str:
    return json.dumps({"format": 1, "tanks": records}, ensure_ascii=False)


def read_memory(content: bytes) -> dict[str, Data]:
    """Return the list's values at the last import, by tank.

    If they cannot be read, the result is empty. Nothing is lost, because every difference is then a conflict.
    """
    try:
        stored = json.loads(content)
        return dict(stored["tanks"]) if stored["format"] == 1 else {}
    except (ValueError, LookupError, TypeError):
        return {}
