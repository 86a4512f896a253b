"""The command `advise`."""

from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import Unpack

import click

import tankcert
from tankcert.advice.remedies import Advice
from tankcert.api.judging import Judging
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.results import Verdict
from tankcert.documents import terminal

_LOSSES_SHOWN = 6


@click.command()
@parameters.paths
@parameters.output_format()
@parameters.judging
@click.option("--out", type=parameters.FOLDER, help="Write each asset, with its first remedy applied, to this folder.")
def advise(paths: tuple[str, ...], output_format: str, out: Path | None, **judging: Unpack[Judging]) -> int:
    """Propose the smallest changes that make an asset compliant."""
    with output.progress_bar() as progress:
        advised = tankcert.advise(paths, out=out, progress=progress, **judging)
    if output_format == "json":
        output.print_result(assets=[advice.to_dict() for advice in advised])
    else:
        failing = [advice for advice in advised if advice.assessment.verdict.exit_status]
        with_remedy = sum(bool(advice.remedies) for advice in failing)
        with_notes_only = [advice for advice in advised if advice.notes and not advice.assessment.verdict.exit_status]
        output.print_lines(_fleet_lines([*failing, *with_notes_only]))
        click.echo(
            f"{display.counted(len(advised), 'asset')}: {len(failing)} to fix, {with_remedy} with a proved remedy."
        )
        if out and with_remedy:
            click.echo(f"The amended records are in {out}. The originals are unchanged.")
            click.echo("They are proposals. Change your own records only after the work is done.")
    return output.exit_status_of(advice.assessment for advice in advised)


def _fleet_lines(advised: list[Advice]) -> Iterator[str]:
    """Yield the advice for each asset. Several assets that only lack data share one paragraph, at the end.

    Early in a survey most assets lack data, and their paragraphs would hide the few remedies.
    """
    waiting = [advice.assessment.id for advice in advised if _only_lacks_data(advice)]
    is_grouped = len(waiting) > 1
    for advice in advised:
        if not (is_grouped and _only_lacks_data(advice)):
            yield from _lines(advice)
    if is_grouped:
        verdict = terminal.verdict_text(Verdict.INCOMPLETE)
        yield f"{verdict}  No remedy can be proved for {len(waiting)} assets. Run tankcert check to see what they lack."
        yield terminal.wrapped(", ".join(waiting), 2)
        yield ""


def _only_lacks_data(advice: Advice) -> bool:
    offers_something = advice.remedies or advice.partial_remedies or advice.notes
    return advice.assessment.verdict is Verdict.INCOMPLETE and not offers_something


def _lines(advice: Advice) -> Iterator[str]:
    yield terminal.heading(advice.assessment)
    yield from terminal.answer_lines(advice.assessment)
    yield from terminal.not_assessed_lines(advice.assessment)
    for where, losses in groupby(advice.losses, lambda loss: loss.where):
        yield terminal.wrapped(f"{where}. The largest losses:", 2)
        for loss in list(losses)[:_LOSSES_SHOWN]:
            yield f"    {loss.share_pct:5.1f} %  {loss.loss_bar:6.2f} bar  {display.printable(loss.component)}"
    if advice.reason:
        yield terminal.wrapped(f"No remedy. {advice.reason}", 2)
    for number, remedy in enumerate(advice.remedies or advice.partial_remedies, 1):
        name = "Remedy" if advice.remedies else "Partial remedy"
        not_assessed = remedy.assessment.not_assessed_texts
        verdict = terminal.verdict_with_note(remedy.assessment.verdict, not_assessed)
        yield f"  {name} {number}, after which the asset is {verdict}:"
        yield from (terminal.wrapped(f"- {change}.", 4) for change in remedy.changes)
        yield from (terminal.wrapped(effect, 6) for effect in remedy.effects)
        yield from (terminal.wrapped(f"Still to settle: {doubt}", 6) for doubt in remedy.doubts)
        yield from terminal.not_assessed_list(not_assessed, 6, already_said=advice.assessment.not_assessed_texts)
    yield from (terminal.wrapped(note, 2) for note in advice.notes)
    yield ""


COMMANDS = (advise,)
