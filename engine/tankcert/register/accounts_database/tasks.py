"""The queue of background tasks."""

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from tankcert.common.owners import Owners
from tankcert.register.accounts_database.accounts import Accounts, read_owners, stored_owners
from tankcert.register.accounts_database.log import now
from tankcert.register.database import DatabaseTable

WAITING, RUNNING, DONE, FAILED = "waiting", "running", "done", "failed"


@dataclass(frozen=True, slots=True)
class Task:
    id: int
    kind: str
    account: str
    asked: str
    request: dict[str, Any]
    status: str
    stage: str
    done: int
    total: int
    result: dict[str, Any]
    """The keys are `summary` (a sentence), `lines` (further sentences), and any others that its kind of task adds."""
    tries: int = 0
    """How often it has been started."""
    owners: Owners | None = None
    """The limit that its account had when it asked. The work itself is given settings without a limit."""

    @property
    def is_over(self) -> bool:
        return self.status in (DONE, FAILED)

    def already_does(self, account: str, request: Mapping[str, object]) -> bool:
        """Return whether this account asked for the same in this task, and the task has not failed."""
        return self.account == account and self.status != FAILED and request.items() <= self.request.items()


class Tasks(DatabaseTable):
    def _select(self, where: str, *values: object) -> list[Task]:
        rows = map(dict, self._db.execute(f"SELECT * FROM tasks {where}", values))
        readers: dict[str, Callable[[str], Any]] = {"request": json.loads, "result": json.loads, "owners": read_owners}
        return [Task(**row | {name: read(row[name]) for name, read in readers.items()}) for row in rows]

    def numbered(self, number: int) -> Task | None:
        return next(iter(self._select("WHERE id = ?", number)), None)

    def newest(self, count: int) -> list[Task]:
        return self._select("ORDER BY id DESC LIMIT ?", count)

    def unfinished(self) -> list[Task]:
        """Return the waiting and running tasks, oldest first."""
        return self._select("WHERE status IN (?, ?) ORDER BY id", WAITING, RUNNING)

    def add(self, kind: str, account: str, request: dict[str, Any]) -> int:
        about = {"kind": kind, "account": account, "owners": stored_owners(Accounts(self._db).limit_of(account))}
        return self._insert("tasks", **about, asked=now(), request=json.dumps(request), status=WAITING)

    def record_attempt(self, number: int) -> None:
        """Mark a task as running, and count one more start."""
        self._db.execute("UPDATE tasks SET status = ?, tries = tries + 1 WHERE id = ?", [RUNNING, number])

    def advance(self, number: int, stage: str, done: int, total: int) -> None:
        query = "UPDATE tasks SET status = ?, stage = ?, done = ?, total = ? WHERE id = ?"
        self._db.execute(query, [RUNNING, stage, done, total, number])

    def finish(self, number: int, status: str, result: dict[str, Any]) -> None:
        self._db.execute("UPDATE tasks SET status = ?, result = ? WHERE id = ?", [status, json.dumps(result), number])
