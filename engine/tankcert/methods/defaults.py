"""The default that is used for a figure that a record leaves out, and the range in which the real figure may lie."""

from dataclasses import dataclass, field

from tankcert.common.units import from_si, to_si
from tankcert.records.entry import Data, FieldPath
from tankcert.records.paths import Field


@dataclass(frozen=True, slots=True)
class Default:
    """A figure that a record leaves out, with the value used instead and the other values to try."""

    record: str
    """Empty for the asset's own record; else the label of one that it names, such as "pump P1"."""
    path: FieldPath
    label: str
    """The figure's name for people, in the trade's words."""
    value: float | str
    """The value that is used instead: a number in `unit`, or a word."""
    unit: str = ""
    worst: tuple[float | str, ...] = ()
    """The ends of its plausible range at which the result can be worse. Without any, it cannot be tried.

    For a word, these are the other words that it may be, each worse than the one before.
    """
    is_always_a_condition: bool = False
    """Whether it is a condition on a certificate's first page whatever the trials show."""
    best: tuple[float | str, ...] = ()
    """The ends of its plausible range at which the result can be better."""
    condition_has_turning_value: bool = False
    """Whether the rule pack's condition already gives the value at which the result changes."""
    is_count: bool = False
    stated_with: tuple[tuple[FieldPath, str], ...] = ()
    """The other fields that a record must give in order to state this one, with their values."""
    stand_in: tuple[tuple[str, str], Data] | None = field(default=None, compare=False)
    """For something that is built in and has no record: its kind and name, and a record to make the trials in."""

    @property
    def column(self) -> tuple[str, ...]:
        """A key that is the same for like figures, such as the same coefficient of all valves."""
        return self.record, *(step for step in self.path if isinstance(step, str))


def usual_ends(kind: str, names: str, dimension: str, unit: str) -> tuple[float, ...]:
    """Return the two ends of a field's usual range, in a unit."""
    ends = Field.in_any_row(kind, names).schema["x-usual"]
    return tuple(from_si(to_si(end, dimension), dimension, unit) for end in ends)
