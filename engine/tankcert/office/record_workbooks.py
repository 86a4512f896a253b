"""Writes a record as a workbook, with the records that it rests on."""

from pathlib import Path

from tankcert.assessment.contradictions import CONTRADICTION
from tankcert.assessment.inventory import Key, key_for, needs
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem
from tankcert.documents.conversion import converted
from tankcert.office.assets import NoSuchAsset
from tankcert.office.forms.homes import Files
from tankcert.office.holdings import key_of
from tankcert.office.settings import Settings
from tankcert.records.entry import Entry, quoted
from tankcert.records.kinds import ASSET_KINDS
from tankcert.records.reading import read_source


class NotWritten(TankcertError):
    """A workbook would lose a value or a doubt of the record."""


def workbook_of(settings: Settings, kind: str, name: str) -> tuple[str, bytes]:
    """Return a file name and a workbook for a record as it is today. Without a kind, the record is an asset.

    A limited account gets only records of its own, so a pump or a model of the issuer's is left out.
    """
    files = Files(settings)
    entries = entries_of(files, kind or ASSET_KINDS[0], name)
    if not entries:
        raise NoSuchAsset(f"the files hold no record {quoted(name)}")
    own, file = entries[0], f"{file_stem(f'{entries[0].kind}-{entries[0].id}')}.xlsx"
    if len(entries) > 1:
        raise NotWritten(f"{quoted(name)} is the name of several records. Rename or remove one of them first.")
    taken: set[Key] = {key_of(own)}
    for entry in entries:  # The list grows, but takes no record twice.
        for key in (key for key in needs(entry) if key in files.shared and key not in taken):
            taken.add(key)
            if files.holding(files.shared[key].kind, files.shared[key].id):
                entries.append(files.shared[key])
    try:
        _refuse_contradictions(settings, own)
        return file, converted(entries, Path(file))[Path(file)]
    except TankcertError as error:
        raise NotWritten(_for_this_account(settings, own, error)) from None


def entries_of(files: Files, kind: str, name: str) -> list[Entry]:
    """Return the records of this name that the account may change, as they are today."""
    entries = (entry for source in dict.fromkeys(files.holding(kind, name)) for entry in read_source(source))
    return [entry for entry in entries if key_of(entry) == key_for(kind, name)]


def _refuse_contradictions(settings: Settings, entry: Entry) -> None:
    """A workbook of one asset would not hold the other asset that contradicts it."""
    with settings.open_register() as register:
        run = register.runs.last()
        state = register.states.at(entry.id, run.number) if run and entry.kind in ASSET_KINDS else None
        if state and state.fingerprint and any(doubt.cause == CONTRADICTION for doubt in state.grounds.doubts):
            raise TankcertError("the record contradicts another, and a workbook of its own would lose that doubt")


def _for_this_account(settings: Settings, entry: Entry, error: TankcertError) -> str:
    """An error may quote a file that also holds the records of other owners, so a limited account gets no detail."""
    if settings.owners is None:
        return f"{entry.id} cannot be saved as a workbook: {error}"
    return f"{entry.id} cannot be saved as a workbook, as an error or a doubt would be lost. Settle those first."
