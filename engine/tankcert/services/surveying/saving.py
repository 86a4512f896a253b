"""Saves a surveyor's answers as a survey record in the fleet, and attaches their photos."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import NamedTuple

from tankcert.assessment.answers import terms_of
from tankcert.assessment.evaluation import Evaluation, assessment_of
from tankcert.assessment.survey_fields import is_stated, paths_asked, recorded_value, usual_question
from tankcert.assessment.survey_parts import PAGE_FORM, replaced_answers
from tankcert.assessment.survey_reading import read_answers
from tankcert.certificates.file_checks import CheckedFile, check_file
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.units import NONE, UNKNOWN
from tankcert.common.yaml_writer import yaml_text
from tankcert.documents.survey.questions import question_at
from tankcert.records.citations import figure_title
from tankcert.records.entry import Data, Entry, FieldPath, Invalid, Problem, RawRecord
from tankcert.records.fingerprint import digest
from tankcert.records.kinds import SURVEY
from tankcert.records.notation import Misread
from tankcert.records.paths import path_text, value_at
from tankcert.records.reading import RecordSource, read_records, read_source
from tankcert.services import client_guard, evidence, file_versions
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.surveying.boxes import Answer
from tankcert.services.surveying.subject import Subject, subject_of
from tankcert.services.surveying.walk import can_grow, row_count

WHOLE_FORM = ""
"""In `Refused.problems`, the key of what is wrong with no single answer."""


class Visit(NamedTuple):
    """All that one form sends."""

    version: str
    """The `Subject.version` for which the questions were asked."""
    answers: Sequence[Answer]
    photos: Mapping[str, tuple[str, bytes]] = {}
    """The name and the content of each file, by the field of its answer."""
    taken_back: Collection[str] = ()
    """The fields of earlier answers that no longer count."""
    remarks: str = ""


class Refused(TankcertError):
    """Nothing was saved, because some answers cannot be used."""

    def __init__(self, problems: Mapping[str, str]) -> None:
        super().__init__(" ".join(f"{name}: {text}".removeprefix(": ") for name, text in problems.items()))
        self.problems = problems
        """What is wrong, by the field of the answer."""


class RecordChanged(TankcertError):
    def __init__(self) -> None:
        super().__init__("The record has changed since the questions were shown, so nothing was saved.")


@dataclass
class _Places:
    """The names of the answers' places for error messages, and the box beside which each problem is shown."""

    rows: list[Data]
    boxes: Mapping[int, str]
    """The field that the form used for each new row, by the row's identity."""
    _named: dict[str, str] = field(default_factory=dict)

    def place(self, path: FieldPath) -> str:
        if len(path) < 2:
            return "This form"
        row = self.rows[int(path[1])]
        is_new = id(row) in self.boxes
        name = f'{"the" if is_new else "the earlier"} answer to "{row.get("question", row["field"])}"'
        if is_new:
            self._named[name] = self.boxes[id(row)]
        return name

    def refusal(self, problems: Sequence[Problem]) -> Refused:
        found: dict[str, str] = {}
        for problem in problems:
            box = self._named.get(problem.place, WHOLE_FORM)
            text = f"{'This answer ' if problem.path else ''}{problem.message}" if box else str(problem)
            found[box] = f"{found.get(box, '')} {display.capitalised(text).rstrip('.')}.".lstrip()
        return Refused(found)


def save(settings: Settings, person: Person, name: str, visit: Visit) -> None:
    """Save a visit's answers, unless the same form has been saved already. Raise `Refused` or `RecordChanged`."""
    if not (visit.answers or visit.photos or visit.taken_back or visit.remarks):
        raise Refused({WHOLE_FORM: "No question has an answer yet, so there is nothing to save."})
    photos = _checked_photos(visit)
    pictures = {box: each.file.sha256 for box, each in photos.items()}
    answers = sorted(map(list, visit.answers))
    token = "form " + digest([person.name, visit.version, answers, pictures, sorted(visit.taken_back), visit.remarks])
    with file_versions.locked(settings):
        subject = subject_of(settings, name)
        if subject.page_survey and subject.page_survey.data[PAGE_FORM] == token:
            return
        if visit.version != subject.version:
            raise RecordChanged
        new = dict(_new_rows(subject, person, visit.answers))
        rows = [*_earlier_rows(subject, new, visit.taken_back), *new.values()]
        record = _record(subject, token, rows, visit.remarks and f"{_today()}, {person.name}: {visit.remarks}")
        survey, places = _read(record, new)
        result = subject.result_with(survey)
        # Taking an answer back must stay possible while something else is wrong with the record.
        if assessment_of(result).problems and (new or isinstance(subject.result, Evaluation)):
            raise places.refusal(assessment_of(result).problems)
        figures = _figures_shown(subject, result.asset.data if isinstance(result, Evaluation) else {}, new, photos)
        file, content = subject.survey_file, yaml_text([record]).encode()
        before = file_versions.content_of(file)
        if before is not None and len(list(read_source(RecordSource((str(file),)), [before]))) != 1:
            raise Refused({WHOLE_FORM: f"The earlier answers share the file {file.name} with other records."})
        client_guard.check_writing(settings, file, content)
        # The photos come first. If the work stops here, sending the form again completes it.
        for figure, photo in figures:
            evidence.store_attachment(settings, person, subject.entry.kind, name, figure, photo)
        detail = f"{display.counted(sum('answer' in row for row in new.values()), 'answer')}, in {file.name}"
        seen = file_versions.digest(before)
        file_versions.save(
            settings, person.name, file, content, seen=seen, action="surveyed", subject=name, detail=detail
        )


def _today() -> str:
    return date.today().isoformat()


def _checked_photos(visit: Visit) -> dict[str, CheckedFile]:
    checked, problems = {}, {}
    answered = {each.field for each in visit.answers if each.answer}
    for box, upload in visit.photos.items():
        if box not in answered:
            problems[box] = "A photo is the evidence for an answer. Give the answer too, or remove the photo."
            continue
        try:
            checked[box] = check_file(*upload)
        except TankcertError as error:
            problems[box] = str(error)
    if problems:
        raise Refused(problems)
    return checked


def _new_rows(subject: Subject, person: Person, answers: Sequence[Answer]) -> Iterator[tuple[str, Data]]:
    """Yield each answer's row, as the workbook would hold it, with the field that the form used for it."""
    data, kind = subject.data, subject.entry.kind
    paths = _without_gaps(data, _paths_of(data, answers))
    absent = {
        paths[each.field][:-1]
        for each in answers
        if each.answer == NONE and usual_question(kind, paths[each.field]).get("none_is_part")
    }
    for each in answers:
        path, text = paths[each.field], each.answer
        # A part of which nothing could be seen may still be there. To leave it out would make the line look shorter.
        if (
            not text
            and _is_in_further_row(data, path)
            and recorded_value(data, path) != NONE
            and path[:-1] not in absent
        ):
            text = UNKNOWN
        question = question_at(subject.unsurveyed, path)
        row = {
            "question": question.text,
            "recorded": question.recorded,
            "answer": text,
            "unit": each.unit,
            "source": each.source,
            "reference": f"{'surveyed' if each.answer else 'could not be seen'} by {person.name}"[:200],
            "date": _today(),
            "field": question.field,
            "rows": question.rows,
        }
        yield each.field, {name: value for name, value in row.items() if value}


def _paths_of(data: Data, answers: Sequence[Answer]) -> dict[str, FieldPath]:
    paths: dict[str, FieldPath] = {}
    problems = {}
    for each in answers:
        try:
            path, *others = paths_asked(data, each.field)
            if others or path in paths.values():
                raise Misread("must name one figure that no other answer names")
            paths[each.field] = path
        except Misread as error:
            problems[each.field] = f"The field {error}."
    if problems:
        raise Refused(problems)
    return paths


def _is_in_further_row(data: Data, path: FieldPath) -> bool:
    return can_grow(data["kind"], path) and int(path[-2]) >= row_count(data, path[:-2])


def _without_gaps(data: Data, paths: Mapping[str, FieldPath]) -> dict[str, FieldPath]:
    """Number the added rows from the end of their list, since one between them may have been removed on the form."""
    further = {box: path for box, path in paths.items() if _is_in_further_row(data, path)}
    moved = dict(paths)
    for box, path in further.items():
        positions = sorted({int(other[-2]) for other in further.values() if other[:-2] == path[:-2]})
        moved[box] = (*path[:-2], row_count(data, path[:-2]) + positions.index(int(path[-2])), path[-1])
    return moved


def _earlier_rows(subject: Subject, new: Mapping[str, Data], taken_back: Collection[str]) -> list[Data]:
    """Return the page's earlier rows that still count. The file's earlier versions keep all the others."""
    survey, places = _read(_record(subject, "", list(new.values()), ""), new)
    try:
        if survey.problems:
            raise Invalid(survey.problems)
        later = read_answers(subject.unsurveyed, survey)
    except Invalid as invalid:
        raise places.refusal(invalid.problems) from None
    replaced = {id(old.row) for old, _ in replaced_answers(subject.unsurveyed, subject.page_replies, later)}
    asked_again = {row["field"] for row in new.values()}
    return [
        row
        for row in subject.page_rows
        if id(row) not in replaced and row["field"] not in (taken_back if "answer" in row else asked_again)
    ]


def _record(subject: Subject, token: str, rows: list[Data], remarks: str) -> Data:
    earlier = subject.page_survey.data if subject.page_survey else {}
    record = {**earlier, "kind": SURVEY, "id": subject.name, PAGE_FORM: token, "answers": rows}
    record["remarks"] = f"{earlier.get('remarks', '')}\n{remarks}".strip()
    return {name: value for name, value in record.items() if value}


def _read(record: Data, new: Mapping[str, Data]) -> tuple[Entry, _Places]:
    places = _Places(record.get("answers", []), {id(row): box for box, row in new.items()})
    return next(read_records([RawRecord(record, "this form", places)])), places


def _figures_shown(
    subject: Subject, after: Data, new: Mapping[str, Data], photos: Mapping[str, CheckedFile]
) -> list[tuple[evidence.AttachableFigure, CheckedFile]]:
    """Pair each photo with the figure that its answer gives, at the value that the figure has once it is saved."""
    figures = []
    for box, photo in photos.items():
        survey, _ = _read(_record(subject, "", [new[box]], ""), {})
        path = read_answers(subject.unsurveyed, survey)[0].path
        if not is_stated(value := value_at(after, path)):
            raise Refused({box: "This answer gives no figure that a photo can be evidence for. Remove the photo."})
        title = figure_title("", after, path, terms_of(subject.assessment))
        figures.append((evidence.AttachableFigure("", path_text(path, after), title, value), photo))
    return figures
