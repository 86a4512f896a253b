"""Finds the assets whose records describe one real thing and contradict each other."""

from collections.abc import Iterable, Iterator, Mapping
from math import isclose
from typing import NamedTuple

from tankcert.common.owners import owner_key
from tankcert.methods.interface import Claim
from tankcert.methods.listing import METHODS
from tankcert.records.entry import Data, Doubt, quoted
from tankcert.records.kinds import MODEL
from tankcert.records.unknowns import known_part

CONTRADICTION = "contradiction"
_ROUNDING = 0.02
"""The relative difference within which two figures are the same. A plate gives 250 psig as 17.2 or as 17 barg."""


class _Holder(NamedTuple):
    """An asset that makes a claim, with the key of its owner."""

    asset: str
    claim: Claim
    owner: str


def claim_keys(data: Data) -> list[str]:
    """Return the keys of the things that a record describes. Records contradict only if they share one."""
    methods = [method for method in METHODS.values() if data.get("kind") in (method.kind, MODEL)]
    known = known_part(data).data if methods else {}
    return sorted({claim.key for method in methods for claim in method.claims(known)})


def contradictions(assets: Iterable[Data]) -> Mapping[str, list[Doubt]]:
    """Return the doubts of each asset, by its id. Each record has its model and its survey merged in."""
    holders: dict[str, list[_Holder]] = {}
    for data in sorted(assets, key=lambda data: data["id"]):
        method, known = METHODS[data["kind"]], known_part(data).data
        for claim in method.claims(known):
            owner = owner_key(method.identity(known).get("owner", ""))
            holders.setdefault(claim.key, []).append(_Holder(data["id"], claim, owner))
    found: dict[str, list[Doubt]] = {}
    for group in holders.values():
        # Thousands of copies of one record may share a number, so records that say the same are compared only twice.
        alike: dict[Claim, list[_Holder]] = {}
        for holder in group:
            alike.setdefault(holder.claim, []).append(holder)
        different = [holder for same in alike.values() for holder in same[:2]]
        for holder in group:
            doubts = (
                doubt for other in different if other.asset != holder.asset for doubt in _doubts_against(holder, other)
            )
            if doubt := next(doubts, None):
                found.setdefault(holder.asset, []).append(doubt)
    return found


def _doubts_against(holder: _Holder, other: _Holder) -> Iterator[Doubt]:
    """Yield a doubt for each way in which the other asset's claim contradicts this one's.

    An asset of another owner is not named, and its figure is not given, since this asset's owner sees the doubt.
    """
    ours, theirs = holder.claim, other.claim
    is_same_owner = holder.owner == other.owner
    rival = quoted(other.asset) if is_same_owner else "an asset of another owner"
    if ours.is_exclusive or theirs.is_exclusive:
        seen = f"is also that of {rival}, and both records have {ours.name}, which belongs in one only"
        yield Doubt(CONTRADICTION, ours.path, seen)
    elif ours.maker == theirs.maker or not (ours.maker and theirs.maker):
        stated = {path: (text, value) for path, text, value in theirs.figures}
        for path, text, value in ours.figures:
            if path in stated and not _is_same(value, stated[path][1]):
                figure = stated[path][0] if is_same_owner else "something else"
                seen = f"is {text}, but {rival} also has {ours.name}, and gives {figure}"
                yield Doubt(CONTRADICTION, path, seen)


def _is_same(one: float | str, other: float | str) -> bool:
    if isinstance(one, str) or isinstance(other, str):
        return one == other
    return isclose(one, other, rel_tol=_ROUNDING)
