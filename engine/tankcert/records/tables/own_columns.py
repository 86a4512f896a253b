"""Judges by its header whether a column of the user's own contradicts a record or adds to it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from tankcert.records.normaliser import key_of, says_none
from tankcert.records.tables.headers import Header
from tankcert.records.tables.layout import SheetColumn

_BRACKETS = re.compile(r"[(\[][^)\]]*[)\]]*")
_SAME_THING = (
    (re.compile(r"\bdisc"), "disk"),
    (re.compile(r"\bbursting\b"), "burst"),
    (re.compile(r"\b(burst|safety) disk"), "rupture disk"),
    (re.compile(r"\b(restrictor|restriction)"), "orifice"),
    (re.compile(r"\b(allowable|max\w*\.?) working pressure|\b[dr]e-?rat(ed|ing)\b"), "mawp changed"),
    (re.compile(r"\b(three|3).way\b|\bchange-?over\b"), "diverter"),
    (re.compile(r"\bcargoes\b"), "cargo"),
    (re.compile(r"(?<=\w\w)(?<!s)s\b"), ""),
)
_PAPERWORK = re.compile(
    r"\b(date|due|year|inspect\w*|checked|verified|serial|tag|code|ref|reference|drawing|photo|certificate|approval"
    r"|make|maker|manufacturer|supplier|vendor|material|cost|price|owner|operator|contact|by|source"
    r"|vapori[sz]er|fence|foundation|telemetry)\b"
)
"""A header with one of these is about a part's papers, or about other equipment."""
_CHANGE = re.compile(r"\b(changed|removed|bypassed|blanked|modified|drilled|reduced|new|actual)\b")
_LOSS = re.compile(r"\b(cv|kv|ell|elbow)\b|^(no of )?(90|45)( deg\w*)?$")
_IN_A_LINE = re.compile(r"\b(valve|reducer|strainer|filter|hose|silencer|arrest[eo]r|90|45)\b")
_STOP_VALVE = re.compile(r"\b(stop|block|isolation|isolating) valve\b|\bvalve before (the )?(rupture )?disk\b")
_PRESENCE = frozenset(("fitted", "installed", "present", "has", "is", "y", "n"))
_YES = ("yes", "y", "x", "✓", "true", "fitted")
_NOTHING = ("_", "–", "—", "n/a", "na")


def _plain(text: str) -> str:
    text = re.sub(r"(?<=[a-z])(?=\d)|_", " ", _BRACKETS.sub("", text).casefold())
    for spelling, usual in _SAME_THING:
        text = spelling.sub(usual, text)
    return " ".join(re.findall(r"[^\W_]+", text))


def _words(text: str) -> set[str]:
    return set(_plain(text).split())


@dataclass(frozen=True, slots=True)
class _Subject:
    """A field that the header refers to."""

    column: SheetColumn
    position: int | None
    details: tuple[int, ...]
    """The positions of the columns for the field and for its details."""
    asks_if_fitted: bool
    is_named_in_full: bool
    has_same_unit: bool

    def is_at_odds(self, text: str, cells: Mapping[int, str]) -> bool:
        beside = "" if self.position is None else cells.get(self.position, "")
        if self.asks_if_fitted and (says_none(text) or key_of(text) in _YES):
            given = [cells[i] for i in self.details if i in cells]
            is_fitted = any(not says_none(each) for each in given)
            return is_fitted == says_none(text)
        if self.has_same_unit and key_of(text) in map(key_of, beside.split(";")):
            return False
        if choices := self.column.node.get("enum"):
            meanings = {key_of(choice): choice for choice in choices} | self.column.node.get("x-aliases", {})
            named = {meant for word, meant in meanings.items() if f"_{word}_" in f"_{key_of(text)}_"}
            return bool(named - {meanings.get(key_of(beside))})
        return self.is_named_in_full or text[:1].isdigit()


class OwnColumn:
    """A column that is not one of tankcert's."""

    def __init__(self, header: Header, position: int) -> None:
        title = header.texts[position] if position < len(header.texts) else ""
        plain = _plain(title)
        is_harmless = _PAPERWORK.search(plain) and not _CHANGE.search(plain)
        is_piping = any("fittings" in column.path for column in header.table.columns)
        self._adds_loss = not is_harmless and bool(_LOSS.search(plain) or (is_piping and _IN_A_LINE.search(plain)))
        is_of_relief_line = any("relief_line" in (*header.table.path, *each.path) for each in header.table.columns)
        self._names_stop_valve = not is_harmless and is_of_relief_line and bool(_STOP_VALVE.search(plain))
        self._subjects = [] if is_harmless else _subjects(header, title)

    @property
    def is_harmless(self) -> bool:
        return not (self._adds_loss or self._names_stop_valve or self._subjects)

    def is_at_odds(self, text: str, cells: Mapping[int, str]) -> bool:
        """Return whether this column's `text` contradicts the row or adds to it. `cells` are the row's, by position."""
        if key_of(text) in _NOTHING:
            return False
        if self._names_stop_valve and not (says_none(text) or key_of(text) in ("n", "0", "false")):
            return True
        if self._adds_loss and (re.match(r"[0.,]*[1-9]", text) or key_of(text) in _YES):
            return True
        return any(subject.is_at_odds(text, cells) for subject in self._subjects)


def _subjects(header: Header, title: str) -> list[_Subject]:
    typed = _words(title)
    positions = {column: i for i, (column, _) in header.columns.items()}
    found = []
    for column in header.table.columns:
        words = _words(column.title)
        is_named_in_full = words <= typed
        is_part_named = column.role == "part" and typed - _PRESENCE == words - {"valve", "device", "rupture"}
        is_shortened = column.is_figure and len(typed) > 1 and typed <= words
        if column.is_name or column.is_rare or not (is_named_in_full or is_part_named or is_shortened):
            continue
        position = positions.get(column)
        details = tuple(i for each, i in positions.items() if each.path[: len(column.path)] == column.path)
        unit = _BRACKETS.findall(title)
        has_same_unit = position is not None and unit in ([], _BRACKETS.findall(header.texts[position]))
        asks_if_fitted = typed - words <= _PRESENCE
        found.append(
            _Subject(column, position, details, asks_if_fitted, is_named_in_full or is_part_named, has_same_unit)
        )
    return found
