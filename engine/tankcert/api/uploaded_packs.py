"""The folder of the rule packs that approvers upload in the browser. It lies beside the register."""

from pathlib import Path

from tankcert.api.judging import Judging, rule_paths
from tankcert.register.waiting import notify


def packs_folder(register: Path) -> Path:
    return register.with_name(f"{register.stem}-rules")


def uploaded_packs(register: Path) -> list[Path]:
    return sorted(file for file in packs_folder(register).glob("[!.]*") if file.suffix in (".yaml", ".yml"))


def warn_of_unused_packs(register: Path, judging: Judging) -> None:
    """Warn a command that is about to judge by fewer rules than the server of the same register does."""
    named = [Path(path).resolve() for path in rule_paths(judging)]
    if any(not any(map(pack.resolve().is_relative_to, named)) for pack in uploaded_packs(register)):
        notify(f"The rule packs that were uploaded in the browser are not used. Add: --rules {packs_folder(register)}")
