"""Links each evidence file to the figure that it supports."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import Data, FieldPath, NamedFile, record_label
from tankcert.records.evidence import EvidenceFile, plain_name
from tankcert.records.paths import Field, row_label, value_at
from tankcert.records.sources import FILE, FigureSource, paths_named, source_entries


class EvidenceCitation(NamedTuple):
    """A file as the evidence for a figure, a whole part or a decision. It is stored as a list, in this order."""

    name: str
    sha256: str
    media_type: str
    subject: str
    """What it is evidence for, in words."""
    record: str = ""
    """It is empty for the asset's own record. Otherwise it is the label of one that it names, such as "pump P1"."""
    field: str = ""
    """The field, as a source names it. It is empty for a decision's own file."""
    path: str = ""
    """Where the file lies. It is empty for an upload, which only the register holds."""

    @property
    def file(self) -> EvidenceFile:
        return EvidenceFile(self.name, self.sha256, self.media_type)


def records_by_label(records: Sequence[Data]) -> dict[str, Data]:
    """Return an asset's records, of which its own comes first, under the names that `EvidenceCitation.record` uses."""
    return {"": records[0]} | {record_label(record): record for record in records[1:]}


def figure_title(label: str, record: Data, path: FieldPath, terms: Terms | None = None) -> str:
    """Name a figure or a part in words, with the rows and the record that hold it."""
    field = Field(record["kind"], path)
    terms = terms or {}
    rows = [
        f"{in_terms(rows.title, terms)} {row_label(value_at(record, (*rows.path, i)), i)}" for rows, i in field.rows
    ]
    own = [] if field.rows and field.rows[-1][0] == field.parent else [in_terms(field.title, terms)]
    return ", ".join(filter(None, (display.capitalised(label), *rows, *own)))


def citations_in(
    label: str, record: Data, files: Iterable[NamedFile], terms: Terms | None = None
) -> Iterator[EvidenceCitation]:
    """Yield a citation for each of the record's sources whose file was found."""
    found = {each.written: each for each in files if each.sha256}
    for _, entry in source_entries(record) if found else ():
        if (file := found.get(entry.get(FILE, ""))) and (paths := paths_named(record, entry["field"])):
            subject = figure_title(label, record, paths[0], terms) + (
                f" and {len(paths) - 1} more" if paths[1:] else ""
            )
            yield EvidenceCitation(
                plain_name(file.path), file.sha256, file.media_type, subject, label, entry["field"], file.path
            )


def citations_for(
    records: Sequence[Data], cited: Iterable[EvidenceCitation], label: str, field: str
) -> list[EvidenceCitation]:
    """Return the evidence for one figure. A whole part's file does not count if the figure has a source of its own."""
    record = records_by_label(records)[label]
    path = next(iter(paths_named(record, field)), ())

    def depth(named: str) -> int:
        return max((len(each) for each in paths_named(record, named) if path[: len(each)] == each), default=0)

    narrowest = max([1, *(depth(entry["field"]) for _, entry in source_entries(record))])
    return [each for each in cited if each.record == label and depth(each.field) >= (narrowest if each.path else 1)]


def attached_source(
    records: Sequence[Data], cited: Iterable[EvidenceCitation], label: str, field: str
) -> FigureSource | None:
    """Return the source of a figure that states none, if a file was attached to it.

    A file that a record names does not count here. It belongs to a source, which may be that of an earlier value.
    """
    attached = [each for each in cited if each.record == label and each.field and not each.path]
    return FigureSource("evidence file") if attached and citations_for(records, attached, label, field) else None


def replacements(then: Iterable[EvidenceCitation], now: Sequence[EvidenceCitation]) -> list[str]:
    """Return a sentence for each of a certificate's files that was replaced. Moving or renaming one does not count."""
    listed = [each for each in then if each.field]
    before, after = ({(each.record, each.field, each.sha256) for each in side} for side in (listed, now))
    digests = {each.sha256 for each in now}
    new = [each for each in now if each.path and (each.record, each.field, each.sha256) not in before]
    replaced = [
        old.name
        for old in listed
        if (old.record, old.field, old.sha256) not in after
        and any(
            (each.record, each.field) == (old.record, old.field)
            or (each.name == old.name and old.sha256 not in digests)
            for each in new
        )
    ]
    return [
        f'The evidence file "{name}" was replaced after the certificate was issued.' for name in dict.fromkeys(replaced)
    ]
