"""Opens the pool that the user asked for."""

from collections.abc import Iterator
from contextlib import contextmanager, suppress

from tankcert.common.errors import TankcertError
from tankcert.workers.cluster import ClusterPool
from tankcert.workers.jobs import Pool
from tankcert.workers.local import LocalPool


@contextmanager
def open_pool(jobs: int | None, scheduler: str | None) -> Iterator[Pool]:
    pool: Pool = LocalPool(jobs) if scheduler is None else ClusterPool(scheduler)
    try:
        yield pool
    except BaseException:
        with suppress(TankcertError):  # the first error is the one to report
            pool.close()
        raise
    pool.close()
