"""Numbers and text as people read them. A displayed value never seems to contradict its status."""

import math
import re
from collections.abc import Mapping, Sized

NOISE = 1e-9
"""The relative difference under which two floats count as equal."""

_CONTROL = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


def number(value: float, digits: int = 4) -> str:
    """Write a value to `digits` significant figures. Digits before the decimal point are never rounded away."""
    if value == 0 or not math.isfinite(value) or not 1e-7 <= abs(value) < 1e15:
        return f"{value + 0.0:.{digits}g}"
    text = f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def pair(actual: float, limit: float, least: int = 4) -> tuple[str, str]:
    """Write both numbers, with as many figures as it takes to show that they differ."""
    if abs(actual - limit) <= NOISE * abs(limit):
        return number(limit), number(limit)
    for digits in range(least, 18):
        shown = number(actual, digits), number(limit, digits)
        if (float(shown[0]) - float(shown[1])) * (actual - limit) > 0:
            break
    return shown


def round_down(value: float, places: int) -> float:
    """Round towards the safe side of an upper limit, without losing a step to float noise."""
    return math.floor(value * 10.0**places * (1 + NOISE)) / 10.0**places


def with_unit(text: str, unit: str) -> str:
    return f"{text} {unit}" if unit else text


def subject_text(subject: Mapping[str, str]) -> str:
    """Write a subject for a finding's key. Keys are stored, so this wording must not change."""
    return ", ".join([f"{name} {value}" for name, value in subject.items()])


def named(noun: str, name: str) -> str:
    """Put a noun before a name that does not contain it: "mast B", but "Mast 2" and not "mast Mast 2"."""
    return name if noun.casefold() in re.split(r"[\W\d_]+", name.casefold()) else f"{noun} {name}"


def subject_words(subject: Mapping[str, str]) -> str:
    """Write a subject for people to read."""
    return ", ".join(map(named, subject, subject.values()))


def not_assessed_note(texts: Sized) -> str:
    """Return the note that is shown beside a verdict, or "" if everything was assessed."""
    return f"{counted(len(texts), 'requirement')} not assessed" if texts else ""


def not_assessed_share(assets: int) -> str:
    """Return the note that is shown beside a count of compliant assets, or "" if all were assessed in full."""
    return f"{assets:,} with requirements not assessed" if assets else ""


def with_note(text: str, note: str) -> str:
    return f"{text} ({note})" if note else text


def verdict_after_is(verdict_label: str) -> str:
    """Return a verdict's label in the form that follows "The asset is"."""
    return verdict_label.replace("needs ", "in need of ")


def capitalised(text: str) -> str:
    """Make the first letter a capital. Unlike `str.capitalize`, it leaves the others as they are."""
    return text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    """Write a count with its noun, such as "1 tank" or "2 tanks"."""
    return f"{count:,} {noun}" + ("" if count == 1 else "s")


def printable(text: str) -> str:
    """Replace the control characters in users' text that could redraw a terminal or reorder a line."""
    return _CONTROL.sub("\ufffd", text)


def points_past_the_limit(margin: float, unit: str) -> str:
    """Describe how far a percentage is past its limit, since "-839 %" misleads. Other margins give an empty text."""
    return f"{number(-margin, 3)} percentage points past the limit" if margin < 0 and unit.startswith("%") else ""
