"""What waits for an approver: findings to decide, and assets that are due a certificate."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from tankcert.certificates.decisions import DecisionsInForce
from tankcert.common.results import Finding, Status, Verdict
from tankcert.documents.rendering import may_be_certified
from tankcert.office import authorship
from tankcert.office.assets import Scanned, inputs_of, state_of
from tankcert.office.fleet import Fleet, Row
from tankcert.office.people import Person
from tankcert.office.settings import Settings
from tankcert.register.decisions import ACCEPTANCE, Decision
from tankcert.register.office.reviews import Rejection


@dataclass(frozen=True, slots=True)
class Queue:
    to_decide: list[Row]
    rejected: list[tuple[Row, Rejection]]
    to_issue: list[Row]


class Due(NamedTuple):
    row: Row
    inputs: str
    is_own_work: bool


class Review(NamedTuple):
    """An asset's open findings of one rule, which are decided together."""

    rule: str
    findings: list[Finding]
    acceptance: Decision | None
    rejection: Rejection | None


def queue_of(settings: Settings, fleet: Fleet) -> Queue:
    with settings.open_books() as books:
        rejections: dict[str, list[Rejection]] = {}
        for each in books.reviews.rejections():
            rejections.setdefault(each.asset, []).append(each)
    queue = Queue([], [], [])
    with settings.open_register() as register:
        decisions = DecisionsInForce(register, date.today())
        latest = {each.asset: each for each in register.certificates.listed(date.today())}
        alerts = [alert for alert in register.alerts.still_open() if alert.kind == "stale"]
        stale = {each.asset for each in alerts if each.asset in latest and latest[each.asset].number in each.text}
        settled = list(fleet.by_verdict.get(Verdict.COMPLIANT, ()))
        for row in fleet.by_verdict.get(Verdict.NEEDS_REVIEW, ()):
            if row.name not in decisions.by_asset and row.name not in rejections:
                queue.to_decide.append(row)
                continue
            state = state_of(register, row.name)
            accepted = {d.finding for d, lapse in decisions.rulings(state) if not lapse and d.kind == ACCEPTANCE}
            inputs = inputs_of(register, state)
            if refused := [each for each in rejections.get(row.name, ()) if each.inputs == inputs]:
                queue.rejected.extend((row, each) for each in refused)
            elif any(finding.key not in accepted for finding in state.assessment.open_findings):
                queue.to_decide.append(row)
            elif may_be_certified(state.assessment, accepted):
                settled.append(row)
    # A revoked certificate is replaced only from the asset's own page, never in a batch.
    served = {asset for asset, each in latest.items() if each.status in ("current", "revoked")} - stale
    queue.to_issue.extend(row for row in settled if row.name not in served)
    return queue


def due(settings: Settings, person: Person, rows: Sequence[Row]) -> list[Due]:
    found, records = [], []
    with settings.open_register() as register:
        for row in rows:
            state = state_of(register, row.name)
            if inputs := inputs_of(register, state):
                found.append(Due(row, inputs, is_own_work=False))
                if person.in_team:
                    records.append(register.shared.records_of(state.grounds))
    if not records:
        return found
    editors = authorship.editors_of_each(settings, records)
    return [each._replace(is_own_work=person.name in names) for each, names in zip(found, editors, strict=True)]


def reviews_of(settings: Settings, asset: Scanned) -> list[Review]:
    with settings.open_books() as books:
        rejected = {r.rule: r for r in books.reviews.rejections() if (r.asset, r.inputs) == (asset.name, asset.inputs)}
    accepted = {d.finding: d for d, lapse in asset.rulings if not lapse and d.kind == ACCEPTANCE}
    by_rule: dict[str, list[Finding]] = {}
    for finding in asset.assessment.open_findings:
        if finding.status is Status.REVIEW:
            by_rule.setdefault(finding.rule, []).append(finding)
    reviews = []
    for rule, findings in by_rule.items():
        is_accepted = all(finding.key in accepted for finding in findings)
        reviews.append(Review(rule, findings, accepted[findings[0].key] if is_accepted else None, rejected.get(rule)))
    return reviews
