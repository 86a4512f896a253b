"""One person's notices as one message of plain text."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date, datetime
from email.message import EmailMessage
from email.utils import make_msgid
from itertools import groupby
from urllib.parse import quote

from tankcert.common import display
from tankcert.register.notices import Notice
from tankcert.scans.mail.notices import NoticeStage
from tankcert.scans.mail.settings import MailSettings, Recipient

_HEADINGS = {
    "Overdue": (NoticeStage.OVERDUE,),
    "Due soon": (NoticeStage.DUE_SOON,),
    "Assigned to you": (NoticeStage.ASSIGNED,),
    "New findings": (NoticeStage.FAILING, NoticeStage.FOUND),
}
_MOST_UNDER_A_HEADING = 2000
"""A server would refuse a message that lists a whole large fleet, and would do so every night."""


def messages_for(notices: Iterable[Notice], settings: MailSettings, today: date) -> dict[Recipient, EmailMessage]:
    """Return a message for each person for whom a notice is waiting."""
    waiting: dict[str, list[Notice]] = {}
    for notice in sorted(each for each in notices if each.is_waiting):
        waiting.setdefault(notice.person, []).append(notice)
    return {each: _news(each, waiting[each.key], settings, today) for each in settings.people if each.key in waiting}


def trial_message(person: Recipient, settings: MailSettings) -> EmailMessage:
    lines = ["This is a test. If you can read it, tankcert can send you mail.", settings.web_address]
    return _message(person, settings, "tankcert: a test message", lines)


def _news(person: Recipient, notices: Sequence[Notice], settings: MailSettings, today: date) -> EmailMessage:
    lines, counts = [f"For {person.name}, from the scan of {today}."], []
    for heading, stages in _HEADINGS.items():
        if under := [notice for notice in notices if notice.stage in stages]:
            counts.append(f"{heading.lower()}: {len(under):,}")
            lines += ["", f"{heading} ({len(under):,})", *_asset_lines(under[:_MOST_UNDER_A_HEADING], settings)]
            if len(under) > _MOST_UNDER_A_HEADING:
                lines.append(f"And {len(under) - _MOST_UNDER_A_HEADING:,} more, which are in the scan's report.")
    lines += ["", "You are told of each item once, and again only if it becomes more urgent or its date changes."]
    if settings.web_address:
        lines.append(f"All that falls due: {settings.web_address}/due")
    return _message(person, settings, f"tankcert - {', '.join(counts)}", lines)


def _asset_lines(notices: Sequence[Notice], settings: MailSettings) -> Iterator[str]:
    for asset, own in groupby(notices, key=lambda notice: notice.asset):
        yield from (f"- {asset} {notice.text}" for notice in own)
        if settings.web_address:
            yield f"{settings.web_address}/assets/{quote(asset, safe='', errors='replace')}"


def _message(person: Recipient, settings: MailSettings, subject: str, lines: Iterable[str]) -> EmailMessage:
    """Return a mail message. No header has users' text but the two addresses, which the schema has checked."""
    message = EmailMessage()
    message["From"], message["To"], message["Subject"] = settings.sender, person.address, subject
    message["Date"] = datetime.now().astimezone()
    message["Message-ID"] = make_msgid(domain=settings.sender.partition("@")[2])
    message["Auto-Submitted"] = "auto-generated"
    body = "\n".join(display.printable(" ".join(line.split())) for line in lines)
    message.set_content(body, cte="quoted-printable")
    return message
