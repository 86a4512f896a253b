"""An approver endorses, suspends or reinstates a certificate, or records a renewal survey.

`state` is as for the acts in `services.approving`. Each act returns the certificate after it, and a message.
"""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates import endorsing
from tankcert.certificates.endorsing import SurveyReport
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import SurveyRecord
from tankcert.register.opening import Register
from tankcert.services import history
from tankcert.services.acts import acting_on, note_acts, refuse_own_work
from tankcert.services.approving import certificate_numbered, evaluate_from_files
from tankcert.services.outdated import ShownState, require_unchanged
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import SnapshotReader
from tankcert.services.verification import AnnualSurveys, annual_surveys


class EndorsingResult(NamedTuple):
    certificate: Certificate
    text: str


class SurveyedCertificate(NamedTuple):
    """A certificate that is subject to annual survey, as a signed-in person sees it."""

    certificate: Certificate
    record: SurveyRecord
    surveys: AnnualSurveys
    bar: str
    """Why no new certificate may follow it, if none may."""


def surveyed_certificate(settings: Settings, number: str) -> SurveyedCertificate | None:
    """Return a certificate with its surveys, or None if it does not exist or is not subject to annual survey."""
    with settings.open_register() as register:
        certificate = register.certificates.lookup(number, date.today())
        record, surveys = (
            register.endorsements.of(number),
            annual_surveys(register, certificate) if certificate else None,
        )
        if certificate is None or record is None or surveys is None:
            return None
        return SurveyedCertificate(
            certificate, record, surveys, endorsing.why_no_new_certificate(register, certificate, date.today())
        )


def survey_file(settings: Settings, number: str, position: int) -> tuple[str, bytes] | None:
    """Return the name and the content of the file of a certificate's act. Acts count from 1."""
    found = surveyed_certificate(settings, number)
    if found is None or not 0 < position <= len(found.record.acts):
        return None
    act = found.record.acts[position - 1]
    with settings.unlimited.open_register() as register:  # The act was found within the account's limit.
        content = register.evidence.content(act.file_sha256)
    return (act.file_name, content) if content else None


def endorse(
    settings: Settings, person: Person, number: str, report: SurveyReport, state: str | None = None
) -> EndorsingResult:
    result = _require_not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.endorse(register, number, result, person.name, report, date.today()),
    )


def record_renewal_survey(
    settings: Settings, person: Person, number: str, report: SurveyReport, state: str | None = None
) -> EndorsingResult:
    _require_not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.record_renewal_survey(register, number, person.name, report, date.today()),
    )


def suspend(settings: Settings, person: Person, number: str, reason: str, state: str | None = None) -> EndorsingResult:
    """Suspend a certificate. This approves nothing, so approvers may do it to their own work."""
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.suspend(register, number, person.name, reason, date.today()),
    )


def reinstate(
    settings: Settings, person: Person, number: str, reason: str, state: str | None = None
) -> EndorsingResult:
    _require_not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.reinstate(register, number, person.name, reason, date.today()),
    )


def _require_not_own_work(settings: Settings, person: Person, number: str) -> Evaluation | None:
    """Refuse an approver who changed the asset, and return its result as the files are now."""
    certificate = certificate_numbered(settings, number)
    result = evaluate_from_files(settings, certificate.asset)
    # A record that is broken or taken out is still the work of whoever changed it.
    refuse_own_work(
        settings, person, result.asset.records if result else [{"kind": certificate.kind, "id": certificate.asset}]
    )
    return result


def _act(
    settings: Settings, person: Person, number: str, state: str | None, record_it: Callable[[Register], Certificate]
) -> EndorsingResult:
    """Run `record_it` under the approvers' lock if the asset is still as it was shown, and log the act."""
    asset = certificate_numbered(settings, number).asset
    with acting_on(settings, person, [asset]) as (register, accounts_db):
        with register.transaction():
            was = SnapshotReader(register, accounts_db).of(asset)
            require_unchanged(settings, register, ShownState(state), was)
            certificate = record_it(register)
            event = history.survey_events(register, number)[-1]
            text = endorsing.outcome_text(register, certificate)
        with accounts_db.transaction():
            accounts_db.log.add(person.name, event.action, certificate.asset, f"{event.what} {event.reason}".strip())
            note_acts(accounts_db, person, was, [(event.action, event.number)])
    return EndorsingResult(certificate, text)
