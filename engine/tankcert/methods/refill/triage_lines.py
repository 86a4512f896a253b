"""Steps 4 and 6 for a line that is known in part: the parts of `lines.py`, each with the ends of its resistance."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from math import inf

from tankcert.common.problems import field_name
from tankcert.common.units import INCH, to_si
from tankcert.methods.refill import equations, tables
from tankcert.methods.refill.equations import at_reference
from tankcert.methods.refill.model import Line
from tankcert.methods.refill.record import disk_bores, flow_coefficient, has_no_fittings
from tankcert.methods.refill.stop_valves import stop_valves
from tankcert.methods.refill.triage_parts import (
    EASY,
    HARD,
    LIKELY,
    RangedFigure,
    RangedResistance,
    UnknownFigure,
    exactly,
)
from tankcert.methods.refill.triage_ranges import TriageRanges
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import group_of
from tankcert.records.pipe_sizes import NOMINAL_BY_DN, PipeSize, bore, bore_of, nominal_size
from tankcert.records.unknowns import PartialRecord

_ELBOW = tables.FITTING_FACTORS["elbow_90"]


@lru_cache(maxsize=256)
def _bores_of_size(inches: float) -> tuple[float, float, float]:
    """Return the widest, the usual and the narrowest bore of the nearest nominal size."""
    nominal = min((*NOMINAL_BY_DN.values(), 0.625), key=lambda each: abs(each - inches))
    walls = ("Sch 5S", "Sch 10S", "Sch 40S", "Sch 80S", "Type K", "Type L")
    bores = sorted(filter(None, (bore(PipeSize(nominal, wall)) for wall in walls))) or [inches * INCH]
    return bores[-1], bores[len(bores) // 2], bores[0]


def stated_bore(segment: Data) -> str | None:
    return segment.get("pipe") or segment.get("diameter")


def _run(inside: float, friction: float, length: float, fittings: float) -> float:
    """Return K of a pipe with its fittings, at the reference bore. `fittings` is their K/f_t."""
    return at_reference(equations.pipe(length, inside, friction) + equations.fitting(fittings, friction), inside)


def _valve(cv: float) -> float:
    return equations.valve(cv, tables.REFERENCE_BORE)


def _size_change(before: float, after: float) -> float:
    k = equations.contraction(before, after) if after < before else equations.expansion(before, after)
    return at_reference(k, before)


def _size_change_part(before: RangedFigure, after: RangedFigure) -> RangedResistance:
    """Return the range of the resistance of a change of bore.

    It grows as the bores move apart, so it is greatest with one at its widest and the other at its narrowest.
    """
    one, other = before.ends, after.ends
    most = max(_size_change(one[EASY], other[HARD]), _size_change(one[HARD], other[EASY]))
    gap = before.gap or after.gap
    return RangedResistance(
        float, RangedFigure((0.0, _size_change(one[LIKELY], other[LIKELY]), most), gap) if gap else exactly(most)
    )


def _is_whole(bend: Data | None) -> bool:
    return bend is not None and {"angle", "radius"} <= bend.keys()


def _bend_factors(bends: list[Data], inside: RangedFigure) -> tuple[float, float]:
    """Return the least and the most K/f_t of the bends.

    Equation (2a) dips between tight and wide bends, so the most is at one end of the bore's range.
    """
    least = most = 0.0
    for bend in filter(_is_whole, bends):
        angle, radius = to_si(bend["angle"], "angle"), to_si(bend["radius"], "length")
        factor = bend.get("count", 1) * max(equations.bend(angle, radius / each, 1.0) for each in inside.ends)
        least, most = least + (0.0 if inside.gap else factor), most + factor
    return least, most


@dataclass(frozen=True)
class PartlyKnownLine:
    """A reader of one partly known line. What is left out is unknown, unless the standard gives it a default."""

    name: str
    known: PartialRecord
    defaults: Line
    """The standard's friction factor and parts inside the casing, or the record's in their place."""
    ranges: TriageRanges

    @property
    def written(self) -> Data:
        return group_of(self.known.data, f"{self.name}_line")

    def gap(self, path: FieldPath, title: str) -> UnknownFigure:
        """Return the unknown figure at this path within the line."""
        return UnknownFigure(field_name((f"{self.name}_line", *path)), title)

    def is_marked(self, *path: str | int) -> bool:
        """Return whether anything at or below the path is marked as unknown."""
        path = (f"{self.name}_line", *path)
        return any(unknown.path[: len(path)] == path for unknown in self.known.unknowns)

    def _is_unknown_default(self, *path: str) -> bool:
        """Return whether a field that has a default is marked as unknown.

        It then takes its range, and not the default.
        """
        return (f"{self.name}_line", *path) in self.known.blanks

    def rising(self, name: str, gap: UnknownFigure, scale: float = 1.0) -> RangedFigure:
        """Return the named range, times `scale`, for a figure that resists more as it grows."""
        least, likely, most, text = self.ranges[name]
        return RangedFigure((least * scale, likely * scale, most * scale), gap, text)

    def falling(self, name: str, gap: UnknownFigure, scale: float = 1.0) -> RangedFigure:
        """Return the named range, times `scale`, for a figure that resists less as it grows."""
        least, likely, most, text = self.ranges[name]
        return RangedFigure((most * scale, likely * scale, least * scale), gap, text)

    def relief_parts(self, height: RangedFigure) -> Iterator[RangedResistance]:
        bores = self._bores()
        yield from self._piping(bores, bores[0], height)
        yield from self._valve(self.written.get("diverter_valve"), ("diverter_valve",), "diverter valve", "diverter_cv")
        yield from self._stop_valves()
        yield self._disk()
        yield RangedResistance(at_reference, exactly(equations.PIPE_EXIT), bores[-1])

    def fill_parts(self) -> Iterator[RangedResistance]:
        bores = self._bores()
        yield from self._piping(bores, bores[-1], exactly(self.defaults.internal.length))
        if "valves" not in self.written:
            yield from self._valve(None, ("valves",), "fill valve", "fill_valve_cv")
        for i, valve in enumerate(self.written.get("valves", ())):
            yield from self._valve(valve or {}, ("valves", i), "fill valve", "fill_valve_cv")
        check = group_of(self.written, "check_valve")
        if check.keys() == {"size"} and not self.is_marked("check_valve"):
            size = exactly(nominal_size(check["size"]) * INCH)
            yield RangedResistance(_run, size, self._friction(), exactly(0.0), exactly(tables.SWING_CHECK_FACTOR))
        else:
            yield from self._valve(self.written.get("check_valve"), ("check_valve",), "check valve", "check_valve_cv")

    def _segments(self) -> list[Data]:
        return [segment or {} for segment in self.written.get("segments") or [{}]]

    def _segment_gap(self, i: int, key: str, words: str) -> UnknownFigure:
        segments = self.written.get("segments")
        if not segments:
            return self.gap(("segments",), f"{self.name} piping")
        which = f" (segment {i + 1})" if len(segments) > 1 else ""
        return self.gap(("segments", i, key), f"{self.name} {words}{which}")

    def _bores(self) -> list[RangedFigure]:
        return [self._bore(i, segment) for i, segment in enumerate(self._segments())]

    def _bore(self, i: int, segment: Data) -> RangedFigure:
        if stated := stated_bore(segment):
            return exactly(bore_of(stated))
        key = "diameter" if self.is_marked("segments", i, "diameter") else "pipe"
        gap = self._segment_gap(i, key, "pipe bore")
        if "size" in segment:
            return RangedFigure(
                _bores_of_size(nominal_size(segment["size"])), gap, "any usual wall for a nominal pipe size"
            )
        sizes = self.falling(f"{self.name}_pipe", gap)
        easy, likely, hard = (_bores_of_size(size / INCH)[end] for end, size in enumerate(sizes.ends))
        return sizes._replace(ends=(easy, likely, hard))

    def _friction(self) -> RangedFigure:
        if "roughness" in self.written or self._is_unknown_default("friction_factor"):
            return self.rising("friction_factor", self.gap(("friction_factor",), f"{self.name} friction factor"))
        return exactly(self.defaults.friction_factor)

    def _piping(
        self, bores: list[RangedFigure], at_casing: RangedFigure, internal_length: RangedFigure
    ) -> Iterator[RangedResistance]:
        friction, segments = self._friction(), self._segments()
        yield from self._inside(at_casing, friction, internal_length)
        for i, (segment, inside) in enumerate(zip(segments, bores, strict=True)):
            is_last = self.name == "relief" and 0 < i == len(segments) - 1
            if is_last and segment.keys() in ({"pipe"}, {"diameter"}) and not self.is_marked("segments", i):
                continue  # just the bore of the outlet, as in Appendix B
            yield RangedResistance(_run, inside, friction, self._length(i, segment), self._fittings(i, segment, inside))
        yield from (_size_change_part(before, after) for before, after in pairwise(bores))
        if bores[0].gap and len(bores) == 1:  # one row of an owner's list describes the whole line
            yield RangedResistance(at_reference, self.rising("size_changes", bores[0].gap), bores[0])

    def _inside(
        self, at_casing: RangedFigure, friction: RangedFigure, length: RangedFigure
    ) -> Iterator[RangedResistance]:
        inner, line = group_of(self.written, "internal"), self.defaults
        # Sch 40S and Sch 5S of the size at the casing lie within that size's bores.
        nozzle = at_casing if at_casing.gap and "nozzle_diameter" not in inner else exactly(line.nozzle.bore)
        pipe = at_casing if at_casing.gap and "pipe_diameter" not in inner else exactly(line.internal.bore)
        nozzle = self._unless_marked(nozzle, "nozzle_diameter", "nozzle bore")
        pipe = self._unless_marked(pipe, "pipe_diameter", "pipe bore")
        nozzle_length = self._unless_marked(exactly(line.nozzle.length), "nozzle_length", "nozzle length")
        length = exactly(line.internal.length) if "pipe_length" in inner else length
        if "bends" in inner:
            least, most = _bend_factors(inner["bends"], pipe)
            bends = RangedFigure((least, most, most), pipe.gap)
            if self.is_marked("internal", "bends"):
                bends = self._with_elbows(least, most, self.gap(("internal", "bends"), f"{self.name} internal bends"))
        else:
            standard = sum(b.number * equations.bend(b.angle, b.radius_in_bores, 1.0) for b in line.internal.bends)
            bends_gap = self._gap_inside("bends", "bends")
            # The range counts bends of 90°, and the standard's come to two.
            bends = self.rising("inner_bends", bends_gap, standard / 2) if bends_gap else exactly(standard)
        nozzle_k = exactly(line.nozzle_k)
        if k_gap := self._gap_inside("nozzle_k", "nozzle K"):
            least, _, most, text = self.ranges["nozzle_k"]
            nozzle_k = RangedFigure((min(least, line.nozzle_k), line.nozzle_k, max(most, line.nozzle_k)), k_gap, text)
        yield RangedResistance(at_reference, nozzle_k, nozzle)
        yield RangedResistance(_run, nozzle, friction, nozzle_length, exactly(0.0))
        yield RangedResistance(_run, pipe, friction, self._unless_marked(length, "pipe_length", "pipe length"), bends)

    def _gap_inside(self, key: str, words: str) -> UnknownFigure | None:
        """Return the gap for a figure inside the casing, if it or its whole group is marked as unknown."""
        is_unknown = self._is_unknown_default("internal") or self._is_unknown_default("internal", key)
        return self.gap(("internal", key), f"{self.name} {words} inside the casing") if is_unknown else None

    def _unless_marked(self, figure: RangedFigure, key: str, words: str) -> RangedFigure:
        """Return a bore or a length inside the casing, widened by its range if it is marked as unknown."""
        if not (gap := self._gap_inside(key, words)):
            return figure
        shares = self.falling("inner_bore", gap) if key.endswith("_diameter") else self.rising("inner_length", gap)
        easy, likely, hard = (end * share / 100 for end, share in zip(figure.ends, shares.ends, strict=True))
        return shares._replace(ends=(easy, likely, hard))

    def _length(self, i: int, segment: Data) -> RangedFigure:
        if "length" in segment:
            return exactly(to_si(segment["length"], "length"))
        return self.rising(f"{self.name}_length", self._segment_gap(i, "length", "pipe length"))

    def _fittings(self, i: int, segment: Data, inside: RangedFigure) -> RangedFigure:
        counted = sum(tables.FITTING_FACTORS[name] * count for name, count in group_of(segment, "fittings").items())
        least, most = (counted + bends for bends in _bend_factors(segment.get("bends", []), inside))
        is_marked = self.is_marked("segments", i, "fittings") or self.is_marked("segments", i, "bends")
        if is_marked or not (counted or segment.get("bends") or has_no_fittings(segment)):
            return self._with_elbows(least, most, self._segment_gap(i, "fittings", "line fittings"))
        return RangedFigure((least, most, most), inside.gap)

    def _with_elbows(self, least: float, most: float, gap: UnknownFigure) -> RangedFigure:
        elbows = self.rising(f"{self.name}_elbows", gap, _ELBOW)
        return elbows._replace(ends=(least + elbows.ends[EASY], most + elbows.ends[LIKELY], most + elbows.ends[HARD]))

    def _stop_valves(self) -> Iterator[RangedResistance]:
        """Yield the stop valves' resistances. A line has none unless its record lists them or marks them as unknown."""
        if self.is_marked("valves") and "valves" not in self.written:
            yield from self._valve(None, ("valves",), "stop valve", "stop_valve_cv")
        for i, (name, valve) in enumerate(stop_valves(self.known.data).items()):
            yield from self._valve(valve, ("valves", i), name.lower(), "stop_valve_cv", "stop_valve_cv_per_square_inch")

    def _valve(
        self,
        valve: Data | str | None,
        path: FieldPath,
        title: str,
        range_name: str,
        by_size: str = "cv_per_square_inch",
    ) -> Iterator[RangedResistance]:
        if valve is None:
            cv = self.falling(range_name, self.gap(path, title))
            yield RangedResistance(
                _valve, RangedFigure((inf, cv.ends[LIKELY], cv.ends[HARD]), cv.gap, f"{cv.assumed}, or no valve")
            )
        elif isinstance(valve, dict):
            gap = self.gap((*path, "kv" if self.is_marked(*path, "kv") else "cv"), f"{title} Cv")
            if stated := flow_coefficient(valve):
                yield RangedResistance(_valve, exactly(stated))
            elif "size" in valve:
                yield RangedResistance(_valve, self.falling(by_size, gap, nominal_size(valve["size"]) ** 2))
            else:
                yield RangedResistance(_valve, self.falling(range_name, gap))

    def _disk(self) -> RangedResistance:
        disk = group_of(self.written, "rupture_disk")
        gap = self.gap(("rupture_disk", "diameter"), "disk net bore")
        if stated := disk_bores(disk):
            net_bore = exactly(min(stated))
        elif "size" in disk:
            net_bore = self.falling("disk_bore_of_size", gap, nominal_size(disk["size"]) * INCH / 100)
        else:
            net_bore = self.falling("disk_bore", gap)
        kr = (
            exactly(disk["kr"]) if "kr" in disk else self.rising("disk_kr", self.gap(("rupture_disk", "kr"), "disk KR"))
        )
        return RangedResistance(at_reference, kr, net_bore)
