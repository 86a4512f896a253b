"""An asset's records laid out as data sheets, with each figure as it was written and in its own unit."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil
from typing import Any

from tankcert.common import display
from tankcert.common.steps import Table
from tankcert.common.terms import Terms, in_terms
from tankcert.common.unit_display import typeset
from tankcert.records.entry import Data
from tankcert.records.evidence import plain_name
from tankcert.records.schemas import expanded_schema
from tankcert.records.sources import FILE
from tankcert.records.tables.export import SheetOut, sheets_of
from tankcert.records.tables.layout import SheetColumn

_ITEMS_ACROSS = 6
_POINTS_ACROSS = 10


@dataclass(frozen=True, slots=True)
class DataSheet:
    """One titled part of the annex's inputs: pairs of a label and a value, or a table."""

    title: str
    pairs: tuple[tuple[str, str], ...] = ()
    table: Table | None = None
    figures: tuple[bool, ...] = ()
    """For each column of the table, whether it holds figures."""
    is_side_by_side: bool = False
    """The items are the table's columns, after one that names each figure and one for its unit."""
    is_wide: bool = False
    """The table takes the page's whole width, however few its columns."""


def data_sheets(records: Sequence[Data], terms: Terms | None = None) -> Iterator[DataSheet]:
    """Lay each record out. The keyword `x-data-sheet` in its schema says what is not printed in the usual way."""
    terms = terms or {}
    for record in records:
        sheets = sheets_of([record], complete=False)
        own, *lists = sorted(sheets, key=lambda sheet: sheet.table.parent is not None)
        in_one_line = [_one_line(sheet) for sheet in lists if sheet.table.data_sheet == "one line"]
        fields = expanded_schema(own.table.kind)["properties"]
        sections = [name for name, node in fields.items() if node.get("x-data-sheet") == "own section"]
        for section in ("", *sections):
            title, pairs = section.replace("_", " ").capitalize(), _pairs(own, section, sections)
            pairs = tuple((in_terms(label, terms), value) for label, value in pairs)
            if not section:
                title, pairs = display.named(*pairs[0]), (*pairs[1:], *in_one_line)
            if pairs:
                yield DataSheet(title, pairs)
            for sheet in lists:
                if _section_of(sheet, sections) == section:
                    yield from (_in_terms(each, terms) for each in _list_sheets(sheet))


def _in_terms(sheet: DataSheet, terms: Terms) -> DataSheet:
    """Reword a list's title and its figures' titles in the asset's own terms. Names that users gave are not changed."""
    if not (terms and sheet.table):
        return sheet
    if sheet.is_side_by_side:
        table = replace(sheet.table, rows=tuple((in_terms(str(row[0]), terms), *row[1:]) for row in sheet.table.rows))
    else:
        table = replace(sheet.table, columns=tuple(in_terms(title, terms) for title in sheet.table.columns))
    return replace(sheet, title=in_terms(sheet.title, terms), table=table)


def _section_of(sheet: SheetOut, sections: Collection[str]) -> str:
    table = sheet.table
    while table.parent and table.parent.parent:
        table = table.parent
    return table.path[0] if table.path[0] in sections else ""


def _text(column: SheetColumn, value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"
    if "enum" in column.node:
        return str(value).replace("_", " ")
    if column.path == (FILE,):
        return plain_name(value)
    if column.path == ("field",):
        return re.sub(r"[_.]", " ", value)
    return typeset(str(value)) if column.is_figure else str(value)


def _with_unit(column: SheetColumn, unit: str, value: Any) -> str:
    return display.with_unit(_text(column, value), "" if isinstance(value, str) else typeset(unit))


def _title(column: SheetColumn) -> str:
    return re.sub(r"\b(45|90)\b", r"\1°", column.title)


def _pairs(sheet: SheetOut, section: str, sections: Collection[str]) -> tuple[tuple[str, str], ...]:
    """Return the label and the value of each field that the record gives in this section."""
    pairs = []
    for (column, unit), value in zip(sheet.columns, sheet.rows[0], strict=True):
        group = column.path[0] if column.path[0] in sections else ""
        if value is not None and group == section:
            pairs.append((column.title, _with_unit(column, unit, value)))
    return tuple(pairs)


def _one_line(sheet: SheetOut) -> tuple[str, str]:
    """Return the title and the text of a list whose items are each a name and a figure."""
    column, unit = sheet.columns[2]
    items = (f"{name} {_with_unit(column, unit, figure)}" for _, name, figure in sheet.rows)
    return sheet.table.path[-1].capitalize(), "; ".join(items)


def _list_sheets(sheet: SheetOut) -> Iterator[DataSheet]:
    if sheet.table.data_sheet == "side by side":
        yield from _side_by_side(sheet)
    elif any(column.role == "key" for column in sheet.table.columns):
        yield from _curves(sheet)
    elif sheet.table.data_sheet != "one line":
        yield _row_by_row(sheet)


def _split_across(title: str, heads: Sequence[str], rows: list[list[str]], most: int) -> Iterator[DataSheet]:
    """Yield a table, split into several if it has more than `most` heads.

    Each row is a name, a unit and a figure for each head.
    """
    tables = ceil(len(heads) / most)
    width = ceil(len(heads) / tables)
    for start in range(0, len(heads), width):
        shown = heads[start : start + width]
        cut = [(*row[:2], *row[2 + start : 2 + start + width]) for row in rows]
        table = Table(("", "Unit", *shown), tuple(row for row in cut if any(row[2:])))
        figures = (False, False, *[True] * len(shown))
        yield DataSheet(f"{title}, continued" if start else title, (), table, figures, is_side_by_side=True)


def _side_by_side(sheet: SheetOut) -> Iterator[DataSheet]:
    """Lay a list out with a column for each item. Items that are alike in every figure share a column."""
    columns = sheet.columns[2:]
    alike: dict[tuple[str, ...], list[str]] = {}
    for _, name, *values in sheet.rows:
        cells = tuple(_text(column, value) for (column, _), value in zip(columns, values, strict=True))
        alike.setdefault(cells, []).append(str(name))
    rows = [[_title(column), typeset(unit), *(cells[i] for cells in alike)] for i, (column, unit) in enumerate(columns)]
    return _split_across(sheet.table.name, [", ".join(names) for names in alike.values()], rows, _ITEMS_ACROSS)


def _curves(sheet: SheetOut) -> Iterator[DataSheet]:
    """Lay out the curve for each product, with a column for each point."""
    for product in dict.fromkeys(row[1] for row in sheet.rows):
        points = [row for row in sheet.rows if row[1] == product]
        rows = [
            [column.title, typeset(unit), *(_text(column, point[i]) for point in points)]
            for i, (column, unit) in enumerate(sheet.columns[2:], 2)
        ]
        title = f"{display.named(sheet.table.columns[0].title, str(points[0][0]))}, curve for {product}"
        heads = [f"Point {number}" for number in range(1, len(points) + 1)]
        yield from _split_across(title, heads, rows, _POINTS_ACROSS)


def _is_fitting(column: SheetColumn) -> bool:
    return column.path[:1] in (("fittings",), ("exit",))


def _fittings(sheet: SheetOut, row: list[Any]) -> str:
    texts = []
    for (column, unit), value in zip(sheet.columns, row, strict=True):
        if value is not None and _is_fitting(column):
            name = _title(column).lower()
            is_count = column.is_count and isinstance(value, int)
            texts.append(f"{value} × {name}" if is_count else f"{name}: {_with_unit(column, unit, value)}")
    return "; ".join(texts)


def _row_by_row(sheet: SheetOut) -> DataSheet:
    """Lay a list out with a row for each item.

    To fit the page, the fittings share one column. The first column, the record's own id, is left out.
    """
    own = [i for i, (column, _) in enumerate(sheet.columns) if i and not _is_fitting(column)]
    own = [i for i in own if any(row[i] is not None for row in sheet.rows)]
    titles = [typeset(sheet.headers[i]) for i in own]
    figures = [sheet.columns[i][0].is_figure for i in own]
    rows = [[_text(sheet.columns[i][0], row[i]) for i in own] for row in sheet.rows]
    if any(_is_fitting(column) for column, _ in sheet.columns):
        titles.append("Fittings")
        figures.append(False)
        for cells, row in zip(rows, sheet.rows, strict=True):
            cells.append(_fittings(sheet, row))
    return DataSheet(sheet.table.name, (), Table(tuple(titles), tuple(map(tuple, rows))), tuple(figures))
