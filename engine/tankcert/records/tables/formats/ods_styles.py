"""The styles of an .ods file, as far as they strike through, hide or scale."""

import re
from collections.abc import Iterator

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable
from tankcert.records.tables.formats.xml_stream import Attributes

_POINTS = {"pt": 1.0, "in": 72.0, "cm": 28.35, "mm": 2.835}
_LEAST_POINTS = 2.0


class Styles:
    def __init__(self) -> None:
        self._styles: dict[str, Attributes] = {}
        self._mapped: dict[str, list[str]] = {}
        self._name = ""

    def start(self, name: str, attributes: Attributes) -> None:
        """Take the next element of the styles. A style's own attributes and its children's are kept together."""
        if name in ("style:style", "style:default-style", "style:page-layout") or name.endswith("-style"):
            self._name = attributes.get("style:name", "")
            self._styles[self._name] = dict(attributes)
        elif name == "style:map":
            self._mapped.setdefault(self._name, []).append(attributes.get("style:apply-style-name", ""))
        elif self._name and name.endswith(("-properties", "number:number")):
            self._styles[self._name] |= attributes

    def _lineage(self, name: str) -> Iterator[Attributes]:
        seen = set()
        while name and name in self._styles and name not in seen:
            seen.add(name)
            if len(seen) > input_limits.NESTING:
                raise Unreadable(f"has styles that are based on one another more than {input_limits.NESTING} deep")
            yield self._styles[name]
            name = self._styles[name].get("style:parent-style-name", "")

    def _get(self, name: str, attribute: str, default: str = "") -> str:
        return next((style[attribute] for style in self._lineage(name) if attribute in style), default)

    def is_struck(self, name: str) -> bool:
        """Return whether a style strikes text through. For a part of a text, LibreOffice gives only the line's type."""
        for style in self._lineage(name):
            if line := {style.get(f"style:text-line-through-{aspect}") for aspect in ("style", "type")} - {None}:
                return "none" not in line
        return False

    def hides(self, element: Attributes) -> bool:
        """Return whether a sheet, a row or a column is hidden, or is too small to be read."""
        name = element.get("table:style-name", "")
        size = re.fullmatch(
            r"([\d.]+)(\w+)", self._get(name, "style:row-height") or self._get(name, "style:column-width")
        )
        return (
            element.get("table:visibility", "visible") != "visible"
            or self._get(name, "table:display") == "false"
            or bool(size and float(size[1]) * _POINTS.get(size[2], 1.0) < _LEAST_POINTS)
        )

    def scales(self, name: str) -> set[float]:
        """Return the divisors of the sections of a cell's number format."""
        number_style = self._get(name, "style:data-style-name")
        sections = (number_style, *self._mapped.get(number_style, ()))
        return {float(self._get(section, "number:display-factor", "1")) or 1.0 for section in sections}
