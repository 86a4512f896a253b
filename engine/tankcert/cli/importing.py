"""The command `import`."""

import sys
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from pathlib import Path

import click

from tankcert.api.importing import Imported, Plain, import_list, mapping_path, propose_mapping
from tankcert.cli import output, parameters
from tankcert.cli.import_questions import ask
from tankcert.common import display

_MOST_LINES = 10
_MOST_NAMES = 30


@click.command("import")
@click.argument("file", type=parameters.FILE)
@click.option(
    "--out", required=True, type=click.Path(path_type=Path), help="An .xlsx, .yaml or .json file, or a folder for CSV."
)
@click.option(
    "--mapping",
    type=parameters.FILE,
    help="The file that says what each column means. It is made if it does not exist. Default: beside OUT.",
)
@click.option(
    "--product", default="", help="The product of all the tanks, if no column gives it. It is saved in the mapping."
)
@parameters.output_format()
def import_(file: Path, out: Path, mapping: Path | None, product: str, output_format: str) -> int:
    """Turn your own list of tanks into records.

    The records that are already in OUT are kept.
    """
    mapping_file = mapping_path(out, mapping)
    is_new = not mapping_file.exists()
    proposal = propose_mapping(file, mapping=mapping_file)
    can_ask = is_new and output_format == "text" and sys.stdin.isatty() and sys.stdout.isatty()
    edited = proposal["mapping"] if can_ask and ask(proposal, has_product=bool(product)) else None
    done = import_list(file, out, mapping=mapping_file, edited=edited, product=product)
    if product:
        proposal["mapping"].setdefault("all_tanks", {})["product"] = product
    if output_format == "json":
        output.print_json({"format": 1, "columns": proposal["columns"], **asdict(done)})
        return 0
    next_step = f"To change what a column means, edit {mapping_file} and import again. Next: tankcert triage {out}"
    lines = [
        *_column_lines(proposal),
        "",
        *_all_tanks_lines(proposal, mapping_file),
        *_outcome_lines(done, out),
        next_step,
    ]
    output.print_lines(map(display.printable, lines))
    return 0


def _column_lines(proposal: Plain) -> Iterator[str]:
    rows = [("Column", "Read as", "")]
    for column in proposal["columns"]:
        meaning = ", ".join(filter(None, (column["title"], column["unit"])))
        if column["name"] in proposal["mapping"].get("id_from", ()):
            meaning = ", ".join(filter(None, (meaning, "names the tank")))
        if not meaning and column["name"] in proposal["mapping"]["leave_out"]:
            meaning = "leaves rows out"
        rows.append(
            (column["name"], meaning or ("UNSURE, not used" if column["perhaps"] else "not used"), column["note"])
        )
    first, second = (min(40, max(len(row[i]) for row in rows)) for i in (0, 1))
    return (f"{name:{first}}  {meaning:{second}}  {note}".rstrip() for name, meaning, note in rows)


def _all_tanks_lines(proposal: Plain, mapping_file: Path) -> Iterator[str]:
    """Yield the values that the mapping gives for all tanks, and how to give the product if it is missing."""
    titles = {choice["field"]: choice["title"] for choice in proposal["choices"]}
    values = proposal["mapping"].get("all_tanks", {})
    for name, value in values.items():
        if isinstance(value, dict):
            how = f'import again with --product "{value["value"]}"' if name == "product" else f"edit {mapping_file}"
            guess = f'a guess from "{value["guessed"]["from"]}". If that is right, {how}'
            yield f"{titles[name]} for all tanks: {value['value']}, {guess}."
        else:
            yield f"{titles[name]} for all tanks: {value if isinstance(value, str) else '; '.join(value)}."
    given = {*values, *(column["field"] for column in proposal["columns"])}
    if "product" not in given:
        where, line = ("under all_tanks in", "product: oxygen") if values else ("to", "all_tanks: {product: oxygen}")
        place = f"{where} {mapping_file}"
        yield f"If all the tanks hold one product, such as oxygen, add this line {place} and import again:"
        yield f"  {line}" if values else line
        yield "Or import again with --product oxygen."


def _outcome_lines(done: Imported, out: Path) -> Iterator[str]:
    new = f" ({len(done.added)} new)" if len(done.added) < done.tanks else ""
    yield f"Imported {display.counted(done.tanks, 'tank')}{new} to {out}."
    if done.not_given:
        yield f"No column gives these, so they are unknown for every tank: {', '.join(done.not_given)}."
    if done.guessed:
        figures = ", ".join(f"{title} ({display.counted(count, 'tank')})" for title, count in done.guessed.items())
        yield f"Guessed, and so in doubt: {figures}. Confirm or correct each guess in {done.mapping_file}."
    for reason, rows in done.left_out.items():
        yield f"Left out {display.counted(rows, 'row')}: {reason}."
    if done.unknown_cells:
        yield f"Taken as unknown, {display.counted(len(done.unknown_cells), 'cell')}:"
        yield from _first_lines(_unknown_lines(done.unknown_cells))
    yield from _difference_lines(done, out)
    yield from _first_lines(done.notes)


def _difference_lines(done: Imported, out: Path) -> Iterator[str]:
    """Yield how the owner's list differs from the records of an earlier import."""
    if done.updates:
        yield f"Changed to match your list, {display.counted(len(done.updates), 'value')}:"
        yield from _first_lines(["  {tank}: {title} was {recorded}, is {registered}".format(**u) for u in done.updates])
    if done.conflicts:
        yield f"In conflict, {display.counted(len(done.conflicts), 'value')}; correct {out} or your list:"
        line = "  {tank}: {title} is kept as {recorded}; your list says {registered}"
        yield from (line.format(**conflict) for conflict in done.conflicts)
    if done.gone:
        yield f"Missing from your list or left out, but still in {out}: {_shortened_list(done.gone)}."


def _unknown_lines(cells: Sequence[Plain]) -> list[str]:
    has_sheets = len({cell["sheet"] for cell in cells}) > 1
    groups: dict[str, list[str]] = {}
    for cell in sorted(cells, key=lambda each: not each["is_unreadable"]):
        place = f"{cell['sheet']}!{cell['cell']}" if has_sheets else cell["cell"]
        groups.setdefault(f"{cell['column']} {cell['why']}", []).append(place)
    return [f"  {_shortened_list(places)}: {what}" for what, places in groups.items()]


def _shortened_list(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return ", ".join(names[:_MOST_NAMES]) + more


def _first_lines(lines: Sequence[str]) -> Iterator[str]:
    yield from lines[:_MOST_LINES]
    if len(lines) > _MOST_LINES:
        yield f"  and {len(lines) - _MOST_LINES} more; --format json lists all."


COMMANDS = (import_,)
