"""Reads rows that were copied from a spreadsheet into a list of the form, as the cells of a workbook are read."""

from collections.abc import Sequence
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.records.entry import quoted
from tankcert.records.normaliser import Normaliser
from tankcert.records.notation import Notation, Typed, WithUnit
from tankcert.records.paths import row_label
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.tables.headers import Header, header_in
from tankcert.records.tables.layout import SheetLayout, tables
from tankcert.records.tables.row import SheetRow
from tankcert.records.tables.rows import RowReader
from tankcert.records.tables.sheet import Sheet
from tankcert.services.forms.copying import fill_row, form_help
from tankcert.services.forms.drafts import FormDraft, draft_of, parts_of, texts_of
from tankcert.services.forms.layout import ordinary_columns


class CannotPaste(TankcertError):
    """Nothing was taken from the pasted text."""


def paste(draft: FormDraft, kind: str, key: str, text: str) -> None:
    """Add the pasted rows to a list. One with the same label as a row that has no other figures fills that row in."""
    node = expanded_schema(kind)["properties"][key]
    table = next(each for each in tables() if each.name == node["x-sheet"])
    lines = [[cell.strip() for cell in line.split("\t")] for line in text.splitlines() if line.strip()]
    header, lines = _header_and_rows(table, lines, form_help(kind).table_columns[key])
    rows = draft.fields[key].rows
    if len(rows) + len(lines) > node["maxItems"]:
        raise CannotPaste(f"The table holds at most {node['maxItems']} rows.")
    at = header.name_position
    if len({"".join(line[at : at + 1]) for line in lines} - {""}) > 1:
        raise CannotPaste(f"The rows differ in the column {table.columns[0].title}. Paste only those of this one.")
    for line in lines:  # A first row that names no record could be taken for a row of units, and be dropped.
        line += [""] * (at + 1 - len(line))
        line[at] = "this record"
    figures: set[Typed] = set()
    notation = Notation(lambda: figures)
    reader = RowReader(Sheet("the pasted rows", table.name, lines), header, notation, figures)
    read = list(reader.read(iter(lines)))  # All figures are gathered before the notation is asked.
    pasted = [_draft(row, lines[row.number - 2], node["items"], notation) for row in read]
    choices = form_help(kind).name_choices(texts_of(draft))
    for new in pasted:
        for field, box in new.fields.items():
            box.text = _as_in_the_form(box.text, choices.get((key, field), ()))
        label = row_label(texts_of(new), -1)
        places = (i for i, row in enumerate(rows) if row_label(texts_of(row), -1) == label or row.is_blank)
        if not any(fill_row(rows, i, new, node["items"]) for i in places):
            rows.append(new)
    draft.fields[key].text = ""


def _as_in_the_form(text: str, names: Sequence[str]) -> str:
    """Return the name in the form that differs from the text only in its capitals, if there is just one."""
    alike = [name for name in names if name.casefold() == text.casefold()]
    return alike[0] if len(alike) == 1 else text


def _header_and_rows(
    table: SheetLayout, lines: list[list[str]], shown: Sequence[str]
) -> tuple[Header, list[list[str]]]:
    """Split the pasted lines into a header and rows.

    Without a heading row, the columns are those of the form's table, or all those of the small workbook.
    """
    owner, width = table.columns[0], max(map(len, lines))
    in_workbook = ordinary_columns(table.name) or []
    if sum(bool(table.column(cell)) for cell in lines[0]) > 1:
        titles, lines = lines[0], lines[1:]
    elif 1 < width <= len(shown):
        titles = [column.title for key in shown for column in table.columns if column.path == (key,)]
    elif width == len(in_workbook):
        titles = in_workbook
    else:
        raise CannotPaste("It is not clear which column is which. Copy the cells again, with their heading row.")
    if not any((found := table.column(title)) and found[0] is owner for title in titles):
        titles, lines = [owner.title, *titles], [["", *line] for line in lines]
    header = header_in(table, 0, titles)
    for i in sorted({i for line in lines for i, cell in enumerate(line) if cell}):
        if header is None or i not in header.columns:
            name = f"The column {quoted(titles[i])}" if i < len(titles) and titles[i] else "A column without a heading"
            raise CannotPaste(f"{name} is not one of this table's. Give it the heading of one, or leave it out.")
    if header is None or not lines:
        raise CannotPaste("There are no rows under the heading row.")
    return header, lines


def _draft(row: SheetRow, cells: list[str], node: Schema, notation: Notation) -> FormDraft:
    """Return the draft of one pasted row.

    A cell that cannot be read goes into its box as it is, where the form says what is wrong with it.
    """
    draft = draft_of(_as_typed(row.fields, node, notation), node)
    boxes: dict[Any, FormDraft] = {path: part for path, part, _ in parts_of(draft, node)}
    faults = [(each.path, each.message) for each in row.problems] + [(each.path, each.seen) for each in row.doubts]
    positions: dict[Any, int] = row.sheet.positions
    for path, words in faults:
        cell = f", {quoted(cells[positions[path]])}" if positions.get(path, len(cells)) < len(cells) else ""
        if not cell or not boxes[path].is_blank or row.doubts:
            raise CannotPaste(f"Row {row.number - 1}{cell}: it {words}.")
        boxes[path].text = cells[positions[path]]
    return draft


def _as_typed(value: Any, node: Schema, notation: Notation) -> Any:
    if isinstance(value, dict):
        return {key: _as_typed(child, node["properties"][key], notation) for key, child in value.items()}
    read = Normaliser(notation).read(value, node)
    if read is None and isinstance(value, WithUnit):
        return f"{value[0]} {value.unit}".strip()
    if read is None:
        return value
    return int(read) if isinstance(read, float) and read.is_integer() else read
