"""Different cargoes on one mast, against a separate calculation with properties straight from CoolProp."""

from math import pi, sqrt

import pytest
from CoolProp.CoolProp import PropsSI
from scipy.optimize import brentq

import tankcert
from samples import INPUTS, assess, changed, load, ship, statuses

RECORD = INPUTS / "two-cargoes-on-one-mast.yaml"


def two_cargoes(changes=()):
    return changed(load(RECORD), dict(changes))


def mixed(assessment):
    cases = (case for case in assessment.cases if "mixed_back_pressure_pct" in case.quantities)
    return {(case.subject["valve"], case.subject["cargo"]): case.quantities for case in cases}


def test_the_streams_travel_side_by_side():
    found = mixed(assess(two_cargoes()))
    streams = []
    for name, tank_pressure, key in (
        ("Ammonia", 22.6e5, ("A", "ammonia")),
        ("VinylChloride", 7e5, ("A2", "vinyl chloride")),
    ):
        flow = found[key]["two_phase_flow_kg_s"]
        enthalpy, density = (PropsSI(each, "P", tank_pressure, "Q", 0, name) for each in "HD")
        choking = sqrt(tank_pressure * found[key]["omega"] / density)
        streams.append((name, flow, enthalpy, choking))

    def inlet(downstream, parts, bore, length, losses):
        flow = sum(part[1] for part in parts)
        flux, heat = flow / (pi * bore**2 / 4), 108e3 * pi * bore * length / flow

        def volume(pressure, added):
            total = 0
            for name, own_flow, enthalpy, _ in parts:
                liquid, vapour = (PropsSI("H", "P", pressure, "Q", q, name) for q in (0, 1))
                quality = (enthalpy + added - liquid) / (vapour - liquid)
                total += own_flow / flow * quality / PropsSI("D", "P", pressure, "Q", 1, name)
            return total

        at_exit = max(downstream, flux * sum(part[1] * part[3] for part in parts) / flow)
        out, resistance = volume(at_exit, heat), 0.02 * length / bore + losses
        return brentq(
            lambda p: p - at_exit - flux**2 * (out - volume(p, 0) + (out + volume(p, 0)) / 4 * resistance), at_exit, 5e5
        )

    joined = [(name, 2 * flow, h + 108e3 * pi * 0.3 * 2 / flow, choking) for name, flow, h, choking in streams]
    wanted = inlet(inlet(1e5, joined, 0.49, 15, 2.55), streams[1:], 0.3, 2, 0.3)
    assert found["A2", "vinyl chloride"]["mixed_back_pressure_pct"] == pytest.approx((wanted - 1e5) / 5e3, rel=2e-3)


def test_the_mix_fails_where_each_cargo_alone_passes():
    found = assess(two_cargoes())
    assert statuses(found, "vent.back-pressure.unbalanced") == {"pass"}
    assert {f.subject["valve"] for f in found.open_findings if f.rule.endswith("mixed.unbalanced")} == {"A2", "B2"}


def test_each_tank_holds_the_worst_cargo_of_its_own_list():
    def highest(cargoes):
        found = mixed(assess(two_cargoes({"tanks.0.cargoes": cargoes})))
        return found["A2", "vinyl chloride"]["mixed_back_pressure_pct"]

    assert highest(["ammonia", "propane"]) >= max(highest(["ammonia"]), highest(["propane"]))


def test_one_cargo_throughout_is_no_mix():
    assert mixed(assess(ship())) == {}


def test_a_mix_that_cannot_be_solved_is_unknown():
    found = assess(two_cargoes({"tanks.0.cargoes": ["ammonia", "LPG"]}))
    assert statuses(found, "vent.back-pressure.mixed.unbalanced") == {"unknown"}


def test_the_working_names_each_tanks_cargo(run):
    text = run("explain", RECORD).text
    assert "Tank, with different cargoes" in text
    assert "10.362" in text


def test_a_remedy_cures_the_mix():
    (advice,) = tankcert.advise(RECORD)
    assert advice.remedies
    for remedy in advice.remedies:
        assert [f for f in remedy.assessment.open_findings if "back-pressure" in f.rule] == []
