"""The public functions on records."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from typing import Any, Unpack

from tankcert.advice import remedies
from tankcert.advice.amended_files import write_amended
from tankcert.advice.amendments import parse_amendment
from tankcert.advice.remedies import Advice
from tankcert.advice.what_if import WhatIf, try_changes
from tankcert.api.arguments import Names, Paths, inventory_at, issuer_path, listed
from tankcert.api.judging import Judging, assess_paths, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import Evaluation, assess_all, assessment_of, inventory_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import with_acceptances
from tankcert.common.loading_list import LoadingList, with_warnings
from tankcert.common.progress import Progress
from tankcert.common.results import Assessment
from tankcert.common.steps import Passage
from tankcert.documents import conversion
from tankcert.documents.issuer import read_issuer
from tankcert.records.reading import StrPath
from tankcert.register.opening import open_register
from tankcert.rulebase.cases import run_cases


@takes_judging
def check(paths: Paths, **judging: Unpack[Judging]) -> list[Assessment]:
    """Assess every asset. Input that cannot be used comes back with the verdict `invalid`."""
    return [assessment_of(result) for result in assess_paths(paths, judging)]


@takes_judging
def check_records(records: Iterable[Mapping[str, Any]], **judging: Unpack[Judging]) -> list[Assessment]:
    """Assess records that are already in memory, as dictionaries."""
    inventory = inventory_of(map(dict, records))
    return [assessment_of(result) for result in assess_all(inventory, options_of(judging))]


@takes_judging
def what_if(paths: Paths, changes: Names, **judging: Unpack[Judging]) -> list[WhatIf]:
    """Assess every asset before and after `changes`, each written as FIELD=VALUE. No file is touched."""
    amendments = [parse_amendment(change) for change in listed(changes)]
    options = options_of(judging)
    return try_changes(inventory_at(paths, rule_paths(judging)), amendments, options)


@dataclass(frozen=True, slots=True)
class Explanation:
    assessment: Assessment
    working: tuple[Passage, ...]
    cases_left_out: int


@takes_judging
def explain(paths: Paths, *, every_case: bool = False, **judging: Unpack[Judging]) -> list[Explanation]:
    """Each assessment with its working. Of a ship with many cases, only those that govern, unless `every_case`."""
    explanations = []
    for result in assess_paths(paths, judging):
        if isinstance(result, Evaluation):
            cases = [case.subject for case in result.assessment.cases]
            shown = cases if every_case or len(cases) <= 12 else result.governing_cases
            explanations.append(Explanation(result.assessment, tuple(result.working(shown)), len(cases) - len(shown)))
        else:
            explanations.append(Explanation(result, (), 0))
    return explanations


@takes_judging
def limits(
    paths: Paths,
    *,
    temperatures: Sequence[float] | None = None,
    out: StrPath | None = None,
    register: StrPath | None = None,
    issuer: StrPath | None = None,
    **judging: Unpack[Judging],
) -> LoadingList:
    """The loading limits of every ship, at `temperatures` in °C. `out` also writes them as .pdf, .html or .csv."""
    issuer = issuer_path(issuer, None if register is None else Path(register))
    results = assess_paths(paths, judging, out, issuer)
    if register is not None:
        results = with_acceptances(results, Path(register))
    found = loading_list(results, temperatures)
    if register is not None:
        with open_register(Path(register)) as opened:
            found = with_warnings(found, opened.certificates.suspension_texts(date.today()))
    if out is not None and found.assessments:
        from tankcert.documents.rendering import write_loading_list

        write_loading_list(found, Path(out), read_issuer(issuer))
    return found


@dataclass(frozen=True, slots=True)
class RuleReport:
    rule: str
    place: str
    cases: int
    problems: tuple[str, ...]
    """Cases that gave another result, and cases that the rule lacks."""


def run_rule_cases(*, rules: Paths = ()) -> list[RuleReport]:
    """Run the cases of every shipped rule, and of yours, on each evaluator that is available."""
    packs = Options.read(rules=listed(rules)).book.distinct_packs
    tests = (run_cases(rule) for pack in packs for rule in pack.rules)
    return [RuleReport(t.rule.id, t.rule.place, len(t.rule.cases), (*t.failures, *t.shortfalls)) for t in tests]


@dataclass(frozen=True, slots=True)
class Conversion:
    records: int
    warnings: tuple[str, ...]


def convert(paths: Paths, out: StrPath) -> Conversion:
    """Write all records to one .xlsx, .yaml or .json file, or as CSV files to a new folder."""
    count, warnings = conversion.convert(listed(paths), Path(out))
    return Conversion(count, tuple(warnings))


def template(out: StrPath, *, units: str = "metric", only: str | None = None) -> None:
    """Write a workbook to fill in. `units`, "metric" or "us", sets the headers of the cryogenic tanks' sheets.

    `only`, "tanks" or "ships", gives a small workbook with just what an ordinary one needs.
    """
    conversion.write_template(Path(out), units, only)


@takes_judging
def advise(
    paths: Paths, *, out: StrPath | None = None, progress: Progress | None = None, **judging: Unpack[Judging]
) -> list[Advice]:
    """Remedies for every asset that needs one. `out` is a folder for the records, each amended by its first remedy."""
    options = options_of(judging)
    inventory = inventory_at(paths, rule_paths(judging), out)
    results, advised = list(assess_all(inventory, options)), []
    for result in results:
        advised.append(remedies.advise(result))
        if progress:
            progress("Seeking remedies", len(advised), len(results))
    if out is not None:
        cured = ((r, a) for r, a in zip(results, advised, strict=True) if a.remedies and isinstance(r, Evaluation))
        write_amended(cured, Path(out), [entry.source for entry in inventory.entries])
    return advised
