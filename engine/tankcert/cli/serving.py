"""The web application, and its accounts."""

import getpass
import sys
from pathlib import Path
from typing import Unpack

import click

from tankcert.api.arguments import existing, issuer_path, register_path
from tankcert.api.judging import Judging
from tankcert.cli import output, parameters
from tankcert.documents import terminal
from tankcert.documents.issuer import read_issuer
from tankcert.register.accounts_database import open_accounts_database
from tankcert.services import people
from tankcert.services.settings import Settings

_ROLE = click.Choice(["viewer", "engineer", "approver"])
_OWNER = click.option(
    "--owner", "owners", multiple=True, metavar="NAME", help="Limit the account to this owner's assets. Repeatable."
)


@click.command()
@click.argument("paths", metavar="PATH...", nargs=-1, type=click.Path(readable=False))
@parameters.register
@click.option("--host", default="127.0.0.1", show_default=True, help="Beyond this machine it needs accounts.")
@click.option("--port", type=click.IntRange(0, 65535), default=8829, show_default=True, help="0 takes a free one.")
@click.option("--public-only", is_flag=True, help="Serve only the verification of certificates, read-only.")
@click.option(
    "--public-rate",
    type=click.IntRange(1),
    default=600,
    show_default=True,
    help="Verifications a minute from one address. A twentieth as many PDFs.",
)
@click.option("--name", "names", multiple=True, help="A host name by which others reach the server.")
@click.option("--behind-proxy", is_flag=True, help="A reverse proxy with TLS stands in front.")
@click.option("--no-browser", is_flag=True, help="Only print the link.")
@click.option("--out", type=parameters.FOLDER, help="For reports and certificates. Default: beside the register.")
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
    """Open the fleet in a browser. With no PATH, the records are in the folder tankcert-records."""
    from tankcert.web import serving

    where = register_path(register)
    if public_only:
        settings = Settings([], where, where.parent)
    else:
        if not paths:
            (folder := where.with_name("tankcert-records")).mkdir(parents=True, exist_ok=True)
            paths = (str(folder),)
        signs_as = issuer_path(issuer, None)
        out = out or where.with_name("tankcert-out")
        settings = Settings(existing(list(paths)), where, out, str(signs_as) if signs_as else None, judging)
        read_issuer(settings.issuer_in_force)  # a fault in it is told now, and not at the first certificate
        settings.options  # noqa: B018 (the same for a fault in a rule pack)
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


@click.group()
def accounts() -> None:
    """Keep the accounts of a team that uses tankcert serve."""


def _password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    return sys.stdin.readline().rstrip("\r\n")


def _operator() -> str:
    return f"{getpass.getuser()} (command line)"


@accounts.command()
@click.argument("name")
@click.option("--role", type=_ROLE, required=True)
@_OWNER
@parameters.register
def add(name: str, role: str, owners: tuple[str, ...], register: Path | None) -> None:
    """Add an account. NAME is printed on its decisions. The password is asked for, or read from standard input."""
    people.add_account(register_path(register), _operator(), name, role, _password(), owners)


@accounts.command()
@click.argument("name")
@click.option("--role", type=_ROLE)
@click.option("--password", is_flag=True, help="Set a new password.")
@click.option("--close/--open", "closed", default=None, help="A closed account cannot sign in.")
@_OWNER
@click.option("--all-owners", is_flag=True, help="Lift the limit to some owners.")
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
    """Change an account, and end its sessions. The owners that are given replace those that it had."""
    if owners and all_owners:
        raise click.UsageError("Give either --owner or --all-owners.")
    limit = owners if owners or all_owners else None
    new = _password() if password else None
    people.change_account(
        register_path(register), _operator(), name, role=role, password=new, closed=closed, owners=limit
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
    output.say(terminal.table(("Name", "Role", "Sees"), rows))


COMMANDS = (serve, accounts)
