"""Where a record says that its figures came from: its `sources`."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from math import isclose

from tankcert.common.units import UNITS, UNKNOWN, to_si
from tankcert.records.entry import Data, Doubt, FieldPath, quoted
from tankcert.records.fields import list_of
from tankcert.records.paths import FieldPattern, value_at

SOURCES = "sources"
FILE = "file"
ESTIMATE = "estimate"
GUESSED_UNIT, GUESSED_MEANING, DIFFERS_FROM_LIST = GUESSES = ("guessed unit", "guessed meaning", "differs from list")
"""The sources that `import` writes. Each is a doubt until the figure is changed or is given another source."""


@dataclass(frozen=True, slots=True)
class FigureSource:
    """Where a figure comes from."""

    source: str
    """One of: data plate, drawing, maker's sheet, survey, estimate, or one of `GUESSES`."""
    reference: str = ""
    date: str = ""

    @property
    def is_estimate(self) -> bool:
        """Whether the figure is estimated or guessed, so that a survey's answer replaces it."""
        return self.source == ESTIMATE or self.source in GUESSES

    def __str__(self) -> str:
        return ", ".join(filter(None, (self.source, self.reference, self.date)))


def source_entries(data: Data) -> list[tuple[int, Data]]:
    """Return the record's sources with their positions, without those that were refused."""
    entries = enumerate(list_of(data, SOURCES))
    return [(i, entry) for i, entry in entries if isinstance(entry, dict) and "field" in entry]


def with_sources(record: Data, entries: list[Data]) -> Data:
    """Return the record with these entries in place of its sources."""
    return {key: value for key, value in record.items() if key != SOURCES} | ({SOURCES: entries} if entries else {})


def paths_named(data: Data, field: str) -> list[FieldPath]:
    """Return the paths of what a source's field names, among the figures that the record gives."""
    pattern = FieldPattern.parse(field)
    if pattern is None or pattern.names[0] == SOURCES:
        return []
    return [each.path for each in pattern.fields_in(data, given=True)]


def source_of(data: Data, path: FieldPath) -> FigureSource | None:
    """Return the source that names the field most narrowly. Among equals, an estimate wins, and then the latest."""
    found = []
    for _, entry in source_entries(data):
        stated = {key: str(entry[key]) for key in ("source", "reference", "date") if entry.get(key, UNKNOWN) != UNKNOWN}
        is_guess = entry.get("source") in GUESSES
        paths = guessed_paths(data, entry) if is_guess else paths_named(data, entry["field"])
        for named in paths if "source" in stated else ():
            if path[: len(named)] == named:
                found.append((len(named), FigureSource(**stated)))
    if not found:
        return None
    return max(found, key=lambda each: (each[0], each[1].is_estimate, each[1].date))[1]


def guessed_paths(data: Data, guess: Data) -> list[FieldPath]:
    """Return where a guess still applies: the figure is the one that was guessed, and no source is stated for it."""
    stated = [
        path
        for _, entry in source_entries(data)
        if entry.get("source", UNKNOWN) not in (*GUESSES, UNKNOWN)
        for path in paths_named(data, entry["field"])
    ]
    unchanged = (path for path in paths_named(data, guess["field"]) if holds_guessed_figure(data, path, guess))
    return [path for path in unchanged if not any(path[: len(part)] == part for part in stated)]


def holds_guessed_figure(data: Data, path: FieldPath, guess: Data) -> bool:
    """Return whether the record holds the guessed figure at the path, in whatever unit."""
    figure = value_at(data, path)
    guessed = guess.get("value", figure)
    for dimension in () if figure == guessed else UNITS:
        with suppress(ValueError, LookupError):
            return isclose(to_si(str(figure), dimension), to_si(str(guessed), dimension))
    return bool(figure == guessed) and (figure != UNKNOWN or "value" in guess)  # a disk's state that was not clear


def open_guesses(data: Data) -> list[Data]:
    """Return the entries for the guesses that nobody has confirmed or corrected."""
    return [entry for _, entry in source_entries(data) if entry.get("source") in GUESSES and guessed_paths(data, entry)]


def _estimates(data: Data) -> set[str]:
    return {entry["field"] for _, entry in source_entries(data) if entry.get("source") == ESTIMATE}


def estimated_fields(data: Data) -> list[str]:
    """Return the fields that are estimated or guessed. Nothing else in a record's sources can change a result."""
    return sorted(_estimates(data) | {entry["field"] for entry in open_guesses(data)}) if SOURCES in data else []


def stray_sources(data: Data) -> Iterator[Doubt]:
    """Yield a doubt for each source that names a field which the record does not give."""
    for i, entry in source_entries(data):
        if entry.get("source") not in GUESSES and not paths_named(data, entry["field"]):
            seen = f"of a source is {quoted(entry['field'])}, which this record does not give"
            yield Doubt("stray-source", (SOURCES, i, "field"), seen)


def source_doubts(data: Data) -> Iterator[Doubt]:
    """Yield the doubts that follow from a record's sources: stray sources, estimates and open guesses."""
    yield from stray_sources(data)
    for field in sorted(_estimates(data)):
        yield from (Doubt(ESTIMATE, path, "is an estimate") for path in paths_named(data, field))
    entries = open_guesses(data)
    for entry in (each for each in entries if each["source"] == DIFFERS_FROM_LIST):
        seen = f"was kept by import, but your list has changed, and says {entry.get('reference', 'something else')}"
        yield from (Doubt("guess", path, seen) for path in guessed_paths(data, entry))
    guesses = [each for each in entries if each["source"] != DIFFERS_FROM_LIST]
    for guess in guesses:
        what = " and the ".join(e["source"].removeprefix("guessed ") for e in guesses if e["field"] == guess["field"])
        seen = (
            f"depends on a guess: import had to guess the {what} of the {guess.get('reference', 'column')} in your list"
        )
        yield from (Doubt("guess", path, seen) for path in guessed_paths(data, guess))
