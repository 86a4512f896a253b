"""Proposes a mapping from a register's headers, units and values. What is unsure stays unmapped, with the reason."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median
from typing import Any

from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing.grid import Grid, Heading, grids, text_of
from tankcert.records.importing.headers import TIERS, Meaning, meanings, other_unit, resembled
from tankcert.records.importing.mapping import Column, Mapping
from tankcert.records.importing.shapes import in_shape, shape_of
from tankcert.records.importing.two_units import mostly_agree
from tankcert.records.importing.views import View
from tankcert.records.importing.vocabulary import Field, choice, fields, header_words, simple, stored, words
from tankcert.records.notation import NUMBER, Misread, Notation, fold
from tankcert.records.tables.sheet import Sheet

_SAMPLE = 500
_MOST = 0.9
"""The share of a column's figures that must fit a unit. A total or a slip need not."""
_FIGURE = re.compile(rf"({NUMBER}) ?(.*)")


@dataclass(frozen=True, slots=True)
class Proposal:
    mapping: Mapping
    grid: Grid
    notes: dict[str, str]
    """By column."""
    unsure: dict[str, str]
    """The unmapped columns that may give a field, each with that field."""


def _score(grid: Grid) -> float:
    """How well the rows read as a header. A further row must add a field or a unit."""
    best = [found[0] for heading in grid.headings.values() if (found := meanings(heading.parts))]
    named = {meaning.field for meaning in best}
    return len(named) + sum(bool(meaning.unit) for meaning in best) / 2 - grid.depth / 10 + _groups(grid)


def _groups(grid: Grid) -> float:
    """The group "Safety valve" above "Manufacturer" takes a field away, and must be heeded all the same."""
    if grid.depth == 1 or sum(bool(text_of(cell)) for cell in grid.rows[grid.top]) < 2:
        return 0
    grouped = [each.parts for each in grid.headings.values() if len(each.parts) > 1]
    parts = [each for each in grouped if header_words(each[0]) & words("other_parts") and not meanings(each)]
    taken_away = sum(bool(meanings(each[1:])) for each in parts)
    put_in_doubt = sum(_is_sure(each[1:]) and bool(meanings(each)) and not _is_sure(each) for each in grouped)
    return 1.5 * (taken_away + put_in_doubt)


def _is_sure(parts: tuple[str, ...]) -> bool:
    return any(meaning.tier != "doubtful" for meaning in meanings(parts))


def best_grids(sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]]) -> list[Grid]:
    """Each sheet under its likeliest header, the likeliest register first."""

    def fit(grid: Grid) -> tuple[float, int]:
        return _score(grid), sum(bool(heading.parts) for heading in grid.headings.values())

    # A row of units that adds to the headings must be part of their names, so that a later change of unit is seen.
    headers = ([grid for grid in grids(*each) if not grid.passed_units] for each in sheets)
    found = [max(each, key=fit) for each in headers if each]
    filled = [grid for grid in found if len(grid.headings) > 1 and next(grid.body(), None)]
    return sorted(filled, key=lambda grid: (_is_set_aside(grid), -_score(grid), -len(grid.rows)))


def _is_set_aside(grid: Grid) -> bool:
    return grid.sheet.hidden.sheet or simple(grid.sheet.name) in words("gone")


def propose(sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]]) -> Proposal:
    shapes = {sheet.name: shape_of(rows) for sheet, rows in sheets}
    found = best_grids([in_shape(sheet, rows, shapes[sheet.name]) for sheet, rows in sheets])
    if not found:
        raise Unreadable("holds no list of tanks: a row of column names, with one row for each tank under it")
    proposal = _Proposer(found[0]).proposal()
    shape = shapes[found[0].sheet.name] if isinstance(found[0].rows, View) else None
    proposal = replace(proposal, mapping=replace(proposal.mapping, shape=shape))
    found = [grid for grid in found if grid is found[0] or shapes[grid.sheet.name] == shape]
    if found[0].sheet.delimiter:
        return proposal
    return replace(proposal, mapping=replace(proposal.mapping, sheets=_sheets_to_read(found, proposal.mapping)))


def _sheets_to_read(found: Sequence[Grid], mapping: Mapping) -> tuple[str, ...]:
    """The first, and any that continues it: the same columns, and other tanks."""
    names, column = [found[0].sheet.name], mapping.mapped.get("id")
    if column:
        seen = set(found[0].texts(column))
        for grid in found[1:]:
            if mapping.needed <= grid.headings.keys() and lists_other_tanks(grid, column, seen):
                names.append(grid.sheet.name)
                seen.update(grid.texts(column))
    return tuple(names)


def lists_other_tanks(grid: Grid, id_column: str, seen: set[str]) -> bool:
    """Not last year's copy of a sheet, nor a sheet of scrapped tanks."""
    ids = set(grid.texts(id_column)) if id_column in grid.headings else set()
    return 2 * len(ids & seen) < len(ids) and not _is_set_aside(grid)


class _Proposer:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._texts = {name: grid.texts(name, _SAMPLE) for name in grid.headings}
        self._columns = {name: Column() for name, each in grid.headings.items() if each.parts or self._texts[name]}
        self._notes: dict[str, str] = {}
        self._unsure: dict[str, str] = {}
        self._taken: dict[str, str] = {}

    def proposal(self) -> Proposal:
        leave_out = {name: gone for name in self._columns if (gone := self._gone_words(name))}
        claims: dict[str, list[tuple[str, Meaning]]] = {name: [] for name in fields()}
        for name in self._columns:
            heading = self._grid.headings[name]
            if meaning := self._meaning(heading):
                claims[meaning.field].append((name, meaning))
            elif field := resembled(heading.parts):
                self._doubt(name, field, "its name says more than that")
        for name, rivals in claims.items():
            if rivals:
                self._settle(fields()[name], rivals)
        return Proposal(Mapping(self._columns, leave_out=leave_out), self._grid, self._notes, self._unsure)

    def _gone_words(self, name: str) -> list[str]:
        header = header_words(self._grid.headings[name].parts[-1] if self._grid.headings[name].parts else "")
        if header_words(name) & words("other_parts"):
            return []
        if header - words("fillers") in map(header_words, words("status_columns")):
            marks = words("gone")
        elif " ".join(header - {"y", "n"}) in words("gone"):
            marks = words("yes")
        else:
            return []
        return sorted({text for text in self._grid.texts(name) if simple(text) in marks and "?" not in text})

    def _meaning(self, heading: Heading) -> Meaning | None:
        """Of what the header may mean, the first that the values bear out."""
        texts = self._texts[heading.name]
        named = meanings(heading.parts)
        is_free = not named or named[0].tier != "names" or named[0].field == "makers_model"
        if is_free and not header_words(heading.name) & (words("other_parts") | {"design", "former"}):
            for field in ("product", "orientation"):
                if 2 * sum(bool(choice(field, text)) for text in texts if len(text) > 1) > len(texts):
                    return Meaning(field, "weaker", "")
        return next((meaning for meaning in named if self._bears_out(meaning, texts, len(named) > 1)), None)

    def _bears_out(self, meaning: Meaning, texts: Sequence[str], has_rivals: bool) -> bool:
        field = fields()[meaning.field]
        with_digits = [text for text in texts if re.search(r"\d", fold(text))]
        if field.is_date:  # "Disk fitted" may also stand over yes and no.
            return 2 * sum(len(re.findall(r"\d+", text)) > 1 for text in texts) > len(with_digits) > 0
        if field.name == "orifice_fitted":
            return not (has_rivals and with_digits)
        if field.name == "id" and meaning.tier != "names":
            counts_rows = texts[:3] == ["1", "2", "3"][: len(texts)]
            return not counts_rows and 2 * len(set(texts)) > len(texts)
        if field.name == "product" and meaning.tier == "names":
            return 2 * sum(text[:1].isdigit() for text in texts) <= len(texts)
        if not field.measure or meaning.unit:
            return True
        if has_rivals:
            return any(_has_unit(text, field) for text in with_digits) or not any(map(_unit_in, with_digits))
        return bool(with_digits) or not texts

    def _doubt(self, name: str, field: Field, why: str) -> None:
        self._unsure[name] = field.name
        self._notes[name] = f"perhaps {field.title}, but {why}"

    def _settle(self, field: Field, rivals: list[tuple[str, Meaning]]) -> None:
        tier = min((meaning.tier for _, meaning in rivals), key=TIERS.index)
        best = [(name, meaning) for name, meaning in rivals if meaning.tier == tier]
        filled = [rival for rival in best if self._texts[rival[0]]] or best
        # A stand-in will not do while a column that may be the thing itself is unsure.
        if tier == "doubtful" or (tier == "weaker" and field.measure and field.name in self._unsure.values()):
            for name, _ in filled:
                self._doubt(name, field, "its name may mean something else")
        elif len(filled) > 1 and not field.is_label and not self._agree(field, filled):
            for name, _ in filled:
                self._doubt(name, field, f"so may {quoted(next(other for other, _ in filled if other != name))} be")
        else:
            name, meaning = max(filled, key=lambda rival: len(self._texts[rival[0]]))
            self._map(name, field, meaning)
            others = {other: each.unit for other, each in filled if other != name}
            if field.measure and others and self._columns[name].field == field.name:
                self._columns[name] = replace(self._columns[name], must_agree_with=others)
                self._notes |= dict.fromkeys(others, f"must agree with {quoted(name)} in each row")

    def _agree(self, field: Field, rivals: list[tuple[str, Meaning]]) -> bool:
        """One figure, given in two units under one name."""
        units = {meaning.unit for _, meaning in rivals}
        if len(units) < len(rivals) or not units.isdisjoint({"", "DN", "NB", "NPS"}):
            return False
        return mostly_agree(self._grid, field, {name: meaning.unit for name, meaning in rivals})

    def _map(self, name: str, field: Field, meaning: Meaning) -> None:
        """Map a column, with whatever about it is a guess."""
        column, texts = Column(field.name, meaning.unit), self._texts[name]
        if not field.is_label and self._grid.headings[name].index in self._grid.sheet.hidden.columns:
            self._doubt(name, field, "it is hidden")
            return
        if meaning.unit and (other := self._other_unit(name, field, meaning.unit)):
            self._doubt(name, field, f"its name says {meaning.unit}, and {other}")
            return
        guesses = {}
        if meaning.tier == "weaker" and not field.is_label:
            guesses["field"] = f"it is taken for the {field.title}, as no other column gives that"
        if meaning.unit and (second := other_unit(self._grid.headings[name].parts, field, meaning.unit)):
            guesses["unit"] = f"it names both {meaning.unit} and {second}"
        if field.measure and not meaning.unit:
            figures = _bare_figures(texts)
            if unit_column := self._unit_column(name, field):
                column = Column(field.name, unit_from=unit_column)
            elif figures and len(figures) >= sum(_has_unit(text, field) for text in texts):
                units = self._implied_units(field, figures)
                if len(units) != 1 or len(meanings(self._grid.headings[name].parts)) > 1:
                    self._doubt(name, field, f"it names no unit ({' or '.join(units or field.units)}?)")
                    return
                column = Column(field.name, units[0])
                guesses["unit"] = f"it names no unit, and its figures suggest {units[0]}"
        if guesses:
            column = replace(column, guessed={part: getattr(column, part) for part in guesses})
            self._notes[name] = f"a guess: {'; '.join(guesses.values())}"
        self._columns[name], self._taken[field.name] = column, name

    def _unit_column(self, name: str, field: Field) -> str:
        index = self._grid.headings[name].index
        for other, heading in self._grid.headings.items():
            found, texts = header_words(other), self._texts[other]
            is_shared = field.measure in found and len(found) == 2  # "Pressure unit"
            is_called_so = found & words("unit_columns") and (heading.index == index + 1 or is_shared)
            if is_called_so and any(map(field.unit, texts)):
                return other
        return ""

    def _other_unit(self, name: str, field: Field, unit: str) -> str:
        """What a column of units says against the header."""
        column = self._unit_column(name, field)
        for text in self._grid.texts(column) if column else ():
            if field.unit(text) not in (None, unit):
                return f"{quoted(column)} says {quoted(text)}"
        return ""

    def _implied_units(self, field: Field, figures: Sequence[float]) -> list[str]:
        units = []
        for unit, bounds in field.units.items():
            if bounds and sum(bounds[0] <= figure <= bounds[1] for figure in figures) >= _MOST * len(figures):
                units.append(unit)
        if field.name == "mawp" and len(set(figures)) > 1 and set(figures) <= set(stored()["psi_ratings"]):
            return ["psi"]
        if field.measure == "pressure" and (mawp := self._taken.get("mawp")):
            # A test or burst pressure lies somewhat above the MAWP, and so shares its unit if its figures do too.
            rated, unit = _bare_figures(self._texts[mawp]), self._columns[mawp].unit
            if rated and unit and min(rated) <= median(figures) <= 2 * max(rated):
                return [unit]
        return units


def _unit_in(text: str) -> bool:
    return not re.fullmatch(NUMBER, fold(text))


def _has_unit(text: str, field: Field) -> bool:
    found = _FIGURE.fullmatch(fold(text))
    return bool(field.unit(found[2]) if found else field.unit(text[:2]))


def _bare_figures(texts: Sequence[str]) -> list[float]:
    notation, figures = Notation(lambda: texts, native_point=False), []
    for text in texts:
        if not _unit_in(text):
            try:
                figures.append(float(notation.number(fold(text))))
            except Misread:
                continue
    return [figure for figure in figures if 0 < figure < 1e12]
