"""The public functions on certificates and decisions.

`register` defaults to $TANKCERT_REGISTER, else tankcert-register.sqlite. `issuer` defaults to $TANKCERT_ISSUER,
else to the settings that were saved in the browser for that register.
"""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, existing, inventory_at, issuer_path, listed, register_path
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.certificates import decisions
from tankcert.certificates.file_checks import CheckedFile, check_file
from tankcert.certificates.outcomes import Certification, Verification
from tankcert.certificates.record_history import RecordHistory
from tankcert.common import display
from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.progress import Progress
from tankcert.common.safe_files import write_whole
from tankcert.documents.issuer import read_issuer
from tankcert.records.entry import quoted
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import StrPath
from tankcert.records.schemas import ASSET_KINDS
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import ACCEPTANCE, ACKNOWLEDGEMENT, Decision
from tankcert.register.opening import open_register
from tankcert.rulebase.rulebook import read_user_packs

_LONGEST_NAME = 200


@takes_judging
def certify(
    paths: Paths,
    out: StrPath,
    *,
    register: StrPath | None = None,
    issuer: StrPath | None = None,
    by: str | None = None,
    renew: bool = False,
    only: Mapping[str, str] | None = None,
    veto: Callable[[Certificate], str] | None = None,
    change_issuer: bool = False,
    trust_clock: bool = False,
    ask_passphrase: Callable[[], str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    **judging: Unpack[Judging],
) -> list[Certification]:
    """Write a certificate for each compliant asset and a findings report for each other one.

    `by` names the approver on each new certificate. Another name is no reason to replace one that stands.
    `renew` issues a new certificate even where an unchanged one stands or was revoked. `only` limits the run to
    these assets, and gives for each the fingerprint of the inputs that were reviewed: one whose inputs differ is
    refused. `change_issuer` allows another name or key than the register's, and `trust_clock` a date that it doubts.
    `veto` is shown each certificate before it gets a number, and again as it enters the register, which it may read
    but not change. If it returns a reason, the certificate is refused.
    """
    from tankcert.certificates.issuing import Certifier
    from tankcert.workers.pools import open_pool

    options, approver = options_of(judging), " ".join((by or "").split())
    if by is not None and not (0 < len(approver) <= _LONGEST_NAME and display.printable(approver) == approver):
        raise TankcertError(f"the approver's name must be plain text of 1 to {_LONGEST_NAME} characters")
    where = register_path(register)
    settings = read_issuer(issuer := issuer_path(issuer, where))
    inventory = inventory_at(paths, rule_paths(judging), out, issuer, where)
    entries = [entry for entry in inventory.reported() if only is None or entry.id in only]
    if absent := sorted(set(only or ()) - {entry.id for entry in entries}):
        raise TankcertError(f"there is no asset {quoted(absent[0])} in these paths, so nothing was issued")
    if not entries:
        return []
    Path(out).mkdir(parents=True, exist_ok=True)
    with open_register(where, create=True) as opened, open_pool(jobs, scheduler) as pool:
        if trust_clock:
            with opened.transaction():
                opened.clock.confirm(date.today())
        certifier = Certifier(
            opened,
            Path(out),
            settings,
            options,
            pool,
            renew,
            ask_passphrase,
            progress,
            change_issuer,
            only,
            veto,
            issued_by=approver,
        )
        memory = RecordHistory(opened)
        return certifier.certify(memory.with_doubts(assess_entry(each, inventory.shared, options)) for each in entries)


def verify(
    file: StrPath,
    *,
    register: StrPath | None = None,
    trust: Paths = (),
    fleet: Paths = (),
    rules: Paths = (),
    on: date | None = None,
) -> Verification:
    """Check a certificate's PDF. `trust` are further trusted X.509 certificates; `fleet` is today's records."""
    from tankcert.certificates import verifying
    from tankcert.certificates.signing import read_certificates

    pdf, where = Path(file).read_bytes(), register_path(register)
    trusted = [each for path in listed(trust) for each in read_certificates(Path(path))]
    rules, fleet = listed(rules), existing(listed(fleet))
    packs = read_user_packs(rules) if rules else None
    inventory = inventory_at(fleet, rules, where) if fleet else None
    with ExitStack() as stack:
        opened = stack.enter_context(open_register(where)) if register or where.exists() else None
        return verifying.verify(pdf, opened, trusted, inventory, packs, on or date.today())


def list_certificates(*, register: StrPath | None = None, asset: str | None = None) -> list[Certificate]:
    """Oldest first."""
    with open_register(register_path(register)) as opened:
        return opened.certificates.listed(date.today(), asset)


def get_certificate(number: str, *, register: StrPath | None = None, out: StrPath | None = None) -> Certificate:
    """`out` is a .pdf or .html file to write the register's copy to."""
    with open_register(register_path(register)) as opened:
        found = opened.certificates.numbered(number, date.today())
        if out is not None:
            held = opened.certificates.documents(number).by_suffix
            content = held.get(Path(out).suffix.lower())
            if content is None:
                forms = " and ".join(held) + (" only" if len(held) == 1 else "")
                raise TankcertError(f"{out}: the register holds {number} as {forms or 'an entry only'}")
            write_whole(Path(out), content)
        return found


def revoke(number: str, reason: str, *, register: StrPath | None = None) -> Certificate:
    if not reason.strip():
        raise TankcertError("a revocation needs a reason")
    with open_register(register_path(register)) as opened, opened.transaction():
        return opened.certificates.revoke(number, reason.strip(), date.today())


def public_keys(*, register: StrPath | None = None) -> str:
    """The certificates of the keys that have signed for this register, in PEM, for others to trust."""
    from tankcert.certificates.signing import as_pem

    with open_register(register_path(register)) as opened:
        return b"".join(map(as_pem, opened.certificates.trusted_keys())).decode()


@takes_judging
def decide(
    kind: str,
    paths: Paths,
    *,
    asset: str,
    rule: str,
    by: str,
    reason: str,
    until: date,
    subject: Mapping[str, str] | None = None,
    analysis: str | None = None,
    file: StrPath | None = None,
    register: StrPath | None = None,
    **judging: Unpack[Judging],
) -> list[Decision]:
    """Record an "acceptance" of a review finding, or an "acknowledgement" of a fail or an unknown.

    It covers each of the asset's open findings of `rule`, or only those whose subject includes `subject`.
    `analysis` is the title or reference of an outside analysis, and is added to the reason. Some rules need one,
    unless the reason names it. `file` is a picture or a PDF that the decision rests on. It counts as such an analysis.
    """
    if kind not in (ACCEPTANCE, ACKNOWLEDGEMENT):
        raise TankcertError(f"{quoted(kind)} is not one of: {ACCEPTANCE}, {ACKNOWLEDGEMENT}")
    options = options_of(judging)
    inventory = inventory_at(paths, rule_paths(judging), where := register_path(register))
    entries = {entry.id: entry for entry in inventory.entries if entry.kind in ASSET_KINDS}
    if asset not in entries:
        raise TankcertError(f"there is no asset {quoted(asset)} in these paths{suggestion(asset, entries)}")
    result = assess_entry(entries[asset], inventory.shared, options)
    if where.exists():
        with open_register(where) as opened:
            result = RecordHistory(opened).with_doubts(result)
    if not isinstance(result, Evaluation):
        raise TankcertError(
            "\n".join([f"{asset} could not be evaluated, so there is nothing to decide", *result.errors])
        )
    findings = decisions.matching(result, kind, rule, subject or {})
    checked = checked_file(file)
    with open_register(where, create=True) as opened, opened.transaction():
        return decisions.decide(opened, result, findings, kind, by, reason, until, analysis, checked)


def checked_file(file: StrPath | None) -> CheckedFile | None:
    """Read and check the picture or PDF that a decision rests on, if there is one."""
    content = FileLookup().read(str(file)) if file else None
    if isinstance(content, str):
        raise TankcertError(f"{file}: {content}")
    return None if content is None else check_file(str(file), content)


def list_decisions(*, register: StrPath | None = None) -> list[Decision]:
    with open_register(register_path(register)) as opened:
        return opened.decisions.listed()


def withdraw_decision(number: int, *, register: StrPath | None = None) -> Decision:
    """A certificate that rests on the decision is revoked with it."""
    with open_register(register_path(register)) as opened, opened.transaction():
        return decisions.withdraw(opened, number)
