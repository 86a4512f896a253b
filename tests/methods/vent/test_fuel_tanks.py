"""The IGF Code for LNG fuel tanks, and that selecting it is no way round the IGC Code."""

import re
from datetime import date
from pathlib import Path

import pytest
from CoolProp.CoolProp import PropsSI

import tankcert
from samples import FLEET, assess, changed, load, ship, statuses, write
from tankcert.assessment.evaluation import assess_all, evaluate, inventory_of
from tankcert.assessment.loading_limits import loading_list
from tankcert.assessment.options import Options, rules_for
from tankcert.common.steps import Step
from tankcert.common.terms import in_terms
from tankcert.documents.certificate import CertificateParticulars, first_page
from tankcert.documents.data_sheets import data_sheets
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import render_findings
from tankcert.methods.vent.calculation import FUEL_TERMS

EXIT = "pipes.10.exit"


def ferry(changes=()):
    return changed(load(FLEET / "ships" / "gull-sound.yaml"), dict(changes))


def evaluated(record):
    (result,) = assess_all(inventory_of([record]), Options())
    return result


def open_rules(found):
    return {finding.rule for finding in found.open_findings}


@pytest.mark.parametrize(
    ("changes", "verdict", "rule"),
    [
        ({"ship.keel_laid": "2026-01-01"}, "needs_review", "igf.amendments"),
        ({"ship.keel_laid": None}, "needs_review", "igf.amendments"),
        ({f"{EXIT}.distance_to_air_intakes": "9 m"}, "needs_review", "igf.exit.air-intakes"),
        ({f"{EXIT}.distance_to_air_intakes": None}, "incomplete", "igf.exit.air-intakes"),
        ({"ship.breadth": "30 m"}, "needs_review", "igf.exit.deck"),
        ({"tanks.0.filling_limit": "98.5 %"}, "non_compliant", "igf.filling-limit"),
        ({"tanks.0.special_loading_limit": "96 %"}, "non_compliant", "igf.loading.special"),
        ({"tanks.0.vacuum_insulated": None}, "needs_review", "igf.fire-factor"),
        ({"tanks.0.location": None}, "needs_review", "igf.fire-factor"),
        ({"tanks.0.location": "deck"}, "needs_review", "igf.fire-factor"),
        ({"tanks.0.insulated": None}, "needs_review", "igf.fire-factor.reduced"),
        ({"valves.0.blowdown": "2 %"}, "non_compliant", "vent.blowdown"),
    ],
)
def test_each_fault_is_one_finding(changes, verdict, rule):
    found = assess(ferry(changes))
    assert (found.verdict, open_rules(found)) == (verdict, {rule})


def test_the_reduced_fire_factor_is_for_this_pack_alone():
    assert assess(ferry()).verdict == "compliant"
    assert "vent.slip.fire-factor" in open_rules(assess(ferry({"rule_packs": None})))


def test_another_fuel_is_not_covered():
    assert statuses(assess(ferry({"cargoes": ["methane", "ethane"]})), "igf.scope.fuel") == {"pass", "unknown"}


def test_a_gas_carrier_that_selects_the_pack_is_doubted():
    found = assess(ship({"cargoes": ["methane"], "rule_packs": ["igf"], "ship.length": "100 m"}))
    assert "igf.slip.cargo-tanks" in open_rules(found)


def test_the_command_line_cannot_make_fuel_tanks_of_cargo_tanks():
    found = assess(ferry({"rule_packs": None}), packs="igf")
    assert (found.verdict, open_rules(found)) == ("incomplete", {"igf.scope.stated"})


def test_the_certificate_speaks_of_fuel_and_cites_no_clause_for_cargo_ships():
    result = evaluated(ferry())
    day = date(2026, 1, 1)
    page = first_page(result, CertificateParticulars("1", day, day, True, "", "", ()), Issuer("An issuer"))
    assert ("Fuel Tank" in page.title, page.noun, page.covered.columns[-1]) == (True, "fuel tank vent system", "Fuels")
    said = [*page.conditions, *result.assessment.assumptions, *result.assessment.notes]
    said += [finding.clause for finding in result.assessment.findings]
    said += [part.clause for passage in result.working() for part in passage.parts if isinstance(part, Step)]
    assert [text for text in said if "IGC" in text or "Annex 1" in text] == []


def test_findings_speak_of_fuel_to_people_and_of_cargo_to_programs(run):
    path = write(Path("ferry.yaml"), ferry({"valves.0.blowdown": "1 %"}))
    said = [run(*command, path).text for command in (["check"], ["advise"], ["check", "--set", "valves.blowdown=7 %"])]
    said.append(render_findings(evaluated(load(path)), Issuer("An issuer"), date(2026, 1, 1)).html)
    assert [("fuel methane" in text, "cargo methane" in text) for text in said] == [(True, False)] * 4
    findings = run("check", path, "--format", "json").json["assets"][0]["findings"]
    assert [each["subject"]["cargo"] for each in findings if each["status"] == "fail"] == ["methane"]


def test_the_general_rules_speak_of_fuel_and_keep_their_fingerprint():
    result = evaluated(ferry())
    titles = {rule.id: rule.title for rule in result.rules.rules}
    assert titles["vent.back-pressure.mixed.pilot"].endswith("with different fuels on the mast")
    assert result.rules.fingerprint == rules_for(result.known.data, Options()).fingerprint


def test_names_of_fields_and_users_names_keep_the_word_cargo():
    names = "{cargo} highest_cargo_temperature igf.slip.cargo-tanks cargo.id"
    assert in_terms(f"Cargoes, a cargo's {names}", FUEL_TERMS) == f"Fuels, a fuel's {names}"
    result = evaluated(ferry({"id": "Cargo Queen", "ship.name": "Cargo Queen"}))
    first, *_ = data_sheets(result.asset.records, FUEL_TERMS)
    assert (first.title.endswith("Cargo Queen"), "Fuels" in dict(first.pairs)) == (True, True)


def test_the_working_speaks_of_fuel():
    result = evaluated(ferry())
    own = result.method.annex(result.worked, "metric")
    said = [*own.cases.columns, *(figure.caption for figure in own.figures)]
    said += [finding.reason for finding in result.assessment.findings]
    for passage in result.working():
        said += [
            passage.heading,
            *(part.label if isinstance(part, Step) else str(part.columns) for part in passage.parts),
        ]
    assert [text for text in said if "cargo" in text.lower()] == []


def test_the_whole_certificate_names_cargo_only_to_exclude_it():
    (done,) = tankcert.certify(FLEET / "ships" / "gull-sound.yaml", "out", jobs=1)
    text = done.files[0].read_text(encoding="utf-8")
    assert re.findall(r"(?i)\w* ?cargo\w* ?\w*", text) == ["no cargo tank"]


def test_the_loading_limit_curve_against_coolprop_takes_no_credit_for_a_stated_temperature():
    record = ferry({"temperature_control": True, "highest_cargo_temperature": "-155 degC"})
    rows = loading_list([evaluated(record | {"additional_relief_system": True})], [-160]).rows
    expected = 98 * PropsSI("D", "P", 10e5, "Q", 0, "Methane") / PropsSI("D", "T", 113.15, "Q", 0, "Methane")
    assert [(row.basis, row.unrounded_limit_pct) for row in rows] == [("standard", pytest.approx(expected, 1e-3))] * 2


def test_a_special_limit_counts_once_accepted_and_only_where_the_curve_gives_less():
    result = evaluated(ferry({"tanks.0.special_loading_limit": "95 %"}))
    assert result.assessment.verdict == "needs_review"
    assert {row.basis for row in loading_list([result]).rows} == {"standard"}
    accepted = evaluate(result.asset, result.options, {finding.key for finding in result.assessment.open_findings})
    rows = loading_list([accepted], [-160, -125, -120]).rows
    curve = [row.loading_limit_pct for row in rows if (row.tank, row.basis) == ("FT1", "standard")]
    special = [(row.tank, row.loading_limit_pct) for row in rows if row.basis == "special"]
    assert curve[0] < 95 < curve[1]
    assert special == [("FT1", 95), ("FT1", curve[1]), ("FT1", None)]


OWN = {"format": 1, "id": "own", "title": "Ours", "applies_to": "vent-system", "standard": "Ours", "edition": "1"}


@pytest.mark.parametrize("more", [{"replaces": ["vent.material"]}, {"wording": {"noun": "ship"}}])
def test_a_users_pack_can_neither_replace_nor_reword(tmp_path, more):
    with pytest.raises(tankcert.TankcertError, match="shipped packs only"):
        assess(ship(), rules=write(tmp_path / "own.yaml", OWN | more))


@pytest.mark.parametrize(("limit", "verdict"), [(8, "non_compliant"), (5, "incomplete")])
def test_a_users_limit_on_a_replaced_rule_still_counts(tmp_path, limit, verdict):
    pack = write(tmp_path / "own.yaml", OWN | {"limits": [{"rule": "vent.exit.working-area", "limit": limit}]})
    assert assess(ferry(), rules=pack).verdict == verdict
