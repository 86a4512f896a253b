"""The kinds of record, as the schema files declare them.

A schema is that of a kind of record if it has `x-role`: `asset` for what is judged, `named` for what assets name,
`overlay` for what is laid over an asset's record. It may also have:

- `x-order`: its place among the kinds. Without it, it comes last.
- `x-alternatives`: sets of fields that state one thing in different ways. An edit of one removes the others.
- `x-model-sheet`: the sheet for the models that its records share.
- `x-local-units`: its columns take the units that the user chooses for a template.
- `x-telling-columns`: how many columns of data a sheet under another name needs to be taken for its sheet.
- `x-example-marks`: how the template's invented figures are recognised; see `tables/examples.py`.
"""

import json
import math
from functools import cache
from pathlib import Path
from typing import Any

from tankcert.common.shipped import SCHEMA_FOLDERS

Schema = dict[str, Any]

MODEL = "model"
"""A model holds fields of any kind of asset, and so has no role of its own."""
SURVEY = "survey"
"""A survey holds answers for the asset of the same id."""
_SUFFIX = ".schema.json"


def _schema_files() -> dict[str, Path]:
    files: dict[str, Path] = {}
    for folder in SCHEMA_FOLDERS:
        for file in sorted(folder.glob(f"*{_SUFFIX}")):
            files.setdefault(file.name.removesuffix(_SUFFIX), file)
    return files


_FILES = _schema_files()


@cache
def stored_schema(name: str) -> Schema:
    loaded: Schema = json.loads(_FILES[name].read_bytes())
    return loaded


def _kinds_in_order() -> tuple[str, ...]:
    kinds = [name for name in _FILES if "x-role" in stored_schema(name)]
    return tuple(sorted(kinds, key=lambda kind: stored_schema(kind).get("x-order", math.inf)))


ORDERED_KINDS = _kinds_in_order()
"""Every kind except the model, in the order of a workbook's sheets."""
ASSET_KINDS = tuple(kind for kind in ORDERED_KINDS if stored_schema(kind)["x-role"] == "asset")
NAMED_KINDS = tuple(kind for kind in ORDERED_KINDS if stored_schema(kind)["x-role"] == "named")
RECORD_KINDS = (*ASSET_KINDS, *NAMED_KINDS, MODEL, SURVEY)
