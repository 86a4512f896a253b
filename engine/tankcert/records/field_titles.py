"""Gives each field the title that people know, such as "Relief line, segment 2, Length"."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence

from tankcert.common import display
from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import Entry
from tankcert.records.file_discovery import READABLE
from tankcert.records.kinds import RECORD_KINDS
from tankcert.records.paths import EVERY_ROW, Field, FieldPattern

_NAME = r"[a-z]\w*(?:\[[^\]]+\])?"
_TYPED = re.compile(rf'(?<![\w"/\\.=-]){_NAME}(?:\.{_NAME})*(?![\w"/\\-])')
_AFTER_A_PLACE = re.compile(r"\d: \Z")


def title_of(kind: str, typed: str, terms: Terms | None = None) -> str:
    """Return the title of a field that is named as `--set` takes it, after the rows that hold it."""
    pattern = FieldPattern.parse(typed)
    if pattern is None:
        return typed
    return display.capitalised(", ".join(_parts(kind, pattern, terms or {})))


def _parts(kind: str, pattern: FieldPattern, terms: Terms) -> Iterator[str]:
    """Yield the parts of a title. A field's own title says which group it is in, but not which row."""
    fields = [Field(kind, pattern.names[: depth + 1]) for depth in range(len(pattern.steps))]
    last_list = max((depth for depth, field in enumerate(fields) if "items" in field.schema), default=-1)
    for depth, (name, label) in enumerate(pattern.steps):
        words = name.replace("_", " ")
        if label not in (None, EVERY_ROW):
            noun = words.removesuffix("s") if words.endswith("s") else f"{words}, row"
            yield display.named(in_terms(noun, terms), str(label).replace(">", " to "))
        elif depth == len(fields) - 1:
            yield in_terms(fields[depth].title, terms) if depth != last_list or not depth else in_terms(words, terms)
        elif depth <= last_list:
            yield in_terms(words, terms)


def label_title(kind: str, label: str, terms: Terms | None = None) -> str:
    """Return the title of a finding's field, which may start with another record: "pump P1, supply_pressure"."""
    other = next((each for each in RECORD_KINDS if label.startswith(f"{each} ")), None)
    if other is None:
        return title_of(kind, label, terms)
    name, comma, typed = label.removeprefix(f"{other} ").rpartition(", ")
    if not comma or not _is_field(other, typed):
        name, typed = label.removeprefix(f"{other} "), ""
    record = f"{in_terms(other, terms or {})} {name}"
    return f"{record}, {title_of(other, typed, terms)}" if typed else record


def subject_title(kind: str, subject: Mapping[str, str], terms: Terms) -> str:
    """Return the title of a finding's subject. The subject of a doubt, or of an unknown value, is a field."""
    return ", ".join(
        label_title(kind, name, terms) if noun == "field" else display.named(terms.get(noun, noun), name)
        for noun, name in subject.items()
    )


def _is_field(kind: str, typed: str) -> bool:
    pattern = FieldPattern.parse(typed)
    return pattern is not None and bool(Field(kind, pattern.names).schema)


def error_in_words(error: str, kind: str) -> str:
    """Return an error of a record of this kind, or of one that it names, with titles in place of the fields' paths."""
    return with_titles(error, sorted(RECORD_KINDS, key=lambda other: other != kind))


def errors_of_entries(entries: Iterable[Entry]) -> list[str]:
    """Return the errors of all these records, with titles in place of the fields' paths."""
    return [error_in_words(error, entry.kind) for entry in entries for error in entry.errors]


def with_titles(text: str, kinds: Sequence[str] = RECORD_KINDS, terms: Terms | None = None) -> str:
    """Put titles in place of the fields' paths in a stored sentence, such as an error or an entry of the log.

    This is only for showing. A plain word counts as a path only before a colon or after a line's or cell's number.
    """

    def titled(found: re.Match[str]) -> str:
        typed, is_key = found[0], text.startswith(": ", found.end())
        if typed.lower().endswith(READABLE):  # It is a file's name.
            return typed
        if typed.isalpha() and not is_key and not _AFTER_A_PLACE.search(text, 0, found.start()):
            return typed
        kind = next((each for each in kinds if _is_field(each, typed)), None)
        return title_of(kind, typed, terms) if kind else typed.replace("_", " ") if is_key else typed

    titles = _TYPED.sub(titled, text)
    if " → " not in text:
        return titles
    return titles.replace(" → ", " to ").translate(str.maketrans("{}[]", "()()"))
