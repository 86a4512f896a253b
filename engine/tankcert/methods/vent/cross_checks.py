"""The facts by which one figure of a ship's record is compared with another. `rules/vent/doubts.yaml` judges them."""

import re
from collections.abc import Iterator, Mapping
from math import pi, sqrt

from tankcert.common.subjects import Origin, Subject, Value, percent
from tankcert.common.units import BAR, optional_si
from tankcert.fluids.analysis import total_percent, unjudged_isomers
from tankcert.fluids.catalogue import product_name, pure_fluid
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.fluids.table import COLUMNS
from tankcert.methods.vent import equations, exposure
from tankcert.methods.vent.model import Setting, VentSystem
from tankcert.methods.vent.network import ATMOSPHERE, Section
from tankcert.methods.vent.record_checks import setting_name
from tankcert.records.entry import Data, FieldPath, record_label
from tankcert.records.fields import group_of
from tankcert.records.normaliser import says_none

Facts = dict[str, Value | None]

_INLET_FITTINGS = ("square_edged_inlet", "protruding_conical_inlet")
_EXIT_FITTINGS = ("cowl_exit", "top_hat_exit")
_BY_SETTING = ("set_pressure", "rated_capacity", "blowdown")
_NO_SOURCE = re.compile(
    r"^(yes|ok|maker|manufacturer|vendor|supplier|default|typical|standard)$"
    r"|\b(assum\w*|estimat\w*|guess\w*|pending|await\w*|requested|verbal\w*|unknown|tb[acd]|missing)\b"
    r"|\b(to (follow|come|be)|not (available|found|known|given|stated))\b"
)
_US_FLAG = re.compile(r"(?i)\b(u ?s( ?a)?|united states|america|american(?! samoa))\b")
_MILLIMETRE = 1e-3
_SLENDEREST_TANK = 6
"""Length over diameter, for the least width that a volume implies."""


def tank_check(setting: Setting, tank: Data, index: int) -> Subject:
    """Return the facts that compare a tank's figures with each other. `setting` is the one with the highest MARVS."""
    diameter, volume = optional_si(tank.get("diameter"), "length"), optional_si(tank.get("volume"), "volume")
    least_width = volume and (4 * volume / (pi * _SLENDEREST_TANK)) ** (1 / 3)
    shape = exposure.shape_of(tank)
    facts: Facts = {
        "highest_marvs_barg": setting.marvs / BAR,
        "least_fire_factor": exposure.least_fire_factor(tank, setting.surface_area),
        "sphere_area_m2": exposure.sphere_area(tank),
        "outer_volume_m3": exposure.outer_volume(tank),
        "shape_volume_m3": exposure.shape_volume(tank),
        "tank_width_m": shape.diameter + shape.lobe_spacing if shape else diameter or least_width,
    }
    own = [("settings", i) for i, each in enumerate(tank.get("settings", ())) if setting_name(each) == setting.name]
    marvs_path = ("tanks", index, *(own[0] if own else ()), "marvs")
    pointers: dict[str, FieldPath] = {
        "breadth": ("ship", "breadth"),
        "rule_packs": ("rule_packs",),
        "highest_marvs": marvs_path,
    }
    origin = Origin(("tanks", index), pointers=pointers)
    return Subject("description", {"tank": setting.tank}, facts, origin=origin)


def valve_origin(data: Data, name: str, setting: Setting) -> Origin:
    """Return where a valve's figures for a setting are in the record.

    Each may be in the valve's own entry for that setting, on the valve, or in the tank's setting.
    """
    index, valve = next(entry for entry in enumerate(data["valves"]) if entry[1]["id"] == name)
    tank_index, tank = next(entry for entry in enumerate(data["tanks"]) if entry[1]["id"] == setting.tank)
    holders: list[tuple[FieldPath, Data]] = []
    for i, written in enumerate(tank.get("settings", ())):
        holders += [(("tanks", tank_index, "settings", i), written)] if setting_name(written) == setting.name else []
    holders.append((("valves", index), valve))
    for i, written in enumerate(valve.get("settings", ())):
        holders += [(("valves", index, "settings", i), written)] if written["name"] == setting.name else []
    pointers = {key: (*path, key) for path, holder in holders for key in _BY_SETTING if key in holder}
    if overridden := overridden_figure(data, name, setting):
        pointers["overriding_figure"] = pointers[overridden]
    return Origin(("valves", index), pointers=pointers)


def overridden_figure(data: Data, name: str, setting: Setting) -> str | None:
    """Return the name of a figure of the tank's setting that this valve contradicts, if no valve uses it.

    No valve uses it when each has a figure of its own.
    """
    tank = next(tank for tank in data["tanks"] if tank["id"] == setting.tank)
    stated = next((each for each in tank.get("settings", ()) if setting_name(each) == setting.name), None)
    if stated is None:
        return None
    valves = {valve["id"]: valve for valve in data["valves"] if valve["tank"] == setting.tank}
    # A valve's entry for this very setting is the way to state an exception.
    excepted = {key for each in valves[name].get("settings", ()) if each["name"] == setting.name for key in each}
    for key in _BY_SETTING:
        is_unused = key in stated and all(key in valve for valve in valves.values())
        if is_unused and key not in excepted and valves[name][key] != stated[key]:
            return key
    return None


def names_a_source(text: str) -> bool:
    """Return whether a text names a source. A dash, "yes" or "to follow" does not."""
    words = " ".join(re.findall(r"[^\W_]+", text)).lower()
    return len(words) > 2 and not says_none(text) and not _NO_SOURCE.search(words)


def is_us_flag(flag: str) -> bool:
    return bool(_US_FLAG.search(flag.replace(".", "")))


def section_checks(system: VentSystem, data: Data) -> Iterator[Subject]:
    """Yield the facts that compare each section with its neighbours and with the valves that it serves."""
    network = system.network
    orifices = {v.id: v.orifice_area for settings in system.tanks.values() for v in settings[0].valves}
    inlets = dict.fromkeys(section for path in network.inlets.values() for section in path)
    outlets = dict.fromkeys(section for mast in network.masts for section in mast.sections)
    served: dict[Section, list[float | None]] = {}
    for valve, area in orifices.items():
        for section in (*network.inlets[valve], *network.outlets[valve]):
            served.setdefault(section, []).append(area)
    leaving = {section.start: section for section in outlets}
    entering: dict[str, list[Section]] = {}
    for section in outlets:
        entering.setdefault(section.end, []).append(section)
    for section in inlets | outlets:
        written = [data["pipes"][pipe.index] for pipe in section.pipes]
        areas = [area for area in served[section] if area]
        following = leaving.get(section.end) if section in outlets else None
        feeding = entering.get(section.start, ())
        facts: Facts = {
            "side": "inlet" if section in inlets else "discharge",
            "bore_mm": section.bore / _MILLIMETRE,
            "section_length_m": section.length,
            "length_in_bores": section.length / section.bore,
            "orifices_bore_mm": _bore_of_area(sum(areas)) if len(areas) == len(served[section]) else None,
            "next_bore_mm": following.bore / _MILLIMETRE if following else None,
            "feeding_bore_mm": _bore_of_area(sum(pi / 4 * each.bore**2 for each in feeding)),
            "inlet_not_stated": section.start in system.tanks and not any(map(_states_inlet, written)),
            "exit_not_stated": section.end == ATMOSPHERE and not any(map(_states_exit, written)),
        }
        facts |= _heating(section, written) if section in outlets else {}
        yield Subject("section", {"section": section.name}, facts, origin=_section_origin(section, written))


def _bore_of_area(area: float) -> float | None:
    return sqrt(4 * area / pi) / _MILLIMETRE or None


def _states_end(pipe: Data, kinds: tuple[str, ...]) -> bool:
    """Return whether a pipe states the loss at its inlet or exit, whose fittings are `kinds`.

    It does if one is counted, each kind has a zero, the pipe has no fittings at all, or its loss is given as a figure.
    """
    counts = group_of(pipe, "fittings")
    is_counted = any(counts.get(kind) for kind in kinds) or all(kind in counts for kind in kinds)
    return is_counted or pipe.get("fittings") == "none" or bool(pipe.get("extra_k"))


def _states_inlet(pipe: Data) -> bool:
    return "inlet_fitting" in pipe or _states_end(pipe, _INLET_FITTINGS)


def _states_exit(pipe: Data) -> bool:
    return "fitting" in group_of(pipe, "exit") or _states_end(pipe, _EXIT_FITTINGS)


def _heating(section: Section, written: list[Data]) -> Facts:
    bare = [pipe for pipe, fields in zip(section.pipes, written, strict=True) if not fields.get("insulated")]
    stated = (optional_si(fields.get("heated_area"), "area") for fields in written if fields.get("insulated"))
    return {
        "bare_area_m2": sum((pi * pipe.bore * pipe.length for pipe in bare), 0.0),
        "heated_area_m2": section.heated_area,
        "heated_yet_insulated": any(stated),
    }


def _section_origin(section: Section, written: list[Data]) -> Origin:
    first, last = (("pipes", section.pipes[end].index) for end in (0, -1))
    heated = next((pipe for pipe, fields in zip(section.pipes, written, strict=True) if "heated_area" in fields), None)
    pointers: dict[str, FieldPath] = {
        "bore": (*first, "pipe" if "pipe" in written[0] else "diameter"),
        "exit_fitting": (*last, "exit", "fitting"),
        "cowl_exit": (*last, "fittings", "cowl_exit"),
        "top_hat_exit": (*last, "fittings", "top_hat_exit"),
    }
    if heated:
        pointers |= {key: ("pipes", heated.index, key) for key in ("heated_area", "insulated")}
    return Origin(first, pointers=pointers)


def cargo_checks(system: VentSystem, records: Mapping[tuple[str, str], Data]) -> Iterator[Subject]:
    """Yield the facts on each cargo record that the ship uses."""
    marvs = max((settings[0].marvs for settings in system.tanks.values()), default=0.0)
    for record in {record["id"]: record for record in records.values()}.values():
        if fluid := system.cargoes.get(record["id"]):
            facts = _analysis_facts(record)
            facts["table_has_blanks"] = any(name not in row for row in record.get("saturation", ()) for name in COLUMNS)
            facts["own_to_shipped_pct"] = _against_shipped(fluid, equations.relieving_pressure(marvs))
            yield Subject("own_cargo", {"cargo": fluid.name}, facts, origin=Origin(record=record_label(record)))


def _against_shipped(fluid: Fluid, pressure: float) -> float | None:
    """Return the Code capacity by a cargo record, in percent of that by the shipped table of the same name."""
    shipped = product_name(fluid.name)
    if shipped is None:
        return None
    try:
        own, theirs = (max(map(equations.gas_factor, f.saturations(pressure))) for f in (fluid, pure_fluid(shipped)))
    except OutsideRange:
        return None
    return percent(own, theirs)


def _analysis_facts(record: Data) -> Facts:
    if "components" not in record:
        return {}
    facts: Facts = {"analysis_total_pct": total_percent(record)}
    if vague := unjudged_isomers(record):
        facts |= {"vague_component": vague.typed, "vague_share_pct": vague.percent}
    return facts
