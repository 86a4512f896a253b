"""Tries changes on a copy of one asset's record. Nothing is stored."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from tankcert.advice.amendments import Amendment, amendment_of, apply_amendments
from tankcert.advice.what_if import WhatIf
from tankcert.assessment.evaluation import Evaluation, assess_entry, assessment_of, evaluate, inventory_of
from tankcert.assessment.inventory import Inventory, Key, key_for, required_keys
from tankcert.common.errors import TankcertError
from tankcert.common.terms import Terms, in_terms
from tankcert.methods.listing import NAMED_KINDS
from tankcert.records.entry import Data, Entry, Problem, quoted
from tankcert.records.field_titles import error_in_words
from tankcert.records.fields import group_of, list_of
from tankcert.records.paths import EVERY_ROW, Field, FieldPattern, PathStep, is_table, row_label
from tankcert.records.schemas import Schema, expanded_schema
from tankcert.records.sources import SOURCES
from tankcert.scans.tasks import summarise_and_pickle
from tankcert.services.assets import NeedsScan
from tankcert.services.settings import Settings

_NOT_TRIED = ("id", "kind", "model", "name", SOURCES)
_PLACE = "this trial"


@dataclass(frozen=True, slots=True)
class TrialField:
    """A field that a trial can change, with its recorded value."""

    pattern: FieldPattern
    group: str
    title: str
    recorded: str
    is_names: bool

    @property
    def key(self) -> str:
        return str(self.pattern)

    @property
    def full_title(self) -> str:
        return f"{self.group}: {self.title}"


def fields_of(result: Evaluation) -> dict[str, TrialField]:
    """Return the fields that a trial can change, by their keys.

    These are the schema's fields, recorded or not, for each row of a list and for all its rows at once.
    """
    data = result.asset.data
    found = _fields([data], expanded_schema(data["kind"]), (), result.noun.capitalize(), result.computed.terms)
    return {field.key: field for field in found}


def _fields(
    holders: Sequence[Data], node: Schema, steps: tuple[PathStep, ...], group: str, terms: Terms
) -> Iterator[TrialField]:
    for name, child in node["properties"].items():
        if name in _NOT_TRIED or "x-label" in child:
            continue
        here = (*steps, PathStep(name))
        if "properties" in child:
            inner = group if steps else child.get("title") or name.replace("_", " ").capitalize()
            yield from _fields([group_of(holder, name) for holder in holders], child, here, inner, terms)
        elif is_table(child):
            rows = [row for holder in holders for row in list_of(holder, name)]
            sheet = in_terms(child["x-sheet"], terms)
            sheet = f"{group}, {sheet.lower()}" if any(label for _, label in steps) else sheet
            if len(rows) > 1:
                yield from _fields(rows, child["items"], (*steps, PathStep(name, EVERY_ROW)), f"{sheet}, all", terms)
            for i, row in enumerate(rows if len(holders) == 1 else ()):
                label = row_label(row, i)
                yield from _fields(
                    [row],
                    child["items"],
                    (*steps, PathStep(name, label)),
                    f"{sheet}, {label.replace('>', ' to ')}",
                    terms,
                )
        elif "title" in child:
            values = {_written(holder.get(name)) for holder in holders}
            yield TrialField(
                FieldPattern(here),
                group,
                in_terms(child["title"], terms),
                values.pop() if len(values) == 1 else "various",
                "items" in child,
            )


def _written(value: Any) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        return "; ".join(map(str, value))
    return "" if value is None else str(value)


def _amendment(field: TrialField, value: str) -> Amendment:
    try:
        return amendment_of(field.pattern, "=", value.strip(), field.key)
    except TankcertError:
        raise TankcertError(f"{field.full_title}: {quoted(value)} cannot be read") from None


def tried(settings: Settings, result: Evaluation, changes: Mapping[TrialField, str]) -> WhatIf:
    """Assess an asset with and without the changes. An empty value removes the field.

    Neither result uses an acceptance, since a change would end it.
    """
    asset = result.asset
    data, _ = apply_amendments(asset.data, [_amendment(field, value) for field, value in changes.items()])
    own = inventory_of([data, *asset.records[1:]], _PLACE)
    # Only a new list of pumps or cargoes can name a record that the asset does not bring with it.
    others = _named_as_scanned(settings, own) if any(field.is_names for field in changes) else {}
    after = assess_entry(own.entries[0], {**others, **own.shared}, result.options, asset.doubts)
    after = assessment_of(after)
    errors = dict.fromkeys(_in_words(problem, data["kind"]) for problem in after.problems)
    return WhatIf(evaluate(asset, result.options).assessment, replace(after, errors=tuple(errors)), touched=True)


def _named_as_scanned(settings: Settings, own: Inventory) -> dict[Key, Entry]:
    """Read the pumps and cargoes from today's files, for a changed asset that may name some that it did not before.

    The register keeps only a digest of those. `NeedsScan` is raised if one that it names differs from the last run's.
    """
    wanted = {key for key in required_keys(own.entries[0]) if key[0] in NAMED_KINDS} - own.shared.keys()
    today = settings.inventory().named
    with settings.unlimited.open_register() as register:
        listed = [each for file in register.files.by_name().values() for each in file.listed()]
    in_run = {key_for(each.kind, each.id): each.digest for each in listed if each.kind in NAMED_KINDS}
    for key in sorted(wanted):
        entry = today.get(key)
        if entry is None and settings.owners is not None:
            continue  # whether the last run knew it would reveal other owners' records
        if entry and entry.errors:
            continue  # the trial reports the error, and gives no verdict on it
        if in_run.get(key) != (summarise_and_pickle(entry)[0].digest if entry else None):
            name = quoted(entry.id if entry else key[1])
            raise NeedsScan(f"A new scan is needed, because the {key[0]} {name} has changed since the last one.")
    return today


def _in_words(problem: Problem, kind: str) -> str:
    """Return a problem's text without its place, since a trial has none, and with its field's title for the path."""
    if problem.place != _PLACE:
        return error_in_words(str(problem), kind)
    return f"{Field(kind, problem.path).title} {error_in_words(problem.message, kind)}"
