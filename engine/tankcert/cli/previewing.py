"""The command `preview`."""

from collections.abc import Iterator
from typing import Any

import click

import tankcert
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.documents import terminal
from tankcert.scans.effects import Effects


@click.command()
@parameters.paths
@click.option(
    "--with",
    "with_records",
    multiple=True,
    type=parameters.UNCHECKED_PATH,
    metavar="FILE",
    help="Records that replace those with the same id.",
)
@click.option(
    "--with-rules",
    multiple=True,
    type=parameters.UNCHECKED_PATH,
    metavar="PACK",
    help="A rule pack to add. It replaces one with the same id.",
)
@parameters.register
@parameters.output_format()
@parameters.judging
def preview(paths: tuple[str, ...], output_format: str, **options: Any) -> int:
    """Show what a change would do to the fleet.

    The change can be to a pump, a model, a cargo or a rule pack. Nothing is saved.

    The exit status is 1 if the change harms a verdict, a loading limit, a certificate or an acceptance.
    """
    with output.progress_bar() as progress:
        effects = tankcert.preview(paths, progress=progress, **options)
    if output_format == "json":
        output.print_result(**effects.to_dict())
    else:
        output.print_lines(_lines(effects))
    if any(asset.is_unknown for asset in effects.assets):
        return 3
    return int(any(group.is_adverse for group, _ in effects.counts))


def _lines(effects: Effects) -> Iterator[str]:
    yield terminal.wrapped(f"{effects.headline} Nothing was saved.")
    yield from (f"  {group.title}: {count:,}" for group, count in effects.counts)
    if not effects.has_register:
        yield "Certificates, acceptances and earlier records were not looked at. Name the register with --register."
    for asset in effects.assets:
        absent = "not known" if asset.is_unknown else "not in the fleet"
        before = terminal.verdict_text(asset.before) if asset.before else absent
        after = terminal.verdict_with_note(asset.after, asset.not_assessed) if asset.after else absent
        yield ""
        change = f"stays {after}" if asset.after and asset.before is asset.after else f"{before} → {after}"
        yield f"{display.printable(asset.id)}: {change}"
        texts = [asset.reason, *(each.text for each in asset.limits)]
        texts += [asset.certificate.text if asset.certificate else "", *(each.text for each in asset.lapses)]
        yield from (terminal.wrapped(text, 2) for text in texts if text)
        yield from terminal.not_assessed_list(asset.not_assessed)


COMMANDS = (preview,)
