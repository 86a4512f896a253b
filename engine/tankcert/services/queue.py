"""What waits for an approver: findings to decide, revoked or suspended certificates, and assets that are due one."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.assessment.changed_figures import was_open_with_other_figures
from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.results import Finding, Status, Verdict
from tankcert.register.accounts_database.reviews import Rejection
from tankcert.register.decisions import ACCEPTANCE, Decision
from tankcert.register.indexed_assets import OverviewMetric
from tankcert.scans.results import AssetSummary
from tankcert.services import authorship, history
from tankcert.services.assets import ScannedAsset, inputs_of, state_of
from tankcert.services.certificate_status import Revocation
from tankcert.services.filters import AssetFilter
from tankcert.services.fleet import Fleet
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import snapshots_of
from tankcert.services.submissions import Submission, open_submissions


@dataclass(frozen=True, slots=True)
class Queue:
    """The names of the assets that wait."""

    to_decide: list[str]
    rejected: list[tuple[str, Rejection]]
    to_issue: list[str]
    revoked: list[str]
    """The assets whose certificate is revoked. It is replaced only from the asset's own page, never in a batch."""
    submissions: list[Submission]
    """The open submissions. An asset that was sent back is in neither `to_decide` nor `to_issue`."""
    suspended: list[str]
    """The assets whose certificate is suspended, or has ended or expired with a survey overdue."""


class AssetToIssue(NamedTuple):
    row: AssetSummary
    inputs: str
    state: str
    """The snapshot's token, which an act on the asset sends back."""
    revocation: Revocation | None
    is_being_issued: bool
    is_own_work: bool = False
    has_changed_figures: bool = False
    """It failed or was in doubt with other figures, which its own page shows."""


class Review(NamedTuple):
    """An asset's open findings of one rule, which are decided together."""

    rule: str
    findings: list[Finding]
    acceptance: Decision | None
    rejection: Rejection | None
    needs_analysis: bool


def queue_of(settings: Settings, fleet: Fleet) -> Queue:
    with settings.open_accounts_database() as accounts_db:
        rejections: dict[str, list[Rejection]] = {}
        for each in accounts_db.reviews.rejections():
            rejections.setdefault(each.asset, []).append(each)
    submissions = open_submissions(settings)
    sent_back = {each.asset for each in submissions if each.status == history.RETURNED}
    to_issue = [
        name
        for verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW)
        for name in fleet.names(AssetFilter(verdict=verdict, certificate=OverviewMetric.DUE))
        if name not in sent_back
    ]
    revoked, suspended = (
        fleet.names(AssetFilter(certificate=each)) for each in (OverviewMetric.REVOKED, OverviewMetric.SUSPENDED)
    )
    queue = Queue([], [], to_issue, revoked, submissions, suspended)
    in_review = fleet.waiting_for_review()  # a command may have accepted what was rejected here
    with settings.open_register() as register:
        for name in in_review:
            inputs = inputs_of(register, state_of(register, name)) if name in rejections else ""
            if refused := [each for each in rejections.get(name, ()) if each.inputs == inputs]:
                queue.rejected.extend((name, each) for each in refused)
            elif name not in sent_back:
                queue.to_decide.append(name)
    return queue


def assets_to_issue(settings: Settings, person: Person, fleet: Fleet, names: Sequence[str]) -> list[AssetToIssue]:
    """Return the rows of these assets, each with what an approver needs to act on it."""
    rows, revocations = fleet.rows(names), fleet.revocations(names)
    snapshots = snapshots_of(settings, names, fleet.run)
    found = [
        AssetToIssue(row, shown.inputs, shown.token, revocations.get(row.name), shown.issuing is not None)
        for row, shown in ((row, snapshots[row.name]) for row in rows)
    ]
    with settings.open_register() as register:
        records = {
            each.row.name: register.shared.records_of(state_of(register, each.row.name).provenance)
            for each in found
            if each.inputs
        }
        memory = RecordHistory(register)
        changed = {name for name, own in records.items() if was_open_with_other_figures(own, memory.versions(name))}
    found = [each._replace(has_changed_figures=each.row.name in changed) for each in found]
    if not person.in_team:
        return found
    editors = dict(zip(records, authorship.editors_of_each(settings, records.values()), strict=True))
    return [each._replace(is_own_work=person.name in editors.get(each.row.name, ())) for each in found]


def reviews_of(settings: Settings, asset: ScannedAsset) -> list[Review]:
    """Return an asset's reviews, one for each rule, with the decision that is in force on each."""
    with settings.open_accounts_database() as accounts_db:
        rejected = {
            r.rule: r for r in accounts_db.reviews.rejections() if (r.asset, r.inputs) == (asset.name, asset.inputs)
        }
    accepted = {d.finding: d for d, lapse in asset.decision_statuses if not lapse and d.kind == ACCEPTANCE}
    by_rule: dict[str, list[Finding]] = {}
    for finding in asset.assessment.open_findings:
        if finding.status is Status.REVIEW:
            by_rule.setdefault(finding.rule, []).append(finding)
    rules_of_run = asset.result.rules.rules if isinstance(asset.result, Evaluation) else ()
    needing_analysis = {rule.id for rule in rules_of_run if rule.needs_analysis}
    reviews = []
    for rule, findings in by_rule.items():
        if all(finding.key in accepted for finding in findings):  # a rejection would have withdrawn these
            reviews.append(Review(rule, findings, accepted[findings[0].key], None, rule in needing_analysis))
        else:
            reviews.append(Review(rule, findings, None, rejected.get(rule), rule in needing_analysis))
    return reviews
