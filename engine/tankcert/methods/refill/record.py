"""Reads a `cryogenic-tank` record into the calculation model. Each default that is used is listed as an assumption."""

from collections.abc import Iterable, Iterator
from functools import cache
from math import isclose, pi, sqrt

from tankcert.common import display
from tankcert.common.errors import suggestion
from tankcert.common.subjects import MissingData
from tankcert.common.units import FOOT, INCH, optional_si, to_si
from tankcert.methods.interface import Reference
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.model import Bend, Line, LineValve, RuptureDisk, Segment, Tank
from tankcert.methods.refill.pump_record import TYPICAL
from tankcert.methods.refill.stop_valves import STOP_VALVES, stop_valves
from tankcert.records.entry import Data, FieldPath, Problem, quoted
from tankcert.records.fields import group_of, numbered_items
from tankcert.records.paths import Field
from tankcert.records.pipe_sizes import TABLE_E3, PipeSize, bore, bore_of, nominal_size, read_pipe_size
from tankcert.records.quantities import CV_PER_KV
from tankcert.records.unknowns import PartialRecord

_KIND = "cryogenic-tank"
DIVERTER = "Diverter valve"
# The assumptions of clauses 5.4 and 5.6. The bends keep their printed r/d whatever the size, as in the worksheets.
_FRICTION = {"relief": 0.0125, "fill": 0.0138}
_NOZZLE_K = {"relief": equations.SHARP_ENTRANCE, "fill": equations.PIPE_EXIT}
_INTERNAL_BENDS = {
    "relief": (Bend(pi / 2, 8 / 1.185), Bend(pi / 4, 12 / 1.185, 2)),
    "fill": (Bend(pi / 2, 10 / 1.770, 2),),
}
_NOZZLE_LENGTH = 6 * INCH
_INTERNAL_FILL_LENGTH = 3 * FOOT
_DISK_KR = 2.4
_FLOW_SHARE = 50.0
_SAME_BORE = 0.02
"""Bores this near to each other are one bore, written in two ways or rounded."""
_DISK_BORE_OVER_SIZE = 1.1
"""A disk opens no wider than the bore of Sch 40 pipe. From 3/4 in up, that is within a tenth of the nominal size."""


class IncompleteTankError(Exception):
    """The record does not give enough to calculate the tank."""


def is_typical(name: str) -> bool:
    return name.lower() == TYPICAL


def references(data: Data) -> Iterator[Reference]:
    return (Reference("pump", name, ("pumps", i)) for i, name in numbered_items(data, "pumps"))


def unknown_pump_message(name: str, known: Iterable[str]) -> str:
    """Return the error message for a pump name that matches no record."""
    return f"{quoted(name)} is not a pump in the input{suggestion(name, [*known, TYPICAL])}"


def check(data: Data) -> Iterator[Problem]:
    """Yield a problem wherever a record gives two fields that exclude each other."""
    for line, valve in (("relief_line", "diverter_valve"), ("fill_line", "check_valve")):
        if {"cv", "kv"} <= group_of(group_of(data, line), valve).keys():
            yield Problem((line, valve), "takes cv or kv, not both")
        if {"friction_factor", "roughness"} <= group_of(data, line).keys():
            yield Problem((line,), "takes friction_factor or roughness, not both")
    for i, stop_valve in numbered_items(group_of(data, "relief_line"), "valves"):
        if isinstance(stop_valve, dict) and {"cv", "kv"} <= stop_valve.keys():
            yield Problem((*STOP_VALVES, i), "takes cv or kv, not both")


def ends_in_a_bore(relief: Data) -> bool:
    """Return whether the last segment states nothing but a change of bore, as the outlet does in Appendix B."""
    segments = relief.get("segments", ())
    if len(segments) < 2 or not all(segments[-2:]):
        return False
    last = segments[-1]
    if "length" in last or group_of(last, "fittings") or last.get("bends"):
        return False
    before, outlet = (segment.get("pipe") or segment.get("diameter") for segment in segments[-2:])
    return not (before and outlet and isclose(bore_of(before), bore_of(outlet), rel_tol=_SAME_BORE))


def lacks_a_length(relief: Data) -> bool:
    """Return whether a segment of the relief line has no length, and is not just the bore of the outlet."""
    segments = relief.get("segments", ())
    return any(
        "length" not in segment for segment in (segments[:-1] if ends_in_a_bore(relief) else segments) if segment
    )


def _enters_the_calculation(path: FieldPath) -> bool:
    not_needed = ("pumps", "flat_bottom", "filled_by", "liquid_saturation_pressure")
    return path[0] not in not_needed and not {"shutoff_device", "relief_valve"} & set(path)


def _height(data: Data) -> float | None:
    if "height" in data or not {"capacity", "orientation"} <= data.keys():
        return optional_si(data.get("height"), "length")
    return tables.typical_height(to_si(data["capacity"], "volume"), data["orientation"])


def _absent_fields(data: Data) -> list[str]:
    relief, fill = group_of(data, "relief_line"), group_of(data, "fill_line")
    has_diverter = isinstance(relief.get("diverter_valve"), dict)
    given = {
        "height": _height(data),
        "relief_line.segments": relief.get("segments"),
        "relief_line.rupture_disk.diameter": disk_bores(group_of(relief, "rupture_disk")),
        "relief_line.diverter_valve.cv": not has_diverter or flow_coefficient(relief["diverter_valve"]),
        "relief_line.valves.cv": all(map(flow_coefficient, stop_valves(data).values())),
        "fill_line.segments": fill.get("segments"),
        "fill_line.check_valve.size": fill.get("check_valve") != {},
    }
    return [name for name, value in given.items() if not value]


def _require_inputs(known: PartialRecord) -> None:
    absent = _absent_fields(known.data)
    unknown = [each.path for each in known.unknowns if _enters_the_calculation(each.path)]
    columns = [Field.in_any_row(_KIND, name).column for name in absent] + [
        Field(_KIND, path).column for path in unknown
    ]
    if unknown:
        raise IncompleteTankError(MissingData("A field that the calculation needs is marked as unknown.", columns))
    if known.data["product"] not in tables.DENSITIES:
        raise IncompleteTankError(f"The standard has no figures for {known.data['product']}.")
    if absent:
        no_height = "height, and Table E-2 has none for this orientation and capacity"
        sentences = (f"The record does not give {no_height if name == 'height' else name}." for name in absent)
        raise IncompleteTankError(MissingData(" ".join(sentences), columns))


def _tank_assumptions(data: Data, height: float) -> Iterator[str]:
    """Yield a sentence for each default of the tank as a whole. `_read_line` adds those of the lines."""
    product, relief, fill = data["product"], group_of(data, "relief_line"), group_of(data, "fill_line")
    disk = group_of(relief, "rupture_disk")
    if "height" not in data:
        yield f"The tank is {display.number(height)} m high, like a typical tank of its capacity (Table E-2)."
    defaults = (
        ("design_product", data, "The tank is designed for argon."),
        ("diverter_valve", relief, "The relief line has no diverter valve, as none is recorded."),
        ("kr", disk, f"The rupture disk has a resistance K_R of {_DISK_KR} (clause 5.4)."),
        ("burst_pressure", disk, "The rupture disk bursts at or below the upper pressure limit."),
        ("flow_share", fill, "Half of the pump's flow goes through the liquid fill line (clause 5.6)."),
        (
            "test_pressure",
            data,
            "The test pressure is not known, so the limit is estimated from the MAWP (clause 5.2).",
        ),
    )
    yield from (text for key, holder, text in defaults if key not in holder)
    yield (
        "The standard estimates each column of liquid from the tank's height. It subtracts 3 ft (0.91 m) for the "
        "liquid in the tank, 2 ft (0.61 m) for the liquid above the rupture disk, and 6 ft (1.83 m) for the liquid "
        "above the pump (clauses 5.2, 5.3 and 5.8)."
    )
    if "viscosity" not in data and ("roughness" in relief or "roughness" in fill):
        viscosity = display.number(tables.VISCOSITIES[product] * 1e3)
        yield f"Viscosity is taken as {viscosity} cP, which is that of saturated liquid {product}."


def read_tank(known: PartialRecord, assumptions: list[str]) -> Tank:
    """Return the tank's calculation model, and append to `assumptions`.

    Raise `IncompleteTankError` if data is missing.
    """
    _require_inputs(known)
    data = known.data
    product, relief, fill = data["product"], group_of(data, "relief_line"), group_of(data, "fill_line")
    capacity, height = to_si(data["capacity"], "volume"), _height(data) or 0.0
    assumptions += _tank_assumptions(data, height)
    disk, diverter = group_of(relief, "rupture_disk"), group_of(relief, "diverter_valve")
    relief_valves = [_read_valve(DIVERTER, diverter)] if diverter else []
    relief_valves += [_read_valve(name, valve) for name, valve in stop_valves(data).items()]
    fill_valves = [_read_valve("Fill valve", valve) for valve in fill.get("valves", ())]
    if check_valve := group_of(fill, "check_valve"):
        fill_valves.append(_read_valve("Check valve", check_valve))
    return Tank(
        capacity=capacity,
        density=tables.DENSITIES[product],
        design_density=tables.DENSITIES[data.get("design_product", "argon")],
        viscosity=optional_si(data.get("viscosity"), "viscosity") or tables.VISCOSITIES[product],
        mawp=to_si(data["mawp"], "gauge_pressure"),
        test_pressure=optional_si(data.get("test_pressure"), "gauge_pressure"),
        declared_upl=optional_si(data.get("upper_pressure_limit"), "gauge_pressure"),
        height=height,
        relief_line=_read_line("relief", relief, relief_valves, height, assumptions),
        rupture_disk=RuptureDisk(min(disk_bores(disk)), disk.get("kr", _DISK_KR)),
        fill_line=_read_line("fill", fill, fill_valves, _INTERNAL_FILL_LENGTH, assumptions),
        flow_share=(optional_si(fill.get("flow_share"), "percent") or _FLOW_SHARE) / 100,
        orifice=optional_si(fill.get("orifice"), "length"),
    )


def has_no_fittings(segment: Data) -> bool:
    """Return whether a segment that counts no fitting states that it has none.

    It does with "none", or with a zero for every kind. A zero for one kind says nothing about the others.
    """
    return segment.get("fittings") == "none" or len(group_of(segment, "fittings")) == len(tables.FITTING_FACTORS)


def stated_saturation(tank: Data) -> float | None:
    """Return the liquid's saturation pressure. Liquid that would not boil in the open air counts as saturated at 0."""
    stated = optional_si(tank.get("liquid_saturation_pressure"), "gauge_pressure")
    return None if stated is None else max(stated, 0.0)


def disk_bores(disk: Data) -> list[float]:
    """Return the net flow diameter as the record states it: by itself, by its area, or both."""
    diameter, area = optional_si(disk.get("diameter"), "length"), optional_si(disk.get("net_flow_area"), "area")
    return [bore for bore in (diameter, area and sqrt(4 * area / pi)) if bore]


def flow_coefficient(valve: Data) -> float | None:
    """Return a valve's Cv, which is converted from its Kv if need be."""
    return valve["kv"] * CV_PER_KV if "kv" in valve else valve.get("cv")


def figures_of_another_size(of_model: Data, own: Data) -> set[str]:
    """Return the fields of a model's disk or valve that do not apply, as the tank's may be of another size."""
    figures = {"diameter", "net_flow_area", "cv", "kv"} & of_model.keys()
    if of_model.get("kr", _DISK_KR) < _DISK_KR:  # A higher one stays, since the default would be more favourable.
        figures.add("kr")
    return figures if figures and not _is_same_size(of_model, own) else set()


def _is_same_size(of_model: Data, own: Data) -> bool:
    if "size" in own and "size" in of_model:
        return isclose(nominal_size(of_model["size"]), nominal_size(own["size"]))
    # A disk's bore shows its size, but a flow coefficient does not show a valve's.
    bores = disk_bores(of_model)
    if "size" in own:
        return bool(bores) and max(bores) <= _DISK_BORE_OVER_SIZE * nominal_size(own["size"]) * INCH
    return all(isclose(theirs, ours, rel_tol=_DISK_BORE_OVER_SIZE - 1) for theirs in bores for ours in disk_bores(own))


def _read_valve(name: str, valve: Data) -> LineValve:
    """Read a valve. With a Cv the size cancels out, so the reference bore is used if no size is given."""
    return LineValve(
        name, nominal_size(valve["size"]) * INCH if "size" in valve else tables.REFERENCE_BORE, flow_coefficient(valve)
    )


def _read_bends(written: list[Data], pipe_bore: float) -> tuple[Bend, ...]:
    bends = tuple(
        Bend(to_si(bend["angle"], "angle"), to_si(bend["radius"], "length") / pipe_bore, bend.get("count", 1))
        for bend in written
    )
    if any(bend.radius_in_bores < 1 - display.NOISE for bend in bends):
        raise IncompleteTankError(
            "Equation (2a) does not cover a bend whose radius is less than its bore; list it as a fitting."
        )
    return bends


def _read_segment(written: Data) -> Segment:
    inside = bore_of(written.get("pipe") or written["diameter"])
    length = optional_si(written.get("length"), "length") or 0.0
    fittings = tuple(sorted(group_of(written, "fittings").items()))
    return Segment(inside, length, fittings, _read_bends(written.get("bends", []), inside))


@cache
def _internal_bores(size: str, name: str) -> tuple[float, float, str]:
    """Return the default bores of the nozzle and the internal pipe, and their source in words.

    They are Sch 40S and Sch 5S of the size at the casing.
    """
    inside = bore_of(size)
    nearest = min(TABLE_E3, key=lambda each: abs(TABLE_E3[each] - inside))
    named = size.count(" ") > 1
    nominal = read_pipe_size(size).nominal if named else nearest.nominal
    nozzle, pipe = (bore(PipeSize(nominal, wall)) for wall in ("Sch 40S", "Sch 5S"))
    if nozzle and pipe and (named or abs(TABLE_E3[nearest] / inside - 1) < 0.002):
        return nozzle, pipe, "those of Sch 40S (nozzle) and Sch 5S (pipe), in the size of the pipe just outside"
    # No standard size fits. A narrower relief line and a wider fill line both err towards protection.
    safer = min if name == "relief" else max
    return (
        safer(nozzle or inside, inside),
        safer(pipe or inside, inside),
        "those of the nearest standard size or of the pipe just outside, whichever is less favourable",
    )


def _read_line(
    name: str, written: Data, valves: list[LineValve], internal_length: float, assumptions: list[str]
) -> Line:
    segments, inner = written["segments"], group_of(written, "internal")
    at_casing = segments[0 if name == "relief" else -1]
    nozzle_bore, pipe_bore, origin = _internal_bores(at_casing.get("pipe") or at_casing["diameter"], name)
    nozzle_bore = bore_of(inner["nozzle_diameter"]) if "nozzle_diameter" in inner else nozzle_bore
    pipe_bore = bore_of(inner["pipe_diameter"]) if "pipe_diameter" in inner else pipe_bore
    nozzle_length = to_si(inner["nozzle_length"], "length") if "nozzle_length" in inner else _NOZZLE_LENGTH
    pipe_length = to_si(inner["pipe_length"], "length") if "pipe_length" in inner else internal_length
    clause = "5.4" if name == "relief" else "5.6"
    fields = ("nozzle_diameter", "nozzle_length", "nozzle_k", "pipe_diameter", "pipe_length", "bends")
    if left_out := [field.replace("_k", " K").replace("_", " ") for field in fields if field not in inner]:
        bores = "" if {"nozzle_diameter", "pipe_diameter"} <= inner.keys() else f" The bores are {origin}."
        assumptions.append(
            f"Inside the casing, the {name} line has the standard's values (clause {clause}) for: "
            f"{', '.join(left_out)}.{bores}"
        )
    if not {"friction_factor", "roughness"} & written.keys():
        assumptions.append(f"The {name} line has a friction factor of {_FRICTION[name]} (clause {clause}).")
    for i, segment in enumerate(segments, 1):
        if "length" not in segment:
            assumptions.append(f"Segment {i} of the {name} line has no straight length, as none is recorded.")
    bends = _read_bends(inner["bends"], pipe_bore) if "bends" in inner else _INTERNAL_BENDS[name]
    return Line(
        tuple(map(_read_segment, segments)),
        Segment(nozzle_bore, nozzle_length),
        inner.get("nozzle_k", _NOZZLE_K[name]),
        Segment(pipe_bore, pipe_length, bends=bends),
        tuple(valves),
        written.get("friction_factor", _FRICTION[name]),
        optional_si(written.get("roughness"), "length"),
    )
