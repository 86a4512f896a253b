"""The fixed table of units. No other unit is accepted, so that gauge and absolute pressures cannot be confused."""

import math
from functools import lru_cache
from typing import NamedTuple

INCH = 0.0254
FOOT = 12 * INCH
GALLON = 231 * INCH**3
IMPERIAL_GALLON = 4.54609e-3
POUND = 0.45359237
GRAVITY = 9.80665
PSI = POUND * GRAVITY / INCH**2
BAR = 1e5
LITRE_PER_MINUTE = 1e-3 / 60
ZERO_CELSIUS = 273.15
STANDARD_ATMOSPHERE = 101_325.0
NORMAL_AIR_DENSITY = 1.293
"""kg/m³ at 273.15 K and 1.013 bar, as the IGC Code gives it."""
METRIC = {"gal": "L", "ft": "m", "in": "mm", "psig": "barg", "psi": "bar", "gal/min": "L/min"}
"""The metric unit that replaces each US unit."""
NONE, UNKNOWN = "none", "unknown"
NO_VALUE = (NONE, UNKNOWN)
"""Words in place of a value: it is not there, or it is not known."""


class Unit(NamedTuple):
    """SI value = number × factor + offset + atmospheres × the method's atmospheric pressure."""

    factor: float
    offset: float = 0.0
    atmospheres: int = 0


def _plain(factors: dict[str, float]) -> dict[str, Unit]:
    return {name: Unit(factor) for name, factor in factors.items()}


def _pressures(suffix: str, atmospheres: int = 0) -> dict[str, Unit]:
    factors = {"bar": BAR, "mbar": 1e2, "kPa": 1e3, "MPa": 1e6, "psi": PSI, "kgf/cm2": GRAVITY * 1e4}
    return {name + suffix: Unit(factor, 0.0, atmospheres) for name, factor in factors.items()}


_LENGTH = _plain({"mm": 1e-3, "cm": 1e-2, "m": 1.0, "in": INCH, "ft": FOOT})
_DIFFERENCE = _pressures("") | _pressures("g")
_PERCENT = _plain({"%": 1.0})
_FLOW = _plain({"L/min": 1e-3 / 60, "gal/min": GALLON / 60, "m3/h": 1 / 3600, "m3/min": 1 / 60, "m3/s": 1.0})
_HEAD = _plain({"m": 1.0, "ft": FOOT})

# Air is counted in cubic metres at 0 °C. All these volumes are at one atmosphere.
_SM3 = ZERO_CELSIUS / (ZERO_CELSIUS + 15)
_SCF = FOOT**3 * ZERO_CELSIUS / ((60 + 459.67) * 5 / 9)
_KG, _LB = 1 / NORMAL_AIR_DENSITY, POUND / NORMAL_AIR_DENSITY
_AIR = _plain({"Sm3/h": _SM3 / 3600, "Sm3/min": _SM3 / 60, "Sm3/s": _SM3, "SCFM": _SCF / 60, "SCFH": _SCF / 3600})
_AIR |= _plain(
    {"kg/h": _KG / 3600, "kg/min": _KG / 60, "kg/s": _KG, "lb/h": _LB / 3600, "lb/min": _LB / 60, "lb/s": _LB}
)
# A valve passes a mass of gas that goes with the root of its molar mass. So a mass of nitrogen, the lightest gas used
# for inerting, needs more capacity than the same mass of air. A volume of nitrogen needs less, and is counted as air.
NITROGEN_TO_AIR_BY_MASS = math.sqrt(28.96 / 28.013)
_INERT_GAS = _AIR | _plain(
    {name: unit.factor * NITROGEN_TO_AIR_BY_MASS for name, unit in _AIR.items() if name.startswith(("kg", "lb"))}
)

UNITS: dict[str, dict[str, Unit]] = {
    "length": _LENGTH,
    "area": _plain({"m2": 1.0, "mm2": 1e-6, "cm2": 1e-4, "in2": INCH**2, "ft2": FOOT**2}),
    "volume": _plain({"L": 1e-3, "m3": 1.0, "gal": GALLON, "impgal": IMPERIAL_GALLON, "ft3": FOOT**3}),
    "gauge_pressure": _pressures("g") | _pressures("") | _pressures("a", -1),
    "absolute_pressure": _pressures("a") | _pressures("g", +1),
    "pressure_difference": _DIFFERENCE,
    "pressure_or_head": _DIFFERENCE | _HEAD,
    "flow": _FLOW | _plain({"L/s": 1e-3, "L/h": 1e-3 / 3600, "impgal/min": IMPERIAL_GALLON / 60}),
    "air_flow": _FLOW | _AIR,
    "inert_gas_flow": _FLOW | _INERT_GAS,
    "temperature": {"degC": Unit(1.0, ZERO_CELSIUS), "degF": Unit(5 / 9, 459.67 * 5 / 9), "K": Unit(1.0)},
    "percent": _PERCENT,
    "percent_or_pressure": _PERCENT | _DIFFERENCE,
    "density": _plain({"kg/m3": 1.0, "t/m3": 1e3, "lb/ft3": POUND / FOOT**3}),
    "enthalpy": _plain({"kJ/kg": 1e3, "J/kg": 1.0}),
    "specific_heat": _plain({"kJ/kg/K": 1e3, "J/kg/K": 1.0}),
    "viscosity": _plain({"cP": 1e-3, "Pa.s": 1.0}),
    "angle": _plain({"deg": math.pi / 180}),
}


@lru_cache(maxsize=16384)
def to_si(text: str, dimension: str, atmosphere: float = STANDARD_ATMOSPHERE) -> float:
    """Return the SI value of a quantity in standard spelling, such as "11 barg". Percentages stay percentages."""
    number, name = text.split(" ")
    unit = UNITS[dimension][name]
    return float(number) * unit.factor + unit.offset + unit.atmospheres * atmosphere


def is_head(text: str, dimension: str = "pressure_or_head") -> bool:
    """Return whether a pump's rise is a height of liquid. `to_si` then gives metres, and not pascals."""
    return dimension == "pressure_or_head" and text.partition(" ")[2] in _HEAD


def optional_si(text: str | None, dimension: str, atmosphere: float = STANDARD_ATMOSPHERE) -> float | None:
    """Return the SI value of a quantity, or None if it is left out, "none" or "unknown"."""
    return None if text is None or text in NO_VALUE else to_si(text, dimension, atmosphere)


def from_si(value: float, dimension: str, name: str) -> float:
    """Convert an SI value to the named unit. It does not convert between gauge and absolute pressures."""
    unit = UNITS[dimension][name]
    return (value - unit.offset) / unit.factor
