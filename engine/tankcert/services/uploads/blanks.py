"""What people fetch to fill in: the templates, and a survey's forms and answers workbook."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from tankcert.api import assets
from tankcert.services import tasks
from tankcert.services.settings import Settings
from tankcert.services.uploads import staging

SURVEY_ARCHIVE = "survey.zip"


@cache
def template(which: str, units: str = "metric") -> bytes:
    """Return a blank workbook. `which` is `tanks`, `ships` or `full`."""
    with TemporaryDirectory() as scratch:
        file = Path(scratch, "template.xlsx")
        assets.template(file, units=units, only=None if which == "full" else which)
        return file.read_bytes()


def start_survey(settings: Settings, account: str, then: Callable[[str], str] | None = None) -> int:
    """Start the task that writes a survey, and return its number.

    The task's result has the staged files' token as `survey`. `then` makes a page's address from that token.
    """
    staged = staging.begin(settings, staging.SURVEY, account)
    request = {"survey": staged.token, "then": then(staged.token) if then else ""}
    number = tasks.start(settings, account, "survey", request)
    replace(staged, task=number).write()
    return number


def survey_files(staged: staging.StagedFile) -> dict[str, Path]:
    """Return a survey's files by name: the archive of everything, each site's PDF, and any workbook for new answers."""
    return {file.name: file for file in sorted(staged.folder.glob("*")) if file.suffix in (".zip", ".pdf", ".xlsx")}
