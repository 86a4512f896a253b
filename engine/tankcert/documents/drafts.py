"""Makes a document, and refuses it unless a reader can see all that it must show."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import islice
from typing import Protocol
from urllib.parse import unquote

from tankcert.common.errors import TankcertError
from tankcert.documents import html_text, pdf
from tankcert.documents.required_contents import Wording
from tankcert.documents.template_faults import FaultyTemplate, line_at, suspect_lines
from tankcert.documents.visible_text import RequiredContent, join_with_or, missing_contents

Templates = Mapping[str, str]
"""The text of each of the issuer's own templates, by its file name."""
_MOST_SUSPECTS = 20


class FillIn(Protocol):
    """A function that renders a document's HTML, given the issuer's templates and any changes to its context."""

    def __call__(self, templates: Templates, /, **changes: object) -> str: ...


@dataclass(frozen=True)
class DocumentDraft:
    """A document that is yet to be made and checked."""

    noun: str
    fill_in: FillIn
    required: Callable[[Wording], Iterable[RequiredContent]]
    """What it must show, even without its `parts`."""
    parts: Mapping[str, Sequence[RequiredContent]] = field(default_factory=dict)
    """What it must also show if it includes the template of this name."""
    whole: Sequence[RequiredContent] = ()
    """What it must show somewhere, whether in its `parts` or outside them."""

    def checked(
        self,
        templates: Templates,
        attachments: Mapping[str, bytes],
        *,
        for_html: Mapping[str, object] | None = None,
        trust_shipped: bool = False,
    ) -> tuple[str, bytes]:
        """Return the HTML and the PDF, or raise `TankcertError` if they would not show all that is required.

        `for_html` changes the context of the HTML copy.

        With `trust_shipped`, a document is not read back if the issuer has no templates.
        """
        html = self.checked_html(templates, for_html)
        pdf_bytes = pdf.to_pdf(self.fill_in(templates) if for_html else html, attachments)
        if templates:
            self._refuse_if_lacking(
                templates, lambda tried: self._missing_contents(tried, {}, pdf_bytes if tried is templates else None)
            )
        elif not trust_shipped and (lacking := missing_contents(pdf_bytes, self.required(lambda **_: []))):
            raise TankcertError(f"the {self.noun} would not show {join_with_or(lacking)}")
        return html, pdf_bytes

    def checked_html(self, templates: Templates, changes: Mapping[str, object] | None = None) -> str:
        """Return the HTML alone, checked as a screen shows it."""
        html = self.fill_in(templates, **changes or {})
        if templates:
            self._refuse_if_lacking(
                templates, lambda tried: self._missing_contents(tried, changes or {}, on_screen=True)
            )
        return html

    def _missing_contents(
        self,
        templates: Templates,
        changes: Mapping[str, object],
        pdf_bytes: bytes | None = None,
        *,
        on_screen: bool = False,
    ) -> list[str]:
        """Return the names of the required contents that cannot be seen with these templates.

        `made` is their PDF, if there is one already.
        """
        marks = {name: f'<span data-part="{name}"></span>' for name in self.parts}
        without_parts = {**templates, **marks}
        front = self.fill_in(without_parts, **changes)

        def wording(**more: object) -> list[str]:
            """Return the pieces of text that the document loses by these further changes to its context."""
            other = self.fill_in(without_parts, **{**changes, **more})
            return list(Counter(html_text.pieces_of_text(front)) - Counter(html_text.pieces_of_text(other)))

        required = list(self.required(wording))
        included = [each for name, mark in marks.items() if mark in front for each in self.parts[name]]
        # The annex repeats the asset and the results, and must not make up for a first page that lacks them.
        lacking = missing_contents(_preview(front, templates, on_screen=on_screen), required) if included else []
        pdf_bytes = pdf_bytes if included else None  # a preview also finds the pictures that do not load
        pdf_bytes = pdf_bytes or _preview(self.fill_in(templates, **changes), templates, on_screen=on_screen)
        return list(dict.fromkeys(lacking + missing_contents(pdf_bytes, [*required, *included, *self.whole])))

    def _refuse_if_lacking(self, templates: Templates, lacking_with: Callable[[Templates], list[str]]) -> None:
        """Raise `FaultyTemplate` if the templates hide any required content.

        The cause is found by trial: first the file without which less is lacking, and then the place in it.
        """
        lacking = lacking_with(templates)
        if not lacking:
            return

        def is_better(tried: Templates) -> bool:
            try:
                return set(lacking_with(tried)) < set(lacking)
            except FaultyTemplate:
                return False

        effect = f"the {self.noun} would not show {join_with_or(lacking)}"
        for name, source in templates.items():
            if not is_better({other: text for other, text in templates.items() if other != name}):
                continue
            for suspect in islice(suspect_lines(name, source), _MOST_SUSPECTS):
                if is_better({**templates, name: suspect.source_without_it}):
                    raise FaultyTemplate.at(name, suspect.line, f"{suspect.description}, so {effect}")
            raise FaultyTemplate.at(name, 1, f"with this file, {effect}. Compare it with the shipped {name}")
        raise FaultyTemplate(f"with the issuer's templates {', '.join(templates)}, {effect}")


def _preview(html: str, templates: Templates, *, on_screen: bool) -> bytes:
    """Lay the page out, and refuse it if a picture, a style sheet or a font cannot be loaded."""
    from tankcert.documents.pdf.engine import is_picture, preview  # slow to load

    for address in html_text.picture_addresses(html):
        if not address:
            cause = "a picture has no address. If it is the logo, name a logo in the issuer's settings"
            raise _fault_at(templates, ['src=""', "issuer.logo", "<img"], cause)
        if address.startswith("data:") and not is_picture(address):
            raise _fault_at(templates, [address[:200], "issuer.logo"], "a picture is damaged, and cannot be shown")
    laid_out, outside = preview(html, on_screen=on_screen)
    for address in map(unquote, outside):
        cause = f'"{address}" cannot be loaded. Give a picture as a data: address, and a style sheet with include'
        raise _fault_at(templates, [address, address.rpartition("/")[2]], cause)
    return laid_out


def _fault_at(templates: Templates, clues: Sequence[str], cause: str) -> FaultyTemplate:
    """Return a fault on the line that holds the first of the `clues` to be found."""
    for clue in filter(None, clues):
        for name, source in templates.items():
            if clue in source:
                return FaultyTemplate.at(name, line_at(source, source.index(clue)), cause)
    return FaultyTemplate(f"with the issuer's templates {', '.join(templates)}, {cause}")
