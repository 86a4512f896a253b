"""The command `verify`."""

from collections.abc import Iterator
from dataclasses import asdict
from datetime import datetime
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.documents import terminal
from tankcert.records.file_discovery import READABLE

_REPEAT_FLEET = "if it holds records, put --fleet before it too"


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=click.Path(path_type=Path))
@parameters.register
@click.option("--trust", multiple=True, type=parameters.FILE, help="Also trust this X.509 certificate (PEM or DER).")
@click.option(
    "--fleet",
    multiple=True,
    type=parameters.UNCHECKED_PATH,
    metavar="PATH",
    help="Today's records, to see whether the certificate is stale. Repeat it for each path.",
)
@parameters.user_rules
@click.option("--on", type=parameters.DATE, help="Check the dates as if today were this day.")
@parameters.output_format()
def verify(files: tuple[Path, ...], output_format: str, on: datetime | None, **options: Any) -> int:
    """Check that certificates are genuine and still valid.

    Give PDF files, or a folder of them. The exit status is 0 only if every required check was made and passed.
    """
    pdfs = [pdf for file in files for pdf in _certificates_at(file, with_fleet=bool(options["fleet"]))]
    results = [(file, tankcert.verify(file, on=on.date() if on else None, **options)) for file in pdfs]
    valid = all(found.valid for _, found in results)
    if output_format == "json":
        each = [{"file": file, "valid": found.valid, **asdict(found)} for file, found in results]
        output.print_result(valid=valid, verifications=each)
    else:
        output.print_lines(line for file, found in results for line in _verify_lines(file, found))
    return int(not valid)


def _certificates_at(path: Path, *, with_fleet: bool) -> list[Path]:
    if path.is_dir():
        # Files are chosen by name, so that a certificate whose signature was removed is reported and not skipped.
        pdfs = [each for each in path.iterdir() if each.suffix.lower() == ".pdf"]
        if found := sorted(each for each in pdfs if not each.name.endswith("_findings.pdf")):
            return found
        hint = _REPEAT_FLEET if with_fleet else "a findings report is not one"
        raise TankcertError(f"{path}: holds no certificate; {hint}")
    # A file of records without its own --fleet would be left out, and a valid certificate would then look stale.
    if with_fleet and path.suffix.lower() in READABLE:
        raise TankcertError(f"{path}: is not a certificate; {_REPEAT_FLEET}")
    return [path]


def _headline(found: tankcert.Verification) -> tuple[str, str]:
    """Return the overall answer, and its colour."""
    failed = [check for check in found.checks if check.result == "failed"]
    if found.valid:
        return "VALID", "green"
    if not failed:
        return "NOT CONFIRMED", "yellow"
    if found.suspended and found.genuine:
        return "SUSPENDED", "red"
    return ("STALE", "yellow") if found.stale and len(failed) == 1 else ("NOT VALID", "red")


def _genuine_and_current_text(found: tankcert.Verification) -> str:
    words = {True: "yes", False: "no", None: "not confirmed"}
    earlier = ", issued under earlier rules or data" if found.earlier_rules else ""
    current = "" if found.genuine is False else f" Current: {words[found.current]}."
    return f"Genuine: {words[found.genuine]}{earlier}.{current}"


def _verify_lines(file: Path, found: tankcert.Verification) -> Iterator[str]:
    word, colour = _headline(found)
    about = f"certificate {found.number} for {found.asset}" if found.number else str(file)
    about = display.with_note(about, display.not_assessed_note(found.not_assessed))
    yield f"{click.style(word, fg=colour, bold=True)}  {display.printable(about)}"
    yield terminal.wrapped(_genuine_and_current_text(found), 2)
    yield from terminal.not_assessed_list(found.not_assessed)
    yield from (
        terminal.wrapped(f"{check.result.upper():8}  {check.name}: {check.detail}", 2) for check in found.checks
    )
    for each in found.endorsements:
        dates = f" (surveyed on {each.surveyed}, endorsed on {each.endorsed})" if each.endorsed else ""
        yield terminal.wrapped(f"Annual survey, {each.opens} to {each.closes}: {each.state}{dates}.", 2)


COMMANDS = (verify,)
