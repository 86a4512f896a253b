"""Recognises an owner's list that is read as the Tanks table only because its headings happen to fit."""

from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from tankcert.records.entry import Entry, Unreadable
from tankcert.records.file_discovery import DELIMITED, WORKBOOKS, RecordSource, read_bytes, storable_name
from tankcert.records.reading import read_source
from tankcert.records.tables.formats.workbooks import read_workbook
from tankcert.records.tables.headers import CellLocator, named_table

_TANKS = "Tanks"


def is_lone_table(file: str, entries: Sequence[Entry]) -> bool:
    """Return whether a file is a table of tanks that has neither tankcert's name for it nor any further table.

    `entries` are those of the file's source, which for a CSV file includes the other CSV files of its folder.
    """
    path = Path(file)
    own = [entry for entry in entries if Path(entry.source).name == path.name]
    if not own or named_table(path.stem):
        return False
    return all(_is_one_row_of_tanks(entry, is_csv=path.suffix.lower() in DELIMITED) for entry in own)


def _is_one_row_of_tanks(entry: Entry, *, is_csv: bool) -> bool:
    locator = entry.locator
    if not isinstance(locator, CellLocator) or not (is_csv or locator.tables == (_TANKS,)):
        return False
    return all(sheet.table == _TANKS and not sheet.has_table_name for _, sheet, _ in locator.rows)


def lone_tables(sources: Sequence[RecordSource], among: Collection[str]) -> Iterator[str]:
    """Yield the files in `among` that are lone tables. A source is read again only if its names leave that open."""
    for source in sources:
        files = [] if source.is_mapped else [file for file in source.files if storable_name(file) in among]
        if unnamed := list(filter(_is_unnamed_table, files)):
            entries = list(read_source(source))
            yield from (storable_name(file) for file in unnamed if is_lone_table(storable_name(file), entries))


def _is_unnamed_table(file: str) -> bool:
    """Return whether a file is a CSV file or a workbook in which nothing has the name of one of tankcert's tables."""
    if not file.lower().endswith(WORKBOOKS):
        return file.lower().endswith(DELIMITED) and not named_table(Path(file).stem)
    try:
        return not any(named_table(sheet.name) for sheet in read_workbook(file, read_bytes(file)))
    except Unreadable:
        return False
