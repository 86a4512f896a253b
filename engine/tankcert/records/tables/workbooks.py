"""Opens a workbook by what it is, not by what it is called, after checking that it unpacks to a sane size."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from xml.parsers.expat import ExpatError

from tankcert.records import limits
from tankcert.records.entry import Unreadable
from tankcert.records.tables.sheet import Sheet

_OLE = b"\xd0\xcf\x11\xe0"
_RESAVE = "open it in a spreadsheet program and save it as .xlsx"


def read_workbook(file: str, content: bytes) -> Iterator[Sheet]:
    try:
        if content.startswith(_OLE):
            from tankcert.records.tables.xls import read_xls

            yield from read_xls(file, content)
            return
        archive = zipfile.ZipFile(io.BytesIO(content))
        unpacked = sum(member.file_size for member in archive.infolist())
        allowed = min(limits.UNPACKED_BYTES, max(limits.FILE_BYTES, limits.UNPACKED_RATIO * len(content)))
        if unpacked > allowed:
            raise Unreadable(
                f"unpacks to {unpacked // limits.MIB:,} MiB, past the limit of {allowed // limits.MIB:,} MiB"
            )
        if "content.xml" in archive.namelist():
            from tankcert.records.tables.ods import read_ods

            yield from read_ods(file, archive)
        else:
            from tankcert.records.tables.xlsx import read_xlsx

            yield from read_xlsx(file, content, archive)
    except (zipfile.BadZipFile, zlib.error, ExpatError, LookupError, ValueError, EOFError, RuntimeError) as error:
        raise Unreadable(f"is damaged, or is not a workbook ({str(error)[:80]}); {_RESAVE}") from None
