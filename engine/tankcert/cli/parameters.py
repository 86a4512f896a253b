"""Arguments and options that several commands have in common."""

from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar

import click

from tankcert.methods.listing import CHOICES

Command = TypeVar("Command", bound=Callable[..., Any])
FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)

paths = click.argument("paths", metavar="PATH...", nargs=-1, required=True, type=click.Path(readable=False))
user_rules = click.option(
    "--rules", multiple=True, metavar="DIR", help="Add your own rule packs, from a folder or file."
)
register = click.option("--register", type=FILE, help="Default: $TANKCERT_REGISTER, else tankcert-register.sqlite.")
issuer = click.option("--issuer", type=FILE, help="The issuer's settings. Default: $TANKCERT_ISSUER, else self-issued.")
warning_days = click.option(
    "--warning-days", type=click.IntRange(min=0), default=60, show_default=True, help="When an expiry is near."
)
trust_clock = click.option("--trust-clock", is_flag=True, help="The date is right, though the register doubts it.")


def output_format(*more: str) -> Callable[[Command], Command]:
    return click.option(
        "--format", "form", type=click.Choice(["text", "json", *more]), default="text", help="Form of the output."
    )


def judging(command: Command) -> Command:
    """The options that decide how an asset is judged. They pass straight to the library as keywords."""
    packs = click.option("--pack", "packs", multiple=True, metavar="ID", help="Also apply a shipped pack, such as us.")
    command = packs(user_rules(command))
    for choice in reversed(CHOICES.values()):
        flag = f"--{choice.name.replace('_', '-')}"
        values = click.Choice(choice.values)
        command = click.option(flag, type=values, default=choice.default, show_default=True, help=choice.help)(command)
    return command


def working(command: Command) -> Command:
    """The options that decide where the work is done."""
    jobs = click.option("--jobs", type=click.IntRange(min=1), help="Worker processes. Default: one for each core.")
    cluster = click.option("--scheduler", metavar="ADDRESS", help="Work on the Dask cluster with this scheduler.")
    return jobs(cluster(command))
