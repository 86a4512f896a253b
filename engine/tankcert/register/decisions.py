"""The register's decisions."""

import json
import sqlite3
from dataclasses import dataclass, replace
from datetime import date
from typing import NamedTuple

from tankcert.common.results import Finding
from tankcert.records.entry import Data, Doubt, unpack_doubts
from tankcert.register.database import DatabaseTable

ACCEPTANCE, ACKNOWLEDGEMENT = "acceptance", "acknowledgement"
PROPERTY_NOISE = 0.0025
"""How far a margin may move, as a share of the figures compared, when only the property data has changed.

Editions of a fluid's data differ by about 0.1 % in latent heat, and a pressure drop goes with the flow squared.
"""


@dataclass(frozen=True, slots=True)
class Decision:
    """An approver's decision on one finding, or an action on a whole asset.

    Attributes:
        id: The decision's number in the register.
        kind: `acceptance` or `acknowledgement`.
        asset: The asset's id.
        finding: The key of the finding. It is empty for an action, which is about the whole asset.
        status: The finding's status when the decision was made. For an action, it is the asset's verdict.
        margin: The finding's margin at that time, in the finding's unit, or None if it had none.
        fingerprint: The asset's fingerprint at that time.
        approver: The name of the person who decided.
        reason: The reason that they gave.
        decided: The day of the decision.
        expires: The last day on which the decision applies. For an action, it is the due date.
        withdrawn: The day on which it was withdrawn, or None.
        assignee: The person who is to fix the asset. An acknowledgement with an assignee is an action.
        closed: The day on which a scan closed the action, or on which it was assigned again.
    """

    id: int
    kind: str
    asset: str
    finding: str
    status: str
    margin: float | None
    fingerprint: str
    approver: str
    reason: str
    decided: date
    expires: date
    withdrawn: date | None
    assignee: str = ""
    closed: date | None = None

    def lapse(self, finding: Finding | None, fingerprint: str, today: date) -> str:
        """Return why the decision does not apply to the finding as it is today, or an empty string if it applies.

        If the inputs are known to be unchanged, pass the decision's own `fingerprint`.
        """
        same_inputs = fingerprint == self.fingerprint
        if self.expires < today:
            return f"it expired on {self.expires}"
        if self.kind == ACCEPTANCE and not same_inputs:
            return "nothing in the register shows that its inputs are the same"
        if finding is None or finding.status != self.status:
            return "the finding's status has changed"
        if margin_has_fallen(finding.margin, self.margin, margin_noise(finding) if same_inputs else 0):
            return "the finding has worsened"
        return ""


class DecisionBasis(NamedTuple):
    """The records, doubts and finding that the approver saw."""

    records: list[Data]
    doubts: list[Doubt]
    finding: Finding


def margin_noise(finding: Finding) -> float:
    """Return how far a finding's margin may move through a change of property data alone, in the finding's unit."""
    return PROPERTY_NOISE * max(abs(finding.actual or 0), abs(finding.limit or 0))


def has_other_meaning(then: Finding, now: Finding) -> bool:
    """Return whether two findings with the same key are about different things."""
    other_field = bool(then.field) and then.field != now.field
    return other_field or (now.doubt and not then.doubt) or (bool(then.unit) and then.unit != now.unit)


def worsening(then: Finding, now: Finding) -> str:
    """Return how a finding has worsened for the same inputs, or an empty string if it has not."""
    if has_other_meaning(then, now):
        return "the finding is about something else"
    return "the finding has worsened" if margin_has_fallen(now.margin, then.margin, margin_noise(now)) else ""


def margin_has_fallen(margin: float | None, before: float | None, allowance: float = 0) -> bool:
    """Return whether a margin has fallen by more than the allowance, and by more than a rounding error."""
    if margin is None or before is None:
        return False
    return margin < before - max(allowance, 1e-6 * max(abs(before), 1))


def decision_of(row: sqlite3.Row) -> Decision:
    return Decision(
        id=row["id"],
        kind=row["kind"],
        asset=row["asset"],
        finding=row["finding"],
        status=row["status"],
        margin=row["margin"],
        fingerprint=row["fingerprint"],
        approver=row["approver"],
        reason=row["reason"],
        decided=date.fromisoformat(row["decided"]),
        expires=date.fromisoformat(row["expires"]),
        withdrawn=date.fromisoformat(row["withdrawn"]) if row["withdrawn"] else None,
        assignee=row["assignee"] or "",
        closed=date.fromisoformat(row["closed"]) if row["closed"] else None,
    )


class Decisions(DatabaseTable):
    def listed(self, asset: str | None = None) -> list[Decision]:
        """Return all decisions, or one asset's, oldest first. Actions are included."""
        where, values = ("WHERE asset = ?", [asset]) if asset else ("", [])
        return [decision_of(row) for row in self._db.execute(f"SELECT * FROM decisions {where} ORDER BY id", values)]

    def on_findings(self, asset: str | None = None) -> list[Decision]:
        """Return the decisions that are not actions, oldest first."""
        where, values = ("AND asset = ?", [asset]) if asset else ("", [])
        query = f"SELECT * FROM decisions WHERE assignee IS NULL {where} ORDER BY id"
        return list(map(decision_of, self._db.execute(query, values)))

    def decided(self, decision: Decision) -> DecisionBasis | None:
        """Return what the approver saw, or None for a decision of the first release, which did not store it."""
        row = dict(self._db.execute("SELECT * FROM decisions WHERE id = ?", [decision.id]).fetchone())
        if not row.get("inputs"):
            return None
        inputs = json.loads(row["inputs"])
        doubts = unpack_doubts(inputs["doubts"])
        return DecisionBasis(inputs["records"], doubts, Finding.from_dict(json.loads(row["grounds"])))

    def finding_of(self, decision: Decision) -> Finding | None:
        """Return the finding as it was when it was decided, or None for a decision of the first release."""
        (grounds,) = self._db.execute("SELECT grounds FROM decisions WHERE id = ?", [decision.id]).fetchone()
        return Finding.from_dict(json.loads(grounds)) if grounds else None

    def add(self, new: Decision, decided: DecisionBasis | None = None) -> Decision:
        """Store a decision, and return it with its new id."""
        number = self._insert(
            "decisions",
            kind=new.kind,
            asset=new.asset,
            finding=new.finding,
            status=new.status,
            margin=new.margin,
            fingerprint=new.fingerprint,
            approver=new.approver,
            reason=new.reason,
            decided=new.decided.isoformat(),
            expires=new.expires.isoformat(),
            inputs=json.dumps({"records": decided.records, "doubts": decided.doubts}) if decided else None,
            grounds=json.dumps(decided.finding.to_dict()) if decided else None,
        )
        return replace(new, id=number)

    def withdraw(self, decision: Decision, today: date) -> Decision:
        self._db.execute("UPDATE decisions SET withdrawn = ? WHERE id = ?", [today.isoformat(), decision.id])
        return replace(decision, withdrawn=today)
