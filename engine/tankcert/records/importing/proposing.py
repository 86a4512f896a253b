"""Proposes a mapping from a list's headings, units and values. An uncertain column stays unmapped, with the reason."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Unreadable, quoted
from tankcert.records.importing.column_units import (
    column_of_units,
    contradiction_of_unit,
    implied_units,
)
from tankcert.records.importing.column_values import (
    are_distinct_codes,
    bare_figures,
    counts_rows,
    has_unit,
    is_bare_figure,
    most_values_name,
    range_fault,
    repeats_a_lot,
)
from tankcert.records.importing.grid import Grid, Heading
from tankcert.records.importing.header_rows import best_grids, lists_other_tanks
from tankcert.records.importing.headers import HeadingMatch, heading_matches, other_unit, resembled_field
from tankcert.records.importing.heading_units import names_a_scale
from tankcert.records.importing.likeliest import holds_weight_or_gas, likeliest_figure, likeliest_id
from tankcert.records.importing.mapping import ColumnMapping, Mapping
from tankcert.records.importing.shapes import in_shape, shape_of
from tankcert.records.importing.two_meanings import PRODUCT_FIELDS, TwoMeanings
from tankcert.records.importing.two_units import mostly_agree
from tankcert.records.importing.unusual_figures import unusual_cells
from tankcert.records.importing.views import View
from tankcert.records.importing.vocabulary import TIERS, ImportField, choice, fields, header_words, simplify, words
from tankcert.records.notation import Notation, fold
from tankcert.records.tables.sheet import Sheet

_SAMPLE = 500


@dataclass(frozen=True, slots=True)
class MappingProposal:
    """A proposed mapping, with the grid that it was made from."""

    mapping: Mapping
    grid: Grid
    notes: dict[str, str]
    """A remark on each column that needs one, by its name."""
    unsure: dict[str, str]
    """The unmapped columns that may give a field, each with that field."""


def propose(sheets: Sequence[tuple[Sheet, Sequence[Sequence[Any]]]]) -> MappingProposal:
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
    """Return the names of the first sheet and of those that continue it, with the same columns and other tanks."""
    names, column = [found[0].sheet.name], mapping.mapped.get("id")
    if column:
        seen = set(found[0].texts(column))
        for grid in found[1:]:
            if mapping.needed <= grid.headings.keys() and lists_other_tanks(grid, column, seen):
                names.append(grid.sheet.name)
                seen.update(grid.texts(column))
    return tuple(names)


class _Proposer:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self._texts = {name: grid.texts(name, _SAMPLE) for name in grid.headings}
        self._columns = {
            name: ColumnMapping() for name, each in grid.headings.items() if each.parts or self._texts[name]
        }
        self._notes: dict[str, str] = {}
        self._unsure: dict[str, str] = {}
        self._taken: dict[str, str] = {}
        self._two_meanings = TwoMeanings(grid)
        self._notation = Notation(self._typed_figures, native_point=False, semicolons=grid.sheet.delimiter == ";")

    def _typed_figures(self) -> Iterator[str]:
        """Yield the cells that show whether the list writes 11.535 for eleven thousand, or for eleven and a half."""
        for name, heading in self._grid.headings.items():
            if any(fields()[each.field].measure for each in heading_matches(heading.parts)):
                yield from self._texts[name]

    def proposal(self) -> MappingProposal:
        leave_out = {name: gone for name in self._columns if (gone := self._gone_words(name))}
        claims: dict[str, list[tuple[str, HeadingMatch]]] = {name: [] for name in fields()}
        for name in self._columns:
            heading = self._grid.headings[name]
            if meaning := self._meaning(heading):
                claims[meaning.field].append((name, meaning))
            elif (field := resembled_field(heading.parts)) and not self._is_no_volume(name, field):
                self._mark_unsure(name, field, "its name says more than that")
        for name, rivals in claims.items():
            if rivals:
                self._choose_column(fields()[name], rivals)
        claimed = {name for rivals in claims.values() for name, _ in rivals} | {*leave_out, *self._unsure}
        free = {name: self._texts[name] for name in self._columns if name not in claimed and self._texts[name]}
        self._offer_figures(free)
        self._find_id({name: texts for name, texts in free.items() if name not in self._unsure})
        self._find_product([name for name, _ in claims["id"]])
        self._leave_two_meanings_open()
        return MappingProposal(Mapping(self._columns, leave_out=leave_out), self._grid, self._notes, self._unsure)

    def _offer_figures(self, free: dict[str, list[str]]) -> None:
        """Ask about the likeliest column for a capacity or a MAWP that no heading names."""
        for field in (fields()["capacity"], fields()["mawp"]):
            is_missing = field.name not in {*self._taken, *self._unsure.values()}
            if is_missing and (name := likeliest_figure(self._grid, free, field)):
                self._mark_unsure(name, field, "only its unit and its figures suggest that")

    def _find_id(self, free: dict[str, list[str]]) -> None:
        """Take a column of different codes for the id, if no heading names one or the values under it repeat."""
        named = self._taken.get("id")
        if named and not repeats_a_lot(self._texts[named]):
            return
        if name := likeliest_id(self._grid, free):
            self._columns[name], self._taken["id"] = ColumnMapping("id"), name
            self._notes[name] = "taken for the id, as its values are all different"
        if named:
            self._notes[named] = "its name suggests an id, but its values repeat"
            self._columns[named] = ColumnMapping() if name else self._columns[named]

    def _find_product(self, names_of_tanks: list[str]) -> None:
        """Guess the product from unused names of tanks, such as "LOX tank", if no other column gives it."""
        for name in names_of_tanks:
            is_open = "product" not in {*self._taken, *self._unsure.values()} and name != self._taken.get("id")
            if is_open and most_values_name("product", self._texts[name]):
                self._map(name, fields()["product"], HeadingMatch("product", "weaker", ""))

    def _leave_two_meanings_open(self) -> None:
        """Put each product with two meanings into the column's `values` as unknown, for the user to decide."""
        for field in PRODUCT_FIELDS:
            if name := self._taken.get(field):
                texts = dict.fromkeys(self._grid.texts(name))
                doubts = {text: why for text in texts if (why := self._two_meanings.in_cell(field, text))}
                if doubts:
                    self._columns[name] = replace(self._columns[name], values=dict.fromkeys(doubts, UNKNOWN))
                    remarks = [f"{quoted(text)} {why}" for text, why in doubts.items()]
                    self._notes[name] = "; ".join(filter(None, (self._notes.get(name), *remarks)))

    def _is_no_volume(self, name: str, field: ImportField) -> bool:
        return field.measure == "volume" and holds_weight_or_gas(self._grid, name, self._texts[name])

    def _gone_words(self, name: str) -> list[str]:
        """Return the values in a status column that mark a tank as gone, such as "Scrapped"."""
        header = header_words(self._grid.headings[name].parts[-1] if self._grid.headings[name].parts else "")
        if header_words(name) & words("other_parts"):
            return []
        if header - words("fillers") in map(header_words, words("status_columns")):
            marks = words("gone")
        elif " ".join(header - {"y", "n"}) in words("gone"):
            marks = words("yes")
        else:
            return []
        marked = {text for text in self._grid.texts(name) if simplify(text) in marks and "?" not in text}
        return sorted(text for text in marked if not self._two_meanings.is_yes_and_no(text))

    def _meaning(self, heading: Heading) -> HeadingMatch | None:
        """Return the first of the heading's possible meanings that the column's values support."""
        texts = self._texts[heading.name]
        named = heading_matches(heading.parts)
        possible = [each for each in named if not self._is_no_volume(heading.name, fields()[each.field])]
        supported = next((each for each in possible if self._values_support(each, texts, len(named) > 1)), None)
        is_free = not supported or supported.tier != "names" or supported.field == "makers_model"
        if is_free and not header_words(heading.name) & (words("other_parts") | {"design", "former"}):
            for field in ("product", "orientation"):
                if most_values_name(field, texts):
                    return HeadingMatch(field, "weaker", "")
        return supported

    def _values_support(self, meaning: HeadingMatch, texts: Sequence[str], has_rivals: bool) -> bool:
        field = fields()[meaning.field]
        with_digits = [text for text in texts if re.search(r"\d", fold(text))]
        if field.is_date:  # "Disk fitted" may also stand over yes and no.
            return 2 * sum(len(re.findall(r"\d+", text)) > 1 for text in texts) > len(with_digits) > 0
        if field.name == "orifice_fitted":
            return not (has_rivals and with_digits)
        if field.name == "id" and meaning.tier != "names":
            return bool(texts) and not counts_rows(texts) and not repeats_a_lot(texts)
        if field.name == "serial_number":  # "S/N" and "Serial No." also stand over the numbers of the rows.
            return not counts_rows(texts)
        if field.name == "product":
            return 2 * sum(text[:1].isdigit() and not choice("product", text) for text in texts) <= len(texts)
        if not field.measure or meaning.unit:
            return True
        if has_rivals:
            return any(has_unit(text, field) for text in with_digits) or all(map(is_bare_figure, with_digits))
        return bool(with_digits) or not texts

    def _mark_unsure(self, name: str, field: ImportField, why: str) -> None:
        self._unsure[name] = field.name
        self._notes[name] = f"perhaps {field.title}, but {why}"

    def _choose_column(self, field: ImportField, rivals: list[tuple[str, HeadingMatch]]) -> None:
        """Choose among the columns that may give a field, or mark them as uncertain."""
        if field.name == "id":  # Different codes are a better id than names, and names better than values that repeat.
            codes = [each for each in rivals if are_distinct_codes(self._texts[each[0]], may_be_numbers=True)]
            distinct = [each for each in rivals if self._texts[each[0]] and not repeats_a_lot(self._texts[each[0]])]
            named = [each for each in distinct if each[1].tier == "names"]
            rivals = [each for each in named if each in codes] or named or codes or distinct or rivals
        tier = min((meaning.tier for _, meaning in rivals), key=TIERS.index)
        best = [(name, meaning) for name, meaning in rivals if meaning.tier == tier]
        filled = [rival for rival in best if self._texts[rival[0]]] or best
        # A weaker match is not used while a column that may be the field itself is uncertain.
        if tier == "doubtful" or (tier != "names" and field.measure and field.name in self._unsure.values()):
            for name, _ in filled:
                self._mark_unsure(name, field, "its name may mean something else")
        elif len(filled) > 1 and not field.is_label and not self._agree(field, filled):
            for name, _ in filled:
                self._mark_unsure(
                    name, field, f"so may {quoted(next(other for other, _ in filled if other != name))} be"
                )
        else:
            name, meaning = max(filled, key=lambda rival: len(self._texts[rival[0]]))
            self._map(name, field, meaning)
            others = {other: each.unit for other, each in filled if other != name}
            if field.measure and others and self._columns[name].field == field.name:
                self._columns[name] = replace(self._columns[name], must_agree_with=others)
                self._notes |= dict.fromkeys(others, f"must agree with {quoted(name)} in each row")

    def _agree(self, field: ImportField, rivals: list[tuple[str, HeadingMatch]]) -> bool:
        """Return whether the columns give one figure in different units."""
        units = {meaning.unit for _, meaning in rivals}
        if len(units) < len(rivals) or not units.isdisjoint({"", "DN", "NB", "NPS"}):
            return False
        return mostly_agree(self._grid, field, {name: meaning.unit for name, meaning in rivals})

    def _map(self, name: str, field: ImportField, meaning: HeadingMatch) -> None:
        """Map a column, with whatever about it is a guess."""
        column, texts = ColumnMapping(field.name, meaning.unit), self._texts[name]
        figures = bare_figures(texts, self._notation)
        if why := self._reason_not_to_map(name, field, meaning, figures):
            self._mark_unsure(name, field, why)
            return
        guesses = self._guesses_in_heading(name, field, meaning, figures)
        if field.measure and not meaning.unit:
            if unit_column := column_of_units(self._grid, name, field):
                column = ColumnMapping(field.name, unit_from=unit_column)
            elif figures and len(figures) >= sum(has_unit(text, field) for text in texts):
                units = self._implied_units(field, figures)
                if len(units) != 1 or len(heading_matches(self._grid.headings[name].parts)) > 1:
                    self._mark_unsure(name, field, f"it names no unit ({' or '.join(units or field.units)}?)")
                    return
                column = ColumnMapping(field.name, units[0])
                guesses["unit"] = f"it names no unit, and its figures suggest {units[0]}"
        unusual = list(unusual_cells(self._grid, name, column, self._notation))
        for cell in unusual:
            guesses.setdefault(cell.guessed, cell.why)
        if guesses:
            guessed = {part: getattr(column, part) for part in guesses}
            column = replace(column, guessed=guessed, unusual=tuple(dict.fromkeys(cell.text for cell in unusual)))
            self._notes[name] = f"a guess: {'; '.join(guesses.values())}"
        self._columns[name], self._taken[field.name] = column, name

    def _reason_not_to_map(self, name: str, field: ImportField, meaning: HeadingMatch, figures: list[float]) -> str:
        """Return why a column is too uncertain to be mapped even as a guess, or an empty text."""
        heading = self._grid.headings[name]
        if not field.is_label and heading.index in self._grid.sheet.hidden.columns:
            return "it is hidden"
        if meaning.unit and (other := contradiction_of_unit(self._grid, name, field, meaning.unit)):
            return f"its name says {meaning.unit}, and {other}"
        if meaning.unit and meaning.tier != "names" and names_a_scale(heading):
            return f"its name may mean a multiple of {meaning.unit}"
        if field.name == "capacity" and range_fault(figures, field, meaning.unit) == "large":
            return f"its figures are too large for {meaning.unit}, and may be volumes of gas"
        return ""

    def _guesses_in_heading(
        self, name: str, field: ImportField, meaning: HeadingMatch, figures: list[float]
    ) -> dict[str, str]:
        """Return why the "field" or the "unit" that a heading gives is only a guess."""
        guesses = {}
        if field.name in ("capacity", "mawp") and (fault := range_fault(figures, field, meaning.unit)):
            guesses["unit"] = f"its figures are very {fault} for {meaning.unit}"
        if field.name == "mawp" and (second := self._two_meanings.in_heading(header_words(name))):
            guesses["field"] = f"it may also stand for {second}"
        elif meaning.tier == "lower":
            guesses["field"] = "it is the capacity for liquid, a little below the whole volume, which no column gives"
        elif meaning.tier == "weaker" and not field.is_label:
            guesses["field"] = f"it is taken for the {field.title}, as no other column gives that"
        if meaning.unit and (second := other_unit(self._grid.headings[name].parts, field, meaning.unit)):
            guesses["unit"] = f"it names both {meaning.unit} and {second}"
        return guesses

    def _implied_units(self, field: ImportField, figures: list[float]) -> list[str]:
        mawp_column = self._taken.get("mawp", "")
        mawps = bare_figures(self._texts.get(mawp_column, []))
        mawp_unit = self._columns.get(mawp_column, ColumnMapping()).unit
        return implied_units(field, figures, mawps, mawp_unit)
