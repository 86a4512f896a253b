"""Gives each tank of an owner's list an id of its own."""

import hashlib
from collections import Counter
from collections.abc import Sequence

from tankcert.records.entry import quoted
from tankcert.records.importing.rows import ImportNote, Row
from tankcert.records.importing.vocabulary import PLATE


def _id_suffix(row: Row) -> str:
    """Return a suffix that identifies a tank by its own values. A row's number would change on sorting."""
    values = row.values | row.in_cells_alone
    identity = [values.get(name) for name in ("owner", "site", "manufacturer", "makers_model", "year_built", *PLATE)]
    return str(row.values.get("serial_number") or hashlib.sha256(repr(identity).encode()).hexdigest()[:6])[:30]


def name_rows(rows: Sequence[Row], notes: list[ImportNote]) -> None:
    """Give a unique id to each row that has none or shares one, and add a note for each."""
    holders = Counter(row.values["id"].casefold() for row in rows if row.values.get("id"))
    taken = {name for name, count in holders.items() if count == 1}
    copies: dict[str, int] = {}
    for row in rows:
        given = row.values.get("id")
        if given and holders[given.casefold()] == 1:
            continue
        name = stem = f"{given or 'No id'} ({_id_suffix(row)})"
        while name.casefold() in taken:
            copy = copies[stem.casefold()] = copies.get(stem.casefold(), 1) + 1
            name = f"{stem} {copy}"
        taken.add(name.casefold())
        row.values["id"] = name
        fault = f"shares the id {quoted(given)} with another row" if given else "has no id"
        text, place = f"{fault}, so it is called {quoted(name)}", row.place.place(())
        row.warnings.append(f"{place}: {text}")
        notes.append(ImportNote(f"{text}.", place))
