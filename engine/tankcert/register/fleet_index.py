"""The fleet index: a row for each current asset, and totals that are updated with every change to a row.

All its data comes from the other tables, and it joins none of them, so it can be rebuilt or kept in memory. Each total
is stored for its owner and again for the whole fleet, which may have as many owners as sites.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from datetime import date
from typing import Any, NamedTuple

from tankcert.common.results import Verdict
from tankcert.register.compression import from_json
from tankcert.register.database import MIGRATIONS, DatabaseTable
from tankcert.register.indexed_assets import ALWAYS, Cause, IndexedAsset, LatestCertificate, OverviewMetric, Tag

_LAYOUT = 2
"""Raise this when rows or tags come to mean something else. The next scan then builds the index again."""
_RANKS = {verdict: rank for rank, verdict in enumerate(Verdict)}
_VERDICTS = list(Verdict)
_MOST_URGENT = "rank, urgency, name"
_APPLIES_ON_DAY = "after_day < ? AND until_day >= ?"
_WHOLE_FLEET = "whole_fleet = 1 AND owner = ''"
_TABLES = ("fleet_assets", "fleet_tags", "fleet_totals", "fleet_groups")

GROUPINGS = ("site", "owner", "model")
_SORTED_BY = {
    "asset": "name",
    "verdict": "rank",
    "owner": "owner",
    "site-or-ship": "site",
    "model": "model",
    "product": "product",
    "what-is-wrong": "wrong",
    "least-margin": "margin",
    "saturation-limit-barg": "tolerance",
    "open-since": "open_since",
    "certificate": "expires",
}
ORDERS = tuple(_SORTED_BY)


class AssetQuery(NamedTuple):
    """A filter for the assets on a day. An empty field matches every asset."""

    today: date
    verdict: str = ""
    kind: str = ""
    owner: str = ""
    site: str = ""
    model: str = ""
    tags: Sequence[str] = ()
    open_before: date | None = None
    expires_before: date | None = None
    among: Collection[str] | None = None


class GroupTotals(NamedTuple):
    """A site, an owner or a model, with the numbers of its assets."""

    name: str
    assets: int
    non_compliant: int
    incomplete: int


class RunTotals(NamedTuple):
    protected: int
    certified: int


def _day(written: str | None) -> date | None:
    return date.fromisoformat(written) if written else None


def _asset(row: sqlite3.Row) -> IndexedAsset:
    products, has_unassessed, may_be_certified, causes, acceptances, *survey_days = from_json(row["details"])
    return IndexedAsset(
        name=row["name"],
        kind=row["kind"],
        verdict=_VERDICTS[row["rank"]],
        urgency=row["urgency"],
        owner=row["owner"],
        site=row["site"],
        model=row["model"],
        products=products,
        margin_pct=row["margin"],
        tolerance=row["tolerance"],
        open_since=_day(row["open_since"]),
        has_unassessed=has_unassessed,
        may_be_certified=may_be_certified,
        causes=[Cause(*each) for each in causes],
        searched=row["searched"],
        acceptances={key: date.fromisoformat(day) for key, day in acceptances.items()},
        certificate=LatestCertificate(row["certificate"], _day(row["expires"]), *map(date.fromisoformat, survey_days)),
    )


def _where(wanted: AssetQuery) -> tuple[str, list[Any]]:
    conditions: list[str] = ["1"]
    values: list[Any] = []

    def require(condition: str, *its_values: object) -> None:
        conditions.append(condition)
        values.extend(its_values)

    if wanted.verdict:
        require("rank = ?", _VERDICTS.index(Verdict(wanted.verdict)) if wanted.verdict in _VERDICTS else -1)
    for column in ("kind", *GROUPINGS):
        if value := getattr(wanted, column):
            require(f"{column} = ?", value)
    for tag in wanted.tags:
        require(
            f"name IN (SELECT name FROM fleet_tags WHERE tag = ? AND {_APPLIES_ON_DAY})", tag, *[str(wanted.today)] * 2
        )
    if wanted.open_before:
        require("open_since < ?", str(wanted.open_before))
    if wanted.expires_before:
        require("expires < ?", str(wanted.expires_before))
    if wanted.among is not None:
        require("name IN (SELECT value FROM json_each(?))", json.dumps(list(wanted.among)))
    return " AND ".join(conditions), values


class _Totals:
    """The changes that some assets make to the stored totals."""

    def __init__(self) -> None:
        self._tags: Counter[tuple[str, str, date, date]] = Counter()
        self._groups: Counter[tuple[str, str, str, Verdict]] = Counter()

    def count(self, asset: IndexedAsset, tags: Iterable[Tag], step: int) -> None:
        for tag in tags:
            self._tags[asset.owner, *tag] += step
        for field in GROUPINGS:
            if name := getattr(asset, field):
                self._groups[asset.owner, field, name, asset.verdict] += step

    def tag_rows(self) -> dict[tuple[Any, ...], int]:
        rows: Counter[tuple[Any, ...]] = Counter()
        for (owner, tag, after, until), assets in self._tags.items():
            for scope in ((0, owner), (1, "")):
                rows[*scope, tag, str(after), str(until)] += assets
        return {key: assets for key, assets in rows.items() if assets}

    def group_rows(self) -> dict[tuple[Any, ...], list[int]]:
        rows: dict[tuple[Any, ...], list[int]] = {}
        for (owner, field, name, verdict), assets in self._groups.items():
            for scope in ((0, owner), (1, "")):
                counts = rows.setdefault((*scope, field, name), [0, 0, 0])
                counts[0] += assets
                counts[1] += assets * (verdict is Verdict.NON_COMPLIANT)
                counts[2] += assets * (verdict is Verdict.INCOMPLETE)
        return {key: counts for key, counts in rows.items() if any(counts)}


class FleetIndex(DatabaseTable):
    @classmethod
    def in_memory(cls) -> "FleetIndex":
        """Return an empty index to use for a register that has none. Threads may share it."""
        db = sqlite3.connect(":memory:", check_same_thread=False, cached_statements=0)
        db.row_factory = sqlite3.Row
        db.executescript(";".join(MIGRATIONS))
        return cls(db)

    # Writing, inside a transaction

    def mark_as_of(self, run: int | None) -> None:
        """Record which run the index describes. None means that it must not be used until it is rebuilt."""
        self._insert("facts", "INSERT OR REPLACE", name="fleet index", value=json.dumps([_LAYOUT, run]))

    def clear(self) -> None:
        for table in _TABLES:
            self._db.execute(f"DELETE FROM {table}")

    def update(self, assets: Iterable[IndexedAsset], gone: Iterable[str] = ()) -> None:
        """Add or replace some assets and remove others, and bring the totals up to date."""
        totals = _Totals()
        for name in gone:
            self._remove(name, totals)
        for asset in assets:
            self._remove(asset.name, totals)
            self._add(asset, totals)
        self._store(totals)

    def set_certificates(self, by_asset: Mapping[str, LatestCertificate]) -> None:
        changed = (each for each in self.named(by_asset) if each.certificate != by_asset[each.name])
        self.update(each._replace(certificate=by_asset[each.name]) for each in changed)

    def set_acceptances(self, by_asset: Mapping[str, Mapping[str, date]]) -> None:
        changed = (each for each in self.named(by_asset) if each.acceptances != by_asset[each.name])
        self.update(each._replace(acceptances=by_asset[each.name]) for each in changed)

    def store_run_totals(self, run: int, today: date) -> None:
        """Keep today's totals as those of a run, for the trend. Totals that are as before add no row."""
        rows = self._db.execute(
            "SELECT whole_fleet, owner, sum(assets * (tag IN (?, ?))), sum(assets * (tag = ?)), sum(assets * (tag = ?))"
            f" FROM fleet_totals WHERE {_APPLIES_ON_DAY} GROUP BY whole_fleet, owner",
            [
                OverviewMetric.PROTECTED,
                OverviewMetric.NOT_PROTECTED,
                OverviewMetric.PROTECTED,
                OverviewMetric.CERTIFIED,
                str(today),
                str(today),
            ],
        )
        now = {row[:2]: row[2:] for row in rows}
        columns = "whole_fleet, owner, assets, protected, certified"
        rows = self._db.execute(f"SELECT {columns}, max(run) FROM run_totals GROUP BY whole_fleet, owner")
        before = {row[:2]: row[2:5] for row in rows}
        now = dict.fromkeys(before, (0, 0, 0)) | now
        self._db.executemany(
            f"INSERT INTO run_totals ({columns}, run) VALUES (?, ?, ?, ?, ?, ?)",
            [(*scope, *counts, run) for scope, counts in now.items() if counts != before.get(scope)],
        )

    def _add(self, asset: IndexedAsset, totals: _Totals) -> None:
        acceptances = {key: str(day) for key, day in asset.acceptances.items()}
        details = [asset.products, asset.has_unassessed, asset.may_be_certified, asset.causes, acceptances]
        if asset.certificate.holds_until != ALWAYS:
            details += [str(asset.certificate.holds_until), str(asset.certificate.replaceable_until)]
        rank, tags = _RANKS[asset.verdict], asset.tags()
        self._insert(
            "fleet_assets",
            name=asset.name,
            kind=asset.kind,
            rank=rank,
            urgency=asset.urgency,
            owner=asset.owner,
            site=asset.site,
            model=asset.model,
            product=", ".join(asset.products),
            wrong=asset.causes[0].text if asset.causes else "",
            margin=asset.margin_pct,
            tolerance=asset.tolerance,
            open_since=asset.open_since and str(asset.open_since),
            certificate=asset.certificate.status,
            expires=asset.certificate.expires and str(asset.certificate.expires),
            details=json.dumps(details),
            searched=asset.searched,
        )
        self._db.executemany(
            "INSERT INTO fleet_tags (tag, after_day, rank, urgency, name, until_day) VALUES (?, ?, ?, ?, ?, ?)",
            [(tag, str(after), rank, asset.urgency, asset.name, str(until)) for tag, after, until in tags],
        )
        totals.count(asset, tags, 1)

    def _remove(self, name: str, totals: _Totals) -> None:
        for old in self.named([name]):
            self._db.execute("DELETE FROM fleet_assets WHERE name = ?", [name])
            self._db.executemany(
                "DELETE FROM fleet_tags WHERE (tag, after_day, rank, urgency, name) = (?, ?, ?, ?, ?)",
                [(tag, str(after), _RANKS[old.verdict], old.urgency, name) for tag, after, _ in old.tags()],
            )
            totals.count(old, old.tags(), -1)

    def _store(self, totals: _Totals) -> None:
        tags, groups = totals.tag_rows(), totals.group_rows()
        key = "whole_fleet, owner, tag, after_day, until_day"
        self._db.executemany(
            f"INSERT INTO fleet_totals ({key}, assets) VALUES (?, ?, ?, ?, ?, ?)"
            f" ON CONFLICT ({key}) DO UPDATE SET assets = assets + excluded.assets",
            [(*each, assets) for each, assets in tags.items()],
        )
        self._db.executemany(f"DELETE FROM fleet_totals WHERE ({key}) = (?, ?, ?, ?, ?) AND assets = 0", tags)
        key = "whole_fleet, owner, field, name"
        self._db.executemany(
            f"INSERT INTO fleet_groups ({key}, assets, non_compliant, incomplete) VALUES (?, ?, ?, ?, ?, ?, ?)"
            f" ON CONFLICT ({key}) DO UPDATE SET assets = assets + excluded.assets,"
            " non_compliant = non_compliant + excluded.non_compliant, incomplete = incomplete + excluded.incomplete",
            [(*each, *counts) for each, counts in groups.items()],
        )
        self._db.executemany(f"DELETE FROM fleet_groups WHERE ({key}) = (?, ?, ?, ?) AND assets = 0", groups)

    # Reading rows

    def describes_run(self, run: int) -> bool:
        """Return whether the index describes this run, in today's layout."""
        row = self._db.execute("SELECT value FROM facts WHERE name = 'fleet index'").fetchone()
        return row is not None and json.loads(row["value"]) == [_LAYOUT, run]

    def named(self, names: Iterable[str]) -> Iterator[IndexedAsset]:
        """Yield the assets of these names that the index holds."""
        for name in names:
            if row := self._db.execute("SELECT * FROM fleet_assets WHERE name = ?", [name]).fetchone():
                yield _asset(row)

    def count(self, wanted: AssetQuery) -> int:
        where, values = _where(wanted)
        return int(self._db.execute(f"SELECT count(*) FROM fleet_assets WHERE {where}", values).fetchone()[0])

    def names(self, wanted: AssetQuery, order: str = "", start: int = 0, most: int = -1) -> list[str]:
        """Return the matching names in one of the `ORDERS` (a leading minus reverses it), or else most urgent first.

        Empty cells come last in either direction.
        """
        where, values = _where(wanted)
        by = _MOST_URGENT
        if column := _SORTED_BY.get(order.removeprefix("-")):
            direction = "DESC" if order.startswith("-") else "ASC"
            by = f"coalesce({column}, '') = '', {column} COLLATE NOCASE {direction}, {by}"
        query = f"SELECT name FROM fleet_assets WHERE {where} ORDER BY {by} LIMIT ? OFFSET ?"
        return [row[0] for row in self._db.execute(query, [*values, most, start])]

    def example(self, tag: str, today: date) -> IndexedAsset | None:
        """Return the most urgent of the assets that have had a tag the longest."""
        where = f"tag = ? AND {_APPLIES_ON_DAY}"
        query = f"SELECT name FROM fleet_tags WHERE {where} ORDER BY after_day, {_MOST_URGENT} LIMIT 1"
        return next(self.named(row[0] for row in self._db.execute(query, [tag, str(today), str(today)])), None)

    def searched(self) -> list[tuple[str, str]]:
        """Return each asset's name with the texts that a search looks through."""
        return list(map(tuple, self._db.execute("SELECT name, searched FROM fleet_assets")))

    # Reading totals

    def totals(self, today: date) -> Counter[str]:
        """Return the number of assets with each tag."""
        query = f"SELECT tag, sum(assets) FROM fleet_totals WHERE {_WHOLE_FLEET} AND {_APPLIES_ON_DAY} GROUP BY tag"
        return Counter(dict(map(tuple, self._db.execute(query, [str(today)] * 2))))

    def groups(self, field: str, most: int = -1) -> list[GroupTotals]:
        """Return the sites, owners or models: the most non-compliant assets first, and then the most incomplete."""
        query = (
            f"SELECT name, assets, non_compliant, incomplete FROM fleet_groups WHERE {_WHOLE_FLEET} AND field = ?"
            " ORDER BY non_compliant DESC, incomplete DESC, name LIMIT ?"
        )
        return [GroupTotals(*row) for row in self._db.execute(query, [field, most])]

    def totals_of(self, run: int) -> RunTotals | None:
        """Return the whole fleet's totals in a run, or None if the release that made the run stored none."""
        query = f"SELECT protected, certified FROM run_totals WHERE {_WHOLE_FLEET} AND run <= ? ORDER BY run DESC"
        row = self._db.execute(f"{query} LIMIT 1", [run]).fetchone()
        return RunTotals(*row) if row else None

    def totals_agree(self) -> bool:
        """Count every row again, and return whether the stored totals agree."""
        counted = _Totals()
        for asset in map(_asset, self._db.execute("SELECT * FROM fleet_assets")):
            counted.count(asset, asset.tags(), 1)
        tags = self._db.execute("SELECT whole_fleet, owner, tag, after_day, until_day, assets FROM fleet_totals")
        groups = self._db.execute(
            "SELECT whole_fleet, owner, field, name, assets, non_compliant, incomplete FROM fleet_groups"
        )
        stored = {tuple(row[:5]): row[5] for row in tags}, {tuple(row[:4]): list(row[4:]) for row in groups}
        return stored == (counted.tag_rows(), counted.group_rows())
