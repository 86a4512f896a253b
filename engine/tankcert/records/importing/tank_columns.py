"""Tables with a column for each tank or model, as makers print them. The names of the figures stand at the left."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from tankcert.records.entry import quoted
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.long_rows import TOO_MANY_CELLS, has_more_cells, usual_width
from tankcert.records.importing.shaped_cells import cell_at, fields_named, meaning_of, text_at
from tankcert.records.importing.unit_rows import adds_unit, bare_unit, is_tank_unit, is_unit, shape_words
from tankcert.records.importing.views import Statement, View, ViewColumn
from tankcert.records.importing.vocabulary import fields, simple
from tankcert.records.tables.sheet import ROWS_SEARCHED, BadCell, Sheet, Struck, column_letters

Rows = Sequence[Sequence[Any]]
_LABEL_COLUMNS_SEARCHED = 4
_MOST_ROWS = 500
"""A longer sheet lists tanks, not the figures of a tank."""


class _Layout(NamedTuple):
    """Where the parts of the table stand. All count from 0."""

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
    said = [text for text in texts if bare_unit(text)]
    is_figure = [text[0].isdigit() for text in said]
    return any(map(is_tank_unit, said)) and not any(is_figure) and 2 * sum(map(is_unit, said)) > len(said)


def _figures(rows: Rows, layout: _Layout) -> list[_Figure]:
    """Return the rows that give a figure. A row with only a label heads a section, which ends at an empty row."""
    figures: list[_Figure] = []
    section, labels = "", [""] * len(layout.labels)
    for i in range(layout.top, len(rows)):
        own = [text_at(rows[i], index) for index in layout.labels]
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
    top, below = figures[0], figures[1:]
    field = _field_of(top.column.name)
    is_only_a_heading = field in ("", "id")
    meanings = (meaning_of(each.column.parts[-1]) for each in below if each.column.parts)
    has_ids = any(each and (each.field, each.tier) == ("id", "names") for each in meanings)
    names = {simple(text_at(rows[top.row], index)) for index in layout.tanks}
    if names <= shape_words("value_headings"):
        return below
    if has_ids or not (is_only_a_heading or field in ("makers_model", "serial_number")):
        return figures
    if is_only_a_heading:
        return [_Figure(top.row, ViewColumn(top.column.name, ("Tank ID",))), *below]
    return [_Figure(top.row, ViewColumn("Tank ID", ("Tank ID",))), *figures]


def _joined(first: Any, second: Any) -> Any:
    """Return two cells that give one figure as one, such as "250 / 17.2"."""
    if text_of(second) in ("", text_of(first)) or isinstance(first, BadCell | Struck):
        return first
    if not text_of(first) or isinstance(second, BadCell | Struck):
        return second
    return f"{text_of(first)} / {text_of(second)}"


def view(sheet: Sheet, rows: Rows) -> View | None:
    """Return one row for each tank. None if the sheet is no such table."""
    if (layout := _layout(rows)) is None:
        return None
    figures = _with_ids(rows, layout, _figures(rows, layout))
    width = usual_width(rows[layout.top :])
    tanks = [index for index in layout.tanks if index < width or not sheet.delimiter]
    # Each model may have two columns under one name, one for each system of units.
    is_named = [bool(text_at(rows[layout.top], index)) for index in tanks]
    seconds = dict(zip(tanks[::2], tanks[1::2], strict=True)) if is_named == [True, False] * (len(tanks) // 2) else {}
    tanks = list(seconds) or tanks
    found = View([figure.column for figure in figures], "Read as one column for each tank.")
    for index in layout.remarks:
        name = quoted(text_at(rows[layout.top], index))
        found.unread.append(f"Column {column_letters(index)}, {name}, is not a tank, and was not read.")
    for index in tanks:
        cells = {}
        for position, figure in enumerate(figures):
            row = rows[figure.row]
            cell = TOO_MANY_CELLS if has_more_cells(sheet, row, width) else cell_at(row, index)
            if index in seconds:
                cell = _joined(cell, cell_at(row, seconds[index]))
            if text_of(cell) and any(isinstance(cell_at(row, each), Struck) for each in layout.labels):
                cell = Struck(cell)
            cells[position] = Statement(cell, f"{column_letters(index)}{figure.row + 1}")
        found.add_tank(f"column {column_letters(index)}", cells)
    found.hidden_rows = {position for position, index in enumerate(tanks, 1) if index in sheet.hidden.columns}
    found.hidden_columns = {position for position, each in enumerate(figures) if each.row in sheet.hidden.rows}
    return found
