"""pumps and labels."""

from pathlib import Path
from typing import Any

import click

from tankcert.api import pairs as api
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.pairs import PairFilter, PairMatrix, Permission
from tankcert.common.results import Verdict, exit_status
from tankcert.documents import pair_tables

_sites = click.option("--site", "sites", multiple=True, metavar="NAME", help="Only the tanks at this site.")
_tanks = click.option("--tank", "tanks", multiple=True, metavar="ID", help="Only this tank.")
_register = click.option(
    "--register",
    type=parameters.FILE,
    help="For acceptances and certificates. Default: $TANKCERT_REGISTER, else tankcert-register.sqlite if it exists.",
)


def _say_errors(matrix: PairMatrix, *more: str) -> int:
    """Print what is wrong with the input, and return the exit status that it calls for."""
    errors = [*matrix.errors, *(more if matrix.rows else ["there is no tank in these paths."])]
    for error in errors:
        click.echo(f"tankcert: {display.printable(error)}", err=True)
    return 2 if errors else 0


@click.command("pumps")
@parameters.paths
@parameters.output_format()
@click.option("--out", type=parameters.FILE, help="Also write the matrix to a .html, .xlsx, .csv or .json file.")
@click.option("--pump", "partners", multiple=True, metavar="ID", help="Only this pump.")
@_sites
@_tanks
@_register
@parameters.judging
def pumps(
    paths: tuple[str, ...],
    form: str,
    out: Path | None,
    partners: tuple[str, ...],
    sites: tuple[str, ...],
    tanks: tuple[str, ...],
    **options: Any,
) -> int:
    """Say which pump may fill which tank, why not, and which orifice would make it a yes."""
    matrix = api.matrix(paths, out=out, only=PairFilter(partners, sites, tanks), **options)
    if form == "json":
        output.say_json(pair_tables.as_dict(matrix))
    elif matrix.rows and matrix.partners:
        output.say(pair_tables.text_lines(matrix))
        if out:
            click.echo(display.printable(f"Wrote {out}."))
    if status := _say_errors(matrix, *([] if matrix.partners else ["there is no pump record in these paths."])):
        return status
    pairs = {(pair.answer, pair.verdict) for row in matrix.rows for pair in row.pairs}
    return exit_status(Verdict.COMPLIANT if each is Permission.MAY_FILL else Verdict(word) for each, word in pairs)


@click.command()
@parameters.paths
@click.option("--out", required=True, type=parameters.FILE, help="The PDF to write.")
@_sites
@_tanks
@_register
@parameters.issuer
@parameters.judging
def labels(paths: tuple[str, ...], out: Path, sites: tuple[str, ...], tanks: tuple[str, ...], **options: Any) -> int:
    """Print a label for each tank's fill point: its limit, its orifice, its pumps and its certificate."""
    matrix = api.labels(paths, out, only=PairFilter((), sites, tanks), **options)
    without = sum(not (row.certificate and row.certificate.is_current) for row in matrix.rows)
    if matrix.rows:
        click.echo(display.printable(f"Wrote {display.counted(len(matrix.rows), 'label')} to {out}."))
    if without:
        click.echo(f"Tanks without a current certificate, whose labels permit no pump: {without}.")
    return _say_errors(matrix) or int(without > 0)


COMMANDS = (pumps, labels)
