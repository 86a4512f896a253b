"""Enters a scan in the register: the run, and a new state for each asset whose outcome has changed."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from itertools import chain

from tankcert.assessment.options import Options
from tankcert.register.file_cache import KnownFile
from tankcert.register.opening import Register
from tankcert.register.pending_results import PendingResult
from tankcert.register.runs import Run
from tankcert.scans.collecting import CollectedResults
from tankcert.scans.drafting import days_first_seen, drafted_index_entries
from tankcert.scans.indexing import Indexer
from tankcert.scans.stray_surveys import stray_surveys


def record_run(register: Register, found: CollectedResults, paths: Sequence[str], options: Options, today: date) -> Run:
    """Store a run with its states, files and index, and return it. Call this inside a transaction."""
    finished = datetime.now().astimezone().isoformat(timespec="seconds")
    previous = register.runs.last()
    number = register.runs.add(finished, paths)
    for name, file in found.changed_files.items():
        register.files.remember(name, file)
    register.files.forget(found.gone_files)
    files = register.files.by_name()
    fresh, gone = _record_states(register, found, files, number, today.isoformat())
    register.excerpts.forget(fresh | gone)
    register.drafts.confirm()
    indexer, drafted = Indexer(register, files, options, today), drafted_index_entries(register)
    if found.reused and previous and register.fleet.describes_run(previous.number):
        indexer.update(number, fresh, gone, drafted)
    else:
        indexer.build(register.fleet, number, drafted)
    register.ownerships.enter(indexer.owners, number)
    register.fleet.mark_as_of(number)
    if found.assessed or gone:
        register.service_dates.forget(gone)
        register.service_dates.add_up()
    counts = register.states.counts()
    register.runs.set_counts(number, counts)
    return Run(number, finished, counts)


def _record_states(
    register: Register, found: CollectedResults, files: Mapping[str, KnownFile], run: int, today: str
) -> tuple[set[str], set[str]]:
    """Return the names of the assets that have a fresh result, and of those that are gone."""
    recorded = set()
    states = register.states
    unconfirmed = states.current_ids()
    for fresh in chain(register.fresh, stray_surveys(files)):
        recorded.add(fresh.name)
        if fresh.services is not None:  # An asset that cannot be evaluated keeps its jobs, so that none is overlooked.
            register.service_dates.replace(fresh.name, fresh.services)
        latest = states.latest(fresh.name)
        if latest and fresh.name in unconfirmed and latest.outcome == fresh.packed.outcome:
            del unconfirmed[fresh.name]
            states.refresh(latest.id, fresh)
        else:
            states.add(fresh, run, _first_seen(fresh, latest.first_seen if latest else {}, today))
    ended = {name: state_id for name, state_id in unconfirmed.items() if name not in found.reused}
    states.end(ended.values(), run)
    return recorded, ended.keys() - recorded


def _first_seen(fresh: PendingResult, before: Mapping[str, str], today: str) -> dict[str, str]:
    """Return the days of a new state. An asset that was not evaluated keeps its earlier days until it is again."""
    days = days_first_seen(fresh.packed, before, today)
    return {**before, **days} if fresh.reuse_key is None else days
