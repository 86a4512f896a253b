"""A record as read from a file, and the way back from any of its fields to the line or cell."""

import os
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, NamedTuple, NewType, Protocol, runtime_checkable

from tankcert.common.errors import TankcertError
from tankcert.common.problems import FieldPath as FieldPath
from tankcert.common.problems import Problem as Problem
from tankcert.common.problems import ProblemCode
from tankcert.common.results import ColumnName, Place

Data = dict[str, Any]
"""A record, or a part of one, at any stage. The stages in order are `RawRecord`, `NormalisedRecord`, `ResolvedRecord`
and `PartialRecord`."""
NormalisedRecord = NewType("NormalisedRecord", Data)
"""A record in its standard spelling, without the values that were refused. It may name a model, and have a survey."""
ResolvedRecord = NewType("ResolvedRecord", Data)
"""A valid asset's record with its model and its survey merged in. Neither may be merged in again."""


class Doubt(NamedTuple):
    """Something about the way a record was written that may change its result, though every value could be read."""

    cause: str
    """One of the causes in `rules/facts.yaml`. A rule in `rules/any/records.yaml` judges each."""
    path: FieldPath
    """The field or the item that it is about; empty for the whole record."""
    seen: str
    """What was seen, continuing a sentence that starts with the field's name: "is struck through"."""
    place: str = ""
    """Where it was seen, if that is not the field's own place."""
    record: str = ""
    """It is empty for the asset's own record. Otherwise it is the label of one that it names, such as "pump P1"."""


def unpack_doubts(stored: Iterable[Sequence[Any]]) -> list[Doubt]:
    """Return the doubts that were stored as JSON lists."""
    return [Doubt(cause, tuple(path), *rest) for cause, path, *rest in stored]


class NamedFile(NamedTuple):
    """An evidence file that a record names. Until it has been looked for, it has neither a digest nor a fault."""

    written: str
    """The path as the record gives it."""
    path: str
    sha256: str = ""
    media_type: str = ""
    fault: str = ""
    """Why it cannot be used as evidence, in words that follow its name."""


class Unreadable(Exception):
    """A file that cannot be read at all."""

    def __init__(self, cause: str, place: str = "", code: ProblemCode = ProblemCode.OTHER) -> None:
        super().__init__(cause)
        self.place, self.code = place, code


@contextmanager
def naming_the_file(file: str | os.PathLike[str]) -> Iterator[None]:
    """Turn `Unreadable` into a `TankcertError` that names the file and the place."""
    try:
        yield
    except Unreadable as error:
        raise TankcertError(f"{', '.join(filter(None, (os.fspath(file), error.place)))}: {error}") from None


class Invalid(Exception):
    """A record that cannot be used, with all of its problems."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)


class Locator(Protocol):
    """Something that finds where a record's fields are in its file."""

    def place(self, path: FieldPath) -> str:
        """Return the file and line, or the workbook, sheet and cell, of the field or of the nearest part around it."""


@runtime_checkable
class KnowsItsFields(Protocol):
    """A locator that can say how a field is added to its file."""

    def to_fill_in(self, column: ColumnName, label: str) -> tuple[str, Place]:
        """Return what the file calls the field, and where it goes. `label` is the field's title."""


@dataclass(frozen=True, slots=True)
class WholeFile:
    """A locator that gives only the file's name."""

    name: str

    def place(self, path: FieldPath) -> str:
        return self.name


@dataclass(frozen=True, slots=True)
class LineLocator:
    """A locator for a YAML or JSON file.

    `tree` mirrors the record. It has a line number for a value, and (line, children) for a list or a mapping.
    """

    file: str
    tree: Any

    def place(self, path: FieldPath) -> str:
        node = self.tree
        for step in path:
            try:
                node = node[1][step]
            except (LookupError, TypeError):
                break
        return f"{self.file}, line {node[0] if isinstance(node, tuple) else node}"

    def to_fill_in(self, column: ColumnName, label: str) -> tuple[str, Place]:
        keys = " under ".join(f'"{step}"' for step in reversed(column.path) if isinstance(step, str))
        return f"{label} (key {keys})" if keys else label, Place(f"in {Path(self.file).name}", "in each asset's file")


@dataclass(frozen=True, slots=True)
class RawRecord:
    """A record before its values have been read."""

    value: Any
    source: str
    locator: Locator
    problems: tuple[Problem, ...] = ()
    warnings: tuple[str, ...] = ()
    extras: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()


@dataclass(frozen=True, slots=True)
class Entry:
    """A record in its standard spelling. Values that have a problem are left out of `data`."""

    kind: str
    id: str
    source: str
    data: NormalisedRecord
    locator: Locator
    problems: tuple[Problem, ...] = ()
    warnings: tuple[str, ...] = ()
    damaged: tuple[FieldPath, ...] = ()
    """The fields that could not be read."""
    extras: tuple[str, ...] = ()
    """The cells of the user's own columns, as "header: value"."""
    doubts: tuple[Doubt, ...] = ()
    files: tuple[NamedFile, ...] = ()
    page_answers: "Entry | None" = None
    """For a survey from a workbook: the answers that the same asset was given on its survey page."""

    @property
    def errors(self) -> tuple[str, ...]:
        """The problems as sentences."""
        return tuple(map(str, self.problems))

    def with_problems(self, problems: Iterable[Problem]) -> "Entry":
        """Return the entry with further problems, each placed in its file."""
        return replace(self, problems=(*self.problems, *place_problems(self.locator, problems)))


def record_label(data: Data) -> str:
    return f"{data['kind']} {data['id']}"


def place_problems(locator: Locator, problems: Iterable[Problem]) -> tuple[Problem, ...]:
    """Give each problem that has no place yet the place of its field."""
    return tuple(each if each.place else each._replace(place=locator.place(each.path)) for each in problems)


def describe(locator: Locator, *problems: Problem) -> str:
    """Return the problems as text, one on each line."""
    return "\n".join(map(str, place_problems(locator, problems)))


def unreadable_entry(source: str, error: Unreadable) -> Entry:
    problem = Problem((), str(error), error.code, f"{source}, {error.place}" if error.place else source)
    return Entry("unreadable", source, source, NormalisedRecord({}), WholeFile(source), (problem,))


def quoted(value: object) -> str:
    """Return a value in quotation marks for a message, shortened if it is long."""
    text = str(value)
    return f'"{text[:60]}…"' if len(text) > 60 else f'"{text}"'
