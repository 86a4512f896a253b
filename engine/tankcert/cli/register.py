"""register backup, check, restore and confirm-date."""

from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.cli import output, parameters
from tankcert.common import display


@click.group("register")
def register_commands() -> None:
    """Back up, check and restore the register."""


@register_commands.command()
@click.argument("file", type=parameters.FILE)
@parameters.register
def backup(file: Path, register: Path | None) -> None:
    """Copy the register to a new FILE, with its self-made key, accounts and log. Other commands may be running."""
    output.say(display.printable(f"Wrote {each}.") for each in tankcert.back_up_register(file, register=register))


@register_commands.command()
@parameters.register
@click.option("--repair-from", type=parameters.FOLDER, help="Mend damaged copies from the sound ones in this folder.")
def check(**options: Any) -> int:
    """Check the register's file, each stored PDF and each evidence file. Exits with 1 if something is wrong."""
    faults = tankcert.check_register(**options)
    output.say(map(display.printable, faults or ["The register is sound."]))
    return int(bool(faults))


@register_commands.command()
@click.argument("backup", type=parameters.FILE)
@parameters.register
@click.option("--certificates", type=parameters.FOLDER, help="The signed PDFs, which show the numbers used since.")
def restore(backup: Path, **options: Any) -> None:
    """Put a BACKUP in the register's place. No number is used again, and what was revoked or suspended stays so.

    If an older copy is in place already, give the register itself as BACKUP.
    """
    output.say(map(display.printable, [f"Restored from {backup}.", *tankcert.restore_register(backup, **options)]))


@register_commands.command("confirm-date")
@parameters.register
def confirm_date(register: Path | None) -> None:
    """Say that this machine's date is right, after a long pause or a wrong clock."""
    click.echo(f"The register takes today to be {tankcert.confirm_date(register=register)}.")


COMMANDS = (register_commands,)
