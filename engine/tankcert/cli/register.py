"""The commands under `register`."""

from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.common import display


@click.group("register", cls=TaskGroup)
def register_commands() -> None:
    """Back up, check and restore the register."""


@register_commands.command()
@click.argument("file", type=parameters.FILE)
@parameters.register
def backup(file: Path, register: Path | None) -> None:
    """Copy the register to a new file.

    The accounts, the log and any signing key that tankcert made are copied too. Other commands may run meanwhile.
    """
    output.print_lines(
        display.printable(f"Wrote {each}.") for each in tankcert.back_up_register(file, register=register)
    )


@register_commands.command()
@parameters.register
@click.option("--repair-from", type=parameters.FOLDER, help="Repair damaged PDFs from the good ones in this folder.")
def check(**options: Any) -> int:
    """Check the register for damage.

    Each stored PDF and each evidence file is checked too. The exit status is 1 if something is wrong.
    """
    faults = tankcert.check_register(**options)
    output.print_lines(map(display.printable, faults or ["The register is sound."]))
    return int(bool(faults))


@register_commands.command()
@click.argument("backup", type=parameters.FILE)
@parameters.register
@click.option(
    "--certificates",
    type=parameters.FOLDER,
    help="The signed PDFs. They show which numbers were used after the backup.",
)
def restore(backup: Path, **options: Any) -> None:
    """Replace the register with a backup.

    No certificate number is used again. Revoked and suspended certificates stay revoked and suspended.
    If you have already replaced the register with an older copy, give the register itself as BACKUP.
    """
    output.print_lines(
        map(display.printable, [f"Restored from {backup}.", *tankcert.restore_register(backup, **options)])
    )


@register_commands.command("confirm-date")
@parameters.register
def confirm_date(register: Path | None) -> None:
    """Confirm that this computer's date is right.

    The register asks for this after a long pause, or after the clock was wrong.
    """
    click.echo(f"Today's date is confirmed as {tankcert.confirm_date(register=register)}.")


COMMANDS = (register_commands,)
