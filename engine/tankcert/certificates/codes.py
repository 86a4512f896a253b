"""The code printed on a certificate. Numbers run in sequence; a code cannot be guessed."""

import secrets

_ALPHABET = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
"""Crockford's base 32, which has no letter that can be taken for a digit."""
_GROUPS, _GROUP_LENGTH = 3, 5
_LOOKALIKE_LETTERS = str.maketrans("OIL", "011")


def new_code() -> str:
    """Return a new code of 75 random bits."""
    groups = ("".join(secrets.choice(_ALPHABET) for _ in range(_GROUP_LENGTH)) for _ in range(_GROUPS))
    return "-".join(groups)


def is_same_code(typed: str, printed: str) -> bool:
    """Return whether two codes match, ignoring case, dashes and spaces. The comparison takes constant time."""
    return secrets.compare_digest(_normalised(typed), _normalised(printed))


def _normalised(code: str) -> bytes:
    return "".join(filter(str.isalnum, code.upper())).translate(_LOOKALIKE_LETTERS).encode()
