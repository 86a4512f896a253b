"""Finds the mix of cargoes and settings on a mast that is worst for each valve.

Where the mixes are few, every one is solved. Where they are many, a search finds a bad one, which can fail the ship.
Only the bound of `mix_bound.py`, which covers them all, can then pass it.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache, lru_cache
from itertools import product
from math import inf, prod
from typing import NamedTuple, TypeVar

from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.vent.discharge import Discharge, Stream
from tankcert.methods.vent.integrated import integrate
from tankcert.methods.vent.line_ups import ClosedValveTest, MissingInput, Solved, Unsolved, highest_bound, pressure_at
from tankcert.methods.vent.mix_bound import Bound, MixBounds
from tankcert.methods.vent.mixed_cargoes import Choices, Holdings, LoadedTank, closed_valve_tests, solve_mix
from tankcert.methods.vent.network import Mast, Section, sections_from

T = TypeVar("T")

MOST_MIXES = 64
"""Up to this many mixes on a mast, every one is solved."""
MOST_CLOSED_VALVE_TESTS = 160
"""With an unbalanced valve on the mast, each mix is solved again for each valve. This limits mixes times valves."""
_SEARCH_ROUNDS = 2


class Mix(NamedTuple):
    """The worst of the solved states in which the tanks on a valve's mast hold different cargoes."""

    holdings: Holdings
    code: Solved
    closed: ClosedValveTest | Unsolved | None
    """Each figure is the highest of all those states."""
    all_solved: tuple[Solved, ...]


class WorstMix(NamedTuple):
    """What different cargoes on the mast mean for one valve at one setting of its tank."""

    cargo: str
    """What the valve's own tank holds in the worst state."""
    mix: Mix | None
    """None if no state that was solved is worse than one cargo throughout, which is a case of its own."""
    bound: float | Unsolved
    """An absolute pressure that no mix exceeds, with these pipes or shorter ones."""
    is_exhaustive: bool


class _State(NamedTuple):
    """One mix as one valve sees it."""

    holdings: Holdings
    code: Solved
    closed: ClosedValveTest | Unsolved | None = None

    @property
    def is_mixed(self) -> bool:
        return _cargo_count(self.holdings) > 1


def _cargo_count(holdings: Iterable[LoadedTank]) -> int:
    return len({holding.fluid for holding in holdings})


@lru_cache(maxsize=64)
def worst_mixes(
    mast: Mast, choices: Choices, unbalanced: frozenset[str], integrated: bool
) -> Mapping[tuple[str, str | None], WorstMix]:
    """Return the worst mix for each valve and setting. It is cached, as searches judge a ship many times over."""
    if len(choices) < 2 or _cargo_count(holding for holdings in choices for holding in holdings) < 2:
        return {}
    count = prod(map(len, choices))
    tests = 0 if unbalanced.isdisjoint(mast.valves) else count * len(mast.valves)
    if count <= MOST_MIXES and tests <= MOST_CLOSED_VALVE_TESTS:
        return dict(_solve_all(mast, choices, unbalanced, integrated))
    return dict(_search_and_bound(mast, choices, unbalanced, integrated))


def _solve_all(
    mast: Mast, choices: Choices, unbalanced: frozenset[str], integrated: bool
) -> Iterator[tuple[tuple[str, str | None], WorstMix]]:
    states: dict[tuple[int, str, str | None], list[_State]] = {}
    for holdings in product(*choices):
        closed = {} if unbalanced.isdisjoint(mast.valves) else closed_valve_tests(mast, holdings)
        whole_mast = solve_mix(mast, holdings, mast.sections, with_bounds=True)
        for place, own in enumerate(holdings):
            code = whole_mast
            if not isinstance(code, Discharge):  # The cause may lie in a branch that this tank does not use.
                code = solve_mix(mast, holdings, sections_from(mast, own.release.valves), with_bounds=True)
            for valve in own.release.valves:
                state = _State(holdings, code, closed[valve] if valve in unbalanced else None)
                states.setdefault((place, valve, own.setting), []).append(state)
    for (place, valve, setting), of_valve in states.items():
        if mix := _mix_if_worse(mast, valve, of_valve, integrated):
            bound = highest_bound(mix.all_solved, valve)
            yield (valve, setting), WorstMix(mix.holdings[place].fluid.name, mix, bound, is_exhaustive=True)


def _search_and_bound(
    mast: Mast, choices: Choices, unbalanced: frozenset[str], integrated: bool
) -> Iterator[tuple[tuple[str, str | None], WorstMix]]:
    bounds = MixBounds(mast, choices)
    for place, holdings in enumerate(choices):
        for setting in dict.fromkeys(holding.setting for holding in holdings):
            at_setting = tuple(holding for holding in holdings if holding.setting == setting)
            narrowed, valves = _replaced(choices, place, at_setting), holdings[0].release.valves
            bound = bounds.at_valves_of(at_setting)
            search = _Search(mast, narrowed, valves, bound)
            for valve in valves:
                states = search.states_tried(valve)
                worst = _worst(states, valve)
                mix = _mix_if_worse(mast, valve, states, integrated)
                if mix and valve in unbalanced:
                    mix = mix._replace(closed=closed_valve_tests(mast, mix.holdings)[valve])
                cargo = (mix.holdings if mix else worst.holdings)[place].fluid.name
                highest = bound.pressures[valve] if isinstance(bound, Bound) else bound
                yield (valve, setting), WorstMix(cargo, mix, highest, is_exhaustive=False)


def _replaced(items: tuple[T, ...], place: int, item: T) -> tuple[T, ...]:
    return (*items[:place], item, *items[place + 1 :])


class _Search:
    """A search for a bad mix, which changes one tank at a time among the holdings that are likeliest to be worst."""

    def __init__(self, mast: Mast, choices: Choices, valves: tuple[str, ...], bound: Bound | Unsolved) -> None:
        sections = sections_from(mast, valves)
        self._solve: Callable[[Holdings], Solved] = cache(lambda holdings: solve_mix(mast, holdings, sections))
        self._likeliest = choices
        if isinstance(bound, Bound):
            self._likeliest = tuple(_likeliest(holdings, bound) for holdings in choices)

    def states_tried(self, valve: str) -> list[_State]:
        best = tuple(holdings[0] for holdings in self._likeliest)
        tried = {best: self._solve(best)}
        for _ in range(_SEARCH_ROUNDS):
            for place, holdings in enumerate(self._likeliest):
                for holding in holdings:
                    trial = _replaced(best, place, holding)
                    tried[trial] = self._solve(trial)
                    if pressure_at(tried[trial], valve) > pressure_at(tried[best], valve):
                        best = trial
        return [_State(holdings, solved) for holdings, solved in tried.items()]


def _likeliest(holdings: Sequence[LoadedTank], bound: Bound) -> tuple[LoadedTank, ...]:
    """Return those of a tank's holdings that set the bound, and those with the most flow and choking pressure."""

    def streams(holding: LoadedTank) -> tuple[Stream, ...]:
        assert not isinstance(holding.release.code, OutsideRange | MissingInput)
        return holding.release.code

    def flow(holding: LoadedTank) -> float:
        return sum(stream.flow for stream in streams(holding))

    def choking(holding: LoadedTank) -> float:
        return flow(holding) * streams(holding)[0].choking_velocity

    heaviest = [holding for holding in bound.heaviest if holding in holdings]
    return tuple(dict.fromkeys([*heaviest, max(holdings, key=flow), max(holdings, key=choking)]))


def _worst(states: Iterable[_State], valve: str) -> _State:
    return max(states, key=lambda state: pressure_at(state.code, valve))


def _mix_if_worse(mast: Mast, valve: str, states: Sequence[_State], integrated: bool) -> Mix | None:
    """Return the worst of the states with different cargoes, if they exceed one cargo throughout in any figure."""
    mixed = [state for state in states if state.is_mixed]
    if not mixed:
        return None
    path = sections_from(mast, (valve,))[::-1]

    def highest(some: Sequence[_State]) -> list[float]:
        return list(map(max, zip(*(_figures(state, valve, path, integrated) for state in some), strict=True)))

    if unmixed := [state for state in states if not state.is_mixed]:
        pairs = zip(highest(mixed), highest(unmixed), strict=True)
        if all(with_mix <= without and with_mix < inf for with_mix, without in pairs):
            return None
    worst = _worst(mixed, valve)
    closed = _highest_test([state.closed for state in mixed if state.closed is not None])
    return Mix(worst.holdings, worst.code, closed, tuple(state.code for state in mixed))


def _figures(state: _State, valve: str, path: Sequence[Section], integrated: bool) -> list[float]:
    """Return every figure of a state that a rule judges. One that is not known counts as infinite."""
    code, closed = state.code, state.closed
    figures = [pressure_at(code, valve), code.bounds.get(valve, 0.0) if isinstance(code, Discharge) else inf]
    if closed is not None:
        figures += [closed.pressure, closed.worst_share] if isinstance(closed, ClosedValveTest) else [inf, inf]
    if integrated:
        figures.append(pressure_at(integrate(code, path), valve))
    return figures


def _highest_test(tests: Sequence[ClosedValveTest | Unsolved]) -> ClosedValveTest | Unsolved | None:
    """Combine closed-valve tests into one that has the highest of each figure."""
    solved = []
    for test in tests:
        if not isinstance(test, ClosedValveTest):
            return test
        solved.append(test)
    return ClosedValveTest._make(map(max, zip(*solved, strict=True))) if solved else None
