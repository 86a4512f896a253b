"""The facts on what a ship's record leaves out. The rule packs make conditions of them."""

from collections.abc import Iterable, Iterator
from math import ceil, isfinite

from tankcert.common.subjects import Subject
from tankcert.methods.vent.model import VentSystem
from tankcert.methods.vent.network import Pipe
from tankcert.records.entry import Data

_HELD_TO_THE_MAKERS_LIMIT = (
    "back_pressure_pct",
    "vapour_back_pressure_pct",
    "back_pressure_bound_pct",
    "mixed_back_pressure_bound_pct",
    "any_settings_back_pressure_bound_pct",
)
"""The facts that the rules compare with a maker's limit on back pressure."""


def pipes_without_heated_area(system: VentSystem, data: Data) -> list[Pipe]:
    """Return the bare discharge pipes whose heated area is not recorded."""
    sections = (section for mast in system.network.masts for section in mast.sections)
    rows = ((pipe, data["pipes"][pipe.index]) for section in sections for pipe in section.pipes)
    return [pipe for pipe, row in rows if "heated_area" not in row and not row.get("insulated")]


def _within(tanks: Iterable[Subject], scope: str) -> list[Subject]:
    return [each for tank in tanks for each in tank.children if each.scope == scope]


def _numbers(subjects: Iterable[Subject], *names: str) -> list[float]:
    found = (each.facts.get(name) for each in subjects for name in names)
    return [value for value in found if isinstance(value, float) and isfinite(value)]


def cargo_list_subject(tanks: Iterable[Subject]) -> Subject:
    """Return the cargoes as one subject, so that a condition on them is stated once for the ship."""
    loadings = _within(tanks, "loading")
    unstated = (each for each in loadings if each.facts["stated_temperature_c"] is None)
    facts = {
        "highest_methane_pct": max(_numbers(loadings, "methane_pct"), default=None),
        "unstated_temperature_bound_c": max(_numbers(unstated, "set_pressure_temperature_c"), default=None),
    }
    return Subject("cargo_list", {}, facts)


def valves_without_limit(tanks: Iterable[Subject]) -> Iterator[Subject]:
    """Yield a subject for each type of valve of which some state no maker's limit, with the limit that they need."""
    pressures: dict[str, list[float]] = {}
    for valve in _within(tanks, "valve"):
        if "type" in valve.record and "max_back_pressure" not in valve.record:
            pressures.setdefault(valve.record["type"], []).extend(_numbers(valve.children, *_HELD_TO_THE_MAKERS_LIMIT))
    for valve_type, of_type in sorted(pressures.items()):
        needed = ceil(10 * max(of_type)) / 10 if of_type else None
        yield Subject("valves_without_limit", {}, {"type_of_valves": valve_type, "needed_maker_limit_pct": needed})
