"""A cargo given by a saturation table, interpolated on the logarithm of pressure and never extrapolated."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import exp, log

from tankcert.common import display
from tankcert.fluids.fluid import FlashResult, OutsideRange, Saturation, superheated_ideal_gas

COLUMNS = ("temperature", "liquid_enthalpy", "latent_heat", "liquid_density", "vapour_density", "liquid_specific_heat")
_NEAREST_DENSITY_K = 6
"""Further from a row than this, a straight line can overstate a loading limit by a tenth of a point."""
_VENT_COLUMNS = ("liquid_enthalpy", "latent_heat", "vapour_density")


class Curve:
    """A linear interpolation between points. It returns None outside them."""

    __slots__ = ("xs", "ys")

    def __init__(self, xs: Sequence[float], ys: Sequence[float]) -> None:
        self.xs, self.ys = xs, ys

    def __call__(self, x: float) -> float | None:
        xs, ys = self.xs, self.ys
        i = bisect_right(xs, x)
        if 0 < i < len(xs):
            return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])
        end = 0 if i == 0 else -1
        return ys[end] if xs and abs(x - xs[end]) <= display.NOISE * (1 + abs(x)) else None


@dataclass(frozen=True, slots=True)
class Isobar:
    """Superheated vapour at one pressure: its volume over the saturated vapour's, against enthalpy above that."""

    log_pressure: float
    expansion: Curve


class TableFluid:
    """A `Fluid` whose properties are interpolated in a saturation table."""

    composition: Mapping[str, float]
    """Given only to a table that goes by another name than its substance's."""

    def __init__(
        self,
        name: str,
        source: str,
        fingerprint: str,
        pressures: Sequence[float],
        columns: Mapping[str, Sequence[float | None]],
        *,
        molar_mass: float,
        type_1g: bool | None,
        triple_pressure: float = 0.0,
        critical_pressure: float = float("inf"),
        isobars: Sequence[Isobar] = (),
        assumptions: tuple[str, ...] = (),
    ) -> None:
        self.name, self.source, self.fingerprint = name, source, fingerprint
        self.type_1g, self.assumptions = type_1g, assumptions
        self.molar_mass, self.triple_pressure, self.critical_pressure = molar_mass, triple_pressure, critical_pressure
        self._isobars = isobars
        self._isobar_keys = [isobar.log_pressure for isobar in isobars]
        self._curves = {}
        for column, values in columns.items():
            points = [(log(p), value) for p, value in zip(pressures, values, strict=True) if value is not None]
            # Vapour density grows about in step with pressure, so its logarithm is the straighter line.
            ys = [log(y) if column == "vapour_density" else y for _, y in points]
            self._curves[column] = Curve([x for x, _ in points], ys)
        temperature = self._curves["temperature"]
        self._log_pressure_at = Curve(temperature.ys, temperature.xs)

    def _value(self, column: str, log_pressure: float) -> float:
        value = self._curves[column](log_pressure)
        if value is None:
            raise OutsideRange(self._why_not(column, exp(log_pressure)))
        return value

    def _why_not(self, column: str, pressure: float) -> str:
        at = f"{display.number(pressure / 1e5)} bara"
        if pressure >= self.critical_pressure:
            return f"{at} is at or above the critical pressure of {self.name}"
        if pressure < self.triple_pressure:
            return f"{self.name} turns solid at {at}, below its triple point"
        return f"the table for {self.name} has no {column.replace('_', ' ')} at {at}"

    def saturations(self, pressure: float) -> tuple[Saturation, ...]:
        at = log(pressure)
        values = {column: self._value(column, at) for column in COLUMNS}
        values["vapour_density"] = exp(values["vapour_density"])
        ratio = self._curves["heat_capacity_ratio"](at)
        return (Saturation(pressure, **values, heat_capacity_ratio=ratio, molar_mass=self.molar_mass),)

    @cached_property
    def _vent_rows(self) -> tuple[list[float], list[tuple[float, ...]]]:
        """The four columns that `flash` needs, side by side, as it runs thousands of times for a ship.

        Liquid density only sets a floor, so below the rows that have one the lowest of them is used.
        """
        curves, densities = [self._curves[column] for column in _VENT_COLUMNS], self._curves["liquid_density"]
        rows = {}
        for at in sorted({x for curve in (*curves, densities) for x in curve.xs}):
            row = [*(curve(at) for curve in curves), densities(max(at, densities.xs[0]) if densities.xs else at)]
            if len(known := tuple(value for value in row if value is not None)) == len(row):
                rows[at] = known
        return list(rows), list(rows.values())

    @cached_property
    def _vent_spans(self) -> tuple[list[float], list[tuple[float, ...]]]:
        """From each row to the next: where it starts, the four values there, and their slopes."""
        xs, rows = self._vent_rows
        spans = []
        for (x0, low), (x1, high) in pairwise(zip(xs, rows, strict=True)):
            spans.append((x0, *low, *((y1 - y0) / (x1 - x0) for y0, y1 in zip(low, high, strict=True))))
        return xs, spans

    def flash(self, pressure: float, enthalpy: float) -> FlashResult:
        at, (xs, spans) = log(pressure), self._vent_spans
        i = bisect_right(xs, at)
        if not 0 < i < len(xs):
            for column in _VENT_COLUMNS:
                self._value(column, at)  # names what is lacking, unless this is the very end of the table
            if len(xs) < 2 or min(abs(at - xs[0]), abs(at - xs[-1])) > display.NOISE * (1 + abs(at)):
                raise OutsideRange(self._why_not("liquid_density", pressure))
            i = 1 if i == 0 else i - 1
        start, liquid, latent, vapour, density, liquid_slope, latent_slope, vapour_slope, density_slope = spans[i - 1]
        past = at - start
        latent_heat = latent + latent_slope * past
        quality = (enthalpy - liquid - liquid_slope * past) / latent_heat  # A.829(19) equation (7)
        vapour_volume = exp(-vapour - vapour_slope * past)
        if quality > 1:
            return FlashResult(self._superheated(at, vapour_volume, (quality - 1) * latent_heat), quality)
        volume, liquid_volume = quality * vapour_volume, 1 / (density + density_slope * past)  # equations (8) and (9)
        return FlashResult(volume if volume > liquid_volume else liquid_volume, quality)

    def _superheated(self, log_pressure: float, saturated_volume: float, superheat: float) -> float:
        if not self._isobars:
            ratio = self._value("heat_capacity_ratio", log_pressure)
            return superheated_ideal_gas(saturated_volume, exp(log_pressure), superheat, ratio)
        i = min(max(bisect_right(self._isobar_keys, log_pressure), 1), len(self._isobars) - 1)
        low, high = self._isobars[i - 1], self._isobars[i]
        below, above = low.expansion(superheat), high.expansion(superheat)
        if below is None or above is None:
            raise OutsideRange(f"the fire would heat {self.name} in the vent past the end of its property table")
        weight = (log_pressure - low.log_pressure) / (high.log_pressure - low.log_pressure)
        return saturated_volume * (below + (above - below) * weight)

    def boiling_temperature(self, pressure: float) -> float:
        return self._value("temperature", log(pressure))

    def boiling_range(self, pressure: float) -> float:
        return 0.0

    def liquid_density(self, temperature: float) -> float:
        at = self._log_pressure_at(temperature)
        if at is None:
            raise OutsideRange(f"the table for {self.name} has no liquid at {display.number(temperature - 273.15)} °C")
        density, rows = self._value("liquid_density", at), self._curves["liquid_density"].xs
        around = (self._curves["temperature"](x) or 0.0 for x in rows[max(bisect_right(rows, at) - 1, 0) :][:2])
        distances = [abs(each - temperature) for each in around]
        if min(distances) > _NEAREST_DENSITY_K:
            raise OutsideRange(
                f"the table for {self.name} has no liquid density within {_NEAREST_DENSITY_K} K of "
                f"{display.number(temperature - 273.15)} °C"
            )
        return density
