"""Checks the machine's date against the last date that the register trusted."""

from datetime import date, timedelta

from tankcert.common.errors import TankcertError
from tankcert.register.database import DatabaseTable

LONGEST_PAUSE = timedelta(400)
"""The longest believable time between two uses: a yearly round, with time to spare."""
TIME_ZONE_ALLOWANCE = timedelta(2)
"""How far the dates of two correct clocks can differ."""


class Clock(DatabaseTable):
    def _last_trusted(self) -> date | None:
        """Return the last trusted date, or None for a register that has never been used."""
        row = self._db.execute("SELECT value FROM facts WHERE name = 'day'").fetchone()
        if row is None:  # a register of format 1
            days = "SELECT issued AS day FROM certificates UNION SELECT decided FROM decisions"
            row = self._db.execute(f"SELECT max(day) FROM ({days} UNION SELECT finished FROM runs)").fetchone()
        return date.fromisoformat(row[0][:10]) if row[0] else None

    def doubt(self, today: date) -> str:
        """Return why today's date cannot be trusted, or an empty string if it can."""
        last = self._last_trusted()
        if last is None or -TIME_ZONE_ALLOWANCE <= today - last <= LONGEST_PAUSE:
            return ""
        return (
            f"this machine's clock says {today}, but the register was last used on {last}. Correct the clock; "
            "or, if it is right, give --trust-clock or run: tankcert register confirm-date"
        )

    def confirm(self, today: date) -> None:
        """Store today's date as trusted. Call it inside a transaction."""
        self._insert("facts", "INSERT OR REPLACE", name="day", value=today.isoformat())

    def note(self, today: date) -> str:
        """Store today's date unless it is doubted, and return the doubt, if any. Call it inside a transaction."""
        doubt, last = self.doubt(today), self._last_trusted() or today
        self.confirm(last if doubt else max(last, today))
        return doubt

    def require(self, today: date) -> None:
        """Store today's date, or raise `TankcertError` if it cannot be trusted. Call it inside a transaction."""
        if doubt := self.note(today):
            raise TankcertError(f"nothing was done: {doubt}")
