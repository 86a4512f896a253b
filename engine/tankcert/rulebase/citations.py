"""The clause numbers and document titles that a code uses for the assets that it governs."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.rulebase.conditions import ALWAYS, Condition


@dataclass(frozen=True, slots=True)
class ClauseCitation:
    standard: str
    edition: str
    clause: str

    @property
    def text(self) -> str:
        return f"{self.standard.removeprefix('IMO ')} {self.clause}"


@dataclass(frozen=True, eq=False)
class Wording:
    """One code's citations and titles, for the assets that meet `when`. They never change a finding's status."""

    when: Condition = ALWAYS
    citations: Mapping[str, ClauseCitation] = field(default_factory=dict)
    """The code's own citations, by the text of the citation that each replaces."""
    certificate_title: str = ""
    noun: str = ""
    loading_list: Mapping[str, str] = field(default_factory=dict)

    def cited(self, citation: ClauseCitation) -> ClauseCitation:
        return self.citations.get(citation.text, citation)


AS_WRITTEN = Wording()
