"""Where in the fleet's folder an upload may go."""

import os
import re
from datetime import date
from pathlib import Path

from tankcert.api.judging import rule_paths
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import file_stem, holds_reports, is_report_name
from tankcert.records import fingerprint
from tankcert.records.entry import quoted
from tankcert.records.file_discovery import DELIMITED, stamp_of
from tankcert.records.file_notes import notes_folder as notes_folder
from tankcert.records.file_notes import saved_mapping as saved_mapping
from tankcert.records.importing.links import is_mapping_file
from tankcert.services.client_guard import OutOfReach
from tankcert.services.client_scope import client_scope_of, own_folder
from tankcert.services.settings import Settings

TABLES = (".xlsx", ".xlsm", ".xlsb", ".xls", ".ods", *DELIMITED)
SUFFIXES = (*TABLES, ".yaml", ".yml", ".json")
NO_FOLDER = (
    "This server was started with single files, so an upload has nowhere to go. "
    "Put the files in a folder, and start it with that: tankcert serve FOLDER."
)


def folder_of(settings: Settings) -> Path:
    if (folder := own_folder(settings)) is None:
        raise TankcertError(NO_FOLDER)
    return folder


def safe_name(given: str) -> str:
    """Return a file name that is close to the one given, but has no folder and is never one that a scan would skip."""
    stem, dot, ending = re.split(r"[/\\]", given)[-1].strip().rpartition(".")
    if (suffix := dot + ending.lower()) not in SUFFIXES:
        raise TankcertError(f"that type of file is not read; give one that ends in {', '.join(SUFFIXES)}")
    stem = re.sub(r"(?i)[^\w .,()&+-]|\.(?=sqlite)", "_", stem)
    stem = stem.encode()[:120].decode(errors="ignore").strip(" .-") or "upload"
    return (stem if re.search(r"[ ,()&+]", stem) else file_stem(stem)) + suffix


def target_of(settings: Settings, name: str) -> Path:
    """Return the path that an upload of this name would get, or raise an error if it may not be written.

    Names that differ only in capitals are one file, as they are on some systems.

    A client's upload replaces its own file of that name, wherever that lies, and otherwise goes into its folder.
    """
    folder = folder_of(settings)
    target = folder / name
    fleet = client_scope_of(settings)
    if not target.exists():
        files = [*folder.glob("*"), *(fleet.own_files if fleet else ())]
        target = next((file for file in files if file.name.casefold() == name.casefold()), target)
    if fleet and target.exists() and target not in fleet.own_files:
        raise OutOfReach(f"The name {quoted(name)} cannot be used. Rename your file.")
    real, rules = target.resolve(), [Path(path).resolve() for path in rule_paths(settings.judging_in_force)]
    if any(real.is_relative_to(path) for path in rules):
        raise TankcertError(f"the file {name} would be saved among the rule packs, which no upload may change")
    is_setting = any(real == Path(path).resolve() for path in settings.not_records) or is_mapping_file(str(target))
    is_report = is_report_name(target.name) and holds_reports(folder)
    if is_setting or is_report or target.is_symlink() or target.is_dir():
        raise TankcertError(f"the name {name} is taken by something that no upload may replace; rename your file")
    return target


def upload_mark(file: Path) -> Path:
    """Return the path of the note that names the account which uploaded a file."""
    return notes_folder(file) / "uploaded"


def fleet_stamp(settings: Settings) -> str:
    """Return a digest that changes with all that a preview depends on: a record, the rules, the register, the day."""
    files = [Path(file) for source in settings.sources() for file in source.files]
    states = [
        (str(file), (about := file.stat()).st_size, about.st_mtime_ns)
        for file in (*files, settings.register)
        if file.exists()
    ]
    return fingerprint.digest([states, settings.options.stored_digest, date.today().isoformat()])


def folder_stamp(settings: Settings) -> str:
    """Return a digest that changes with any file that an upload could replace or be read with."""
    if fleet := client_scope_of(settings):
        return fingerprint.digest([(str(file), stamp_of(str(file))) for file in fleet.own_files])
    files = []
    for each in os.scandir(settings.records_folder) if settings.records_folder else ():
        is_read = each.name.lower().endswith(SUFFIXES) and not each.name.startswith((".", "~$"))
        if is_read and not is_report_name(each.name) and each.is_file():
            files.append((each.name, each.stat().st_size, each.stat().st_mtime_ns))
    return fingerprint.digest(sorted(files))
