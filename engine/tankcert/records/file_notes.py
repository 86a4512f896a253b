"""The notes that the web application keeps beside a file of records, among that file's earlier versions."""

from pathlib import Path

FOLDER = ".versions"
"""The folder beside each file. It is hidden, so scans ignore it."""


def notes_folder(file: Path) -> Path:
    return file.parent / FOLDER / file.name


def saved_mapping(file: Path) -> Path:
    """Return the path of the mapping that was used to make the file from an uploaded list."""
    return notes_folder(file) / "mapping.json"


def entered_mark(file: Path) -> Path:
    """Return the path of the marker which shows that the file was made from a form."""
    return notes_folder(file) / "entered"


def is_from_the_browser(file: Path) -> bool:
    """Return whether the web application made the file, in which case its user has never seen it."""
    return notes_folder(file).is_dir() and (saved_mapping(file).exists() or entered_mark(file).exists())
