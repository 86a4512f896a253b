"""Tables as files to save."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

from flask import Response, request, send_file

from tankcert.common.safe_files import csv_bytes
from tankcert.documents.columns import TitledTable, grid
from tankcert.documents.report_workbook import workbook_bytes

_WORKBOOK = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def is_download() -> bool:
    """Return whether the address asks for the list as a file, as the buttons of `parts.save_buttons` do."""
    return request.args.get("format") in ("csv", "xlsx")


def table_file(name: str, table: TitledTable[Any], *further: TitledTable[Any]) -> Response:
    """Return a table as the file that the address asks for. A workbook also has a sheet for each further table."""
    if request.args.get("format") != "xlsx":
        return csv_file(name, grid(table.columns, table.rows))
    content = workbook_bytes([table, *further])
    return send_file(io.BytesIO(content), _WORKBOOK, as_attachment=True, download_name=f"{name}.xlsx")


def csv_file(name: str, rows: Iterable[Sequence[Any]]) -> Response:
    """Return a table as a file to save. Its first row holds the titles."""
    return send_file(io.BytesIO(csv_bytes(rows)), "text/csv", as_attachment=True, download_name=f"{name}.csv")
