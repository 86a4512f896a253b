"""Refuses a change by a limited account that would reach beyond its owners.

It compares the whole fleet before and after, so it does not matter by which page or file the change came. A refusal
repeats only what the account itself wrote, and says no more than that a name cannot be used.
"""

import os
import unicodedata
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any

from tankcert.advice.triage import widens_ranges
from tankcert.assessment.inventory import Key, required_keys
from tankcert.assessment.survey_reading import answered_rows
from tankcert.common.errors import TankcertError
from tankcert.common.owners import admits
from tankcert.methods.interface import Claim
from tankcert.methods.listing import METHODS, NAMED_KINDS
from tankcert.records.client_folders import is_folder_of
from tankcert.records.entry import Entry, quoted
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.records.paths import FieldPattern
from tankcert.records.unknowns import known_part
from tankcert.services.client_scope import ClientScope, client_scope_of, key_of
from tankcert.services.settings import Settings

_MOST_ERRORS_LISTED = 20


class OutOfReach(TankcertError):
    """The change would touch what does not belong to the account's owners."""


def check_writing(settings: Settings, file: Path, content: bytes | None) -> None:
    """Raise `OutOfReach` unless the account may write `content` to the file. None means that the file is removed."""
    if (before := client_scope_of(settings)) is None:
        return
    is_new_in_own_folder = not file.exists() and is_folder_of(before.owners, file)
    is_edited_in_place = content is not None and any(file in map(Path, source.files) for source in before.read)
    if not (is_new_in_own_folder or is_edited_in_place or file in before.own_files):
        raise OutOfReach(f"The name {quoted(file.name)} cannot be used. Rename your file.")
    after = before.with_file(file, content)
    check_change(settings, before, after)
    if not (is_new_in_own_folder or file in before.own_files) and _all_keys(before) != _all_keys(after):
        raise OutOfReach("This account cannot add records to that file, or take any out of it.")


def _all_keys(fleet: ClientScope) -> list[Key]:
    return sorted(map(key_of, fleet.inventory.entries))


def check_change(settings: Settings, before: ClientScope, after: ClientScope) -> None:
    """Raise `OutOfReach` unless all that differs between two states of the fleet is the client's own."""
    old, new = _as_written(before), _as_written(after)
    changed = {key for key in old | new if old.get(key) != new.get(key)}
    untouched_ids = {id(entry) for entries in before.read.values() for entry in entries}
    written = [
        entry
        for entries in after.read.values()
        for entry in entries
        if id(entry) not in untouched_ids and key_of(entry) in changed
    ]
    # Each check may rely on those before it. The last would catch most faults alone, but cannot say what to fix.
    for faults in (
        (error for entry in written if entry.kind == "unreadable" for error in entry.errors),
        _taken_names(settings, before, written, old.keys()),
        _wrong_owners(before, after, written),
        _owners_in_answers(before, written),
        _unusable_references(before, written),
        _files_out_of_reach(before, after, untouched_ids),
        _taken_numbers(before, after),
        _shared_with_others(before, after, changed),
        _other_effects(before, after),
    ):
        if found := list(dict.fromkeys(faults)):
            raise OutOfReach("\n".join(found[:_MOST_ERRORS_LISTED]))


def _files_out_of_reach(before: ClientScope, after: ClientScope, untouched_ids: set[int]) -> Iterator[str]:
    """Yield an error for each evidence file that neither the client's records nor the issuer's name already.

    The answer is the same whether or not any other file exists.
    """
    named = {_real(file.path) for entry in before.usable for file in entry.files}
    # A form writes the whole file again, with the other owners' records as they were.
    unchanged = {(key_of(entry), file.path) for entry in before.others for file in entry.files}
    for entry in (entry for entries in after.read.values() for entry in entries if id(entry) not in untouched_ids):
        for file in entry.files:
            if _real(file.path) not in named and (key_of(entry), file.path) not in unchanged:
                yield f"The file {quoted(file.written)} cannot be named. Attach it on the asset's page instead."


def _real(path: str) -> str:
    return path if "\0" in path else os.path.realpath(path)


def _cannot_be_used(name: str) -> str:
    return f"The name {quoted(name)} cannot be used. Choose another."


def _content(entry: Entry) -> Any:
    """Return everything in a record that can affect a result. Its position in its file cannot."""
    problems = [(problem.path, problem.code) for problem in entry.problems]
    return entry.kind, entry.data, entry.damaged, problems, [doubt._replace(place="") for doubt in entry.doubts]


def _contents(entries: Iterable[Entry]) -> dict[Key, list[Any]]:
    found: dict[Key, list[Any]] = {}
    for entry in entries:
        found.setdefault(key_of(entry), []).append(_content(entry))
    return found


def _as_written(fleet: ClientScope) -> dict[Key, list[Any]]:
    return _contents(entry for entries in fleet.read.values() for entry in entries)


def _folded(name: str) -> str:
    """Return a name in a form that ignores capitals, spacing and invisible characters."""
    letters = unicodedata.normalize("NFKC", name).casefold()
    return "".join(letter for letter in letters if letter.isprintable() and not letter.isspace())


def _taken_names(settings: Settings, before: ClientScope, written: list[Entry], known: Iterable[Key]) -> Iterator[str]:
    """Yield an error for each new record whose name is built in, or is used by another owner.

    Reports list a faulty pump or model among the assets, so a name is taken whatever kind of record has it.
    """
    existing = set(known)
    added = [entry for entry in written if key_of(entry) not in existing and entry.kind != SURVEY]
    taken = {_folded(entry.id) for entry in before.others}
    taken |= _past_names_of_others(settings, before, {_folded(entry.id) for entry in added})
    named_by_others = before.named_by(before.others) if added else set()
    for entry in added:
        is_built_in = entry.kind in NAMED_KINDS and NAMED_KINDS[entry.kind].is_built_in(entry.id)
        if is_built_in or _folded(entry.id) in taken or key_of(entry) in named_by_others:
            yield _cannot_be_used(entry.id)
    yield from (_cannot_be_used(entry.id) for entry in written if key_of(entry) in before.other_keys)


def _past_names_of_others(settings: Settings, fleet: ClientScope, wanted: set[str]) -> set[str]:
    """Return those of the folded names that the register knows as another owner's.

    A client that took such a name would get the history that belongs to it.
    """
    found = set()
    with settings.unlimited.open_register() as register:
        run = register.runs.last()
        for name in register.states.names_ever() if wanted else ():
            if _folded(name) in wanted:
                results = [state.assessment for state in register.states.back_from(name, run.number)] if run else []
                owner = next(filter(None, (each.identity.get("owner") for each in results)), "")
                was_an_asset = not results or any(each.kind in ASSET_KINDS for each in results)
                if was_an_asset and not admits(fleet.owners, owner):
                    found.add(_folded(name))
    return found


def _wrong_owners(before: ClientScope, after: ClientScope, written: list[Entry]) -> Iterator[str]:
    """Yield an error for each written record that would not belong to the client."""
    own_assets = {entry.id for entry in after.own if entry.kind in ASSET_KINDS}
    owners = " or ".join(map(quoted, sorted(before.owners)))
    foreign = [entry for entry in written if key_of(entry) in after.other_keys]
    # Such an asset or survey also changes the owner of the pumps and models in its file, so only it is reported.
    assets = [entry for entry in foreign if entry.kind in ASSET_KINDS]
    surveys = [entry for entry in written if entry.kind == SURVEY and entry.id not in own_assets]
    for entry in assets or surveys or foreign:
        if entry.kind == SURVEY:
            yield f"There are survey answers for {quoted(entry.id)}, which is not an asset of {owners}."
        else:
            yield f"{quoted(entry.id)} must belong to {owners}. Give that as the owner."


def _owners_in_answers(fleet: ClientScope, written: list[Entry]) -> Iterator[str]:
    """Yield an error for each survey answer that names another owner.

    Answers are not used while their asset has an error, so the asset would change owner once someone fixed it.
    """
    for survey in (entry for entry in written if entry.kind == SURVEY):
        for _, row in answered_rows(survey):
            asked, answer = FieldPattern.parse(row.get("field", "")), row["answer"]
            if asked and asked.names[-1] == "owner" and not admits(fleet.owners, answer):
                yield f"The survey of {quoted(survey.id)} cannot give {quoted(answer)} as the owner."


def _unusable_references(before: ClientScope, written: list[Entry]) -> Iterator[str]:
    """Yield an error for each reference to another owner's pump or model.

    The reference would reveal its figures, and keep its owner from changing it.
    """
    hidden = before.other_keys - set(map(key_of, before.usable))
    for _, name in sorted({key for entry in written for key in required_keys(entry)} & hidden):
        yield _cannot_be_used(name)


def _claims(fleet: ClientScope, entries: Iterable[Entry]) -> Iterator[tuple[str, Claim]]:
    for entry in entries:
        if entry.kind in ASSET_KINDS:
            for claim in METHODS[entry.kind].claims(known_part(fleet.inventory.merged_record(entry)).data):
                yield entry.id, claim


def _taken_numbers(before: ClientScope, after: ClientScope) -> Iterator[str]:
    """Yield an error for each new serial number that another owner's asset has.

    It is refused even if the figures agree, since the response would otherwise reveal what they are.
    """
    had = {(asset, claim.key, claim.maker) for asset, claim in _claims(before, before.own)}
    new = [(asset, claim) for asset, claim in _claims(after, after.own) if (asset, claim.key, claim.maker) not in had]
    makers: dict[str, set[str]] = {}
    for _, claim in _claims(after, after.others if new else ()):
        makers.setdefault(claim.key, set()).add(claim.maker)
    for asset, claim in new:
        if (theirs := makers.get(claim.key)) and (not claim.maker or theirs & {"", claim.maker}):
            yield f"{quoted(asset)}: {claim.name} cannot be used. Check it, and ask an approver if it is right."


def _shared_with_others(before: ClientScope, after: ClientScope, changed: set[Key]) -> Iterator[str]:
    """Yield an error for each changed record that others refer to, or that widens the ranges of everyone's triage."""
    shared = [entry for fleet in (before, after) for entry in fleet.own if entry.kind not in ASSET_KINDS]
    shared = [entry for entry in shared if key_of(entry) in changed]
    named_by_others = before.named_by(before.others) if shared else set()
    for entry in shared:
        if key_of(entry) in named_by_others:
            yield f"{quoted(entry.id)} cannot be changed with this account. Enter a record under another name."
        elif widens_ranges(entry):
            yield f"{quoted(entry.id)} is beyond the usual range for a {entry.kind}, so only an approver can save it."


def _other_effects(before: ClientScope, after: ClientScope) -> Iterator[str]:
    """Yield an error if the change has any effect on other owners' records, or starts to use a hidden one.

    Their records must stay theirs and stay the same, with every error and doubt. No own record may join them.
    """
    own_assets = [entry for entry in after.own if entry.kind in ASSET_KINDS]
    hidden_references = (after.named_by(own_assets) & before.other_keys) - set(map(key_of, before.usable))
    old, new = _contents(before.others), _contents(after.others)
    if old != new or hidden_references:
        yield "This change cannot be made with this account. Ask an approver to make it."
