"""The folder that certificates go to. No signed PDF in it is ever lost."""

import hashlib
import json
from collections.abc import Container, Iterable, Iterator
from contextlib import contextmanager, suppress
from datetime import date
from itertools import count
from pathlib import Path
from typing import NamedTuple

from tankcert.certificates.embedded import ATTACHMENT
from tankcert.certificates.inspection import inspect_pdf
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem, write_whole
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import RenderedDocument
from tankcert.register.certificates import Certificate, DamagedCopy, Documents
from tankcert.register.opening import Register
from tankcert.register.waiting import notify


class SignedFile(NamedTuple):
    path: Path
    number: str
    sha256: str


def signed_certificates(files: Iterable[Path], known: Container[str]) -> Iterator[SignedFile]:
    """Yield the unaltered signed certificates among the files, except those whose digests are in `known`."""
    for path in files:
        content = b""
        with suppress(FileNotFoundError, IsADirectoryError):  # another run may clear a findings report at any time
            content = path.read_bytes()
        if b"/ByteRange" not in content or (sha256 := hashlib.sha256(content).hexdigest()) in known:
            continue
        try:
            number = json.loads(inspect_pdf(content, (), ATTACHMENT).attachment or b"")["number"]
        except (ValueError, LookupError, TypeError):
            continue
        yield SignedFile(path, str(number), sha256)


def write_signed(path: Path, content: bytes) -> None:
    """Write a signed PDF. A damaged or altered file at that path is renamed first.

    Raise `TankcertError` if another signed certificate is there.
    """
    if path.is_file():
        if path.read_bytes() == content:
            return
        if other := next(signed_certificates([path], ()), None):
            raise TankcertError(f"{path}: is another signed certificate, {other.number}, and would be overwritten")
        names = (path.with_name(f"{path.name}.differs-{i}") for i in count(1))
        aside = path.replace(next(name for name in names if not name.exists()))
        notify(f"{path} was not the file that was signed; it is kept as {aside.name}")
    write_whole(path, content)


class OutputFolder:
    def __init__(self, path: Path, register: Register, today: date) -> None:
        self._path, self._register, self._today = path, register, today
        self.in_use: dict[Path, str] = {}
        """Each file that could not be replaced or deleted, with its asset."""

    @contextmanager
    def _unless_in_use(self, file: Path, asset: str) -> Iterator[None]:
        """Record a file that is open in another program in `in_use`, instead of stopping the run."""
        try:
            yield
        except PermissionError:
            if not file.is_file():
                raise
            self.in_use[file] = asset

    def _delete(self, file: Path, asset: str) -> None:
        with self._unless_in_use(file, asset):
            file.unlink(missing_ok=True)

    def _pdfs_to_check(self) -> Iterator[Path]:
        """Yield every PDF in the folder, except locked ones that are named like our own reports or certificates."""
        for path in sorted(self._path.glob("*.pdf")):
            try:
                with suppress(FileNotFoundError, IsADirectoryError):
                    path.open("rb").close()
            except PermissionError:
                issued = self._register.certificates.listed(self._today)
                ours = (self._file(file_stem(each.asset), each.number, ".pdf") for each in issued)
                if path.name.endswith("_findings.pdf") or path in ours:
                    continue
            yield path

    def refuse_foreign_certificates(self, issuer: Issuer) -> None:
        """Raise `TankcertError` if the folder has a certificate whose number would be used twice.

        That is a number which the register has given to another certificate, or has not yet drawn.
        """
        certificates = self._register.certificates
        for found in signed_certificates(self._pdfs_to_check(), certificates.digests()):
            certificate, serial = certificates.lookup(found.number, self._today), issuer.serial_of(found.number)
            if certificate.sha256 != found.sha256 if certificate else serial > certificates.last_drawn():
                raise TankcertError(
                    f"{found.path}: is certificate {found.number}, which the register {self._register.path.resolve()} "
                    "does not hold, so a number would be used twice. Nothing was issued. Name the right register with "
                    "--register; or, if this one is an older copy, see: tankcert register restore --help"
                )

    def _file(self, stem: str, number: str, suffix: str) -> Path:
        return self._path / f"{stem}_{file_stem(number.replace('/', '-'))}{suffix}"

    def documents(self, stem: str, certificate: Certificate) -> Documents:
        """Return the register's copy. If that is damaged, first repair it from an intact file in this folder."""
        certificates = self._register.certificates
        try:
            return certificates.documents(certificate.number)
        except DamagedCopy:
            path = self._file(stem, certificate.number, ".pdf")
            if not path.is_file() or hashlib.sha256(content := path.read_bytes()).hexdigest() != certificate.sha256:
                raise
        with self._register.transaction():
            certificates.repair(content)
        notify(f"the register's copy of {certificate.number} was damaged, and has been repaired from {path}")
        return certificates.documents(certificate.number)

    def write_certificate(self, stem: str, certificate: Certificate, documents: Documents) -> list[Path]:
        """Write a certificate's files, delete the asset's outdated ones, and return the paths that are up to date."""
        html, pdf = self._file(stem, certificate.number, ".html"), self._file(stem, certificate.number, ".pdf")
        with self._unless_in_use(html, certificate.asset):
            if documents.html and not (html.is_file() and html.read_bytes() == documents.html):
                write_whole(html, documents.html)
        with self._unless_in_use(pdf, certificate.asset):
            if documents.pdf:
                write_signed(pdf, documents.pdf)
        for suffix in (".html", ".pdf"):
            self._delete(self._path / f"{stem}_findings{suffix}", certificate.asset)
        self._clear_outdated(stem, certificate.asset)
        return [path for path in (html, pdf) if path.is_file() and path not in self.in_use]

    def write_findings(self, stem: str, asset: str, rendered: RenderedDocument) -> list[Path]:
        files = []
        for suffix, content in ((".html", rendered.html), (".pdf", rendered.pdf)):
            with self._unless_in_use(path := self._path / f"{stem}_findings{suffix}", asset):
                files.append(write_whole(path, content))
        self._clear_outdated(stem, asset)
        return files

    def _clear_outdated(self, stem: str, asset: str) -> None:
        """Delete the HTML files of the asset's certificates that are no longer current.

        An HTML file cannot be verified. The PDF stays, because `verify` reports that it has ended.
        """
        for old in self._register.certificates.listed(self._today, asset):
            if old.status != "current":
                self._delete(self._file(stem, old.number, ".html"), asset)
