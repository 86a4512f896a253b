"""A sheet of another shape, seen as one row for each tank. It knows from which real cell each of its cells came."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_MOST_ROWS_NAMED = 30


class Statement(NamedTuple):
    """A cell that gives a figure."""

    cell: Any
    name: str
    """The cell's name in the user's sheet, such as C7."""
    unit: str = ""


@dataclass(frozen=True, slots=True)
class Repeated:
    """The cells in which a list gives one figure of a tank more than once, with different texts."""

    statements: tuple[Statement, ...]


class ViewColumn(NamedTuple):
    name: str
    """The heading as the user's sheet has it."""
    parts: tuple[str, ...]
    """The words by which its meaning is judged."""


@dataclass(slots=True)
class Origin:
    """Where one tank is in the user's sheet."""

    name: str
    """Words such as "row 7" or "column C"."""
    cells: dict[int, str] = field(default_factory=dict)
    """The name of the real cell, by the column of the view."""


class View(list[list[Any]]):
    """The rows of the view. The first holds the headings, and each further one a tank."""

    def __init__(self, columns: list[ViewColumn], description: str) -> None:
        super().__init__([[column.name for column in columns]])
        self.columns = columns
        self.origins = [Origin("the headings")]
        self.description = description
        self.unread: list[str] = []
        """Sentences that say what of the sheet was not read."""
        self.hidden_rows: set[int] = set()
        self.hidden_columns: set[int] = set()

    def add_tank(self, name: str, cells: dict[int, Statement]) -> None:
        self.append([cells[index].cell if index in cells else "" for index in range(len(self.columns))])
        self.origins.append(Origin(name, {index: each.name for index, each in cells.items()}))


def row_numbers(numbers: Sequence[int]) -> str:
    """Return words such as "rows 4, 9"."""
    more = f" and {len(numbers) - _MOST_ROWS_NAMED} more" if len(numbers) > _MOST_ROWS_NAMED else ""
    return f"row{'s' * (len(numbers) > 1)} {', '.join(map(str, numbers[:_MOST_ROWS_NAMED]))}{more}"
