"""What must hold for any record. The records come from the seeded generator."""

import random
import re
from dataclasses import replace

import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import fleet_generator
import tankcert
from samples import assert_same_result, assess, changed, leaves, need, numbers, ship, tank
from tankcert.assessment.evaluation import assess_all, assessment_of, inventory_of
from tankcert.assessment.options import Options
from tankcert.rulebase import evaluators

UNITS = pint.UnitRegistry()
seeds = st.integers(0, 10**9).map(random.Random)


def some_tank(rng):
    return [fleet_generator.tank(rng, "T", ["P1", "typical"]), fleet_generator.pump(rng, "P1")]


def some_ship(rng):
    return [fleet_generator.ship(rng, "S", rng.randint(1, 3), rng.randint(1, 2))]


def some_asset(rng):
    return rng.choice([some_tank, some_ship])(rng)


def in_other_units(record, rng):
    """Converted by Pint, not by the table under test."""
    families = [
        {"mm": "mm", "m": "m", "in": "inch", "ft": "ft"},
        {"mm2": "mm^2", "cm2": "cm^2", "m2": "m^2", "in2": "inch^2", "ft2": "ft^2"},
        {"L": "L", "m3": "m^3", "gal": "gallon"},
        {"barg": "bar", "kPag": "kPa", "MPag": "MPa", "psig": "psi", "kgf/cm2g": "kgf/cm^2"},
        {"bar": "bar", "kPa": "kPa", "psi": "psi"},
        {"L/min": "L/min", "gal/min": "gallon/min", "m3/h": "m^3/h", "m3/s": "m^3/s"},
        {"degC": "degC", "degF": "degF", "K": "K"},
    ]
    changes = {}
    for path, value in leaves(record):
        found = isinstance(value, str) and re.fullmatch(r"([\d.]+) (\S+)", value)
        if found and (family := next((each for each in families if found[2] in each), None)):
            unit = rng.choice(list(family))
            changes[path] = f"{UNITS.Quantity(float(found[1]), family[found[2]]).m_as(family[unit]):.12e} {unit}"
    return changed(record, changes)


@given(seeds)
def test_units_change_nothing(rng):
    records = some_asset(rng)
    assert_same_result(assess(*records), assess(*(in_other_units(record, rng) for record in records)))


@given(seeds)
@settings(max_examples=25)
def test_order_changes_nothing(rng):
    def shuffled(value, key=""):
        if isinstance(value, dict):
            return {name: shuffled(child, name) for name, child in rng.sample(list(value.items()), len(value))}
        if isinstance(value, list):  # only a line's segments are in the order of flow
            return [shuffled(item) for item in (value if key == "segments" else rng.sample(value, len(value)))]
        return value

    records = [*some_tank(rng), *some_ship(rng)]
    results = (sorted(tankcert.check_records(each), key=lambda a: a.id) for each in (records, shuffled(records)))
    for one, other in zip(*results, strict=True):
        assert_same_result(one, other)


def halves(pipe, share):
    length, unit = pipe["length"].split()
    first = {key: value for key, value in pipe.items() if key not in ("fittings", "exit")}
    return [
        first | {"length": f"{float(length) * share:.12e} {unit}"},
        pipe | {"length": f"{float(length) * (1 - share):.12e} {unit}"},
    ]


@given(seeds, st.floats(0.11, 0.89))
def test_cutting_a_vent_pipe_in_two_changes_nothing(rng, share):
    (record,) = some_ship(rng)
    i = rng.randrange(len(record["pipes"]))
    cut, (first, second) = changed(record, {}), halves(record["pipes"][i], share)
    cut["pipes"][i : i + 1] = first | {"to": "cut"}, second | {"from": "cut"}
    assert_same_result(assess(record), assess(cut))


@given(seeds, st.floats(0.11, 0.89), st.sampled_from(["relief_line", "fill_line"]), st.integers(0, 1))
def test_cutting_a_refill_pipe_in_two_changes_nothing(rng, share, line, i):
    record, pump = some_tank(rng)
    cut = changed(record, {})
    cut[line]["segments"][i : i + 1] = halves(record[line]["segments"][i], share)
    assert_same_result(assess(record, pump), assess(cut, pump))


@given(seeds, st.floats(0.1, 30))
@settings(max_examples=150)
def test_a_longer_vent_pipe_never_lowers_back_pressure(rng, metres):
    (record,) = some_ship(rng)
    i = rng.randrange(len(record["pipes"]))
    longer = changed(record, {f"pipes.{i}.length": f"{float(record['pipes'][i]['length'][:-2]) + metres:.6f} m"})
    before, after = numbers(assess(record)), numbers(assess(longer))
    for key in (key for key in before.keys() & after.keys() if key[-1] == "back_pressure_bound_pct"):
        assert after[key] >= before[key] - 1e-6
        assert after[key] >= after[*key[:-1], "back_pressure_pct"]


@given(seeds, st.sampled_from(["clauses", "worksheets"]))
@settings(max_examples=150)
def test_a_recommended_orifice_passes_once_fitted(rng, basis):
    record, pump = some_tank(rng)
    record["fill_line"] = {key: record["fill_line"][key] for key in ("segments", "valves")}
    record["relief_line"]["diverter_valve"]["cv"] = rng.uniform(2, 60)
    cases = [case.quantities for case in assess(record, pump, refill_basis=basis).cases]
    if bores := [b for each in cases if (b := each.get("standard_orifice_mm") or each.get("custom_orifice_mm"))]:
        record["fill_line"]["orifice"] = f"{min(bores):.9f} mm"
    fitted = assess(record, pump, refill_basis=basis)
    assert fitted.open_findings == fitted.doubts  # on the random Cv


@given(seeds)
@settings(max_examples=150)
def test_the_peak_passes_the_limit_exactly_when_the_orifice_is_too_large(rng):
    for each in (case.quantities for case in assess(*some_tank(rng)).cases):
        too_large = each["k_orifice_fitted"] < each["k_orifice_required"]
        assert (each["peak_pressure_barg"] > each["upl_barg"]) == too_large


NEEDED = re.compile(
    r"product|capacity|mawp|pumps(\.0)?|(relief|fill)_line(\.segments(\.\d\.pipe)?)?|fill_line\.orifice"
    r"|relief_line\.(segments\.\d\.length|rupture_disk(\.diameter)?|diverter_valve\.cv)"
    r"|cargoes|ship(\.breadth)?|(tanks|valves|pipes)(\.\d+)?|tanks\.\d\..*|valves\.\d\.(?!remote_sensing).*"
    r"|pipes\.\d+\.(from|to|diameter|length|exit.*)"
)


@pytest.mark.parametrize("record", [tank(), ship()], ids=["tank", "ship"])
def test_deleting_a_field_that_a_rule_needs_never_gives_compliant(record):
    assert assess(record).verdict == "compliant"
    paths = [path for path, _ in leaves(record) if NEEDED.fullmatch(path)]
    verdicts = {path: assess(changed(record, {path: None})) for path in paths}
    assert len(paths) > 15
    assert [path for path, found in verdicts.items() if found.verdict.exit_status == 0] == []
    assert not any(f.rule == "engine.fault" for found in verdicts.values() for f in found.findings)


def with_holes(record, rng, choose):
    for _ in range(rng.randint(1, 4)):
        if paths := [path for path, _ in leaves(record) if choose(path)]:
            record = changed(record, {rng.choice(paths): None})
    return record


@given(seeds)
def test_deleting_several_needed_fields_of_any_ship_never_gives_compliant(rng):
    fields = re.compile(r"ship.breadth|(tanks|valves)\.\d\.(?!id|tank|volume).*|pipes\.\d+\.exit.*").fullmatch
    assert assess(with_holes(some_ship(rng)[0], rng, fields)).verdict.exit_status


@given(seeds, st.booleans())
@settings(max_examples=150)
def test_the_two_evaluators_agree(rng, damaged):
    need(len(evaluators.available()) == 2, "durable-rules")
    asset, *others = some_asset(rng)
    asset = with_holes(asset, rng, lambda path: damaged and not path.startswith(("pipes", "kind", "id")))
    inventory, found = inventory_of([asset, *others]), []
    for name in evaluators.available():
        result = next(assess_all(inventory, Options(packs=("us",), evaluator=name)))
        found.append(replace(assessment_of(result), evaluator=""))
    assert found[0] == found[1]
    assert not any(f.rule == "engine.fault" for f in found[0].findings)
