"""Lists a workbook's columns for people, naming each sheet once."""

import re
from collections.abc import Iterable

ADD_COLUMN = " (add this column)"
_ADD_COLUMNS = " (add these columns)"
_COLUMN = re.compile(r"((?:sheet|table) [^,]+), column ([^,(]+?)((?: \(|, for ).*)?", re.S)
"""A sheet, a column's title, and a remark on adding the column or on the rows that are meant."""


def with_each_sheet_once(names: Iterable[str]) -> list[str]:
    """Join the names that differ only in their column, as in "sheet Tanks, columns Pumps and Height".

    This is only for showing. It takes the names as text, because results store them so. Any other name is unchanged.
    """
    groups: dict[tuple[str, str], list[str]] = {}
    for name in names:
        if found := _COLUMN.fullmatch(name):
            groups.setdefault((f"{found[1]}, ", found[3] or ""), []).append(found[2])
        else:
            groups.setdefault((name, ""), [])
    return [_joined(start, titles, remark) for (start, remark), titles in groups.items()]


def _joined(start: str, titles: list[str], remark: str) -> str:
    if len(titles) < 2:
        return f"{start}column {titles[0]}{remark}" if titles else start
    return f"{start}columns {', '.join(titles[:-1])} and {titles[-1]}{remark.replace(ADD_COLUMN, _ADD_COLUMNS)}"
