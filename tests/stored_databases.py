"""Compares a stored database before and after its migration."""

import sqlite3
from contextlib import closing

from samples import ROOT


def tables_of(file):
    """Return every row of every table, each as a dict."""
    with closing(sqlite3.connect(file)) as db:
        db.row_factory = sqlite3.Row
        names = [name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")]
        return {name: [dict(row) for row in db.execute(f"SELECT * FROM {name}")] for name in names}


def version_of(file):
    with closing(sqlite3.connect(file)) as db:
        return db.execute("PRAGMA user_version").fetchone()[0]


def lost_rows(before, after):
    """Return the rows that are gone or changed. A row may have gained columns."""
    return [
        (table, row)
        for table, rows in before.items()
        for row in rows
        if not any(row.items() <= each.items() for each in after.get(table, ()))
    ]


def version_in_the_manual(name):
    lines = (ROOT / "docs" / "architecture.md").read_text("utf-8").splitlines()
    return int(next(line for line in lines if line.startswith(f"| {name} |")).split("|")[2])
