"""Reads a survey's answers, and finds the place of each in the asset's record as it is today."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from tankcert.assessment.survey_fields import is_tally, paths_asked, recorded_value
from tankcert.assessment.survey_rows import (
    RowText,
    is_another_part,
    match_rows,
    numbered_row,
    read_snapshot,
    row_texts,
)
from tankcert.assessment.survey_values import SurveyAnswer, read_answer
from tankcert.common.units import NONE
from tankcert.records.entry import Data, Entry, FieldPath, Invalid, Problem
from tankcert.records.fields import numbered_items
from tankcert.records.fingerprint import same_figure
from tankcert.records.notation import Misread, Notation, ServiceDate
from tankcert.records.paths import Field, FieldPattern
from tankcert.records.service_dates import is_service_date


def answered_rows(survey: Entry) -> list[tuple[int, Data]]:
    """Return the rows of a survey that have an answer, each with its position."""
    return [(i, row) for i, row in numbered_items(survey.data, "answers") if "answer" in row]


def read_answers(data: Data, survey: Entry, unread_dates: list[Problem] | None = None) -> list[SurveyAnswer]:
    """Read the answers, each with its place in today's record, or raise `Invalid`.

    They come in the order of the record's rows, so that a list grows from its start.
    If `unread_dates` is given, it takes what is wrong with answers about service dates, and these are left out.
    """
    rows = answered_rows(survey)
    notation = Notation(
        lambda: (
            ServiceDate(row["answer"]) if _is_about_a_service_date(data, row) else row["answer"] for _, row in rows
        ),
        native_point=False,
    )
    replies, problems = [], []
    for i, row in rows:
        column, title = "field", "Field"
        try:
            for asked in paths_asked(data, row["field"]):
                column, title = "answer", Field(data["kind"], asked).title
                path, value = read_answer(data["kind"], asked, row, notation)
                replies.append(SurveyAnswer(asked, path, value, row, survey.locator.place(("answers", i, "answer"))))
            if "rows" in row:
                column, title = "rows", "Rows when asked"
                read_snapshot(row["rows"])
            if "source" not in row:
                column, title = "source", "Source"
                raise Misread("is blank; say where the answer comes from")
        except Misread as error:
            problem = Problem((), f"{title} {error}", place=survey.locator.place(("answers", i, column)))
            if unread_dates is not None and _is_about_a_service_date(data, row):
                unread_dates.append(problem)
                replies = [reply for reply in replies if reply.row is not row]
            else:
                problems.append(problem)
    if problems:
        raise Invalid(problems)
    return in_row_order(_following_their_rows(data, replies))


def in_row_order(replies: Iterable[SurveyAnswer]) -> list[SurveyAnswer]:
    return sorted(replies, key=lambda reply: [step for step in reply.path if isinstance(step, int)])


def _is_about_a_service_date(data: Data, row: Data) -> bool:
    pattern = FieldPattern.parse(row["field"])
    return pattern is not None and is_service_date(data["kind"], pattern.names)


def _following_their_rows(data: Data, replies: list[SurveyAnswer]) -> Iterator[SurveyAnswer]:
    """Move each answer about a numbered row to where that row is today."""
    lists: dict[tuple[FieldPath, str], list[SurveyAnswer]] = {}
    for reply in replies:
        row = numbered_row(data, reply.asked)
        if row and "rows" in reply.row:
            lists.setdefault((row[:-1], reply.row["rows"]), []).append(reply)
        elif "rows" in reply.row:
            name = str(reply.path[-1])
            parts = (
                {key: text for key, text in each.items() if key != name} for each in read_snapshot(reply.row["rows"])
            )
            yield replace(reply, is_row_certain=not any(is_another_part(data, reply.asked, each) for each in parts))
        else:
            yield reply
    for (list_path, snapshot), of_list in lists.items():
        yield from _moved_to_todays_rows(data, list_path, read_snapshot(snapshot), of_list)


def _moved_to_todays_rows(
    data: Data, list_path: FieldPath, then: list[RowText], replies: list[SurveyAnswer]
) -> Iterator[SurveyAnswer]:
    """Yield the answers about one list, each moved from its row in the snapshot `then` to today's row."""
    now, depth = row_texts(data, list_path), len(list_path)

    def at(path: FieldPath, position: int) -> FieldPath:
        return (*list_path, position, *path[depth + 1 :]) if len(path) > depth else path

    def agrees(old: int, new: int) -> bool:
        before, after = dict(then[old]) if old < len(then) else {}, now[new]
        for reply in replies:
            if reply.asked[depth] == old and len(reply.path) > depth + 1:
                name, path = str(reply.path[depth + 1]), at(reply.path, new)
                if name in after and means_the_same(Field(data["kind"], path), recorded_value(data, path), reply.value):
                    before.pop(name, None)
                elif name in after and name not in before:
                    return False
        return before.items() <= after.items()

    found = match_rows(then, now, agrees, max(int(reply.asked[depth]) for reply in replies))
    for reply in replies:
        destination = found.get(int(reply.asked[depth]))
        if destination is None:
            sheet = Field(data["kind"], list_path).schema["x-sheet"]
            cause = f"is about a row of {sheet} that is no longer in the record; delete the answer, or put the row back"
            raise reply.refusal(f"{Field(data['kind'], reply.asked).title} {cause}")
        asked, path = at(reply.asked, destination.position), at(reply.path, destination.position)
        # "There are none" is about the whole list, which may have gained a row.
        is_certain = destination.is_certain if len(path) > depth else then == now or not now
        yield replace(reply, asked=asked, path=path, is_row_certain=is_certain)


def means_the_same(field: Field, one: Any, other: Any) -> bool:
    """Return whether two values of a field are the same figure. In a tally, a count of 0 equals no count."""

    def counted(value: Any) -> Any:
        is_counts = isinstance(value, dict) and is_tally(field.schema)
        return ({name: count for name, count in value.items() if count} or NONE) if is_counts else value

    return same_figure(field, counted(one), counted(other))
