"""Applies the answers of a survey to an asset's record. No answer overrides a figure, or is dropped, unreported."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from tankcert.assessment.inheritance import overlap
from tankcert.assessment.models import ModelLocator, model_figures_of_another_size
from tankcert.assessment.survey_fields import (
    NOT_GIVEN,
    as_answer_text,
    is_stated,
    paths_asked,
    recorded_value,
    usual_question,
)
from tankcert.assessment.survey_parts import SURVEY_DIFFERS, AnsweredField, is_from_page, parts_of, replaced_answers
from tankcert.assessment.survey_reading import answered_rows, in_row_order, means_the_same, read_answers
from tankcert.assessment.survey_rows import numbered_row
from tankcert.assessment.survey_values import SurveyAnswer
from tankcert.common.units import UNKNOWN
from tankcert.methods.interface import Method
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, Doubt, Entry, FieldPath, Invalid, Locator, Problem, place_problems, quoted
from tankcert.records.fields import numbered_items
from tankcert.records.importing.disk_words import reports_disk_fault, says_more_about_the_disk
from tankcert.records.name_lists import joined_neighbours
from tankcert.records.notation import Misread, split_names
from tankcert.records.paths import Field, FieldPattern
from tankcert.records.schemas import ASSET_KINDS, validate
from tankcert.records.service_dates import as_day, is_service_date
from tankcert.records.sources import FILE, source_of


@dataclass(frozen=True, slots=True)
class AnswerLocator:
    """Locates the fields of a surveyed record. A field that came from an answer is located at the answer's cell."""

    record: Locator
    answers: Mapping[FieldPath, str]
    added: Mapping[FieldPath, str]
    """The rows of lists that answers have added."""
    fields: tuple[AnsweredField, ...] = ()
    """All that is answered, also by a workbook's answer that is not used."""

    def place(self, path: FieldPath) -> str:
        for places in (self.answers, self.added):
            for answered, place in places.items():
                if path[: len(answered)] == answered:
                    return place
        return self.record.place(path)


def listed_names(survey: Entry) -> Iterator[str]:
    """Yield every text in the answers that may be the name of another record. Only a list has such names."""
    for _, row in (each for part in parts_of(survey) for each in answered_rows(part)):
        asked = FieldPattern.parse(row.get("field", ""))
        if asked and any("items" in Field(kind, asked.names).schema for kind in ASSET_KINDS):
            names = split_names(row["answer"])
            yield from (*names, *joined_neighbours(names))


def with_answers(entry: Entry, survey: Entry, method: Method[Any]) -> Entry:
    """Return the asset's entry with its survey's answers applied, or raise `Invalid`."""
    parts = parts_of(survey)
    if faults := [problem for part in parts for problem in part.problems]:
        raise Invalid(faults)
    for part in parts:
        entry = _with_remarks_on_the_disk(entry, part)
    if not any(map(answered_rows, parts)):
        return entry
    unread_dates: list[Problem] = []
    read = [
        [reply for reply in read_answers(entry.data, part, unread_dates) if not _is_outdated(entry.data, reply)]
        for part in parts
    ]
    origin = {id(reply): part for part, own in zip(parts, read, strict=True) for reply in own}
    replaced = replaced_answers(entry.data, *read) if survey.page_answers else []
    unused = {id(old) for old, _ in replaced}
    replies = in_row_order(reply for own in read for reply in own if id(reply) not in unused)
    data = apply_edits(entry.data, _figures_of_another_size(entry, replies, method))
    added = _added_rows(data, replies)
    data = apply_edits(data, [Edit(reply.path, reply.value, _source(reply, origin[id(reply)])) for reply in replies])
    data = apply_edits(data, _mark_blanks_unknown(data, entry.data, replies, added))
    locator = AnswerLocator(entry.locator, {reply.path: reply.place for reply in replies}, added)
    if problems := validate(data, entry.kind):
        raise Invalid(place_problems(locator, problems))
    _refuse_disagreement(data, replies)
    doubts = [*entry.doubts, *(doubt for part in parts for doubt in _doubts_on_cells(part, replies))]
    doubts += _doubts_between(entry.kind, replaced)
    for reply in (each for each in replies if not is_service_date(entry.kind, each.path)):
        doubts += _doubts_against_record(entry.data, reply) or _doubts_on_row(entry.data, reply, origin[id(reply)])
    from_page = {key for key, part in origin.items() if is_from_page(part)}
    locator = replace(locator, fields=tuple(_answered_fields(entry.data, replies, replaced, from_page)))
    warnings = (*entry.warnings, *(f"survey: {text}" for part in parts for text in part.warnings))
    warnings += tuple(f"{problem}. The answer is not used" for problem in unread_dates)
    return replace(entry, data=data, locator=locator, warnings=warnings, doubts=tuple(doubts))


def _answered_fields(
    record: Data, replies: list[SurveyAnswer], replaced: list[tuple[SurveyAnswer, SurveyAnswer]], from_page: set[int]
) -> Iterator[AnsweredField]:
    """Yield the field of each answer. `from_page` has the identities of the answers from the survey page."""
    kind = record["kind"]
    for reply in replies:
        field = Field(kind, reply.path)
        others = [(each.path, recorded_value(record, each.path)) for each in (field, *field.alternatives)]
        others += [(old.path, old.value) for old, new in replaced if new is reply]
        # An estimate counts too, although an answer replaces it without a doubt.
        is_disputed = any(
            value not in (None, UNKNOWN, {}) and not (path == field.path and means_the_same(field, value, reply.value))
            for path, value in others
        )
        yield AnsweredField(reply.path, id(reply) in from_page, is_disputed)
    for old, new in replaced:
        yield AnsweredField(old.path, False, any(_doubts_between(kind, [(old, new)])), old.value)


def _doubts_between(kind: str, replaced: list[tuple[SurveyAnswer, SurveyAnswer]]) -> Iterator[Doubt]:
    """Doubt each answer from the page that differs from what a workbook states, since either may be wrong."""
    for old, new in replaced:
        field = Field(kind, new.path)
        agrees = old.path == new.path and means_the_same(field, old.value, new.value)
        gives_way = old.value == UNKNOWN or (old.row["source"] == "estimate" and new.value != UNKNOWN)
        if not (agrees or gives_way or is_service_date(kind, new.path)):
            earlier = as_answer_text(old.value, Field(kind, old.path).schema)
            later = as_answer_text(new.value, field.schema)
            seen = f"is {later} by the survey page, but the answer at {old.place} is {earlier}"
            yield Doubt(SURVEY_DIFFERS, new.path, seen, new.place)


def _is_outdated(record: Data, reply: SurveyAnswer) -> bool:
    """Return whether an answer is about a service date, and the record has a later one. The later service counts."""
    is_date = is_service_date(record["kind"], reply.path) and "format" in Field(record["kind"], reply.path).schema
    recorded = as_day(recorded_value(record, reply.path)) if is_date else None
    return recorded is not None and recorded >= (as_day(reply.value) or recorded)


def _with_remarks_on_the_disk(entry: Entry, survey: Entry) -> Entry:
    """Add the surveyor's remarks to the record's, if they are about the rupture disk.

    They are left out if they report no fault and the record's do, so that they cannot cancel that report.
    """
    remarks, recorded, path = survey.data.get("remarks", ""), entry.data.get("remarks", ""), ("remarks",)
    if not reports_disk_fault(remarks) and (not says_more_about_the_disk(remarks) or reports_disk_fault(recorded)):
        return entry
    joined = f"{recorded}\n{remarks}".strip()
    locator = AnswerLocator(entry.locator, {path: survey.locator.place(path)}, {})
    return replace(entry, data=apply_edits(entry.data, [Edit(path, joined)]), locator=locator)


def _doubts_on_row(record: Data, reply: SurveyAnswer, survey: Entry) -> list[Doubt]:
    """Doubt an answer that may have been applied to another row than the one that was surveyed."""
    is_certain = reply.is_row_certain if "rows" in reply.row else not _row_has_changed(record, reply, survey)
    if is_certain:
        return []
    answer = as_answer_text(reply.value, Field(record["kind"], reply.path).schema)
    seen = f"is {answer} by the survey, but the record has changed since, and this may not be the one that was surveyed"
    return [Doubt(SURVEY_DIFFERS, reply.path, seen, reply.place)]


def _row_has_changed(record: Data, reply: SurveyAnswer, survey: Entry) -> bool:
    """Return whether the record differs from what the unanswered questions about the same row show.

    This is for a workbook of format 1, which has no snapshot of the rows.
    """
    row = numbered_row(record, reply.asked)
    for _, question in numbered_items(survey.data, "answers") if row else ():
        if "answer" not in question and question.get("recorded", NOT_GIVEN) not in (NOT_GIVEN, UNKNOWN):
            with suppress(Misread):
                path, *_ = paths_asked(record, question["field"])
                recorded_text = as_answer_text(recorded_value(record, path), Field(record["kind"], path).schema)
                if path[: len(row)] == row and recorded_text != question["recorded"]:
                    return True
    return False


def _figures_of_another_size(entry: Entry, replies: list[SurveyAnswer], method: Method[Any]) -> Iterator[Edit]:
    """Yield the edits that take out what a part has from its model, if the survey finds it to be of another size."""
    for reply in replies:
        group, part = reply.path[:-1], recorded_value(entry.data, reply.path[:-1])
        if isinstance(entry.locator, ModelLocator) and isinstance(part, dict) and reply.value != UNKNOWN:
            inherited = {name: part[name] for name in part if entry.locator.is_inherited((*group, name))}
            for name in model_figures_of_another_size(inherited, {reply.path[-1]: reply.value}, method):
                yield Edit((*group, name), None)


def _added_rows(data: Data, replies: list[SurveyAnswer]) -> dict[FieldPath, str]:
    """Return the rows that the answers add, each with the place of its first answer. Raises `Invalid` for a gap."""
    added: dict[FieldPath, str] = {}
    for reply in replies:
        for rows, position in Field(data["kind"], reply.path).rows:
            stated = recorded_value(data, rows.path)
            count = (len(stated) if isinstance(stated, list) else 0) + sum(row[:-1] == rows.path for row in added)
            if position > count:
                raise reply.refusal(f"is for number {position + 1}, but number {count + 1} has no answers")
            if position == count:
                added[(*rows.path, position)] = reply.place
    return added


def _mark_blanks_unknown(
    data: Data, record: Data, replies: list[SurveyAnswer], added: Mapping[FieldPath, str]
) -> Iterator[Edit]:
    """Mark as unknown what is left blank in a row that the survey adds, or is the first to describe."""
    rows = {reply.path[:-1] for reply in replies if len(reply.path) > 1 and isinstance(reply.path[-2], int)}
    for path in rows:
        row, before = recorded_value(data, path), recorded_value(record, path)
        if not isinstance(row, dict) or not (path in added or UNKNOWN in before.values()):
            continue
        choice = {option["required"][0] for option in Field(data["kind"], path).schema.get("oneOf", ())}
        for name in usual_question(data["kind"], path[:-1]).get("each", ()):
            if name not in row and not (name in choice and choice & row.keys()):
                yield Edit((*path, name), UNKNOWN)


def _refuse_disagreement(data: Data, replies: list[SurveyAnswer]) -> None:
    """Raise `Invalid` if one answer has overwritten another with a different value."""
    for reply in replies:
        field = Field(data["kind"], reply.path)
        if not means_the_same(field, reply.value, recorded_value(data, reply.path)):
            rival = next(other for other in reversed(replies) if other is not reply and overlap(field, other.path))
            title, answer, other = Field(data["kind"], reply.asked).title, reply.row["answer"], rival.row["answer"]
            cause = f"{title} {quoted(answer)} disagrees with the answer {quoted(other)} at {rival.place}"
            raise reply.refusal(f"{cause}; keep one")


def _doubts_on_cells(survey: Entry, replies: list[SurveyAnswer]) -> Iterator[Doubt]:
    """Yield the doubts on struck-through or hidden cells, except on questions that have no answer."""
    paths = {id(reply.row): reply.path for reply in replies}
    for doubt in survey.doubts:
        path: FieldPath | None = ()
        if len(doubt.path) > 1 and not doubt.place:
            path = paths.get(id(recorded_value(survey.data, doubt.path[:2])))
        if path is not None:
            yield doubt._replace(path=path, place=doubt.place or survey.locator.place(doubt.path))


def _doubts_against_record(record: Data, reply: SurveyAnswer) -> list[Doubt]:
    """Doubt an answer that differs from a stated figure, even if it is the safer one, since either may be wrong."""
    kind, field, now = record["kind"], Field(record["kind"], reply.path), recorded_value(record, reply.path)
    if is_stated(now) and means_the_same(field, now, reply.value):
        return []
    answer = as_answer_text(reply.value, field.schema)
    then, recorded_text = (
        reply.row.get("recorded"),
        as_answer_text(recorded_value(record, reply.asked), Field(kind, reply.asked).schema),
    )
    if then is not None and then != recorded_text and not {then, recorded_text} <= {NOT_GIVEN, UNKNOWN}:
        seen = f"is {answer} by the survey, but the record has since changed from {then} to {recorded_text}"
        return [Doubt(SURVEY_DIFFERS, reply.path, seen, reply.place)]
    for path in (reply.path, *(other.path for other in field.alternatives)):
        stated, source = recorded_value(record, path), source_of(record, path)
        # "Unknown" in place of an estimate would end the doubt, and bring in a default.
        gives_way = source and source.is_estimate and reply.value != UNKNOWN
        if (is_stated(stated) or _loses_a_name(stated, reply.value)) and not gives_way:
            seen = f"is {answer} by the survey, but the record says {as_answer_text(stated, field.schema)}"
            return [Doubt(SURVEY_DIFFERS, reply.path, seen, reply.place)]
    return []


def _loses_a_name(stated: Any, answer: Any) -> bool:
    """Return whether an answer leaves out a name that the record lists.

    A list that is known only in part, such as "P1; unknown", still says that P1 is there.
    """
    if not isinstance(stated, list):
        return False
    kept = answer if isinstance(answer, list) else []
    return any(name != UNKNOWN and name not in kept for name in stated)


def _source(reply: SurveyAnswer, survey: Entry) -> Data:
    """Return the source of an answer. It is empty for the answer "unknown", which confirms nothing."""
    names = ("source", "reference", "date", FILE)
    given = {name: reply.row.get(name, survey.data.get(name, UNKNOWN)) for name in names}
    return {} if reply.value == UNKNOWN else {name: value for name, value in given.items() if value != UNKNOWN}
