"""The command `certify`, and the commands under `certificates` that look up and revoke."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any

import click

import tankcert
from tankcert.api.arguments import register_path
from tankcert.cli import output, parameters
from tankcert.cli.help import TaskGroup
from tankcert.common import display
from tankcert.common.results import Verdict
from tankcert.common.safe_files import replacing
from tankcert.documents import overview, terminal

_OUTCOMES = ("issued", "unchanged", "findings", "refused", "failed")


@click.command()
@parameters.paths
@click.option("--out", required=True, type=parameters.FOLDER, help="Folder for the certificates and findings reports.")
@parameters.register
@parameters.issuer
@parameters.output_format()
@parameters.judging
@parameters.workers
@click.option("--by", metavar="NAME", help="The approver who issues them. It is printed on each new certificate.")
@click.option(
    "--renew", is_flag=True, help="Issue a new certificate even if nothing has changed, or the last one was revoked."
)
@click.option(
    "--change-issuer", is_flag=True, help="Sign with a different name or key, and replace the current certificates."
)
@parameters.trust_clock
def certify(paths: tuple[str, ...], out: Path, output_format: str, **options: Any) -> int:
    """Issue a certificate for each compliant asset.

    Each other asset gets a findings report.
    """
    with output.progress_bar() as progress:
        done = tankcert.certify(paths, out, progress=progress, ask_passphrase=output.passphrase_prompt(), **options)
    if output_format == "json":
        output.print_result(assets=[_as_json(each) for each in done])
    else:
        output.print_lines(_certify_lines(done, out))
    statuses = [{"refused": 1, "failed": 3}.get(each.outcome, 0) for each in done]
    statuses += [2 for each in done if each.files_in_use]
    return max([output.exit_status_of(each.assessment for each in done), *statuses])


def _as_json(certification: tankcert.Certification) -> dict[str, Any]:
    return certification.assessment.to_dict() | {
        "outcome": certification.outcome,
        "certificate": certification.certificate and asdict(certification.certificate),
        "files": certification.files,
        "remarks": certification.remarks,
        "files_in_use": certification.files_in_use,
    }


def _certify_lines(done: Sequence[tankcert.Certification], out: Path) -> Iterator[str]:
    uncertified = [each.assessment for each in done if each.certificate is None]
    yield from map(
        overview.cause_line, overview.shared_causes(a for a in uncertified if a.verdict is not Verdict.COMPLIANT)
    )
    width = min(max((len(each.assessment.id) for each in done), default=0), 30)
    for each in sorted(done, key=lambda each: each.assessment.id):
        if each.certificate or each.remarks:
            what = f"certificate {each.certificate.number} {each.outcome}" if each.certificate else "no certificate"
            about = f"{each.assessment.id.ljust(width)}  {what}{f': {each.files[-1].name}' if each.files else ''}"
            yield f"{terminal.verdict_text(each.assessment.verdict, 13)}  {display.printable(about)}"
            yield from (f"    {display.printable(text)}" for text in (*each.assessment.warnings, *each.remarks))
            yield from terminal.not_assessed_lines(each.assessment, 4)
    counts = Counter(each.outcome for each in done)
    tally = ", ".join(_outcome_count(counts[outcome], outcome) for outcome in _OUTCOMES if counts[outcome])
    yield f"\n{tally or 'Nothing'}, in {out}."


def _outcome_count(count: int, outcome: str) -> str:
    return display.counted(count, "findings report") if outcome == "findings" else f"{count:,} {outcome}"


@click.group(cls=TaskGroup)
def certificates() -> None:
    """Look up, endorse, suspend and revoke certificates."""


@certificates.command("list")
@parameters.register
@click.option("--asset", help="Only the certificates of this asset.")
@parameters.output_format()
def list_certificates(output_format: str, **options: Any) -> None:
    """List certificates, oldest first."""
    found = tankcert.list_certificates(**options)
    if output_format == "json":
        output.print_result(certificates=[asdict(each) for each in found])
    else:
        rows = ((c.number, c.asset, c.status, str(c.issued), str(c.expires), c.reason) for c in found)
        output.print_lines(
            terminal.table(("Number", "Asset", "Status", "Issued", "Valid until", _reason_title(found)), rows)
        )


def _reason_title(found: Sequence[tankcert.Certificate]) -> str:
    return "Ended or suspended" if any(each.status == "suspended" for each in found) else "Ended"


@certificates.command()
@click.argument("number")
@parameters.register
@click.option("--out", type=parameters.FILE, help="Write the register's copy to this .pdf or .html file.")
@parameters.output_format()
def show(number: str, output_format: str, **options: Any) -> None:
    """Show what the register holds about one certificate."""
    found = asdict(tankcert.get_certificate(number, **options))
    if output_format == "json":
        output.print_result(**found)
    else:
        output.print_lines(
            display.printable(f"{name.replace('_', ' '):20}{value}") for name, value in found.items() if value
        )


@certificates.command()
@click.argument("numbers", nargs=-1)
@click.option("--out", required=True, type=parameters.FILE, help="The zip file to write.")
@click.option("--asset", "assets", multiple=True, help="This asset's latest certificate. Repeat it for several.")
@click.option("--owner", help="The latest certificates of this owner's assets, as last scanned.")
@click.option("--site", help="The latest certificates of this site or ship, as last scanned.")
@parameters.register
def download(
    numbers: tuple[str, ...], out: Path, assets: tuple[str, ...], register: Path | None, **filters: str | None
) -> None:
    """Write certificates to one zip file, with an index.

    If you choose none, it holds the latest certificate of each asset.
    """
    from tankcert.services import certificate_archive
    from tankcert.services.filters import AssetFilter
    from tankcert.services.fleet import FleetReader
    from tankcert.services.settings import Settings

    if out.suffix.lower() != ".zip":
        raise click.BadParameter("the file's name must end in .zip", param_hint="--out")
    settings, is_filtered = Settings([], register_path(register), Path()), any(filters.values())
    names = FleetReader(settings).latest().names(AssetFilter.of(filters)) if is_filtered else []
    with settings.open_register() as opened:
        certified = dict.fromkeys(each.asset for each in opened.certificates.listed(date.today()))
        if missing := [asset for asset in assets if asset not in certified]:
            raise tankcert.TankcertError(f'the register has no certificate for the asset "{missing[0]}"')
        chosen = [opened.certificates.numbered(number, date.today()) for number in numbers]
        chosen += certificate_archive.latest_of(
            opened, [*assets, *names] if numbers or assets or is_filtered else certified
        )
        with replacing(out) as scratch, scratch.open("wb") as file:
            notes = certificate_archive.write_archive(opened, chosen, file)
    output.print_lines(display.printable(f"{number}: {note}") for number, note in notes)
    click.echo(f"Wrote {out}. Its index lists {display.counted(len(set(chosen)), 'certificate')}.")


@certificates.command()
@click.argument("number")
@click.option("--reason", required=True, help="The reason. Everyone who verifies the certificate sees it.")
@parameters.register
def revoke(number: str, reason: str, register: Path | None) -> None:
    """Revoke a certificate. This cannot be undone."""
    found = tankcert.revoke(number, reason, register=register)
    click.echo(display.printable(f"Certificate {found.number} for {found.asset} was revoked {found.reason}"))


@certificates.command()
@parameters.register
def keys(register: Path | None) -> None:
    """Print the public part of each signing key.

    Give this text to others, who can use it with verify --trust.
    """
    click.echo(tankcert.public_keys(register=register), nl=False)


COMMANDS = (certify, certificates)
