"""An asset's evidence in the browser: seeing it, fetching it, and attaching a file to a figure.

An attachment is stored in the register, not in the record. So it works for a workbook or an imported list too.
A file is reached only through an asset that `settings` shows, and never by its digest alone.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import lru_cache
from typing import Any, NamedTuple

from tankcert.advice.turning_values import DecidingFigure
from tankcert.assessment.answers import terms_of_record
from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates.evidence import attachment_applies, evidence_of, files_of_decisions, replaced_since
from tankcert.certificates.file_checks import CheckedFile, check_file
from tankcert.common.errors import TankcertError
from tankcert.records.citations import EvidenceCitation, citations_for, figure_title, records_by_label
from tankcert.records.entry import Data, FieldPath
from tankcert.records.evidence import EvidenceFile, describe_evidence_file
from tankcert.records.paths import path_text, value_at
from tankcert.records.sources import SOURCES
from tankcert.register.evidence import Attachment
from tankcert.services import assets, authorship, history
from tankcert.services.acts import approvers_lock, note_acts
from tankcert.services.assets import ScannedAsset
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import Person
from tankcert.services.settings import Settings
from tankcert.services.snapshots import SnapshotReader

_NO_FIGURES = ("kind", "id", "remarks", SOURCES)


class NoSuchEvidence(TankcertError):
    def __init__(self) -> None:
        super().__init__("the asset has no such evidence")


class AttachableFigure(NamedTuple):
    """A figure or a whole part, to which a file can be attached."""

    record: str
    field: str
    title: str
    value: Any

    @property
    def key(self) -> str:
        return figure_key(self.record, self.field)


def figure_key(record: str, field: str) -> str:
    return f"{record}, {field}" if record else field


@dataclass(frozen=True, slots=True)
class AssetEvidence:
    """All the evidence files of one asset."""

    records: list[Data]
    current: list[EvidenceCitation]
    """The evidence for the figures as they are now."""
    attachments: list[Attachment]
    """The attachments that have not been removed, whether or not their figures have changed since."""
    of_decisions: list[EvidenceCitation]
    earlier: list[EvidenceCitation]
    """Copies of the other files that the asset's certificates and decisions depend on."""
    replaced: list[str]

    def of_figure(self, figure: DecidingFigure) -> list[EvidenceCitation]:
        return citations_for(self.records, self.current, figure.record, figure.given_in)

    def holds(self, attachment: Attachment) -> bool:
        """Return whether an attachment's figure still has the value that it had when the file was attached."""
        return attachment_applies(attachment, self.records)

    @property
    def named(self) -> list[EvidenceCitation]:
        """The files that the records themselves name."""
        return [each for each in self.current if each.path]

    @property
    def reusable(self) -> list[EvidenceFile]:
        """The files that can be chosen for a further figure."""
        cited = [*self.current, *(each.citation for each in self.attachments)]
        return list({each.sha256: each.file for each in cited}.values())

    @property
    def figures(self) -> list[AttachableFigure]:
        terms = terms_of_record(self.records[0]) if self.records else {}
        return [
            AttachableFigure(
                label, path_text(path, record), figure_title(label, record, path, terms), value_at(record, path)
            )
            for label, record in (records_by_label(self.records) if self.records else {}).items()
            for path in _places(record, ())
        ]


def _places(value: Any, path: FieldPath) -> Iterator[FieldPath]:
    """Yield the path of each part, row and figure inside a value. A list of names is one figure."""
    steps: list[str | int] = []
    if isinstance(value, dict):
        steps += (name for name in value if name not in _NO_FIGURES)
    elif isinstance(value, list):
        steps += (i for i, row in enumerate(value) if isinstance(row, dict))
    for step in steps:
        yield (*path, step)
        yield from _places(value[step], (*path, step))


def of_asset(settings: Settings, asset: ScannedAsset) -> AssetEvidence:
    known = asset.result.asset if isinstance(asset.result, Evaluation) else None
    with settings.open_register() as register:
        current = evidence_of(register, known) if known else []
        attachments = [each for each in register.evidence.attachments(asset.name) if not each.removed]
        decided = files_of_decisions(
            register, (status.decision for status in asset.decision_statuses if not status.lapse)
        )
        shown = {each.sha256 for each in (*current, *decided)}
        earlier = {each.sha256: each for each in register.evidence.of_asset(asset.name) if each.sha256 not in shown}
        held = [each for each in asset.certificates if each.status not in ("superseded", "revoked")]
        replaced = replaced_since(register, held[-1], current) if held else []
    return AssetEvidence(
        known.records if known else [], current, attachments, decided, list(earlier.values()), replaced
    )


def fetch(settings: Settings, name: str, sha256: str) -> tuple[EvidenceFile, bytes]:
    """Return one of an asset's files with its content, or raise `NoSuchAsset` or `NoSuchEvidence`."""
    with settings.open_register() as register:
        state = assets.state_of(register, name)
        attached = [each.citation for each in register.evidence.attachments(name) if not each.removed]
        kept = [*attached, *register.evidence.of_asset(name)]
    if found := next((each for each in kept if each.sha256 == sha256), None):
        with settings.unlimited.open_register() as register:
            if content := register.evidence.content(sha256):
                return found.file, content
    for each in state.provenance.evidence if state.fingerprint else ():
        # The path is checked again, since the scan may have been run from the command line.
        read = settings.file_lookup().read(each.path) if each.sha256 == sha256 else ""
        if isinstance(read, bytes) and describe_evidence_file(each.name, read).sha256 == sha256:
            return each.file, read
    raise NoSuchEvidence


def thumbnail(settings: Settings, name: str, sha256: str) -> bytes:
    file, content = fetch(settings, name, sha256)
    if not file.is_picture:
        raise NoSuchEvidence
    with settings.unlimited.open_register() as register:
        stored = register.evidence.thumbnail(sha256)
    made = _thumbnail_cache(sha256)
    if not stored and not made:
        made.append(check_file(file.name, content).thumbnail)
    return stored or made[0]


@lru_cache(maxsize=500)
def _thumbnail_cache(sha256: str) -> list[bytes]:
    """Return the cache for the thumbnail of a file that a record names: a list, which is empty until it is made."""
    return []


def attach(
    settings: Settings,
    person: Person,
    name: str,
    key: str,
    upload: tuple[str, bytes] | str,
    reviewed: str | None = None,
) -> Attachment:
    """Attach a file to the figure with this key. `upload` is a name with content, or the digest of the asset's file."""
    asset = assets.scanned_asset(settings, name)
    asset.require_working()
    if reviewed is not None and reviewed != asset.inputs:
        raise AssetChanged({name: ["Its record has changed."]})
    evidence = of_asset(settings, asset)
    figure = next((each for each in evidence.figures if each.key == key), None)
    if figure is None:
        raise TankcertError("the record gives no such figure. Open the asset again, and choose one from the list")
    if isinstance(upload, str):
        file, content = fetch(settings, name, upload)
        upload = file.name, content
    checked = check_file(*upload)
    citation = EvidenceCitation(*checked.file, figure.title, figure.record, figure.field)
    for each in evidence.attachments:
        if each.citation == citation and evidence.holds(each):
            return each
    return store_attachment(settings, person, asset.assessment.kind, name, figure, checked)


def store_attachment(
    settings: Settings, person: Person, kind: str, name: str, figure: AttachableFigure, checked: CheckedFile
) -> Attachment:
    """Store a file as the evidence for a figure with its value, and log that as the person's work on the asset."""
    citation = EvidenceCitation(*checked.file, figure.title, figure.record, figure.field)
    with approvers_lock(settings.unlimited, person) as (register, accounts_db):
        was = SnapshotReader(register, accounts_db).of(name)
        # Noted first: after a crash, an editor too many does less harm than evidence without an editor.
        with accounts_db.transaction():
            detail = f"{citation.name} (SHA-256 {citation.sha256}) for {figure.title}"
            entry = accounts_db.log.add(person.name, "attached evidence", name, detail)
            authorship.note_edits(accounts_db, [(kind, name)], person.name, entry)
        with register.transaction():
            register.evidence.keep(*checked)
            number = register.evidence.attach(name, citation, figure.value, person.name, date.today())
        with accounts_db.transaction():
            note_acts(accounts_db, person, was, [(history.ATTACHED, number)])
    return Attachment(number, citation, figure.value, person.name, date.today(), None)


def remove(settings: Settings, person: Person, name: str, number: int) -> None:
    """Remove an attachment from its figure. The copy stays, and a certificate that lists the file still does."""
    with settings.open_register() as register:
        kind = assets.state_of(register, name).assessment.kind
        found = next((each for each in register.evidence.attachments(name) if each.id == number), None)
    if found is None or found.removed:
        raise NoSuchEvidence
    with approvers_lock(settings.unlimited, person) as (register, accounts_db):
        was = SnapshotReader(register, accounts_db).of(name)
        with accounts_db.transaction():
            detail = f"{found.citation.name} for {found.citation.subject}"
            entry = accounts_db.log.add(person.name, "removed evidence", name, detail)
            authorship.note_edits(accounts_db, [(kind, name)], person.name, entry)
            note_acts(accounts_db, person, was, [(history.DETACHED, number)])
        with register.transaction():
            register.evidence.remove_attachment(number, date.today())
