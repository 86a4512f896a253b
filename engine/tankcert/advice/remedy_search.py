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
"""A search that has found no cure after this many rounds stops, and offers nothing."""

ChosenSteps = Mapping[Lever, int]
"""The step that is chosen for each lever. Its first step is 1."""
Trial = tuple[Evaluation, list[Finding]]
"""An evaluated record, with the findings that are unmet in it."""


class RemedySearch:
    """Tries combinations of levers on one asset, and remembers which of them cure it."""

    def __init__(self, original: Evaluation) -> None:
        self.original = original
        self._has_unmet: dict[frozenset[tuple[Lever, int]], bool] = {}
        self._tolerated: set[tuple[str, Status]] = set()
        self._tolerates_doubts = False
        self._unmet_keys: set[str] = set()
        """The keys of findings that a full assessment has shown to be unmet."""
        self._worst_keys: set[Key] = set()
        """The pumps or cargoes that were the worst in those."""

    def tolerate(self, findings: Iterable[Finding]) -> None:
        """Treat every doubt as met in later trials, and also these findings, which no change of hardware can cure."""
        self._tolerates_doubts = True
        self._tolerated = {(finding.key, finding.status) for finding in findings}
        self._has_unmet.clear()

    def record(self, chosen: ChosenSteps) -> ResolvedRecord:
        """Return the asset's record with the chosen steps applied. What was unknown stays unknown."""
        data = self.original.known.data
        for lever, step in chosen.items():
            data = lever.steps[step - 1].applied_to(data)
        marks = unknown_marks(data, self.original.known.unknowns)
        return ResolvedRecord(apply_edits(data, marks, keep_alternatives=True))

    def _assess(self, data: ResolvedRecord | None) -> Trial:
        """Assess an amended record, or take the original's result if `data` is None."""
        tried = self.original
        if data is not None:
            tried = evaluate(replace(self.original.asset, data=data), self.original.options, with_explanations=False)
        unmet = (f for f in tried.assessment.open_findings if (f.key, f.status) not in self._tolerated)
        return tried, [finding for finding in unmet if not (finding.doubt and self._tolerates_doubts)]

    def _assess_in_full(self, chosen: ChosenSteps) -> Trial:
        """Assess the chosen steps with all pumps or cargoes, and remember which of those are the worst."""
        tried, unmet = self._assess(self.record(chosen) if chosen else None)
        self._unmet_keys.update(finding.key for finding in unmet)
        self._worst_keys |= governing_keys(tried, governing_among(unmet))
        return tried, unmet

    def _assess_shortlist(self, chosen: ChosenSteps) -> Trial | None:
        """Try the worst cargoes alone, and return the trial if they fail. A pass there proves nothing."""
        data = self.record(chosen)
        # A lever may take a name off a list, but never the last, so no list may seem to be down to one.
        lists = shortlists(self.original, known_part(data).data, self._worst_keys, fewest=2)
        if not (chosen and lists):
            return None
        tried, unmet = self._assess(apply_edits(data, lists))
        # Any other finding may be caused by the shorter lists themselves.
        known = [finding for finding in unmet if finding.key in self._unmet_keys]
        return (tried, known) if known else None

    def cures(self, chosen: ChosenSteps) -> bool:
        """Return whether the chosen steps leave no finding unmet."""
        key = frozenset(chosen.items())
        if key not in self._has_unmet:
            self._has_unmet[key] = bool(self._assess_shortlist(chosen) or self._assess_in_full(chosen)[1])
        return not self._has_unmet[key]

    def greedy_search(self, proposers: Sequence[Proposer], *, in_full: bool = False) -> ChosenSteps | None:
        """Move each proposed lever one step further until nothing is unmet, then take back what is not needed."""
        chosen: dict[Lever, int] = {}
        for _ in range(_MOST_ROUNDS):
            trial = None if in_full else self._assess_shortlist(chosen)
            pulled = _next_levers(proposers, trial, chosen) if trial else []
            if not pulled:
                trial = self._assess_in_full(chosen)
                if not trial[1]:
                    return self._minimised(chosen) if chosen else None
                pulled = _next_levers(proposers, trial, chosen)
            self._has_unmet[frozenset(chosen.items())] = True
            if not pulled:
                return None
            chosen |= {lever: chosen.get(lever, 0) + 1 for lever in pulled}
        return None

    def _minimised(self, chosen: ChosenSteps) -> ChosenSteps:
        """Move levers back until none can go back a step. This ends, since each change lowers the sum of the steps."""
        settled = False
        while not settled:
            settled = True
            for lever in sorted(chosen, key=lambda lever: -lever.disturbance):
                while lever in chosen and self.cures(lesser := with_one_step_less(chosen, lever)):
                    chosen, settled = lesser, False
        return chosen


def _next_levers(proposers: Sequence[Proposer], trial: Trial, at: ChosenSteps) -> list[Lever]:
    """Return the lever to move next for each unmet finding, without repeats."""
    tried, unmet = trial
    offered = (_next_lever(proposers, tried, finding, at) for finding in unmet)
    return list(dict.fromkeys(filter(None, offered)))


def _next_lever(proposers: Sequence[Proposer], tried: Evaluation, finding: Finding, at: ChosenSteps) -> Lever | None:
    """Return the first proposed lever that has a step left. A later proposer is used only if earlier ones have none."""
    for propose in proposers:
        for lever in propose(tried.worked, finding):
            if at.get(lever, 0) < len(lever.steps):
                return lever
    return None


def with_one_step_less(chosen: ChosenSteps, lever: Lever) -> ChosenSteps:
    """Return the chosen steps with one lever moved back a step. A lever that reaches step 0 is left out."""
    lowered = {each: step - (each is lever) for each, step in chosen.items()}
    return {each: step for each, step in lowered.items() if step}
