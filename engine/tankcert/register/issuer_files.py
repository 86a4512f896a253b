"""The folder of the issuer's settings, logo and key that approvers save in the browser. It lies beside the register."""

from pathlib import Path

WAITING = ".waiting"


def issuer_folder(register: Path) -> Path:
    return register.with_name(f"{register.stem}-issuer")


def issuer_file(register: Path) -> Path:
    return issuer_folder(register) / "issuer.yaml"


def waiting_folder(register: Path) -> Path:
    """Return the folder for a logo or a key whose form has not been saved yet. Backups leave it out."""
    return issuer_folder(register) / WAITING


def saved_issuer(register: Path) -> str | None:
    """Return the path of the settings, or None if none have been saved."""
    file = issuer_file(register)
    return str(file) if file.exists() else None


def private_folder(folder: Path) -> Path:
    """Make a folder that only its owner can open, unless it is there already."""
    folder.mkdir(0o700, exist_ok=True)
    return folder
