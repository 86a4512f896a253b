"""Finds who owns each record and each file of the fleet. Only accounts that are limited to some owners need it.

An asset is its owner's, and so are its survey answers. A pump, cargo or model belongs to the owners of the assets in
its file, and to the client in whose folder it lies. If there are none, it is the issuer's, and everyone may use it.
"""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from pathlib import Path

from tankcert.assessment.inventory import Inventory, Key, key_for, required_keys
from tankcert.common.owners import Owners, owner_key, owner_keys
from tankcert.methods.listing import METHODS
from tankcert.records import client_folders
from tankcert.records.entry import Data, Entry, Unreadable, unreadable_entry
from tankcert.records.file_discovery import sources_around, stamp_of
from tankcert.records.kinds import ASSET_KINDS, MODEL, SURVEY
from tankcert.records.reading import RecordSource, read_bytes, read_source
from tankcert.services.settings import Settings


def key_of(entry: Entry) -> Key:
    return key_for(entry.kind, entry.id)


def _owners_named_in(data: Data) -> set[str]:
    methods = (method for method in METHODS.values() if data.get("kind") in (method.kind, MODEL))
    return {owner_key(owner) for method in methods if (owner := method.identity(data).get("owner"))}


class ClientScope:
    """The whole fleet, divided between one client and all the others."""

    def __init__(self, read: Mapping[RecordSource, Sequence[Entry]], owners: Owners) -> None:
        self.read, self.owners = read, owners
        self.inventory = Inventory(entry for entries in read.values() for entry in entries)
        sources = [source for source, entries in read.items() for _ in entries]
        self._placed = list(zip(sources, self.inventory.entries, strict=True))
        self._of_assets: dict[str, set[str]] = {}
        for entry in self.inventory.entries:
            if entry.kind in ASSET_KINDS:
                named = _owners_named_in(entry.data) | _owners_named_in(self.inventory.merged_record(entry))
                self._of_assets.setdefault(entry.id, set()).update(named or {""})
        self._of_sources: dict[RecordSource, set[str]] = {source: set() for source in read}
        for source, entry in self._placed:
            if entry.kind in (*ASSET_KINDS, SURVEY):
                self._of_sources[source] |= self._of_assets.get(entry.id, set())
        for source, found in self._of_sources.items():
            # The folder of several owners does not name them. If no asset does either, its name is used instead.
            if owner := client_folders.sole_owner(source.files[0]):
                found.add(owner_key(owner))
            elif not found and (folder := client_folders.folder_of(source.files[0])):
                found.add(folder)
        self._mine = {*owner_keys(owners), client_folders.folder_name(owners)}

    def _owners_of(self, source: RecordSource, entry: Entry) -> set[str]:
        """Return a record's owners. An empty set means the issuer, and an empty name an asset without an owner."""
        if entry.kind in (*ASSET_KINDS, SURVEY):
            return self._of_assets.get(entry.id) or self._of_sources[source] or {""}
        if entry.kind == "unreadable":
            return self._of_sources[source] or {""}
        return self._of_sources[source] | _owners_named_in(entry.data)

    def _is_own(self, source: RecordSource, entry: Entry) -> bool:
        is_the_issuers = entry.kind not in (*ASSET_KINDS, SURVEY) and not self._of_sources[source]
        return not is_the_issuers and self._owners_of(source, entry) <= self._mine

    @cached_property
    def others(self) -> list[Entry]:
        """The records that the client may not change: those of other owners, and the issuer's."""
        return [entry for source, entry in self._placed if not self._is_own(source, entry)]

    @cached_property
    def other_keys(self) -> set[Key]:
        return set(map(key_of, self.others))

    @cached_property
    def own(self) -> list[Entry]:
        return [entry for source, entry in self._placed if self._is_own(source, entry)]

    @cached_property
    def own_sources(self) -> list[RecordSource]:
        """The sources that hold nothing but the client's records. It may fetch and replace their files."""
        mixed = {source for source, entry in self._placed if not self._is_own(source, entry)}
        whole = (source for source, owners in self._of_sources.items() if owners and owners <= self._mine)
        return [source for source in whole if source not in mixed and not source.is_mapped]

    @cached_property
    def own_files(self) -> list[Path]:
        return [Path(file) for source in self.own_sources for file in source.files]

    @cached_property
    def usable(self) -> list[Entry]:
        """The client's own records, the issuer's, and any others that its records already depend on."""
        used = self.named_by(self.own)
        return [
            entry
            for source, entry in self._placed
            if self._owners_of(source, entry) <= self._mine or (entry.kind not in ASSET_KINDS and key_of(entry) in used)
        ]

    def named_by(self, entries: Iterable[Entry]) -> set[Key]:
        """Return the keys that these records name, also through a model or a survey, whether or not they are there."""
        shared = self.inventory.shared
        found = {key for entry in entries for key in required_keys(entry)}
        while more := {key for each in found if each in shared for key in required_keys(shared[each])} - found:
            found |= more
        return found

    def usable_as_read(self) -> list[Entry]:
        """Return the usable records without what the inventory added to them, which may name another's asset."""
        usable = set(map(id, self.usable))
        as_read = (entry for entries in self.read.values() for entry in entries)
        return [raw for raw, entry in zip(as_read, self.inventory.entries, strict=True) if id(entry) in usable]

    def with_entries(self, file: Path, entries: Sequence[Entry]) -> "ClientScope":
        """Return the fleet as it would be if the source of this file held these entries."""
        old, new = sources_around(list(self.read), file)
        return ClientScope(
            {source: each for source, each in self.read.items() if source != old} | {new: entries}, self.owners
        )

    def with_file(self, file: Path, content: bytes | None) -> "ClientScope":
        """Return the fleet as it would be with this content in the file, or without the file if `content` is None."""
        _, source = sources_around(list(self.read), file)
        is_it = {each: Path(each).resolve() == file.resolve() for each in source.files}
        names = tuple(each for each in source.files if content is not None or not is_it[each])
        try:
            contents = [content if content is not None and is_it[each] else read_bytes(each) for each in names]
        except Unreadable as error:
            return self.with_entries(file, [unreadable_entry(source.name, error)])
        rest = RecordSource(names, is_mapped=source.is_mapped)
        return self.with_entries(file, list(read_source(rest, contents)) if names else [])


_ENTRY_CACHE: dict[RecordSource, tuple[object, list[Entry]]] = {}
"""The entries of each source, with its files' stamps. A form is checked at every change, so these are cached."""


def _entries_of(source: RecordSource, stamp: object) -> list[Entry]:
    found = _ENTRY_CACHE.get(source)
    if found is None or found[0] != stamp:
        found = _ENTRY_CACHE[source] = stamp, list(read_source(source))
    return found[1]


@lru_cache(maxsize=4)
def _cached_scope(stamped: tuple[tuple[RecordSource, object], ...], owners: Owners) -> ClientScope:
    return ClientScope({source: _entries_of(source, stamp) for source, stamp in stamped}, owners)


def client_scope_of(settings: Settings) -> ClientScope | None:
    """Return the fleet as its files are now, or None if the settings are not limited to some owners."""
    if settings.owners is None:
        return None
    stamped = tuple((source, tuple(map(stamp_of, source.files))) for source in settings.sources())
    return _cached_scope(stamped, settings.owners)


def own_folder(settings: Settings) -> Path | None:
    """Return the folder for new files: the fleet's own, or for a limited account its client's."""
    folder = settings.records_folder
    if folder is None or settings.owners is None:
        return folder
    return folder / client_folders.CLIENT_UPLOADS / client_folders.folder_name(settings.owners)
