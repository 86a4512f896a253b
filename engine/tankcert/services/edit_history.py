"""Who edited what in an asset's record, and in the survey, model, pumps and cargoes that it depends on.

An edit in the browser is stored as it is saved. Whatever else differs between two scans has no known author.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime
from itertools import pairwise
from typing import NamedTuple

from tankcert.assessment.answers import terms_for
from tankcert.records.entry import Data
from tankcert.records.field_changes import CHANGED, NOT_GIVEN, FieldChange, field_changes
from tankcert.records.field_titles import title_of
from tankcert.records.kinds import MODEL, SURVEY
from tankcert.records.paths import FieldPattern
from tankcert.register.accounts_database.record_edits import RecordEdit
from tankcert.register.accounts_database.reviews import RecordKey
from tankcert.services import authorship
from tankcert.services.history import time_text
from tankcert.services.settings import Settings


@dataclass
class EditEvent:
    """One change to one record, as an asset's history shows it."""

    at: str
    """The time in UTC. If the author is not known, it is that of the scan which found the change."""
    by: str
    """The author's account, or an empty text if the author is not known."""
    kind: str
    record: str
    event: str
    after_run: int
    """The number of the last run before the change."""
    fields: list[FieldChange] = field(default_factory=list)
    noun: str = ""
    """What the asset's code calls this kind of record."""

    @property
    def when(self) -> str:
        return time_text(self.at)


class _Version(NamedTuple):
    """An asset's records as a scan found them: its own, with model and survey merged in, and then those it names."""

    run: int
    at: str
    records: list[Data]


def edits_of(settings: Settings, name: str) -> list[EditEvent]:
    """Return the edits of a scanned asset, the latest first."""
    with settings.open_register() as register:
        finished = {run.number: datetime.fromisoformat(run.finished) for run in register.runs.listed()}
        states = list(register.states.back_from(name, max(finished, default=0)))[::-1]
        versions = [
            _Version(each.first_run, _in_utc(finished[each.first_run]), register.shared.records_of(each.provenance))
            for each in states
            if each.fingerprint
        ]
    if not states:
        return []
    kind, asset = states[-1].assessment.kind, states[-1].assessment.id
    own = {(kind, asset), (SURVEY, asset)}
    keys = own | authorship.dependencies_of(
        settings, versions[-1].records if versions else [{"kind": kind, "id": asset}]
    )
    keys |= {_key(record) for each in versions for record in each.records}
    with settings.open_accounts_database() as accounts_db:
        stored = accounts_db.record_edits.of(keys)
    known = [_event_of(each) for each in stored if each.change[:2] in own or _was_in_use(each, versions)]
    unknown = [each for old, new in pairwise(versions) for each in _by_unknown_authors(old, new, known)]
    edits = sorted([*known, *unknown], key=lambda each: (each.after_run, not each.by))[::-1]
    terms = next((terms_for(kind, each.provenance.packs) for each in states[::-1] if each.fingerprint), {})
    for each in edits:  # A stored title is in the words of the release that stored it.
        of_kind = kind if each.kind in (SURVEY, MODEL) else each.kind
        each.fields = [c._replace(title=title_of(of_kind, c.path, terms)) if c.path else c for c in each.fields]
        each.noun = terms.get(each.kind, each.kind)
    if settings.owners is not None:  # A client must not see the name of an earlier owner.
        for each in edits:
            each.fields = [change for change in each.fields if change.path != "owner"]
    return edits


def _in_utc(time: datetime) -> str:
    return time.astimezone(UTC).isoformat(timespec="seconds")


def _key(record: Data) -> RecordKey:
    return record["kind"], record["id"]


def _was_in_use(edit: RecordEdit, versions: Sequence[_Version]) -> bool:
    """Return whether the asset used a shared record when that was edited.

    Scans do not store a model's name, so an edit of the model always counts.
    """
    earlier = [each for each in versions if each.run <= edit.after_run]
    around = [*earlier[-1:], *(each for each in versions if each.run == edit.after_run + 1)]
    return any(edit.change.kind == MODEL or edit.change[:2] in map(_key, each.records) for each in around)


def _event_of(edit: RecordEdit) -> EditEvent:
    kind, name, event, fields = edit.change
    return EditEvent(edit.at, edit.account, kind, name, event, edit.after_run, fields)


def _by_unknown_authors(old: _Version, new: _Version, known: Sequence[EditEvent]) -> Iterator[EditEvent]:
    """Yield what changed between two versions, as far as no edit in the browser accounts for it."""
    before = {_key(record): record for record in old.records}
    # An edit that is saved while a scan runs shows only in the scan after that one.
    recent = [each for each in known if old.run - 1 <= each.after_run < new.run]
    for record in new.records:
        if _key(record) not in before:
            continue
        merged_in = (SURVEY, MODEL) if record is new.records[0] else ()
        edits = [each for each in recent if (each.kind, each.record) == _key(record) or each.kind in merged_in]
        changes = field_changes(before[_key(record)], record)
        if left := [rest for change in changes for rest in _not_accounted_for(change, edits, old.run)]:
            yield EditEvent(new.at, "", *_key(record), CHANGED, new.run - 1, left)


def _not_accounted_for(change: FieldChange, edits: Sequence[EditEvent], old_run: int) -> list[FieldChange]:
    """Return the parts of a scanned change that came before or after the edits of that field, or the whole of it."""
    later = [each for each in edits if each.after_run >= old_run]
    if any(_answers_for(each, change) for each in later if each.kind == SURVEY):
        return []
    later = [each for each in later if each.kind != SURVEY]
    if steps := [step for each in later for step in each.fields if step.path == change.path]:
        # A record that does not give the field may have taken its model's value.
        first = [] if steps[0].old in (change.old, NOT_GIVEN) else [change._replace(new=steps[0].old)]
        last = [] if steps[-1].new in (change.new, NOT_GIVEN) else [change._replace(old=steps[-1].new)]
        return first + last
    if any(each.event != CHANGED or any(_covers(step, change) for step in each.fields) for each in later):
        return []
    saved_during_the_scan = (step for each in edits if each.after_run < old_run for step in each.fields)
    return [] if any((step.path, step.new) == (change.path, change.new) for step in saved_during_the_scan) else [change]


def _answers_for(survey: EditEvent, change: FieldChange) -> bool:
    """Return whether an edit of the survey is about the changed field.

    If it is the first answer for that field, the figure that it replaced is also written into `survey`.
    """
    for i, answer in enumerate(survey.fields):
        if answer.old == NOT_GIVEN and answer.path == change.path:
            survey.fields[i] = answer._replace(old=change.old)
    return any(_overlaps(answer.path, change.path) for answer in survey.fields)


def _names(path: str) -> tuple[str, ...]:
    pattern = FieldPattern.parse(path)
    return pattern.names if pattern else ()


def _overlaps(one: str, other: str) -> bool:
    first, second = _names(one), _names(other)
    return bool(first and second) and all(a == b for a, b in zip(first, second, strict=False))


def _covers(step: FieldChange, change: FieldChange) -> bool:
    """Return whether an edit gave the asset another model, or changed a group that holds the field or a part of it."""
    shorter, longer = sorted((step.path, change.path), key=len)
    return step.path == MODEL or (bool(shorter) and longer.startswith((f"{shorter}.", f"{shorter}[")))
