"""Lists the entries in a scan's files. Workers parse only the files that have changed since they were last read."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from tankcert.common.progress import Progress
from tankcert.records.entry import Unreadable, unreadable_entry
from tankcert.records.input_limits import MIB
from tankcert.records.reading import RecordSource, read_contents
from tankcert.register.file_cache import EntrySummary, KnownFile
from tankcert.scans import tasks
from tankcert.scans.spool import Spool
from tankcert.workers.engine_fingerprint import engine_fingerprint
from tankcert.workers.jobs import Fault, Job, Pool

_LEAST_SECONDS = 10
_SECONDS_PER_MIB = 30


@dataclass(slots=True)
class ScannedFile:
    """One source of records, with what this scan has read of it so far."""

    source: RecordSource
    digest: str = ""
    """Empty if what was read must not be remembered."""
    listed: Sequence[EntrySummary] = ()
    tickets: list[int] | None = None
    """Where its entries are in the spool. None while the file has not been parsed in this run."""

    def hold(self, found: Sequence[tuple[EntrySummary, bytes]], spool: Spool) -> None:
        """Keep the summaries of the file's entries, and put the pickled entries in the spool."""
        self.listed, self.tickets = [listed for listed, _ in found], [spool.put(entry) for _, entry in found]

    def fail(self, spool: Spool, cause: str, place: str = "") -> None:
        """Give the file a single entry, which says why it could not be read."""
        self.digest = ""
        self.hold([tasks.summarise_and_pickle(unreadable_entry(self.source.name, Unreadable(cause, place)))], spool)


class EntrySlot(NamedTuple):
    """The position of an entry in a scanned file."""

    file: ScannedFile
    position: int

    @property
    def listed(self) -> EntrySummary:
        return self.file.listed[self.position]

    @property
    def tickets(self) -> list[int]:
        """The spool tickets of the whole file, which must have been parsed."""
        assert self.file.tickets is not None
        return self.file.tickets

    def in_place(self, key: str) -> str:
        """Return a form of the reuse key that matches only while the whole file is unchanged."""
        return key + self.file.digest[:16]


@dataclass(frozen=True, slots=True)
class FileReader:
    pool: Pool
    spool: Spool
    seconds: float
    progress: Progress

    def read(self, files: Sequence[ScannedFile], known: Mapping[str, KnownFile]) -> None:
        """Fill in each file's entries. An unchanged file in `known` is not parsed, and gets only their summaries."""
        sent: list[ScannedFile] = []

        def jobs() -> Iterator[Job]:
            for done, file in enumerate(files, 1):
                self.progress("Reading", done, len(files))
                if job := self._job_for(file, known.get(file.source.name)):
                    sent.append(file)
                    yield job

        for i, found in self.pool.run(tasks.read, None, jobs(), tasks.batch_size(len(files), self.pool)):
            if isinstance(found, Fault):
                sent[i].fail(self.spool, f"could not be read: {found.reason}")
            else:
                sent[i].hold(found, self.spool)

    def _job_for(self, file: ScannedFile, known: KnownFile | None) -> Job | None:
        """Return the job that parses a file, or None if the file is unchanged or cannot be read."""
        try:
            contents = read_contents(file.source)
        except Unreadable as error:
            file.fail(self.spool, str(error), error.place)
            return None
        file.digest = tasks.content_digest(file.source, contents, engine_fingerprint())
        if known and known.digest == file.digest:
            file.listed = known.listed()
            return None
        mebibytes = sum(map(len, contents)) / MIB
        return Job((file.source, contents), max(self.seconds, _LEAST_SECONDS) + _SECONDS_PER_MIB * mebibytes)
