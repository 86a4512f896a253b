"""Holds the machine's date against the last one that the register had reason to believe."""

from datetime import date, timedelta

from tankcert.common.errors import TankcertError
from tankcert.register.database import DatabaseTable

LONGEST_PAUSE = timedelta(400)
"""A yearly round, with time to spare."""
TIME_ZONES = timedelta(2)


class Clock(DatabaseTable):
    def _believed(self) -> date | None:
        row = self._db.execute("SELECT value FROM facts WHERE name = 'day'").fetchone()
        if row is None:  # a register of format 1
            days = "SELECT issued AS day FROM certificates UNION SELECT decided FROM decisions"
            row = self._db.execute(f"SELECT max(day) FROM ({days} UNION SELECT finished FROM runs)").fetchone()
        return date.fromisoformat(row[0][:10]) if row[0] else None

    def doubt(self, today: date) -> str:
        """Why the date is not to be believed; empty if it is."""
        last = self._believed()
        if last is None or -TIME_ZONES <= today - last <= LONGEST_PAUSE:
            return ""
        return (
            f"this machine's clock says {today}, but the register was last used on {last}. Set the clock right; "
            "or, if it is right, give --trust-clock or run: tankcert register confirm-date"
        )

    def confirm(self, today: date) -> None:
        """Inside a transaction."""
        self._insert("facts", "INSERT OR REPLACE", name="day", value=today.isoformat())

    def note(self, today: date) -> str:
        """Inside a transaction. Gives the doubt, if any; a doubted day never becomes the measure for the next."""
        doubt, last = self.doubt(today), self._believed() or today
        self.confirm(last if doubt else max(last, today))
        return doubt

    def require(self, today: date) -> None:
        """Inside a transaction."""
        if doubt := self.note(today):
            raise TankcertError(f"nothing was done: {doubt}")
