"""Assessments as text for a terminal or a mail. What needs attention comes first."""

import textwrap
from collections import Counter
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence

from click import style

from tankcert.assessment.answers import errors_for_terminal, subject_of, terms_of
from tankcert.common import display
from tankcert.common.results import Answer, Assessment, Finding, Status, Verdict, is_compliant_in_part, severity
from tankcert.common.steps import Passage, Step
from tankcert.methods.listing import place_of

WIDTH = 110
_COLOURS = {
    Verdict.INVALID: "magenta",
    Verdict.NON_COMPLIANT: "red",
    Verdict.INCOMPLETE: "yellow",
    Verdict.NEEDS_REVIEW: "yellow",
    Verdict.OUT_OF_SCOPE: "cyan",
    Verdict.COMPLIANT: "green",
}
_STATUS_COLOURS = {Status.FAIL: "red", Status.UNKNOWN: "yellow", Status.REVIEW: "yellow", Status.PASS: "green"}


def wrapped(text: str, indent: int = 0) -> str:
    margin = " " * indent
    return textwrap.fill(
        display.printable(text),
        WIDTH,
        initial_indent=margin,
        subsequent_indent=margin + "  ",
        break_long_words=False,
        break_on_hyphens=False,
    )


def cell(value: str | float | None) -> str:
    if value is None:
        return ""
    return display.printable(value) if isinstance(value, str) else display.number(value)


def table(columns: Sequence[str], rows: Iterable[Sequence[str | float | None]], indent: int = 0) -> Iterator[str]:
    cells = [list(columns), *([cell(value) for value in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for i, row in enumerate(cells):
        line = " " * indent + "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip()
        yield style(line, bold=True) if i == 0 else line


def verdict_text(verdict: Verdict, width: int = 0) -> str:
    return style(verdict.label.upper().ljust(width), fg=_COLOURS[verdict], bold=True)


def verdict_with_note(verdict: Verdict, not_assessed: Sequence[str]) -> str:
    return display.with_note(verdict_text(verdict), display.not_assessed_note(not_assessed))


def heading(assessment: Assessment) -> str:
    about = [place_of(assessment.identity), assessment.source]
    about += [f"{assessment.basis} basis"] if assessment.basis else []
    name = style(display.printable(assessment.id), bold=True)
    return f"{verdict_text(assessment.verdict)}  {name}  ({display.printable(', '.join(filter(None, about)))})"


def not_assessed_lines(assessment: Assessment, indent: int = 2) -> Iterator[str]:
    return not_assessed_list(assessment.not_assessed_texts, indent)


def not_assessed_list(texts: Iterable[str], indent: int = 2, already_said: Container[str] = ()) -> Iterator[str]:
    return (wrapped(f"Not assessed: {text}", indent) for text in texts if text not in already_said)


def tally(counts: Mapping[Verdict, int], compliant_in_part: int = 0) -> str:
    """Count the verdicts in a sentence.

    `compliant_in_part` is the number of compliant assets that have requirements which were not assessed.
    """
    parts = {verdict: f"{counts[verdict]:,} {verdict.label}" for verdict in Verdict if counts.get(verdict)}
    if compliant_in_part:
        share = display.not_assessed_share(compliant_in_part)
        parts[Verdict.COMPLIANT] = display.with_note(parts[Verdict.COMPLIANT], share)
    return f"{display.counted(sum(counts.values()), 'asset')}: {', '.join(parts.values()) or 'nothing to check'}."


def tally_of(assessments: Sequence[Assessment]) -> str:
    in_part = sum(is_compliant_in_part(each.verdict, each.not_assessed) for each in assessments)
    return tally(Counter(each.verdict for each in assessments), in_part)


def finding_lines(findings: Sequence[Finding], terms: Mapping[str, str]) -> Iterator[str]:
    """Yield the findings, grouped by rule and status so that a ship with fifty cases stays readable."""
    groups: dict[tuple[str, Status], list[Finding]] = {}
    for finding in sorted(findings, key=severity):
        groups.setdefault((finding.rule, finding.status), []).append(finding)
    for (rule, status), group in groups.items():
        first = group[0]
        label = style("DOUBT" if first.doubt else status.replace("_", " ").upper(), fg=_STATUS_COLOURS.get(status))
        yield f"  {label}  {display.printable(first.title)}  [{', '.join(filter(None, (first.clause, rule)))}]"
        for finding in group:
            about = "" if "field" in finding.subject else subject_of(finding, terms)
            if text := ": ".join(filter(None, (about, finding.figures))):
                yield wrapped(text, 6)
        reasons = list(dict.fromkeys(filter(None, (finding.plain_reason for finding in group))))
        yield from (wrapped(reason, 6) for reason in reasons)
        if first.remedy and not first.missing:
            yield wrapped(f"Remedy: {first.remedy}", 6)


def answer_lines(assessment: Assessment) -> Iterator[str]:
    yield from (f"  {display.printable(error)}" for error in errors_for_terminal(assessment))
    for answer in assessment.answers:
        label = style(answer.label.upper(), fg=_STATUS_COLOURS.get(answer.status))
        yield wrapped(f"{answer.label.upper()}  {answer_text(answer)}", 2).replace(answer.label.upper(), label, 1)


def answer_text(answer: Answer) -> str:
    """Return an answer's text. That of a review ends with its rule's id, which is needed to accept it."""
    return f"{answer.text} [{', '.join(answer.rules)}]" if answer.status is Status.REVIEW else answer.text


def asset_lines(assessment: Assessment, *, every: bool = False) -> Iterator[str]:
    """Yield one asset's result: the answers, the findings, and then the notes, conditions and assumptions.

    Each rule is shown at its governing case, or with `every` at all its cases.
    """
    yield heading(assessment)
    yield from answer_lines(assessment)
    yield from not_assessed_lines(assessment)
    findings = assessment.findings if every else assessment.governing
    # The answers already give missing data and doubts in full.
    judged = [finding for finding in findings if every or not (finding.missing or finding.doubt)]
    if judged and assessment.answers:
        yield ""
    yield from finding_lines(judged, terms_of(assessment))
    warnings = assessment.warnings
    yield from (wrapped(note if note in warnings else f"Note: {note}", 2) for note in assessment.notes)
    yield from (wrapped(f"Condition: {text}", 2) for text in assessment.conditions)
    yield from (wrapped(f"Assumed: {text}", 2) for text in assessment.assumptions)


def working_lines(passages: Iterable[Passage]) -> Iterator[str]:
    """Yield the steps and tables of a calculation."""
    for passage in passages:
        yield ""
        yield style(display.printable(passage.heading), bold=True, underline=True)
        for part in passage.parts:
            if isinstance(part, Step):
                yield f"  {display.printable(part.label)}  [{part.clause}]"
                terms = dict.fromkeys(filter(None, (part.equation, part.numbers, part.result)))
                yield wrapped(" = ".join(terms), 6)
            else:
                yield from table(part.columns, part.rows, 2)
