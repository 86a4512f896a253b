"""What falls due, for the pages and the API."""

from datetime import date

from tankcert.office.settings import Settings
from tankcert.scans.due_lists import DueFilter, DueList, due_list


def falling_due(settings: Settings, today: date, wanted: DueFilter) -> DueList:
    with settings.open_register() as register:
        return due_list(register, today, wanted)
