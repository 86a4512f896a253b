"""Reconciles what a row says of a part (fitted, none or unknown) with what it says of the part's details."""

from typing import Any

from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Problem
from tankcert.records.normaliser import says_none, says_unknown
from tankcert.records.notation import WithUnit
from tankcert.records.tables.layout import SheetColumn

FITTED = "yes"


def typed(value: Any) -> Any:
    """Return a cell's value as it was typed, without the header's unit."""
    return value.value if isinstance(value, WithUnit) else value


def as_typed(fields: Any) -> Any:
    """Return fields without their units and notation, so that rows of different files can be compared."""
    return {key: as_typed(value) for key, value in fields.items()} if isinstance(fields, dict) else typed(fields)


def _says_nothing(value: Any) -> bool:
    return says_none(typed(value)) or says_unknown(typed(value)) or typed(value) in (0, "0", "-", "–")


def reconcile_part(fields: dict[str, Any], part: SheetColumn, state: str | None) -> Problem | None:
    """Set a part in `fields` to none, unknown or its details. Return a problem if these contradict each other.

    `state` is the word in the part's own column. A part that is unknown stays so, whatever details are given.
    """
    if part.role == "group" and not state:
        return None
    holder = fields
    for step in part.path[:-1]:
        if not isinstance(holder := holder.setdefault(step, {}) if state else holder.get(step, {}), dict):
            return None
    name = part.path[-1]
    details: dict[str, Any] = holder.get(name, {})
    # A count of none, or a plain no, answers its own question and says nothing of the part.
    figures = [key for key in details if part.node["properties"][key].get("type") not in ("integer", "boolean")]
    absent = [key for key in figures if says_none(typed(details[key]))]
    is_bare = all(map(_says_nothing, details.values()))
    if state == UNKNOWN:
        holder[name] = UNKNOWN
    elif is_bare and (state == NONE or (absent and not state)):
        holder[name] = NONE
    elif state == NONE:
        given = next(key for key, value in details.items() if not _says_nothing(value))
        holder[name] = NONE
        return Problem((*part.path, given), "is given, but the part is marked as none")
    elif state or absent:
        holder[name] = {key: value for key, value in details.items() if key not in absent}
    return None
