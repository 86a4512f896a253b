"""Finds the least change that cures an asset. A candidate counts as a cure only by a full assessment."""

import copy
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tankcert.advice.shortlists import governing_keys, shortened, shortlists
from tankcert.assessment.evaluation import Evaluated, evaluate
from tankcert.assessment.inventory import Key
from tankcert.common.results import Finding, Status, governing_among
from tankcert.methods.levers import Lever, Proposer
from tankcert.records.entry import Data
from tankcert.records.unknowns import known_part, mark_unknown

_MOST_ROUNDS = 120


Positions = Mapping[Lever, int]
"""How far each lever is pulled; 1 is its first rung."""
Trial = tuple[Evaluated, list[Finding]]
"""With what is unmet in it."""


class Search:
    def __init__(self, original: Evaluated) -> None:
        self.original = original
        self._unmet: dict[frozenset[tuple[Lever, int]], bool] = {}
        self._standing: set[tuple[str, Status]] = set()
        self._seen: set[str] = set()
        """The keys of findings that a full assessment has shown to be unmet."""
        self._troublesome: set[Key] = set()
        """The pumps or cargoes that were the worst in those."""

    def tolerate(self, findings: Iterable[Finding]) -> None:
        """Findings that no change of the hardware can answer, such as missing data."""
        self._standing = {(finding.key, finding.status) for finding in findings}
        self._unmet.clear()

    def record(self, positions: Positions) -> Data:
        data = copy.deepcopy(self.original.known.data)
        for lever, position in positions.items():
            lever.rungs[position - 1].apply(data)
        mark_unknown(data, self.original.known.unknowns)
        return data

    def _assess(self, data: Data | None) -> Trial:
        tried = self.original
        if data is not None:
            tried = evaluate(replace(self.original.asset, data=data), self.original.options, for_people=False)
        return tried, [f for f in tried.assessment.open_findings if (f.key, f.status) not in self._standing]

    def _in_full(self, positions: Positions) -> Trial:
        tried, unmet = self._assess(self.record(positions) if positions else None)
        self._seen.update(finding.key for finding in unmet)
        self._troublesome |= governing_keys(tried, governing_among(unmet))
        return tried, unmet

    def _cut_down(self, positions: Positions) -> Trial | None:
        """Most candidates fail, and the worst cargoes show it. None if they do not, which proves nothing."""
        data = self.record(positions)
        # A lever may take a name off a list, but never the last, so no list may seem to be down to one.
        lists = shortlists(self.original, known_part(data).data, self._troublesome, fewest=2)
        if not (positions and lists):
            return None
        tried, unmet = self._assess(shortened(data, lists, self.original.method))
        # Any other finding may come of the cutting down itself.
        known = [finding for finding in unmet if finding.key in self._seen]
        return (tried, known) if known else None

    def cures(self, positions: Positions) -> bool:
        key = frozenset(positions.items())
        if key not in self._unmet:
            self._unmet[key] = bool(self._cut_down(positions) or self._in_full(positions)[1])
        return not self._unmet[key]

    def climb(self, proposers: Sequence[Proposer], *, in_full: bool = False) -> Positions | None:
        """Pulls each proposed lever one rung further until nothing is unmet, then lets go of all that it can."""
        positions: dict[Lever, int] = {}
        for _ in range(_MOST_ROUNDS):
            trial = None if in_full else self._cut_down(positions)
            pulled = _next_levers(proposers, trial, positions) if trial else []
            if not pulled:
                trial = self._in_full(positions)
                if not trial[1]:
                    return self._least(positions) if positions else None
                pulled = _next_levers(proposers, trial, positions)
            self._unmet[frozenset(positions.items())] = True
            if not pulled:
                return None
            positions |= {lever: positions.get(lever, 0) + 1 for lever in pulled}
        return None

    def _least(self, positions: Positions) -> Positions:
        """Ends only when no single lever can go back one rung."""
        settled = False
        while not settled:
            settled = True
            for lever in sorted(positions, key=lambda lever: -lever.disturbance):
                while lever in positions and self.cures(lesser := one_less(positions, lever)):
                    positions, settled = lesser, False
        return positions


def _next_levers(proposers: Sequence[Proposer], trial: Trial, at: Positions) -> list[Lever]:
    tried, unmet = trial
    offered = (_next_lever(proposers, tried, finding, at) for finding in unmet)
    return list(dict.fromkeys(filter(None, offered)))


def _next_lever(proposers: Sequence[Proposer], tried: Evaluated, finding: Finding, at: Positions) -> Lever | None:
    """The first proposer with a rung left has its turn; later ones step in when it has run out."""
    for propose in proposers:
        for lever in propose(tried.worked, finding):
            if at.get(lever, 0) < len(lever.rungs):
                return lever
    return None


def one_less(positions: Positions, lever: Lever) -> Positions:
    lowered = {each: position - (each is lever) for each, position in positions.items()}
    return {each: position for each, position in lowered.items() if position}
