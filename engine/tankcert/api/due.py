"""The public functions on what falls due."""

from datetime import date, datetime
from pathlib import Path

from tankcert.api.arguments import register_path
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import csv_bytes, write_whole
from tankcert.documents.columns import grid
from tankcert.documents.report_workbook import workbook_bytes
from tankcert.records.reading import StrPath
from tankcert.register.opening import open_register
from tankcert.scans.due_calendar import calendar_bytes
from tankcert.scans.due_dates import DEFAULT_DAYS_AHEAD, DUE_KINDS, DUE_STATES, days_ahead
from tankcert.scans.due_lists import DueFilter, DueList, due_list


def list_due(
    within: int = DEFAULT_DAYS_AHEAD,
    *,
    kind: str = "",
    state: str = "",
    site: str = "",
    owner: str = "",
    person: str = "",
    register: StrPath | None = None,
) -> DueList:
    """List the service jobs, surveys, expiries and actions that are overdue or will soon be due.

    The service dates are those that the last scan found.

    Args:
        within: How many days to look ahead.
        kind: List only one kind: `service`, `certificate`, `acceptance` or `action`.
        state: List only one state: `overdue`, `coming`, `date in the future` or `not recorded`.
        site: List only the items of this site or ship.
        owner: List only the items of this owner.
        person: List only the items of this person.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        What is due, and what the list cannot show.

    Raises:
        TankcertError: If `within` is negative, `kind` or `state` is not allowed, or the register cannot be opened.
    """
    if within < 0:
        raise TankcertError(f"the number of days to look ahead must be at least 0, not {within}")
    for name, value, allowed in (("kind", kind, DUE_KINDS), ("state", state, DUE_STATES)):
        if value and value not in allowed:
            raise TankcertError(f'the {name} "{value}" is not one of: {", ".join(allowed)}')
    today = date.today()
    wanted = DueFilter(days_ahead(today, within), None, kind, state, site, owner, person)
    with open_register(register_path(register)) as opened:
        return due_list(opened, today, wanted)


def write_due_list(found: DueList, out: Path) -> None:
    """Write the list as a workbook, a CSV file or a calendar file, according to the suffix of `out`."""
    match out.suffix.lower():
        case ".xlsx":
            content = workbook_bytes([found.table])
        case ".csv":
            content = csv_bytes(grid(found.table.columns, found.items))
        case ".ics":
            content = calendar_bytes(found.items, datetime.now().astimezone())
        case _:
            raise TankcertError(f"{out}: the file's name must end in .xlsx, .csv or .ics")
    out.parent.mkdir(parents=True, exist_ok=True)
    write_whole(out, content)
