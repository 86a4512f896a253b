"""The name and key that sign a register's certificates. They change only when the operator confirms the change."""

import json
from collections.abc import Callable
from functools import cached_property
from pathlib import Path

from tankcert.certificates import signing
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.documents.issuer import Issuer
from tankcert.register.certificates import Certificate, Signatory
from tankcert.register.issuer_files import issuer_folder, private_folder
from tankcert.register.opening import Register

_CONFIRMED = ".confirmed-change"
_HOW_TO_CONFIRM = (
    "If you want this change, run certify with --change-issuer, which replaces the current certificates, "
    "or confirm it on the page Issuer in the browser"
)


def local_key_path(register: Path) -> Path:
    return register.with_name(f"{register.stem}-key.p12")


def confirm_change(register: Register, new: Signatory) -> None:
    """Record that an approver allows `new` to replace the certificates that have been issued so far."""
    stored = new._asdict() | {"after_serial": register.certificates.last_drawn()}
    write_whole(private_folder(issuer_folder(register.path)) / _CONFIRMED, json.dumps(stored))


def forget_change(register: Path) -> None:
    (issuer_folder(register) / _CONFIRMED).unlink(missing_ok=True)


def confirmed_change(register: Register) -> Signatory | None:
    """Return the name and key that an approver confirmed, unless any other has signed a certificate since."""
    try:
        stored = json.loads((issuer_folder(register.path) / _CONFIRMED).read_bytes())
        new, after_serial = Signatory(stored["issuer"], stored["key"]), int(stored["after_serial"])
    except (OSError, ValueError, KeyError, TypeError):
        return None
    return new if set(register.certificates.signatories_after(after_serial)) <= {new} else None


class SignerIdentity:
    """The issuer's name and key, checked against those that signed the register's certificates."""

    def __init__(self, register: Register, issuer: Issuer, ask: Callable[[], str] | None, *, may_change: bool) -> None:
        self._register, self._issuer, self._ask, self._may_change = register, issuer, ask, may_change

    @cached_property
    def key(self) -> signing.SigningKey:
        """The signing key, opened on first use. An unconfirmed change of name or key raises `TankcertError`."""
        name, local = self._issuer.name, local_key_path(self._register.path)
        known = [] if self._may_change else self._register.certificates.signatories()
        confirmed = confirmed_change(self._register) if known else None
        if known and name not in {each.issuer for each in (*known, confirmed) if each}:
            raise self._refusal(f'its certificates are issued as "{known[-1].issuer}", not "{name}". Check --issuer')
        if self._issuer.key:
            key = signing.open_key(Path(self._issuer.key), self._ask)
        elif known and not local.exists():
            raise self._refusal(f"its key is not at {local}. Put it there, or name it in the file given with --issuer")
        else:
            key = signing.local_key(local)
        if Signatory(name, key.fingerprint) == confirmed:
            self._may_change = True
        elif known and Signatory(name, key.fingerprint) not in known:
            raise self._refusal(f"its certificates are signed with another key than {self._issuer.key or local}")
        return key

    def has_signed(self, certificate: Certificate) -> bool:
        """Return whether this name and key signed the certificate.

        If they did not, and the change of issuer was not confirmed, raise `TankcertError`.
        """
        if self._register.certificates.signatory(certificate.number) == (self._issuer.name, self.key.fingerprint):
            return True
        if self._may_change:
            return False
        raise self._refusal(
            f'{certificate.number} for {certificate.asset} was issued as "{certificate.issuer}", '
            "with another name or key"
        )

    def _refusal(self, cause: str) -> TankcertError:
        return TankcertError(f"{self._register.path}: nothing was issued: {cause}. {_HOW_TO_CONFIRM}.")
