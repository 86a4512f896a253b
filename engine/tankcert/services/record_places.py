"""Finds the place at which a user of the browser gives a field of a record."""

from pathlib import Path
from typing import NamedTuple

from tankcert.assessment.inventory import key_for
from tankcert.assessment.models import ModelLocator
from tankcert.common.results import Assessment, ColumnName
from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import Data, FieldPath
from tankcert.records.file_discovery import DELIMITED
from tankcert.records.kinds import ASSET_KINDS, MODEL
from tankcert.records.paths import FieldPattern, path_text, value_at
from tankcert.records.reading import RecordSource, read_source
from tankcert.services.forms.record_locations import FleetRecords, NotEditableInForm
from tankcert.services.settings import Settings


class RequestedField(NamedTuple):
    """A field that an asset's page offers a link to."""

    label: str
    kind: str
    id: str
    field: str


class InForm(NamedTuple):
    kind: str
    id: str
    path: FieldPath


class InSurvey(NamedTuple):
    asset: str


def requested_fields(assessment: Assessment, record: Data, terms: Terms) -> list[RequestedField]:
    """Return each field that the asset's answers ask for."""

    def wanted(column: ColumnName) -> RequestedField:
        kind, _, name = column.record.partition(" ") if column.record else (assessment.kind, "", assessment.id)
        label = in_terms(column.label, terms) + (f" of {in_terms(kind, terms)} {name}" if column.record else "")
        return RequestedField(label, kind, name, path_text(column.path, None if column.record else record))

    return [wanted(column) for answer in assessment.answers for column in answer.columns]


def place_of(settings: Settings, kind: str, name: str, field: str) -> InForm | InSurvey | Path:
    """Return the form's field, the survey or the workbook in which to give a figure. One from a model leads to it.

    It reads the fleet's files, so it is asked only once a link is followed.
    """
    files, pattern = FleetRecords(settings), FieldPattern.parse(field)
    sources = files.holding(kind, name)
    entries = (entry for source in sources[:1] for entry in read_source(source))
    entry = next((each for each in entries if key_for(each.kind, each.id) == key_for(kind, name)), None)
    path = _first_open(pattern, entry.data) if pattern and entry else ()
    if entry and kind in ASSET_KINDS:
        model = files.shared.get(key_for(MODEL, entry.data.get(MODEL, "")))
        if model and ModelLocator(entry, model).is_inherited(path) and files.holding(MODEL, model.id):
            kind, name = MODEL, model.id
        elif sources[0].is_mapped or _is_one_table(sources[0]):
            return InSurvey(name)
    try:
        files.location_of(name, kind)
    except NotEditableInForm as refusal:
        return refusal.file or InForm(kind, name, ())  # Without a file, the form's page says what to do.
    return InForm(kind, name, path)


def _is_one_table(source: RecordSource) -> bool:
    """Return whether records come from a single CSV file, which has no room for lists such as a line's segments."""
    return len(source.files) == 1 and Path(source.files[0]).suffix.lower() in DELIMITED


def _first_open(pattern: FieldPattern, record: Data) -> FieldPath:
    """Return the first of the named fields that the record leaves out, or else the first, or else their list."""
    paths = [each.path for each in pattern.fields_in(record)]
    left_out = (path for path in paths if value_at(record, path) is None)
    return next(left_out, paths[0] if paths else pattern.names[:1])
