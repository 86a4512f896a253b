"""The public functions that look after the register."""

from datetime import date
from pathlib import Path

from tankcert.api.arguments import register_path
from tankcert.records.reading import StrPath
from tankcert.register.opening import open_register


def back_up_register(to: StrPath, *, register: StrPath | None = None) -> list[Path]:
    """Copy the register, with its self-made key, uploaded rule packs, accounts and log. Gives the paths written."""
    from tankcert.certificates import backups

    return backups.back_up(register_path(register), Path(to))


def check_register(*, register: StrPath | None = None, repair_from: StrPath | None = None) -> list[str]:
    """What is wrong with the register. Damaged PDFs are first mended from sound files in the folder `repair_from`."""
    from tankcert.certificates import backups

    return backups.check(register_path(register), Path(repair_from) if repair_from else None)


def restore_register(
    backup: StrPath, *, register: StrPath | None = None, certificates: StrPath | None = None
) -> list[str]:
    """Put a backup in the register's place, and say what was lost. `certificates` is the folder of the signed PDFs."""
    from tankcert.certificates import backups

    return backups.restore(Path(backup), register_path(register), Path(certificates) if certificates else None)


def confirm_date(*, register: StrPath | None = None) -> date:
    """Tell the register that this machine's date is right, after a long pause or a wrong clock."""
    with open_register(register_path(register)) as opened, opened.transaction():
        opened.clock.confirm(today := date.today())
    return today
