"""Whose work an asset is: that of all who changed its record, or any record that it rests on."""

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
    """A cargo is also noted under the name that ships find it by, which outlasts its record."""
    keys = {(kind, name) for kind, name in edited}
    keys |= {key_for(kind, name) for kind, name in keys if kind in NAMED_KINDS}
    accounts_db.reviews.note_edits(keys, account, entry)


def hand_on(settings: Settings, gone: Iterable[RecordKey], added: Iterable[RecordKey]) -> None:
    """A record that comes as another of its kind goes may be that one renamed, so it has the same editors."""
    with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        editors: dict[str, set[str]] = {}
        for kind, name in gone:
            editors.setdefault(kind, set()).update(accounts_db.reviews.editors(name, [(kind, name)]))
        entry = accounts_db.log.count()
        for kind, name in added:
            for account in editors.get(kind, ()):
                note_edits(accounts_db, [(kind, name)], account, entry)


def editors(settings: Settings, records: list[Data]) -> set[str]:
    """The asset's own record comes first."""
    return editors_of_each(settings, [records])[0]


def editors_of_each(settings: Settings, assets: Iterable[list[Data]]) -> list[set[str]]:
    named = _named_in_last_scan(settings)
    with settings.open_accounts_database() as accounts_db:
        return [accounts_db.reviews.editors(records[0]["id"], _rested_on(records, named)) for records in assets]


def last_edit(settings: Settings, records: list[Data]) -> Authorship | None:
    """The latest change made in the browser to an asset's record, which comes first, or to one that it rests on."""
    with settings.open_accounts_database() as accounts_db:
        return accounts_db.reviews.last_edit(_rested_on(records, _named_in_last_scan(settings)))


def rested_on(settings: Settings, records: list[Data]) -> set[RecordKey]:
    """Return an asset's record, which comes first in `records`, and all that it rested on in the last scan."""
    return _rested_on(records, _named_in_last_scan(settings))


def _named_in_last_scan(settings: Settings) -> dict[Key, list[Key]]:
    """An asset's record no longer names its model, which is merged in, so the scan is asked."""
    with settings.open_register() as register:
        run = register.runs.last()
    return _named_by(settings.register.absolute(), (run.number, run.finished) if run else None)


def _rested_on(records: list[Data], named: Mapping[Key, list[Key]]) -> set[RecordKey]:
    own = records[0]
    direct = {*named.get(key_for(own["kind"], own["id"]), ()), (SURVEY, own["id"])}
    # A model or a survey may name pumps and cargoes in its turn.
    reached = direct.union(*(named.get(key, ()) for key in direct))
    keys = {(record["kind"], record["id"]) for record in records}
    return keys | {(MODEL, name) if (kind, name) == key_for(MODEL, name) else (kind, name) for kind, name in reached}


@lru_cache(maxsize=1)
def _named_by(register: Path, run: tuple[int, str] | None) -> dict[Key, list[Key]]:
    """What each record names, as the last scan read it. `run` only says when to read it again."""
    with open_register(register) as opened:
        files = opened.files.by_name()
    named = {}
    for file in files.values():
        for listed in file.listed():
            if others := [key for key in listed.needs if key[0] != SURVEY]:
                named[key_for(listed.kind, listed.id)] = others
    return named
