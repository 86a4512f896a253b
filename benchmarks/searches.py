"""Sweeps a generated fleet through every search, and counts the assessments that each one takes.

python benchmarks/searches.py --tanks 2000 --ships 40 --seed 1

It fails if a search takes more assessments than its bound, or meets an internal error.
"""

import argparse
import random
import statistics
import sys
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from unittest import mock

from fleet_generator import Record, fleet
from partial_tanks import as_in_a_register, hide_at_random
from tankcert.advice.deciding_figures import deciding_figures
from tankcert.advice.remedies import advise
from tankcert.advice.triage import estimators_for, triage_row
from tankcert.assessment.evaluation import Evaluation, assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.common.fault_log import collecting
from tankcert.methods.listing import METHODS

MOST_ASSESSMENTS = 3000


class TooManyAssessments(BaseException):
    """Not an Exception, since a search survives those."""


@contextmanager
def counting() -> Iterator[list[int]]:
    """Count every calculation of an asset, in the list's one item, and stop a search that passes the bound."""
    count = [0]

    def counted(compute: Callable) -> Callable:
        def call(*given: object) -> object:
            count[0] += 1
            if count[0] > MOST_ASSESSMENTS:
                raise TooManyAssessments
            return compute(*given)

        return call

    with ExitStack() as stack:
        for method in METHODS.values():
            stack.enter_context(mock.patch.object(method, "compute", counted(method.compute)))
        yield count


def evaluated(records: list[Record]) -> Iterator[Evaluation]:
    return (each for each in assess_all(inventory_of(records), Options()) if isinstance(each, Evaluation))


def sweep(tanks: int, ships: int, seed: int) -> tuple[dict[tuple[str, str], list[int]], list[str]]:
    """Return the count of assessments for each asset, by search and kind of asset, and all that went wrong."""
    records, rng = list(fleet(tanks, ships, seed)), random.Random(seed)

    def with_tanks(changed: Callable[[Record], Record]) -> list[Record]:
        return [changed(each) if each["kind"] == "cryogenic-tank" else each for each in records[: len(records) - ships]]

    triage = partial(triage_row, estimators=estimators_for(inventory_of(records).shared))
    jobs = [
        ("triage", triage, with_tanks(dict)),
        ("triage, fields hidden", triage, with_tanks(lambda tank: hide_at_random(rng, tank, 0.2))),
        ("triage, as in a register", triage, with_tanks(as_in_a_register)),
        ("advise", advise, records),
        ("deciding figures", deciding_figures, records),
    ]
    counts, faults = defaultdict(list), []
    for name, search, chosen in jobs:
        for result in evaluated(chosen):
            with counting() as count, collecting() as logged:
                try:
                    search(result)
                except TooManyAssessments:
                    logged.append(f"more than {MOST_ASSESSMENTS} assessments")
            counts[name, result.noun].append(count[0])
            faults += [f"{name}, {result.assessment.id}: {text}" for text in logged]
    return counts, faults


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Sweep a generated fleet through every search.")
    parser.add_argument("--tanks", type=int, default=2000)
    parser.add_argument("--ships", type=int, default=40)
    parser.add_argument("--seed", type=int, default=1)
    found, wrong = sweep(**vars(parser.parse_args()))
    for (title, noun), each in found.items():
        print(f"{title}, {len(each)} {noun}s: median {statistics.median(each):g} assessments, at most {max(each)}")
    print(*wrong, f"{len(wrong)} searches went wrong", sep="\n")
    sys.exit(bool(wrong))
