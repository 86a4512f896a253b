"""Reads a relief valve of a `vent-system` record into the calculation model, at one of its tank's settings."""

from tankcert.common.units import optional_si
from tankcert.methods.vent import equations
from tankcert.methods.vent.model import ReliefValve
from tankcert.records.entry import Data

_AIR_CONDITIONS: dict[str | tuple[str, ...], str] = {
    "Sm3": "A rated capacity in Sm3 is of air at 15 degC and 1.013 bar.",
    "SCF": "A rated capacity in SCFM or SCFH is of air at 60 degF and 14.7 psia.",
    ("kg", "lb"): f"A rated capacity by mass is of air, at {equations.AIR_DENSITY} kg per normal m3.",
}


def _read_air_flow(text: str | None, assumptions: list[str]) -> float | None:
    """Return a rated capacity in normal m³/s.

    Makers differ on what a standard volume is, so the one that is used is listed as an assumption, once for the ship.
    """
    unit = (text or "").partition(" ")[2]
    for start, sentence in _AIR_CONDITIONS.items():
        if unit.startswith(start) and sentence not in assumptions:
            assumptions.append(sentence)
    return optional_si(text, "air_flow")


def _gauge(text: str | None) -> float | None:
    return optional_si(text, "gauge_pressure", equations.ATMOSPHERE)


def read_valve(valve: Data, setting: Data, name: str | None, assumptions: list[str]) -> ReliefValve:
    """Return a valve at the setting called `name`.

    The valve's own entry for the setting comes first, then the valve, then the tank's setting.
    """
    fields = setting | valve | next((own for own in valve.get("settings", ()) if own["name"] == name), {})
    set_pressure, written = _gauge(fields.get("set_pressure")), fields.get("blowdown")
    blowdown = optional_si(written, "percent_or_pressure")
    if blowdown is not None and str(written).endswith("%"):
        blowdown = None if set_pressure is None else blowdown / 100 * set_pressure
    kw = valve.get("kw") or (equations.WATER_TO_AIR_COEFFICIENT * valve["kd"] if "kd" in valve else None)
    area, capacity = (
        optional_si(valve.get("orifice_area"), "area"),
        _read_air_flow(fields.get("rated_capacity"), assumptions),
    )
    return ReliefValve(valve["id"], area, kw, capacity, set_pressure, blowdown)
