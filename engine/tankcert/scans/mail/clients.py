"""Limits the mail of a client's account to its own owners' assets, whatever the mail settings or an action say."""

from collections.abc import Iterable, Iterator
from functools import cache

from tankcert.common.owners import Owners, owner_keys
from tankcert.register.accounts_database import accounts_database_path, open_accounts_database
from tankcert.register.accounts_database.accounts import folded
from tankcert.register.actions import name_key
from tankcert.register.notices import Notice
from tankcert.register.opening import Register


def _limits(register: Register) -> dict[str, list[Owners]]:
    """Return owner limits by name. Mail ignores all spaces in a name, so one name may fit several accounts."""
    limits: dict[str, list[Owners]] = {}
    if accounts_database_path(register.path).exists():
        with open_accounts_database(register.path) as accounts_db:
            for account in accounts_db.accounts.listed():
                if account.owners is not None:
                    limits.setdefault(name_key(folded(account.name)), []).append(account.owners)
    return limits


def within_limits(register: Register, notices: Iterable[Notice]) -> Iterator[Notice]:
    """Yield the notices that their recipients may see, with other owners' details taken out of the text."""
    limits = _limits(register)
    owners = register.ownerships.current() if limits else {}
    redaction_for = cache(register.ownerships.redaction_for)
    for notice in notices:
        own_limits, text = limits.get(name_key(folded(notice.person)), ()), notice.text
        if all(owners.get(notice.asset) in owner_keys(limit) for limit in own_limits):
            for limit in own_limits:
                text = redaction_for(limit).of_text(text)
            yield notice._replace(text=text)
