"""What brings a valve's inlet out of the liquid: less cargo, or a higher inlet."""

from collections.abc import Iterator
from math import floor

from tankcert.common.results import Finding
from tankcert.common.units import to_si
from tankcert.methods.levers import Lever, Proposer, RemedyStep, edits_at, for_rules
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent.calculation import VentCalculation
from tankcert.methods.vent.clearance import Outlet, highest_filling_limit, in_worst_attitude

Ship = MethodResult[VentCalculation]

_FURTHER_STEPS = 10
"""The number of steps offered. The first clears the liquid, and the rest serve a user's rule that asks for a margin."""


def outlet_proposers(original: Ship) -> list[Proposer]:
    """Return the proposers that lower a filling limit and that raise an inlet.

    Each is a remedy by itself. A ship whose record gives no inlets has none.
    """
    data, outlets = original.record, original.calculation.system.tank_outlets
    tank_indexes = {tank["id"]: index for index, tank in enumerate(data["tanks"])}
    by_tank: dict[str, dict[str, Outlet]] = {}
    raising = {}
    for index, valve in enumerate(data.get("valves", ())):
        if isinstance(outlet := outlets.get(valve["id"]), Outlet):
            by_tank.setdefault(valve["tank"], {})[valve["id"]] = outlet
            raising[valve["id"]] = _raise_inlet(
                valve["id"], index, to_si(valve["inlet"]["above_top"], "length"), outlet
            )
    lowering: dict[str, Lever] = {}
    for tank, own in by_tank.items():
        lowering |= dict.fromkeys(own, _lower_filling_limit(tank, tank_indexes[tank], list(own.values())))
    return [_proposer(levers) for levers in (lowering, raising) if levers]


def _proposer(by_valve: dict[str, Lever]) -> Proposer:
    def propose(tried: Ship, finding: Finding) -> Iterator[Lever]:
        if lever := by_valve.get(finding.subject.get("valve", "")):
            yield lever

    return for_rules(("vapour-space",), propose)


def _lower_filling_limit(tank: str, index: int, outlets: list[Outlet]) -> Lever:
    clear = min(*map(highest_filling_limit, outlets), 100 * outlets[0].filling_share - 0.05)
    steps = []
    for limit in (floor(10 * clear) / 10 - further / 2 for further in range(_FURTHER_STEPS)):
        if limit > 0:
            change = edits_at(("tanks", index), filling_limit=f"{limit:g} %")
            steps.append(RemedyStep(f"Lower the filling limit of tank {tank} to {limit:g} %", change))
    return Lever(steps, 1)


def _raise_inlet(valve: str, index: int, above_top: float, outlet: Outlet) -> Lever:
    least = in_worst_attitude(outlet)
    needed = max(-least.clearance, 0.0) / least.attitude.up.z
    steps = []
    for rise in ((floor(20 * needed) + 1 + further) / 20 for further in range(_FURTHER_STEPS)):
        change = edits_at(("valves", index, "inlet"), above_top=f"{above_top + rise:.6f} m")
        steps.append(RemedyStep(f"Raise the inlet of {valve} by {rise:g} m", change))
    return Lever(steps, 4)
