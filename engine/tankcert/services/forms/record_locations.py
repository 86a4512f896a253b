"""Finds the file that holds a record, or names one for a new record."""

from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import Any

from tankcert.assessment.inventory import Inventory, Key, key_for, required_keys
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem
from tankcert.records.encoding import decode
from tankcert.records.entry import Data, Entry, quoted
from tankcert.records.file_discovery import stamp_of
from tankcert.records.kinds import ASSET_KINDS, SURVEY
from tankcert.records.reading import RecordSource, read_source
from tankcert.records.schemas import expanded_schema
from tankcert.records.yaml_text import parse_json, parse_yaml
from tankcert.services import file_versions
from tankcert.services.assets import NoSuchAsset
from tankcert.services.client_scope import client_scope_of, key_of, own_folder
from tankcert.services.forms.drafts import with_standard_keys
from tankcert.services.settings import Settings

_TEXT = (".yaml", ".yml", ".json")


class NotEditableInForm(TankcertError):
    """The record is in a file that forms do not write."""

    def __init__(self, reason: str, file: Path | None = None) -> None:
        super().__init__(reason)
        self.file = file
        """The one file to change, if there is one."""


@dataclass(frozen=True, slots=True)
class RecordLocation:
    """The YAML or JSON file that contains a record, and the record's position among those in it."""

    file: Path
    content: bytes | None
    """The file's content, or None for a file that is not there yet."""
    entries: list[Entry]
    values: list[Any]
    """The file's records as they are written."""
    position: int
    is_shared: bool = False
    """The file also holds records that the account may not see."""

    @property
    def entry(self) -> Entry:
        return self.entries[self.position]

    @property
    def record(self) -> Data:
        found: Data = with_standard_keys(self.values[self.position], expanded_schema(self.entry.kind))
        return found


@dataclass(frozen=True, slots=True)
class _SourceSummary:
    """A summary of the records in one source."""

    stamp: object
    kinds: dict[Key, list[str]]
    shared: list[Entry]
    needed: set[Key]
    """The records that its own records name."""


_SUMMARY_CACHE: dict[RecordSource, _SourceSummary] = {}
"""The cached summaries. A form is checked at every change, and a large fleet takes too long to read each time."""


def _summary_of(source: RecordSource) -> _SourceSummary:
    stamp = [stamp_of(file) for file in source.files]
    if source not in _SUMMARY_CACHE or _SUMMARY_CACHE[source].stamp != stamp:
        summary = _SourceSummary(stamp, {}, [], set())
        for entry in read_source(source):
            summary.kinds.setdefault(key_for(entry.kind, entry.id), []).append(entry.kind)
            summary.needed.update(required_keys(entry))
            if entry.kind not in ASSET_KINDS:
                summary.shared.append(entry)
        _SUMMARY_CACHE[source] = summary
    return _SUMMARY_CACHE[source]


class FleetRecords:
    """The fleet's files as they are now. A limited account finds only its own records, and those that it may use."""

    def __init__(self, settings: Settings) -> None:
        self._folder = own_folder(settings)
        self._summaries = {source: _summary_of(source) for source in settings.sources()}
        self._client = client_scope_of(settings)
        shared = (entry for summary in self._summaries.values() for entry in summary.shared)
        if self._client:
            shared = (entry for entry in self._client.usable_as_read() if entry.kind not in ASSET_KINDS)
        self.shared = Inventory(shared).shared

    def _may_change(self, key: Key) -> bool:
        return self._client is None or key not in self._client.other_keys

    def may_fetch(self, file: Path) -> bool:
        return self._client is None or file in self._client.own_files

    def named(self) -> list[Entry]:
        """Return the pumps, cargoes and models that the account may change. They have no page of their own."""
        entries = [entry for entry in self.shared.values() if entry.kind != SURVEY and self._may_change(key_of(entry))]
        return sorted(entries, key=lambda entry: (entry.kind, entry.id))

    def is_named(self, kind: str, name: str) -> bool:
        """Return whether any record names this one."""
        return any(key_for(kind, name) in summary.needed for summary in self._summaries.values())

    def has_referenced_records(self, file: Path) -> bool:
        """Return whether a file, or one that is read with it, holds a record that some record names."""
        own = (summary for source, summary in self._summaries.items() if file in map(Path, source.files))
        return any(self.is_named(entry.kind, entry.id) for summary in own for entry in summary.shared)

    def holding(self, kind: str, name: str) -> list[RecordSource]:
        """Return the source of each record of this name, or none if the account may not change the record."""
        key = key_for(kind, name)
        if not self._may_change(key):
            return []
        return [source for source, summary in self._summaries.items() for _ in summary.kinds.get(key, ())]

    def asset_names(self, most: int) -> list[str]:
        """Return the first names of the assets that the account may change."""
        items = (item for each in self._summaries.values() for item in each.kinds.items())
        own = (key[1] for key, kinds in items if kinds[0] in ASSET_KINDS and self._may_change(key))
        return sorted(islice(own, most))

    def asset(self, name: str) -> Entry:
        """Return an asset as its file has it, whatever the file's format."""
        sources = self.holding(ASSET_KINDS[0], name)
        if len(sources) > 1:
            raise NotEditableInForm(f"{quoted(name)} is the name of several records. Rename or remove one first.")
        for entry in read_source(sources[0]) if sources else ():
            if key_of(entry) == key_for(ASSET_KINDS[0], name):
                return entry
        raise NoSuchAsset(f"the files hold no record {quoted(name)}")

    def location_of(self, name: str, kind: str = "") -> RecordLocation:
        """Return where a form can edit a record, or raise `NoSuchAsset` or `NotEditableInForm`.

        Without a `kind`, the record is that of an asset.
        """
        kind = kind or ASSET_KINDS[0]
        sources = [] if kind == SURVEY else self.holding(kind, name)
        if not sources:
            raise NoSuchAsset(f"the files hold no record {quoted(name)}")
        file = Path(sources[0].files[sources[0].is_mapped])
        if len(sources) > 1:
            names = " and ".join(dict.fromkeys(Path(source.name).name for source in sources))
            raise NotEditableInForm(
                f"{quoted(name)} is the name of several records, in {names}. Rename or remove one there."
            )
        if not self.may_fetch(file) and (sources[0].is_mapped or file.suffix.lower() not in _TEXT):
            raise NotEditableInForm(
                f"{quoted(name)} is kept in a file that this account cannot change. Ask an approver."
            )
        if sources[0].is_mapped or file.suffix.lower() not in _TEXT:
            is_folder = len(sources[0].files) > 1 and not sources[0].is_mapped
            raise NotEditableInForm(
                f"{quoted(name)} is kept in {f'the CSV files of {file.parent.name}' if is_folder else file.name}. "
                "Your workbooks and CSV files are never rewritten. Change it there, and upload the file again.",
                None if is_folder else file,
            )
        content = file.read_bytes()
        entries = list(read_source(sources[0], [content]))
        keys = [key_for(entry.kind, entry.id) for entry in entries]
        if key_for(kind, name) not in keys:
            raise NoSuchAsset(f"the files hold no record {quoted(name)}")
        text, guess = decode(content)
        if guess:
            raise NotEditableInForm(
                f"{file.name} is not UTF-8, so writing it could damage names. Save it as UTF-8 first."
            )
        values = []
        for value, _ in parse_json(text) if file.suffix.lower() == ".json" else parse_yaml(text):
            values += value if isinstance(value, list) else [value]
        return RecordLocation(file, content, entries, values, keys.index(key_for(kind, name)), not self.may_fetch(file))

    def new_file(self, kind: str, name: str) -> Path:
        """Return an unused path for a new record's file.

        The name starts with the kind, so that no id makes a name that scans skip or mistake for a mapping.
        """
        if self._folder is None:
            raise NotEditableInForm(
                "There is no folder for new records. Start the server with a folder among its paths."
            )
        taken = {file.stem.casefold() for file in self._folder.glob("*")}
        taken |= {Path(kept).stem.casefold() for kept in (self._folder / file_versions.FOLDER).glob("*")}
        return self._folder / f"{file_stem(f'{kind}-{name}'.replace('.', '_'), taken)}.yaml"
