"""Chooses the rows that are a sheet's header, and the sheets that list tanks."""

from collections.abc import Sequence
from typing import Any

from tankcert.records.importing.grid import Grid, candidate_grids, text_of
from tankcert.records.importing.headers import heading_matches
from tankcert.records.importing.vocabulary import header_words, simplify, words
from tankcert.records.tables.sheet import Sheet


def _score(grid: Grid) -> float:
    """Return how well the grid's top rows read as a header. A further row must add a field or a unit."""
    best = [found[0] for heading in grid.headings.values() if (found := heading_matches(heading.parts))]
    named = {meaning.field for meaning in best}
    return len(named) + sum(bool(meaning.unit) for meaning in best) / 2 - grid.depth / 10 + _group_score(grid)


def _group_score(grid: Grid) -> float:
    """Return the score for a row of groups that changes what the headings under it mean.

    The group "Safety valve" above "Manufacturer" removes a field, but must still be part of the header.
    """
    if grid.depth == 1 or sum(bool(text_of(cell)) for cell in grid.rows[grid.top]) < 2:
        return 0
    grouped = [each.parts for each in grid.headings.values() if len(each.parts) > 1]
    parts = [each for each in grouped if header_words(each[0]) & words("other_parts") and not heading_matches(each)]
    taken_away = sum(bool(heading_matches(each[1:])) for each in parts)
    put_in_doubt = sum(_is_sure(each[1:]) and bool(heading_matches(each)) and not _is_sure(each) for each in grouped)
    if not text_of(next(iter(grid.rows[grid.top + 1]), "")):  # "Inner" and "Outer" may stand under one "MAWP"
        below = [each for each in grouped if header_words(each[1]) & {"outer", "jacket"}]
        taken_away += sum(bool(heading_matches(each[:1])) for each in below)
    return 1.5 * (taken_away + put_in_doubt)


def _is_sure(parts: tuple[str, ...]) -> bool:
    return any(meaning.tier != "doubtful" for meaning in heading_matches(parts))


def best_grids(sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]]) -> list[Grid]:
    """Return each sheet under its likeliest header, with the likeliest list of tanks first."""

    def fit(grid: Grid) -> tuple[float, int]:
        return _score(grid), sum(bool(heading.parts) for heading in grid.headings.values())

    # A row of units that adds to the headings must be part of their names, so that a later change of unit is seen.
    headers = ([grid for grid in candidate_grids(*each) if not grid.passed_units] for each in sheets)
    found = [max(each, key=fit) for each in headers if each]
    filled = [grid for grid in found if len(grid.headings) > 1 and next(grid.body(), None)]
    return sorted(filled, key=lambda grid: (_is_set_aside(grid), -_score(grid), -len(grid.rows)))


def _is_set_aside(grid: Grid) -> bool:
    return grid.sheet.hidden.sheet or simplify(grid.sheet.name) in words("gone")


def lists_other_tanks(grid: Grid, id_column: str, seen: set[str]) -> bool:
    """Return whether a sheet lists further tanks, and is not an old copy or a sheet of scrapped tanks."""
    ids = set(grid.texts(id_column)) if id_column in grid.headings else set()
    return 2 * len(ids & seen) < len(ids) and not _is_set_aside(grid)
