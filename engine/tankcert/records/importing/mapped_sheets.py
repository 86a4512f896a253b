"""Finds the table that a mapping describes, and refuses one that would be read wrongly."""

from collections.abc import Sequence
from itertools import chain
from typing import Any

from tankcert.common.errors import suggestion
from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing.grid import Grid, candidate_grids, filled_texts
from tankcert.records.importing.headers import heading_matches
from tankcert.records.importing.heading_units import heading_unit
from tankcert.records.importing.mapping import Mapping
from tankcert.records.importing.unit_rows import is_same_unit
from tankcert.records.importing.vocabulary import fields
from tankcert.records.tables.sheet import Sheet


def mapped_grids(sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]], mapping: Mapping) -> list[Grid]:
    """Return a grid for each sheet that the mapping names. Raise `Unreadable` if a sheet or a column is missing.

    The header is found by the names of its columns, so rows and columns may be added and moved.
    """

    def fit(grid: Grid) -> tuple[int, int]:
        return len(mapping.needed & grid.headings.keys()), len(mapping.columns.keys() & grid.headings.keys())

    chosen = [each for each in sheets if each[0].name in mapping.sheets]
    is_renamed = len(sheets) == 1 and len(mapping.sheets) == 1
    if len(chosen) < len(set(mapping.sheets)) and not is_renamed:
        missing = min(set(mapping.sheets) - {sheet.name for sheet, _ in sheets})
        raise Unreadable(f"has no sheet {quoted(missing)}, which the mapping names")
    groups = [[each] for each in chosen] or [list(sheets)]
    found = []
    for group in groups:
        grid = max((grid for each in group for grid in candidate_grids(*each)), key=fit, default=None)
        headings = grid.headings if grid else {}
        if grid is None or mapping.needed - headings.keys():
            missing = min(mapping.needed - headings.keys())
            hint = suggestion(missing, headings.keys() - mapping.columns.keys())
            place = grid.sheet.title if grid and not grid.sheet.delimiter else ""
            raise Unreadable(f"has no column {quoted(missing)}, which the mapping names{hint}", place)
        for name in sorted(mapping.needed):
            if f"{name} (2)" in headings.keys() - mapping.columns.keys():
                raise Unreadable(
                    f"has a second column {quoted(name)}; rename the one that is not meant", grid.sheet.title
                )
        found.append(grid)
    return found


def refuse_other_tables(grid: Grid, mapping: Mapping) -> None:
    """Raise `Unreadable` if the sheet has the header of a second table.

    Rows under that header would be read in the wrong units, and rows above the first header would not be read at all.
    """
    parts = {part for name in mapping.mapped.values() for part in grid.headings[name].parts}
    titles = {part for part in parts if heading_matches((part,))}
    header = grid.header_texts()
    with_figures = [i for i in range(grid.top) if any(text[:1].isdigit() for text in filled_texts(grid.rows[i]))]
    for i in chain(range(max(with_figures, default=0)), range(grid.top + grid.depth, len(grid.rows))):
        filled = filled_texts(grid.rows[i])
        if len(titles.intersection(filled)) > 1 and (i < grid.top or filled not in header):
            place = f"row {i + 1}" if grid.sheet.delimiter else f"{grid.sheet.title}, row {i + 1}"
            raise Unreadable("is the header of another table; give each table a sheet or file of its own", place)


def refuse_other_units(grid: Grid, mapping: Mapping) -> None:
    """Raise `Unreadable` if a row of units, which the mapping does not know of, contradicts the mapping."""
    for name, heading in mapping.mapped.items():
        field, unit, row_unit = fields()[name], mapping.columns[heading].unit, grid.passed_units.get(heading, "")
        source, unit = ("the mapping", unit) if unit else ("its heading", heading_unit(grid.headings[heading], field))
        if unit and field.unit(row_unit) and not is_same_unit(field, unit, row_unit):
            place = f"cell {grid.cell_name(grid.top + grid.depth, heading)}"
            cause = f"gives {quoted(heading)} in {row_unit}, but {source} says {unit}; correct one of them"
            raise Unreadable(cause, place if grid.sheet.delimiter else f"{grid.sheet.title}, {place}")
