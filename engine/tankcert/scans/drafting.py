"""Drafts an asset's excerpt, index entry and first changes in its worker, so that the caller need not make them.

A draft uses the same functions as the caller does, on the same stored form of the result. It assumes that the asset
has no certificate or decision, and it predicts the days on which the findings first appeared. The caller checks both.
"""

import pickle
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from tankcert.assessment.options import Options
from tankcert.common.results import Verdict
from tankcert.register.compression import packed
from tankcert.register.drafts import Draft
from tankcert.register.opening import Register
from tankcert.register.packed_results import PackedResult, unpack_summary
from tankcert.register.states import State
from tankcert.scans.changes import first_changes
from tankcert.scans.indexing import IndexEntry, index_entry
from tankcert.scans.reports.excerpting import make_excerpt
from tankcert.scans.results import AssetRow, Change


class DraftRequest(NamedTuple):
    """What a worker must know of the register to make an asset's draft."""

    name: str
    earlier_days: Mapping[str, str]
    """The `first_seen` of the asset's latest state."""
    today: str
    is_first_scan: bool


def make_draft(result: PackedResult, request: DraftRequest, options: Options) -> Draft:
    assessment, fingerprint, triage = unpack_summary(result.summary)
    days = days_first_seen(result, request.earlier_days, request.today)
    state = State(request.name, 0, assessment, fingerprint, days, triage, result.provenance)
    row = AssetRow(state.name, assessment, days, {}, "", assessment.thinnest_margin, triage)
    return Draft(
        first_seen=days,
        excerpt=packed(make_excerpt(row).to_stored()),
        index_entry=pickle.dumps(index_entry(state, options)),
        first_changes=pickle.dumps(first_changes(state)) if request.is_first_scan else None,
    )


def days_first_seen(result: PackedResult, earlier_days: Mapping[str, str], today: str) -> dict[str, str]:
    """Return the day on which each open finding first appeared, by key. The empty key is for an invalid record."""
    keys = [*result.open_keys, ""] if result.verdict == Verdict.INVALID else result.open_keys
    return {key: min(earlier_days.get(key, today), today) for key in keys}  # a clock may have been ahead


def drafted_index_entries(register: Register) -> Iterator[IndexEntry]:
    return map(pickle.loads, register.drafts.index_entries())


def drafted_changes(register: Register) -> dict[str, list[Change]]:
    """Return the changes that the workers drafted, by the asset's name. Only a first scan has any."""
    return {name: pickle.loads(changes) for name, changes in register.drafts.first_changes()}
