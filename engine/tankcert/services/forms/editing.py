"""One form, from opening to saving."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of, invalid_assessment
from tankcert.assessment.inventory import key_for
from tankcert.assessment.survey_parts import parts_of
from tankcert.assessment.survey_reading import answered_rows
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment
from tankcert.common.yaml_writer import yaml_text
from tankcert.methods.listing import METHODS
from tankcert.methods.pages import Illustration
from tankcert.records.entry import Data, Entry, FieldPath, Problem, quoted
from tankcert.records.field_changes import differences
from tankcert.records.field_titles import error_in_words
from tankcert.records.kinds import SURVEY
from tankcert.records.paths import path_text
from tankcert.records.schemas import expanded_schema
from tankcert.services import client_guard, file_versions
from tankcert.services.client_guard import OutOfReach
from tankcert.services.forms import merging, splicing
from tankcert.services.forms.drafts import FormDraft, draft_of
from tankcert.services.forms.proposals import ProposedRecord, merged_with_model, propose
from tankcert.services.forms.record_locations import FleetRecords, NotEditableInForm, RecordLocation
from tankcert.services.settings import Settings


class FormMessage(NamedTuple):
    """An error, doubt or conflict to show beside a field of the form."""

    path: FieldPath
    sort: str
    """Error, Doubt or Conflict."""
    place: str
    words: str


@dataclass
class FormSession:
    """An open form: the record as it was opened, the draft as it is now, and the result of checking the draft."""

    settings: Settings
    files: FleetRecords
    kind: str
    home: RecordLocation | None
    """Where the record is stored, or None for a new record."""
    opened: Data
    draft: FormDraft
    conflicts: list[Problem] = field(default_factory=list)
    further_names: dict[str, list[str]] = field(default_factory=dict)
    """The names that the user has added to a table's lists of choices, by table."""
    rejected_pastes: dict[str, tuple[str, Problem]] = field(default_factory=dict)
    """Pasted text that could not be read, with the reason, by table."""

    @cached_property
    def proposal(self) -> ProposedRecord:
        return propose(self.kind, self.draft, self.opened, self.home, self.files.shared)

    @cached_property
    def _result(self) -> Evaluation | Assessment | None:
        """The draft's result with the register's doubts, or None for a record that is not an asset."""
        if self.kind not in METHODS:
            return None
        entry = self.proposal.entry
        try:
            result = assess_entry(entry, self.files.shared, self.settings.options)
            with self.settings.open_register() as register:
                return RecordHistory(register).with_doubts(result)
        except TankcertError as error:  # a faulty rule pack must not lose what was typed
            problem = Problem((), f"The record cannot be checked until the rules are corrected: {error}")
            return invalid_assessment(entry, (*entry.problems, problem))

    @property
    def assessment(self) -> Assessment | None:
        return None if self._result is None else assessment_of(self._result)

    @property
    def survey(self) -> Entry | None:
        """The asset's survey, or None if it has none or all its questions are unanswered."""
        found = self.files.shared.get(key_for(SURVEY, self.proposal.entry.id)) if self.kind in METHODS else None
        return found if found and any(each.errors or answered_rows(each) for each in parts_of(found)) else None

    @property
    def figures(self) -> tuple[Illustration, ...]:
        if self.kind not in METHODS:
            return ()
        return METHODS[self.kind].sketch(merged_with_model(self.proposal.entry.data, self.files.shared))

    @property
    def errors(self) -> tuple[str, ...]:
        return self.assessment.errors if self.assessment else self.proposal.entry.errors

    @cached_property
    def obstacles(self) -> list[Problem]:
        """The problems that prevent saving, even if the user chooses to save with errors."""
        found, name = list(self.proposal.obstacles), self.proposal.entry.data.get("id")
        found += [problem for _, problem in self.rejected_pastes.values()]
        if self.home is None and name is None:
            found.append(Problem(("id",), "is missing"))
        elif self.home is None and (holders := self.files.holding(self.kind, str(name))):
            words = f"{quoted(name)} is the name of a record in {holders[0].name}. Choose another, or edit that one"
            found.append(Problem(("id",), words))
        return found

    @cached_property
    def notes(self) -> list[FormMessage]:
        found = [self._note("Conflict", each.path, each.message) for each in self.conflicts]
        found += [self._note("Error", each.path, each.message) for each in self.obstacles]
        problems = self.assessment.problems if self.assessment else self.proposal.entry.problems
        return list(dict.fromkeys([*found, *map(self._error_note, problems), *self._doubt_notes()]))

    def _note(self, sort: str, path: FieldPath, words: str) -> FormMessage:
        return FormMessage(path, sort, self.proposal.places.words(path), words)

    def _error_note(self, problem: Problem) -> FormMessage:
        places = self.proposal.places
        if problem.place not in places.named:  # it is in a model or a survey
            return FormMessage((), "Error", "", error_in_words(str(problem), self.kind))
        words = error_in_words(problem.message, self.kind)  # It may quote an error of the record's model.
        return self._note("Error", places.in_form(places.named[problem.place]), words)

    def _doubt_notes(self) -> Iterator[FormMessage]:
        if not isinstance(self._result, Evaluation):
            return
        places, data = self.proposal.places, self._result.known.data
        paths = {path_text(path, data): path for path in places.named.values()}
        for finding in self._result.assessment.findings:
            if finding.doubt and finding.field in paths:
                yield self._note("Doubt", places.in_form(paths[finding.field]), finding.remark)


def begin(settings: Settings, kind: str, name: str | None) -> FormSession:
    """Open a form for the record as its file has it now, or for a new record if `name` is None."""
    files = FleetRecords(settings)
    home = None if name is None else files.location_of(name, kind)
    kind, opened = (home.entry.kind, home.record) if home else (kind, {"kind": kind})
    if home is None:
        files.new_file(kind, "")  # if there is nowhere to save, say so before anything is typed
    return FormSession(settings, files, kind, home, opened, draft_of(opened, expanded_schema(kind)))


class SaveResult(NamedTuple):
    editing: FormSession
    """The form, based on the version that the file has now, so that it can be sent again."""
    is_saved: bool
    has_changed: bool = False
    to_preview: file_versions.FileWrite | None = None
    """The change, if it was not saved because its effects must be shown first."""


def save(sent: FormSession, account: str, *, with_errors: bool = False, is_trial: bool = False) -> SaveResult:
    """Save the record, unless it is only a trial or other records depend on the change."""
    with file_versions.locked(sent.settings):
        now = begin(sent.settings, sent.kind, sent.home.entry.id if sent.home else None)
        opened = draft_of(sent.opened, expanded_schema(sent.kind))
        now.draft, now.conflicts = merging.merge(opened, sent.draft, now.draft)
        now.further_names, now.rejected_pastes = sent.further_names, sent.rejected_pastes
        if now.conflicts or now.obstacles:
            return SaveResult(now, is_saved=False)
        if now.proposal.record == now.opened:
            return SaveResult(now, is_saved=True)
        if now.errors and not with_errors:
            return SaveResult(now, is_saved=False)
        try:
            writing = _file_write_of(now)
            if is_trial or _affects_others(now):
                client_guard.check_writing(now.settings, writing.file, writing.content)
                return SaveResult(now, is_saved=False, to_preview=writing)
            writing.save(now.settings, account)
        except (NotEditableInForm, OutOfReach, file_versions.FileChanged) as refusal:
            now.obstacles.append(Problem((), f"was not saved. {refusal}"))
            return SaveResult(now, is_saved=False)
    return SaveResult(now, is_saved=True, has_changed=True)


def _affects_others(editing: FormSession) -> bool:
    """Return whether the change can affect the result of another record that refers to this one."""
    entry = editing.proposal.entry
    if entry.kind in METHODS or not editing.files.is_named(entry.kind, entry.id):
        return False
    old = editing.home.entry if editing.home else None
    if old is None or any(each.problems or each.doubts for each in (old, entry)):
        return True
    return {**old.data, "remarks": ""} != {**entry.data, "remarks": ""}


def _file_write_of(editing: FormSession) -> file_versions.FileWrite:
    home, entry = editing.home, editing.proposal.entry
    if home is None:
        file, content = editing.files.new_file(entry.kind, entry.id), yaml_text([editing.proposal.record]).encode()
        detail = f"in {file.name}"
    else:
        file, content = home.file, _new_file_content(home, editing.proposal)
        is_sound = not home.entry.errors and not entry.errors
        changes = differences(home.entry.data, entry.data, terms_of_record(entry.data)) if is_sound else []
        detail = "; ".join([f"in {file.name}", *changes])
    return file_versions.FileWrite(
        file,
        content,
        seen=file_versions.digest(home.content if home else None),
        action="edited" if home else "entered",
        subject=entry.id,
        detail=detail,
        edited=[(entry.kind, entry.id)],
    )


def _new_file_content(home: RecordLocation, proposal: ProposedRecord) -> bytes:
    """Return the file's new content, or raise `NotEditableInForm`.

    The content is read back first. It must give the record as it was shown, and every other record as it was.
    """
    refusal = NotEditableInForm(
        f"It cannot be changed in {home.file.name} without changing other records, as when they share its text "
        "through a YAML anchor. Change it in that file."
    )
    content, found = splicing.with_records(home.file, home.content or b"", {home.position: proposal.record}, refusal)
    expected = [proposal.entry if entry is home.entry else entry for entry in home.entries]
    if [(each.data, set(each.damaged)) for each in found] != [(each.data, set(each.damaged)) for each in expected]:
        raise refusal
    return content
