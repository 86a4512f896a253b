"""Writes the tanks of an owner's list as records, keeping all that was added to those of an earlier import."""

import json
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_together, write_whole
from tankcert.documents.conversion import convert
from tankcert.records.entry import Data
from tankcert.records.importing.links import last_import_file
from tankcert.records.importing.merging import Merger, memory_text, read_memory
from tankcert.records.importing.vocabulary import KIND
from tankcert.records.paths import Field
from tankcert.records.sources import DIFFERS_FROM_LIST, guessed_paths, open_guesses


@dataclass(slots=True)
class ImportChanges:
    """What an import changed in the records."""

    merger: Merger = field(default_factory=Merger)
    added: list[str] = field(default_factory=list)
    gone: list[str] = field(default_factory=list)
    """The tanks that are no longer in the owner's list. Their records are kept."""
    notes: list[str] = field(default_factory=list)
    guessed: Counter[str] = field(default_factory=Counter)
    """The number of tanks with an unconfirmed guess, by the title of the figure."""


def write_imported(tanks: Sequence[Data], out: Path) -> ImportChanges:
    """Merge the imported tanks into the records at `out`, and remember the list's values for the next import."""
    changes, listed = ImportChanges(), {tank["id"]: tank for tank in tanks}
    memory_file = last_import_file(out)
    with TemporaryDirectory() as scratch:
        recorded = _read_existing(out, Path(scratch), changes.notes)
        memory = read_memory(memory_file.read_bytes()) if recorded and memory_file.is_file() else {}
        unmatched, records = dict(listed), []
        for record in recorded:
            if record["kind"] != KIND:
                records.append(record)
            elif (imported := unmatched.pop(record["id"], None)) is None:
                changes.gone.append(record["id"])
                records.append(record)
            else:
                records.append(changes.merger.merged(record, imported, memory.get(record["id"])))
        changes.added = list(unmatched)
        records += unmatched.values()
        for record in records:
            guesses = (each for each in open_guesses(record) if each["source"] != DIFFERS_FROM_LIST)
            paths = (path for guess in guesses for path in guessed_paths(record, guess))
            changes.guessed.update(list(dict.fromkeys(Field(record["kind"], path).title for path in paths)))
        if records != recorded:
            _replace(out, records, Path(scratch), changes.notes)
    write_whole(memory_file, memory_text({name: memory[name] for name in changes.gone if name in memory} | listed))
    return changes


def _files_of(out: Path) -> list[Path]:
    if out.is_dir():
        return sorted(out.glob("*.[ct]sv"))
    return [out] if out.is_file() and out.stat().st_size else []


def _read_existing(out: Path, scratch: Path, notes: list[str]) -> list[Data]:
    """Read the records that are already at `out`.

    They pass through `convert`, which refuses if a value or a doubt would be lost.
    """
    if not (files := _files_of(out)):
        return []
    try:
        _, warnings = convert([str(file) for file in files], copy := scratch / "recorded.json")
    except TankcertError as error:
        raise TankcertError(f"{out}: exists already and cannot be added to; {error}") from None
    notes += [f"{out}: {warning}." for warning in warnings]
    records: list[Data] = json.loads(copy.read_bytes())
    return records


def _replace(out: Path, records: Sequence[Data], scratch: Path, notes: list[str]) -> None:
    """Write the records to `out`, and keep a numbered copy of what was there."""
    merged, made = write_whole(scratch / "merged.json", json.dumps(records)), scratch / "made" / out.name
    try:
        convert([str(merged)], made)
    except TankcertError as error:
        raise TankcertError(str(error).replace(str(made), str(out)).replace(str(merged), str(out))) from None
    new = {out / file.name: file for file in made.iterdir()} if made.is_dir() else {out: made}
    backups: dict[Path, bytes | None] = {}
    if old := _files_of(out):
        # Comments, colours and sheets of the user's own are kept only in this copy, so no earlier copy is overwritten.
        copies = (out.with_name(f"{out.name}.{number}~") for number in count(1))
        copy = next(each for each in copies if not each.exists())
        backups = {copy / file.name if out.is_dir() else copy: file.read_bytes() for file in old}
        notes.append(f"The earlier content of {out} is kept in {copy}.")
    write_together(backups | dict.fromkeys(old) | {path: file.read_bytes() for path, file in new.items()})
