"""Reads the text that a number format puts around a cell's value."""

import re
from typing import Any, NamedTuple

from tankcert.records.entry import quoted
from tankcert.records.notation import NUMBER, plain
from tankcert.records.quantities import find_unit, unit_refined_by_header
from tankcert.records.tables.brackets import is_remark, is_unit
from tankcert.records.tables.layout import SheetColumn
from tankcert.records.tables.number_formats import words_of
from tankcert.records.tables.sheet import FormattedCell


class FormatReading(NamedTuple):
    """A cell's value and unit, once its number format has been taken into account."""

    value: Any
    unit: str
    cause: str = ""
    """The cause of a doubt, if something that is shown could not be read."""
    seen: str = ""


def read_formatted_cell(cell: FormattedCell, column: SheetColumn, header_unit: str) -> FormatReading:
    """Read a formatted cell. Text around its value is taken as a unit if it is one, and is otherwise a doubt."""
    words = words_of(cell.before, cell.after)
    is_text = isinstance(cell.value, str)
    value = cell.value if is_text or cell.scale == 1 else float(f"{cell.value / cell.scale:.15g}")
    stored_text = cell.value if is_text else plain(float(cell.value))
    shown = f"{cell.before}{value if is_text else plain(float(value))}{cell.after}" if cell.is_visible else words
    seen = f"holds {stored_text}, but its number format shows {quoted(shown.strip())}"
    unread = FormatReading(cell.value, header_unit, "unread-text", seen)
    if not cell.is_visible and not words:
        return FormatReading(cell.value, header_unit, "hidden", "is hidden by its number format")
    if column.is_name or (is_text and words and words in stored_text):
        return FormatReading(cell.value, header_unit)
    if not cell.is_visible or (is_text and not re.fullmatch(NUMBER, stored_text.strip())):
        return unread
    if words.upper().startswith(("DN", "NPS")) or ("x-pipe" in column.node and not column.is_figure):
        return FormatReading(shown.strip(), header_unit)
    if not column.is_figure:
        return unread
    if cell.scale == 1 and (is_remark(words) or words in ("x", "×", "Ø", "ø", "⌀")):
        return FormatReading(value, header_unit)
    dimension = column.node.get("x-quantity")
    if dimension and (unit := find_unit(words, dimension)):
        return _in_unit(value, unit, header_unit, dimension)
    if is_unit(words) or words.lower() in ("cv", "kv", "kvs"):  # to be read or refused as a header's would be
        return FormatReading(value, words if words.lower() == header_unit.lower() else f"{words} {header_unit}".strip())
    return unread


def _in_unit(value: Any, unit: str, header_unit: str, dimension: str) -> FormatReading:
    header = find_unit(header_unit, dimension)
    if header_unit and not header:
        return FormatReading(value, unit, "unread-text", f"has {quoted(header_unit)} in its header, which was not read")
    return FormatReading(value, unit_refined_by_header(unit, header, dimension))
