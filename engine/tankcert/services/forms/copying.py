"""Drafts that are not typed box by box: a layout, a copy of another asset, and copies of rows.

A copy never looks better than its original. It takes the figures as the survey found them, and it keeps their doubts.
"""

from collections.abc import Iterable, Iterator, Mapping
from copy import deepcopy

from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.earlier_versions import GONE
from tankcert.assessment.inventory import key_for
from tankcert.assessment.resolving import with_model_and_survey
from tankcert.common.errors import TankcertError
from tankcert.common.units import UNKNOWN
from tankcert.methods.form_help import FormHelp, RowCopy
from tankcert.methods.listing import METHODS
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Entry, FieldPath, Invalid, quoted
from tankcert.records.field_titles import error_in_words
from tankcert.records.importing.disk_words import reports_disk_fault
from tankcert.records.kinds import SURVEY
from tankcert.records.paths import Field, path_text, row_label, value_at
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.service_dates import split_off_dates
from tankcert.records.sources import ESTIMATE, SOURCES, source_doubts
from tankcert.records.unknowns import Absence, unknown_is_blank
from tankcert.services import assets
from tankcert.services.forms.drafts import FormDraft, as_new, draft_of, has_lines, node_of, parts_of, texts_of
from tankcert.services.forms.editing import FormSession
from tankcert.services.forms.proposals import merged_with_model


class CannotStart(TankcertError):
    """A form cannot start from this layout or this asset."""


def form_help(kind: str) -> FormHelp:
    return METHODS[kind].form_help if kind in METHODS else FormHelp()


def from_layout(kind: str, answers: Mapping[str, str]) -> FormDraft:
    """Return a new draft with as many parts of each sort as `answers` ask for, or raise `CannotStart`."""
    counts = {}
    for name, title, most in form_help(kind).counts:
        text = answers.get(name, "").strip()
        if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= most):
            raise CannotStart(f"{title} must be a whole number from 1 to {most}.")
        counts[name] = int(text)
    try:
        return as_new(draft_of({"kind": kind, **form_help(kind).laid_out(counts)}, expanded_schema(kind)))
    except ValueError as error:
        raise CannotStart(str(error)) from None


def from_asset(original: Entry, form: FormSession) -> FormDraft:
    """Return the asset's figures, without anything that says which asset it is or how its figures were found."""
    try:
        if original.problems:
            raise Invalid(original.problems)
        surveyed, changed, in_doubt = _as_surveyed(original, form)
    except Invalid as invalid:
        why = f"{quoted(original.id)} has errors, so a copy would lack figures. Correct it first."
        first = error_in_words(str(invalid.problems[0]), original.kind)
        raise CannotStart(f"{why} The first error is at {first}") from None
    remembered = _doubted_by_the_scan(original, form)
    # What differs from the model, or is in doubt, must be stated by the copy itself.
    own = {str(path[0]) for path in (*changed, *in_doubt, *remembered) if path}
    record = original.data | {key: value for key, value in surveyed.items() if key in own}
    left_out = [("id",), (SOURCES,), *form_help(original.kind).identity_fields]
    if not reports_disk_fault(record.get("remarks", "")):
        left_out.append(("remarks",))
    record = apply_edits(split_off_dates(record)[0], [Edit(path, None) for path in left_out])
    node = expanded_schema(original.kind)
    draft = as_new(draft_of(record, node))
    for path, part, _ in parts_of(draft, node):
        if path in remembered and part.is_blank and path not in left_out:
            part.text = UNKNOWN
    _mark_as_estimates(draft, original.kind, _mark_unknown(draft, original.kind, [*in_doubt, *remembered]))
    return draft


def _as_surveyed(entry: Entry, form: FormSession) -> tuple[Data, list[FieldPath], list[FieldPath]]:
    """Return the record with its model and survey, the parts that the survey changes, and those in doubt.

    Raises `Invalid` if there is a survey that cannot be laid over the record.
    """
    shared, key = form.files.shared, key_for(SURVEY, entry.id)
    data, doubts, changed = merged_with_model(entry.data, shared), list(entry.doubts), []
    if entry.kind in METHODS and key in shared:
        before = with_model_and_survey(entry, {other: each for other, each in shared.items() if other != key})
        after = with_model_and_survey(entry, shared)
        data = after.data
        doubts += (doubt for doubt in after.doubts if doubt not in before.doubts)
        paths = (
            path for path, _, _ in parts_of(draft_of(data, expanded_schema(entry.kind)), expanded_schema(entry.kind))
        )
        changed = [path for path in paths if path and value_at(data, path) != value_at(before.data, path)]
    return data, changed, [doubt.path for doubt in (*doubts, *source_doubts(data))]


def _doubted_by_the_scan(entry: Entry, form: FormSession) -> list[FieldPath]:
    """Return what the record alone does not show: figures that have gone, or that another record contradicts."""
    try:
        with form.settings.open_register() as register:
            state = assets.state_of(register, entry.id)
            doubts = state.provenance.doubts if state.fingerprint else ()
    except assets.NoSuchAsset:
        return []
    return [doubt.path for doubt in doubts if doubt.cause in (GONE, CONTRADICTION) and not doubt.record]


def _mark_unknown(draft: FormDraft, kind: str, paths: list[FieldPath]) -> list[FieldPath]:
    """Mark the figures at these paths as unknown, and return the paths that were left unchanged.

    A figure is left if unknown would be read as blank, since a default would then be used without a doubt.
    """
    left = []
    for path, part, node in parts_of(draft, expanded_schema(kind)):
        is_words = path == ("kind",) or "maxLength" in node or has_lines(node)
        is_stated = part.text and not part.has_details and not is_words
        if is_stated and any(path[: len(each)] == each for each in paths):
            if unknown_is_blank(node):
                left.append(path)
            else:
                part.text = UNKNOWN
    return left


def _mark_as_estimates(draft: FormDraft, kind: str, paths: list[FieldPath]) -> None:
    """Add a source to the draft for each of these figures, which says that it is an estimate."""
    texts = texts_of(draft)
    for path in paths:
        source = {"field": path_text(path, texts), "source": ESTIMATE}
        draft.fields[SOURCES].text = ""
        draft.fields[SOURCES].rows.append(draft_of(source, Field(kind, (SOURCES, 0)).schema))


def copy_rows(form: FormSession, row: FieldPath, offer: str) -> str:
    """Copy a row in one of the ways that its method offers, or else alone. Return what to tell the user."""
    texts, helper = texts_of(form.draft), form_help(form.kind)
    copies: Iterable[RowCopy] = [RowCopy(row, {})]
    if offer in helper.copy_offers(texts, row):
        copies = helper.copies(texts, row, offer)
    try:
        originals, estimates = _to_copy_from(form)
    except Invalid:
        return "Nothing was copied, because the survey cannot be used while there are errors. Correct them first."
    sources, lists = (_parts_by_path(each, form.kind) for each in (originals, form.draft))
    copied, kept, copied_estimates = 0, [], []
    for source, names, target in copies:
        copy, rows, node = as_new(sources[source]), lists[source[:-1]].rows, Field(form.kind, source).schema
        if target is None:
            copy.fields |= {key: draft_of(text, node_of(node, key)) for key, text in names.items()}
            target = len(rows) if names else int(source[-1]) + 1
            rows.insert(target, copy)
        else:
            copy.fields |= {key: rows[target].fields[key] for key in names}
            if not fill_row(rows, target, copy, node):
                kept.append(row_label(texts_of(rows[target]), target))
                continue
        copied += 1
        depth = len(source)
        copied_estimates += [(*source[:-1], target, *path[depth:]) for path in estimates if path[:depth] == source]
    _mark_as_estimates(form.draft, form.kind, copied_estimates)
    words = f"Rows copied: {copied}. Correct whatever differs, such as the lengths of pipes."
    return f"{words} Left as they were, because they have other figures: {', '.join(kept)}." if kept else words


def _parts_by_path(draft: FormDraft, kind: str) -> dict[FieldPath, FormDraft]:
    return {path: part for path, part, _ in parts_of(draft, expanded_schema(kind))}


def _to_copy_from(form: FormSession) -> tuple[FormDraft, list[FieldPath]]:
    """Return the form's draft with its survey answers and unknowns, and the figures that a copy must call estimates."""
    entry, places, originals = form.proposal.entry, form.proposal.places, deepcopy(form.draft)
    if form.survey and entry.problems:
        raise Invalid(entry.problems)
    surveyed, changed, in_doubt = _as_surveyed(entry, form)
    parts = _parts_by_path(originals, form.kind)
    for path in changed:
        if isinstance(path[-1], int) and len(place := places.in_form(path)) == len(path):
            parts[place].fields = draft_of(value_at(surveyed, path), Field(form.kind, path).schema).fields
    return originals, _mark_unknown(originals, form.kind, [places.in_form(path) for path in in_doubt])


def fill_row(rows: list[FormDraft], position: int, filled: FormDraft, node: Schema) -> bool:
    """Put a row in the place of another, unless that would lose something. Return whether it was put there."""
    if not _is_contained_in(rows[position], filled):
        return False
    for part in list(_still_unknown(rows[position], filled, node)):
        part.text = UNKNOWN
    filled.origin = rows[position].origin
    rows[position] = filled
    return True


def _still_unknown(old: FormDraft, new: FormDraft, node: Schema) -> Iterator[FormDraft]:
    """Yield the blanks that would take the place of an unknown. A required field is asked for in any case."""
    if old.text == UNKNOWN and new.is_blank and node.get("x-absent") != Absence.REQUIRED:
        yield new
    for key in old.fields.keys() & new.fields.keys():
        yield from _still_unknown(old.fields[key], new.fields[key], node_of(node, key))


def _is_contained_in(draft: FormDraft, other: FormDraft) -> bool:
    """Return whether `other` contains every value that `draft` gives."""
    if draft.text not in ("", UNKNOWN, other.text) or (draft.rows and draft.rows != other.rows):
        return False
    return all(_is_contained_in(part, other.fields.get(key, FormDraft())) for key, part in draft.fields.items())
