"""The command `serve`, and the commands under `accounts`."""

import getpass
import sys
from pathlib import Path
from typing import Unpack

import click

from tankcert.api.arguments import issuer_path, register_path, require_existing
from tankcert.api.judging import Judging
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.documents import terminal
from tankcert.documents.issuer import read_issuer
from tankcert.register.accounts_database import open_accounts_database
from tankcert.services import people
from tankcert.services.settings import Settings

_ROLE = click.Choice(["viewer", "engineer", "approver"])
_owner_option = click.option(
    "--owner",
    "owners",
    multiple=True,
    metavar="NAME",
    help="Limit the account to this owner's assets. Repeat it for several.",
)


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, type=parameters.UNCHECKED_PATH)
@parameters.register
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    help="The address to listen on. To serve other computers, add an account first.",
)
@click.option(
    "--port",
    type=click.IntRange(0, 65535),
    default=8829,
    show_default=True,
    help="The port to listen on. 0 chooses a free one.",
)
@click.option("--public-only", is_flag=True, help="Serve only the verification of certificates, read-only.")
@click.option(
    "--public-rate",
    type=click.IntRange(1),
    default=600,
    show_default=True,
    help="The most verifications a minute from one address. For PDFs, the limit is this number divided by 20.",
)
@click.option("--name", "names", multiple=True, help="A host name by which others reach the server.")
@click.option("--behind-proxy", is_flag=True, help="The server is behind a reverse proxy that provides TLS.")
@click.option("--no-browser", is_flag=True, help="Print the link, and do not open a browser.")
@click.option(
    "--out", type=parameters.FOLDER, help="Folder for reports and certificates. Default: beside the register."
)
@parameters.issuer
@parameters.judging
def serve(
    paths: tuple[str, ...],
    register: Path | None,
    host: str,
    port: int,
    public_only: bool,
    public_rate: int,
    names: tuple[str, ...],
    behind_proxy: bool,
    no_browser: bool,
    out: Path | None,
    issuer: Path | None,
    **judging: Unpack[Judging],
) -> None:
    """Start the web application, and open it in a browser.

    If you give no PATH, the records are in the folder tankcert-records.
    """
    from tankcert.web import serving

    register_file = register_path(register)
    if public_only:
        settings = Settings([], register_file, register_file.parent)
    else:
        if not paths:
            (folder := register_file.with_name("tankcert-records")).mkdir(parents=True, exist_ok=True)
            paths = (str(folder),)
        issuer_file = issuer_path(issuer, None)
        out = out or register_file.with_name("tankcert-out")
        settings = Settings(
            require_existing(list(paths)), register_file, out, str(issuer_file) if issuer_file else None, judging
        )
        # Read the issuer's settings and the rule packs now, so that an error in them is reported at the start.
        read_issuer(settings.issuer_in_force)
        settings.options  # noqa: B018
    serving.serve(
        settings,
        host,
        port,
        public_only=public_only,
        public_rate=public_rate,
        names=names,
        behind_proxy=behind_proxy,
        open_browser=not no_browser,
        say=click.echo,
    )


@click.group(cls=TaskGroup)
def accounts() -> None:
    """Manage the accounts of the web application."""


def _read_password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().rstrip("\r\n")


def _operator() -> str:
    """Return the name under which this user's changes are logged."""
    return f"{getpass.getuser()} (command line)"


@accounts.command()
@click.argument("name")
@click.option("--role", type=_ROLE, required=True, help="What the account may do.")
@_owner_option
@parameters.register
def add(name: str, role: str, owners: tuple[str, ...], register: Path | None) -> None:
    """Add an account.

    NAME is printed on its decisions. The command asks for the password, or reads it from standard input.
    """
    people.add_account(register_path(register), _operator(), name, role, _read_password(), owners)


@accounts.command()
@click.argument("name")
@click.option("--role", type=_ROLE, help="The new role.")
@click.option("--password", is_flag=True, help="Set a new password.")
@click.option("--close/--open", "closed", default=None, help="A closed account cannot sign in.")
@_owner_option
@click.option("--all-owners", is_flag=True, help="Let the account see the assets of all owners.")
@parameters.register
def change(
    name: str,
    role: str | None,
    password: bool,
    closed: bool | None,
    owners: tuple[str, ...],
    all_owners: bool,
    register: Path | None,
) -> None:
    """Change an account, and sign it out everywhere.

    The owners that you give replace those that it had.
    """
    if owners and all_owners:
        raise click.UsageError("Give either --owner or --all-owners.")
    limit = owners if owners or all_owners else None
    new_password = _read_password() if password else None
    people.change_account(
        register_path(register), _operator(), name, role=role, password=new_password, closed=closed, owners=limit
    )


@accounts.command("list")
@parameters.register
def list_accounts(register: Path | None) -> None:
    """List the accounts."""
    with open_accounts_database(register_path(register)) as accounts_db:
        rows = [
            (each.name, "closed" if each.closed else each.role, people.limit_text(each.owners))
            for each in accounts_db.accounts.listed()
        ]
    output.print_lines(terminal.table(("Name", "Role", "Sees"), rows))


COMMANDS = (serve, accounts)
