"""Assesses an asset with some of its figures moved."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property

from tankcert.advice.movable_figures import MovableFigure
from tankcert.advice.shortlists import governing_keys, shortlists
from tankcert.assessment.evaluation import Evaluation, evaluate
from tankcert.assessment.requirements import requirements_of
from tankcert.assessment.resolving import Asset
from tankcert.common.fault_log import log_fault
from tankcert.common.results import Assessment, Finding, Verdict
from tankcert.methods.listing import NAMED_KINDS
from tankcert.records.edits import Edit, Record, apply_edits
from tankcert.records.entry import ResolvedRecord, record_label
from tankcert.records.sources import with_sources
from tankcert.records.unknowns import known_part

Moves = Mapping[MovableFigure, float]
"""The new number of each figure."""
FindingId = tuple[str, ...]


def finding_id(finding: Finding) -> FindingId:
    """Identify a finding as `Finding.key` does, but faster, since this form is never shown."""
    return finding.rule, *finding.subject.values()


class TrialRunner:
    """Assesses one asset with other values. Its records are not changed."""

    def __init__(self, result: Evaluation) -> None:
        self._result, self.start = result, result.assessment
        linked = {key: with_sources(record, []) for key, record in result.asset.linked.items()}
        self._asset = replace(result.asset, data=ResolvedRecord(with_sources(result.asset.data, [])), linked=linked)

    def assess(self, moves: Moves) -> Assessment:
        """Assess the whole asset, with all its pumps or cargoes and by all the rules."""
        return self._run_trial(
            moves, lambda asset: evaluate(asset, self._result.options, with_explanations=False).assessment
        )

    def assess_roughly(self, moves: Moves) -> Assessment:
        """Judge only the requirements, with only the worst pumps or cargoes. Use this only to guide a search."""

        def judge(asset: Asset) -> Assessment:
            data = apply_edits(asset.data, self._shortlists)
            judged = requirements_of(replace(asset, data=data), self._result.options)
            return self._bare(judged.verdict, judged.findings)

        return self._run_trial(moves, judge)

    def _run_trial(self, moves: Moves, judge: Callable[[Asset], Assessment]) -> Assessment:
        """Judge the asset with the moves made. A trial that is invalid or raises an error gets only a verdict."""
        asset = self._amended(moves)
        try:
            return judge(asset) if self._is_valid(asset) else self._bare(Verdict.INVALID)
        except Exception:  # `check` calls such a record incomplete, and one odd trial must not stop the search
            log_fault(f"a trial of {self.start.id!r} with other figures")
            return self._bare(Verdict.INCOMPLETE)

    def _bare(self, verdict: Verdict, findings: tuple[Finding, ...] = ()) -> Assessment:
        return Assessment(self.start.id, self.start.kind, self.start.source, verdict, findings=findings)

    @cached_property
    def rough_start(self) -> Assessment:
        """The rough assessment of the asset with nothing moved."""
        return self.assess_roughly({})

    @cached_property
    def _shortlists(self) -> list[Edit]:
        governing = (each for each in self.start.governing if each.headline or each.is_open)
        return shortlists(self._result, self._result.known.data, governing_keys(self._result, governing))

    def _amended(self, moves: Moves) -> Asset:
        def moved(record: Record, label: str) -> Record:
            return apply_edits(record, [figure.moved_to(to) for figure, to in moves.items() if figure.record == label])

        linked = {key: moved(record, record_label(record)) for key, record in self._asset.linked.items()}
        return replace(self._asset, data=moved(self._asset.data, ""), linked=linked)

    def _is_valid(self, asset: Asset) -> bool:
        """Return whether the amended records pass the checks that their schemas cannot make."""
        for key, record in asset.linked.items():
            if record is not self._asset.linked[key] and any(NAMED_KINDS[key[0]].check(known_part(record).data)):
                return False
        known = known_part(asset.data)
        return not any(self._result.method.check(known.data, [each.path for each in known.unknowns if each.essential]))
