"""A scan's two steps with mail: the notices are stored with the run, and sent once the run is safe."""

from dataclasses import replace
from datetime import date

from tankcert.common import display
from tankcert.register.opening import Register
from tankcert.scans.mail.messages import messages_for
from tankcert.scans.mail.notices import notices_for, remarks_on_addresses
from tankcert.scans.mail.sending import send
from tankcert.scans.mail.settings import MailSettings, Recipient
from tankcert.scans.results import Scan


def store_notices(register: Register, result: Scan, settings: MailSettings, today: date, warning_days: int) -> Scan:
    """Store the notices inside the run's transaction, and add a remark on the people who have no address."""
    register.notices.replace_all(notices_for(register, settings.people, today, warning_days), today)
    return replace(result, remarks=(*result.remarks, *remarks_on_addresses(register, settings.people, today)))


def send_waiting(register: Register, result: Scan, settings: MailSettings, today: date) -> tuple[Scan, list[str]]:
    """Send the notices, outside a transaction. Return the scan with a remark on the mail, and the failures."""
    sent: list[Recipient] = []

    def mark_sent(person: Recipient) -> None:
        with register.transaction():
            register.notices.mark_sent(person.key)
        sent.append(person)

    failures = send(messages_for(register.notices.listed(), settings, today), settings, mark_sent)
    if sent:
        result = replace(result, remarks=(*result.remarks, f"Mail: {display.counted(len(sent), 'message')} sent."))
    return result, [f"{failure} The run is recorded, and the next scan tries again." for failure in failures]
