"""Turns what a rule calls plausible for an unusual figure into edits of the asset's records."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import partial
from typing import Any, NamedTuple, TypeVar

from tankcert.assessment.resolving import Asset
from tankcert.common import display
from tankcert.common.units import NO_VALUE, UNITS, from_si, to_si
from tankcert.methods.listing import NAMED_KINDS
from tankcert.records.edits import Edit, Record, apply_edits
from tankcert.records.entry import Data, FieldPath, ResolvedRecord, record_label
from tankcert.records.fingerprint import cache_by_identity
from tankcert.records.notation import plain
from tankcert.records.paths import EVERY_ROW, Field, value_at
from tankcert.records.pipe_sizes import bore_of
from tankcert.records.reading import read_edited
from tankcert.records.sources import with_sources
from tankcert.records.unknowns import known_part
from tankcert.records.usual import usual_range
from tankcert.rulebase.plausible import USUAL_ENDS, PlausibleChange, ValueSource

Answer = TypeVar("Answer")
_MOST_CACHED = 100


class RecordedFigure(NamedTuple):
    """A number with its unit."""

    number: float
    unit: str = ""

    @property
    def stored(self) -> str | float:
        """The figure as a record gives it, to six significant figures."""
        return f"{plain(float(f'{self.number:.6g}'))} {self.unit}" if self.unit else float(f"{self.number:.6g}")

    def __str__(self) -> str:
        return f"{display.number(self.number, 3)} {self.unit}".rstrip()


class PlausibleEdit(NamedTuple):
    """One field of one record, with the value that is tried in the place of the recorded one."""

    record: str
    """The label of the record that has the field, such as "pump P1". It is empty for the asset's own record."""
    field: Field
    value: Any
    start: RecordedFigure | None = None
    end: RecordedFigure | None = None
    """The recorded figure and the tried one in the same unit, if both are numbers."""

    def part_of_the_way(self, share: float) -> "PlausibleEdit":
        """Return the move that goes this share of the way from the recorded figure."""
        assert self.start and self.end
        figure = self.end._replace(number=self.start.number + share * (self.end.number - self.start.number))
        return self._replace(value=figure.stored, end=figure)


def plausible_edits(asset: Asset, changes: Iterable[PlausibleChange]) -> tuple[PlausibleEdit, ...]:
    """Return the edits that make these changes in an asset. A figure that is not stated cannot be scaled."""
    records = {"": asset.data} | {record_label(each): each for each in asset.linked.values()}
    found: list[PlausibleEdit] = []
    for change in changes:
        if record := records.get(change.record):
            of_change = partial(_moves_of_change, change, record)
            found += _cached(record, change, of_change) if change.record else of_change()
    return tuple(found)


def _moves_of_change(change: PlausibleChange, record: Data) -> list[PlausibleEdit]:
    return [move for path in _in_every_row(record, change.path) if (move := _edit_at(change, record, path))]


_cache_of: Callable[[Data], dict[str, Any]] = cache_by_identity(lambda record: {})


def _cached(shared: Data, question: object, answer: Callable[[], Answer]) -> Answer:
    """Return the result of `answer`, cached for this shared record and this question.

    A record that many assets name is changed in the same way for each, and reading it again is slow.
    """
    known, key = _cache_of(shared), repr(question)
    if key not in known:
        if len(known) > _MOST_CACHED:
            known.clear()
        known[key] = answer()
    found: Answer = known[key]
    return found


def _in_every_row(record: Data, path: FieldPath) -> Iterator[FieldPath]:
    """Yield the path once for each row that its wildcards match."""
    if EVERY_ROW not in path:
        yield path
        return
    depth = path.index(EVERY_ROW)
    rows = value_at(record, path[:depth])
    for position in range(len(rows)) if isinstance(rows, list) else ():
        yield from _in_every_row(record, (*path[:depth], position, *path[depth + 1 :]))


def _edit_at(change: PlausibleChange, record: Data, path: FieldPath) -> PlausibleEdit | None:
    """Return the edit that makes a change at one path, or None if there is nothing to change."""
    field = Field(record["kind"], path)
    given = next((each for each in (field, *field.alternatives) if value_at(record, each.path) is not None), field)
    recorded = value_at(record, given.path)
    if change.source is ValueSource.LEFT_OUT:
        return None if value_at(record, path) is None else PlausibleEdit(change.record, field, None)
    if change.source in USUAL_ENDS:
        value = (usual_range(recorded, field.schema) or (None, None))[USUAL_ENDS.index(change.source)]
    else:
        value = recorded if change.source is ValueSource.RECORDED else change.value
    if "x-pipe" in field.schema and "x-quantity" not in field.schema:  # A pipe's size is moved by its bore.
        field = next(each for each in field.alternatives if "x-pipe" in each.schema)
    end = _as_figure(value, field)
    if end is None:
        return PlausibleEdit(change.record, field, value) if change.source is ValueSource.STATED else None
    end = end._replace(number=end.number * change.factor)
    is_comparable = given == field or "x-pipe" in given.schema
    start = _in_unit(_as_figure(recorded, field), end.unit, field) if is_comparable else None
    return PlausibleEdit(change.record, field, end.stored, start, end)


def _as_figure(value: Any, field: Field) -> RecordedFigure | None:
    """Return a value as a number with its unit, or None for another value, such as a word or a count of fittings."""
    if value is None or isinstance(value, dict | list | bool) or value in NO_VALUE:
        return None
    if "x-pipe" in field.schema:
        return RecordedFigure(from_si(bore_of(value), "length", "mm"), "mm")
    number, _, unit = str(value).partition(" ")
    is_number = field.schema.get("type") == "number" or (
        "x-quantity" in field.schema and "x-nominal" not in field.schema
    )
    return RecordedFigure(float(number), unit) if is_number else None


def _in_unit(figure: RecordedFigure | None, unit: str, field: Field) -> RecordedFigure | None:
    """Convert a figure to another unit of its field, or return None if that is not possible."""
    if figure is None or figure.unit == unit:
        return figure
    dimension = field.schema.get("x-quantity", "")
    if not {figure.unit, unit} <= UNITS.get(dimension, {}).keys() or dimension == "pressure_or_head":
        return None
    return RecordedFigure(from_si(to_si(str(figure.stored), dimension), dimension, unit), unit)


def _read_with_edits(record: Data, edits: list[Edit]) -> Data | None:
    """Edit a record and read it again as a user's record is read. Return None if it then has errors."""
    data = read_edited(apply_edits(with_sources(record, []), edits), record)
    named = NAMED_KINDS.get(record["kind"])
    return None if data and named and any(named.check(known_part(data).data)) else data


def with_plausible_edits(asset: Asset, moves: Iterable[PlausibleEdit]) -> Asset | None:
    """Return the asset with the edits made, or None if they make a record invalid."""
    edits: dict[str, list[Edit]] = {}
    for move in moves:
        edits.setdefault(move.record, []).append(Edit(move.field.path, move.value))

    def edited(record: Record, label: str) -> Data | None:
        if label not in edits:
            return record
        # A row is taken out last, since that moves the rows after it.
        in_order = sorted(edits[label], key=lambda edit: edit.value is None and isinstance(edit.path[-1], int))
        read = partial(_read_with_edits, record, in_order)
        return _cached(record, in_order, read) if label else read()

    own = edited(asset.data, "")
    linked = {key: data for key, record in asset.linked.items() if (data := edited(record, record_label(record)))}
    if own is None or len(linked) < len(asset.linked):
        return None
    return replace(asset, data=ResolvedRecord(own), linked=linked)
