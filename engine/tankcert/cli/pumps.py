"""The commands `pumps` and `labels`."""

from pathlib import Path
from typing import Any

import click

from tankcert.api import pairs as api
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.pairs import PairFilter, PairMatrix, Permission
from tankcert.common.results import Verdict, exit_status
from tankcert.documents import pair_tables

_sites_option = click.option("--site", "sites", multiple=True, metavar="NAME", help="Only the tanks at this site.")
_tanks_option = click.option("--tank", "tanks", multiple=True, metavar="ID", help="Only this tank.")
_register_option = click.option(
    "--register",
    type=parameters.FILE,
    help="The register of acceptances and certificates. Default: $TANKCERT_REGISTER, or tankcert-register.sqlite.",
)


def _print_errors(matrix: PairMatrix, *more: str) -> int:
    """Print what is wrong with the input, and return the exit status: 2 if anything is, or else 0."""
    errors = [*matrix.errors, *(more if matrix.rows else ["there is no tank in these paths."])]
    for error in errors:
        click.echo(f"tankcert: {display.printable(error)}", err=True)
    return 2 if errors else 0


@click.command("pumps")
@parameters.paths
@parameters.output_format()
@click.option("--out", type=parameters.FILE, help="Also write the matrix to a .html, .xlsx, .csv or .json file.")
@click.option("--pump", "partners", multiple=True, metavar="ID", help="Only this pump.")
@_sites_option
@_tanks_option
@_register_option
@parameters.judging
def pumps(
    paths: tuple[str, ...],
    output_format: str,
    out: Path | None,
    partners: tuple[str, ...],
    sites: tuple[str, ...],
    tanks: tuple[str, ...],
    **options: Any,
) -> int:
    """Show which pump may fill which tank.

    If a pump may not fill a tank, it gives the reason, and the orifice that would allow it.
    """
    matrix = api.matrix(paths, out=out, only=PairFilter(partners, sites, tanks), **options)
    if output_format == "json":
        output.print_json(pair_tables.as_dict(matrix))
    elif matrix.rows and matrix.partners:
        output.print_lines(pair_tables.text_lines(matrix))
        if out:
            click.echo(display.printable(f"Wrote {out}."))
    if status := _print_errors(matrix, *([] if matrix.partners else ["there is no pump record in these paths."])):
        return status
    pairs = {(pair.answer, pair.verdict) for row in matrix.rows for pair in row.pairs}
    return exit_status(Verdict.COMPLIANT if each is Permission.MAY_FILL else Verdict(word) for each, word in pairs)


@click.command()
@parameters.paths
@click.option("--out", required=True, type=parameters.FILE, help="The PDF to write.")
@_sites_option
@_tanks_option
@_register_option
@parameters.issuer
@parameters.judging
def labels(paths: tuple[str, ...], out: Path, sites: tuple[str, ...], tanks: tuple[str, ...], **options: Any) -> int:
    """Write a label for each tank's fill point, as a PDF.

    A label shows the tank's limit, its orifice, its pumps and its certificate.
    """
    matrix = api.labels(paths, out, only=PairFilter((), sites, tanks), **options)
    uncertified = sum(not (row.certificate and row.certificate.is_current) for row in matrix.rows)
    if matrix.rows:
        click.echo(display.printable(f"Wrote {display.counted(len(matrix.rows), 'label')} to {out}."))
    if uncertified:
        click.echo(f"Tanks without a current certificate, whose labels permit no pump: {uncertified}.")
    return _print_errors(matrix) or int(uncertified > 0)


COMMANDS = (pumps, labels)
