"""The preview of a change, held against really making the change and scanning."""

import contextlib
import random
import shutil
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import changed, pump, ship, tank, write
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.register.opening import open_register
from tankcert.scans import previewing

pytestmark = pytest.mark.slow

REGISTER = "register.sqlite"
DOUBT = {"relief_line.rupture_disk.kr": 0.24}
PUMPS = [
    pump("P1", rises, **more)
    for rises in ((28, 26, 18), (20, 18, 12), (27, 25, 17), (32, 30, 22))
    for more in ({}, {"remarks": "Seen."}, {"supply_pressure": "12 barg"})
]
MODEL = tank({"kind": "model", "id": "M", "pumps": ["P1"]})
MODELS = [
    changed(MODEL, each)
    for each in ({}, {"pumps": ["P2"]}, {"pumps": ["LOST"]}, {"fill_line.orifice": "0.6 in"}, {"mawp": None}, DOUBT)
]
RULE_ON_HEIGHT = """format: 1
id: company
title: Our limits
applies_to: cryogenic-tank
standard: Company standard
edition: "2026"
rules:
  - id: company.height
    title: Low tanks
    source: {clause: "1"}
    for_each: tank
    require: {height_m: {at_most: LIMIT}}
    remedy: Use a lower tank.
    cases:
      low: {height_m: 0.5, expect: pass}
      on the limit: {height_m: LIMIT, expect: pass}
      high: {height_m: 99, expect: fail}
      not recorded: {expect: unknown}
"""


def write_pack(path, limit):
    path.write_text(RULE_ON_HEIGHT.replace("LIMIT", str(limit)))
    return path


def write_fleet():
    write(Path("fleet/P1.yaml"), PUMPS[0])
    write(Path("fleet/M.yaml"), MODEL)
    write(
        Path("fleet/tanks.yaml"),
        pump("P2", (20, 18, 12)),
        tank({"id": "OWN", "pumps": ["P1"]}),
        {"kind": "cryogenic-tank", "id": "MODELLED", "model": "M"},
        tank({"id": "ACCEPTED", "pumps": ["P1"], **DOUBT}),
        tank({"id": "FAILING", "pumps": ["P1"], "fill_line.orifice": "0.6 in"}),
        tank({"id": "ELSEWHERE", "pumps": ["P2"]}),
    )


@pytest.fixture(scope="module")
def certified(tmp_path_factory):
    """A folder with a scanned fleet, in which three tanks are certified, one of them on an acceptance."""
    folder = tmp_path_factory.mktemp("certified")
    with contextlib.chdir(folder):
        write_fleet()
        until = date.today() + timedelta(days=90)
        about = {"asset": "ACCEPTED", "rule": "refill.slip.disk.kr", "by": "Approver", "reason": "Seen", "until": until}
        tankcert.decide("acceptance", "fleet", register=REGISTER, **about)
        tankcert.scan("fleet", "out", register=REGISTER, certify=True, jobs=1)
    return folder


def scanned(rules):
    """Scan afresh. Return the verdicts, and the assets with a stale certificate, a lapsed decision and a sound one."""
    done = tankcert.scan("fleet", "out", register=REGISTER, rules=rules, reuse=False)
    with open_register(Path(REGISTER)) as register:
        states, decisions = list(register.states.current()), DecisionsInForce(register, date.today())
        accepted = {state.name for state in states if any(not lapse for _, lapse in decisions.statuses_for(state))}
    stale, lapsed = ({each.asset for each in done.changes if each.kind == kind} for kind in ("stale", "lapsed"))
    return {state.name: state.assessment.verdict for state in states}, stale, lapsed, accepted


def hold_against_scans(certified, changes):
    """Make the changes one after another, and return the groups of effects that were predicted."""
    shutil.copytree(certified, ".", dirs_exist_ok=True)
    rules, seen = [], set()
    verdicts, stale, lapsed, accepted = scanned(rules)
    for change in changes:
        if is_pack := isinstance(change, int):
            file, asked = write_pack(Path("new.yaml"), change), {"with_rules": "new.yaml"}
        else:
            file, asked = write(Path("new.yaml"), change), {"with_records": "new.yaml"}
        stored = Path(REGISTER).read_bytes()
        effects = tankcert.preview("fleet", register=REGISTER, rules=rules, **asked)
        assert Path(REGISTER).read_bytes() == stored
        file.replace("pack.yaml" if is_pack else f"fleet/{change['id']}.yaml")
        rules = ["pack.yaml"] if is_pack else rules
        new_verdicts, new_stale, new_lapsed, new_accepted = scanned(rules)
        assert {a.id: (a.before, a.after) for a in effects.assets if a.before is not a.after} == {
            name: (verdicts[name], now) for name, now in new_verdicts.items() if now is not verdicts[name]
        }
        assert {a.id: a.certificate.effect for a in effects.assets if a.certificate} == {
            name: "stale" if name in new_stale else "serves_again" for name in stale ^ new_stale
        }
        no_longer_accepted = {name for name in accepted - new_accepted if new_verdicts[name].exit_status}
        assert {a.id for a in effects.assets if a.lapses} == (new_lapsed - lapsed) | no_longer_accepted
        verdicts, stale, lapsed, accepted = new_verdicts, new_stale, new_lapsed, new_accepted
        seen |= {group.key for group, _ in effects.counts}
    return seen


def test_the_prediction_is_what_a_scan_then_finds(certified):
    """Leaving out the supply pressure on which the tanks failed gives a doubt that only the register knows of."""
    changes = [PUMPS[1], PUMPS[2], PUMPS[0], MODELS[2], MODELS[0], 1]
    seen = hold_against_scans(certified, changes)
    assert seen >= {"non_compliant", "needs_review", "invalid", "stale", "lapses"}


def test_undoing_a_change_makes_its_certificates_serve_again(certified):
    assert "serves_again" in hold_against_scans(certified, [PUMPS[6], PUMPS[0]])


@pytest.mark.parametrize("seed", range(8))
def test_any_series_of_changes_is_predicted(certified, seed):
    assert hold_against_scans(certified, random.Random(seed).choices([*PUMPS, *MODELS, 1, 1, 50, 50], k=6))


def test_only_the_assets_that_rest_on_the_change_are_assessed(monkeypatch):
    write_fleet()
    assessed, assess = set(), previewing.assess_entry
    monkeypatch.setattr(previewing, "assess_entry", lambda entry, *rest: assessed.add(entry.id) or assess(entry, *rest))
    tankcert.preview("fleet", with_records=write(Path("new.yaml"), PUMPS[3]))
    assert assessed == {"OWN", "MODELLED", "ACCEPTED", "FAILING"}


def test_the_count_of_assets_that_become_compliant_says_what_is_not_assessed(run):
    write(Path("fleet/all.yaml"), PUMPS[9], tank({"id": "T", "pumps": ["P1"]}))
    done = run("preview", "fleet", "--with", write(Path("new.yaml"), PUMPS[0]))
    (line,) = [line for line in done.out.splitlines() if "become compliant" in line]
    assert (done.status, "not assessed" in line) == (0, True)


def test_an_asset_that_cannot_be_tried_never_counts_as_unaffected(monkeypatch, run):
    write_fleet()
    monkeypatch.setattr(previewing, "assess_entry", lambda *given: 1 / 0)
    done = run("preview", "fleet", "--with", write(Path("new.yaml"), PUMPS[1]))
    assert (done.status, "Assets that could not be tried: 4" in done.text) == (3, True)


def test_loading_limits_move_as_the_lists_before_and_after_do():
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    lower = write(Path("new.yaml"), ship({"id": "S", "tanks.0.marvs": "10 barg"}))
    before, after = (
        {
            (r.basis, r.loading_temperature_c): r.loading_limit_pct
            for r in tankcert.limits(each, temperatures=range(-45, 60, 5)).rows
        }
        for each in ("fleet", lower)
    )
    (asset,) = tankcert.preview("fleet", with_records=lower).assets
    assert asset.limits
    for each in asset.limits:
        key = each.basis, each.loading_temperature_c
        assert each.before_pct != each.after_pct
        assert (each.before_pct, each.after_pct) == (before.get(key), after.get(key))


def test_a_cargo_that_replaces_the_built_in_one_moves_the_limits_of_its_ships():
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    table = [
        {
            "temperature": f"{celsius} degC",
            "pressure": f"{bara} bara",
            "liquid_density": f"{density} kg/m3",
            "latent_heat": f"{heat} kJ/kg",
        }
        for celsius, bara, density, heat in (
            (-42, 1.02, 600, 426),
            (0, 4.7, 535, 375),
            (30, 10.8, 480, 327),
            (60, 21.2, 420, 259),
        )
    ]
    cargo = {"kind": "cargo", "id": "propane", "molar_mass": 44, "heat_capacity_ratio": 1.13, "saturation": table}
    effects = tankcert.preview("fleet", with_records=write(Path("new.yaml"), cargo))
    assert effects.to_dict()["counts"]["limits_fall"] == 1


def test_the_command_gives_counts_and_then_assets(certified, run):
    shutil.copytree(certified, ".", dirs_exist_ok=True)
    arguments = ("preview", "fleet", "--with", write(Path("new.yaml"), PUMPS[9]))
    done = run(*arguments, "--register", REGISTER)
    assert done.status == 1
    for words in (
        "oxygen, row 1, Rise: ",
        "Assets that become non-compliant: 2",
        "go stale: 3",
        "OWN: COMPLIANT → NON-COMPLIANT",
        "lapses",
    ):
        assert words in done.text
    assert run(*arguments, "--format", "json").json["counts"] == {"non_compliant": 2}
    assert "were not looked at" in run(*arguments).text
    harmless = run("preview", "fleet", "--with", write(Path("new.yaml"), pump("UNUSED")))
    assert (harmless.status, "affects no asset" in harmless.text) == (0, True)


@pytest.mark.parametrize(
    ("option", "text", "words"),
    [
        ("--with", "kind: pump\nid: P1\nsupply_pressure: much\n", "new.yaml"),
        ("--with", "# nothing\n", "new.yaml"),
        ("--with-rules", "format: 1\nid: [\n", "new.yaml"),
        ("--with-rules", RULE_ON_HEIGHT.replace("LIMIT", "100"), 'case "high" expects fail'),
    ],
)
def test_a_faulty_change_is_refused(run, option, text, words):
    write_fleet()
    Path("new.yaml").write_text(text)
    done = run("preview", "fleet", option, "new.yaml")
    assert (done.status, words in done.text) == (2, True)
