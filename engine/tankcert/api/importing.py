"""The public functions that import an owner's list. They take and return plain values, as a web page needs them.

The importer's modules are imported inside the functions, to keep start-up quick.
"""

import os
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tankcert.api.arguments import Paths, as_strings
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_whole
from tankcert.records.encoding import decode
from tankcert.records.entry import Unreadable, naming_the_file
from tankcert.records.field_titles import errors_of_entries
from tankcert.records.importing.links import MappingFor, last_import_file, path_from_mapping
from tankcert.records.reading import StrPath, read_bytes, read_records

if TYPE_CHECKING:
    from tankcert.records.importing.mapping import Mapping
    from tankcert.records.tables.sheet import Sheet

    Sheets = Sequence[tuple[Sheet, Sequence[Sequence[Any]]]]

Plain = dict[str, Any]
_EXAMPLES = 3
_MOST_WORDS = 60

NO_TANK_COLUMNS = "no column was recognised as a tank's"


class NoTankColumns(TankcertError):
    """The mapping names no column by which a row could be a tank."""


@dataclass(frozen=True, slots=True)
class Imported:
    """The result of `import_list`.

    Attributes:
        tanks: How many tanks were read from the list.
        mapping_file: The file that says what each column of the list means.
        left_out: How many rows were left out, for each reason.
        unknown_cells: The cells that were imported as unknown. Each has `sheet`, `cell`, `column`, `why` and
            `is_unreadable`.
        not_given: Which of product, capacity and MAWP no column gives.
        added: The ids of the tanks that were added to the records.
        updates: The values that were changed to match the list. Each has `tank`, `title`, `recorded` and `registered`,
            which is the list's value.
        conflicts: The values that were kept although the list differs, in the same form as `updates`.
        gone: The tanks that were kept although they are no longer in the list.
        notes: Other messages for the user.
        guessed: For each figure whose column or unit was guessed, by its title: in how many tanks it is still in doubt.
    """

    tanks: int
    mapping_file: Path
    left_out: dict[str, int]
    unknown_cells: list[Plain]
    not_given: list[str]
    added: list[str]
    updates: list[Plain]
    conflicts: list[Plain]
    gone: list[str]
    notes: list[str]
    guessed: dict[str, int] = field(default_factory=dict)


def mapping_path(out: StrPath, mapping: StrPath | None = None) -> Path:
    """Return the file in which an import keeps its mapping."""
    return Path(mapping) if mapping else Path(out).parent / f"{Path(out).stem}.mapping.yaml"


def _saved_mapping(file: StrPath) -> "Mapping":
    from tankcert.records.importing.mapping import read_mapping

    with naming_the_file(file):
        return read_mapping(read_bytes(os.fspath(file)))


def propose_mapping(file: StrPath, *, mapping: StrPath | None = None) -> Plain:
    """Return what each column of an owner's list seems to mean, or what the existing file `mapping` says.

    Nothing is written. The result has these keys:

    - `mapping`: as in a mapping file. Edit it, and pass it to `import_list` as `edited`.
    - `columns`: for each its `name`, `examples`, `field`, `title`, `unit`, `note`, `perhaps`: the field that an
      unmapped column may give, and `guessed`: which of "field" and "unit" is a guess. A guess is a doubt in the
      records, until the column's `guessed` is taken out of the mapping or its field or unit is changed.
      `heading_units` has, by field, the unit that its heading names. `not_products` are its words that would need
      `values` if it were a column of products.
    - `choices`: each `field` that a column may be given, with its `title`, its `units`, and `for_all`: whether one
      value can be given for all tanks.
    - `products`: the products that a tank may hold.
    """
    from tankcert.records.importing.grid import read_sheets
    from tankcert.records.importing.heading_units import heading_unit
    from tankcert.records.importing.mapping import OF_ONE_TANK
    from tankcert.records.importing.proposing import propose
    from tankcert.records.importing.unlisted import with_ids_and_product
    from tankcert.records.importing.vocabulary import fields

    with naming_the_file(file):
        proposal = with_ids_and_product(propose(read_sheets(os.fspath(file), read_bytes(os.fspath(file)))))
    if mapping and Path(mapping).exists():
        saved = _saved_mapping(mapping)
        unsure = {name: each for name, each in proposal.unsure.items() if each not in saved.mapped}
        unsure = {name: each for name, each in unsure.items() if name not in saved.mapped.values()}
        guessed = [name for name, column in saved.columns.items() if column.open_guesses]
        notes = {name: proposal.notes.get(name, "a guess") for name in (*unsure, *guessed)}
        proposal = replace(proposal, mapping=saved, notes=notes, unsure=unsure)
    columns = []
    for name, column in proposal.mapping.columns.items():
        texts = proposal.grid.texts(name, 100) if name in proposal.grid.headings else []
        heading = proposal.grid.headings.get(name)
        units = {each.name: heading_unit(heading, each) for each in fields().values()} if heading else {}
        columns.append(
            {
                "name": name,
                "examples": list(dict.fromkeys(texts))[:_EXAMPLES],
                "field": column.field,
                "title": fields()[column.field].title if column.field in fields() else "",
                "unit": column.unit or units.get(column.field, ""),
                "heading_units": {each: unit for each, unit in units.items() if unit},
                "not_products": _not_products(proposal.grid.texts(name)) if heading else [],
                "note": proposal.notes.get(name, ""),
                "perhaps": proposal.unsure.get(name, ""),
                "guessed": list(column.open_guesses),
            }
        )
    choices = [
        {"field": name, "title": each.title, "units": list(each.units), "for_all": name not in OF_ONE_TANK}
        for name, each in fields().items()
    ]
    products = list(fields()["product"].node["enum"])
    return {"mapping": proposal.mapping.to_plain(), "columns": columns, "choices": choices, "products": products}


def _not_products(texts: list[str]) -> list[str]:
    """Return a column's commonest words that would not be understood as a product."""
    from tankcert.records.importing.cells import says_not_known
    from tankcert.records.importing.vocabulary import choice
    from tankcert.records.normaliser import says_ditto

    common = {text.casefold(): text for text, _ in Counter(texts).most_common(_MOST_WORDS)}.values()
    return [text for text in common if not (says_not_known(text) or says_ditto(text) or choice("product", text))]


def import_list(
    file: StrPath, out: StrPath, *, mapping: StrPath | None = None, edited: Plain | None = None, product: str = ""
) -> Imported:
    """Import the tanks of an owner's list, and merge them with the records that are already in `out`.

    The list itself is never changed.

    Args:
        file: The owner's list, such as a workbook or a CSV file.
        out: An .xlsx, .yaml or .json file for the records, or a folder for CSV files.
        mapping: The YAML file that says what each column means. It is used if it exists; otherwise a proposed mapping
            is saved there. The default is NAME.mapping.yaml, beside `out`.
        edited: A mapping as plain values. It is used instead of the saved or the proposed one, and is saved.
        product: The product of all tanks, which is saved in the mapping.

    Returns:
        What was imported, changed, kept and left out.

    Raises:
        TankcertError: If the list or the mapping cannot be read, the list has no tanks, a value would be lost, or a
            file would be overwritten that must not be.
        OSError: If `out` or the mapping cannot be written.
    """
    from tankcert.documents.imported_records import write_imported
    from tankcert.records.importing.grid import read_sheets
    from tankcert.records.importing.tanks import read_tanks
    from tankcert.records.importing.vocabulary import PLATE, PUMPS, fields

    file, out, mapping_file = os.fspath(file), Path(out), mapping_path(out, mapping)
    _refuse_clashes(Path(file), out, mapping_file)
    with naming_the_file(file):
        sheets = read_sheets(file, read_bytes(file))
    if edited is None and mapping_file.exists():
        used, text, notes = _reuse_mapping(mapping_file, file, out, product)
    else:
        used, text = _new_mapping(mapping_file, file, out, product, sheets, edited)
        notes = []
    if not used.mapped.keys() & {"id", "serial_number", *PLATE}:
        if text:
            write_whole(mapping_file, text)
        raise NoTankColumns(f"{file}: {NO_TANK_COLUMNS}; say what they mean in {mapping_file}")
    memory_file = last_import_file(out)
    remembered = memory_file.read_bytes() if out.exists() and memory_file.is_file() else b""
    with naming_the_file(file):
        tanks = read_tanks(sheets, used, file, remembered)
    entries = list(read_records(tanks.records))
    if errors := errors_of_entries(entries):
        raise TankcertError("\n".join(["nothing was written, as these values would be lost:", *errors]))
    if not entries:
        raise TankcertError(f"{file}: holds no tank that is not left out, so nothing was written")
    if PUMPS in {*used.mapped, *used.all_tanks}:
        notes.append("Each pump that is named needs a pump record. A tank is invalid while that record is not found.")
    written = write_imported([entry.data for entry in entries], out)
    if text:
        write_whole(mapping_file, text)
    return Imported(
        len(entries),
        mapping_file,
        dict(tanks.left_out),
        [cell._asdict() for cell in tanks.unknown_cells],
        [fields()[name].title for name in PLATE if name not in {*used.mapped, *used.all_tanks}],
        written.added,
        [update._asdict() for update in written.merger.updates],
        [conflict._asdict() for conflict in written.merger.conflicts],
        written.gone,
        [*map(str, tanks.notes), *written.notes, *notes],
        dict(written.guessed),
    )


def _reuse_mapping(mapping_file: Path, file: str, out: Path, product: str) -> tuple["Mapping", str, list[str]]:
    """Return the saved mapping, the new text of its file, and notes for the user. The text is empty if unchanged."""
    from tankcert.records.importing.all_tanks import values_for_all
    from tankcert.records.importing.mapping import with_files, with_values_for_all

    source, target = _relative(file, mapping_file), _relative(out, mapping_file)
    mapping, text, notes = _saved_mapping(mapping_file), "", []
    if (mapping.source, mapping.out) != (source, target):
        text = with_files(decode(mapping_file.read_bytes())[0], source, target)
        notes.append(f"{mapping_file} now names {source} as its list and {target} as its records.")
    if product:
        mapping = _with_product(replace(mapping, source=source, out=target), product)
        text = with_values_for_all(text or decode(mapping_file.read_bytes())[0], mapping)
    with naming_the_file(mapping_file):
        values_for_all(mapping)
    return mapping, text, notes


def _new_mapping(
    mapping_file: Path, file: str, out: Path, product: str, sheets: "Sheets", edited: Plain | None
) -> tuple["Mapping", str]:
    """Return the edited mapping, or else the proposed one, with the text of its file."""
    from tankcert.records.importing.all_tanks import values_for_all
    from tankcert.records.importing.mapping import from_plain, mapping_text
    from tankcert.records.importing.proposing import propose
    from tankcert.records.importing.unlisted import with_ids_and_product

    with naming_the_file(file):
        proposal = with_ids_and_product(propose(sheets))
    with naming_the_file("the mapping"):
        mapping = proposal.mapping if edited is None else from_plain(edited)
        if product:
            mapping = _with_product(mapping, product)
        values_for_all(mapping)
    unedited = [name for name in proposal.notes if mapping.columns.get(name) == proposal.mapping.columns[name]]
    with_paths = replace(mapping, source=_relative(file, mapping_file), out=_relative(out, mapping_file))
    return mapping, mapping_text(with_paths, {name: proposal.notes[name] for name in unedited})


def _with_product(mapping: "Mapping", product: str) -> "Mapping":
    from tankcert.records.importing.all_tanks import values_for_all
    from tankcert.records.importing.mapping import Mapping, ValueForAll

    given = {"product": ValueForAll(product)}
    try:
        values_for_all(Mapping({}, all_tanks=given))
    except Unreadable as error:
        raise TankcertError(f"the product of all tanks: {error}") from None
    return replace(mapping, all_tanks=mapping.all_tanks | given)


def _relative(file: StrPath, mapping: Path) -> str:
    """Return the path of a file as the mapping names it: relative to the mapping's folder, if that is possible."""
    real = Path(file).parent.resolve() / Path(file).name  # a link to the latest export stays a link
    try:
        return Path(os.path.relpath(real, mapping.resolve().parent)).as_posix()
    except ValueError:  # on another drive
        return real.as_posix()


def _refuse_clashes(file: Path, out: Path, mapping: Path) -> None:
    """Raise `TankcertError` if a name has the wrong suffix, or if one of the files would overwrite another."""
    if out.suffix.lower() not in (".xlsx", ".yaml", ".yml", ".json", "") or out.name in ("", ".."):
        raise TankcertError(f"{out}: give a name that ends in .xlsx, .yaml or .json, or a folder's name for CSV files")
    if out.resolve() in (file.resolve(), file.resolve().parent) or mapping.resolve() == file.resolve():
        raise TankcertError(f"{file}: is the owner's list, which is never written to; give another name")
    if mapping.resolve() == out.resolve() or mapping.suffix.lower() not in (".yaml", ".yml"):
        raise TankcertError(f"{mapping}: give the mapping a name of its own that ends in .yaml")


def with_mapping(paths: Paths, mapping: StrPath) -> list[StrPath]:
    """Return paths for `scan` and the like, in which the owner's list is read through `mapping`.

    The list is the file that the mapping names, if that is among the paths. Otherwise it is the first path, if that is
    a file.
    """
    paths, named = as_strings(paths), _saved_mapping(mapping).source
    is_given = bool(named) and os.path.realpath(path_from_mapping(Path(mapping), named)) in map(os.path.realpath, paths)
    if is_given or not paths or Path(paths[0]).is_dir() or Path(paths[0]).resolve() == Path(mapping).resolve():
        return [*paths, os.fspath(mapping)]
    return [MappingFor(os.fspath(mapping), paths[0]), *paths[1:]]
