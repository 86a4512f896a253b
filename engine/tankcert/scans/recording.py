"""Enters a scan in the register: the run, and a new state for each asset whose outcome has changed."""

from collections.abc import Mapping, Sequence
from datetime import date, datetime
from itertools import chain

from tankcert.common.results import Verdict
from tankcert.register.fresh import Fresh
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.scans.collecting import Collection
from tankcert.scans.stray_surveys import stray_surveys


def record_run(register: Register, found: Collection, paths: Sequence[str], today: date) -> Run:
    """Inside a transaction."""
    finished = datetime.now().astimezone().isoformat(timespec="seconds")
    number = register.runs.add(finished, paths)
    for name, file in found.changed_files.items():
        register.files.remember(name, file)
    register.files.forget(found.gone_files)
    _record_states(register, found, number, today.isoformat())
    gone = [state.name for state in register.states.gone_in(number)]
    if found.assessed or gone:
        register.service_dates.forget(gone)
        register.service_dates.add_up()
    counts = register.states.counts()
    register.runs.set_counts(number, counts)
    return Run(number, finished, counts)


def _record_states(register: Register, found: Collection, run: int, today: str) -> None:
    states = register.states
    unconfirmed = states.current_ids()
    for fresh in chain(register.fresh, stray_surveys(register.files.by_name())):
        if fresh.services is not None:  # An asset that cannot be evaluated keeps its jobs, so that none is overlooked.
            register.service_dates.replace(fresh.name, fresh.services)
        latest = states.latest(fresh.name)
        if latest and fresh.name in unconfirmed and latest.outcome == fresh.packed.outcome:
            del unconfirmed[fresh.name]
            states.refresh(latest.id, fresh)
        else:
            states.add(fresh, run, _first_seen(fresh, latest.first_seen if latest else {}, today))
    states.end((state_id for name, state_id in unconfirmed.items() if name not in found.reused), run)


def _first_seen(fresh: Fresh, before: Mapping[str, str], today: str) -> dict[str, str]:
    # An asset that was not evaluated keeps the dates of its findings for when it is again.
    days = dict(before) if fresh.reuse_key is None else {}
    for key in fresh.packed.open_keys:
        days[key] = min(before.get(key, today), today)  # a clock may have been ahead
    if fresh.packed.verdict == Verdict.INVALID:
        days[""] = min(before.get("", today), today)
    return days
