"""The working of a calculation, laid out so that a surveyor can redo it by hand."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.common import display


@dataclass(frozen=True, slots=True)
class Step:
    """One step of a calculation.

    Attributes:
        label: The name of the quantity that is calculated.
        equation: The equation in symbols.
        numbers: The equation with the asset's numbers in it.
        value: The result, in `unit`.
        unit: The unit of the result. It is empty for a pure number.
        clause: The clause of the standard that gives the equation.
        is_solved: Whether the value was found by solving the equation. `numbers` then lists the inputs, and must not be
            shown after an equals sign.
    """

    label: str
    equation: str
    numbers: str
    value: float
    unit: str
    clause: str
    is_solved: bool = False

    @property
    def result(self) -> str:
        """The value to five significant figures, with its unit."""
        return display.with_unit(display.number(self.value, 5), self.unit)


@dataclass(frozen=True, slots=True)
class Table:
    """A table within a calculation.

    Attributes:
        columns: The headings.
        rows: The rows, each with one cell for each heading.
    """

    columns: tuple[str, ...]
    rows: tuple[tuple[str | float, ...], ...]

    @property
    def numeric_columns(self) -> list[bool]:
        """For each column, whether it contains a number."""
        return [any(not isinstance(row[i], str) for row in self.rows) for i in range(len(self.columns))]


@dataclass(frozen=True, slots=True)
class Passage:
    """A part of a calculation under one heading.

    Attributes:
        heading: The heading.
        parts: The steps and tables, in order.
        subject: The case that it calculates. It is empty if the passage is not about one case.
    """

    heading: str
    parts: tuple[Step | Table, ...]
    subject: Mapping[str, str] = field(default_factory=dict, compare=False)


def with_numbers(template: str, *values: float) -> str:
    """Return an equation with a number in place of each pair of braces."""
    return template.format(*(display.number(value, 5) for value in values))
