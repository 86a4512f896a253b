"""Reads lists with one row for each figure, as SAP and Maximo export them: a tank, a name, a value and a unit."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.long_rows import TOO_MANY_CELLS, has_more_cells, usual_width
from tankcert.records.importing.mapping import ROW_FOR_EACH_FIGURE, Shape
from tankcert.records.importing.shaped_cells import (
    cell_at,
    fields_named,
    meaning_of,
    text_at,
    with_unit,
    without_prefix,
)
from tankcert.records.importing.unit_rows import bare_unit, is_tank_unit
from tankcert.records.importing.views import Repeated, Statement, View, ViewColumn, row_numbers
from tankcert.records.importing.vocabulary import header_words, simplify, words, words_file
from tankcert.records.normaliser import says_ditto
from tankcert.records.tables.sheet import ROWS_SEARCHED, BadCell, Sheet, StruckCell, check_extent, column_letters

Rows = Sequence[Sequence[Any]]
_SAMPLE = 300
_MOST_HEADERS_TRIED = 5


def _headings(row: Sequence[Any]) -> dict[str, int]:
    """Return the index of each heading. A repeated heading gets its column's letter added."""
    found: dict[str, int] = {}
    for index, text in enumerate(map(text_of, row)):
        if text:
            found[f"{text} (column {column_letters(index)})" if text in found else text] = index
    return found


def detect(rows: Rows) -> Shape | None:
    """Return the columns of a list with one row for each figure; None if the rows are no such list."""
    tops = [top for top, row in enumerate(rows[:ROWS_SEARCHED]) if len(_headings(row)) >= 3]
    for top in tops[:_MOST_HEADERS_TRIED]:
        headings = _headings(rows[top])
        if not any(name[0].isdigit() for name in headings) and (shape := _shape_under_header(headings, rows, top)):
            return shape
    return None


def _shape_under_header(headings: dict[str, int], rows: Rows, top: int) -> Shape | None:
    """Return the shape that the rows have under this header, or None if they are not one for each figure."""
    body = rows[top + 1 : top + 1 + _SAMPLE]
    texts = {name: [text_at(row, index) for row in body] for name, index in headings.items()}
    values = [name for name in headings if _names_a_value(name)]
    # In a list that is sorted by the figure, the first rows all name the same one.
    labels = {
        name: [text_at(row, headings[name]) for row in rows[top + 1 :]] if len(set(cells)) < 5 else cells
        for name, cells in texts.items()
        if name not in values
    }
    figure = max(labels, key=lambda name: fields_named(labels[name]), default="")
    if not figure or fields_named(labels[figure]) < 2 or _names_the_tank(figure):
        return None
    units = [name for name in headings if name not in (figure, *values) and _holds_units(name, texts[name])]
    others = [name for name in headings if name not in (figure, *values, *units)]
    tank = min(others, key=lambda name: _rank_as_id(name, texts[name], texts[figure]), default="")
    if not tank or not any(texts[tank]):
        return None
    repeats = len(set(filter(None, labels[figure]))) < sum(map(bool, labels[figure]))
    after = [name for name in others if name != tank and headings[name] > headings[figure]]
    with_figures = [name for name in after if any(text[:1].isdigit() for text in texts[name])]
    # A maker's table may repeat its labels too, but it has a column of figures for each model.
    is_plain_to_see = len(with_figures) == 1 and _have_the_same_figures(texts[tank], texts[figure])
    if sum((repeats, bool(values), _names_the_tank(tank), is_plain_to_see)) < 2:
        return None
    values = values or with_figures[:1]
    return Shape(ROW_FOR_EACH_FIGURE, tank, figure, tuple(values), units[0] if units else "") if values else None


def _have_the_same_figures(ids: Sequence[str], figures: Sequence[str]) -> bool:
    """Return whether at least two fields each come with more than one id."""
    holders = Counter(figure for name, figure in set(zip(ids, figures, strict=True)) if name)
    return fields_named(figure for figure, count in holders.items() if count > 1) >= 2


def _names_a_value(heading: str) -> bool:
    heading_words = set(simplify(heading).split()) - words("value_kinds")
    return len(heading_words) == 1 and heading_words <= words("value_headings")


def _names_the_tank(heading: str) -> bool:
    meaning = meaning_of(heading)
    is_id = meaning is not None and meaning.field == "id" and meaning.tier == "names"
    return is_id or simplify(heading) in words("tank_headings")


def _holds_units(heading: str, texts: Sequence[str]) -> bool:
    units = {text for text in texts if bare_unit(text)}
    is_called_so = simplify(heading) in words("unit_headings")
    if is_called_so and not units:
        return True
    return any(map(is_tank_unit, units)) and (is_called_so or 2 * sum(map(is_tank_unit, units)) > len(units))


def _rank_as_id(heading: str, ids: Sequence[str], figures: Sequence[str]) -> tuple[bool, bool, int]:
    """Rank a column as the tanks' id, the best lowest. A good one gives few groups of rows, with each figure once."""
    pairs, current = [], ""
    for text, figure in zip(ids, figures, strict=True):
        current = text or current
        pairs.append((current, figure))
    groups = len({name for name, _ in pairs})
    counts_rows = groups == len(pairs) and len(set(figures)) > 1
    return counts_rows or not any(ids), not _names_the_tank(heading), len(pairs) - len(set(pairs)) + groups


def view(sheet: Sheet, rows: Rows, shape: Shape) -> View | None:
    """Return one row for each tank, or None if the sheet lacks the shape's columns."""
    needed = {shape.tank, shape.figure, *shape.values, shape.unit} - {""}
    top = next((top for top, row in enumerate(rows[:ROWS_SEARCHED]) if needed <= _headings(row).keys()), None)
    return None if top is None else _Gatherer(sheet, rows, top, shape).view()


class _Gatherer:
    """Gathers the rows of each tank."""

    def __init__(self, sheet: Sheet, rows: Rows, top: int, shape: Shape) -> None:
        self._sheet, self._rows, self._top, self._shape = sheet, rows, top, shape
        self._headings = _headings(rows[top])
        own = {shape.tank, shape.figure, *shape.values, shape.unit}
        self._others = [name for name in self._headings if name not in own]
        self._columns = [ViewColumn(shape.tank, ("Tank ID",))]
        self._columns += [ViewColumn(name, (_usual_heading(name),)) for name in self._others]
        self._figures: dict[str, int] = {}
        self._tanks: dict[tuple[str, ...], dict[int, list[Statement]]] = {}
        self._numbers: dict[tuple[str, ...], list[int]] = {}
        self._unread: list[int] = []

    def _text(self, row: Sequence[Any], heading: str) -> str:
        return text_at(row, self._headings[heading]) if heading else ""

    def _statement(self, number: int, heading: str) -> Statement:
        index = self._headings[heading]
        return Statement(cell_at(self._rows[number - 1], index), f"{column_letters(index)}{number}")

    def _body(self) -> Iterator[tuple[int, Sequence[Any]]]:
        for number, row in enumerate(self._rows[self._top + 1 :], self._top + 2):
            if any(map(text_of, row)) and self._text(row, self._shape.tank) != self._shape.tank:
                yield number, row

    def _keyed_rows(self) -> Iterator[tuple[tuple[str, ...], int, Sequence[Any]]]:
        """Yield each row with its tank's key. An id applies to the rows below only if most ids are given just once."""
        ids = Counter(self._text(row, self._shape.tank) for _, row in self._body())
        given = [count for text, count in ids.items() if text and not says_ditto(text)]
        ids_hold_below = 2 * given.count(1) > len(given)
        sites = [name for name in self._others if simplify(name) in words("site_headings")]
        key: tuple[str, ...] = ()
        for number, row in self._body():
            text = self._text(row, self._shape.tank)
            if isinstance(self._statement(number, self._shape.tank).cell, BadCell):
                key = ()
            elif text and not says_ditto(text):
                key = (text.casefold(), *(self._text(row, name) for name in sites))
            elif not (text or ids_hold_below):
                key = ()
            if key:
                yield key, number, row
            else:
                self._unread.append(number)

    def _gather(self) -> None:
        shape, width = self._shape, usual_width(self._sheet, self._rows[self._top :])
        for key, number, row in self._keyed_rows():
            tank = self._tanks.setdefault(key, {0: [self._statement(number, shape.tank)]})
            self._numbers.setdefault(key, []).append(number)
            is_long = has_more_cells(self._sheet, row, width)
            for index, name in enumerate(self._others, 1):
                if self._text(row, name) and not (is_long and self._headings[name] > self._headings[shape.figure]):
                    tank.setdefault(index, []).append(self._statement(number, name))
            values = [self._statement(number, name) for name in shape.values if self._text(row, name)]
            if not (label := self._text(row, shape.figure)):
                self._unread += [number] * bool(values)
                continue
            # A system with a column each for texts and numbers may write a zero in the one that it does not use.
            values = [each for each in values if not _is_zero(each.cell)] or values
            is_struck = isinstance(self._statement(number, shape.figure).cell, StruckCell)
            statements = tank.setdefault(self._column_of(label), [])
            for each in values:
                cell = with_unit(each.cell, self._text(row, shape.unit), label)
                statements.append(
                    each._replace(cell=TOO_MANY_CELLS if is_long else StruckCell(cell) if is_struck else cell)
                )

    def _column_of(self, label: str) -> int:
        if (key := label.casefold()) not in self._figures:
            self._figures[key] = len(self._columns)
            self._columns.append(ViewColumn(label, (without_prefix(label),)))
        return self._figures[key]

    def view(self) -> View:
        self._gather()
        shape, hidden = self._shape, self._sheet.hidden
        check_extent(len(self._tanks), len(self._columns), self._sheet.title)
        found = View(
            self._columns,
            f"Read as one row for each figure: {quoted(shape.tank)} names the tank, {quoted(shape.figure)} the figure, "
            f"and {' or '.join(map(quoted, shape.values))} gives its value.",
        )
        for key, tank in self._tanks.items():
            found.add_tank(
                f"row {self._numbers[key][0]}", {i: _merge_statements(each) for i, each in tank.items() if each}
            )
        if self._unread:
            found.unread.append(
                f"No tank or no figure is named in {row_numbers(self._unread)}, so nothing there was read."
            )
        tanks = enumerate(self._numbers.values(), 1)
        found.hidden_rows = {index for index, numbers in tanks if any(each - 1 in hidden.rows for each in numbers)}
        return found


def _usual_heading(heading: str) -> str:
    return str(words_file()["system_headings"].get(" ".join(header_words(heading)), heading))


def _is_zero(cell: Any) -> bool:
    return (text := text_of(cell)).startswith("0") and not text.strip("0.,Ee+")


def _merge_statements(statements: Sequence[Statement]) -> Statement:
    """Merge the cells that give one figure. If they differ, the result holds all of them as `Repeated`."""
    different: dict[tuple[type, str], Statement] = {}
    for each in statements:
        different.setdefault((type(each.cell), text_of(each.cell).casefold()), each)
    first = statements[0]
    return first if len(different) == 1 else first._replace(cell=Repeated(tuple(different.values())))
