"""Manages accounts, passwords and API tokens."""

import hashlib
import secrets
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from argon2 import PasswordHasher
from argon2.exceptions import VerificationError

from tankcert.common.errors import TankcertError
from tankcert.common.owners import Owners, owner_key
from tankcert.common.units import UNKNOWN
from tankcert.records.entry import quoted
from tankcert.register.accounts_database import AccountsDatabase, open_accounts_database
from tankcert.register.accounts_database.accounts import Account, Token
from tankcert.register.accounts_database.log import now

VIEWER, ENGINEER, APPROVER = ROLES = ("viewer", "engineer", "approver")
"""Each may do all that those before it may."""
SHORTEST_PASSWORD = 12
_LONGEST_NAME = 80
_HASHER = PasswordHasher()


@dataclass(frozen=True, slots=True)
class Person:
    """The user on whose behalf something is done."""

    name: str
    role: str
    in_team: bool = True
    """False for the one person who uses a server that has no accounts."""
    owners: Owners | None = None
    """The owners to which the account is limited, or None if it has no limit."""

    def may_act_as(self, role: str) -> bool:
        return ROLES.index(self.role) >= ROLES.index(role)

    @property
    def may_administer(self) -> bool:
        """Whether the person may manage the accounts, the rule packs and the issuer's settings."""
        return self.may_act_as(APPROVER) and self.owners is None


def _hashed(password: str) -> str:
    if len(password) < SHORTEST_PASSWORD:
        raise TankcertError(f"a password needs at least {SHORTEST_PASSWORD} characters")
    return _HASHER.hash(password)


def _require_account(accounts_db: AccountsDatabase, name: str) -> Account:
    account = accounts_db.accounts.named(name)
    if account is None:
        raise TankcertError(f"there is no account {quoted(name)}")
    return account


def _checked_role(role: str) -> str:
    if role not in ROLES:
        raise TankcertError(f"{quoted(role)} is not one of: {', '.join(ROLES)}")
    return role


def _checked_owners(names: Sequence[str]) -> Owners | None:
    """Return the limit to these owners, with each named once. An empty list means no limit."""
    found: dict[str, str] = {}
    for name in (" ".join(each.split()) for each in names):
        if not name.isprintable() or owner_key(name) in ("", UNKNOWN):
            raise TankcertError(f"{quoted(name)} is not the name of an owner")
        found.setdefault(owner_key(name), name)
    return tuple(found.values()) or None


def limit_text(owners: Owners | None) -> str:
    return "all owners" if owners is None else f"only {'; '.join(owners)}"


def add_account(register: Path, by: str, name: str, role: str, password: str, owners: Sequence[str] = ()) -> None:
    """Add an account. If any `owners` are named, it is limited to them."""
    limit = _checked_owners(owners)
    name = " ".join(name.split())
    if not name or len(name) > _LONGEST_NAME or not name.isprintable():
        raise TankcertError(f"an account needs a name of up to {_LONGEST_NAME} letters; it is printed on decisions")
    hashed = _hashed(password)
    with open_accounts_database(register) as accounts_db, accounts_db.transaction():
        if accounts_db.accounts.named(name):
            raise TankcertError(f"there is already an account {quoted(name)}")
        if role != APPROVER and not accounts_db.accounts.any_exists():
            raise TankcertError("the first account must be an approver's, since only an approver can add others")
        if limit and not accounts_db.accounts.any_exists():
            raise TankcertError("the first account cannot be limited to owners, since it could not add others")
        accounts_db.accounts.add(name, _checked_role(role), hashed, limit)
        accounts_db.log.add(by, "added account", name, f"{role}, {limit_text(limit)}" if limit else role)


def change_account(
    register: Path,
    by: str,
    name: str,
    *,
    role: str | None = None,
    password: str | None = None,
    closed: bool | None = None,
    owners: Sequence[str] | None = None,
) -> None:
    """Change an account, and end its sessions.

    An argument that is None changes nothing, and an empty list of `owners` removes the limit.
    """
    hashed = None if password is None else _hashed(password)
    with open_accounts_database(register) as accounts_db, accounts_db.transaction():
        old = _require_account(accounts_db, name)
        new = replace(old, role=_checked_role(role or old.role), password=hashed or old.password)
        if owners is not None:
            new = replace(new, owners=_checked_owners(owners))
        accounts_db.accounts.update(new if closed is None else replace(new, closed=closed))
        if not any(
            each.role == APPROVER and not each.closed and not each.owners for each in accounts_db.accounts.listed()
        ):
            raise TankcertError("the last approver's account must stay open, an approver's, and not limited to owners")
        changes = [role and f"role {role}", hashed and "new password"]
        if closed is not None:
            changes.append("closed" if closed else "opened")
        changes.append(limit_text(new.owners) if new.owners != old.owners else None)
        accounts_db.log.add(by, "changed account", old.name, ", ".join(filter(None, changes)))


@cache
def _nobodys_hash() -> str:
    return _HASHER.hash(secrets.token_hex())


def authenticate_password(register: Path, name: str, password: str) -> Account | None:
    """Return the open account with this name and password, or None.

    A name that is not known takes as long to refuse as a wrong password.
    """
    with open_accounts_database(register) as accounts_db:
        account = accounts_db.accounts.named(name)
    try:
        _HASHER.verify(account.password if account else _nobodys_hash(), password)
    except VerificationError:
        return None
    return account if account and not account.closed else None


def _digest(token: str) -> str:
    return hashlib.sha256(token.encode()).hexdigest()


def authenticate_token(register: Path, token: str) -> Account | None:
    """Return the open account that has this API token, or None."""
    with open_accounts_database(register) as accounts_db:
        account = accounts_db.accounts.with_token(_digest(token))
    return account if account and not account.closed else None


def new_token(register: Path, name: str, label: str) -> str:
    """Create an API token and return it. Only its digest is stored, so it cannot be shown again."""
    token, label = f"tankcert_{secrets.token_urlsafe(32)}", label.strip()[:_LONGEST_NAME] or "token"
    with open_accounts_database(register) as accounts_db, accounts_db.transaction():
        account = _require_account(accounts_db, name)
        accounts_db.accounts.add_token(account.name, Token(_digest(token), label, now()))
        accounts_db.log.add(account.name, "made token", label)
    return token


def remove_token(register: Path, name: str, digest: str) -> None:
    with open_accounts_database(register) as accounts_db, accounts_db.transaction():
        if accounts_db.accounts.remove_token(name, digest):
            accounts_db.log.add(name, "removed token", digest[:8])
