"""The public functions on certificates that are subject to annual survey."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, read_inventory, register_path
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
def _open_for_change(register: StrPath | None, *, trust_clock: bool = False) -> Iterator[Register]:
    """Open the register in a transaction. `trust_clock` first confirms today's date."""
    with open_register(register_path(register)) as opened, opened.transaction():
        if trust_clock:
            opened.clock.confirm(date.today())
        yield opened


def _survey_report(surveyed: date, reference: str, file: StrPath | None) -> endorsing.SurveyReport:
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
    """Endorse a certificate for an annual survey.

    Args:
        number: The certificate's number.
        paths: Files or folders with today's records, which must show that the certificate is not stale.
        surveyed: The day of the survey.
        reference: The reference of the survey's report.
        by: The approver's name.
        file: A picture or a PDF of the survey's report.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        trust_clock: Confirm that this machine's date is right, if the register doubts it.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The certificate after the endorsement.

    Raises:
        TankcertError: If there is no such certificate, it is stale or has ended, or the survey does not fit one of its
            windows.
        OSError: If `file` cannot be read.
    """
    options, where, report = options_of(judging), register_path(register), _survey_report(surveyed, reference, file)
    inventory = read_inventory(paths, rule_paths(judging), where)
    with open_register(where) as opened:
        certificate = opened.certificates.numbered(number, date.today())
        entry = next(
            (each for each in inventory.entries if (each.id, each.kind) == (certificate.asset, certificate.kind)), None
        )
        result = RecordHistory(opened).with_doubts(assess_entry(entry, inventory.shared, options)) if entry else None
    with _open_for_change(where, trust_clock=trust_clock) as opened:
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
    """Record a renewal survey, so that `certify` may replace a certificate whose annual survey was missed.

    Args:
        number: The certificate's number.
        surveyed: The day of the survey.
        reference: The reference of the survey's report.
        by: The approver's name.
        file: A picture or a PDF of the survey's report.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        trust_clock: Confirm that this machine's date is right, if the register doubts it.

    Returns:
        The certificate after the survey is recorded.

    Raises:
        TankcertError: If there is no such certificate, or this survey cannot be recorded for it.
        OSError: If `file` cannot be read.
    """
    report = _survey_report(surveyed, reference, file)
    with _open_for_change(register, trust_clock=trust_clock) as opened:
        return endorsing.record_renewal_survey(opened, number, by, report, date.today())


def suspend(number: str, reason: str, *, by: str, register: StrPath | None = None) -> Certificate:
    """Suspend a certificate that is subject to annual survey, until it is reinstated.

    Args:
        number: The certificate's number.
        reason: Why it is suspended.
        by: The approver's name.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The suspended certificate.

    Raises:
        TankcertError: If there is no such certificate, it cannot be suspended, or the reason or the name is blank.
    """
    with _open_for_change(register) as opened:
        return endorsing.suspend(opened, number, by, reason, date.today())


def reinstate(
    number: str, reason: str, *, by: str, register: StrPath | None = None, trust_clock: bool = False
) -> Certificate:
    """Lift an approver's suspension of a certificate. A suspension for a missed survey is not lifted.

    Args:
        number: The certificate's number.
        reason: Why it is reinstated.
        by: The approver's name.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        trust_clock: Confirm that this machine's date is right, if the register doubts it.

    Returns:
        The certificate with its new status.

    Raises:
        TankcertError: If there is no such certificate, no approver has suspended it, or the reason or the name is
            blank.
    """
    with _open_for_change(register, trust_clock=trust_clock) as opened:
        return endorsing.reinstate(opened, number, by, reason, date.today())


def list_endorsements(number: str, *, register: StrPath | None = None) -> list[Endorsement]:
    """List a certificate's annual survey windows, with today's state of each.

    Args:
        number: The certificate's number.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The windows. The list is empty if the certificate is not subject to annual survey.

    Raises:
        TankcertError: If there is no such certificate.
    """
    with open_register(register_path(register)) as opened:
        opened.certificates.numbered(number, date.today())
        record = opened.endorsements.of(number)
        return list(record.endorsements(date.today(), opened.certificates.ended_on(number))) if record else []


def outcome_in_words(certificate: Certificate, register: StrPath | None) -> str:
    """Describe the effect of the last endorsement, suspension or other act on a certificate."""
    with open_register(register_path(register)) as opened:
        return endorsing.outcome_text(opened, certificate)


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
