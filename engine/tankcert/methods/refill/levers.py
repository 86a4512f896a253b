"""What can be changed on a cryogenic tank, in standard sizes."""

from collections.abc import Iterator

from tankcert.common import display
from tankcert.common.results import Assessment, Finding, Status
from tankcert.common.units import INCH, from_si
from tankcert.methods.levers import (
    Change,
    Lever,
    Loss,
    Proposer,
    RemedyStep,
    Strategies,
    edits_at,
    for_rules,
    ranked_losses,
)
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import stop_valve_levers, tables
from tankcert.methods.refill.calculation import Relief
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.record import DIVERTER
from tankcert.records.entry import Data
from tankcert.records.fields import group_of
from tankcert.records.notation import plain
from tankcert.records.pipe_sizes import TABLE_E3, PipeSize, bore_of

_SIZES_IN = (0.5, 0.75, 1.0, 1.5, 2.0, 2.5, 3.0)
CUSTOM_BORES_MM = [tenths / 10 for tenths in range(88, 9, -1)]


def strategies(original: MethodResult[RefillCalculation]) -> Strategies:
    """Return the ways to protect a tank: an orifice, a shut-off device, or larger parts in the relief line."""
    relief = original.calculation.relief
    if relief is None:
        return Strategies()
    data = original.record
    declared = Lever([RemedyStep("Use the computed upper pressure limit", edits_at((), upper_pressure_limit=None))], 1)
    # Whether or not the declared limit has to go, the pressures offered suit the limit that then applies.
    limit = min(relief.upl, relief.computed_upl)
    burst = _burst_pressure(data, limit)
    basics = [for_rules(("upl.declared",), lambda *_: [declared]), for_rules(("upl.disk",), lambda *_: [burst])]

    locking, removal = stop_valve_levers.locking_lever(data), stop_valve_levers.removal_lever(data)

    def way(*levers: Lever, for_stop_valves: Lever = locking) -> list[Proposer]:
        def propose(tried: MethodResult[RefillCalculation], finding: Finding) -> Iterator[Lever]:
            if "pump" in finding.subject and finding.status is not Status.UNKNOWN and not finding.doubt:
                yield from levers

        return [*basics, for_rules(("refill.stop-valve",), lambda *_: [for_stop_valves]), propose]

    line_bore = max(segment.bore for segment in relief.tank.relief_line.segments)
    sizes_that_fit = [size for size in _SIZES_IN if TABLE_E3[PipeSize(size, "Sch 80S")] <= line_bore * 1.001]
    disk, diverter = _larger_disk(relief, sizes_that_fit), _larger_diverter(relief, sizes_that_fit)
    ways = [
        way(_smaller_orifice(relief)),
        way(_shutoff_device(data, limit)),
        way(disk),
        way(diverter),
        way(disk, diverter),
        way(_larger_line(data, relief)),
    ]
    if removal.steps:
        larger = stop_valve_levers.enlargement_lever(data, sizes_that_fit, line_bore)
        ways += [way(larger), way(larger, disk, diverter), way(removal, for_stop_valves=removal)]
    return Strategies(ways)


def _pressures(data: Data, limit: float) -> list[str]:
    """Return pressures in round steps from the limit downwards, in the unit that the record uses."""
    unit, places = ("psig", 0) if "psi" in data["mawp"] else ("barg", 1)
    top = display.round_down(from_si(limit, "gauge_pressure", unit), places)
    steps = [round(top - i / 10**places, places) for i in range(100)]
    return [f"{plain(value)} {unit}" for value in steps if value > 0]


def _burst_pressure(data: Data, limit: float) -> Lever:
    path = ("relief_line", "rupture_disk")
    steps = [
        RemedyStep(f"Fit a disk that bursts at {pressure} or less", edits_at(path, burst_pressure=pressure))
        for pressure in _pressures(data, limit)
    ]
    return Lever(steps, 2)


def _smaller_orifice(relief: Relief) -> Lever:
    fitted = relief.tank.orifice or float("inf")
    standard = [
        RemedyStep(
            f"Fit a size {size} orifice ({inches * 25.4:.2f} mm, {inches:.3f} in)",
            edits_at(("fill_line",), orifice=f"{plain(inches)} in"),
        )
        for size, (inches, _) in tables.STANDARD_ORIFICES.items()
        if inches * INCH < fitted * 0.9999
    ]
    custom = [
        RemedyStep(
            f"Fit an orifice bored to {bore:.1f} mm, as no standard size is suitable",
            edits_at(("fill_line",), orifice=f"{plain(bore)} mm"),
        )
        for bore in CUSTOM_BORES_MM
        if bore / 1e3 < fitted * 0.9999
    ]
    return Lever(standard + custom, 1.5)


def _shutoff_device(data: Data, limit: float) -> Lever:
    present = group_of(data["fill_line"], "shutoff_device")
    verb = (
        "Set the shut-off device to close"
        if present.get("automatic")
        else "Fit an automatic shut-off device that closes"
    )
    steps = [
        RemedyStep(
            f"{verb} at {p} or less",
            edits_at(("fill_line",), shutoff_device={"closing_pressure": p, "automatic": True}),
        )
        for p in _pressures(data, limit)
    ]
    return Lever(steps, 1 if present.get("automatic") else 3)


def _larger_disk(relief: Relief, sizes: list[float]) -> Lever:
    larger = (size for size in sizes if size * INCH > relief.tank.rupture_disk.bore * 1.01)
    path = ("relief_line", "rupture_disk")
    return Lever(
        [
            RemedyStep(
                f"Fit a rupture disk with a net flow diameter of {s:g} in", edits_at(path, diameter=f"{plain(s)} in")
            )
            for s in larger
        ],
        2,
    )


def _larger_diverter(relief: Relief, sizes: list[float]) -> Lever:
    """Offer a diverter valve in each larger size.

    A larger valve of the same pattern has a Cv that grows with its area.
    """
    steps = []
    for valve in (each for each in relief.tank.relief_line.valves if each.name == DIVERTER):
        for size in (size for size in sizes if size * INCH > valve.bore * 1.01):
            cv = round((valve.cv or 0) * (size * INCH / valve.bore) ** 2, 1)
            change = edits_at(("relief_line",), diverter_valve={"size": f"{plain(size)} in", "cv": cv})
            steps.append(RemedyStep(f"Fit a {size:g} in diverter valve with a Cv of at least {cv:g}", change))
    return Lever(steps, 3.5)


def _larger_line(data: Data, relief: Relief) -> Lever:
    """Offer to rebuild the relief line, with its valves and disk, in each larger size.

    The pipe inside the casing cannot be changed, so a stub of the old size stays where the line comes out.
    """
    segments = data["relief_line"]["segments"]
    bores = [bore_of(segment.get("pipe") or segment["diameter"]) for segment in segments]
    steps = []
    for size in (PipeSize(inches, "Sch 5S") for inches in _SIZES_IN):
        is_narrow = [bore < TABLE_E3[size] * 0.999 for bore in bores]
        if not any(is_narrow):
            continue
        texts = [f"Rebuild the relief line outside the casing in {size}"]
        changes: list[Change] = [*edits_at(("relief_line",), segments=_rebuilt_segments(segments, is_narrow, size))]
        for step in (
            *_larger_diverter(relief, [size.nominal]).steps,
            *_larger_disk(relief, [size.nominal]).steps,
            *stop_valve_levers.enlargement_lever(data, [size.nominal], max(bores)).steps,
        ):
            texts.append(step.text[0].lower() + step.text[1:])
            changes += step.changes
        steps.append(RemedyStep("; ".join(texts), changes))
    return Lever(steps, 8)


def _rebuilt_segments(segments: list[Data], is_narrow: list[bool], size: PipeSize) -> list[Data]:
    """Return the segments with the narrow ones in the new size, after a stub if the first one changes."""
    rebuilt = []
    if is_narrow[0]:
        old_size = {key: segments[0][key] for key in ("pipe", "diameter") if key in segments[0]}
        rebuilt.append(old_size | {"length": "0 in"})
    for segment, must_grow in zip(segments, is_narrow, strict=True):
        if must_grow:
            rebuilt.append({key: value for key, value in segment.items() if key != "diameter"} | {"pipe": str(size)})
        else:
            rebuilt.append(segment)
    return rebuilt


def losses(found: RefillCalculation) -> list[Loss]:
    """Return each part's share of the relief line's pressure loss at the UPL."""
    relief = found.relief
    if relief is None:
        return []
    parts = {part.label: relief.loss_max * part.at_reference / relief.k_relief for part in relief.relief_parts}
    return list(ranked_losses("Relief line at the UPL", parts))


def fill_rate_changes(before: Assessment, after: Assessment) -> Iterator[str]:
    """Yield a sentence for each pump whose fill rate a remedy changes."""
    for old, new in zip(before.cases, after.cases, strict=False):
        old_rate, new_rate = old.quantities.get("fill_rate_l_min"), new.quantities.get("fill_rate_l_min")
        if old_rate and new_rate and old_rate != new_rate:
            old_time, new_time = (display.number(case.quantities["fill_time_min"], 2) for case in (old, new))
            yield (
                f"Pump {new.subject['pump']} fills at {display.number(new_rate, 3)} L/min, in {new_time} min "
                f"(now {display.number(old_rate, 3)} L/min, {old_time} min)."
            )
