"""The results of triage for a tank and for a fleet. None of them is a verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from tankcert.common import display
from tankcert.common.results import RESULT_FORMAT, Verdict


class Outlook(StrEnum):
    """What triage expects of a tank's peak pressure, compared with its upper pressure limit (UPL).

    Attributes:
        LIKELY_UNSAFE: The whole estimated range is above the UPL.
        UNCERTAIN: The figures that are not known decide whether the peak exceeds the UPL.
        UNKNOWN: No range can be given.
        LIKELY_SAFE: The estimated range stays within the UPL. This is not a pass.
        CANNOT_EXCEED: The tank's pumps, whose curves are known, cannot raise the pressure above the UPL.
        ASSESSED: The peak was calculated and not estimated. This is not a pass; read the verdict.
    """

    LIKELY_UNSAFE = "likely_unsafe"
    UNCERTAIN = "uncertain"
    UNKNOWN = "unknown"
    LIKELY_SAFE = "likely_safe"
    CANNOT_EXCEED = "cannot_exceed"
    ASSESSED = "assessed"


@dataclass(frozen=True, slots=True)
class Estimate:
    """The estimated range of a tank's peak pressure. With the outlook `unknown`, the pressures are None.

    Attributes:
        outlook: What the range means for the tank.
        upl_barg: The tank's upper pressure limit (UPL).
        peak_low_barg: The low end of the range.
        peak_high_barg: The high end of the range.
        peak_likely_barg: The most likely peak.
        test_pressure_barg: The tank's test pressure.
        measure: The fields to measure, as `--set` takes them, the most useful first.
        measure_titles: The titles of those fields, for people.
        assumed: The ranges that were used instead of the figures that are not known.
        typical_pump: Whether the likely peak comes from the standard's typical pump, because the real one is not named
            or has no curve.
        shutoff_counts: Whether a shut-off device stops the fill first. The peak is then what would follow without the
            device.
        reason: Why there is no range.
        doubts: The doubts on the tank's records.
        notes: Other messages about the tank.
        alarm: What puts the tank before all others, in a few words, such as "disk blocked". The first note says why.
    """

    outlook: Outlook
    upl_barg: float | None = None
    peak_low_barg: float | None = None
    peak_high_barg: float | None = None
    peak_likely_barg: float | None = None
    test_pressure_barg: float | None = None
    measure: tuple[str, ...] = ()
    measure_titles: tuple[str, ...] = ()
    assumed: tuple[str, ...] = ()
    typical_pump: bool = False
    shutoff_counts: bool = False
    reason: str = ""
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    alarm: str = ""

    @property
    def ratio(self) -> float | None:
        """The likely peak divided by the UPL, or None if either is not known."""
        return None if self.peak_likely_barg is None or not self.upl_barg else self.peak_likely_barg / self.upl_barg

    @property
    def may_exceed(self) -> bool:
        """Whether the range goes above the UPL, and no shut-off device stops the fill."""
        if self.peak_high_barg is None or self.upl_barg is None or self.shutoff_counts:
            return False
        return self.peak_high_barg > self.upl_barg * (1 + display.NOISE)

    @property
    def above_test_pressure(self) -> bool:
        """Whether the likely peak is above the test pressure, and no shut-off device stops the fill."""
        if self.peak_likely_barg is None or self.test_pressure_barg is None or self.shutoff_counts:
            return False
        return self.peak_likely_barg > self.test_pressure_barg


@dataclass(frozen=True, slots=True)
class TriageRow:
    """The triage of one tank. It depends on no other tank, so it can be stored with the tank's result.

    Attributes:
        id: The tank's id.
        source: The file that its record came from.
        verdict: The verdict, as `check` gives it.
        estimate: The estimated range of its peak pressure.
        identity: The owner, site and the like, as far as the record states them.
        not_assessed: The requirements that the verdict does not cover.
    """

    id: str
    source: str
    verdict: Verdict
    estimate: Estimate
    identity: Mapping[str, str] = field(default_factory=dict)
    not_assessed: tuple[str, ...] = ()

    @property
    def outlook_text(self) -> str:
        """The outlook for people to read. It gives the verdict instead of "assessed", which would look like a pass."""
        estimate = self.estimate
        if estimate.alarm:
            return estimate.alarm
        if estimate.outlook is Outlook.ASSESSED and estimate.shutoff_counts:
            return f"{self.verdict.label}, shut-off"
        if estimate.outlook is Outlook.ASSESSED or self.verdict in (Verdict.INVALID, Verdict.OUT_OF_SCOPE):
            return self.verdict.label
        if self.verdict is Verdict.NON_COMPLIANT and estimate.outlook is not Outlook.LIKELY_UNSAFE:
            return self.verdict.label
        if estimate.shutoff_counts and estimate.outlook in (Outlook.LIKELY_UNSAFE, Outlook.UNCERTAIN):
            return "relies on shut-off"
        return estimate.outlook.replace("_", " ")

    def to_dict(self) -> dict[str, Any]:
        """Return the row as JSON values, with the estimate's fields among its own."""
        estimate = self.estimate
        written = {"id": self.id} | {name: getattr(estimate, name) for name in Estimate.__slots__}
        written |= {name: list(written[name]) for name in _LISTS}
        return written | {
            "outlook": estimate.outlook.value,
            "ratio": estimate.ratio,
            "above_test_pressure": estimate.above_test_pressure,
            "verdict": self.verdict.value,
            "source": self.source,
            "identity": dict(self.identity),
            "not_assessed": list(self.not_assessed),
        }

    @classmethod
    def from_dict(cls, written: Mapping[str, Any]) -> TriageRow:
        """Read a row that `to_dict` wrote."""
        fields = {name: written[name] for name in Estimate.__slots__ if name in written}
        fields |= {name: tuple(written[name]) for name in _LISTS}
        estimate = Estimate(**fields | {"outlook": Outlook(written["outlook"])})
        verdict, not_assessed = Verdict(written["verdict"]), tuple(written.get("not_assessed", ()))
        return cls(written["id"], written["source"], verdict, estimate, written["identity"], not_assessed)


_LISTS = ("measure", "measure_titles", "assumed", "doubts", "notes")


@dataclass(frozen=True, slots=True)
class Triage:
    """The result of `triage`.

    Attributes:
        tanks: A row for each tank, the most urgent first.
        left_out: How many assets have no triage, for each kind of asset in words.
    """

    tanks: tuple[TriageRow, ...]
    left_out: Mapping[str, int] = field(default_factory=dict)

    @property
    def out_of_scope(self) -> int:
        """The number of tanks that are out of scope."""
        return sum(row.verdict is Verdict.OUT_OF_SCOPE for row in self.tanks)

    def to_dict(self) -> dict[str, Any]:
        """Return the result as `triage --format json` writes it."""
        tanks = [row.to_dict() | {"rank": rank} for rank, row in enumerate(self.tanks, 1)]
        counts = {"out_of_scope": self.out_of_scope, "left_out": dict(self.left_out)}
        return {"format": RESULT_FORMAT, "tanks": tanks, **counts}
