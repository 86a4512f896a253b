"""Merges an asset's record with the model that it names."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import takewhile
from typing import Any

from tankcert.common.units import UNKNOWN
from tankcert.methods.interface import Method
from tankcert.methods.listing import METHODS
from tankcert.records.entry import Data, Doubt, Entry, FieldPath, NormalisedRecord
from tankcert.records.fields import list_of
from tankcert.records.paths import Field, is_table, path_text, value_at
from tankcert.records.service_dates import is_service_date
from tankcert.records.source_tracking import parts_still_covered
from tankcert.records.sources import SOURCES, source_entries, stray_sources
from tankcert.records.unknowns import known_part


def merge_with_model(model: Data, own: Data, method: Method[Any]) -> NormalisedRecord:
    """Return the record with the model's fields filled in. Groups of fields are merged; a list replaces a list.

    An `unknown` replaces the model's figure, and a part of another size does not get the model's figures. The model's
    sources stay with those of its figures that the record keeps.
    """
    fields = _merged(model, own, Field(own["kind"], ()), method)
    if SOURCES in model:
        fields[SOURCES] = [entry for _, entry in source_entries(own)]
        for _, entry in source_entries(model):
            kept = parts_still_covered(entry, model, fields, lambda path: None if _gives_field(own, path) else path)
            fields[SOURCES] += [entry | {"field": path_text(path, model)} for path in kept]
    return NormalisedRecord(fields)


def _merged(model: Data, own: Data, group: Field, method: Method[Any]) -> Data:
    displaced = _alternatives(group, own) | model_figures_of_another_size(model, own, method)
    fields = {key: value for key, value in model.items() if key not in displaced}
    for key, value in own.items():
        both_are_groups = isinstance(value, dict) and isinstance(fields.get(key), dict)
        fields[key] = _merged(fields[key], value, group.child(key), method) if both_are_groups else value
    return fields


def _alternatives(group: Field, names: Iterable[str]) -> set[str]:
    """Return the names of the fields that are other ways to state the named ones."""
    return {str(other.path[-1]) for name in names for other in group.child(name).alternatives}


def _shared_groups(model: Data, own: Data, group: Field) -> Iterator[tuple[Field, Data, Data]]:
    """Yield the record itself and each group of fields that both have, with the model's part and the record's."""
    yield group, model, own
    for key, value in own.items():
        if isinstance(value, dict) and isinstance(model.get(key), dict):
            yield from _shared_groups(model[key], value, group.child(key))


def model_figures_of_another_size(model: Data, own: Mapping[Any, Any], method: Method[Any]) -> set[str]:
    """Return the figures of a model's part that do not apply, because the asset's own part has another size."""

    def stated(part: Mapping[Any, Any]) -> Data:
        return {key: value for key, value in part.items() if value != UNKNOWN}

    return method.figures_of_another_size(stated(model), stated(own))


def unknowns_replacing_model(model: Data, record: Data) -> Iterator[FieldPath]:
    """Yield the path of each `unknown` that puts a default in the place of the model's figure.

    Any other `unknown` makes the asset incomplete.
    """
    blanks = known_part(record).blanks
    for group, theirs, own in _shared_groups(model, record, Field(record["kind"], ())) if blanks else ():
        for key in (key for key in own if key != SOURCES and (*group.path, key) in blanks):
            if any(theirs.get(name, UNKNOWN) != UNKNOWN for name in (key, *_alternatives(group, [key]))):
                yield (*group.path, key)


@dataclass(frozen=True)
class ModelLocator:
    """An asset's entry with its model's. It gives the model's place for a field that came from there."""

    entry: Entry
    model: Entry

    def _groups(self) -> Iterator[tuple[Field, Data, Data]]:
        return _shared_groups(self.model.data, self.entry.data, Field(self.entry.kind, ()))

    def is_inherited(self, path: FieldPath) -> bool:
        """Return whether a field comes from the model, and not from the asset's own record."""
        return _gives_field(self.model.data, path) and not _gives_field(self.entry.data, path)

    def place(self, path: FieldPath) -> str:
        return (self.model if self.is_inherited(path) else self.entry).locator.place(path)

    def warnings(self) -> Iterator[str]:
        """Yield the model's warnings, and one for each figure that is not taken because the sizes may differ."""
        yield from (f"model {self.model.id}: {text}" for text in self.model.warnings)
        for group, theirs, own in self._groups():
            left_out = (
                model_figures_of_another_size(theirs, own, METHODS[self.entry.kind])
                - own.keys()
                - _alternatives(group, own)
            )
            for name in sorted(left_out):
                yield (
                    f"{group.child(name).title} is not taken from the model {self.model.id}, whose part is not shown "
                    "to be of the same size. Give that figure for this asset, or the same size for the model"
                )

    def doubts(self) -> Iterator[Doubt]:
        """Yield a doubt for each list that is shorter than the model's, and the model's doubts that apply here."""
        for group, theirs, own in self._groups():
            # Someone who adds one segment to a model's line may not expect to lose the others.
            for key in (key for key in own if key != SOURCES and is_table(group.child(key).schema)):
                if is_service_date(group.kind, (*group.path, key)):
                    continue
                if isinstance(own[key], list) and len(own[key]) < len(list_of(theirs, key)):
                    seen = f"has {len(own[key])} of its own, in place of all {len(theirs[key])} of the model"
                    yield Doubt("shortened-list", (*group.path, key), seen)
        for doubt in stray_sources(self.model.data):
            yield doubt._replace(place=self.model.locator.place(doubt.path))
        for doubt in (each for each in self.model.doubts if not is_service_date(self.entry.kind, each.path)):
            if not doubt.path or doubt.path[0] == SOURCES or not _gives_field(self.entry.data, doubt.path):
                yield doubt._replace(place=doubt.place or self.model.locator.place(doubt.path))


def _gives_field(record: Data, path: FieldPath) -> bool:
    """Return whether the record gives a field, or the list that holds it, since a list is taken whole."""
    return value_at(record, tuple(takewhile(lambda step: isinstance(step, str), path))) is not None
