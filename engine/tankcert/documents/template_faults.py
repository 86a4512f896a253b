"""Finds what is wrong in the text of an issuer's template, and on which line."""

import re
from collections.abc import Iterator, Mapping
from itertools import dropwhile
from typing import NamedTuple

import jinja2
from jinja2 import nodes

from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.shipped import REPORTS
from tankcert.documents import html_text

_JINJA_COMMENT = re.compile(r"\{#.*?#\}", re.DOTALL)
_LEADING_COMMENTS = re.compile(r"\A(?:\s|<!--.*?-->)+", re.DOTALL)
_BLOCK = re.compile(r"\{%[-+]?\s*(?:block\s+(?P<name>\w+)|endblock).*?%\}", re.DOTALL)
_MAY_HIDE = re.compile(
    r"(?<![\w-])(?:display\s*:\s*none|(?:visibility|opacity|color|font-size|font|position|overflow|transform)\s*:"
    r"[^;{}\"'<>\n]+)|(?<=\s)hidden(?=[\s>])|<!--",
    re.IGNORECASE,
)


class FaultyTemplate(TankcertError):
    """The error for an issuer's own template that does not give a complete document."""

    @classmethod
    def at(cls, name: str, line: int, cause: str) -> "FaultyTemplate":
        return cls(f"the issuer's template {name}, line {line}: {cause}")


class SuspectLine(NamedTuple):
    """A place in a template that may be the reason why a document lacks something."""

    line: int
    description: str
    source_without_it: str


def line_at(source: str, position: int) -> int:
    return source.count("\n", 0, position) + 1


def check_source(name: str, overrides: Mapping[str, str]) -> None:
    """Refuse a template that is empty, leaves a comment open, or has a block or text that would never be printed."""
    source = _without_jinja_comments(overrides[name])
    if not source.strip() and _shipped(name):
        raise FaultyTemplate.at(name, 1, "the file is empty. Fill it in, or delete it to use the shipped one")
    find_open = html_text.find_unclosed_in_css if name.endswith(".css") else html_text.find_unclosed
    if found := find_open(source) or _open_in_style_block(source):
        raise FaultyTemplate.at(name, line_at(source, found[0]), found[1])
    try:
        _check_blocks(name, overrides)
    except jinja2.TemplateSyntaxError as error:
        raise FaultyTemplate.at(error.name or name, error.lineno, str(error.message)) from None


def unused_templates(overrides: Mapping[str, str]) -> Iterator[str]:
    """Yield a remark on each file that replaces no shipped template, and that no other template names."""
    shipped = [file.name for file in REPORTS.iterdir() if file.suffix in (".html", ".css")]
    for name in overrides:
        if name not in shipped and not any(name in source for other, source in overrides.items() if other != name):
            yield f"the issuer's template {name} is not used, as no template has that name{suggestion(name, shipped)}"


def _without_jinja_comments(source: str) -> str:
    """Remove the Jinja comments, but keep their line breaks so that line numbers do not change."""
    return _JINJA_COMMENT.sub(lambda comment: "\n" * comment[0].count("\n"), source)


def _open_in_style_block(source: str) -> tuple[int, str] | None:
    for name, start, end in _blocks(source):
        if name == "style" and (found := html_text.find_unclosed_in_css(source[start:end])):
            return start + found[0], found[1]
    return None


def _shipped(name: str) -> str:
    """Return the text of the shipped template of this name, or nothing."""
    file = REPORTS / name.removeprefix("shipped/")
    return file.read_text(encoding="utf-8") if file.is_file() else ""


def _parsed(name: str, overrides: Mapping[str, str]) -> nodes.Template:
    return jinja2.Environment().parse(overrides[name] if name in overrides else _shipped(name), name)


def _parent(template: nodes.Template) -> str | None:
    extends = template.find(nodes.Extends)
    return str(extends.template.value) if extends and isinstance(extends.template, nodes.Const) else None


def _check_blocks(name: str, overrides: Mapping[str, str]) -> None:
    """Raise `FaultyTemplate` if a template that extends another has a block or text that would never be printed."""
    template = _parsed(name, overrides)
    parent, seen, inherited = _parent(template), {name}, set[str]()
    if parent is None:
        return
    while parent is not None:
        if parent in seen:
            line = next(template.find_all(nodes.Extends)).lineno
            raise FaultyTemplate.at(name, line, f'it extends itself. Write {{% extends "shipped/{name}" %}}')
        if parent not in overrides and not _shipped(parent):
            return  # rendering says that it is missing
        seen.add(parent)
        ancestor = _parsed(parent, overrides)
        inherited |= {block.name for block in ancestor.find_all(nodes.Block)}
        parent = _parent(ancestor)
    # A copy of an earlier release's template lacks the blocks that were added since, so the shipped ones count too.
    inherited |= {block.name for each in seen - {name} for block in _parsed(each, {}).find_all(nodes.Block)}
    called = {each.attr for each in template.find_all(nodes.Getattr) if getattr(each.node, "name", "") == "self"}
    known = f". The blocks are: {', '.join(sorted(inherited))}"
    for node in dropwhile(lambda each: not isinstance(each, nodes.Extends), _outermost(template)):
        if isinstance(node, nodes.Block) and node.name not in inherited | called:
            hint = suggestion(node.name, inherited) or known
            raise FaultyTemplate.at(name, node.lineno, f'there is no block "{node.name}" to replace{hint}')
        if isinstance(node, nodes.Output) and (text_line := _first_printed_line(node)):
            cause = f"this text is outside any block, so it would not be printed. Move it into a block{known}"
            raise FaultyTemplate.at(name, text_line, cause)


def _outermost(parent: nodes.Node) -> Iterator[nodes.Node]:
    """Yield, in order, the nodes that are not inside a block, a macro or the value of a variable."""
    for node in parent.iter_child_nodes():
        yield node
        if not isinstance(node, nodes.Block | nodes.Macro | nodes.AssignBlock):
            yield from _outermost(node)


def _first_printed_line(output: nodes.Output) -> int | None:
    """Return the line of the first thing that is neither white space nor a comment."""
    for node in output.nodes:
        if not isinstance(node, nodes.TemplateData):
            return node.lineno
        if (start := len(node.data) - len(_LEADING_COMMENTS.sub("", node.data))) < len(node.data):
            return node.lineno + node.data.count("\n", 0, start)
    return None


def _blocks(source: str) -> Iterator[tuple[str, int, int]]:
    """Yield each block's name, start and end. An inner block comes before the one around it."""
    opened: list[re.Match[str]] = []
    for tag in _BLOCK.finditer(source):
        if tag["name"]:
            opened.append(tag)
        elif opened:
            first = opened.pop()
            yield first["name"], first.start(), tag.end()


def suspect_lines(name: str, source: str) -> Iterator[SuspectLine]:
    """Yield the places that may hide or drop content, the likeliest first."""
    source = _without_jinja_comments(source)
    extends = _parent(_parsed(name, {name: source})) is not None
    line = f'{{% extends "shipped/{name}" %}}'
    stands_alone = not extends and _parent(_parsed(name, {}))
    if stands_alone:
        yield SuspectLine(1, f"it does not begin with {line}", line + source)
    shipped = _shipped(name)
    for found in _MAY_HIDE.finditer(source):
        line_number = line_at(source, found.start())
        if source.split("\n")[line_number - 1].strip() not in shipped:
            without = source[: found.start()] + source[found.end() :]
            yield SuspectLine(line_number, f'"{found[0].strip()}" hides a part of the page', without)
    for block, start, end in _blocks(source) if extends else ():
        description = (
            f'the block "{block}" does not print all that the shipped block does ({{{{ super() }}}} keeps that)'
        )
        yield SuspectLine(line_at(source, start), description, source[:start] + source[end:])
    if stands_alone and not _BLOCK.search(source):  # Its text is in no block, so it cannot follow that line.
        yield SuspectLine(1, f"it does not begin with {line}", line)
