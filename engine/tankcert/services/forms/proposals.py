"""Turns a draft into the record that would be saved, and reads that as any other record is read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.inventory import Key, key_for, with_record_checks
from tankcert.assessment.models import merge_with_model
from tankcert.common.terms import Terms, in_terms
from tankcert.methods.listing import METHODS
from tankcert.records.client_folders import sole_owner, with_owner
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Entry, FieldPath, Problem, RawRecord, quoted
from tankcert.records.kinds import MODEL, RECORD_KINDS
from tankcert.records.normaliser import Normaliser, typed_figures
from tankcert.records.notation import Notation
from tankcert.records.paths import Field, value_at
from tankcert.records.reading import read_records
from tankcert.records.schemas import expanded_schema
from tankcert.records.service_dates import is_service_date
from tankcert.records.sources import SOURCES
from tankcert.services.forms.drafts import FormDraft, RecordFromForm
from tankcert.services.forms.record_locations import RecordLocation
from tankcert.services.forms.sourcing import followed_sources


class FormLocator:
    """The names of places in the form, for error messages. `named` remembers the field that each name refers to."""

    def __init__(self, kind: str, in_form: Mapping[FieldPath, FieldPath]) -> None:
        self._kind, self._in_form = kind, in_form
        self.named: dict[str, FieldPath] = {}
        self.terms: Terms = {}
        """The asset's own words. They are known once the draft has been read."""

    def in_form(self, path: FieldPath) -> FieldPath:
        """Return the path in the form of a part of the record, or of the nearest part that contains it."""
        while path not in self._in_form:
            path = path[:-1]
        return self._in_form[path]

    def place(self, path: FieldPath) -> str:
        name = f"this form, {self.words(self.in_form(path))}"
        self.named[name] = path
        return name

    def words(self, path: FieldPath) -> str:
        return in_terms(place_words(self._kind, path), self.terms)


def place_words(kind: str, path: FieldPath) -> str:
    """Name a place in the form, as in "Valves 2, Kd"."""
    rows = [f"{list_title(rows)} {position + 1}" for rows, position in Field(kind, path).rows]
    return ", ".join(rows if path and isinstance(path[-1], int) else [*rows, list_title(Field(kind, path))])


def list_title(field: Field) -> str:
    """Return a field's title. Lists that share a sheet, as a pump's curves do, are told apart by their key."""
    return f"{field.title} ({field.path[-1]})" if "x-row-key" in field.schema else field.title


@dataclass(frozen=True, slots=True)
class ProposedRecord:
    """The record that a draft would save, with the result of reading it."""

    record: Data
    """The record as it would be written."""
    entry: Entry
    places: FormLocator
    obstacles: list[Problem]
    """The problems that prevent saving, by their place in the form."""
    read_as: dict[FieldPath, Any]
    """The typed values as they were understood, by their place in the form."""


def propose(
    kind: str, draft: FormDraft, opened: Data, home: RecordLocation | None, shared: Mapping[Key, Entry]
) -> ProposedRecord:
    """Return the record that a draft would save, with typed values in their standard spelling where that is safe."""
    stated = RecordFromForm(draft, opened, expanded_schema(kind))
    places = FormLocator(kind, stated.in_form)
    others = [] if home is None else [value for i, value in enumerate(home.values) if i != home.position]

    def read(record: Data) -> Entry:
        return next(read_records([RawRecord(value, "this form", places) for value in (record, *others)]))

    as_typed = read(stated.record)
    places.terms = terms_of_record(model_of(as_typed.data | {"kind": kind}, shared) | as_typed.data | {"kind": kind})
    understood = {path: value_at(as_typed.data, path) for path in stated.typed if _is_sound(as_typed, path)}
    standard = [Edit(path, _as_written(value)) for path, value in understood.items()]
    # The standard spelling means the same in any file, unless the file's own decimal mark is the comma.
    for record in (apply_edits(stated.record, standard, keep_alternatives=True), stated.record):
        reinterpreted = list(_read_differently(kind, opened, record, home, places))
        if not reinterpreted and read(record).data == as_typed.data:
            break
    if isinstance(record.get(SOURCES), list):
        before, after = (merged_with_model(read(each).data, shared) for each in (opened, record))
        entries = followed_sources(record[SOURCES], opened, before, after, stated.came_from)
        record = record | {SOURCES: entries}
        if not entries and opened.get(SOURCES):
            del record[SOURCES]
    entry = with_record_checks(read(record))
    if home is not None:
        entry = with_owner(replace(entry, source=home.entry.source), sole_owner(home.file))
    read_as = {places.in_form(path): value for path, value in understood.items()}
    # In a file such a date is only a warning. Here the person who typed it can fix it at once.
    unread = [
        Problem(places.in_form(path), 'cannot be read as a date; write year-month-day, e.g. "2024-04-03"')
        for path in stated.typed
        if is_service_date(kind, path) and "format" in Field(kind, path).schema
        if value_at(stated.record, path) and path not in understood
    ]
    return ProposedRecord(record, entry, places, [*stated.contradictions, *reinterpreted, *unread], read_as)


def model_of(data: Data, shared: Mapping[Key, Entry]) -> Data:
    """Return the data of a record's model, or an empty dictionary if it has no usable model."""
    model = shared.get(key_for(MODEL, str(data["model"]))) if "model" in data else None
    return model.data if model and not model.errors and data["kind"] in METHODS else {}


def merged_with_model(data: Data, shared: Mapping[Key, Entry]) -> Data:
    model = model_of(data, shared)
    return merge_with_model(model, data, METHODS[data["kind"]]) if model else data


def _is_sound(entry: Entry, path: FieldPath) -> bool:
    is_damaged = any(damaged[: len(path)] == path for damaged in entry.damaged)
    return not is_damaged and value_at(entry.data, path) is not None


def _as_written(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _read_differently(
    kind: str, opened: Data, record: Data, home: RecordLocation | None, places: FormLocator
) -> Iterator[Problem]:
    """Yield a problem for each value in the file whose meaning the edit would change.

    The other figures in a file decide how 1,500 and 03/04/2016 are read, so an edit can affect other fields.
    """
    if home is None:
        return
    pairs = [(entry, value) for entry, value in zip(home.entries, home.values, strict=True) if entry is not home.entry]
    others = [(entry, value) for entry, value in pairs if entry.kind in RECORD_KINDS]
    figures = [text for entry, value in others for text in typed_figures(value, expanded_schema(entry.kind))]
    before = Notation(lambda: [*figures, *typed_figures(opened, expanded_schema(kind))])
    after = Notation(lambda: [*figures, *typed_figures(record, expanded_schema(kind))])
    for path in _differing(*(Normaliser(notation).read(record, expanded_schema(kind)) for notation in (before, after))):
        words = (
            "can be read in two ways, and your other changes would decide which. Write it so that it has one reading"
        )
        yield Problem(places.in_form(path), words)
    for entry, value in others:
        for path in _differing(
            *(Normaliser(notation).read(value, expanded_schema(entry.kind)) for notation in (before, after))
        ):
            words = (
                f"is in one file with {quoted(entry.id)}, whose {place_words(entry.kind, path)} "
                f"{quoted(value_at(value, path))} can be read in two ways, and your changes would decide which. "
                "Correct that record first"
            )
            if home.is_shared:
                words = "cannot be saved with its numbers or dates written in this way. Write them as they were written"
            yield Problem((), words)


def _differing(one: Any, other: Any, path: FieldPath = ()) -> Iterator[FieldPath]:
    if one == other:
        return
    if isinstance(one, dict) and isinstance(other, dict):
        for key in one | other:
            yield from _differing(one.get(key), other.get(key), (*path, key))
    elif isinstance(one, list) and isinstance(other, list):
        for i, pair in enumerate(zip(one, other, strict=True)):
            yield from _differing(*pair, (*path, i))
    else:
        yield path
