"""Makes the reference in docs/python.md from the public API's docstrings. Run `make docs` after changing one of them.

The introduction above the marker is written by hand, and is kept. Signatures and types are read from the source code
and not from the running objects, because each Python version prints those differently.
"""

import ast
import inspect
import math
import re
import textwrap
from pathlib import Path

import tankcert
from tankcert.api.judging import Judging

TARGET = Path(__file__).parents[1] / "docs" / "python.md"
MARKER = "<!-- tools/make_python_reference.py writes the rest of this page. Change a docstring, and run make docs. -->"
LINE_LENGTH = 110
SECTION = re.compile(r"(Args|Attributes|Returns|Raises):\n(.*)", re.DOTALL)
ITEM = re.compile(r"^([\w*]+): (.*?)(?=^\S|\Z)", re.DOTALL | re.MULTILINE)
INTERNAL = re.compile(r"^Internal: (.*)\.$", re.MULTILINE)


def one_line(text):
    return " ".join(text.split())


def internal_names(docstring):
    """Return the members or keywords that a docstring's line "Internal:" keeps out of the public API."""
    line = INTERNAL.search(docstring or "")
    return re.findall(r"`(\w+)`", line[1]) if line else []


def definition_of(thing):
    """Return the syntax tree of a function or class."""
    source = Path(inspect.getfile(inspect.unwrap(thing))).read_text(encoding="utf-8")
    return next(node for node in ast.parse(source).body if getattr(node, "name", None) == thing.__name__)


def parameters_of(function):
    """Return a function's parameters as they are written, without `self`, `cls` and the internal ones."""
    # A parameter starts with a star, or with a name and a colon. Other commas are inside a type or a default.
    written = re.split(r", (?=\*|\w+:)", ast.unparse(function.args))
    left_out = ("self", "cls", *internal_names(ast.get_docstring(function)))
    return [parameter.replace("=", " = ", 1) for parameter in written if parameter.partition(":")[0] not in left_out]


def signature(function, line_length=math.inf):
    """Return a function's signature. If it does not fit on a line, each parameter has a line of its own."""
    parameters, result = parameters_of(function), ast.unparse(function.returns).strip("'")
    line = f"{function.name}({', '.join(parameters)}) -> {result}"
    if len(line) <= line_length:
        return line
    lines = "".join(f"    {parameter},\n" for parameter in parameters)
    return f"{function.name}(\n{lines}) -> {result}"


def paragraphs(docstring, details):
    """Yield a Google-style docstring as paragraphs of Markdown. `details` has each attribute's type or value."""
    internal = internal_names(docstring)
    for paragraph in re.split(r"\n\n(?=\S)", INTERNAL.sub("", docstring).strip()):
        section = SECTION.fullmatch(paragraph)
        if not section:
            yield one_line(paragraph)
        elif section[1] == "Returns":
            yield f"**Returns:** {one_line(section[2])}"
        else:
            yield f"**{section[1].replace('Args', 'Arguments')}:**"
            items = ITEM.findall(textwrap.dedent(section[2]))
            yield "\n".join(list_item(name, text, details.get(name)) for name, text in items if name not in internal)


def list_item(name, text, detail=None):
    label = f"`{name}` (`{detail}`)" if detail else f"`{name}`"
    return f"- {label}: {one_line(text)}" if text else f"- {label}"


def member_item(method):
    """Return the list item for a property or a method."""
    text = ast.get_docstring(method) or ""
    if any(ast.unparse(decorator).endswith("property") for decorator in method.decorator_list):
        return list_item(method.name, text, ast.unparse(method.returns))
    return list_item(signature(method), text)


def function_paragraphs(function):
    yield f"```text\n{signature(function, LINE_LENGTH)}\n```"
    yield from paragraphs(ast.get_docstring(function), {})


def class_paragraphs(definition):
    details, members, internal = {}, [], internal_names(ast.get_docstring(definition))
    for node in definition.body:
        match node:
            case ast.AnnAssign(target=ast.Name(id=name), annotation=detail):
                details[name] = ast.unparse(detail)
            case ast.Assign(targets=[ast.Name(id=name)], value=detail):
                details[name] = ast.unparse(detail)
            case ast.FunctionDef(name=name) if not name.startswith("_") and name not in internal:
                members.append(member_item(node))
    yield from paragraphs(ast.get_docstring(definition), details)
    if members:
        yield "**Properties and methods:**"
        yield "\n".join(members)


def entries(things, describe):
    """Yield an index of the named things, and then a heading and a description for each."""
    yield ", ".join(f"[`{name}`](#{name.lower()}-{kind_of(thing)})" for name, thing in things.items())
    for name, thing in things.items():
        # The kind keeps apart the links to names that differ only in case, such as `scan` and `Scan`.
        yield f"### `{name}` ({kind_of(thing)})"
        if name == thing.__name__:
            yield from describe(definition_of(thing))
        else:
            yield f"Another name for [`{thing.__name__}`](#{thing.__name__.lower()}-{kind_of(thing)})."


def kind_of(thing):
    return "class" if inspect.isclass(thing) else "function"


def file_text():
    """Return what the page must hold."""
    public = {name: getattr(tankcert, name) for name in tankcert.__all__}
    parts = [
        TARGET.read_text(encoding="utf-8").partition(MARKER)[0] + MARKER,
        "## Shared keywords",
        *class_paragraphs(definition_of(Judging)),
        "A function takes these keywords if its signature ends in `**judging: Unpack[Judging]`.",
        "## Functions",
        *entries({name: thing for name, thing in public.items() if inspect.isfunction(thing)}, function_paragraphs),
        "## Classes",
        *entries({name: thing for name, thing in public.items() if inspect.isclass(thing)}, class_paragraphs),
    ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    TARGET.write_text(file_text(), encoding="utf-8", newline="\n")
