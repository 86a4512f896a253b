"""Reduces an asset to the pumps or cargoes that govern it. This only guides a search; no result depends on it."""

from collections.abc import Collection, Iterable

from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.inventory import Key, key_for, name_lists
from tankcert.common.results import Finding
from tankcert.records.edits import Edit
from tankcert.records.entry import Data

_FEW_CASES = 6
"""An asset with no more cases than this is not reduced, since confirming the result would cost more than it saves."""


def governing_keys(result: Evaluation, findings: Iterable[Finding]) -> set[Key]:
    """Return the keys of the pumps or cargoes that these findings are about, or that a fact names as governing.

    An example of the second kind is the cargo that sizes a tank's valves.
    """
    kinds = {reference.kind for reference in result.method.references(result.known.data)}
    keys = {key_for(kind, each.subject[kind]) for each in findings for kind in kinds if kind in each.subject}
    for each in result.judged.walk():
        for kind in kinds:
            if name := each.known.get(f"governing_{kind}"):
                keys.add(key_for(kind, str(name)))
    return keys


def shortlists(result: Evaluation, data: Data, kept: Collection[Key], fewest: int = 1) -> list[Edit]:
    """Return the edits that reduce each list of names in `data` to those in `kept`, but to no fewer than `fewest`.

    `data` is the asset's record, or an amended copy of it.
    """
    if len(result.assessment.cases) <= _FEW_CASES:
        return []
    shorter = []
    for (kind, path), names in name_lists(result.method, data).items():
        own = [name for name in names if key_for(kind, name) in kept]
        own += sorted(set(names) - set(own))[: max(fewest - len(own), 0)]
        if len(own) < len(names):
            shorter.append(Edit(path, own))
    return shorter
