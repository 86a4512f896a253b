"""The commands `check`, `explain` and `limits`."""

import io
import math
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import Any, Unpack

import click

import tankcert
from tankcert.advice.what_if import WhatIf
from tankcert.api.judging import Judging
from tankcert.assessment.answers import errors_for_terminal, errors_in_words, subject_of, terms_of
from tankcert.assessment.limit_questions import answer_from, read_temperature
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.loading_answer import LimitQuestion
from tankcert.common.results import Assessment, Finding, Verdict, is_compliant_in_part
from tankcert.documents import overview, terminal
from tankcert.documents.loading import tables
from tankcert.documents.loading.answers import answer_lines
from tankcert.records.file_discovery import DELIMITED, WORKBOOKS, find_sources


@click.command()
@parameters.paths
@parameters.output_format()
@parameters.judging
@click.option("--set", "changes", multiple=True, metavar="FIELD=VALUE", help="Try a change without editing files.")
@click.option("--with-pump", metavar="ID", help="Show which tanks this pump may fill.")
@click.option("--with-cargo", metavar="NAME", help="Show which ships may add this cargo.")
@click.option("--verbose", "-v", is_flag=True, help="Show every finding and assumption.")
def check(
    paths: tuple[str, ...],
    output_format: str,
    changes: tuple[str, ...],
    with_pump: str | None,
    with_cargo: str | None,
    verbose: bool,
    **judging: Unpack[Judging],
) -> int:
    """Check each tank and vent system, and give its verdict."""
    if with_pump:
        changes += (f"pumps={with_pump};",)
    if with_cargo:
        changes += (f"cargoes+={with_cargo};",)
    if changes:
        tried = tankcert.what_if(paths, changes, **judging)
        assessments = [each.after for each in tried]
        before = {"before": [each.before.to_dict() for each in tried]}
        lines = _what_if_lines(tried, changes)
    else:
        assessments, before = tankcert.check(paths, **judging), {}
        lines = overview.report(assessments, verbose=verbose)
    if output_format == "json":
        output.print_result(assets=[each.to_dict() for each in assessments], **before)
    else:
        output.print_lines([*lines, *_advice_to_import(paths, assessments)])
    return output.exit_status_of(assessments)


def _advice_to_import(paths: Sequence[str], assessments: Sequence[Assessment]) -> list[str]:
    """Return a line for each file whose tanks could not be judged, and which seems to be an owner's list."""
    unjudged = {each.source for each in assessments if each.verdict in (Verdict.INVALID, Verdict.INCOMPLETE)}
    tables = {file for file in unjudged if file.lower().endswith(DELIMITED + WORKBOOKS)}
    if not tables:
        return []
    # These are imported late, so that a check of YAML files starts quickly.
    from tankcert.records.importing.recognising import import_advice
    from tankcert.records.lone_tables import lone_tables

    return [display.printable(f"{file} {import_advice(file)}") for file in lone_tables(find_sources(paths), tables)]


def _what_if_lines(tried: Sequence[WhatIf], changes: Sequence[str]) -> Iterator[str]:
    yield terminal.wrapped(f"What if {' and '.join(change.rstrip(';') for change in changes)}? No file is changed.")
    touched = [each for each in tried if each.touched]
    for each in tried:
        if each.touched or each.after.errors:
            yield from _changed_asset_lines(each)
    yield ""
    for verdict in reversed(Verdict):
        if names := [each.after.id for each in touched if each.after.verdict is verdict]:
            yield terminal.wrapped(f"Would be {display.verdict_after_is(verdict.label)}: {', '.join(names)}")
    if any(is_compliant_in_part(each.after.verdict, each.after.not_assessed) for each in touched):
        yield f"After the change: {terminal.tally_of([each.after for each in touched])}"
    if others := [each.after for each in tried if not each.touched]:
        yield f"Not touched: {terminal.tally_of(others)}"


def _changed_asset_lines(trial: WhatIf) -> Iterator[str]:
    yield ""
    after = terminal.verdict_with_note(trial.after.verdict, trial.after.not_assessed_texts)
    yield f"{display.printable(trial.after.id)}: {terminal.verdict_text(trial.before.verdict)} → {after}"
    errors = errors_in_words(trial.after) if trial.touched else errors_for_terminal(trial.after)
    yield from (f"  {display.printable(error)}" for error in errors)
    yield from terminal.not_assessed_lines(trial.after)
    if trial.after.errors:
        return
    for old, new in trial.changed_findings:
        finding = new or old
        assert finding
        yield terminal.wrapped(f"{finding.title} [{finding.clause}]", 2)
        yield terminal.wrapped(f"before: {_finding_text(old, trial.before)}", 6)
        yield terminal.wrapped(f"after:  {_finding_text(new, trial.after)}", 6)


def _finding_text(finding: Finding | None, assessment: Assessment) -> str:
    if finding is None:
        return "does not apply"
    about = subject_of(finding, terms_of(assessment))
    return f"{finding.status.upper()} {finding.figures or finding.plain_reason}" + (f" [{about}]" if about else "")


@click.command()
@parameters.paths
@parameters.output_format()
@parameters.judging
@click.option("--all", "every", is_flag=True, help="Show every valve and cargo, not only those that decide the result.")
def explain(paths: tuple[str, ...], output_format: str, every: bool, **judging: Unpack[Judging]) -> int:
    """Show every step of the calculation.

    Each step has its equation, its numbers, its result and its clause.
    """
    explanations = tankcert.explain(paths, every_case=every, **judging)
    if output_format == "json":
        assets = [
            e.assessment.to_dict() | {"working": [asdict(passage) for passage in e.working]} for e in explanations
        ]
        output.print_result(assets=assets)
    else:
        for each in explanations:
            output.print_lines(
                [*terminal.asset_lines(each.assessment, every=every), *terminal.working_lines(each.working)]
            )
            if each.cases_left_out:
                click.echo(
                    f"\n{display.counted(each.cases_left_out, 'further case')} not shown; --all writes them out."
                )
            click.echo()
    return output.exit_status_of(each.assessment for each in explanations)


def _parse_temperatures(context: click.Context, parameter: click.Parameter, text: str | None) -> list[float] | None:
    try:
        values = None if text is None else [float(part) for part in text.replace("−", "-").split(",")]
        if not all(math.isfinite(value) and value > -273.15 for value in values or ()):
            raise ValueError
    except ValueError:
        raise click.BadParameter("give degrees Celsius between commas, e.g. --temperatures=-42,0,20") from None
    return values


@click.command()
@parameters.paths
@parameters.output_format("csv")
@parameters.judging
@click.option("--temperatures", callback=_parse_temperatures, metavar="-42,0,20", help="Loading temperatures in °C.")
@click.option("--cargo", metavar="NAME", help="Give only the limit for this cargo or fuel, at --temperature.")
@click.option("--temperature", metavar="12", help="With --cargo: the loading temperature, in °C unless you write °F.")
@click.option("--setting", metavar="NAME", help="With --cargo: only this setting of the relief valves.")
@click.option("--tank", metavar="ID", help="With --cargo: only this tank.")
@click.option("--out", type=parameters.FILE, help="Also write the list to a .pdf, .html or .csv file.")
@click.option("--register", type=parameters.FILE, help="Use this register's acceptances, doubts and warnings.")
@click.option("--issuer", type=parameters.FILE, help="The issuer's settings, for paper size, units and templates.")
def limits(paths: tuple[str, ...], output_format: str, **options: Any) -> int:
    """List the loading limits of a ship.

    There is a limit for each tank, cargo, relief valve setting and loading temperature.
    """
    question = LimitQuestion(*(options.pop(name) or "" for name in LimitQuestion._fields))
    if any(question):
        return _print_one_limit(paths, output_format, question, options)
    loading_list = tankcert.limits(paths, **options)
    if output_format == "text":
        output.print_lines(tables.text_lines(loading_list))
    elif output_format == "json":
        output.print_json(loading_list.to_dict())
    else:
        tables.write_rows(text := io.StringIO(), loading_list)
        click.echo(text.getvalue().replace("\r\n", "\n"), nl=False)
        for error in (error for assessment in loading_list.assessments for error in errors_for_terminal(assessment)):
            click.echo(display.printable(error), err=True)
    if options["out"] and loading_list.assessments:
        click.echo(display.printable(f"Wrote {options['out']}."), err=output_format != "text")
    return output.exit_status_of(loading_list.assessments, "there is no ship")


def _print_one_limit(
    paths: tuple[str, ...], output_format: str, question: LimitQuestion, options: dict[str, Any]
) -> int:
    """Print one loading limit for each ship, and return the exit status. It is at least 1 if a limit is withheld."""
    if not (question.cargo and question.temperature):
        raise click.UsageError("for one limit, give both --cargo and --temperature; for the list, --temperatures")
    if output_format == "csv" or options["out"] or options["temperatures"]:
        raise click.UsageError("--out, --temperatures and --format csv are for the whole list, and not for --cargo")
    celsius = read_temperature(question.temperature)
    loading_list = tankcert.limits(paths, **options | {"temperatures": [celsius]})
    answers = [answer_from(loading_list, ship, question, celsius) for ship in loading_list.assessments]
    if output_format == "json":
        output.print_result(assets=[each.to_dict() for each in answers])
    else:
        output.print_lines(line for each in answers for line in answer_lines(each))
    is_withheld = not all(each.has_every_limit for each in answers)
    return max(output.exit_status_of(loading_list.assessments, "there is no ship"), int(is_withheld))


COMMANDS = (check, explain, limits)
