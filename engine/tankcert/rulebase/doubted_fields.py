"""Findings about one field of the record: doubts, and fields that are marked as unknown."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from tankcert.common.results import ColumnName, Finding, Status
from tankcert.common.subjects import Origin
from tankcert.records.entry import FieldPath
from tankcert.rulebase.fact_nodes import FactNode, fill_placeholders
from tankcert.rulebase.rules import Rule

_REMEDY = "Correct the record, or have the doubt accepted."


class FieldLocation(NamedTuple):
    """A field of a record, for a finding to name."""

    title: str
    label: str
    place: str
    column: ColumnName | None


Locate = Callable[[Origin, FieldPath], FieldLocation]


class AlternativeReading(NamedTuple):
    """The value that one field has in a doubt's less favourable reading."""

    rule: str
    finding: str
    """The doubt's key."""
    path: FieldPath
    value: str | None


def field_finding(rule: Rule, node: FactNode, location: FieldLocation, remark: str) -> Finding:
    """Return the finding of a rule that doubts a field, or reports it as unknown. `remark` is the rule's, filled in."""
    assert rule.query
    cited, is_doubt = rule.citation, rule.role == "doubt"
    if is_doubt:
        remark += f" Likely slip: {rule.query.slip}"
    return Finding(
        rule.id,
        node.subject.key,
        Status.REVIEW if is_doubt else Status.UNKNOWN,
        rule.title,
        cited.text,
        cited.standard,
        cited.edition,
        reason=f"{location.title} ({location.place}) {remark}",
        remedy=rule.remedy or _REMEDY,
        doubt=is_doubt,
        field=location.label,
        missing=() if is_doubt else (str(location.column or ""),),
        columns=(location.column,) if location.column and not is_doubt else (),
        remark=remark,
    )


def alternative_readings(rule: Rule, node: FactNode, finding: Finding) -> list[AlternativeReading]:
    """Return a doubt's less favourable reading, field by field. Only a doubt on the asset's own record has one."""
    assert rule.query
    origin = node.subject.origin
    return [
        AlternativeReading(rule.id, finding.key, origin.path_of(field), value and fill_placeholders(value, rule, node))
        for field, value in rule.query.instead.items()
        if not origin.record
    ]


def doubts_on(rule: Rule, findings: Sequence[Finding]) -> list[Finding]:
    """Return the doubts on a field that the rule reads, or on a part of the asset's record that contains one."""
    fields = [f"{rule.facts[name].field_name}." for name in rule.uses]
    return [
        finding
        for finding in findings
        if finding.doubt and (not finding.field or any(field.startswith(f"{finding.field}.") for field in fields))
    ]
