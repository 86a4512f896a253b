"""The pipes as trees of sections (procedure 2.1): from each tank to its valves, and from the valves to each mast."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from math import fsum, isclose

from tankcert.methods.vent import equations

ATMOSPHERE = "atmosphere"


@dataclass(frozen=True, slots=True)
class Pipe:
    """One pipe of a record, in SI units."""

    index: int
    """Its position in the record's list of pipes."""
    start: str
    end: str
    bore: float
    length: float
    fittings: Mapping[str, int] = field(hash=False)
    extra_k: float
    heated_area: float

    def __post_init__(self) -> None:
        # A pipe is a key in the caches of results, so a later change to the record must not reach it.
        object.__setattr__(self, "fittings", dict(self.fittings))

    @property
    def fittings_k(self) -> float:
        return fsum(equations.LOSS_COEFFICIENTS[name] * count for name, count in self.fittings.items()) + self.extra_k


@dataclass(frozen=True, slots=True, eq=False)
class Section:
    """Consecutive pipes of one bore with no junction between them, so that cutting a pipe in two changes nothing."""

    pipes: tuple[Pipe, ...]
    start: str
    end: str
    bore: float
    length: float
    resistance: float
    """4f·L/D + ΣN."""
    heated_area: float

    @classmethod
    def of(cls, pipes: Sequence[Pipe]) -> Section:
        bore, length = pipes[0].bore, fsum(pipe.length for pipe in pipes)
        resistance = equations.pipe_friction(length, bore) + fsum(pipe.fittings_k for pipe in pipes)
        area = fsum(pipe.heated_area for pipe in pipes)
        return cls(tuple(pipes), pipes[0].start, pipes[-1].end, bore, length, resistance, area)

    @property
    def name(self) -> str:
        return f"{self.start} to {self.end}"


@dataclass(frozen=True, slots=True, eq=False)
class Mast:
    """The tree of discharge sections that ends at one exit."""

    sections: tuple[Section, ...]
    """From the exit upstream: each section comes after the one that it flows into."""
    valves: tuple[str, ...]
    feeders: Mapping[str, tuple[str, ...]]
    """For each junction, the starts of the sections that flow into it."""

    @property
    def name(self) -> str:
        return self.sections[0].start


@dataclass(frozen=True, slots=True)
class Network:
    """All the sections of a vent system, by valve and by mast."""

    inlets: Mapping[str, tuple[Section, ...]]
    """For each valve, the sections from its tank to it."""
    outlets: Mapping[str, tuple[Section, ...]]
    """For each valve, the sections from it to the atmosphere."""
    masts: tuple[Mast, ...]


# Equal pipes give the very same section and mast, so that what was solved for one record is found again for the next.
@lru_cache(maxsize=4096)
def _section(pipes: tuple[Pipe, ...]) -> Section:
    return Section.of(pipes)


@lru_cache(maxsize=256)
def _mast(sections: tuple[Section, ...]) -> Mast:
    feeders: dict[str, tuple[str, ...]] = {}
    for section in sections:
        feeders[section.end] = (*feeders.get(section.end, ()), section.start)
    return Mast(sections, tuple(sorted(section.start for section in sections if section.start not in feeders)), feeders)


def sections_from(mast: Mast, valves: tuple[str, ...]) -> tuple[Section, ...]:
    """Return the sections between these valves and the exit, in the mast's order."""
    reached = set(valves)
    for section in reversed(mast.sections):
        if section.start in reached:
            reached.add(section.end)
    return tuple(section for section in mast.sections if section.start in reached)


def build_network(pipes: Sequence[Pipe], tanks: Sequence[str], valves: Sequence[str]) -> Network:
    """Join pipes into sections and masts. Each walk ends, since `topology.check_network` has refused any loop."""
    fixed = {*tanks, *valves, ATMOSPHERE}
    sections = _join_into_sections(pipes, fixed)
    into: dict[str, list[Section]] = {}
    for section in sections:
        into.setdefault(section.end, []).append(section)
    out_of = {section.start: section for section in sections}
    return Network(
        inlets={valve: _path_from_tank(valve, into, fixed) for valve in valves},
        outlets={valve: _path_to_atmosphere(valve, out_of) for valve in valves},
        masts=tuple(_mast_ending_in(last, into, fixed) for last in into.get(ATMOSPHERE, ())),
    )


def _join_into_sections(pipes: Sequence[Pipe], fixed: set[str]) -> list[Section]:
    """Return the sections. Each ends at a junction, at a change of bore, or at one of the `fixed` nodes."""
    leaving: dict[str, list[Pipe]] = {}
    entering: dict[str, list[Pipe]] = {}
    for pipe in sorted(pipes, key=lambda pipe: (pipe.start, pipe.end)):
        leaving.setdefault(pipe.start, []).append(pipe)
        entering.setdefault(pipe.end, []).append(pipe)

    def passes_through(node: str) -> bool:
        if node in fixed or len(leaving[node]) != 1 or len(entering[node]) != 1:
            return False
        return isclose(leaving[node][0].bore, entering[node][0].bore, rel_tol=1e-6)

    sections = []
    for first in (pipe for node, group in leaving.items() if not passes_through(node) for pipe in group):
        run = [first]
        while passes_through(run[-1].end):
            run += leaving[run[-1].end]
        sections.append(_section(tuple(run)))
    return sections


def _path_from_tank(valve: str, into: Mapping[str, list[Section]], fixed: set[str]) -> tuple[Section, ...]:
    path = [into[valve][0]]
    while path[-1].start not in fixed:
        path.append(into[path[-1].start][0])
    return tuple(reversed(path))


def _path_to_atmosphere(valve: str, out_of: Mapping[str, Section]) -> tuple[Section, ...]:
    path = [out_of[valve]]
    while path[-1].end != ATMOSPHERE:
        path.append(out_of[path[-1].end])
    return tuple(path)


def _mast_ending_in(last: Section, into: Mapping[str, list[Section]], fixed: set[str]) -> Mast:
    tree = [last]
    for section in tree:  # The list grows as it is read, so the tree is walked breadth first.
        if section.start not in fixed:
            tree += into[section.start]
    return _mast(tuple(tree))
