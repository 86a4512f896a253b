"""Spells out the trade's abbreviations at the foot of each page that uses them."""

import re

_MEANINGS = {
    "MARVS": "maximum allowable relief valve setting",
    "MAWP": "maximum allowable working pressure",
    "UPL": "upper pressure limit",
}
_OUTSIDE_A_TAG = re.compile(rf"\b(?:{'|'.join(_MEANINGS)})\b(?![^<>]*>)")


def abbreviations_in(html: str) -> dict[str, str]:
    """Return the meaning of each abbreviation that the text of a page uses, in alphabetical order."""
    return {name: _MEANINGS[name] for name in sorted(set(_OUTSIDE_A_TAG.findall(html)))}
