"""Which entries a scan reports, under which names, and whose last results it may reuse.

A result is reused only under the same key: a digest of the record, of every record that it names, of the assets
that could contradict it, of the evidence files that these name, of the options and users' packs,
and of the engine with its rules and property data.
Nothing that depends on the date is in it.
A pump that is stronger than triage's own ranges is in every key, as it widens the range of a tank that names no pump.
"""

import hashlib
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from tankcert.assessment.inventory import Key, key_for
from tankcert.assessment.options import Options
from tankcert.methods.listing import PAIRING
from tankcert.records.entry import Data
from tankcert.records.fingerprint import digest
from tankcert.records.named_files import FileLookup
from tankcert.records.schemas import ASSET_KINDS, RECORD_KINDS
from tankcert.register.file_cache import EntrySummary
from tankcert.scans.files import EntrySlot, ScannedFile
from tankcert.scans.tasks import EVERY_ASSET
from tankcert.workers.engine_fingerprint import engine_fingerprint

_NAMED_BY_ASSETS = frozenset(RECORD_KINDS) - frozenset(ASSET_KINDS)


def is_among_assets(key: Key) -> bool:
    """Return whether a key is that of an asset, or of a model, which becomes part of its assets."""
    return key[0] == "asset"


def _key_of(listed: EntrySummary) -> Key:
    return key_for(listed.kind, listed.id)


def _unique_key(listed: EntrySummary) -> Key:
    return (listed.own_key[0], listed.own_key[1]) if listed.own_key else _key_of(listed)


def _settings_digest(options: Options) -> str:
    intervals = [pack.intervals for pack in options.book.packs]
    return digest([engine_fingerprint(), *options.meaning, options.evaluator, intervals])


class ReusePlan:
    """The name and the reuse key of every entry that a scan reports."""

    def __init__(
        self,
        files: Sequence[ScannedFile],
        options: Options,
        lookup: FileLookup,
        *,
        all_partners: bool = False,
        stored_partners: Sequence[Data] = (),
    ) -> None:
        """Work out the keys.

        With `all_partners`, each tank is tried with every pump. So every pump enters every key, and so do
        `stored_partners`, the versions of the pumps that the register remembers.
        """
        self.keys: dict[str, str | None] = {}
        """Each reported entry's reuse key, by name. None if it is worked out in every run."""
        self.slots: dict[str, EntrySlot] = {}
        self.for_inventory: list[EntrySlot] = []
        """The entries that assets may name, and those with a repeated id or claim. They are looked at together."""
        self._settings, self._lookup = _settings_digest(options), lookup
        self._holders: Counter[Key] = Counter()
        self._nameable: dict[Key, list[EntrySummary]] = {}
        self._copies: Counter[str] = Counter()
        for file in files:
            for listed in file.listed:
                self._index(listed)
        widening = [each.digest for group in self._nameable.values() for each in group if EVERY_ASSET in each.needs]
        self._settings += "".join(sorted(widening))
        if all_partners:
            partners = (each for group in self._nameable.values() for each in group if each.kind == PAIRING.kind)
            self._settings += digest(sorted(map(self._digest_of, partners)))
            self._settings += digest(sorted(stored_partners, key=lambda record: record.get("id", "")))
        self._rivals = self._digests_of_rivals(files)
        for file in files:
            for position, listed in enumerate(file.listed):
                self._place(EntrySlot(file, position), listed)
        self._holders.clear()  # as large as the fleet, and not needed again

    def due(self, stored_keys: Mapping[str, str]) -> list[str]:
        """Return the names whose results cannot be reused. `stored_keys` has the keys of the last results."""
        names = []
        for name, key in self.keys.items():
            if key is None or stored_keys.get(name) not in (key, self.slots[name].in_place(key)):
                names.append(name)
        return names

    def unparsed_files(self, due: Sequence[str]) -> list[ScannedFile]:
        """Return the files that must still be parsed before the due entries can be assessed.

        An unchanged file is among them if one of its assets names a record that has changed.
        """
        if not due:
            return []
        wanted = [self.slots[name] for name in due] + self.for_inventory
        by_identity = {id(slot.file): slot.file for slot in wanted if slot.file.tickets is None}
        return list(by_identity.values())

    def _index(self, listed: EntrySummary) -> None:
        if listed.kind != "unreadable":
            self._holders[_unique_key(listed)] += 1
        if listed.kind in _NAMED_BY_ASSETS:
            self._nameable.setdefault(_key_of(listed), []).append(listed)

    def _claims(self, listed: EntrySummary) -> Sequence[str]:
        """Return the keys of the real things that an asset describes: its own, or else its model's."""
        if listed.kind not in ASSET_KINDS:
            return ()
        models = (model for key in listed.needs if is_among_assets(key) for model in self._nameable.get(key, ()))
        return listed.claims or [claim for model in models for claim in model.claims]

    def _digests_of_rivals(self, files: Sequence[ScannedFile]) -> dict[str, str]:
        """Return, for each thing that several assets describe, one digest of them all and of what they name."""
        holders: dict[str, list[EntrySummary]] = {}
        for listed in (listed for file in files for listed in file.listed):
            for claim in self._claims(listed):
                holders.setdefault(claim, []).append(listed)
        return {
            claim: digest(sorted([each.digest, *self._digests_behind(each.needs)] for each in group))
            for claim, group in holders.items()
            if len(group) > 1
        }

    def _place(self, slot: EntrySlot, listed: EntrySummary) -> None:
        repeated = self._holders[_unique_key(listed)] > 1
        has_rival = any(claim in self._rivals for claim in self._claims(listed))
        if repeated or has_rival or listed.kind in _NAMED_BY_ASSETS:
            self.for_inventory.append(slot)
        faulty = repeated or listed.has_errors
        if faulty or listed.kind in ASSET_KINDS:
            name = self._free_name(listed)
            self.keys[name] = None if faulty else self._reuse_key(listed)
            self.slots[name] = slot

    def _free_name(self, listed: EntrySummary) -> str:
        """Return a name for the entry that no other has, with a number added if its id is repeated."""
        stem = listed.id
        if listed.kind not in ASSET_KINDS and listed.kind != "unreadable":
            stem = f"{listed.kind} {listed.id}"
        name = stem
        while name in self.keys:
            self._copies[stem] += 1
            name = f"{stem} ({self._copies[stem] + 1})"
        return name

    def _reuse_key(self, listed: EntrySummary) -> str:
        rivals = (self._rivals[claim] for claim in self._claims(listed) if claim in self._rivals)
        material = " ".join((self._settings, self._digest_of(listed), *self._digests_behind(listed.needs), *rivals))
        return hashlib.sha256(material.encode()).hexdigest()[:32]

    def _digest_of(self, listed: EntrySummary) -> str:
        """Return the digest of a record together with the evidence files that it names, as they are now."""
        return digest([listed.digest, self._lookup.find(listed.files)]) if listed.files else listed.digest

    def _digests_behind(self, needs: Sequence[Key]) -> Iterator[str]:
        """Yield the digests of the records in `needs` and of those that they name in turn.

        The number of records with each id comes first, so that a missing or repeated id changes the key.
        """
        for key in needs:
            yield str(self._holders[key])
            for listed in self._nameable.get(key, ()):
                yield self._digest_of(listed)
                yield from self._digests_behind([need for need in listed.needs if not is_among_assets(need)])
