"""The issuer's settings. Logo and templates are read at once, so that rendering needs no files."""

import base64
import calendar
import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.records.encoding import decode
from tankcert.records.entry import LineLocator, Problem, Unreadable, describe, naming_the_file
from tankcert.records.input_limits import MIB
from tankcert.records.reading import StrPath, read_bytes
from tankcert.records.schemas import validate
from tankcert.records.yaml_text import parse_yaml

LARGEST_LOGO = 2 * MIB
IMAGE_TYPES = {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".svg": "image/svg+xml"}


@dataclass(frozen=True, slots=True)
class Issuer:
    """The settings of whoever issues certificates. The defaults are those of a self-issued certificate."""

    name: str = "Self-issued"
    address: str = ""
    logo: str = ""
    """As a data: address."""
    signatory: str = ""
    place: str = ""
    key: str = ""
    """The path of the signing key."""
    numbering: str = "TC-{year}-{number}"
    validity_months: int = 60
    verify_url: str = ""
    paper: str = "A4"
    units: str = "metric"
    templates: Mapping[str, str] = field(default_factory=dict)
    require_sources: bool = False
    """Whether each printed deciding figure needs a source, other than an estimate."""
    time_stamp_url: str = ""
    """An RFC 3161 service."""
    require_all_assessed: bool = False
    """Whether a certificate is refused while any requirement is not assessed."""
    annual_survey: bool = False
    """New certificates must be endorsed each year, and can be suspended."""
    require_evidence: bool = False
    """Whether each printed deciding figure needs an evidence file."""

    def serial_of(self, number: str) -> int:
        """Return the serial number within a certificate number, or 0 if the number is not of this issuer's form."""
        form = re.escape(self.numbering).replace(r"\{year\}", r"\d{4}").replace(r"\{number\}", r"(\d{5,18})")
        return int(match[1]) if (match := re.fullmatch(form, number)) else 0

    def number(self, serial: int, today: date) -> str:
        return self.numbering.replace("{year}", str(today.year)).replace("{number}", f"{serial:05}")

    def last_valid_day(self, issued: date) -> date:
        """Return the day before the same date `validity_months` later, or the month's end if it has no such date."""
        year, month = divmod(issued.year * 12 + issued.month - 1 + self.validity_months, 12)
        day = min(issued.day, calendar.monthrange(year, month + 1)[1])
        end = date(year, month + 1, day)
        return end - timedelta(days=1) if day == issued.day else end


def read_issuer(path: StrPath | None) -> Issuer:
    """Read and validate an issuer's settings file. Without a path, return the default settings."""
    if path is None:
        return Issuer()
    settings, lines = _read(Path(path))
    return issuer_of(settings, Path(path), lines)


def written_settings(path: StrPath) -> dict[str, Any]:
    """Return the settings as the file gives them. The files that they name are not opened."""
    return _read(Path(path))[0]


def _read(file: Path) -> tuple[dict[str, Any], LineLocator]:
    with naming_the_file(file):
        documents = parse_yaml(decode(read_bytes(str(file)))[0])
    settings, tree = documents[0] if len(documents) == 1 else (None, 1)
    lines = LineLocator(str(file), tree)
    if problems := validate(settings, "issuer"):
        raise TankcertError(describe(lines, *problems))
    return dict(settings or {}), lines


def issuer_of(settings: Mapping[str, Any], file: Path, lines: LineLocator | None = None) -> Issuer:
    """Build the issuer from valid settings. Their paths are relative to the folder of `file`."""
    read, lines = dict(settings), lines or LineLocator(str(file), 1)
    for name, reader in (("logo", _logo), ("templates", _templates), ("key", _key)):
        if name not in read:
            continue
        try:
            read[name] = reader(file.parent / read[name])
        except Unreadable as error:
            raise TankcertError(describe(lines, Problem((name,), f'"{read[name]}" {error}'))) from None
    return Issuer(**read)


def _key(path: Path) -> str:
    """Return only the key's path. The caller opens the key when there is something to sign."""
    return str(path)


def _logo(path: Path) -> str:
    content = read_bytes(str(path))
    if path.suffix.lower() not in IMAGE_TYPES or len(content) > LARGEST_LOGO:
        raise Unreadable("must be a PNG, JPEG or SVG file of up to 2 MiB")
    return f"data:{IMAGE_TYPES[path.suffix.lower()]};base64,{base64.b64encode(content).decode()}"


def _templates(folder: Path) -> dict[str, str]:
    files = sorted(folder.glob("*.html")) + sorted(folder.glob("*.css"))
    if not files:
        raise Unreadable("is not a folder with .html or .css files")
    return {file.name: decode(read_bytes(str(file)))[0] for file in files}
