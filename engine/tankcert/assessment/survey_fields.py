"""The fields that a survey asks about: where each is in a record, its recorded value, and its question."""

import re
from collections.abc import Mapping
from functools import partial
from typing import Any

from tankcert.common.errors import suggestion
from tankcert.common.units import NONE, UNKNOWN
from tankcert.records.entry import Data, FieldPath, quoted
from tankcert.records.fingerprint import brief
from tankcert.records.notation import Misread
from tankcert.records.paths import Field, FieldPattern, is_table, row_label, value_at
from tankcert.records.rule_data import rule_data
from tankcert.records.schemas import Schema, allows_type

NOT_GIVEN = brief(None)
NOT_SURVEYED = ("id", "kind", "model", "sources", "rule_packs")


def questionnaire(kind: str) -> Mapping[str, Any]:
    """Return the part of `survey-questions.yaml` for one kind of asset."""
    found: Mapping[str, Any] = rule_data("survey-questions.yaml").get(kind, {})
    return found


def usual_question(kind: str, path: FieldPath) -> Mapping[str, Any]:
    """Return the questionnaire's entry for a field, a list or a field of a list's item, or an empty mapping."""
    questions = questionnaire(kind).get("questions", {})
    names = [step for step in path if isinstance(step, str)]
    of_items = questions.get(".".join(names[:-1]), {}).get("each", {})
    found: Mapping[str, Any] = questions.get(".".join(names)) or of_items.get(names[-1], {})
    return found


def is_tally(node: Schema) -> bool:
    """Return whether a field is a group of counts, such as a segment's fittings. One question asks for them all."""
    return "properties" in node and all(allows_type(child, "integer") for child in node["properties"].values())


def recorded_value(data: Data, path: FieldPath) -> Any:
    """Return a field's recorded value, or "none" or "unknown" if the record says that of a part that contains it."""
    around = (value_at(data, path[:depth]) for depth in range(1, len(path)))
    words = (NONE if part == [] else part for part in around)
    return next((word for word in words if isinstance(word, str)), value_at(data, path))


def is_stated(value: Any) -> bool:
    """Return whether a value is given and fully known."""
    return value not in (None, UNKNOWN, {}) and not (isinstance(value, list) and UNKNOWN in value)


def as_answer_text(value: Any, node: Schema) -> str:
    """Return a value as a surveyor would type it."""
    if isinstance(value, dict) and is_tally(node):
        counts = (f"{count} {node['properties'][name]['title'].lower()}" for name, count in value.items())
        return ", ".join(counts) or NOT_GIVEN
    if isinstance(value, list):
        return "; ".join(map(brief, value)) or "none"
    return brief(value)


def paths_asked(data: Data, text: str) -> list[FieldPath]:
    """Return the paths that a survey's Field names, or raise `Misread`. They may be in rows that the survey adds."""
    pattern = FieldPattern.parse(text)
    if pattern is None or pattern.names[0] in NOT_SURVEYED:
        raise Misread(f"{quoted(text)} is not a field that a survey can answer")
    for depth, (name, label) in enumerate(pattern.steps):
        holder = Field(data["kind"], pattern.names[:depth]).schema
        known = holder.get("items", holder).get("properties", {})
        if name not in known:
            raise Misread(f"{quoted(text)} is not a field of this asset{suggestion(name, known)}")
        if label is not None and "items" not in known[name]:
            raise Misread(f"{quoted(text)} names a row, but that field is not a list")
    fields = pattern.fields_in(data, further_row=partial(_further_row, data))
    if isinstance(fields[0].path[-1], int) and is_table(fields[0].parent.schema):
        raise Misread(f"{quoted(text)} is a whole row, not one of its fields")
    return [field.path for field in fields]


def _further_row(data: Data, rows: Field, label: str | None) -> int:
    """Return the position of a row that the record lacks, or raise `Misread` if a survey may not add it."""
    # A row that holds a list, as a segment holds bends, may have moved. So today's row here says nothing of that list.
    may_grow = any("each" in usual_question(rows.kind, each.path) for each in (rows, *dict(rows.rows)))
    if may_grow and re.fullmatch("[1-9][0-9]{0,2}", label or ""):
        return int(label or "") - 1
    if label is None:
        raise Misread(f"names every row of this asset's {rows.title}, but it has none")
    stated = value_at(data, rows.path)
    labels = [row_label(row, i) for i, row in enumerate(stated)] if isinstance(stated, list) else []
    raise Misread(
        f"names {quoted(label)}, which is not one row of this asset's {rows.title}{suggestion(label, labels)}"
    )
