"""The public function for triage."""

from pathlib import Path
from typing import Unpack

from tankcert.advice import triage as ranking
from tankcert.api.arguments import Paths, read_inventory
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.common.triage import Triage
from tankcert.documents import triage_tables
from tankcert.records.reading import StrPath


@takes_judging
def triage(
    paths: Paths, *, out: StrPath | None = None, ranges: StrPath | None = None, **judging: Unpack[Judging]
) -> Triage:
    """Estimate each tank's range of peak pressure from what is known, and rank the tanks by urgency.

    Triage shows which tanks to survey first. It is not a verdict.

    Args:
        paths: A file or folder of records, or several.
        out: An .xlsx, .csv or .json file to write the ranking to.
        ranges: A YAML file with your own ranges for the figures that are not known.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The tanks, the most urgent first.

    Raises:
        TankcertError: If `out` is not suitable, or the ranges, a judging keyword or a rule pack cannot be used.
        OSError: If `ranges` cannot be read, or `out` cannot be written.
    """
    if out is not None:
        triage_tables.check_output_file(Path(out))
    options = options_of(judging)
    inventory = read_inventory(paths, rule_paths(judging), out, ranges)
    shared = inventory.shared
    estimators = (
        ranking.estimators_for(shared) if ranges is None else ranking.estimators_from_file(Path(ranges), shared)
    )
    found = ranking.triage(inventory, options, estimators)
    if out is not None and found.tanks:
        triage_tables.write_triage(found, Path(out))
    return found
