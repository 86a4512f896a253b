"""The small workbooks, each with what an ordinary asset of one kind needs. They lie in `templates/` by the schemas."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.common.shipped import SCHEMA_FOLDERS
from tankcert.records.kinds import ASSET_KINDS
from tankcert.records.tables.export import REQUIRED_MARK, SheetOut
from tankcert.records.yaml_text import parse_yaml


@dataclass(frozen=True, slots=True)
class SmallTemplate:
    kind: str
    title: str
    advice: list[str]
    sheets: dict[str, list[str]]
    """The titles of each sheet's columns. Those that are required end in the mark."""

    def cut(self, full: Sequence[SheetOut]) -> list[SheetOut]:
        """Return this template's sheets and columns, taken from those of the full template."""
        by_name = {sheet.table.name: sheet for sheet in full}
        return [_with_columns(by_name[name], titles) for name, titles in self.sheets.items()]


def _with_columns(sheet: SheetOut, titles: list[str]) -> SheetOut:
    position_of = {column.title: i for i, (column, _) in enumerate(sheet.columns)}
    kept = [position_of[title.removesuffix(REQUIRED_MARK)] for title in titles]
    required = frozenset(title.removesuffix(REQUIRED_MARK) for title in titles if title.endswith(REQUIRED_MARK))
    rows = [[_renamed(row[i]) for i in kept] for row in sheet.rows]
    return SheetOut(sheet.table, [sheet.columns[i] for i in kept], rows, required)


def _renamed(cell: Any) -> Any:
    """Rename EXAMPLE to SAMPLE. Invented figures then raise a doubt, so rows left unchanged get no certificate."""
    return cell.replace("EXAMPLE-", "SAMPLE-") if isinstance(cell, str) else cell


def small_template(assets: str) -> SmallTemplate:
    """Return the small template for `assets`, which is the word that a template's file gives under `for`."""
    found: dict[str, SmallTemplate] = {}
    for kind in ASSET_KINDS:
        for folder in SCHEMA_FOLDERS:
            file = folder / "templates" / f"{kind}.yaml"
            if file.is_file():
                [(data, _)] = parse_yaml(file.read_text(encoding="utf-8"))
                found[data["for"]] = SmallTemplate(kind, data["title"], data["advice"], data["sheets"])
    if assets not in found:
        raise TankcertError(f'there is no template for "{assets}"; choose one of: {", ".join(found)}')
    return found[assets]
