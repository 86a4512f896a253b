"""Shows the alerts that an earlier release stored with rule ids and field paths."""

import re

from tankcert.records.field_titles import with_titles
from tankcert.register.alerts import Alert
from tankcert.register.decisions import Decision
from tankcert.rulebase.rulebook import rule_book

_BY_KEY = re.compile(r"The (\w+) of ([\w.-]+)( \[.*\])? by (.*?) has lapsed: (.*)", re.S)


def legacy_lapse_prefix(decision: Decision) -> str:
    """Return how an earlier release began the alert that this decision has lapsed."""
    return f"The {decision.kind} of {decision.finding} by {decision.approver} has lapsed: "


def alert_text(alert: Alert) -> str:
    """Return a stored alert in the trade's words."""
    found = _BY_KEY.fullmatch(alert.text) if alert.kind == "lapsed" else None
    if found is None:
        return alert.text
    kind, rule, subject, approver, why = found.groups("")
    title = rule_book().titles.get(rule, rule)
    about = f" ({with_titles(subject[2:-1].removeprefix('field '))})" if subject else ""
    return f'The {kind} of "{title}"{about} by {approver} has lapsed: {with_titles(why)}'
