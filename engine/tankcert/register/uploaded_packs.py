"""The folder of the rule packs that approvers upload in the browser. It lies beside the register."""

from pathlib import Path


def packs_folder(register: Path) -> Path:
    return register.with_name(f"{register.stem}-rules")


def uploaded_packs(register: Path) -> list[Path]:
    return sorted(file for file in packs_folder(register).glob("[!.]*") if file.suffix in (".yaml", ".yml"))
