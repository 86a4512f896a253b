"""Decides which notices each person gets.

Notices are made from the current state of the fleet, and compared with those that the person has been sent. They are
not made from a run's changes. So a scan without mail loses no notice, and a matter that is settled before its notice
could be sent is dropped.
"""

from collections.abc import Iterator, Sequence
from datetime import date
from enum import IntEnum

from tankcert.assessment.answers import errors_in_words
from tankcert.common import display
from tankcert.common.results import Status
from tankcert.methods.listing import place_of
from tankcert.register.actions import name_key
from tankcert.register.alerts import Alert
from tankcert.register.notices import Notice
from tankcert.register.opening import Register
from tankcert.register.states import State
from tankcert.scans.changes import finding_text, terms_of_state
from tankcert.scans.due_dates import ACTION, CERTIFICATE, OVERDUE, SERVICE, DueItem, days_ahead, due_items
from tankcert.scans.mail.clients import within_limits
from tankcert.scans.mail.settings import Recipient

ACTION_REMINDER_DAYS = 7
_FINDING = "finding "


class NoticeStage(IntEnum):
    """How urgent a notice is. The register stores these numbers."""

    FOUND = 1
    FAILING = 2
    ASSIGNED = 3
    DUE_SOON = 4
    OVERDUE = 5


def notices_for(register: Register, people: Sequence[Recipient], today: date, warning_days: int) -> list[Notice]:
    """Return every notice that still applies. Those that have not been sent yet have `is_waiting` set."""
    stored = {notice.key: notice for notice in register.notices.listed()}
    watchers = [person for person in people if person.is_watcher]
    current = list(_on_dates(register, people, today, warning_days))
    if watchers:
        news_since = str(min(register.notices.last_day() or today, today))
        not_evaluated = set()
        alerts: dict[str, list[Alert]] = {}
        for alert in register.alerts.still_open():
            if alert.kind in ("stale", "suspended"):
                alerts.setdefault(alert.asset, []).append(alert)
        for state in register.states.current():
            current += _on_findings(state, alerts.get(state.name, ()), watchers, news_since)
            if not state.fingerprint:
                not_evaluated.add(state.name)
        # The findings of an asset that cannot be evaluated are not listed, but they are not settled.
        keys = {person.key for person in watchers}
        hidden = (each for each in stored.values() if each.asset in not_evaluated and each.topic.startswith(_FINDING))
        current += (each for each in hidden if each.person in keys)
    allowed = within_limits(register, current)
    return list({notice.key: _compared(notice, stored.get(notice.key)) for notice in allowed}.values())


def _compared(notice: Notice, before: Notice | None) -> Notice:
    """Return the notice to store. It is sent again only if it has become more urgent, or its date has changed."""
    if before is None:
        return notice
    if notice.stage > before.stage or notice.due != before.due:
        return notice._replace(is_waiting=True)
    return notice if before.is_waiting and notice.is_waiting else before._replace(text=notice.text)


def _on_dates(register: Register, people: Sequence[Recipient], today: date, warning_days: int) -> Iterator[Notice]:
    by_name = {person.key: person for person in people}
    watchers = [person for person in people if person.is_watcher]
    near = days_ahead(today, warning_days)
    last_action = max((action.due for action in register.actions.listed(today)), default=near)
    for item in due_items(register, today, max(near, last_action)):
        if item.due is None or (item.kind != ACTION and item.due > near):
            continue
        if item.kind in (SERVICE, CERTIFICATE):
            concerned = [person for person in watchers if person.watches(item.site, item.owner)]
        else:
            concerned = [by_name[key]] if (key := name_key(item.person)) in by_name else []
        stage = NoticeStage.OVERDUE if item.state == OVERDUE else NoticeStage.DUE_SOON
        if item.kind == ACTION and (item.due - today).days > ACTION_REMINDER_DAYS:
            stage = NoticeStage.ASSIGNED
        for person in concerned:
            yield Notice(person.key, item.asset, f"{item.kind} {item.key}", str(item.due), stage, _text(item))


def _text(item: DueItem) -> str:
    return f"{_at(item.site)}{item.what}, by {item.due}. {item.detail}".rstrip()


def _at(site: str) -> str:
    return f"({site}) " if site else ""


def _on_findings(
    state: State, alerts: Sequence[Alert], watchers: Sequence[Recipient], news_since: str
) -> Iterator[Notice]:
    """Yield the notices about an asset's findings and certificate, for each person who watches it.

    A finding from before `news_since`, the last scan with mail, is stored but not sent. So a person who has just begun
    to watch gets no old findings.
    """
    assessment = state.assessment
    site, owner = place_of(assessment.identity), assessment.identity.get("owner", "")
    matters = [(f"{alert.kind} certificate", NoticeStage.FAILING, alert.text, True) for alert in alerts]
    if assessment.errors:
        is_news = state.first_seen.get("", news_since) >= news_since
        text = f"The record cannot be used: {errors_in_words(assessment)[0]}"
        matters.append(("invalid", NoticeStage.FAILING, text, is_news))
    for finding in assessment.open_findings:
        stage = NoticeStage.FAILING if finding.status is Status.FAIL else NoticeStage.FOUND
        is_news = state.first_seen.get(finding.key, news_since) >= news_since
        text = finding_text(finding, state.assessment.kind, terms_of_state(state))
        matters.append((_FINDING + finding.key, stage, text, is_news))
    for person in watchers if matters else ():
        if person.watches(site, owner):
            for topic, stage, text, is_news in matters:
                yield Notice(person.key, state.name, topic, "", stage, _at(site) + text, is_news)


def remarks_on_addresses(register: Register, people: Sequence[Recipient], today: date) -> list[str]:
    """Return a remark that names the people who have an open action but no address, if there are any."""
    known = {person.key for person in people}
    names = {name_key(action.to): action.to for action in register.actions.listed(today)}
    missing = sorted(display.printable(name) for key, name in names.items() if key not in known)
    if not missing:
        return []
    return [f"These people have an open action, but no address in the mail settings: {', '.join(missing)}."]
