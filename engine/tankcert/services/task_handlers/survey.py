"""Writes the survey's forms and its answers workbook, to be fetched."""

import os
import shutil
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, ZipFile

from tankcert.api import surveying
from tankcert.assessment.inventory import Inventory
from tankcert.common import display
from tankcert.common.progress import Progress
from tankcert.common.safe_files import write_whole
from tankcert.records.kinds import SURVEY
from tankcert.register.accounts_database.tasks import Task
from tankcert.services.client_scope import client_scope_of
from tankcert.services.settings import Settings
from tankcert.services.uploads import blanks, staging


def run(settings: Settings, task: Task, progress: Progress) -> dict[str, Any]:
    settings = settings.for_account(task.account)
    staged = staging.find(settings, staging.SURVEY, task.account, task.request["survey"])
    out = staged.folder / "survey"
    out.mkdir(exist_ok=True)
    fleet, options = client_scope_of(settings), settings.options
    inventory = Inventory(fleet.usable_as_read()) if fleet else settings.inventory()
    answered = [file for file in _answers_workbooks(inventory) if fleet is None or file in fleet.own_files]
    _copy_answers(answered, out)
    surveys = surveying.deciding_figures_of_all(inventory, options, surveying.MOST_FIGURES, progress)
    progress("Writing the forms", 0, 0)
    written = surveying.write_forms(inventory, options, out, surveys)
    for file in filter(None, (*written.pdfs, written.workbook)):
        shutil.copy(file, staged.folder)
    with ZipFile(staged.folder / blanks.SURVEY_ARCHIVE, "w", ZIP_DEFLATED) as archive:
        for file in (*written.pdfs, *sorted(out.glob("*.xlsx")), *written.forms):
            archive.write(file, file.name)
    forms = display.counted(len(written.forms), "form")
    settings.log(task.account, "prepared a survey", detail=forms)
    notes = [note.replace(f"{out}{os.sep}", "") for note in written.notes]
    in_the_fleet = [file.as_posix() for file in answered]
    summary = f"The survey has {forms}, in {display.counted(len(written.pdfs), 'PDF')} to print."
    return {"summary": summary, "lines": notes, "survey": staged.token, "answered": in_the_fleet}


def _answers_workbooks(inventory: Inventory) -> list[Path]:
    files = {Path(entry.source) for entry in inventory.entries if entry.kind == SURVEY}
    return sorted(file for file in files if file.suffix == ".xlsx")


def _copy_answers(workbooks: list[Path], out: Path) -> None:
    """Copy the fleet's answers workbooks to the folder in which the new one is written.

    An asset's answers stay in one workbook. With these beside it, the new one gets other assets and another name.
    """
    for file in workbooks:
        name = file.name if file.name.startswith("answers") else f"answers in {file.name}"
        write_whole(out / name, file.read_bytes())
