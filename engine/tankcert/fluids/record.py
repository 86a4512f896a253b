"""A `cargo` record to a fluid."""

from collections.abc import Iterator
from itertools import pairwise

from tankcert import display
from tankcert.errors import suggestion
from tankcert.fluids.catalogue import PRODUCTS, product_name, pure_fluid
from tankcert.fluids.fluid import Fluid
from tankcert.fluids.mixture import mixture
from tankcert.fluids.table import COLUMNS, TableFluid
from tankcert.records.entry import Data, Problem, quoted
from tankcert.records.fingerprint import digest, meaning
from tankcert.records.schemas import expanded
from tankcert.records.units import optional_si, to_si

_ATMOSPHERE = 1e5
_SUM_ROUNDING = 0.1
"""Percentage points by which an analysis may miss 100 % through rounding."""
_TRENDS = {"temperature": 1, "liquid_enthalpy": 1, "vapour_density": 1, "liquid_density": -1}


def check_cargo(data: Data) -> Iterator[Problem]:
    if "components" in data:
        yield from _check_components(data["components"])
        for unused in {"molar_mass", "heat_capacity_ratio"} & set(data):
            yield Problem((unused,), "follows from the components; leave it out")
    else:
        yield from _check_table(data["saturation"])


def _check_components(components: list[Data]) -> Iterator[Problem]:
    seen = set()
    for i, component in enumerate(components):
        typed, name = component["name"], product_name(component["name"])
        if name is None:
            yield Problem(
                ("components", i, "name"), f"{quoted(typed)} is not a pure cargo{suggestion(typed, PRODUCTS)}"
            )
        elif name in seen:
            yield Problem(("components", i, "name"), f"{quoted(typed)} is listed twice")
        seen.add(name)
    total = sum(to_si(component["fraction"], "percent") for component in components)
    if abs(total - 100) > _SUM_ROUNDING + display.NOISE:
        yield Problem(("components",), f"add up to {display.number(total, 6)} %, not 100 %")


def _column(rows: list[Data], name: str) -> list[float | None]:
    dimension = expanded("cargo")["properties"]["saturation"]["items"]["properties"][name]["x-quantity"]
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


def fluid_from_record(data: Data) -> Fluid:
    return _mixture(data) if "components" in data else _table(data)


def _mixture(data: Data) -> Fluid:
    amounts = {str(product_name(c["name"])): to_si(c["fraction"], "percent") for c in data["components"]}
    if data["fractions_by"] == "mass":
        amounts = {name: amount / pure_fluid(name).molar_mass for name, amount in amounts.items()}
    total = sum(sorted(amounts.values()))
    fractions = tuple((name, amount / total) for name, amount in sorted(amounts.items()))
    return mixture(data["id"], fractions, bool(data.get("type_1g")))


def _table(data: Data) -> Fluid:
    name, rows = data["id"], sorted(data["saturation"], key=_pressure)
    shipped = product_name(name)
    ratio = data.get("heat_capacity_ratio")
    assumptions = [f"Properties of {name} come from the table in its cargo record. Superheated vapour is an ideal gas."]
    if ratio is None:
        assumptions.append(f"{name} has no heat capacity ratio, so the Code's D = 0.606 is used.")
    return TableFluid(
        name,
        f"cargo record ({data.get('source', 'source not stated')})",
        digest(meaning(data)),
        [_pressure(row) for row in rows],
        {column: _column(rows, column) for column in COLUMNS} | {"heat_capacity_ratio": [ratio] * len(rows)},
        molar_mass=data["molar_mass"],
        type_1g=data.get("type_1g") or PRODUCTS[shipped].type_1g if shipped else data.get("type_1g"),
        assumptions=tuple(assumptions),
    )
