"""Reads tables with a column for each tank or model, as makers print them. The figures' names are at the left."""

from collections.abc import Sequence
from itertools import pairwise
from typing import Any, NamedTuple

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.long_rows import TOO_MANY_CELLS, has_more_cells, usual_width
from tankcert.records.importing.shaped_cells import cell_at, fields_named, meaning_of, text_at
from tankcert.records.importing.unit_rows import adds_unit, bare_unit, is_tank_unit, is_unit
from tankcert.records.importing.views import Statement, View, ViewColumn, row_numbers
from tankcert.records.importing.vocabulary import fields, simplify, words
from tankcert.records.tables.sheet import ROWS_SEARCHED, BadCell, Sheet, StruckCell, column_letters

Rows = Sequence[Sequence[Any]]
_LABEL_COLUMNS_SEARCHED = 4
_MOST_ROWS = 500
"""A longer sheet lists tanks, not the figures of a tank."""


class _Layout(NamedTuple):
    """The index of the table's top row, and the indexes of each kind of column. All count from 0."""

    top: int
    labels: list[int]
    units: list[int]
    tanks: list[int]
    remarks: list[int]


class _Figure(NamedTuple):
    row: int
    column: ViewColumn


def _label_column(rows: Rows) -> tuple[int, int]:
    """Return how many fields the likeliest column of labels names, and its index."""
    counts = [fields_named(text_at(row, index) for row in rows) for index in range(_LABEL_COLUMNS_SEARCHED)]
    return max(counts), counts.index(max(counts))


def detect(rows: Rows) -> bool:
    """Return whether one column names more fields than any row does."""
    if len(rows) > _MOST_ROWS or (count := _label_column(rows)[0]) < 2:
        return False
    return all(fields_named(map(text_of, row)) < count for row in rows[:ROWS_SEARCHED])


def _layout(rows: Rows) -> _Layout | None:
    count, label = _label_column(rows)
    if not count:
        return None
    measured = [i for i, row in enumerate(rows) if _is_measure(text_at(row, label))]
    right = range(label + 1, max(map(len, rows)))
    units = [index for index in right if _holds_units([text_at(row, index) for row in rows[measured[0] :]])]
    rest = [index for index in right if index not in units]
    with_figures = [index for index in rest if any(text_at(row, index)[:1].isdigit() for row in rows[measured[0] :])]
    if not with_figures:
        return None
    # A title fills a cell or two, and the row that names the tanks fills at least half.
    filled = (sum(bool(text_at(row, index)) for index in with_figures) for row in rows)
    least = max(min(2, len(with_figures)), len(with_figures) / 2)
    top = next((i for i, cells in enumerate(filled) if cells >= least), measured[0])
    named = [index for index in rest if text_at(rows[top], index)]
    remarks = [index for index in named if _field_of(text_at(rows[top], index)) == "remarks"]
    tanks = sorted({*named, *with_figures} - set(remarks))
    if not tanks:
        return None
    left = [index for index in range(tanks[0]) if index not in (*units, *remarks)]
    labels = [index for index in left if any(text_at(row, index)[:1].isalpha() for row in rows[top + 1 :])]
    return _Layout(top, labels, units, tanks, remarks)


def _field_of(label: str) -> str:
    return meaning.field if (meaning := meaning_of(label)) else ""


def _is_measure(label: str) -> bool:
    return bool((field := _field_of(label)) and fields()[field].measure)


def _holds_units(texts: Sequence[str]) -> bool:
    units = [text for text in texts if bare_unit(text)]
    is_figure = [text[0].isdigit() for text in units]
    return any(map(is_tank_unit, units)) and not any(is_figure) and 2 * sum(map(is_unit, units)) > len(units)


def _tops(rows: Rows, layout: _Layout) -> list[int]:
    """Return the first row of each table. Another starts where the top row's label comes again, over other tanks."""
    tops = [layout.top]
    for i in range(layout.top + 1, len(rows)):
        labels, names = _texts(rows[i], [*layout.labels, *layout.units]), _texts(rows[i], layout.tanks)
        is_alike = labels == _texts(rows[layout.top], [*layout.labels, *layout.units])
        are_names = any(names) if any(labels) else any(name[:1].isalpha() for name in names)
        if is_alike and are_names and names != _texts(rows[tops[-1]], layout.tanks):
            tops.append(i)
    return tops


def _texts(row: Sequence[Any], indexes: Sequence[int]) -> list[str]:
    return [text_at(row, index) for index in indexes]


def _figures(rows: Rows, layout: _Layout) -> list[_Figure]:
    """Return the rows that give a figure. A row with only a label heads a section, which ends at an empty row."""
    figures: list[_Figure] = []
    section, labels = "", [""] * len(layout.labels)
    for i in range(layout.top, len(rows)):
        own = _texts(rows[i], layout.labels)
        unit = " / ".join(filter(None, (bare_unit(text_at(rows[i], index)) for index in layout.units)))
        unit = "" if i == layout.top and not is_tank_unit(unit) else unit
        meaning = meaning_of(" ".join(filter(None, own)))
        is_figure = unit or (meaning and (meaning.unit or not fields()[meaning.field].measure))
        if not is_figure and not any(text_at(rows[i], index) for index in layout.tanks):
            if any(own) or (figures and figures[-1].row == i - 1):
                section = " ".join(filter(None, own))
            labels = [""] * len(labels)
            continue
        # An empty label repeats the one above it, as where a figure is given again in another unit.
        first = next((n for n, text in enumerate(own) if text), len(own))
        labels = [*(labels[:first] if unit or any(own) else [""] * first), *own[first:]]
        parts = tuple(dict.fromkeys(filter(None, (section, *labels))))
        if parts and adds_unit(parts, unit):
            parts = (*parts[:-1], f"{parts[-1]} ({unit})")
        figures.append(_Figure(i, ViewColumn(" / ".join(parts) or f"row {i + 1}", parts)))
        if i == layout.top and not unit:
            labels = [""] * len(labels)
    return figures


def _with_ids(rows: Rows, layout: _Layout, figures: list[_Figure]) -> list[_Figure]:
    """Let the top row name the tanks, unless it holds figures or another row names them."""
    if not figures:
        return figures
    top, below = figures[0], figures[1:]
    field = _field_of(top.column.name)
    is_only_a_heading = field in ("", "id")
    meanings = (meaning_of(each.column.parts[-1]) for each in below if each.column.parts)
    has_ids = any(each and (each.field, each.tier) == ("id", "names") for each in meanings)
    names = {simplify(text_at(rows[top.row], index)) for index in layout.tanks}
    if names <= words("value_headings"):
        return below
    if has_ids or not (is_only_a_heading or field in ("makers_model", "serial_number")):
        return figures
    if is_only_a_heading:
        return [_Figure(top.row, ViewColumn(top.column.name, ("Tank ID",))), *below]
    return [_Figure(top.row, ViewColumn("Tank ID", ("Tank ID",))), *figures]


def _joined(first: Any, second: Any) -> Any:
    """Return two cells that give one figure as one, such as "250 / 17.2"."""
    if text_of(second) in ("", text_of(first)) or isinstance(first, BadCell | StruckCell):
        return first
    if not text_of(first) or isinstance(second, BadCell | StruckCell):
        return second
    return f"{text_of(first)} / {text_of(second)}"


def _tank_cells(sheet: Sheet, rows: Rows, layout: _Layout, figures: Sequence[_Figure]) -> dict[int, list[Statement]]:
    """Return each tank's cells in the order of the figures, by the index of its column."""
    width = usual_width(sheet, rows[layout.top :])
    tanks = [index for index in layout.tanks if index < width or not sheet.delimiter]
    # Each model may have two columns under one name, one for each system of units.
    is_named = list(map(bool, _texts(rows[layout.top], tanks)))
    are_pairs = is_named == [True, False] * (len(tanks) // 2)
    found: dict[int, list[Statement]] = {index: [] for index in (tanks[::2] if are_pairs else tanks)}
    for figure in figures:
        row = rows[figure.row]
        is_long = has_more_cells(sheet, row, width)
        is_struck = any(isinstance(cell_at(row, index), StruckCell) for index in layout.labels)
        for index, cells in found.items():
            cell = _joined(cell_at(row, index), cell_at(row, index + 1)) if are_pairs else cell_at(row, index)
            cell = TOO_MANY_CELLS if is_long else StruckCell(cell) if is_struck and text_of(cell) else cell
            cells.append(Statement(cell, f"{column_letters(index)}{figure.row + 1}"))
    return found


def _keys(figures: Sequence[_Figure]) -> list[tuple[ViewColumn, int]]:
    """Tell apart the figures of one table that have the same label, by counting them."""
    columns = [figure.column for figure in figures]
    return [(column, columns[:position].count(column)) for position, column in enumerate(columns)]


def view(sheet: Sheet, rows: Rows) -> View | None:
    """Return one row for each tank, or None if the sheet is no such table."""
    if (whole := _layout(rows)) is None:
        return None
    tables = []
    for top, end in pairwise([*_tops(rows, whole), len(rows)]):
        layout = whole._replace(top=top)
        figures = _with_ids(rows, layout, _figures(rows[:end], layout))
        tables.append((figures, _tank_cells(sheet, rows[:end], layout, figures)))
    keys = list(dict.fromkeys(key for figures, _ in tables for key in _keys(figures)))
    found = View([column for column, _ in keys], "Read as one column for each tank.")
    for figures, tanks in tables:
        positions = list(map(keys.index, _keys(figures)))
        found.hidden_columns |= {n for n, each in zip(positions, figures, strict=True) if each.row in sheet.hidden.rows}
        for index, cells in tanks.items():
            if index in sheet.hidden.columns:
                found.hidden_rows.add(len(found))
            found.add_tank(f"column {column_letters(index)}", dict(zip(positions, cells, strict=True)))
    read = {figure.row for figures, _ in tables for figure in figures}
    if others := [i + 1 for i in range(whole.top + 1, len(rows)) if i not in read and any(map(text_of, rows[i]))]:
        found.description += f" The text in {row_numbers(others)} was taken for headings or notes."
    for index in whole.remarks:
        name = quoted(text_at(rows[whole.top], index))
        found.unread.append(f"Column {column_letters(index)}, {name}, is not a tank, and was not read.")
    return found
