"""The integrated procedure of 1.6. Its two reference figures come from a separate implementation on CoolProp."""

import random
from itertools import pairwise
from math import log, sqrt

import pytest
from scipy.optimize import brentq

import fleet_generator
import tankcert
from samples import INPUTS, ship, statuses, tank, write
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.fluids.catalogue import pure_fluid
from tankcert.fluids.fluid import FlashResult
from tankcert.methods.vent import equations
from tankcert.methods.vent.calculation import calculate
from tankcert.methods.vent.discharge import Load, Stream
from tankcert.methods.vent.integrated import STEPS, integrate, integrate_section
from tankcert.methods.vent.record import read_system


def by_both(record):
    return tankcert.check_records([record], vent_method="integrated")[0]


def test_annex_2():
    found = by_both(ship())
    assert found.verdict == "compliant"
    assert all("integrated_back_pressure_pct" in case.quantities for case in found.cases)
    assert found.cases[0].quantities["integrated_back_pressure_pct"] == pytest.approx(11.55, rel=0.01)
    assert found.cases[0].quantities["back_pressure_pct"] == pytest.approx(13.76, abs=0.005)


def test_the_reldes_case():
    (state,) = pure_fluid("propane").saturations(12.66e5)
    enthalpy = state.liquid_enthalpy + 0.001 * state.latent_heat
    load = Load(pure_fluid("propane"), Stream(48.1, enthalpy, 0, 12.66e5), enthalpy, equations.mass_flux(48.1, 0.203))
    flow = integrate_section(load, equations.pipe_friction(3.04, 0.203), 1e5)
    assert (flow.inlet_pressure - 1e5) / 6894.757 == pytest.approx(26.5, rel=0.01)


class IdealGas:
    """Air, with h = c_p·T. It is taken to condense at 1 J/kg."""

    K, R = 1.4, 287.05

    def flash(self, pressure, enthalpy):
        return FlashResult(max(enthalpy, 1) * (self.K - 1) / (self.K * pressure), 1 + (enthalpy - 1) / 1e5)


@pytest.mark.parametrize("resistance", [0.01, 0.5, 5, 40])
@pytest.mark.parametrize("exit_mach", [0.3, 0.8, 1])
def test_an_ideal_gas_gives_fanno_flow(exit_mach, resistance):
    """The relations are those of Shapiro, Compressible Fluid Flow, chapter 6."""
    k, r, stagnation, flux = IdealGas.K, IdealGas.R, 300, 500

    def length_to_choking(mach):
        return (1 - mach**2) / (k * mach**2) + (k + 1) / (2 * k) * log((k + 1) * mach**2 / (2 + (k - 1) * mach**2))

    def pressure(mach):
        return flux / mach * sqrt(r * stagnation / (k * (1 + (k - 1) / 2 * mach**2)))

    inlet_mach = brentq(lambda mach: length_to_choking(mach) - length_to_choking(exit_mach) - resistance, 0.01, 1)
    enthalpy = k / (k - 1) * r * stagnation
    load = Load(IdealGas(), Stream(1, enthalpy, 0, 100e5), enthalpy, flux)
    flow = integrate_section(load, resistance, pressure(exit_mach) / (2 if exit_mach == 1 else 1))
    assert flow.choked == (exit_mach == 1)
    assert flow.exit_pressure == pytest.approx(pressure(exit_mach), rel=1e-3)
    rise = pressure(inlet_mach) - pressure(exit_mach)
    assert flow.inlet_pressure - pressure(exit_mach) == pytest.approx(rise, rel=1e-3)


def integrated(record):
    found = calculate(read_system(record, {}, []))
    return {case.valve: integrate(case.code, found.system.network.outlets[case.valve]) for case in found.cases}


def generated(seed):
    return fleet_generator.ship(random.Random(seed), "S", tanks=2, cargoes=1)


@pytest.mark.parametrize("seed", range(6))
def test_it_is_converged_in_its_step_size(seed):
    record = generated(seed)
    record["pipes"][2]["length"] = f"{4 + 12 * seed} m"  # up to one that the fire dries out
    solved = integrated(record)["PRV-1A"]
    for section, flow in solved.sections.items():
        downstream = 1e5 if flow.choked else flow.exit_pressure
        finer = integrate_section(solved.loads[section.start], section.resistance, downstream, 8 * STEPS)
        assert flow.inlet_pressure - 1e5 == pytest.approx(finer.inlet_pressure - 1e5, rel=5e-4)


@pytest.mark.parametrize("seed", range(3))
def test_it_never_falls_as_a_pipe_grows(seed):
    record = generated(seed)
    for pipe in (pipe for pipe in record["pipes"] if not pipe["from"].startswith("T")):
        written, pressures = pipe["length"], []
        for factor in (1, 1.2, 3):
            pipe["length"] = f"{factor * float(written.split()[0])} m"
            pressures.append({valve: solved.pressures[valve] for valve, solved in integrated(record).items()})
        pipe["length"] = written
        for shorter, longer in pairwise(pressures):
            assert all(longer[valve] >= shorter[valve] for valve in shorter)


def test_a_section_that_needs_more_than_the_tanks_pressure_is_blocked():
    solved = integrated(ship({"pipes.21.diameter": "60 mm"}))["PRV-1A"]
    assert solved.pressures["PRV-1A"] >= 14.2e5
    assert all(flow.blocked for flow in solved.sections.values())


def limited_to(percent):
    return ship({"valves.*.max_back_pressure": f"{percent} %"})


@pytest.mark.parametrize(
    ("limit", "alone", "both"), [(14, "pass", "pass"), (12, "fail", "review"), (11, "fail", "fail")]
)
def test_the_option_never_earns_a_pass_and_advice_foretells_it(limit, alone, both, tmp_path):
    (advice,) = tankcert.advise(write(tmp_path / "ship.yaml", limited_to(limit)))
    assert statuses(advice.assessment, "vent.back-pressure.pilot") == {alone}
    assert statuses(by_both(limited_to(limit)), "vent.back-pressure.pilot") == {both}
    foretold = {"pass": [], "review": [True], "fail": [False]}[both]
    assert ["from a failure to a review" in note for note in advice.notes] == foretold


def test_different_cargoes_come_to_review_too(run):
    record = INPUTS / "two-cargoes-on-one-mast.yaml"
    assert "from a failure to a review" in " ".join(run("advise", record).text.split())
    (asset,) = run("check", record, "--vent-method", "integrated", "--format", "json").json["assets"]
    assert (asset["verdict"], asset["basis"]) == ("needs_review", "integrated")


def test_the_working_shows_both_procedures_without_the_option(tmp_path):
    (explanation,) = tankcert.explain(write(tmp_path / "ship.yaml", ship()))
    steps = {getattr(part, "label", ""): part for part in explanation.working[2].parts}
    assert steps["Integrated back pressure at Code flow, for comparison"].value == pytest.approx(11.55, rel=0.01)
    assert "integrated_back_pressure_pct" not in explanation.assessment.cases[0].quantities


def test_only_a_ship_judged_with_the_option_gets_another_fingerprint():
    def fingerprints(options):
        return [result.fingerprint for result in assess_all(inventory_of([ship(), tank()]), options)]

    stored = fingerprints(Options.as_stored({"refill_basis": "clauses", "packs": []}, ()))
    assert fingerprints(Options.read(vent_method="simplified")) == stored
    chosen = fingerprints(Options.read(vent_method="integrated"))
    assert sorted(one == other for one, other in zip(stored, chosen, strict=True)) == [False, True]


@pytest.mark.parametrize("method", ["simplified", "integrated"])
def test_a_certificates_first_page_names_the_procedures_that_judged(method):
    (result,) = assess_all(inventory_of([ship()]), Options.read(vent_method=method))
    basis = dict(result.method.cover(result.worked, "metric").facts)["Basis"]
    assert ("integrated" in basis) == (method == "integrated")
