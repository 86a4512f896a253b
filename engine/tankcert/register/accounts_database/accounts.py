"""Accounts and their tokens. An account is closed and never deleted, so that its name stays its own."""

import json
import secrets
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from tankcert.common.owners import Owners
from tankcert.register.database import DatabaseTable


@dataclass(frozen=True, slots=True)
class Account:
    name: str
    role: str
    password: str = field(repr=False)
    """The hash of the password."""
    stamp: str = field(repr=False)
    """A random value. A session is valid only while it stays the same."""
    closed: bool
    owners: Owners | None = None
    """The owners whose assets the account may see, or None if it has no limit."""


class Token(NamedTuple):
    digest: str
    label: str
    made: str


def folded(name: str) -> str:
    """Return a key that is equal for names that a reader could not tell apart."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def read_owners(stored: str | None) -> Owners | None:
    return None if stored is None else tuple(json.loads(stored))


def stored_owners(owners: Owners | None) -> str | None:
    return None if owners is None else json.dumps(owners)


class Accounts(DatabaseTable):
    def _select(self, where: str, *values: str) -> list[Account]:
        rows = self._db.execute(f"SELECT name, role, password, stamp, closed, owners FROM accounts {where}", values)
        return [
            Account(name, role, password, stamp, bool(closed), read_owners(owners))
            for name, role, password, stamp, closed, owners in rows
        ]

    def listed(self) -> list[Account]:
        return self._select("ORDER BY folded")

    def any_exists(self) -> bool:
        return bool(self._select("LIMIT 1"))

    def named(self, name: str) -> Account | None:
        return next(iter(self._select("WHERE folded = ?", folded(name))), None)

    def add(self, name: str, role: str, password: str, owners: Owners | None = None) -> None:
        about = {"name": name, "folded": folded(name), "role": role, "owners": stored_owners(owners)}
        self._insert("accounts", **about, password=password, stamp=_stamp())

    def limit_of(self, name: str) -> Owners | None:
        """Return the owners to which the account of that name is limited, if there is such an account."""
        account = self.named(name)
        return account.owners if account else None

    def update(self, account: Account) -> None:
        """Store changes to an account, which ends all its sessions."""
        query = "UPDATE accounts SET role = ?, password = ?, closed = ?, stamp = ?, owners = ? WHERE name = ?"
        values = account.role, account.password, account.closed, _stamp(), stored_owners(account.owners)
        self._db.execute(query, [*values, account.name])

    def with_token(self, digest: str) -> Account | None:
        return next(iter(self._select("WHERE name = (SELECT account FROM tokens WHERE digest = ?)", digest)), None)

    def tokens_of(self, name: str) -> list[Token]:
        rows = self._db.execute("SELECT digest, label, made FROM tokens WHERE account = ? ORDER BY rowid", [name])
        return [Token(*row) for row in rows]

    def add_token(self, name: str, token: Token) -> None:
        self._insert("tokens", account=name, **token._asdict())

    def remove_token(self, name: str, digest: str) -> bool:
        return self._db.execute("DELETE FROM tokens WHERE account = ? AND digest = ?", [name, digest]).rowcount > 0


def _stamp() -> str:
    return secrets.token_hex(16)
