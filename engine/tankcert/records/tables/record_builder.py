"""A record while its rows are being gathered, with what was noticed in them. It may have many thousands."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from tankcert.records.entry import Doubt, FieldPath, Problem, RawRecord
from tankcert.records.tables.headers import CellLocator, SheetPlace
from tankcert.records.tables.row import SheetRow

_ROWS_NAMED = 10


@dataclass(slots=True)
class _Noticed:
    problems: list[Problem] = field(default_factory=list)
    warnings: dict[str, None] = field(default_factory=dict)
    doubts: list[Doubt] = field(default_factory=list)
    doubted_places: set[tuple[str, str]] = field(default_factory=set)
    doubted_paths: set[tuple[str, FieldPath]] = field(default_factory=set)
    """In both sets, each entry starts with the doubt's cause."""


class RecordBuilder:
    """Gathers the rows of one record, with their problems, warnings and doubts."""

    __slots__ = ("_extras", "_if_noticed", "_rows", "fields", "file")

    def __init__(self, file: str, fields: dict[str, Any]) -> None:
        self.file, self.fields = file, fields
        self._rows: list[tuple[FieldPath, SheetPlace, int]] = []
        self._extras: list[str] = []
        self._if_noticed: _Noticed | None = None

    @property
    def _noticed(self) -> _Noticed:
        """What was noticed so far. It is created on first use, because most records have nothing."""
        if self._if_noticed is None:
            self._if_noticed = _Noticed()
        return self._if_noticed

    def take(self, row: SheetRow, path: FieldPath) -> None:
        """Note that a row's fields are at this path, and adopt its problems, warnings and doubts."""
        self._rows.append((path, row.sheet, row.number))
        self._extras += row.extras
        for problem in row.problems:
            self.fault((*path, *problem.path), problem.message)
        for warning in row.warnings:
            self.warn(warning)
        for doubt in row.doubts:
            self.doubt(doubt._replace(path=(*path, *doubt.path)))

    def refuse(self, row: SheetRow, message: str) -> None:
        """Add a problem for a row that has no place in the record."""
        path = (f"row {row.number}",)
        self._rows.append((path, row.sheet, row.number))
        self.fault(path, message)

    def fault(self, path: FieldPath, message: str) -> None:
        self._noticed.problems.append(Problem(path, message))

    def warn(self, warning: str) -> None:
        self._noticed.warnings[warning] = None

    def doubt(self, doubt: Doubt) -> None:
        """Add a doubt. A column or a sheet is doubted once, however many of the record's rows it holds."""
        noticed = self._noticed
        if not doubt.place or (doubt.cause, doubt.place) not in noticed.doubted_places:
            noticed.doubts.append(doubt)
            noticed.doubted_places.add((doubt.cause, doubt.place))
            noticed.doubted_paths.add((doubt.cause, doubt.path))

    def has_doubt(self, cause: str, path: FieldPath) -> bool:
        return self._if_noticed is not None and (cause, path) in self._if_noticed.doubted_paths

    def finished(self, shared_warnings: tuple[str, ...], tables: tuple[str, ...]) -> RawRecord:
        cells = CellLocator(tuple(self._rows), self.file, tables)
        extras, noticed = tuple(self._extras), self._if_noticed
        if noticed is None:
            return RawRecord(self.fields, self.file, cells, (), shared_warnings, extras)
        warnings = (*shared_warnings, *noticed.warnings)
        return RawRecord(
            self.fields, self.file, cells, tuple(noticed.problems), warnings, extras, tuple(noticed.doubts)
        )


def rows_were(numbers: Sequence[int], sheet: str) -> str:
    """Return the start of a warning on some rows. It may be repeated for every asset, so it stays short."""
    *others, last = map(str, numbers)
    if not others:
        return f"row {last} of {sheet} was"
    if len(numbers) > _ROWS_NAMED:
        others, last = others[:_ROWS_NAMED], f"{len(numbers) - _ROWS_NAMED:,} more"
    return f"rows {', '.join(others)} and {last} of {sheet} were"
