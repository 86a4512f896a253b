"""The ranges of `rules/triage-ranges.yaml`, read into SI."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from math import inf, isfinite
from typing import Any, NamedTuple

from tankcert.common.errors import suggestion
from tankcert.common.units import to_si
from tankcert.records.entry import quoted


class TriageRange(NamedTuple):
    least: float
    likely: float
    most: float
    text: str
    """For people: "relief pipe size 0.75 in to 2 in"."""


@dataclass(frozen=True, slots=True)
class TriageRanges:
    """The ranges by their names, and what is taken for a pump that is not known."""

    by_name: Mapping[str, TriageRange]
    pump_rise: float
    pump_hump: float
    """As a share, not in percent."""
    fleet_pumps: tuple[str, ...]

    def __getitem__(self, name: str) -> TriageRange:
        return self.by_name[name]


_PUMP_KEYS = ("highest_pump_rise", "pump_hump", "fleet_pumps")

# Each range's words, its dimension, and whether it may start at zero.
_RANGE_KINDS = {
    "relief_pipe": ("relief pipe size", "length", False),
    "fill_pipe": ("fill pipe size", "length", False),
    "relief_length": ("relief pipe length", "length", True),
    "fill_length": ("fill pipe length", "length", True),
    "relief_elbows": ("relief line elbows", "", True),
    "fill_elbows": ("fill line elbows", "", True),
    "size_changes": ("K of reducers", "", True),
    "friction_factor": ("friction factor", "", False),
    "diverter_cv": ("diverter valve Cv", "", False),
    "fill_valve_cv": ("fill valve Cv", "", False),
    "check_valve_cv": ("check valve Cv", "", False),
    "cv_per_square_inch": ("Cv per square inch of a valve's size", "", False),
    "stop_valve_cv": ("stop valve Cv", "", False),
    "stop_valve_cv_per_square_inch": ("Cv per square inch of a stop valve's size", "", False),
    "disk_bore": ("disk net bore", "length", False),
    "disk_bore_of_size": ("disk net bore, of its nominal size,", "percent", False),
    "disk_kr": ("disk KR", "", False),
    "inner_bore": ("bore inside the casing, of the default,", "percent", False),
    "inner_length": ("length inside the casing, of the default,", "percent", False),
    "inner_bends": ("bends inside the casing", "", True),
    "nozzle_k": ("nozzle K", "", False),
    "orifice": ("orifice", "length", False),
    "vertical_height": ("height if vertical", "length", False),
    "horizontal_height": ("height if horizontal", "length", False),
    "supply_pressure": ("pump's supply", "gauge_pressure", True),
    "truck_k": ("K of the truck and hose", "", True),
}


def read_ranges(written: Mapping[str, Any]) -> TriageRanges:
    """Read the ranges. Raise `ValueError`, with a message for the user, if one cannot be used."""
    names = written["fleet_pumps"]
    if not (isinstance(names, list) and all(isinstance(name, str | int) for name in names)):
        raise ValueError("fleet_pumps takes a list of pumps, such as [P1, P2]")
    return TriageRanges(
        {name: _range(name, figures) for name, figures in written.items() if name not in _PUMP_KEYS},
        _figure("highest_pump_rise", written, "pressure_difference", "45 bar"),
        _figure("pump_hump", written, "percent", "10 %") / 100,
        tuple(map(str, names)),
    )


def _figure(name: str, written: Mapping[str, Any], dimension: str, example: str) -> float:
    with suppress(ValueError, KeyError, AttributeError):
        if 0 <= (figure := to_si(written[name], dimension)) < inf:
            return figure
    raise ValueError(f"{name} takes one figure with its unit after a space, such as {example}")


def _range(name: str, written: Any) -> TriageRange:
    if name not in _RANGE_KINDS:
        raise ValueError(f"{quoted(name)} is not a range{suggestion(str(name), [*_RANGE_KINDS, *_PUMP_KEYS])}")
    words, dimension, from_zero = _RANGE_KINDS[name]
    try:
        least, likely, most = (to_si(each, dimension) if dimension else float(each) for each in written)
    except (ValueError, TypeError, KeyError, AttributeError):
        units = ", each with its unit after a space" if dimension else ""
        raise ValueError(f"{name} takes three figures{units}: [least, likely, most]") from None
    if not (isinstance(written, list) and 0 <= least <= likely <= most and isfinite(most) and (least or from_zero)):
        raise ValueError(f"{name} must be a list that rises from {'zero or more' if from_zero else 'above zero'}")
    return TriageRange(least, likely, most, f"{words} {written[0]} to {written[2]}")
