"""The facts on the valves' inlets in a tank. `rules/vent/outlet.yaml` judges them."""

from collections.abc import Mapping
from dataclasses import replace
from math import hypot, sqrt

from tankcert.common.subjects import MissingData, Origin, Subject, Value
from tankcert.methods.vent.clearance import Outlet, highest_filling_limit, in_worst_attitude
from tankcert.methods.vent.model import Setting, VentSystem


def with_outlets(tank: Subject, setting: Setting, system: VentSystem) -> Subject:
    """Return a tank's subject with the facts on its valves' inlets added.

    Every case gets its valve's clearance. No setting changes that, so it is judged at the first setting alone.
    """
    outlets = [system.tank_outlets.get(valve.id) for valve in setting.valves]
    if not any(outlets):
        return tank
    is_first = setting is system.tanks[setting.tank][0]
    children = tuple(_with_clearance(each, system.tank_outlets, is_first) for each in tank.children)
    # An inlet that cannot be worked out must not hide a record's own statement that the outlet is in liquid.
    is_denied = tank.facts["outlet_in_vapour_space"] is False and not all(isinstance(o, Outlet) for o in outlets)
    inlets_decide = all(outlets) and not is_denied
    return replace(tank, facts={**tank.facts, "inlets_decide": inlets_decide or None}, children=children)


def _with_clearance(valve: Subject, outlets: Mapping[str, Outlet | MissingData], is_judged: bool) -> Subject:
    if valve.scope != "valve" or valve.key["valve"] not in outlets:
        return valve
    outlet = outlets[valve.key["valve"]]
    facts, gaps = dict(valve.facts), dict(valve.gaps)
    if isinstance(outlet, Outlet):
        facts["outlet_clearance_m"] = in_worst_attitude(outlet).clearance
        facts["highest_filling_limit_pct"] = highest_filling_limit(outlet)
    else:
        gaps |= dict.fromkeys(("outlet_clearance_m", "highest_filling_limit_pct"), outlet)
    place = _position_facts(outlet) if isinstance(outlet, Outlet) else {}
    origin = Origin((*valve.origin.path, "inlet"))
    own = (Subject("inlet", {"valve": valve.key["valve"]}, place, origin=origin),) if is_judged else ()
    return replace(valve, facts=facts, gaps=gaps, children=(*valve.children, *own))


def _position_facts(outlet: Outlet) -> dict[str, Value | None]:
    """Return the facts on where an inlet lies in relation to the shell, which show an implausible position."""
    shape, (x, y, z) = outlet.shape, outlet.position
    # A bilobe's dome stands between its lobes, so the valley there counts as filled in.
    outboard = max(abs(y) - shape.lobe_spacing / 2, 0.0)
    radius, beyond_end = shape.radius_at(x), abs(x) - shape.half_length
    is_over_tank = beyond_end <= 0 and outboard <= radius
    return {
        "worst_attitude": in_worst_attitude(outlet).attitude.words,
        "tank_diameter_m": shape.diameter,
        "inlet_beyond_end_m": beyond_end,
        "inlet_beyond_side_m": outboard - radius if beyond_end <= 0 else None,
        "inlet_above_shell_m": z - sqrt(radius**2 - outboard**2) if is_over_tank else None,
        "inlet_below_shell_m": hypot(outboard, z) - radius if is_over_tank and z < 0 else None,
    }
