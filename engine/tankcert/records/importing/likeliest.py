"""Finds the likeliest column for an id, a capacity or a MAWP, where no heading names it."""

from collections.abc import Mapping, Sequence

from tankcert.records.importing.column_values import (
    are_asset_numbers,
    are_distinct_codes,
    bare_figures,
    has_unit,
    range_fault,
    typed_unit,
)
from tankcert.records.importing.grid import Grid
from tankcert.records.importing.headers import names_weight_or_gas, unit_in_heading
from tankcert.records.importing.vocabulary import ImportField, fields, header_words, words

Texts = Mapping[str, Sequence[str]]
"""The values of each column, in the order of the sheet."""


def likeliest_id(grid: Grid, free: Texts) -> str | None:
    """Return the column of different codes whose heading most suggests an id, or else the first."""
    found = []
    for name, texts in free.items():
        heading, heading_words = grid.headings[name], header_words(name)
        has_unit_in_heading = any(unit_in_heading(heading.parts, fields()[each]) for each in ("capacity", "mawp"))
        if heading_words & (words("other_parts") | words("not_ids") | words("weights")) or has_unit_in_heading:
            continue
        is_suggested = bool(heading_words & words("id_words"))
        may_be_numbers = is_suggested or (heading.index < 2 and are_asset_numbers(texts))
        if are_distinct_codes(texts, may_be_numbers=may_be_numbers):
            found.append((-len(texts), not is_suggested, heading.index, name))
    most_rows = max(map(len, free.values()), default=0)
    return min(found)[-1] if found and -2 * min(found)[0] > most_rows else None


def likeliest_figure(grid: Grid, free: Texts, field: ImportField) -> str | None:
    """Return the first column whose unit and range suit the field. Figures without a unit could be anything."""
    for name, texts in free.items():
        if header_words(name) & (words("other_parts") | words("not_ratings")):
            continue
        if field.measure == "volume" and holds_weight_or_gas(grid, name, texts):
            continue
        figures, unit = bare_figures(texts), unit_in_heading(grid.headings[name].parts, field)
        if unit and 2 * len(figures) > len(texts) and not range_fault(figures, field, unit):
            return name
        if 2 * sum(has_unit(text, field) and bool(typed_unit(text)) for text in texts) > len(texts):
            return name
    return None


def holds_weight_or_gas(grid: Grid, name: str, texts: Sequence[str]) -> bool:
    """Return whether a column's heading, most of its cells, or the units beside it name a weight or a gas volume."""
    if header_words(name) in ({"gross"}, {"net"}) and any(
        header_words(each) & words("weights") for each in grid.headings
    ):
        return True  # as in Gross, Tare, Net
    units = [[typed_unit(text) for text in texts]]
    for other, heading in grid.headings.items():
        if heading.index == grid.headings[name].index + 1 and header_words(other) & words("unit_columns"):
            units.append(grid.texts(other, len(texts)))
    return names_weight_or_gas(name) or any(2 * sum(map(names_weight_or_gas, each)) > len(each) for each in units)
