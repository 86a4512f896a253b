"""The settings file for mail."""

from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.hosts import is_loopback
from tankcert.records.encoding import decode
from tankcert.records.entry import LineLocator, Problem, describe, naming_the_file, quoted
from tankcert.records.reading import StrPath, read_bytes
from tankcert.records.schemas import validate
from tankcert.records.yaml_text import parse_yaml
from tankcert.register.actions import name_key

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


@dataclass(frozen=True, slots=True)
class Recipient:
    name: str
    address: str
    sites: frozenset[str] = frozenset()
    """The sites that the person watches. These and `owners` are normalised by `name_key`."""
    owners: frozenset[str] = frozenset()
    whole_fleet: bool = False

    @property
    def key(self) -> str:
        return name_key(self.name)

    @property
    def is_watcher(self) -> bool:
        """Whether the person gets mail about some sites or owners, besides their own actions and decisions."""
        return self.whole_fleet or bool(self.sites or self.owners)

    def watches(self, site: str, owner: str) -> bool:
        return self.whole_fleet or name_key(site) in self.sites or name_key(owner) in self.owners


@dataclass(frozen=True, slots=True)
class MailSettings:
    server: str
    port: int
    sender: str
    people: tuple[Recipient, ...]
    security: str
    ca_file: str | None = None
    user: str = ""
    password_variable: str = "TANKCERT_MAIL_PASSWORD"
    timeout_seconds: float = 30
    web_address: str = ""


def read_mail_settings(path: StrPath) -> MailSettings:
    file = Path(path)
    with naming_the_file(file):
        documents = parse_yaml(decode(read_bytes(str(file)))[0], every_number=True)
    written: Any
    written, tree = documents[0] if len(documents) == 1 else (None, 1)
    if problems := validate(written, "mail") or list(_problems(written)):
        raise TankcertError(describe(LineLocator(str(file), tree), *problems))
    security = written.get("security", "starttls")
    read = {
        "security": security,
        "port": int(written.get("port", _USUAL_PORTS[security])),
        "ca_file": str(file.parent / written["ca_file"]) if "ca_file" in written else None,
        "web_address": written.get("web_address", "").rstrip("/"),
        "people": tuple(map(_recipient, written["people"])),
    }
    return MailSettings(**written | read)


def _recipient(written: dict[str, Any]) -> Recipient:
    sites, owners = (frozenset(map(name_key, written.get(name, ()))) - {""} for name in ("sites", "owners"))
    return Recipient(written["name"], written["address"], sites, owners, written.get("whole_fleet", False))


def _problems(written: dict[str, Any]) -> Iterator[Problem]:
    if "user" in written and written.get("security") == "none" and not is_loopback(written["server"]):
        yield Problem(("security",), "is none, so anyone on the network could read the password; write starttls or tls")
    names = [name_key(person["name"]) for person in written["people"]]
    for i, name in enumerate(names):
        if name in names[:i]:
            yield Problem(("people", i, "name"), f"{quoted(written['people'][i]['name'])} is listed twice")
