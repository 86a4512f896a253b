"""An asset's answers may be in two records: one from a workbook, and one that its survey page keeps.

Both count. Where both answer one question, the page's answer is used, and a difference between them is a doubt.
"""

from typing import Any, NamedTuple

from tankcert.assessment.inheritance import overlap
from tankcert.assessment.survey_values import SurveyAnswer
from tankcert.records.entry import Data, Entry, FieldPath
from tankcert.records.kinds import SURVEY
from tankcert.records.paths import Field

PAGE_FORM = "page_form"
"""The field that marks a survey record as the page's."""
SURVEY_DIFFERS = "survey-differs"
"""The cause of the doubt on an answer that differs from the record, or from another answer."""


class AnsweredField(NamedTuple):
    """A field that a survey answers. The register stores the disputed ones as lists, in this order."""

    path: FieldPath
    is_from_page: bool
    is_disputed: bool = True
    """Whether the record, or the asset's other survey, says something else."""
    unused_value: Any = None
    """The value of a workbook's answer, if the page's answer is used instead."""


def is_from_page(entry: Entry) -> bool:
    """Return whether the survey page keeps this record. The page attaches its photos, and so names no file."""
    return entry.kind == SURVEY and PAGE_FORM in entry.data and not entry.files


def parts_of(survey: Entry) -> list[Entry]:
    """Return the records that hold an asset's answers. The page's comes last."""
    return [survey, survey.page_answers] if survey.page_answers else [survey]


def replaced_answers(
    record: Data, earlier: list[SurveyAnswer], later: list[SurveyAnswer]
) -> list[tuple[SurveyAnswer, SurveyAnswer]]:
    """Pair each earlier answer with every later one that takes its place."""
    return [(old, new) for old in earlier for new in later if overlap(Field(record["kind"], old.path), new.path)]
