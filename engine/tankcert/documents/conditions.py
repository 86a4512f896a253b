"""Divides an asset's conditions between a certificate's first page and its annex."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from math import floor
from typing import NamedTuple

from tankcert.advice.deciding_defaults import Place, WeighedDefaults
from tankcert.advice.turning_values import DecidingFigure
from tankcert.assessment.evaluation import Evaluation
from tankcert.methods.defaults import Default
from tankcert.records.paths import EVERY_ROW

_SAFE_SIDES = {"above": "at most", "below": "at least"}
"""The words for the side of a default on which the real figure must be, by the side on which the result changes."""
_MOST_LISTED = 2


class Conditions(NamedTuple):
    """An asset's conditions, by where the certificate prints them."""

    first_page: tuple[str, ...]
    annex: tuple[str, ...]


def divide_conditions(result: Evaluation, weighed: WeighedDefaults) -> Conditions:
    """Divide the conditions, and add to each default the value at which the result changes.

    A condition moves to the annex only if it just states defaults, and all of them were shown to be harmless.
    """
    first_page, annex = [], []
    unstated, defaults = list(weighed.deciding), result.defaults
    has_own_limit = {(each.record, each.path) for each in defaults if each.condition_has_turning_value}
    for condition in result.assessment.conditions:
        places = _row_by_row(result.condition_fields.get(condition, ()), defaults)
        if places and places <= weighed.harmless:
            annex.append(condition)
            continue
        own = [each for each in weighed.deciding if each.places & places]
        unstated = [each for each in unstated if each not in own]
        figures = [each.figure for each in own if not each.places <= has_own_limit]
        if len(figures) == len(places) == 1:
            first_page.append(f"{condition} The {result.noun} {figures[0].limit_text}.")
        elif len(figures) == len(places) and (common := _in_percent(figures)):
            first_page.append(f"{condition} The {result.noun} {common.limit_text}.")
        else:
            first_page.append(f"{condition} {_limits_text(figures, result.noun)}".rstrip())
    first_page += (_own_condition(each.figure, result.noun) for each in unstated)
    return Conditions((*first_page, *result.rules.conditions), tuple(annex))


def _row_by_row(places: Iterable[Place], defaults: Sequence[Default]) -> set[Place]:
    """Replace a field of every row of a list by the rows in which a default was used for it, if there are any."""
    rows: dict[Place, list[Place]] = {}
    for each in defaults:
        in_every_row = tuple(EVERY_ROW if isinstance(step, int) else step for step in each.path)
        rows.setdefault((each.record, in_every_row), []).append((each.record, each.path))
    return {row for place in places for row in rows.get(place, [place])}


def _in_percent(figures: Sequence[DecidingFigure]) -> DecidingFigure | None:
    """Return one figure for many that were raised together, and by the same percentage, as the areas of pipes are."""
    if len(figures) <= _MOST_LISTED:
        return None
    first, rooms = figures[0], [each.room_pct for each in figures]
    is_one_group = {first.label, *first.together_with} >= {each.label for each in figures}
    if not is_one_group or first.direction != "above" or max(rooms) - min(rooms) > 1:
        return None
    return replace(
        first, fails_beyond=f"{floor(100 + min(rooms))} % of that", together_with=first.moved_with_besides(figures)
    )


def _own_condition(figure: DecidingFigure, noun: str) -> str:
    """Return the condition for a default that no rule states as one."""
    required = f"{_SAFE_SIDES[figure.direction]} {figure.value}"
    return f"{figure.label} (not recorded): {required}. The {noun} {figure.limit_text}."


def _limits_text(figures: Sequence[DecidingFigure], noun: str) -> str:
    return " ".join(f"{each.label}: {each.value} is assumed. The {noun} {each.limit_text}." for each in figures)
