"""Each default, and each condition that states one, names the field that is left out."""

import pytest

from samples import evaluated, pump, ship, tank
from tankcert.assessment.plausible_values import plausible_edits, with_plausible_edits
from tankcert.rulebase.plausible import PlausibleChange, ValueSource


def test_a_condition_names_the_fields_that_it_is_about():
    result = evaluated(tank({"pumps": ["P1", "P2"]}), pump(), pump("P2"))
    by_fields = {fields: text for text, fields in result.condition_fields.items()}
    assert "K_R of at most 2.4" in by_fields[frozenset({("", ("relief_line", "rupture_disk", "kr"))})]
    assert "supply" in by_fields[frozenset({("pump P1", ("supply_pressure",)), ("pump P2", ("supply_pressure",))})]
    assert set(result.condition_fields) == set(result.assessment.conditions)


@pytest.mark.parametrize(
    "record",
    [tank({"height": None, "test_pressure": None}), ship({"valves.*.kw": None, "valves.*.kd": 0.9})],
    ids=["tank", "ship"],
)
def test_the_fields_of_the_conditions_are_among_the_defaults(record):
    result = evaluated(record)
    named = {(label, path) for label, path in set().union(*result.condition_fields.values()) if "*" not in path}
    assert named
    assert named <= {(each.record, each.path) for each in result.defaults}


def test_stating_a_default_changes_nothing_but_that_it_is_no_longer_one():
    changes = {"pumps": ["P1"], "height": None, "design_product": None, "fill_line.roughness": "0.05 mm"}
    result = evaluated(tank(changes), pump())
    peak = result.assessment.cases[0].quantities["peak_pressure_barg"]
    assert len(result.defaults) == 22
    for each in result.defaults:
        values = [(each.path, f"{each.value} {each.unit}" if each.unit else each.value), *each.stated_with]
        changes = [PlausibleChange(each.record, path, ValueSource.STATED, value) for path, value in values]
        stated = evaluated(*with_plausible_edits(result.asset, plausible_edits(result.asset, changes)).records)
        assert stated.assessment.cases[0].quantities["peak_pressure_barg"] == pytest.approx(peak, rel=1e-4), each
        assert {other.label for other in result.defaults} - {other.label for other in stated.defaults} == {each.label}
