"""Tests a file of mail settings, without changing the register."""

from datetime import date
from email.message import EmailMessage

from tankcert.api.arguments import register_path
from tankcert.common.errors import TankcertError, suggestion
from tankcert.records.entry import quoted
from tankcert.records.reading import StrPath
from tankcert.register.actions import name_key
from tankcert.register.opening import open_register
from tankcert.scans.mail.messages import messages_for, trial_message
from tankcert.scans.mail.notices import notices_for, remarks_on_addresses
from tankcert.scans.mail.sending import send
from tankcert.scans.mail.settings import read_mail_settings


def preview_mail(file: StrPath, register: StrPath | None, warning_days: int) -> tuple[list[EmailMessage], list[str]]:
    """Return the messages that a scan would send if it found nothing new, and its remarks. Nothing is contacted."""
    settings, today = read_mail_settings(file), date.today()
    with open_register(register_path(register)) as opened:
        messages = messages_for(notices_for(opened, settings.people, today, warning_days), settings, today)
        return list(messages.values()), remarks_on_addresses(opened, settings.people, today)


def send_test_message(file: StrPath, name: str) -> str:
    """Send a test message to one of the people in the settings, and return their address."""
    settings = read_mail_settings(file)
    person = next((each for each in settings.people if name_key(name) in (each.key, name_key(each.address))), None)
    if person is None:
        names = [each.name for each in settings.people]
        raise TankcertError(f"{file}: {quoted(name)} is not one of its people{suggestion(name, names)}")
    if failures := send({person: trial_message(person, settings)}, settings, lambda _: None):
        raise TankcertError(failures[0])
    return person.address
