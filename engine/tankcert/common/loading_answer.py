"""A question to a list of loading limits, about one cargo at one temperature, and its answer."""

from dataclasses import asdict, dataclass
from typing import Any, NamedTuple

from tankcert.common.loading_list import LoadingRow, LoadingWords
from tankcert.common.results import RESULT_FORMAT, Assessment


class LimitQuestion(NamedTuple):
    """A question as it was typed. Without a setting or a tank, it is answered for each."""

    cargo: str = ""
    temperature: str = ""
    setting: str = ""
    tank: str = ""


@dataclass(frozen=True, slots=True)
class TankLimit:
    """The answer for one tank, setting and cargo."""

    tank: str
    setting: str | None
    cargo: str
    rows: tuple[LoadingRow, ...] = ()
    """The list's row for each basis. The one with the highest limit comes first."""
    withheld: str = ""
    """Why there is no limit. Empty if there is one."""

    @property
    def loading_limit_pct(self) -> float | None:
        return self.rows[0].loading_limit_pct if self.rows else None


@dataclass(frozen=True, slots=True)
class LimitAnswer:
    """One ship's answer."""

    assessment: Assessment
    words: LoadingWords
    temperature_c: float
    limits: tuple[TankLimit, ...]
    withheld: str = ""
    """Why there are no `limits` at all."""
    not_for_use: bool = False
    """Whether the ship's list must not be used, for example because its record is in doubt."""
    notes: tuple[str, ...] = ()

    @property
    def has_every_limit(self) -> bool:
        return bool(self.limits) and not any(each.withheld for each in self.limits)

    def rule_of(self, row: LoadingRow) -> str:
        """Return the rule that a row is based on, in words."""
        return f"{'Standard' if row.basis == 'standard' else self.words.higher_basis} basis of {self.words.source}"

    def to_dict(self) -> dict[str, Any]:
        limits = [
            asdict(each)
            | {"loading_limit_pct": each.loading_limit_pct}
            | {"rows": [asdict(row) | {"rule": self.rule_of(row)} for row in each.rows]}
            for each in self.limits
        ]
        return {
            "format": RESULT_FORMAT,
            "id": self.assessment.id,
            "verdict": self.assessment.verdict.value,
            "errors": list(self.assessment.errors),
            "not_assessed": [each.to_dict() for each in self.assessment.not_assessed],
            "loading_temperature_c": self.temperature_c,
            "not_for_use": self.not_for_use,
            "withheld": self.withheld,
            "limits": limits,
            "notes": list(self.notes),
        }
