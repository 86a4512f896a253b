"""Results in the units that the issuer has chosen."""

from dataclasses import replace

from tankcert.common import display
from tankcert.common.results import Finding
from tankcert.common.units import BAR, FOOT, GALLON, INCH, POUND, PSI

_US = {
    "bar": ("psi", BAR / PSI),
    "barg": ("psig", BAR / PSI),
    "bara": ("psia", BAR / PSI),
    "m": ("ft", 1 / FOOT),
    "mm": ("in", 1e-3 / INCH),
    "m2": ("ft2", FOOT**-2),
    "m3": ("ft3", FOOT**-3),
    "m3/s": ("ft3/s", FOOT**-3),
    "L": ("gal", 1e-3 / GALLON),
    "L/min": ("gal/min", 1e-3 / GALLON),
    "kg/m3": ("lb/ft3", FOOT**3 / POUND),
    "kg/s": ("lb/s", 1 / POUND),
    "t": ("short tons", 1000 / POUND / 2000),
    "degC": ("degF", 1.8),
    "K": ("degF difference", 1.8),
}


def converted(value: float, unit: str, system: str) -> tuple[float, str]:
    """Return a metric value and its unit in the chosen `system`, which is "metric" or "us"."""
    if system != "us" or unit not in _US:
        return value, unit
    name, factor = _US[unit]
    return value * factor + (32 if unit == "degC" else 0), name


def typeset(text: str) -> str:
    """Return the text with its units as they are printed, such as m³ and °C."""
    for plain, pretty in (("degC", "°C"), ("degF", "°F"), ("m2", "m²"), ("m3", "m³"), ("ft2", "ft²"), ("ft3", "ft³")):
        text = text.replace(plain, pretty)
    return text


def unit_name(unit: str, system: str) -> str:
    """Return the printed name of the unit that the chosen system uses for a metric one."""
    return typeset(converted(0.0, unit, system)[1])


def quantity(value: float, unit: str, system: str, digits: int = 4) -> str:
    """Write a metric value with its unit in the chosen system."""
    return display.with_unit(display.number(converted(value, unit, system)[0], digits), unit_name(unit, system))


def in_units(finding: Finding, system: str) -> Finding:
    """Return the finding with its value and limit in the chosen system."""
    if finding.actual is None or finding.limit is None:
        return finding
    actual, limit = (converted(value, finding.unit, system)[0] for value in (finding.actual, finding.limit))
    return replace(finding, actual=actual, limit=limit, unit=unit_name(finding.unit, system))
