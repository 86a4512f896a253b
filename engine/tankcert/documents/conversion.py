"""Writes records in another format, and the workbook that a new user starts from."""

import json
import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.inventory import Inventory, unique_key
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import csv_bytes, write_together, write_whole
from tankcert.common.units import METRIC
from tankcert.common.yaml_writer import yaml_text
from tankcert.records.entry import Data, Doubt, Entry
from tankcert.records.field_titles import errors_of_entries
from tankcert.records.paths import Field
from tankcert.records.reading import RecordSource, example_records, find_sources, read_source
from tankcert.records.tables.export import sheets_of
from tankcert.records.tables.small_templates import small_template

_US = {"barg": "psig", "mm": "in"}


def _files(records: Sequence[Data], out: Path, notice: str) -> dict[Path, bytes]:
    """Return the content of each file to write, in the format that the name `out` asks for."""
    suffix = out.suffix.lower()
    if suffix in (".yaml", ".yml"):
        return {out: yaml_text(records).encode()}
    if suffix == ".json":
        return {out: (json.dumps(records, indent=2, ensure_ascii=False) + "\n").encode()}
    if suffix == ".xlsx":
        from tankcert.records.tables.workbook_writer import workbook_bytes  # slow to load

        return {out: workbook_bytes(sheets_of(records, complete=True), notice=notice)}
    if suffix:
        raise TankcertError(f"{out}: give a name that ends in .xlsx, .yaml or .json, or a folder's name for CSV files")
    if out.exists() and any(out.iterdir()):
        raise TankcertError(f"{out}: is not empty; the tables of one folder are read together, so give a new one")
    return {
        out / f"{sheet.table.name.lower().replace(' ', '-')}.csv": csv_bytes([sheet.headers, *sheet.rows])
        for sheet in sheets_of(records, complete=False)
    }


def _with_extras(entry: Entry) -> Data:
    """Return an entry's record with the user's own columns added to its remarks, as they have no field."""
    remarks = "\n".join(filter(None, (entry.data.get("remarks"), *entry.extras)))
    return entry.data | {"remarks": remarks} if remarks else entry.data


def _doubt_text(entry: Entry, doubt: Doubt) -> str:
    return f"{doubt.place or entry.locator.place(doubt.path)}: {Field(entry.kind, doubt.path).title} {doubt.seen}"


def _without_empty_groups(value: Any) -> Any:
    if isinstance(value, dict):
        return {key: kept for key, child in value.items() if (kept := _without_empty_groups(child)) != {}}
    return [_without_empty_groups(item) for item in value] if isinstance(value, list) else value


def is_same_record(entry: Entry, record: Data) -> bool:
    """Return whether a record is what `converted_files` writes for this entry."""
    return not entry.errors and bool(_without_empty_groups(_with_extras(entry)) == _without_empty_groups(record))


def converted_files(entries: Sequence[Entry], out: Path, notice: str = "") -> dict[Path, bytes]:
    """Return the files that hold these records, unless a value or a doubt would be lost. Nothing is written.

    A workbook shows `notice` at the top of its first sheet.
    """
    if errors := errors_of_entries(entries):
        raise TankcertError("\n".join(["nothing was written, as these values would be lost:", *errors]))
    # Records that contradict each other still do so in another format, so that doubt is not lost.
    if doubts := [
        _doubt_text(each, doubt) for each in entries for doubt in each.doubts if doubt.cause != CONTRADICTION
    ]:
        raise TankcertError(
            "\n".join(["nothing was written, as these doubts would be lost; correct the records first:", *doubts])
        )
    if not entries:
        raise TankcertError("there are no records in these paths")
    records = [_with_extras(entry) for entry in entries]
    files = _files(records, out, notice)
    back = {unique_key(e): e for e in read_source(RecordSource(tuple(map(str, files))), list(files.values()))}
    for entry, record in zip(entries, records, strict=True):
        found = back.get(unique_key(entry))
        if found is None or found.errors or _without_empty_groups(found.data) != _without_empty_groups(record):
            cause = f": {errors_of_entries([found])[0]}" if found and found.errors else ""
            raise TankcertError(
                f"nothing was written, as {record['id']} would not read back the same from {out}{cause}"
            )
    return files


def convert(paths: Sequence[str], out: Path) -> tuple[int, list[str]]:
    """Write the records in `paths` to `out`, and return their number and any warnings.

    Nothing is written unless it reads back the same.
    """
    sources = find_sources(paths)
    if os.path.realpath(out) in {os.path.realpath(file) for source in sources for file in source.files}:
        raise TankcertError(f"{out}: is one of the inputs; give another name")
    entries = Inventory(entry for source in sources for entry in read_source(source)).entries
    files = converted_files(entries, out)
    warnings = list(dict.fromkeys(warning for entry in entries for warning in entry.warnings))
    folder = next(iter(files)).parent.resolve()
    if any(entry.files and Path(entry.source).parent.resolve() != folder for entry in entries):
        warnings.append(f"the paths of the evidence files are now relative to {folder}, so copy those files there too")
    if out.is_file() and (old := out.read_bytes()) and old != files[out]:
        files = {(copy := out.with_name(f"{out.name}~")): old, **files}
        warnings.append(f"the earlier content of {out} is now in {copy}")
    write_together(files)
    return len(entries), warnings


def write_template(out: Path, units: str, only: str | None = None) -> None:
    """Write the workbook that a new user starts from. `only` names a smaller template."""
    from tankcert.records.tables.workbook_writer import workbook_bytes  # slow to load

    if units not in ("metric", "us"):
        raise TankcertError(f'the units "{units}" are not one of: metric, us')
    if out.suffix.lower() != ".xlsx":
        raise TankcertError(f"{out}: give a name that ends in .xlsx")
    if out.exists():
        raise TankcertError(f"{out}: exists already and was left as it is; give another name")
    small = None if only is None else small_template(only)
    sheets = sheets_of(example_records(), complete=True, units=METRIC if units == "metric" else _US)
    write_whole(out, workbook_bytes(small.cut(sheets) if small else sheets, small))
