"""What a method contributes to a certificate or a findings report, as plain values for any template."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from tankcert.common.steps import Table


@dataclass(frozen=True, slots=True)
class FirstPageContent:
    """A method's part of a certificate's first page."""

    facts: tuple[tuple[str, str], ...]
    """Labels with their values."""
    covered: Table
    """The table of what the certificate covers, such as the pumps, or the tanks and their cargoes."""
    terms: Mapping[str, str] = field(default_factory=dict)
    """The asset's own words, as `common.terms.in_terms` takes them."""


@dataclass(frozen=True, slots=True)
class Illustration:
    """A drawing with its caption."""

    caption: str
    drawing: str
    """SVG, from `common.drawing`."""


@dataclass(frozen=True, slots=True)
class AnnexContent:
    """A method's part of a certificate's annex."""

    figures: tuple[Illustration, ...] = ()
    sources: tuple[str, ...] = ()
    """Where its property data comes from."""
    cases: Table | None = None
    """Every case in a line. With this table, only the governing cases are worked out in full."""
    terms: Mapping[str, str] = field(default_factory=dict)
    """The asset's own words, as in `FirstPageContent`."""
