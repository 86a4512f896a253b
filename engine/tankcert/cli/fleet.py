"""The commands `overview` and `assets`, which show the fleet as it was last scanned."""

from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import Any

import click

from tankcert.api.arguments import register_path
from tankcert.cli import output, parameters
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Verdict
from tankcert.common.safe_files import csv_bytes
from tankcert.documents import terminal
from tankcert.documents.columns import grid
from tankcert.methods.listing import METHODS
from tankcert.register.indexed_assets import EXPIRING_DAYS, OverviewMetric
from tankcert.scans.overview import Overview
from tankcert.scans.reports import tables
from tankcert.scans.reports.change_text import run_name
from tankcert.scans.reports.overview_tables import overview_tables
from tankcert.services.filters import CERTIFICATE_CHOICES, NOBODY, PROTECTION_CHOICES, SORTS, AssetFilter
from tankcert.services.fleet import Fleet, FleetReader
from tankcert.services.results import results_of
from tankcert.services.settings import Settings


def _last_scanned_fleet(register: Path | None) -> tuple[Settings, Fleet]:
    settings = Settings([], register_path(register), Path())
    fleet = FleetReader(settings).latest()
    if fleet.run is None:
        raise TankcertError(f"{settings.register}: nothing has been scanned yet; run tankcert scan first")
    return settings, fleet


@click.command()
@click.option(
    "--most", type=click.IntRange(1, 10**6), default=10, show_default=True, help="How many rows each table has."
)
@parameters.register
@parameters.output_format()
def overview(most: int, register: Path | None, output_format: str) -> None:
    """Show how much of the fleet is protected.

    It also shows the trend and the worst sites, as of the last scan.
    """
    found = _last_scanned_fleet(register)[1].overview(most)
    assert found is not None
    if output_format == "json":
        output.print_result(**found.to_dict())
    else:
        output.print_lines(_overview_lines(found, most))


def _overview_lines(found: Overview, most: int) -> Iterator[str]:
    yield f"The fleet in {run_name(found.run)}: {terminal.tally(found.run.counts)}"
    overdue = {"action": found.deadlines.actions_overdue, "service job": found.deadlines.services_overdue}
    coming = {
        "certificate": found.figures[OverviewMetric.EXPIRING],
        "acceptance": found.figures[OverviewMetric.ACCEPTANCE_ENDING],
        "service job": found.deadlines.services_coming,
    }
    for title, counts in (("Overdue", overdue), (f"Due within {EXPIRING_DAYS} days", coming)):
        yield f"{title}: {', '.join(display.counted(count, noun) for noun, count in counts.items())}."
    for table in overview_tables(found):
        titles, *rows = grid(table.columns, table.rows[:most])
        yield from ("", click.style(table.title, bold=True), terminal.wrapped(table.note))
        yield from terminal.table(titles, rows, indent=2)


@click.command()
@click.option("--words", help="Search the id, owner, site, file and what is wrong.")
@click.option("--verdict", type=click.Choice([each.value for each in Verdict]), help="Only assets with this verdict.")
@click.option("--kind", type=click.Choice([*METHODS, "unreadable"]), help="Only this kind of asset.")
@click.option(
    "--protection", type=click.Choice(list(PROTECTION_CHOICES)), help="Only assets in this state of protection."
)
@click.option(
    "--certificate",
    type=click.Choice(list(CERTIFICATE_CHOICES)),
    help="Only assets whose certificate is in this state.",
)
@click.option("--owner", help="The owner's whole name.")
@click.option("--site", help="The whole name of a site or a ship.")
@click.option("--model", help="The id of a model.")
@click.option("--product", help="A tank's product, or one of a ship's cargoes.")
@click.option("--cause", help="A cause, as the overview names it.")
@click.option("--assignee", help=f"Who has the asset's open action, or {NOBODY} for nobody.")
@click.option(
    "--open-before", type=parameters.DATE, metavar="DATE", help="A finding has been open since before this day."
)
@click.option("--expires-before", type=parameters.DATE, metavar="DATE", help="The certificate expires before this day.")
@click.option(
    "--sort",
    type=click.Choice(SORTS),
    metavar="COLUMN",
    help=f"One of {', '.join(SORTS[::2])}. Put a minus before it to reverse the order. Default: the most urgent first.",
)
@parameters.register
@parameters.output_format("csv")
def assets(sort: str | None, register: Path | None, output_format: str, **filters: Any) -> None:
    """List the assets of the last scan, one row for each."""
    settings, fleet = _last_scanned_fleet(register)
    asset_filter = AssetFilter.of(
        {name: each.date() if isinstance(each, datetime) else each for name, each in filters.items()}
    )
    names = fleet.names(asset_filter, sort or "")
    if output_format == "json":
        output.print_result(run=fleet.run and fleet.run.to_dict(), assets=results_of(settings, fleet, names))
    elif output_format == "csv":
        click.echo(csv_bytes(grid(tables.ASSETS_TO_DOWNLOAD, fleet.rows(names))), nl=False)
    else:
        titles, *rows = grid(tables.ASSETS_IN_TERMINAL, fleet.rows(names))
        output.print_lines([*(terminal.table(titles, rows) if rows else ()), f"{display.counted(len(rows), 'asset')}."])


COMMANDS = (overview, assets)
