"""The command `mail`."""

from pathlib import Path

import click

from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.documents import terminal


@click.command()
@click.argument("file", type=parameters.FILE)
@click.option("--test", "name", metavar="NAME", help="Send a test message to this person, and nothing else.")
@parameters.warning_days
@parameters.register
def mail(file: Path, name: str | None, warning_days: int, register: Path | None) -> None:
    """Try a file of mail settings.

    It prints the messages that scan --mail would send. Nothing is sent unless you add --test.
    """
    from tankcert.api.mail import preview_mail, send_test_message

    if name is not None:
        output.print_lines([f"The mail server accepted a test message for {send_test_message(file, name)}."])
        return
    messages, remarks = preview_mail(file, register, warning_days)
    for message in messages:
        output.print_lines([f"To: {message['To']}", f"Subject: {message['Subject']}", "", message.get_content()])
    output.print_lines([*map(terminal.wrapped, remarks), f"{display.counted(len(messages), 'message')} would be sent."])


COMMANDS = (mail,)
