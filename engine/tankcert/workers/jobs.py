"""The jobs and results that every pool of workers uses."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from itertools import islice
from typing import Any, NamedTuple, Protocol

from tankcert.common.fault_log import log_from_worker

Task = Callable[[Any, Any], Any]
"""A function that takes the context that all jobs share, and one job's item."""


@dataclass(frozen=True, slots=True)
class Fault:
    """What is returned instead of a result when a job crashed or ran out of time."""

    reason: str
    timed_out: bool = False


@dataclass(frozen=True, slots=True)
class ResultWithFaults:
    """A job's result on its way from a worker, with the faults that were logged while it was made."""

    result: Any
    faults: tuple[str, ...]


def log_and_unwrap(results: Iterable[Any]) -> Iterator[Any]:
    """Yield the plain results, and log their faults in this process, since a worker may be on another machine."""
    for each in results:
        if isinstance(each, ResultWithFaults):
            for text in each.faults:
                log_from_worker(text)
        yield each.result if isinstance(each, ResultWithFaults) else each


class Job(NamedTuple):
    """One item of work, with its time limit."""

    item: Any
    seconds: float


class Pool(Protocol):
    size: int

    def run(self, task: Task, context: Any, jobs: Iterable[Job], batch: int) -> Iterator[tuple[int, Any]]:
        """Yield each job's position with its result or `Fault`, in no fixed order. `batch` jobs are sent at a time."""

    def close(self) -> None: ...


def batches(jobs: Iterable[Job], size: int) -> Iterator[tuple[int, list[Job]]]:
    """Yield each batch with the position of its first job."""
    remaining, start = iter(jobs), 0
    while batch := list(islice(remaining, size)):
        yield start, batch
        start += len(batch)
