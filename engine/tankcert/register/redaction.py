"""Takes the names of other owners' records and files out of the errors that a limited account reads.

A scan words an error once, for everyone. It may say in which file an id is repeated, or suggest a record with a
similar name.
"""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from tankcert.common.errors import without_suggestions
from tankcert.records.kinds import ASSET_KINDS
from tankcert.register.file_cache import EntrySummary, KnownFile

_ANOTHER_FILE = "another file"
_PLACE_IN_A_FILE = r"(?:, (?:line \d+|sheet [^,:]+|cell \w+|row \d+))*"


def _reachable_ids(listed: Mapping[str, Sequence[EntrySummary]], own: Mapping[str, str]) -> set[str]:
    """Return the ids of the account's assets, and of the shared records that they name, directly or through others."""
    shared: dict[str, list[EntrySummary]] = {}
    for records in listed.values():
        for record in records:
            if record.kind not in ASSET_KINDS:
                shared.setdefault(record.id.casefold(), []).append(record)
    reached = [record for file in set(own.values()) for record in listed.get(file, ()) if record.id in own]
    for record in reached:  # The list grows, but the loop ends: each record is taken out of `shared` only once.
        for _, name in record.needs:
            reached += shared.pop(name.casefold(), ())
    return {record.id for record in reached}


class Redaction:
    """A filter for errors that hides the records and files that one limited account may not see."""

    def __init__(self, files: Mapping[str, KnownFile], own: Mapping[str, str]) -> None:
        """Find the names to hide. `own` has the file of each of the account's assets, by the asset's name."""
        own_files = set(own.values())
        listed = {name: file.listed() for name, file in files.items()}
        known = _reachable_ids(listed, own)
        self._ids = {each.id for records in listed.values() for each in records} - known
        self._files = [
            name
            for name, records in listed.items()
            if name not in own_files
            and (any(each.kind in ASSET_KINDS for each in records) or not any(each.id in known for each in records))
        ]

    def of_text(self, text: str) -> str:
        for file in (each for each in self._files if each in text):
            text = re.sub(rf"(?<![\w./-]){re.escape(file)}(?![\w-]){_PLACE_IN_A_FILE}", _ANOTHER_FILE, text)
        return without_suggestions(text, self._ids)

    def of_json(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {key: self.of_json(each) for key, each in value.items()}
        if isinstance(value, list):
            return list(map(self.of_json, value))
        return self.of_text(value) if isinstance(value, str) else value
