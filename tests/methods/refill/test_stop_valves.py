"""Stop valves between a tank and its rupture disk."""

from pathlib import Path

import pytest
import yaml
from pypdf import PdfReader

import tankcert
from samples import DATA, assert_same_result, assess, bare_tank, quantities, statuses, tank, workbook_of, write
from tankcert.api.importing import import_list
from tankcert.api.triage import triage
from tankcert.methods.refill.flow_sheet import sketch

LOCKED = {"size": "1 in", "cv": 60, "locked_open": True}


def with_valves(valves, **more):
    return tank({"relief_line.valves": valves, "fill_line.orifice": "0.35 in"} | more)


def test_the_tank_that_was_once_signed_without_its_valve_needs_review():
    (found,) = tankcert.check(DATA / "faults" / "stop-valve.yaml")
    assert [(each.rule, each.status) for each in found.open_findings] == [("refill.stop-valve", "review")]


def test_each_valve_adds_the_resistance_of_equation_2i():
    """By hand, K = 891 d⁴ / Cv² at the reference bore of 1.481 in. A Kv of 17.3 is a Cv of 20."""
    added = quantities(with_valves([LOCKED, {"kv": 17.3}]))["k_relief"] - quantities(tank())["k_relief"]
    assert added == pytest.approx(891 * 1.481**4 * (1 / 60**2 + 1 / 20**2), rel=1e-3)


@pytest.mark.parametrize(
    ("valves", "verdict"),
    [
        ("none", "compliant"),
        ([LOCKED], "compliant"),
        ([LOCKED | {"size": "unknown"}], "compliant"),
        ([LOCKED | {"locked_open": False}], "needs_review"),
        ([LOCKED | {"locked_open": "unknown"}], "needs_review"),
        ([LOCKED, {"cv": 60}], "needs_review"),
        ([LOCKED | {"cv": 4}], "non_compliant"),
        ("unknown", "incomplete"),
        ([LOCKED | {"cv": "unknown"}], "incomplete"),
        ([{"size": "1 in", "locked_open": True}], "incomplete"),
        ([{}], "incomplete"),
        ([LOCKED | {"kv": 50}], "invalid"),
    ],
)
def test_verdict(valves, verdict):
    assert assess(with_valves(valves)).verdict == verdict


def test_a_cv_that_no_valve_of_its_size_has_is_a_doubt():
    found = assess(tank({"relief_line.valves": [LOCKED | {"cv": 600}]}))
    assert [(each.rule, each.field) for each in found.doubts] == [("refill.slip.cv", "relief_line.valves[1].cv")]


def test_a_shut_off_device_does_not_excuse_a_valve_that_is_not_locked():
    device = {"fill_line.shutoff_device": {"closing_pressure": "100 psig", "automatic": True}}
    assert statuses(assess(with_valves([{"cv": 60}], **device)), "refill.stop-valve") == {"review"}


@pytest.mark.parametrize("target", ["fleet.xlsx", "tables/"])
def test_tables_keep_the_valves(target):
    cases = [[LOCKED, {"kv": 50, "locked_open": False}], "none", "unknown", [{"locked_open": True}], [{}]]
    source = write(Path("fleet.yaml"), *(with_valves(valves, id=f"T{i}") for i, valves in enumerate(cases)))
    tankcert.convert(source, target)
    tankcert.convert(target, "back.yaml")
    for before, after in zip(tankcert.check(source), tankcert.check("back.yaml"), strict=True):
        assert_same_result(before, after)


def test_a_model_gives_its_valves_and_dropping_them_is_a_doubt():
    model = {"kind": "model", "id": "M", "relief_line": {"valves": [{"cv": 60}]}}
    assert assess(tank({"model": "M", "fill_line.orifice": "0.35 in"}), model).verdict == "needs_review"
    assert [each.rule for each in assess(with_valves("none", model="M"), model).doubts] == ["record.shortened-list"]


def test_a_what_if_can_lock_the_valve_or_take_it_out(run):
    for change in ("relief_line.valves[1].locked_open=yes", "relief_line.valves=none"):
        assert run("check", DATA / "faults" / "stop-valve.yaml", "--set", change).status == 0


def test_the_first_page_of_any_certificate_states_the_open_path_and_what_is_not_covered():
    tankcert.certify(write(Path("fleet.yaml"), tank()), "out", jobs=1)
    page = " ".join(PdfReader(next(Path("out").glob("*.pdf"))).pages[0].extract_text().split())
    assert "is kept open. It has no stop valve that is not recorded" in page
    assert "Fire and loss of vacuum are not covered" in page
    assert "Signed electronically" in page


def test_the_sketch_shows_each_valve():
    (figure,) = sketch(with_valves([LOCKED, {"cv": 45}]))
    assert all(text in str(figure) for text in ("Stop valve 1", "Stop valve 2", "Cv 45"))


def remedies(record):
    (advice,) = tankcert.advise(write(Path("fleet.yaml"), record))
    return [" + ".join(remedy.changes) for remedy in advice.remedies]


def test_advice_is_to_lock_the_valve_or_take_it_out():
    found = remedies(with_valves([LOCKED, {"cv": 60}]))
    assert found == ["Lock stop valve 2 open", "Take stop valve 1 and stop valve 2 out of the relief line"]


def test_a_small_stop_valve_is_enlarged_and_not_taken_for_a_diverter():
    small = [{"size": "0.75 in", "cv": 6, "locked_open": True}]
    found = remedies(tank({"relief_line.valves": small, "relief_line.diverter_valve": "none"}))
    assert any("eplace the stop valve with one of" in each for each in found)
    assert not any("diverter" in each for each in found)


@pytest.mark.parametrize("told", ["unknown", [{"size": "1 in"}], [{"cv": "unknown"}]])
def test_triage_holds_the_true_peak(told):
    source = write(Path("fleet.yaml"), with_valves(told))
    found = triage(source).tanks[0].to_dict()
    for cv in (7, 30, 120):
        peak = quantities(with_valves([LOCKED | {"cv": cv}]))["peak_pressure_barg"]
        assert found["peak_low_barg"] <= peak <= found["peak_high_barg"]


def test_triage_counts_a_known_valve_in_a_line_that_is_known_in_part():
    partly = {"fill_line.orifice": "unknown"}
    records = [bare_tank(partly | {"id": "A"}), bare_tank(partly | {"id": "B", "relief_line.valves": [{"cv": 8}]})]
    found = {each["id"]: each for each in (t.to_dict() for t in triage(write(Path("fleet.yaml"), *records)).tanks)}
    assert found["B"]["peak_low_barg"] > found["A"]["peak_low_barg"]
    assert "not recorded as locked open" in str(found["B"])


@pytest.mark.parametrize("heading", ["Isolation valve", "Block valve before disk", "Stop valve (Y/N)"])
def test_import_reads_a_column_of_stop_valves(heading):
    cells = ["none", "Y", "locked open", "yes, not locked", "closed", None]
    rows = [[f"T{i}", "LIN", 6000, 17, cell] for i, cell in enumerate(cells)]
    workbook_of({"List": [["Tag", "Gas", "Volume (L)", "MAWP (bar)", heading], *rows]}).save("own.xlsx")
    import_list("own.xlsx", "fleet.yaml")
    lines = [each["relief_line"] for each in yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8"))]
    fitted = ([{"cv": "unknown", "locked_open": lock}] for lock in ("unknown", True, False))
    assert [line.get("valves") for line in lines] == [[], *fitted, "unknown", None]
    assert [line.get("rupture_disk", {}).get("state") for line in lines] == [*[None] * 4, "unknown", None]
