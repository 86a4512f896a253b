"""The fields that a register's column may give, and the trade's words for them. The words are in words.yaml."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from tankcert.records.entry import FieldPath
from tankcert.records.schemas import Schema, expanded
from tankcert.records.spelling import key_of
from tankcert.records.unit_spellings import find_unit

Words = frozenset[str]


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    title: str
    path: FieldPath
    node: Schema
    measure: str
    """Empty for a field without a unit."""
    headers: dict[str, set[Words]]
    """By how surely they mean it: names, weaker, doubtful and marks."""

    @property
    def is_label(self) -> bool:
        return "x-label" in self.node or self.name == "remarks"

    @property
    def is_date(self) -> bool:
        return self.node.get("format") == "date"

    @property
    def units(self) -> dict[str, list[float]]:
        return dict(stored()["measures"].get(self.measure, {}))

    def unit(self, typed: str) -> str | None:
        """The standard spelling of a unit that suits the field."""
        if self.measure == "size" and typed.lower() in ("dn", "nb", "nps"):
            return typed.upper()
        return find_unit(typed, self.node["x-quantity"]) if self.measure and typed else None


@cache
def stored() -> dict[str, Any]:
    loaded: dict[str, Any] = yaml.safe_load(Path(__file__).with_name("words.yaml").read_bytes())
    return loaded


KIND: str = stored()["kind"]
PLATE: list[str] = stored()["plate"]
PUMPS = "pumps"


def _split(text: str) -> list[str]:
    return [word.strip() for word in text.split(",") if word.strip()]


@cache
def words(name: str) -> Words:
    return frozenset(_split(stored()[name]))


def simple(text: str) -> str:
    """In lower case, without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", text[:300].casefold().replace("ø", " dia "))
    return " ".join(re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c))))


@lru_cache(maxsize=4096)
def header_words(text: str) -> Words:
    return frozenset(spelled_words(text))


def spelled_words(text: str) -> tuple[str, ...]:
    """Return the words of a text in order, each in the spelling that words.yaml uses."""
    text = re.sub(r"(?i)#|\bn[°º]", " no ", re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text).replace("'s", ""))
    kept = [word for word in simple(text).split() if word not in words("small_words")]
    line = f" {' '.join(kept)} "
    for word, others in [*stored()["spellings"].items(), ("disk", stored()["disk_names"])]:
        for other in _split(others):
            line = line.replace(f" {other} ", f" {word} ")
    return tuple(line.split())


@cache
def fields() -> dict[str, Field]:
    found = {}
    for name, about in stored()["fields"].items():
        node = expanded(KIND)
        path: list[str | int] = []
        steps = about["at"].split(".")
        for step in steps:
            node = node["properties"][step]
            path.append(step)
            if "items" in node and step != steps[-1]:  # a register gives a whole line as one run of pipe
                node = node["items"]
                path.append(0)
        headers = {
            tier: {header_words(text) for text in _split(about.get(tier, ""))}
            for tier in ("names", "weaker", "doubtful", "marks")
        }
        title = about.get("title") or node["title"]
        found[name] = Field(name, title, tuple(path), node, about.get("measure", ""), headers)
    return found


@lru_cache(maxsize=1024)
def choice(field: str, text: str) -> str | None:
    """The product or orientation that a cell names. "Nitrogen (LIN)" names one, and "LIN/LOX" does not."""
    node = fields()[field].node
    known = {key_of(each): each for each in node["enum"]} | node.get("x-aliases", {})
    for value, others in stored()["values"].get(field.removeprefix("design_"), {}).items():
        known |= dict.fromkeys(map(key_of, _split(others)), value)
    if "?" in text:
        return None
    parts = [word for word in simple(text).split() if word not in words("grades") | words("small_words")]
    meanings = {known.get("_".join(parts))} - {None} or {known.get(part) for part in parts}
    only = meanings.pop() if len(meanings) == 1 else None
    return only if only in node["enum"] else None
