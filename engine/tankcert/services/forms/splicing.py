"""Puts records into the text of a YAML or JSON file, and leaves the rest of the text as it is."""

import json
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any, NamedTuple

import yaml

from tankcert.common.yaml_writer import yaml_text
from tankcert.records.encoding import decode
from tankcert.records.entry import Data, Entry
from tankcert.records.reading import RecordSource, read_source

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
_JSON_GAP = re.compile(r"[\s,]*")


class _Span(NamedTuple):
    start: int
    end: int
    is_flow: bool = True


def with_records(
    file: Path, content: bytes, records: Mapping[int, Data], refusal: Exception
) -> tuple[bytes, list[Entry]]:
    """Return a file's content with these records at their positions, and the entries that it then reads as.

    Raise `refusal` if the text cannot be changed. Check the entries, since YAML records may share text.
    """
    try:
        text = decode(content)[0]
        for position, record in records.items():
            text = _with_record(text, position, record, is_json=file.suffix.lower() == ".json")
        changed = text.encode()
    except (yaml.YAMLError, IndexError, ValueError):
        raise refusal from None
    return changed, list(read_source(RecordSource((str(file),)), [changed]))


def _with_record(text: str, position: int, record: Data, *, is_json: bool) -> str:
    """Return the text with the record at `position`, counted from 0, replaced. Comments inside it move to its top."""
    start, end, is_flow = list(_json_spans(text) if is_json else _yaml_spans(text))[position]
    line = text[text.rfind("\n", 0, start) + 1 : start]
    comments = [] if is_json else list(_comments(text, start, end))
    if is_flow:
        lines = json.dumps(record, ensure_ascii=False, indent=2).split("\n")
    else:
        lines = yaml_text([record]).rstrip("\n").split("\n")
    indent = line if line.isspace() else " " * len(line)
    newline = "\r\n" if "\r\n" in text else "\n"
    return text[:start] + (newline + indent).join([*comments, *lines]) + text[end:]


def _json_spans(text: str) -> Iterator[_Span]:
    start = len(text) - len(text.lstrip())
    if text[start] != "[":
        yield _Span(start, len(text.rstrip()))
        return
    end = start + 1
    while (gap := _JSON_GAP.match(text, end)) and text[gap.end()] != "]":
        end = json.JSONDecoder().raw_decode(text, gap.end())[1]
        yield _Span(gap.end(), end)


def _yaml_spans(text: str) -> Iterator[_Span]:
    """Yield the span of each record. A record is a document, or an item of a document that is a list."""
    depth = level = start = end = 0
    is_flow = False

    for event in yaml.parse(text, _LOADER):
        marked: Any = event  # the stubs say that a mark may be None
        if depth == 0 and isinstance(event, yaml.NodeEvent):
            level = int(isinstance(event, yaml.SequenceStartEvent))
        if depth == level and isinstance(event, yaml.NodeEvent):
            start, is_flow = marked.start_mark.index, bool(getattr(event, "flow_style", False))
        if isinstance(event, yaml.CollectionStartEvent):
            depth += 1
            continue
        depth -= isinstance(event, yaml.CollectionEndEvent)
        if not isinstance(event, yaml.NodeEvent | yaml.CollectionEndEvent):
            continue
        # The end of a block has no text, and lies beyond the comments that head the next record.
        if marked.end_mark.index > marked.start_mark.index or isinstance(event, yaml.ScalarEvent):
            end = marked.end_mark.index
            while end and text[end - 1].isspace():
                end -= 1
        is_nothing = depth == 0 and isinstance(event, yaml.ScalarEvent) and text[start:end] in ("", "~", "null")
        if depth == level and not is_nothing:
            yield _Span(start, end, is_flow)


def _comments(text: str, start: int, end: int) -> Iterator[str]:
    """Yield the comments in a span, which are the text that the YAML scanner skips.

    A comment at the end of a line gets the name of that line's field in front.
    """
    done = start
    for token in yaml.scan(text, _LOADER):
        if token.start_mark.index >= end:
            return
        for found in re.compile(r"#[^\r\n]*").finditer(text, done, max(done, token.start_mark.index)):
            beside = re.match(r"[ -]*(\w+):", text[text.rfind("\n", 0, found.start()) + 1 : found.start()])
            yield f"# {beside[1]}:{found[0][1:]}" if beside else found[0]
        done = max(done, token.end_mark.index)
