"""Counting in calendar months."""

import calendar
from datetime import MAXYEAR, date


def add_months(day: date, months: int) -> date:
    """Return the same day of a later or an earlier month, or the last day of a month that is shorter."""
    year, month = divmod(day.year * 12 + day.month - 1 + months, 12)
    if year > MAXYEAR:
        return date.max
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))
