"""Errors in a record, which keep their code, field and place until they are shown."""

from enum import Enum, auto
from typing import NamedTuple

FieldPath = tuple[str | int, ...]


class ProblemCode(Enum):
    """The kinds of problem that get special treatment. Code must test these, and never a problem's wording."""

    OTHER = auto()
    NO_ALTERNATIVE = auto()
    """A group gives none of the fields of which it needs one."""
    TWO_ALTERNATIVES = auto()
    """A group gives two fields of which it takes only one."""
    NO_RECORDS = auto()
    OWNERS_LIST = auto()
    """The file looks like an owner's own list of tanks, which is to be imported."""


class Problem(NamedTuple):
    """An error in a record. It becomes a sentence only when it is shown or stored."""

    path: FieldPath
    message: str
    """It continues a sentence that starts with the field's name: "is missing"."""
    code: ProblemCode = ProblemCode.OTHER
    place: str = ""
    """The file and line, or the cell, once `located` has found it."""

    def __str__(self) -> str:
        return " ".join(filter(None, (self.place and f"{self.place}:", field_name(self.path), self.message)))


def field_name(path: FieldPath) -> str:
    """Write a path as in `relief_line.segments[2].length`, counting rows from 1 as users do."""
    return "".join(f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path).lstrip(".")
