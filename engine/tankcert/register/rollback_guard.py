"""The rollback guard: a file beside the register that lists what must never be undone.

That is the numbers used, the certificates ended, the decisions withdrawn, and the annual surveys from which suspensions
follow. The file is written after the register, so a register that lacks something in it has been replaced by an older
copy.
"""

import json
import sqlite3
import time
from dataclasses import asdict, dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.register.database import DatabaseTable
from tankcert.register.waiting import file_lock

_ENTRY = (
    *("serial", "number", "asset", "kind", "issuer", "issued", "expires", "standing", "ended", "reason"),
    *("fingerprint", "inputs", "grounds", "decisions", "sha256", "signer"),
)
_SURVEY_ACT = ("certificate", "position", "action", "day", "approver", "text", "surveyed", "file_name", "file_sha256")
_LOST = "the register was restored from a backup that does not have it"
_FILE_TIME_STEP_SECONDS = 3
"""More than the two seconds in which the coarsest file systems count."""


@dataclass(frozen=True, slots=True)
class RollbackRecord:
    """The contents of the `.mark` file."""

    drawn: int = 0
    """The highest serial that was drawn for a certificate."""
    entered: int = 0
    """The highest serial of a certificate in the register."""
    decided: int = 0
    """The highest number of a decision."""
    superseded: dict[str, list[str]] = field(default_factory=dict)
    """The day and the reason, by number."""
    revoked: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The whole row, by number. A revocation must block its asset even if the backup lacks the certificate."""
    withdrawn: dict[str, str] = field(default_factory=dict)
    """The day, by the decision's number. It includes the earlier decisions that a withdrawn one had replaced."""
    surveyed: dict[str, dict[str, Any]] = field(default_factory=dict)
    """The `entry`, `windows` and `acts` of each certificate that is subject to annual survey, by number."""

    def beyond(self, other: "RollbackRecord") -> list[str]:
        """Return a description of each thing that this record has and the other lacks."""
        found = []
        if self.drawn > other.drawn or self.entered > other.entered:
            found.append(f"certificates up to serial {self.drawn}")
        if self.decided > other.decided:
            found.append(f"decisions up to number {self.decided}")
        found += [f"the revocation of {number}" for number in self.revoked if number not in other.revoked]
        found += [
            f"the endorsements and suspensions of {number}"
            for number, known in self.surveyed.items()
            if number not in other.surveyed or len(known["acts"]) > len(other.surveyed[number]["acts"])
        ]
        ended = other.superseded.keys() | other.revoked.keys()
        found += [f"the end of {number}" for number in self.superseded if number not in ended]
        return found + [f"the withdrawal of decision {each}" for each in self.withdrawn if each not in other.withdrawn]


class RollbackGuard(DatabaseTable):
    def now(self) -> RollbackRecord:
        """Return the rollback record of the register as it is now."""
        db = self._db
        counters = dict(map(tuple, db.execute("SELECT name, seq FROM sqlite_sequence")))
        ended = "FROM certificates WHERE standing != 'current' AND standing = ?"
        superseded = db.execute(f"SELECT number, ended, reason {ended}", ["superseded"])
        revoked = db.execute(f"SELECT {', '.join(_ENTRY)} {ended}", ["revoked"])
        return RollbackRecord(
            drawn=counters.get("serials", 0),
            entered=db.execute("SELECT coalesce(max(serial), 0) FROM certificates").fetchone()[0],
            decided=counters.get("decisions", 0),
            superseded={number: [day, reason] for number, day, reason in superseded},
            revoked={row["number"]: dict(row) for row in revoked},
            withdrawn=self._withdrawn(),
            surveyed=self._surveyed(),
        )

    def _withdrawn(self) -> dict[str, str]:
        withdrawn = self._db.execute("SELECT id, withdrawn FROM decisions WHERE withdrawn IS NOT NULL").fetchall()
        # In a backup that lacks the withdrawn decision, the one that it replaced would be in force again.
        query = (
            "SELECT earlier.id, min(later.withdrawn) FROM decisions later JOIN decisions earlier "
            "ON earlier.asset = later.asset AND earlier.finding = later.finding AND earlier.id < later.id "
            "WHERE later.withdrawn IS NOT NULL AND later.finding != '' GROUP BY earlier.id"
        )
        replaced = self._db.execute(query).fetchall() if withdrawn else []
        return {str(number): day for number, day in (*replaced, *withdrawn)}

    def _surveyed(self) -> dict[str, dict[str, Any]]:
        # `signer` is stored after the documents, so it is slow to read. A certificate restored as ended needs none.
        columns = [name for name in _ENTRY if name != "signer"]
        query = (
            f"SELECT windows, {', '.join(columns)} FROM survey_windows CROSS JOIN certificates ON number = certificate"
        )
        found = {
            row["number"]: {"entry": {name: row[name] for name in columns}, "windows": row["windows"], "acts": []}
            for row in self._db.execute(query)
        }
        for act in self._db.execute("SELECT * FROM survey_acts ORDER BY certificate, position"):
            if act["certificate"] in found:
                found[act["certificate"]]["acts"].append(dict(act))
        return found

    def catch_up(self, mark: RollbackRecord) -> None:
        """Bring a restored register up to date with a rollback record. Call it inside a transaction.

        Nothing that has ended comes back into force, and no counter goes down.
        """
        db = self._db
        for name, highest in (("serials", mark.drawn), ("decisions", mark.decided)):
            if not db.execute("UPDATE sqlite_sequence SET seq = max(seq, ?) WHERE name = ?", [highest, name]).rowcount:
                self._insert("sqlite_sequence", name=name, seq=highest)
        end = "UPDATE certificates SET standing = ?, ended = ?, reason = ? WHERE number = ? AND standing != 'revoked'"
        for number, (day, reason) in mark.superseded.items():
            db.execute(end, ["superseded", day, reason, number])
        for number, entry in mark.revoked.items():
            db.execute(end, ["revoked", entry["ended"], entry["reason"], number])
            self._insert("certificates", "INSERT OR IGNORE", html=b"", **{name: entry[name] for name in _ENTRY})
        for number, known in mark.surveyed.items():
            self._restore_surveys(number, known)
        for number, day in mark.withdrawn.items():
            db.execute("UPDATE decisions SET withdrawn = ? WHERE id = ?", [day, int(number)])

    def _restore_surveys(self, number: str, known: dict[str, Any]) -> None:
        # A certificate that the backup lacks comes back as ended, so that its suspension still bars a new one.
        entry = {name: known["entry"].get(name) for name in _ENTRY}
        if entry["standing"] == "current":
            entry |= {"standing": "superseded", "ended": date.today().isoformat(), "reason": _LOST}
        self._insert("certificates", "INSERT OR IGNORE", html=b"", **entry)
        self._insert("survey_windows", "INSERT OR IGNORE", certificate=number, windows=known["windows"])
        for act in known["acts"]:
            self._insert("survey_acts", "INSERT OR IGNORE", **{name: act[name] for name in _SURVEY_ACT})


def rollback_record_path(register: Path) -> Path:
    return register.with_name(f".{register.name}.mark")


def file_stamps(register: Path) -> tuple[tuple[int, ...], ...] | None:
    """Return a value that differs once the register or its mark has been changed or replaced.

    It is None if a file is missing, or was changed so lately that another change could get the same time.
    """
    try:
        found = [file.stat() for file in (register, rollback_record_path(register))]
    except OSError:
        return None
    if any(time.time() - max(each.st_mtime, each.st_ctime) < _FILE_TIME_STEP_SECONDS for each in found):
        return None
    return tuple((each.st_dev, each.st_ino, each.st_size, each.st_mtime_ns, each.st_ctime_ns) for each in found)


def read_rollback_record(register: Path) -> RollbackRecord | None:
    path = rollback_record_path(register)
    try:
        return RollbackRecord(**json.loads(path.read_bytes()))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except (ValueError, TypeError):
        raise TankcertError(f"{path}: is damaged. If {register} is the latest register, delete this file") from None


def write_rollback_record(db: sqlite3.Connection, register: Path) -> None:
    """Write the register's present rollback record to the `.mark` file, if it has changed."""
    path = rollback_record_path(register)
    with file_lock(path.with_name(f"{path.name}-lock"), f"{path}: another process is writing it"):
        mark = RollbackGuard(db).now()
        if mark != (read_rollback_record(register) or RollbackRecord()):
            write_whole(path, json.dumps(asdict(mark)))
