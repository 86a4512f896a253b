"""Judges whether an unusual figure matters: whether it could change the verdict, scope, reviews or a loading limit.

Each figure is tried at every value that its rule calls plausible, first alone and then with the other unusual figures.
A trial that cannot be made counts as a change, so a figure is called harmless only where that has been shown.
"""

from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import product
from math import prod

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.plausible_values import PlausibleEdit, plausible_edits, with_plausible_edits
from tankcert.assessment.requirements import RequirementsResult
from tankcert.assessment.resolving import Asset
from tankcert.common.results import Finding, Verdict
from tankcert.common.terms import in_terms
from tankcert.rulebase.plausible import UnusualFigure

_MOST_COMBINATIONS = 200
"""With more ways to combine the unusual figures than this, none of them is called harmless."""
_HALVINGS = 10
_TOGETHER = "It cannot change the result alone, but together with the other unusual figures it may."

Moves = tuple[PlausibleEdit, ...]


class UnusualFigureCheck:
    """Tries one asset's unusual figures at their plausible values."""

    def __init__(
        self, asset: Asset, recorded: RequirementsResult, outcome_of: Callable[[Asset], RequirementsResult]
    ) -> None:
        """Take an asset, its result as it is recorded, and the function that judges it with other figures."""
        self._asset, self._recorded, self._outcome_of = asset, recorded, outcome_of
        self._only_together: set[str] = set()

    def that_matter(self, figures: Sequence[UnusualFigure]) -> dict[str, Moves]:
        """Return the keys of the findings whose figures matter, each with moves that change the result if any do."""
        if self._recorded.verdict is Verdict.INCOMPLETE:  # Without a result, nothing shows that a figure is harmless.
            return {figure.finding: () for figure in figures}
        found: dict[str, Moves] = {}
        harmless_alone: dict[str, list[Moves]] = {}
        for figure in figures:
            tries = _plausible_moves(self._asset, figure)
            tries.sort(key=_is_numeric, reverse=True)  # A number lets the doubt say where the result changes.
            turning = next((moves for moves in tries if self._change(moves)), None)
            if turning or not tries:
                found[figure.finding] = turning or ()
            else:
                harmless_alone[figure.finding] = tries
        if len(harmless_alone) > 1 and self._matter_together(list(harmless_alone.values())):
            self._only_together = set(harmless_alone)
            found |= dict.fromkeys(harmless_alone, ())
        return found

    def _matter_together(self, tries: Sequence[Sequence[Moves]]) -> bool:
        if prod(len(of_figure) + 1 for of_figure in tries) > _MOST_COMBINATIONS:
            return True
        return any(map(self._change, _combinations(tries, fewest=2)))

    def _change(self, moves: Moves) -> str:
        """Describe how the moves change the result. The text is empty if they do not."""
        asset = with_plausible_edits(self._asset, moves)
        return self._outcome_of(asset).change_from(self._recorded) if asset else "the record cannot be used"

    def explained(
        self, findings: Iterable[Finding], mattering: Mapping[str, Moves], has_reading: Container[str]
    ) -> Iterator[Finding]:
        """Add to each doubt the value that would change the result.

        The doubts in `has_reading` already describe an alternative reading, and get only a value that is a number.
        """
        for finding in findings:
            moves = mattering.get(finding.key) if finding.doubt else None
            if moves and (_is_numeric(moves) or finding.key not in has_reading):
                finding = replace(finding, reason=f"{finding.reason} {self._turning_sentence(moves)}")
            elif finding.key in self._only_together:
                finding = replace(finding, reason=f"{finding.reason} {_TOGETHER}")
            yield finding

    def _turning_sentence(self, moves: Moves) -> str:
        """Return a sentence on the nearest value, on the way to these, at which the result changes."""
        # Of several rows, the one with the largest figure is quoted. A curve's first flow is 0, and stays 0.
        first = max(moves, key=lambda move: move.start.number if move.start else 0.0)
        title = in_terms(first.field.title, terms_of_record(self._asset.data))
        if not _is_numeric(moves):
            how = f"Without {title}" if first.value is None else f"With {title} at {first.end or first.value}"
            return f"{how}, {self._change(moves)}."
        assert first.start and first.end
        share = self._turning_share(moves)
        nearest = tuple(move.part_of_the_way(share) for move in moves)
        side = "more" if first.end.number > first.start.number else "less"
        others = ", and the related figures changed in step" if len(moves) > 1 else ""
        return f"With {title} at about {first.part_of_the_way(share).end} or {side}{others}, {self._change(nearest)}."

    def _turning_share(self, moves: Moves) -> float:
        """Return how far the figures must go towards these values before the result changes, from 0 to 1."""
        same, changed = 0.0, 1.0
        for _ in range(_HALVINGS):
            share = (same + changed) / 2
            if self._change(tuple(move.part_of_the_way(share) for move in moves)):
                changed = share
            else:
                same = share
        return changed


def _is_numeric(moves: Moves) -> bool:
    return all(move.start and move.end for move in moves)


def _plausible_moves(asset: Asset, figure: UnusualFigure) -> list[Moves]:
    """Return the edits for each plausible reading of a figure."""
    return [moves for changes in figure.readings if (moves := plausible_edits(asset, changes))]


def plausible_readings(asset: Asset, figures: Iterable[UnusualFigure]) -> Iterator[Moves]:
    """Yield every way to move one or more of these figures to a plausible value."""
    return _combinations([_plausible_moves(asset, figure) for figure in figures], fewest=1)


def _combinations(tries: Sequence[Sequence[Moves]], fewest: int) -> Iterator[Moves]:
    """Yield every way to move at least so many of the figures at once."""
    for chosen in product(*([*of_figure, ()] for of_figure in tries)):
        if sum(map(bool, chosen)) >= fewest:
            yield tuple(move for moves in chosen for move in moves)
