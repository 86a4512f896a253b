"""Arguments and options that several commands have in common."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from tankcert.methods.listing import CHOICES
from tankcert.rulebase.rulebook import rule_book

Command = TypeVar("Command", bound=Callable[..., Any])
FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)
UNCHECKED_PATH = click.Path(readable=False)
"""A file or folder that the shell completes. The library checks it, and has better messages than Click."""
DATE = click.DateTime(["%Y-%m-%d"])

paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=UNCHECKED_PATH)
user_rules = click.option(
    "--rules", multiple=True, type=UNCHECKED_PATH, metavar="DIR", help="Add your own rule packs, from a folder or file."
)
register = click.option(
    "--register", type=FILE, help="The register's file. Default: $TANKCERT_REGISTER, or tankcert-register.sqlite."
)
issuer = click.option("--issuer", type=FILE, help="The issuer's settings. Default: $TANKCERT_ISSUER, or self-issued.")
warning_days = click.option(
    "--warning-days",
    type=click.IntRange(min=0),
    default=60,
    show_default=True,
    help="Warn this many days before an expiry.",
)
trust_clock = click.option("--trust-clock", is_flag=True, help="Confirm that this computer's date is right.")


def output_format(*more: str) -> Callable[[Command], Command]:
    """Return the option `--format`, with the choices text, json and `more`."""
    return click.option(
        "--format",
        "output_format",
        type=click.Choice(["text", "json", *more]),
        default="text",
        help="The format of the output.",
    )


def _pack_ids(context: click.Context, parameter: click.Parameter, typed: str) -> list[str]:
    return [name for name in rule_book().on_request if name.startswith(typed)]


def judging(command: Command) -> Command:
    """Add the options that decide how an asset is judged. The library takes them as keywords of the same names."""
    packs = click.option(
        "--pack",
        "packs",
        multiple=True,
        metavar="ID",
        shell_complete=_pack_ids,
        help="Also apply a built-in rule pack, such as us.",
    )
    command = packs(user_rules(command))
    for choice in reversed(CHOICES.values()):
        flag = f"--{choice.name.replace('_', '-')}"
        values = click.Choice(choice.values)
        command = click.option(flag, type=values, default=choice.default, show_default=True, help=choice.help)(command)
    return command


def workers(command: Command) -> Command:
    """Add the options that decide where the work is done."""
    jobs = click.option(
        "--jobs", type=click.IntRange(min=1), help="How many worker processes to use. Default: one for each core."
    )
    cluster = click.option("--scheduler", metavar="ADDRESS", help="Use the Dask cluster that has this scheduler.")
    return jobs(cluster(command))
