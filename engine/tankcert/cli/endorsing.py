"""The commands under `certificates` for annual surveys."""

from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.endorsements import acts_in_words, outcome_in_words
from tankcert.cli import output, parameters
from tankcert.cli.certifying import certificates
from tankcert.common import display
from tankcert.documents import terminal

_number = click.argument("number")
_by = click.option("--by", required=True, help="The approver's name.")


def _survey(command: parameters.Command) -> parameters.Command:
    day = click.option("--surveyed", required=True, type=click.DateTime(["%Y-%m-%d"]), help="The day of the survey.")
    reference = click.option("--reference", required=True, help="The number or title of the survey's report.")
    file = click.option("--file", type=parameters.FILE, help="The report, as a PDF or a picture.")
    return day(reference(file(_by(parameters.register(parameters.trust_clock(command))))))


def _tell(held: tankcert.Certificate, register: Path | None) -> None:
    click.echo(display.printable(outcome_in_words(held, register)))


@certificates.command()
@_number
@parameters.paths
@_survey
@parameters.judging
def endorse(number: str, paths: tuple[str, ...], surveyed: datetime, **options: Any) -> None:
    """Endorse a certificate for an annual survey. The PATHs hold today's records, to show that it is not stale."""
    _tell(tankcert.endorse(number, paths, surveyed=surveyed.date(), **options), options["register"])


@certificates.command("renewal-survey")
@_number
@_survey
def renewal_survey(number: str, surveyed: datetime, **options: Any) -> None:
    """Record a survey on which a new certificate may follow this one."""
    _tell(tankcert.record_renewal_survey(number, surveyed=surveyed.date(), **options), options["register"])


@certificates.command()
@_number
@click.option("--reason", required=True, help="Why. verify shows it.")
@_by
@parameters.register
def suspend(number: str, reason: str, **options: Any) -> None:
    """Suspend a certificate that is subject to annual survey."""
    _tell(tankcert.suspend(number, reason, **options), options["register"])


@certificates.command()
@_number
@click.option("--reason", required=True, help="Why.")
@_by
@parameters.register
@parameters.trust_clock
def reinstate(number: str, reason: str, **options: Any) -> None:
    """Lift an approver's suspension. One for a missed survey needs an endorsement."""
    _tell(tankcert.reinstate(number, reason, **options), options["register"])


@certificates.command()
@_number
@parameters.register
@parameters.output_format()
def endorsements(number: str, form: str, register: Path | None) -> None:
    """List a certificate's survey windows, and who endorsed, suspended or reinstated it."""
    found, history = tankcert.list_endorsements(number, register=register), acts_in_words(number, register)
    if form == "json":
        output.say_result(endorsements=list(map(asdict, found)), history=history)
        return
    rows = [(str(e.opens), str(e.closes), e.state, str(e.surveyed or ""), str(e.endorsed or "")) for e in found]
    table = terminal.table(("Opens", "Closes", "State", "Surveyed", "Endorsed"), rows)
    output.say([*(table if rows else ["It has no survey windows."]), *map(display.printable, history)])
