"""Streams one XML part of a workbook, so that its size costs time but no memory."""

import zipfile
from collections.abc import Callable
from xml.parsers import expat

from tankcert.records.entry import Unreadable

Attributes = dict[str, str]


def new_parser() -> expat.XMLParserType:
    """Return a parser that refuses a document type. Its handlers may be changed while it runs."""

    def refuse_doctype(*_: object) -> None:
        raise Unreadable("holds an XML document type, which no spreadsheet program writes")

    parser = expat.ParserCreate()
    parser.buffer_text = True
    parser.StartDoctypeDeclHandler = refuse_doctype
    return parser


def parse(archive: zipfile.ZipFile, part: str, parser: expat.XMLParserType) -> None:
    with archive.open(part) as stream:
        while chunk := stream.read(1 << 20):
            parser.Parse(chunk, False)
    parser.Parse(b"", True)


def scan(
    archive: zipfile.ZipFile,
    part: str,
    start: Callable[[str, Attributes], None],
    end: Callable[[str], None] | None = None,
    text: Callable[[str], None] | None = None,
) -> None:
    parser = new_parser()
    parser.StartElementHandler, parser.EndElementHandler, parser.CharacterDataHandler = start, end, text
    parse(archive, part, parser)


def mentions(archive: zipfile.ZipFile, part: str, word: bytes) -> bool:
    """Return whether a part contains a word. This is far quicker than parsing it."""
    tail = b""
    with archive.open(part) as stream:
        while chunk := stream.read(1 << 20):
            if word in tail + chunk:
                return True
            tail = chunk[-len(word) :]
    return False


def elements(archive: zipfile.ZipFile, part: str) -> list[tuple[str, Attributes]]:
    """Return the start tags of a small part, without their prefixes."""
    found: list[tuple[str, Attributes]] = []

    def start(name: str, attributes: Attributes) -> None:
        if len(found) > 1_000_000:
            raise Unreadable(f"has more entries in {part} than any workbook needs")
        found.append((name.rpartition(":")[2], {key.rpartition(":")[2]: value for key, value in attributes.items()}))

    scan(archive, part, start)
    return found
