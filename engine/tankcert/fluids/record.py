"""Checks a `cargo` record, and builds its fluids."""

from collections.abc import Iterator
from itertools import pairwise
from math import log
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.units import optional_si, to_si
from tankcert.fluids.analysis import analysed_fluids, check_analysis
from tankcert.fluids.catalogue import PRODUCTS, product_name
from tankcert.fluids.fluid import GAS_CONSTANT, Fluid
from tankcert.fluids.ranges import named_substances
from tankcert.fluids.table import COLUMNS, TableFluid
from tankcert.records.entry import Data, Problem
from tankcert.records.fingerprint import canonical_form, digest
from tankcert.records.schemas import expanded_schema

_ATMOSPHERE = 1e5
_TRENDS = {"temperature": 1, "liquid_enthalpy": 1, "vapour_density": 1, "liquid_density": -1}

_Columns = dict[str, list[float | None]]


class _Ratio(NamedTuple):
    """A column's value divided by the value that a law of physics predicts from the other columns."""

    column: str
    law: str
    ratio: float


def check_cargo(data: Data) -> Iterator[Problem]:
    if "components" in data:
        yield from check_analysis(data)
        for unused in {"molar_mass", "heat_capacity_ratio"} & set(data):
            yield Problem((unused,), "follows from the components; leave it out")
    else:
        yield from list(_check_table(data["saturation"])) or _check_physics(data)


def _column(rows: list[Data], name: str) -> list[float | None]:
    dimension = expanded_schema("cargo")["properties"]["saturation"]["items"]["properties"][name]["x-quantity"]
    return [optional_si(row.get(name), dimension, _ATMOSPHERE) for row in rows]


def _pressure(row: Data) -> float:
    return to_si(row["pressure"], "absolute_pressure", _ATMOSPHERE)


def _check_table(rows: list[Data]) -> Iterator[Problem]:
    order = sorted(range(len(rows)), key=lambda i: _pressure(rows[i]))
    for i, j in pairwise(order):
        if _pressure(rows[j]) <= _pressure(rows[i]) * (1 + display.NOISE):
            yield Problem(("saturation", j, "pressure"), "is in the table twice")
    for name, trend in _TRENDS.items():
        values = _column(rows, name)
        given = [(i, value) for i in order if (value := values[i]) is not None]
        for (_, before), (j, value) in pairwise(given):
            if (value - before) * trend <= 0:
                yield Problem(("saturation", j, name), f"must {'rise' if trend > 0 else 'fall'} as the pressure rises")
    for i, (heat, vapour, liquid) in enumerate(
        zip(*(_column(rows, name) for name in ("latent_heat", "vapour_density", "liquid_density")), strict=True)
    ):
        if heat is not None and heat <= 0:
            yield Problem(("saturation", i, "latent_heat"), "must be above zero")
        if vapour and liquid and vapour >= liquid:
            yield Problem(("saturation", i, "vapour_density"), "must be below the liquid's density")


def _check_physics(data: Data) -> Iterator[Problem]:
    """Yield a problem for a column that seems to be in the wrong unit.

    The allowed bands are wide, because a mixture follows these laws only roughly.
    """
    rows = sorted(data["saturation"], key=_pressure)
    columns = {name: _column(rows, name) for name in COLUMNS} | {"pressure": [_pressure(row) for row in rows]}
    for name, law, ratio in [*_enthalpy_ratio(columns), *_vapour_ratios(columns, data["molar_mass"])]:
        if not 0.4 < ratio < 2.5:
            message = f"has a {name} that is {display.number(ratio, 2)} times what {law} gives; check the units"
            yield Problem(("saturation",), message)


def _rows_with(columns: _Columns, *names: str) -> list[tuple[float, ...]]:
    """Return the named values of each row that has them all."""
    complete = []
    for row in zip(*(columns[name] for name in names), strict=True):
        known = tuple(value for value in row if value is not None)
        if len(known) == len(names):
            complete.append(known)
    return complete


def _enthalpy_ratio(columns: _Columns) -> Iterator[_Ratio]:
    heating = _rows_with(columns, "temperature", "liquid_enthalpy")
    specific_heats = [heat for heat in columns["liquid_specific_heat"] if heat is not None]
    if len(heating) > 1 and specific_heats:
        (coldest, lowest_enthalpy), (warmest, highest_enthalpy) = heating[0], heating[-1]
        slope = (highest_enthalpy - lowest_enthalpy) / (warmest - coldest)
        yield _Ratio("liquid_enthalpy", "the specific heat", slope / min(specific_heats))


def _vapour_ratios(columns: _Columns, molar_mass: float) -> Iterator[_Ratio]:
    """Yield the ratios for vapour density and latent heat at the lowest pressure, where the gas is most ideal."""
    states = _rows_with(columns, "pressure", "temperature", "vapour_density", "latent_heat")
    if not states:
        return
    pressure, temperature, density, latent_heat = states[0]
    ideal_density = pressure * molar_mass / (GAS_CONSTANT * temperature)
    yield _Ratio("vapour_density", "the gas law", density / ideal_density)
    boiling = _rows_with(columns, "pressure", "temperature")
    if len(boiling) > 1:
        (lowest, coldest), (highest, warmest) = boiling[0], boiling[-1]
        slope = log(highest / lowest) / (1 / coldest - 1 / warmest)
        yield _Ratio("latent_heat", "Clapeyron's equation", latent_heat * density * temperature / (pressure * slope))


def fluids_from_record(data: Data) -> list[Fluid]:
    """Return a cargo record's fluids: several if a component covers isomers. The first has the record's name."""
    return analysed_fluids(data) if "components" in data else [_table(data)]


def _table(data: Data) -> Fluid:
    name, rows = data["id"], sorted(data["saturation"], key=_pressure)
    substances, shipped = named_substances(name), product_name(name)
    is_1g = len(substances) == 1 and any(PRODUCTS[each].type_1g for each in substances.keys() & PRODUCTS)
    ratio = data.get("heat_capacity_ratio")
    assumptions = [f"Properties of {name} come from the table in its cargo record. Superheated vapour is an ideal gas."]
    if ratio is None:
        assumptions.append(f"{name} has no heat capacity ratio, so the Code's D = 0.606 is used.")
    pressures, columns = [_pressure(row) for row in rows], {column: _column(rows, column) for column in COLUMNS}
    if (step := max(high / low for low, high in pairwise(pressures))) > 2:
        assumptions.append(f"The table of {name} is coarse: one step multiplies the pressure by {step:.1f}.")
    if _ATMOSPHERE < pressures[0] < 1.02 * _ATMOSPHERE:
        assumptions.append(f"The table of {name} is extended from its normal boiling point down to 1.0 bara.")
        _extend_to_atmosphere(pressures, columns)
    table = TableFluid(
        name,
        f"cargo record ({data.get('source', 'source not stated')})",
        digest(canonical_form(data)),
        pressures,
        columns | {"heat_capacity_ratio": [ratio] * len(pressures)},
        molar_mass=data["molar_mass"],
        type_1g=is_1g or data.get("type_1g", False if shipped else None),
        assumptions=tuple(assumptions),
    )
    table.composition = substances
    return table


def _extend_to_atmosphere(pressures: list[float], columns: _Columns) -> None:
    """Insert a first row at 1 bara, by extrapolating the first step in the logarithm of the pressure."""
    share = log(pressures[0] / _ATMOSPHERE) / log(pressures[1] / pressures[0])
    pressures.insert(0, _ATMOSPHERE)
    for column, values in columns.items():
        first, second = values[:2]
        if first is None or second is None:
            values.insert(0, None)
        elif column == "vapour_density":
            values.insert(0, first * (first / second) ** share)
        else:
            values.insert(0, first - (second - first) * share)
