"""Gets the workers ready while the caller plans. A worker's first document costs it as much as ten later ones."""

import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress

from tankcert.assessment.evaluation import Evaluated, assess_entry
from tankcert.assessment.inventory import Key
from tankcert.assessment.options import Options
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment
from tankcert.documents import pdf, rendering  # noqa: F401 (loading it is part of getting ready)
from tankcert.records.entry import Entry
from tankcert.workers.jobs import Job, Pool

_SECONDS = 120.0
_WORTH_IT = 10_000
"""Characters in the records: a dozen tanks, or one large ship. Less is planned before a worker has started."""


def _get_ready(context: tuple[Mapping[Key, Entry], Options], entry: Entry) -> None:
    assess_entry(entry, *context)
    pdf.to_pdf("<p>Ready", {})


def assessed_while_warming(
    entries: Sequence[Entry], shared: Mapping[Key, Entry], options: Options, pool: Pool
) -> Iterator[Evaluated | Assessment]:
    """The workers start at once. The pool is free again once the last result has been taken."""

    def warm() -> None:
        jobs = [Job(entry, _SECONDS) for entry in entries[: pool.size]]
        with suppress(TankcertError, RuntimeError):  # the real work meets the same fault, and tells of it
            list(pool.run(_get_ready, (shared, options), jobs, 1))

    warming = threading.Thread(target=warm, daemon=True)
    if sum(len(repr(entry.data)) for entry in entries[:20]) > _WORTH_IT:
        warming.start()

    def assessed() -> Iterator[Evaluated | Assessment]:
        for entry in entries:
            yield assess_entry(entry, shared, options)
        if warming.is_alive():
            warming.join()

    return assessed()
