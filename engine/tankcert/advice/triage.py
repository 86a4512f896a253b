"""Ranks tanks by how urgently they need a survey. A method estimates each range; a doubtful tank never looks safe."""

from collections import ChainMap, Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any, cast

from tankcert.assessment.answers import errors_in_words
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of, inventory_of
from tankcert.assessment.inventory import Inventory, Key
from tankcert.assessment.options import Options
from tankcert.assessment.resolving import absent_records
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_fault
from tankcert.common.results import Assessment, Status, Verdict
from tankcert.common.triage import Estimate, Outlook, Triage, TriageRow
from tankcert.common.units import UNKNOWN
from tankcert.methods.interface import Estimator
from tankcert.methods.listing import METHODS, NAMED_KINDS
from tankcert.records.entry import Data, Entry, Unreadable
from tankcert.records.rule_data import rule_data
from tankcert.records.unknowns import known_part
from tankcert.records.yaml_text import parse_yaml

Estimators = Mapping[str, Estimator[Any]]
"""The estimator for each kind of asset that has triage."""

_RANGES = "triage-ranges.yaml"


def estimators_for(shared: Mapping[Key, Entry], own: Mapping[str, Data] | None = None) -> Estimators:
    """Return the estimators for a run with these pumps and other shared records. `own` are the user's ranges."""
    shipped, own = rule_data(_RANGES), own or {}
    fleet = {
        (entry.kind, entry.id): known_part(entry.data) for entry in shared.values() if _is_valid_named_record(entry)
    }
    found = {kind: each.estimator(shipped.get(kind, {}) | own.get(kind, {}), fleet) for kind, each in METHODS.items()}
    return {kind: estimator for kind, estimator in found.items() if estimator}


def _is_valid_named_record(entry: Entry) -> bool:
    """Return whether the entry is a pump or a cargo without errors."""
    return entry.kind in NAMED_KINDS and not entry.errors


def widens_ranges(entry: Entry) -> bool:
    """Return whether a record changes the triage of assets that do not name it, as a very strong pump does."""
    return _is_valid_named_record(entry) and any(
        METHODS[kind].widens_ranges(ranges, known_part(entry.data)) for kind, ranges in rule_data(_RANGES).items()
    )


def estimators_from_file(file: Path, shared: Mapping[Key, Entry]) -> Estimators:
    """Return the estimators with the user's ranges from `file` instead of the shipped ranges of the same names."""
    kinds = estimators_for({}).keys()
    try:
        documents = [document for document, _ in parse_yaml(file.read_text(encoding="utf-8-sig"))]
        own = documents[0] if len(documents) == 1 else None
        if not (isinstance(own, dict) and own.keys() <= kinds and all(isinstance(v, dict) for v in own.values())):
            raise ValueError(f"the ranges must be under the heading {' or '.join(kinds)}")
        return estimators_for(shared, own)
    except Unreadable as error:
        raise TankcertError(f"{file}, {error.place}: {error}" if error.place else f"{file}: {error}") from None
    except ValueError as error:
        raise TankcertError(f"{file}: {error}") from None


def triage_row(result: Evaluation | Assessment, estimators: Estimators) -> TriageRow | None:
    """Return an asset's row, or None if its kind has no triage.

    A record that could not be read gets a row too, since it may be a tank.
    """
    assessment = assessment_of(result)
    if assessment.kind in METHODS and assessment.kind not in estimators:
        return None
    if not isinstance(result, Evaluation):
        causes = errors_in_words(assessment) or [finding.message for finding in assessment.open_findings]
        estimate = Estimate(Outlook.UNKNOWN, reason=" ".join(causes))
    elif not result.in_scope and not assessment.doubts:
        estimate = _out_of_scope(assessment, result.known.data)
    else:
        estimate = _without_doubtful_range(_estimate(result, estimators[assessment.kind]))
    not_assessed = tuple(assessment.not_assessed_texts)
    return TriageRow(assessment.id, assessment.source, assessment.verdict, estimate, assessment.identity, not_assessed)


def row_without_pump_records(
    entry: Entry, invalid: Assessment, shared: Mapping[Key, Entry], options: Options, estimators: Estimators
) -> TriageRow | None:
    """Return a row with a range for a tank whose only fault is that it names pumps which have no record.

    Each such pump counts as one of which nothing is known. The tank stays invalid, and is never called safe.
    """
    if entry.kind not in estimators or not (absent := absent_records(entry, shared)):
        return None
    stand_ins = inventory_of({"kind": kind, "id": name, "curves": UNKNOWN} for kind, name in absent).shared
    result = assess_entry(entry, ChainMap(stand_ins, cast(dict[Key, Entry], shared)), options)
    if not isinstance(result, Evaluation) or not (row := triage_row(result, estimators)):
        return None
    estimate, errors = row.estimate, errors_in_words(invalid)
    is_warning = estimate.outlook is Outlook.LIKELY_UNSAFE
    estimate = replace(
        estimate,
        outlook=estimate.outlook if is_warning or estimate.peak_high_barg is None else Outlook.UNCERTAIN,
        reason=estimate.reason and " ".join((*errors, estimate.reason)),
        notes=(*estimate.notes, *errors),
    )
    return replace(row, verdict=invalid.verdict, estimate=estimate, not_assessed=())


def _estimate(result: Evaluation, estimator: Estimator[Any]) -> Estimate:
    try:
        return estimator(result.worked, result.known, result.asset.known_linked)
    except Exception as error:  # one tank never stops the others
        log_fault(f"the triage of {result.assessment.id!r}")
        return Estimate(Outlook.UNKNOWN, reason=f"An internal error stopped the work: {error!r}.")


def _out_of_scope(assessment: Assessment, record: Data) -> Estimate:
    """Return an estimate without a range that says why the asset is out of scope, with any notes for its owner."""
    why = next((f.reason for f in assessment.findings if f.status is Status.NOT_APPLICABLE and f.reason), "")
    notes = METHODS[assessment.kind].out_of_scope_notes(record)
    return Estimate(Outlook.UNKNOWN, reason=" ".join(filter(None, ("Out of scope.", why, *notes))), notes=notes)


def _without_doubtful_range(estimate: Estimate) -> Estimate:
    """Remove the range from a reassuring estimate that depends on a doubtful figure. A warning is kept."""
    if not estimate.doubts or estimate.may_exceed or estimate.alarm:
        return estimate
    reason = " ".join(filter(None, (estimate.reason, "In doubt.", *estimate.doubts)))
    return (
        replace(estimate, reason=reason)
        if estimate.reason
        else Estimate(Outlook.UNKNOWN, reason=reason, doubts=estimate.doubts)
    )


def _group_rank(row: TriageRow) -> int:
    """Return the rank of the row's group, the most urgent lowest. docs/checking.md lists the groups."""
    estimate = row.estimate
    if estimate.alarm:
        return -1
    if estimate.may_exceed or row.verdict is Verdict.NON_COMPLIANT:
        return 0
    if row.verdict is Verdict.OUT_OF_SCOPE:
        return 5
    if row.verdict is Verdict.COMPLIANT:
        return 4
    return {Outlook.UNKNOWN: 1, Outlook.CANNOT_EXCEED: 3}.get(estimate.outlook, 2)


def _urgency(row: TriageRow) -> tuple[int, float, str]:
    ratio = 0.0 if row.estimate.shutoff_counts else row.estimate.ratio or 0.0
    if row.verdict is Verdict.NON_COMPLIANT:  # it may fail for another cause than its peak, such as a late disk
        ratio = max(ratio, 1.0)
    return _group_rank(row), -round(ratio, 9), row.id


def ranked_by_urgency(rows: Iterable[TriageRow]) -> list[TriageRow]:
    """Sort the rows, the most urgent first."""
    return sorted(rows, key=_urgency)


def triage(inventory: Inventory, options: Options, estimators: Estimators) -> Triage:
    """Estimate and rank every asset that has triage, and count the others."""
    rows = []
    left_out: Counter[str] = Counter()
    for entry in inventory.reported():
        result, row = assess_entry(entry, inventory.shared, options), None
        if not isinstance(result, Evaluation):
            row = row_without_pump_records(entry, result, inventory.shared, options, estimators)
        if row := row or triage_row(result, estimators):
            rows.append(row)
        else:
            left_out[METHODS[assessment_of(result).kind].noun] += 1
    return Triage(tuple(ranked_by_urgency(rows)), dict(left_out))
