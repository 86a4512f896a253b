"""What each column of an owner's list means, and the YAML file in which that is kept."""

import dataclasses
import json
import re
import textwrap
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from tankcert.common.errors import suggestion
from tankcert.records.encoding import decode
from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing.vocabulary import PUMPS, fields
from tankcert.records.yaml_text import parse_yaml

FORMAT = 1
MARK = "tankcert_mapping"
IGNORE = "ignore"
OF_ONE_TANK = ("id", "serial_number", "national_board_number")
"""The fields that no two tanks share."""
_KEYS = (MARK, "source", "out", "sheets", "other_sheets", "shape", "columns", "leave_out", "all_tanks", "id_from")
_COLUMN_KEYS = ("field", "unit", "unit_from", "values", "guessed", "must_agree_with", "confirmed_unit", "unusual")
ROW_FOR_EACH_FIGURE = "row for each figure"
COLUMN_FOR_EACH_TANK = "column for each tank"


@dataclass(frozen=True, slots=True)
class Shape:
    """How a list is laid out, if it does not have one row for each tank."""

    layout: str
    tank: str = ""
    """With a row for each figure: the headings of the tank's id, and of the figure's name, value and unit."""
    figure: str = ""
    values: tuple[str, ...] = ()
    unit: str = ""

    def to_plain(self) -> dict[str, Any]:
        return {
            key: value for key, value in (dataclasses.asdict(self) | {"values": list(self.values)}).items() if value
        }


@dataclass(frozen=True, slots=True)
class ColumnMapping:
    """How one column of the list is read."""

    field: str = IGNORE
    unit: str = ""
    """The unit of the figures that have none in their cell."""
    unit_from: str = ""
    """A column that gives the unit, row by row."""
    values: dict[str, str] = dataclasses.field(default_factory=dict)
    """The owner's own words, each with what to read in its place."""
    guessed: dict[str, str] = dataclasses.field(default_factory=dict)
    """The `field` or the `unit` that was proposed as a guess."""
    must_agree_with: dict[str, str] = dataclasses.field(default_factory=dict)
    """Other columns that give the same figure, each with its unit."""
    confirmed_unit: str = ""
    """If it is the same as `unit`, someone has checked that unit, though the heading names another."""
    unusual: tuple[str, ...] = ()
    """The unusual figures that are confirmed together with the column. Any other is a guess in its own row."""

    @property
    def open_guesses(self) -> dict[str, str]:
        """The entries of `guessed` that still apply. Changing the field or the unit answers the guess."""
        now = {"field": self.field, "unit": self.unit}
        return {part: value for part, value in self.guessed.items() if now[part] == value}

    def translated(self, text: str) -> str:
        """Return what `values` says to read in place of a cell's text, or else the text."""
        return next((value for word, value in self.values.items() if word.casefold() == text.casefold()), text)

    def to_plain(self) -> Any:
        more = {"unit": self.unit, "unit_from": self.unit_from, "values": self.values, "guessed": self.open_guesses}
        more |= {"must_agree_with": self.must_agree_with, "confirmed_unit": self.confirmed_unit}
        more |= {"unusual": list(self.unusual)}
        given = {key: value for key, value in more.items() if value}
        return {"field": self.field} | given if given else self.field


@dataclass(frozen=True, slots=True)
class ValueForAll:
    """What every tank gets for a field that its own row leaves blank."""

    value: str | tuple[str, ...]
    """The value as it would be written in a cell. Pumps may also be listed one by one."""
    guessed_from: str = ""
    """The heading or title from which it was guessed, until someone confirms or changes the value."""

    def to_plain(self) -> Any:
        value = self.value if isinstance(self.value, str) else list(self.value)
        return {"value": value, "guessed": {"value": value, "from": self.guessed_from}} if self.guessed_from else value


@dataclass(frozen=True, slots=True)
class Mapping:
    """How an owner's list is read: its sheets, its columns, the rows to leave out, and the values for all tanks."""

    columns: dict[str, ColumnMapping]
    sheets: tuple[str, ...] = ()
    leave_out: dict[str, list[str]] = dataclasses.field(default_factory=dict)
    source: str = ""
    """The owner's file. Like `out`, it is relative to the mapping file."""
    out: str = ""
    other_sheets: tuple[str, ...] = ()
    """Sheets that look like lists of tanks, and are not to be read."""
    shape: Shape | None = None
    all_tanks: dict[str, ValueForAll] = dataclasses.field(default_factory=dict)
    """The value for all tanks, by the name of its field."""
    id_from: tuple[str, ...] = ()
    """The columns whose texts, joined, name a tank that has no id."""

    @property
    def mapped(self) -> dict[str, str]:
        """The column of each field."""
        return {column.field: name for name, column in self.columns.items() if column.field != IGNORE}

    @property
    def needed(self) -> set[str]:
        """The names of the columns that the list must have."""
        units = {column.unit_from for column in self.columns.values() if column.unit_from}
        units.update(name for column in self.columns.values() for name in column.must_agree_with)
        return {*self.mapped.values(), *self.leave_out, *units, *self.id_from}

    def plain_values(self) -> dict[str, Any]:
        """Return the values for all tanks, as a mapping file writes them."""
        return {name: each.to_plain() for name, each in self.all_tanks.items()}

    def to_plain(self) -> dict[str, Any]:
        columns = {name: column.to_plain() for name, column in self.columns.items()}
        others: dict[str, Any] = {"other_sheets": list(self.other_sheets)} if self.other_sheets else {}
        others |= {"shape": self.shape.to_plain()} if self.shape else {}
        others |= {"id_from": list(self.id_from)} if self.id_from else {}
        others |= {"all_tanks": self.plain_values()} if self.all_tanks else {}
        return {MARK: FORMAT, "sheets": list(self.sheets), **others, "columns": columns, "leave_out": self.leave_out}


def read_mapping(content: bytes) -> Mapping:
    documents = parse_yaml(decode(content)[0])
    return from_plain(documents[0][0] if len(documents) == 1 else None)


def from_plain(plain: Any) -> Mapping:
    """Build a mapping from parsed YAML or JSON. Raise `Unreadable` if it is not valid."""
    if not isinstance(plain, dict) or MARK not in plain:
        raise Unreadable(f'is not a mapping, which starts with "{MARK}: {FORMAT}"')
    if str(plain[MARK]) != str(FORMAT):
        raise Unreadable(f"has the format {quoted(plain[MARK])}, and this tankcert reads only format {FORMAT}")
    _refuse_unknown_keys(plain, _KEYS, "")
    columns = {name: _column(name, each) for name, each in _as_dict(plain.get("columns"), "columns").items()}
    taken: dict[str, str] = {}
    for name, column in columns.items():
        if column.field != IGNORE and taken.setdefault(column.field, name) != name:
            raise Unreadable(f"{quoted(taken[column.field])} and {quoted(name)} are both {column.field}; ignore one")
    if not taken:
        raise Unreadable("maps no column; say what at least one of them means")
    rules = _as_dict(plain.get("leave_out"), "leave_out")
    return Mapping(
        columns,
        tuple(_texts(plain.get("sheets"), "sheets")),
        {name: _texts(values, f"leave_out, {name}") for name, values in rules.items()},
        _text(plain.get("source"), "source"),
        _text(plain.get("out"), "out"),
        tuple(_texts(plain.get("other_sheets"), "other_sheets")),
        shape=_shape(plain.get("shape")),
        all_tanks={
            name: _value_for_all(name, each) for name, each in _as_dict(plain.get("all_tanks"), "all_tanks").items()
        },
        id_from=tuple(dict.fromkeys(_texts(plain.get("id_from"), "id_from"))),
    )


def _shape(written: Any) -> Shape | None:
    if not (about := _as_dict(written, "shape")):
        return None
    _refuse_unknown_keys(about, ("layout", "tank", "figure", "values", "unit"), "shape")
    layout, tank, figure, unit = (_text(about.get(key), "shape") for key in ("layout", "tank", "figure", "unit"))
    values = tuple(_texts(about.get("values"), "shape"))
    if layout == COLUMN_FOR_EACH_TANK:
        return Shape(layout)
    if layout != ROW_FOR_EACH_FIGURE:
        raise Unreadable(f'must have the layout "{ROW_FOR_EACH_FIGURE}" or "{COLUMN_FOR_EACH_TANK}"', "shape")
    if not (tank and figure and values):
        raise Unreadable("must give the headings of three columns, as tank, figure and values", "shape")
    return Shape(layout, tank, figure, values, unit)


def _value_for_all(name: str, written: Any) -> ValueForAll:
    _require_field(name, "all_tanks")
    place = f"{fields()[name].title} for all tanks"
    if name in OF_ONE_TANK:
        raise Unreadable("cannot be given, since each tank has its own", place)
    about = written if isinstance(written, dict) else {"value": written}
    _refuse_unknown_keys(about, ("value", "guessed"), place)
    guessed = _as_dict(about.get("guessed"), f"{place}, guessed")
    _refuse_unknown_keys(guessed, ("value", "from"), f"{place}, guessed")
    value = about.get("value")
    is_open = bool(guessed) and guessed.get("value", value) == value
    return ValueForAll(
        tuple(_texts(value, place)) if name == PUMPS and isinstance(value, list) else _text(value, place),
        (_text(guessed.get("from"), place) or "of the list") if is_open else "",
    )


def _require_field(name: str, place: str) -> None:
    if name not in fields():
        hint = suggestion(name, fields()) or f"; give one of: {', '.join(fields())}"
        raise Unreadable(f"{quoted(name)} is not a field{hint}", place)


def _column(name: str, written: Any) -> ColumnMapping:
    place = f"column {quoted(name)}"
    about = written if isinstance(written, dict) else {"field": written}
    _refuse_unknown_keys(about, _COLUMN_KEYS, place)
    meaning, unit = _text(about.get("field"), place) or IGNORE, _text(about.get("unit"), place)
    if meaning == IGNORE:
        return ColumnMapping()
    _require_field(meaning, place)
    if unit and not fields()[meaning].unit(unit):
        choices = ", ".join(fields()[meaning].units) or "none"
        raise Unreadable(f"{quoted(unit)} is not a unit of {meaning}, which takes {choices}", place)
    values = {word: _text(value, place) for word, value in _as_dict(about.get("values"), place).items()}
    guessed = {part: _text(value, place) for part, value in _as_dict(about.get("guessed"), f"{place}, guessed").items()}
    _refuse_unknown_keys(guessed, ("field", "unit"), f"{place}, guessed")
    others = {other: _text(each, place) for other, each in _as_dict(about.get("must_agree_with"), place).items()}
    unit_from, confirmed_unit = (_text(about.get(key), place) for key in ("unit_from", "confirmed_unit"))
    unusual = tuple(_texts(about.get("unusual"), place))
    return ColumnMapping(meaning, unit, unit_from, values, guessed, others, confirmed_unit, unusual)


def _refuse_unknown_keys(given: dict[str, Any], known: tuple[str, ...], place: str) -> None:
    for key in given:
        if key not in known:
            raise Unreadable(f"{quoted(key)} is not one of: {', '.join(known)}{suggestion(str(key), known)}", place)


def _as_dict(value: Any, place: str) -> dict[str, Any]:
    if value is not None and not isinstance(value, dict):
        raise Unreadable('must be lines of the form "name: value"', place)
    return {str(key): child for key, child in (value or {}).items()}


def _text(value: Any, place: str) -> str:
    if isinstance(value, dict | list) or "\0" in str(value):
        raise Unreadable("must be a single value", place)
    return "" if value is None else str(value)


def _texts(value: Any, place: str) -> list[str]:
    return [] if value is None else [_text(each, place) for each in (value if isinstance(value, list) else [value])]


def _as_yaml(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_as_yaml(key)}: {_as_yaml(child)}" for key, child in value.items()) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(_as_yaml, value))}]"
    is_plain = re.fullmatch(r"[^\W\d][\w ./()-]*[\w.)]|[A-MP-Xa-mp-x]", value)
    is_keyword = value.lower() in ("yes", "no", "true", "false", "on", "off", "null")
    return value if is_plain and not is_keyword else json.dumps(value, ensure_ascii=not value.isprintable())


def mapping_text(mapping: Mapping, notes: dict[str, str]) -> str:
    """Return the text of a mapping file. `notes` become comments beside their columns."""
    lines = [f"{MARK}: {FORMAT}", f"source: {_as_yaml(mapping.source)}", f"out: {_as_yaml(mapping.out)}"]
    lines += [f"sheets: {_as_yaml(list(mapping.sheets))}"] if mapping.sheets else []
    lines += [f"other_sheets: {_as_yaml(list(mapping.other_sheets))}"] if mapping.other_sheets else []
    lines += [f"shape: {_as_yaml(mapping.shape.to_plain())}"] if mapping.shape else []
    lines += ["", f"# Each column is {IGNORE}, a field, or e.g. {{field: mawp, unit: bar}}. The fields are:"]
    lines += textwrap.wrap(", ".join(fields()), 110, initial_indent="#   ", subsequent_indent="#   ")
    has_guessed_value = any(each.guessed_from for each in mapping.all_tanks.values())
    if has_guessed_value or any(column.open_guesses for column in mapping.columns.values()):
        lines.append('# A guess is a doubt. If it is right, delete "guessed: {...}". If not, correct what was guessed.')
    lines.append("columns:")
    for name, column in mapping.columns.items():
        note = "".join(filter(str.isprintable, notes.get(name, "")))
        lines.append(f"  {_as_yaml(name)}: {_as_yaml(column.to_plain())}{f'  # {note}' if note else ''}")
    if mapping.id_from:
        lines += ["", "# These columns name a tank that has no id. Changing them renames the tanks."]
        lines.append(f"id_from: {_as_yaml(list(mapping.id_from))}")
    lines += ["", "# A value for all tanks fills what the columns leave blank, e.g. all_tanks: {pumps: [P1, P2]}"]
    lines += [_all_tanks_text(mapping)] if mapping.all_tanks else []
    lines += ["", "# Rows to leave out, e.g. {Status: [Scrapped, Sold]}", f"leave_out: {_as_yaml(mapping.leave_out)}"]
    return "\n".join(lines) + "\n"


def with_files(text: str, source: str, out: str) -> str:
    """Return the text of a mapping with another `source` and `out`. Its owner's comments are kept."""
    for key, value in (("source", source), ("out", out)):
        line = f"{key}: {_as_yaml(value)}"
        found = re.search(rf"(?m)^{key} *:[^\r\n]*", text)
        text = text[: found.start()] + line + text[found.end() :] if found else f"{text.rstrip()}\n{line}\n"
    return text


def _all_tanks_text(mapping: Mapping) -> str:
    return "\n".join(["all_tanks:", *(f"  {name}: {_as_yaml(each)}" for name, each in mapping.plain_values().items())])


def with_values_for_all(text: str, mapping: Mapping) -> str:
    """Return the text of a mapping, with its owner's comments, and with the values for all tanks of `mapping`."""
    block = _all_tanks_text(mapping)
    found = re.search(r"(?m)^all_tanks *:[^\r\n]*(?:(?:\r?\n(?:#[^\r\n]*)?)*\r?\n[ }][^\r\n]*)*", text)
    changed = text[: found.start()] + block + text[found.end() :] if found else f"{text.rstrip()}\n{block}\n"
    with suppress(Unreadable):
        if read_mapping(changed.encode()) == mapping:
            return changed
    return mapping_text(mapping, {})  # The file is laid out in some other way, such as JSON.
