"""The accounts, the log and the tasks as a limited account sees them. See `register/client_views.py`."""

import json
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path

from tankcert.common.owners import Owners, owner_keys
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.register.client_views import WHOLE, hide_tables
from tankcert.register.database import drop_temporary_views
from tankcert.register.opening import open_register

_ON_ACCOUNTS = "'added account', 'changed account', 'made token', 'removed token'"
_ON_FILES = "'uploaded', 'took out', 'not saved', 'uploaded a rule pack', 'took out a rule pack'"
_ON_THE_ISSUER = "'changed the issuer''s settings', 'confirmed a change of issuer'"
_OF_ONE_ASSET = ", ".join(f"'{kind}'" for kind in (*ASSET_KINDS, SURVEY))
_IS_ON_AN_ASSET = (
    f"action NOT IN ({_ON_ACCOUNTS}, {_ON_FILES}, {_ON_THE_ISSUER})"
    f" AND (id, subject) NOT IN (SELECT entry, id FROM main.record_edits WHERE kind NOT IN ({_OF_ONE_ASSET}))"
)
"""The condition that a log entry's subject is an asset. An account, a file or a pump may have the same name as one."""

CLIENT_VIEWS: Mapping[str, str] = {
    "accounts": f"{WHOLE} WHERE is_within(owners)",
    "tokens": "SELECT *, rowid AS rowid FROM main.tokens WHERE account IN (SELECT name FROM temp.accounts)",
    # What the client's own people did, and what others did to its assets. A scan counts the whole fleet, and a seal
    # is made from every entry before it.
    "log": "SELECT id, at, account, action, subject, iif(action = 'scanned', '', detail) AS detail, '' AS seal, owners"
    " FROM main.log WHERE is_within(owners)"
    f" OR ({_IS_ON_AN_ASSET} AND NOT is_apart(owners) AND was_own(subject, at))",
    "tasks": "SELECT id, kind, account, asked, request, status, stage, tries, owners,"
    " iif(kind = 'scan', 0, done) AS done, iif(kind = 'scan', 0, total) AS total,"
    " iif(kind IN ('issue', 'decide') AND status = 'failed',"
    "  json_object('summary', 'It failed. Ask the issuer for the cause.'),"
    " iif(kind != 'scan', result, CASE status"
    "  WHEN 'done' THEN json_object('summary', 'The scan is finished.', 'run', json_extract(result, '$.run'))"
    "  WHEN 'failed' THEN json_object('summary', 'The scan failed. Ask the issuer for the cause.')"
    "  ELSE json_object() END)) AS result"
    " FROM main.tasks WHERE is_within(owners)",
    "acts": f"{WHOLE} WHERE was_own(asset, at)",
    "rejections": f"{WHOLE} WHERE was_own(asset, at)",
    "submissions": f"{WHOLE} WHERE was_own(asset, '')",
    "approvals": f"{WHOLE} WHERE was_own(asset, '')",
    # An edit is found only by its record. Another client's people may have changed a record that is shared.
    "edits": "SELECT kind, id, entry, iif((SELECT is_apart(owners) FROM main.accounts WHERE name = account),"
    " 'another account', account) AS account FROM main.edits",
    "record_edits": "SELECT entry, at, after_run, kind, id, folded, event, fields,"
    " iif((SELECT is_apart(owners) FROM main.accounts WHERE name = account), 'another account', account) AS account"
    f" FROM main.record_edits WHERE kind NOT IN ({_OF_ONE_ASSET}) OR was_own(id, at)",
}
"""What a limited account sees of each table. A table that is not listed reads as empty, and a test names it.

`is_within(owners)` is true for a limit that has only this account's owners, and `is_apart(owners)` for one that has
none of them. `was_own(asset, at)` is true for one of its assets, unless that had another owner at the time.
"""


def limit_accounts_database(db: sqlite3.Connection, register: Path, owners: Owners) -> None:
    """Limit a connection to the accounts database. The register is opened only when a query needs it."""
    keys = owner_keys(owners)

    @cache
    def own_assets() -> dict[str, list[tuple[str, str]]]:
        with open_register(register) as opened:
            return opened.ownerships.times_with_others(owners)

    def was_own(asset: str, at: str) -> bool:
        others = own_assets().get(asset)
        return others is not None and not (at and any(began <= at <= ended for began, ended in others))

    db.create_function("was_own", 2, was_own)
    db.create_function("is_within", 1, cache(lambda limit: bool(limit) and owner_keys(json.loads(limit)) <= keys))
    db.create_function("is_apart", 1, cache(lambda limit: bool(limit) and not owner_keys(json.loads(limit)) & keys))
    hide_tables(db, CLIENT_VIEWS)


@contextmanager
def limit_lifted(db: sqlite3.Connection) -> Iterator[None]:
    """Remove the views for the block, because nothing can be written through them."""
    was_limited = drop_temporary_views(db)
    try:
        yield
    finally:
        if was_limited:
            hide_tables(db, CLIENT_VIEWS)
