"""The values that a doubt's rule lists as `plausible` instead of an unusual figure.

A doubt without such a list is about a figure that is impossible, or contradicted by another. It is always a doubt.
"""

from collections.abc import Mapping
from enum import Enum, auto
from typing import Any, NamedTuple

from tankcert.records.entry import Data, FieldPath
from tankcert.records.rule_data import rule_data
from tankcert.rulebase.fact_nodes import FactNode, fill_placeholders
from tankcert.rulebase.facts import QUERY
from tankcert.rulebase.rules import Rule

USUAL = "usual"
"""The name of a range that means the field's own range in `usual-values.yaml`."""
_ENDS = {"least": 0, "most": -1}


class ValueSource(Enum):
    """Where a tried value comes from, before it is multiplied."""

    STATED = auto()
    RECORDED = auto()
    LEAST_USUAL = auto()
    MOST_USUAL = auto()
    LEFT_OUT = auto()


USUAL_ENDS = (ValueSource.LEAST_USUAL, ValueSource.MOST_USUAL)


class PlausibleChange(NamedTuple):
    """A change to one field, which is tried to see whether an unusual figure matters."""

    record: str
    """Empty for the asset's own record; else the label of one that it names."""
    path: FieldPath
    """A step of `*` stands for every row of a list."""
    source: ValueSource
    value: Any = None
    factor: float = 1.0


class UnusualFigure(NamedTuple):
    """A doubt about a merely unusual figure, with the readings to try instead of it."""

    finding: str
    """The key of its doubt."""
    readings: list[list[PlausibleChange]]
    """Each reading is one way in which the asset may really be."""
    note: str
    """The note that takes the doubt's place if the figure is harmless."""
    note_subject: Mapping[str, str]


def ranges_of(kind: str) -> Data:
    """Return the ranges that a rule may name. They are those of triage."""
    return rule_data("triage-ranges.yaml").get(kind, {})


def unusual_figure(rule: Rule, node: FactNode, kind: str, finding: str, note: str) -> UnusualFigure:
    """Fill in the rule's plausible readings for one subject. Its less favourable reading is the first of them."""
    assert rule.query
    written = [reading for reading in (rule.query.instead, *rule.query.plausible) if reading]
    readings = [[_change(rule, node, kind, *item) for item in one.items()] for one in written]
    return UnusualFigure(finding, readings, note, {} if node.subject.scope == QUERY else node.subject.key)


def _change(rule: Rule, node: FactNode, kind: str, field: str, written: Any) -> PlausibleChange:
    origin = node.subject.origin
    pointer, _, rest = field.partition(".")
    is_within = rest and pointer in origin.pointers
    place = origin.record, (*origin.pointers[pointer], *rest.split(".")) if is_within else origin.path_of(field)
    if written is None:
        return PlausibleChange(*place, ValueSource.LEFT_OUT)
    if isinstance(written, str):
        return PlausibleChange(*place, ValueSource.STATED, fill_placeholders(written, rule, node))
    times = written.get("times", 1.0)
    factor = float(node.known.get(times, 1.0) if isinstance(times, str) else times)
    for end, position in _ENDS.items():
        if written.get(end) == USUAL:
            return PlausibleChange(*place, USUAL_ENDS[position], None, factor)
        if end in written:
            return PlausibleChange(*place, ValueSource.STATED, ranges_of(kind)[written[end]][position], factor)
    return PlausibleChange(*place, ValueSource.RECORDED, None, factor)
