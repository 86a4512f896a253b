"""Reads what an owner's list says of a stop valve before the rupture disk."""

from typing import Any

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data
from tankcert.records.importing.vocabulary import simplify, words

STOP_VALVE = "stop_valve"
"""The name of the field in words.yaml."""
STOP_VALVE_FIGURES = {"stop_valve_size": "size", "stop_valve_cv": "cv", "stop_valve_kv": "kv"}
"""The fields that describe the valve, each with its name in a record."""


def stop_valves_in(text: str) -> list[Data] | None:
    """Return the stop valves that a cell describes, or None if it is not understood. Their Cv is unknown."""
    answer = simplify(text.replace("✓", "yes"))
    if "?" in text:
        return None
    if answer == "0" or answer in words("no"):
        return []
    if answer == "1" or answer in words("yes"):
        return [{"cv": UNKNOWN, "locked_open": UNKNOWN}]
    lock = answer.removeprefix("yes ")
    if lock in words("locked_open") | words("not_locked"):
        return [{"cv": UNKNOWN, "locked_open": lock in words("locked_open")}]
    return None


def with_whole_stop_valve(values: dict[str, Any]) -> dict[str, Any]:
    """Return a row's values with the stop valve's size and Cv or Kv moved into the valve that they describe."""
    figures = {key: values[name] for name, key in STOP_VALVE_FIGURES.items() if name in values}
    rest = {name: value for name, value in values.items() if name not in STOP_VALVE_FIGURES}
    known = {key: value for key, value in figures.items() if value != UNKNOWN}
    if not known:  # A figure that is not known may still be that of a valve, so the line cannot count as without one.
        return {STOP_VALVE: UNKNOWN} | rest if figures else rest
    valves = values.get(STOP_VALVE, [{"locked_open": UNKNOWN}])
    if valves == UNKNOWN or not valves:
        return rest
    flow = {} if known.keys() & {"cv", "kv"} else {"cv": UNKNOWN}
    return rest | {STOP_VALVE: [known | flow | {"locked_open": valves[0]["locked_open"]}]}
