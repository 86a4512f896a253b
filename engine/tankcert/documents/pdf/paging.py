"""What depends on the page that something falls on: running heads and feet, and the numbers in a list of contents.

The engine has neither `string-set` nor `target-counter`. So a document that needs them is laid out twice: once to
find the pages, and again with a style sheet that states what each page is to say.
"""

import html
import io
import re
from collections.abc import Mapping
from typing import NamedTuple

import pikepdf

from tankcert.documents.pdf.engine import as_pdf, lay_out

_MARKED = re.compile(r'<(?P<tag>\w+) [^<>]*?class="(?:[^"]* )?(?P<role>running|tank|new-page)(?: [^"]*)?"[^<>]*>')
_ANCHOR_STYLE = "position: absolute; width: 1px; height: 1px; margin-top: 2px"
_UNPAINTED = "* { visibility: hidden !important; } a, [id] { visibility: visible !important; }"
"""A style that gives the same layout in a fraction of the time, because almost nothing is drawn."""
_CONTENTS = re.compile(r'<a class="page-of" href="#([\w-]+)"')


class _Mark(NamedTuple):
    """An element whose page must be found.

    The role `running` gives the footer of its page and the following ones. `tank` gives the header of the following
    pages, and `new-page` ends that header.
    """

    id: str
    role: str
    text: str


def paginated_pdf(page: str) -> bytes:
    """Return the PDF of a page, with its running headers and footers and the page numbers in its contents."""
    page, marks = _with_marks(page)
    footers = [mark.text for mark in marks if mark.role == "running"]
    style = _box("", "bottom-left", footers[0]) if footers else ""
    if len(footers) < 2 and not _CONTENTS.search(page) and all(mark.role != "tank" for mark in marks):
        return as_pdf(lay_out(page, style))
    first = lay_out(page, _UNPAINTED)
    numbers = _page_numbers(as_pdf(first))
    style += _margins(marks, numbers, first.get_page_count())
    for target in _CONTENTS.findall(page):
        style += f'a.page-of[href="#{target}"]::after {{ content: "{numbers.get(target, "")}"; }}'
    return as_pdf(lay_out(page, style))


def _with_marks(page: str) -> tuple[str, list[_Mark]]:
    """Return the HTML with an anchor in each element whose page must be found, and those elements."""
    marks: list[_Mark] = []

    def mark(found: re.Match[str]) -> str:
        text = ""
        if found["role"] != "new-page":
            inner = page[found.end() : page.find(f"</{found['tag']}>", found.end())]
            text = " ".join(html.unescape(re.sub(r"<[^>]*>", "", inner)).split())
        name = f"mark-{len(marks)}"
        marks.append(_Mark(name, found["role"], text))
        # The engine notes the page only of what is linked to, and counts a block at a page's top to the page before.
        return f'{found[0]}<a id="{name}" href="#{name}" style="{_ANCHOR_STYLE}"></a>'

    return _MARKED.sub(mark, page), marks


def _page_numbers(pdf: bytes) -> dict[str, int]:
    """Return the page on which each element with an id begins."""
    with pikepdf.open(io.BytesIO(pdf)) as opened:
        numbers = {each.obj.objgen: number for number, each in enumerate(opened.pages, 1)}
        listed = list(opened.Root.Names.Dests.Names) if "/Names" in opened.Root else []
        found: dict[str, int] = {}
        for name, place in zip(listed[::2], listed[1::2], strict=True):
            found[str(name)] = min(numbers[place[0].objgen], found.get(str(name), len(numbers)))
        return found


def _margins(marks: list[_Mark], numbers: Mapping[str, int], count: int) -> str:
    """Return the style sheet that gives each of the `count` pages its header and footer."""
    style, header, footer = "", "", ""
    for number in range(1, count + 1):
        here = [mark for mark in marks if numbers.get(mark.id) == number]
        starts_afresh = any(mark.role != "running" for mark in here)  # the page has a heading of its own
        footer = next((mark.text for mark in here if mark.role == "running"), footer)
        style += _box(f":nth({number})", "top-left", "" if starts_afresh or not header else f"{header}, continued")
        style += _box(f":nth({number})", "bottom-left", footer)
        header = next((mark.text for mark in reversed(here) if mark.role != "running"), header)
    return style


def _box(pages: str, box: str, text: str) -> str:
    escaped = "".join(each if each.isalnum() else f"\\{ord(each):06x}" for each in text)
    return f'@page {pages} {{ @{box} {{ content: "{escaped}" !important; }} }}'
