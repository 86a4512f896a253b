"""Advises `import` where an owner's list was given in place of records."""

from collections.abc import Mapping
from dataclasses import replace

from tankcert.common.problems import ProblemCode
from tankcert.records.entry import Problem, RawRecord, Unreadable
from tankcert.records.importing.grid import read_sheets
from tankcert.records.importing.proposing import propose
from tankcert.records.kinds import MODEL
from tankcert.records.tables.headers import named_table

_TELLING_COLUMNS = 3


def _advice(file: str, content: bytes, *, of_assets: bool = False) -> str:
    """Return the advice to import a file, or an empty text if it does not look like an owner's list.

    With `of_assets`, its rows must be single tanks, not designs.
    """
    try:
        proposal = propose(read_sheets(file, content))
    except Unreadable:
        return ""
    mapped = proposal.mapping.mapped
    if len(mapped) + len(proposal.unsure) < _TELLING_COLUMNS:
        return ""
    if of_assets and (named_table(proposal.grid.sheet.name) or not mapped.keys() & {"id", "serial_number"}):
        return ""
    return import_advice(file)


def import_advice(file: str) -> str:
    """Return the advice to import an owner's list, as words that follow the file's name."""
    return f'looks like your own list of tanks; run: tankcert import "{file}" --out imported.xlsx'


def refuse_owners_list(file: str, content: bytes, *, of_assets: bool = False) -> None:
    """Raise `Unreadable`, with the advice to import it, if a file that holds no records looks like an owner's list."""
    if text := _advice(file, content, of_assets=of_assets):
        raise Unreadable(f"holds no records, but {text}", code=ProblemCode.OWNERS_LIST) from None


def with_advice(raws: list[RawRecord], contents: Mapping[str, bytes]) -> list[RawRecord]:
    """Add the advice to import a file to the first problem of each unread table that looks like an owner's list.

    It is called only if none of the records is an asset.
    """
    # A column of makers' models makes an owner's list look like a sheet of model records.
    are_models = all(isinstance(raw.value, dict) and raw.value.get("kind") == MODEL for raw in raws)
    if are_models and len(contents) == 1:
        refuse_owners_list(*next(iter(contents.items())), of_assets=True)
    unread = contents.keys() - {raw.source for raw in raws if raw.value is not None}
    advised = []
    for raw in raws:
        if raw.source in unread and raw.problems and (text := _advice(raw.source, contents[raw.source])):
            unread.remove(raw.source)
            first, *more = raw.problems
            first = Problem(first.path, f"{first.message}. It {text}", ProblemCode.OWNERS_LIST)
            advised.append(replace(raw, problems=(first, *more)))
        else:
            advised.append(raw)
    return advised
