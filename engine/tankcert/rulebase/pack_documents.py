"""Rule packs as parsed text that fits the schema, and the facts that they add."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple, NoReturn

from tankcert.common.errors import TankcertError
from tankcert.records.entry import Data, FieldPath, LineLocator, Problem, Unreadable, describe, quoted
from tankcert.records.schemas import ASSET_KINDS, validate
from tankcert.records.yaml_text import parse_yaml
from tankcert.rulebase.facts import (
    ANY_KIND,
    IN_SCOPE,
    Fact,
    number_fact,
    scopes,
)


class PackText(NamedTuple):
    """A pack's file, in a form that can be sent to another machine or embedded in a certificate."""

    file: str
    text: str
    shipped: bool = False


@dataclass(frozen=True)
class PackDocument:
    """One parsed pack that fits the schema, with the line numbers for error messages."""

    data: Data
    lines: LineLocator
    shipped: bool

    def refuse(self, path: FieldPath, message: str) -> NoReturn:
        """Raise `TankcertError` with the file and line of the value at `path`."""
        raise TankcertError(describe(self.lines, Problem(path, message)))


class AddedFact(NamedTuple):
    """A fact that a pack adds."""

    fact: Fact
    scope: str
    owner: str
    """The id of the pack that adds it."""
    open: bool = False
    """Whether other packs' rules may conclude it too."""


def read_documents(texts: Sequence[PackText]) -> list[PackDocument]:
    """Parse and validate the packs. A pack for any kind of asset is returned once for each kind."""
    documents = [document for text in texts for document in _parse(text)]
    _refuse_repeated_ids(documents)
    return [each for document in documents for each in _for_each_kind(document)]


def _refuse_repeated_ids(documents: Sequence[PackDocument]) -> None:
    seen: dict[tuple[str, str], str] = {}
    for document in documents:
        named: list[tuple[str, FieldPath, str]] = [("pack", ("id",), document.data["id"])]
        for i, rule in enumerate(document.data.get("rules", ())):
            named.append(("rule", ("rules", i, "id"), rule["id"]))
        for what, path, name in named:
            if (what, name) in seen:
                document.refuse(path, f"{quoted(name)} is already used at {seen[what, name]}")
            seen[what, name] = document.lines.place(path)


def _for_each_kind(document: PackDocument) -> list[PackDocument]:
    if document.data["applies_to"] != ANY_KIND:
        return [document]
    return [replace(document, data=document.data | {"applies_to": kind}) for kind in ASSET_KINDS]


def _parse(text: PackText) -> Iterator[PackDocument]:
    try:
        documents = parse_yaml(text.text, every_number=True)
    except Unreadable as error:
        raise TankcertError(f"{', '.join(filter(None, (text.file, error.place)))}: {error}") from None
    if not documents:
        raise TankcertError(f"{text.file}: holds no rule pack")
    for data, tree in documents:
        lines = LineLocator(text.file, tree)
        if problems := validate(data, "rule-pack"):
            raise TankcertError(describe(lines, *problems))
        yield PackDocument(data, lines, text.shipped)


def declare_facts(document: PackDocument, added: dict[str, AddedFact]) -> None:
    """Add the pack's quantities and conclusions to `added`, the facts that packs add for its kind of asset."""
    _check_scopes(document)
    known = scopes(document.data["applies_to"]).values()
    for path, entry in [*_quantities(document), *_conclusions(document)]:
        name = entry.fact.name
        # The engine acts on in_scope itself, so no user's pack may decide it, for any kind of asset.
        reserved = name == IN_SCOPE and not document.shipped
        if reserved or name in added or any(name in scope.facts for scope in known):
            document.refuse(path, f"{quoted(name)} is already the name of a fact")
        added[name] = entry


def _check_scopes(document: PackDocument) -> None:
    known = scopes(document.data["applies_to"])
    for block in ("quantities", "rules"):
        for i, entry in enumerate(document.data.get(block, ())):
            scope = entry["for_each"]
            if scope not in known:
                document.refuse((block, i, "for_each"), f"{quoted(scope)} is not one of: {', '.join(known)}")


def _quantities(document: PackDocument) -> Iterator[tuple[FieldPath, AddedFact]]:
    for i, quantity in enumerate(document.data.get("quantities", ())):
        fact = number_fact(quantity["name"], quantity["description"])
        yield ("quantities", i, "name"), AddedFact(fact, quantity["for_each"], document.data["id"])


def _conclusions(document: PackDocument) -> Iterator[tuple[FieldPath, AddedFact]]:
    data = document.data
    for name, declared in data.get("conclusions", {}).items():
        concluding = [rule for rule in data.get("rules", ()) if rule.get("concludes") == name]
        if not concluding:
            document.refuse(("conclusions", name), "is concluded by no rule of this pack")
        fact = Fact(name, "flag", declared["description"])
        yield ("conclusions", name), AddedFact(fact, concluding[0]["for_each"], data["id"], declared.get("open", False))
