"""Assesses each asset whose last result cannot be reused, and puts the results among the register's pending ones."""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date

from tankcert.advice.pairs import partners_in
from tankcert.advice.triage import estimators_for
from tankcert.assessment.evaluation import not_evaluated
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.certificates.record_history import RecordHistory
from tankcert.common import display
from tankcert.common.progress import Progress
from tankcert.methods.listing import PAIRING
from tankcert.records.fingerprint import digest_of_shared
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import RecordSource
from tankcert.register.file_cache import KnownFile
from tankcert.register.opening import Register
from tankcert.register.pending_results import PendingResult
from tankcert.scans import tasks
from tankcert.scans.drafting import DraftRequest
from tankcert.scans.files import EntrySlot, FileReader, ScannedFile
from tankcert.scans.packing import WorkerResult, pack_result
from tankcert.scans.reuse import ReusePlan, is_among_assets
from tankcert.scans.spool import Spool
from tankcert.workers.jobs import Fault, Job, Pool


@dataclass(frozen=True, slots=True)
class CollectedResults:
    """What a scan reused and assessed, and which files changed. The results themselves are in the register."""

    reused: set[str]
    assessed: int
    changed_files: Mapping[str, KnownFile]
    gone_files: Sequence[str]


class Collector:
    """Reads a scan's files, and assesses their assets in a pool of workers."""

    def __init__(
        self,
        register: Register,
        pool: Pool,
        spool: Spool,
        options: Options,
        seconds: float,
        progress: Progress | None,
        lookup: FileLookup,
    ) -> None:
        self._register, self._pool, self._options, self._seconds = register, pool, options, seconds
        self._progress = progress or (lambda *_: None)
        self._spool, self._lookup = spool, lookup
        self._reader = FileReader(pool, spool, seconds, self._progress)

    def collect(self, sources: Sequence[RecordSource], *, reuse: bool, all_partners: bool = False) -> CollectedResults:
        """Read the sources, and store a pending result for each asset that is not reused."""
        files = [ScannedFile(source) for source in sources]
        known = self._register.files.by_name()
        self._reader.read(files, known if reuse else {})
        self._keep_partners(files)
        plan, due = self._plan(files, reuse=reuse, all_partners=all_partners)
        found = CollectedResults(
            reused=plan.keys.keys() - set(due),
            assessed=len(due),
            changed_files=_changed_files(files, known),
            gone_files=list(known.keys() - {source.name for source in sources}),
        )
        del known  # as large as the fleet
        self._register.drafts.clear()
        self._register.fresh.fill(self._assess(plan, due, self._inventory(plan), all_partners) if due else ())
        return found

    def _keep_partners(self, files: Sequence[ScannedFile]) -> None:
        """Store the pumps in the files that have changed. A pump is remembered even if no asset is assessed."""
        slots = [
            EntrySlot(file, position)
            for file in files
            for position, listed in enumerate(file.listed if file.tickets else ())
            if listed.kind == PAIRING.kind and not listed.has_errors
        ]
        if slots:
            with self._register.transaction():
                for slot in slots:
                    self._register.shared.keep_as_latest(pickle.loads(self._entry(slot)).data)

    def _plan(self, files: Sequence[ScannedFile], *, reuse: bool, all_partners: bool) -> tuple[ReusePlan, list[str]]:
        """Return the reuse plan, and the names of the entries to assess.

        A file may have changed by the time it is parsed, so the plan is made again after each round of parsing.
        """
        stored_keys = self._register.states.reuse_keys() if reuse else {}
        stored_partners = self._register.shared.of_kind(PAIRING.kind) if all_partners else []
        while True:
            plan = ReusePlan(
                files, self._options, self._lookup, all_partners=all_partners, stored_partners=stored_partners
            )
            due = plan.due(stored_keys)
            unparsed = plan.unparsed_files(due)
            if not unparsed:
                return plan, due
            self._reader.read(unparsed, {})

    def _inventory(self, plan: ReusePlan) -> Inventory:
        inventory = Inventory(pickle.loads(self._entry(slot)) for slot in plan.for_inventory)
        for slot, entry in zip(plan.for_inventory, inventory.entries, strict=True):
            slot.tickets[slot.position] = self._spool.put(pickle.dumps(entry))  # now with any repeated id as an error
        for records in (inventory.shared, inventory.named):
            records.update({key: self._lookup.checked(entry) for key, entry in records.items()})
        self._keep_shared(inventory)
        return inventory

    def _keep_shared(self, inventory: Inventory) -> None:
        """Store the records, rule packs and options to which the results will refer by their digests."""
        with self._register.transaction():
            for key, entry in inventory.shared.items():
                if not is_among_assets(key):
                    self._register.shared.keep(digest_of_shared(entry.data), entry.data)
            for rule_pack in self._options.book.packs:
                self._register.shared.keep(rule_pack.fingerprint, dict(rule_pack.written))
            self._register.shared.keep(self._options.stored_digest, self._options.to_stored())

    def _entry(self, slot: EntrySlot) -> bytes:
        return self._spool.get(slot.tickets[slot.position])

    def _assess(
        self, plan: ReusePlan, due: Sequence[str], inventory: Inventory, all_partners: bool
    ) -> Iterator[PendingResult]:
        further_partners = partners_in(inventory.shared) if all_partners else []
        memory, is_first_scan = RecordHistory(self._register), self._register.runs.last() is None
        earlier_partners = memory.earlier_partners(inventory.shared) if all_partners else {}
        context = inventory.shared, self._options, estimators_for(inventory.shared), further_partners, earlier_partners
        batch = tasks.batch_size(len(due), self._pool)

        def job_for(name: str) -> Job:
            slot, latest = plan.slots[name], self._register.states.latest(name)
            request = DraftRequest(name, latest.first_seen if latest else {}, str(date.today()), is_first_scan)
            files = self._lookup.find(slot.listed.files)
            return Job((self._entry(slot), memory.versions(name), files, request), self._seconds)

        for done, (i, answer) in enumerate(self._pool.run(tasks.assess, context, map(job_for, due), batch), 1):
            name = due[i]
            slot = plan.slots[name]
            packed = _as_result(answer, slot) if isinstance(answer, Fault) else answer
            if packed.draft:
                self._register.drafts.add(name, packed.draft)
            yield PendingResult(name, _key_to_store(plan.keys[name], slot, packed), packed.result, packed.services)
            self._progress("Assessing", done, len(due))


def _changed_files(files: Sequence[ScannedFile], known: Mapping[str, KnownFile]) -> dict[str, KnownFile]:
    changed = {}
    for file in files:
        before = known.get(file.source.name)
        if file.digest and (before is None or before.digest != file.digest):
            changed[file.source.name] = KnownFile.holding(file.digest, file.listed)
    return changed


def _as_result(fault: Fault, slot: EntrySlot) -> WorkerResult:
    sentence = f"{display.capitalised(fault.reason)}."
    return pack_result(not_evaluated(slot.listed.id, slot.listed.kind, slot.file.source.name, sentence))


def _key_to_store(key: str | None, slot: EntrySlot, packed: WorkerResult) -> str | None:
    """Return the reuse key to store with a result, or None if the result must not be reused."""
    if key is None or not packed.evaluated:
        return None
    if any(job.last and job.last > str(date.today()) for job in packed.services or ()):
        return None  # The warning of a date in the future must end when that day comes.
    return slot.in_place(key) if packed.names_a_place else key
