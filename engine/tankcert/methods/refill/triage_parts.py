"""A resistance that depends on figures of which only a range is known."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

EASY, LIKELY, HARD = range(3)
"""The positions in a figure's `ends`, named by their effect on the flow: a wide bore is easy, a long pipe is hard."""


class UnknownFigure(NamedTuple):
    """A figure that a surveyor would have to find out: its field, and its name for people."""

    field: str
    title: str


class RangedFigure(NamedTuple):
    """A figure's easy, likely and hard values. If it is unknown, `gap` names it and `assumed` describes the range."""

    ends: tuple[float, float, float]
    gap: UnknownFigure | None = None
    assumed: str = ""


def exactly(value: float) -> RangedFigure:
    return RangedFigure((value, value, value))


class RangedResistance:
    """The range of a K at the reference bore. `formula` must not fall as any figure goes from easy to hard."""

    __slots__ = ("ends", "figures", "formula")

    def __init__(self, formula: Callable[..., float], *figures: RangedFigure) -> None:
        self.formula, self.figures = formula, figures
        self.ends = [formula(*values) for values in zip(*[figure.ends for figure in figures], strict=True)]

    def moved(self, gap: UnknownFigure, end: int) -> float:
        """Return the change in K when this unknown figure alone goes from its likely value to `end`."""
        values = [figure.ends[end if figure.gap == gap else LIKELY] for figure in self.figures]
        return self.formula(*values) - self.ends[LIKELY]


def total(parts: Iterable[RangedResistance]) -> list[float]:
    """Return the sum of the resistances at the easy, the likely and the hard end."""
    return [sum(each) for each in zip(*[part.ends for part in parts], strict=True)]


def changes_by_unknown(parts: Iterable[RangedResistance]) -> dict[UnknownFigure, tuple[float, float]]:
    """Return, for each unknown figure, the change in the total at its easy end and at its hard end."""
    found: dict[UnknownFigure, tuple[float, float]] = {}
    for part in parts:
        for gap in dict.fromkeys(figure.gap for figure in part.figures):
            if gap:
                easy, hard = found.get(gap, (0.0, 0.0))
                found[gap] = easy + part.moved(gap, EASY), hard + part.moved(gap, HARD)
    return found
