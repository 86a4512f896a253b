"""Finds the defaults that can change an asset's result, and the value at which each does.

Whatever is called harmless here was tried at its plausible worst, together with everything else that is called so,
and with every plausible value of the unusual figures that got only a note.
"""

from collections.abc import Container, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

from tankcert.advice.default_trials import PASSING, DefaultSteps, DefaultTrials, Trial
from tankcert.advice.turning_step import DefaultsInStep, turning_step
from tankcert.advice.turning_values import SIDES, DecidingFigure
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.unusual_figures import plausible_readings
from tankcert.common.results import Status, Verdict
from tankcert.methods.defaults import Default
from tankcert.records.entry import FieldPath
from tankcert.records.paths import EVERY_ROW, Field, FieldPattern, PathStep, path_text, value_at

Place = tuple[str, FieldPath]
"""A record's label, and a path in it."""


class DecidingDefault(NamedTuple):
    """A default that can change the result, with the fields that it is used for."""

    figure: DecidingFigure
    places: frozenset[Place]
    """One field, or the same field in every row of a list."""


@dataclass(frozen=True, slots=True)
class WeighedDefaults:
    """An asset's defaults, sorted into those that can change the result and those that cannot.

    A default that is in neither group could not be tried, so nothing shows that it is harmless.
    """

    deciding: tuple[DecidingDefault, ...] = ()
    """The one with the least room comes first."""
    harmless: frozenset[Place] = frozenset()


def weigh_defaults(result: Evaluation, accepted: Container[str] = ()) -> WeighedDefaults:
    """Find which defaults can change the result of an asset that passes, or that only needs review.

    `accepted` has the keys of the accepted reviews.
    """
    assessment = result.assessment
    has_passed = assessment.verdict in PASSING and any(each.status is Status.PASS for each in assessment.findings)
    defaults = [each for each in result.defaults if each.worst] if has_passed else []
    if not defaults:
        return WeighedDefaults()
    trials = DefaultTrials(result, accepted)
    if trials.outcome().verdict not in PASSING:
        return WeighedDefaults()
    always = (trials.worsening_corner([each]) for each in defaults if each.is_always_a_condition)
    deciding = [each for corner in always if corner for each in _at_turning_point(result, trials, corner)]
    harmless = [each for each in defaults if not each.is_always_a_condition]
    readings = plausible_readings(result.asset, result.noted_figures)
    for each_trials in chain([trials], (DefaultTrials(result, accepted, reading) for reading in readings)):
        for corner in _turning_groups(each_trials, harmless):
            deciding += _at_turning_point(result, each_trials, corner)
            harmless = [each for each in harmless if all(each != worsening.default for worsening in corner)]
    deciding.sort(key=lambda each: each.figure.room_pct)
    return WeighedDefaults(tuple(deciding), frozenset((each.record, each.path) for each in harmless))


def group_like_defaults(defaults: Iterable[Default]) -> list[list[Default]]:
    """Group the defaults that are moved as one, such as the same coefficient of all valves."""
    alike: dict[tuple[str, ...], list[Default]] = {}
    for each in defaults:
        alike.setdefault(each.column, []).append(each)
    return list(alike.values())


def _turning_groups(trials: DefaultTrials, defaults: Sequence[Default]) -> Iterator[tuple[DefaultSteps, ...]]:
    """Yield the defaults that change the result alone, and then groups that do so together, until the rest cannot.

    Like figures count as one. The search ends because each round removes at least one default.
    """
    if not trials.worsening_corner(defaults):
        return
    rest = []
    for group in group_like_defaults(defaults):
        if corner := trials.worsening_corner(group):
            yield corner
        else:
            rest.append(group)
    rest.sort(key=trials.margin_left)
    while trials.worsening_corner(list(chain(*rest))):
        strongest: list[Default] = []
        while not (corner := trials.worsening_corner(strongest)):
            strongest += rest.pop(0)
        yield corner


def _at_turning_point(
    result: Evaluation, trials: DefaultTrials, corner: Sequence[DefaultSteps]
) -> list[DecidingDefault]:
    """Move the defaults in step, and describe each by its last value before the result changes."""
    way = DefaultsInStep(corner)
    step = turning_step(trials, way)
    if step == 1 and trials.is_worse(way.at(0)):  # Stating the figure at all changes the result, at any value.
        return []
    becomes, only_a_limit = trials.outcome(way.at(step)).verdict, not trials.misses_more(way.at(step))
    return describe_turning_values(result, way.at(step - 1), becomes, only_a_limit, bool(trials.reading))


def describe_turning_values(
    result: Evaluation, trial: Trial, becomes: Verdict, only_a_limit: bool = False, with_unusual_figures: bool = False
) -> list[DecidingDefault]:
    """Describe defaults that were moved in step, each with its value in the trial as its turning value."""
    values = dict(trial)
    found: dict[tuple[str, ...], list[DecidingDefault]] = {}
    for worsening, value in values.items():
        default = worsening.default
        figure = DecidingFigure(
            default.label,
            path_text(default.path, {} if default.record else result.known.data),
            worsening.written(worsening.values[0]),
            worsening.written(value),
            SIDES[worsening.direction],
            _room_pct(worsening.values[0], value),
            becomes,
            record=default.record,
            lowers_loading_limit=only_a_limit,
            together_with=tuple(other.default.label for other in values if other is not worsening),
            with_unusual_figures=with_unusual_figures,
        )
        places = frozenset({(default.record, default.path)})
        found.setdefault(default.column, []).append(DecidingDefault(figure, places))
    return [each for alike in found.values() for each in _for_every_row(result, alike) or alike]


def _room_pct(default: float | str, limit: float | str) -> float:
    if isinstance(default, str) or isinstance(limit, str):
        return 0.0
    return 100 * abs(limit - default) / default


def _for_every_row(result: Evaluation, found: Sequence[DecidingDefault]) -> list[DecidingDefault]:
    """Return one entry for all rows of a list if they have the same default and turning value, and otherwise none."""
    places = frozenset(place for each in found for place in each.places)
    path, first = next(iter(found[0].places))[1], found[0].figure
    rows = value_at(result.known.data, path[:1])
    if len(found) == 1 or not isinstance(rows, list):
        return []
    is_every_row = places == {("", (path[0], i, *path[2:])) for i in range(len(rows))}
    if not is_every_row or len({(each.figure.value, each.figure.fails_beyond) for each in found}) > 1:
        return []
    pattern = FieldPattern((PathStep(str(path[0]), EVERY_ROW), *(PathStep(str(name)) for name in path[2:])))
    label = f"{Field(result.assessment.kind, path).title} of all {path[0]}"
    others = first.moved_with_besides(each.figure for each in found)
    return [DecidingDefault(replace(first, label=label, field=str(pattern), together_with=others), places)]
