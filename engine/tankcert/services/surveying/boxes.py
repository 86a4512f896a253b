"""The boxes and pickers that a question gets on the page, and the answer that they make when they come back."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.assessment.survey_fields import is_tally, usual_question
from tankcert.common import display
from tankcert.common.terms import Terms, in_terms
from tankcert.common.units import INCH, NONE, UNITS, to_si
from tankcert.documents.survey.questions import Question
from tankcert.records.entry import Entry, FieldPath, quoted
from tankcert.records.notation import Misread, plain
from tankcert.records.paths import Field, is_table
from tankcert.records.pipe_sizes import NOMINAL_BY_DN, PipeSize
from tankcert.records.schemas import Schema, allows_type

SOURCES = {
    "survey": "I saw or measured it",
    "data plate": "Data plate",
    "drawing": "Drawing",
    "maker's sheet": "Maker's sheet",
    "estimate": "Estimate",
}
WALLS = {
    "Steel pipe": ("Sch 5S", "Sch 10S", "Sch 40S", "Sch 80S", "Sch 10", "Sch 20", "Sch 40", "Sch 80", "Sch 160"),
    "Copper tube": ("Type K", "Type L"),
    "EN": ("EN 10255 M", "EN 10255 H"),
    "JIS": ("JIS Sch 5S", "JIS Sch 10S", "JIS Sch 20S", "JIS Sch 40", "JIS Sch 80", "JIS SGP"),
}
_MOST_NAMES_TO_TICK = 30
_DECIMAL_COMMA = re.compile(r"-?\d*,\d+")
_OR_THOUSANDS = re.compile(r"-?[1-9]\d{0,2},\d{3}")

Sent = Mapping[str, list[str]]
"""A form's values, by the names of its boxes. A box is named by its job and its field, as in `unit:mawp`."""


class Answer(NamedTuple):
    """One answer, as a row of the workbook would give it."""

    field: str
    answer: str = ""
    """The answer's text, which is empty if the surveyor could not see."""
    unit: str = ""
    source: str = "survey"


@dataclass(frozen=True, slots=True)
class Box:
    """One question with the inputs for its answer."""

    question: Question
    field: Field
    terms: Terms
    doubt: str = ""
    """Why the recorded figure is doubted, if it is."""

    @property
    def _node(self) -> Schema:
        return self.field.schema

    @property
    def _usual(self) -> Mapping[str, str]:
        return usual_question(self.field.kind, self.field.path)

    @property
    def label(self) -> str:
        """The question without the name of its row, which is shown above it."""
        words = in_terms(self._usual.get("ask") or self.field.title, self.terms)
        return display.capitalised(words)

    @property
    def control(self) -> str:
        """Which boxes the page shows. A whole part or a table has none, since it can only be said to be absent."""
        node = self._node
        controls = {
            "counts": is_tally(node),
            "": "properties" in node or is_table(node),
            "names": "items" in node,
            "choice": "enum" in node or allows_type(node, "boolean") or "x-nominal" in node,
            "number": "x-quantity" in node or not allows_type(node, "string"),
            "pipe": "x-pipe" in node,
            "date": node.get("format") == "date",
        }
        return next((control for control, fits in controls.items() if fits), "text")

    @property
    def may_be_negative(self) -> bool:
        """Whether the answer may need a minus sign, which a phone's numeric keyboard may not have."""
        return "x-signed" in self._node or self._node.get("x-quantity") == "temperature"

    @property
    def units(self) -> list[str]:
        """The units to offer, with the usual one first. A disk's diameter also takes those of its area."""
        nodes = (self._node, *(other.schema for other in self.field.alternatives))
        known = [unit for node in nodes for unit in UNITS.get(node.get("x-quantity", ""), ())]
        return list(dict.fromkeys([self.question.unit, *known])) if known else []

    @property
    def choices(self) -> dict[str, str]:
        """What can be picked, by the text that it sends."""
        if allows_type(self._node, "boolean"):
            return {"yes": "Yes", "no": "No"}
        if "enum" in self._node:
            return {choice: choice.capitalize() for choice in self._node["enum"]}
        widest = to_si(self._node["x-usual"][1], "length") if "x-usual" in self._node else 6 * INCH
        sizes = {dn: inches for dn, inches in NOMINAL_BY_DN.items() if inches * INCH <= widest}
        return {f"{plain(inches)} in": f"{PipeSize(inches, '')}(DN{dn})" for dn, inches in sizes.items()}

    @property
    def counted(self) -> dict[str, str]:
        """The titles of the fittings that can be counted, by their names."""
        return {name: child["title"] for name, child in self._node["properties"].items()}

    def names_among(self, records: Iterable[Entry]) -> list[str]:
        """Return the names that can be ticked. A long list is left out, and its names are typed."""
        names = sorted(entry.id for entry in records if entry.kind == self._usual.get("names"))
        return [*(names if len(names) <= _MOST_NAMES_TO_TICK else ()), *self._usual.get("also", ())]

    @property
    def none_label(self) -> str:
        """The words for the answer none, or nothing if the question does not take it."""
        node, path = self._node, self.field.path
        if is_tally(node):
            return f"No {self.field.title.lower()}"
        if self._usual.get("none_is_part"):
            return "" if isinstance(path[-2], int) and path[-2] > 0 else "There is none"
        return "There is none" if "x-none" in node or not self.control else ""

    @property
    def can_be_confirmed(self) -> bool:
        """Whether the surveyor may confirm the recorded value with a tick.

        All the fields of an absent part read as none, but none is not an answer to each of them. A doubted figure must
        be entered, so that one tick does not turn a guess into a surveyed figure.
        """
        is_plain_value = bool(self.control) and self.question.recorded != NONE
        return not (self.question.is_blank or self.doubt) and (
            is_plain_value or (self.question.recorded == NONE and bool(self.none_label))
        )


def fields_answered(sent: Sent) -> list[str]:
    """Return the fields for which something was typed, picked or ticked. A unit or a source alone is no answer."""
    named = (name.partition(":") for name, values in sent.items() if any(value.strip() for value in values))
    return list(dict.fromkeys(field for job, _, field in named if field and job not in ("unit", "source", "photo")))


def answer_in(sent: Sent, field: str, kind: str, path: FieldPath) -> Answer:
    """Return the answer that the boxes of one question give together, or raise `Misread` if they give none."""

    def typed(job: str) -> str:
        return "; ".join(text for value in sent.get(f"{job}:{field}", ()) if (text := value.strip()))

    if bool(typed("size")) != bool(typed("wall")):
        raise Misread("Choose both the size and the schedule of the pipe.")
    node = Field(kind, path).schema
    counts = {child["title"]: typed(f"count-{name}") for name, child in node.get("properties", {}).items()}
    given = [
        "; ".join(filter(None, (typed("name"), _with_decimal_point(typed("value"))))),
        f"{typed('size')} {typed('wall')}".strip(),
        _counts_in_words({title: count for title, count in counts.items() if count}),
        typed("same"),
        NONE if typed("none") else "",
    ]
    given = list(dict.fromkeys(filter(None, given)))
    if len(given) + bool(typed("unseen")) > 1:
        raise Misread("This question has two answers. Keep only one of them.")
    if not given and not typed("unseen"):
        raise Misread("Count at least one, or tick the box that says there are none.")
    return Answer(field, "".join(given), typed("unit") if typed("value") else "", typed("source") or "survey")


def _with_decimal_point(text: str) -> str:
    """Replace a decimal comma with a point, or raise `Misread` if the comma could separate thousands.

    Phones offer a comma or a point. With one mark in the file, no later answer can change how another is read.
    """
    if _OR_THOUSANDS.fullmatch(text):
        raise Misread(f"{quoted(text)} can be read in two ways. Write {text.replace(',', '')} or {text}0.")
    return text.replace(",", ".") if _DECIMAL_COMMA.fullmatch(text) else text


def _counts_in_words(counts: Mapping[str, str]) -> str:
    for title, count in counts.items():
        if not re.fullmatch("[0-9]{1,4}", count):
            raise Misread(f"{title}: {quoted(count)} is not a count. Write a whole number.")
    return ", ".join(f"{int(count)} {title.lower()}" for title, count in counts.items() if int(count))
