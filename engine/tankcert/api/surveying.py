"""The public functions that prepare a survey: the figures that decide each verdict, and the forms that ask for them."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from tankcert.advice.deciding_figures import DecidingFigures, deciding_figures, deciding_figures_of
from tankcert.advice.turning_values import DecidingFigure
from tankcert.api.arguments import Paths, as_strings, read_inventory, require_existing
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.answers import errors_for_terminal
from tankcert.assessment.evaluation import Evaluation, assess_all
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.assessment.survey_parts import is_from_page
from tankcert.assessment.survey_reading import answered_rows
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.documents.survey.files import SurveyFiles
from tankcert.records.reading import StrPath

MOST_FIGURES = 12


@takes_judging
def survey(
    paths: Paths, *, most: int = MOST_FIGURES, progress: Progress | None = None, **judging: Unpack[Judging]
) -> list[DecidingFigures]:
    """Find each asset's deciding figures: those that need to move least to change its verdict.

    Args:
        paths: A file or folder of records, or several.
        most: The greatest number of figures to find for one asset.
        progress: A function that is called with the stage of the work, the number of items done, and their total.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The deciding figures of each asset.

    Raises:
        TankcertError: If `most` is less than 1, or a judging keyword or a rule pack cannot be used.
    """
    if most < 1:
        raise TankcertError(f"the number of figures must be at least 1, not {most}")
    options = options_of(judging)
    return deciding_figures_of_all(read_inventory(paths, rule_paths(judging)), options, most, progress)


def deciding_figures_of_all(
    inventory: Inventory, options: Options, most: int, progress: Progress | None
) -> list[DecidingFigures]:
    """Return up to `most` deciding figures for each asset of an inventory."""
    surveys, count = [], len(inventory.reported())
    for result in assess_all(inventory, options):
        surveys.append(deciding_figures_of(result, most))
        if progress:
            progress("Searching for deciding figures", len(surveys), count)
    return surveys


@takes_judging
def write_survey(
    paths: Paths, out_dir: StrPath, *, surveys: Iterable[DecidingFigures] = (), **judging: Unpack[Judging]
) -> SurveyFiles:
    """Write a one-page survey form for each asset, and one workbook for the answers.

    The forms are written as HTML, and as one PDF for each site. The answers are read when the workbook is given
    together with the records.

    Args:
        paths: A file or folder of records, or several.
        out_dir: The folder to write to.
        surveys: The results of `survey` for the same paths, if you have them. They save searching for the figures
            again.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The files that were written, and notes for the user.

    Raises:
        TankcertError: If none of the paths exists, or a judging keyword or a rule pack cannot be used.
        OSError: If the files cannot be written.
    """
    options = options_of(judging)
    return write_forms(
        read_inventory(require_existing(as_strings(paths)), rule_paths(judging)), options, out_dir, surveys
    )


def write_forms(
    inventory: Inventory, options: Options, out_dir: StrPath, surveys: Iterable[DecidingFigures]
) -> SurveyFiles:
    """Do the work of `write_survey` for an inventory that has been read already."""
    from tankcert.documents.survey.folder import write_folder

    results = list(assess_all(inventory, options))
    assets = [result for result in results if isinstance(result, Evaluation)]
    unusable = [result for result in results if not isinstance(result, Evaluation)]
    causes = ((each.id, errors_for_terminal(each) or ["it was not evaluated"]) for each in unusable)
    notes = [f"{name} has no form: {errors[0]}" for name, errors in causes]
    found = {each.id: each.figures for each in surveys}

    def limits(result: Evaluation) -> dict[str, str]:
        name = result.assessment.id
        return turning_points(found[name] if name in found else deciding_figures(result, MOST_FIGURES))

    on_page = {entry.id for entry in inventory.entries if is_from_page(entry) and answered_rows(entry)}
    written = write_folder(((result, limits(result)) for result in assets), Path(out_dir), on_page)
    return replace(written, notes=(*notes, *written.notes))


def turning_points(figures: Iterable[DecidingFigure]) -> dict[str, str]:
    """Return the value at which the verdict changes, in words, for each deciding field of the asset's own record."""
    own = (figure for figure in figures if not figure.record)
    return {figure.field: f"bore {figure.limit_text}" if figure.pipe else figure.limit_text for figure in own}
