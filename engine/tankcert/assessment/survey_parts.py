"""An asset's answers may be in two records: one from a workbook, and one that its survey page keeps.

Both count. Where both answer one question, the page's answer is used, and a difference between them is a doubt.
"""

from pathlib import PurePath

from tankcert.assessment.inheritance import overlap
from tankcert.assessment.survey_values import SurveyAnswer
from tankcert.records.entry import Data, Entry
from tankcert.records.kinds import SURVEY
from tankcert.records.paths import Field

PAGE_FORM = "page_form"
"""The field that marks a survey record as the page's."""


def is_from_page(entry: Entry) -> bool:
    """Return whether the survey page keeps this record. The page attaches its photos, and so names no file."""
    return entry.kind == SURVEY and PAGE_FORM in entry.data and not entry.files


def is_in_page_file(place: str) -> bool:
    """Return whether a place lies in a file that is named as the survey page names its own, as survey-T1.yaml is."""
    return PurePath(place).match(f"{SURVEY}-*.yaml, line *")


def parts_of(survey: Entry) -> list[Entry]:
    """Return the records that hold an asset's answers. The page's comes last."""
    return [survey, survey.page_answers] if survey.page_answers else [survey]


def replaced_answers(
    record: Data, earlier: list[SurveyAnswer], later: list[SurveyAnswer]
) -> list[tuple[SurveyAnswer, SurveyAnswer]]:
    """Pair each earlier answer with every later one that takes its place."""
    return [(old, new) for old in earlier for new in later if overlap(Field(record["kind"], old.path), new.path)]
