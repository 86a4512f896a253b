"""A fingerprint of the installed engine, so that results are never shared between two that differ."""

import hashlib
from functools import cache
from importlib.metadata import version

from tankcert.common.shipped import PACKAGE, RULE_FOLDERS, SCHEMA_FOLDERS

_LIBRARIES = ("CoolProp", "fluids", "jsonschema-rs", "python-calamine", "python-stdnum", "PyYAML", "xlrd")


@cache
def engine_fingerprint() -> str:
    """Return a digest of the code, cargo tables, schemas, shipped rules, and versions of the key libraries."""
    found = hashlib.sha256(" ".join(map(version, _LIBRARIES)).encode())
    covered = [(PACKAGE, "*.py"), (PACKAGE / "fluids", "*.json")]
    covered += [(folder, "*.json") for folder in SCHEMA_FOLDERS]
    covered += [(folder, "*.yaml") for folder in RULE_FOLDERS]
    for folder, pattern in covered:
        for file in sorted(folder.rglob(pattern), key=lambda file: file.as_posix()):
            found.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return found.hexdigest()
