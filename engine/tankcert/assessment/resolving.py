"""Resolves an asset: merges in its model and its survey, and finds the records that it names."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.inheritance import inherited_figures
from tankcert.assessment.inventory import Key, key_for, name_lists
from tankcert.assessment.models import ModelLocator, merge_with_model, unknowns_replacing_model
from tankcert.assessment.service_dates import without_service_dates
from tankcert.assessment.survey_answers import AnswerLocator, with_answers
from tankcert.assessment.survey_parts import AnsweredField
from tankcert.common.errors import suggestion
from tankcert.common.terms import in_terms_outside_quotes
from tankcert.common.units import UNKNOWN
from tankcert.methods.interface import Linked, LinkedRecords, Method
from tankcert.methods.listing import METHODS, NAMED_KINDS
from tankcert.records.citations import EvidenceCitation, citations_in
from tankcert.records.edits import Edit, apply_edits
from tankcert.records.entry import (
    Data,
    Doubt,
    Entry,
    FieldPath,
    Invalid,
    Locator,
    NormalisedRecord,
    Problem,
    ResolvedRecord,
    place_problems,
    quoted,
    record_label,
)
from tankcert.records.fingerprint import cache_by_identity
from tankcert.records.kinds import SURVEY
from tankcert.records.name_lists import rejoin_known_names
from tankcert.records.named_files import with_paths_relative_to
from tankcert.records.near_names import NearNames
from tankcert.records.paths import value_at
from tankcert.records.reading import fresh_problems
from tankcert.records.schemas import validate
from tankcert.records.service_dates import split_off_dates, with_a_row_for_each_part
from tankcert.records.unknowns import known_part

_known_part_of_shared = cache_by_identity(known_part)


@dataclass(frozen=True, slots=True)
class Asset:
    """A valid tank or vent system, with all the records that it depends on."""

    data: ResolvedRecord
    linked: Linked
    source: str
    locators: Mapping[str, Locator]
    """The locator of each record, by the record's label. The label of the asset's own record is empty."""
    warnings: tuple[str, ...] = ()
    doubts: tuple[Doubt, ...] = ()
    """The doubts on how the records were written. They cannot be found from the data again, so they are kept here."""
    inherited: tuple[FieldPath, ...] = ()
    """The figures that come from the asset's model."""
    service_dates: Data = field(default_factory=dict)
    """The record's service fields. They are not in `data`, so no result and no fingerprint depends on them."""
    evidence: tuple[EvidenceCitation, ...] = ()
    """The files that its records name, as far as they were found. No result and no fingerprint depends on them."""

    @property
    def answered(self) -> tuple[AnsweredField, ...]:
        """The fields that its surveys answer."""
        locator = self.locators[""]
        return locator.fields if isinstance(locator, AnswerLocator) else ()

    @property
    def disputed_answers(self) -> list[AnsweredField]:
        """The answers that the register must remember, so that it notices if one is withdrawn."""
        return [each for each in self.answered if each.is_disputed]

    @property
    def known_linked(self) -> LinkedRecords:
        """The records that it names, without what they mark as unknown."""
        return {key: _known_part_of_shared(record) for key, record in self.linked.items()}

    @property
    def records(self) -> list[Data]:
        """The asset and the records that it names, each once."""
        return [self.data, *sorted({r["id"]: r for r in self.linked.values()}.values(), key=lambda r: r["id"])]


def resolve(
    entry: Entry,
    shared: Mapping[Key, Entry],
    more_checks: Callable[[Data], Iterable[Problem]],
    edits: Iterable[Edit] = (),
) -> Asset:
    """Return the asset that an entry describes, or raise `Invalid`.

    `edits` are made after the model and the survey are merged in, so they override both.
    """
    if entry.kind not in METHODS:
        raise Invalid(entry.problems)
    method = METHODS[entry.kind]
    entry = with_model_and_survey(entry, shared)
    entry, service_dates = without_service_dates(entry)
    data = apply_edits(entry.data, edits)
    data = apply_edits(data, _rejoin_split_names(method, data, shared))
    known = known_part(data)
    named, problems = _named_entries(method, known.data, shared)
    damaged = [*entry.damaged, *(unknown.path for unknown in known.unknowns if unknown.essential)]
    if not known.lacks("model"):
        for problem in method.check(known.data, damaged):
            message = in_terms_outside_quotes(problem.message, terms_of_record(known.data))
            problems.append(problem._replace(message=message))
        problems += more_checks(known.data)
    problems = fresh_problems(problems, damaged)
    if entry.problems or problems:
        raise Invalid(entry.with_problems(problems).problems)
    return _build_asset(replace(entry, data=data), named, method.warnings(known.data), service_dates)


def with_model_and_survey(entry: Entry, shared: Mapping[Key, Entry]) -> Entry:
    """Return the entry with its model and its survey merged in, or raise `Invalid`."""
    method = METHODS[entry.kind]
    return _with_survey(_with_model(entry, method, shared), method, shared)


def absent_records(entry: Entry, shared: Mapping[Key, Entry]) -> list[Key]:
    """Return the kind and name of each pump or cargo that an otherwise sound asset names, and that has no record."""
    method = METHODS[entry.kind]
    try:
        data = with_model_and_survey(entry, shared).data
    except Invalid:
        return []
    if entry.problems:
        return []
    named = method.references(known_part(apply_edits(data, _rejoin_split_names(method, data, shared))).data)
    wanted = {key_for(kind, name): (kind, name) for kind, name, _ in named if not NAMED_KINDS[kind].is_built_in(name)}
    return [each for key, each in wanted.items() if key not in shared]


def unknowns_over_its_model(entry: Entry, shared: Mapping[Key, Entry]) -> list[FieldPath]:
    """Return where an asset writes `unknown` for a figure that has a default, and that its model gives."""
    model = shared.get(key_for("model", entry.data["model"])) if "model" in entry.data else None
    return (
        list(unknowns_replacing_model(split_off_dates(model.data)[0], entry.data))
        if model and not entry.problems
        else []
    )


def _with_model(entry: Entry, method: Method[Any], shared: Mapping[Key, Entry]) -> Entry:
    """Merge in the model that the entry names, if any. Raise `Invalid` if the model is missing or does not fit."""
    name = entry.data.get("model", UNKNOWN)
    if name == UNKNOWN:
        return entry
    model = shared.get(key_for("model", name))
    if problem := _problem_with_named("model", name, ("model",), model, shared):
        raise Invalid(entry.with_problems([problem]).problems)
    assert model is not None
    model = with_paths_relative_to(model, entry)
    both = ModelLocator(entry, model)
    design, dates = split_off_dates(model.data)
    data = merge_with_model({key: value for key, value in design.items() if key != "remarks"}, entry.data, method)
    del data["model"]
    if not entry.problems and (misfits := validate(data, entry.kind)):
        raise Invalid(place_problems(both, misfits))
    warnings = (*entry.warnings, *both.warnings())
    if dates:
        warnings += (f"The service dates of the model {model.id} are not used. Give them in each asset's own record",)
    doubts, files = (*entry.doubts, *both.doubts()), (*model.files, *entry.files)
    return replace(entry, data=data, locator=both, warnings=warnings, doubts=doubts, files=files)


def _with_survey(entry: Entry, method: Method[Any], shared: Mapping[Key, Entry]) -> Entry:
    """Apply the answers of the asset's survey, if it has one."""
    survey = shared.get(key_for(SURVEY, entry.id))
    if survey is None or entry.problems:
        return entry
    survey, data = with_paths_relative_to(survey, entry), NormalisedRecord(with_a_row_for_each_part(entry.data))
    return with_answers(replace(entry, data=data, files=(*survey.files, *entry.files)), survey, method)


def _build_asset(entry: Entry, named: Mapping[Key, Entry], more_warnings: Iterable[str], service_dates: Data) -> Asset:
    """Build the asset. The warnings, doubts and evidence of the records that it names become its own too."""
    locators, warnings, doubts = {"": entry.locator}, list(entry.warnings), list(entry.doubts)
    evidence = list(citations_in("", entry.data, entry.files, terms_of_record(entry.data) if entry.files else {}))
    for found in named.values():
        label = record_label(found.data)
        evidence += citations_in(label, found.data, found.files)
        locators[label] = found.locator
        warnings += (f"{label}: {text}" for text in found.warnings)
        doubts += (doubt._replace(record=label) for doubt in found.doubts)
    placed = (doubt._replace(place=doubt.place or locators[doubt.record].place(doubt.path)) for doubt in doubts)
    return Asset(
        ResolvedRecord(entry.data),
        {key: found.data for key, found in named.items()},
        entry.source,
        locators,
        tuple(dict.fromkeys([*warnings, *more_warnings])),
        tuple(dict.fromkeys(placed)),
        _inherited(entry),
        service_dates,
        tuple(dict.fromkeys(evidence)),
    )


def with_named_record(asset: Asset, data: ResolvedRecord, found: Entry) -> Asset:
    """Return the asset with `data`, which names one more valid record, and with that record's doubts."""
    label = record_label(found.data)
    doubts = (each._replace(record=label, place=each.place or found.locator.place(each.path)) for each in found.doubts)
    return replace(
        asset,
        data=data,
        linked={**asset.linked, (found.kind, found.id): found.data},
        locators={**asset.locators, label: found.locator},
        doubts=(*asset.doubts, *doubts),
    )


def own_place(asset: Asset, label: str, path: FieldPath) -> str:
    """Return where one of the asset's records gives a field, or would give it if its model did not."""
    locator = asset.locators[label]
    both = locator.record if isinstance(locator, AnswerLocator) else locator
    if isinstance(both, ModelLocator) and both.is_inherited(path):
        return both.entry.locator.place(path)
    return locator.place(path)


def _inherited(entry: Entry) -> tuple[FieldPath, ...]:
    """Return the figures that come from the model, and neither from the asset's record nor from its survey."""
    survey = entry.locator if isinstance(entry.locator, AnswerLocator) else AnswerLocator(entry.locator, {}, {})
    both = survey.record
    if not isinstance(both, ModelLocator):
        return ()
    return inherited_figures(entry.data, lambda path: both.is_inherited(path) and path not in survey.answers)


def _rejoin_split_names(method: Method[Any], data: Data, shared: Mapping[Key, Entry]) -> Iterator[Edit]:
    """Yield the edits that rejoin a name such as "Truck 4, north", which was split before any pump was known."""

    def is_known(kind: str, name: str) -> bool:
        return key_for(kind, name) in shared or NAMED_KINDS[kind].is_built_in(name)

    for (kind, path), names in name_lists(method, known_part(data).data).items():
        has_every_item = len(value_at(data, path)) == len(names)  # None is unknown or refused.
        if has_every_item and not all(is_known(kind, name) for name in names):
            yield Edit(path, rejoin_known_names(names, partial(is_known, kind)))


def _named_entries(
    method: Method[Any], data: Data, shared: Mapping[Key, Entry]
) -> tuple[dict[Key, Entry], list[Problem]]:
    """Return the pumps or cargoes that an asset names, and a problem for each that is missing or invalid."""
    named: dict[Key, Entry] = {}
    problems: list[Problem] = []
    for kind, name, path in method.references(data):
        if found := shared.get(key_for(kind, name)):
            named[kind, name] = found
            problems += filter(None, [_problem_with_named(kind, name, path, found, shared)])
        elif not NAMED_KINDS[kind].is_built_in(name):
            problems.append(Problem(path, NAMED_KINDS[kind].refusal(name, _ids_near(kind, name, shared))))
    return named, problems


_indexed: dict[str, tuple[Mapping[Key, Entry], NearNames]] = {}
"""The index of ids for each kind, kept for the latest run, since every asset of a fleet may have a mistyped name."""


def _ids_near(kind: str, name: str, shared: Mapping[Key, Entry]) -> list[str]:
    """Return the ids of this kind that are spelled like `name`."""
    found = _indexed.get(kind)
    if found is None or found[0] is not shared:
        found = _indexed[kind] = shared, NearNames(entry.id for entry in shared.values() if entry.kind == kind)
    return found[1].near(name)


def _problem_with_named(
    kind: str, name: str, path: FieldPath, found: Entry | None, shared: Mapping[Key, Entry]
) -> Problem | None:
    """Return the problem with a named record that is missing or has an error, or None if it can be used."""
    if found is None:
        return Problem(
            path, f"{quoted(name)} is not a {kind} in the input{suggestion(name, _ids_near(kind, name, shared))}"
        )
    if found.problems:
        return Problem(path, f"{quoted(name)} is a {kind} with an error: {found.problems[0]}")
    return None
