"""Finds the figures that decide a verdict, and how far each can move alone before the verdict changes."""

from dataclasses import dataclass
from functools import cache
from typing import Any

from tankcert.advice.curing_defaults import curing_defaults
from tankcert.advice.deciding_defaults import weigh_defaults
from tankcert.advice.movable_figures import movable_figures_of
from tankcert.advice.round_values import RoundValues
from tankcert.advice.threshold_goals import exactly_at_limit, failures_cured, requirement_missed, verdict_among
from tankcert.advice.threshold_search import Threshold, ThresholdSearch, first_step
from tankcert.advice.trial_runner import TrialRunner
from tankcert.advice.turning_values import SIDES, DecidingFigure, TurningValue
from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.evaluation import Evaluation
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.records.entry import Data, record_label
from tankcert.records.paths import path_text
from tankcert.records.sources import source_of

ON_A_CERTIFICATE = 3
"""The number of deciding figures that a certificate shows."""
_HAS_FIGURES = (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW, Verdict.NON_COMPLIANT)


@dataclass(frozen=True, slots=True)
class DecidingFigures:
    """The figures that decide one asset's verdict.

    Attributes:
        assessment: The asset's assessment.
        figures: The recorded figures, each with the value at which the verdict changes. The nearest to that value comes
            first. An asset that is incomplete, invalid or out of scope has none.
        assumed: The defaults that can change the result: for the worse if the asset passes, and for the better if it
            fails.
    """

    assessment: Assessment
    figures: tuple[DecidingFigure, ...] = ()
    assumed: tuple[DecidingFigure, ...] = ()

    @property
    def id(self) -> str:
        """The asset's id."""
        return self.assessment.id

    @property
    def kind(self) -> str:
        """The kind of the asset's record."""
        return self.assessment.kind

    @property
    def verdict(self) -> Verdict:
        """The asset's verdict."""
        return self.assessment.verdict

    @property
    def to_measure(self) -> list[str]:
        """What must be found out before the asset can be assessed."""
        answers = (answer for answer in self.assessment.answers if answer.status is Status.UNKNOWN)
        return [text for answer in answers for text in answer.missing or (answer.wrong,)]

    @property
    def at_limit(self) -> list[str]:
        """The checks that a stated value meets exactly, as a set pressure at MARVS does."""
        return list(dict.fromkeys(each.title for each in exactly_at_limit(self.assessment) if each.unit))

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `survey --format json` writes it.

        The figures of a named record, such as a pump's, are listed separately, because `--set` cannot change them.
        """
        return {
            "id": self.id,
            "kind": self.kind,
            "verdict": self.verdict.value,
            "figures": [figure.to_dict() for figure in self.figures if not figure.record],
            "named_figures": [figure.to_dict() for figure in self.figures if figure.record],
            "assumed": [figure.to_dict() for figure in self.assumed],
            "at_limit": self.at_limit,
            "to_measure": self.to_measure,
            "errors": list(self.assessment.errors),
        }


def deciding_figures_of(result: Evaluation | Assessment, most: int) -> DecidingFigures:
    """Return up to `most` deciding figures of an asset, together with the defaults that can change its result."""
    if not isinstance(result, Evaluation):
        return DecidingFigures(result)
    assumed = tuple(each.figure for each in weigh_defaults(result).deciding) or curing_defaults(result)
    return DecidingFigures(result.assessment, deciding_figures(result, most), assumed)


def deciding_figures(result: Evaluation, most: int = ON_A_CERTIFICATE) -> tuple[DecidingFigure, ...]:
    """Return the `most` figures that are nearest to missing a requirement, or to curing a failing asset.

    Each shows the nearest value, in either direction, at which the verdict turns. The least room comes first.
    """
    assessment = result.assessment
    lacks_data = any(finding.status is Status.UNKNOWN for finding in assessment.findings)
    if assessment.verdict not in _HAS_FIGURES or lacks_data or not result.in_scope:
        return ()
    own, *named = result.asset.records
    records = {"": own} | {record_label(record): record for record in named}
    terms = terms_of_record(own)
    inputs = [
        figure
        for label, record in records.items()
        for figure in movable_figures_of(record, named=bool(label), terms=terms)
    ]
    trials, is_failing = TrialRunner(result), assessment.verdict is Verdict.NON_COMPLIANT
    goal = failures_cured(assessment) if is_failing else requirement_missed(assessment)
    thresholds = ThresholdSearch(trials, goal, most).nearest(inputs)
    describe = _describe_cure if is_failing else _describe_margin
    figures = (describe(trials, each, records[each.steps.figure.record]) for each in thresholds)
    return tuple(sorted(figures, key=lambda figure: abs(figure.room_pct)))


def _describe_margin(trials: TrialRunner, missed: Threshold, record: Data) -> DecidingFigure:
    """Describe a figure by the nearest value that changes the verdict. That may be a doubt, in either direction."""
    worse = {Verdict.NEEDS_REVIEW, Verdict.INCOMPLETE, Verdict.NON_COMPLIANT} - {trials.start.verdict}
    (nearer,) = ThresholdSearch(trials, verdict_among(*worse), 1, [missed]).nearest([missed.steps.figure])
    further = None if nearer is missed else _value_before(missed.steps, missed.step, missed.becomes)
    return _deciding_figure(nearer, _value_before(nearer.steps, nearer.step, nearer.becomes), 1, further, record)


def _describe_cure(trials: TrialRunner, cure: Threshold, record: Data) -> DecidingFigure:
    """Describe where a failing asset would stop failing, and where it would fail again if the figure moved on."""
    steps, fails = cure.steps, verdict_among(Verdict.NON_COMPLIANT)
    outcome_at = cache(lambda step: fails(trials.assess({steps.figure: steps.value(step)})))
    again = first_step(outcome_at, cure.step, steps.last)
    limit = TurningValue(steps.figure.written(steps.value(cure.step)), SIDES[-steps.direction], cure.becomes)
    return _deciding_figure(
        cure, limit, -1, _value_before(steps, again, Verdict.NON_COMPLIANT) if again else None, record
    )


def _value_before(steps: RoundValues, step: int, becomes: Verdict) -> TurningValue:
    """Return the last value before the step at which the verdict changes."""
    return TurningValue(steps.figure.written(steps.value(step - 1)), SIDES[steps.direction], becomes)


def _deciding_figure(
    threshold: Threshold, limit: TurningValue, sign: int, further: TurningValue | None, record: Data
) -> DecidingFigure:
    figure = threshold.steps.figure
    return DecidingFigure(
        figure.label,
        path_text(figure.path, record),
        figure.written(figure.number),
        limit.value,
        limit.direction,
        sign * 100 * threshold.relative_margin,
        limit.becomes,
        source_of(record, figure.given_at),
        figure.record,
        figure.designation,
        further,
        given_in=path_text(figure.given_at, record),
    )
