"""The loading-limit list as it is printed, alone or attached to a certificate."""

from dataclasses import dataclass, replace

from markupsafe import Markup

from tankcert.assessment.answers import errors_in_words
from tankcert.common import display
from tankcert.common.loading_list import LoadingList, LoadingRow, LoadingWords
from tankcert.common.results import Assessment
from tankcert.common.unit_display import converted, quantity, unit_name
from tankcert.documents.loading.chart import loading_plots
from tankcert.documents.loading.tables import CargoBlock, TankBlock, limit_text, note_sentences, tank_blocks

_TEMPERATURES_ACROSS = 14


@dataclass(frozen=True, slots=True)
class CargoLimitRows:
    """A cargo's limits across the page: a line of temperatures, then a labelled line for each basis."""

    cargo: str
    heading: str
    temperatures: tuple[str, ...]
    lines: tuple[tuple[str, tuple[str, ...]], ...]


@dataclass(frozen=True, slots=True)
class TankSheet:
    """The printed limits of one or more like tanks at one setting."""

    title: str
    particulars: str
    chart: Markup | None
    strips: tuple[CargoLimitRows, ...]


@dataclass(frozen=True, slots=True)
class ShipSheets:
    """The printed limits of one ship, as `loading-sheets.html` takes them."""

    assessment: Assessment
    notes: tuple[str, ...]
    tanks: tuple[TankSheet, ...]
    words: LoadingWords
    not_for_use: bool = False
    required_notes: tuple[str, ...] = ()
    """Those of the `notes` that are printed whatever the template is."""


def ship_sheets(listed: LoadingList, units: str) -> list[ShipSheets]:
    ships = []
    for assessment in listed.assessments:
        words = listed.words_for(assessment.id)
        tanks = tuple(_sheet(block, words, units) for block in tank_blocks(listed, assessment.id))
        barred = any(note.asset == assessment.id and note.not_for_use for note in listed.notes)
        notes = tuple(note_sentences(listed, assessment.id))
        required = tuple(note_sentences(listed, assessment.id, only_required=True))
        shown = replace(assessment, errors=tuple(errors_in_words(assessment)))
        ships.append(ShipSheets(shown, notes, tanks, words, barred, required))
    return ships


def without_note(ship: ShipSheets, note: str) -> ShipSheets:
    """Return the sheets without one note. Filling in a template with them shows whether it prints that note."""
    return replace(ship, notes=tuple(each for each in ship.notes if each != note))


def _sheet(block: TankBlock, words: LoadingWords, units: str) -> TankSheet:
    first = block.first
    filling = "not given" if first.filling_limit_pct is None else f"{first.filling_limit_pct:g} %"
    particulars = (
        f"MARVS {quantity(first.marvs_barg, 'barg', units)}. Relief valves set at up to "
        f"{quantity(first.set_pressure_barg, 'barg', units)}. Filling limit {filling}."
    )
    if first.additional_set_pressure_barg is not None:
        particulars += (
            f" Additional relief system set at {quantity(first.additional_set_pressure_barg, 'barg', units)}."
        )
    if first.design_density_kg_m3 is None:
        particulars += " Strength not assessed."
    else:
        particulars += f" Design density {quantity(first.design_density_kg_m3, 'kg/m3', units)}."
    starts = ((cargo, i) for cargo in block.cargoes for i in range(0, len(cargo.standard), _TEMPERATURES_ACROSS))
    charts = Markup("").join(loading_plots(block, units))
    return TankSheet(block.title, particulars, charts or None, tuple(_strip(*each, words, units) for each in starts))


def _strip(cargo: CargoBlock, start: int, words: LoadingWords, units: str) -> CargoLimitRows:
    """Return a cargo's limits for as many temperatures as fit across the page, from the position `start`."""
    standard, type_c = (rows[start : start + _TEMPERATURES_ACROSS] for rows in (cargo.standard, cargo.type_c))
    degrees = unit_name("degC", units)

    def padded(cells: list[str]) -> tuple[str, ...]:
        return (*cells, *[""] * (_TEMPERATURES_ACROSS - len(cells)))

    def basis(name: str, rows: tuple[LoadingRow, ...]) -> tuple[str, tuple[str, ...]]:
        reference = converted(rows[0].reference_temperature_c, "degC", units)[0]
        cells = [limit_text(row, too_warm="×", unknown="?") for row in rows]
        return f"{name} %, reference {reference:.1f} {degrees}", padded(cells)

    def extra(unit: str, values: list[float | None]) -> tuple[str, tuple[str, ...]]:
        shown = [None if value is None else converted(value, unit, units)[0] for value in values]
        decimals = 0 if any(value and value >= 100 for value in shown) else 1
        cells = ["" if value is None else f"{value:.{decimals}f}" for value in shown]
        return f"Extra {words.contents}, {unit_name(unit, units)}", padded(cells)

    lines = [basis("Standard", standard), *([basis(words.higher_basis, type_c)] if type_c else [])]
    if any(row.extra_volume_m3 for row in type_c):
        lines += [
            extra("m3", [row.extra_volume_m3 for row in type_c]),
            extra("t", [row.extra_mass_t for row in type_c]),
        ]
    temperatures = [display.number(converted(row.loading_temperature_c, "degC", units)[0]) for row in standard]
    return CargoLimitRows(cargo.first.cargo, f"loaded at {degrees}", padded(temperatures), tuple(lines))
