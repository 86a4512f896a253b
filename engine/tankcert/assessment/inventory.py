"""Indexes the records of one run, and finds repeated ids and contradictions between them."""

from collections import Counter
from collections.abc import Iterable
from contextlib import suppress
from copy import copy
from dataclasses import replace
from typing import Any

from tankcert.assessment.contradictions import claim_keys, contradictions
from tankcert.assessment.models import merge_with_model
from tankcert.assessment.survey_answers import listed_names, with_answers
from tankcert.assessment.survey_parts import is_from_page
from tankcert.assessment.survey_reading import answered_rows
from tankcert.common.activity_log import logger
from tankcert.common.errors import suggestion
from tankcert.common.owners import Owners, admits
from tankcert.methods.interface import Method
from tankcert.methods.listing import METHODS, NAMED_KINDS
from tankcert.records.entry import Data, Entry, FieldPath, Invalid, Problem, quoted
from tankcert.records.kinds import MODEL, SURVEY
from tankcert.records.name_lists import joined_neighbours
from tankcert.records.named_files import FileLookup
from tankcert.records.near_names import NearNames
from tankcert.records.reading import StrPath, find_sources, read_source
from tankcert.records.schemas import ASSET_KINDS, validate
from tankcert.records.unknowns import known_part

Key = tuple[str, str]
_PAGE_SURVEY = "survey from the page"


def key_for(kind: str, name: str) -> Key:
    """Return the key under which a record is found, and which must be unique.

    Assets and models share one set of ids. A cargo has the same key under each of its trade names.
    """
    if kind in NAMED_KINDS:
        return kind, NAMED_KINDS[kind].key(name)
    return "asset" if kind in (*ASSET_KINDS, "model") else kind, name


def unique_key(entry: Entry) -> Key:
    """Return what no two records may share. An asset may have one survey from its page, and one other."""
    return (_PAGE_SURVEY, entry.id) if is_from_page(entry) else key_for(entry.kind, entry.id)


def with_record_checks(entry: Entry) -> Entry:
    """Return the entry of a pump or cargo with the errors that its schema cannot find. Others are unchanged."""
    if entry.problems or entry.kind not in NAMED_KINDS or not (known := known_part(entry.data)).is_whole:
        return entry
    return entry.with_problems(NAMED_KINDS[entry.kind].check(known.data))


def as_repeated(entry: Entry, other_place: str) -> Entry:
    """Return the entry with the error that the record at `other_place` has the same id."""
    problem = Problem(("id",), f"{quoted(entry.id)} is also the id of the record at {other_place}")
    if entry.kind == SURVEY:
        problem = Problem((), f"{quoted(entry.id)} is also surveyed at {other_place}; keep its answers in one workbook")
    return entry.with_problems([problem])


def stray_survey_message(name: str, assets: Iterable[str]) -> str:
    """Return the error message for a survey whose asset is not in the input."""
    return f"{quoted(name)} is not an asset in the input, so its answers were not used{suggestion(name, assets)}"


def _without_its_asset(survey: Entry, assets: NearNames) -> Entry:
    """Return the survey with an error, so that answers that reach no asset are reported."""
    cause = stray_survey_message(survey.id, assets.near(survey.id))
    return survey.with_problems([Problem((), cause, place=survey.locator.place(("id",)))])


def required_keys(entry: Entry) -> list[Key]:
    """Return the keys of the records that an entry may depend on. A model may be for either kind of asset."""
    if entry.kind == SURVEY:
        return sorted({key_for(kind, name) for kind in NAMED_KINDS for name in listed_names(entry)})
    methods = [method for method in METHODS.values() if entry.kind in (method.kind, "model")]
    data = known_part(entry.data).data if methods else {}
    keys = {key_for("model", data["model"])} if "model" in data else set()
    if entry.kind in ASSET_KINDS:
        keys.add(key_for(SURVEY, entry.id))
    for method in methods:
        keys |= {key_for(reference.kind, reference.id) for reference in method.references(data)}
        for (kind, _), names in name_lists(method, data).items():
            keys |= {key_for(kind, name) for name in joined_neighbours(names)}
    return sorted(keys)


def is_reported(entry: Entry) -> bool:
    """Return whether an entry gets an assessment: every asset does, and any other record that has an error."""
    return entry.kind in ASSET_KINDS or bool(entry.problems)


class Inventory:
    """All the records of one run, checked against each other."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self.entries = [with_record_checks(entry) for entry in entries]
        places: dict[Key, list[int]] = {}
        for i, entry in enumerate(self.entries):
            if entry.kind != "unreadable":
                places.setdefault(unique_key(entry), []).append(i)
        self._repeated: dict[int, tuple[Entry, int]] = {}
        """By its position, each record with a repeated id as it was read, and the position of the one that it names."""
        # Every holder of a repeated id is invalid, so that no result depends on the order of the files.
        for group in places.values():
            for i in group if len(group) > 1 else ():
                other = group[1] if i == group[0] else group[0]
                self._repeated[i] = self.entries[i], other
                self.entries[i] = as_repeated(self.entries[i], self.entries[other].locator.place(("id",)))
        self._join_surveys(places)
        firsts = {key: self.entries[group[0]] for key, group in places.items()}
        self.shared = {key: entry for key, entry in firsts.items() if entry.kind not in ASSET_KINDS}
        """Pumps, cargoes, models and surveys."""
        self.named = {key: entry for key, entry in self.shared.items() if entry.kind in NAMED_KINDS}
        """Pumps and cargoes alone, for a record that has its model and its survey merged in already."""
        self._doubt_contradictions()

    def _join_surveys(self, places: dict[Key, list[int]]) -> None:
        """Put the answers from each asset's page under the key of its survey, beside any from a workbook."""
        for key in [key for key in places if key[0] == _PAGE_SURVEY]:
            from_page = places.pop(key)
            first = places.setdefault(key_for(SURVEY, key[1]), from_page)[0]
            if first != from_page[0]:
                self.entries[first] = replace(self.entries[first], page_answers=self.entries[from_page[0]])

    def _doubt_contradictions(self) -> None:
        """Add a doubt to each asset that another asset's record contradicts."""
        assets = {i: entry for i, entry in enumerate(self.entries) if entry.kind in ASSET_KINDS and "id" in entry.data}
        of_models = {entry.id: claim_keys(entry.data) for entry in self.shared.values() if entry.kind == MODEL}
        keys = {i: claim_keys(each.data) or of_models.get(each.data.get("model", ""), []) for i, each in assets.items()}
        holders = Counter(key for own in keys.values() for key in own)
        rivals = [i for i, own in keys.items() if any(holders[key] > 1 for key in own)]
        doubts = contradictions(self.merged_record(assets[i]) for i in rivals)
        for i in rivals:
            if found := doubts.get(assets[i].id):
                self.entries[i] = replace(assets[i], doubts=(*assets[i].doubts, *found))

    def merged_record(self, entry: Entry) -> Data:
        """Return an asset's record with as much of its model and its survey as can be used."""
        method = METHODS[entry.kind]
        model = self.shared.get(key_for(MODEL, entry.data.get("model", "")))
        if model and not model.problems:
            data = merge_with_model(model.data, entry.data, method)
            if not entry.problems and not validate(data, entry.kind):
                entry = replace(entry, data=data)
        survey = self.shared.get(key_for(SURVEY, entry.id))
        if survey and not entry.problems:
            with suppress(Invalid):
                entry = with_answers(entry, survey, method)
        return entry.data

    def owner_of(self, entry: Entry) -> str:
        """Return the owner that an asset's record or its model names. It is empty if none can be read."""
        if entry.kind not in METHODS:
            return ""
        method = METHODS[entry.kind]
        model = self.shared.get(key_for(MODEL, entry.data.get("model", "")))
        inherited = method.identity(model.data).get("owner", "") if model and not model.problems else ""
        stated = method.identity(self.merged_record(entry)).get("owner", "")
        return stated or ("" if any(path[-1:] == ("owner",) for path in entry.damaged) else inherited)

    def of_owners(self, owners: Owners) -> "Inventory":
        """Return these owners' assets, the records that they name, and all else in the files that hold only theirs.

        Each record keeps the errors and doubts that it has in the whole inventory.
        """
        assets = [(entry, self.owner_of(entry)) for entry in self.entries if entry.kind in ASSET_KINDS]
        own = [entry for entry, owner in assets if admits(owners, owner)]
        others = (entry for entry, owner in assets if not admits(owners, owner) and (owner or not entry.problems))
        own_files = {entry.source for entry in own} - {entry.source for entry in others}
        kept = {id(entry): entry for entry in (*own, *(each for each in self.entries if each.source in own_files))}
        shared = self.shared | {key_for(each.kind, each.id): each for each in kept.values() if each.kind in NAMED_KINDS}
        waiting = list(kept.values())
        while waiting:
            for named in filter(None, map(shared.get, required_keys(waiting.pop()))):
                if id(named) not in kept:
                    kept[id(named)] = named
                    waiting.append(named)
        for i, (as_read, other) in self._repeated.items():
            if id(self.entries[i]) in kept and id(self.entries[other]) not in kept:
                kept[id(self.entries[i])] = as_repeated(as_read, "another file")
        part = copy(self)
        part._repeated = {}
        part.entries = [kept[id(entry)] for entry in self.entries if id(entry) in kept]
        part.shared = {key: kept[id(entry)] for key, entry in shared.items() if id(entry) in kept}
        part.named = {key: entry for key, entry in part.shared.items() if entry.kind in NAMED_KINDS}
        return part

    @classmethod
    def read(cls, paths: Iterable[StrPath], skip: Iterable[StrPath] = ()) -> "Inventory":
        """Read the records in these files and folders, except for those in `skip`."""
        paths, skip = list(paths), list(skip)
        lookup = FileLookup(paths, skip)
        sources = find_sources(paths, skip)
        inventory = cls(lookup.checked(entry) for source in sources for entry in read_source(source))
        logger.info("Records read: %d. Files and CSV folders: %d.", len(inventory.entries), len(sources))
        return inventory

    def reported(self) -> list[Entry]:
        """Return the entries that get an assessment: the assets, the records with errors, and surveys of no asset."""
        assets = {entry.id for entry in self.entries if entry.kind in ASSET_KINDS}
        names, entries = NearNames(assets), []
        for entry in self.entries:
            is_stray = entry.kind == SURVEY and entry.id not in assets and answered_rows(entry)
            entries.append(_without_its_asset(entry, names) if is_stray else entry)
        return [entry for entry in entries if is_reported(entry)]


def name_lists(method: Method[Any], data: Data) -> dict[tuple[str, FieldPath], list[str]]:
    """Return the lists in which an asset names other records, by the kind of those records and the list's path."""
    lists: dict[tuple[str, FieldPath], dict[str | int, str]] = {}
    for kind, name, path in method.references(data):
        lists.setdefault((kind, path[:-1]), {}).setdefault(path[-1], name)
    return {key: list(names.values()) for key, names in lists.items()}
