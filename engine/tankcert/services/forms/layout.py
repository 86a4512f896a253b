"""Lays a draft out as a workbook has it: a list is a set of rows, and any other field a box with its title."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import cache
from typing import Any, NamedTuple

from tankcert.common.results import Answer, fill_in
from tankcert.common.shipped import SCHEMA_FOLDERS
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import FieldPath
from tankcert.records.fingerprint import brief
from tankcert.records.kinds import ASSET_KINDS, ORDERED_KINDS
from tankcert.records.paths import Field, is_table, value_at
from tankcert.records.schemas import Schema, allows_type, expanded_schema
from tankcert.records.tables.export import REQUIRED_MARK
from tankcert.records.tables.layout import EMPTY_LIST
from tankcert.records.yaml_text import parse_yaml
from tankcert.services.forms.copying import form_help
from tankcert.services.forms.drafts import (
    FITTED,
    FormDraft,
    draft_of,
    has_lines,
    input_name,
    is_counted,
    is_part,
    node_of,
    parts_of,
    texts_of,
)
from tankcert.services.forms.editing import FormMessage, FormSession
from tankcert.services.forms.proposals import list_title, model_of
from tankcert.services.forms.surveyed import survey_hints


@dataclass
class FormField:
    """One input box, as the template shows it."""

    name: str
    title: str
    text: str
    help: str
    notes: list[FormMessage]
    choices: Sequence[str] = ()
    hint: str = ""
    """How the text was read, or what the survey or the model gives in its place."""
    is_required: bool = False
    is_fixed: bool = False
    has_lines: bool = False
    is_fitted: bool = False
    """Whether it is a part that has details, and so is fitted. Its own text applies again if they are cleared."""
    is_date: bool = False
    """Whether it gets a date input. A date that is written in another way does not, since the browser would drop it."""
    is_asked: bool = True
    is_reference: bool = False
    """Whether it is picked from the names of other parts."""
    is_name: bool = False
    """Whether other rows refer to it, and so are updated when it is changed."""

    @property
    def options(self) -> list["SelectOption"]:
        values = ["", *self.choices]
        if not self.is_fitted:
            return [SelectOption(value, value) for value in values]
        return [
            SelectOption(value, FITTED)
            if value == self.text
            else SelectOption(value, value, is_hidden=value in ("", FITTED))
            for value in values
        ]


class SelectOption(NamedTuple):
    value: str
    words: str
    is_hidden: bool = False


@dataclass
class FormList:
    """A list of rows. `state` is the box for the list as a whole, and `origins` gives each row's first position."""

    state: FormField
    rows: list["FormRow"]
    origins: str
    columns: Sequence[str] = ()
    """The titles of its columns, if it is shown as a table of one row each."""
    further_names: str = ""
    rejected_pastes: str = ""


@dataclass
class Counted:
    """A group of counts, such as fittings. Only those in use are shown, and others are added by name."""

    state: FormField
    counts: dict[str, FormField]


@dataclass
class FieldGroup:
    boxes: list[FormField] = field(default_factory=list)
    lists: list[FormList] = field(default_factory=list)


@dataclass
class FormRow:
    """One row of a list, with the boxes that are shown and those that are folded away. The record is a row too."""

    name: str
    notes: list[FormMessage]
    shown: FieldGroup = field(default_factory=FieldGroup)
    folded: FieldGroup = field(default_factory=FieldGroup)
    columns: list[FormField] = field(default_factory=list)
    counted: list[Counted] = field(default_factory=list)
    copy_offers: Mapping[str, str] = field(default_factory=dict)


@cache
def _usual_sheets() -> dict[str, list[str]]:
    """Return the sheets of the small workbooks, with their columns."""
    sheets: dict[str, list[str]] = {}
    for file in (folder / "templates" / f"{kind}.yaml" for kind in ASSET_KINDS for folder in SCHEMA_FOLDERS):
        if file.is_file():
            sheets |= parse_yaml(file.read_text(encoding="utf-8"))[0][0]["sheets"]
    return sheets


def ordinary_columns(sheet: str) -> list[str] | None:
    return _usual_sheets().get(sheet)


def noun(kind: str) -> str:
    return str(expanded_schema(kind)["properties"]["id"].get("title", kind)).lower()


def kinds_offered() -> list[str]:
    """Return the kinds of record that have a form: the assets, and the other kinds in the small workbooks."""
    return [
        kind for kind in ORDERED_KINDS if kind in ASSET_KINDS or expanded_schema(kind).get("x-sheet") in _usual_sheets()
    ]


def answer_text_for_form(answer: Answer) -> str:
    """Return an answer's text with what is missing named by its boxes and lists, since a form has no sheets."""
    if not answer.columns:
        return answer.text
    return f"{answer.wrong} {fill_in(dict.fromkeys(map(str, answer.columns)))}"


def add_first_rows(draft: FormDraft, kind: str) -> None:
    """Add blank rows to the usual lists of a new record's draft."""
    for _, part, node in list(parts_of(draft, expanded_schema(kind))):
        if is_table(node) and node.get("x-sheet") in _usual_sheets():
            part.rows += [draft_of(None, node["items"]) for _ in range(node.get("minItems", 1))]


class FormLayout:
    """The boxes and lists of a form, ready for the template. `record` is the outermost row."""

    def __init__(self, editing: FormSession, *, is_checked: bool, focus: FieldPath | None = None) -> None:
        self._editing, self._kind, self._focus = editing, editing.kind, focus
        self._notes = editing.notes if is_checked else []
        self._model = model_of(editing.proposal.entry.data, editing.files.shared)
        self._surveyed = survey_hints(editing.proposal, editing.survey) if editing.survey else {}
        self._help, self._texts = form_help(editing.kind), texts_of(editing.draft)
        self._names = self._help.name_choices(self._model | self._texts)
        node = expanded_schema(editing.kind)
        self.record = self._row(editing.draft, node, (), node.get("x-sheet", ""))
        _reword(self.record, editing.proposal.places.terms)

    def _notes_at(self, path: FieldPath) -> list[FormMessage]:
        return [note for note in self._notes if note.path == path]

    def _row(self, draft: FormDraft, node: Schema, path: FieldPath, sheet: str) -> FormRow:
        row = FormRow(input_name(path), self._notes_at(path))
        if draft.text:  # the file has a word where a row belongs
            row.shown.boxes.append(FormField(f"{row.name}", "In place of this row", draft.text, "", []))
        self._fill(row, draft, node, path, ordinary_columns(sheet))
        row.copy_offers = self._help.copy_offers(self._texts, path)
        return row

    def _fill(self, row: FormRow, group: FormDraft, node: Schema, path: FieldPath, ordinary: list[str] | None) -> None:
        columns = self._help.table_columns.get(str(path[0]), ()) if len(path) == 2 else ()
        for key, draft in group.fields.items():
            child, at = node_of(node, key), (*path, key)
            if at == ("kind",):
                continue
            box = self._box(draft, child, at)
            is_in_use = bool(draft.text or box.notes) or self._focus == at
            if is_table(child):
                sheet = child.get("x-sheet", "")
                rows = [self._row(each, child["items"], (*at, i), sheet) for i, each in enumerate(draft.rows)]
                origins = " ".join("new" if each.origin is None else str(each.origin) for each in draft.rows)
                section = row.shown if is_in_use or rows or sheet in _usual_sheets() else row.folded
                section.lists.append(FormList(box, rows, origins))
                if not path and key in self._help.table_columns:
                    self._as_table(section.lists[-1], key, child["items"])
                continue
            if key in columns:
                row.columns.append(box)
                continue
            if columns and is_counted(child):
                counts = {
                    name: self._box(part, node_of(child, name), (*at, name)) for name, part in draft.fields.items()
                }
                row.counted.append(Counted(box, counts))
                continue
            box.is_required = at == ("id",) or f"{box.title}{REQUIRED_MARK}" in (ordinary or ())
            if "properties" in child:
                titles = [each.get("title") for each in child["properties"].values()]
                is_ordinary = is_part(child) and any(_is_among(title, ordinary) for title in titles)
            else:
                is_ordinary = _is_among(box.title, ordinary) and not columns
            (row.shown if is_in_use or is_ordinary else row.folded).boxes.append(box)
            if "properties" in child:
                self._fill(row, draft, child, at, ordinary)

    def _as_table(self, rows: FormList, key: str, node: Schema) -> None:
        rows.columns = [node_of(node, name)["title"] for name in self._help.table_columns[key]]
        rows.further_names = "; ".join(self._editing.further_names.get(key, ()))
        rows.rejected_pastes = self._editing.rejected_pastes[key][0] if key in self._editing.rejected_pastes else ""

    def _names_for(self, path: FieldPath) -> list[str] | None:
        """Return the names to pick from, or None if the field does not refer to another part."""
        key = (str(path[0]), str(path[-1]))
        if len(path) != 3 or key not in self._names:
            return None
        return list(dict.fromkeys([*self._names[key], *self._editing.further_names.get(key[0], ())]))

    def _box(self, draft: FormDraft, node: Schema, path: FieldPath) -> FormField:
        title = list_title(Field(self._kind, path))
        if "properties" in node and not is_part(node):
            group = " ".join(step for step in path[-2:] if isinstance(step, str))
            title = f"{group} data".replace("_", " ").capitalize()
        names = self._names_for(path)
        choices = _choices(node) if names is None else names
        if (choices or names is not None) and draft.text and draft.text not in choices:
            choices.append(draft.text)  # as the file has it
        is_contradicted = any(problem.path == path for problem in self._editing.proposal.obstacles)
        return FormField(
            input_name(path),
            title,
            draft.text,
            _help(node),
            self._notes_at(path),
            choices,
            self._hint(draft, path),
            is_fixed=path == ("id",) and self._editing.home is not None,
            has_lines=has_lines(node),
            is_fitted=is_part(node) and draft.has_details and not is_contradicted,
            is_date=node.get("format") == "date" and _fits_a_date_field(draft.text),
            is_asked=not draft.is_blank or bool(self._notes_at(path)) or self._help.is_asked(self._texts, path),
            is_name=bool(self._names) and len(path) == 3 and path[-1] == "id" and names is None,
            is_reference=names is not None,
        )

    def _hint(self, draft: FormDraft, path: FieldPath) -> str:
        if path in self._surveyed:
            return self._surveyed[path]
        read = self._editing.proposal.read_as.get(path)
        if read is not None and _in_words(read) != draft.text:
            return f"Read as {_in_words(read)}"
        is_inherited = draft.is_blank and not any(isinstance(step, int) for step in path)
        inherited = value_at(self._model, path) if is_inherited else None
        if isinstance(inherited, list) and any(isinstance(item, dict) for item in inherited):
            return f"The model gives {len(inherited)}. Any that you add here replace them all."
        if isinstance(inherited, dict):
            return "The model gives it"
        return "" if inherited is None else f"The model gives {_in_words(inherited)}"


def _fits_a_date_field(text: str) -> bool:
    try:
        return not text or date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False


def _is_among(title: str | None, ordinary: list[str] | None) -> bool:
    return ordinary is None or title in ordinary or f"{title}{REQUIRED_MARK}" in ordinary


def _in_words(value: Any) -> str:
    if isinstance(value, list):
        return "; ".join(map(brief, value)) or EMPTY_LIST
    return brief(value).removesuffix(".0") if isinstance(value, float) else brief(value)


def _choices(node: Schema) -> list[str]:
    if is_table(node):
        return [EMPTY_LIST, UNKNOWN]
    if "properties" in node:
        return [FITTED, NONE, UNKNOWN] if is_part(node) else [UNKNOWN]
    if allows_type(node, "boolean"):
        return ["yes", "no", UNKNOWN]
    return [*node["enum"], UNKNOWN] if "enum" in node else []


def _help(node: Schema) -> str:
    words = [node.get("description", "")]
    if "examples" in node:
        words.append(f"With its unit, such as {node['examples'][0]}." if "x-quantity" in node else "")
    if "items" in node and not is_table(node):
        words.append("Put semicolons between the names.")
    return " ".join(filter(None, words))


def _reword(row: FormRow, terms: Terms) -> None:
    """Put the titles and the help of a row's boxes into the asset's own words, such as fuel for cargo."""
    for section in (row.shown, row.folded) if terms else ():
        for box in (*section.boxes, *(each.state for each in section.lists)):
            box.title, box.help = in_terms(box.title, terms), in_terms(box.help, terms)
        for inner in (inner for each in section.lists for inner in each.rows):
            _reword(inner, terms)
