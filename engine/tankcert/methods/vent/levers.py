"""What can be changed on a vent system, in standard sizes."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import chain
from math import ceil

from tankcert.common import display
from tankcert.common.results import Finding, Status
from tankcert.common.units import to_si
from tankcert.methods.levers import Change, Lever, RemedyStep, Strategies, edits_at, for_rules
from tankcert.methods.method_result import MethodResult
from tankcert.methods.vent.calculation import VentCalculation
from tankcert.methods.vent.cargo_lists import list_paths, without_cargo
from tankcert.methods.vent.losses import case_of, discharge_losses, inlet_losses
from tankcert.methods.vent.network import Section
from tankcert.methods.vent.outlet_levers import outlet_proposers
from tankcert.records.edits import Edit
from tankcert.records.entry import Data
from tankcert.records.notation import plain
from tankcert.records.paths import value_at
from tankcert.records.pipe_sizes import NOMINAL_BY_DN, PipeSize, bore

Ship = MethodResult[VentCalculation]

_VALVE_TYPES = ("unbalanced", "balanced", "pilot")
_BLOWDOWNS_PCT = range(1, 21)
_BACK_PRESSURE, _INLET = ("back-pressure",), ("inlet-loss", "blowdown")


def strategies(original: Ship) -> Strategies:
    """Return the ways to correct a vent system: each kind of change alone, and then all of them together."""
    ship = _Levers(original)
    basics = [
        ship.restore,
        for_rules(("blowdown",), ship.blowdown),
        for_rules(("capacity", "valves.size"), ship.capacity),
    ]
    inlets = for_rules(_INLET, ship.widen_inlet)
    widen, insulate, retype = (
        for_rules(_BACK_PRESSURE, each) for each in (ship.widen_outlet, ship.insulate, ship.retype)
    )
    alone = [[*basics, inlets, way] for way in (widen, insulate, retype)]
    alone += [[inlets, *basics, widen], [ship.restore, ship.drop_cargo, *basics[1:]]]
    outlets = outlet_proposers(original)
    alone += [[way, *basics, inlets, widen] for way in outlets]
    combined = [*basics, *outlets[:1], inlets, retype, widen]
    return Strategies([*alone, combined], [[*combined, insulate, ship.drop_cargo]])


def _orifice_areas() -> list[float]:
    """Return the areas in m² of the lettered orifices of API 526, and larger ones in steps of 25 %."""
    from fluids.safety_valve import API526_A  # Imported here to keep start-up quick.

    return [*API526_A, *(API526_A[-1] * 1.25**i for i in range(1, 8))]


class _Levers:
    """The proposers of a ship's levers.

    Each lever is made once, from the original record, so that the search can take its next step when it is proposed
    again.
    """

    def __init__(self, original: Ship) -> None:
        self._data: Data = original.record
        self._found: VentCalculation = original.calculation
        network = self._found.system.network
        paths = (*network.inlets.values(), *network.outlets.values())
        self._section_of = {pipe.index: section for path in paths for section in path for pipe in section.pipes}
        self._valves = {valve["id"]: (i, valve) for i, valve in enumerate(self._data.get("valves", ()))}
        self._tanks = {tank["id"]: (i, tank) for i, tank in enumerate(self._data["tanks"])}
        self._cache: dict[object, Lever] = {}

    def _lever(self, key: object, steps: Callable[[], list[RemedyStep]], disturbance: float) -> Lever:
        if key not in self._cache:
            self._cache[key] = Lever(steps(), disturbance)
        return self._cache[key]

    def _by_loss(self, losses: dict[Section, float]) -> Iterator[Section]:
        """Yield the original sections, the greatest loss first.

        Widening may have joined two in the record that was tried.
        """
        for section in sorted(losses, key=lambda section: -losses[section]):
            yield from sorted(dict.fromkeys(self._section_of[p.index] for p in section.pipes), key=lambda s: s.bore)

    def widen_inlet(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        if case := case_of(tried.calculation, finding.subject):
            yield from map(self._widen, self._by_loss(inlet_losses(case)))

    def widen_outlet(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        if case := case_of(tried.calculation, finding.subject):
            yield from map(self._widen, self._by_loss(discharge_losses(tried.calculation, case)))

    def _widen(self, section: Section) -> Lever:
        def steps() -> list[RemedyStep]:
            found = []
            for dn, nominal in NOMINAL_BY_DN.items():
                wall = next((w for w in ("Sch 10S", "Sch STD") if bore(PipeSize(nominal, w))), "")
                inside = wall and dn != 90 and bore(PipeSize(nominal, wall))
                if inside and inside > 1.08 * section.bore:
                    size = f"DN{dn} {wall}"
                    changes = (self._resize(p.index, size, p.heated_area * inside / p.bore) for p in section.pipes)
                    text = f"Enlarge {section.name} ({section.length:.1f} m) from {section.bore * 1e3:.0f} mm to {size}"
                    found.append(RemedyStep(text, list(chain(*changes))))
            return found

        return self._lever(("widen", section), steps, 3 + section.length / 10)

    def _resize(self, index: int, size: str, heated_area: float) -> list[Edit]:
        stated = {"heated_area": f"{plain(ceil(heated_area * 100) / 100)} m2"}
        own = self._data["pipes"][index]
        return edits_at(("pipes", index), pipe=size, **stated if "heated_area" in own else {})

    def insulate(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        """Offer to insulate each section of the mast, since heat taken in anywhere raises the pressure downstream."""
        mast = next((m for m in self._found.system.network.masts if finding.subject.get("valve") in m.valves), None)
        for section in sorted(mast.sections if mast else (), key=lambda section: -section.heated_area):
            if section.heated_area:
                change = [Edit(("pipes", pipe.index, "insulated"), True) for pipe in section.pipes]
                step = RemedyStep(f"Insulate {section.name} ({section.length:.1f} m) against fire", change)
                yield self._lever(("insulate", section), [step].copy, 1.5 + section.length / 20)

    def _own_valves(self, tank: str) -> list[tuple[int, Data]]:
        return [(i, valve) for i, valve in self._valves.values() if valve["tank"] == tank]

    def _tank_of(self, finding: Finding) -> str:
        return str(finding.subject.get("tank") or self._valves[finding.subject["valve"]][1]["tank"])

    def retype(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        """Offer valve types that tolerate more back pressure."""
        if "valve" not in finding.subject:
            return
        index, valve = self._valves[finding.subject["valve"]]
        better = _VALVE_TYPES[_VALVE_TYPES.index(valve.get("type", "pilot")) + 1 :]
        steps = [
            RemedyStep(
                f"Replace {valve['id']} by a {kind} valve of the same size",
                edits_at(("valves", index), type=kind, max_back_pressure=None),
            )
            for kind in better
        ]
        yield self._lever(("type", index), steps.copy, 4)

    def _at_every_setting(self, index: int, field: str, value: Callable[[str | None, float], str]) -> list[Change]:
        """Return the changes that set a valve's field at every setting. `value` takes the setting's name and MARVS."""
        valve = self._data["valves"][index]
        settings = self._found.system.tanks[valve["tank"]]
        if settings[0].name is None:
            return [Edit(("valves", index, field), value(None, settings[0].marvs))]

        def edits(data: Data) -> list[Edit]:
            entries = {entry["name"]: entry for entry in data["valves"][index].get("settings", ())}
            rows = [entries.get(s.name, {"name": s.name}) | {field: value(s.name, s.marvs)} for s in settings]
            return edits_at(("valves", index), settings=rows)

        return [edits]

    def blowdown(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        name = finding.subject.get("valve", "")
        if name not in self._valves:
            return
        fitted = (v for s in self._found.system.tanks[self._tank_of(finding)] for v in s.valves if v.id == name)
        now = min((100 * v.blowdown / v.set_pressure for v in fitted if v.blowdown and v.set_pressure), default=0.0)

        def step(percent: int) -> RemedyStep:
            change = self._at_every_setting(self._valves[name][0], "blowdown", lambda *_: f"{percent} %")
            return RemedyStep(f"Set the blowdown of {name} to {percent} % of its set pressure", change)

        yield self._lever(("blowdown", name), lambda: [step(p) for p in _BLOWDOWNS_PCT if p > now + 1e-6], 1)

    def capacity(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        """Offer one larger orifice for all the tank's valves. Capacity is taken to grow with its area."""
        tank = finding.subject.get("tank", "")
        settings = {s.name: {v.id: v for v in s.valves} for s in self._found.system.tanks.get(tank, ())}
        fitted = [valve for valves in settings.values() for valve in valves.values()]
        areas = [valve.orifice_area for valve in fitted if valve.orifice_area and valve.rated_capacity]
        if not fitted or len(areas) < len(fitted):
            return

        def step(area: float) -> RemedyStep:
            square_mm = round(area * 1e6)

            def rated(valve: str, setting: str | None, marvs: float = 0.0) -> str:
                old = settings[setting][valve]
                scaled = (old.rated_capacity or 0) * square_mm / 1e6 / (old.orifice_area or 1)
                return f"{plain(display.round_down(scaled, 3))} m3/s"

            changes: list[Change] = []
            for index, valve in self._own_valves(tank):
                changes += edits_at(("valves", index), orifice_area=f"{square_mm} mm2")
                changes += self._at_every_setting(index, "rated_capacity", partial(rated, valve["id"]))
            least = ", ".join(rated(fitted[0].id, name) + (f" at setting {name}" if name else "") for name in settings)
            return RemedyStep(
                f"Fit valves on tank {tank} with an orifice of {square_mm} mm2, each rated at {least}",
                changes,
            )

        sizes = [area for area in _orifice_areas() if area > 1.02 * max(areas)]
        if min(areas) < max(areas):  # The first step is to make all the valves as large as the largest.
            sizes.insert(0, max(areas))
        yield self._lever(("capacity", tank), lambda: list(map(step, sizes)), 4.5 * len(self._own_valves(tank)))

    def drop_cargo(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        """Offer to take the finding's cargo off the lists, unless it is the last cargo of one."""
        found: VentCalculation = tried.calculation
        cargo = finding.subject.get("cargo")
        if cargo is None and "capacity" in finding.rule:
            tank = found.system.tanks.get(finding.subject.get("tank", ""), ())
            governing = next((found.governing(s) for s in tank if s.name == finding.subject.get("setting")), None)
            cargo = governing[0] if governing and finding.status is Status.FAIL else None
        if cargo is None:
            return

        def edits(data: Data) -> Iterator[Edit]:
            for path in list_paths(data):
                if remaining := without_cargo(value_at(data, path), cargo):
                    yield Edit(path, remaining)
            if "cargo_temperatures" in data:
                others = [entry for entry in data["cargo_temperatures"] if without_cargo([entry["cargo"]], cargo)]
                yield Edit(("cargo_temperatures",), others)

        if not any(setting.cargoes == (cargo,) for setting in found.capacities):
            yield self._lever(
                ("drop", cargo), [RemedyStep(f"Take {cargo} off the {found.contents} list", [edits])].copy, 15
            )

    def restore(self, tried: Ship, finding: Finding) -> Iterator[Lever]:
        """Offer to bring a stated value that is past its limit back to that limit."""
        if finding.status is Status.UNKNOWN or finding.doubt:
            return
        rule, limit = finding.rule, finding.limit
        tank, valve = finding.subject.get("tank"), finding.subject.get("valve")
        if "filling-limit" in rule and tank and limit:
            change = edits_at(("tanks", self._tanks[tank][0]), filling_limit=f"{plain(limit)} %")
            step = RemedyStep(f"Lower the filling limit of tank {tank} to {limit:g} %", change)
            yield self._lever(("filling limit", tank, limit), [step].copy, 1)
        elif rule == "vent.capacity.inerting" and finding.actual:
            hourly = plain(display.round_down(3600 * finding.actual, 3))
            change = [Edit(("inerting_flow",), f"{hourly} m3/h")]
            step = RemedyStep(f"Limit the flow of the inerting system to {hourly} Nm3/h", change)
            yield self._lever(("inerting", hourly), [step].copy, 2)
        elif "set-pressure" in rule and valve:
            index = self._valves[valve][0]
            changes = self._at_every_setting(index, "set_pressure", lambda _, marvs: f"{marvs / 1e5:.12g} barg")
            yield self._lever(("at MARVS", valve), [RemedyStep(f"Set {valve} at MARVS", changes)].copy, 1)
        elif "material" in rule and valve:
            change = edits_at(("valves", self._valves[valve][0]), melting_point="1400 degC")
            step = RemedyStep(f"Replace {valve} by a steel valve of the same size", change)
            yield self._lever(("steel", valve), [step].copy, 4)
        elif "vent.exit" in rule:
            masts = (mast for mast in self._found.system.network.masts if mast.name == finding.subject.get("mast"))
            yield from (self._exit_lever(mast.name, mast.sections[0].pipes[-1].index, finding) for mast in masts)

    def _exit_lever(self, mast: str, index: int, finding: Finding) -> Lever:
        """Turn a mast's exit upwards, or raise it. `index` is that of its last pipe."""
        if "vertical" in finding.rule:
            change = edits_at(("pipes", index, "exit"), vertical=True)
            return self._lever(("upwards", mast), [RemedyStep(f"Turn the exit of mast {mast} upwards", change)].copy, 4)
        rise = ceil(-(finding.margin or 0) * 10 - 1e-6) / 10

        def raise_mast(data: Data) -> Iterator[Edit]:
            for steps in (("length",), ("exit", "height_above_deck"), ("exit", "height_above_working_area")):
                if stated := value_at(data, path := ("pipes", index, *steps)):
                    yield Edit(path, f"{to_si(stated, 'length') + rise:.12g} m")

        step = RemedyStep(f"Raise mast {mast} by {rise:g} m", [raise_mast])
        return self._lever(("raise", mast, rise), [step].copy, 4)
