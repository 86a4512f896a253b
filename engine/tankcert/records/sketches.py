"""The sketch that names the parts of a kind of asset. It lies in `sketches/` beside the kind's schema."""

from pathlib import Path

from tankcert.common.shipped import SCHEMA_FOLDERS
from tankcert.records.kinds import ASSET_KINDS


def svg_of(kind: str) -> str | None:
    """Return the sketch as one `<svg>` element of plain paths and text, which a page can include unchanged."""
    file = _file(kind, "svg")
    return file.read_text(encoding="utf-8") if file else None


def png_of(kind: str) -> bytes | None:
    """Return the sketch as a PNG picture, for workbooks."""
    file = _file(kind, "png")
    return file.read_bytes() if file else None


def _file(kind: str, suffix: str) -> Path | None:
    if kind not in ASSET_KINDS:
        return None
    files = (folder / "sketches" / f"{kind}.{suffix}" for folder in SCHEMA_FOLDERS)
    return next((file for file in files if file.is_file()), None)
