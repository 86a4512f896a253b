"""What calamine leaves out of a sheet: errors, number formats, lines through cells, and what is hidden."""

import io
from collections.abc import Callable
from typing import Any, NamedTuple

from python_calamine import CalamineError, CalamineWorkbook

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.tables.number_formats import NumberFormat, formatted
from tankcert.records.tables.sheet import BadCell, HiddenParts, Sheet, StruckCell, check_extent, fill_merged

BUILT_IN_FORMATS = {9: "0%", 10: "0.00%"}


class Style(NamedTuple):
    number_format: NumberFormat = ()
    is_struck: bool = False

    def applied(self, value: Any) -> Any:
        if self.number_format:
            value = formatted(value, self.number_format)
        return StruckCell(value) if self.is_struck and value != "" and type(value) is not BadCell else value


PLAIN, STRUCK = Style(), Style(is_struck=True)


class SheetMetadata:
    """What a scan of one sheet found. The methods count rows and columns from 1."""

    def __init__(self, name: str, *, is_hidden: bool) -> None:
        self.name = name
        self.hidden = HiddenParts(is_hidden, set(), set())
        self.merges: list[tuple[int, int, int]] = []
        """The top row, the column and the bottom row of each merged cell."""
        self.rows = self.columns = 0
        self._marks: dict[int, dict[int, Style | BadCell]] = {}

    def reach(self, row: int, column: int) -> None:
        """Extend the sheet to a cell, and check the limits, before calamine allocates the whole extent."""
        self.rows, self.columns = max(row, self.rows), max(column, self.columns)
        check_extent(self.rows, self.columns, f"sheet {self.name}")

    def mark(self, row: int, column: int, mark: Style | BadCell) -> None:
        self._marks.setdefault(row, {})[column] = mark

    def hide_columns(self, first: int, last: int) -> None:
        self.hidden.columns.update(range(max(first, 1) - 1, min(last, input_limits.COLUMNS)))

    def applied_to(self, rows: list[list[Any]]) -> list[list[Any]]:
        """Return calamine's rows with the errors, styles and merged cells applied."""
        for number, marks in self._marks.items():
            rows += [[] for _ in range(number - len(rows))]
            row = rows[number - 1]
            for column, mark in marks.items():
                row += [""] * (column - len(row))
                row[column - 1] = mark if isinstance(mark, BadCell) else mark.applied(row[column - 1])
        return fill_merged(rows, ((top - 1, column - 1, bottom) for top, column, bottom in self.merges))


class SheetValues:
    """The values of a package's sheets."""

    def __init__(self, file: str, content: bytes) -> None:
        self._file = file
        try:
            self._workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
        except CalamineError as error:
            raise Unreadable(f"cannot be read as a workbook ({error})") from None

    def sheet(self, metadata: SheetMetadata, run: Callable[[], None], top: Callable[[], list[list[Any]]]) -> Sheet:
        """Read one sheet, after `run` has filled in its metadata.

        If the sheet cannot be read whole, it gets a fault, and only the texts at its `top`, which show what table it
        is.
        """
        try:
            run()
            rows = self._workbook.get_sheet_by_name(metadata.name).to_python(skip_empty_area=False)
            return Sheet(self._file, metadata.name, metadata.applied_to(rows), hidden=metadata.hidden)
        except Unreadable as error:
            fault = str(error)
        except (CalamineError, OverflowError) as error:
            fault = f"cannot be read ({error})"
        return Sheet(self._file, metadata.name, top(), hidden=metadata.hidden, fault=fault)


def rows_from_texts(texts: dict[tuple[int, int], str]) -> list[list[Any]]:
    """Build rows from texts that are keyed by row and column."""
    rows: list[list[Any]] = []
    for (row, column), text in sorted(texts.items()):
        if row > 0 and 0 < column <= input_limits.COLUMNS:
            rows += [[] for _ in range(row - len(rows))]
            rows[-1] += [""] * (column - 1 - len(rows[-1])) + [text]
    return rows
