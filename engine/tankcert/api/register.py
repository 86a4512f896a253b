"""The public functions that maintain the register. `backups` is imported late, because it is slow to load."""

from datetime import date
from pathlib import Path

from tankcert.api.arguments import register_path
from tankcert.records.reading import StrPath
from tankcert.register.opening import open_register


def back_up_register(to: StrPath, *, register: StrPath | None = None) -> list[Path]:
    """Copy the register, together with its self-made key, uploaded rule packs, accounts and log.

    Args:
        to: The file for the copy of the register. The other files are written beside it.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The paths that were written.

    Raises:
        TankcertError: If the backup would overwrite a file, or the register cannot be opened.
    """
    from tankcert.certificates import backups

    return backups.back_up(register_path(register), Path(to))


def check_register(*, register: StrPath | None = None, repair_from: StrPath | None = None) -> list[str]:
    """Check the register for damage, and optionally repair its copies of certificates.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        repair_from: A folder with sound PDFs, from which damaged copies are repaired before the check.

    Returns:
        A message for each problem that remains. The list is empty if the register is sound.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    from tankcert.certificates import backups

    return backups.check(register_path(register), Path(repair_from) if repair_from else None)


def restore_register(
    backup: StrPath, *, register: StrPath | None = None, certificates: StrPath | None = None
) -> list[str]:
    """Replace the register with a backup. The replaced register is kept under another name.

    Args:
        backup: The file that `back_up_register` wrote.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        certificates: The folder of the signed PDFs, which shows what was issued after the backup.

    Returns:
        Messages for the operator, including what was lost.

    Raises:
        TankcertError: If the backup is damaged, or cannot safely be restored.
    """
    from tankcert.certificates import backups

    return backups.restore(Path(backup), register_path(register), Path(certificates) if certificates else None)


def confirm_date(*, register: StrPath | None = None) -> date:
    """Tell the register that this machine's date is right, after a long pause or a wrong clock.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The date that was confirmed.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    with open_register(register_path(register)) as opened, opened.transaction():
        opened.clock.confirm(today := date.today())
    return today
