"""The public functions on certificates that are subject to annual survey. Each act returns the certificate after it."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, inventory_at, register_path
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import endorsing
from tankcert.certificates.file_checks import check_file
from tankcert.certificates.record_history import RecordHistory
from tankcert.records.evidence import LARGEST_FILE
from tankcert.records.reading import StrPath
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import Endorsement
from tankcert.register.opening import Register, open_register


@contextmanager
def _changing(register: StrPath | None, *, trust_clock: bool = False) -> Iterator[Register]:
    with open_register(register_path(register)) as opened, opened.transaction():
        if trust_clock:
            opened.clock.confirm(date.today())
        yield opened


def _report(surveyed: date, reference: str, file: StrPath | None) -> endorsing.SurveyReport:
    if file is None:
        return endorsing.SurveyReport(surveyed, reference)
    with Path(file).open("rb") as stream:
        return endorsing.SurveyReport(surveyed, reference, check_file(str(file), stream.read(LARGEST_FILE + 1)))


@takes_judging
def endorse(
    number: str,
    paths: Paths,
    *,
    surveyed: date,
    reference: str,
    by: str,
    file: StrPath | None = None,
    register: StrPath | None = None,
    trust_clock: bool = False,
    **judging: Unpack[Judging],
) -> Certificate:
    """Endorse a certificate for an annual survey. `paths` are today's records, which show that it is not stale.

    `reference` names the survey's report, and `file` is a picture or a PDF of it.
    """
    options, where, report = options_of(judging), register_path(register), _report(surveyed, reference, file)
    inventory = inventory_at(paths, rule_paths(judging), where)
    with open_register(where) as opened:
        held = opened.certificates.numbered(number, date.today())
        entry = next((each for each in inventory.entries if (each.id, each.kind) == (held.asset, held.kind)), None)
        result = RecordHistory(opened).with_doubts(assess_entry(entry, inventory.shared, options)) if entry else None
    with _changing(where, trust_clock=trust_clock) as opened:
        evaluated = result if isinstance(result, Evaluation) else None
        return endorsing.endorse(opened, number, evaluated, by, report, date.today())


def record_renewal_survey(
    number: str,
    *,
    surveyed: date,
    reference: str,
    by: str,
    file: StrPath | None = None,
    register: StrPath | None = None,
    trust_clock: bool = False,
) -> Certificate:
    """Record a survey on which `certify` may replace this certificate, although an annual survey was missed."""
    report = _report(surveyed, reference, file)
    with _changing(register, trust_clock=trust_clock) as opened:
        return endorsing.record_renewal_survey(opened, number, by, report, date.today())


def suspend(number: str, reason: str, *, by: str, register: StrPath | None = None) -> Certificate:
    """Suspend a certificate until it is reinstated."""
    with _changing(register) as opened:
        return endorsing.suspend(opened, number, by, reason, date.today())


def reinstate(
    number: str, reason: str, *, by: str, register: StrPath | None = None, trust_clock: bool = False
) -> Certificate:
    """Lift an approver's suspension. One for a missed survey stays."""
    with _changing(register, trust_clock=trust_clock) as opened:
        return endorsing.reinstate(opened, number, by, reason, date.today())


def list_endorsements(number: str, *, register: StrPath | None = None) -> list[Endorsement]:
    """Return a certificate's windows as they stand today. One that is not subject to annual survey has none."""
    with open_register(register_path(register)) as opened:
        opened.certificates.numbered(number, date.today())
        record = opened.endorsements.of(number)
        return list(record.endorsements(date.today(), opened.certificates.ended_on(number))) if record else []


def outcome_in_words(held: Certificate, register: StrPath | None) -> str:
    """Say what the last act on a certificate did."""
    with open_register(register_path(register)) as opened:
        return endorsing.outcome_text(opened, held)


def acts_in_words(number: str, register: StrPath | None) -> list[str]:
    """Return a line for each act on a certificate, oldest first."""
    with open_register(register_path(register)) as opened:
        record = opened.endorsements.of(number)
    if record is None:
        return []
    return [
        f"{act.day}, by {act.by}: {what}{f' Reason: {act.reason}' if act.reason else ''}"
        for act, what in zip(record.acts, endorsing.act_texts(number, record), strict=True)
    ]
