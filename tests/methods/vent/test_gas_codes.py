"""The IGC Code of 2016: its citations, air intakes and single products. The limits are the Code's own figures."""

import re

import pytest

from samples import INPUTS, assess, changed, load, ship, statuses
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options
from tankcert.documents.loading.sheets import ship_sheets
from tankcert.fluids.catalogue import pure_fluid
from tankcert.rulebase.rulebook import rule_book

NEW, OLD = {"ship.keel_laid": "2016-07-01"}, {"ship.keel_laid": "2016-06-30"}
DISTANCE = "pipes.21.exit.distance_to_air_intakes"
INTAKES, SCREEN = "vent.exit.air-intakes", "vent.product.flame-screen"


def sheets(record):
    return ship_sheets(loading_list(assess_all(inventory_of([record]), Options())), "metric")[0]


@pytest.mark.parametrize(
    ("rule", "new", "old"),
    [
        ("vent.inlet-loss", "IGC Code 8.4.3", "A.829(19) 1.3.1"),
        ("vent.back-pressure.pilot", "IGC Code 8.4.4", "A.829(19) 1.4.2"),
        ("vent.blowdown.remote", "IGC Code 8.4.5", "A.829(19) 1.3.2"),
        ("vent.exit.deck", "IGC Code 8.2.10", "A.829(19) Annex 1, 8.2.9"),
        ("vent.vapour-space", "IGC Code 8.2.17", "A.829(19) 1.1"),
        ("vent.filling-limit", "IGC Code 15.4", "A.829(19) Annex 1, 15.1.1"),
    ],
)
def test_a_finding_cites_the_edition_of_its_ship(rule, new, old):
    for changes, start in ((NEW, new), (OLD, old), ({}, old)):
        assert next(f.clause for f in assess(ship(changes)).findings if f.rule == rule).startswith(start)


def test_the_loading_list_cites_the_edition_of_its_ship():
    assert "15.5.2" in sheets(ship(NEW)).words.bases
    assert "15.1.5" in sheets(ship(OLD)).words.bases


@pytest.mark.parametrize("name", ["igc", "igf"])
def test_every_citation_that_a_code_restates_is_in_use(name):
    packs = {pack.id: pack for pack in rule_book().packs if pack.kind == "vent-system"}
    used = {each.citation.text for pack in packs.values() for each in (*pack.rules, *pack.derived)}
    used |= {citation.text for pack in packs.values() for _, citation in pack.conditions}
    assert {text for text in packs[name].wording.citations if text.startswith("A.829")} <= used


@pytest.mark.parametrize(
    ("changes", "distance", "verdict"),
    [
        (NEW, "18 m", "compliant"),
        (NEW | {"ship.length": "100 m"}, "17 m", "non_compliant"),
        (NEW | {"ship.length": "85 m"}, "17 m", "needs_review"),
        ({"ship.length": "100 m"}, "17 m", "non_compliant"),
        (NEW, "17 m", "incomplete"),
        (NEW, "unknown", "incomplete"),
        (OLD, "17 m", "compliant"),
    ],
)
def test_a_stated_distance_to_air_intakes(changes, distance, verdict):
    assert assess(ship(changes | {DISTANCE: distance})).verdict == verdict


@pytest.mark.parametrize("changes", [NEW, {}], ids=["since 2016", "no keel date"])
def test_a_distance_that_is_left_out_is_no_pass_and_is_not_assessed(changes):
    silent, stated = assess(ship(changes)), assess(ship(changes | {DISTANCE: "18 m"}))
    assert (statuses(silent, INTAKES), statuses(stated, INTAKES)) == (set(), {"pass"})
    assert [any(item.rule == INTAKES for item in each.not_assessed) for each in (silent, stated)] == [True, False]


@pytest.mark.parametrize(
    ("changes", "is_listed"),
    [
        ({}, True),
        ({DISTANCE: "17 m"}, True),
        ({DISTANCE: "18 m"}, False),
        ({DISTANCE: "18 m", "rule_packs": ["us"]}, False),
    ],
    ids=["left out", "too near for 2016", "far enough for 2016", "under the US rules"],
)
def test_on_an_older_ship_the_distance_is_not_assessed_unless_a_known_limit_is_met(changes, is_listed):
    found = assess(ship(OLD | changes))
    assert found.verdict == "compliant"
    assert any(item.rule == INTAKES for item in found.not_assessed) == is_listed


def test_intakes_too_near_for_two_codes_are_one_answer():
    found = assess(ship(NEW | {DISTANCE: "10 m", "ship.length": "100 m", "rule_packs": ["us"]}))
    assert [set(answer.rules) for answer in found.answers] == [{INTAKES, "vent.us.air-intakes"}]


def isoprene_ship(changes):
    return changed(load(INPUTS / "flame-screen-missing.yaml"), changes)


@pytest.mark.parametrize(
    ("changes", "status"),
    [
        ({"pipes.4.fittings.flame_screen": 1}, "pass"),
        ({"pipes.1.fittings.flame_screen": 1}, "review"),
        ({"pipes.4.exit.safety_head": True}, "review"),
        ({"pipes.4.exit.safety_head": True, "pipes.4.extra_k": 0.5}, "pass"),
        ({"cargoes": ["UN 1218"]}, "review"),
        ({"cargoes": ["pentanes"]}, "review"),
    ],
)
def test_a_flame_screen_or_safety_head_at_the_exit(changes, status):
    assert statuses(assess(isoprene_ship(changes)), SCREEN) == {status}


def test_the_missing_screen_would_overload_the_vent():
    found = assess(isoprene_ship({"pipes.4.fittings.flame_screen": 1}))
    assert (found.verdict, statuses(found, "vent.back-pressure.balanced")) == ("non_compliant", {"fail"})


def blend(**percentages):
    components = [{"name": name, "fraction": f"{share} %"} for name, share in percentages.items()]
    return {"kind": "cargo", "id": "blend", "fractions_by": "mole", "components": components}


@pytest.mark.parametrize(("share", "expected"), [(1, set()), (30, {"review"})])
def test_a_product_inside_a_mixture(share, expected):
    cargo = blend(isobutane=100 - share, isopentane=share)
    assert statuses(assess(isoprene_ship({"cargoes": ["blend"]}), cargo), SCREEN) == expected


def table_of(product, name):
    """A cargo record with the figures of a shipped product, as a user might copy them out."""
    rows = []
    for bara in (1, 1.5, 2.2, 3.3, 5, 7, 10):
        (state,) = pure_fluid(product).saturations(bara * 1e5)
        rows.append(
            {
                "pressure": f"{bara} bara",
                "temperature": f"{state.temperature:.3f} K",
                "liquid_enthalpy": f"{state.liquid_enthalpy / 1000:.3f} kJ/kg",
                "latent_heat": f"{state.latent_heat / 1000:.3f} kJ/kg",
                "liquid_density": f"{state.liquid_density:.3f} kg/m3",
                "vapour_density": f"{state.vapour_density:.3f} kg/m3",
                "liquid_specific_heat": f"{state.liquid_specific_heat / 1000:.3f} kJ/kg/K",
            }
        )
    return {"kind": "cargo", "id": name, "molar_mass": state.molar_mass, "saturation": rows}


@pytest.mark.parametrize(
    ("product", "name", "expected"),
    [("isoprene", "grade 7", {"review"}), ("n-butane", "crude isoprene", {"review"}), ("n-butane", "grade 7", set())],
)
def test_a_product_under_another_name(product, name, expected):
    found = assess(isoprene_ship({"cargoes": [name]}), table_of(product, name))
    assert (found.errors, statuses(found, SCREEN)) == ((), expected)


@pytest.mark.parametrize(
    ("cargo", "barg", "changes", "status"),
    [
        ("chlorine", 13.5, NEW, "pass"),
        ("chlorine", 11, NEW, "fail"),
        ("chlorine", 11, {}, "fail"),
        ("chlorine", 11, OLD, "review"),
        ("ethylene oxide", 5.5, NEW, "pass"),
        ("ethylene oxide", 5, NEW, "fail"),
        ("propylene oxide", 7, NEW, "pass"),
        ("propylene oxide", 7.5, NEW, "fail"),
    ],
)
def test_the_setting_for_a_product(cargo, barg, changes, status):
    setting = dict.fromkeys(("tanks.*.marvs", "valves.*.set_pressure"), f"{barg} barg")
    found = assess(ship(changes | setting | {"cargoes": [cargo]}))
    assert statuses(found, f"vent.product.{cargo.replace(' ', '-')}") == {status}


@pytest.mark.parametrize(
    ("ethylene_oxide", "barg", "open_rules"),
    [
        (20, 5.3, set()),
        (20, 6, {"vent.product.oxide-mixture"}),
        (60, 6, {"vent.product.oxide-mixture.share"}),
    ],
)
def test_the_setting_for_the_two_oxides_mixed(ethylene_oxide, barg, open_rules):
    cargo = blend(**{"ethylene oxide": ethylene_oxide, "propylene oxide": 100 - ethylene_oxide})
    setting = dict.fromkeys(("tanks.*.marvs", "valves.*.set_pressure"), f"{barg} barg")
    found = assess(ship(setting | {"cargoes": ["blend"], "pipes.21.fittings.flame_screen": 1}), cargo)
    assert statuses(found, SCREEN) == {"pass"}
    assert {f.rule for f in found.open_findings if f.rule.startswith("vent.product")} == open_rules


def test_the_list_states_the_setting_of_an_additional_relief_system():
    record = ship({"additional_relief_system": True, "tanks.0.additional_set_pressure": "4.5 barg"})
    rows = loading_list(assess_all(inventory_of([record]), Options())).rows
    assert {(row.tank, row.additional_set_pressure_barg) for row in rows} == {("T1", 4.5), ("T2", None)}
    printed = sheets(record)
    assert ["Additional relief system set at 4.5" in tank.particulars for tank in printed.tanks] == [True, False]
    assert [note[:2] for note in printed.notes if "Additional set pressure" in note] == ["T2"]


def test_no_two_cargoes_on_a_loading_chart_share_a_colour():
    sheet = sheets(ship({"cargoes": ["mixed C4 cargoes", "propane", "propylene", "ammonia"]})).tanks[0]
    keys = [re.findall(r'stroke="(#\w+)"[^>]*/><text x="557', chart) for chart in sheet.chart.split("</svg>")[:-1]]
    assert [(len(colours), len(set(colours))) for colours in keys] == [(6, 6), (5, 5)]


@pytest.mark.parametrize(
    ("words", "bears", "does_not"),
    [
        ("not converted to a gas carrier", OLD, NEW),
        ("chapter 17", {"cargoes": ["propane", "ammonia"]}, {"cargoes": ["propane", "n-butane"]}),
        ("additional relief system meets", {"additional_relief_system": True}, {}),
    ],
)
def test_a_requirement_that_is_not_judged_is_a_condition_where_it_bears(words, bears, does_not):
    assert [sum(words in each for each in assess(ship(changes)).conditions) for changes in (bears, does_not)] == [1, 0]
