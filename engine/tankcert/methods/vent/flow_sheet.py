"""The flow sheet of a vent system (procedure 2.1): tanks on the left, a row for each valve, exits on the right."""

from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import fmean
from typing import NamedTuple

from markupsafe import Markup

from tankcert.common import display, drawing
from tankcert.common.drawing import GREY, INK, NAVY, RED
from tankcert.common.unit_display import converted
from tankcert.methods.pages import Illustration
from tankcert.methods.vent.network import ATMOSPHERE, Mast, Network, Section
from tankcert.methods.vent.topology import node_name
from tankcert.records.entry import Data
from tankcert.records.fields import list_of

_LEFT, _RIGHT, _TOP = 58, 34, 30
_WIDEST_LABEL = 110
_BESIDE_A_SYMBOL, _GAP = 10, 4


class _Spacing(NamedTuple):
    least_width: int
    least_step: int
    row_height: int
    label_lift: int


_ON_A_PAGE, _BESIDE_A_FORM = _Spacing(680, 74, 34, 5), _Spacing(500, 51, 46, 6)


@dataclass(frozen=True, eq=False)
class _Pipe:
    start: str
    end: str
    size: tuple[str, ...] = ()
    """The lines of its label."""
    bore_share: float = 0.3
    """Its bore over that of the widest pipe."""


def flow_sheet(network: Network, mast: Mast, units: str) -> Markup:
    """Draw one mast of a calculated vent system."""
    widest = max(section.bore for section in mast.sections)

    def pipe(section: Section) -> _Pipe:
        bore, length = converted(section.bore * 1e3, "mm", units)[0], converted(section.length, "m", units)[0]
        size = f"{display.number(bore, 3)} × {display.number(length, 3)}"
        return _Pipe(section.start, section.end, (size,), section.bore / widest)

    inlets = dict.fromkeys(section for valve in mast.valves for section in network.inlets[valve])
    tanks = {network.inlets[valve][0].start for valve in mast.valves}
    diagram = _Diagram([pipe(section) for section in (*mast.sections, *inlets)], tanks, mast.valves, _ON_A_PAGE)
    return diagram.svg(f"Flow sheet of {display.named('mast', mast.name)}")


def sketch(data: Data) -> tuple[Illustration, ...]:
    """Draw all the pipes of a record, as far as they are entered."""
    tanks, valves = ([str(row["id"]) for row in _rows(data, key) if "id" in row] for key in ("tanks", "valves"))
    pipes = [_typed_pipe(row) for row in _rows(data, "pipes") if "from" in row and "to" in row]
    if not (tanks or valves or pipes):
        return ()
    picture = _Diagram(pipes, tanks, valves, _BESIDE_A_FORM).svg("Flow sheet of the vent system as entered")
    return (Illustration("The pipes as entered, not to scale. Red marks a loose end, a split or a loop.", picture),)


def _rows(data: Data, key: str) -> list[Data]:
    return [row for row in list_of(data, key) if isinstance(row, dict)]


def _typed_pipe(row: Data) -> _Pipe:
    bore = str(row.get("pipe") or row.get("diameter") or "?").partition(" Sch")[0]
    size = (bore, f"× {row.get('length') or '?'}")
    return _Pipe(str(row["from"]), node_name(str(row["to"])), tuple(map(_short, size)))


def _short(name: str) -> str:
    return drawing.shortened(name, _WIDEST_LABEL)


def _width(name: str, size: float = 8) -> float:
    return drawing.text_width(_short(name), size)


def _walk(pipe: _Pipe | None, following: Callable[[_Pipe], _Pipe | None]) -> list[_Pipe]:
    """Return the pipe and those that follow it, until there is none or one comes again."""
    met: dict[_Pipe, None] = {}
    while pipe and pipe not in met:
        met[pipe] = None
        pipe = following(pipe)
    return list(met)


class _Diagram:
    """A layout of pipes as trees. They need not be connected: what does not fit a tree is cut off, and named in red.

    No labels overlap, because each stays within its column, each column is as wide as its labels need, and the pipes in
    one column are at least a row apart.
    """

    def __init__(
        self, pipes: Sequence[_Pipe], tanks: Collection[str], valves: Sequence[str], spacing: _Spacing
    ) -> None:
        self.tanks, self.spacing = tanks, spacing
        fixed = {*tanks, *valves, ATMOSPHERE}
        entering = {pipe.end: pipe for pipe in reversed(pipes)}
        before = {pipe: entering.get(pipe.start) for pipe in pipes if pipe.start not in fixed}
        inlets = {valve: _walk(entering.get(valve), before.get)[::-1] for valve in valves}
        in_an_inlet = {pipe for inlet in inlets.values() for pipe in inlet}
        self.outlets = [pipe for pipe in pipes if pipe not in in_an_inlet]
        connected = {pipe.start for pipe in self.outlets} | {pipe.start for pipe in pipes if pipe.start in tanks}
        self.outlets += [_Pipe(name, "no pipe") for name in dict.fromkeys((*tanks, *valves)) if name not in connected]
        leaving = {pipe.start: pipe for pipe in reversed(self.outlets)}
        self.inlets = {leaving[valve]: inlet for valve, inlet in inlets.items() if valve in leaving}
        """The pipes from the tank to each valve, by the pipe that leaves the valve."""
        self.following: dict[_Pipe, _Pipe] = {}
        self.feeding: dict[_Pipe, list[_Pipe]] = {}
        for pipe in self.outlets:
            after = None if pipe.end in fixed else leaving.get(pipe.end)
            if after and pipe not in _walk(after, self.following.get):
                self.following[pipe] = after
                self.feeding.setdefault(after, []).append(pipe)
        self._place()
        self._size_columns()

    def _place(self) -> None:
        """Give the start of each outlet pipe a column and a height."""
        ways = [_walk(pipe, self.following.get) for pipe in self.outlets if pipe not in self.feeding]
        # Sorted by their way down from the exit, valves that share a header lie together and no lines cross.
        ways.sort(key=lambda way: [(pipe not in self.feeding, pipe.start) for pipe in reversed(way)])
        self.firsts = [way[0] for way in ways]
        self.valve_column = max(map(len, self.inlets.values()), default=0)
        self.column: dict[_Pipe, int] = {}
        for way in ways:
            for column, pipe in enumerate(way, self.valve_column):
                self.column[pipe] = max(column, self.column.get(pipe, 0))
        self.columns = max(self.column.values()) + 1
        self.y: dict[_Pipe, float] = {pipe: self._y(row) for row, pipe in enumerate(self.firsts)}
        for pipe in sorted(self.feeding, key=self.column.__getitem__):
            self.y[pipe] = fmean(self.y[each] for each in self.feeding[pipe])

    def _size_columns(self) -> None:
        """Give each column its left edge. The names of valves and of ends are centred on an edge."""
        valve = max((_width(pipe.start) / 2 for pipe in self.inlets), default=0.0)
        end = max(_width(pipe.end) / 2 for pipe in self.outlets if pipe not in self.following)
        placed = [*self.column.items(), *((pipe, i) for inlet in self.inlets.values() for i, pipe in enumerate(inlet))]
        widths = [float(self.spacing.least_step)] * self.columns
        for pipe, column in placed:
            before = valve if pipe in self.inlets else 0 if pipe.start in self.tanks else _GAP + _width(pipe.start)
            after = valve if column + 1 == self.valve_column else end if column + 1 == self.columns else 0
            above = max(map(drawing.text_width, pipe.size), default=0) + 2 * _BESIDE_A_SYMBOL
            widths[column] = max(widths[column], before + _GAP + after, above)
        self.tank_width = max([_LEFT, *(_width(name, 9) + _BESIDE_A_SYMBOL for name in self.tanks)])
        left, self.right_margin = max(self.tank_width, valve), max(_RIGHT, end + _GAP)
        spare = max(self.spacing.least_width - left - sum(widths) - self.right_margin, 0) / self.columns
        self.x = list(accumulate((width + spare for width in widths), initial=left))

    def svg(self, title: str) -> Markup:
        # A node from which several pipes branch is drawn only once.
        shapes = dict.fromkeys([*self._outlets(), *self._ends(), *self._inlets_and_valves()])
        return drawing.picture(self.x[-1] + self.right_margin, self._y(len(self.firsts)) - 8, title, shapes)

    def _y(self, row: float) -> float:
        return _TOP + self.spacing.row_height * row

    def _outlets(self) -> Iterator[str]:
        for pipe in self.outlets:
            left, y = self.x[self.column[pipe]], self.y[pipe]
            right, end_y = self.x[-1], y - 16 if pipe.end == ATMOSPHERE else y
            if after := self.following.get(pipe):
                right, end_y = self.x[self.column[after]], self.y[after]
            yield self._pipe(pipe, self.column[pipe], [(left, y), (right, y), (right, end_y)])
            if pipe in self.feeding:
                yield self._node(pipe.start, left, y, GREY)

    def _ends(self) -> Iterator[str]:
        x = self.x[-1]
        for pipe in self.outlets:
            y = self.y[pipe]
            if pipe.end == ATMOSPHERE:
                yield f'<path d="M{x - 6:.1f},{y - 16:.1f} l6,-11 l6,11 z" fill="{NAVY}"/>'
                yield drawing.label(x, y + 13, ATMOSPHERE, size=8)
            elif pipe not in self.following:
                yield drawing.dot(x, y, RED) + drawing.label(x, y + 13, _short(pipe.end), "middle", RED, 8)

    def _inlets_and_valves(self) -> Iterator[str]:
        """Draw the tanks, the inlet pipes and the valves.

        A pipe that several valves share lies in the first one's row, where no other tank's can be.
        """
        drawn: dict[_Pipe, float] = {}
        for first in self.firsts:
            inlet, start_y = self.inlets.get(first, []), None
            for column, pipe in enumerate(inlet):
                left, y = self.x[column], drawn.get(pipe, self.y[first])
                right = self.x[self.valve_column if pipe is inlet[-1] else column + 1]
                if pipe not in drawn:
                    drawn[pipe] = y
                    yield self._pipe(pipe, column, [(left, start_y or y), (left, y), (right, y)])
                    yield self._node(pipe.start, left, start_y, GREY) if start_y else self._source(pipe.start, left, y)
                start_y = y
            x, y = self.x[self.valve_column], self.y[first]
            if first in self.inlets:
                colour = INK if inlet else RED
                yield drawing.symbol(f"M{x - 8:.1f},{y - 6:.1f} {drawing.VALVE_OUTLINE}", colour)
                yield drawing.label(x, y + 16, _short(first.start), colour=colour, size=8)
            else:
                yield self._source(first.start, x, y)

    def _pipe(self, pipe: _Pipe, column: int, points: list[drawing.Point]) -> str:
        x, y = (self.x[column] + self.x[column + 1]) / 2, points[1][1] - self.spacing.label_lift
        return drawing.pipe(points, pipe.bore_share) + drawing.size_label(x, y, pipe.size)

    def _node(self, name: str, x: float, y: float, colour: str) -> str:
        return drawing.dot(x, y) + drawing.label(x + _GAP, y + 12, _short(name), "start", colour, 8)

    def _source(self, name: str, x: float, y: float) -> str:
        """Draw where a line begins: a tank, or else a loose end."""
        if name not in self.tanks:
            return self._node(name, x, y, RED)
        width = self.tank_width - 1
        box = f'x="{x - width:.1f}" y="{y - 10:.1f}" width="{width:.1f}" height="20" rx="10"'
        return f'<rect {box} fill="#e9edf2" stroke="{INK}"/>' + drawing.label(x - width / 2, y + 3, _short(name))
