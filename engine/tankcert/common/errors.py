"""Errors that the user must correct, as opposed to faults of the program."""

import re
from collections.abc import Container, Iterable
from difflib import get_close_matches


class TankcertError(Exception):
    """The error that is raised for a wrong call or unusable input. Its message names the place and the cause."""


def nearest(word: str, choices: Iterable[str], closeness: float = 0.6) -> str | None:
    """Return the choice that is spelled most like `word`, or None when none is near."""
    by_lower = {choice.lower(): choice for choice in choices}
    near = get_close_matches(word[:80].lower(), by_lower, n=1, cutoff=closeness)
    return by_lower[near[0]] if near else None


def did_you_mean(choice: str | None) -> str:
    return "" if choice is None else f'; did you mean "{choice}"?'


def without_suggestions(text: str, hidden: Container[str]) -> str:
    """Take out of a message each suggestion that offers one of the `hidden` names."""
    before, after = map(re.escape, did_you_mean("\0").split("\0"))
    return re.sub(f"{before}(.*?){after}", lambda found: "" if found[1] in hidden else found[0], text)


def suggestion(word: str, choices: Iterable[str]) -> str:
    """Return the end of a message that offers the nearest of `choices`, or nothing when none is near."""
    return did_you_mean(nearest(word, choices))
