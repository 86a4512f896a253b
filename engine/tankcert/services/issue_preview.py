"""What an approver sees before certificates are signed: who signs, what each will say, and which are left out."""

from collections.abc import Iterable
from datetime import date
from typing import NamedTuple

from tankcert.api.arguments import issuer_path
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.identity import SignerIdentity, local_key_path
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Verdict
from tankcert.documents.issuer import Issuer, read_issuer
from tankcert.records.fingerprint import digest
from tankcert.register.indexed_assets import OverviewMetric
from tankcert.services import history, queue
from tankcert.services.assets import state_of
from tankcert.services.filters import AssetFilter
from tankcert.services.fleet import Fleet
from tankcert.services.people import Person
from tankcert.services.queue import AssetToIssue
from tankcert.services.settings import Settings

MOST_AT_ONCE = 1000
HAS_A_CERTIFICATE = "It has a valid certificate."


class Signer(NamedTuple):
    """The issuer and the key that would sign today."""

    issuer: str
    key: str
    """The key's name and the start of its fingerprint, or why there is no key."""
    valid_until: date
    """The last valid day of a certificate, unless an acceptance ends earlier."""
    obstacle: str
    """Why nothing can be signed, or an empty text if signing is possible."""

    @property
    def token(self) -> str:
        return digest([self.issuer, self.key, str(self.valid_until)])[:16]


class CertificatePreview(NamedTuple):
    """What one certificate will say."""

    valid_until: date
    acceptances: list[str]
    not_assessed: list[str]


class IssueSelection(NamedTuple):
    chosen: list[AssetToIssue]
    left_out: dict[str, list[str]]
    """The names of the other assets, by the reason."""


def _issuer(settings: Settings) -> Issuer:
    return read_issuer(issuer_path(settings.issuer, settings.register))


def requires_evidence(settings: Settings) -> bool:
    """Return whether the issuer demands evidence. Settings that cannot be read are reported when someone issues."""
    try:
        return _issuer(settings).require_evidence
    except TankcertError:
        return False


def signer_of(settings: Settings) -> Signer:
    """Return the name and key that would sign today. No key is made."""
    issuer = _issuer(settings)
    key, obstacle = "a new key, which is made for the first certificate", ""
    with settings.unlimited.open_register() as register:
        if issuer.key or local_key_path(register.path).exists() or register.certificates.signatories():
            try:
                opened = SignerIdentity(register, issuer, None, may_change=False).key
                key = f'"{opened.name}" (fingerprint {opened.fingerprint[:16]})'
            except TankcertError as error:
                key, obstacle = "none that can be used", str(error)
            except OSError as error:
                key, obstacle = "none that can be used", f"The key {error.filename} cannot be read: {error.strerror}."
    if obstacle and settings.owners is not None:  # The cause may name another owner's certificate.
        obstacle = "Nothing can be signed just now. Ask an approver whose account has no limit."
    return Signer(issuer.name, key, issuer.last_valid_day(date.today()), obstacle)


def contents_of(settings: Settings, signer: Signer, names: Iterable[str]) -> dict[str, CertificatePreview]:
    """Return what each asset's certificate would say, by the last scan."""
    found = {}
    with settings.open_register() as register:
        decisions = DecisionsInForce(register, date.today())
        for name in names:
            state = state_of(register, name)
            accepted = decisions.accepted(state)
            texts = [
                f"{finding.title}: accepted by {each.approver} until {each.expires}. {each.reason}"
                for finding in state.assessment.open_findings
                if (each := accepted.get(finding.key))
            ]
            last_day = min([signer.valid_until, *(each.expires for each in accepted.values())])
            found[name] = CertificatePreview(last_day, list(dict.fromkeys(texts)), state.assessment.not_assessed_texts)
    return found


def choose(
    settings: Settings, person: Person, fleet: Fleet, wanted: AssetFilter, *, renew: bool = False
) -> IssueSelection:
    """Divide the assets of a filter into those that this approver can certify at once, and the others."""
    reasons = _obstacles_in_queue(settings, fleet, wanted, renew=renew)
    candidates, chosen = [name for name, why in reasons.items() if not why], []
    reasons |= dict.fromkeys(candidates[MOST_AT_ONCE:], f"At most {MOST_AT_ONCE:,} are issued at once.")
    requires_all = _issuer(settings).require_all_assessed
    for each in queue.assets_to_issue(settings, person, fleet, candidates[:MOST_AT_ONCE]):
        if reason := _obstacle_to_approval(each, requires_all_assessed=requires_all):
            reasons[each.row.name] = reason
        else:
            chosen.append(each)
    left_out: dict[str, list[str]] = {}
    for name, why in reasons.items():
        if why:
            left_out.setdefault(why, []).append(name)
    return IssueSelection(chosen, left_out)


def _obstacles_in_queue(settings: Settings, fleet: Fleet, wanted: AssetFilter, *, renew: bool) -> dict[str, str]:
    """Return why each asset of the filter cannot be certified in a batch, or an empty text for one that can."""
    waiting, verdicts = queue.queue_of(settings, fleet), fleet.verdicts()
    due, certified = set(waiting.to_issue), set(fleet.names(AssetFilter(certificate=OverviewMetric.CERTIFIED)))
    revoked = set(waiting.revoked)
    sent_back = {each.asset for each in waiting.submissions if each.status == history.RETURNED}
    blocked = [
        (sent_back, "It was sent back, and has not been submitted again."),
        (set(waiting.suspended), "Its certificate is suspended. See its own page."),
        ({name for name, _ in waiting.rejected}, "A finding was rejected."),
        (set(waiting.to_decide), "A doubt or review waits for a decision."),
    ]

    def obstacle(name: str) -> str:
        if name in revoked:
            return "Its certificate was revoked. Another is issued only from its own page."
        if verdicts[name] not in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW):
            return f"It is {display.verdict_after_is(verdicts[name].label)}."
        for names, reason in blocked:
            if name in names:
                return reason
        if name in certified:
            return "" if renew else HAS_A_CERTIFICATE
        return "" if name in due else "It is not due a certificate."

    return {name: obstacle(name) for name in fleet.names(wanted)}


def _obstacle_to_approval(asset: AssetToIssue, *, requires_all_assessed: bool) -> str:
    """Return why this approver cannot include an otherwise ready asset in a batch, or an empty text."""
    if asset.is_being_issued:
        return "Its certificate is being issued."
    if asset.is_own_work:
        return "You changed it, so another approver must approve it."
    if requires_all_assessed and asset.row.not_assessed:
        return "The issuer requires that every requirement is assessed."
    if asset.has_changed_figures:
        return "It failed or was in doubt with other figures. See them on its page, and issue there."
    return ""
