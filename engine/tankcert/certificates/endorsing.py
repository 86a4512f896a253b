"""Endorses, suspends and reinstates certificates, and says what a certificate needs before another follows it.

Call each act inside a transaction of the register.
"""

from collections.abc import Iterator
from datetime import date, timedelta
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates.file_checks import CheckedFile
from tankcert.certificates.staleness import staleness
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.months import add_months
from tankcert.common.survey_windows import MONTHS_EITHER_SIDE, SurveyWindow
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import (
    ENDORSED,
    REINSTATED,
    SURVEYED_FOR_RENEWAL,
    SUSPENDED,
    SurveyAct,
    SurveyRecord,
)
from tankcert.register.opening import Register

_LONGEST_TEXT = 500
_INSTEAD = "If the asset needs a new certificate, record the survey as a renewal survey, and then issue one."


class SurveyReport(NamedTuple):
    surveyed: date
    reference: str
    file: CheckedFile | None = None


def endorse(
    register: Register, number: str, result: Evaluation | None, by: str, report: SurveyReport, today: date
) -> Certificate:
    """Endorse the earliest window that has no endorsement, and return the certificate as it then stands.

    `result` is that of the asset's records as they are today, or None if they cannot be evaluated.
    """
    held, record = _subject_to_survey(register, number, today)
    if not held.is_in_term:
        raise TankcertError(f"{number} is {held.status}, so it cannot be endorsed. {_INSTEAD}")
    _require_not_stale(register, held, result)
    if not record.owed:
        raise TankcertError(f"{number} needs no further endorsement. It expires on {held.expires}.")
    window, earlier = record.owed[0], record.acts_of(ENDORSED)
    if report.surveyed < window.opens:
        raise TankcertError(
            f"The next window of {number} is {window.text}. A survey on {report.surveyed} is too early for it."
        )
    if earlier and (last := earlier[-1].surveyed) and report.surveyed <= last:
        raise TankcertError(
            f"The survey of {last} already counts for the window before. The window {window.text} needs a later "
            f"survey of its own. {_INSTEAD}"
        )
    return _record_survey(register, held, ENDORSED, by, report, today)


def _require_not_stale(register: Register, held: Certificate, result: Evaluation | None) -> None:
    if result is None:
        raise TankcertError(f"The record of {held.asset} is missing or cannot be evaluated, so nothing was endorsed.")
    if stale := staleness(register, held, result):
        raise TankcertError(f"{held.number} is stale, so it cannot be endorsed: {stale.text}. {_INSTEAD}")
    if register.alerts.stale(held.asset, held.number):
        raise TankcertError(f"The last scan found that {held.number} is stale. Scan again before you endorse it.")


def record_renewal_survey(register: Register, number: str, by: str, report: SurveyReport, today: date) -> Certificate:
    """Record a survey on which a new certificate may be issued. The old certificate stays as it is."""
    held, _ = _subject_to_survey(register, number, today)
    if report.surveyed < held.issued:
        raise TankcertError(f"A survey on {report.surveyed} is older than {number}, which was issued on {held.issued}.")
    if add_months(report.surveyed, MONTHS_EITHER_SIDE) < today:
        raise TankcertError(
            f"A renewal survey counts for {MONTHS_EITHER_SIDE} months, so that of {report.surveyed} is too old."
        )
    return _record_survey(register, held, SURVEYED_FOR_RENEWAL, by, report, today)


def suspend(register: Register, number: str, by: str, reason: str, today: date) -> Certificate:
    held, record = _subject_to_survey(register, number, today)
    if not held.is_in_term:
        raise TankcertError(f"{number} is {held.status}, so it cannot be suspended.")
    if earlier := record.approvers_suspension:
        raise TankcertError(f"{number} was already suspended on {earlier.since}: {earlier.reason}")
    return _record(register, held, SurveyAct(SUSPENDED, today, _name(by), _text(reason, "a reason")))


def reinstate(register: Register, number: str, by: str, reason: str, today: date) -> Certificate:
    """Lift an approver's suspension. For a certificate that has expired or ended, this only lets another be issued."""
    held, record = _subject_to_survey(register, number, today)
    if record.approvers_suspension is None:
        missed = " Only an endorsement lifts a suspension for a missed survey." if held.status == "suspended" else ""
        raise TankcertError(f"No approver has suspended {number}, so it cannot be reinstated.{missed}")
    register.clock.require(today)
    return _record(register, held, SurveyAct(REINSTATED, today, _name(by), _text(reason, "a reason")))


def _subject_to_survey(register: Register, number: str, today: date) -> tuple[Certificate, SurveyRecord]:
    held, record = register.certificates.numbered(number, today), register.endorsements.of(number)
    if record is None:
        raise TankcertError(f"{number} is not subject to annual survey, so it cannot be endorsed or suspended.")
    latest = register.certificates.listed(today, held.asset)[-1]
    if latest.number != number:
        raise TankcertError(f"{number} is {held.status}. The latest certificate of {held.asset} is {latest.number}.")
    return held, record


def _record_survey(
    register: Register, held: Certificate, action: str, by: str, report: SurveyReport, today: date
) -> Certificate:
    if report.surveyed > today:
        raise TankcertError(f"The date of the survey, {report.surveyed}, is in the future.")
    register.clock.require(today)
    act = SurveyAct(action, today, _name(by), _text(report.reference, "the survey's reference"), report.surveyed)
    if report.file:
        register.evidence.keep(*report.file)
        act = act._replace(file_name=report.file.file.name, file_sha256=report.file.file.sha256)
    return _record(register, held, act)


def _record(register: Register, held: Certificate, act: SurveyAct) -> Certificate:
    register.endorsements.add(held.number, act)
    register.certificates.update_index([held.asset])
    return register.certificates.numbered(held.number, act.day)


def _name(by: str) -> str:
    return _text(by, "the approver's name")


def _text(typed: str, what: str) -> str:
    if not 0 < len(typed.strip()) <= _LONGEST_TEXT:
        raise TankcertError(f"Give {what}, in at most {_LONGEST_TEXT} characters.")
    return display.printable(typed.strip())


def bar_to_new_certificate(register: Register, last: Certificate, today: date) -> str:
    """Say why no certificate may follow an asset's last one. The text is empty if one may."""
    record = register.endorsements.of(last.number)
    if record is None or today <= record.replaceable_until:
        return ""
    if suspension := record.approvers_suspension:
        return (
            f"Certificate {last.number} was suspended on {suspension.since}: {suspension.reason.rstrip('.')}. "
            "An approver must reinstate it before another is issued."
        )
    ways = "endorse it, or record a renewal survey," if last.is_in_term else "record a renewal survey"
    return (
        f"The annual survey of certificate {last.number} was not endorsed by {record.holds_until}. "
        f"An approver must {ways} before another is issued."
    )


def window_owed(register: Register, last: Certificate | None, today: date) -> SurveyWindow | None:
    """Return the window that a new certificate takes over from the last one, unless a renewal survey was made.

    After the last endorsement, the next survey is due around the expiry date.
    """
    record = register.endorsements.of(last.number) if last else None
    if last is None or record is None or today <= record.renewal_survey_until:
        return None
    return record.owed[0] if record.owed else SurveyWindow.around(max(last.expires, today))


def outcome_text(register: Register, held: Certificate) -> str:
    """Say what the last act on a certificate did, and how the certificate stands after it."""
    record = register.endorsements.of(held.number)
    assert record
    act = record.acts[-1]
    if act.action == SURVEYED_FOR_RENEWAL:
        until = record.renewal_survey_until
        return f"The renewal survey counts for a new certificate until {until}. {held.number} stays {held.status}."
    *_, done = act_texts(held.number, record)
    if held.status == "suspended" and act.action != SUSPENDED:
        return f"{done} {held.number} is still suspended. It was suspended {held.reason}"
    if held.status == "current" and record.owed:
        return f"{done} Its next window is {record.owed[0].text}."
    return done if held.is_in_term else f"{done} {held.number} stays {held.status}."


def act_texts(number: str, record: SurveyRecord) -> Iterator[str]:
    """Say what each act did. An approver's reason is left to the caller."""
    windows = iter(record.windows)
    for act in record.acts:
        file = f" (file {act.file_name})" if act.file_name else ""
        survey = f"survey of {act.surveyed}, report {act.text}{file}"
        if act.action == ENDORSED:
            window = next(windows)
            gap = f" It was suspended from {window.closes + timedelta(1)}." if act.day > window.closes else ""
            late = " late" if gap else ""
            yield f"Certificate {number} was endorsed{late} for the window {window.text}, on the {survey}.{gap}"
        elif act.action == SURVEYED_FOR_RENEWAL:
            yield f"The renewal {survey}, was recorded for certificate {number}."
        else:
            yield f"Certificate {number} was {act.action}."
