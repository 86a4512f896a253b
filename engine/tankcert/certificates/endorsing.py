"""Endorses, suspends and reinstates certificates, and decides what is needed before a new one may be issued.

Call the functions that record an act inside a transaction of the register.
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
_RENEWAL_ADVICE = "If the asset needs a new certificate, record the survey as a renewal survey, and then issue one."


class SurveyReport(NamedTuple):
    surveyed: date
    reference: str
    file: CheckedFile | None = None


def endorse(
    register: Register, number: str, result: Evaluation | None, by: str, report: SurveyReport, today: date
) -> Certificate:
    """Endorse the earliest window that has no endorsement, and return the updated certificate.

    `result` is that of the asset's records as they are today, or None if they cannot be evaluated.
    """
    certificate, record = _subject_to_survey(register, number, today)
    if not certificate.is_in_term:
        raise TankcertError(f"{number} is {certificate.status}, so it cannot be endorsed. {_RENEWAL_ADVICE}")
    _require_not_stale(register, certificate, result)
    if not record.pending_windows:
        raise TankcertError(f"{number} needs no further endorsement. It expires on {certificate.expires}.")
    window, earlier = record.pending_windows[0], record.acts_of(ENDORSED)
    if report.surveyed < window.opens:
        raise TankcertError(
            f"The next window of {number} is {window.text}. A survey on {report.surveyed} is too early for it."
        )
    if earlier and (last := earlier[-1].surveyed) and report.surveyed <= last:
        raise TankcertError(
            f"The survey of {last} already counts for the window before. The window {window.text} needs a later "
            f"survey of its own. {_RENEWAL_ADVICE}"
        )
    return _record_survey(register, certificate, ENDORSED, by, report, today)


def _require_not_stale(register: Register, certificate: Certificate, result: Evaluation | None) -> None:
    if result is None:
        raise TankcertError(
            f"The record of {certificate.asset} is missing or cannot be evaluated, so nothing was endorsed."
        )
    if stale := staleness(register, certificate, result):
        raise TankcertError(f"{certificate.number} is stale, so it cannot be endorsed: {stale.text}. {_RENEWAL_ADVICE}")
    if register.alerts.stale(certificate.asset, certificate.number):
        raise TankcertError(
            f"The last scan found that {certificate.number} is stale. Scan again before you endorse it."
        )


def record_renewal_survey(register: Register, number: str, by: str, report: SurveyReport, today: date) -> Certificate:
    """Record a survey that allows a new certificate to be issued. The old certificate does not change."""
    certificate, _ = _subject_to_survey(register, number, today)
    if report.surveyed < certificate.issued:
        raise TankcertError(
            f"A survey on {report.surveyed} is older than {number}, which was issued on {certificate.issued}."
        )
    if add_months(report.surveyed, MONTHS_EITHER_SIDE) < today:
        raise TankcertError(
            f"A renewal survey counts for {MONTHS_EITHER_SIDE} months, so that of {report.surveyed} is too old."
        )
    return _record_survey(register, certificate, SURVEYED_FOR_RENEWAL, by, report, today)


def suspend(register: Register, number: str, by: str, reason: str, today: date) -> Certificate:
    certificate, record = _subject_to_survey(register, number, today)
    if not certificate.is_in_term:
        raise TankcertError(f"{number} is {certificate.status}, so it cannot be suspended.")
    if earlier := record.approvers_suspension:
        raise TankcertError(f"{number} was already suspended on {earlier.since}: {earlier.reason}")
    return _record_act(
        register, certificate, SurveyAct(SUSPENDED, today, _checked_name(by), _checked_text(reason, "a reason"))
    )


def reinstate(register: Register, number: str, by: str, reason: str, today: date) -> Certificate:
    """Lift an approver's suspension. For a certificate that has expired or ended, this only lets another be issued."""
    certificate, record = _subject_to_survey(register, number, today)
    if record.approvers_suspension is None:
        missed = (
            " Only an endorsement lifts a suspension for a missed survey." if certificate.status == "suspended" else ""
        )
        raise TankcertError(f"No approver has suspended {number}, so it cannot be reinstated.{missed}")
    register.clock.require(today)
    return _record_act(
        register, certificate, SurveyAct(REINSTATED, today, _checked_name(by), _checked_text(reason, "a reason"))
    )


def _subject_to_survey(register: Register, number: str, today: date) -> tuple[Certificate, SurveyRecord]:
    """Return a certificate and its surveys. Raise an error unless it is the latest and is subject to annual survey."""
    certificate, record = register.certificates.numbered(number, today), register.endorsements.of(number)
    if record is None:
        raise TankcertError(f"{number} is not subject to annual survey, so it cannot be endorsed or suspended.")
    latest = register.certificates.listed(today, certificate.asset)[-1]
    if latest.number != number:
        raise TankcertError(
            f"{number} is {certificate.status}. The latest certificate of {certificate.asset} is {latest.number}."
        )
    return certificate, record


def _record_survey(
    register: Register, certificate: Certificate, action: str, by: str, report: SurveyReport, today: date
) -> Certificate:
    if report.surveyed > today:
        raise TankcertError(f"The date of the survey, {report.surveyed}, is in the future.")
    register.clock.require(today)
    act = SurveyAct(
        action, today, _checked_name(by), _checked_text(report.reference, "the survey's reference"), report.surveyed
    )
    if report.file:
        register.evidence.keep(*report.file)
        act = act._replace(file_name=report.file.file.name, file_sha256=report.file.file.sha256)
    return _record_act(register, certificate, act)


def _record_act(register: Register, certificate: Certificate, act: SurveyAct) -> Certificate:
    register.endorsements.add(certificate.number, act)
    register.certificates.update_index([certificate.asset])
    return register.certificates.numbered(certificate.number, act.day)


def _checked_name(by: str) -> str:
    return _checked_text(by, "the approver's name")


def _checked_text(typed: str, what: str) -> str:
    """Return typed text ready to store. Raise `TankcertError` if it is empty or too long."""
    if not 0 < len(typed.strip()) <= _LONGEST_TEXT:
        raise TankcertError(f"Give {what}, in at most {_LONGEST_TEXT} characters.")
    return display.printable(typed.strip())


def why_no_new_certificate(register: Register, last: Certificate, today: date) -> str:
    """Return why no new certificate may follow an asset's last one, or an empty string if one may."""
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


def inherited_window(register: Register, last: Certificate | None, today: date) -> SurveyWindow | None:
    """Return the window that a new certificate takes over from the last one, unless a renewal survey was made.

    After the last endorsement, the next survey is due around the expiry date.
    """
    record = register.endorsements.of(last.number) if last else None
    if last is None or record is None or today <= record.renewal_survey_until:
        return None
    return record.pending_windows[0] if record.pending_windows else SurveyWindow.around(max(last.expires, today))


def outcome_text(register: Register, certificate: Certificate) -> str:
    """Return sentences on what the last act on a certificate did, and on the certificate's status after it."""
    record = register.endorsements.of(certificate.number)
    assert record
    act = record.acts[-1]
    unchanged = f"{certificate.number} stays {certificate.status}."
    if act.action == SURVEYED_FOR_RENEWAL:
        until = record.renewal_survey_until
        return f"The renewal survey counts for a new certificate until {until}. {unchanged}"
    *_, done = act_texts(certificate.number, record)
    if certificate.status == "suspended" and act.action != SUSPENDED:
        return f"{done} {certificate.number} is still suspended. It was suspended {certificate.reason}"
    if certificate.status == "current" and record.pending_windows:
        return f"{done} Its next window is {record.pending_windows[0].text}."
    return done if certificate.is_in_term else f"{done} {unchanged}"


def act_texts(number: str, record: SurveyRecord) -> Iterator[str]:
    """Yield a description of each act. It leaves out the approver's reason, which the caller may add."""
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
