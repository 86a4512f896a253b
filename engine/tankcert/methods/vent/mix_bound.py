"""An upper bound on the back pressure that holds for every mix of the tanks' cargoes and settings.

It is worked upstream from the mast's exit, as a single mix is, with the bound of `section_bound.py` for each section.
"""

from collections.abc import Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.vent import equations
from tankcert.methods.vent.line_ups import MissingInput, Unsolved
from tankcert.methods.vent.mixed_cargoes import Choices, LoadedTank
from tankcert.methods.vent.network import ATMOSPHERE, Mast, Section, sections_from
from tankcert.methods.vent.section_bound import SectionBound

_FEW_TANKS = 3
"""Where more tanks than this feed a section, one tank's setting matters little, and one bound serves all settings."""


class Bound(NamedTuple):
    """An upper bound on the pressures along a path, for every mix."""

    pressures: Mapping[str, float]
    """At each node, an absolute pressure that no mix exceeds."""
    heaviest: tuple[LoadedTank, ...]
    """The holdings that set the bound in some section, from the mast upstream. The worst mix is likely among them."""


class MixBounds:
    """The bounds on one mast at Code flow."""

    def __init__(self, mast: Mast, choices: Choices) -> None:
        self._mast, self._choices = mast, choices

    def at_valves_of(self, own: tuple[LoadedTank, ...]) -> Bound | Unsolved:
        """Bound the pressures from a tank's valves to the exit, with that tank limited to the holdings `own`."""
        choices = tuple(own if holdings[0].tank == own[0].tank else holdings for holdings in self._choices)
        if unsolved := _first_unsolved(choices):
            return unsolved
        path = sections_from(self._mast, own[0].release.valves)
        if _first_unsolved(self._choices):  # Only another setting of this very tank cannot be solved.
            bounds = self._section_bounds(self._mast.sections, choices, {})
        elif choices == self._choices:  # The tank has only one setting.
            bounds = self._general
        else:
            near = [section for section in path if len(self._general[section.start].supplies) <= _FEW_TANKS]
            bounds = self._section_bounds(near, choices, self._general)
        try:
            return _work_upstream(path, bounds)
        except OutsideRange as error:
            return error.with_traceback(None)

    @cached_property
    def _general(self) -> dict[str, SectionBound]:
        """The bound of every section with every tank free to hold anything, by the node at which it starts."""
        return self._section_bounds(self._mast.sections, self._choices, {})

    def _section_bounds(
        self, sections: Sequence[Section], choices: Choices, others: Mapping[str, SectionBound]
    ) -> dict[str, SectionBound]:
        bounds = dict(others)
        by_valve = {valve: holdings for holdings in choices for valve in holdings[0].release.valves}
        for section in reversed(sections):
            if section.start in by_valve:
                bounds[section.start] = SectionBound.after_valve(section, by_valve[section.start])
            else:
                feeders = [bounds[start] for start in self._mast.feeders[section.start]]
                bounds[section.start] = SectionBound.after_junction(section, feeders)
        return bounds


def _first_unsolved(choices: Choices) -> Unsolved | None:
    flows = (holding.release.code for holdings in choices for holding in holdings)
    return next((each for each in flows if isinstance(each, OutsideRange | MissingInput)), None)


def _work_upstream(path: Sequence[Section], bounds: Mapping[str, SectionBound]) -> Bound:
    pressures = {ATMOSPHERE: equations.ATMOSPHERE}
    heaviest: list[LoadedTank] = []
    for section in path:
        bound, downstream = bounds[section.start], pressures[section.end]
        if section.end != ATMOSPHERE:
            downstream += bounds[section.end].gain_in_velocity_head(bound, downstream)
        pressures[section.start], holdings = bound.inlet_pressure(downstream)
        heaviest += holdings
    return Bound(pressures, tuple(dict.fromkeys(heaviest)))
