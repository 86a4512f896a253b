"""The register as a limited account sees it: a temporary view hides each table, and has only that account's rows.

Code that reads through such a connection does not need to know about owners. It cannot write.
"""

import json
import sqlite3
from collections import Counter
from collections.abc import Mapping
from functools import cache

from tankcert.common.owners import Owners, owner_key, owner_keys
from tankcert.common.results import Verdict
from tankcert.register.compression import from_json, packed, unpacked
from tankcert.register.database import column_names
from tankcert.register.ownerships import Ownerships
from tankcert.register.redaction import Redaction

WHOLE = "SELECT * FROM main.{table}"
NOTHING = f"{WHOLE} WHERE 0"


def _is_own(asset: str) -> str:
    """Return the SQL condition that an asset now belongs to one of the account's owners."""
    return (
        f"EXISTS (SELECT 1 FROM main.ownerships o WHERE o.asset = {asset} AND o.ended_run IS NULL"
        " AND o.owner IN own_owners)"
    )


def _not_with_another(asset: str, during: str) -> str:
    """Return the condition that a row is from no period `p` in which the asset had another owner."""
    return f"NOT EXISTS (SELECT 1 FROM periods_with_others p WHERE p.asset = {asset} AND {during})"


def of_assets(column: str = "asset", during: str = "0", columns: str = "{columns}") -> str:
    """Return the view of a table `t` whose rows are each about one asset.

    `during` is true for a row that is from the period `p`. Those from another owner's time are left out.
    """
    asset = f"t.{column}"
    return f"SELECT {columns} FROM main.{{table}} t WHERE {_is_own(asset)} AND {_not_with_another(asset, during)}"


def of_certificates(column: str = "number") -> str:
    """Return the view of a table whose rows are each about one certificate."""
    return f"SELECT * FROM main.{{table}} t WHERE EXISTS (SELECT 1 FROM temp.certificates WHERE number = t.{column})"


def _counted(verdict: Verdict) -> str:
    """Return the SQL expression that counts the assets with a verdict."""
    return f"sum(rank = {list(Verdict).index(verdict)})"


_PRINTED_OWNER = "coalesce(json_extract(t.face, '$.identity.owner'), '')"
_PERIODS_WITH_OTHERS = (
    "SELECT * FROM main.ownerships WHERE ended_run IS NOT NULL"
    " AND (owner IS NULL OR (owner != '' AND owner NOT IN own_owners))"
)
_GROUPS = " UNION ALL ".join(
    f"SELECT 1 AS whole_fleet, '' AS owner, '{field}' AS field, a.{field} AS name, count(*) AS assets,"
    f" {_counted(Verdict.NON_COMPLIANT)} AS non_compliant, {_counted(Verdict.INCOMPLETE)} AS incomplete"
    f" FROM temp.fleet_assets a WHERE a.{field} != '' GROUP BY a.{field}"
    for field in ("site", "owner", "model")
)

REGISTER_VIEWS: Mapping[str, str] = {
    "ownerships": f"{WHOLE} WHERE owner IN own_owners",
    # A state holds what was found in its last run, since a result with the same outcome is written over it.
    "states": of_assets("name", "t.ended_run > p.first_run AND t.ended_run <= p.ended_run"),
    "alerts": of_assets(
        "name", "t.first_run >= p.first_run AND t.first_run < p.ended_run", "{columns}, t.rowid AS rowid"
    ),
    "decisions": of_assets(during="coalesce(t.action, t.id) BETWEEN p.after_decision + 1 AND p.last_decision"),
    "certify_inputs": of_assets(during="t.after_run >= p.first_run - 1 AND t.after_run < p.ended_run"),
    # A certificate is for the owner that it prints. One that prints none is shown if the asset has had no other.
    "certificates": f"{of_assets()} AND (is_own({_PRINTED_OWNER})"
    f" OR ({_PRINTED_OWNER} = '' AND {_not_with_another('t.asset', '1')}))",
    "survey_windows": of_certificates("certificate"),
    "survey_acts": of_certificates("certificate"),
    "evidence_uses": f"{of_assets()} AND (EXISTS (SELECT 1 FROM temp.certificates WHERE number = t.certificate)"
    " OR EXISTS (SELECT 1 FROM temp.decisions WHERE id = t.decision))",
    "attachments": of_assets(during="t.day BETWEEN substr(p.began, 1, 10) AND substr(p.ended, 1, 10)"),
    "runs": "SELECT id, finished, '[]' AS paths, own_counts(id) AS counts FROM main.runs",
    "service_dates": f"{of_assets()} AND is_own(owner)",
    "service_days": "SELECT NULL AS owner, due, count(*) AS jobs FROM temp.service_dates WHERE interval != ''"
    " GROUP BY due",
    "fleet_assets": of_assets("name"),
    "fleet_tags": f"{WHOLE} WHERE +name IN (SELECT asset FROM temp.ownerships WHERE ended_run IS NULL)",
    "fleet_totals": "SELECT 1 AS whole_fleet, '' AS owner, tag, after_day, until_day, count(*) AS assets"
    " FROM temp.fleet_tags GROUP BY tag, after_day, until_day",
    "fleet_groups": _GROUPS,
    # Each row adds what changed for one owner since that owner's row before.
    "run_totals": "SELECT DISTINCT run, 1 AS whole_fleet, '' AS owner, sum(assets) OVER runs AS assets,"
    " sum(protected) OVER runs AS protected, sum(certified) OVER runs AS certified FROM (SELECT run, "
    + ", ".join(f"{name} - lag({name}, 1, 0) OVER own AS {name}" for name in ("assets", "protected", "certified"))
    + " FROM main.run_totals WHERE whole_fleet = 0 AND is_own(owner) WINDOW own AS (PARTITION BY owner ORDER BY run))"
    " WINDOW runs AS (ORDER BY run)",
    "evidence_files": NOTHING,
    "files": NOTHING,
    "notices": NOTHING,
    "report_excerpts": NOTHING,
    "serials": NOTHING,
    # Shared contents are looked up only by digest, and a digest comes only from a row about a visible asset.
    "shared": WHOLE,
    # These say nothing of any asset: the issuer's public keys, and the register's own dates.
    "keys": "SELECT *, rowid AS rowid FROM main.keys",
    "facts": WHOLE,
}
"""What a limited account sees of each table. A table that is not listed reads as empty, and a test names it."""


_IS_INVALID = f"rank = {list(Verdict).index(Verdict.INVALID)}"
_REDACTED = {
    ("states", "summary"): f"iif(verdict = '{Verdict.INVALID}', redacted_blob(summary), summary)",
    ("states", "result"): f"iif(verdict = '{Verdict.INVALID}', redacted_blob(result), result)",
    ("fleet_assets", "wrong"): f"iif({_IS_INVALID}, redacted_text(wrong), wrong)",
    ("fleet_assets", "searched"): f"iif({_IS_INVALID}, redacted_text(searched), searched)",
    ("fleet_assets", "details"): f"iif({_IS_INVALID}, redacted_json(details), details)",
    ("alerts", "text"): "redacted_text(text)",
}
"""The columns that may contain a record's errors, each with the expression that replaces it in a view."""
_redactions: dict[tuple[str, Owners], tuple[object, Redaction]] = {}
"""A cache, by the register's file and the limit: the last run, and the redaction to use until the next one."""


def hide_tables(db: sqlite3.Connection, views: Mapping[str, str]) -> None:
    """Put a temporary view in front of every table of the file."""
    query = "SELECT name FROM main.sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'"
    for (table,) in db.execute(query).fetchall():
        names = column_names(db, table)
        columns = ", ".join(f"{_REDACTED.get((table, name), name)} AS {name}" for name in names)
        db.execute(f"CREATE TEMP VIEW {table} AS {views.get(table, NOTHING).format(table=table, columns=columns)}")


def _add_redaction(db: sqlite3.Connection, owners: Owners) -> None:
    """Add the SQL functions that remove other owners' names from errors."""

    @cache
    def redaction() -> Redaction:
        key = db.execute("PRAGMA database_list").fetchone()["file"], owners
        run = tuple(db.execute("SELECT max(id), finished FROM main.runs").fetchone())
        if key not in _redactions or _redactions[key][0] != run:
            _redactions[key] = run, Ownerships(db).redaction_for(owners)
        return _redactions[key][1]

    db.create_function("redacted_text", 1, lambda text: redaction().of_text(text))
    db.create_function("redacted_json", 1, lambda text: json.dumps(redaction().of_json(from_json(text))))
    db.create_function("redacted_blob", 1, lambda blob: packed(redaction().of_json(unpacked(blob))))


def limit_register(db: sqlite3.Connection, owners: Owners) -> None:
    """Limit a connection to a register of the latest version, for as long as it is open."""
    keys = owner_keys(owners)

    @cache
    def spans() -> list[sqlite3.Row]:
        """Count the states by their verdict, and by the range of runs in which they belonged to these owners."""
        return db.execute(
            "SELECT max(s.first_run, o.first_run), min(coalesce(s.ended_run, 1 << 62), coalesce(o.ended_run, 1 << 62)),"
            " verdict, count(*) FROM temp.ownerships o CROSS JOIN main.states s ON s.name = o.asset GROUP BY 1, 2, 3"
        ).fetchall()

    def own_counts(run: int) -> str:
        counts: Counter[str] = Counter()
        for first, ended, verdict, assets in spans():
            if first <= run < ended:
                counts[verdict] += assets
        return json.dumps(counts, sort_keys=True)

    db.create_function("is_own", 1, lambda owner: owner_key(owner or "") in keys, deterministic=True)
    db.create_function("own_counts", 1, own_counts)
    _add_redaction(db, owners)
    (listed,) = db.execute("SELECT quote(?)", [json.dumps(sorted(keys))]).fetchone()  # a view takes no parameters
    db.execute(f"CREATE TEMP VIEW own_owners AS SELECT value FROM json_each({listed})")
    db.execute(f"CREATE TEMP VIEW periods_with_others AS {_PERIODS_WITH_OTHERS}")
    hide_tables(db, REGISTER_VIEWS)
