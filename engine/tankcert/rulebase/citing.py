"""How a code speaks of the assets that it governs: its own clause numbers, and its words for documents."""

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
    """It changes what is cited and printed, and never a status."""

    when: Condition = ALWAYS
    citations: Mapping[str, ClauseCitation] = field(default_factory=dict)
    """By the text of the citation that each stands in for."""
    certificate_title: str = ""
    noun: str = ""
    loading_list: Mapping[str, str] = field(default_factory=dict)

    def cited(self, citation: ClauseCitation) -> ClauseCitation:
        return self.citations.get(citation.text, citation)


AS_WRITTEN = Wording()
