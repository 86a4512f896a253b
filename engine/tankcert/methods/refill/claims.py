"""The vessel that a tank's record describes, so that two records of one vessel can be compared."""

import re
from collections.abc import Iterator

from tankcert.common import display
from tankcert.common.units import NONE, to_si
from tankcert.methods.interface import Claim, ClaimedFigure
from tankcert.methods.refill.record import disk_bores
from tankcert.records.entry import Data
from tankcert.records.fields import group_of
from tankcert.records.normaliser import says_none, says_unknown

_NUMBERS = {"serial_number": "serial number", "national_board_number": "National Board number"}
_PLATE_FIGURES = {"mawp": "gauge_pressure", "test_pressure": "gauge_pressure", "capacity": "volume"}
_NUMBER_DECORATION = re.compile(r"^(?:s/?n|serial|n\.?b|no|nr|number|[\W_])+|\.0$|[\W_]")
"""What people type with a number: "S/N", "No.", dashes, and the ".0" that a spreadsheet adds."""


def tank_claims(data: Data) -> Iterator[Claim]:
    """Yield a claim for each number on the data plate, with what the record says of that vessel."""
    for field, noun in _NUMBERS.items():
        number = _NUMBER_DECORATION.sub("", str(data.get(field, "")).casefold()).lstrip("0")
        if any(map(str.isdigit, number)):  # Lists hold "n/a", "TBC" and "0000" where the number is not known.
            yield Claim(f"{field} {number}", f"the {noun} {data[field]}", (field,), (*_figures(data),), _maker(data))


def _maker(data: Data) -> str:
    """Return the start of the maker's name. One maker is written as "Acme", "ACME Inc." and "Acme-Cryo"."""
    name = str(data.get("manufacturer", ""))
    letters = re.sub(r"[\W_]", "", name).casefold()
    return "" if says_unknown(name) or says_none(name) or letters == "na" else letters[:3]


def _figures(data: Data) -> Iterator[ClaimedFigure]:
    for name, dimension in _PLATE_FIGURES.items():
        if name in data:
            yield ClaimedFigure((name,), data[name], to_si(data[name], dimension))
    if "product" in data:
        yield ClaimedFigure(("product",), data["product"], data["product"])
    if bores := disk_bores(group_of(group_of(data, "relief_line"), "rupture_disk")):
        text = f"{display.number(min(bores) * 1e3)} mm"
        yield ClaimedFigure(("relief_line", "rupture_disk", "diameter"), text, min(bores))
    if orifice := group_of(data, "fill_line").get("orifice"):
        yield ClaimedFigure(("fill_line", "orifice"), orifice, NONE if orifice == NONE else to_si(orifice, "length"))
