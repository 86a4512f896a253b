"""Writes .xlsx files row by row, so that memory stays flat. Text is never written as a formula, a link or a number."""

import traceback
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import zip_longest
from tempfile import TemporaryDirectory
from typing import IO, Any
from zipfile import ZipFile

import xlsxwriter


@contextmanager
def new_workbook(target: IO[bytes]) -> Iterator[Any]:
    """Yield an empty XlsxWriter workbook, and write it to `target` if the block raises no exception.

    Each sheet must be filled from top to bottom. Its rows wait in the system's temporary folder.
    """
    with TemporaryDirectory(prefix=".tankcert-", ignore_cleanup_errors=True) as folder:
        options = {"constant_memory": True, "tmpdir": folder, "nan_inf_to_errors": True, "use_zip64": True}
        book = xlsxwriter.Workbook(target, options)
        try:
            yield book
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            cause = error.args[0]  # the OSError that it wraps
            _close_archive(cause)
            raise cause from None
        finally:
            for sheet in book.worksheets():
                with suppress(OSError):
                    sheet.row_data_fh.close()


def _close_archive(error: OSError) -> None:
    """Close the archive that XlsxWriter leaves open on a full disk, which would print a traceback when it is freed."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        for value in frame.f_locals.values():
            if isinstance(value, ZipFile):
                with suppress(OSError, ValueError):
                    value.close()


def write_row(sheet: Any, number: int, values: Sequence[str | float | None], formats: Sequence[Any] = ()) -> None:
    """Write a row of a sheet, counting from 0. A cell that has no format of its own takes its column's."""
    for column, (value, cell_format) in enumerate(zip_longest(values, formats)):
        if value is None or value == "":
            sheet.write_blank(number, column, None, cell_format)
        elif isinstance(value, str):
            # XlsxWriter 3.2 takes text of the shape <r>…</r> for its own markup, and would write it unescaped.
            is_like_markup = value.startswith("<r>") and value.endswith("</r>")
            sheet.write_string(number, column, f"{value} " if is_like_markup else value, cell_format)
        else:
            sheet.write_number(number, column, value, cell_format)
