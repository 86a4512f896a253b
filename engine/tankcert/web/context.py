"""What every view needs: the server's settings, who is asking, and paging."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from flask import current_app, g, request, url_for

from tankcert.common.owners import Owners
from tankcert.services.analysis_jobs import AnalysisJobs
from tankcert.services.fleet import FleetReader
from tankcert.services.pairs import PairJobs
from tankcert.services.people import Person
from tankcert.services.settings import Settings

Item = TypeVar("Item")


@dataclass
class Site:
    """What the server keeps between requests: its settings, the fleet as last read, and the analysis jobs."""

    settings: Settings
    fleet: FleetReader
    public_only: bool
    analysis_jobs: AnalysisJobs = field(default_factory=AnalysisJobs)
    pairs: PairJobs = field(default_factory=PairJobs)
    links: list[str] = field(default_factory=list)
    """The one-time sign-in codes that are not yet used."""
    _limited: dict[Owners, "Site"] = field(default_factory=dict)

    def limited_to(self, owners: Owners | None) -> "Site":
        """Return the site as an account with this limit sees it. It has its own fleet and analysis jobs."""
        if owners is None:
            return self
        limited = self.settings.limited_to(owners)
        return self._limited.setdefault(owners, Site(limited, FleetReader(limited), self.public_only))


def site() -> Site:
    """Return the site as the person who asks may see it. A public route gets the whole of it."""
    found: Site = g.get("site") or current_app.extensions["tankcert"]
    return found


def settings() -> Settings:
    """Return the server's settings, limited to the owners of the person who asks."""
    return site().settings


def person() -> Person:
    """Return the user who is signed in. Call this only in a view that is not public."""
    found: Person = g.person
    return found


@dataclass(frozen=True)
class Page(Generic[Item]):
    """One page of a longer list. `parameter` is the name of the page number in the address."""

    items: Sequence[Item]
    number: int
    size: int
    total: int
    parameter: str = "page"

    @property
    def count(self) -> int:
        return max(1, math.ceil(self.total / self.size))

    @property
    def first(self) -> int:
        return (self.number - 1) * self.size + 1

    def link(self, number: int) -> str:
        return address_with(**{self.parameter: number})


def address_with(**changes: object) -> str:
    """Return this page's address with some of its query changed. None takes a parameter out."""
    arguments: dict[str, Any] = {name: value for name, value in request.args.items() if not name.startswith("_")}
    arguments.pop("endpoint", None)
    return url_for(request.endpoint or "", **arguments | (request.view_args or {}) | changes)


def page_number(total: int, size: int, parameter: str = "page") -> int:
    """Return the page number in the address, limited to the pages that exist."""
    return min(max(1, request.args.get(parameter, 1, type=int)), max(1, math.ceil(total / size)))


def paged(items: Sequence[Item], size: int = 50, parameter: str = "page") -> Page[Item]:
    """Return the page of `items` that the address asks for."""
    number = page_number(len(items), size, parameter)
    return Page(items[(number - 1) * size : number * size], number, size, len(items), parameter)
