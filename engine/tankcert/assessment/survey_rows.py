"""Ties a survey's answers to the rows that were surveyed, whatever has become of the record since.

A segment is "number 2" only until someone adds, removes or sorts rows. So each question about such a row carries a
snapshot of the whole list as it was then, and the answer follows its row from there to today's list.
A question about a named row, or about a part such as a valve, carries a snapshot of that row or part alone.
"""

import json
from collections import Counter
from collections.abc import Callable, Sequence
from typing import NamedTuple

from tankcert.assessment.survey_fields import as_answer_text, is_stated, recorded_value
from tankcert.records.entry import Data, FieldPath
from tankcert.records.notation import Misread
from tankcert.records.paths import Field, row_label
from tankcert.records.sources import paths_named

_NAMES = ("id", "name", "from", "to")

RowText = dict[str, str]
"""What a row states, with each value as it is shown to the surveyor."""


class RowMatch(NamedTuple):
    """Where the answers about one surveyed row go."""

    position: int
    is_certain: bool


def numbered_row(data: Data, path: FieldPath) -> FieldPath:
    """Return the path of the outermost row on the way to this field that has no name, or () if there is none."""
    for depth, step in enumerate(path):
        if isinstance(step, int):
            row = recorded_value(data, path[: depth + 1])
            if row_label(row if isinstance(row, dict) else {}, step) == str(step + 1) and not _is_named(row):
                return path[: depth + 1]
    return ()


def _is_named(row: object) -> bool:
    return isinstance(row, dict) and ("id" in row or "name" in row)


def row_text(data: Data, path: FieldPath) -> RowText:
    """Return what one row or part of the record states."""
    row, fields = recorded_value(data, path), Field(data["kind"], path).schema["properties"]
    stated = sorted(row.items()) if isinstance(row, dict) else []
    return {name: as_answer_text(value, fields[name]) for name, value in stated if is_stated(value)}


def row_texts(data: Data, list_path: FieldPath) -> list[RowText]:
    rows = recorded_value(data, list_path)
    return [row_text(data, (*list_path, i)) for i in range(len(rows))] if isinstance(rows, list) else []


def snapshot(data: Data, path: FieldPath) -> str:
    """Return the snapshot for a question about this field. It is empty if the answer cannot reach the wrong part."""
    if row := numbered_row(data, path):
        return json.dumps(row_texts(data, row[:-1]), ensure_ascii=False)
    holder = _holder_of(path)
    stated = row_text(data, holder)
    is_tied = holder and (isinstance(holder[-1], int) or "size" in stated)
    return json.dumps([stated], ensure_ascii=False) if is_tied else ""


def _holder_of(path: FieldPath) -> FieldPath:
    """Return the innermost row that contains a field, or else its group."""
    return path[: max((depth for depth, step in enumerate(path, 1) if isinstance(step, int)), default=len(path) - 1)]


def is_another_part(data: Data, path: FieldPath, then: RowText) -> bool:
    """Return whether the part that has a field has changed size since `then`, or another row now has its figures."""
    holder = _holder_of(path)
    now = row_text(data, holder)
    if "size" in then and now.get("size", then["size"]) != then["size"]:
        return True
    figures = [(name, text) for name, text in then.items() if name not in _NAMES]
    if not holder or not isinstance(holder[-1], int) or all(each in now.items() for each in figures):
        return False
    like_rows = paths_named(data, ".".join(step for step in holder if isinstance(step, str)) + "[*]")
    others = (row_text(data, row) for row in like_rows if row != holder)
    return any(all(each in other.items() for each in figures) for other in others)


def read_snapshot(text: str) -> list[RowText]:
    """Read what `snapshot` wrote, or raise `Misread`."""
    try:
        rows = json.loads(text)
    except (ValueError, RecursionError):
        rows = None
    if not isinstance(rows, list) or not all(isinstance(row, dict) for row in rows):
        raise Misread("has been changed, so the row that was surveyed cannot be found; copy it from a new survey")
    return rows


def match_rows(
    then: Sequence[RowText], now: Sequence[RowText], agrees: Callable[[int, int], bool], last_answered: int
) -> dict[int, RowMatch]:
    """Return where each row of the survey is today. A row that has left the list has no entry.

    `agrees(old, new)` says whether today's row `new` differs from the row `old` only by the survey's own answers.
    """
    found = _unchanged_rows(then, now)
    free = [new for new in range(len(now)) if new not in found.values()]
    matches = {old: [new for new in free if agrees(old, new)] for old in range(len(then)) if old not in found}
    claims = Counter(new for rows in matches.values() for new in rows)
    nothing_moved = len(now) >= len(then) and all(old == new for old, new in found.items())
    for old, rows in matches.items():
        if len(rows) == 1 and claims[rows[0]] == 1:
            found[old] = rows[0]
        elif old in rows and nothing_moved and len(now) == len(then):
            found[old] = old
    result = {old: RowMatch(new, is_certain=True) for old, new in found.items()}
    taken = set(found.values())
    for old in matches:
        if old not in found and old < len(now) and old not in taken:
            result[old] = RowMatch(old, is_certain=False)
    # The surveyor's further rows follow the list. The owner may have typed them into the record since.
    kept_its_order = all(found.get(old) == old for old in range(len(then)))
    for old in range(len(then), last_answered + 1):
        if kept_its_order:
            result[old] = RowMatch(old, is_certain=old >= len(now) or agrees(old, old))
        else:
            result[old] = RowMatch(len(now) + old - len(then), is_certain=False)
    return result


def _unchanged_rows(then: Sequence[RowText], now: Sequence[RowText]) -> dict[int, int]:
    """Pair the rows that are as they were. Equal rows keep their order, unless one of them has come or gone."""
    pairs: dict[int, int] = {}
    for text in then:
        before, after = ([i for i, row in enumerate(rows) if row == text] for rows in (then, now))
        if len(before) == len(after):
            pairs.update(zip(before, after, strict=True))
    return pairs
