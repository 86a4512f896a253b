"""Carbon dioxide carriers: what is calculated, what IGC Code 17.21 asks, and what is left to a review."""

import random
from datetime import date, timedelta
from math import sqrt
from pathlib import Path

import pytest

import tankcert
from samples import FLEET, assess, changed, load, quantities, statuses, write
from tankcert.fluids.catalogue import pure_fluid
from tankcert.methods.vent import equations, vapour_discharge
from tankcert.methods.vent.network import Pipe, build_network

RULE = "vent.carbon-dioxide."
SAMPLE = load(FLEET / "ships" / "ice-haven.yaml")
UNTIL = date.today() + timedelta(days=300)
AT_6_BARG = {"tanks.*.marvs": "6 barg", "valves.*.set_pressure": "6 barg", "valves.*.rated_capacity": "3.4 m3/s"}


def carrier(changes=()):
    """The sample ship, with carbon dioxide alone."""
    return changed(SAMPLE, {"cargoes": ["carbon dioxide"]} | dict(changes))


def open_rules(found):
    return {finding.rule.removeprefix(RULE): finding.status for finding in found.open_findings}


def own_table(name):
    pure = pure_fluid("carbon dioxide")
    rows = [
        {
            "pressure": f"{s.pressure / 1e5} bara",
            "temperature": f"{s.temperature} K",
            "liquid_enthalpy": f"{s.liquid_enthalpy / 1e3} kJ/kg",
            "latent_heat": f"{s.latent_heat / 1e3} kJ/kg",
            "liquid_density": f"{s.liquid_density} kg/m3",
            "vapour_density": f"{s.vapour_density} kg/m3",
            "liquid_specific_heat": f"{s.liquid_specific_heat} J/kg/K",
        }
        for s in (pure.saturations(bar * 1e5)[0] for bar in (6, 8, 11, 15, 20, 26))
    ]
    return {"kind": "cargo", "id": name, "molar_mass": 44.01, "type_1g": False, "saturation": rows}


@pytest.mark.parametrize("name", ["carbon dioxide", "CO2", "LCO2", "UN 2187", "Carbon Dioxide (high purity)"])
def test_only_the_review_is_open_under_any_name(name):
    found = assess(carrier({"cargoes": [name]}))
    assert open_rules(found) == {"two-phase": "review"}
    assert "pass" not in statuses(found, "vent.back-pressure.pilot")


@pytest.mark.parametrize("name", ["plant gas", "CO2 from the plant"])
def test_a_table_that_boils_as_carbon_dioxide_is_carbon_dioxide(name):
    found = assess(carrier({"cargoes": [name]}), own_table(name))
    assert open_rules(found) == {"two-phase": "review"}
    assert "cargo_triple_point" in {each.field for each in found.not_assessed}


@pytest.mark.slow
def test_reclaimed_quality_needs_its_analysis_and_then_has_the_review():
    name = "carbon dioxide (reclaimed quality)"
    assert assess(carrier({"cargoes": [name]})).verdict == "incomplete"
    parts = [{"name": "CO2", "fraction": "99.7 %"}, {"name": "nitrogen", "fraction": "0.3 %"}]
    analysis = {"kind": "cargo", "id": name, "fractions_by": "mole", "components": parts}
    assert open_rules(assess(carrier({"cargoes": [name]}), analysis)) == {"two-phase": "review"}


@pytest.mark.parametrize(
    ("changes", "rule"),
    [
        ({"valves.*.rated_capacity": "1 m3/s"}, "vent.capacity"),
        ({"pipes.0.pipe": "DN40 Sch 10S"}, "vent.inlet-loss"),
        ({"valves.*.blowdown": "2 %"}, "vent.blowdown"),
        ({"pipes.10.pipe": "DN80 Sch 10S"}, RULE + "back-pressure.pilot"),
        ({"pipes.10.pipe": "DN150 Sch 10S", "valves.*.type": "unbalanced"}, RULE + "back-pressure.unbalanced"),
        ({"pipes.10.fittings.flame_screen": 1}, RULE + "screen"),
        ({"pipes.1.fittings.flame_screen": 1}, RULE + "screen"),
        ({"valves.2.can_be_isolated": False}, RULE + "isolation"),
        ({"tanks.0.low_pressure_alarm": "4.6 barg"}, RULE + "alarm"),  # 5.18 bara and 0.5 bar are 4.68 barg
        ({"tanks.0.low_pressure_alarm": "4.6 barg", "cargo_triple_point": "1 barg"}, RULE + "alarm"),
        ({"tanks.0.low_pressure_alarm": "6 barg", "cargo_triple_point": "5.6 barg"}, RULE + "alarm"),
        ({"tanks.*.marvs": "4 barg", "valves.*.set_pressure": "4 barg"}, RULE + "setting"),
        ({"pipes.10.exit.distance_to_air_intakes": "5 m"}, "vent.exit.air-intakes"),
    ],
)
def test_a_breach_fails(changes, rule):
    assert "fail" in statuses(assess(carrier(changes)), rule)


@pytest.mark.parametrize("field", ["tanks.0.low_pressure_alarm", "valves.0.can_be_isolated"])
def test_what_is_left_out_is_not_assessed_and_unknown_is_incomplete(field):
    texts = set(assess(carrier({field: None})).not_assessed_texts) - set(assess(carrier()).not_assessed_texts)
    assert ["17.21" in text for text in texts] == [True]
    assert assess(carrier({field: "unknown"})).verdict == "incomplete"


@pytest.mark.parametrize(
    "changes", [{"valves.0.kd": None}, {"tanks.*.marvs": "65 barg", "valves.*.set_pressure": "65 barg"}]
)
def test_the_review_covers_neither_missing_data_nor_the_critical_point(changes):
    assert "unknown" in open_rules(assess(carrier(changes))).values()


def test_vapour_that_may_be_wet_has_no_figure_but_a_review_of_its_own():
    found = assess(carrier(AT_6_BARG | {"tanks.*.low_pressure_alarm": "5 barg"}))
    assert open_rules(found)["wet-vapour"] == "review"
    assert not any("vapour_back_pressure_pct" in case.quantities for case in found.cases)


@pytest.mark.parametrize(
    ("changes", "is_waived"),
    [
        ({}, True),
        ({"cargoes": ["CO2", "propane"]}, False),
        ({"tanks.1.cargoes": ["propane"]}, False),
        ({"rule_packs": ["us"]}, False),
    ],
)
def test_height_and_direction_are_waived_for_carbon_dioxide_alone(changes, is_waived):
    low = {f"pipes.10.exit.{name}": "1 m" for name in ("height_above_deck", "height_above_working_area")}
    found = assess(carrier(low | {"pipes.10.exit.vertical": False} | changes))
    for rule in ("deck", "working-area", "vertical"):
        assert statuses(found, f"vent.exit.{rule}") == {"not_applicable" if is_waived else "fail"}


def test_mixes_of_the_other_cargoes_are_solved_as_without_carbon_dioxide():
    def mixed(found):
        return {f.key: f.actual for f in found.findings if f.rule == "vent.back-pressure.mixed.pilot"}

    lists = {"cargoes": ["propane"], "tanks.1.cargoes": ["ammonia"]}
    without = assess(carrier(lists))
    found = assess(carrier(lists | {"tanks.1.cargoes": ["ammonia", "CO2"]}))
    assert open_rules(found) == open_rules(without) | {"two-phase": "review", "mixes": "review"}
    assert mixed(found).keys() == mixed(without).keys() != set()
    assert all(mixed(found)[key] >= figure for key, figure in mixed(without).items())


def test_a_tank_with_carbon_dioxide_alone_does_not_hide_its_neighbours_mixes():
    record = carrier({"cargoes": ["propane"], "tanks.1.cargoes": ["ammonia"]})
    record["tanks"].append(record["tanks"][0] | {"id": "T3", "cargoes": ["CO2"]})
    record["valves"] += [record["valves"][0] | {"id": name, "tank": "T3"} for name in ("A", "B")]
    for name in ("A", "B"):
        record["pipes"] += [record["pipes"][0] | {"from": "T3", "to": name}, record["pipes"][1] | {"from": name}]
    found = assess(record)
    assert open_rules(found)["mixes"] == "review"
    assert "unknown" not in open_rules(found).values()
    assert any("mixed_back_pressure_pct" in case.quantities for case in found.cases)


def test_the_vapour_flow_is_that_of_equation_1():
    """By hand: 71000 F A^0.82 / h_fg shared by two valves, with 268.6 kJ/kg at 23.8 bara from CoolProp."""
    found = quantities(carrier())
    expected = 71000 * 0.2 * found["surface_area_m2"] ** 0.82 / 268.6e3 / 2
    assert found["vapour_flow_kg_s"] == pytest.approx(expected, rel=0.01)


def one_pipe(bore, length, heated_area, flow, state):
    inlet = Pipe(0, "T", "V", bore, 1.0, {}, 0.0, 0.0)
    network = build_network([inlet, Pipe(1, "V", "atmosphere", bore, length, {}, 0.0, heated_area)], ["T"], ["V"])
    streams = {"V": vapour_discharge.from_tank(flow, [state])}
    return vapour_discharge.solve_path(network.masts[0], streams, network.outlets["V"])[0]


def test_an_unheated_pipe_gives_the_isothermal_flow_of_the_fluids_library():
    from fluids.compressible import isothermal_gas

    solved = one_pipe(0.15, 30, 0.0, 5.0, pure_fluid("carbon dioxide").saturations(23.8e5)[0])
    density = solved.inlet_pressure / solved.inlet_pv
    flow = isothermal_gas(rho=density, fd=0.02, P1=solved.inlet_pressure, P2=1e5, L=30, D=0.15)
    assert flow == pytest.approx(5.0, rel=1e-6)


@pytest.mark.slow
def test_the_real_vapour_of_coolprop_never_needs_more_pressure():
    """March down the pipe from the model's inlet pressure. The real gas must arrive with pressure to spare."""
    from CoolProp import CoolProp

    gas, rng, steps = CoolProp.AbstractState("HEOS", "CarbonDioxide"), random.Random(1), 100
    for _ in range(25):
        state = pure_fluid("carbon dioxide").saturations(equations.relieving_pressure(rng.uniform(7e5, 30e5)))[0]
        bore, length, flow = rng.uniform(0.15, 0.3), rng.uniform(5, 40), rng.uniform(3, 15)
        area = rng.choice([0.0, 3.14 * bore * length])
        solved = one_pipe(bore, length, area, flow, state)

        def volume(pressure, enthalpy):
            """Without the cooling by its speed, which would only make it denser."""
            gas.specify_phase(CoolProp.iphase_gas)
            temperature = 260.0
            for _ in range(4):
                gas.update(CoolProp.PT_INPUTS, pressure, temperature)
                temperature += (enthalpy - gas.hmass()) / gas.cpmass()
            return 1 / gas.rhomass()

        pressure, start = solved.inlet_pressure, state.liquid_enthalpy + state.latent_heat
        heat = equations.heated_enthalpy(0.0, area, flow) / steps
        for step in range(steps):
            before, after = (volume(pressure, start + heat * each) for each in (step, step + 1))
            subsonic = 1 - solved.flux**2 * after / pressure
            loss = solved.flux**2 * (after - before + after * solved.section.resistance / steps / 2)
            pressure -= loss / subsonic
            assert pressure > solved.flux * sqrt(pressure * after)
        assert pressure > solved.exit_pressure


def accept(path, rule, **about):
    asked = {"asset": SAMPLE["id"], "by": "The approver", "until": UNTIL, "register": "r.sqlite"}
    return tankcert.decide("acceptance", path, rule=RULE + rule, **asked | about)


def test_other_cargoes_keep_the_type_c_limit_and_carbon_dioxide_never_has_it():
    path = write(Path("a.yaml"), SAMPLE)

    def listed():
        rows = tankcert.limits(path, temperatures=[-30], register="r.sqlite").rows
        return {(row.cargo, row.basis): "outside analysis" in row.conditions for row in rows if row.loading_limit_pct}

    accept(path, "two-phase", reason="Report 12")
    bases = [("carbon dioxide", "standard"), ("propane", "standard"), ("propane", "type-c")]
    assert listed() == dict.fromkeys(bases, True)
    accept(path, "mixes", reason="Report 12")
    assert listed() == dict.fromkeys(bases, False)


@pytest.mark.parametrize("reason", ["Looks fine", "ok", "Fine for CO2"])
def test_an_acceptance_that_names_no_analysis_is_refused(reason):
    path = write(Path("a.yaml"), carrier())
    with pytest.raises(tankcert.TankcertError, match="only on an outside analysis"):
        accept(path, "two-phase", reason=reason, analysis=" ")
    (made,) = accept(path, "two-phase", reason=reason, analysis="Dry ice in the vent")
    assert made.reason == f"{reason}. Outside analysis: Dry ice in the vent"


@pytest.mark.parametrize("reason", ["Shown by TN-4471", "the yard's dry ice study", 'See "vent flow"'])
def test_the_reason_itself_may_name_the_analysis(reason):
    assert [each.reason for each in accept(write(Path("a.yaml"), carrier()), "two-phase", reason=reason)] == [reason]


@pytest.mark.slow
def test_the_certificate_needs_the_acceptance_and_names_the_analysis(run):
    path = write(Path("a.yaml"), carrier())
    assert run("certify", path, "--out", "out").status == 1
    asked = ("--asset", SAMPLE["id"], "--rule", RULE + "two-phase", "--by", "The approver", "--until", str(UNTIL))
    assert run("decisions", "accept", path, *asked, "--reason", "No clogging", "--analysis", "TN-4471").status == 0
    run("certify", path, "--out", "out")
    page = next(Path("out").rglob("*.html")).read_text(encoding="utf-8")
    assert "Outside analysis: TN-4471" in page[: page.index("<h2>Conditions")]
    assert "Back pressure at Code vapour flow" in page
