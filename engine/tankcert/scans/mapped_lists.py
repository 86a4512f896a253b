"""A scan's remarks on the owners' lists that it read: rows left out, and sheets or columns not read."""

from collections.abc import Iterable, Iterator

from tankcert.common import display
from tankcert.records.entry import Unreadable
from tankcert.records.file_discovery import RecordSource, read_bytes, storable_name

_MOST_NOTES = 10


def remarks_on_owners_lists(sources: Iterable[RecordSource]) -> Iterator[str]:
    """Yield the remarks on each owner's list. Every scan repeats them, because a row left out has no result."""
    for source in sources:
        if source.is_mapped:
            yield from _remarks(*source.files)


def _remarks(mapping: str, owners_list: str, *imported: str) -> Iterator[str]:
    # Imported here to keep start-up quick.
    from tankcert.records.importing.nightly import read_owners_list

    name = storable_name(owners_list)
    try:
        remembered = read_bytes(imported[-1]) if imported and imported[-1].endswith(".imported") else b""
        tanks = read_owners_list(read_bytes(mapping), name, read_bytes(owners_list), remembered)
    except Unreadable:
        return  # it is among the results, as invalid
    for reason, count in tanks.left_out.items():
        yield f"{name}: left out {display.counted(count, 'row')}: {reason}."
    notes = sorted(dict.fromkeys(tanks.notes), key=lambda note: not note.is_about_unread_data)
    yield from (f"{note.place or name}: {note.text}" for note in notes[:_MOST_NOTES])
    if len(notes) > _MOST_NOTES:
        yield f"{name}: tankcert import lists {display.counted(len(notes) - _MOST_NOTES, 'further note')}."
