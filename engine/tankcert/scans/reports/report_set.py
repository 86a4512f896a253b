"""A scan's reports as one set of files, which replace the last set only when all of them are whole."""

import os
import shutil
import tempfile
from contextlib import ExitStack, suppress
from pathlib import Path
from types import TracebackType
from typing import IO

from tankcert.common.safe_files import REPORT_NAMES, is_report_name, names_beside, write_whole
from tankcert.documents.streamed_workbook import streamed_workbook
from tankcert.register.runs import Run
from tankcert.register.waiting import file_lock
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.reports import writers
from tankcert.scans.reports.change_text import summary_text
from tankcert.scans.results import Scan


class FleetReports:
    """A context manager that writes a scan's reports and puts them in place.

    If the block ends in an error, even after `publish`, the earlier reports are put back.

    A report that is open in another program cannot be replaced on Windows. The new one then goes beside it.
    """

    def __init__(self, out: Path) -> None:
        self._out, self._scratch = out, out / ".tankcert-scratch"
        self._places = {name: out / name for name in REPORT_NAMES}
        self._lock, self._workbook = ExitStack(), ExitStack()
        self._open: dict[str, IO[bytes]] = {}
        self._writers: list[writers.Writer] = []
        self._published: list[Path] = []
        self._old = self._scratch

    @property
    def files(self) -> tuple[Path, ...]:
        """Where this run's reports are."""
        return tuple(self._places.values())

    def __enter__(self) -> "FleetReports":
        self._lock.enter_context(file_lock(self._out / ".tankcert-lock", f"{self._out}: another scan is writing here"))
        shutil.rmtree(self._scratch, ignore_errors=True)  # left by a scan that was killed
        return self

    def begin(self, run: Run) -> None:
        """Open the new reports in a scratch folder."""
        self._scratch.mkdir(exist_ok=True)
        # A new folder each time: Windows does not delete the last run's link to a report that is still open.
        self._old = Path(tempfile.mkdtemp(dir=self._scratch))
        self._open = {name: (self._scratch / name).open("wb", buffering=1 << 20) for name in REPORT_NAMES}
        _, html, results, assets, findings, changes, workbook, junit = self._open.values()
        book = self._workbook.enter_context(streamed_workbook(workbook, self._scratch))
        self._writers = [
            writers.HtmlWriter(html, run),
            writers.JsonWriter(results, run),
            writers.TableWriter(book, changes, assets, findings),
            writers.JunitWriter(junit, run),
        ]

    def add(self, asset: Excerpt, result: bytes) -> None:
        for writer in self._writers:
            writer.add(asset, result)

    def publish(self, scan: Scan) -> None:
        """Finish the reports, and move them from the scratch folder to their places."""
        for writer in self._writers:
            writer.finish(scan)
        self._workbook.close()
        self._open["summary.txt"].write(summary_text(scan).encode())
        for file in self._open.values():
            file.flush()
            os.fsync(file.fileno())
            file.close()
        for name in REPORT_NAMES:
            try:
                self._put(self._scratch / name, self._out / name)
            except PermissionError:
                if not (self._out / name).is_file():
                    raise
                self._put_beside(name, scan.run)

    def _put(self, new: Path, place: Path) -> None:
        if place.exists():
            _keep(place, self._old / place.name)
        new.replace(place)
        self._published.append(place)

    def _put_beside(self, name: str, run: Run) -> None:
        self._places[name], note = names_beside(self._out / name, run.number)
        self._put(self._scratch / name, self._places[name])
        with suppress(PermissionError):  # the last run's note may be open too, and it is still true
            self._put(write_whole(self._scratch / note.name, f"{self._remark(name)}\n"), note)

    def _remark(self, name: str) -> str:
        return (
            f"{self._out / name} is OUT OF DATE. It could not be replaced, as it is open in another program or "
            f"is read-only. Close it before the next scan. The new report is {self._places[name]}."
        )

    def remarks_on_files_in_use(self) -> list[str]:
        return [self._remark(name) for name, place in self._places.items() if place.name != name]

    def rewrite_summary(self, scan: Scan) -> None:
        """Write the summary again, as only publishing shows which reports are in use."""
        write_whole(self.files[0], summary_text(scan))

    def _delete_old_side_copies(self) -> None:
        """Delete the reports and notes that earlier runs put beside a report which was in use."""
        notes = [names_beside(self._out / name, 0)[1] for name, place in self._places.items() if place.name != name]
        for file in self._out.iterdir():
            if is_report_name(file.name) and file.name not in REPORT_NAMES and file not in (*self.files, *notes):
                with suppress(OSError):  # its name says which run it is of, and the next scan tries again
                    file.unlink()

    def __exit__(
        self, kind: type[BaseException] | None, error: BaseException | None, trace: TracebackType | None
    ) -> None:
        try:
            self._workbook.__exit__(kind, error, trace)
            for file in self._open.values():
                with suppress(OSError):
                    file.close()
            for place in self._published if error else ():
                old = self._old / place.name
                if old.exists():
                    old.replace(place)
                else:
                    place.unlink()
            if not error:
                self._delete_old_side_copies()
            shutil.rmtree(self._scratch, ignore_errors=True)
        finally:
            self._lock.close()
        if isinstance(error, OSError) and not error.filename:
            raise OSError(
                error.errno, f"{error.strerror}; the last run and its reports are as they were", str(self._out)
            )


def _keep(file: Path, copy: Path) -> None:
    try:
        copy.hardlink_to(file)
    except OSError:
        shutil.copyfile(file, copy)
