"""What an upload would do, in plain values."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from tankcert.common.safe_files import write_whole
from tankcert.records import fingerprint
from tankcert.records.field_changes import RecordChange

Plain = dict[str, Any]
READY, COLUMNS, REFUSED = "ready", "columns", "refused"


@dataclass
class UploadPreview:
    check: int
    """The number of the task that made the preview. A confirmation names it."""
    status: str = REFUSED
    """`READY` to be confirmed, waiting for the `COLUMNS` of an owner's list to be confirmed, or `REFUSED`."""
    target: str = ""
    """The name that it gets in the fleet's folder."""
    seen: str = ""
    """The digest of the file that it replaces, if any."""
    stamp: str = ""
    """The `places.folder_stamp` at the time of the check."""
    errors: list[str] = field(default_factory=list)
    added: list[tuple[str, str]] = field(default_factory=list)
    """The kind and id of each new record. `changed` and `gone` have the same form."""
    changed: list[tuple[str, str]] = field(default_factory=list)
    gone: list[tuple[str, str]] = field(default_factory=list)
    unchanged: int = 0
    clashes: list[Plain] = field(default_factory=list)
    """The ids that other files use too, each with the `id` and the `place` of the other record."""
    verdicts: list[Plain] = field(default_factory=list)
    """The verdicts, the most urgent first.

    Each has `id`, `verdict`, `before`, `why`, `not_assessed`, and `elsewhere`, which is true if it is in another file.
    """
    proposal: Plain | None = None
    """For an owner's list: as from `propose_mapping`, but with the mapping that was last sent."""
    imported: Plain | None = None
    """For an owner's list: the fields of `Imported`."""
    may_be_records: bool = False
    """The file was taken for an owner's list, but its headings also fit tankcert's own table of tanks."""
    effects: Plain | None = None
    """The effects on the fleet, as `Effects.to_dict` gives them."""
    fleet_stamp: str = ""
    is_altered: bool = False
    """An earlier preview was confirmed, but this one differs from it, so nothing was saved."""
    changes: list[Any] = field(default_factory=list)
    """Each a `RecordChange`, for the assets' histories."""

    @property
    def record_changes(self) -> list[RecordChange]:
        return list(map(RecordChange.read, self.changes))

    @property
    def digest(self) -> str:
        """A digest of what a person confirms. It is the same for two checks that show the same change."""
        records = [[list(key) for key in keys] for keys in (self.added, self.changed, self.gone)]
        affected = json.dumps(self.effects["assets"] if self.effects else None)
        return fingerprint.digest([self.status, self.target, self.seen, records, self.errors, affected])

    def write(self, folder: Path) -> None:
        write_whole(work_folder(folder, self.check) / "preview.json", json.dumps(asdict(self)))

    @classmethod
    def read(cls, folder: Path, check: int) -> "UploadPreview":
        return cls(**json.loads((work_folder(folder, check) / "preview.json").read_bytes()))


def work_folder(folder: Path, check: int) -> Path:
    """Return the folder of one check. Each has its own, so that what is confirmed is what that check showed."""
    return folder / f"check-{check}"


def imported_file(folder: Path, check: int) -> Path:
    return work_folder(folder, check) / "tanks.yaml"
