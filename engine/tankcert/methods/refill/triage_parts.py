"""A resistance that rests on figures of which only a range is known."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

EASY, LIKELY, HARD = range(3)
"""A figure's ends, by what they do to the flow: a wide bore is easy, and a long pipe is hard."""


class UnknownFigure(NamedTuple):
    """What a surveyor would have to find out."""

    field: str
    title: str


class RangedFigure(NamedTuple):
    ends: tuple[float, float, float]
    gap: UnknownFigure | None = None
    assumed: str = ""


def exactly(value: float) -> RangedFigure:
    return RangedFigure((value, value, value))


class RangedResistance:
    """K at the reference bore. `formula` must not fall as any one figure goes from easy to hard."""

    __slots__ = ("ends", "figures", "formula")

    def __init__(self, formula: Callable[..., float], *figures: RangedFigure) -> None:
        self.formula, self.figures = formula, figures
        self.ends = [formula(*values) for values in zip(*[figure.ends for figure in figures], strict=True)]

    def moved(self, gap: UnknownFigure, end: int) -> float:
        """How K changes when this gap alone leaves its likely figure."""
        values = [figure.ends[end if figure.gap == gap else LIKELY] for figure in self.figures]
        return self.formula(*values) - self.ends[LIKELY]


def total(parts: Iterable[RangedResistance]) -> list[float]:
    """At the easy, likely and hard ends."""
    return [sum(each) for each in zip(*[part.ends for part in parts], strict=True)]


def swings(parts: Iterable[RangedResistance]) -> dict[UnknownFigure, tuple[float, float]]:
    """For each gap, how the total changes at its easy end and at its hard end."""
    found: dict[UnknownFigure, tuple[float, float]] = {}
    for part in parts:
        for gap in dict.fromkeys(figure.gap for figure in part.figures):
            if gap:
                easy, hard = found.get(gap, (0.0, 0.0))
                found[gap] = easy + part.moved(gap, EASY), hard + part.moved(gap, HARD)
    return found
