"""The list of loading limits (A.829(19) Annex 1, 15.2), on the bases that the rule base has granted."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from math import ceil
from typing import Any

from tankcert.common import display
from tankcert.common.loading_list import LoadingNote, LoadingRow, is_too_warm
from tankcert.common.subjects import Reason
from tankcert.common.units import BAR, ZERO_CELSIUS
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.fluids.names import is_variant
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent.calculation import VentCalculation
from tankcert.methods.vent.design_density import strength_limit
from tankcert.methods.vent.loading_facts import highest_set_pressure, loading_limit
from tankcert.methods.vent.model import VentSystem
from tankcert.rulebase.fact_nodes import FactNode

_LISTED_UP_TO_C = 45
_IN_DOUBT = (
    "Not for use: the record is in doubt. Until that is settled, the valves are taken to be set at MARVS or above."
)
_DENSITY_UNKNOWN = (
    "Not for use: a tank's design density is marked as unknown. That tank has no limits until it is given."
)
_STRENGTH_NOT_ASSESSED = (
    "Tank strength was not assessed, as no design density is given. A dense liquid may be too heavy at these limits."
)
_MANUAL_GOVERNS = "The ship's loading manual governs."
_ONE_OF_A_RANGE = (
    "The product has several compositions. Without an analysis of what is loaded, use the lowest of their limits."
)


def rows_and_notes(
    result: MethodResult[VentCalculation], temperatures: Sequence[float] | None
) -> tuple[list[LoadingRow], list[LoadingNote]]:
    """Return the list's rows and notes, at these loading temperatures in °C or at the usual ones."""
    rows: list[LoadingRow] = []
    notes: list[LoadingNote] = []
    loadings = [each for each in result.judged.walk() if each.subject.scope == "loading"]
    has_unknown_density = any(each.known["design_density_unknown"] for each in loadings)
    for each in loadings:
        key, name = each.subject.key, result.assessment.id
        own_rows = list(_rows(name, each, result.calculation.system, temperatures))
        about = (name, key["tank"], key.get("setting"), key["cargo"])
        if each.known.get("open_doubts"):
            notes.append(LoadingNote(*about, _IN_DOUBT, not_for_use=True))
        if has_unknown_density:
            notes.append(LoadingNote(*about, _DENSITY_UNKNOWN, not_for_use=True))
            own_rows = [replace(row, conditions=f"{_DENSITY_UNKNOWN} {row.conditions}") for row in own_rows]
        if own_rows and not each.known["design_density_unknown"]:
            notes.append(_strength_note(about, own_rows))
        notes += [LoadingNote(*about, text) for text in _notes(each)]
        rows += own_rows
    if any(note.not_for_use for note in notes):
        rows = [replace(row, not_for_use=True) for row in rows]
    return rows, notes


def _strength_note(about: tuple[str, str, str | None, str], rows: Sequence[LoadingRow]) -> LoadingNote:
    """Return the note on whether the design density caps any of these rows, which are of one tank and cargo."""
    design = rows[0].design_density_kg_m3
    if design is None:
        return LoadingNote(*about, f"{_STRENGTH_NOT_ASSESSED} {_MANUAL_GOVERNS}", must_be_shown=True)
    if not any(row.capped for row in rows):
        return LoadingNote(*about, f"The design density caps none of these limits. {_MANUAL_GOVERNS}")
    why = f"A limit marked * is capped, so that the load weighs no more than a full tank at {_design_words(design)}."
    return LoadingNote(*about, f"{why} {_MANUAL_GOVERNS}", must_be_shown=True)


def _design_words(design_density: float) -> str:
    return f"the design density of {display.number(design_density)} kg/m³"


def _reference_temperatures(known: Any) -> dict[str, float]:
    """Return the reference temperature in °C of each basis that may be used."""
    standard = _standard_reference(known)
    if standard is None:
        return {}
    if known.get("special_limit_permitted"):
        return {"standard": standard, "special": standard}
    if not known.get("type_c_permitted"):
        return {"standard": standard}
    awaits_acceptance = known.get("stated_temperature_counts") is False
    type_c = known["ambient_type_c_temperature_c" if awaits_acceptance else "type_c_temperature_c"]
    return {"standard": standard, "type-c": type_c}


def _standard_reference(known: Any) -> float | None:
    at_set: float | None = known.get("set_pressure_temperature_c")
    if at_set is None:
        return None
    if known.get("open_doubts"):  # a set pressure that was typed too low would raise the limit
        return max(at_set, known["marvs_temperature_c"]) if "marvs_temperature_c" in known else None
    return min(known["stated_temperature_c"], at_set) if known.get("controlled_reference_permitted") else at_set


def _conditions(known: Any, basis: str) -> str:
    stated = known.get("stated_temperature_c")
    reference = _reference_temperatures(known)[basis]
    sentences = [_IN_DOUBT] if known.get("open_doubts") else []
    if not known.get("open_doubts") and not known.get("vent_system_adequate"):
        sentences.append("The vent system is not shown to be adequate.")
    sentences += _carbon_dioxide_conditions(known)
    if basis == "type-c" or reference == stated:
        verb = "is held" if known["temperature_control"] and reference == stated else "stays"
        contents = "fuel" if known.get("fuel_tanks") else "cargo"
        sentences.append(f"Only while the {contents} {verb} at or below {display.number(reference, 3)} °C.")
    if is_variant(known["cargo"]):
        sentences.append(_ONE_OF_A_RANGE)
    if basis == "special":
        sentences.append("Only by the special consideration that was accepted.")
    sentences.append("Only with the relief valves set as listed, and once the Administration has approved the list.")
    if "design_density_kg_m3" not in known:
        sentences.append("Tank strength was not assessed.")
    sentences.append(_MANUAL_GOVERNS)
    return " ".join(sentences)


def _carbon_dioxide_conditions(known: Any) -> Iterator[str]:
    """Yield what the open reviews of carbon dioxide mean for this cargo. They withhold no other cargo's limits."""
    reviews = ("two_phase_analysis_accepted", "vapour_analysis_accepted", "mixes_analysis_accepted")
    if known.get("is_carbon_dioxide") and any(known.get(review) is False for review in reviews):
        yield "The vent system is not shown to be adequate for carbon dioxide until an outside analysis is accepted."
    if known.get("beside_carbon_dioxide") and not known.get("mixes_analysis_accepted"):
        yield "Only while no other tank on the same mast holds carbon dioxide, until an outside analysis is accepted."


def _notes(each: FactNode) -> Iterator[str]:
    known, reasons = each.known, each.reasons
    if "set_pressure_temperature_c" not in known:
        yield str(reasons["set_pressure_temperature_c"])
        return
    yield from _fuel_notes(known) if known.get("fuel_tanks") else _cargo_notes(known, reasons)
    yield from _carbon_dioxide_conditions(known)
    if is_variant(each.subject.key["cargo"]):
        yield _ONE_OF_A_RANGE
    if known["additional_relief_system"] and "additional_set_pressure_barg" not in known:
        yield "The list must state the setting of the additional relief system. Fill in Additional set pressure."


def _fuel_notes(known: Any) -> Iterator[str]:
    if known.get("special_limit_permitted"):
        yield "The special limit is used only at temperatures where the standard basis gives less."
    elif "tank.special_loading_limit" in known:
        yield "The special loading limit is withheld until it is accepted and the vent system is shown to be adequate."


def _cargo_notes(known: Any, reasons: Mapping[str, Reason]) -> Iterator[str]:
    if not known.get("type_c_permitted"):
        yield f"The type C basis is withheld. {reasons.get('type_c_permitted', '')}".rstrip()
    elif "stated_temperature_c" not in known:
        yield "No highest cargo temperature is stated, so the type C basis takes the ambient design temperature."
    elif known.get("stated_temperature_counts") is False:
        yield "The stated temperature has not been accepted, so the type C basis takes the ambient design temperature."
    else:
        yield "The type C basis holds only while the cargo stays at or below its reference temperature."
    if known.get("controlled_reference_permitted"):
        yield "The standard basis holds only while temperature control keeps the cargo at or below its reference."
    elif known["temperature_control"]:
        why = reasons.get("controlled_reference_permitted", "")
        yield f"The standard basis takes no credit for temperature control. {why}".rstrip()
    if _filling_limit(known) != known.get("filling_limit_pct"):
        yield "The higher filling limit has not been accepted, so the ordinary one is used."


def _filling_limit(known: Any) -> float | None:
    limit: float | None = known.get(
        "filling_limit_pct" if known.get("vent_system_adequate") else "ordinary_filling_limit_pct"
    )
    return limit


def _usual_temperatures(fluid: Fluid, known: Any, warmest: float) -> list[float]:
    top = min(warmest, _LISTED_UP_TO_C)
    bottom = min(ceil(known.get("boiling_point_c", top - 50)), 0)
    step = 5 if top - bottom <= 60 else 10
    found: list[float] = []
    for celsius in sorted({bottom, *range(ceil(bottom / step) * step, int(top // 1) + 1, step)}):
        with suppress(OutsideRange):
            fluid.liquid_density(celsius + ZERO_CELSIUS)
            found.append(float(celsius))
    return found


def _rows(asset: str, each: FactNode, system: VentSystem, temperatures: Sequence[float] | None) -> Iterator[LoadingRow]:
    known: Any = each.known
    key, references = each.subject.key, _reference_temperatures(known)
    if not references:
        return
    fluid, volume = system.cargoes[key["cargo"]], known.get("volume_m3")
    setting = next(s for s in system.tanks[key["tank"]] if s.name == key.get("setting"))
    pressures = setting.marvs / BAR, highest_set_pressure(setting) / BAR
    about = (asset, setting.tank, setting.name, fluid.name, *pressures, _filling_limit(known))
    conditions = {basis: _conditions(known, basis) for basis in references}
    additional, design_density = known.get("additional_set_pressure_barg"), known.get("design_density_kg_m3")

    def row_at(celsius: float, basis: str) -> LoadingRow:
        row = LoadingRow(*about, basis, references[basis], celsius, conditions=conditions[basis])
        least = known["tank.special_loading_limit"] if basis == "special" else 0.0
        row = replace(row, additional_set_pressure_barg=additional, design_density_kg_m3=design_density)
        if known["design_density_unknown"] and not is_too_warm(row):
            return replace(row, remark="not known: the design density is marked as unknown")
        return _with_limit(row, fluid, least)

    for celsius in temperatures or _usual_temperatures(fluid, known, max(references.values())):
        standard, *higher = (row_at(celsius, basis) for basis in references)
        yield standard
        for row in higher:
            if volume and row.loading_limit_pct and standard.loading_limit_pct:
                extra = volume * round(row.loading_limit_pct - standard.loading_limit_pct, 1) / 100
                mass = extra * fluid.liquid_density(celsius + ZERO_CELSIUS) / 1000
                yield replace(row, extra_volume_m3=extra, extra_mass_t=mass)
            else:
                yield row


def _with_limit(row: LoadingRow, fluid: Fluid, least: float) -> LoadingRow:
    """Return the row with its loading limit, or with a remark on why it has none.

    `least` is a limit granted by special consideration, which counts where the formula gives less. The design density
    caps the limit last, so that nothing can lift it above the cap.
    """
    reference, loading = row.reference_temperature_c + ZERO_CELSIUS, row.loading_temperature_c + ZERO_CELSIUS
    if is_too_warm(row):
        return replace(row, remark="not permitted: above the reference temperature")
    if row.filling_limit_pct is None:
        return replace(row, remark="not known: the record gives no filling_limit")
    try:
        limit = max(loading_limit(row.filling_limit_pct, fluid, reference, loading), least)
    except OutsideRange as error:
        return replace(row, remark=f"not known: {error}")
    if (design := row.design_density_kg_m3) is not None:
        cap = strength_limit(design, fluid.liquid_density(loading))
        row = replace(row, strength_limit_pct=display.round_down(cap, 1))
        if cap < limit:
            limit, row = cap, replace(row, capped=True, remark=f"capped by {_design_words(design)}")
    return replace(row, permitted=True, loading_limit_pct=display.round_down(limit, 1), unrounded_limit_pct=limit)
