"""Handles the columns of an owner's list, and the import that follows from them."""

import json
import shutil
from collections.abc import Collection, Sequence
from dataclasses import asdict
from pathlib import Path
from typing import NamedTuple

from tankcert.api import importing
from tankcert.common.errors import TankcertError
from tankcert.records.importing.heading_units import units_differ
from tankcert.records.importing.links import last_import_file
from tankcert.records.importing.mapping import ValueForAll
from tankcert.records.importing.vocabulary import fields
from tankcert.services.uploads import places
from tankcert.services.uploads.preview import Plain


class ColumnChoice(NamedTuple):
    """What a person says of one column."""

    field: str
    unit: str
    leave_out: Sequence[str]
    confirmed: bool = False
    """The person has checked what was guessed of the column. Without this, a guess that is not corrected stays one."""
    values: dict[str, str] | None = None
    """What to read in place of some of the column's words. Other words are read as before."""


def records_name(list_name: str) -> str:
    """Return the name of the file for the records that are imported from an owner's list."""
    return f"{Path(list_name).stem}-tanks.yaml"


def column_settings(mapping: Plain, name: str) -> Plain:
    """Return a column's field, unit, unit_from, values and open guesses, however briefly the mapping writes them."""
    written = mapping["columns"].get(name, "ignore")
    given = written if isinstance(written, dict) else {"field": written}
    about: Plain = {"field": "ignore", "unit": "", "unit_from": "", "values": {}, "guessed": {}} | given
    return about | {"guessed": {part: value for part, value in about["guessed"].items() if about[part] == value}}


def with_column_choices(mapping: Plain, meanings: dict[str, ColumnChoice]) -> Plain:
    """Return the mapping with the user's choices. A column that keeps its field also keeps how its words are read."""
    columns = {}
    for name, meaning in meanings.items():
        before = column_settings(mapping, name)
        kept = before if before["field"] == meaning.field else {}
        columns[name] = kept | {
            "values": kept.get("values", {}) | (meaning.values or {}),
            "field": meaning.field,
            "unit": meaning.unit,
            "guessed": {} if meaning.confirmed else before["guessed"],
        }
        if meaning.confirmed and not before["guessed"]:  # Then the box was for a unit that contradicts the heading.
            columns[name]["confirmed_unit"] = before["unit"]
    leave_out = {name: list(meaning.leave_out) for name, meaning in meanings.items() if meaning.leave_out}
    return mapping | {"columns": columns, "leave_out": leave_out}


def overruled_unit(mapping: Plain, column: Plain) -> str:
    """Return the unit in a column's heading if the mapping gives another that nobody has confirmed."""
    about = column_settings(mapping, column["name"])
    named: str = (column.get("heading_units") or {}).get(about["field"], "")
    is_open = named and about["unit"] != about.get("confirmed_unit")
    return named if is_open and units_differ(fields()[about["field"]], named, about["unit"]) else ""


def unresolved_products(mapping: Plain, column: Plain) -> dict[str, str]:
    """Return the words of a column of products that need a choice, each with the choice so far or an empty text."""
    about = column_settings(mapping, column["name"])
    if about["field"] != "product":
        return {}
    settled = {word.casefold() for word in about["values"]}
    unsettled = [word for word in column.get("not_products", ()) if word.casefold() not in settled]
    return dict.fromkeys(unsettled, "") | dict(about["values"])


def for_all_tanks(mapping: Plain) -> dict[str, ValueForAll]:
    """Return the mapping's values for all tanks, by field."""
    return {
        name: ValueForAll(each["value"], each["guessed"]["from"]) if isinstance(each, dict) else ValueForAll(each)
        for name, each in mapping.get("all_tanks", {}).items()
    }


def with_values_for_all(mapping: Plain, values: Plain, confirmed: Collection[str]) -> Plain:
    """Replace the values for all tanks. A guess that is neither changed nor `confirmed` stays a guess."""
    before = for_all_tanks(mapping)
    kept = {name for name, each in before.items() if each.value == values.get(name) and name not in confirmed}
    given = {name: mapping["all_tanks"][name] if name in kept else value for name, value in values.items() if value}
    return mapping | {"all_tanks": given}


def propose(file: Path, target: Path) -> Plain:
    """Propose a mapping for an owner's list. This runs in a worker.

    A column that was confirmed for the last upload of this name means the same again.
    """
    proposal = importing.propose_mapping(file)
    if places.saved_mapping(target).is_file():
        saved, mapping = json.loads(places.saved_mapping(target).read_bytes()), proposal["mapping"]
        for column in proposal["columns"]:
            if (name := column["name"]) in saved["columns"]:
                mapping["columns"][name] = saved["columns"][name]
                mapping["leave_out"].pop(name, None)
                guessed = list(column_settings(saved, name)["guessed"])
                note = column["note"] if guessed else "As confirmed for the last upload."
                column.update(note=note, perhaps="", guessed=guessed)
        mapping["leave_out"] |= {
            name: words for name, words in saved["leave_out"].items() if name in mapping["columns"]
        }
        # Other columns for the names would rename the tanks, so none are proposed if the last upload had none.
        mapping |= {"id_from": saved.get("id_from", []), "all_tanks": saved.get("all_tanks", {})}
    return proposal


def import_copy(file: Path, target: Path, copy: Path, mapping: Plain) -> Plain:
    """Import an owner's list into `copy`, and return the fields of `Imported`. This runs in a worker.

    It merges with a copy of the earlier import, so that what was added to those records stays.
    """
    shutil.rmtree(copy.parent, ignore_errors=True)
    copy.parent.mkdir()
    for earlier, place in ((target, copy), (last_import_file(target), last_import_file(copy))):
        if earlier.is_file():
            shutil.copyfile(earlier, place)
    try:
        imported = asdict(importing.import_list(file, copy, edited=mapping))
    except importing.NoTankColumns:  # here the mapping is a form, not a file
        raise TankcertError(f"{file}: {importing.NO_TANK_COLUMNS}; say what they mean below") from None
    del imported["mapping_file"]
    imported["notes"] = [note for note in imported["notes"] if f"{copy}.1~" not in note]  # the fleet keeps versions
    return imported
