"""The commands `template` and `convert`."""

from pathlib import Path

import click

import tankcert
from tankcert.cli import parameters
from tankcert.common import display

_SMALL_TEMPLATES = ("tanks", "ships")
"""These are only suggested. The library checks the value, since a further method can bring a template of its own."""


def _small_templates(context: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    return [name for name in _SMALL_TEMPLATES if name.startswith(typed)]


@click.command()
@click.argument("file", type=parameters.FILE, required=False)
@click.option("--out", type=parameters.FILE, help="The same as FILE.")
@click.option(
    "--units",
    type=click.Choice(["metric", "us"]),
    default="metric",
    help="The units in the headings for cryogenic tanks.",
)
@click.option(
    "--for",
    "only",
    metavar="|".join(_SMALL_TEMPLATES),
    shell_complete=_small_templates,
    help="Write a small workbook, with only the usual fields.",
)
def template(file: Path | None, out: Path | None, units: str, only: str | None) -> None:
    """Write a workbook to fill in.

    FILE is fleet.xlsx unless you name another.
    """
    target = file or out or Path("fleet.xlsx")
    tankcert.template(target, units=units, only=only)
    click.echo(f"Wrote {target}. Start with its Help sheet, overwrite the examples, then run: tankcert check {target}")
    if only is None:
        click.echo("It has every field. For a small workbook, add --for tanks or --for ships.")


@click.command()
@parameters.paths
@click.option(
    "--out", required=True, type=click.Path(path_type=Path), help="An .xlsx, .yaml or .json file, or a folder for CSV."
)
def convert(paths: tuple[str, ...], out: Path) -> None:
    """Convert records to a workbook, YAML, JSON or CSV files."""
    done = tankcert.convert(paths, out)
    for warning in done.warnings:
        click.echo(f"Warning: {display.printable(warning)}.", err=True)
    click.echo(f"Wrote {display.counted(done.records, 'record')} to {out}.")


COMMANDS = (template, convert)
