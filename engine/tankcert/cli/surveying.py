"""The command `survey`."""

from collections.abc import Iterator
from pathlib import Path
from typing import Unpack

import click

from tankcert.advice.deciding_figures import DecidingFigures
from tankcert.api import surveying
from tankcert.api.judging import Judging
from tankcert.assessment.answers import errors_for_terminal
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.results import Verdict
from tankcert.documents import terminal


@click.command()
@parameters.paths
@parameters.output_format()
@parameters.judging
@click.option(
    "--most",
    type=click.IntRange(min=1),
    default=surveying.MOST_FIGURES,
    show_default=True,
    help="How many figures to list for each asset.",
)
@click.option("--out", type=parameters.FOLDER, help="Write a PDF of forms for each site, and a workbook for answers.")
def survey(paths: tuple[str, ...], output_format: str, most: int, out: Path | None, **judging: Unpack[Judging]) -> int:
    """List what to measure on site, and write survey forms.

    It lists the figures that each verdict depends on, and how far each can change before the verdict changes.
    """
    with output.progress_bar() as progress:
        surveys = surveying.survey(paths, most=most, progress=progress, **judging)
    written = surveying.write_survey(paths, out, surveys=surveys, **judging) if out and surveys else None
    if output_format == "json":
        output.print_result(assets=[each.to_dict() for each in surveys])
    else:
        output.print_lines(line for each in surveys for line in _lines(each, has_form=written is not None))
    if written:
        answers = ""
        if written.workbook:
            answers = f" Put the answers in {written.workbook}. From then on, give that file together with the records."
        forms = f"{display.counted(len(written.forms), 'form')} in {out}."
        if written.pdfs:
            forms += f" Print the PDF of each site ({display.counted(len(written.pdfs), 'file')}, named forms-*.pdf)."
        for text in (*written.notes, f"{forms}{answers}"):
            click.echo(display.printable(text), err=output_format == "json")
    return output.exit_status_of(each.assessment for each in surveys)


def _lines(found: DecidingFigures, *, has_form: bool) -> Iterator[str]:
    yield terminal.heading(found.assessment)
    yield from terminal.not_assessed_lines(found.assessment)
    if has_form and found.to_measure and not found.figures and not found.assessment.errors:
        return  # The survey form asks for the missing figures, so they are not repeated here.
    yield from (f"  {display.printable(error)}" for error in errors_for_terminal(found.assessment))
    for figure in found.figures:
        text = f"{figure.label}: {figure.value_text}; {figure.limit_text}. Source: {figure.source_text}."
        yield terminal.wrapped(text, 2)
    if found.to_measure:
        yield "  Find out first:"
        yield from (terminal.wrapped(f"- {text}", 4) for text in found.to_measure)
    elif not found.figures and found.verdict is Verdict.NON_COMPLIANT:
        yield "  No single figure was found that would make it pass. To look for a remedy, run tankcert advise."
    elif not found.figures and found.verdict is Verdict.COMPLIANT:
        yield "  No single figure was found that changes the verdict between a tenth and ten times its value."
    if found.figures and found.at_limit:
        yield terminal.wrapped(f"Met exactly at the limit: {'; '.join(found.at_limit)}.", 2)
    if found.assumed:
        yield "  Not recorded, and able to change the result:"
        for figure in found.assumed:
            yield terminal.wrapped(f"- {figure.label}: {figure.value} assumed; {figure.limit_text}.", 4)
    yield ""


COMMANDS = (survey,)
