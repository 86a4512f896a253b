"""Reads an owner's list through its mapping, and brings an earlier import up to date with it. Nothing is written."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from tankcert.records.entry import Data, Doubt, Entry, NormalisedRecord, Problem, RawRecord, Unreadable, WholeFile
from tankcert.records.importing.all_tanks import values_for_all
from tankcert.records.importing.grid import read_sheets
from tankcert.records.importing.mapping import read_mapping
from tankcert.records.importing.merging import Merger, read_memory
from tankcert.records.importing.rows import Imported
from tankcert.records.importing.tanks import ImportedTanks, read_tanks
from tankcert.records.importing.vocabulary import KIND
from tankcert.records.schemas import validate

_MISSED = "lists tanks that were not read; add it to sheets in the mapping, or to other_sheets if that is meant"
_GONE = "is no longer in the owner's list, or is left out of it"


def read_owners_list(mapping: bytes, file: str, content: bytes, remembered: bytes) -> ImportedTanks:
    read = read_mapping(mapping)
    values_for_all(read)  # A bad value is a fault of the mapping, and must not be blamed on the list.
    try:
        return read_tanks(read_sheets(file, content), read, file, remembered)
    except Unreadable as error:
        raise Unreadable(str(error), f"{file}, {error.place}".removesuffix(", ")) from None


def listed_tanks(mapping: bytes, file: str, content: bytes, remembered: bytes) -> list[RawRecord]:
    """Return the records of the tanks in an owner's list.

    A sheet of tanks that was not read becomes an invalid record, so that the run cannot pass without them.
    """
    tanks = read_owners_list(mapping, file, content, remembered)
    if not tanks.records:
        raise Unreadable("holds no tank that is not left out", file)
    missed = [RawRecord(None, file, WholeFile(sheet.place), (Problem((), _MISSED),)) for sheet in tanks.missed_sheets]
    return tanks.records + missed


def up_to_date(recorded: Iterable[Entry], listed: Iterable[Entry], remembered: bytes) -> Iterator[Entry]:
    """Yield the imported entries merged with the owner's list, and then the tanks that are new in the list."""
    memory = read_memory(remembered)
    waiting = {entry.id: entry for entry in listed}
    for entry in recorded:
        if entry.kind != KIND:
            yield entry
        elif (now := waiting.pop(entry.id, None)) is None:
            gone = (Doubt("stray-row", ("id",), _GONE),) if entry.id in memory else ()
            yield replace(entry, doubts=entry.doubts + gone)
        else:
            yield entry if entry.problems else _merged(entry, now, memory.get(entry.id))
    yield from waiting.values()


def _merged(entry: Entry, now: Entry, before: Data | None) -> Entry:
    """Merge one entry with its row in the list.

    A conflict that no import has reported yet makes the record invalid. One that was reported is still a doubt.
    """
    merger = Merger()
    data = NormalisedRecord(merger.merged(entry.data, now.data, before))
    problems = [*now.problems, *(validate(data, KIND) if merger.updates else ())]
    warnings = [*entry.warnings, *now.warnings]
    doubts = list(entry.doubts)
    for conflict in merger.conflicts:
        place = now.locator.place(())
        text = f"{conflict.title} is {conflict.registered}, but {conflict.recorded} in {entry.source}"
        if conflict.is_new:
            advice = "correct one of them, or run tankcert import to keep the record's value"
            problems.append(Problem((), f"{text}; {advice}", place=place))
        elif not conflict.may_change_the_result:
            warnings.append(f"{place}: {text}, which was used")
        else:
            seen = f"is {conflict.recorded}, but the owner's list says {conflict.registered}"
            doubts.append(Doubt("survey-differs", conflict.path, seen))
    locator = Imported(entry.locator, now.locator)
    return replace(entry, data=data, locator=locator, warnings=tuple(warnings), doubts=tuple(doubts)).with_problems(
        problems
    )
