"""Writes amended records to a folder of their own."""

import os
from collections.abc import Iterable, Sequence
from pathlib import Path

from tankcert.advice.remedies import Advice
from tankcert.assessment.evaluation import Evaluation
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem, write_each
from tankcert.common.yaml_writer import yaml_text
from tankcert.records.citations import records_by_label
from tankcert.records.entry import Data
from tankcert.records.evidence import plain_name
from tankcert.records.named_files import path_from
from tankcert.records.source_tracking import with_updated_sources
from tankcert.records.sources import FILE, source_entries, with_sources


def write_amended(cured: Iterable[tuple[Evaluation, Advice]], out: Path, inputs: Sequence[str]) -> None:
    """Write each asset's record, amended by its first remedy, to the folder `out`.

    The pumps and cargoes that they name are written too, each once, so that the folder can be checked on its own. Raise
    `TankcertError` if one of the `inputs` would be overwritten.
    """
    files: dict[Path, str] = {}
    taken: set[str] = set()
    linked: dict[tuple[str, str], Data] = {}
    for result, advice in cured:
        remedy = advice.remedies[0]
        comments = "".join(f"# Proposed: {change}.\n" for change in remedy.changes)
        comments += "".join(f"# Still to settle: {display.printable(doubt)}\n" for doubt in remedy.doubts)
        amended = _with_paths_from(out, result, "", dict(remedy.record))
        record = with_updated_sources(result.asset.data, amended) | result.asset.service_dates
        files[out / f"{file_stem(result.assessment.id, taken)}.yaml"] = comments + yaml_text([record])
        for label, named in records_by_label(result.asset.records).items():
            linked |= {(named["kind"], named["id"]): _with_paths_from(out, result, label, named)} if label else {}
    for (kind, name), record in linked.items():
        files[out / f"{file_stem(f'{kind}-{name}', taken)}.yaml"] = yaml_text([record])
    originals = {os.path.realpath(file) for file in inputs}
    for path in files:
        if os.path.realpath(path) in originals:
            raise TankcertError(f"{path}: is one of the inputs, which are never changed; give another folder as --out")
    write_each(files)


def _with_paths_from(out: Path, result: Evaluation, label: str, record: Data) -> Data:
    """Return the record with sources that still find their evidence files from the folder `out`."""
    paths = {
        (each.field, each.name): path_from(out, each.path) for each in result.asset.evidence if each.record == label
    }
    if not paths:
        return record
    entries = [
        (entry, paths.get((entry["field"], plain_name(entry.get(FILE, ""))))) for _, entry in source_entries(record)
    ]
    return with_sources(record, [entry | {FILE: path} if path else entry for entry, path in entries])
