"""Procedures 2.2 to 2.10 for a whole ship: every valve, at every setting of its tank, with every cargo."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace

from tankcert.common.subjects import MissingData, Reason
from tankcert.common.terms import Terms
from tankcert.fluids.carbon_dioxide import is_carbon_dioxide, is_nearly_pure
from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.vent import equations, flows, vapour_discharge
from tankcert.methods.vent.discharge import Discharge, Stream, valve_stream
from tankcert.methods.vent.flows import InletLosses, TankFlows
from tankcert.methods.vent.line_ups import ClosedValveTest as ClosedValveTest
from tankcert.methods.vent.line_ups import MissingInput, Release, Solved, Unsolved, WorstBackPressures, worst_cases
from tankcert.methods.vent.mixed_cargoes import Choices, LoadedTank
from tankcert.methods.vent.model import Setting, VentSystem
from tankcert.methods.vent.network import Mast
from tankcert.methods.vent.vapour_discharge import Vapour, VapourPath
from tankcert.methods.vent.worst_mixes import Mix, WorstMix, worst_mixes
from tankcert.records.paths import Field


@dataclass(frozen=True, slots=True)
class ValveCase:
    """The results for one valve, at one setting of its tank, with one cargo."""

    setting: Setting
    valve: str
    cargo: str
    flows: TankFlows | OutsideRange
    inlet: InletLosses | None
    code: Solved
    """The discharge at Code two-phase flow (2.9), or the reason why it was not solved."""
    all_solved: tuple[Solved, ...]
    """At Code flow, every mix of the other tanks' settings that was solved. `code` is the worst of them."""
    rated: Solved
    """The discharge at rated two-phase flow (2.10), or the reason why it was not solved."""
    closed: ClosedValveTest | Unsolved | None
    """The test of 2.10 with this valve closed. Only an unbalanced valve has it."""
    envelope: Solved | None = None
    """A bound for every mix of the other tanks' settings, where they are too many to solve."""
    worst_mix: WorstMix | None = None
    """The result with other cargoes in the other tanks. Only the case of the tank's worst cargo has it."""
    vapour: VapourPath | Unsolved | None = None
    """The discharge at Code vapour flow. Only carbon dioxide has it."""

    @property
    def vapour_path(self) -> VapourPath:
        return () if self.vapour is None or isinstance(self.vapour, Unsolved) else self.vapour

    @property
    def mix(self) -> Mix | None:
        return self.worst_mix.mix if self.worst_mix else None

    @property
    def carried(self) -> bool:
        """Whether this tank may carry the cargo. If not, only another tank on the same mast does."""
        return self.cargo in self.setting.cargoes

    @property
    def key(self) -> dict[str, str]:
        return {"valve": self.valve, "cargo": self.cargo, **self.setting.key}


FUEL_TERMS = {"cargo": "fuel", "cargoes": "fuels"}


@dataclass(frozen=True, slots=True)
class VentCalculation:
    """The results for a whole vent system."""

    system: VentSystem
    capacities: Mapping[Setting, Mapping[str, float | None]]
    """The Code capacity Q_GCC for each cargo at each setting, in m³/s of standard air."""
    cases: tuple[ValveCase, ...]
    integrated: bool = False
    """Every case is judged by the procedure of 1.6 too."""
    contents: str = "cargo"
    """The word for what the tanks hold: "cargo" or "fuel"."""
    inerting_flow: float | None = None
    """In normal m³/s of air. 0 if the inerting system cannot exceed MARVS, and None if the record does not say."""

    @property
    def terms(self) -> Terms:
        return FUEL_TERMS if self.contents == "fuel" else {}

    def worded(self, key: Mapping[str, str]) -> dict[str, str]:
        """Return a case's key as it is printed, with "fuel" for "cargo" where that applies."""
        return {self.contents if noun == "cargo" else noun: name for noun, name in key.items()}

    def governing(self, setting: Setting) -> tuple[str, float] | None:
        """Return the cargo with the highest Code capacity at this setting, and that capacity."""
        return _governing(self.capacities[setting])


def _governing(capacities: Mapping[str, float | None]) -> tuple[str, float] | None:
    known = [(cargo, capacity) for cargo, capacity in capacities.items() if capacity is not None]
    return max(known, key=lambda entry: entry[1], default=None)


def missing_inputs(setting: Setting, *, orifices: bool) -> Reason:
    """Return what the record lacks for the tank's vapour flows, or "" if it lacks nothing.

    With `orifices`, what the two-phase flows need is included.
    """
    needs = [
        (f"surface_area, or the dimensions, of tank {setting.tank}", "tanks.surface_area", setting.surface_area),
        (f"fire_factor, or the location, of tank {setting.tank}", "tanks.fire_factor", setting.fire_factor),
    ]
    for valve in setting.valves:
        needs.append(
            (f"rated_capacity of {valve.id}", valve_field_path(setting, "rated_capacity"), valve.rated_capacity)
        )
        if orifices:
            needs.append((f"orifice_area of {valve.id}", "valves.orifice_area", valve.orifice_area))
            needs.append((f"kd or kw of {valve.id}", "valves.kd", valve.kw))
    absent = {name: Field.in_any_row("vent-system", path).column for name, path, value in needs if value is None}
    return MissingData(f"The record does not give {'; '.join(absent)}.", list(absent.values())) if absent else ""


def valve_field_path(setting: Setting, field: str) -> str:
    """Return the field in which a valve's figure belongs, which is in the tank's settings if it has any."""
    return f"tanks.settings.{field}" if setting.name else f"valves.{field}"


def calculate(system: VentSystem, *, integrated: bool = False) -> VentCalculation:
    """Calculate every case of a vent system. With `integrated`, the procedure of 1.6 also ranks the mixes."""
    return _Calculator(system).run(integrated)


class _Calculator:
    def __init__(self, system: VentSystem) -> None:
        self.system = system
        settings = [setting for group in system.tanks.values() for setting in group]
        self.tank_of = {valve.id: setting.tank for setting in settings for valve in setting.valves}
        self.states = {
            (marvs, name): flows.tank_state(fluid, marvs)
            for marvs in {setting.marvs for setting in settings}
            for name, fluid in system.cargoes.items()
        }
        self.capacities = {
            s: {cargo: flows.cargo_capacity(s, self.states[s.marvs, cargo]) for cargo in s.cargoes} for s in settings
        }
        self._flows: dict[tuple[Setting, str], TankFlows | OutsideRange] = {}

    def run(self, integrated: bool) -> VentCalculation:
        cases = [case for cargo in self.system.cargoes for case in self._cases(cargo)]
        mixes: dict[tuple[str, str | None], WorstMix] = {}
        for mast in self.system.network.masts:
            mixes |= worst_mixes(mast, self._choices(mast), self.system.unbalanced_valves, integrated)
        for i, case in enumerate(cases):
            worst = mixes.get((case.valve, case.setting.name))
            if worst and worst.cargo == case.cargo:
                cases[i] = replace(case, worst_mix=worst)
        cases.sort(key=lambda case: (case.valve, case.setting.name or "", case.cargo))
        return VentCalculation(self.system, self.capacities, tuple(cases), integrated)

    def _tanks_on(self, mast: Mast) -> list[tuple[Setting, ...]]:
        """Return the settings of each tank that has a valve on the mast."""
        return [self.system.tanks[tank] for tank in dict.fromkeys(self.tank_of[valve] for valve in mast.valves)]

    def _choices(self, mast: Mast) -> Choices:
        """Return what each tank may hold. Mixes with carbon dioxide cannot be solved, and are left to a review.

        A tank that carries nothing else takes its neighbours' cargoes, as it does with one cargo throughout.
        """
        fluids, tanks = self.system.cargoes, self._tanks_on(mast)

        def solvable(settings: Iterable[Setting]) -> list[str]:
            return sorted({cargo for s in settings for cargo in s.cargoes if not is_carbon_dioxide(fluids[cargo])})

        def holdings(settings: tuple[Setting, ...]) -> Iterator[LoadedTank]:
            borrowed = [] if solvable(settings) else solvable(setting for tank in tanks for setting in tank)
            for setting in settings:
                for cargo in borrowed or solvable([setting]):
                    yield LoadedTank(setting.tank, setting.name, fluids[cargo], self._release(setting, cargo, mast))

        if sum(1 for settings in tanks if solvable(settings)) < 2:
            return ()
        return tuple(tuple(holdings(settings)) for settings in tanks)

    def _tank_flows(self, setting: Setting, cargo: str) -> TankFlows | OutsideRange:
        if (setting, cargo) not in self._flows:
            state, governing = self.states[setting.marvs, cargo], _governing(self.capacities[setting])
            found = (
                state
                if isinstance(state, OutsideRange)
                else flows.tank_flows(setting, state, governing and governing[1])
            )
            self._flows[setting, cargo] = found
        return self._flows[setting, cargo]

    def _release(self, setting: Setting, cargo: str, mast: Mast) -> Release:
        valves = tuple(valve.id for valve in setting.valves if valve.id in mast.valves)
        found = self._tank_flows(setting, cargo)

        def streams(*, rated: bool) -> tuple[Stream, ...] | Unsolved:
            if isinstance(found, OutsideRange):
                return found
            if valve_flows := found.rated_two_phase if rated else found.two_phase:
                return tuple(valve_stream(valve_flows[valve], found.state.relieving.as_liquid) for valve in valves)
            unsized = f"No product of tank {setting.tank} has a Code capacity."
            return MissingInput(missing_inputs(setting, orifices=True) or unsized)

        return Release(setting.marvs, cargo in setting.cargoes, valves, streams(rated=False), streams(rated=True))

    def _on_mast(self, mast: Mast, cargo: str) -> dict[tuple[str, Setting], WorstBackPressures]:
        """Return the worst back pressures with one cargo on a mast, by valve and setting.

        Every tank on the mast is taken to hold the cargo if one of them may, and all the valves discharge.
        """
        system = self.system
        tanks = self._tanks_on(mast)
        if not any(cargo in setting.cargoes for settings in tanks for setting in settings):
            return {}
        releases = tuple(tuple(self._release(setting, cargo, mast) for setting in settings) for settings in tanks)
        found = worst_cases(mast, system.cargoes[cargo], releases, not system.unbalanced_valves.isdisjoint(mast.valves))
        return {(valve, system.tanks[self.tank_of[valve]][place]): worst for (valve, place), worst in found.items()}

    def _cases(self, cargo: str) -> Iterator[ValveCase]:
        network = self.system.network
        masts = [self._on_mast(mast, cargo) for mast in network.masts]
        freezes = is_carbon_dioxide(self.system.cargoes[cargo])
        for mast, on_mast in zip(network.masts, masts, strict=True):
            elsewhere = {key: worst.rated for other in masts if other is not on_mast for key, worst in other.items()}
            for (valve, setting), worst in on_mast.items():
                found = self._tank_flows(setting, cargo)
                if freezes and cargo not in setting.cargoes and isinstance(found, OutsideRange):
                    continue  # The tank could not hold it. The review of mixes with carbon dioxide covers this valve.
                inlet = None
                if isinstance(found, TankFlows) and cargo in setting.cargoes:
                    inlet = flows.inlet_losses(network, found, valve)
                closed = worst.closed if valve in self.system.unbalanced_valves else None
                if isinstance(closed, ClosedValveTest):
                    closed = _with_other_masts(closed, setting, elsewhere)
                solved = worst.code, worst.all_solved, worst.rated, closed, worst.envelope
                vapour = self._vapour(mast, setting, valve, cargo) if freezes else None
                yield ValveCase(setting, valve, cargo, found, inlet, *solved, vapour=vapour)

    def _vapour(self, mast: Mast, own: Setting, valve: str, cargo: str) -> VapourPath | Unsolved:
        """Solve the discharge of carbon dioxide vapour, with each other tank at the most that any setting gives."""
        settings = [s for tank in self._tanks_on(mast) for s in tank if s is own or s.tank != own.tank]
        if not is_nearly_pure(self.system.cargoes[cargo]):
            return OutsideRange("the product is not pure enough")
        if cargo in own.cargoes and not vapour_discharge.stays_dry(own.marvs):
            return OutsideRange("the vapour may not stay dry")
        streams: dict[str, Vapour] = {}
        for setting in settings:
            found = self._tank_flows(setting, cargo)
            if isinstance(found, OutsideRange):
                if cargo in setting.cargoes:
                    return MissingInput(f"The method does not hold: {found}.")
                continue
            if setting.valves and not found.vapour:
                return MissingInput(missing_inputs(setting, orifices=False))
            for name, flow in found.vapour.items():
                stream = vapour_discharge.from_tank(flow, found.state.relieving)
                streams[name] = Vapour._make(map(max, stream, streams.get(name, stream)))
        return vapour_discharge.solve_path(mast, streams, self.system.network.outlets[valve])


def _with_other_masts(
    test: ClosedValveTest, own: Setting, rated: Mapping[tuple[str, Setting], Solved]
) -> ClosedValveTest | Unsolved:
    """Add the valves on the other masts to a closed-valve test, since they discharge too in procedure 2.10."""
    highest = 0.0
    for (valve, setting), solved in rated.items():
        if setting.tank == own.tank and setting is not own:
            continue
        if not isinstance(solved, Discharge):
            return solved
        highest = max(highest, (solved.pressures[valve] - equations.ATMOSPHERE) / setting.marvs)
    return test._replace(others_share=max(test.others_share, highest), worst_share=max(test.worst_share, highest))
