"""Decides whether a certificate is stale: its inputs have changed, or today's rules and data would refuse it.

It is assessed with its own basis, packs and acceptances, so a trial with other options does not make it stale.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property

from tankcert.assessment.evaluation import Evaluation, assess_again, assessment_of, inputs_fingerprint
from tankcert.assessment.options import Options
from tankcert.certificates import first_release
from tankcert.certificates.embedded import EmbeddedData, embedded_in_register
from tankcert.certificates.inputs import StoredInputs, causes_text, input_changes, new_doubts, state_with_fingerprint
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding, Status, Verdict
from tankcert.records.field_titles import with_titles
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import worsening
from tankcert.register.opening import Register
from tankcert.register.states import State
from tankcert.rulebase.pack_reader import PackText


@dataclass(frozen=True, slots=True)
class Staleness:
    """Why a certificate is stale."""

    inputs_changed: bool
    """Whether its inputs changed. If not, today's rules and data would no longer grant it."""
    causes: tuple[str, ...]

    @property
    def cause(self) -> str:
        return "inputs" if self.inputs_changed else "rules"

    @property
    def summary(self) -> str:
        return "its inputs changed" if self.inputs_changed else "today's rules and data would no longer grant it"

    @property
    def why(self) -> str:
        return causes_text(self.causes)

    @property
    def text(self) -> str:
        """The words that complete the sentence "The certificate is stale: …"."""
        return f"{self.summary} ({self.why})"


def staleness(register: Register, certificate: Certificate, result: Evaluation) -> Staleness | None:
    """Return why today's result makes the certificate stale, or None. Its dates, status and issuer are not checked."""
    if _is_unchanged_and_compliant(certificate, result):
        return None
    certified = _CertifiedInputs(register, certificate)
    return certified.staleness(
        StoredInputs.of_asset(result.asset), result.assessment, result.options.user_packs or None
    )


def staleness_in_scan(register: Register, certificate: Certificate, state: State) -> Staleness | None:
    """Return `staleness` for a scan's state of an assessed asset. The scan's packs count, unless it is a trial."""
    if _is_unchanged_and_compliant(certificate, state):
        return None
    now = replace(state.assessment, rule_packs=tuple(state.provenance.packs))
    return _CertifiedInputs(register, certificate).staleness_as_scanned(StoredInputs.of_state(register, state), now)


def staleness_in_next_scan(register: Register, certificate: Certificate, result: Evaluation) -> Staleness | None:
    """Return what `staleness_in_scan` will give once a scan has stored this result."""
    if _is_unchanged_and_compliant(certificate, result):
        return None
    certified = _CertifiedInputs(register, certificate)
    return certified.staleness_as_scanned(StoredInputs.of_asset(result.asset), result.assessment)


def _is_unchanged_and_compliant(certificate: Certificate, now: Evaluation | State) -> bool:
    return certificate.fingerprint == now.fingerprint and now.assessment.verdict is Verdict.COMPLIANT


def has_same_inputs(register: Register, certificate: Certificate, result: Evaluation) -> bool | None:
    """Return whether the certificate was issued for the result's inputs, or None if the register cannot tell."""
    changes = _CertifiedInputs(register, certificate).input_changes(StoredInputs.of_asset(result.asset))
    return None if changes is None else not changes


def embedded_with_fingerprint(register: Register, asset: str, fingerprint: str, today: date) -> EmbeddedData | None:
    """Return the embedded data of the asset's latest certificate with this fingerprint, if there is one."""
    issued = [each for each in register.certificates.listed(today, asset) if each.fingerprint == fingerprint]
    return _CertifiedInputs(register, issued[-1]).embedded if issued else None


def staleness_of_embedded(content: EmbeddedData, now: Evaluation) -> Staleness | None:
    """Return why a certificate is stale, or None. `now` must have been assessed with the certificate's own options."""
    inputs = StoredInputs.of_asset(now.asset)
    if changes := input_changes(content.inputs, inputs) or _doubts_written_since(content, inputs):
        return Staleness(True, tuple(changes))
    return refusal(now.assessment, content.accepted_findings)


def refusal(now: Assessment, accepted: Mapping[str, Finding | None]) -> Staleness | None:
    """Return why an assessment would not be granted a certificate, or None if it would.

    `accepted` has the findings that the certificate prints as accepted, as they were then, if that is known.
    """
    causes = list(dict.fromkeys(_obstacles(now, accepted)))
    if not causes and now.verdict not in (Verdict.COMPLIANT, Verdict.NEEDS_REVIEW):
        causes = [f"the asset is {display.verdict_after_is(now.verdict.label)}", *map(with_titles, now.errors[:1])]
    return Staleness(False, tuple(causes)) if causes else None


def _obstacles(now: Assessment, accepted: Mapping[str, Finding | None]) -> Iterator[str]:
    """Yield a description of each open finding that is not accepted, or has worsened since it was."""
    for finding in now.open_findings:
        about = ", ".join(filter(None, (finding.title, finding.figures)))
        if finding.status is not Status.REVIEW or finding.key not in accepted:
            yield f"{'doubt' if finding.doubt else finding.status}: {about}"
        elif (then := accepted[finding.key]) and (cause := worsening(then, finding)):
            yield f"{cause} since it was accepted: {about}"


def _doubts_written_since(content: EmbeddedData, now: StoredInputs) -> list[str]:
    """Return the doubts that are new since the certificate was issued, if this same engine issued it.

    Only then must a new doubt come from a change in the file, and not from a change in the reader.
    """
    return new_doubts(content.inputs, now) if content.is_of_this_engine else []


class _CertifiedInputs:
    """The inputs of a certificate, as far as the register has them. The PDF is slow to open, so it is tried late."""

    def __init__(self, register: Register, certificate: Certificate) -> None:
        self._register, self._certificate = register, certificate

    def staleness_as_scanned(self, inputs: StoredInputs, now: Assessment) -> Staleness | None:
        if now.verdict is Verdict.COMPLIANT and self.input_changes(inputs) == []:
            return None  # Otherwise every scan after an upgrade would open every PDF.
        return self.staleness(inputs, now, None)

    def staleness(
        self, inputs: StoredInputs, now: Assessment, user_packs: tuple[PackText, ...] | None
    ) -> Staleness | None:
        changes = self.input_changes(inputs)
        if changes is None:
            return Staleness(True, ("the register does not hold the earlier record, so the fields cannot be named",))
        if changes:
            return Staleness(True, tuple(changes))
        content = self.embedded
        if content is None:
            behind = self._register.certificates.acceptances_of_current(self._certificate.asset)
            return refusal(
                now, {each.finding: None for each in self._register.decisions.on_findings() if each.id in behind}
            )
        if written := _doubts_written_since(content, inputs):
            return Staleness(True, tuple(written))
        try:
            if _is_trial(content, now):
                now = assessment_of(
                    assess_again(inputs.records, now.source, content.options(user_packs), inputs.doubts)
                )
        except TankcertError as error:
            return Staleness(False, (f"its rule packs cannot be used: {error}",))
        return refusal(now, content.accepted_findings)

    def input_changes(self, now: StoredInputs) -> list[str] | None:
        """Return how the inputs differ from the certificate's, or None if the register cannot tell."""
        stated = self._certificate.inputs_fingerprint
        if not now.doubts and stated == inputs_fingerprint(now.records, now.doubts):
            return []
        if stated == first_release.inputs_fingerprint(now.records):
            return []
        if content := self.embedded:
            return input_changes(content.inputs, now)
        if state := state_with_fingerprint(self._register, self._certificate.asset, self._certificate.fingerprint):
            return input_changes(StoredInputs.of_state(self._register, state), now)
        return [] if stated == inputs_fingerprint(now.records, now.doubts) else None

    @cached_property
    def embedded(self) -> EmbeddedData | None:
        return embedded_in_register(self._register, self._certificate)


def _is_trial(content: EmbeddedData, now: Assessment) -> bool:
    """Return whether `now` has another basis, adds an optional pack, or lacks a pack that the certificate had."""
    then, packs = set(content.result.rule_packs), set(now.rule_packs)
    asked_for = (packs - then) & Options().book.on_request.keys()
    return now.basis != content.result.basis or bool(asked_for or then - packs)
