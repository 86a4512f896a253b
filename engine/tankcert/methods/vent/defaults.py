"""The defaults that were used for a ship's figures, each with the ends of its plausible range."""

from collections.abc import Iterator

from tankcert.common.units import to_si
from tankcert.methods.defaults import Default, usual_ends
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import VentCalculation
from tankcert.methods.vent.left_out_facts import pipes_without_heated_area
from tankcert.methods.vent.model import VentSystem
from tankcert.records.entry import Data
from tankcert.records.paths import Field
from tankcert.rulebase.fact_nodes import FactNode
from tankcert.rulebase.plausible import ranges_of

_KIND = "vent-system"
_BACK_PRESSURE_LIMITS = {"balanced": 30.0, "pilot": 50.0}
"""Clause 1.4, in percent of MARVS. They count where the maker's limit is not recorded."""


def defaults_of(result: MethodResult[VentCalculation]) -> Iterator[Default]:
    """Yield the defaults that the calculation of a ship used."""
    data, system = result.record, result.calculation.system
    yield from _tank_defaults(data, system)
    yield from _valve_defaults(data)
    for pipe in pipes_without_heated_area(system, data):
        row, area = data["pipes"][pipe.index], pipe.heated_area
        if area:
            label, largest = (
                f"Pipe {row['from']} to {row['to']}, heated area",
                area * _highest_plausible_factor("heated_area"),
            )
            yield Default("", ("pipes", pipe.index, "heated_area"), label, area, "m2", (largest,))
    yield from _cargo_temperature_default(result.judged)


def _highest_plausible_factor(name: str) -> float:
    return to_si(ranges_of(_KIND)[name][-1], "percent") / 100


def _tank_defaults(data: Data, system: VentSystem) -> Iterator[Default]:
    highest_factor = Field.in_any_row(_KIND, "tanks.fire_factor").schema["x-usual"][-1]
    for i, tank in enumerate(data["tanks"]):
        setting, name = system.tanks[tank["id"]][0], f"Tank {tank['id']}"
        area, factor = setting.surface_area, setting.fire_factor
        if "surface_area" not in tank and area:
            largest = area * _highest_plausible_factor("surface_area")
            yield Default("", ("tanks", i, "surface_area"), f"{name}, surface area", area, "m2", (largest,))
        if "fire_factor" not in tank and factor and factor < highest_factor:
            yield Default("", ("tanks", i, "fire_factor"), f"{name}, fire factor", factor, "", (highest_factor,))


def _valve_defaults(data: Data) -> Iterator[Default]:
    """Yield the defaults for each valve's K_w and its maker's limit on back pressure.

    A higher K_w gives more two-phase flow, and so more back pressure. No valve has one above its K_d.
    """
    lowest, highest = usual_ends(_KIND, "valves.max_back_pressure", "percent", "%")
    least_kw = Field.in_any_row(_KIND, "valves.kw").schema["x-usual"][0]
    for i, valve in enumerate(data.get("valves", ())):
        if "kw" not in valve and "kd" in valve:
            estimate = equations.WATER_TO_AIR_COEFFICIENT * valve["kd"]
            label, best = f"Valve {valve['id']}, K_w", (min(least_kw, estimate),)
            yield Default("", ("valves", i, "kw"), label, estimate, "", (valve["kd"],), best=best)
        if "max_back_pressure" not in valve and "type" in valve:
            # No range is known for an unbalanced valve, so its limit is not tried.
            limit = _BACK_PRESSURE_LIMITS.get(valve["type"])
            yield Default(
                "",
                ("valves", i, "max_back_pressure"),
                f"Valve {valve['id']}, max back pressure",
                limit or lowest,
                "%",
                (lowest,) if limit else (),
                best=(highest,) if limit else (),
                condition_has_turning_value=True,
            )


def _cargo_temperature_default(ship: FactNode) -> Iterator[Default]:
    """Yield the default for the highest cargo temperature, if one was used.

    The type C basis uses the ambient temperature instead, unless the set pressure gives a lower one.
    """
    loadings = (each.known for each in ship.walk() if each.subject.scope == "loading")
    for known in loadings:
        if known.get("type_c_permitted") and "stated_temperature_c" not in known:
            ambient = known.get("type_c_temperature_c")
            if isinstance(ambient, int | float) and ambient != known["set_pressure_temperature_c"]:
                name = "highest_cargo_temperature"
                warmest = usual_ends(_KIND, name, "temperature", "degC")[1:]
                yield Default("", (name,), "Highest cargo temperature", ambient, "degC", warmest, True)
                return
