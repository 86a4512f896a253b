"""Reads an upload in workers, under the time limit, and says what it would do.

It saves only what needs no new confirmation.
"""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from typing import Any, TypeVar

from tankcert.assessment.inventory import Inventory, Key, key_for
from tankcert.assessment.options import Options
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.results import Verdict
from tankcert.methods.listing import PAIRING
from tankcert.records.encoding import decode
from tankcert.records.entry import Entry, Unreadable
from tankcert.records.field_titles import error_in_words, errors_of_entries
from tankcert.records.file_discovery import DELIMITED, sources_around
from tankcert.records.lone_tables import is_lone_table
from tankcert.records.reading import RecordSource, read_source
from tankcert.register.accounts_database.tasks import Task
from tankcert.rulebase.pack_reader import PackText
from tankcert.scans.effects import AssetEffect
from tankcert.scans.previewing import FleetInputs, PreviewSettings, replacing_by_id, with_packs
from tankcert.services import client_guard, file_versions, tasks
from tankcert.services.client_scope import ClientScope, client_scope_of, key_of
from tankcert.services.fleet import FleetReader
from tankcert.services.settings import Settings
from tankcert.services.uploads import columns, edited_workbooks, effects, places, staged_changes, staging, steps
from tankcert.services.uploads.preview import COLUMNS, READY, Plain, UploadPreview, imported_file
from tankcert.workers.jobs import Fault, Job, Pool
from tankcert.workers.pools import open_pool

Result = TypeVar("Result")
_SUMMARIES = {READY: "is checked.", COLUMNS: "needs its columns confirmed."}


def run(settings: Settings, task: Task, progress: Progress) -> dict[str, Any]:
    settings = settings.for_account(task.account)
    staged = staging.find(settings, staging.UPLOAD, task.account, task.request["upload"])
    preview = UploadPreview(task.id, stamp=places.folder_stamp(settings))
    with open_pool(None, None) as pool:
        check = _Check(settings, staged, preview, pool, progress)
        try:
            preview.fleet_stamp = places.fleet_stamp(settings)
            if staged.writing:
                check.as_proposed(staged_changes.file_write_of(staged))
            elif staged.by_id:
                check.as_replacements()
            elif task.request["own_register"]:
                check.as_owners_list(task.request["mapping"])
            else:
                check.as_records(prefer_list=task.request.get("prefer_list", False))
        except TankcertError as error:
            preview.errors = check.without_staging_paths(str(error)).splitlines()
            if isinstance(error, client_guard.OutOfReach):
                preview = UploadPreview(task.id, errors=preview.errors, proposal=preview.proposal)
    confirmed = task.request.get("confirmed")
    is_harmless = task.request.get("save_if_harmless") and preview.effects and not preview.effects["assets"]
    if preview.status == READY and (is_harmless or confirmed == preview.digest):
        with suppress(file_versions.FileChanged):  # something changed during the check, so the person is asked
            steps.save(settings, check.staged, preview)
            tasks.enqueue(settings, task.account, "scan")
            why = "The change affects no asset." if is_harmless else "It does just what you confirmed."
            return {
                "summary": f"{staged.name} is {'taken out' if staged.is_removal else 'saved'}. {why}",
                "saved": True,
            }
    preview.is_altered = bool(confirmed) and confirmed != preview.digest
    preview.write(staged.folder)
    return {"summary": f"{staged.name} {_SUMMARIES.get(preview.status, 'cannot be used.')}", "upload": staged.token}


@dataclass
class _Check:
    """The check of one staged change. Each `as_` method handles one sort of change, and fills in `preview`."""

    settings: Settings
    staged: staging.StagedFile
    preview: UploadPreview
    pool: Pool
    progress: Progress

    def as_records(self, *, prefer_list: bool) -> None:
        """Try an uploaded file, which may turn out to be an owner's list or a downloaded workbook that was edited."""
        target = self._set_target(self.staged.name)
        source, entries = self._read(target, self.staged.file)
        if effects.is_owners_list(source, target, entries):
            self.preview.target = self.preview.seen = ""
            self.as_owners_list(None)
        elif writing := self._replacement(target, entries):
            self.staged = staged_changes.with_writing(replace(self.staged, task=self.preview.check), writing)
            self.as_proposed(writing)
        elif prefer_list and not target.exists() and is_lone_table(target.name, entries):
            self._as_lone_table(target, entries)
        else:
            self._compare(target, entries)

    def _as_lone_table(self, target: Path, entries: Sequence[Entry]) -> None:
        """Propose columns for a table that could also be records. If it cannot be read as a list, try the records."""
        try:
            self.as_owners_list(None)
        except TankcertError:
            self.preview.proposal = None
            self._set_target(target.name)
            self._compare(target, entries)
        else:
            self.preview.may_be_records = True

    def _replacement(self, target: Path, entries: Sequence[Entry]) -> file_versions.FileWrite | None:
        if target.exists() or target.suffix.lower() in DELIMITED or target.suffix.lower() not in places.TABLES:
            return None
        return edited_workbooks.replacement(self.settings, self.staged.name, entries)

    def as_replacements(self) -> None:
        """Try records in the place of those of the same id."""
        fleet = client_scope_of(self.settings)
        name = places.folder_of(self.settings) / self.staged.name if fleet else Path(self.staged.name)
        changed = self._in_worker(partial(effects.entries_with, RecordSource((str(name),)), name, self.staged.file))
        if not changed:
            raise TankcertError(f"{name}: holds no records")
        if errors := errors_of_entries(changed):
            raise TankcertError("\n".join(errors))
        if fleet:
            keys = set(map(key_of, changed))
            rest = {source: [e for e in each if key_of(e) not in keys] for source, each in fleet.read.items()}
            after = ClientScope(rest | {RecordSource((f"{name}, tried",)): changed}, fleet.owners)
            self._try(*self._within_reach(fleet, after), self.settings.options)
        else:
            entries = self._entries(self._sources)
            self._try(entries, replacing_by_id(entries, changed), self.settings.options)

    def _within_reach(self, before: ClientScope, after: ClientScope) -> tuple[list[Entry], list[Entry]]:
        """Refuse now what saving would refuse, and return only the records that a client's preview may show."""
        client_guard.check_change(self.settings, before, after)
        return before.usable_as_read(), after.usable_as_read()

    def as_proposed(self, writing: file_versions.FileWrite) -> None:
        """Try a form's record, a rule pack, or the removal of a file."""
        file_versions.require_version(writing.file, writing.seen)
        self.preview.target, self.preview.seen = writing.file.name, writing.seen
        if self.staged.sort == staging.PACK:
            options = self._in_worker(partial(_options_with, self.settings.options, writing))
            entries = self._entries(self._sources)
            self._try(entries, entries, options)
        elif writing.content is None:
            _, source = sources_around(self._sources, writing.file)
            self._compare(writing.file, effects.entries_without(source, writing.file))
        else:
            self._compare(writing.file, self._read(writing.file, self.staged.file)[1])

    def as_owners_list(self, mapping: Plain | None) -> None:
        """Propose a mapping for the columns of an owner's list and, if `mapping` is given, try the import with it."""
        preview, file = self.preview, self.staged.file
        if file.suffix.lower() not in places.TABLES:
            raise TankcertError(f"{self.staged.name}: your own list must be a workbook or a CSV file")
        target = self._set_target(columns.records_name(self.staged.name))
        preview.proposal = self._in_worker(partial(columns.propose, file, target))
        preview.proposal[PAIRING.field] = self._pump_names()
        preview.status = COLUMNS
        if mapping is not None:
            preview.proposal["mapping"] = mapping
            copy = imported_file(self.staged.folder, preview.check)
            preview.imported = self._in_worker(partial(columns.import_copy, file, target, copy, mapping))
            preview.imported["notes"] = [self.without_staging_paths(note) for note in preview.imported["notes"]]
            self._compare(target, self._read(target, copy)[1])

    def _pump_names(self) -> list[str]:
        """Return the ids of the fleet's pumps that the person may use."""
        fleet = client_scope_of(self.settings)
        entries = fleet.usable_as_read() if fleet else self._entries(self._sources)
        return sorted({entry.id for entry in entries if entry.kind == PAIRING.kind}, key=str.casefold)

    def without_staging_paths(self, text: str) -> str:
        """Return a text with the staged file's path replaced by the name that the user knows."""
        copy = imported_file(self.staged.folder, self.preview.check)
        return text.replace(str(self.staged.file), self.staged.name).replace(str(copy), self.preview.target)

    def _set_target(self, name: str) -> Path:
        """Return the path that an upload of this name would get, and note its name and digest in the preview."""
        target = places.target_of(self.settings, name)
        self.preview.target, self.preview.seen = target.name, file_versions.digest_of(target)
        return target

    def _in_worker(self, work: Callable[[], Result]) -> Result:
        self.progress(f"Reading {self.staged.name}", 0, 0)
        ((_, result),) = self.pool.run(_call, None, [Job(work, self.settings.time_limit)], 1)
        if isinstance(result, Fault):
            raise TankcertError(f"{self.staged.name}: was not read, since {result.reason}")
        done: Result = result
        return done

    def _read(self, target: Path, upload: Path) -> tuple[RecordSource, list[Entry]]:
        """Return the source that the upload would belong to, and the entries that it would then hold."""
        _, source = sources_around(self._sources, target)
        return source, self._in_worker(partial(effects.entries_with, source, target, upload))

    @cached_property
    def _sources(self) -> list[RecordSource]:
        return self.settings.sources()

    def _compare(self, target: Path, after: Sequence[Entry]) -> None:
        """Fill in the preview with what would change if the target's source contained the entries `after`."""
        preview, sources = self.preview, self._sources
        old, _ = sources_around(sources, target)
        before = list(read_source(old)) if old else []
        fleet = client_scope_of(self.settings)
        effects.note_changes(preview, before, after)
        unread = [error for entry in after if entry.kind == "unreadable" for error in entry.errors]
        is_a_stray_sheet = unread and not preview.seen and not (preview.added or preview.changed)
        if is_a_stray_sheet or not (effects.readable(after) or self.staged.is_removal):
            preview.errors, preview.gone = unread, []
            return
        if fleet:
            old_fleet, new_fleet = self._within_reach(fleet, fleet.with_entries(target, after))
            in_the_file = set(map(id, after))
            others = [entry for entry in new_fleet if id(entry) not in in_the_file]
            after = [entry for entry in new_fleet if id(entry) in in_the_file]
            preview.unchanged = len(after) - len(preview.added) - len(preview.changed)
        else:
            others = self._entries([source for source in sources if source is not old])
            old_fleet = [*before, *others]
        preview.clashes = effects.clashes(after, others)
        own = set() if self.staged.writing else {key_for(entry.kind, entry.id) for entry in after}
        results = self._try(old_fleet, [*after, *others], self.settings.options, own)
        if not self.staged.writing:
            self._list_verdicts(results, own)

    def _entries(self, sources: Sequence[RecordSource]) -> list[Entry]:
        entries: list[Entry] = []
        for done, source in enumerate(sources):
            self.progress("Reading the fleet", done, len(sources))
            entries += read_source(source)
        return entries

    def _try(
        self, before: Sequence[Entry], after: Sequence[Entry], options: Options, also: Collection[Key] = ()
    ) -> dict[Key, AssetEffect]:
        """Assess the fleet before and after the change, put the effects in the preview, and return each result."""
        settings = self.settings
        trial = PreviewSettings(settings.register, self.pool, settings.time_limit, self.progress)
        lookup = settings.file_lookup()
        old, new = (Inventory(map(lookup.checked, entries)) for entries in (before, after))
        found, results = trial.run(FleetInputs(old, settings.options), FleetInputs(new, options), also)
        self.preview.effects, self.preview.status = found.to_dict(), READY
        kinds = {key_of(entry): entry.kind for entry in after}
        errors = (error_in_words(error, kinds.get(key, "")) for key, each in results.items() for error in each.errors)
        self.preview.errors = list(dict.fromkeys(errors))
        return results

    def _list_verdicts(self, results: Mapping[Key, AssetEffect], own: Collection[Key]) -> None:
        """List the verdict on each asset of the uploaded file, and on each that depends on it, changed or not."""
        scanned = FleetReader(self.settings).latest().verdicts()
        for key, each in results.items():
            if each.after or each.is_unknown:
                row = {"id": each.id, "verdict": each.after or Verdict.INVALID, "before": scanned.get(each.id)}
                more = {"why": each.reason, "elsewhere": key not in own, "not_assessed": each.not_assessed}
                self.preview.verdicts.append(row | more)
        self.preview.verdicts.sort(key=lambda row: list(Verdict).index(row["verdict"]))


def _call(_: None, work: Callable[[], Any]) -> Any:
    return work()


def _options_with(options: Options, writing: file_versions.FileWrite) -> Options:
    """Return the options as they would be once a rule pack is written or taken out."""
    others = tuple(pack for pack in options.user_packs if Path(pack.file).resolve() != writing.file.resolve())
    try:
        packs = [] if writing.content is None else [PackText(writing.file.name, decode(writing.content)[0])]
    except Unreadable as error:
        raise TankcertError(f"{writing.file.name}: {error}") from None
    return with_packs(replace(options, user_packs=others), packs)
