"""Lists what falls due, for the pages and the API."""

from datetime import date

from tankcert.scans.due_dates import DueItem, items_of_asset
from tankcert.scans.due_lists import DueFilter, DueList, due_list
from tankcert.services.settings import Settings


def falling_due(settings: Settings, today: date, wanted: DueFilter) -> DueList:
    with settings.open_register() as register:
        return due_list(register, today, wanted)


def falling_due_for(settings: Settings, asset: str, today: date) -> list[DueItem]:
    with settings.open_register() as register:
        return items_of_asset(register, asset, today)
