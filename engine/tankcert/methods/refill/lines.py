"""Steps 4 and 6: the flow resistance of the relief line and of the fill line, part by part."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

from tankcert.common import display
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.model import Line, RuptureDisk, Segment

Friction = Callable[[float], float]
"""The friction factor for a bore."""

_SHEET_LINES = {
    "nozzle": ("G4", "BN6"),
    "internal pipe": ("K4", "BC6"),
    "internal bends": ("R4", "BH6"),
    "pipe": ("X4", "H6"),
    "elbow_90": ("AB4", "V6"),
    "short_radius_elbow": ("AF4", "Z6"),
    "elbow_45": ("AJ4", "AD6"),
    "tee_run": ("AN4", "AH6"),
    "tee_branch": ("AR4", "AL6"),
    "expansion": ("AX4", "AR6"),
    "reducer": ("BD4", "AX6"),
    "Diverter valve": ("BI4", ""),
    "Fill valve": ("", "N6"),
    "Check valve": ("", "R6"),
    "disk": ("BM4", ""),
    "exit": ("BO4", ""),
}


class Resistance(NamedTuple):
    """The resistance of one part of a line, or of `number` like fittings. `k` is at the part's own `bore`."""

    kind: str
    segment: int
    """Counted from 1; 0 for a part that belongs to no segment."""
    equation: str
    bore: float
    k: float
    number: int = 1

    @property
    def at_reference(self) -> float:
        return equations.at_reference(self.k, self.bore)

    @property
    def label(self) -> str:
        name = {"disk": "rupture disk", "exit": "pipe exit"}.get(self.kind, self.kind.replace("_", " ").lower())
        name = f"{self.number} × {name}" if self.number != 1 else name
        return f"Segment {self.segment}: {name}" if self.segment else name.capitalize()

    def worksheet_line(self, *, relief: bool) -> str:
        return _SHEET_LINES.get(self.kind, ("", ""))[0 if relief else 1]


def relief_resistances(line: Line, disk: RuptureDisk, friction: Friction) -> tuple[Resistance, ...]:
    """Return the parts of the relief line, from the nozzle to the exit (step 4)."""
    return (
        *_inside(line, friction, "(2f), (2d)"),
        *_outside(line, friction),
        Resistance("disk", 0, "K_R", disk.bore, disk.kr),
        Resistance("exit", 0, "(2g)", line.segments[-1].bore, equations.PIPE_EXIT),
    )


def fill_resistances(line: Line, friction: Friction) -> tuple[Resistance, ...]:
    """Return the parts of the fill line, with those inside the casing last (step 6)."""
    return (*_outside(line, friction), *reversed(list(_inside(line, friction, "(2g), (2d)"))))


def total(resistances: tuple[Resistance, ...]) -> float:
    """Return the sum of the resistances at the reference bore."""
    return sum(part.at_reference for part in resistances)


def _straight(segment: Segment, friction: Friction) -> float:
    return equations.pipe(segment.length, segment.bore, friction(segment.bore))


def _bends(segment: Segment, friction: Friction) -> float:
    return sum(b.number * equations.bend(b.angle, b.radius_in_bores, friction(segment.bore)) for b in segment.bends)


def _inside(line: Line, friction: Friction, nozzle_equations: str) -> Iterator[Resistance]:
    yield Resistance("nozzle", 0, nozzle_equations, line.nozzle.bore, line.nozzle_k + _straight(line.nozzle, friction))
    yield Resistance("internal pipe", 0, "(2d)", line.internal.bore, _straight(line.internal, friction))
    yield Resistance("internal bends", 0, "(2a)", line.internal.bore, _bends(line.internal, friction))


def _outside(line: Line, friction: Friction) -> Iterator[Resistance]:
    for number, (before, segment) in enumerate(pairwise((line.segments[0], *line.segments)), 1):
        bore = segment.bore
        if bore < before.bore * (1 - display.NOISE):
            yield Resistance("reducer", number, "(2e)", before.bore, equations.contraction(before.bore, bore))
        elif bore > before.bore * (1 + display.NOISE):
            yield Resistance("expansion", number, "(2h)", before.bore, equations.expansion(before.bore, bore))
        if segment.length:
            yield Resistance("pipe", number, "(2d)", bore, _straight(segment, friction))
        for name, count in segment.fittings:
            k = count * equations.fitting(tables.FITTING_FACTORS[name], friction(bore))
            yield Resistance(name, number, "(2b)", bore, k, count)
        if segment.bends:
            yield Resistance("bends", number, "(2a)", bore, _bends(segment, friction))
    for valve in line.valves:
        if valve.cv is None:
            k = equations.fitting(tables.SWING_CHECK_FACTOR, friction(valve.bore))
            yield Resistance(valve.name, 0, "(2b)", valve.bore, k)
        else:
            yield Resistance(valve.name, 0, "(2i)", valve.bore, equations.valve(valve.cv, valve.bore))
