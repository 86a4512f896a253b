"""The notes that the web application keeps beside a file of records, among that file's earlier versions."""

from pathlib import Path

FOLDER = ".versions"
"""Beside each file. Scans pass over hidden folders."""


def notes_folder(file: Path) -> Path:
    return file.parent / FOLDER / file.name


def saved_mapping(file: Path) -> Path:
    """Return where the mapping is kept by which the file was made from an uploaded list."""
    return notes_folder(file) / "mapping.json"


def entered_mark(file: Path) -> Path:
    """Return the mark of a file that was made from a form."""
    return notes_folder(file) / "entered"


def is_from_the_browser(file: Path) -> bool:
    """Say whether the web application made the file, so that its user has never seen it."""
    return notes_folder(file).is_dir() and (saved_mapping(file).exists() or entered_mark(file).exists())
