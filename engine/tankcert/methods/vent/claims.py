"""The ship and the masts that a record describes, so that two records of one ship can be compared."""

import re
from collections.abc import Iterator

from tankcert.common.units import to_si
from tankcert.methods.interface import Claim, ClaimedFigure
from tankcert.methods.vent.network import ATMOSPHERE
from tankcert.methods.vent.topology import node_name
from tankcert.records.entry import Data
from tankcert.records.fields import group_of, numbered_items

_PUNCTUATION = r"[\W_]"


def ship_claims(data: Data) -> Iterator[Claim]:
    """Yield a claim for the ship with this IMO number, and one for each of its masts.

    A ship may have a record for each mast. But the tanks on one mast affect each other, so they share a record.
    """
    ship = group_of(data, "ship")
    number = re.sub(r"\D", "", str(ship.get("imo_number", ""))).lstrip("0")
    if not number:
        return
    path = ("ship", "imo_number")
    yield Claim(f"imo {number}", f"the IMO number {number}", path, (*_figures(ship),))
    pipes = [
        (pipe["from"], node_name(pipe["to"]))
        for _, pipe in numbered_items(data, "pipes")
        if {"from", "to"} <= set(pipe)
    ]
    masts = _mast_nodes(pipes)
    for node in dict.fromkeys(start for start, _ in pipes):
        key = f"imo {number} node {re.sub(_PUNCTUATION, '', node).casefold()}"
        yield Claim(key, f"the mast {node}", path, is_exclusive=node in masts)


def _figures(ship: Data) -> Iterator[ClaimedFigure]:
    for name in ("breadth", "length"):
        if name in ship:
            yield ClaimedFigure(("ship", name), ship[name], to_si(ship[name], "length"))
    if "keel_laid" in ship:
        yield ClaimedFigure(("ship", "keel_laid"), ship["keel_laid"], ship["keel_laid"])


def _mast_nodes(pipes: list[tuple[str, str]]) -> set[str]:
    """Return the node before each exit, and those below it on the riser, short of the junction where pipes meet.

    That junction is left out, since two records for two masts may well give theirs the same name.
    """
    feeders: dict[str, list[str]] = {}
    for start, end in pipes:
        feeders.setdefault(end, []).append(start)
    nodes = list(feeders.get(ATMOSPHERE, ()))
    for node in nodes:  # This ends, as no node is added twice.
        below = feeders.get(node, [])
        if len(below) == 1 and len(feeders.get(below[0], ())) == 1 and below[0] not in nodes:
            nodes.append(below[0])
    return set(nodes)
