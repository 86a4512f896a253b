"""Remembers the verdict for each pattern of a whole asset, as most trials of a fleet share a few dozen patterns."""

from collections.abc import Callable, Hashable, Sequence
from functools import cached_property

from tankcert.common.results import Verdict
from tankcert.rulebase.fact_nodes import FactNode
from tankcert.rulebase.patterns import MOST_PATTERNS, PatternReader
from tankcert.rulebase.stages import Stage


class VerdictCache:
    """The verdicts that some stages gave. No rule of these stages may depend on findings.

    Two assets whose subjects have the same patterns meet the same tests in the first stage. So they get the same
    conclusions, and then meet the same tests in every later stage too.
    """

    def __init__(self, stages: Sequence[Stage]) -> None:
        self._stages = stages
        self._verdicts: dict[Hashable, Verdict] = {}

    @cached_property
    def _readers(self) -> dict[str, PatternReader]:
        return {
            scope: PatternReader(test for stage in self._stages if stage.scope == scope for test in stage.tests)
            for scope in {stage.scope for stage in self._stages}
        }

    def verdict_of(self, root: FactNode, judge: Callable[[], Verdict]) -> Verdict:
        """Return the verdict of an asset to which no rule has been applied yet. Call `judge` if its pattern is new."""
        key = tuple(map(self._pattern_of, root.walk()))
        if key not in self._verdicts:
            if len(self._verdicts) >= MOST_PATTERNS:
                self._verdicts.clear()
            self._verdicts[key] = judge()
        return self._verdicts[key]

    def _pattern_of(self, node: FactNode) -> Hashable:
        reader = self._readers.get(node.subject.scope)
        return node.subject.scope, reader.read(node.known) if reader else None
