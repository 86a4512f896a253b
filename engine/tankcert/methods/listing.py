"""The list of methods. A new standard is one more line here."""

from collections.abc import Mapping
from importlib import import_module
from typing import Any

from tankcert.common.shipped import EXTRA_METHODS
from tankcert.methods.interface import Method, MethodOption
from tankcert.methods.refill.method import Refill
from tankcert.methods.vent.method import Vent

_LISTED: list[Method[Any]] = [
    Refill(),
    Vent(),
    *(import_module(package).METHOD for package in EXTRA_METHODS),
]

METHODS = {method.kind: method for method in _LISTED}
CHOICES: dict[str, MethodOption] = {choice.name: choice for method in _LISTED for choice in method.choices}
NAMED_KINDS = {named.kind: named for method in _LISTED for named in method.named_kinds}
PAIRED_METHOD, PAIRING = next((method, method.pairing) for method in _LISTED if method.pairing)
"""The method whose assets are judged with each partner alone."""
IDENTITY_LABELS = {key: label for method in _LISTED for key, label in method.identity_labels.items()}


def place_of(identity: Mapping[str, str]) -> str:
    """Return where an asset is, such as its site or its ship. It is empty if the record does not say."""
    return next(filter(None, (identity.get(method.place_key) for method in _LISTED)), "")
