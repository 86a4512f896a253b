"""Writes a record as a workbook, with the records that it depends on."""

from pathlib import Path

from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.earlier_versions import GONE
from tankcert.assessment.inventory import Key, key_for, required_keys
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem
from tankcert.documents.conversion import converted_files
from tankcert.records.entry import Entry, quoted
from tankcert.records.kinds import ASSET_KINDS
from tankcert.records.reading import read_source
from tankcert.services.assets import NoSuchAsset
from tankcert.services.client_scope import key_of
from tankcert.services.forms.record_locations import FleetRecords
from tankcert.services.settings import Settings


class NotWritten(TankcertError):
    """A workbook would lose a value or a doubt of the record."""


def workbook_of(settings: Settings, kind: str, name: str) -> tuple[str, bytes]:
    """Return a file name and a workbook for a record as it is today. Without a kind, the record is an asset.

    A limited account gets only records of its own, so a pump or a model of the issuer's is left out, and named.
    """
    files = FleetRecords(settings)
    entries = entries_of(files, kind or ASSET_KINDS[0], name)
    if not entries:
        raise NoSuchAsset(f"the files hold no record {quoted(name)}")
    own, file = entries[0], f"{file_stem(f'{entries[0].kind}-{entries[0].id}')}.xlsx"
    if len(entries) > 1:
        raise NotWritten(f"{quoted(name)} is the name of several records. Rename or remove one of them first.")
    taken: set[Key] = {key_of(own)}
    left_out: list[Entry] = []
    for entry in entries:  # The list grows, but takes no record twice.
        for key in (key for key in required_keys(entry) if key in files.shared and key not in taken):
            taken.add(key)
            named = files.shared[key]
            (entries if files.holding(named.kind, named.id) else left_out).append(named)
    if any(each.page_answers for each in entries):
        raise NotWritten(
            f"{own.id} cannot be saved as a workbook, as some of its survey answers would be lost. "
            "One workbook cannot hold both the answers from the survey page and those from another file."
        )
    try:
        _refuse_doubts_of_the_scan(settings, own)
        return file, converted_files(entries, Path(file), _notice_on(left_out))[Path(file)]
    except TankcertError as error:
        raise NotWritten(_for_this_account(settings, own, error)) from None


def entries_of(files: FleetRecords, kind: str, name: str) -> list[Entry]:
    """Return the records of this name that the account may change, as they are today."""
    entries = (entry for source in dict.fromkeys(files.holding(kind, name)) for entry in read_source(source))
    return [entry for entry in entries if key_of(entry) == key_for(kind, name)]


def _notice_on(left_out: list[Entry]) -> str:
    if not left_out:
        return ""
    names = ", ".join(f"{entry.kind} {entry.id}" for entry in left_out)
    return f"This workbook leaves out what the issuer keeps: {names}. It can be checked only together with that."


def _refuse_doubts_of_the_scan(settings: Settings, entry: Entry) -> None:
    """Raise an error if the record has a doubt that only a scan can find.

    A workbook of one asset contains neither the other asset that contradicts it, nor its own earlier versions.
    """
    with settings.open_register() as register:
        run = register.runs.last()
        state = register.states.at(entry.id, run.number) if run and entry.kind in ASSET_KINDS else None
        causes = {doubt.cause for doubt in state.provenance.doubts} if state and state.fingerprint else set()
    if CONTRADICTION in causes:
        raise TankcertError("the record contradicts another, and a workbook of its own would lose that doubt")
    if GONE in causes:
        raise TankcertError("something that matters has gone from the record, and a workbook would lose that doubt")


def _for_this_account(settings: Settings, entry: Entry, error: TankcertError) -> str:
    """Return the message for a record that cannot be written as a workbook.

    An error may quote a file that also holds the records of other owners, so a limited account gets no detail.
    """
    if settings.owners is None:
        return f"{entry.id} cannot be saved as a workbook: {error}"
    return f"{entry.id} cannot be saved as a workbook, as an error or a doubt would be lost. Resolve those first."
