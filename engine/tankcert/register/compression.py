"""Converts values to and from the compressed JSON that the register stores.

It uses orjson and Zstandard, because the standard library's codecs took a sixth of a scan's time.
"""

import json
from typing import Any

import orjson
import zstandard

from tankcert.common.safe_files import compact_json


def packed(value: Any) -> bytes:
    return zstandard.compress(compact_json(value), level=1)


def as_json(blob: bytes) -> bytes:
    return zstandard.decompress(blob)


def unpacked(blob: bytes) -> Any:
    return from_json(as_json(blob))


def from_json(text: bytes | str) -> Any:
    try:
        return orjson.loads(text)
    except orjson.JSONDecodeError:  # see compact_json
        return json.loads(text)
