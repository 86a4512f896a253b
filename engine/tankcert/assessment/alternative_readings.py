"""Adds to a doubt on two contradicting fields what the result would be with the less favourable one."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace

from tankcert.assessment.answers import terms_of_record
from tankcert.common import display
from tankcert.common.results import Assessment, Finding, Status, verdict_of
from tankcert.common.terms import in_terms
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data
from tankcert.records.paths import Field
from tankcert.records.reading import read_edited
from tankcert.rulebase.doubted_fields import AlternativeReading


def with_alternative_readings(
    findings: Sequence[Finding],
    readings: Sequence[AlternativeReading],
    data: Data,
    assess: Callable[[Data], Assessment],
) -> tuple[Finding, ...]:
    """Return the findings, with the result of its alternative reading added to each doubt that has one.

    All the doubts of one rule are tried together, because one mistake is usually copied down a column.
    """
    sentences: dict[str, str] = {}
    for rule in dict.fromkeys(reading.rule for reading in readings):
        own = [reading for reading in readings if reading.rule == rule]
        amended = _amended(data, own)
        outcome = amended and _outcome_text(assess(amended))
        for reading in own if outcome else ():
            title = in_terms(Field(data["kind"], reading.path).title, terms_of_record(data))
            change = f"Without {title}" if reading.value is None else f"With {title} at {reading.value}"
            sentences.setdefault(reading.finding, f"{change}, the asset {outcome}")
    return tuple(_with_sentence(each, sentences.get(each.key)) if each.doubt else each for each in findings)


def _with_sentence(doubt: Finding, more: str | None) -> Finding:
    return replace(doubt, reason=f"{doubt.reason} {more}", remark=f"{doubt.remark} {more}") if more else doubt


def _amended(data: Data, readings: Sequence[AlternativeReading]) -> Data | None:
    """Return the record with the alternative readings, or None if nothing changes or the record becomes invalid.

    A user's rule may ask for a change that makes it invalid.
    """
    with suppress(LookupError):
        record = apply_edits(data, [Edit(reading.path, reading.value) for reading in readings])
        amended = read_edited(record, data)
        return None if amended == data else amended
    return None


def _outcome_text(assessment: Assessment) -> str:
    """Describe a result in words that follow "the asset"."""
    findings = [finding for finding in assessment.open_findings if not finding.doubt]
    if not findings:
        thinnest = assessment.thinnest_margin
        return "has no failure." + (f" {thinnest.title}: {thinnest.figures}." if thinnest else "")
    if findings[0].status is not Status.FAIL:
        return f"is {display.verdict_after_is(verdict_of(findings).label)}. {findings[0].message}"
    failures = [finding for finding in findings if finding.status is Status.FAIL]
    worst = {finding.rule: finding for finding in reversed(failures)}
    figures = [
        f"{finding.title}: {finding.figures}."
        for finding in reversed(worst.values())
        if finding.figures and finding.unit
    ]
    return " ".join(["fails.", *(figures or [failures[0].message])])
