"""What a method offers the search for remedies: the changes that can be made, and where the pressure is lost."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.common.results import Finding, Status
from tankcert.common.units import BAR
from tankcert.methods.method_result import MethodResult
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import Data, FieldPath

Change = Edit | Callable[[Data], Iterable[Edit]]
"""An edit, or a function that gives the edits for a record that other levers may have changed already."""


@dataclass(frozen=True, slots=True)
class RemedyStep:
    """One size or setting that a lever offers: its words for people, and the change that it makes in a record."""

    text: str
    changes: Sequence[Change]

    def applied_to(self, record: Data) -> Data:
        for change in self.changes:
            record = apply_edits(record, [change] if isinstance(change, Edit) else change(record))
        return record


@dataclass(frozen=True, slots=True, eq=False)
class Lever:
    """One thing that can be changed, in standard steps from the least to the most."""

    steps: Sequence[RemedyStep]
    disturbance: float
    """A rough weight for ranking: 1 for an adjustment, 3 or more for hot work."""


Proposer = Callable[[MethodResult[Any], Finding], Iterable[Lever]]
"""A function that returns the levers that might help with a finding."""


@dataclass(frozen=True, slots=True)
class Strategies:
    """The ways to look for a remedy. Each way is a list of proposers, in the order in which they are asked."""

    first: Sequence[Sequence[Proposer]] = ()
    last_resort: Sequence[Sequence[Proposer]] = ()
    """Tried only if none of the first works."""


def edits_at(path: FieldPath, **fields: object) -> list[Edit]:
    """Return the edits that set fields of the part of a record at `path`. None takes a field out."""
    return [Edit((*path, name), value) for name, value in fields.items()]


def for_rules(prefixes: tuple[str, ...], levers: Proposer) -> Proposer:
    """Return a proposer that calls `levers` only for rules whose id contains one of `prefixes`.

    Doubts and unknown findings get no levers. A user's tighter copy of a rule has that rule's id after the pack's name,
    so it matches too.
    """

    def propose(tried: MethodResult[Any], finding: Finding) -> Iterator[Lever]:
        if (
            finding.status is not Status.UNKNOWN
            and not finding.doubt
            and any(prefix in finding.rule for prefix in prefixes)
        ):
            yield from levers(tried, finding)

    return propose


@dataclass(frozen=True, slots=True)
class Loss:
    """The pressure that is lost in one component of a line.

    Attributes:
        where: The line, and the case for which the loss is calculated.
        component: The component's name.
        loss_bar: The pressure loss, in bar.
        share_pct: The loss as a percentage of the line's total loss.
    """

    where: str
    component: str
    loss_bar: float
    share_pct: float


def ranked_losses(where: str, losses: Mapping[str, float]) -> Iterator[Loss]:
    """Yield the positive losses, which are given in Pa by component, from the largest down."""
    total = sum(losses.values())
    for component, loss in sorted(losses.items(), key=lambda entry: -entry[1]):
        if loss > 0:
            yield Loss(where, component, loss / BAR, 100 * loss / total)
