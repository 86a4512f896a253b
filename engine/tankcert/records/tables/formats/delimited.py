"""Reads CSV and TSV files as sheets."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice, takewhile
from pathlib import Path
from typing import Any

from tankcert.records.encoding import decode, is_garbled
from tankcert.records.entry import Unreadable
from tankcert.records.tables.formats.stray_quotes import StrayQuotes, has_quote_marks
from tankcert.records.tables.garbled import encoding_warning
from tankcert.records.tables.headers import matching_headers
from tankcert.records.tables.sheet import ROWS_SEARCHED, Sheet, check_extent, column_letters, spreadsheet_error

_DECLARED = re.compile(r'"?sep=(.)"?[,;\t]*(?:\r\n?|\n)', re.I)
_KEPT_AS_TEXT = re.compile(r"'([ ']*(?:[=+@\t\r-]|#[A-Z#]).*)|=\"([^\"]*)\"", re.S)
_ERROR = re.compile(r"#(N/A|REF!|VALUE!|DIV/0!|NAME\?|NUM!|NULL!)|#{4,}")
_QUOTE_ADVICE = (
    'Write the value in place of a ditto mark ("), write in for an inch mark, or save the list as an .xlsx workbook'
)


def read_delimited(file: str, content: bytes) -> Sheet:
    name = Path(file).stem
    fault = ""
    try:
        text, warning = decode(content)
    except Unreadable as error:
        # Headers are plain letters in any encoding, and show whether the file is one of the tables.
        text, warning, fault = content[:100_000].replace(b"\0", b"").decode("ascii", "ignore"), None, str(error)
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = max(",;\t|", key=lambda candidate: _known_header_count(name, text[:100_000], candidate))
    if warning or is_garbled(text):
        with suppress(csv.Error):  # it is reported when its row is reached
            warning = encoding_warning(_reader(text, delimiter, strict=False), warning or "")
    return Sheet(file, name, _rows(text, delimiter, Path(file).name), delimiter, warning or "", fault=fault)


def _reader(text: str, delimiter: str, *, strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=strict)


def _known_header_count(name: str, text: str, delimiter: str) -> int:
    """Return how many known headers a delimiter gives. A count of delimiters would be misled by decimal commas."""
    try:
        headers = delimiter in text and matching_headers(
            name, list(islice(_reader(text, delimiter, strict=False), ROWS_SEARCHED))
        )
    except csv.Error:
        return 0
    return len(headers[0].columns) if headers else 0


def _rows(text: str, delimiter: str, name: str) -> Iterator[list[Any]]:
    number = widest = 0
    # Strict reading finds a quote that never closes, but it also refuses spaces after one that does.
    text = re.sub(rf'(?<=[^"{re.escape(delimiter)}\r\n])"[ \xa0]+(?=[{re.escape(delimiter)}\r\n]|$)', '"', text)
    strays = _stray_quotes(text, delimiter) if has_quote_marks(text) else None
    try:
        for number, row in enumerate(_reader(text, delimiter, strict=True), 1):
            if strays and (column := strays.column_in(row)) is not None:
                cause = "starts with a quote mark that seems to join cells or rows, or to split a cell"
                raise Unreadable(f"{cause}. {_QUOTE_ADVICE}", f"{name}, cell {column_letters(column)}{number}")
            widest = max(widest, len(row))
            check_extent(number, widest, name)
            yield [_cell(cell) if cell[:1] in "'=#" and cell else cell for cell in row]
    except csv.Error as error:
        cause = f"is not valid CSV ({error}); check its quotes. {_QUOTE_ADVICE}"
        raise Unreadable(cause, f"{name}, row {number + 1}") from None


def _stray_quotes(text: str, delimiter: str) -> StrayQuotes:
    first_rows: list[list[str]] = []
    with suppress(csv.Error):  # it is reported when its row is reached
        first_rows.extend(islice(_reader(text, delimiter, strict=True), ROWS_SEARCHED))
    lines = text[:100_000].splitlines()
    # A line inside a quoted cell has no quote mark either, so only the lines above the first mark are sure to be rows.
    plain_lines = takewhile(lambda line: '"' not in line, lines)
    return StrayQuotes(delimiter, first_rows, has_padding=any(f"{delimiter} " in line for line in plain_lines))


def _cell(text: str) -> Any:
    if found := _KEPT_AS_TEXT.fullmatch(text):
        return found[1] or found[2]
    return spreadsheet_error(text) if _ERROR.fullmatch(text) else text
