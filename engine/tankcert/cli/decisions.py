"""The commands under `decisions`."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.bulk import BulkDecisionResult, decide_each
from tankcert.assessment.answers import subject_of
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.common import display
from tankcert.documents import terminal


@click.group(cls=TaskGroup)
def decisions() -> None:
    """Accept a review finding, or acknowledge a failure."""


def _parse_subject(context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter("write e.g. --subject valve=PRV-1A")
    return {name.strip(): value.strip() for name, _, value in (text.partition("=") for text in texts)}


def _add_decision_command(name: str, kind: str, purpose: str) -> None:
    """Add a command that makes decisions of this kind. `purpose` is its help text."""

    @decisions.command(name, help=purpose)
    @parameters.paths
    @click.option("--asset", "assets", multiple=True, help="An asset's id. Repeat it for several.")
    @click.option("--all", "every", is_flag=True, help="Every asset that has an undecided finding of this rule.")
    @click.option("--dry-run", is_flag=True, help="List each asset's findings, and decide nothing.")
    @click.option("--rule", required=True, help="The rule's id, as check prints it.")
    @click.option(
        "--subject",
        multiple=True,
        callback=_parse_subject,
        metavar="NAME=VALUE",
        help="Only for this part, such as valve=PRV-1A.",
    )
    @click.option("--by", required=True, help="The approver's name.")
    @click.option("--reason", required=True, help="The reason for the decision.")
    @click.option("--analysis", help="The title or reference of an outside analysis that supports the decision.")
    @click.option("--file", type=parameters.FILE, help="A picture or PDF that supports the decision.")
    @click.option("--until", required=True, type=parameters.DATE, help="The last day on which it is valid.")
    @parameters.register
    @parameters.judging
    def command(
        paths: tuple[str, ...], assets: tuple[str, ...], every: bool, dry_run: bool, until: datetime, **options: Any
    ) -> int:
        if every == bool(assets):
            raise click.UsageError("Give either --asset or --all.")
        if len(assets) == 1 and not dry_run:
            made = tankcert.decide(kind, paths, asset=assets[0], until=until.date(), **options)
            for each in made:
                click.echo(display.printable(_decision_line(each)))
            return 0
        outcomes = decide_each(kind, paths, assets=assets or None, until=until.date(), dry_run=dry_run, **options)
        output.print_lines(map(display.printable, _outcome_lines(outcomes, dry_run)))
        return int(not outcomes or any(each.left_out for each in outcomes))


def _decision_line(decision: tankcert.Decision) -> str:
    return (
        f"Decision {decision.id}: {decision.kind} of {decision.finding} on {decision.asset}, until {decision.expires}."
    )


def _outcome_lines(outcomes: Sequence[BulkDecisionResult], dry_run: bool) -> Iterator[str]:
    for each in outcomes:
        if each.left_out:
            yield f"{each.asset} was left out: {each.left_out}"
        for finding in each.findings:
            subject = "" if finding.doubt else subject_of(finding, each.terms or {})
            yield f"{each.asset}: {'. '.join(filter(None, (finding.title, subject, finding.figures, finding.reason)))}"
        yield from (f"    {_decision_line(decision)}" for decision in each.decisions)
    count = display.counted(sum(not each.left_out for each in outcomes), "asset")
    if not outcomes:
        yield "Nothing was decided: no asset has an undecided finding of that rule that this command can decide."
    elif dry_run:
        yield f"Nothing was decided. Without --dry-run, this would decide for {count}."
    else:
        yield f"Decided for {count}."


_add_decision_command(
    "accept",
    "acceptance",
    "Accept a review finding.\n\nThe acceptance is printed on the certificate. It ends when the inputs change.",
)
_add_decision_command(
    "acknowledge",
    "acknowledgement",
    "Acknowledge a failed or unknown finding until a date.\n\nAn acknowledgement never leads to a certificate.",
)


def _findings_text(decision: tankcert.Decision) -> str:
    return f"all findings (action of {decision.assignee})" if decision.assignee else decision.finding


def _end_text(decision: tankcert.Decision) -> str:
    if decision.withdrawn:
        return f"withdrawn {decision.withdrawn}"
    return f"{decision.expires}, ended {decision.closed}" if decision.closed else str(decision.expires)


@decisions.command("list")
@parameters.register
@parameters.output_format()
def list_decisions(register: Path | None, output_format: str) -> None:
    """List all decisions, oldest first."""
    found = tankcert.list_decisions(register=register)
    if output_format == "json":
        output.print_result(decisions=[asdict(each) for each in found])
    else:
        rows = ((str(d.id), d.kind, d.asset, _findings_text(d), d.approver, _end_text(d), d.reason) for d in found)
        output.print_lines(terminal.table(("No.", "Kind", "Asset", "Finding", "By", "Until", "Reason"), rows))


@decisions.command()
@click.argument("number", type=int)
@parameters.register
def withdraw(number: int, register: Path | None) -> None:
    """Withdraw a decision.

    A certificate that depends on it is revoked.
    """
    found = tankcert.withdraw_decision(number, register=register)
    click.echo(display.printable(f"The {found.kind} of {_findings_text(found)} on {found.asset} is withdrawn."))


COMMANDS = (decisions,)
