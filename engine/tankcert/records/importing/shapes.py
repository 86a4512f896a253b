"""Finds the shape of a list, and shows a list of any shape as one row for each tank."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing import figure_rows, tank_columns
from tankcert.records.importing.grid import text_of
from tankcert.records.importing.mapping import COLUMN_FOR_EACH_TANK, ROW_FOR_EACH_FIGURE, Shape
from tankcert.records.importing.shaped_cells import fields_named
from tankcert.records.importing.views import View
from tankcert.records.tables.sheet import ROWS_SEARCHED, HiddenParts, Sheet

SheetRows = tuple[Sheet, Sequence[Sequence[Any]]]
_FIELDS_OF_A_HEADER = 3


def shape_of(rows: Sequence[Sequence[Any]]) -> Shape | None:
    """Return the shape of a sheet's rows; None for the usual one, with a row for each tank."""
    for row in rows[:ROWS_SEARCHED]:
        texts = [text_of(cell) for cell in row]
        if not any(text[:1].isdigit() for text in texts) and fields_named(texts) >= _FIELDS_OF_A_HEADER:
            return None
    return figure_rows.detect(rows) or (Shape(COLUMN_FOR_EACH_TANK) if tank_columns.detect(rows) else None)


def in_shape(sheet: Sheet, rows: Sequence[Sequence[Any]], shape: Shape | None) -> SheetRows:
    """Return the sheet as one row for each tank, or unchanged if it does not have that shape."""
    if shape is None or sheet.fault:
        return sheet, rows
    is_by_figure = shape.layout == ROW_FOR_EACH_FIGURE
    view = figure_rows.view(sheet, rows, shape) if is_by_figure else tank_columns.view(sheet, rows)
    if view is None:
        return sheet, rows
    return replace(sheet, hidden=HiddenParts(sheet.hidden.sheet, view.hidden_rows, view.hidden_columns)), view


def as_mapped(sheets: Sequence[SheetRows], shape: Shape | None, names: Sequence[str]) -> list[SheetRows]:
    """Show the sheets that a mapping `names` in its shape, and the others in their own, so that none is overlooked."""
    is_meant = [not names or len(sheets) == 1 or sheet.name in names for sheet, _ in sheets]
    shaped = [
        in_shape(sheet, rows, shape if meant else shape_of(rows))
        for (sheet, rows), meant in zip(sheets, is_meant, strict=True)
    ]
    if shape and not any(isinstance(rows, View) or sheet.fault for sheet, rows in shaped):
        columns = ", ".join(map(quoted, filter(None, (shape.tank, shape.figure, *shape.values, shape.unit))))
        under = f", under the headings {columns}" if columns else ""
        raise Unreadable(f"does not have the shape that the mapping gives: one {shape.layout}{under}")
    return shaped
