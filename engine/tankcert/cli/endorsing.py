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

_number_argument = click.argument("number")
_by_option = click.option("--by", required=True, help="The approver's name.")


def _survey_options(command: parameters.Command) -> parameters.Command:
    """Add the options that record a survey."""
    day = click.option("--surveyed", required=True, type=parameters.DATE, help="The day of the survey.")
    reference = click.option("--reference", required=True, help="The number or title of the survey's report.")
    file = click.option("--file", type=parameters.FILE, help="The report, as a PDF or a picture.")
    return day(reference(file(_by_option(parameters.register(parameters.trust_clock(command))))))


def _print_outcome(certificate: tankcert.Certificate, register: Path | None) -> None:
    click.echo(display.printable(outcome_in_words(certificate, register)))


@certificates.command()
@_number_argument
@parameters.paths
@_survey_options
@parameters.judging
def endorse(number: str, paths: tuple[str, ...], surveyed: datetime, **options: Any) -> None:
    """Endorse a certificate after an annual survey.

    Give today's records as PATH. They must show that the certificate is not stale.
    """
    _print_outcome(tankcert.endorse(number, paths, surveyed=surveyed.date(), **options), options["register"])


@certificates.command("renewal-survey")
@_number_argument
@_survey_options
def renewal_survey(number: str, surveyed: datetime, **options: Any) -> None:
    """Record the survey that allows a new certificate."""
    _print_outcome(tankcert.record_renewal_survey(number, surveyed=surveyed.date(), **options), options["register"])


@certificates.command()
@_number_argument
@click.option("--reason", required=True, help="The reason. Everyone who verifies the certificate sees it.")
@_by_option
@parameters.register
def suspend(number: str, reason: str, **options: Any) -> None:
    """Suspend a certificate that needs annual surveys."""
    _print_outcome(tankcert.suspend(number, reason, **options), options["register"])


@certificates.command()
@_number_argument
@click.option("--reason", required=True, help="The reason for ending the suspension.")
@_by_option
@parameters.register
@parameters.trust_clock
def reinstate(number: str, reason: str, **options: Any) -> None:
    """End a suspension that an approver made.

    If the certificate is suspended because a survey was missed, use endorse instead.
    """
    _print_outcome(tankcert.reinstate(number, reason, **options), options["register"])


@certificates.command()
@_number_argument
@parameters.register
@parameters.output_format()
def endorsements(number: str, output_format: str, register: Path | None) -> None:
    """List a certificate's survey windows and endorsements.

    It also shows who endorsed, suspended or reinstated the certificate.
    """
    found, history = tankcert.list_endorsements(number, register=register), acts_in_words(number, register)
    if output_format == "json":
        output.print_result(endorsements=list(map(asdict, found)), history=history)
        return
    rows = [(str(e.opens), str(e.closes), e.state, str(e.surveyed or ""), str(e.endorsed or "")) for e in found]
    table = terminal.table(("Opens", "Closes", "State", "Surveyed", "Endorsed"), rows)
    output.print_lines([*(table if rows else ["It has no survey windows."]), *map(display.printable, history)])
