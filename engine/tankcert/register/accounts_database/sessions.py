"""Stores what sessions need across a restart: the key that signs cookies, and forms whose sender must sign in again.

Both are in a folder that only its owner can open. It is left out of backups on purpose: with the key and a copy of the
accounts, anyone could make a cookie in any name.
"""

import hashlib
import json
import os
import secrets
import time
from contextlib import suppress
from dataclasses import asdict, dataclass
from datetime import timedelta
from pathlib import Path

from tankcert.common.safe_files import write_private
from tankcert.register.waiting import notify

FORM_LIFETIME = timedelta(days=14)
MOST_FORMS = 20
"""The most forms that are saved for one person. The oldest is deleted first."""
_KEY_BYTES = 32
_WAITING, _SHOWN = ".waiting", ".shown"


def _folder(register: Path) -> Path:
    return register.with_name(f".{register.name}.sessions")


def _write_privately(file: Path, content: bytes) -> None:
    file.parent.mkdir(0o700, parents=True, exist_ok=True)
    file.parent.chmod(0o700)
    write_private(file, content)


def session_key(register: Path) -> bytes:
    """Read the key. A new one is made if it is missing or damaged, or if other users may have read or changed it."""
    file = _folder(register) / "key"
    with suppress(FileNotFoundError):
        if os.name == "posix" and (file.stat().st_mode & 0o077 or file.parent.stat().st_mode & 0o022):
            notify(f"{file}: was open to other users, so it is replaced, and everyone must sign in again")
        elif len(key := file.read_bytes()) == _KEY_BYTES:
            return key
    return new_session_key(register)


def new_session_key(register: Path) -> bytes:
    """Replace the key, which ends every session that was signed with it."""
    key = secrets.token_bytes(_KEY_BYTES)
    _write_privately(_folder(register) / "key", key)
    return key


def end_sessions(register: Path) -> None:
    """Delete the key, so that everyone must sign in when the server next starts."""
    (_folder(register) / "key").unlink(missing_ok=True)


@dataclass(frozen=True, slots=True)
class KeptForm:
    """A form that was sent without a valid session, saved so that its sender need not type it again."""

    id: str
    page: str
    """The address of the page that has the form."""
    action: str
    """The path to which it was sent."""
    fields: list[tuple[str, str]]
    file_names: list[str]
    """The names of the files that were chosen. Their contents are not saved."""
    had_password: bool


def _short_digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:32]


def _oldest_first(folder: Path, pattern: str) -> list[Path]:
    """List the files of forms, and delete those that are too old. Another request may remove one at any time."""
    written = {}
    for file in folder.glob(f"form-{pattern}"):
        with suppress(FileNotFoundError):
            if (moment := file.stat().st_mtime) < time.time() - FORM_LIFETIME.total_seconds():
                file.unlink()
            else:
                written[file] = moment
    return sorted(written, key=written.__getitem__)


def delete_old_forms(register: Path) -> None:
    _oldest_first(_folder(register), "*")


class KeptForms:
    """The forms that one person sent from one browser. No other person or browser can reach them."""

    def __init__(self, register: Path, person: str, browser: str) -> None:
        self._register, self._folder = register, _folder(register)
        self._person, self._own = _short_digest(person), f"{_short_digest(person)}-{_short_digest(browser)}"

    def add(self, form: KeptForm) -> None:
        delete_old_forms(self._register)
        _write_privately(self._file(form, _WAITING), json.dumps(asdict(form)).encode())
        for file in _oldest_first(self._folder, f"{self._person}-*")[:-MOST_FORMS]:
            file.unlink(missing_ok=True)

    def waiting(self) -> list[KeptForm]:
        """Return the forms that have not been shown to their sender again, oldest first."""
        return self._read(_WAITING)

    def give_back(self, form_id: str) -> KeptForm | None:
        """Return the form with that id, and mark it as shown. It stays until it is sent again, so a reload works."""
        form = next((each for each in self._read(".*") if each.id == form_id), None)
        if form:
            with suppress(FileNotFoundError):
                self._file(form, _WAITING).replace(self._file(form, _SHOWN))
        return form

    def forget_sent(self, action: str) -> None:
        """Delete the forms that were shown again, once a form has been sent to their path."""
        for form in self._read(_SHOWN):
            if form.action == action:
                self._file(form, _SHOWN).unlink(missing_ok=True)

    def _file(self, form: KeptForm, suffix: str) -> Path:
        return self._folder / f"form-{self._own}-{form.id}{suffix}"

    def _read(self, suffix: str) -> list[KeptForm]:
        forms = []
        for file in _oldest_first(self._folder, f"{self._own}-*{suffix}"):
            with suppress(FileNotFoundError):
                stored = json.loads(file.read_bytes())
                forms.append(KeptForm(**stored | {"fields": list(map(tuple, stored["fields"]))}))
        return forms
