"""Reads a checked `vent-system` record into the calculation model. Each default used is listed as an assumption."""

from math import pi

from tankcert.common import display
from tankcert.common.units import optional_si, to_si
from tankcert.fluids.fluid import Fluid
from tankcert.methods.interface import Linked
from tankcert.methods.vent import equations, exposure
from tankcert.methods.vent.cargo_lists import listed_cargoes, listed_fluids
from tankcert.methods.vent.model import Setting, VentSystem
from tankcert.methods.vent.network import Pipe, build_network
from tankcert.methods.vent.outlet_record import read_outlets
from tankcert.methods.vent.record_checks import setting_name
from tankcert.methods.vent.topology import node_name
from tankcert.methods.vent.valve_record import read_valve
from tankcert.records.entry import Data
from tankcert.records.fields import group_of
from tankcert.records.pipe_sizes import bore_of


def read_system(data: Data, linked: Linked, assumptions: list[str]) -> VentSystem:
    """Return the ship's calculation model, and append to `assumptions`."""
    listed = sorted({reference.id for reference in listed_cargoes(data)})
    fluids = {name: listed_fluids(name, linked, assumptions) for name in listed}
    valves = sorted(data.get("valves", ()), key=lambda valve: valve["id"])
    if estimated := [valve["id"] for valve in valves if "kw" not in valve and "kd" in valve]:
        assumptions.append(f"K_w is 0.8 K_d for {', '.join(estimated)} (equation 3).")
    assumptions.append("The atmosphere is at 1.0 bar. Fittings have the loss coefficients of Annex 2, Table 2.")
    tanks = {
        tank["id"]: _settings(tank, data, [v for v in valves if v["tank"] == tank["id"]], fluids, assumptions)
        for tank in sorted(data["tanks"], key=lambda tank: tank["id"])
    }
    carried = {cargo for settings in tanks.values() for setting in settings for cargo in setting.cargoes}
    by_name = {fluid.name: fluid for covered in fluids.values() for fluid in covered}
    cargoes = {name: by_name[name] for name in sorted(carried)}
    pipes = [_pipe(i, pipe) for i, pipe in enumerate(data.get("pipes", ()))]
    network = build_network(pipes, list(tanks), [valve["id"] for valve in valves])
    unbalanced = frozenset(valve["id"] for valve in valves if valve.get("type") == "unbalanced")
    outlets = read_outlets(data["tanks"], valves, assumptions)
    densities = {t["id"]: to_si(t["design_density"], "density") for t in data["tanks"] if "design_density" in t}
    return VentSystem(tanks, cargoes, network, unbalanced, outlets, design_densities=densities)


def _pipe(index: int, pipe: Data) -> Pipe:
    bore, length = bore_of(pipe.get("pipe") or pipe["diameter"]), to_si(pipe["length"], "length")
    heated_area = to_si(pipe["heated_area"], "area") if "heated_area" in pipe else pi * bore * length
    if pipe.get("insulated"):
        heated_area = 0.0
    ends = node_name(pipe["from"]), node_name(pipe["to"])
    return Pipe(index, *ends, bore, length, group_of(pipe, "fittings"), pipe.get("extra_k", 0.0), heated_area)


def _settings(
    tank: Data, ship: Data, valves: list[Data], fluids: dict[str, list[Fluid]], assumptions: list[str]
) -> tuple[Setting, ...]:
    area = optional_si(tank.get("surface_area"), "area")
    if area is None and (area := exposure.surface_area(tank)):
        assumptions.append(f"Tank {tank['id']} has a surface of {display.number(area)} m2, from its dimensions.")
    factor = tank.get("fire_factor")
    if factor is None and (factor := exposure.fire_factor(tank, area)):
        assumptions.append(f"Tank {tank['id']} has F = {display.number(factor)}, from its location and insulation.")
    settings = []
    for written in tank.get("settings", [{"marvs": tank.get("marvs")}]):
        name = setting_name(written) if "settings" in tank else None
        names = written.get("cargoes") or tank.get("cargoes") or ship["cargoes"]
        cargoes = tuple(sorted({fluid.name for each in names for fluid in fluids[each]}))
        marvs = to_si(written["marvs"], "gauge_pressure", equations.ATMOSPHERE)
        fitted = tuple(read_valve(valve, written, name, assumptions) for valve in valves)
        settings.append(Setting(tank["id"], name, marvs, cargoes, fitted, factor, area))
    return tuple(sorted(settings, key=lambda setting: (-setting.marvs, setting.name)))
