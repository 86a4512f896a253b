"""The fields that a list's column may give, and the trade's words for them.

The fields and the English words are in words.yaml. The files in languages/ are read when a word is first looked up.
"""

import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

import yaml

from tankcert.records.entry import FieldPath
from tankcert.records.importing.text import CJK, Phrase, Phrases, split_words, without_accents
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.unit_spellings import find_unit

Words = frozenset[str]
ENGLISH = "english"
TIERS = ("names", "weaker", "lower", "doubtful")
"""How surely a heading means a field, the surest first. The top of words.yaml explains them."""
_PURITY = re.compile(
    r"(?i)(?<![\da-z.,])(?:[2-7][.,]\d|n[3-7][.,]?\d|n2[.,]?[1-9]|[3-7]n\d?|99(?:[.,]\d+)? ?%)(?![\da-z%])"
)
"""A grade such as 5.0, N50, 5N or 99.999 %. N20 is left out, since it is a usual typing error for N2O."""
_INITIALS = re.compile(r"\b(?:[A-Za-z]\.){2,}[A-Za-z]\b")
"""A short form with full stops, such as P.M.T.A."""
_SHORTEST_PART = 3
_LONGEST_COMPOUND = 40


@dataclass(frozen=True, slots=True)
class ImportField:
    """A field that a column of an owner's list may give."""

    name: str
    title: str
    path: FieldPath
    node: Schema
    measure: str
    """The kind of quantity, such as "pressure". It is empty for a field without a unit."""
    headers: dict[str, set[Words]]
    """The headings that name the field, under each of `TIERS`. Those under "marks" name it even among other words."""

    @property
    def is_label(self) -> bool:
        return "x-label" in self.node or self.name == "remarks"

    @property
    def is_date(self) -> bool:
        return self.node.get("format") == "date"

    @property
    def units(self) -> dict[str, list[float]]:
        """The units that the field takes, each with the range of figures that is usual in it."""
        return dict(words_file()["measures"].get(self.measure, {}))

    def unit(self, typed: str) -> str | None:
        """Return the standard spelling of a unit, or None if it does not suit the field."""
        if self.measure == "size" and typed.lower() in ("dn", "nb", "nps"):
            return typed.upper()
        return _unit_of(typed, self.node["x-quantity"]) if self.measure and typed else None


@lru_cache(maxsize=16384)
def _unit_of(typed: str, quantity: str) -> str | None:
    return find_unit(with_unit_symbols(typed), quantity)


def _load(file: Path) -> dict[str, Any]:
    loaded: dict[str, Any] = yaml.load(file.read_bytes(), getattr(yaml, "CSafeLoader", yaml.SafeLoader))
    return loaded


@cache
def words_file() -> dict[str, Any]:
    """Return the content of words.yaml."""
    return _load(Path(__file__).with_name("words.yaml"))


@cache
def languages() -> dict[str, dict[str, Any]]:
    """Return the words of each language by its name, English first."""
    files = sorted(Path(__file__).with_name("languages").glob("*.yaml"))
    return {ENGLISH: words_file()} | {file.stem: _load(file) for file in files}


KIND: str = words_file()["kind"]
PLATE: list[str] = words_file()["plate"]
PUMPS = "pumps"


def entries(text: str) -> list[str]:
    """Return the entries of a list as the files of words write it."""
    return [word.strip() for word in text.split(",") if word.strip()]


@cache
def words(name: str) -> Words:
    """Return the entries of one list in all languages, each as `simplify` writes it."""
    found = frozenset(simplify(entry) for each in languages().values() for entry in entries(each.get(name, "")))
    return found - words("yes") if name == "no" else found  # two_meanings.py deals with a word that is both


def simplify(text: str) -> str:
    """Return a text in lower case, without accents or punctuation."""
    return without_accents(" ".join(re.findall(r"[^\W_]+", without_accents(text[:300]))))


def plain_words(text: str) -> Phrase:
    """Return the words of a text in its own language, without articles and the like."""
    text = re.sub(r"(?i)#|№|\bn\.?[°º]", " no ", re.sub(r"(?i)\bl['’]|'s\b", " ", text))
    return tuple(word for word in split_words(simplify(text)) if word not in words("small_words"))


def spellings_of(text: str) -> set[Phrase]:
    """Return each entry of a list as words, also with ae, oe and ue in place of the umlauts."""
    without_umlauts = text.replace("ä", "ae").replace("ö", "oe").replace("ü", "ue")
    return set(map(plain_words, {*entries(text), *entries(without_umlauts)}))


@lru_cache(maxsize=4096)
def header_words(text: str) -> Words:
    return frozenset(spelled_words(text))


def spelled_words(text: str) -> tuple[str, ...]:
    """Return the words of a text in order, in English as far as they are known, as words.yaml spells them."""
    glossary = _glossary()
    text = _INITIALS.sub(lambda found: f"{found[0].replace('.', '')} ", text)
    typed = plain_words(re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", text))
    parts = [part for word in typed for part in _compound_parts(word) or (word,)]
    english = " ".join(glossary.meanings.get(phrase, phrase[0]) for phrase in glossary.split(parts))
    line = f" {' '.join(english.split())} "
    for other, word in _other_spellings():
        line = line.replace(other, word)
    return tuple(line.split())


@cache
def _other_spellings() -> list[tuple[str, str]]:
    listed = [*words_file()["spellings"].items(), ("disk", words_file()["disk_names"])]
    return [(f" {other} ", f" {word} ") for word, others in listed for other in entries(others)]


@cache
def _glossary() -> Phrases[str]:
    listed = [entry for each in languages().values() for entry in each.get("glossary", {}).items()]
    return Phrases({phrase: english for english, others in listed for phrase in spellings_of(others)})


@cache
def _joinable_words() -> Words:
    listed = [
        others for each in languages().values() if each.get("joins_words") for others in each["glossary"].values()
    ]
    return frozenset(phrase[0] for others in listed for phrase in spellings_of(others) if len(phrase) == 1) | {"nr"}


@lru_cache(maxsize=4096)
def _compound_parts(word: str) -> Phrase:
    """Return the known words of which a German or Dutch compound consists, or nothing if a part is not known."""
    if word in _joinable_words():
        return (word,)
    for end in range(len(word) - 2, _SHORTEST_PART - 1, -1) if len(word) <= _LONGEST_COMPOUND else ():
        if word[:end] in _joinable_words():
            for link in ("", "s", "n"):  # as in Betrieb-s-druck and Serie-n-nummer
                if word.startswith(link, end) and (rest := _compound_parts(word[end + len(link) :])):
                    return word[:end], *rest
    return ()


@cache
def _unit_words() -> tuple[re.Pattern[str], dict[str, str]]:
    listed = [entry for each in languages().values() for entry in each.get("units", {}).items()]
    symbols = {
        word: unit for unit, others in listed for typed in entries(others) for word in (typed, without_accents(typed))
    }
    either = "|".join(map(re.escape, sorted(symbols, key=len, reverse=True)))
    return re.compile(rf"(?i)(?<![^\W\d_{CJK}])(?:{either})(?![^\W_{CJK}])"), symbols


@lru_cache(maxsize=1024)
def with_unit_symbols(text: str) -> str:
    """Return a text with the symbol in place of each unit that another language names, as MPa for 兆帕."""
    pattern, symbols = _unit_words()
    return pattern.sub(lambda found: f" {symbols.get(found[0].lower(), found[0])} ", text).strip()


@cache
def fields() -> dict[str, ImportField]:
    """Return the fields that a column may give, by name."""
    found = {}
    for name, about in words_file()["fields"].items():
        node = expanded_schema(KIND)
        path: list[str | int] = []
        steps = about["at"].split(".")
        for step in steps:
            node = node["properties"][step]
            path.append(step)
            if "items" in node and step != steps[-1]:  # a list gives a whole line as one run of pipe
                node = node["items"]
                path.append(0)
        in_each_language = [each.get("fields", {}).get(name, {}) for each in languages().values()]
        headers = {
            tier: {header_words(text) for each in in_each_language for text in entries(each.get(tier, ""))}
            for tier in (*TIERS, "marks")
        }
        title = about.get("title") or node["title"]
        found[name] = ImportField(name, title, tuple(path), node, about.get("measure", ""), headers)
    return found


@cache
def value_words(field: str) -> Phrases[dict[str, str]]:
    """Return each name of a product or orientation, with what it means in each language. A grade means ""."""
    node = fields()[field].node
    own = {each: each for each in node["enum"]} | node.get("x-aliases", {})
    found = {plain_words(word): {ENGLISH: value} for word, value in own.items()}
    for language, each in languages().items():
        listed = each.get("values", {}).get(field.removeprefix("design_"), {}) | {"": each["grades"]}
        for value, others in listed.items():
            for phrase in spellings_of(others):
                found.setdefault(phrase, {})[language] = value
    return Phrases(found | {plain_words(word): {} for word in words_file()["two_meanings"]["always"]})


def value_phrases(field: str, text: str) -> list[Phrase]:
    """Return the names and the other words in a cell, without the figures of a grade."""
    return list(value_words(field).split(plain_words(_PURITY.sub(" ", without_accents(text[:300])))))


@lru_cache(maxsize=1024)
def choice(field: str, text: str) -> str | None:
    """Return the product or orientation that a cell names. "Nitrogen (LIN)" names one, and "LIN/LOX" does not.

    A word is taken in its English meaning if it has one. See two_meanings.py for lists in other languages.
    """
    known = value_words(field).meanings
    named = {next(iter(known.get(phrase, {}).values()), None) for phrase in value_phrases(field, text)} - {""}
    only = named.pop() if len(named) == 1 and "?" not in text else None
    return only if only in fields()[field].node["enum"] else None
