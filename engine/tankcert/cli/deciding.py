"""decisions."""

from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.documents import terminal


@click.group()
def decisions() -> None:
    """Accept a review finding, or acknowledge a failure."""


def _subject(context: click.Context, parameter: click.Parameter, texts: tuple[str, ...]) -> dict[str, str]:
    if not all("=" in text for text in texts):
        raise click.BadParameter("write e.g. --subject valve=PRV-1A")
    return {name.strip(): value.strip() for name, _, value in (text.partition("=") for text in texts)}


def _deciding(name: str, kind: str, purpose: str) -> None:
    @decisions.command(name, help=purpose)
    @parameters.paths
    @click.option("--asset", required=True, help="The asset's id.")
    @click.option("--rule", required=True, help="The rule's id, as check prints it.")
    @click.option(
        "--subject", multiple=True, callback=_subject, metavar="NAME=VALUE", help="Only for this valve, tank…"
    )
    @click.option("--by", required=True, help="The approver's name.")
    @click.option("--reason", required=True, help="Why.")
    @click.option("--analysis", help="The title or reference of the outside analysis that the decision rests on.")
    @click.option("--file", type=parameters.FILE, help="A picture or PDF that it rests on, such as that analysis.")
    @click.option("--until", required=True, type=click.DateTime(["%Y-%m-%d"]), help="The last day on which it holds.")
    @parameters.register
    @parameters.judging
    def command(paths: tuple[str, ...], until: datetime, **options: Any) -> None:
        for each in tankcert.decide(kind, paths, until=until.date(), **options):
            click.echo(
                display.printable(
                    f"Decision {each.id}: {kind} of {each.finding} on {each.asset}, until {each.expires}."
                )
            )


_deciding(
    "accept",
    "acceptance",
    "Accept a review finding. It lapses when the inputs change, and is printed on the certificate.",
)
_deciding(
    "acknowledge", "acknowledgement", "Acknowledge a fail or an unknown until a date. It never yields a certificate."
)


def _about(decision: tankcert.Decision) -> str:
    return f"all findings (action of {decision.assignee})" if decision.assignee else decision.finding


def _end(decision: tankcert.Decision) -> str:
    if decision.withdrawn:
        return f"withdrawn {decision.withdrawn}"
    return f"{decision.expires}, ended {decision.closed}" if decision.closed else str(decision.expires)


@decisions.command("list")
@parameters.register
@parameters.output_format()
def list_decisions(register: Path | None, form: str) -> None:
    """List all decisions, oldest first."""
    found = tankcert.list_decisions(register=register)
    if form == "json":
        output.say_result(decisions=[asdict(each) for each in found])
    else:
        rows = ((str(d.id), d.kind, d.asset, _about(d), d.approver, _end(d), d.reason) for d in found)
        output.say(terminal.table(("No.", "Kind", "Asset", "Finding", "By", "Until", "Reason"), rows))


@decisions.command()
@click.argument("number", type=int)
@parameters.register
def withdraw(number: int, register: Path | None) -> None:
    """Withdraw a decision. A certificate that rests on it is revoked."""
    found = tankcert.withdraw_decision(number, register=register)
    click.echo(display.printable(f"The {found.kind} of {_about(found)} on {found.asset} is withdrawn."))


COMMANDS = (decisions,)
