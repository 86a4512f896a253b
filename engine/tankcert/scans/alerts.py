"""Alerts about certificates and decisions. They depend on the date, so every scan works them out again."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from datetime import date
from functools import cached_property

from tankcert.certificates.contents import missing_contents_in_register
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.endorsing import why_no_new_certificate
from tankcert.certificates.evidence import replaced_since
from tankcert.certificates.staleness import Staleness, staleness_in_scan
from tankcert.common.results import Verdict
from tankcert.records.field_titles import subject_title
from tankcert.register.alerts import Alert
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import ACCEPTANCE, ACKNOWLEDGEMENT, Decision
from tankcert.register.opening import Register
from tankcert.register.states import State
from tankcert.rulebase.rulebook import rule_book
from tankcert.scans.changes import terms_of_state
from tankcert.scans.results import AssetRow, Change
from tankcert.scans.stored_alerts import legacy_lapse_prefix

_VERBS = {ACCEPTANCE: "accepted", ACKNOWLEDGEMENT: "acknowledged"}


def _decision_text(decision: Decision) -> str:
    if decision.assignee:
        return f"assigned to {decision.assignee}, due {decision.expires}" + (decision.reason and f": {decision.reason}")
    return f"{_VERBS[decision.kind]} by {decision.approver} until {decision.expires}: {decision.reason}"


class AlertTracker:
    """Checks each scanned asset's certificate and decisions as of today, and stores the resulting alerts."""

    def __init__(self, register: Register, today: date, warning_days: int, only: Iterable[str] | None = None) -> None:
        """Load the certificates and decisions. `only` limits the certificates to those of the named assets."""
        self._register, self._today, self._warning_days = register, today, warning_days
        if only is None:
            listed = register.certificates.listed(today)
        else:
            listed = [each for asset in only for each in register.certificates.listed(today, asset)]
        self._certificates = {each.asset: each for each in listed if each.is_in_term or each.status == "expired"}
        self._decisions = DecisionsInForce(register, today)
        self._last_judged: tuple[State, Staleness | None] | None = None
        self._stale_certificates: dict[str, tuple[str, str]] = {}
        """The number and the cause of each certificate that was found to be stale, by its asset."""
        self._earlier_openings: dict[Alert, str] = {}

    @cached_property
    def _with_evidence(self) -> set[str]:
        return self._register.evidence.certificates_with_files()

    @cached_property
    def _with_decisions(self) -> set[str]:
        return {*self._decisions.by_asset, *(action.asset for action in self._register.actions.listed(self._today))}

    def has_certificate_or_decision(self, name: str, asset_id: str) -> bool:
        """Return whether the asset has a certificate, a decision or an action. If not, it can have no alert."""
        return name in self._certificates or asset_id in self._with_decisions

    def _staleness(self, certificate: Certificate, state: State) -> Staleness | None:
        """Return why the certificate is stale, or None if it is not.

        The last answer is cached, because each state is checked twice in a row: for its row and for its alerts.
        """
        if self._last_judged is None or self._last_judged[0] is not state:
            self._last_judged = state, staleness_in_scan(self._register, certificate, state)
        return self._last_judged[1]

    def _valid_decisions(self, state: State) -> list[Decision]:
        return [decision for decision, lapse in self._decisions.statuses_for(state) if not lapse]

    def needs_certifier(self, state: State) -> bool:
        """Return whether the asset may be due a certificate, or its certificate may have to end."""
        if not state.fingerprint:
            return False
        certificate, assessment = self._certificates.get(state.name), state.assessment
        if certificate and self._staleness(certificate, state):
            return True
        if certificate and certificate.status == "suspended":
            return not why_no_new_certificate(self._register, certificate, self._today)
        if (
            certificate
            and certificate.status != "expired"
            and not missing_contents_in_register(self._register, certificate)
        ):
            return False
        all_decided = len(self._valid_decisions(state)) == len(assessment.open_findings)
        return all_decided and assessment.verdict in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW)

    def row(self, state: State) -> AssetRow:
        """Return the asset's row for the scan's reports."""
        decisions = {decision.finding: _decision_text(decision) for decision in self._valid_decisions(state)}
        certificate, thinnest = self._certificate_text(state), state.assessment.thinnest_margin
        covered = (decision.finding for decision, lapse in self._decisions.of_action(state) if not lapse)
        in_hand = frozenset((*covered, *self._decisions.accepted(state)))
        return AssetRow(
            state.name, state.assessment, state.first_seen, decisions, certificate, thinnest, state.triage, in_hand
        )

    def _certificate_text(self, state: State) -> str:
        certificate = self._certificates.get(state.name)
        if certificate is None:
            return ""
        if certificate.status == "suspended":
            return f"{certificate.number} (suspended)"
        if alert := self._certificate_alert(certificate, state):
            return f"{certificate.number} ({alert.kind})"
        return f"{certificate.number} (valid until {certificate.expires})"

    def _certificate_alert(self, certificate: Certificate, state: State) -> Change | None:
        if certificate.status == "expired":
            return Change(state.name, "expired", f"Certificate {certificate.number} expired on {certificate.expires}.")
        if not state.fingerprint:
            self._stale_certificates[state.name] = certificate.number, "inputs"
            return Change(
                state.name, "stale", f"Certificate {certificate.number} is stale: the asset cannot be evaluated."
            )
        if stale := self._staleness(certificate, state):
            self._stale_certificates[state.name] = certificate.number, stale.cause
            return Change(
                state.name, "stale", f"Certificate {certificate.number} is stale: {stale.summary}.", stale.why
            )
        if (certificate.expires - self._today).days <= self._warning_days:
            return Change(state.name, "expiring", f"Certificate {certificate.number} expires on {certificate.expires}.")
        return None

    def alerts(self, state: State) -> Iterator[Change]:
        """Yield the alerts about the asset's certificate and about its lapsed decisions."""
        certificate = self._certificates.get(state.name)
        if certificate and certificate.status == "suspended":
            yield Change(
                state.name, "suspended", f"Certificate {certificate.number} was suspended {certificate.reason}"
            )
        if certificate and (alert := self._certificate_alert(certificate, state)):
            yield alert
        if certificate and state.fingerprint and certificate.number in self._with_evidence:
            for text in replaced_since(self._register, certificate, state.provenance.evidence):
                yield Change(state.name, "replaced", f"Certificate {certificate.number}: {text}")
        texts = (
            self._lapse_text(state, decision, lapse) for decision, lapse in self._decisions.statuses_for(state) if lapse
        )
        for text in dict.fromkeys(texts):
            yield Change(state.name, "lapsed", text)

    def _lapse_text(self, state: State, decision: Decision, lapse: str) -> str:
        if not decision.assignee:
            finding = self._finding_name(state, decision)
            text = f"The {decision.kind} of {finding} by {decision.approver} has lapsed: {lapse}."
            self._earlier_openings[Alert(state.name, "lapsed", text)] = legacy_lapse_prefix(decision)
            return text
        if decision.expires < self._today:
            return f"The action of {decision.assignee} is overdue: {lapse}."
        return f"The action of {decision.assignee} no longer covers a finding, because {lapse}."

    def _finding_name(self, state: State, decision: Decision) -> str:
        """Name the finding that a decision was about."""
        still_open = (each for each in state.assessment.findings if each.key == decision.finding)
        finding = self._register.decisions.finding_of(decision) or next(still_open, None)
        if finding is None:
            rule = decision.finding.split()[0]
            return f'"{rule_book().titles.get(rule, rule)}"'
        about = subject_title(state.assessment.kind, finding.subject, terms_of_state(state))
        return f'"{finding.title}" ({about})' if about else f'"{finding.title}"'

    def _as_stored(self, alert: Alert, of_asset: Iterable[Alert]) -> Alert:
        """Return the open alert that says the same in an earlier release's words, or else the alert itself."""
        opening = self._earlier_openings.get(alert)
        return next((each for each in of_asset if opening and each.text.startswith(opening)), alert)

    def record(self, alerts: list[Change], run: int) -> list[Change]:
        """Store the new alerts, end those that no longer apply, and return `alerts` with their first dates.

        An alert is stored once, however many runs it lasts. One that was already open is returned with `is_new` false.
        """
        unconfirmed = self._register.alerts.still_open()
        lapsed: dict[str, list[Alert]] = {}
        for each in (each for each in unconfirmed if each.kind == "lapsed"):
            lapsed.setdefault(each.asset, []).append(each)
        marked = []
        for change in alerts:
            alert = Alert(change.asset, change.kind, change.text)
            if known := unconfirmed.pop(self._as_stored(alert, lapsed.get(alert.asset, ())), None):
                marked.append(replace(change, is_new=False, first_seen=known.first_seen))
            else:
                about = self._stale_certificates[change.asset] if change.kind == "stale" else ()
                self._register.alerts.add(alert, run, *about)
                marked.append(replace(change, first_seen=str(self._today)))
        self._register.alerts.end(unconfirmed.values(), run)
        begun = [change.asset for change in marked if change.is_new and change.kind == "stale"]
        self._register.certificates.update_index(
            [*begun, *(each.asset for each in unconfirmed if each.kind == "stale")]
        )
        return marked
