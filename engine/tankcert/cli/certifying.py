"""certify and certificates."""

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
@parameters.working
@click.option("--by", metavar="NAME", help="The approver who issues them. It is printed on each new certificate.")
@click.option("--renew", is_flag=True, help="Issue anew even where an unchanged certificate stands or was revoked.")
@click.option(
    "--change-issuer", is_flag=True, help="Sign under another name or key than before, and replace what stands."
)
@parameters.trust_clock
def certify(paths: tuple[str, ...], out: Path, form: str, **options: Any) -> int:
    """Issue a certificate for each compliant asset, and write a findings report for each other one."""
    with output.progress_bar() as progress:
        done = tankcert.certify(paths, out, progress=progress, ask_passphrase=output.passphrase_prompt(), **options)
    if form == "json":
        documents = (
            {
                "outcome": c.outcome,
                "certificate": c.certificate and asdict(c.certificate),
                "files": c.files,
                "remarks": c.remarks,
                "files_in_use": c.files_in_use,
            }
            for c in done
        )
        assets = [c.assessment.to_dict() | more for c, more in zip(done, documents, strict=True)]
        output.say_result(assets=assets)
    else:
        output.say(_certify_lines(done, out))
    troubles = [{"refused": 1, "failed": 3}.get(each.outcome, 0) for each in done]
    troubles += [2 for each in done if each.files_in_use]
    return max([output.status_of(each.assessment for each in done), *troubles])


def _certify_lines(done: Sequence[tankcert.Certification], out: Path) -> Iterator[str]:
    held_back = [each.assessment for each in done if each.certificate is None]
    yield from map(overview.entry_line, overview.entries_of(a for a in held_back if a.verdict is not Verdict.COMPLIANT))
    width = min(max((len(each.assessment.id) for each in done), default=0), 30)
    for each in sorted(done, key=lambda each: each.assessment.id):
        if each.certificate or each.remarks:
            what = f"certificate {each.certificate.number} {each.outcome}" if each.certificate else "no certificate"
            about = f"{each.assessment.id.ljust(width)}  {what}{f': {each.files[-1].name}' if each.files else ''}"
            yield f"{terminal.verdict_text(each.assessment.verdict, 13)}  {display.printable(about)}"
            yield from (f"    {display.printable(text)}" for text in (*each.assessment.warnings, *each.remarks))
            yield from terminal.not_assessed_lines(each.assessment, 4)
    counts = Counter(each.outcome for each in done)
    tally = ", ".join(_counted(counts[outcome], outcome) for outcome in _OUTCOMES if counts[outcome])
    yield f"\n{tally or 'Nothing'}, in {out}."


def _counted(count: int, outcome: str) -> str:
    return display.counted(count, "findings report") if outcome == "findings" else f"{count:,} {outcome}"


@click.group()
def certificates() -> None:
    """Look up, endorse, suspend and revoke the register's certificates."""


@certificates.command("list")
@parameters.register
@click.option("--asset", help="Only this asset's.")
@parameters.output_format()
def list_certificates(form: str, **options: Any) -> None:
    """List certificates, oldest first."""
    found = tankcert.list_certificates(**options)
    if form == "json":
        output.say_result(certificates=[asdict(each) for each in found])
    else:
        rows = ((c.number, c.asset, c.status, str(c.issued), str(c.expires), c.reason) for c in found)
        output.say(terminal.table(("Number", "Asset", "Status", "Issued", "Valid until", _reason_title(found)), rows))


def _reason_title(found: Sequence[tankcert.Certificate]) -> str:
    return "Ended or suspended" if any(each.status == "suspended" for each in found) else "Ended"


@certificates.command()
@click.argument("number")
@parameters.register
@click.option("--out", type=parameters.FILE, help="Write the register's copy to this .pdf or .html file.")
@parameters.output_format()
def show(number: str, form: str, **options: Any) -> None:
    """Show one certificate's entry."""
    found = asdict(tankcert.get_certificate(number, **options))
    if form == "json":
        output.say_result(**found)
    else:
        output.say(display.printable(f"{name.replace('_', ' '):20}{value}") for name, value in found.items() if value)


@certificates.command()
@click.argument("numbers", nargs=-1)
@click.option("--out", required=True, type=parameters.FILE, help="The zip file to write.")
@click.option("--asset", "assets", multiple=True, help="This asset's latest certificate. May be given again.")
@click.option("--owner", help="The latest certificates of this owner's assets, as last scanned.")
@click.option("--site", help="The same for a site or a ship.")
@parameters.register
def download(
    numbers: tuple[str, ...], out: Path, assets: tuple[str, ...], register: Path | None, **wanted: str | None
) -> None:
    """Write certificates to one zip file, with an index. By default, each asset's latest."""
    from tankcert.services import certificate_archive
    from tankcert.services.filters import AssetFilter
    from tankcert.services.fleet import FleetReader
    from tankcert.services.settings import Settings

    if out.suffix.lower() != ".zip":
        raise click.BadParameter("the file's name must end in .zip", param_hint="--out")
    settings, is_filtered = Settings([], register_path(register), Path()), any(wanted.values())
    names = FleetReader(settings).latest().names(AssetFilter.of(wanted)) if is_filtered else []
    with settings.open_register() as opened:
        certified = dict.fromkeys(each.asset for each in opened.certificates.listed(date.today()))
        if lacking := [asset for asset in assets if asset not in certified]:
            raise tankcert.TankcertError(f'the register has no certificate for the asset "{lacking[0]}"')
        chosen = [opened.certificates.numbered(number, date.today()) for number in numbers]
        chosen += certificate_archive.latest_of(
            opened, [*assets, *names] if numbers or assets or is_filtered else certified
        )
        with replacing(out) as scratch, scratch.open("wb") as file:
            noted = certificate_archive.write_archive(opened, chosen, file)
    output.say(display.printable(f"{number}: {note}") for number, note in noted)
    click.echo(f"Wrote {out}. Its index lists {display.counted(len(set(chosen)), 'certificate')}.")


@certificates.command()
@click.argument("number")
@click.option("--reason", required=True, help="Why. verify shows it.")
@parameters.register
def revoke(number: str, reason: str, register: Path | None) -> None:
    """Revoke a certificate for good."""
    found = tankcert.revoke(number, reason, register=register)
    click.echo(display.printable(f"Certificate {found.number} for {found.asset} was revoked {found.reason}"))


@certificates.command()
@parameters.register
def keys(register: Path | None) -> None:
    """Print the public certificates of the register's signing keys, for others to trust."""
    click.echo(tankcert.public_keys(register=register), nl=False)


COMMANDS = (certify, certificates)
