"""The components of a `cargo` record: what is wrong with them, and the fluids by which they are judged."""

from collections.abc import Iterator
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.units import to_si
from tankcert.fluids.blending import blend, moles_in_unit
from tankcert.fluids.catalogue import product_name
from tankcert.fluids.components import Impurity, identify_component, is_total
from tankcert.fluids.fluid import Fluid, OutsideRange
from tankcert.fluids.names import spelling_hint, variant_name
from tankcert.fluids.traces import treatment_text, without_traces
from tankcert.fluids.unknown_fluid import UnknownFluid
from tankcert.records.entry import Data, Problem, quoted

_FURTHEST_FROM_100 = 2.0
"""In percentage points. A rule raises a doubt at a much smaller difference."""
_MINOR_SHARE = 5.0
"""Percent. Up to here, which isomer a component is changes the Code capacity by less than 1 %."""
_HIGHEST_DETECTION_LIMIT = 0.5
"""Percent. A record keeps the figure without its "<", so any line up to here may have been a limit."""
_TYPICAL_LIQUID_DENSITY = 800.0
_WHICH_VOLUME = (
    'is "volume": of liquid or of gas? They differ by several points; write "liquid volume" or "gas volume", as the '
    "laboratory states"
)


class AnalysisLine(NamedTuple):
    """One component of a laboratory's analysis."""

    position: int
    typed: str
    meaning: tuple[str, ...] | Impurity
    """The shipped substances that the typed name may mean, or an impurity. Empty if the name is not known."""
    percent: float

    @property
    def isomers(self) -> tuple[str, ...]:
        return () if isinstance(self.meaning, Impurity) else self.meaning


def _lines(data: Data) -> list[AnalysisLine]:
    """Return the components, without the total and those at zero."""
    lines = [
        AnalysisLine(i, each["name"], identify_component(each["name"]), to_si(each["fraction"], "percent"))
        for i, each in enumerate(data.get("components", ()))
        if not is_total(each["name"])
    ]
    by_name = {line.isomers[0] for line in lines if len(line.isomers) == 1}
    return [_narrowed(line, by_name) for line in lines if line.percent > 0]


def _narrowed(line: AnalysisLine, by_name: set[str]) -> AnalysisLine:
    """Remove from a group's line, such as "butenes", the isomers that have a line of their own."""
    if len(line.isomers) < 2:
        return line
    if line.isomers[1] in by_name and product_name(line.typed):  # beside isobutane, "butane" is n-butane
        return line._replace(meaning=line.isomers[:1])
    return line._replace(meaning=tuple(each for each in line.isomers if each not in by_name) or line.isomers)


def total_percent(data: Data) -> float:
    return sum(line.percent for line in _lines(data))


def check_analysis(data: Data) -> Iterator[Problem]:
    """Yield a problem for an unclear basis, an unknown or repeated component, or a total far from 100 %."""
    if data["fractions_by"] == "volume":
        yield Problem(("fractions_by",), _WHICH_VOLUME)
    seen = set()
    for line in _lines(data):
        path = ("components", line.position, "name")
        # C6 and C6+ may both be listed, and are added.
        key = line.typed if isinstance(line.meaning, Impurity) or "+" in line.typed else line.meaning
        if not line.meaning:
            yield Problem(path, f"{quoted(line.typed)} is not a pure cargo or a usual trace{spelling_hint(line.typed)}")
        elif key in seen:
            yield Problem(path, f"{quoted(line.typed)} is listed twice")
        seen.add(key)
    if abs((total := total_percent(data)) - 100) > _FURTHEST_FROM_100 + display.NOISE:
        yield Problem(("components",), f"add up to {display.number(total, 6)} %, not 100 %")


def _ambiguous_lines(lines: list[AnalysisLine]) -> list[AnalysisLine]:
    """Return the components that may be any of several isomers, the largest first."""
    return sorted((line for line in lines if len(line.isomers) > 1), key=lambda line: (-line.percent, line.isomers))


def unjudged_isomers(data: Data) -> AnalysisLine | None:
    """Return the largest component that covers isomers and is judged as the first of them only."""
    ambiguous = _ambiguous_lines(_lines(data))
    return next(iter(ambiguous[1:] if ambiguous and ambiguous[0].percent > _MINOR_SHARE else ambiguous), None)


def analysed_fluids(data: Data) -> list[Fluid]:
    """Return the fluids by which an analysed cargo is judged. The first has the record's name.

    If a major component may be any of several isomers, there is one fluid for each isomer of the largest such one.
    """
    lines, name = _lines(data), data["id"]
    ambiguous = _ambiguous_lines(lines)
    varied = ambiguous.pop(0) if ambiguous and ambiguous[0].percent > _MINOR_SHARE else None
    notes = [f"{line.typed} is taken as {line.isomers[0]}" for line in ambiguous]
    if abs((total := total_percent(data)) - 100) > 0.1 + display.NOISE:
        notes.append(f"the components add up to {display.number(total, 6)} % and are scaled to 100 %")
    if any(line.percent <= _HIGHEST_DETECTION_LIMIT for line in lines):
        notes.append("any fraction given as below a limit, such as <0.01, counts as that limit")
    if varied is None:
        return [_fluid(name, lines, data, notes)]
    first, *others = varied.isomers
    notes.append(f"{varied.typed} is judged as {first}, and again as {' and as '.join(others)}")
    fluids = [_fluid(name, lines, data, notes)]
    for isomer in others:
        changed = [line._replace(meaning=(isomer,)) if line is varied else line for line in lines]
        part = varied.typed.replace("[", "(").replace("]", ")")
        fluids.append(_fluid(variant_name(name, isomer, part), changed, data, notes))
    return fluids


def _moles(line: AnalysisLine, basis: str) -> float:
    if not isinstance(line.meaning, Impurity):
        return line.percent * moles_in_unit(line.meaning[0], basis)
    mass = {"mass": 1.0, "liquid volume": _TYPICAL_LIQUID_DENSITY}.get(basis)
    return line.percent * mass / line.meaning.molar_mass if mass else line.percent


def _fluid(name: str, lines: list[AnalysisLine], data: Data, notes: list[str]) -> Fluid:
    """Blend the components into one fluid, or return an `UnknownFluid` that says why that cannot be done."""
    moles: dict[str | Impurity, float] = {}
    for line in sorted(lines, key=lambda line: line.percent):  # so that the order of the lines changes no digit
        key = line.meaning if isinstance(line.meaning, Impurity) else line.meaning[0]
        try:
            moles[key] = moles.get(key, 0.0) + _moles(line, data["fractions_by"])
        except OutsideRange:
            return UnknownFluid(
                name, f"{line.typed} is no liquid at 15 °C; give the analysis of {name} by mole or mass"
            )
    total = sum(sorted(moles.values()))
    amounts = {key: amount for key, amount in moles.items() if isinstance(key, str)}
    treated = []
    for impurity in sorted(key for key in moles if isinstance(key, Impurity)):
        share = moles[impurity] / total
        if 100 * share > impurity.most_pct + display.NOISE:
            reason = (
                f"{name} has more than {impurity.most_pct:g} % of {impurity.name} by mole, for which there is no "
                "mixture model; give its saturation table"
            )
            return UnknownFluid(name, reason, {key: amount / total for key, amount in amounts.items()})
        treated.append(treatment_text(impurity.name, share, impurity.counted_as))
        if impurity.counted_as:
            amounts[impurity.counted_as] = amounts.get(impurity.counted_as, 0.0) + moles[impurity]
    total = sum(sorted(amounts.values()))
    fractions, traces = without_traces({key: amount / total for key, amount in sorted(amounts.items())})
    remarks = "; ".join([*notes, *treated, *traces])
    return blend(name, fractions, bool(data.get("type_1g")), (f"In {data['id']}, {remarks}.",) if remarks else ())
