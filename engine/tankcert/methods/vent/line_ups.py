"""One cargo on one mast: each tank at each of its settings, beside the worst mix of the other tanks' settings.

A few mixes are all solved. Of many, the likeliest to be worst are, and an envelope of the streams bounds the rest.
"""

from collections.abc import Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import product
from math import inf, log, prod
from operator import attrgetter
from typing import NamedTuple

from tankcert.common.subjects import Reason
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.discharge import Discharge, Load, Stream, section_loads, work_upstream
from tankcert.methods.vent.network import Mast, sections_from

MOST_MIXES = 16
"""Up to this many mixes of settings on a mast, every one is solved."""
_ENVELOPE = -1
"""In a line-up, in place of a setting: the most of each quantity over the tank's settings."""


class MissingInput(NamedTuple):
    """The record does not give what a result needs."""

    reason: Reason


Unsolved = OutsideRange | MissingInput
Solved = Discharge | Unsolved
Streams = dict[str, Stream]
LineUp = tuple[int, ...]
"""The place of each tank's setting among its settings."""


class Release(NamedTuple):
    """What a tank at one setting sends into the mast. The streams are in the order of the valves."""

    marvs: float
    carried: bool
    """Whether the cargo is on the tank's own list at this setting."""
    valves: tuple[str, ...]
    code: tuple[Stream, ...] | Unsolved
    rated: tuple[Stream, ...] | Unsolved


class ClosedValveTest(NamedTuple):
    """Procedure 2.10: one valve closed, all others at rated flow."""

    pressure: float
    """Absolute, at the closed valve."""
    others_share: float
    """The highest back pressure at a discharging valve, over that valve's MARVS."""
    discharging: int
    """Valves that discharge into the same mast."""
    worst_share: float
    """The highest at any valve, closed or discharging, whichever valve on the mast is closed."""


class WorstBackPressures(NamedTuple):
    """The worst results for one valve at one setting, over the settings of the other tanks."""

    code: Solved
    all_solved: tuple[Solved, ...]
    """At Code flow, every line-up that was solved. `code` is the one with the most back pressure."""
    rated: Solved
    closed: ClosedValveTest | Unsolved | None
    envelope: Solved | None
    """At Code flow, where not every mix was solved. Read its `bounds`: near choking, a lighter mix can give more."""


class _Reading(NamedTuple):
    """The pressure at one valve in one closed-valve test."""

    closed: str
    line_up: LineUp
    valve: str
    solved: Solved
    share: float


def pressure_at(solved: Solved, valve: str) -> float:
    """Return the absolute pressure at a valve, for ranking. An unsolved result counts as infinite, and so as worst."""
    return solved.pressures[valve] if isinstance(solved, Discharge) else inf


def highest_bound(line_ups: Sequence[Solved], valve: str) -> float | Unsolved:
    """Return the most that any of these line-ups gives at the valve, with the pipes as they are or shorter."""
    highest = 0.0
    for solved in line_ups:
        if not isinstance(solved, Discharge):
            return solved
        highest = max(highest, solved.bounds[valve])
    return highest


@lru_cache(maxsize=256)
def worst_cases(
    mast: Mast, fluid: Fluid, tanks: tuple[tuple[Release, ...], ...], closed_tests: bool
) -> Mapping[tuple[str, int], WorstBackPressures]:
    """Return the worst back pressures, by valve and by the position of its tank's setting.

    Results are cached, since advice and certificates assess a ship many times.
    """
    return _Search(mast, fluid, tanks).run(closed_tests)


def _envelope(flows: Sequence[tuple[Stream, ...] | Unsolved]) -> tuple[Stream, ...] | Unsolved:
    """Return, for each valve, a stream with the highest of each quantity over the settings."""
    known = []
    for streams in flows:
        if isinstance(streams, OutsideRange | MissingInput):
            return streams
        known.append(streams)
    return tuple(Stream._make(map(max, zip(*of_valve, strict=True))) for of_valve in zip(*known, strict=True))


def _flow(release: Release) -> float:
    return inf if isinstance(release.code, OutsideRange | MissingInput) else sum(stream.flow for stream in release.code)


def _burden(release: Release) -> float:
    """Return a rough measure of the back pressure that a release causes, for ranking.

    A pipe's loss goes with W²·v, and the share that flashes roughly with the logarithm of the tank's pressure.
    """
    return _flow(release) ** 2 * log(equations.relieving_pressure(release.marvs) / equations.ATMOSPHERE)


def _with_setting(line_up: LineUp, tank: int, setting: int) -> LineUp:
    return (*line_up[:tank], setting, *line_up[tank + 1 :])


class _Search:
    def __init__(self, mast: Mast, fluid: Fluid, tanks: tuple[tuple[Release, ...], ...]) -> None:
        self.mast, self.fluid, self.tanks = mast, fluid, tanks
        self.exhaustive = prod(map(len, tanks)) <= MOST_MIXES
        self.enveloped: LineUp = (_ENVELOPE,) * len(tanks)
        self.code = [[each.code for each in tank] for tank in tanks]
        self.rated = [[each.rated for each in tank] for tank in tanks]
        if self.exhaustive:
            self.bases = list(product(*(range(len(tank)) for tank in tanks)))
        else:
            likely = [(0,) * len(tanks)]
            likely += [tuple(tank.index(max(tank, key=rank)) for tank in tanks) for rank in (_flow, _burden)]
            self.bases = list(dict.fromkeys(likely))
            for flows in (*self.code, *self.rated):
                flows.append(_envelope(flows))
        self._loads: dict[tuple[LineUp, bool, str], dict[str, Load] | Unsolved] = {}

    def run(self, closed_tests: bool) -> dict[tuple[str, int], WorstBackPressures]:
        places = [(t, s) for t, tank in enumerate(self.tanks) for s in range(len(tank))]
        beside = {place: bases for place in places if (bases := self._line_ups_for(*place))}
        at_rated = beside if self.exhaustive else {place: [self.enveloped] for place in beside}
        readings = list(self._readings(at_rated)) if closed_tests else []
        found = {}
        for (tank, setting), bases in beside.items():
            code = [self._solve(base, tank, setting, with_bounds=True) for base in bases]
            rated = [self._solve(base, tank, setting, rated=True) for base in at_rated[tank, setting]]
            envelope = None if self.exhaustive else self._solve(self.enveloped, tank, setting, with_bounds=True)
            taken = [reading for reading in readings if reading.line_up[tank] in (setting, _ENVELOPE)]
            for valve in self.tanks[tank][setting].valves:
                worst = max(code, key=lambda solved: pressure_at(solved, valve))
                worst_rated = max(rated, key=lambda solved: pressure_at(solved, valve))
                closed = self._closed_test(taken, valve) if closed_tests else None
                found[valve, setting] = WorstBackPressures(worst, tuple(code), worst_rated, closed, envelope)
        return found

    def _carries(self, line_up: LineUp) -> bool:
        return any(tank[setting].carried for tank, setting in zip(self.tanks, line_up, strict=True))

    def _line_ups_for(self, tank: int, setting: int) -> list[LineUp]:
        """Return the line-ups to put this tank into, at this setting. In each, some tank may carry the cargo."""
        if self.exhaustive:
            return [base for base in self.bases if base[tank] == setting and self._carries(base)]
        found = []
        for base in self.bases:
            if self._carries(_with_setting(base, tank, setting)):
                found.append(base)
                continue
            for other, releases in enumerate(self.tanks):
                found += [
                    _with_setting(base, other, s) for s, each in enumerate(releases) if each.carried and other != tank
                ]
        return list(dict.fromkeys(found))

    def _streams(self, tank: int, setting: int, rated: bool, closed: str) -> Streams | Unsolved:
        streams = (self.rated if rated else self.code)[tank][setting]
        if isinstance(streams, OutsideRange | MissingInput):
            return streams
        by_valve = dict(zip(self.tanks[tank][0].valves, streams, strict=True))
        by_valve.pop(closed, None)
        return by_valve

    def _cached_loads(self, line_up: LineUp, rated: bool, closed: str) -> dict[str, Load] | Unsolved:
        if (key := (line_up, rated, closed)) not in self._loads:
            self._loads[key] = self._all_loads(line_up, rated, closed)
        return self._loads[key]

    def _all_loads(self, line_up: LineUp, rated: bool, closed: str) -> dict[str, Load] | Unsolved:
        valves: Streams = {}
        for tank, setting in enumerate(line_up):
            streams = self._streams(tank, setting, rated, closed)
            if not isinstance(streams, dict):
                return streams
            valves |= streams
        return section_loads(self.mast, self.fluid, valves, self.mast.sections, {})

    def _solve(
        self, base: LineUp, tank: int, setting: int, *, rated: bool = False, closed: str = "", with_bounds: bool = False
    ) -> Solved:
        """Solve the line-up `base` with this tank at this setting.

        Only the sections between this tank's valves and the exit are solved, since no others differ from the base or
        matter.
        """
        loaded = self._cached_loads(base, rated, closed)
        if isinstance(loaded, OutsideRange | MissingInput):  # perhaps only for the setting that is replaced
            loaded = self._cached_loads(base := _with_setting(base, tank, setting), rated, closed)
        if isinstance(loaded, OutsideRange | MissingInput):
            return loaded
        loads, sections = loaded, sections_from(self.mast, self.tanks[tank][0].valves)
        if base[tank] != setting:
            own = self._streams(tank, setting, rated, closed)
            if not isinstance(own, dict):
                return own
            loads = section_loads(self.mast, self.fluid, own, sections, loads)
        try:
            return work_upstream(sections, loads, with_bounds=with_bounds)
        except OutsideRange as error:
            return error.with_traceback(None)

    def _readings(self, beside: Mapping[tuple[int, int], list[LineUp]]) -> Iterator[_Reading]:
        """Yield the readings of procedure 2.10, with each valve of the mast closed in turn."""
        for closed, (tank, setting) in product(self.mast.valves, beside):
            release = self.tanks[tank][setting]
            for base in beside[tank, setting]:
                solved = self._solve(base, tank, setting, rated=True, closed=closed, with_bounds=not self.exhaustive)
                for valve in release.valves:
                    highest = pressure_at(solved, valve)
                    if isinstance(solved, Discharge) and not self.exhaustive:
                        highest = solved.bounds[valve]
                    share = (highest - equations.ATMOSPHERE) / release.marvs
                    yield _Reading(closed, _with_setting(base, tank, setting), valve, solved, share)

    def _closed_test(self, readings: list[_Reading], valve: str) -> ClosedValveTest | Unsolved:
        worst = max(readings, key=attrgetter("share"))
        if not isinstance(worst.solved, Discharge):
            return worst.solved
        own = [reading for reading in readings if reading.closed == valve]
        pressure = max(pressure_at(reading.solved, valve) for reading in own if reading.valve == valve)
        others = max((reading.share for reading in own if reading.valve != valve), default=0.0)
        return ClosedValveTest(pressure, others, len(self.mast.valves) - 1, worst.share)
