"""Recognises a mapping file, and finds the files that belong with it. It must be quick to import and to run."""

import io
import os
import re
from dataclasses import dataclass
from pathlib import Path

_MARKED = re.compile(rb"""(?m)^(?:\xef\xbb\xbf|\{\s*)?["']?tankcert_mapping["']? *:""")
_HEAD_BYTES = 8192


@dataclass(frozen=True, slots=True)
class MappingFor:
    """The path of a mapping file, to be applied to the list in `list_file` in place of the file that it names."""

    mapping: str
    list_file: str

    def __fspath__(self) -> str:
        return self.mapping


def is_mapping_file(path: str) -> bool:
    if not path.lower().endswith((".yaml", ".yml")) or not os.path.isfile(path):  # noqa: PTH113 - for 100,000 files
        return False
    try:
        with io.FileIO(path) as file:
            head = file.read(_HEAD_BYTES)
    except OSError:
        return False
    return b"tankcert_mapping" in head and bool(_MARKED.search(head))


def path_from_mapping(mapping: str | Path, name: str) -> str:
    """Return the path of a file that a mapping names, which is relative to the mapping's real folder."""
    folder = Path(mapping).parent
    is_linked = Path(mapping).is_symlink() or folder.resolve() != folder.absolute()
    return os.path.normpath((Path(mapping).resolve().parent if is_linked else folder) / name)


def last_import_file(out: Path) -> Path:
    """Return the file that holds the list's values at the last import. It is hidden, so it is never read as records."""
    return out.with_name(f".{out.name}.imported")
