"""An approver endorses, suspends or reinstates a certificate, or records a renewal survey.

`state` is as for the acts in `office.approving`. Each act returns the certificate after it, and a message.
"""

from collections.abc import Callable
from datetime import date
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluated
from tankcert.certificates import endorsing
from tankcert.certificates.endorsing import SurveyReport
from tankcert.office import history
from tankcert.office.acts import acting_on, note_acts, refuse_own_work
from tankcert.office.approving import certificate_numbered, from_the_files
from tankcert.office.outdated import Changed, Now, Shown, changes_since
from tankcert.office.people import Person
from tankcert.office.settings import Settings
from tankcert.office.snapshots import Snapshots
from tankcert.office.verification import AnnualSurveys, annual_surveys
from tankcert.register.certificates import Certificate
from tankcert.register.endorsements import SurveyRecord
from tankcert.register.opening import Register


class Done(NamedTuple):
    certificate: Certificate
    text: str


class Surveyed(NamedTuple):
    """A certificate that is subject to annual survey, as a signed-in person sees it."""

    certificate: Certificate
    record: SurveyRecord
    surveys: AnnualSurveys
    bar: str
    """Why no new certificate may follow it, if none may."""


def surveyed(settings: Settings, number: str) -> Surveyed | None:
    """Return None if there is no such certificate, or it is not subject to annual survey."""
    with settings.open_register() as register:
        held = register.certificates.lookup(number, date.today())
        record, surveys = register.endorsements.of(number), annual_surveys(register, held) if held else None
        if held is None or record is None or surveys is None:
            return None
        return Surveyed(held, record, surveys, endorsing.bar_to_new_certificate(register, held, date.today()))


def survey_file(settings: Settings, number: str, position: int) -> tuple[str, bytes] | None:
    """Return the name and the content of the file of a certificate's act. Acts count from 1."""
    found = surveyed(settings, number)
    if found is None or not 0 < position <= len(found.record.acts):
        return None
    act = found.record.acts[position - 1]
    with settings.unlimited.open_register() as register:  # The act was found within the account's limit.
        content = register.evidence.content(act.file_sha256)
    return (act.file_name, content) if content else None


def endorse(settings: Settings, person: Person, number: str, report: SurveyReport, state: str | None = None) -> Done:
    result = _not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.endorse(register, number, result, person.name, report, date.today()),
    )


def record_renewal_survey(
    settings: Settings, person: Person, number: str, report: SurveyReport, state: str | None = None
) -> Done:
    _not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.record_renewal_survey(register, number, person.name, report, date.today()),
    )


def suspend(settings: Settings, person: Person, number: str, reason: str, state: str | None = None) -> Done:
    """Suspending approves nothing, so an approver may do it to their own work."""
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.suspend(register, number, person.name, reason, date.today()),
    )


def reinstate(settings: Settings, person: Person, number: str, reason: str, state: str | None = None) -> Done:
    _not_own_work(settings, person, number)
    return _act(
        settings,
        person,
        number,
        state,
        lambda register: endorsing.reinstate(register, number, person.name, reason, date.today()),
    )


def _not_own_work(settings: Settings, person: Person, number: str) -> Evaluated | None:
    """Refuse an approver who changed the asset, and return its result as the files are now."""
    held = certificate_numbered(settings, number)
    result = from_the_files(settings, held.asset)
    # A record that is broken or taken out is still the work of whoever changed it.
    refuse_own_work(settings, person, result.asset.records if result else [{"kind": held.kind, "id": held.asset}])
    return result


def _act(
    settings: Settings, person: Person, number: str, state: str | None, record_it: Callable[[Register], Certificate]
) -> Done:
    asset = certificate_numbered(settings, number).asset
    with acting_on(settings, person, [asset]) as (register, books):
        with register.transaction():
            was = Snapshots(register, books).of(asset)
            if changes := changes_since(settings, register, Shown(state), was, Now(was.inputs, was.fingerprint)):
                raise Changed({was.asset: changes})
            held = record_it(register)
            event = history.survey_events(register, number)[-1]
            text = endorsing.outcome_text(register, held)
        with books.transaction():
            books.log.add(person.name, event.action, held.asset, f"{event.what} {event.reason}".strip())
            note_acts(books, person, was, [(event.action, event.number)])
    return Done(held, text)
