"""Finds the quote marks in a CSV file that were not meant as quotes, such as ditto marks and inch marks.

Two of them make valid CSV: all that lies between them becomes one cell, so rows are joined or cells move to other
columns. Only the shape of the table shows this. Where a cell could be read either way, the file is refused.
"""

import re
from collections.abc import Iterable, Sequence

_LINE_BREAK = re.compile(r"\r\n?|\n")
_ENDS_IN_INCHES = re.compile(r"[\d¼-¾⅛-⅞] ?\Z")
_DECIMAL_COMMA = re.compile(r"[+-]?[\d.]+(?:,\d+)+(?:\.\d+)?")
_UNREAD_OPENING = re.compile(r'\s*=?["“„”«][^\W_][^"“”»]*')
_UNREAD_CLOSING = re.compile(r'[^"“„”«]*[^\s"“„”«]["“”»]\s*')


def has_quote_marks(text: str) -> bool:
    """Return whether a text has any quote marks. Without them, its rows need no check."""
    return any(mark in text for mark in '"“„”«')


class StrayQuotes:
    """Checks the rows of one file, in order. `first_rows` show how wide its table is."""

    def __init__(self, delimiter: str, first_rows: Iterable[Sequence[str]], *, has_padding: bool) -> None:
        """Prepare the check. `has_padding` says that the file has spaces after its delimiters."""
        self._delimiter = delimiter
        self._width = max((len(row) for row in first_rows if not _LINE_BREAK.search("".join(row))), default=0)
        # In a sentence, a space follows a comma or a semicolon. In most files none follows a delimiter.
        is_any = has_padding or delimiter not in ",;"
        self._separator = re.compile(re.escape(delimiter) + ("" if is_any else r"(?![ \r\n])"))
        self._possible_separator = re.compile(re.escape(delimiter) + ("" if is_any else "(?! )"))

    def column_in(self, row: Sequence[str]) -> int | None:
        """Return the position of the cell that starts with a stray quote mark, or None if the row has none."""
        for column, cell in enumerate(row):
            if "\n" in cell or "\r" in cell:
                is_stray = self._joins_rows(row, column)
            elif self._delimiter in cell:
                is_stray = self._joins_cells(row, column)
            else:
                is_stray = _splits_a_cell(row, column)
            if is_stray:
                return column
        self._width = max(self._width, len(row))
        return None

    def _table_width(self, row: Sequence[str]) -> int:
        return self._width if self._width > 1 else len(row)

    def _joins_rows(self, row: Sequence[str], column: int) -> bool:
        """Judge a cell with a line break. One that has swallowed the end of a row holds that row's delimiters."""
        cell, width = row[column].strip(" "), self._table_width(row)
        if cell.startswith(self._delimiter) or self._is_whole_rows(row, column, width):
            return True
        first, *later = _LINE_BREAK.split(cell)
        closes_alone = not later[-1] or later[-1].endswith(self._delimiter)
        if not first and later[-1].endswith(self._delimiter):
            return True  # both marks stand alone, as ditto marks do
        # Rows that were typed by hand may be of uneven length, so half a row's delimiters are enough.
        swallowed = len(self._separator.findall(cell))
        if not first or closes_alone or _ENDS_IN_INCHES.search(cell):
            swallowed += max(len(row) - width, 0)
        first_line_fits = column + first.rstrip(self._delimiter + " ").count(self._delimiter) < width
        holds_a_row = any(len(self._separator.findall(line)) >= width - 1 > 0 for line in later)
        return holds_a_row or (first_line_fits and 2 * swallowed >= max(min(width, len(row)) - 1, 1))

    def _is_whole_rows(self, row: Sequence[str], column: int, width: int) -> bool:
        """Return whether each line would be exactly one row of the table, if the quote marks were plain text."""
        cells = [cell.strip(" ") for cell in row]
        for i, cell in enumerate(cells):
            if i == column or cell.startswith(self._delimiter):
                cells[i] = self._possible_separator.sub("\0", cell)
        lines = _LINE_BREAK.split("\0".join(cells))
        return width > 1 and all(line.count("\0") == width - 1 for line in lines)

    def _joins_cells(self, row: Sequence[str], column: int) -> bool:
        """Judge a cell with a delimiter. One that has swallowed other cells leaves its row short."""
        cell, width = row[column].strip(" "), self._table_width(row)
        if _DECIMAL_COMMA.fullmatch(cell):
            return False
        opens_alone, closes_alone = cell.startswith(self._delimiter), cell.endswith(self._delimiter)
        closes_on_inches = bool(_ENDS_IN_INCHES.search(cell))
        if len(row) >= width:  # empty cells at the row's end may hide that it is short
            filled = max(i for i, each in enumerate(row) if each) + 1
            return opens_alone and (closes_alone or closes_on_inches) and filled + cell.count(self._delimiter) <= width
        if opens_alone or closes_alone:
            return True
        return bool(self._separator.search(cell)) and (closes_on_inches or self._is_whole_rows(row, column, width))


def _splits_a_cell(row: Sequence[str], column: int) -> bool:
    """Return whether quotes that CSV does not know, such as curly ones, were put around a value with a delimiter."""
    return bool(_UNREAD_OPENING.fullmatch(row[column])) and any(map(_UNREAD_CLOSING.fullmatch, row[column + 1 :]))
