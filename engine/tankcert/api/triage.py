"""The public function for triage."""

from pathlib import Path
from typing import Unpack

from tankcert.advice import triage as ranking
from tankcert.api.arguments import Paths, inventory_at
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.common.triage import Triage
from tankcert.documents import triage_tables
from tankcert.records.reading import StrPath


@takes_judging
def triage(
    paths: Paths, *, out: StrPath | None = None, ranges: StrPath | None = None, **judging: Unpack[Judging]
) -> Triage:
    """Each tank's range of peak pressure, the most urgent first. `out` also writes them as .xlsx, .csv or .json.

    `ranges` is a file with your own ranges for the figures that are not known.
    """
    if out is not None:
        triage_tables.refuse_unfit(Path(out))
    options = options_of(judging)
    inventory = inventory_at(paths, rule_paths(judging), out, ranges)
    shared = inventory.shared
    estimators = ranking.estimators_for(shared) if ranges is None else ranking.estimators_with(Path(ranges), shared)
    found = ranking.triage(inventory, options, estimators)
    if out is not None and found.tanks:
        triage_tables.write_triage(found, Path(out))
    return found
