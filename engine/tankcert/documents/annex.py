"""The contents of the annex of a certificate or a findings report. Templates only lay them out."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from tankcert.assessment.answers import subject_of
from tankcert.assessment.changed_figures import ChangedFigure
from tankcert.assessment.evaluation import Evaluation
from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.common.steps import Passage, Table
from tankcert.common.terms import in_terms
from tankcert.common.unit_display import in_units
from tankcert.documents.data_sheets import DataSheet, data_sheets
from tankcert.methods.pages import Illustration
from tankcert.records.citations import EvidenceCitation

_SOURCES = "Cargo properties"


@dataclass(frozen=True, slots=True)
class AnnexFinding:
    """A finding as a row of a table, with its figures formatted in the issuer's units."""

    finding: Finding
    subject: str
    value: str
    limit: str
    margin: str
    count: int = 1
    """How many findings the rule has, of which this one is the governing case."""


@dataclass(frozen=True, slots=True)
class Annex:
    """Everything that `annex.html` prints."""

    inputs: tuple[DataSheet, ...]
    sources: tuple[str, ...]
    rules: tuple[AnnexFinding, ...]
    figures: tuple[Illustration, ...]
    """The drawings."""
    cases: Table | None
    working: tuple[Passage, ...]
    """The steps of the calculation."""
    sections: Mapping[str, str]
    """The numbered heading of each section that has something in it."""
    sources_title: str


def finding_row(finding: Finding, units: str, count: int = 1, terms: Mapping[str, str] | None = None) -> AnnexFinding:
    """Format a finding's subject, value, limit and margin for a table."""
    shown, subject = in_units(finding, units), "" if "field" in finding.subject else subject_of(finding, terms or {})
    if shown.actual is None or shown.limit is None:
        return AnnexFinding(finding, subject, "", "", "", count)
    value, limit = (display.with_unit(text, shown.unit) for text in display.pair(shown.actual, shown.limit))
    sign = {"at_most": "≤", "below": "<", "at_least": "≥", "above": ">"}[shown.comparison]
    room = shown.margin or 0.0
    is_past = display.points_past_the_limit(room, shown.unit)
    margin = "past the limit" if is_past else display.with_unit(display.number(room, 3), shown.unit)
    return AnnexFinding(finding, subject, value, f"{sign} {limit}", margin, count)


def annex(
    result: Evaluation, units: str, changed: Sequence[ChangedFigure] = (), evidence: Sequence[EvidenceCitation] = ()
) -> Annex:
    """Build the annex of an assessment. `units` is `metric` or `us`."""
    assessment, own = result.assessment, result.method.annex(result.worked, units)
    counts = Counter(finding.rule for finding in assessment.findings)
    rules = tuple(finding_row(finding, units, counts[finding.rule], own.terms) for finding in assessment.governing)
    working = result.working(result.governing_cases if own.cases else None, units)
    titles = {
        "inputs": "Inputs, as recorded",
        "assumptions": "Assumptions and notes" if assessment.assumptions or assessment.notes else "",
        "rules": "Every rule, at its governing case",
        "figures": "Drawings" if own.figures else "",
        "working": ("Calculation of the governing cases" if own.cases else "Calculation") if working else "",
        "cases": "Every valve and cargo" if own.cases else "",
    }
    present = [key for key, title in titles.items() if title]
    sections = {key: f"{number}. {in_terms(titles[key], own.terms)}" for number, key in enumerate(present, 1)}
    inputs = tuple(data_sheets(result.asset.records, own.terms))
    inputs += (_changes_sheet(changed),) if changed else ()
    inputs += (_evidence_sheet(evidence),) if evidence else ()
    sources_title = in_terms(_SOURCES, own.terms)
    return Annex(inputs, own.sources, rules, own.figures, own.cases, tuple(working), sections, sources_title)


def _changes_sheet(changed: Sequence[ChangedFigure]) -> DataSheet:
    rows = tuple((each.label, each.old, each.day, each.value, str(each.source or "not stated")) for each in changed)
    table = Table(("Figure", "Was", "On", "Is now", "Source"), rows)
    return DataSheet("Changed figures that the result depends on", table=table, figures=(False,) * len(table.columns))


def _evidence_sheet(evidence: Sequence[EvidenceCitation]) -> DataSheet:
    subjects: dict[tuple[str, str], dict[str, None]] = {}
    for each in evidence:
        subjects.setdefault((each.name, each.sha256), {})[each.subject] = None
    rows = tuple((name, "; ".join(about), sha256) for (name, sha256), about in subjects.items())
    table = Table(("File", "Evidence for", "SHA-256"), rows)
    return DataSheet("Evidence files, which the issuer keeps", table=table, figures=(False,) * 3, is_wide=True)
