"""Collects the requirements that were not assessed because the record leaves out their figures."""

from collections.abc import Iterator, Mapping, Sequence

from tankcert.common import display
from tankcert.common.results import Finding, NotAssessed, Status
from tankcert.rulebase.doubted_fields import Locate
from tankcert.rulebase.fact_nodes import FactNode, fill_placeholders
from tankcert.rulebase.rules import PLACEHOLDER, Rule


def not_assessed(
    remarks: Sequence[tuple[Rule, FactNode]],
    by_scope: Mapping[str, Sequence[FactNode]],
    findings: Sequence[Finding],
    locate: Locate,
) -> Iterator[NotAssessed]:
    """Yield one item for each requirement and field. The items of one requirement share a text wherever they can.

    A field that is marked as unknown is not listed, since it has a finding that makes the asset incomplete.
    """
    unknown = tuple(f"{each.field}." for each in findings if each.status is Status.UNKNOWN and each.field)
    grouped: dict[tuple[Rule, str], dict[str, FactNode]] = {}
    for rule, node in remarks:
        origin = node.subject.origin
        field = locate(origin, origin.path_of(rule.left_out)).label
        if not f"{field}.".startswith(unknown):
            grouped.setdefault((rule, fill_placeholders(rule.remark, rule, node)), {}).setdefault(field, node)
    for (rule, remark), by_field in grouped.items():
        names = list(dict.fromkeys(map(_name, by_field.values())))
        is_general = set(names) == set(map(_name, by_scope[rule.scope]))
        text = f"{remark.rstrip('.')} ({rule.citation.text})."
        text += "" if is_general else f" This applies to {', '.join(names)}."
        text += _detail(rule, next(iter(by_field.values()))) if len(by_field) == 1 else ""
        yield from (NotAssessed(rule.requirement or rule.id, field, text, remark) for field in by_field)


def _detail(rule: Rule, node: FactNode) -> str:
    """Return the rule's sentence about this subject, or "" if a figure in it is not known."""
    is_known = all(name in node.known for name in PLACEHOLDER.findall(rule.detail))
    return f" {fill_placeholders(rule.detail, rule, node)}" if rule.detail and is_known else ""


def _name(node: FactNode) -> str:
    """Return what people call a subject. A valve, for example, is named without its tank and setting."""
    scope, key = node.subject.scope, node.subject.key
    return display.subject_words({scope: key[scope]} if scope in key else key)
