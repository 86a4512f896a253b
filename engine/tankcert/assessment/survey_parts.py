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


def has_fallen_back(earlier_place: str, place_today: str) -> bool:
    """Return whether an answer that may have come from the page is gone, and another file's answer is used instead.

    Any YAML or JSON file may be the page's, because it can be renamed. A new answer on the page is a correction.
    """
    earlier_file, _, line = earlier_place.rpartition(", line ")
    file_today = place_today.rpartition(", line ")[0]
    is_from_text_file = bool(earlier_file) and line.isdigit()
    is_new_on_page = PurePath(file_today).match(f"{SURVEY}-*.yaml")
    return is_from_text_file and PurePath(file_today).name != PurePath(earlier_file).name and not is_new_on_page


def parts_of(survey: Entry) -> list[Entry]:
    """Return the records that hold an asset's answers. The page's comes last."""
    return [survey, survey.page_answers] if survey.page_answers else [survey]


def replaced_answers(
    record: Data, earlier: list[SurveyAnswer], later: list[SurveyAnswer]
) -> list[tuple[SurveyAnswer, SurveyAnswer]]:
    """Pair each earlier answer with every later one that takes its place."""
    return [(old, new) for old in earlier for new in later if overlap(Field(record["kind"], old.path), new.path)]
