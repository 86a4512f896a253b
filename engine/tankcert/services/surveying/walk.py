"""Lays out an asset's questions in the order in which a surveyor comes to them."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from tankcert.assessment.answers import terms_of
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.survey_fields import paths_asked, questionnaire, recorded_value, usual_question
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import NONE
from tankcert.documents.survey.questions import Question, question_at, questions_of
from tankcert.records.citations import figure_title
from tankcert.records.entry import Data, FieldPath
from tankcert.records.notation import Misread
from tankcert.records.paths import Field, path_text
from tankcert.services.surveying.boxes import Box
from tankcert.services.surveying.subject import Subject

_FURTHER_ROWS = 8
"""How many rows one form can add to a list."""


class Group(NamedTuple):
    """The questions about one row of a list, such as a segment, or some that are about no row."""

    title: str
    boxes: list[Box]
    spare_of: str = ""
    """For a row that is shown only when the surveyor adds it: the list that it would join."""


class Section(NamedTuple):
    title: str
    groups: list[Group]


def row_count(data: Data, list_path: FieldPath) -> int:
    rows = recorded_value(data, list_path)
    return len(rows) if isinstance(rows, list) else 0


def can_grow(kind: str, path: FieldPath) -> bool:
    """Return whether a field lies in a row of a list to which a survey can add rows."""
    return len(path) > 2 and isinstance(path[-2], int) and "each" in usual_question(kind, path[:-2])


def sections_of(result: Evaluation, deciding: Mapping[str, str], answered: Iterable[str] = ()) -> list[Section]:
    """Return the workbook's questions under their headings. The fields in `answered` keep their boxes in any case."""
    data, kind = result.asset.data, result.assessment.kind
    asked: dict[FieldPath, Question] = {}
    for question in questions_of(result, deciding):
        with suppress(Misread):  # No answer can name a row whose label has brackets in it, here or in a workbook.
            asked[paths_asked(data, question.field)[0]] = question
    for field in answered:
        with suppress(Misread):
            path = paths_asked(data, field)[0]
            asked.setdefault(path, question_at(data, path))
    for rows in dict.fromkeys(path[:-2] for path in asked if can_grow(kind, path)):
        first = row_count(data, rows)
        for position in range(first, first + _FURTHER_ROWS):
            for name in usual_question(kind, rows)["each"]:
                asked.setdefault((*rows, position, name), question_at(data, (*rows, position, name)))
    walk: Mapping[str, list[str]] = questionnaire(kind).get("walk", {"Questions": []})
    stops = {tuple(names.split(".")): title for title, fields in walk.items() for names in fields}

    def place(path: FieldPath) -> tuple[int, float, list[int]]:
        stop = max((each for each in stops if path[: len(each)] == each), key=len, default=None)
        heading, turn = (list(walk).index(stops[stop]), list(stops).index(stop)) if stop else (0, len(stops))
        return heading, turn, _place_in_schema(kind, path)

    by_heading = groupby(sorted(asked, key=place), key=lambda path: place(path)[0])
    terms = result.computed.terms
    doubts = {each.field: each.remark or each.reason for each in result.assessment.doubts}
    boxes = {path: Box(each, Field(kind, path), terms, doubts.get(each.field, "")) for path, each in asked.items()}
    return [
        Section(in_terms(list(walk)[heading], terms), _groups(data, [boxes[path] for path in paths], terms))
        for heading, paths in by_heading
    ]


def boxes_to_correct(subject: Subject, sections: Iterable[Section]) -> dict[str, Box]:
    """Return a box for each earlier answer that the sections do not ask for again, by the field of its stored row."""
    asked = {box.field.path for section in sections for group in section.groups for box in group.boxes}
    data, terms = subject.data, terms_of(subject.assessment)
    return {
        reply.row["field"]: _as_blank(Box(question_at(data, reply.asked), Field(data["kind"], reply.asked), terms))
        for reply in (subject.page_replies if isinstance(subject.result, Evaluation) else ())
        if asked.isdisjoint((reply.asked, reply.path))
    }


def _place_in_schema(kind: str, path: FieldPath) -> list[int]:
    return [
        step if isinstance(step, int) else list(Field(kind, path[:depth]).schema["properties"]).index(step)
        for depth, step in enumerate(path)
    ]


def _groups(data: Data, boxes: list[Box], terms: Terms) -> list[Group]:
    def row_of(box: Box) -> FieldPath:
        rows = [(*rows.path, position) for rows, position in box.field.rows if rows.path != box.field.path[:-1]]
        return rows[-1] if rows else ()

    groups = []
    for row, own in groupby(boxes, key=row_of):
        noun = usual_question(data["kind"], row[:-1]).get("item") if row else None
        if noun is None:
            groups.append(Group(figure_title("", data, row, terms) if row else "", list(own)))
            continue
        position, is_absent = int(row[-1]), recorded_value(data, row[:-1]) in (NONE, [])
        is_spare = position >= max(1, row_count(data, row[:-1]))
        # Where the record says that there are none, only the first row can confirm that.
        shown = [_as_blank(box) if is_spare and is_absent else box for box in own]
        groups.append(Group(f"{noun} {position + 1}", shown, path_text(row[:-1]) if is_spare else ""))
    return groups


def _as_blank(box: Box) -> Box:
    return replace(box, question=replace(box.question, is_blank=True))
