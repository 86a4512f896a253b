"""Converts a record to the texts in a form, and back. A text that was not edited gives back the value as written."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any
from urllib.parse import quote

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data, FieldPath, Problem
from tankcert.records.fingerprint import brief
from tankcert.records.name_lists import split_names
from tankcert.records.normaliser import key_of
from tankcert.records.paths import is_table, value_at
from tankcert.records.schemas import Schema, allows_type
from tankcert.records.tables.layout import EMPTY_LIST

FITTED = "fitted"
_STRAY: Schema = {"description": "Records have no such field. Put its value where it belongs, and clear this."}


@dataclass
class FormDraft:
    """A field, a group of fields, or a list. The `text` of a group or list describes the whole, as "unknown" does."""

    text: str = ""
    fields: dict[str, "FormDraft"] = field(default_factory=dict)
    rows: list["FormDraft"] = field(default_factory=list)
    origin: int | None = field(default=None, compare=False)
    """For a row, its position in the list when the form was opened. A new row has None."""

    @property
    def has_details(self) -> bool:
        return any(not part.is_blank for part in (*self.fields.values(), *self.rows))

    @property
    def is_blank(self) -> bool:
        return not self.text and not self.has_details


def is_part(node: Schema) -> bool:
    """Return whether a group of fields is a part, which a record may state as none."""
    return "properties" in node and allows_type(node, "string")


def is_counted(node: Schema) -> bool:
    """Return whether a group holds only counts, as a pipe's fittings do."""
    return is_part(node) and all(child.get("type") == "integer" for child in node["properties"].values())


def as_new(draft: FormDraft) -> FormDraft:
    """Return a copy whose rows did not come from the record as it was opened."""
    fields = {key: as_new(child) for key, child in draft.fields.items()}
    return replace(draft, fields=fields, rows=[as_new(row) for row in draft.rows], origin=None)


def texts_of(draft: FormDraft) -> Data:
    """Return the texts in a group's boxes. Blank fields are left out, and every row keeps its place."""
    return {
        key: [texts_of(row) for row in part.rows] or (texts_of(part) if part.has_details else part.text)
        for key, part in draft.fields.items()
        if part.rows or not part.is_blank
    }


def node_of(group: Schema, key: str) -> Schema:
    found: Schema = group["properties"].get(key, _STRAY)
    return found


def input_name(path: FieldPath) -> str:
    """Return the name of the HTML input for a field."""
    return ".".join(["f", *(quote(str(step), errors="replace").replace(".", "%2E") for step in path)])


def with_standard_keys(value: Any, node: Schema) -> Any:
    """Return a value with its keys spelled as in the schema, since `MAWP` and `mawp` are one field to the reader."""
    if isinstance(value, list) and is_table(node):
        return [with_standard_keys(item, node["items"]) for item in value]
    if not isinstance(value, dict) or "properties" not in node:
        return value
    fields: Data = {}
    for typed, child in value.items():
        key = node.get("x-aliases", {}).get(key_of(typed), key_of(typed))
        if typed in node["properties"] or key not in node["properties"] or key in value or key in fields:
            key = typed
        fields[key] = with_standard_keys(child, node_of(node, key))
    return fields


def draft_of(value: Any, node: Schema, origin: int | None = None) -> FormDraft:
    if "properties" in node:
        given = value if isinstance(value, dict) else {}
        keys = dict.fromkeys([*node["properties"], *given])
        draft = FormDraft(fields={key: draft_of(given.get(key), node_of(node, key)) for key in keys}, origin=origin)
        if not isinstance(value, dict):
            draft.text = _text_of(value, node)
        elif is_part(node) and not draft.has_details:
            draft.text = FITTED
        for key in given.keys() - node["properties"].keys():
            draft.fields[key].text = draft.fields[key].text or "(empty)"
        return draft
    if is_table(node) and isinstance(value, list) and value:
        return FormDraft(rows=[draft_of(item, node["items"], i) for i, item in enumerate(value)])
    return FormDraft(_text_of(value, node))


def _text_of(value: Any, node: Schema) -> str:
    if value is None:
        return ""
    if isinstance(value, list) and "items" in node:
        return _tidy("; ".join(map(brief, value)) or EMPTY_LIST, node)
    return _tidy(
        brief(value) if allows_type(node, "boolean") or not isinstance(value, bool) else str(value).lower(), node
    )


def has_lines(node: Schema) -> bool:
    """Return whether a field takes text of several lines."""
    return node.get("type") == "string" and not node.keys() & {"pattern", "maxLength"}


def _tidy(text: str, node: Schema) -> str:
    """Return a text with its white space as a browser would send it back."""
    return "\n".join(text.strip().splitlines()) if has_lines(node) else " ".join(text.split())


def draft_from_form(form: Mapping[str, str], opened: Any, node: Schema, path: FieldPath = ()) -> FormDraft:
    """Return the draft that a submitted form contains. A field that was not sent stays as it was opened."""
    name, blank = input_name(path), draft_of(opened, node)
    draft = FormDraft(_tidy(form[name], node) if name in form else blank.text)
    for key in blank.fields:
        draft.fields[key] = draft_from_form(form, value_at(opened, (key,)), node_of(node, key), (*path, key))
    if is_table(node) and f"{name}:rows" not in form:
        draft.rows = blank.rows
    elif is_table(node):
        for i, mark in enumerate(form[f"{name}:rows"].split()[: node.get("maxItems", 2000) + len(blank.rows)]):
            origin = int(mark) if mark.isdecimal() and len(mark) < 9 and int(mark) < len(blank.rows) else None
            row = draft_from_form(form, None if origin is None else opened[origin], node["items"], (*path, i))
            row.origin = origin
            draft.rows.append(row)
    return draft


def parts_of(draft: FormDraft, node: Schema, path: FieldPath = ()) -> Iterator[tuple[FieldPath, FormDraft, Schema]]:
    """Yield the path, the draft and the schema of a draft and of everything inside it."""
    yield path, draft, node
    for key, child in draft.fields.items():
        yield from parts_of(child, node_of(node, key), (*path, key))
    for i, row in enumerate(draft.rows):
        yield from parts_of(row, node["items"], (*path, i))


def change_rows(draft: FormDraft, node: Schema, action: str) -> FieldPath | None:
    """Add, insert, move or remove a row, as the pressed button says, and return the path that gets the focus."""
    for path, part, part_node in parts_of(draft, node):
        if is_table(part_node) and action == f"add {input_name(path)}":
            part.text = ""
            part.rows.append(draft_of(None, part_node["items"]))
            return (*path, len(part.rows) - 1)
        if action == f"go {input_name(path)}":
            return path
        for i in range(len(part.rows)):
            for word, other in (("up", i - 1), ("down", i + 1)):
                if action == f"{word} {input_name((*path, i))}" and 0 <= other < len(part.rows):
                    part.rows[i], part.rows[other] = part.rows[other], part.rows[i]
                    return (*path, other)
            if action == f"remove {input_name((*path, i))}":
                del part.rows[i]
                return path
            if action == f"insert {input_name((*path, i))}":
                part.rows.insert(i, draft_of(None, part_node["items"]))
                return (*path, i)
    return None


class RecordFromForm:
    """The record that a draft states. Blank fields and blank rows are left out."""

    def __init__(self, draft: FormDraft, opened: Data, node: Schema) -> None:
        self.in_form: dict[FieldPath, FieldPath] = {}
        """The path in the form of each part of the record."""
        self.came_from: dict[FieldPath, FieldPath] = {}
        """The path of each part in the record as it was opened, unless its row is new."""
        self.typed: list[FieldPath] = []
        self.contradictions: list[Problem] = []
        """The parts that are marked as none or unknown but have details, by their path in the form."""
        self.record: Data = self._value(draft, opened, node, (), (), ())

    def _value(
        self, draft: FormDraft, old: Any, node: Schema, path: FieldPath, in_form: FieldPath, was: FieldPath | None
    ) -> Any:
        self.in_form[path] = in_form
        if was is not None:
            self.came_from[path] = was
        if draft.has_details or (is_part(node) and draft.text == FITTED):
            is_found_out = is_part(node) and draft.text == old == UNKNOWN  # its details say that it is there
            if draft.text not in ("", FITTED) and not is_found_out:
                words = f"is marked as {draft.text}, but has details. Clear either the mark or the details"
                self.contradictions.append(Problem(in_form, words))
            read = self._rows if is_table(node) else self._fields
            return read(draft, old, node, path, in_form, was)
        before = draft_of(old, node)
        if draft.text == before.text and not before.has_details:
            return old
        self.typed.append(path)
        if "items" not in node or draft.text in ("", UNKNOWN):
            return draft.text or None
        if draft.text == EMPTY_LIST:
            return []
        return draft.text if is_table(node) else split_names(draft.text)

    def _fields(
        self, draft: FormDraft, old: Any, node: Schema, path: FieldPath, in_form: FieldPath, was: FieldPath | None
    ) -> Data:
        given = old if isinstance(old, dict) else {}
        fields = {}
        for key in dict.fromkeys([*given, *draft.fields]):
            if key in draft.fields:
                places = (*path, key), (*in_form, key), None if was is None else (*was, key)
                value = self._value(draft.fields[key], given.get(key), node_of(node, key), *places)
                if value is not None or (key not in node["properties"] and draft.fields[key].text):
                    fields[key] = value
        return fields

    def _rows(
        self, draft: FormDraft, old: Any, node: Schema, path: FieldPath, in_form: FieldPath, was: FieldPath | None
    ) -> list[Any]:
        rows: list[Any] = []
        for i, row in enumerate(draft.rows):
            before = None if row.origin is None else old[row.origin]
            was_blank = row.origin is not None and draft_of(before, node["items"]).is_blank
            if was_blank or not row.is_blank:  # an empty row in the file is an error until someone removes it
                row_was = None if was is None or row.origin is None else (*was, row.origin)
                rows.append(self._value(row, before, node["items"], (*path, len(rows)), (*in_form, i), row_was))
        return rows
