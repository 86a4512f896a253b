"""A certificate is stale, and an acceptance lapses, for a change of meaning and for nothing else."""

import json
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import ROOT, ship, tank, write
from tankcert.certificates import embedded
from tankcert.common.results import Finding, Status
from tankcert.fluids import blending, catalogue, mixture, ranges
from tankcert.fluids.fluid import OutsideRange
from tankcert.methods.vent import further_facts
from tankcert.register.decisions import worsening

pytestmark = pytest.mark.slow

PACK = (ROOT / "examples" / "rules" / "company.yaml").read_text(encoding="utf-8").partition("quantities:")[0]
UNTIL = date.today() + timedelta(90)


def pack(limit, title="Margins"):
    limits = [f"  - {{rule: vent.back-pressure.{kind}, limit: {limit}}}\n" for kind in ("pilot", "balanced")]
    Path("own.yaml").write_text(f"{PACK.replace('Margins', title)}limits:\n{''.join(limits)}", encoding="utf-8")
    return {"rules": "own.yaml"}


def certify(**options):
    (done,) = tankcert.certify("a.yaml", "out", jobs=1, **options)
    return done


def alerts(**options):
    return {change.kind: change for change in tankcert.scan("a.yaml", "scan", jobs=1, **options).changes}


def test_a_pack_that_is_reworded_then_tightened_then_too_tight():
    write(Path("a.yaml"), ship())
    pdf = certify(**pack(29)).files[1]
    alerts(**pack(29))

    assert alerts(**pack(29, "Reserves")) == {}
    assert tankcert.verify(pdf, fleet="a.yaml", **pack(29, "Reserves")).valid

    assert "stale" not in alerts(**pack(28.9))
    found = tankcert.verify(pdf, fleet="a.yaml", **pack(28.9))
    assert (found.valid, found.earlier_rules) == (True, True)
    assert certify(**pack(28.9)).outcome == "unchanged"

    found = tankcert.verify(pdf, **pack(1))
    assert (found.valid, found.genuine, found.current, found.stale) == (False, True, False, "rules")
    assert "would no longer grant it" in alerts(certify=True, **pack(1))["stale"].text
    assert [each.status for each in tankcert.list_certificates()] == ["current"]


@pytest.fixture
def new_property_data(monkeypatch):
    def upgrade():
        table = json.loads(catalogue.table_file("propane").read_bytes())
        column = next(i for i, name in enumerate(table["columns"]) if "latent" in name)
        for row in table["saturation"]:
            row[column] *= 0.9995
        Path("propane.json").write_text(json.dumps(table))
        shipped, moved = catalogue.table_file, Path("propane.json").resolve()
        monkeypatch.setattr(catalogue, "table_file", lambda name: moved if name == "propane" else shipped(name))
        monkeypatch.setattr(embedded, "engine_fingerprint", lambda: "a later one")
        catalogue.pure_fluid.cache_clear()
        ranges.shipped_fluids.cache_clear()

    yield upgrade
    catalogue.pure_fluid.cache_clear()
    ranges.shipped_fluids.cache_clear()


def test_a_latent_heat_that_moves(new_property_data, run):
    write(Path("a.yaml"), ship({"cargoes": ["propane"]}))
    pdf = certify().files[1]
    new_property_data()
    done = run("verify", pdf, "--fleet", "a.yaml")
    assert "issued under earlier rules or data" in done.text, done.text
    assert done.status == 0
    assert "stale" not in alerts()

    Path("key.pem").write_text(tankcert.public_keys())
    Path("tankcert-register.sqlite").unlink()
    found = tankcert.verify(pdf, trust="key.pem")
    assert (found.valid, found.genuine) == (False, None)


def test_another_version_of_coolprop_changes_nothing(monkeypatch, request):
    components = [{"name": "propane", "fraction": "95 %"}, {"name": "n-butane", "fraction": "5 %"}]
    blend = {"kind": "cargo", "id": "blend", "fractions_by": "mole", "components": components}
    write(Path("a.yaml"), ship({"cargoes": ["blend"]}), blend)
    first = certify()
    alerts()

    monkeypatch.setattr(mixture, "_coolprop_version", lambda: "99.0")
    monkeypatch.setattr(embedded, "engine_fingerprint", lambda: "a later one")
    blending._blend.cache_clear()
    request.addfinalizer(blending._blend.cache_clear)
    found = tankcert.verify(first.files[1], fleet="a.yaml")
    assert (found.valid, found.earlier_rules) == (True, False)
    assert "stale" not in alerts(reuse=False)
    assert certify().outcome == "unchanged"
    assert certify(renew=True).certificate.fingerprint != first.certificate.fingerprint


def test_a_trial_on_another_basis_leaves_a_certificate_alone():
    write(Path("a.yaml"), tank())
    pdf = certify().files[1]
    assert "stale" not in alerts(refill_basis="worksheets", certify=True)
    assert tankcert.verify(pdf, fleet="a.yaml").valid


def test_a_trial_with_another_vent_method_leaves_a_certificate_alone(monkeypatch):
    write(Path("a.yaml"), ship({"cargoes": ["propane"]}))
    pdf = certify().files[1]
    monkeypatch.setattr(further_facts, "integrate", lambda *_: OutsideRange("no solution"))
    assert tankcert.check("a.yaml", vent_method="integrated")[0].verdict == "incomplete"
    assert "stale" not in alerts(vent_method="integrated", certify=True)
    assert [each.status for each in tankcert.list_certificates()] == ["current"]
    assert tankcert.verify(pdf, fleet="a.yaml").valid


def test_issued_in_singapore_and_verified_in_houston():
    write(Path("a.yaml"), tank())
    done = certify()
    assert tankcert.verify(done.files[1], on=done.certificate.issued - timedelta(1)).valid


@pytest.mark.parametrize(
    ("change", "lapses"),
    [
        ({"sources": [{"field": "mawp", "source": "data plate"}]}, False),
        ({"height": "4.8768 m"}, False),
        ({"site": "Elsewhere"}, True),
    ],
)
def test_what_is_an_input_of_an_acceptance(change, lapses):
    record = tank({"relief_line.rupture_disk.burst_pressure": "130 psig"})
    write(Path("a.yaml"), record)
    about = {"asset": record["id"], "rule": "refill.upl.disk", "by": "Us", "reason": "Tested", "until": UNTIL}
    tankcert.decide("acceptance", "a.yaml", **about)
    write(Path("a.yaml"), record | change)
    found = alerts(**pack(29))
    assert ("lapsed" in found, "invalid" in found) == (lapses, False)


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"title": "Other words", "remedy": "Others"}, ""),
        ({"actual": 10.51}, ""),
        ({"actual": 10.6}, "the finding has worsened"),
        ({"limit": 9.9}, "the finding has worsened"),
        ({"field": "height"}, "the finding is about something else"),
    ],
)
def test_what_worsens_a_finding(change, cause):
    then = Finding("rule", {}, Status.REVIEW, "Words", "", "", "", 10.5, 10, "bar", "at_most", field="mawp")
    assert worsening(then, replace(then, **change)) == cause
