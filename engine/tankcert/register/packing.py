"""Values as the compressed JSON that the register stores. The standard library's codecs cost a sixth of a scan."""

import json
import threading
from typing import Any

import orjson
import zstandard

from tankcert.common.safe_files import compact_json


class _Codecs(threading.local):
    """They are dear to set up, and not to be shared between threads."""

    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_CODECS = _Codecs()


def packed(value: Any) -> bytes:
    return _CODECS.compress(compact_json(value))


def as_json(blob: bytes) -> bytes:
    return _CODECS.decompress(blob)


def unpacked(blob: bytes) -> Any:
    return from_json(as_json(blob))


def from_json(text: bytes | str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError:  # see compact_json
        return json.loads(text)
