"""Writes what an import had to guess into the record's `sources`, and keeps them correct on a later import."""

from tankcert.records.entry import Data, FieldPath, quoted
from tankcert.records.fields import list_of
from tankcert.records.paths import value_at
from tankcert.records.sources import (
    DIFFERS_FROM_LIST,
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
    reference = f"text {quoted(text)} in the column {quoted(column)}" if text else f"column {quoted(column)}"
    return {"field": _field_name(path), "source": source, "reference": reference, "value": str(value)}


def difference_entry(path: FieldPath, recorded: object, listed: str) -> Data:
    """Return the entry for a figure that was kept, though the owner's list has changed to the text `listed`."""
    entry = {"field": _field_name(path), "source": DIFFERS_FROM_LIST, "reference": quoted(listed)}
    return entry | {"value": recorded} if isinstance(recorded, str) else entry


def _field_name(path: FieldPath) -> str:
    return ".".join(step for step in path if isinstance(step, str))


def was_imported_without(guess: Data, before: Data) -> bool:
    """Return whether the last import gave the same figure, and did not mark it as a guess."""
    was_guessed = any(each["field"] == guess["field"] for each in open_guesses(before))
    paths = paths_named(before, guess["field"])
    return not was_guessed and any(holds_guessed_figure(before, path, guess) for path in paths)


def without_guesses(record: Data) -> Data:
    """Return the record without the entries that an import wrote."""
    entries = list_of(record, SOURCES)
    kept = [entry for entry in entries if not (isinstance(entry, dict) and entry.get("source") in GUESSES)]
    return record if len(kept) == len(entries) else with_sources(record, kept)


def with_remaining_guesses(merged: Data, recorded: Data, listed: Data, differences: list[Data]) -> Data:
    """Add to a merged record the guesses that still apply to its figures, and the entries for new `differences`.

    An earlier guess ends when the list gives the same figure, since the mapping then says whether it is a guess.
    """
    renewed = {(each["field"], each["source"]) for each in differences}
    earlier = [
        entry
        for entry in open_guesses(recorded)
        if (entry["field"], entry["source"]) not in renewed
        and not any(
            holds_guessed_figure(listed, path, {"value": value_at(recorded, path)} | entry)
            for path in paths_named(listed, entry["field"])
        )
    ]
    remaining = [entry for entry in (*open_guesses(listed), *earlier, *differences) if guessed_paths(merged, entry)]
    return with_sources(merged, [*list_of(merged, SOURCES), *remaining]) if remaining else merged
