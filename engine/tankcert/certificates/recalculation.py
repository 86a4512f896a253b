"""Recalculates a certificate from its embedded inputs, and compares the result with the one that it states."""

import math
from dataclasses import dataclass

from tankcert.assessment.evaluation import Evaluation, assess_again, assessment_of
from tankcert.certificates import first_release
from tankcert.certificates.embedded import ATTACHMENT, EmbeddedData
from tankcert.certificates.staleness import Staleness, refusal
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding
from tankcert.documents.rendering import may_be_certified
from tankcert.rulebase.pack_reader import PackText


@dataclass(frozen=True, slots=True)
class Recalculation:
    contradiction: str = ""
    """A difference that no change of rules or data can explain."""
    difference: str = ""
    """A difference that either a change of rules or data, or a forgery, can explain."""
    is_earlier: bool = False
    """Whether today's rules or data give other findings or figures. Other wording does not count."""
    refusal: Staleness | None = None
    """Why today's rules and data would not grant the certificate, if they would not."""
    not_assessed: tuple[str, ...] = ()
    """What today's rules do not assess. It is given only if the result is the same."""


def recalculate_certificate(content: EmbeddedData, user_packs: tuple[PackText, ...] | None = None) -> Recalculation:
    """Assess the embedded inputs again. If `user_packs` are given, they replace the embedded ones."""
    if not may_be_certified(content.result, set(content.accepted)):
        return Recalculation(contradiction="The result that it states does not qualify for a certificate.")
    try:
        again = assess_again(content.records, ATTACHMENT, content.options(user_packs), content.doubts)
    except TankcertError as error:
        difference = f"The embedded inputs cannot be assessed: {error}"
        refused: Staleness | None = Staleness(False, (f"its rule packs cannot be used: {error}",))
    else:
        refused = refusal(assessment_of(again), content.accepted_findings)
        difference = _difference(content, again, is_refused=refused is not None)
        if not difference:
            has_moved = _first_difference(content.result, assessment_of(again), 1e-9, same_rules=True)
            not_assessed = tuple(assessment_of(again).not_assessed_texts)
            return Recalculation(is_earlier=bool(has_moved) or not content.build, not_assessed=not_assessed)
    if content.is_of_this_engine and user_packs is None:
        return Recalculation(contradiction=difference)
    return Recalculation(difference=difference, is_earlier=True, refusal=refused)


def _difference(content: EmbeddedData, again: Evaluation | Assessment, *, is_refused: bool) -> str:
    if not isinstance(again, Evaluation) or is_refused:
        return f"The embedded inputs give the verdict {assessment_of(again).verdict.label}."
    reproduced = (again.fingerprints["inputs"], first_release.inputs_fingerprint(content.records))
    if content.fingerprints["inputs"] not in reproduced:
        return "The embedded inputs do not have the fingerprint that the certificate states."
    if key := _first_difference(content.result, again.assessment, 1e-4, same_rules=content.is_of_this_engine):
        return f"The embedded inputs give another result for {key}."
    return ""


def _are_close(old: float | None, new: float | None, tolerance: float) -> bool:
    if old is None or new is None:
        return old == new
    return math.isclose(old, new, rel_tol=tolerance)


def _findings_agree(old: Finding, new: Finding, tolerance: float) -> bool:
    figures_agree = _are_close(old.actual, new.actual, tolerance) and _are_close(old.limit, new.limit, tolerance)
    return figures_agree and old.status == new.status


def _first_difference(then: Assessment, now: Assessment, tolerance: float, *, same_rules: bool) -> str | None:
    """Return the key of the first finding that differs, or None.

    Without `same_rules`, only the findings that both have are compared, because a later release may have other rules.
    """
    old = {finding.key: finding for finding in then.findings}
    new = {finding.key: finding for finding in now.findings}
    for key in old | new:
        if key in old and key in new:
            if not _findings_agree(old[key], new[key], tolerance):
                return key
        elif same_rules:
            return key
    return None
