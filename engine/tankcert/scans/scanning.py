"""Runs a whole scan. The run and its reports are saved together or not at all, even if an old report is open."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import Path

from tankcert.assessment.evaluation import Evaluation, assess_again
from tankcert.assessment.options import Options
from tankcert.certificates import actions
from tankcert.certificates.outcomes import Certification
from tankcert.common.activity_log import logger
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.results import Assessment
from tankcert.documents.overview import CauseCollector, NotAssessedInFleet
from tankcert.documents.template_faults import FaultyTemplate
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import RecordSource
from tankcert.register.opening import Register, open_register
from tankcert.register.runs import Run
from tankcert.register.waiting import file_lock, notify
from tankcert.scans import changes
from tankcert.scans.alerts import AlertTracker
from tankcert.scans.collecting import CollectedResults, Collector
from tankcert.scans.drafting import drafted_changes
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.exit_statuses import FAULT_STATUS, PROBLEM_STATUS, ExitStatuses
from tankcert.scans.mail.nightly import send_waiting, store_notices
from tankcert.scans.mail.settings import MailSettings
from tankcert.scans.mapped_lists import remarks_on_owners_lists
from tankcert.scans.recording import record_run
from tankcert.scans.reports.excerpting import make_excerpt
from tankcert.scans.reports.report_set import FleetReports
from tankcert.scans.reports.sections import FinishingRun, sections_of
from tankcert.scans.results import Change, Scan
from tankcert.scans.spool import open_spool
from tankcert.workers.jobs import Pool

Certify = Callable[[Register, Iterator[Evaluation | Assessment]], list[Certification]]


@dataclass(frozen=True, slots=True)
class ScanSettings:
    register: Path
    out: Path
    options: Options
    seconds_per_asset: float
    warning_days: int
    reuse: bool
    progress: Progress | None
    trust_clock: bool = False
    mail: MailSettings | None = None
    all_partners: bool = False
    lookup: FileLookup = field(default_factory=FileLookup)


def scan(
    paths: Sequence[str], sources: Sequence[RecordSource], settings: ScanSettings, pool: Pool, certify: Certify | None
) -> Scan:
    """Assess the fleet, issue certificates if `certify` is given, record the run, and write its reports and mail."""
    path = settings.register
    settings.out.mkdir(parents=True, exist_ok=True)
    lock = file_lock(path.with_name(f".{path.name}.scan-lock"), f"{path}: another scan is running")
    with open_register(path, create=True) as register, lock:
        # Overlapping scans take turns, so that each has a finished run as its baseline.
        last_decision = register.marks.now().decided
        with open_spool() as spool:
            collector = Collector(
                register, pool, spool, settings.options, settings.seconds_per_asset, settings.progress, settings.lookup
            )
            found = collector.collect(sources, reuse=settings.reuse, all_partners=settings.all_partners)
        logger.info("Assets assessed: %d. Earlier results reused: %d.", found.assessed, len(found.reused))
        if not found.reused and not found.assessed:
            raise TankcertError("there is nothing to check in these paths, so no run was recorded")
        not_read = list(remarks_on_owners_lists(sources))
        doubts = _clock_doubts(register, trusted=settings.trust_clock)
        certified, problems = [], []
        try:
            certified = certify(register, _to_certify(register, found, settings.options)) if certify else []
        except FaultyTemplate as fault:  # the fleet must still be watched
            problems.append(f"No certificate was issued: {fault}.")
        if in_use := [str(file) for each in certified for file in each.files_in_use]:
            problems.append(f"Close {', '.join(in_use)}, and run certify to bring the folder up to date.")
        # The reports are in place before the run is committed. If the commit fails, the old ones are put back. If the
        # process is killed in between, the next scan reports the same changes again, and none is lost.
        with FleetReports(settings.out) as reports, register.transaction():
            previous = register.runs.last()
            run = record_run(register, found, paths, settings.options, date.today())
            actions.update_actions_after_run(register, run, date.today(), last_decision)
            reports.begin(run)
            result = _report_assets(register, run, previous, settings, reports)
            result = _with_certifications(replace(result, assessed=found.assessed, files=reports.files), certified)
            result = replace(result, remarks=(*doubts, *not_read, *result.remarks))
            result = _with_problems(result, problems)
            if settings.mail:
                result = store_notices(register, result, settings.mail, date.today(), settings.warning_days)
            reports.publish(result)
            if in_use := reports.remarks_on_files_in_use():
                result = _with_problems(replace(result, files=reports.files), in_use)
                reports.rewrite_summary(result)
        logger.info("Recorded run %d in %s. The reports are in %s.", run.number, path, settings.out)
        if settings.mail:
            result = _with_problems(*send_waiting(register, result, settings.mail, date.today()))
            with suppress(PermissionError):  # The summary has just been opened elsewhere. Failures were printed.
                reports.rewrite_summary(result)
    return result


def _with_problems(result: Scan, problems: Sequence[str]) -> Scan:
    """Print the problems that the operator must fix, add them to the remarks, and make the exit status at least 2."""
    if not problems:
        return result
    for text in problems:
        notify(text)
    return replace(_with_least_status(result, PROBLEM_STATUS), remarks=(*result.remarks, *problems))


def _with_least_status(result: Scan, least: int) -> Scan:
    statuses = {choice: max(status, least) for choice, status in result.exit_statuses.items()}
    return replace(result, exit_statuses=statuses, overdue_status=max(result.overdue_status, least))


def _clock_doubts(register: Register, *, trusted: bool) -> list[str]:
    """Return a remark if the computer's date looks wrong. The scan goes on, as no verdict depends on the date."""
    with register.transaction():
        if trusted:
            register.clock.confirm(date.today())
        doubt = register.clock.note(date.today())
    if not doubt:
        return []
    notify(doubt)
    return [f"The dates and expiries of this run are in doubt: {doubt}"]


def _to_certify(register: Register, found: CollectedResults, options: Options) -> Iterator[Evaluation | Assessment]:
    tracker = AlertTracker(register, date.today(), 0)
    for state in register.states.pending(found.reused):
        if tracker.needs_certifier(state):
            provenance = state.provenance
            records, source = register.shared.records_of(provenance), state.assessment.source
            yield assess_again(records, source, options, provenance.doubts, provenance.evidence)


def _with_certifications(result: Scan, certified: Sequence[Certification]) -> Scan:
    issued: list[str] = []
    remarks: list[str] = []
    for each in certified:
        if each.certificate and each.outcome == "issued":
            issued.append(f"{each.certificate.number} for {each.assessment.id}")
        if each.outcome == "failed":
            result = _with_least_status(result, FAULT_STATUS)
        remarks += [f"{each.assessment.id}: {text}" for text in each.remarks]
    return replace(result, issued=tuple(issued), remarks=tuple(remarks))


def _report_assets(
    register: Register, run: Run, previous: Run | None, settings: ScanSettings, reports: FleetReports
) -> Scan:
    """Feed each current asset to the reports, and collect the changes and the exit statuses in the same pass."""
    tracker = AlertTracker(register, date.today(), settings.warning_days)
    statuses, total = ExitStatuses(), sum(run.counts.values())
    found: list[Change] = []
    alerts: list[Change] = []
    causes, not_assessed = CauseCollector(), NotAssessedInFleet()
    sections = sections_of(FinishingRun(register, run, date.today()))
    drafted = drafted_changes(register)
    not_drafted = register.states.names_begun_in(run.number) - drafted.keys()
    for done, (name, result) in enumerate(register.states.current_results(), 1):
        asset, own_alerts = _excerpt_and_alerts(register, tracker, name, run)
        own_changes = drafted.get(name, [])
        if name in not_drafted:
            own_changes = _changes_of_new_state(register, name, run, previous)
        found += own_changes
        alerts += own_alerts
        reports.add(asset, result)
        statuses.count_asset(asset, own_changes)
        if asset.exit_status:
            causes.add(name, asset.urgency, asset.causes)
        not_assessed.add(name, asset.verdict, asset.not_assessed)
        for section in sections:
            section.add(asset)
        if settings.progress:
            settings.progress("Writing reports", done, total)
    for state in register.states.missing_since(run.number):
        found += changes.changes_between(register, state, None)
    found += tracker.record(alerts, run.number)
    register.fleet.store_run_totals(run.number, date.today())
    statuses.count_losses(found)
    statuses.count_actions(register.actions.listed(date.today()), date.today())
    found.sort(key=lambda change: change.order)
    return Scan(
        run,
        previous,
        tuple(found),
        0,
        statuses.by_choice,
        statuses.unacknowledged,
        causes=tuple(causes.entries()),
        not_assessed=not_assessed.assets_by_text,
        compliant_in_part=not_assessed.compliant_in_part,
        tables=tuple(table for section in sections for table in section.tables()),
        overdue_status=statuses.overdue,
    )


def _excerpt_and_alerts(register: Register, tracker: AlertTracker, name: str, run: Run) -> tuple[Excerpt, list[Change]]:
    """Return a current asset's excerpt for the reports, and its alerts.

    A stored excerpt is always of the present result, because `record_run` replaces or deletes the others.
    """
    stored = register.excerpts.stored(name)
    excerpt = Excerpt.from_stored(stored) if stored else None
    if excerpt and not (excerpt.has_certificate_or_decision or tracker.has_certificate_or_decision(name, excerpt.id)):
        return excerpt, []  # Nothing about this asset depends on the day, so its state is not even read.
    state = register.states.at(name, run.number)
    assert state is not None
    row = tracker.row(state)
    if excerpt is None or not excerpt.matches(row):
        excerpt = make_excerpt(row)
        register.excerpts.store(name, excerpt.to_stored())
    return excerpt, list(tracker.alerts(state))


def _changes_of_new_state(register: Register, name: str, run: Run, previous: Run | None) -> list[Change]:
    state = register.states.at(name, run.number)
    assert state is not None
    if previous is None:
        return changes.first_changes(state)
    return changes.changes_between(register, register.states.at(name, previous.number), state)
