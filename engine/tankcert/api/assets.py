"""The public functions that assess, convert and advise on records."""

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
from tankcert.api.arguments import Names, Paths, as_strings, issuer_path, read_inventory
from tankcert.api.judging import Judging, assess_paths, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import Evaluation, assess_all, assessment_of, inventory_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import with_acceptances
from tankcert.common.errors import TankcertError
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
    """Assess every asset in the given files and folders. Nothing is stored.

    Args:
        paths: A file or folder of records, or several.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        An assessment for each asset. A record or file that cannot be used raises no error: it gets an assessment with
        the verdict `invalid`.

    Raises:
        TankcertError: If a judging keyword or a rule pack cannot be used.
    """
    return [assessment_of(result) for result in assess_paths(paths, judging)]


@takes_judging
def check_records(records: Iterable[Mapping[str, Any]], **judging: Unpack[Judging]) -> list[Assessment]:
    """Assess records that are already in memory.

    Args:
        records: The records as dictionaries, including the pumps, cargoes and models that the assets name.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        An assessment for each asset, as `check` gives it.

    Raises:
        TankcertError: If `records` is one record and not a list of them, or a judging keyword or a rule pack cannot be
            used.
    """
    if isinstance(records, Mapping | str):
        raise TankcertError("give the records as a list of dictionaries, even if there is only one")
    inventory = inventory_of(map(dict, records))
    return [assessment_of(result) for result in assess_all(inventory, options_of(judging))]


@takes_judging
def what_if(paths: Paths, changes: Names, **judging: Unpack[Judging]) -> list[WhatIf]:
    """Assess every asset before and after some changes. No file is changed.

    Args:
        paths: A file or folder of records, or several.
        changes: One change or several, each written as FIELD=VALUE, such as `fill_line.orifice=0.45 in`.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        Both assessments of each asset.

    Raises:
        TankcertError: If a change cannot be read or matches nothing in the records, or a judging keyword or a rule pack
            cannot be used.
    """
    amendments = [parse_amendment(change) for change in as_strings(changes)]
    options = options_of(judging)
    return try_changes(read_inventory(paths, rule_paths(judging)), amendments, options)


@dataclass(frozen=True, slots=True)
class Explanation:
    """An assessment with the steps of its calculation.

    Attributes:
        assessment: The asset's assessment.
        working: The calculation, step by step. It is empty for an asset that was not evaluated or is out of scope.
        cases_left_out: How many of the asset's cases `working` does not show.
    """

    assessment: Assessment
    working: tuple[Passage, ...]
    cases_left_out: int


@takes_judging
def explain(paths: Paths, *, every_case: bool = False, **judging: Unpack[Judging]) -> list[Explanation]:
    """Assess every asset, and show each step of the calculation.

    Args:
        paths: A file or folder of records, or several.
        every_case: Show all cases. Otherwise an asset with more than 12 cases shows only those that govern.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        An explanation for each asset.

    Raises:
        TankcertError: If a judging keyword or a rule pack cannot be used.
    """
    explanations = []
    for result in assess_paths(paths, judging):
        if isinstance(result, Evaluation):
            cases = [case.subject for case in result.assessment.cases]
            subjects = cases if every_case or len(cases) <= 12 else result.governing_cases
            explanations.append(
                Explanation(result.assessment, tuple(result.working(subjects)), len(cases) - len(subjects))
            )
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
    """Calculate the loading limits of every ship.

    Args:
        paths: A file or folder of records, or several.
        temperatures: The loading temperatures, in °C. By default each cargo gets steps of 5 or 10 degrees over its own
            range.
        out: A .pdf, .html or .csv file to write the list to.
        register: A register whose acceptances, suspensions and revocations count. By default none do.
        issuer: The issuer's settings file, for the document in `out`. The default is `$TANKCERT_ISSUER`, or else the
            settings that were saved in the browser for `register`.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The limits, with their notes and the ships' assessments.

    Raises:
        TankcertError: If the register, the issuer's settings, a judging keyword or a rule pack cannot be used.
        OSError: If `out` cannot be written.
    """
    issuer = issuer_path(issuer, None if register is None else Path(register))
    results = assess_paths(paths, judging, out, issuer)
    if register is not None:
        results = with_acceptances(results, Path(register))
    found = loading_list(results, temperatures)
    if register is not None:
        with open_register(Path(register)) as opened:
            found = with_warnings(found, opened.certificates.warning_texts(date.today()))
    if out is not None and found.assessments:
        from tankcert.documents.rendering import write_loading_list

        write_loading_list(found, Path(out), read_issuer(issuer))
    return found


@dataclass(frozen=True, slots=True)
class RuleReport:
    """The result of running the test cases of one rule.

    Attributes:
        rule: The rule's id.
        place: Where the rule is written.
        cases: How many cases the rule has.
        problems: The cases that gave another result than expected, and the cases that the rule lacks. It is empty if
            all is well.
    """

    rule: str
    place: str
    cases: int
    problems: tuple[str, ...]


def run_rule_cases(*, rules: Paths = ()) -> list[RuleReport]:
    """Run the test cases of every shipped rule, and of your own, on each evaluator that is available.

    Args:
        rules: Files or folders with rule packs of your own.

    Returns:
        A report for each rule.

    Raises:
        TankcertError: If a rule pack cannot be read.
    """
    packs = Options.read(rules=as_strings(rules)).book.distinct_packs
    tests = (run_cases(rule) for pack in packs for rule in pack.rules)
    return [RuleReport(t.rule.id, t.rule.place, len(t.rule.cases), (*t.failures, *t.shortfalls)) for t in tests]


@dataclass(frozen=True, slots=True)
class Conversion:
    """The result of `convert`.

    Attributes:
        records: How many records were written.
        warnings: What the user should check in the converted records.
    """

    records: int
    warnings: tuple[str, ...]


def convert(paths: Paths, out: StrPath) -> Conversion:
    """Write records in another file format.

    Args:
        paths: A file or folder of records, or several.
        out: An .xlsx, .yaml or .json file, or a new folder for CSV files.

    Returns:
        The number of records, and any warnings.

    Raises:
        TankcertError: If the records cannot be read, or `out` is not suitable.
        OSError: If `out` cannot be written.
    """
    count, warnings = conversion.convert(as_strings(paths), Path(out))
    return Conversion(count, tuple(warnings))


def template(out: StrPath, *, units: str = "metric", only: str | None = None) -> None:
    """Write a workbook for the user to fill in.

    Args:
        out: The .xlsx file to write.
        units: `metric` or `us`. It sets the units in the headings of the cryogenic tanks' sheets.
        only: `tanks` or `ships`, for a small workbook with only what an ordinary tank or ship needs.

    Raises:
        TankcertError: If `out` exists already, or an argument is not allowed.
        OSError: If `out` cannot be written.
    """
    conversion.write_template(Path(out), units, only)


@takes_judging
def advise(
    paths: Paths, *, out: StrPath | None = None, progress: Progress | None = None, **judging: Unpack[Judging]
) -> list[Advice]:
    """Search for remedies for every asset that needs one. Each remedy is proved by assessing the amended record.

    Args:
        paths: A file or folder of records, or several.
        out: A folder for the amended records. Each asset that has a remedy is written with its first one.
        progress: A function that is called with the stage of the work, the number of items done, and their total.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The advice for each asset.

    Raises:
        TankcertError: If an amended record would overwrite an input, or a judging keyword or a rule pack cannot be
            used.
        OSError: If `out` cannot be written.
    """
    options = options_of(judging)
    inventory = read_inventory(paths, rule_paths(judging), out)
    results, advised = list(assess_all(inventory, options)), []
    for result in results:
        advised.append(remedies.advise(result))
        if progress:
            progress("Searching for remedies", len(advised), len(results))
    if out is not None:
        cured = ((r, a) for r, a in zip(results, advised, strict=True) if a.remedies and isinstance(r, Evaluation))
        write_amended(cured, Path(out), [entry.source for entry in inventory.entries])
    return advised
