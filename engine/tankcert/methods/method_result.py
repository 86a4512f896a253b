"""An asset as its method gets it back once it has been judged."""

from dataclasses import dataclass
from typing import Generic, TypeVar

from tankcert.common.results import Assessment
from tankcert.records.entry import Data
from tankcert.rulebase.fact_nodes import FactNode

Calculation = TypeVar("Calculation", covariant=True)


@dataclass(frozen=True, slots=True)
class MethodResult(Generic[Calculation]):
    record: Data
    """Without what it marks as unknown."""
    calculation: Calculation
    assessment: Assessment
    judged: FactNode
