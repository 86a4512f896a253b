"""Writes records as YAML that every YAML reader reads back unchanged."""

from collections.abc import Mapping, Sequence
from typing import Any

import yaml


class _Dumper(getattr(yaml, "CSafeDumper", yaml.SafeDumper)):  # type: ignore[misc]
    def ignore_aliases(self, data: Any) -> bool:
        return True


def _represent_text(dumper: Any, text: str) -> Any:
    """Quote text that any YAML reader might take for a number. PyYAML itself would leave 1e3 and 08 unquoted."""
    numeric = text[:1] in "0123456789+-." and " " not in text
    return dumper.represent_scalar("tag:yaml.org,2002:str", text, style='"' if numeric else None)


_Dumper.add_representer(str, _represent_text)


def yaml_text(records: Sequence[Mapping[str, Any]]) -> str:
    text: str = yaml.dump_all(
        records, Dumper=_Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=120
    )
    return text
