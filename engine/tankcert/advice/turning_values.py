"""A figure of an asset, with the value at which it changes the result."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tankcert.advice.round_values import DOWN, UP
from tankcert.common.results import Verdict
from tankcert.records.citations import EvidenceCitation, attached_source
from tankcert.records.entry import Data
from tankcert.records.sources import FigureSource

NOT_STATED = "not stated"
SIDES = {UP: "above", DOWN: "below"}
_TURNS = {Verdict.NEEDS_REVIEW: "needs review", Verdict.INCOMPLETE: "cannot be assessed"}


@dataclass(frozen=True, slots=True)
class TurningValue:
    """A value beyond which the asset gets another verdict."""

    value: str
    direction: str
    becomes: Verdict

    def __str__(self) -> str:
        return f"{_TURNS.get(self.becomes, 'fails')} {self.direction} {self.value}"

    def to_dict(self) -> dict[str, str]:
        return {"value": self.value, "direction": self.direction, "becomes": self.becomes.value}


@dataclass(frozen=True, slots=True)
class DecidingFigure:
    """One figure of a record, and the nearest value at which it changes the verdict."""

    label: str
    """The figure's name for people."""
    field: str
    """The field, as `--set` and `sources` take it."""
    value: str
    fails_beyond: str
    """The last value with which the asset does not fail. It is rounded to that side."""
    direction: str
    """`above` or `below`: the side of `fails_beyond` on which the asset fails."""
    room_pct: float
    """The distance from `value` to `fails_beyond`, as a percentage of the value.

    It is negative if the value is already past it. For a count, it is the distance to the first step beyond.
    """
    becomes: Verdict
    """The verdict once the figure has crossed."""
    source: FigureSource | None = None
    record: str = ""
    """The label of the record that has the figure, such as "pump P1". It is empty for the asset and its model."""
    pipe: str = ""
    """The pipe size that the record gives, of which `value` is the bore."""
    further_limit: TurningValue | None = None
    """Where a requirement is missed, if a doubt comes before that. For a failing asset, where it fails again."""
    lowers_loading_limit: bool = False
    """For a default: beyond `fails_beyond` the verdict stays, but a loading limit falls."""
    together_with: tuple[str, ...] = ()
    """For a default: the labels of the others that were moved in step with it."""
    with_unusual_figures: bool = False
    """For a default: it changes the result only if figures that were noted as unusual are at their worst too."""
    given_in: str = ""
    """The field in which the record gives it. That differs from `field` for a bore that follows from a pipe size."""

    def moved_with_besides(self, figures: Iterable["DecidingFigure"]) -> tuple[str, ...]:
        """Return the labels of the defaults that were moved in step with this one, except for these figures."""
        labels = {each.label for each in figures}
        return tuple(label for label in self.together_with if label not in labels)

    def with_evidence(self, records: Sequence[Data], cited: Iterable[EvidenceCitation]) -> "DecidingFigure":
        """Return the figure with an attached file as its source, unless the record states one."""
        return replace(self, source=self.source or attached_source(records, cited, self.record, self.given_in))

    @property
    def value_text(self) -> str:
        return f"{self.value} ({self.pipe})" if self.pipe else self.value

    @property
    def limit_text(self) -> str:
        """What happens beyond which value, in words, such as "fails above 12 m"."""
        if self.room_pct < 0:
            text = f"would not fail at {self.fails_beyond} or {'less' if self.direction == 'above' else 'more'}"
            return f"{text}, but {self.further_limit}" if self.further_limit else text
        text = str(TurningValue(self.fails_beyond, self.direction, self.becomes))
        if self.lowers_loading_limit:
            any_value = "with any value " if self.fails_beyond == self.value else ""
            text = f"gets a lower loading limit {any_value}{self.direction} {self.fails_beyond}"
        if self.with_unusual_figures:
            others = " and other defaults" if self.together_with else ""
            return f"{text} if the figures noted as unusual{others} are worse too"
        if self.together_with:
            return f"{text} if other defaults are worse too"
        return f"{text}, and {self.further_limit}" if self.further_limit else text

    @property
    def source_text(self) -> str:
        return str(self.source or NOT_STATED)

    def to_dict(self) -> dict[str, Any]:
        written = {name: getattr(self, name) for name in self.__slots__ if name != "given_in"}
        source = self.source and {name: getattr(self.source, name) for name in self.source.__slots__}
        further = self.further_limit and self.further_limit.to_dict()
        written["together_with"] = list(self.together_with)
        return written | {"becomes": self.becomes.value, "source": source, "further_limit": further}
