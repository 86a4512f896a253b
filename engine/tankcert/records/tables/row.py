"""One row of a sheet as fields, with what is wrong or doubtful in it."""

from dataclasses import dataclass, field
from typing import Any

from tankcert.records.entry import Doubt, Problem
from tankcert.records.tables.headers import SheetPlace


@dataclass(slots=True)
class SheetRow:
    sheet: SheetPlace
    number: int
    fields: dict[str, Any] = field(default_factory=dict)
    links: dict[str, str] = field(default_factory=dict)
    problems: tuple[Problem, ...] = ()
    warnings: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    """A doubt with a place is about a whole column or sheet, and counts once for a record."""
    name: str = ""
    """The id of the record that the row is, or belongs to."""
    texts: int = 0
    """How many of its cells are in columns for names and choices."""

    def refuse(self, path: tuple[str, ...], message: str) -> None:
        self.problems += (Problem(path, message),)

    def doubt(self, cause: str, path: tuple[str, ...], seen: str, place: str = "") -> None:
        self.doubts += (Doubt(cause, path, seen, place),)
