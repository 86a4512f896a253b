"""The facts by which one figure of a tank's record is compared with another. `rules/refill/doubts.yaml` judges them.

They are taken from the record, not from the calculation, so that a tank that is out of scope has them too.
"""

from collections.abc import Iterator
from itertools import accumulate, pairwise

from tankcert.common.subjects import Origin, Subject, Value, percent, scaled
from tankcert.common.units import BAR, INCH, LITRE_PER_MINUTE, PSI, optional_si
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.calculation import Filling
from tankcert.methods.refill.model import Pump
from tankcert.methods.refill.record import disk_bores, flow_coefficient, has_no_fittings
from tankcert.methods.refill.stop_valves import stop_valve_subjects
from tankcert.methods.refill.warm_liquid import WarmFilling
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import group_of, list_of
from tankcert.records.importing.disk_words import BLOCKED, MISSING, reports_disk_fault
from tankcert.records.pipe_sizes import bore_of, nominal_size

_MILLIMETRE = 1e-3
_LEAST_VESSEL_MAWP = 15 * PSI
"""A tank that is rated in psig is a pressure vessel from 15 psig."""

Facts = dict[str, Value | None]
Bores = list[tuple[FieldPath, float]]


def tank_checks(data: Data, unknown: set[FieldPath]) -> Iterator[Subject]:
    """Yield the tank's figures, and then its parts. `unknown` are the fields marked so, which are no omissions."""
    bores = {name: _bores(group_of(data, f"{name}_line")) for name in ("relief", "fill")}
    stated = _omission_facts(data, unknown, bores["fill"])
    narrowest = min((bore for _, bore in bores["relief"]), default=None)
    stated["relief_square_inches"] = narrowest and (narrowest / INCH) ** 2
    stated["psig_slip_factor"] = _psig_slip_factor(data)
    yield Subject("figures", {}, _height_facts(data) | _disk_facts(data) | stated)
    yield from _sized_parts(data, bores)
    yield from _disk_remark(data, unknown)
    yield from stop_valve_subjects(data)
    yield from _repeated_rows(group_of(data, "fill_line"))
    for name, of_line in bores.items():
        if line := _line_subject(name, group_of(data, f"{name}_line"), of_line, unknown):
            yield line


def _sized_parts(data: Data, bores: dict[str, Bores]) -> Iterator[Subject]:
    disk = group_of(group_of(data, "relief_line"), "rupture_disk")
    parts: list[tuple[str, FieldPath, Data, float]] = [
        ("rupture disk", ("relief_line", "rupture_disk"), disk, min(disk_bores(disk), default=0.0))
    ]
    for name, of_line in bores.items():
        line = group_of(data, f"{name}_line")
        for (_, i, _), bore in of_line:
            parts.append((f"{name} segment {int(i) + 1}", (f"{name}_line", "segments", i), line["segments"][i], bore))
    for label, path, part, bore in parts:
        if bore and "size" in part:
            excess = (bore - nominal_size(part["size"]) * INCH) / _MILLIMETRE
            facts: Facts = {"bore_over_size_mm": excess, "is_disk": part is disk}
            yield Subject("sized_part", {"part": label}, facts, origin=Origin((*path, "size")))


def _disk_remark(data: Data, unknown: set[FieldPath]) -> Iterator[Subject]:
    """Yield a subject for remarks about a blocked or missing disk, unless the disk's state already prevents a pass."""
    remarks, path = data.get("remarks", ""), ("relief_line", "rupture_disk", "state")
    state = group_of(group_of(data, "relief_line"), "rupture_disk").get("state")
    if remarks and state not in (MISSING, BLOCKED) and path not in unknown and reports_disk_fault(remarks):
        # Remarks are in no fingerprint. With the words in its key, an acceptance does not pass on to other words.
        yield Subject("disk_remark", {"remark": " ".join(remarks.split())}, {"tells_of_disk_fault": True})


def _repeated_rows(fill_line: Data) -> Iterator[Subject]:
    for key, noun in (("segments", "fill segment"), ("valves", "fill valve")):
        for i, (before, row) in enumerate(pairwise(list_of(fill_line, key)), 1):
            if row and row == before:
                origin = Origin(("fill_line", key, i))
                yield Subject("repeated_row", {"part": f"{noun} {i + 1}"}, {"is_repeated": True}, origin=origin)


def _height_facts(data: Data) -> Facts:
    capacity = optional_si(data.get("capacity"), "volume")
    orientations = [data["orientation"]] if "orientation" in data else list(tables.HEIGHTS)
    heights = [tables.likely_height(capacity, each) for each in orientations] if capacity else []
    return {
        "stated_height_m": optional_si(data.get("height"), "length"),
        "least_typical_height_m": min(heights, default=None),
        "greatest_typical_height_m": max(heights, default=None),
    }


def _disk_facts(data: Data) -> Facts:
    bores = disk_bores(group_of(group_of(data, "relief_line"), "rupture_disk"))
    return {"disk_figures_differ_pct": 100 * (max(bores) / min(bores) - 1) if bores else None}


def _psig_slip_factor(data: Data) -> float | None:
    """Return what the MAWP is multiplied by if psig was given as barg, or 1 if no pressure vessel would result."""
    mawp = optional_si(data.get("mawp"), "gauge_pressure")
    return mawp and (PSI / BAR if mawp / BAR * PSI >= _LEAST_VESSEL_MAWP else 1.0)


def needed_orifice(fillings: list[Filling], saturation: float | None) -> Facts:
    """Return the fact `needed_orifice_mm`: the largest bore that protects the tank from all its pumps.

    An orifice may have been bored for the stated warm liquid, which needs a smaller one than cold liquid.
    """
    needs = [filling.largest_orifice for filling in fillings if filling.largest_orifice]
    if saturation is not None:
        needs += [equations.orifice_bore(k) for each in fillings if (k := WarmFilling(each).k_to_cover(saturation))]
    return {"needed_orifice_mm": scaled(min(needs, default=None), _MILLIMETRE)}


def _omission_facts(data: Data, unknown: set[FieldPath], of_fill_line: Bores) -> Facts:
    relief, fill = group_of(data, "relief_line"), group_of(data, "fill_line")
    is_left_out = "diverter_valve" not in relief and ("relief_line", "diverter_valve") not in unknown
    fill_bores = [bore for _, bore in of_fill_line]
    return {
        "diverter_not_stated": bool(relief.get("segments")) and is_left_out,
        "pumps_not_known": any(field[0] == "pumps" for field in unknown),
        "roughness_given": "roughness" in relief or "roughness" in fill,
        "stated_fill_bore_mm": scaled(max(fill_bores, default=None), _MILLIMETRE),
    }


def _bores(line: Data) -> Bores:
    """Return each segment's bore, with the field that gives it."""
    return [
        (("segments", i, key), bore_of(segment[key]))
        for i, segment in enumerate(line.get("segments", ()))
        for key in ("pipe", "diameter")
        if segment and key in segment
    ]


def _states_fittings(segments: list[Data]) -> bool:
    """Return whether a fitting or a bend is counted, or the longest segment is stated to have none.

    A zero for one kind says nothing about the other kinds.
    """
    if any(any(group_of(segment, "fittings").values()) or segment.get("bends") for segment in segments):
        return True
    longest = max(segments, key=lambda segment: optional_si(segment.get("length"), "length") or 0.0)
    return has_no_fittings(longest)


def _line_subject(name: str, line: Data, bores: Bores, unknown: set[FieldPath]) -> Subject | None:
    path = (f"{name}_line",)
    if not bores:
        return None
    segments = [segment for segment in line["segments"] if segment]
    widest_field, widest = max(bores, key=lambda entry: entry[1])
    narrowest_field, narrowest = min(bores, key=lambda entry: entry[1])
    lengths = [optional_si(segment.get("length"), "length") for segment in segments]
    has_unknown = any(field[:2] == (*path, "segments") for field in unknown)
    facts: Facts = {
        "line": name,
        "widest_bore_mm": widest / _MILLIMETRE,
        "narrowest_bore_mm": narrowest / _MILLIMETRE,
        "line_length_m": None if has_unknown else sum(filter(None, lengths), 0.0),
        "fitting_count": sum(sum(group_of(segment, "fittings").values()) for segment in segments),
        "fittings_stated": has_unknown or _states_fittings(segments),
        "internal_length_m": optional_si(group_of(line, "internal").get("pipe_length"), "length"),
    }
    pointers = {
        "widest_segment": (*path, *widest_field),
        "narrowest_segment": (*path, *narrowest_field),
        "narrowest_pipe": (*path, *narrowest_field[:2], "pipe"),
        "narrowest_diameter": (*path, *narrowest_field[:2], "diameter"),
        "fittings": (*path, "segments", 0, "fittings"),
    }
    at_casing = bores[0 if name == "relief" else -1][1]
    within = (*_inner_bores(name, line, at_casing), *_valve_subjects(name, line, widest))
    return Subject("line", {"line": name}, facts, children=within, origin=Origin(path, pointers=pointers))


def _inner_bores(name: str, line: Data, at_casing: float) -> Iterator[Subject]:
    for key, written in group_of(line, "internal").items():
        if key.endswith("_diameter"):
            facts: Facts = {"inner_bore_mm": bore_of(written) / _MILLIMETRE, "casing_bore_mm": at_casing / _MILLIMETRE}
            about = {"line": name, "part": key.removesuffix("_diameter")}
            yield Subject("inner_bore", about, facts, origin=Origin((f"{name}_line", "internal", key)))


def _valve_subjects(name: str, line: Data, widest: float) -> Iterator[Subject]:
    listed: list[tuple[str, FieldPath, Data]] = [
        (role, (f"{role}_valve",), group_of(line, f"{role}_valve")) for role in ("diverter", "check")
    ]
    of_list = "fill" if name == "fill" else "stop"
    listed += [(of_list, ("valves", i), valve) for i, valve in enumerate(line.get("valves", ()))]
    for role, field, valve in listed:
        if valve:
            size = nominal_size(valve["size"]) * INCH if "size" in valve else None
            cv = flow_coefficient(valve)
            facts: Facts = {
                "valve_role": role,
                "valve_size_mm": scaled(size, _MILLIMETRE),
                "valve_cv": cv,
                "valve_square_inches": ((size or widest) / INCH) ** 2,
                "line_square_inches": (widest / INCH) ** 2,
                "cv_per_square_inch": cv and cv / ((size or widest) / INCH) ** 2,
            }
            path = (f"{name}_line", *field)
            origin = Origin(path, pointers={"coefficient": (*path, "kv" if "kv" in valve else "cv")})
            label = role if role != of_list else f"{role} {int(field[1]) + 1}"
            yield Subject("line_valve", {"valve": label}, facts, origin=origin)


def curve_check(pump: Pump, flows_in_question: tuple[float, ...], origin: Origin) -> Subject:
    """Return the facts on the shape of a pump's curve.

    `flows_in_question` are the flows at which the calculation reads the curve. A tank that cannot be calculated has
    none.
    """
    points = pump.points
    rises = [rise for _, rise in points]
    climb = max(rise - lowest for rise, lowest in zip(rises, accumulate(rises, min), strict=True))
    dip = max(min(max(rises[: i + 1]), max(rises[i:])) - rise for i, rise in enumerate(rises))
    facts: Facts = {
        "highest_rise_bar": max(rises) / BAR,
        "last_flow_l_min": points[-1][0] / LITRE_PER_MINUTE,
        "flow_in_question_l_min": scaled(max(flows_in_question, default=None), LITRE_PER_MINUTE),
        "curve_climb_pct": percent(climb, max(rises)),
        "curve_dip_pct": percent(dip, max(rises)),
        "curve_sag_pct": percent(_sag(points, flows_in_question), max(rises)),
    }
    return Subject("curve", {"pump": pump.id}, facts, origin=origin)


def _sag(points: tuple[tuple[float, float], ...], flows: tuple[float, ...]) -> float:
    """Return how far a straight piece that contains one of the flows can lie below a parabola, rise = a − b·flow²."""
    sags = [
        (rise0 - rise1) * (flow1 - flow0) / (4 * (flow0 + flow1))
        for (flow0, rise0), (flow1, rise1) in pairwise(points)
        if any(flow0 < flow < flow1 for flow in flows)
    ]
    return max([0.0, *sags])
