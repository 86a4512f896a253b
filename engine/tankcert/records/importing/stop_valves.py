"""Reads what an owner's list says of a stop valve before the rupture disk."""

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data
from tankcert.records.importing.vocabulary import simple, words

STOP_VALVE = "stop_valve"
"""The name of the field in words.yaml."""


def stop_valves_in(text: str) -> list[Data] | None:
    """Return the stop valves that a cell tells of, or None if it is not understood. Their Cv is left to a survey."""
    said = simple(text.replace("✓", "yes"))
    if "?" in text:
        return None
    if said == "0" or said in words("no"):
        return []
    if said == "1" or said in words("yes"):
        return [{"cv": UNKNOWN, "locked_open": UNKNOWN}]
    lock = said.removeprefix("yes ")
    if lock in words("locked_open") | words("not_locked"):
        return [{"cv": UNKNOWN, "locked_open": lock in words("locked_open")}]
    return None
