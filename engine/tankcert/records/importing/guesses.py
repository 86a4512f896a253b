"""Writes what an import had to guess into the record's `sources`, and keeps them correct on a later import."""

from tankcert.records.entry import Data, FieldPath, quoted
from tankcert.records.fields import list_of
from tankcert.records.sources import (
    GUESSES,
    SOURCES,
    guessed_paths,
    holds_guessed_figure,
    open_guesses,
    paths_named,
    with_sources,
)


def guess_entry(source: str, path: FieldPath, value: object, column: str, text: str = "") -> Data:
    """Return the entry for one guessed figure. It names no row of a list, so it follows a row that is moved."""
    field = ".".join(step for step in path if isinstance(step, str))
    reference = f"text {quoted(text)} in the column {quoted(column)}" if text else f"column {quoted(column)}"
    return {"field": field, "source": source, "reference": reference, "value": str(value)}


def without_guesses(record: Data) -> Data:
    """Return the record without the entries that an import wrote."""
    entries = list_of(record, SOURCES)
    kept = [entry for entry in entries if not (isinstance(entry, dict) and entry.get("source") in GUESSES)]
    return record if len(kept) == len(entries) else with_sources(record, kept)


def with_remaining_guesses(merged: Data, recorded: Data, listed: Data) -> Data:
    """Add to a merged record the guesses that still apply to its figures.

    An earlier guess ends when the list gives the same figure, since the mapping then says whether it is a guess.
    """
    earlier = [
        entry
        for entry in open_guesses(recorded)
        if not any(holds_guessed_figure(listed, path, entry) for path in paths_named(listed, entry["field"]))
    ]
    remaining = [entry for entry in (*open_guesses(listed), *earlier) if guessed_paths(merged, entry)]
    return with_sources(merged, [*list_of(merged, SOURCES), *remaining]) if remaining else merged
