"""Groups an asset's open findings into answers: one for each cause, with what is wrong, how badly, and what to do."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from itertools import zip_longest

from tankcert.common import display
from tankcert.common.results import Answer, Assessment, Finding, Place, Status, Verdict, fill_in
from tankcert.common.unit_display import typeset
from tankcert.methods.listing import METHODS
from tankcert.records.entry import Data
from tankcert.records.field_titles import error_in_words
from tankcert.records.fields import numbered_items
from tankcert.records.file_discovery import DELIMITED, WORKBOOKS
from tankcert.rulebase.rulebook import rule_book

OwnWords = Callable[[str, Sequence[Finding]], tuple[str, str] | None]
"""A method's function that words what is wrong and what to do, for a cause and its findings."""


def terms_of(assessment: Assessment) -> dict[str, str]:
    """Return the words that the asset's code uses in place of the usual ones, for `in_terms`. Keys never change."""
    return METHODS[assessment.kind].terms(assessment) if assessment.kind in METHODS else {}


def terms_for(kind: str, packs: Iterable[str]) -> dict[str, str]:
    """Return the terms for a kind of asset under these rule packs, for a caller that has no assessment."""
    applied = rule_book().with_bases(name.lower() for name in packs)
    return terms_of(Assessment("", kind, "", Verdict.INCOMPLETE, rule_packs=tuple(applied)))


def terms_of_record(record: Data, packs: Iterable[str] = ()) -> dict[str, str]:
    """Return the terms for a record, under the packs that it names and any others that were applied to it."""
    return terms_for(record["kind"], [*packs, *(str(name) for _, name in numbered_items(record, "rule_packs"))])


def errors_in_words(assessment: Assessment) -> list[str]:
    """Return the errors of a record as people are to read them, with each field's title in place of its path."""
    return [error_in_words(error, assessment.kind) for error in assessment.errors]


def errors_for_terminal(assessment: Assessment) -> list[str]:
    """Return the errors of a record for the command line. Those of a YAML or JSON file keep the keys that are typed."""
    is_table = assessment.source.lower().endswith(DELIMITED + WORKBOOKS)
    return errors_in_words(assessment) if is_table else list(assessment.errors)


def subject_of(finding: Finding, terms: Mapping[str, str]) -> str:
    """Return a finding's subject in words, using the asset's own terms."""
    return display.subject_words({terms.get(noun, noun): name for noun, name in finding.subject.items()})


def answers_of(assessment: Assessment, causes: Mapping[str, str], own_words: OwnWords) -> tuple[Answer, ...]:
    """Return one answer for each cause of open findings. `causes` gives the cause of each rule that shares one."""
    groups: dict[tuple[str, str], list[Finding]] = {}
    for finding in assessment.open_findings:
        groups.setdefault(cause_of(finding, causes), []).append(finding)
    terms = terms_of(assessment)
    return tuple(_answer(cause, findings, own_words, terms) for (_, cause), findings in groups.items())


def cause_of(finding: Finding, causes: Mapping[str, str]) -> tuple[str, str]:
    """Return whether a finding is `missing` data, `unknown` or `open`, and the cause of an open one."""
    if finding.missing:
        return "missing", ""
    if finding.status is Status.UNKNOWN:  # every rule that a limit of the method blocks has the same reason
        return "unknown", ""
    return "open", causes.get(finding.rule, finding.rule)


def _answer(cause: str, findings: Sequence[Finding], own_words: OwnWords, terms: Mapping[str, str]) -> Answer:
    """Return the answer for the findings of one cause. The most severe finding must come first."""
    # A headline rule explains the cause best, and a rule that compares a pure number explains it worst.
    worst = min(findings, key=lambda f: (f.status is not findings[0].status, not f.headline, not f.unit))
    rules = tuple(dict.fromkeys(finding.rule for finding in findings))
    if worst.missing:
        placed = dict.fromkeys(each for finding in findings for each in zip_longest(finding.missing, finding.places))
        missing, places = tuple(name for name, _ in placed), tuple(place or Place("", "") for _, place in placed)
        columns = tuple({(each, each.record): each for finding in findings for each in finding.columns}.values())
        action = fill_in(missing, places)
        return Answer(worst.status, "Data is missing.", action, rules, missing=missing, columns=columns, places=places)
    if worst.status is Status.UNKNOWN:
        reasons = dict.fromkeys(finding.reason for finding in findings if finding.headline == worst.headline)
        # The first finding is that of the rule which met the limit, and so knows the remedy.
        return Answer(worst.status, " ".join(list(reasons)[:3]), findings[0].remedy, rules)
    wrong, action = own_words(cause, findings) or (_what_is_wrong(worst, findings, terms), worst.remedy)
    return Answer(worst.status, wrong, action, rules, worst.doubt)


def _what_is_wrong(worst: Finding, findings: Sequence[Finding], terms: Mapping[str, str]) -> str:
    """Describe what is wrong by the worst finding, and say how many other subjects have the same cause."""
    others = len({display.subject_words(finding.subject) for finding in findings}) - 1
    if worst.doubt:
        return worst.reason + (f" This also applies in {display.counted(others, 'more place')}." if others else "")
    where = subject_of(worst, terms)
    if others:
        where = f" ({where}, the worst of {others + 1})"
    elif where:
        where = f" ({where})"
    if worst.actual is None or worst.limit is None:
        # A review that gives its reason may only ask for a confirmation, so "Not met" would read as a failure.
        opening = "To be reviewed" if worst.status is Status.REVIEW and worst.reason else "Not met"
        return f"{opening}: {worst.title}{where}. {worst.reason}".rstrip()
    actual, limit = display.pair(worst.actual, worst.limit, 3)
    bound = "the limit is" if worst.comparison in ("at_most", "below") else f"it must be {worst.comparison}"
    figures = f"{display.with_unit(actual, typeset(worst.unit))}; {bound.replace('_', ' ')} {limit}"
    return f"{worst.title}: {figures}{where}. {worst.reason}".rstrip()
