"""Tracks who edited an asset: everyone who changed its record, or any record that it depends on."""

from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path

from tankcert.assessment.inventory import Key, key_for
from tankcert.methods.listing import NAMED_KINDS
from tankcert.records.entry import Data
from tankcert.records.kinds import MODEL, SURVEY
from tankcert.register.accounts_database import AccountsDatabase
from tankcert.register.accounts_database.reviews import Authorship, RecordKey
from tankcert.register.opening import open_register
from tankcert.services.settings import Settings


def note_edits(accounts_db: AccountsDatabase, edited: Iterable[RecordKey], account: str, entry: int) -> None:
    """Store that an account edited these records. `entry` is the number of the log entry.

    A cargo is also stored under the name that ships find it by, which is still in use after its record is gone.
    """
    keys = {(kind, name) for kind, name in edited}
    keys |= {key_for(kind, name) for kind, name in keys if kind in NAMED_KINDS}
    accounts_db.reviews.note_edits(keys, account, entry)


def inherit_editors(settings: Settings, gone: Iterable[RecordKey], added: Iterable[RecordKey]) -> None:
    """Return each added record the editors of the removed records of its kind, since it may be one of them renamed."""
    with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        editors: dict[str, set[str]] = {}
        for kind, name in gone:
            editors.setdefault(kind, set()).update(accounts_db.reviews.editors(name, [(kind, name)]))
        entry = accounts_db.log.count()
        for kind, name in added:
            for account in editors.get(kind, ()):
                note_edits(accounts_db, [(kind, name)], account, entry)


def editors(settings: Settings, records: list[Data]) -> set[str]:
    """Return the accounts that edited an asset. The asset's own record comes first in `records`."""
    return editors_of_each(settings, [records])[0]


def editors_of_each(settings: Settings, assets: Iterable[list[Data]]) -> list[set[str]]:
    """Return the `editors` of each of several assets."""
    named = _references_in_last_scan(settings)
    with settings.open_accounts_database() as accounts_db:
        return [accounts_db.reviews.editors(records[0]["id"], _dependency_keys(records, named)) for records in assets]


def last_edit(settings: Settings, records: list[Data]) -> Authorship | None:
    """Return the latest edit in the browser of an asset's record, which comes first, or of one that it depends on."""
    with settings.open_accounts_database() as accounts_db:
        return accounts_db.reviews.last_edit(_dependency_keys(records, _references_in_last_scan(settings)))


def dependencies_of(settings: Settings, records: list[Data]) -> set[RecordKey]:
    """Return the keys of an asset's record, which comes first, and of all that it depended on in the last scan."""
    return _dependency_keys(records, _references_in_last_scan(settings))


def _references_in_last_scan(settings: Settings) -> dict[Key, list[Key]]:
    """Return the records that each record referred to in the last scan.

    The scan is asked because an assessed record has its model merged in, and so does not name it.
    """
    with settings.open_register() as register:
        run = register.runs.last()
    return _read_references(settings.register.absolute(), (run.number, run.finished) if run else None)


def _dependency_keys(records: list[Data], named: Mapping[Key, list[Key]]) -> set[RecordKey]:
    own = records[0]
    direct = {*named.get(key_for(own["kind"], own["id"]), ()), (SURVEY, own["id"])}
    # A model or a survey may name pumps and cargoes in its turn.
    reached = direct.union(*(named.get(key, ()) for key in direct))
    keys = {(record["kind"], record["id"]) for record in records}
    return keys | {(MODEL, name) if (kind, name) == key_for(MODEL, name) else (kind, name) for kind, name in reached}


@lru_cache(maxsize=1)
def _read_references(register: Path, run: tuple[int, str] | None) -> dict[Key, list[Key]]:
    """Return the records that each record refers to, as the last scan read them. `run` is only the cache key."""
    with open_register(register) as opened:
        files = opened.files.by_name()
    named = {}
    for file in files.values():
        for listed in file.listed():
            if others := [key for key in listed.needs if key[0] != SURVEY]:
                named[key_for(listed.kind, listed.id)] = others
    return named
