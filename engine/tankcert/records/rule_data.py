"""The lists that lie beside the rule packs, merged from every rule folder."""

from functools import cache

from tankcert.common.shipped import RULE_FOLDERS
from tankcert.records.entry import Data
from tankcert.records.yaml_text import parse_yaml


@cache
def rule_data(file_name: str) -> dict[str, Data]:
    """Read a data file from every rule folder that has it, and merge its sections (one for each kind or standard)."""
    merged: dict[str, Data] = {}
    for folder in RULE_FOLDERS:
        file = folder / file_name
        if not file.is_file():
            continue
        for sections, _ in parse_yaml(file.read_text(encoding="utf-8")):
            for name, entries in sections.items():
                merged.setdefault(name, {}).update(entries)
    return merged
