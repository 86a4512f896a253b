"""What differs between two states of an asset, and why."""

from collections.abc import Iterator, Mapping
from functools import partial
from typing import Any

from tankcert.assessment.answers import errors_in_words, terms_for
from tankcert.certificates.inputs import causes_text, record_changes
from tankcert.common import display
from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.results import OPEN_STATUSES, Finding, Verdict
from tankcert.common.terms import Terms
from tankcert.methods.listing import METHODS
from tankcert.records.client_folders import source_for_display
from tankcert.records.entry import quoted
from tankcert.records.field_titles import subject_title
from tankcert.records.schemas import ASSET_KINDS
from tankcert.register.decisions import margin_has_fallen, margin_noise
from tankcert.register.opening import Register
from tankcert.register.runs import Run
from tankcert.register.states import State
from tankcert.rulebase.rulebook import rule_book
from tankcert.scans.results import Change, HistoryEntry
from tankcert.scans.stored_alerts import alert_text

_NEW_DATA, _NEW_ENGINE = "the property data changed", "tankcert was updated"
_WORDING = frozenset({"title", "remedy", "source", "slip", "detail", "description"})


def describe_cause(register: Register, old: State, new: State) -> str:
    """Return, in words, which records, rule packs or options differ between two evaluated states."""
    before, after = old.provenance, new.provenance
    causes = record_changes(register.shared.records_of(before), register.shared.records_of(after), after.packs)
    causes += _pack_differences(register, before.packs, after.packs)
    if before.basis != after.basis:
        causes.append(f"the basis went from {before.basis or 'the default'} to {after.basis or 'the default'}")
    if not causes and before.properties != after.properties:
        return _NEW_DATA
    if not causes and before.engine != after.engine:
        return _NEW_ENGINE
    return causes_text(causes)


def _pack_differences(register: Register, before: Mapping[str, str], after: Mapping[str, str]) -> Iterator[str]:
    for pack in {**before, **after}:
        if pack not in before:
            yield f"the pack {pack} was added"
        elif pack not in after:
            yield f"the pack {pack} was removed"
        elif before[pack] != after[pack]:
            then, now = register.shared.content(before[pack]), register.shared.content(after[pack])
            changed = [
                name for name in {**then, **now} if _without_wording(then.get(name)) != _without_wording(now.get(name))
            ]
            if changed:
                titles = (_entry_title(name, now.get(name) or then[name]) for name in changed)
                yield f"{', '.join(titles)} changed in the pack {pack}"


def _entry_title(name: str, written: Any) -> str:
    """Name an entry of a pack by its title. One that changes or disables a rule has that rule's id in its name."""
    if isinstance(written, dict) and (title := written.get("title") or written.get("description")):
        return f'"{str(title).rstrip(".")}"'
    titles = rule_book().titles
    return " ".join(f'"{titles[word]}"' if word in titles else word for word in name.split())


def _without_wording(written: Any) -> Any:
    """Return an entry of a pack without its wording, which cannot change a result."""
    if isinstance(written, dict):
        return {key: value for key, value in written.items() if key not in _WORDING}
    return written


def terms_of_state(state: State) -> Terms:
    """Return the terms that a scanned asset uses, such as "fuel" instead of "cargo"."""
    kind = state.assessment.kind
    return terms_for(kind, state.provenance.packs) if state.fingerprint and METHODS[kind].has_own_terms else {}


def finding_text(finding: Finding, kind: str, terms: Terms) -> str:
    """Return a finding as one line, with its status, clause and subject."""
    about = subject_title(kind, finding.subject, terms)
    cited = ", ".join(filter(None, (finding.clause, about)))
    message = f"{finding.title}. {finding.plain_reason}" if finding.missing else finding.message
    return f"{finding.status.upper()} {message}" + (f" [{cited}]" if cited else "")


def changes_between(register: Register, old: State | None, new: State | None) -> list[Change]:
    """Return the changes from one state of an asset to the next. None means that the asset is not in that run."""
    if new is None:
        return [_gone(old)] if old else []
    if new.assessment.verdict is Verdict.INVALID:
        return _invalid(old, new)
    if old is None:
        return _arrived(new)
    return _changed(register, old, new)


def first_changes(new: State) -> list[Change]:
    """Return an asset's changes in a register's first scan. Every asset is new then, so none is reported as added."""
    if new.assessment.verdict is Verdict.INVALID:
        return _invalid(None, new)
    return list(_finding_changes(None, new, ""))


def _gone(old: State) -> Change:
    was = old.assessment
    if old.fingerprint or was.kind in ASSET_KINDS:
        text = f"No longer in the input. It was {display.verdict_after_is(was.verdict.label)}."
        return Change(old.name, "missing", text, f"it was in {source_for_display(was.source)}")
    return Change(old.name, "resolved", "This input is no longer invalid.", "it was corrected or removed")


def _invalid(old: State | None, new: State) -> list[Change]:
    errors = new.assessment.errors
    if old and old.assessment.errors == errors:
        return []
    text = "The input cannot be used."
    if old and not old.assessment.errors:
        text += f" It was {display.verdict_after_is(old.assessment.verdict.label)}."
    detail = " ".join(errors_in_words(new.assessment)[:3])
    return [Change(new.name, "invalid", text, detail, new.first_seen.get("", ""))]


def _arrived(new: State) -> list[Change]:
    now = new.assessment
    added = Change(
        new.name,
        "added",
        f"New in the input, and {display.verdict_after_is(now.verdict_in_words)}.",
        f"it is in {source_for_display(now.source)}",
    )
    return [added, *_finding_changes(None, new, "the asset is new" if new.fingerprint else "")]


def _changed(register: Register, old: State, new: State) -> list[Change]:
    compared, cause = _comparison(register, old, new)
    found = list(_finding_changes(compared, new, cause))
    was, now = old.assessment.verdict, new.assessment.verdict
    if was is not now:
        found.append(Change(new.name, "verdict", f"From {was.label} to {new.assessment.verdict_in_words}.", cause))
    if not found and cause and cause not in (_NEW_DATA, _NEW_ENGINE) and new.fingerprint:
        found.append(Change(new.name, "edited", f"Still {display.verdict_after_is(now.label)}.", cause))
    return found


def _comparison(register: Register, old: State, new: State) -> tuple[State | None, str]:
    """Return the state to compare the new findings with, and the cause of any difference."""
    if not new.fingerprint:
        return old, "it could not be evaluated"
    if old.fingerprint:
        return old, describe_cause(register, old, new)
    # While an asset is not evaluated its findings are not resolved, so the last evaluated state is the one to compare.
    last = next((each for each in register.states.back_from(old.name, old.first_run) if each.fingerprint), None)
    cause = describe_cause(register, last, new) if last else ""
    return last, cause or "it could not be evaluated before"


def _finding_changes(old: State | None, new: State, cause: str) -> Iterator[Change]:
    before = {finding.key: finding for finding in old.assessment.open_findings} if old else {}
    in_words = partial(finding_text, kind=new.assessment.kind, terms=terms_of_state(new))
    for finding in new.assessment.open_findings:
        key = finding.key
        was, seen = before.pop(key, None), new.first_seen.get(key, "")
        if was is None:
            yield Change(new.name, "new", in_words(finding), cause, seen, key)
        elif kind := _movement(was, finding, margin_noise(finding) if cause == _NEW_DATA else 0):
            text = f"{in_words(finding)} Before: {was.status.upper()} {was.figures}".rstrip() + "."
            yield Change(new.name, kind, text, cause, seen, key)
    if old and new.fingerprint:
        for key, was in before.items():
            yield Change(new.name, "resolved", f"No longer: {in_words(was)}", cause, old.first_seen.get(key, ""), key)


def _movement(was: Finding, now: Finding, allowance: float) -> str | None:
    """Return how a finding that is still open has changed, or None. A margin may move by `allowance` unreported."""
    milder_by = OPEN_STATUSES.index(now.status) - OPEN_STATUSES.index(was.status)
    if milder_by < 0:
        return "worsened"
    if milder_by > 0:
        # A fail that turns unknown has not got better; it can only no longer be calculated.
        return "new" if now.status == "unknown" else "eased"
    if margin_has_fallen(now.margin, was.margin, allowance):
        return "worsened"
    return "eased" if margin_has_fallen(was.margin, now.margin, allowance) else None


def diff(register: Register, earlier: Run, later: Run) -> list[Change]:
    """Return the changes and new alerts between two runs, the most urgent first."""
    states = register.states
    found: list[Change] = []
    for name in states.names_changed_between(earlier.number, later.number):
        found += changes_between(register, states.at(name, earlier.number), states.at(name, later.number))
    for alert in register.alerts.only_in(later.number, earlier.number):
        found.append(Change(alert.asset, alert.kind, alert_text(alert)))
    return sorted(found, key=lambda change: change.order)


def history(register: Register, name: str) -> list[HistoryEntry]:
    """Return an entry for each run in which something changed for the asset, the oldest first."""
    changed_runs = register.states.runs_with_changes(name)
    if not changed_runs:
        known = register.states.current_ids()
        raise TankcertError(f"no scan has seen an asset {quoted(name)}{suggestion(name, known)}")
    alerts = register.alerts.by_first_run(name)
    entries = []
    old: State | None = None
    for run in register.runs.listed():
        if run.number not in changed_runs and run.number not in alerts:
            continue
        new = register.states.at(name, run.number)
        same_state = old and new and old.first_run == new.first_run
        changes = [] if same_state else changes_between(register, old, new)
        changes += [Change(name, alert.kind, alert_text(alert)) for alert in alerts.get(run.number, ())]
        not_assessed = tuple(new.assessment.not_assessed_texts) if new else ()
        entries.append(HistoryEntry(run, new.assessment.verdict if new else None, tuple(changes), not_assessed))
        old = new
    return entries
