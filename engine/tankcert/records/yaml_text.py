"""Parses YAML and JSON text into plain values with their line numbers.

Values are built from the parser's events, not by `yaml.load`: that way nesting and aliases can be bounded,
a repeated key is refused, and `NO`, `007`, `1e3` and `12:30` stay the text that was typed.
"""

import json
import re
from dataclasses import dataclass, field
from typing import Any

import yaml

from tankcert.records import input_limits
from tankcert.records.entry import Unreadable, quoted

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_WORDS = {"true": True, "false": False, "null": None, "Null": None, "NULL": None, "~": None, "": None}
_NUMBER = re.compile(r"-?(?:0|[1-9][0-9]{0,17})(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?")
_LEAD = re.compile(r"^[ \xa0-]*(?:\w+:[ \xa0]+)?", re.M)
_SPACE_BEFORE_COLON = re.compile(r'"\s+:')
_STRING_AND_COLON = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")(?:(\s+)(:))?')
"""Takes every string in turn, so that one pass tells a colon inside a string from one after it."""
_NO_KEY = object()


@dataclass(slots=True)
class _Anchors:
    room: int
    """How many more values aliases may add."""
    named: dict[str, tuple[Any, Any, int]] = field(default_factory=dict)
    """For each anchor: the value, its tree of lines, and how many values it holds."""

    def recall(self, name: str, line: int) -> tuple[Any, Any, int]:
        if name not in self.named:
            raise Unreadable(f"the alias *{name} has no finished anchor before it", f"line {line}")
        value, lines, size = self.named[name]
        self.room -= size
        if self.room < 0 or size > input_limits.RECORD_VALUES:
            raise Unreadable("its aliases expand past the limit", f"line {line}")
        return value, lines, size


@dataclass(slots=True)
class _OpenCollection:
    """A list or a mapping whose end has not been read yet."""

    value: Any
    lines: Any
    line: int
    anchor: str | None
    count_before: int
    key: Any = _NO_KEY
    key_line: int = 0
    merges: list[tuple[Any, Any]] = field(default_factory=list)

    def begin_field(self, key: str, line: int) -> None:
        """Note the key of the mapping's next value. Raise `Unreadable` if the mapping has that key already."""
        if key in self.value:
            raise Unreadable(f"{quoted(key)} is given twice", f"line {line}")
        self.key, self.key_line = key, line

    def close(self, anchors: _Anchors, count: int) -> tuple[Any, Any]:
        """Return the value and its tree of lines, and note them under its anchor, if it has one.

        Its own fields take precedence over merged ones. `count` is the number of values read so far.
        """
        value, lines = self.value, self.lines
        for merged, merged_lines in self.merges:
            value, lines = merged | value, merged_lines[1] | lines
        tree = (self.line, lines)
        if self.anchor:
            anchors.named[self.anchor] = (value, tree, count - self.count_before)
        return value, tree


def _scalar(event: Any, line: int, every_number: bool) -> Any:
    """Return the value of a scalar. One that is quoted or has a tag stays text.

    An id may look like a number. So unless `every_number` is set, a text becomes a number only if that prints the same.
    """
    text = event.value
    if event.tag and not re.fullmatch(r"!|tag:yaml.org,2002:(str|int|float|bool)", event.tag):
        raise Unreadable(f"the YAML tag {quoted(event.tag)} is not allowed", f"line {line}")
    if event.style or event.tag:
        return text
    if text in _WORDS:
        return _WORDS[text]
    if found := _NUMBER.fullmatch(text):
        number = float(text) if found[1] or found[2] else int(text)
        if every_number or (repr(number) == text and not text.endswith(".0")):
            return number
    return text


def parse_yaml(text: str, *, every_number: bool = False) -> list[tuple[Any, Any]]:
    """Return each document with the tree of line numbers that `LineLocator` reads."""
    if "\xa0" in text:  # as in text copied from a web page
        text = _LEAD.sub(lambda found: found[0].replace("\xa0", " "), text)
    try:
        return _documents(text, every_number)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line + 1 if error.problem_mark else 1
        tabs = " (indent with spaces, not tabs)" if "\t" in "".join(text.splitlines()[line - 1 : line]) else ""
        raise Unreadable(f"is not valid YAML: {error.problem}{tabs}", f"line {line}") from None
    except yaml.YAMLError as error:
        raise Unreadable(f"is not valid YAML: {str(error).splitlines()[0]}") from None


def _documents(text: str, every_number: bool) -> list[tuple[Any, Any]]:
    """Build the documents from the parser's events. The loop runs for every value of a fleet, so keep it quick."""
    documents: list[tuple[Any, Any]] = []
    stack: list[_OpenCollection] = []
    anchors = _Anchors(input_limits.ALIAS_VALUES + input_limits.ALIAS_VALUES_PER_BYTE * len(text))
    count = 0
    event: Any
    for event in iter(_LOADER(text).get_event, None):
        kind = type(event)
        lines: Any = event.start_mark.line + 1
        if kind is yaml.ScalarEvent:
            count += 1
            top = stack[-1] if stack else None
            if top and top.key is _NO_KEY and type(top.value) is dict:
                top.begin_field(event.value, lines)
                continue
            value = _scalar(event, lines, every_number)
            if event.anchor:
                anchors.named[event.anchor] = (value, lines, 1)
        elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
            _open_collection(stack, event, lines, count)
            count += 1
            continue
        elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
            value, lines = stack.pop().close(anchors, count)
        elif kind is yaml.AliasEvent:
            value, lines, size = anchors.recall(event.anchor, lines)
            count += size
        else:
            continue
        if stack:
            _add(stack[-1], value, lines)
        elif value is not None:
            documents.append((value, lines))
    return documents


def _open_collection(stack: list[_OpenCollection], event: Any, line: int, count: int) -> None:
    if len(stack) >= input_limits.NESTING:
        raise Unreadable(f"is nested deeper than the limit of {input_limits.NESTING} levels", f"line {line}")
    empty = dict if type(event) is yaml.MappingStartEvent else list
    stack.append(_OpenCollection(empty(), empty(), line, event.anchor, count))


def _add(parent: _OpenCollection, value: Any, lines: Any) -> None:
    if type(parent.value) is list:
        parent.value.append(value)
        parent.lines.append(lines)
        return
    if parent.key is _NO_KEY:
        raise Unreadable("a field's name must be plain text", f"line {parent.line}")
    if parent.key == "<<":
        merges = list(zip(value, lines[1], strict=True)) if isinstance(value, list) else [(value, lines)]
        if not all(isinstance(merged, dict) for merged, _ in merges):
            raise Unreadable("<< can only merge mappings", f"line {parent.key_line}")
        parent.merges += merges
    else:
        parent.value[parent.key] = value
        parent.lines[parent.key] = (parent.key_line, lines[1]) if type(lines) is tuple else parent.key_line
    parent.key = _NO_KEY


def parse_json(text: str) -> list[tuple[Any, Any]]:
    """Parse JSON text. The YAML parser reads the same text as well, to add line numbers and to enforce the limits."""
    try:
        value = json.loads(text, parse_constant=str, parse_int=lambda n: int(n) if len(n) < 19 else n)
    except json.JSONDecodeError as error:
        raise Unreadable(f"is not valid JSON: {error.msg}", f"line {error.lineno}") from None
    except RecursionError:
        raise Unreadable(f"is nested deeper than the limit of {input_limits.NESTING} levels") from None
    # YAML refuses tabs, surrogate escapes, some raw characters and a line break before a colon.
    layout = re.sub(r"(?i)\\u(?=d[89a-f])|[\t\x7f-\x9f\u2028\u2029\ufffe\uffff]", _yaml_safe_replacement, text)
    if _SPACE_BEFORE_COLON.search(layout):
        layout = _STRING_AND_COLON.sub(r"\1\3\2", layout)
    return [(value, lines) for _, lines in parse_yaml(layout)]


def _yaml_safe_replacement(found: re.Match[str]) -> str:
    return " " if len(found[0]) == 1 else "/u"
