"""What triage says of a tank, and of a fleet. None of it is a verdict."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum
from typing import Any

from tankcert.common import display
from tankcert.common.results import RESULT_FORMAT, Verdict


class Outlook(StrEnum):
    LIKELY_UNSAFE = "likely_unsafe"
    UNCERTAIN = "uncertain"
    UNKNOWN = "unknown"
    LIKELY_SAFE = "likely_safe"
    CANNOT_EXCEED = "cannot_exceed"
    ASSESSED = "assessed"


@dataclass(frozen=True, slots=True)
class Estimate:
    """A method's range for the peak pressure. With the outlook `unknown`, the figures are None."""

    outlook: Outlook
    upl_barg: float | None = None
    peak_low_barg: float | None = None
    peak_high_barg: float | None = None
    peak_likely_barg: float | None = None
    test_pressure_barg: float | None = None
    measure: tuple[str, ...] = ()
    """Fields as `--set` takes them, the most telling first."""
    measure_titles: tuple[str, ...] = ()
    """The same in the trade's words."""
    assumed: tuple[str, ...] = ()
    """The ranges that stood in for figures."""
    typical_pump: bool = False
    """The standard's typical pump gives the likely peak, as the real one is not named or has no curve."""
    shutoff_counts: bool = False
    """A shut-off device stops the fill first. The peak is what would follow without it."""
    reason: str = ""
    """Why there is no range."""
    doubts: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    alarm: str = ""
    """What puts the tank before all others, in a few words, such as "disk blocked". The first note says why."""

    @property
    def ratio(self) -> float | None:
        """The likely peak over the UPL."""
        return None if self.peak_likely_barg is None or not self.upl_barg else self.peak_likely_barg / self.upl_barg

    @property
    def may_exceed(self) -> bool:
        """Whether the range passes the UPL, with no shut-off device to stop it."""
        if self.peak_high_barg is None or self.upl_barg is None or self.shutoff_counts:
            return False
        return self.peak_high_barg > self.upl_barg * (1 + display.NOISE)

    @property
    def above_test_pressure(self) -> bool:
        """Whether the likely peak is."""
        if self.peak_likely_barg is None or self.test_pressure_barg is None or self.shutoff_counts:
            return False
        return self.peak_likely_barg > self.test_pressure_barg


@dataclass(frozen=True, slots=True)
class TriageRow:
    """One tank. It depends on no other tank, so it can be stored with the tank's result."""

    id: str
    source: str
    verdict: Verdict
    """As `check` gives it."""
    estimate: Estimate
    identity: Mapping[str, str] = field(default_factory=dict)
    not_assessed: tuple[str, ...] = ()
    """What the verdict does not cover."""

    @property
    def outlook_text(self) -> str:
        """For people, who would read "assessed" as a pass."""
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
        fields = {name: written[name] for name in Estimate.__slots__ if name in written}
        fields |= {name: tuple(written[name]) for name in _LISTS}
        estimate = Estimate(**fields | {"outlook": Outlook(written["outlook"])})
        verdict, not_assessed = Verdict(written["verdict"]), tuple(written.get("not_assessed", ()))
        return cls(written["id"], written["source"], verdict, estimate, written["identity"], not_assessed)


_LISTS = ("measure", "measure_titles", "assumed", "doubts", "notes")


@dataclass(frozen=True, slots=True)
class Triage:
    tanks: tuple[TriageRow, ...]
    """The most urgent first."""
    left_out: Mapping[str, int] = field(default_factory=dict)
    """How many assets have no triage, by what people call them."""

    @property
    def out_of_scope(self) -> int:
        return sum(row.verdict is Verdict.OUT_OF_SCOPE for row in self.tanks)

    def to_dict(self) -> dict[str, Any]:
        """As `triage --format json` writes it."""
        tanks = [row.to_dict() | {"rank": rank} for rank, row in enumerate(self.tanks, 1)]
        counts = {"out_of_scope": self.out_of_scope, "left_out": dict(self.left_out)}
        return {"format": RESULT_FORMAT, "tanks": tanks, **counts}
