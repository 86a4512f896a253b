"""The range of a tank's peak pressure, from whatever is known. docs/refill.md argues why the ends are bounds."""

from collections.abc import Iterator
from dataclasses import replace

from tankcert.common.results import Status
from tankcert.common.triage import Estimate, Outlook
from tankcert.common.units import BAR, NONE, optional_si, to_si
from tankcert.methods.interface import LinkedRecords
from tankcert.methods.method_result import MethodResult
from tankcert.methods.refill import calculation, equations, tables
from tankcert.methods.refill.calculation import NoSolution, Relief
from tankcert.methods.refill.facts import RefillCalculation
from tankcert.methods.refill.model import Tank
from tankcert.methods.refill.record import IncompleteTankError, lacks_a_length, read_tank, stated_saturation
from tankcert.methods.refill.stop_valves import is_locked_open, stop_valves
from tankcert.methods.refill.triage_lines import PartlyKnownLine, stated_bore
from tankcert.methods.refill.triage_parts import (
    EASY,
    HARD,
    LIKELY,
    RangedFigure,
    RangedResistance,
    UnknownFigure,
    changes_by_unknown,
    exactly,
    total,
)
from tankcert.methods.refill.triage_pumps import HIGH, LOW, MIDDLE, PumpRange, PumpRanges
from tankcert.methods.refill.triage_ranges import TriageRanges
from tankcert.records.entry import Data
from tankcert.records.fields import group_of
from tankcert.records.unknowns import PartialRecord

_OMISSION = "refill.omission."
"""These doubts say only that something is left out, which the ranges allow for."""
_ESSENTIALS = (UnknownFigure("product", "product"), UnknownFigure("mawp", "MAWP"))
_PUMPS = UnknownFigure("pumps", "the pump's curve")
_DISK = UnknownFigure("relief_line.rupture_disk.state", "state of the disk")
_PLATE = ("kind", "product", "design_product", "mawp", "test_pressure", "upper_pressure_limit")
_ANY_BORE = "1 in Sch 40S"


def estimate(
    result: MethodResult[RefillCalculation],
    known: PartialRecord,
    linked: LinkedRecords,
    ranges: TriageRanges,
    pumps: PumpRanges,
) -> Estimate:
    """Return the range of a tank's peak pressure, with a warning if its rupture disk cannot relieve it."""
    found = _estimate(result, known, linked, ranges, pumps)
    if not (state := _disk_fault(known.data)):
        return found
    why = f"The rupture disk is listed as {state}. An overfill may take the tank to the pump's full pressure."
    reason = found.reason and f"{why} {found.reason}"
    return replace(found, alarm=f"disk {state}", reason=reason, notes=(why, *found.notes), shutoff_counts=False)


def _disk_fault(data: Data) -> str:
    """Return "missing", "blocked" or nothing. A tank that has no disk gets here only while that is in doubt."""
    line = group_of(data, "relief_line")
    state = "missing" if line.get("rupture_disk") == NONE else group_of(line, "rupture_disk").get("state")
    return state if state in ("missing", "blocked") else ""


def _estimate(
    result: MethodResult[RefillCalculation],
    known: PartialRecord,
    linked: LinkedRecords,
    ranges: TriageRanges,
    pumps: PumpRanges,
) -> Estimate:
    if lacking := [gap for gap in _ESSENTIALS if gap.field not in known.data]:
        fields, titles = zip(*lacking, strict=True)
        reason = f"No range can be given without the {' and the '.join(titles)}."
        return Estimate(Outlook.UNKNOWN, measure=fields, measure_titles=titles, reason=reason)
    doubts = result.assessment.doubts
    is_calculated = _is_calculated(result.calculation, known)
    has_omission = any(doubt.rule.startswith(_OMISSION) for doubt in doubts)
    if is_calculated and not has_omission and not _disk_fault(known.data):
        found = _assessed(result)
    else:
        try:
            found = _Bounds(
                known, linked, ranges, pumps, result.assessment.basis, is_calculated=is_calculated
            ).estimate()
        except (IncompleteTankError, NoSolution) as error:
            found = Estimate(Outlook.UNKNOWN, reason=str(error))
    others = (doubt.message for doubt in doubts if not doubt.rule.startswith(_OMISSION))
    return replace(found, doubts=(*others, *found.doubts))


def _is_calculated(found: RefillCalculation, known: PartialRecord) -> bool:
    has_every_pump = bool(found.fillings) and len(found.fillings) == len(known.data["pumps"])
    return has_every_pump and not lacks_a_length(known.data["relief_line"])


def _assessed(result: MethodResult[RefillCalculation]) -> Estimate:
    """Return the estimate of a tank that was fully calculated, whose range is a single value."""
    relief = result.calculation.relief
    assert relief is not None
    peak = max(max(relief.tank_pressure(each.peak_flow), 0.0) for each in result.calculation.fillings) / BAR
    test_pressure = relief.tank.test_pressure and relief.tank.test_pressure / BAR
    others = [finding for finding in result.assessment.open_findings if not (finding.headline or finding.doubt)]
    return Estimate(
        Outlook.ASSESSED,
        relief.upl / BAR,
        peak,
        peak,
        peak,
        test_pressure,
        shutoff_counts=result.judged.known.get("shutoff_counts") is True,
        doubts=tuple(finding.message for finding in others if finding.rule == "refill.pumps.curve"),
        notes=tuple(finding.message for finding in others if finding.status is not Status.UNKNOWN),
    )


def _height(data: Data, ranges: TriageRanges) -> RangedFigure:
    if "height" in data:
        return exactly(to_si(data["height"], "length"))
    orientations = [data["orientation"]] if "orientation" in data else ["vertical", "horizontal"]
    spans = [ranges[f"{each}_height"] for each in orientations]
    capacity = optional_si(data.get("capacity"), "volume")
    typical = [tables.likely_height(capacity, each) for each in orientations] if capacity else [spans[0].likely]
    heights = [*typical, *(span.least for span in spans), *(span.most for span in spans)]
    assumed = " and ".join(span.text for span in spans)
    return RangedFigure((min(heights), typical[0], max(heights)), UnknownFigure("height", "height"), assumed)


def _placeholder_tank(data: Data) -> Tank:
    """Return a tank with the real data plate and placeholder piping.

    It supplies the UPL, the heads and the standard's defaults. The placeholders do not enter the estimate.
    """
    record: Data = {key: data[key] for key in _PLATE if key in data} | {"capacity": "1 m3", "height": "1 m"}
    for name, at_casing in (("relief_line", 0), ("fill_line", -1)):
        written = group_of(data, name)
        segment = (written.get("segments") or [None])[at_casing] or {}
        record[name] = {key: written[key] for key in ("friction_factor", "flow_share") if key in written} | {
            "segments": [{"pipe": stated_bore(segment) or _ANY_BORE}],
            "internal": {key: value for key, value in group_of(written, "internal").items() if key != "bends"},
        }
    record["relief_line"]["rupture_disk"] = {"diameter": "1 in"}
    return read_tank(PartialRecord(record, ()), [])


def _orifice(fill_line: Data, ranges: TriageRanges, *, blank_is_none: bool) -> RangedResistance:
    if "orifice" in fill_line or blank_is_none:
        bore = optional_si(fill_line.get("orifice"), "length")
        return RangedResistance(float, exactly(equations.orifice(bore) if bore else 0.0))
    span = ranges["orifice"]
    ends = (0.0, equations.orifice(span.likely), equations.orifice(span.least))
    return RangedResistance(
        float, RangedFigure(ends, UnknownFigure("fill_line.orifice", "orifice bore"), f"{span.text}, or none")
    )


class _Bounds:
    """The bounds on the peak pressure of a tank that is only partly known."""

    def __init__(
        self,
        known: PartialRecord,
        linked: LinkedRecords,
        ranges: TriageRanges,
        pumps: PumpRanges,
        basis: str,
        *,
        is_calculated: bool,
    ) -> None:
        self.data = known.data
        self.tank = tank = _placeholder_tank(known.data)
        self.height = _height(known.data, ranges)
        self.shortest, self.likely, self.tallest = (
            calculation.relief(tank._replace(height=height), basis) for height in self.height.ends
        )
        self.relief_parts = list(PartlyKnownLine("relief", known, tank.relief_line, ranges).relief_parts(self.height))
        self.fill_parts = list(PartlyKnownLine("fill", known, tank.fill_line, ranges).fill_parts())
        # Where `check` has judged the tank as having no orifice, triage must not assume that it may have one.
        self.orifice = _orifice(group_of(known.data, "fill_line"), ranges, blank_is_none=is_calculated)
        self.pumps = pumps.of_tank(known, linked)
        self.k_relief = total(self.relief_parts)
        line_and_orifice = zip(total(self.fill_parts), self.orifice.ends, strict=True)
        self.k_fill = [line * tank.flow_share**2 + orifice for line, orifice in line_and_orifice]

    def peak(self, end: int, k_relief: float, k_fill: float, heads: Relief) -> float:
        return max(pump.peak(end, k_relief, k_fill, heads) for pump in self.pumps)

    def estimate(self) -> Estimate:
        upl, cannot_relieve = self.shortest.upl, bool(_disk_fault(self.data))
        reach = max(pump.reach(HIGH, self.shortest) for pump in self.pumps)
        low, likely, high = self._peaks_without_relief() if cannot_relieve else self._peaks_with_relief()
        likely = min(max(likely, low), high)  # a likely curve drawn from few points may leave the bounds
        notes = []
        if (saturation := stated_saturation(self.data)) is not None and not cannot_relieve:
            high = max(high, self._highest_with_warm_liquid(saturation))
            notes.append("The top of the range allows for the stated warm liquid.")
        disk = group_of(group_of(self.data, "relief_line"), "rupture_disk")
        burst = optional_si(disk.get("burst_pressure"), "gauge_pressure") or 0.0
        if burst > upl:  # the pressure gets there before anything flows
            likely_reach = min(max(pump.reach(MIDDLE, self.likely) for pump in self.pumps), reach)
            likely, high = max(likely, min(burst, likely_reach)), max(high, min(burst, reach))
            notes.append("The disk bursts above the UPL.")
        if not all(map(is_locked_open, stop_valves(self.data).values())):
            notes.append(
                "A stop valve before the disk is not recorded as locked open. The range assumes that it is open."
            )
        if reach < self.tank.mawp:
            notes.append("The pump does not reach the MAWP, so a stronger one may be in use.")
        if low <= self.tallest.upl:  # the UPL can rise with the height, and only the lowest is shown
            low = min(low, upl)
        outlook = _outlook(low, high, reach, upl, self.pumps)
        if cannot_relieve and outlook is not Outlook.LIKELY_UNSAFE:
            outlook = Outlook.UNCERTAIN
        gaps = [_DISK] if cannot_relieve else self._figures_to_measure(outlook)
        return Estimate(
            outlook,
            upl / BAR,
            low / BAR,
            high / BAR,
            likely / BAR,
            self.tank.test_pressure and self.tank.test_pressure / BAR,
            tuple(gap.field for gap in gaps),
            tuple(gap.title for gap in gaps),
            self._assumptions(),
            typical_pump=any(pump.uses_typical for pump in self.pumps),
            shutoff_counts=self._shutoff_counts(upl),
            doubts=tuple(self._doubts()),
            notes=tuple(notes),
        )

    def _peaks_with_relief(self) -> tuple[float, float, float]:
        """Return the lowest, the likely and the highest peak pressure with cold liquid."""
        return (
            self.peak(LOW, self.k_relief[EASY], self.k_fill[HARD], self.tallest),
            self.peak(MIDDLE, self.k_relief[LIKELY], self.k_fill[LIKELY], self.likely),
            self.peak(HIGH, self.k_relief[HARD], self.k_fill[EASY], self.shortest),
        )

    def _peaks_without_relief(self) -> tuple[float, float, float]:
        """Return the lowest, the likely and the highest pressure that the pumps reach when nothing flows."""
        return (
            max(pump.reach(LOW, self.tallest) for pump in self.pumps),
            max(pump.reach(MIDDLE, self.likely) for pump in self.pumps),
            max(pump.reach(HIGH, self.shortest) for pump in self.pumps),
        )

    def _highest_with_warm_liquid(self, saturation: float) -> float:
        """Apply the bound of `warm_liquid.py`: the liquid's pressure works against the head, with no derating."""
        heads = self.shortest._replace(relief_head=self.shortest.relief_head - saturation)
        k_relief = self.k_relief[HARD] * calculation.RELIEF_DERATING**2
        return max(self.peak(HIGH, k_relief, self.k_fill[EASY], heads), saturation)

    def _figures_to_measure(self, outlook: Outlook) -> list[UnknownFigure]:
        """Return the unknown figures, ordered by how far each moves the peak.

        Each goes over its whole range while the others keep their likely values.
        """
        pumps = [_PUMPS] if any(not pump.is_known or pump.assumed for pump in self.pumps) else []
        if outlook is Outlook.CANNOT_EXCEED:
            return pumps
        k_relief, k_fill = self.k_relief[LIKELY], self.k_fill[LIKELY]
        strongest = max(self.pumps, key=lambda pump: pump.peak(MIDDLE, k_relief, k_fill, self.likely))

        def peak(more_relief: float = 0.0, more_fill: float = 0.0, heads: Relief = self.likely) -> float:
            return strongest.peak(MIDDLE, k_relief + more_relief, k_fill + more_fill, heads)

        moves = {}
        for gap, (easy, hard) in changes_by_unknown(self.relief_parts).items():
            is_height = gap == self.height.gap
            short, tall = (self.shortest, self.tallest) if is_height else (self.likely, self.likely)
            moves[gap] = abs(peak(hard, heads=tall) - peak(easy, heads=short))
        for parts, weight in ((self.fill_parts, self.tank.flow_share**2), ([self.orifice], 1.0)):
            for gap, (easy, hard) in changes_by_unknown(parts).items():
                moves[gap] = peak(more_fill=easy * weight) - peak(more_fill=hard * weight)
        sets_the_upl = not {"test_pressure", "upper_pressure_limit"} & self.data.keys()
        plate = [UnknownFigure("test_pressure", "test pressure")] if sets_the_upl else []
        if pumps:
            moves[_PUMPS] = self.peak(HIGH, k_relief, k_fill, self.likely) - self.peak(
                LOW, k_relief, k_fill, self.likely
            )
        return [*sorted(moves, key=lambda gap: -moves[gap]), *plate]

    def _assumptions(self) -> tuple[str, ...]:
        parts = (self.orifice, *self.relief_parts, *self.fill_parts)
        texts = [figure.assumed for part in parts for figure in part.figures]
        texts += (self.height.assumed, *(text for pump in self.pumps for text in pump.assumed))
        return tuple(filter(None, dict.fromkeys(texts)))

    def _shutoff_counts(self, upl: float) -> bool:
        device = group_of(group_of(self.data, "fill_line"), "shutoff_device")
        closing = optional_si(device.get("closing_pressure"), "gauge_pressure")
        return device.get("automatic") is True and closing is not None and closing <= upl

    def _doubts(self) -> Iterator[str]:
        """Yield the doubts that the rules would raise if the tank could be calculated."""
        if self.tallest.upl > self.tallest.computed_upl:
            yield "The declared upper pressure limit is above the computed one."
        for pump in self.pumps:
            if pump.rising_end and pump.outruns_its_curve(self.k_relief[EASY], self.k_fill[EASY], self.shortest):
                yield f"The curve of pump {pump.rising_end[0]} ends while it is still rising."


def _outlook(low: float, high: float, reach: float, upl: float, pumps: list[PumpRange]) -> Outlook:
    if max(reach, high) <= upl and all(pump.is_known for pump in pumps):
        return Outlook.CANNOT_EXCEED
    if high <= upl:
        return Outlook.LIKELY_SAFE
    return Outlook.LIKELY_UNSAFE if low > upl else Outlook.UNCERTAIN
