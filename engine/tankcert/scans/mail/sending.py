"""Hands messages to the SMTP server. This is the only place that contacts it."""

import os
import smtplib
import socket
import ssl
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from email.message import EmailMessage

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.scans.mail.settings import MailSettings, Recipient


def send(
    messages: Mapping[Recipient, EmailMessage], settings: MailSettings, on_taken: Callable[[Recipient], None]
) -> list[str]:
    """Send each message, and call `on_taken` as soon as the server has taken it. Return the failures, in words."""
    failures: list[str] = []
    connection: smtplib.SMTP | None = None
    people = list(messages)
    try:
        for i, person in enumerate(people):
            try:
                connection = connection or _connect(settings)
            except (OSError, UnicodeError, TankcertError) as error:
                names = display.printable(", ".join(each.name for each in people[i:]))
                where = f"The mail server {settings.server}, port {settings.port},"
                return [*failures, f"{where} could not be used: {_cause(error)}. No mail was sent to: {names}."]
            try:
                with _time_limit(connection, settings.timeout_seconds):
                    connection.send_message(messages[person], settings.sender, [person.address])
            except OSError as error:
                failures.append(
                    f"No mail was sent to {display.printable(person.name)}, {person.address}: {_cause(error)}."
                )
                _close(connection, settings)  # Its state is in doubt, so the next person gets a new one.
                connection = None
            else:
                on_taken(person)
    finally:
        if connection:
            _close(connection, settings)
    return failures


def _connect(settings: MailSettings) -> smtplib.SMTP:
    password = os.environ.get(settings.password_variable, "")
    if settings.user and not password:
        raise TankcertError(f"the environment variable {settings.password_variable} holds no password")
    if settings.user and not f"{settings.user}{password}".isascii():
        raise TankcertError("the user's name and the password may hold only ASCII characters")
    try:
        context = ssl.create_default_context(cafile=settings.ca_file)
    except OSError:
        raise TankcertError(f"{settings.ca_file} cannot be read as a certificate in PEM form") from None
    server, port, seconds = settings.server, settings.port, settings.timeout_seconds
    own_name = settings.sender.partition("@")[2]  # Left to itself, smtplib asks the DNS, without a time limit.
    connection = (
        smtplib.SMTP_SSL(server, port, own_name, timeout=seconds, context=context)
        if settings.security == "tls"
        else smtplib.SMTP(server, port, own_name, timeout=seconds)
    )
    try:
        if settings.security == "starttls":
            with _time_limit(connection, seconds):
                connection.starttls(context=context)  # It raises if the server offers none, so no password follows.
        if settings.user:
            with _time_limit(connection, seconds):
                connection.login(settings.user, password)
    except BaseException:
        connection.close()
        raise
    return connection


@contextmanager
def _time_limit(connection: smtplib.SMTP, seconds: float) -> Iterator[None]:
    """Cut the connection when the time is up. A socket's own limit starts afresh with every byte that arrives."""
    is_up = threading.Event()

    def cut() -> None:
        is_up.set()
        with suppress(OSError):
            if open_socket := connection.sock:
                open_socket.shutdown(socket.SHUT_RDWR)

    timer = threading.Timer(seconds, cut)
    timer.start()
    try:
        yield
    except OSError:
        if is_up.is_set():
            raise TimeoutError from None
        raise
    finally:
        timer.cancel()


def _close(connection: smtplib.SMTP, settings: MailSettings) -> None:
    with suppress(OSError), _time_limit(connection, settings.timeout_seconds):
        connection.quit()
    connection.close()


def _cause(error: Exception) -> str:
    if isinstance(error, TimeoutError) or isinstance(error.__context__, TimeoutError):
        return "the server did not answer in time"
    if isinstance(error, smtplib.SMTPRecipientsRefused):
        return f"the server refused the address ({_reply(*next(iter(error.recipients.values())))})"
    if isinstance(error, smtplib.SMTPAuthenticationError):
        return f"the server refused the user or the password ({_reply(error.smtp_code, error.smtp_error)})"
    if isinstance(error, smtplib.SMTPResponseException):
        return f"the server answered {_reply(error.smtp_code, error.smtp_error)}"
    if isinstance(error, ssl.SSLCertVerificationError):
        return f"the server's certificate is not trusted ({error.verify_message}); a company's own goes under ca_file"
    return display.printable(str(getattr(error, "strerror", None) or error)).rstrip(".")


def _reply(code: int, words: bytes | str) -> str:
    text = words.decode(errors="replace") if isinstance(words, bytes) else words
    return display.printable(f"{code} {' '.join(text.split())[:200]}")
