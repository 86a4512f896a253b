"""The figures that a verdict hangs on: how far each can move, all else as it is, before the verdict turns."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.advice.deciding_inputs import Input, inputs_of
from tankcert.advice.deciding_search import Lead, Seeker, Turn
from tankcert.advice.deciding_trials import Trials, finding_id
from tankcert.advice.shortlists import governing_keys, shortlists
from tankcert.assessment.evaluation import Evaluated
from tankcert.common.results import Assessment, Finding, Status, Verdict, severity
from tankcert.records.entry import Data, record_label
from tankcert.records.naming import field_label
from tankcert.records.sources import FigureSource, source_of

ON_A_CERTIFICATE = 3
NOT_STATED = "not stated"
_MISJUDGED = 3
_SPARE_LEADS = 5
"""A slope can make a figure look a few times as far as it is, so more leads are tried than figures asked for."""
_HAS_FIGURES = (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW, Verdict.NON_COMPLIANT)
_TURNS = {Verdict.NEEDS_REVIEW: "needs review", Verdict.INCOMPLETE: "cannot be assessed"}


@dataclass(frozen=True, slots=True)
class DecidingFigure:
    label: str
    """In the trade's words."""
    field: str
    """As `--set` and `sources` take it."""
    value: str
    fails_beyond: str
    """The last value with which the asset does not fail. It is rounded to that side."""
    direction: str
    """`above` or `below`: the side of `fails_beyond` on which the asset fails."""
    room_pct: float
    """From `value` to `fails_beyond`, in percent of the value; negative if past it. A count goes to the step beyond."""
    becomes: Verdict
    """The verdict once the figure has crossed."""
    source: FigureSource | None = None
    record: str = ""
    """Empty for the asset's own figure or its model's; else the record that holds it, such as "pump P1"."""
    pipe: str = ""
    """The pipe size that the record gives, of which `value` is the bore."""

    @property
    def value_text(self) -> str:
        return f"{self.value} ({self.pipe})" if self.pipe else self.value

    @property
    def limit_text(self) -> str:
        if self.room_pct < 0:
            return f"would not fail at {self.fails_beyond} or {'less' if self.direction == 'above' else 'more'}"
        return f"{_TURNS.get(self.becomes, 'fails')} {self.direction} {self.fails_beyond}"

    @property
    def source_text(self) -> str:
        return str(self.source or NOT_STATED)

    def to_dict(self) -> dict[str, Any]:
        written = {name: getattr(self, name) for name in self.__slots__}
        source = self.source and {name: getattr(self.source, name) for name in self.source.__slots__}
        return written | {"becomes": self.becomes.value, "source": source}


@dataclass(frozen=True, slots=True)
class Survey:
    assessment: Assessment
    figures: tuple[DecidingFigure, ...] = ()
    """The most deciding first. An asset that is incomplete, invalid or out of scope has none."""

    @property
    def id(self) -> str:
        return self.assessment.id

    @property
    def kind(self) -> str:
        return self.assessment.kind

    @property
    def verdict(self) -> Verdict:
        return self.assessment.verdict

    @property
    def to_measure(self) -> list[str]:
        """What must be found out before the asset can be assessed."""
        answers = (answer for answer in self.assessment.answers if answer.status is Status.UNKNOWN)
        return [text for answer in answers for text in answer.missing or (answer.wrong,)]

    @property
    def at_limit(self) -> list[str]:
        """The checks that a stated value meets exactly, as a set pressure at MARVS does."""
        return list(dict.fromkeys(each.title for each in _at_limit(self.assessment) if each.unit))

    def to_dict(self) -> dict[str, Any]:
        """`--set` does not reach into a pump's record, so such figures stand apart."""
        return {
            "id": self.id,
            "kind": self.kind,
            "verdict": self.verdict.value,
            "figures": [figure.to_dict() for figure in self.figures if not figure.record],
            "named_figures": [figure.to_dict() for figure in self.figures if figure.record],
            "at_limit": self.at_limit,
            "to_measure": self.to_measure,
            "errors": list(self.assessment.errors),
        }


def _at_limit(assessment: Assessment) -> Iterator[Finding]:
    return (f for f in assessment.findings if f.status is Status.PASS and not f.headline and f.margin == 0)


def survey_of(result: Evaluated | Assessment, most: int) -> Survey:
    if not isinstance(result, Evaluated):
        return Survey(result)
    return Survey(result.assessment, deciding_figures(result, most))


def deciding_figures(result: Evaluated, most: int = ON_A_CERTIFICATE) -> tuple[DecidingFigure, ...]:
    """They are sought on the governing cases alone, and each is then confirmed on the whole asset."""
    assessment = result.assessment
    lacks_data = any(finding.status is Status.UNKNOWN for finding in assessment.findings)
    if assessment.verdict not in _HAS_FIGURES or lacks_data or not result.in_scope:
        return ()
    own, *named = result.asset.records
    records = {"": own} | {record_label(record): record for record in named}
    inputs = [figure for label, record in records.items() for figure in inputs_of(record, named=bool(label))]
    governing = sorted((each for each in assessment.governing if each.headline or each.is_open), key=severity)
    whole = Seeker(Trials(result, {}), assessment.verdict, set(map(finding_id, _at_limit(assessment))))
    quick = _cut_down(result, governing) or whole
    # Ranking takes most of the trials, and a rough margin serves it.
    rough = _cut_down(result, [*governing[:1], *(each for each in governing if each.is_open)]) or quick
    turns = _nearest_turns(quick, rough.leads(sorted(inputs, key=lambda figure: figure.label)), most)
    confirmed = (t if quick is whole or whole.holds(t.lead.figure, t.safe) else whole.turn(t.lead) for t in turns)
    fails = assessment.verdict is Verdict.NON_COMPLIANT
    return tuple(_figure(turn, records, fails) for turn in sorted(filter(None, confirmed), key=_nearness))


def _cut_down(result: Evaluated, findings: Sequence[Finding]) -> Seeker | None:
    """None if nothing can be left out, or if leaving it out would itself raise a finding."""
    names, verdict = shortlists(result, result.known.data, governing_keys(result, findings)), result.assessment.verdict
    if not names or (trials := Trials(result, names)).start.verdict not in (verdict, Verdict.COMPLIANT):
        return None
    return Seeker(trials, verdict, set(map(finding_id, _at_limit(result.assessment))))


def _nearness(turn: Turn) -> tuple[float, str]:
    return turn.room, turn.lead.figure.label


def _nearest_turns(seeker: Seeker, leads: Iterable[Lead], most: int) -> list[Turn]:
    nearest: dict[Input, Turn] = {}
    spare = _SPARE_LEADS
    for lead in leads:
        if len(nearest) >= most:
            last = sorted(turn.room for turn in nearest.values())[most - 1]
            if not spare or lead.room > _MISJUDGED * last:
                break
            spare -= 1
            if not seeker.turns_within(lead, last):
                continue
        if turn := seeker.turn(lead):
            nearest[lead.figure] = min(turn, nearest.get(lead.figure, turn), key=_nearness)
    return sorted(nearest.values(), key=_nearness)[:most]


def _figure(turn: Turn, records: dict[str, Data], fails: bool) -> DecidingFigure:
    figure = turn.lead.figure
    data = records[figure.record]
    return DecidingFigure(
        figure.label,
        field_label(data, figure.path),
        figure.written(figure.number),
        figure.written(turn.safe),
        "above" if turn.beyond > turn.safe else "below",
        100 * (-turn.room if fails else turn.room),
        turn.becomes,
        source_of(data, figure.given_at),
        figure.record,
        figure.designation,
    )
