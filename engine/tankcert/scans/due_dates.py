"""What falls due: service jobs, annual surveys, the expiry of certificates and acceptances, and actions."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date, timedelta
from functools import cache
from typing import Any

from tankcert.certificates.decisions import DecisionsInForce
from tankcert.methods.listing import place_of
from tankcert.register.decisions import ACCEPTANCE, Decision
from tankcert.register.opening import Register
from tankcert.register.service_dates import ServiceRow
from tankcert.register.states import State

SERVICE, CERTIFICATE, ACTION = "service", "certificate", "action"
DUE_KINDS = (SERVICE, CERTIFICATE, ACCEPTANCE, ACTION)
OVERDUE, COMING, IN_THE_FUTURE, NOT_RECORDED = DUE_STATES = ("overdue", "coming", "date in the future", "not recorded")
DEFAULT_DAYS_AHEAD = 90
"""How far ahead the list looks, by default."""


@dataclass(frozen=True, slots=True)
class DueItem:
    """One thing that has to be done by a date.

    Attributes:
        asset: The asset's id.
        kind: `service`, `certificate`, `acceptance` or `action`.
        what: What to do, in words.
        due: The last day allowed. None only for a service job whose date is not recorded, or lies in the future.
        person: The person who has the action, or who made the acceptance. It is empty for the other kinds.
        state: `overdue`, `coming`, `date in the future` or `not recorded`.
        key: What tells the items of one asset and kind apart. It stays the same when the date changes.
        site: The asset's site or ship.
        owner: The asset's owner.
        detail: Further words, such as when the service was last done.
    """

    asset: str
    kind: str
    what: str
    due: date | None
    person: str
    state: str
    key: str
    site: str = ""
    owner: str = ""
    detail: str = ""

    def to_dict(self) -> dict[str, Any]:
        """Return the item as `due --format json` writes it."""
        names = ("asset", "kind", "what", "state", "person", "site", "owner", "detail")
        return {"due": self.due and self.due.isoformat()} | {name: getattr(self, name) for name in names}


def days_ahead(today: date, days: int) -> date:
    """Return the day that lies so many days ahead, or the last day of the calendar."""
    return today + timedelta(days=min(days, (date.max - today).days))


def due_items(register: Register, today: date, until: date) -> list[DueItem]:
    """Return what is overdue, or due on or before `until`, the earliest first."""
    jobs = register.service_dates.due_by(until)
    items = [item for asset, job in jobs if (item := service_item(asset, job, today)).due]
    items += _register_items(register, today, until)
    return sorted(items, key=lambda item: (DUE_STATES.index(item.state), item.due or today, item.asset, item.key))


def items_of_asset(register: Register, asset: str, today: date) -> list[DueItem]:
    """Return all that falls due for one asset, however far ahead, and then its service jobs without a due day."""
    items = list(_register_items(register, today, date.max, asset))
    for job in register.service_dates.of_asset(asset):
        item = service_item(asset, job, today)
        items.append(replace(item, state="no interval set") if job.last and item.state == NOT_RECORDED else item)
    return sorted(items, key=lambda item: (item.due or date.max, item.what))


def _state_of(due: date, today: date) -> str:
    return OVERDUE if due < today else COMING


def service_item(asset: str, job: ServiceRow, today: date) -> DueItem:
    """Return a service job as an item of the list. A job whose date is missing or in the future has no due day."""
    due = date.fromisoformat(job.due) if job.due else None
    state = _state_of(due, today) if due else NOT_RECORDED
    detail = f"Last done on {job.last}."
    if job.last is None:
        detail = "The record gives no date."
    elif date.fromisoformat(job.last) > today:
        due, state, detail = None, IN_THE_FUTURE, f"The record says {job.last}. Give the day on which it was done."
    detail += f" Interval: {job.interval}." if job.interval else ""
    return DueItem(asset, SERVICE, job.what, due, "", state, job.job, job.site, job.owner, detail)


def _register_items(register: Register, today: date, until: date, only: str | None = None) -> Iterator[DueItem]:
    """Yield the certificates, acceptances and actions, with their assets' sites and owners as last scanned.

    With `only`, they are those of that one asset.
    """
    run = register.runs.last()

    @cache
    def state_of(asset: str) -> State | None:
        return register.states.at(asset, run.number) if run else None

    def item(asset: str, kind: str, what: str, due: date, person: str, key: str, detail: str = "") -> DueItem:
        identity = state.assessment.identity if (state := state_of(asset)) else {}
        site, owner = place_of(identity), identity.get("owner", "")
        return DueItem(asset, kind, what, due, person, _state_of(due, today), key, site, owner, detail)

    surveys = register.endorsements.by_number(only)
    for certificate in register.certificates.listed(today, only):
        number = certificate.number
        windows = surveys[number].pending_windows if certificate.is_in_term and number in surveys else ()
        for window in windows:
            if window.closes <= until:
                what, key = f"Survey the asset and endorse the certificate {number}", f"survey {window.closes}"
                detail = f"The window is {window.text}. After it, the certificate is suspended until it is endorsed."
                yield item(certificate.asset, CERTIFICATE, what, window.closes, "", key, detail)
        if (certificate.is_in_term or certificate.status == "expired") and certificate.expires <= until:
            stale = register.alerts.stale(certificate.asset, number)
            what, detail = f"Renew the certificate {number}", stale.text if stale else ""
            yield item(certificate.asset, CERTIFICATE, what, certificate.expires, "", "", detail)
    for decision, title in _acceptances(DecisionsInForce(register, today), until, state_of, only):
        what, detail = f"Review again: {title}", f"Accepted on {decision.decided}: {decision.reason}"
        yield item(decision.asset, ACCEPTANCE, what, decision.expires, decision.approver, decision.finding, detail)
    for action in register.actions.listed(today, only):
        if action.due <= until:
            action_item = item(
                action.asset, ACTION, "Fix the asset", action.due, action.to, str(action.id), action.note
            )
            yield replace(action_item, site=action_item.site or action.site)


def _acceptances(
    decisions: DecisionsInForce, until: date, state_of: Callable[[str], State | None], only: str | None
) -> Iterator[tuple[Decision, str]]:
    """Yield the acceptances that end by a day, with their findings' titles, but none that is needless or lapsed."""
    for asset, own in decisions.by_asset.items():
        if only not in (None, asset):
            continue
        for decision in own.values():
            if decision.kind != ACCEPTANCE or decision.expires > until:
                continue
            state = state_of(asset)
            decision_statuses = decisions.statuses_for(state) if state and decision.expires >= decisions.today else ()
            if any(status.lapse and status.decision == decision for status in decision_statuses):
                continue
            titles = {finding.key: finding.title for finding in state.assessment.open_findings} if state else {}
            if decision.finding in titles or not (state and state.fingerprint):
                yield decision, titles.get(decision.finding, "a finding that was accepted")
