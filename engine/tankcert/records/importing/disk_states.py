"""Finds where a row of an owner's list says that the tank's rupture disk is missing or blocked, or may be.

Every column is searched, whatever the mapping says of it, because such a tank is the most urgent of all.
No list of words is complete, so there are three outcomes. A clear statement gives "missing" or "blocked". Text that is
understood to be harmless gives nothing. Other text in a column about the disk gives "unknown", and so does a remark
that names the disk near a word of trouble.
"""

import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import quoted
from tankcert.records.importing.cells import has_own_unit
from tankcert.records.importing.disk_words import (
    MISSING,
    clauses_of,
    clear_state,
    is_understood_as_harmless,
    mentions_trouble,
    state_in_remark,
)
from tankcert.records.importing.grid import Grid, text_of
from tankcert.records.importing.mapping import ColumnMapping, Mapping
from tankcert.records.importing.stop_valves import STOP_VALVE, STOP_VALVE_FIGURES, stop_valves_in
from tankcert.records.importing.two_meanings import TwoMeanings
from tankcert.records.importing.vocabulary import fields, header_words, simplify, spelled_words, words
from tankcert.records.normaliser import says_ditto, says_unknown
from tankcert.records.notation import Notation

_DISK_PRESENCE_FIELDS = ("disk_size", "burst_pressure")
"""In these fields' columns, "none" says that there is no disk. For a disk's KR it says only that none is known."""


class DiskFault(NamedTuple):
    """What one cell says is wrong with a rupture disk."""

    state: str
    """Missing, blocked, or unknown if the text is not clear."""
    column: str
    text: str

    @property
    def note(self) -> str:
        quotation = f"{self.column} says {quoted(self.text)}"
        if self.state == UNKNOWN:
            return (
                f"{quotation}, which does not show whether the rupture disk can open. Its state is recorded as unknown."
            )
        return f"{quotation}, so the rupture disk is recorded as {self.state}."


class DiskStates:
    """Reads the rows of one sheet, in order."""

    def __init__(self, grid: Grid, mapping: Mapping, notation: Notation) -> None:
        self._grid, self._mapping, self._notation = grid, mapping, notation
        self._above: dict[str, str] = {}
        self._two_meanings = TwoMeanings(grid)

    def fault_in(self, row: Sequence[Any]) -> DiskFault | None:
        """Return what the row says is wrong with the disk, a clear statement first. A ditto mark repeats a cell."""
        faults = []
        for name in self._grid.headings:
            if text := text_of(self._grid.cell(row, name)):
                text = self._above[name] = self._above.get(name, text) if says_ditto(text) else text
                if state := self._state(name, text):
                    faults.append(DiskFault(state, name, text))
        return min(faults, key=lambda fault: fault.state == UNKNOWN, default=None)

    def _state(self, heading: str, text: str) -> str | None:
        """Return the state that a cell in any column gives the disk, or None if it says nothing against it."""
        column, header = self._mapping.columns.get(heading, ColumnMapping()), header_words(heading)
        text = self._two_meanings.as_word(column.translated(text))
        if column.field in (STOP_VALVE, *STOP_VALVE_FIGURES):
            # Here "none" is about the valve, but a closed valve shuts the disk off.
            return UNKNOWN if stop_valves_in(text) is None and any(map(mentions_trouble, clauses_of(text))) else None
        if column.field in fields() and fields()[column.field].is_date:
            if any(map(str.isdigit, text)) and text != "0" and not any(map(mentions_trouble, clauses_of(text))):
                return None  # A date says nothing against the disk, even one that cannot be read.
            column = ColumnMapping()
        is_mapped = column.field.startswith("disk_") or column.field == "burst_pressure"
        if not is_mapped and ("disk" not in header or header & words("not_the_disk")):
            return None if "disk" in header else state_in_remark(text)
        return self._state_in_disk_column(heading, column, text, is_mapped=is_mapped)

    def _state_in_disk_column(self, heading: str, column: ColumnMapping, text: str, *, is_mapped: bool) -> str | None:
        """Return the state that a cell gives in a column about the disk, or None if the cell is harmless."""
        header = header_words(heading)
        if self._two_meanings.is_yes_and_no(text):
            return UNKNOWN
        if text in ("0", "1", "✓") or simplify(text) in words("yes") | words("no") | words("no_disk"):
            is_yes = text in ("1", "✓") or simplify(text) in words("yes")
            return _state_from_answer(heading, column, is_yes=is_yes)
        if says_unknown(text) or simplify(text) in words("blanks") or not text.strip("-–—_. "):
            return None
        if "type" in header and simplify(text) in words("disk_types"):
            return None
        clauses = clauses_of(text)
        if state := clear_state(clauses, is_own_column=True, none_is_missing=_asks_whether_fitted(heading, column)):
            return state
        if header & words("disk_details") and not is_mapped:  # a maker's name or a date can be any word
            return UNKNOWN if any(map(mentions_trouble, clauses)) else None
        is_harmless = bool(clauses) and all(map(is_understood_as_harmless, clauses))
        return None if is_harmless or (is_mapped and has_own_unit(text, column, self._notation)) else UNKNOWN


def _state_from_answer(heading: str, column: ColumnMapping, *, is_yes: bool) -> str | None:
    """Return the state that a yes or a no gives under a heading such as "Disk fitted?" or "Disk plugged?"."""
    if _asks_whether_fitted(heading, column):
        return None if is_yes else MISSING
    question = re.sub(r" (?:yes no|y n)\b", "", " ".join(spelled_words(heading)))
    if mentions_trouble(question):
        return (clear_state([question], is_own_column=True) or UNKNOWN) if is_yes else None
    is_detail = column.field.startswith("disk_") or header_words(heading) & words("disk_details")
    return None if is_yes or is_detail else UNKNOWN


def _asks_whether_fitted(heading: str, column: ColumnMapping) -> bool:
    return column.field in _DISK_PRESENCE_FIELDS or header_words(heading) - {"disk"} <= words("disk_columns")
