"""The list of what falls due as a calendar file (RFC 5545)."""

from collections.abc import Iterable
from datetime import UTC, date, datetime, timedelta

from tankcert.common import display
from tankcert.records.fingerprint import digest
from tankcert.scans.due_dates import DueItem

_START_OF_SEQUENCES = datetime(2025, 1, 1, tzinfo=UTC)


def calendar_bytes(items: Iterable[DueItem], now: datetime) -> bytes:
    """Return a calendar with an all-day event for each item that has a due day.

    An event keeps its UID when its date changes, and a later file has higher sequence numbers, so that a calendar
    program moves the event and does not add a second one.
    """
    from icalendar import Calendar, Event  # imported here to keep start-up quick

    calendar = Calendar()
    calendar.add("prodid", "-//tankcert//What falls due//EN")
    calendar.add("version", "2.0")
    calendar.add("x-wr-calname", "tankcert: what falls due")
    for item in items:
        if item.due is None:
            continue
        labelled = (("Owner", item.owner), ("Person", item.person))
        lines = [item.detail, *(f"{label}: {text}" for label, text in labelled if text)]
        event = Event()
        event.add("uid", f"{digest([item.asset, item.kind, item.key])[:32]}@tankcert")
        event.add("dtstamp", now.astimezone(UTC).replace(microsecond=0))
        event.add("sequence", max(0, (now - _START_OF_SEQUENCES) // timedelta(seconds=1)))
        event.add("dtstart", item.due)
        if item.due < date.max:
            event.add("dtend", item.due + timedelta(days=1))
        event.add("transp", "TRANSPARENT")
        event.add("summary", _as_text(f"{item.asset}: {item.what}"))
        event.add("location", _as_text(item.site))
        event.add("description", "\n".join(map(_as_text, filter(None, lines))))
        calendar.add_component(event)
    return bytes(calendar.to_ical())


def _as_text(text: str) -> str:
    return display.printable(" ".join(text.split()))
