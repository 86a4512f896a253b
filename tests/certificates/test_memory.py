"""The register remembers: a pass that depends on something that was removed from the record is a doubt."""

import shutil
from datetime import date, timedelta
from pathlib import Path

import pypdf
import pytest
import yaml

import tankcert
from samples import DATA, ROOT, assess, changed, pump, tank, write
from tankcert.api.pairs import matrix
from tankcert.api.surveying import survey
from tankcert.assessment.earlier_versions import day_in_words
from tankcert.certificates.record_history import RecordHistory
from tankcert.records.entry import Doubt
from tankcert.register.opening import open_register
from tankcert.register.packed_results import unpack_disputed_answers

BURST = "relief_line.rupture_disk.burst_pressure"
FLEET, REGISTER = Path("fleet.yaml"), Path("tankcert-register.sqlite")
TODAY = day_in_words(date.today())
TOO_HIGH = {BURST: "40 barg"}


def scanned(*records):
    """Scan the records, and return the first as the register then holds it."""
    tankcert.scan(write(FLEET, *records), "report", jobs=1)
    with open_register(REGISTER) as register:
        return register.states.at(records[0]["id"], register.runs.last().number).assessment


def gone(assessment):
    return [finding.reason for finding in assessment.doubts if finding.rule == "record.gone"]


def certified(*records, **options):
    return tankcert.certify(write(FLEET, *records), "out", jobs=1, **options)[0]


def accept():
    until = date.today() + timedelta(days=300)
    about = {"asset": tank()["id"], "rule": "record.gone", "by": "The approver", "reason": "A new disk"}
    tankcert.decide("acceptance", FLEET, until=until, **about)


@pytest.mark.parametrize(("after", "words"), [({}, "left out"), ({BURST: "unknown"}, "marked as unknown")])
def test_blanking_the_figure_that_failed_is_a_doubt_however_often_it_is_scanned(after, words):
    assert scanned(tank(TOO_HIGH)).verdict == "non_compliant"
    for site in ("North", "North", "South"):
        (reason,) = gone(scanned(tank(after | {"site": site})))
        assert f"was 40 barg on {TODAY}, and is now {words}. If that is put back, the asset fails." in reason
    assert tankcert.check(FLEET)[0].verdict == "compliant"


@pytest.mark.parametrize(
    "between", [{"mawp": "unknown"}, {"mawp": "unknown"} | TOO_HIGH, {"mawp": "high"}, {"id": "ANOTHER"}]
)
def test_a_scan_without_a_result_does_not_wash_it_out(between):
    scanned(tank(TOO_HIGH))
    scanned(tank(between))
    assert gone(scanned(tank()))


def test_stating_the_figure_ends_it():
    scanned(tank(TOO_HIGH))
    assert gone(scanned(tank()))
    assert scanned(tank(TOO_HIGH)).doubts == tankcert.check(FLEET)[0].doubts
    assert scanned(tank({BURST: "120 psig"})).verdict == "compliant"
    assert scanned(tank()).verdict == "compliant"


@pytest.mark.parametrize(
    ("after", "is_doubted"),
    [
        ({}, True),
        ({"remarks": "Disk 1 in. Gate code 12"}, True),
        ({"remarks": "Disk 1 in. Disk replaced 2026"}, False),
        ({"relief_line.rupture_disk.state": "in service"}, False),
    ],
)
def test_deleting_a_remark_that_the_disk_is_plugged_is_a_doubt(after, is_doubted):
    assert scanned(tank({"remarks": "Disk 1 in. Disk plugged"})).verdict == "needs_review"
    for site in ("North", "South"):
        found = scanned(tank(after | {"site": site}))
        assert ['said "Disk 1 in. Disk plugged"' in reason for reason in gone(found)] == [True] * is_doubted
        assert found.verdict == ("needs_review" if is_doubted else "compliant")


def test_a_surveyors_remark_on_the_disk_is_remembered_until_a_repair_is_reported():
    survey = {"kind": "survey", "id": tank()["id"], "remarks": "Disk plugged"}
    scanned(tank(), survey)
    assert gone(scanned(tank()))
    assert scanned(tank(), survey | {"remarks": "Disk plugged\nDisk replaced 2026"}).verdict == "compliant"


@pytest.mark.slow
def test_certify_remembers_a_remark_on_the_disk():
    outcomes = [certified(tank(changes)).outcome for changes in ({"remarks": "Disk plugged"}, {}, {})]
    assert outcomes == ["findings"] * 3


def test_a_figure_that_is_not_the_cause_is_no_doubt():
    scanned(tank({BURST: "120 psig", "fill_line.orifice": "none"}))
    assert scanned(tank()).verdict == "compliant"


def test_two_figures_that_went_in_turn_are_both_named():
    scanned(tank(TOO_HIGH | {"relief_line.rupture_disk.kr": 40}))
    assert scanned(tank(TOO_HIGH)).verdict == "non_compliant"
    assert len(gone(scanned(tank()))) == 2


def test_a_figure_that_goes_from_the_model():
    def fleet(changes):
        return {"kind": "cryogenic-tank", "id": "T", "model": "M"}, tank(changes) | {"kind": "model", "id": "M"}

    assert scanned(*fleet(TOO_HIGH)).verdict == "non_compliant"
    assert gone(scanned(*fleet({})))


def over_model(own, of_model=()):
    """Return a tank with these figures of its own, and its model, which is compliant unless it is changed."""
    model = tank({BURST: "120 psig"} | dict(of_model)) | {"kind": "model", "id": "M"}
    return changed({"kind": "cryogenic-tank", "id": tank()["id"], "model": "M"}, own), model


@pytest.mark.parametrize(
    "own",
    [
        TOO_HIGH,
        {"fill_line.orifice": "none"},
        {"relief_line.diverter_valve.kv": 3},
        {"relief_line.segments": [row | {"length": "25 m"} for row in tank()["relief_line"]["segments"]]},
    ],
)
def test_a_figure_has_gone_though_the_model_gives_one(own):
    assert scanned(*over_model(own)).verdict == "non_compliant"
    for site in ("North", "South"):
        (reason,) = gone(scanned(*over_model({"site": site})))
        assert "(fleet.yaml, line 1)" in reason
        assert "now left out, so that the model's figure is used. If that is put back, the asset fails" in reason


def test_certify_remembers_a_figure_that_the_model_gives_and_a_new_figure_ends_that():
    assert certified(*over_model(TOO_HIGH)).outcome == "findings"
    assert gone(certified(*over_model({})).assessment)
    assert certified(*over_model({BURST: "120 psig"})).outcome == "issued"
    assert scanned(*over_model({})).verdict == "compliant"


@pytest.mark.parametrize("seen_by", [scanned, certified])
def test_a_figure_that_is_changed_in_the_model_has_not_gone(seen_by):
    seen_by(*over_model(TOO_HIGH))
    seen_by(*over_model({}, TOO_HIGH))
    assert scanned(*over_model({})).verdict == "compliant"


@pytest.mark.parametrize("recorded", [{}, {BURST: "120 psig"}])
def test_a_surveys_answer_that_is_withdrawn(recorded):
    answers = {
        "kind": "survey",
        "id": tank()["id"],
        "answers": [{"field": BURST, "answer": "40 barg", "source": "data plate"}],
    }
    assert scanned(tank(recorded), answers).verdict == "non_compliant"
    (reason,) = gone(scanned(tank(recorded)))
    assert "was 40 barg" in reason


@pytest.mark.parametrize("blanked", [{"serial_number": None}, {"serial_number": "unknown"}])
def test_a_number_that_showed_a_contradiction_with_another_tank(blanked):
    ours, other = tank({"serial_number": "4711"}), tank({"id": "OTHER", "serial_number": "4711", "mawp": "70 psig"})
    assert scanned(ours, other).verdict == "needs_review"
    for site in ("North", "South"):
        (reason,) = gone(scanned(changed(ours, blanked | {"site": site}), other))
        assert "was 4711" in reason and "contradicted" in reason
    assert scanned(ours | {"serial_number": "4712"}, other).verdict == "compliant"
    assert scanned(tank(), other).verdict == "compliant"


def test_a_pump_that_is_dropped_from_the_list_with_its_record():
    assert scanned(tank({"pumps": ["P1", "P2"]}), pump(), pump("P2", (90, 88, 80))).verdict == "non_compliant"
    (reason,) = gone(scanned(tank({"pumps": ["P1"]}), pump()))
    assert f'had "P2" on {TODAY}' in reason


def test_a_figure_that_goes_from_a_pump():
    filled = tank({"pumps": ["P1"]})
    assert scanned(filled, pump(supply_pressure="20 barg")).verdict == "non_compliant"
    (reason,) = gone(scanned(filled, pump()))
    assert "was 20 barg" in reason


def test_a_row_that_has_gone():
    segments = tank()["relief_line"]["segments"]
    assert scanned(tank({"relief_line.segments": [segments[0] | {"length": "25 m"}, *segments]})).verdict.exit_status
    (reason,) = gone(scanned(tank()))
    assert "had the row 1" in reason and "25 m" in reason


@pytest.mark.parametrize(
    ("after", "is_doubted"),
    [
        ({}, True),
        ({"sources": [{"field": "fill_line.orifice", "source": "drawing"}]}, False),
        ({"fill_line.orifice": "0.44 in"}, False),
    ],
)
def test_an_estimate_whose_source_has_gone(after, is_doubted):
    scanned(tank({"sources": [{"field": "fill_line.orifice", "source": "estimate"}]}))
    assert bool(gone(scanned(tank(after)))) == is_doubted


def test_a_makers_limit_that_is_blanked():
    stated, blanked = yaml.safe_load_all((DATA / "faults" / "makers-limit-blanked.yaml").read_text())
    assert scanned(stated).verdict.exit_status
    reasons = gone(scanned(blanked | {"id": stated["id"]}))
    assert len(reasons) == 2 and all("was 15 %" in reason for reason in reasons)


def test_a_tank_that_has_gone_with_its_valve_and_pipes():
    _, ship = yaml.safe_load_all((DATA / "faults" / "makers-limit-blanked.yaml").read_text())
    larger = changed(ship, {})
    larger["tanks"].append(ship["tanks"][0] | {"id": "T2"})
    larger["valves"].append(ship["valves"][0] | {"id": "C", "tank": "T2"})
    larger["pipes"] += [ship["pipes"][0] | {"from": "T2", "to": "C"}, ship["pipes"][2] | {"from": "C"}]
    assert scanned(larger).verdict == "non_compliant"
    reasons = gone(scanned(ship))
    assert len(reasons) == 3 and all("the asset fails" in reason for reason in reasons)


def small_ship(changes):
    _, ship = yaml.safe_load_all((DATA / "faults" / "makers-limit-blanked.yaml").read_text())
    return changed(ship, changes)


def test_a_valves_figure_has_gone_though_its_tanks_setting_gives_one():
    marvs = small_ship({})["tanks"][0]["marvs"]
    shared = {"tanks.0.marvs": None, "tanks.0.settings": [{"name": "high", "marvs": marvs, "blowdown": "9 %"}]}
    shared |= {"valves.*.blowdown": None}
    assert scanned(small_ship(shared | {"valves.0.blowdown": "0.1 %"})).verdict == "non_compliant"
    (reason,) = gone(scanned(small_ship(shared)))
    assert "was 0.1 %" in reason


@pytest.mark.parametrize("field", ["cargoes", "tanks.0.cargoes"])
def test_a_cargo_that_is_dropped(field):
    def back_pressure(cargo):
        return max(case.quantities["back_pressure_pct"] for case in assess(small_ship({"cargoes": [cargo]})).cases)

    milder, worse = sorted(["propane", "ammonia"], key=back_pressure)
    limit = f"{(back_pressure(milder) + back_pressure(worse)) / 2:.2f} %"
    valves = {"valves.*.max_back_pressure": limit, "valves.*.max_back_pressure_source": "Data sheet 12"}
    fixed = valves | {"cargoes": [milder]}
    assert scanned(small_ship(fixed | {field: [milder, worse]})).verdict == "non_compliant"
    (reason,) = gone(scanned(small_ship(fixed)))
    assert worse in reason and "the asset fails" in reason


def test_a_loading_limit_that_rose():
    ship = small_ship({"temperature_control": True, "highest_cargo_temperature": "10 degC"})
    assert scanned(ship | {"cargo_temperatures": [{"cargo": "propane", "highest": "30 degC"}]}).verdict == "compliant"
    (reason,) = gone(scanned(ship))
    assert "a loading limit is lower" in reason
    assert tankcert.limits(FLEET, register=REGISTER).assessments[0].verdict == "needs_review"


def test_certify_remembers_too_and_the_doubt_can_be_accepted():
    assert scanned(tank()).verdict == "compliant"
    assert certified(tank(TOO_HIGH)).outcome == "findings"
    assert gone(scanned(tank()))  # The file is as the last scan found it.
    assert not tankcert.scan(FLEET, "report", certify=True, jobs=1).issued
    accept()
    assert certified(tank()).outcome == "issued"
    assert not tankcert.scan(FLEET, "report", certify=True, jobs=1, reuse=False).changes
    assert certified(tank()).outcome == "unchanged"
    (pdf,) = Path("out").glob("*.pdf")
    assert tankcert.verify(pdf, fleet=FLEET).valid


def test_a_changed_figure_is_listed_in_the_annex_and_needs_a_source():
    issuer = write(Path("issuer/issuer.yaml"), {"name": "Invented Register", "require_sources": True})
    scanned(tank(TOO_HIGH | {"height": "15 ft"}))
    scanned(tank({BURST: "115 psig"}))
    fixed = tank({BURST: "110 psig"})
    sources = [{"field": each.field, "source": "drawing"} for each in survey(write(FLEET, fixed), most=3)[0].figures]
    refused = certified(fixed | {"sources": sources}, issuer=issuer)
    assert refused.outcome == "refused"
    assert refused.remarks[1:] == (
        "Burst pressure (110 psig) has none. "
        f'Give one in the sources of its record (type "{BURST}" as the field), or in a survey.',
    )
    done = certified(fixed | {"sources": [*sources, {"field": BURST, "source": "data plate"}]}, issuer=issuer)
    text = " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader(done.files[1]).pages).split())
    assert f"Burst pressure 40 barg {TODAY} 110 psig data plate" in text
    assert "15 ft" not in text


@pytest.mark.parametrize("field", [BURST, "relief_line"])
def test_the_source_of_the_old_value_does_not_vouch_for_the_new(field):
    issuer = write(Path("issuer/issuer.yaml"), {"name": "Invented Register", "require_sources": True})
    fixed = tank({BURST: "110 psig"})
    sources = [{"field": each.field, "source": "drawing"} for each in survey(write(FLEET, fixed), most=3)[0].figures]
    old = {"sources": [*sources, {"field": field, "source": "data plate", "date": "2020-01-01"}]}
    scanned(tank(TOO_HIGH | old))
    scanned(tank({BURST: "39 barg"}))
    refused = certified(fixed | old, issuer=issuer)
    assert refused.outcome == "refused"
    assert "(110 psig) has only the source of an earlier value" in refused.remarks[1]
    new = {"sources": [*sources, {"field": BURST, "source": "data plate", "date": "2024-05-01"}]}
    assert certified(fixed | new, issuer=issuer).outcome == "issued"


def test_an_estimate_in_the_second_releases_register_is_remembered_after_the_upgrade():
    shutil.copy(ROOT / "tests" / "stored" / "2" / "register.db", REGISTER)
    with open_register(REGISTER) as register:
        (record,) = RecordHistory(register).versions("T1")[0].records
    (reason,) = gone(scanned(changed(record, {"sources": None})))
    assert "was an estimate on 19 December 2026" in reason


@pytest.mark.parametrize("has_model", [False, True])
def test_a_figure_that_failed_before_the_upgrade_is_remembered_after_it(has_model):
    """The stored tank was in doubt over its disk. That register does not say which figures came from a model."""
    shutil.copy(ROOT / "tests" / "stored" / "1" / "register.db", REGISTER)
    with open_register(REGISTER) as register:
        record, its_pump = RecordHistory(register).versions("TANK")[0].records
    model = {"kind": "model", "id": "M", "relief_line": {"rupture_disk": {"burst_pressure": "120 psig"}}}
    blanked = changed(record, {BURST: None} | ({"model": "M"} if has_model else {}))
    (reason,) = gone(scanned(blanked, its_pump, model))
    assert "was 130 psig" in reason


@pytest.mark.parametrize("release", ["1", "1-decisions", "2"])
def test_the_registers_of_both_releases_are_remembered(release):
    shutil.copy(ROOT / "tests" / "stored" / release / "register.db", REGISTER)
    with open_register(REGISTER) as register:
        names = {state.name for state in register.states.current() if state.fingerprint}
        names |= {each.asset for each in register.certificates.listed(date.today()) if each.sha256}
        assert names and all(RecordHistory(register).versions(name)[0].records[0]["id"] == name for name in names)


DIVERTER, SEGMENT = "relief_line.diverter_valve", "relief_line.segments[2]"


def answered(answers, *, on_page=False, **more):
    rows = [{"field": field, "answer": answer, "source": "survey", **more} for field, answer in answers.items()]
    return {"kind": "survey", "id": tank()["id"], "answers": rows} | ({"page_form": "form 1"} if on_page else {})


@pytest.mark.parametrize(
    ("field", "failing"), [(DIVERTER, {"cv": 3}), ("relief_line.segments.1.fittings", {"elbow_90": 90})]
)
def test_saying_that_the_part_which_failed_is_not_there_is_a_doubt(field, failing):
    assert scanned(tank({field: failing})).verdict == "non_compliant"
    (reason,) = gone(scanned(tank({field: "none"})))
    assert "is now marked as not there. If that is put back, the asset fails" in reason
    accept()
    assert certified(tank({field: "none"})).outcome == "issued"


def test_answering_that_the_valve_which_failed_is_not_there_is_a_doubt():
    record = tank({DIVERTER: "unknown"})
    assert scanned(record, answered({f"{DIVERTER}.cv": "3"})).verdict == "non_compliant"
    assert gone(scanned(record, answered({f"{DIVERTER}.cv": "none"})))
    assert scanned(record, answered({f"{DIVERTER}.cv": "18.5"})).verdict == "compliant"


@pytest.mark.parametrize("before", [{}, {DIVERTER: "unknown"}, {DIVERTER: {"cv": "unknown"}}])
def test_a_part_that_was_not_the_cause_may_be_said_not_to_be_there(before):
    scanned(tank(before | TOO_HIGH))
    assert scanned(tank({DIVERTER: "none", BURST: "120 psig"})).verdict == "compliant"


@pytest.mark.parametrize("seen_by", [scanned, certified])
@pytest.mark.parametrize(
    ("recorded", "answers"),
    [
        ({DIVERTER: "none"}, {f"{DIVERTER}.cv": "3"}),
        ({}, {f"{SEGMENT}.fittings": "90 elbow 90"}),
        ({"fill_line.orifice": "0.46 in", "fill_line.valves": [{"cv": 4}]}, {"fill_line.valves[1].cv": "none"}),
        ({BURST: "120 psig", "sources": [{"field": BURST, "source": "estimate"}]}, {BURST: "40 barg"}),
    ],
    ids=["a part that the record denies", "a count", "no rows", "an estimate"],
)
def test_withdrawing_an_answer_of_any_shape_is_a_doubt(recorded, answers, seen_by):
    seen_by(tank(recorded), answered(answers))
    assert tankcert.check(FLEET)[0].verdict == "non_compliant"
    assert gone(scanned(tank(recorded)))


def permissions():
    (row,) = matrix(FLEET, register=REGISTER).rows
    return {each.partner: each.answer for each in row.pairs}


def test_a_workbooks_failing_answer_is_not_lost_behind_the_pages():
    page = answered({BURST: "120 psig"}, on_page=True)
    weak = pump(rises=(20, 19, 15))
    assert scanned(tank(), weak, page, answered({BURST: "40 barg"})).verdict == "needs_review"
    (reason,) = gone(scanned(tank(), weak, page))
    assert "was 40 barg" in reason
    assert permissions()["P1"] == "not_known"
    assert scanned(tank(), page, answered({BURST: "120 psig"})).verdict == "compliant"


def test_a_workbooks_harmless_answer_may_be_removed():
    page = answered({BURST: "120 psig"}, on_page=True)
    assert scanned(tank(), page, answered({BURST: "118 psig"})).verdict == "needs_review"
    assert scanned(tank(), page).verdict == "compliant"


def test_the_pages_answer_is_known_whatever_the_files_are_called():
    workbook = answered({BURST: "120 psig"})
    assert scanned(tank(), workbook, answered({BURST: "40 barg"}, on_page=True)).verdict == "non_compliant"
    assert gone(scanned(tank(), workbook))
    assert scanned(tank(), workbook, answered({BURST: "120 psig"}, on_page=True)).verdict == "compliant"


def test_an_older_answer_does_not_correct_a_newer_one():
    assert scanned(tank(), answered({BURST: "40 barg"}, date="2026-05-01")).verdict == "non_compliant"
    (reason,) = gone(scanned(tank(), answered({BURST: "120 psig"}, date="2026-04-30")))
    assert "is now taken from an older answer" in reason
    assert scanned(tank(), answered({BURST: "120 psig"}, date="2026-05-01")).verdict == "compliant"


def test_an_earlier_releases_doubt_shows_which_answer_differed():
    doubts = [Doubt("survey-differs", ("mawp",), "differs"), Doubt("estimate", ("height",), "is an estimate")]
    assert [each.path for each in unpack_disputed_answers(None, doubts)] == [("mawp",)]
    assert unpack_disputed_answers([], doubts) == []


def test_a_removed_figure_does_not_admit_a_pump_that_the_tank_did_not_list():
    pumps, listed = (pump("Weak", (20, 19, 15)), pump("Strong")), {"pumps": ["Weak"]}
    assert scanned(tank(listed), answered({"relief_line.rupture_disk.kr": "3.5"}), *pumps).verdict == "compliant"
    assert permissions() == {"Strong": "must_not_fill", "Weak": "may_fill"}
    assert scanned(tank(listed), *pumps).verdict == "compliant"
    assert permissions() == {"Strong": "not_known", "Weak": "may_fill"}
