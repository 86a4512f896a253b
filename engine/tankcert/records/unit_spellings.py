"""The ways in which makers and users spell each unit, and what to give in place of one that cannot be used."""

import re
from functools import cache

from tankcert.common.units import UNITS
from tankcert.records.notation import fold

_SYNONYMS = {
    "mm": "millimeter millimeters millimetre millimetres",
    "m": "meter meters metre metres mtr mtrs",
    "in": "\" '' inch inches ins",
    "ft": "' foot feet",
    "m2": "sqm",
    "mm2": "sqmm",
    "cm2": "sqcm",
    "in2": "sqin sqins sqinch sqinches inch2 squareinch squareinches",
    "ft2": "sqft",
    "L": "lt lts ltr ltrs liter liters litre litres dm3",
    "m3": "cbm cum kl kiloliter kiloliters kilolitre kilolitres cubicmeters cubicmetres",
    "ft3": "cuft cubicfeet",
    "gal": "gals gallon gallons usg usgal usgals galus usgallons gallonsus",
    "impgal": "impgals impgallons imperialgal imperialgallons ukgal ukgallons galuk galimp gallonsuk gallonsimp",
    "L/min": "lpm ltr/min ltrs/min liters/min litres/min dm3/min",
    "gal/min": "gpm usgpm gpmus usgal/min",
    "impgal/min": "igpm impgpm ukgpm gpmuk gpmimp ukgal/min",
    "m3/h": "cbm/h nm3/h m3n/h m3/hn m3/hnormal ncmh",
    "m3/min": "nm3/min m3n/min m3/minn m3/minnormal",
    "m3/s": "nm3/s m3n/s m3/sn m3/snormal",
    "Sm3/h": "scmh stdm3/h m3/hstd",
    "Sm3/min": "scmm stdm3/min m3/minstd",
    "SCFM": "scf/min sft3/min stdft3/min",
    "SCFH": "scf/h sft3/h stdft3/h",
    "kg/h": "kgs/h",
    "lb/h": "lbs/h lbm/h pph",
    "lb/min": "lbs/min lbm/min",
    "lb/s": "lbs/s lbm/s",
    "kg/m3": "kgs/m3 kg/cbm kg/cum kgm3 g/l",
    "t/m3": "mt/m3 te/m3 ton/m3 tons/m3 tonne/m3 tonnes/m3 t/cbm mt/cbm kg/l kg/ltr kg/dm3 g/cm3 g/cc g/ml",
    "lb/ft3": "lbs/ft3 lbm/ft3 lb/cuft lbs/cuft pcf",
    "degC": "°c c celsius",
    "degF": "°f f fahrenheit",
    "K": "°k kelvin",
    "%": "percent pct",
    "deg": "° degree degrees",
    "kJ/kg/K": "kj/kgk",
    "J/kg/K": "j/kgk",
    "cP": "mpas",
}
_REWRITES = (
    (r"abs(olute)?$", "a"),
    (r"(gauge|gage|ü)$", "g"),
    (r"^k[gp]/cm2", "kgf/cm2"),
    (r"^n/mm2", "mpa"),
    (r"^kn/m2", "kpa"),
    (r"^lbf?/in2", "psi"),
    (r"/(hr|hour)", "/h"),
    (r"/sec(ond)?", "/s"),
)
# Words after a unit that only repeat what the field is.
_REPEATS = {
    "air_flow": re.compile(r",?(of)?air$"),
    "inert_gas_flow": re.compile(r",?(of)?(dry)?(air|nitrogen|n2|inertgas)$"),
    "pressure_or_head": re.compile(r"(?:(?<=^m)|(?<=^ft)|(?<=res)|(?<=ers)|(?<=eet))(of)?(lc|cl|fls|liquid|head)$"),
    "volume": re.compile(r"(wc|watercapacity|water|gross)$"),
}
_AIR = "give the maker's capacity on air, with the tank at 1.2 times MARVS, in Nm3/h, Sm3/h, SCFM or kg/h"
_INERT = "give the greatest flow of gas in Nm3/h, Sm3/h, SCFM or kg/h"
_RELATIVE = 'write the same number with the unit t/m3, e.g. "0.69 t/m3"'
_ADVICE = (
    ("air_flow", r"steam|water|h2o|vapou?r|gas|propane|lpg|nitrogen|n2", f"is not a capacity on air; {_AIR}"),
    ("air_flow", r"actual|^a(m3|cf|cm)|^cf[mh]|^ft3/", f"is not a flow at standard conditions; {_AIR}"),
    ("inert_gas_flow", r"actual|liquid|^a(m3|cf|cm)|^cf[mh]|^ft3/", f"is not a flow at standard conditions; {_INERT}"),
    ("flow", r"^[ns]m3|^scf|^[ns]cm", "is a flow of gas; give the flow of liquid"),
    ("flow", r"^(kg|lbs?|t)/", "is a flow of mass; give the flow of liquid by volume, in L/min, m3/h or gal/min"),
    ("pressure_or_head", r"w[cgs]$|h2o|water", "is a column of water; give the head of the product itself, in m or ft"),
    ("volume", r"^(kg|lbs?|t|tons?|tonnes?|[ns]m3|scf)$|net$", "is what the tank holds; give its whole inside volume"),
    ("density", r"^(sg|rd|spgr|specificgravity|rel(ative)?density)", f"is a relative density; {_RELATIVE}"),
    ("length", r"(^|mm|in|\")(od|outside|outer)", "is an outside diameter; give the inside one, or add the wall"),
    ("length", r"^(mm|cm|m|in)2$|^sq", "is an area; give the diameter"),
    ("area", r"^(mm|cm|in|\")$", "is a length; give the area, which for a round bore is 0.7854 times its square"),
    ("area", r"^[d-t]$", "is an orifice letter; give the actual flow area from the valve's data sheet"),
)


def _squeeze(unit: str) -> str:
    text = re.sub(r"[ ().^·*\[\]_-]", "", fold(unit).lower())
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    return text


@cache
def _spellings(dimension: str) -> dict[str, str]:
    return {typed: name for name in UNITS[dimension] for typed in (_squeeze(name), *_SYNONYMS.get(name, "").split())}


def find_unit(typed: str, dimension: str) -> str | None:
    """Return the unit of `dimension` that `typed` spells, or None."""
    wanted = _squeeze(typed)
    if dimension in _REPEATS:
        wanted = _REPEATS[dimension].sub("", wanted)
    return _spellings(dimension).get(wanted)


def advice_on_unit(typed: str, dimension: str) -> str:
    """Return why a unit that makers print cannot be used here, and what to give. It is empty for any other text."""
    squeezed = _squeeze(typed)
    return next((words for kind, pattern, words in _ADVICE if kind == dimension and re.search(pattern, squeezed)), "")
