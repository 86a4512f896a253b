"""Drafts that are not typed box by box: a layout, a copy of another asset, and copies of rows.

A copy has no sources. So a figure that is in doubt is copied as unknown, or the copy would make it look sure.
"""

from collections.abc import Iterable, Mapping
from copy import deepcopy

from tankcert.common.errors import TankcertError
from tankcert.common.units import UNKNOWN
from tankcert.methods.entering import FormHelp, RowCopy
from tankcert.methods.listing import METHODS
from tankcert.office.forms.drafts import Draft, as_new, draft_of, parts_of, texts_of
from tankcert.office.forms.editing import Editing
from tankcert.office.forms.proposals import over_its_model
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Entry, FieldPath, quoted
from tankcert.records.schemas import expanded
from tankcert.records.service_dates import split_off_dates
from tankcert.records.sources import SOURCES, source_doubts


class CannotStart(TankcertError):
    """A form cannot start from this layout or this asset."""


def form_help(kind: str) -> FormHelp:
    return METHODS[kind].form_help if kind in METHODS else FormHelp()


def from_layout(kind: str, answers: Mapping[str, str]) -> Draft:
    counts = {}
    for name, title, most in form_help(kind).counts:
        text = answers.get(name, "").strip()
        if not (text.isdecimal() and len(text) < 9 and 1 <= int(text) <= most):
            raise CannotStart(f"{title} must be a whole number from 1 to {most}.")
        counts[name] = int(text)
    try:
        return as_new(draft_of({"kind": kind, **form_help(kind).laid_out(counts)}, expanded(kind)))
    except ValueError as error:
        raise CannotStart(str(error)) from None


def from_asset(original: Entry, form: Editing) -> Draft:
    """Return the asset's figures, without anything that says which asset it is or how its figures were found."""
    if original.problems:
        raise CannotStart(f"{quoted(original.id)} has errors, so a copy would lack figures. Correct it first.")
    left_out = [("id",), ("remarks",), (SOURCES,), *form_help(original.kind).identity_fields]
    record = apply_edits(split_off_dates(original.data)[0], [Edit(path, None) for path in left_out])
    in_doubt = _paths_in_doubt(original, form)
    whole = over_its_model(record, form.files.shared)
    # The original may call one of its model's figures an estimate. The copy must then state that part itself.
    record = record | {str(path[0]): whole[str(path[0])] for path in in_doubt if path and path[0] in whole}
    draft = as_new(draft_of(record, expanded(original.kind)))
    _mark_unknown(draft, original.kind, in_doubt)
    return draft


def _paths_in_doubt(entry: Entry, form: Editing) -> list[FieldPath]:
    return [doubt.path for doubt in (*entry.doubts, *source_doubts(over_its_model(entry.data, form.files.shared)))]


def _mark_unknown(draft: Draft, kind: str, paths: list[FieldPath]) -> None:
    for path, part, node in parts_of(draft, expanded(kind)):
        is_name = path == ("kind",) or "maxLength" in node
        is_stated = part.text and not part.has_details and not is_name
        if is_stated and any(path[: len(each)] == each for each in paths):
            part.text = UNKNOWN


def copy_rows(form: Editing, row: FieldPath, offer: str) -> str:
    """Copy a row in one of the ways that its method offers, or else alone. Return what to tell the user."""
    texts, helper = texts_of(form.draft), form_help(form.kind)
    copies: Iterable[RowCopy] = [RowCopy(row, {})]
    if offer in helper.copy_offers(texts, row):
        copies = helper.copies(texts, row, offer)
    in_doubt = _paths_in_doubt(form.proposal.entry, form)
    originals = deepcopy(form.draft)
    _mark_unknown(originals, form.kind, [form.proposal.places.in_form(path) for path in in_doubt])
    sources, lists = (
        {path: part for path, part, _ in parts_of(each, expanded(form.kind))} for each in (originals, form.draft)
    )
    copied = kept = 0
    for source, names, target in copies:
        copy, rows = as_new(sources[source]), lists[source[:-1]].rows
        copy.fields |= {key: Draft(name) for key, name in names.items()}
        if target is None:
            rows.insert(len(rows) if names else int(source[-1]) + 1, copy)
        elif not fill_row(rows, target, copy):
            kept += 1
            continue
        copied += 1
    words = f"Rows copied: {copied}. Correct whatever differs, such as the lengths of pipes."
    return f"{words} Rows left as they were, because they have other figures: {kept}." if kept else words


def fill_row(rows: list[Draft], position: int, filled: Draft) -> bool:
    """Put a row in the place of another, unless that would lose something. Return whether it was put there."""
    if not _says_no_more(rows[position], filled):
        return False
    filled.origin = rows[position].origin
    rows[position] = filled
    return True


def _says_no_more(draft: Draft, other: Draft) -> bool:
    if draft.text not in ("", UNKNOWN, other.text) or (draft.rows and draft.rows != other.rows):
        return False
    return all(_says_no_more(part, other.fields.get(key, Draft())) for key, part in draft.fields.items())
