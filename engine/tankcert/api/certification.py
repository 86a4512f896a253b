"""The public functions on certificates.

The modules that sign and verify are imported inside the functions, because they are slow to load.
"""

from collections.abc import Callable, Mapping
from contextlib import ExitStack
from datetime import date
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import (
    Paths,
    as_strings,
    issuer_path,
    read_inventory,
    register_path,
    require_existing,
)
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import assess_entry
from tankcert.certificates.outcomes import Certification, Verification
from tankcert.certificates.record_history import RecordHistory
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.safe_files import write_whole
from tankcert.documents.issuer import read_issuer
from tankcert.records.entry import quoted
from tankcert.records.reading import StrPath
from tankcert.register.certificates import Certificate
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
    """Issue a certificate for each compliant asset, and write a findings report for each other asset.

    An asset keeps its current certificate if nothing that the certificate depends on has changed. The register is
    created if it does not exist.

    Args:
        paths: A file or folder of records, or several.
        out: The folder for the certificates and reports.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        issuer: The issuer's settings file. The default is `$TANKCERT_ISSUER`, or else the settings that were saved in
            the browser for this register.
        by: The approver's name, which is printed on each new certificate. A different name alone does not replace a
            current certificate.
        renew: Issue a new certificate even if an unchanged one is current or was revoked.
        only: Certify only these assets. It maps each id to the fingerprint of the inputs that were reviewed, and an
            asset whose inputs differ is refused.
        veto: A function that is called with each certificate before it gets a number, and again as it enters the
            register. If it returns a reason, the certificate is refused. It may read the register, but not change it.
        change_issuer: Allow an issuer's name or key that differs from the register's.
        trust_clock: Confirm that this machine's date is right, if the register doubts it.
        ask_passphrase: A function that returns the passphrase of the signing key, if one is needed.
        jobs: The number of worker processes. The default is one for each processor core.
        scheduler: The address of a Dask scheduler, to do the work on a cluster instead of this machine.
        progress: A function that is called with the stage of the work, the number of items done, and their total.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        What was done for each asset. An asset that is refused raises no error, so read each `outcome`.

    Raises:
        TankcertError: If the approver's name is not allowed, an asset in `only` is not found, or the register, the
            issuer's settings or a rule pack cannot be used.
        OSError: If `out` cannot be created.

    Internal: `veto`.
    """
    from tankcert.certificates.issuing import Certifier
    from tankcert.workers.pools import open_pool

    options, approver = options_of(judging), " ".join((by or "").split())
    if by is not None and not (0 < len(approver) <= _LONGEST_NAME and display.printable(approver) == approver):
        raise TankcertError(f"the approver's name must be plain text of 1 to {_LONGEST_NAME} characters")
    where = register_path(register)
    settings = read_issuer(issuer := issuer_path(issuer, where))
    inventory = read_inventory(paths, rule_paths(judging), out, issuer, where)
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
        history = RecordHistory(opened)
        return certifier.certify(history.with_doubts(assess_entry(each, inventory.shared, options)) for each in entries)


def verify(
    file: StrPath,
    *,
    register: StrPath | None = None,
    trust: Paths = (),
    fleet: Paths = (),
    rules: Paths = (),
    on: date | None = None,
) -> Verification:
    """Check that a certificate's PDF is genuine and still valid.

    Args:
        file: The PDF.
        register: The register to compare it with. The default is `$TANKCERT_REGISTER`, or else
            `tankcert-register.sqlite`; the default is used only if it exists.
        trust: Files with further X.509 certificates whose signatures are trusted.
        fleet: Files or folders with today's records, to check whether the certificate is stale.
        rules: Files or folders with today's rule packs of your own.
        on: The day for which to check. The default is today.

    Returns:
        The result of each check. A certificate that is not valid raises no error, so read `valid`.

    Raises:
        TankcertError: If the register, a trusted certificate or a rule pack cannot be used, or `fleet` does not exist.
        OSError: If `file` cannot be read.
    """
    from tankcert.certificates import verifying
    from tankcert.certificates.signing import read_certificates

    pdf, where = Path(file).read_bytes(), register_path(register)
    trusted = [each for path in as_strings(trust) for each in read_certificates(Path(path))]
    rules, fleet = as_strings(rules), require_existing(as_strings(fleet))
    packs = read_user_packs(rules) if rules else None
    inventory = read_inventory(fleet, rules, where) if fleet else None
    with ExitStack() as stack:
        opened = stack.enter_context(open_register(where)) if register or where.exists() else None
        return verifying.verify(pdf, opened, trusted, inventory, packs, on or date.today())


def list_certificates(*, register: StrPath | None = None, asset: str | None = None) -> list[Certificate]:
    """List the certificates in the register.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        asset: List only the certificates of the asset with this id.

    Returns:
        The certificates with today's status, oldest first.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    with open_register(register_path(register)) as opened:
        return opened.certificates.listed(date.today(), asset)


def get_certificate(number: str, *, register: StrPath | None = None, out: StrPath | None = None) -> Certificate:
    """Look up a certificate in the register, and optionally write a copy of it.

    Args:
        number: The certificate's number.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        out: A .pdf or .html file to write the register's copy to.

    Returns:
        The certificate with today's status.

    Raises:
        TankcertError: If there is no such certificate, or the register has no sound copy in the format of `out`.
        OSError: If `out` cannot be written.
    """
    with open_register(register_path(register)) as opened:
        found = opened.certificates.numbered(number, date.today())
        if out is not None:
            stored = opened.certificates.documents(number).by_suffix
            content = stored.get(Path(out).suffix.lower())
            if content is None:
                forms = " and ".join(stored) + (" only" if len(stored) == 1 else "")
                raise TankcertError(f"{out}: the register holds {number} as {forms or 'an entry only'}")
            write_whole(Path(out), content)
        return found


def revoke(number: str, reason: str, *, register: StrPath | None = None) -> Certificate:
    """Revoke a certificate. This cannot be undone.

    Args:
        number: The certificate's number.
        reason: Why it is revoked.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The revoked certificate.

    Raises:
        TankcertError: If the reason is blank, there is no such certificate, or it is already revoked.
    """
    if not reason.strip():
        raise TankcertError("a revocation needs a reason")
    with open_register(register_path(register)) as opened, opened.transaction():
        return opened.certificates.revoke(number, reason.strip(), date.today())


def public_keys(*, register: StrPath | None = None) -> str:
    """Export the X.509 certificates of the keys that have signed for a register, so that others can trust them.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The certificates as PEM text.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    from tankcert.certificates.signing import as_pem

    with open_register(register_path(register)) as opened:
        return b"".join(map(as_pem, opened.certificates.trusted_keys())).decode()
