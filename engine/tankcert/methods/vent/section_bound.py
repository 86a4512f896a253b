"""An upper bound on the inlet pressure of one section of a mast, for every mix of the tanks' cargoes and settings.

With W the mass flow in the section, A its area, K its resistance and V the volume flow, equation (5) reads

    p_i − p_e = W·F/A²,  where  F = (K/4 + 1)·V(p_e) + (K/4 − 1)·V(p_i).

W and F are sums over the tanks. For any positive W* and F*, the inequality of the arithmetic and geometric means gives

    W·F ≤ W*·F*·(W/W* + F/F*)²/4.

The sum in brackets is greatest when each tank takes the holding with the highest score, w/W* + f/F*. So the bound
costs one look at each holding, however many mixes there are.

A tank's part f also depends on its share of the fire's heat, and so on the other tanks' flows. But the whole heat is
the same for every mix. So a common volume for each joule is counted once, for the whole heat. Only what a cargo
makes beyond that is counted in f, at the worse end of the range of heat that its stream can receive. The ends are the
worst only for a convex curve, and streams of one cargo join. So an allowance covers any concavity, which comes when a
cargo dries out.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from math import inf, pi
from operator import add
from typing import NamedTuple

from tankcert.common.roots import NoRoot, first_crossing
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.line_ups import MissingInput
from tankcert.methods.vent.mixed_cargoes import LoadedTank
from tankcert.methods.vent.network import Section
from tankcert.methods.vent.volume_curve import VolumeCurve

_TOLERANCE = 10.0
"""In pascals. It is added to each root, so that rounding cannot take the bound below the true figure."""
_CHOKING_ROUNDS = 2
"""How often the lowest exit pressure is worked out again, at the pressure that the last round gave."""


class _Feed(NamedTuple):
    """What one holding sends through the section."""

    holding: LoadedTank
    fluid: Fluid
    flow: float
    enthalpy: float
    choking_velocity: float


class _Supply(NamedTuple):
    """All that one tank can send through the section, and the range of heat, in J/kg, that it has received before."""

    feeds: list[_Feed]
    least_heat: float
    most_heat: float


class _Term(NamedTuple):
    """A part of F: the whole heat's, and for each tank and feed the rest for each kg, at both ends of its heat."""

    of_heat: float
    when_coolest: list[list[float]]
    when_hottest: list[list[float]]

    def plus(self, other: _Term) -> _Term:
        def added(ours: list[list[float]], theirs: list[list[float]]) -> list[list[float]]:
            return [list(map(add, *of_tank)) for of_tank in zip(ours, theirs, strict=True)]

        coolest, hottest = added(self.when_coolest, other.when_coolest), added(self.when_hottest, other.when_hottest)
        return _Term(self.of_heat + other.of_heat, coolest, hottest)


class _Loss(NamedTuple):
    pressure_drop: float
    lowest_exit_pressure: float
    """A mix with the highest score chokes at this pressure or above. One that chokes lower has less flow."""
    heaviest: tuple[LoadedTank, ...]
    """Each tank's holding with the highest score."""


def _supply_of_valve(valve: str, holdings: Sequence[LoadedTank]) -> _Supply:
    feeds = []
    for holding in holdings:
        streams = holding.release.code
        assert not isinstance(streams, OutsideRange | MissingInput)
        stream = streams[holding.release.valves.index(valve)]
        feeds.append(_Feed(holding, holding.fluid, stream.flow, stream.enthalpy, stream.choking_velocity))
    return _Supply(feeds, 0.0, 0.0)


def _joined(one: _Supply, other: _Supply) -> _Supply:
    """Join two streams from the same tank. Their heats mix, so the result lies between them."""
    pairs = zip(one.feeds, other.feeds, strict=True)
    feeds = [feed._replace(flow=feed.flow + more.flow) for feed, more in pairs]
    return _Supply(feeds, min(one.least_heat, other.least_heat), max(one.most_heat, other.most_heat))


class SectionBound:
    """The highest inlet pressure that one section can need, whatever the tanks that feed it hold."""

    def __init__(self, section: Section, supplies: dict[str, _Supply], upstream_heat: float) -> None:
        self.section, self.supplies, self.upstream_heat = section, supplies, upstream_heat
        self.area = pi * section.bore**2 / 4
        self.own_heat = equations.FIRE_HEAT_FLUX * section.heated_area
        self.least_flow = sum(min(feed.flow for feed in supply.feeds) for supply in supplies.values())
        self.most_flow = sum(max(feed.flow for feed in supply.feeds) for supply in supplies.values())
        self._terms: dict[tuple[float, float, bool], _Term] = {}
        self._results: dict[float, tuple[float, tuple[LoadedTank, ...]]] = {}

    @classmethod
    def after_valve(cls, section: Section, holdings: Sequence[LoadedTank]) -> SectionBound:
        """Return the bound for a section that starts at a valve of the tank with these holdings."""
        return cls(section, {holdings[0].tank: _supply_of_valve(section.start, holdings)}, 0.0)

    @classmethod
    def after_junction(cls, section: Section, feeders: Sequence[SectionBound]) -> SectionBound:
        """Return the bound for a section into which the sections of `feeders` flow."""
        supplies: dict[str, _Supply] = {}
        for feeder in feeders:
            for tank, (feeds, least, most) in feeder.supplies.items():
                least += feeder.own_heat / feeder.most_flow
                most += feeder.own_heat / feeder.least_flow
                arriving = _Supply(feeds, least, most)
                supplies[tank] = _joined(supplies[tank], arriving) if tank in supplies else arriving
        return cls(section, supplies, sum(feeder.upstream_heat + feeder.own_heat for feeder in feeders))

    def inlet_pressure(self, downstream: float) -> tuple[float, tuple[LoadedTank, ...]]:
        """Return the bound on the inlet pressure and the holdings that set it, given the bound downstream."""
        if downstream not in self._results:
            self._results[downstream] = self._inlet_pressure(downstream)
        return self._results[downstream]

    def gain_in_velocity_head(self, feeder: SectionBound, pressure: float) -> float:
        """Bound what a wider pipe that feeds this section must add to the pressure at this section's inlet."""
        if self.section.bore >= feeder.section.bore * (1 - 1e-6):
            return 0.0
        half_the_volume = self._term(min(pressure, self._tank_pressure), 0.5, at_exit=False)
        velocity_head = self._product_bound(half_the_volume).pressure_drop
        least_share = feeder.least_flow / (feeder.least_flow + self.most_flow - feeder.most_flow)
        least_velocity_ratio = least_share * self.area / feeder.area
        return velocity_head * (1 - least_velocity_ratio**2)

    def _inlet_pressure(self, downstream: float) -> tuple[float, tuple[LoadedTank, ...]]:
        """Compute `inlet_pressure` without the cache.

        Close to choking, equation (5) gives more from a lower exit pressure. It is convex in that pressure, so it is
        enough to try the highest exit pressure and the lowest.
        """
        exit_pressure = max(downstream, self._highest_choking_pressure())
        if exit_pressure >= self._tank_pressure:
            return max(downstream, self._tank_pressure), ()
        inlet_pressure = self._root(exit_pressure, exit_pressure)
        loss = self._loss(exit_pressure, inlet_pressure)
        heaviest = loss.heaviest
        for _ in range(_CHOKING_ROUNDS):
            lower = max(loss.lowest_exit_pressure, equations.ATMOSPHERE)
            if lower >= exit_pressure:
                break
            exit_pressure, loss = lower, self._loss(lower, inlet_pressure)
            if exit_pressure + loss.pressure_drop > inlet_pressure:
                inlet_pressure = self._root(exit_pressure, inlet_pressure)
                heaviest += loss.heaviest
        return inlet_pressure, heaviest

    def _all_feeds(self) -> Iterator[_Feed]:
        return (feed for supply in self.supplies.values() for feed in supply.feeds)

    @cached_property
    def _tank_pressure(self) -> float:
        """The highest of the tanks' pressures, which no pressure in the section can pass."""
        return equations.relieving_pressure(max(feed.holding.release.marvs for feed in self._all_feeds()))

    def _highest_choking_pressure(self) -> float:
        """Apply equation (6). Tanks that hold the same cargo all take the highest of their velocities."""
        fastest: dict[Fluid, float] = {}
        for feed in self._all_feeds():
            fastest[feed.fluid] = max(feed.choking_velocity, fastest.get(feed.fluid, 0.0))
        momenta = (max(feed.flow * fastest[feed.fluid] for feed in s.feeds) for s in self.supplies.values())
        return sum(momenta) / self.area

    def _root(self, exit_pressure: float, low: float) -> float:
        """Return the least inlet pressure from `low` up that covers the loss, or the tank's if none does."""

        def surplus(pressure: float) -> float:
            return pressure - exit_pressure - self._loss(exit_pressure, pressure).pressure_drop

        # The bracket starts just above the exit, since a section with no loss at all has a false root there.
        try:
            crossing = first_crossing(surplus, low + _TOLERANCE, self._tank_pressure, growth=1.25, tolerance=_TOLERANCE)
        except NoRoot as error:
            return error.high
        return min(crossing.value + _TOLERANCE, crossing.at_most)

    def _term(self, pressure: float, weight: float, *, at_exit: bool) -> _Term:
        """Bound `weight` times the volume flow at one end of the section."""
        if (key := (pressure, weight, at_exit)) in self._terms:
            return self._terms[key]
        added = (self.own_heat / self.most_flow, self.own_heat / self.least_flow) if at_exit else (0.0,)
        curves = {
            fluid: VolumeCurve(fluid, pressure, coolest + added[0], hottest + added[-1])
            for fluid, (coolest, hottest) in self._inlet_enthalpies.items()
        }
        growth = self._common_growth(curves, added)
        allowances = {fluid: curve.concavity(weight) for fluid, curve in curves.items()}

        def rests(feeds: Sequence[_Feed], heat: float) -> list[float]:
            return [
                weight * (curves[feed.fluid].volume(feed.enthalpy + heat) - growth * heat) + allowances[feed.fluid]
                for feed in feeds
            ]

        def per_kg(feeds: Sequence[_Feed], heat: float) -> list[float]:
            """Return each feed's rest after `heat`. At the exit, the worse end of the section's own heat is added."""
            if not at_exit:
                return rests(feeds, heat)
            return list(map(max, rests(feeds, heat + added[0]), rests(feeds, heat + added[-1])))

        heat = self.upstream_heat + (self.own_heat if at_exit else 0.0)
        self._terms[key] = _Term(
            weight * growth * heat,
            [per_kg(supply.feeds, supply.least_heat) for supply in self.supplies.values()],
            [per_kg(supply.feeds, supply.most_heat) for supply in self.supplies.values()],
        )
        return self._terms[key]

    @cached_property
    def _inlet_enthalpies(self) -> dict[Fluid, tuple[float, float]]:
        """The lowest and the highest enthalpy with which each cargo can enter the section."""
        found: dict[Fluid, tuple[float, float]] = {}
        for feeds, least_heat, most_heat in self.supplies.values():
            for feed in feeds:
                coolest, hottest = found.get(feed.fluid, (inf, -inf))
                found[feed.fluid] = (
                    min(coolest, feed.enthalpy + least_heat),
                    max(hottest, feed.enthalpy + most_heat),
                )
        return found

    def _common_growth(self, curves: Mapping[Fluid, VolumeCurve], added: Sequence[float]) -> float:
        """Return the volume that a joule makes in the heaviest feeds. Any value gives a bound, and this a close one."""
        expansion = heat_range = 0.0
        for feeds, least_heat, most_heat in self.supplies.values():
            cool, hot = least_heat + added[0], most_heat + added[-1]
            heaviest = max(feeds, key=lambda feed: feed.flow**2 * curves[feed.fluid].volume(feed.enthalpy + cool))
            volume = curves[heaviest.fluid].volume
            expansion += heaviest.flow * (volume(heaviest.enthalpy + hot) - volume(heaviest.enthalpy + cool))
            heat_range += heaviest.flow * (hot - cool)
        return expansion / heat_range if heat_range > 1.0 else 0.0

    def _loss(self, exit_pressure: float, inlet_pressure: float) -> _Loss:
        """Bound the right-hand side of equation (5)."""
        leaving = self._term(exit_pressure, self.section.resistance / 4 + 1, at_exit=True)
        entering = self._term(inlet_pressure, self.section.resistance / 4 - 1, at_exit=False)
        return self._product_bound(leaving.plus(entering))

    def _product_bound(self, term: _Term) -> _Loss:
        """Bound W·F/A², where `term` is F."""
        tanks, heat_term = [supply.feeds for supply in self.supplies.values()], term.of_heat
        parts = [
            [feed.flow * max(cool, hot) for feed, cool, hot in zip(*of_tank, strict=True)]
            for of_tank in zip(tanks, term.when_coolest, term.when_hottest, strict=True)
        ]
        most_f = sum(map(max, parts)) + heat_term
        if most_f <= 0:
            return _Loss(0.0, equations.ATMOSPHERE, ())
        total, heaviest, choking_per_score = 0.0, [], inf
        for feeds, own_parts in zip(tanks, parts, strict=True):
            scores = [feed.flow / self.most_flow + part / most_f for feed, part in zip(feeds, own_parts, strict=True)]
            total += max(scores)
            heaviest.append(feeds[scores.index(max(scores))].holding)
            for feed, score in zip(feeds, scores, strict=True):
                if score > 0:
                    choking_per_score = min(choking_per_score, feed.flow * feed.choking_velocity / score)
        product = self.most_flow * most_f * (total + heat_term / most_f) ** 2 / 4
        return _Loss(product / self.area**2, total * choking_per_score / self.area, tuple(heaviest))
