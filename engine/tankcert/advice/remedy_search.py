"""Finds the least change that cures an asset. A candidate counts as a cure only by a full assessment."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from tankcert.advice.shortlists import governing_keys, shortlists
from tankcert.assessment.evaluation import Evaluation, evaluate
from tankcert.assessment.inventory import Key
from tankcert.common.results import Finding, Status, governing_among
from tankcert.methods.levers import Lever, Proposer
from tankcert.records.edits import apply_edits
from tankcert.records.entry import ResolvedRecord
from tankcert.records.unknowns import known_part, unknown_marks

_MOST_ROUNDS = 120
"""A search that has found no cure after this many rounds gives up, and offers nothing."""

ChosenSteps = Mapping[Lever, int]
"""How far each lever is pulled; 1 is its first step."""
Trial = tuple[Evaluation, list[Finding]]
"""An evaluated record, with the findings that are unmet in it."""


class RemedySearch:
    """Tries combinations of levers on one asset, and remembers which of them cure it."""

    def __init__(self, original: Evaluation) -> None:
        self.original = original
        self._unmet: dict[frozenset[tuple[Lever, int]], bool] = {}
        self._standing: set[tuple[str, Status]] = set()
        self._tolerates_doubts = False
        self._seen: set[str] = set()
        """The keys of findings that a full assessment has shown to be unmet."""
        self._troublesome: set[Key] = set()
        """The pumps or cargoes that were the worst in those."""

    def tolerate(self, findings: Iterable[Finding]) -> None:
        """From now on, count as met every doubt, and these findings, which no change of the hardware can answer."""
        self._tolerates_doubts = True
        self._standing = {(finding.key, finding.status) for finding in findings}
        self._unmet.clear()

    def record(self, chosen: ChosenSteps) -> ResolvedRecord:
        data = self.original.known.data
        for lever, step in chosen.items():
            data = lever.steps[step - 1].applied_to(data)
        marks = unknown_marks(data, self.original.known.unknowns)
        return ResolvedRecord(apply_edits(data, marks, keep_alternatives=True))

    def _assess(self, data: ResolvedRecord | None) -> Trial:
        tried = self.original
        if data is not None:
            tried = evaluate(replace(self.original.asset, data=data), self.original.options, with_explanations=False)
        unmet = (f for f in tried.assessment.open_findings if (f.key, f.status) not in self._standing)
        return tried, [finding for finding in unmet if not (finding.doubt and self._tolerates_doubts)]

    def _in_full(self, chosen: ChosenSteps) -> Trial:
        tried, unmet = self._assess(self.record(chosen) if chosen else None)
        self._seen.update(finding.key for finding in unmet)
        self._troublesome |= governing_keys(tried, governing_among(unmet))
        return tried, unmet

    def _cut_down(self, chosen: ChosenSteps) -> Trial | None:
        """Try the worst cargoes alone, and return the trial if they fail. A pass there proves nothing."""
        data = self.record(chosen)
        # A lever may take a name off a list, but never the last, so no list may seem to be down to one.
        lists = shortlists(self.original, known_part(data).data, self._troublesome, fewest=2)
        if not (chosen and lists):
            return None
        tried, unmet = self._assess(apply_edits(data, lists))
        # Any other finding may come of the cutting down itself.
        known = [finding for finding in unmet if finding.key in self._seen]
        return (tried, known) if known else None

    def cures(self, chosen: ChosenSteps) -> bool:
        key = frozenset(chosen.items())
        if key not in self._unmet:
            self._unmet[key] = bool(self._cut_down(chosen) or self._in_full(chosen)[1])
        return not self._unmet[key]

    def greedy_search(self, proposers: Sequence[Proposer], *, in_full: bool = False) -> ChosenSteps | None:
        """Move each proposed lever one step further until nothing is unmet, then take back what is not needed."""
        chosen: dict[Lever, int] = {}
        for _ in range(_MOST_ROUNDS):
            trial = None if in_full else self._cut_down(chosen)
            pulled = _next_levers(proposers, trial, chosen) if trial else []
            if not pulled:
                trial = self._in_full(chosen)
                if not trial[1]:
                    return self._least(chosen) if chosen else None
                pulled = _next_levers(proposers, trial, chosen)
            self._unmet[frozenset(chosen.items())] = True
            if not pulled:
                return None
            chosen |= {lever: chosen.get(lever, 0) + 1 for lever in pulled}
        return None

    def _least(self, chosen: ChosenSteps) -> ChosenSteps:
        """Take levers back until none can go back a step. It ends, since each change lowers the sum of the steps."""
        settled = False
        while not settled:
            settled = True
            for lever in sorted(chosen, key=lambda lever: -lever.disturbance):
                while lever in chosen and self.cures(lesser := one_less(chosen, lever)):
                    chosen, settled = lesser, False
        return chosen


def _next_levers(proposers: Sequence[Proposer], trial: Trial, at: ChosenSteps) -> list[Lever]:
    tried, unmet = trial
    offered = (_next_lever(proposers, tried, finding, at) for finding in unmet)
    return list(dict.fromkeys(filter(None, offered)))


def _next_lever(proposers: Sequence[Proposer], tried: Evaluation, finding: Finding, at: ChosenSteps) -> Lever | None:
    """The first proposer with a step left has its turn; later ones step in when it has run out."""
    for propose in proposers:
        for lever in propose(tried.worked, finding):
            if at.get(lever, 0) < len(lever.steps):
                return lever
    return None


def one_less(chosen: ChosenSteps, lever: Lever) -> ChosenSteps:
    lowered = {each: step - (each is lever) for each, step in chosen.items()}
    return {each: step for each, step in lowered.items() if step}
