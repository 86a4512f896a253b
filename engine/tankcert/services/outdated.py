"""Refuses an act whose page is out of date, and says what has changed, by whom and when."""

from collections.abc import Mapping
from typing import NamedTuple

from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates.inputs import record_changes
from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.records.entry import Data
from tankcert.register.opening import Register
from tankcert.services import authorship
from tankcert.services.assets import inputs_of
from tankcert.services.history import time_text
from tankcert.services.settings import Settings
from tankcert.services.snapshots import Snapshot, SnapshotToken, evidence_digest

_MOST_CHANGES_LISTED = 10
RULES_CHANGED = "The rules or the property data have changed, so the result may differ."
EVIDENCE_CHANGED = "An evidence file was added, replaced or taken away."


class AssetChanged(TankcertError):
    """An asset is no longer as it was shown to the approver."""

    def __init__(self, changes: Mapping[str, list[str]], *, needs_scan: bool = False) -> None:
        """Take the sentences that describe the changes, by asset.

        `needs_scan` means that the files may be newer than the last scan.
        """
        self.changes, self.needs_scan = changes, needs_scan
        first = next(iter(changes))
        which = f"{first} has" if len(changes) == 1 else f"{display.counted(len(changes), 'asset')} have"
        self.summary = f"{which} changed since you looked, so nothing was done."
        super().__init__(" ".join([self.summary, *([f"{first}:"] if len(changes) > 1 else []), *changes[first]]))


class ShownState(NamedTuple):
    """What the approver was shown, according to the request. Programs may leave out the token."""

    token: str | None
    inputs: str | None = None
    """The fingerprint of the inputs. A revocation gives none."""


class CurrentState(NamedTuple):
    """The fingerprints of an asset at the time of an act."""

    inputs: str
    fingerprint: str
    records: list[Data] | None = None
    """The asset's records, if they were read from the files and not from the last scan."""
    evidence: str | None = None
    """The digest of the evidence files, if they were read from the files."""

    @classmethod
    def of_result(cls, result: Evaluation) -> "CurrentState":
        asset = result.asset
        return cls(result.fingerprints["inputs"], result.fingerprint, asset.records, evidence_digest(asset.evidence))


def changes_since(
    settings: Settings, register: Register, shown: ShownState, snapshot: Snapshot, now: CurrentState
) -> list[str]:
    """Return a sentence for each change that the approver has not seen. If there is none, the act may go ahead."""
    seen = SnapshotToken.read(shown.token) if shown.token is not None else None
    changes = []
    if shown.inputs not in (None, now.inputs) or (seen and not seen.has_inputs(now.inputs)):
        changes += _record_changes(settings, register, snapshot.asset, shown.inputs or (seen and seen.inputs), now)
    elif seen and not seen.has_result(now.fingerprint):
        changes.append(RULES_CHANGED)
    if seen and now.inputs and seen.evidence != (snapshot.evidence if now.evidence is None else now.evidence):
        changes.append(EVIDENCE_CHANGED)
    if seen:
        missed = seen.missed(snapshot.events)
        if len(missed) > _MOST_CHANGES_LISTED:
            changes.append(f"{len(missed):,} steps were taken. These are the last; the asset's history has them all.")
        changes += [event.text for event in missed[-_MOST_CHANGES_LISTED:]]
        if seen.has_more_than(snapshot.events):
            changes.append("The register no longer holds all that you were shown. It may have been restored.")
    return changes


def require_unchanged(settings: Settings, register: Register, shown: ShownState, snapshot: Snapshot) -> None:
    """Raise `AssetChanged` if the asset, as last scanned, is not as it was shown."""
    scanned = CurrentState(snapshot.inputs, snapshot.fingerprint)
    if changes := changes_since(settings, register, shown, snapshot, scanned):
        raise AssetChanged({snapshot.asset: changes})


def require_assets_and_states(reviewed: Mapping[str, str], state: Mapping[str, str] | None) -> None:
    """Raise an error if a request for many assets names none, or gives the state of only some of them."""
    if not reviewed:
        raise TankcertError("no asset was chosen. Tick at least one.")
    if state is not None and (lacking := reviewed.keys() - state.keys()):
        raise TankcertError(f"the state of {min(lacking)} is missing. Send the state of every asset, or of none.")


def _record_changes(
    settings: Settings, register: Register, asset: str, inputs: str | None, now: CurrentState
) -> list[str]:
    """Describe how the record has changed, and who changed it. `inputs` is the fingerprint shown, or its start."""
    if not now.inputs:
        return ["Its record is gone, or can no longer be evaluated."]
    run = register.runs.last()
    states = [state for state in register.states.back_from(asset, run.number) if state.fingerprint] if run else []
    records = now.records or register.shared.records_of(states[0].provenance)
    then = next((state for state in states if inputs and inputs_of(register, state).startswith(inputs)), None)
    fields = record_changes(register.shared.records_of(then.provenance), records) if then else []
    sentences = [
        f"Its record has changed: {'; '.join(fields[:_MOST_CHANGES_LISTED])}." if fields else "Its record has changed."
    ]
    if edit := authorship.last_edit(settings, records):
        return [*sentences, f"The last change made in the browser was by {edit.account}, on {time_text(edit.at)}."]
    return [*sentences, "That was not done in the browser, so no name or time is known."]
