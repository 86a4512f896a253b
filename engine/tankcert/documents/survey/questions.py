"""What a survey asks of one asset: its deciding figures, and all that its record lacks or leaves in doubt."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.survey_fields import (
    NOT_SURVEYED,
    as_answer_text,
    is_stated,
    is_tally,
    paths_asked,
    questionnaire,
    recorded_value,
    usual_question,
)
from tankcert.assessment.survey_rows import snapshot
from tankcert.common.results import Status
from tankcert.common.terms import in_terms
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Data, FieldPath
from tankcert.records.notation import Misread
from tankcert.records.paths import Field, is_table, path_text, row_label
from tankcert.records.schemas import Schema, allows_type, expanded_schema


@dataclass(frozen=True, slots=True)
class Question:
    """One question of a survey, about one field of the record."""

    field: str
    """The field's path, in the form that `--set` takes."""
    text: str
    recorded: str
    is_blank: bool
    """Whether the record gives no value."""
    unit: str
    hint: str
    """How to write the answer, if that is not plain."""
    is_tally: bool
    """Whether the answer is a count of each kind, as for fittings."""
    turns: str
    """For a deciding figure: words that say at which value the verdict changes."""
    rows: str
    """For a field of a numbered row: the snapshot of its list, by which the answer finds that row again."""


def questions_of(result: Evaluation, deciding: Mapping[str, str]) -> list[Question]:
    """Return the questions for one asset, the most important first.

    `deciding` maps each deciding field, the most deciding first, to words that say where the verdict changes.
    """
    data = result.asset.data
    turns = {_as_stated(data, path): text for field, text in deciding.items() if (path := _path_of(data, field))}
    open_findings = result.assessment.open_findings
    always, spare = _always_asked(data)
    paths = [*turns, *always]
    if any(finding.status is Status.UNKNOWN for finding in open_findings):
        paths += [
            path for path in _usual_paths(data) if _is_unstated(result, path) or _is_in_incomplete_row(data, path)
        ]
    for finding in open_findings:
        if path := _path_of(data, finding.field):
            paths += _askable(data, path)
    missing = {column for finding in open_findings for column in finding.columns}
    for path in _fields(data, expanded_schema(data["kind"]), ()):
        value = recorded_value(data, path)
        is_unknown = value == UNKNOWN or (isinstance(value, list) and UNKNOWN in value)
        if is_unknown or (missing and Field(data["kind"], path).column in missing and _is_unstated(result, path)):
            paths += _askable(data, path)
    return [_question(data, path, turns.get(path, "")) for path in dict.fromkeys((*paths, *spare))]


def question_at(data: Data, path: FieldPath) -> Question:
    """Return the question about one field, such as a field of a further row."""
    return _question(data, path, "")


def statements_of(data: Data) -> list[tuple[str, str]]:
    """Return the title and the value of each field that the record gives, in the schema's order."""
    found = []
    for path in _fields(data, expanded_schema(data["kind"]), ()):
        value, node = recorded_value(data, path), Field(data["kind"], path).schema
        is_listed_by_parts = is_table(node) or (isinstance(value, dict) and not is_tally(node))
        if is_stated(value) and not is_listed_by_parts:
            found.append((_title(data, path), as_answer_text(value, node)))
    return found


def _path_of(data: Data, field: str) -> FieldPath:
    """Return the path of a field, or an empty path for a field of another record, such as a pump's."""
    try:
        return paths_asked(data, field)[0]
    except Misread:
        return ()


def _as_stated(data: Data, path: FieldPath) -> FieldPath:
    """Return the path, or that of the field which the record gives instead, such as a pipe size for a bore."""
    others = [other.path for other in Field(data["kind"], path).alternatives]
    return next((each for each in (path, *others) if is_stated(recorded_value(data, each))), path)


def _is_unstated(result: Evaluation, path: FieldPath) -> bool:
    """Return whether the record gives neither this field nor an alternative to it."""
    return not is_stated(recorded_value(result.asset.data, _as_stated(result.asset.data, path)))


def _is_in_incomplete_row(data: Data, path: FieldPath) -> bool:
    """Return whether the field is in a row that has an unknown value.

    One length in an owner's list may prove to be that of several segments, so the whole row is asked for.
    """
    row = recorded_value(data, path[:-1])
    return len(path) > 1 and isinstance(path[-2], int) and isinstance(row, dict) and UNKNOWN in row.values()


def _fields(value: Any, node: Schema, path: FieldPath) -> Iterator[FieldPath]:
    """Yield every field of each group and row that the record has, whether it is given or not."""
    if isinstance(value, list) and is_table(node):
        for i, item in enumerate(value):
            yield from _fields(item, node["items"], (*path, i))
    elif isinstance(value, dict) and not is_tally(node):
        for name, child in node["properties"].items():
            if name != "remarks" and (path or name not in NOT_SURVEYED):
                yield (*path, name)
                yield from _fields(value.get(name), child, (*path, name))
    elif isinstance(value, dict):
        yield from ((*path, name) for name, count in value.items() if count == UNKNOWN)


def _usual_paths(data: Data) -> Iterator[FieldPath]:
    """Yield the fields of the usual questions, with spare rows for a list that the record does not describe in full."""
    for field, question in questionnaire(data["kind"]).get("questions", {}).items():
        path = tuple(field.split("."))
        items = recorded_value(data, path)
        if "each" not in question:
            yield path
        elif items not in (NONE, []):
            items = items if isinstance(items, list) else []
            is_described = items and not any(UNKNOWN in item.values() for item in items)
            rows = len(items) if is_described else max(question["rows"], len(items) + 1)
            yield from ((*path, i, name) for i in range(rows) for name in question["each"])


def _always_asked(data: Data) -> tuple[list[FieldPath], list[FieldPath]]:
    """Return the fields that every asset is asked for, and those of a spare row for each such list."""
    asked: list[FieldPath] = []
    spare: list[FieldPath] = []
    for field, question in questionnaire(data["kind"]).get("questions", {}).items():
        if question.get("always"):
            path = tuple(field.split("."))
            items = recorded_value(data, path)
            rows = max(question["rows"], len(items) if isinstance(items, list) else 0)
            asked += [_as_stated(data, (*path, i, name)) for i in range(rows) for name in question["each"]]
            spare += [(*path, rows, name) for name in question["each"] if items != []]
    return asked, spare


def _askable(data: Data, path: FieldPath) -> list[FieldPath]:
    """Return the fields to ask for in order to learn this one. A group or a list is asked for by its parts."""
    node = Field(data["kind"], path).schema
    if is_tally(node) or not ("properties" in node or is_table(node)):
        return [path]
    if usual := [each for each in _usual_paths(data) if each[: len(path)] == path]:
        return usual
    if is_table(node):
        return [] if is_stated(recorded_value(data, path)) else [path]
    itself = [path] if allows_type(node, "string") else []
    return itself + [each for name in node["properties"] for each in _askable(data, (*path, name))]


def _row_name(data: Data, path: FieldPath) -> str:
    """Return the name of a field's row, such as "Cargo tanks T1, Settings high", or "" if it is in no list."""
    names = []
    for rows, position in Field(data["kind"], path).rows:
        noun = usual_question(rows.kind, rows.path).get("item") or rows.schema["x-sheet"]
        names.append(
            f"{in_terms(noun, terms_of_record(data))} "
            f"{row_label(recorded_value(data, (*rows.path, position)), position)}"
        )
    return ", ".join(names)


def _title(data: Data, path: FieldPath, words: str = "") -> str:
    title = in_terms(words or Field(data["kind"], path).title, terms_of_record(data))
    return ": ".join(filter(None, (_row_name(data, path), title)))


def _question(data: Data, path: FieldPath, turns: str) -> Question:
    node, value, usual = (
        Field(data["kind"], path).schema,
        recorded_value(data, path),
        usual_question(data["kind"], path),
    )
    unit = usual.get("unit", "")
    if "x-quantity" in node:
        number, _, stated_unit = str(value).partition(" ")
        is_plain = number[:1].isdigit() and " " not in stated_unit
        unit = (stated_unit if is_plain else "") or unit or node["examples"][0].partition(" ")[2]
    return Question(
        field=path_text(path, data),
        text=_title(data, path, usual.get("ask", "")),
        recorded=as_answer_text(value, node),
        is_blank=not is_stated(value),
        unit=unit,
        hint=_hint(node),
        is_tally=is_tally(node),
        turns=turns,
        rows=snapshot(data, path),
    )


def _hint(node: Schema) -> str:
    if is_tally(node):
        titles = [child["title"].lower() for child in node["properties"].values()]
        return f"Write none, or counts such as: 3 {titles[0]}, 1 {titles[-1]}. The kinds are {', '.join(titles)}."
    if is_table(node):
        return f"Write none if there are none. Otherwise put them on the record's sheet {node['x-sheet']}."
    if "properties" in node:
        return "Write none if it is not there. Otherwise answer for its parts."
    if "enum" in node:
        return f"One of: {', '.join(map(str, node['enum']))}."
    return "Write yes or no." if allows_type(node, "boolean") else ""
