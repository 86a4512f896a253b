"""How the names of owners are compared."""

import unicodedata
from collections.abc import Iterable

Owners = tuple[str, ...]
"""The owners to which an account is limited, as they were typed. None in its place means that there is no limit."""


def owner_key(name: str) -> str:
    """Return a key that is equal for two names that differ only in case, or in the spaces around their words."""
    return " ".join(unicodedata.normalize("NFC", name).casefold().split())


def owner_keys(owners: Iterable[str]) -> frozenset[str]:
    return frozenset(map(owner_key, owners)) - {""}


def admits(owners: Owners | None, owner: str) -> bool:
    """Return whether an account that is limited to `owners` may see the assets of `owner`.

    Only an account without a limit may see the assets that have no owner.
    """
    return owners is None or owner_key(owner) in owner_keys(owners)
