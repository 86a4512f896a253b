"""The result of an assessment, in the form in which the engine passes it back to the asset's method."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from tankcert.common.results import Assessment
from tankcert.records.entry import Data
from tankcert.rulebase.fact_nodes import FactNode

Calculation = TypeVar("Calculation", covariant=True)


@dataclass(frozen=True, slots=True)
class MethodResult(Generic[Calculation]):
    """An asset's record, its calculation and its assessment."""

    record: Data
    """The record without the fields that it marks as unknown."""
    calculation: Calculation
    assessment: Assessment
    judged: FactNode
    """The tree of facts, with the conclusions that the rules added."""
