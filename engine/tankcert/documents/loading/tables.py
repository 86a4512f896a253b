"""The loading-limit list laid out for reading: one block for each tank, setting and cargo."""

from collections.abc import Iterator
from dataclasses import astuple, dataclass, fields
from itertools import groupby
from typing import IO

from tankcert.assessment.answers import errors_for_terminal
from tankcert.common import display
from tankcert.common.loading_list import LoadingList, LoadingRow, is_too_warm
from tankcert.common.safe_files import write_csv
from tankcert.documents import terminal


@dataclass(frozen=True, slots=True)
class CargoBlock:
    """One cargo's rows for one tank and setting, on the standard basis and on the type C basis."""

    standard: tuple[LoadingRow, ...]
    type_c: tuple[LoadingRow, ...]
    """At the same temperatures; empty where the basis is withheld."""

    @property
    def first(self) -> LoadingRow:
        return self.standard[0]


@dataclass(frozen=True, slots=True)
class TankBlock:
    """The limits of one or more tanks at one setting. Tanks whose limits are the same share a block."""

    tanks: tuple[str, ...]
    cargoes: tuple[CargoBlock, ...]

    @property
    def first(self) -> LoadingRow:
        return self.cargoes[0].first

    @property
    def title(self) -> str:
        setting = f", setting {self.first.setting}" if self.first.setting else ""
        return f"Tank{'s' if len(self.tanks) > 1 else ''} {', '.join(self.tanks)}{setting}"


def _cargo_block(rows: list[LoadingRow]) -> CargoBlock:
    standard = tuple(row for row in rows if row.basis == "standard")
    return CargoBlock(standard, tuple(row for row in rows if row.basis != "standard"))


def tank_blocks(listed: LoadingList, asset: str) -> list[TankBlock]:
    alike: dict[object, list[tuple[str, tuple[CargoBlock, ...]]]] = {}
    for (tank, _), of_tank in groupby((r for r in listed.rows if r.asset == asset), lambda r: (r.tank, r.setting)):
        rows = list(of_tank)
        groups = [list(group) for _, group in groupby(rows, lambda row: row.cargo)]
        blocks = tuple(map(_cargo_block, groups))
        alike.setdefault(tuple(astuple(row)[2:] for row in rows), []).append((tank, blocks))
    return [TankBlock(tuple(tank for tank, _ in group), group[0][1]) for group in alike.values()]


def note_sentences(listed: LoadingList, asset: str, *, only_required: bool = False) -> list[str]:
    """Return each note once, with the tanks and cargoes that it is about.

    With `only_required`, return only the notes that every template must show.
    """
    about: dict[str, tuple[dict[str, None], dict[str, None]]] = {}
    for note in listed.notes:
        if note.asset == asset and (note.must_be_shown or not only_required):
            tanks, cargoes = about.setdefault(note.text, ({}, {}))
            tanks[note.tank] = cargoes[note.cargo] = None
    return [
        f"{', '.join(tanks)} with {', '.join(cargoes)}: {text}" if any(tanks) else text
        for text, (tanks, cargoes) in about.items()
    ]


def limit_text(row: LoadingRow, too_warm: str = "not permitted", unknown: str = "not known") -> str:
    """Return a row's limit, or the words to print where there is none. A capped limit has a star."""
    if row.loading_limit_pct is None:
        return too_warm if is_too_warm(row) else unknown
    return f"{row.loading_limit_pct:.1f}{'*' if row.capped else ''}"


def text_lines(listed: LoadingList) -> Iterator[str]:
    for assessment in listed.assessments:
        yield terminal.heading(assessment)
        yield from terminal.not_assessed_lines(assessment)
        yield from (f"  {display.printable(error)}" for error in errors_for_terminal(assessment))
        yield "  For use only once the Administration has approved the list, and with the relief valves set as listed."
        yield from (terminal.wrapped(sentence, 2) for sentence in note_sentences(listed, assessment.id))
        words = listed.words_for(assessment.id)
        limits = ("Ref. °C", "Standard %", "Ref. °C", f"{words.higher_basis} %")
        columns = (words.contents.capitalize(), "Loaded at °C", *limits, "Extra m3", "Extra t")
        for block in tank_blocks(listed, assessment.id):
            first = block.first
            yield ""
            yield terminal.wrapped(
                f"{block.title}: MARVS {display.number(first.marvs_barg)} barg, valves set at up to "
                f"{display.number(first.set_pressure_barg)} barg, filling limit "
                f"{terminal.cell(first.filling_limit_pct) or 'not given'} %",
                2,
            )
            if first.additional_set_pressure_barg is not None:
                yield f"  Additional relief system set at {display.number(first.additional_set_pressure_barg)} barg"
            if first.design_density_kg_m3 is not None:
                yield f"  Design density {display.number(first.design_density_kg_m3)} kg/m3"
            yield from terminal.table(columns, (line for cargo in block.cargoes for line in _lines(cargo)), 2)
        yield ""


def _lines(cargo: CargoBlock) -> Iterator[list[str | float | None]]:
    for i, row in enumerate(cargo.standard):
        line: list[str | float | None] = [row.cargo, row.loading_temperature_c]
        for each in (row, *cargo.type_c[i : i + 1]):
            line += [f"{each.reference_temperature_c:.1f}", limit_text(each)]
        if cargo.type_c:
            extras = (cargo.type_c[i].extra_volume_m3, cargo.type_c[i].extra_mass_t)
            line += [None if extra is None else f"{extra:.1f}" for extra in extras]
        else:
            line += ["", "withheld", "", ""]
        yield line


def write_rows(file: IO[str], listed: LoadingList) -> None:
    """Write the list as CSV."""
    not_assessed = {each.id: " ".join(each.not_assessed_texts) for each in listed.assessments}
    header = [*(field.name for field in fields(LoadingRow)), "not_assessed"]
    write_csv(file, [header, *((*astuple(row), not_assessed.get(row.asset, "")) for row in listed.rows)])
