"""Lays a draft out as a workbook has it: a list is a set of rows, and any other field a box with its title."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from typing import Any, NamedTuple

from tankcert.common.results import Answer, fill_in
from tankcert.common.shipped import SCHEMA_FOLDERS
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import NONE, UNKNOWN
from tankcert.office.forms.drafts import (
    FITTED,
    Draft,
    draft_of,
    has_lines,
    input_name,
    is_part,
    node_of,
    parts_of,
)
from tankcert.office.forms.editing import Editing, Note
from tankcert.office.forms.proposals import list_title, model_of
from tankcert.office.forms.surveyed import survey_hints
from tankcert.records.entry import FieldPath
from tankcert.records.fingerprint import brief
from tankcert.records.kinds import ASSET_KINDS, ORDERED_KINDS
from tankcert.records.paths import Field, is_table, value_at
from tankcert.records.schemas import Schema, expanded, is_a
from tankcert.records.tables.export import REQUIRED_MARK
from tankcert.records.tables.layout import EMPTY_LIST
from tankcert.records.yaml_text import parse_yaml


@dataclass
class Box:
    name: str
    title: str
    text: str
    help: str
    notes: list[Note]
    choices: Sequence[str] = ()
    hint: str = ""
    """How the text was read, or what the survey or the model gives in its place."""
    is_required: bool = False
    is_fixed: bool = False
    has_lines: bool = False
    is_fitted: bool = False
    """A part whose details say that it is there. Its own text is kept, and holds again if they are cleared."""

    @property
    def options(self) -> list["Option"]:
        values = ["", *self.choices]
        if not self.is_fitted:
            return [Option(value, value) for value in values]
        return [
            Option(value, FITTED) if value == self.text else Option(value, value, is_hidden=value in ("", FITTED))
            for value in values
        ]


class Option(NamedTuple):
    value: str
    words: str
    is_hidden: bool = False


@dataclass
class Rows:
    state: Box
    rows: list["Row"]
    origins: str


@dataclass
class Shelf:
    boxes: list[Box] = field(default_factory=list)
    lists: list[Rows] = field(default_factory=list)


@dataclass
class Row:
    """The record itself is laid out as a row is."""

    name: str
    notes: list[Note]
    shown: Shelf = field(default_factory=Shelf)
    folded: Shelf = field(default_factory=Shelf)


@cache
def _ordinary() -> dict[str, list[str]]:
    """The sheets of the small workbooks, with their columns."""
    sheets: dict[str, list[str]] = {}
    for file in (folder / "templates" / f"{kind}.yaml" for kind in ASSET_KINDS for folder in SCHEMA_FOLDERS):
        if file.is_file():
            sheets |= parse_yaml(file.read_text(encoding="utf-8"))[0][0]["sheets"]
    return sheets


def noun(kind: str) -> str:
    return str(expanded(kind)["properties"]["id"].get("title", kind)).lower()


def kinds_offered() -> list[str]:
    """The assets, and what the small workbooks hold beside them."""
    return [kind for kind in ORDERED_KINDS if kind in ASSET_KINDS or expanded(kind).get("x-sheet") in _ordinary()]


def in_a_form(answer: Answer) -> str:
    """A form has no sheets, so what is missing is named by its boxes and lists."""
    if not answer.columns:
        return answer.text
    return f"{answer.wrong} {fill_in(dict.fromkeys(map(str, answer.columns)))}"


def add_first_rows(draft: Draft, kind: str) -> None:
    for _, part, node in list(parts_of(draft, expanded(kind))):
        if is_table(node) and node.get("x-sheet") in _ordinary():
            part.rows += [draft_of(None, node["items"]) for _ in range(node.get("minItems", 1))]


class Layout:
    def __init__(self, editing: Editing, *, is_checked: bool, focus: FieldPath | None = None) -> None:
        self._editing, self._kind, self._focus = editing, editing.kind, focus
        self._notes = editing.notes if is_checked else []
        self._model = model_of(editing.proposal.entry.data, editing.files.shared)
        self._surveyed = survey_hints(editing.proposal, editing.survey) if editing.survey else {}
        node = expanded(editing.kind)
        self.record = self._row(editing.draft, node, (), node.get("x-sheet", ""))
        _reword(self.record, editing.proposal.places.terms)

    def _notes_at(self, path: FieldPath) -> list[Note]:
        return [note for note in self._notes if note.path == path]

    def _row(self, draft: Draft, node: Schema, path: FieldPath, sheet: str) -> Row:
        row = Row(input_name(path), self._notes_at(path))
        if draft.text:  # the file has a word where a row belongs
            row.shown.boxes.append(Box(f"{row.name}", "In place of this row", draft.text, "", []))
        self._fill(row, draft, node, path, _ordinary().get(sheet))
        return row

    def _fill(self, row: Row, group: Draft, node: Schema, path: FieldPath, ordinary: list[str] | None) -> None:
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
                shelf = row.shown if is_in_use or rows or sheet in _ordinary() else row.folded
                shelf.lists.append(Rows(box, rows, origins))
                continue
            box.is_required = at == ("id",) or f"{box.title}{REQUIRED_MARK}" in (ordinary or ())
            if "properties" in child:
                titles = [each.get("title") for each in child["properties"].values()]
                is_ordinary = is_part(child) and any(_is_among(title, ordinary) for title in titles)
            else:
                is_ordinary = _is_among(box.title, ordinary)
            (row.shown if is_in_use or is_ordinary else row.folded).boxes.append(box)
            if "properties" in child:
                self._fill(row, draft, child, at, ordinary)

    def _box(self, draft: Draft, node: Schema, path: FieldPath) -> Box:
        title = list_title(Field(self._kind, path))
        if "properties" in node and not is_part(node):
            title = f"{' '.join(step for step in path[-2:] if isinstance(step, str))} data".replace(
                "_", " "
            ).capitalize()
        choices = _choices(node)
        if choices and draft.text and draft.text not in choices:
            choices.append(draft.text)  # as the file has it
        is_contradicted = any(problem.path == path for problem in self._editing.proposal.obstacles)
        return Box(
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
        )

    def _hint(self, draft: Draft, path: FieldPath) -> str:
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
    if is_a(node, "boolean"):
        return ["yes", "no", UNKNOWN]
    return [*node["enum"], UNKNOWN] if "enum" in node else []


def _help(node: Schema) -> str:
    words = [node.get("description", "")]
    if "examples" in node:
        words.append(f"With its unit, such as {node['examples'][0]}." if "x-quantity" in node else "")
    if "items" in node and not is_table(node):
        words.append("Put semicolons between the names.")
    return " ".join(filter(None, words))


def _reword(row: Row, terms: Terms) -> None:
    """Put the titles and the help of a row's boxes into the asset's own words, such as fuel for cargo."""
    for shelf in (row.shown, row.folded) if terms else ():
        for box in (*shelf.boxes, *(each.state for each in shelf.lists)):
            box.title, box.help = in_terms(box.title, terms), in_terms(box.help, terms)
        for inner in (inner for each in shelf.lists for inner in each.rows):
            _reword(inner, terms)
