"""Puts each value of a record into the one spelling that its schema describes, guided by that schema."""

import re
from collections.abc import Iterator
from datetime import date, datetime, time
from functools import lru_cache
from typing import Any

from tankcert.common.units import NONE, UNKNOWN, to_si
from tankcert.records import input_limits
from tankcert.records.analyses import with_fractions_in_percent
from tankcert.records.coefficients import read_number
from tankcert.records.entry import Data, FieldPath, Problem, quoted
from tankcert.records.notation import Misread, Notation, ServiceDate, Typed, WithUnit, fold, plain, trim
from tankcert.records.paths import value_at
from tankcert.records.pipe_spelling import looks_like_designation, nominal_spelling, standard_spelling
from tankcert.records.quantities import read_quantity
from tankcert.records.schemas import Schema, allows_type
from tankcert.records.usual import usual_range

_YES = {"true", "yes", "y", "1", "x", "✓", "wahr", "ja", "vrai", "oui"}
_NO = {"false", "no", "n", "0", "falsch", "nein", "faux", "non"}
_UNKNOWN = re.compile(r"unknown|unk|not_known|n/[ak]|\?+|t\.?b\.?[acd]\.?|to_be_(confirmed|advised|determined)")
_NONE = {"none", "no", "n", "nil", "false", "not_fitted", "none_fitted"}
_DITTO = re.compile(
    r"""(?i)[-( ]*(?:["〃»«]+|''|,,|ditto|dito|dto|(?-i:[Dd]o)|idem|same|(?:same )?as above|see above)[-.) ]*"""
)
DITTO_ADVICE = "is a ditto mark, which points to another row once the sheet is sorted; write the value itself"
_NONE_OR_NOT_KNOWN = {"_", "–", "—", "na", "n.a."}
_NONE_OR_UNKNOWN = "write none if there is none, or unknown if you do not know"
_CONTROL = re.compile("[\x00-\x08\x0e-\x1b\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_EITHER_MARK = re.compile(r"([1-9][0-9]{0,2})[.,]([0-9]{3})(?![0-9.,eE])")
_AREA = re.compile(r"(?i)[mnth]\^?2|²|sq")
_NORMAL_GAS = re.compile(r"(?i)nm\^?3|ncm|3 ?\(?n|\(n|normal")
_SMALLEST, _LARGEST = 1e-12, 1e12

# Values that read the same in any file are read once. Fleets repeat them thousands of times.
_VALUE_CACHE: dict[tuple[int, str | float, str], Any] = {}
_DEPENDS_ON_NOTATION = re.compile(r"(?<![0-9])[1-9][0-9]{0,2}[.,][0-9]{3}(?![0-9])|[0-9]{4}$|[^ -~]")


@lru_cache(maxsize=256)
def key_of(text: str) -> str:
    """Return a field's name or a choice in lower case, with underscores for its spaces and hyphens."""
    return re.sub(r"[ _-]+", "_", fold(text).lower())


def says_unknown(value: Any) -> bool:
    """Return whether a value is one of the ways to say "not known": unknown, ?, TBC."""
    return isinstance(value, str) and len(value) < 30 and bool(_UNKNOWN.fullmatch(key_of(value)))


def says_none(value: Any) -> bool:
    """Return whether a value is one of the ways to say "not there": none, no, not fitted."""
    return value is False or (isinstance(value, str) and len(value) < 30 and key_of(value) in _NONE)


@lru_cache(maxsize=256)
def says_ditto(text: str) -> bool:
    """Return whether a cell holds one of the ways to say "as in the row above": a quote mark, ditto, same."""
    return len(text) < 20 and bool(_DITTO.fullmatch(fold(text)))


class Normaliser:
    """Reads one record. A value that cannot be read is left out, and named in `problems`."""

    def __init__(self, notation: Notation) -> None:
        self._notation = notation
        self._room = input_limits.RECORD_VALUES
        self.problems: list[Problem] = []

    def read(self, value: Any, node: Schema, path: FieldPath = ()) -> Any:
        """Return a value in the standard spelling for its schema node, or None if it is blank or cannot be read."""
        self._room -= 1
        if self._room < 0:
            if self._room == -1:
                self.problems.append(Problem((), f"holds more values than the limit of {input_limits.RECORD_VALUES:,}"))
            return None
        if type(value) is str and (cached := _VALUE_CACHE.get((id(node), value, ""))) is not None:
            return cached
        if type(value) is dict and "properties" in node:
            return self._fields(value, node, path)
        if "items" in node and says_unknown(value):
            return UNKNOWN
        if "items" in node and "x-none" in node and says_none(value):
            return []
        if "items" in node and (type(value) is list or "properties" not in node["items"]):
            return self._items(value, node["items"], path)
        try:
            return self._cached_scalar(value, node, str(path[-1]) if path else "")
        except Misread as error:
            self.problems.append(Problem(path, str(error)))
            return None

    def _fields(self, value: dict[str, Any], node: Schema, path: FieldPath) -> dict[str, Any]:
        known = node["properties"]
        if "x-analysis" in node:
            value = self._analysis(value, known["fractions_by"])
        fields: dict[str, Any] = {}
        for typed_key, child in value.items():
            key = typed_key
            if key not in known:
                key = node.get("x-aliases", {}).get(key_of(key), key_of(key))
            if key == "diameter" and "net_flow_area" in known and self._is_area(child):
                key = "net_flow_area"
            if key not in known:
                fields[_CONTROL.sub("?", typed_key)] = None  # for the schema to refuse, with a suggestion
            elif key != typed_key and (key in value or key in fields):
                self.problems.append(Problem((*path, typed_key), "is given twice"))
            elif child is not None and (read := self.read(child, known[key], (*path, key))) is not None:
                fields[key] = read
        return _one_alternative(fields, node) if "oneOf" in node else fields

    def _analysis(self, value: dict[str, Any], basis_node: Schema) -> dict[str, Any]:
        typed = next((child for key, child in value.items() if key_of(key) == "fractions_by"), None)
        stated = None if typed is None else Normaliser(self._notation).read(typed, basis_node)
        value, problems = with_fractions_in_percent(value, stated, self._notation)
        self.problems += problems
        return value

    def _is_area(self, value: Any) -> bool:
        """Return whether a value is an area. People type a disk's net flow area where its diameter is asked for."""
        inner, heading, notation = value if isinstance(value, WithUnit) else (value, "", None)
        if not _AREA.search(f"{inner} {heading}" if isinstance(inner, str) else heading):
            return False
        try:
            read_quantity(value, "area", notation or self._notation, "")
        except Misread:
            return False
        return True

    def _items(self, value: Any, node: Schema, path: FieldPath) -> list[Any]:
        """Read a list. A lone name counts as a list of one, and an item that cannot be read keeps its place as None."""
        items = value if type(value) is list else [value]
        return [None if item is None else self.read(item, node, (*path, i)) for i, item in enumerate(items)]

    def _cached_scalar(self, value: Any, node: Schema, field: str) -> Any:
        inner, unit = value[:2] if type(value) is WithUnit else (value, "")
        if type(inner) not in (str, float, int):
            return self._scalar(value, node, field)
        key = (id(node), inner, unit)
        found = _VALUE_CACHE.get(key)
        if found is None:
            found = self._scalar(value, node, field)
            if type(inner) is not str or not _DEPENDS_ON_NOTATION.search(inner):
                if len(_VALUE_CACHE) > 50_000:
                    _VALUE_CACHE.clear()
                _VALUE_CACHE[key] = found
        return found

    def _scalar(self, value: Any, node: Schema, field: str) -> Any:
        inner, heading, own_notation = value if isinstance(value, WithUnit) else (value, "", None)
        notation = own_notation or self._notation
        if isinstance(inner, dict | list):
            raise Misread("must be a set of named fields" if "properties" in node else _wrong_shape(node))
        if isinstance(inner, str):
            if len(inner) > input_limits.TEXT_LENGTH:
                raise Misread(f"is longer than the limit of {input_limits.TEXT_LENGTH:,} characters")
            if not trim(inner):
                return None
        if says_unknown(inner) and not _is_free_text(node):
            # "Hold inerted: n/a" says that the question does not arise.
            return None if allows_type(node, "boolean") and key_of(inner) == "n/a" else UNKNOWN
        if says_none(inner) and _takes_none(node):
            return 0 if allows_type(node, "integer") else NONE
        if isinstance(inner, str) and _takes_none(node) and key_of(inner) in _NONE_OR_NOT_KNOWN:
            raise Misread(f"{quoted(inner)} is not clear; {_NONE_OR_UNKNOWN}")
        if "x-quantity" in node:
            return _quantity(value, inner, node, notation)
        return _plain_value(inner, node, notation, field, heading)


class EditNormaliser(Normaliser):
    """Reads an edited copy of a record that was read before. What the copy shares with it is not read again."""

    def __init__(self, notation: Notation, original: Data) -> None:
        super().__init__(notation)
        self._original = original

    def read(self, value: Any, node: Schema, path: FieldPath = ()) -> Any:
        return value if value is value_at(self._original, path) else super().read(value, node, path)


def _plain_value(typed: Any, node: Schema, notation: Notation, field: str, heading: str) -> Any:
    """Read a value that has no unit, according to the type of its field."""
    if "properties" in node and _takes_none(node):
        raise Misread(f"{quoted(typed)} is not clear; {_NONE_OR_UNKNOWN}, or else give its details")
    if "properties" in node or "items" in node:
        raise Misread(f"{quoted(typed)} must be {'a list' if 'items' in node else 'a set of named fields'}")
    if allows_type(node, "boolean"):
        return _yes_or_no(typed)
    if node.get("format") == "date":
        return _day(typed, notation.for_service_dates if "x-service" in node else notation, heading)
    if not allows_type(node, "string") and (allows_type(node, "number") or allows_type(node, "integer")):
        number = read_number(typed, notation, field, heading)
        _refuse_ambiguous(number, node, str(number), float, typed)
        return number
    if "x-pipe" in node:
        return _pipe(_text(typed), node, heading)
    return _words(typed, node)


def _yes_or_no(typed: Any) -> bool:
    word = key_of(_text(typed))
    if word not in _YES | _NO:
        raise Misread(f"{quoted(typed)} must be yes or no")
    return word in _YES


def _day(typed: Any, notation: Notation, heading: str) -> str:
    day = notation.date(_text(typed), heading)
    if day < "1930":  # a spreadsheet takes 2018 for its 2018th day, in 1905
        raise Misread(f'is {day}; a year alone is not a date, so write e.g. "2018-04-03"')
    return day


def _words(typed: Any, node: Schema) -> str:
    text = _text(typed)
    if node.get("type") == "string" and isinstance(typed, str):  # free text keeps its lines
        return "\n".join(map(trim, typed.strip().splitlines()))
    if "enum" in node:
        choices: dict[str, str] = {key_of(choice): choice for choice in node["enum"]} | node.get("x-aliases", {})
        return choices.get(key_of(text), text)
    return text


def _is_free_text(node: Schema) -> bool:
    return "x-label" in node or (node.get("type") == "string" and "pattern" not in node)


def _takes_none(node: Schema) -> bool:
    is_part = "properties" in node and allows_type(node, "string")
    return is_part or "x-none" in node or node.get("type") == "integer" or NONE in node.get("enum", ())


def _one_alternative(fields: dict[str, Any], node: Schema) -> dict[str, Any]:
    """Return the fields without the alternatives that are marked as unknown, unless all of them are.

    Of two columns such as Pipe and Diameter, people mark either both as unknown, or the one that they do not use.
    """
    if UNKNOWN not in fields.values():
        return fields
    given = [name for option in node["oneOf"] if (name := option["required"][0]) in fields]
    kept = [name for name in given if fields[name] != UNKNOWN] or given[:1]
    return {name: value for name, value in fields.items() if name not in given or name in kept}


def _pipe(text: str, node: Schema, heading: str) -> str:
    narrowest, widest = node["x-usual"]
    return standard_spelling(text, (to_si(narrowest, "length"), to_si(widest, "length")), heading)


def _quantity(value: Any, inner: Any, node: Schema, notation: Notation) -> str:
    dimension, heading = node["x-quantity"], value.unit if isinstance(value, WithUnit) else ""
    if "x-nominal" in node and (size := nominal_spelling(_text(inner), heading)):
        return size
    if isinstance(inner, str) and "x-pipe" in node and looks_like_designation(fold(inner)):
        return _pipe(inner, node, heading)
    text = read_quantity(value, dimension, notation, node["examples"][0])
    if "x-liquid" in node and _NORMAL_GAS.search(fold(f"{inner} {heading}")):
        raise Misread(f"{quoted(inner)} is in normal cubic metres of gas; give the flow of liquid")
    amount = to_si(text, dimension)
    if not abs(amount) < _LARGEST:
        raise Misread(f"{quoted(inner)} is too large")
    is_signed = dimension == "enthalpy" or "x-signed" in node
    if amount < _SMALLEST and not is_signed and not (amount == 0 and node.get("x-zero")):
        floor = {"gauge_pressure": "atmospheric pressure", "temperature": "absolute zero"}.get(dimension, "zero")
        raise Misread(f"{quoted(inner)} must be {'at least' if node.get('x-zero') else 'above'} {floor}")
    if dimension == "percent_or_pressure" and not text.endswith("%"):
        return text
    if text.endswith("%") and amount > 100:
        raise Misread(f"{quoted(inner)} must be at most 100 %")
    _refuse_ambiguous(amount, node, text, lambda bound: to_si(bound, dimension), inner)
    return text


def _wrong_shape(node: Schema) -> str:
    return "must be a list" if "items" in node else "must be a single value"


def _refuse_ambiguous(amount: float, node: Schema, text: str, measure: Any, typed: Any) -> None:
    """Raise `Misread` if a number such as 11.356 is unusual as it was read, but usual with the other decimal mark."""
    usual = usual_range(text, node)
    if not usual or amount == 0 or measure(usual[0]) <= amount <= measure(usual[1]):
        return
    if isinstance(typed, str) and (either := _EITHER_MARK.match(fold(typed))):
        number, space, unit = text.partition(" ")
        other = plain(float(f"{either[1]}{'' if '.' in number or float(number) < 1000 else '.'}{either[2]}"))
        if measure(usual[0]) <= measure(other + space + unit) <= measure(usual[1]):
            raise Misread(
                f"{quoted(typed)} is ambiguous: as {text} it is far from usual; write {other} if that is meant, "
                f"or else {number if '.' not in number else f'{float(number):.4f}'}"
            )


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, float):
        return plain(value)
    if isinstance(value, datetime) and value.time() == time():
        value = value.date()
    text = trim(value.isoformat() if isinstance(value, date) else str(value))
    if _CONTROL.search(text):
        raise Misread("holds a control character; type it again")
    return text


def typed_figures(value: Any, node: Schema) -> Iterator[Typed]:
    """Yield the texts in a record's number and date fields, from which its file's `Notation` is inferred."""
    if isinstance(value, dict) and "properties" in node:
        known = node["properties"]
        for key, child in value.items():
            if child_node := known.get(key) or known.get(key_of(key)):
                yield from typed_figures(child, child_node)
    elif isinstance(value, list) and "items" in node:
        for item in value:
            yield from typed_figures(item, node["items"])
    elif isinstance(value, str) and ("x-quantity" in node or "format" in node or allows_type(node, "number")):
        text = value[: input_limits.TEXT_LENGTH]
        yield ServiceDate(text) if "x-service" in node else text
