"""Reads one row of a survey as a value for a field, in the same way as that value would be read in a record."""

import re
from dataclasses import dataclass
from typing import Any

from tankcert.assessment.survey_fields import is_tally, usual_question
from tankcert.common.units import NONE
from tankcert.records.entry import Data, FieldPath, Invalid, Problem, quoted
from tankcert.records.normaliser import Normaliser, key_of, says_none, says_unknown
from tankcert.records.notation import Misread, Notation, WithUnit, split_names
from tankcert.records.paths import Field, is_table
from tankcert.records.schemas import Schema

_COUNTED = re.compile(r"(\d{1,4}) ?(?:[x×] ?| )(\D.*)")


@dataclass(frozen=True, slots=True)
class SurveyAnswer:
    """One answer of a survey, read as a value for a field."""

    asked: FieldPath
    """The field that the question names."""
    path: FieldPath
    """Where the value goes: the field asked for, its alternative, or the part that is not there."""
    value: Any
    row: Data
    """The survey's row, as it was read."""
    place: str
    is_row_certain: bool = True
    """False if the record's rows have changed so much that the answer may be about another one."""

    def refusal(self, message: str) -> Invalid:
        """Return the error to raise if this answer cannot be used."""
        return Invalid([Problem((), message, place=self.place)])


def read_answer(kind: str, path: FieldPath, row: Data, notation: Notation) -> tuple[FieldPath, Any]:
    """Return the path that an answer sets, and its value, or raise `Misread`."""
    node, text = Field(kind, path).schema, row["answer"]
    if isinstance(path[-1], int):  # one name of a list of names
        return path, text
    if says_none(text) and usual_question(kind, path).get("none_is_part"):
        if not isinstance(path[-2], int):
            return path[:-1], NONE
        if path[-2] == 0:
            return path[:-2], []
        raise Misread("is none for a further row; leave it blank")
    normaliser = Normaliser(notation)
    fields = normaliser.read({path[-1]: _as_in_a_record(row, node, notation)}, Field(kind, path[:-1]).schema)
    if normaliser.problems or not fields:
        raise Misread(normaliser.problems[0].message if normaliser.problems else f"{quoted(text)} cannot be read")
    ((name, value),) = fields.items()
    return (*path[:-1], name), value


def _as_in_a_record(row: Data, node: Schema, notation: Notation) -> Any:
    """Return an answer in the form in which a record gives the field: a word, a list, counts or a figure."""
    text = row["answer"]
    if says_unknown(text):
        return text
    if "items" in node and says_none(text):
        return []
    if is_table(node):
        raise Misread(f"can only be none here; put the rows on the record's sheet {node['x-sheet']}")
    if "items" in node:
        return split_names(text)
    if is_tally(node) and not says_none(text):
        return _tally(text, node)
    return WithUnit(text, row.get("unit", ""), notation)


def _tally(text: str, node: Schema) -> dict[str, int]:
    """Read counts such as "3 elbow 90, 1 tee run", or raise `Misread`."""
    titles = {name: child["title"].lower() for name, child in node["properties"].items()}
    names = {_singular(spelling): name for name, title in titles.items() for spelling in (name, title)}
    counts: dict[str, int] = {}
    for part in filter(None, map(str.strip, re.split(r"[,;+\n]| and ", text))):
        found = _COUNTED.fullmatch(part)
        name = names.get(_singular(found[2])) if found else None
        if found is None or name is None:
            raise Misread(f"has {quoted(part)}; write none, or a count before each of: {', '.join(titles.values())}")
        if name in counts:
            raise Misread(f"counts {titles[name]} twice")
        counts[name] = int(found[1])
    if not counts:
        raise Misread(f"{quoted(text)} counts nothing; write none if there are none")
    return counts


def _singular(name: str) -> str:
    return re.sub(r"s(?=_|$)|°", "", key_of(name))
