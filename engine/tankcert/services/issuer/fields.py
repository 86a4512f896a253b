"""The issuer's settings that may be changed in the browser, drawn from the issuer's schema."""

import re
from collections.abc import Mapping
from typing import Any, NamedTuple

from tankcert.documents.issuer import Issuer
from tankcert.records.schemas import schema

_TEXTS = ("name", "address", "signatory", "place", "numbering", "verify_url")
"""The text settings that can be edited. Any other may be a path, or an address that the server would contact."""
_TITLES = {
    "validity_months": "Validity in months",
    "verify_url": "Address of the verification page",
    "require_sources": "Require a source for each deciding figure",
    "require_all_assessed": "Require that every requirement is assessed",
}


class IssuerField(NamedTuple):
    name: str
    title: str
    help: str
    type: str
    """`string`, `integer` or `boolean`."""
    choices: tuple[str, ...]

    @property
    def default(self) -> Any:
        return None if self.name == "name" else getattr(Issuer(), self.name, None)

    def value_of(self, typed: str) -> Any:
        """Return what was typed as the file holds it, or None for a setting that is left out."""
        text = " ".join(typed.split())
        if self.type == "boolean":
            return bool(text)
        if self.type == "integer" and re.fullmatch(r"-?[0-9]{1,9}", text):
            return int(text)
        return text or None


def editable() -> list[IssuerField]:
    return [
        IssuerField(
            name,
            node.get("title") or _TITLES.get(name) or name.replace("_", " ").capitalize(),
            node["description"].replace("If true", "If ticked"),
            node.get("type", "string"),
            tuple(node.get("enum", ())),
        )
        for name, node in schema("issuer")["properties"].items()
        if name in _TEXTS or "enum" in node or node.get("type") in ("boolean", "integer")
    ]


def values_in_force(written: Mapping[str, Any]) -> dict[str, Any]:
    """Return each editable setting as the file gives it, or else its default."""
    return {each.name: written.get(each.name, each.default) for each in editable()}
