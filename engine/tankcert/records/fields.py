"""Reads the parts of a record that may be left out, refused, or stated as none."""

from typing import Any

from tankcert.records.entry import Data


def numbered_items(holder: Any, key: str) -> list[tuple[int, Any]]:
    """Return the items of a record's list with their positions, without those that were refused."""
    return [(i, item) for i, item in enumerate(list_of(holder, key)) if item is not None]


def group_of(holder: Data, key: str) -> Data:
    """Return a group of fields, which is empty if the record leaves it out or states it as none."""
    found = holder.get(key)
    return found if isinstance(found, dict) else {}


def list_of(holder: Data, key: str) -> list[Any]:
    """Return a list, which is empty if the record leaves it out or marks it as unknown."""
    found = holder.get(key)
    return found if isinstance(found, list) else []
