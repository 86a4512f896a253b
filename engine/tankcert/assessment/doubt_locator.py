"""Turns the doubts on an asset's records into subjects for the rules, and finds where each field is written."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import cached_property, lru_cache
from pathlib import Path

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.resolving import Asset
from tankcert.common.results import ColumnName
from tankcert.common.subjects import Origin, Subject
from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import Doubt, FieldPath, record_label
from tankcert.records.fingerprint import cache_by_identity
from tankcert.records.paths import Field, path_text
from tankcert.records.sources import source_doubts
from tankcert.records.unknowns import PartialRecord
from tankcert.records.usual import unusual_values
from tankcert.rulebase.doubted_fields import FieldLocation
from tankcert.rulebase.facts import QUERY

_unusual_in_shared = cache_by_identity(unusual_values)


class DoubtLocator:
    """Collects the doubts on one asset's records, and locates their fields."""

    def __init__(
        self,
        asset: Asset,
        known: PartialRecord,
        linked: Mapping[tuple[str, str], PartialRecord],
        own_unusual: Sequence[Doubt] | None = None,
    ) -> None:
        """Take the asset's records. Pass `own_unusual` if the unusual values of its own record are already known."""
        self._asset, self._own_unusual = asset, own_unusual
        self._records = {"": known} | {record_label(each.data): each for each in linked.values()}

    def _doubts(self) -> Iterator[Doubt]:
        yield from self._asset.doubts
        for label, known in self._records.items():
            yield from (Doubt("unknown", unknown.path, "", record=label) for unknown in known.unknowns)
            if label:
                yield from (doubt._replace(record=label) for doubt in _unusual_in_shared(known.data))
            else:
                yield from unusual_values(known.data) if self._own_unusual is None else self._own_unusual
        for record in self._asset.records:
            label = "" if record is self._asset.data else record_label(record)
            yield from (doubt._replace(record=label) for doubt in source_doubts(record))

    def subjects(self) -> list[Subject]:
        """Return one subject for each doubted field and cause."""
        found: dict[tuple[str, str], Subject] = {}
        for doubt in self._doubts():
            if doubt.record in self._records:
                curve = {"curve": doubt.path[:2]} if doubt.path[:1] == ("curves",) else {}
                origin = Origin(doubt.path, doubt.record, pointers=curve, place=doubt.place)
                label = self._label(origin, doubt.path)
                facts = {"cause": doubt.cause, "seen": doubt.seen}
                subject = Subject(QUERY, {"field": label} if label else {}, facts, origin=origin)
                found.setdefault((label, doubt.cause), subject)
        return list(found.values())

    @cached_property
    def _terms(self) -> Terms:
        return terms_of_record(self._asset.data)

    def _label(self, origin: Origin, path: FieldPath) -> str:
        data = self._records[origin.record].data if origin.record in self._records else {}
        return ", ".join(filter(None, (origin.record, path_text(path, data))))

    def locate(self, origin: Origin, path: FieldPath) -> FieldLocation:
        """Return a field's title and label, its place in the user's file, and its column in a workbook."""
        if origin.record not in self._records:  # a pump or cargo that tankcert knows itself
            return FieldLocation(origin.record.capitalize(), origin.record, "built in", None)
        place = origin.place or self._asset.locators[origin.record].place(path)
        title, column = _title_and_column(self._records[origin.record].data["kind"], path, origin.record)
        return FieldLocation(in_terms(title, self._terms), self._label(origin, path), without_folders(place), column)


@lru_cache(maxsize=1024)
def _title_and_column(kind: str, path: FieldPath, record: str) -> tuple[str, ColumnName]:
    field = Field(kind, path)
    return field.title, replace(field.column, record=record)


def without_folders(place: str) -> str:
    """Return a place with only the name of its file.

    An accepted doubt is printed on the certificate, whose holder does not need to see the issuer's folders.
    """
    file, comma, rest = place.partition(", ")
    return f"{Path(file).name}{comma}{rest}"
