"""How the names of owners are compared."""

import unicodedata
from collections.abc import Iterable

Owners = tuple[str, ...]
"""The owners to which an account is limited, as they were typed. None in its place means that there is no limit."""


def owner_key(name: str) -> str:
    """Return what is equal for two names that differ only in case, or in the spaces around their words."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def owner_keys(owners: Iterable[str]) -> frozenset[str]:
    return frozenset(map(owner_key, owners)) - {""}


def admits(owners: Owners | None, owner: str) -> bool:
    """Say whether a limit admits the assets of an owner. No limit but None admits those that have no owner."""
    return owners is None or owner_key(owner) in owner_keys(owners)
