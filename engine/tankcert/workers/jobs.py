"""What any pool of workers takes and gives back."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple, Protocol

from tankcert.common.fault_log import log_from_worker

Task = Callable[[Any, Any], Any]
"""Takes the context that all jobs share, and one job's item."""


@dataclass(frozen=True, slots=True)
class Fault:
    """Stands in the place of a result when a job crashed or ran out of time."""

    reason: str
    timed_out: bool = False


@dataclass(frozen=True, slots=True)
class ResultWithFaults:
    """A job's result on its way from a worker, with the faults that were logged while it was made."""

    result: Any
    faults: tuple[str, ...]


def log_and_unwrap(results: Iterable[Any]) -> Iterator[Any]:
    """The plain results. Their faults are logged in this process, since a worker may be on another machine."""
    for each in results:
        if isinstance(each, ResultWithFaults):
            for text in each.faults:
                log_from_worker(text)
        yield each.result if isinstance(each, ResultWithFaults) else each


class Job(NamedTuple):
    item: Any
    seconds: float


class Pool(Protocol):
    size: int

    def run(self, task: Task, context: Any, jobs: Iterable[Job], batch: int) -> Iterator[tuple[int, Any]]:
        """Each job's position with its result or `Fault`, in no fixed order."""

    def close(self) -> None: ...


def batches(jobs: Iterable[Job], size: int) -> Iterator[tuple[int, list[Job]]]:
    """Each batch with the position of its first job."""
    remaining, start = iter(jobs), 0
    while batch := list(islice(remaining, size)):
        yield start, batch
        start += len(batch)
