"""Writes a survey's folder. A workbook that anyone has typed in is never changed."""

from collections.abc import Container, Iterable, Mapping
from dataclasses import replace
from itertools import count
from pathlib import Path

from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.survey_fields import questionnaire
from tankcert.common.safe_files import file_stem, write_each
from tankcert.documents.survey.files import SurveyFiles
from tankcert.documents.survey.form import form_of, forms_html
from tankcert.documents.survey.questions import Question, questions_of
from tankcert.documents.survey.sites import site_pdfs
from tankcert.documents.survey.workbook import answers_workbook, is_untouched
from tankcert.records.fields import numbered_items
from tankcert.records.kinds import SURVEY
from tankcert.records.reading import RecordSource, read_source


def write_folder(
    assets: Iterable[tuple[Evaluation, Mapping[str, str]]], out: Path, on_page: Container[str] = ()
) -> SurveyFiles:
    """Write the forms and the workbook for a survey of these assets into the folder `out`.

    Each asset comes with its deciding fields, and for each the words that say where the verdict changes. The assets
    `on_page` have answers from their survey page, and get no rows in the workbook.
    """
    edited = [file for file in sorted(out.glob("answers*.xlsx")) if not is_untouched(file)]
    notes = [f"{file} has been edited, and was left as it is." for file in edited]
    asked_before = _asked_in(edited)
    forms: dict[Path, bytes | str] = {}
    taken, to_print = set[str](), []
    to_ask: dict[str, list[Question]] = {}
    more_sheets: set[str] = set()
    for result, deciding in assets:
        name, questions = result.assessment.id, questions_of(result, deciding)
        to_print.append(form := form_of(result, questions))
        forms[out / f"{file_stem(name, taken)}.html"] = forms_html(name, [form])
        if name in on_page:
            notes.append(f"{name} has been surveyed on its survey page. Give any further answers there.")
        elif name in asked_before:
            notes += _rows_to_add(name, questions, *asked_before[name])
        elif questions:
            to_ask[name] = questions
            more_sheets.update(questionnaire(result.assessment.kind).get("sheets", ()))
    printed, not_printed = site_pdfs(to_print)
    pdfs: dict[Path, bytes | str] = {out / name: content for name, content in printed.items()}
    written = SurveyFiles(tuple(forms), None, (*not_printed, *notes), tuple(pdfs))
    if not to_ask:
        write_each(pdfs | forms)
        return written
    names = (out / ("answers.xlsx" if number == 1 else f"answers-{number}.xlsx") for number in count(1))
    workbook = next(file for file in names if file not in edited)
    write_each(pdfs | forms | {workbook: answers_workbook(to_ask, more_sheets)})
    return replace(written, workbook=workbook)


def _asked_in(workbooks: Iterable[Path]) -> dict[str, tuple[Path, set[str]]]:
    """Return, by asset, the workbook that asks about it and the fields that have a row there."""
    found = {}
    for file in workbooks:
        for entry in read_source(RecordSource((str(file),))):
            if entry.kind == SURVEY:
                found[entry.id] = file, {row.get("field") for _, row in numbered_items(entry.data, "answers")}
    return found


def _rows_to_add(name: str, questions: Iterable[Question], file: Path, asked: set[str]) -> list[str]:
    """Return a note that lists the questions which the asset's workbook lacks, if there are any."""
    new = [f'"{each.text}" with the Field {each.field}' for each in questions if each.field not in asked]
    return [f"{name}: {file.name} lacks rows for new questions. Add {'; '.join(new)}."] if new else []
