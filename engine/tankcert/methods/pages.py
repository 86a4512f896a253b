"""What a method contributes to a certificate or a findings report, as plain values for any template."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.common.steps import Table


@dataclass(frozen=True, slots=True)
class FirstPageContent:
    facts: tuple[tuple[str, str], ...]
    """Labels with their values."""
    covered: Table
    terms: Mapping[str, str] = field(default_factory=dict)
    """The asset's own words, as `common.terms.in_terms` takes them."""


@dataclass(frozen=True, slots=True)
class Illustration:
    caption: str
    drawing: str
    """SVG, from `common.drawing`."""


@dataclass(frozen=True, slots=True)
class AnnexContent:
    figures: tuple[Illustration, ...] = ()
    sources: tuple[str, ...] = ()
    """Where its property data comes from."""
    cases: Table | None = None
    """Every case in a line. With this table, only the governing cases are worked out in full."""
    terms: Mapping[str, str] = field(default_factory=dict)
    """As on the cover."""
