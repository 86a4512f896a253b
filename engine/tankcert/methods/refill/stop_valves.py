"""The stop valves between a tank and its rupture disk, as its record states them."""

from collections.abc import Iterator

from tankcert.common.subjects import Origin, Subject
from tankcert.records.entry import Data
from tankcert.records.fields import group_of, list_of

STOP_VALVES = ("relief_line", "valves")


def stop_valves(data: Data) -> dict[str, Data]:
    """Return a tank's stop valves in the record's order, by the names that people see. Only several are numbered."""
    valves = list_of(group_of(data, "relief_line"), "valves")
    return {f"Stop valve {i}" if len(valves) > 1 else "Stop valve": valve or {} for i, valve in enumerate(valves, 1)}


def is_locked_open(valve: Data) -> bool:
    """Return whether the record says so. A valve of which that is not known counts as not locked."""
    return valve.get("locked_open") is True


def stop_valve_subjects(data: Data) -> Iterator[Subject]:
    for i, valve in enumerate(stop_valves(data).values()):
        facts = {"locked_open": is_locked_open(valve), "lock_stated": "locked_open" in valve}
        yield Subject("stop_valve", {"valve": f"stop {i + 1}"}, facts, origin=Origin((*STOP_VALVES, i)))
