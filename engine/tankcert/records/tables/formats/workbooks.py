"""Opens a workbook by its content, whatever its suffix, after checking that it unpacks to a safe size."""

import io
import struct
import zipfile
import zlib
from collections.abc import Iterator
from xml.parsers.expat import ExpatError

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.tables.formats.excel_package import Package
from tankcert.records.tables.formats.ods import read_ods
from tankcert.records.tables.formats.xls import read_xls
from tankcert.records.tables.formats.xlsb import read_xlsb
from tankcert.records.tables.formats.xlsx import read_xlsx
from tankcert.records.tables.sheet import HAS_PASSWORD, Sheet

_OLE = b"\xd0\xcf\x11\xe0"
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, ExpatError, LookupError, ValueError, EOFError, RuntimeError)
_RESAVE = "open it in a spreadsheet program and save it as .xlsx"


def read_workbook(file: str, content: bytes) -> Iterator[Sheet]:
    try:
        if content.startswith(_OLE):
            yield from read_xls(file, content)
            return
        archive = zipfile.ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in archive.infolist())
        allowed = min(
            input_limits.UNPACKED_BYTES, max(input_limits.FILE_BYTES, input_limits.UNPACKED_RATIO * len(content))
        )
        if unpacked > allowed:
            raise Unreadable(
                f"unpacks to {unpacked // input_limits.MIB:,} MiB, "
                f"past the limit of {allowed // input_limits.MIB:,} MiB"
            )
        if any(member.flag_bits & 1 for member in archive.infolist()):
            raise Unreadable(HAS_PASSWORD)
        if {"content.xml", "encrypted-package"} & set(archive.namelist()):
            yield from read_ods(file, archive)
        elif (package := Package(archive)).workbook.lower().endswith(".bin"):
            yield from read_xlsb(file, content, package)
        else:
            yield from read_xlsx(file, content, package)
    except _DAMAGE as error:
        raise Unreadable(f"is damaged, or is not a workbook ({str(error)[:80]}); {_RESAVE}") from None
