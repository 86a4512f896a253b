"""The list of a survey's files. It is apart from the code that writes them, which is slow to import."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True, slots=True)
class SurveyFiles:
    """The result of `write_survey`.

    Attributes:
        forms: Each asset's form alone, as HTML.
        workbook: The workbook for the answers. None if the folder's workbooks already ask every question.
        notes: Messages for the user, such as which assets have no form.
        pdfs: The forms to print: one file for each site.
    """

    forms: tuple[Path, ...]
    workbook: Path | None
    notes: tuple[str, ...] = ()
    pdfs: tuple[Path, ...] = ()
