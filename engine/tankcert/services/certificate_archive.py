"""Writes many certificates as one zip file with an index. The file name of one that is not valid says so."""

import zipfile
from collections.abc import Iterable, Sequence
from datetime import date
from typing import IO

from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import csv_bytes, file_stem
from tankcert.register.certificates import Certificate, DamagedCopy
from tankcert.register.opening import Register
from tankcert.services.certificate_status import displayed_status
from tankcert.services.settings import Settings

INDEX = "index.csv"
_TITLES = (
    "File",
    "Number",
    "Asset",
    "Standing",
    "Standing as of",
    "Issued",
    "Valid until",
    "Issuer",
    "SHA-256",
    "Note",
)


def matching(register: Register, words: str) -> list[Certificate]:
    """Return the certificates whose number or asset contains these words, the latest first."""
    listed = reversed(register.certificates.listed(date.today()))
    return [each for each in listed if words.strip().casefold() in f"{each.number} {each.asset}".casefold()]


def latest_of(register: Register, assets: Iterable[str]) -> list[Certificate]:
    """Return the latest certificate of each of these assets that has one."""
    latest = {each.asset: each for each in register.certificates.listed(date.today())}
    return [latest[asset] for asset in assets if asset in latest]


def issued_by(settings: Settings, register: Register, task: int) -> list[Certificate]:
    """Return the certificates that a finished task issued, with their status as of today."""
    with settings.open_accounts_database() as accounts_db:
        found = accounts_db.tasks.numbered(task)
    numbers = found.result.get("issued", {}).values() if found else ()
    return list(filter(None, (register.certificates.lookup(number, date.today()) for number in numbers)))


def write_archive(register: Register, certificates: Sequence[Certificate], file: IO[bytes]) -> list[tuple[str, str]]:
    """Write the signed PDFs and their index. Return the number and the note of each that is marked or left out."""
    if not certificates:
        raise TankcertError("there is no certificate to download")
    today, rows, noted = date.today(), [], []
    taken: set[str] = set()
    with zipfile.ZipFile(file, "w") as archive:  # a PDF is compressed already
        for each in {each.number: each for each in certificates}.values():
            word = displayed_status(register, each)
            word = "not yet in date" if word == "current" and each.is_postdated(today) else word
            is_valid, name = word == "current", ""
            notes = [] if is_valid else [f"NOT VALID: {word} {each.reason}".rstrip(". ") + "."]
            pdf, lack = _pdf_of(register, each)
            if pdf:
                mark = "" if is_valid else f"NOT-VALID-{word.replace(' ', '-')}_"
                name = f"{mark}{file_stem(f'{file_stem(each.asset)[:40]}_{file_stem(each.number)}', taken)}.pdf"
                archive.writestr(name, pdf)
            if note := " ".join([*notes, lack]).strip():
                noted.append((each.number, note))
            rows.append(
                (name, each.number, each.asset, word, today, each.issued, each.expires, each.issuer, each.sha256, note)
            )
        archive.writestr(INDEX, csv_bytes([_TITLES, *rows]), zipfile.ZIP_DEFLATED)
    return noted


def _pdf_of(register: Register, certificate: Certificate) -> tuple[bytes | None, str]:
    """Return the signed PDF, or why there is none."""
    try:
        pdf = register.certificates.documents(certificate.number).pdf
    except DamagedCopy:
        return None, "Left out: the register's copy is damaged."
    return pdf, "" if pdf else "Left out: it was issued without a PDF."
