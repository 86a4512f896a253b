"""Keeps a mixture's flashes on disk, as CoolProp takes seconds to load. No fault of the cache changes a result."""

import hashlib
import json
import os
import platform
import tempfile
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

VARIABLE = "TANKCERT_CACHE"
"""Names another folder for the cache, or is `off`."""


def _folder() -> Path | None:
    chosen = os.environ.get(VARIABLE, "").strip()
    if chosen.lower() in ("off", "0", "no", "false", "none"):
        return None
    if not chosen:
        from platformdirs import user_cache_dir

        chosen = user_cache_dir("tankcert", appauthor=False)
    return Path(chosen).expanduser() / "mixtures"


@cache
def _code_fingerprint() -> str:
    """Return a fingerprint of the code that makes and reads a flash, and of the kind of machine that rounds it."""
    sources = b"".join(path.read_bytes() for path in sorted(Path(__file__).parent.glob("*.py")))
    return f"{hashlib.sha256(sources).hexdigest()} {platform.system()} {platform.machine()}"


class FlashCache:
    """One file for each mixture: a checksum, and on the next line its entries as JSON."""

    def __init__(self, key: object) -> None:
        self._path: Path | None = None
        with suppress(OSError, RuntimeError):  # RuntimeError: the user has no home folder
            if folder := _folder():
                self._path = folder / hashlib.sha256(repr((key, _code_fingerprint())).encode()).hexdigest()
        self._entries = self._read()

    def get(self, name: str) -> Any:
        return self._entries.get(name)

    def put(self, name: str, value: Any) -> None:
        # Another process may have added entries. One that is lost in a race is only computed again.
        self._entries = self._read() | self._entries | {name: value}
        if self._path:
            with suppress(OSError):
                self._write(self._path)

    def _checksum(self, content: bytes) -> bytes:
        """Return the checksum of the content and the file's name, so that another mixture's file is never accepted."""
        assert self._path
        return hashlib.sha256(self._path.name.encode() + content).hexdigest().encode()

    def _read(self) -> dict[str, Any]:
        if self._path:
            with suppress(OSError, ValueError):
                checksum, _, content = self._path.read_bytes().partition(b"\n")
                if checksum == self._checksum(content):
                    return dict(json.loads(content))
        return {}

    def _write(self, path: Path) -> None:
        content = json.dumps(self._entries).encode()
        path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
        handle, scratch = tempfile.mkstemp(suffix=".part", dir=path.parent)
        try:
            with os.fdopen(handle, "wb") as file:
                file.write(self._checksum(content) + b"\n" + content)
            Path(scratch).replace(path)
        finally:
            Path(scratch).unlink(missing_ok=True)
