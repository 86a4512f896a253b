"""The list that maps every clause of the standards to its rules and conditions, or to the reason that it has none."""

from dataclasses import dataclass
from functools import cache

from tankcert.records.rule_data import rule_data


@dataclass(frozen=True, slots=True)
class Clause:
    standard: str
    number: str
    about: str
    rules: tuple[str, ...]
    remark: str
    conditions_of: tuple[str, ...] = ()
    """The packs that print a condition on every certificate which cites this clause."""
    marked: str = ""
    """`computed` for a step of the calculation, or `no requirement`."""


@cache
def clause_list() -> tuple[Clause, ...]:
    listed = rule_data("clauses.yaml")
    return tuple(
        Clause(
            standard,
            number,
            entry["about"],
            tuple(entry.get("rules", ())),
            entry.get("remark", ""),
            tuple(entry.get("conditions_of", ())),
            entry.get("marked", ""),
        )
        for standard, clauses in listed.items()
        for number, entry in clauses.items()
    )
