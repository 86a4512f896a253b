"""Finds the changed figures that an asset's better result depends on. They raise no doubt, but must be shown."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.earlier_versions import (
    FAILING_OR_IN_DOUBT,
    EarlierVersion,
    VersionComparison,
    VersionDifference,
    day_in_words,
    may_pass,
    value_in_words,
)
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.inventory import Key
from tankcert.common.terms import Terms, in_terms
from tankcert.records.citations import EvidenceCitation, attached_source, citations_for
from tankcert.records.comparing import Difference, compare
from tankcert.records.entry import Data, FieldPath, record_label
from tankcert.records.paths import Field, path_text, row_label, value_at
from tankcert.records.sources import FILE, FigureSource, paths_named, source_entries, source_of


class ChangedFigure(NamedTuple):
    """A figure whose earlier value gave a worse result."""

    label: str
    """The figure's name for people."""
    field: str
    """The field, as `sources` takes it."""
    record: str
    """The label of the record that has the figure, such as "pump P1". It is empty for the asset's own record."""
    old: str
    day: str
    """The last day on which the old figure was seen, in words."""
    value: str
    source: FigureSource | None
    """The source of today's value. None if there is none, or if it is the same as for an earlier value."""
    has_outdated_source: bool = False
    outdated_file_fields: frozenset[str] = frozenset()
    """The fields, in the record's sources, that name only files which were already evidence for an earlier value."""

    def has_new_evidence(self, records: Sequence[Data], cited: Iterable[EvidenceCitation]) -> bool:
        """Return whether a file shows today's value. An attachment always does, since it ends with its value."""
        found = citations_for(records, cited, self.record, self.field)
        return any(not each.path or each.field not in self.outdated_file_fields for each in found)

    def with_evidence(self, records: Sequence[Data], cited: Iterable[EvidenceCitation]) -> "ChangedFigure":
        """Return the figure with an attached file as its source, unless the record states one for this value."""
        attached = None if self.source else attached_source(records, cited, self.record, self.field)
        return self._replace(source=attached, has_outdated_source=False) if attached else self


def changed_figures(result: Evaluation, versions: Sequence[EarlierVersion]) -> list[ChangedFigure]:
    """Return the figures whose old values give a worse result, back to the last certificate for other figures."""
    if not may_pass(result):
        return []
    comparison = VersionComparison(result, _since_last_certificate(result.asset.records, versions), of_changes=True)
    found: dict[tuple[object, FieldPath], ChangedFigure] = {}
    for version in range(len(comparison.versions)):
        differences = comparison.differences(version, comparison.today)
        places = {each: (each.record, difference.given_at) for each, difference in differences.items()}
        for each in comparison.that_matter([each for each, place in places.items() if place not in found]):
            found[places[each]] = _changed_figure(comparison, each, differences[each])
    return list(found.values())


def was_open_with_other_figures(records: Sequence[Data], versions: Sequence[EarlierVersion]) -> bool:
    """Return whether the asset has failed or been in doubt with other figures. Nothing is assessed, so it is quick."""
    recent = _since_last_certificate(records, versions)
    return any(each.verdict in FAILING_OR_IN_DOUBT and _has_other_figures(each, records) for each in recent)


def _since_last_certificate(records: Sequence[Data], versions: Sequence[EarlierVersion]) -> list[EarlierVersion]:
    """Return the versions back to the last one that was certified with other figures, and that one too."""
    ends = (i for i, each in enumerate(versions, 1) if each.is_certified and _has_other_figures(each, records))
    return list(versions[: next(ends, None)])


def _has_other_figures(version: EarlierVersion, records: Sequence[Data]) -> bool:
    earlier = {record_label(each): each for each in version.records}
    pairs = ((earlier[record_label(each)], each) for each in records if record_label(each) in earlier)
    return any(not difference.has_gone for old, new in pairs for difference in compare(old, new))


def _changed_figure(
    comparison: VersionComparison, candidate: VersionDifference, difference: Difference
) -> ChangedFigure:
    record, label = comparison.today[candidate.record], comparison.label(candidate.record)
    field, old_field = Field(record["kind"], difference.given_at), Field(record["kind"], difference.path)
    terms = terms_of_record(record)
    old = value_in_words(record, old_field.path, difference.old)
    source = source_of(record, field.path)
    others = list(_with_other_values(comparison, candidate.record, field.path))
    is_outdated = source is not None and any(source == source_of(*each) for each in others)
    old_files = {entry[FILE] for each in others for entry in _sources_with_files(*each)}
    with_files = _sources_with_files(record, field.path)
    renewed = {entry["field"] for entry in with_files if entry[FILE] not in old_files}
    return ChangedFigure(
        ", ".join(filter(None, (in_terms(field.title, terms), *_row_words(record, field, terms), label))),
        path_text(field.path, record),
        label,
        old if old_field == field else f"{old_field.title} {old}",
        day_in_words(comparison.versions[candidate.version].day),
        value_in_words(record, field.path, difference.new),
        None if is_outdated else source,
        is_outdated,
        frozenset(entry["field"] for entry in with_files) - renewed,
    )


def _with_other_values(comparison: VersionComparison, key: Key, path: FieldPath) -> Iterator[tuple[Data, FieldPath]]:
    """Yield each earlier version of a record that had another value, or none, for the figure, with its path there."""
    for version in comparison.earlier:
        for each in compare(version[key], comparison.today[key]) if key in version else ():
            if each.given_at == path:
                yield version[key], each.old_path


def _sources_with_files(record: Data, path: FieldPath) -> list[Data]:
    """Return the record's sources that name a file for the figure, or for a part that contains it."""
    entries = (entry for _, entry in source_entries(record) if FILE in entry)
    return [each for each in entries if any(path[: len(part)] == part for part in paths_named(record, each["field"]))]


def _row_words(record: Data, field: Field, terms: Terms) -> Iterator[str]:
    """Yield the words for each row that contains the field, from the outermost."""
    for table, position in field.rows:
        yield f"{in_terms(table.title, terms)} row {row_label(value_at(record, (*table.path, position)), position)}"
