"""The forms, sent as a browser sends them."""

import json
import re
import shutil
from pathlib import Path

import pytest
import yaml

import tankcert
from samples import ROOT, pump, ship, tank, write
from tankcert.assessment.evaluation import assess_all
from tankcert.assessment.inventory import Inventory
from tankcert.common.problems import Problem
from tankcert.services import file_versions
from web_users import Form

pytestmark = pytest.mark.slow

TANKS = Path("fleet/tanks.yaml")


@pytest.fixture
def edit(webapp):
    browser = webapp.browser("Engineer")
    return lambda name: Form(browser, f"/records/edit/{name}")


@pytest.fixture
def new(webapp):
    browser = webapp.browser("Engineer")
    return lambda kind: Form(browser, f"/records/new?kind={kind}")


def record(name):
    (entry,) = [entry for entry in Inventory.read(["fleet"]).entries if entry.id == name]
    return entry.data


def test_every_sample_comes_back_with_the_same_inputs(webapp, edit):
    shutil.copytree(ROOT / "fleet-data", "fleet/samples")

    def fingerprints():
        results = assess_all(webapp.settings.inventory(), webapp.settings.options)
        return {result.assessment.id: result.fingerprints["inputs"] for result in results}

    before = fingerprints()
    entries = [entry for entry in webapp.settings.inventory().entries if entry.source.endswith(".yaml")]
    assert len(entries) > 20
    for entry in entries:
        assert edit(f"{entry.id}?kind={entry.kind}").send("save", {"remarks": "Seen.\r\nTwice."}).status == 302
        assert record(entry.id) == entry.data | {"remarks": "Seen.\nTwice."}
    assert fingerprints() == before


def test_saving_unchanged_writes_nothing(edit):
    before = TANKS.read_bytes()
    assert edit("DOUBTED").send("save").status == 302
    assert TANKS.read_bytes() == before
    assert file_versions.earlier_versions_of(TANKS) == []


def test_an_edit_is_kept_logged_scanned_and_bars_its_editor(webapp):
    before, approver = TANKS.read_bytes(), webapp.browser("First approver")
    Form(approver, "/records/edit/GOOD").send("save", {"height": "20,5 ft"})
    assert record("GOOD")["height"] == "20.5 ft"
    assert file_versions.earlier_content(TANKS, 1) == before
    assert [(task.kind, task.status) for task in webapp.work()] == [("scan", "done")]
    assert "20.5 ft" in approver.get("/log").text
    with webapp.settings.open_accounts_database() as accounts_db:
        assert "First approver" in accounts_db.reviews.editors("GOOD", [("cryogenic-tank", "GOOD")])


def test_errors_and_doubts_stand_at_their_field(edit):
    assert "Doubt" in edit("DOUBTED").note("relief_line.rupture_disk.kr")
    before = TANKS.read_bytes()
    refused = edit("GOOD").send("save", {"mawp": "<b>17"})
    assert (refused.status, refused.values["f.mawp"]) == (422, "<b>17")
    assert "Error" in refused.note("mawp")
    assert "<b>" not in refused.text
    assert TANKS.read_bytes() == before
    assert refused.send("save with errors").status == 302
    assert edit("GOOD").values["f.mawp"] == "<b>17"


def test_the_form_does_not_promise_a_pass_for_deleting_the_figure_that_fails(webapp):
    burst = "relief_line.rupture_disk.burst_pressure"
    write(Path("fleet/high.yaml"), tank({"id": "HIGH", burst: "40 barg"}))
    webapp.scan()
    form = Form(webapp.browser("Engineer"), "/records/edit/HIGH").send("check", {burst: ""})
    assert (">needs review<" in form.text, "was 40 barg" in form.note(burst)) == (True, True)


def test_an_error_and_a_doubt_stay_at_their_field_in_any_words(edit, monkeypatch):
    def notes():
        error = edit("GOOD").send("check", {"mawp": "17"}).note("mawp")
        return error, edit("DOUBTED").note("relief_line.rupture_disk.kr")

    error, doubt = notes()
    assert ("Error" in error, "Doubt" in doubt, "this form" in error + doubt) == (True, True, False)
    monkeypatch.setattr(Problem, "__str__", lambda problem: f"{problem.message} (see {problem.place})")
    assert notes() == (error, doubt)


def test_an_error_finds_its_row_past_a_blank_one(new):
    form = new("vent-system").send("add f.valves").send("check", {"valves.1.id": "V", "valves.1.kd": "high"})
    assert "Error" in form.note("valves.1.kd")
    assert "Error" not in form.note("valves.0.kd")


def test_a_new_record_states_only_what_was_typed(new):
    points = {"0.flow": "100 l/min", "0.rise": "28 bar", "1.flow": "400 L/min", "1.rise": "20 bar"}
    typed = {"id": "../P 1"} | {f"curves.oxygen.{name}": text for name, text in points.items()}
    assert new("pump").send("save", typed).status == 302
    curve = [{"flow": "100 L/min", "rise": "28 bar"}, {"flow": "400 L/min", "rise": "20 bar"}]
    (file,) = Path("fleet").glob("pump-*.yaml")
    assert yaml.safe_load(file.read_text()) == {"kind": "pump", "id": "../P 1", "curves": {"oxygen": curve}}


@pytest.mark.parametrize("name", ["GOOD", ""])
def test_a_name_that_exists_or_is_missing_is_refused(new, name):
    refused = new("vent-system").send("save with errors", {"id": name})
    assert refused.status == 422
    assert "Error" in refused.note("id")
    assert list(Path("fleet").glob("*.yaml")) == [TANKS]


def test_a_part_cannot_be_none_and_have_details(edit):
    refused = edit("GOOD").send("save with errors", {"relief_line.rupture_disk": "none"})
    assert "has details" in refused.note("relief_line.rupture_disk")


def test_a_part_with_details_reads_as_fitted(edit):
    form = edit("GOOD")
    assert form.chosen("relief_line.rupture_disk") == form.chosen("relief_line.diverter_valve") == "fitted"
    assert form.send("check", {"relief_line.rupture_disk": "none"}).chosen("relief_line.rupture_disk") == "none"


def test_details_answer_a_part_that_was_unknown(edit):
    valve = "relief_line.diverter_valve"
    write(Path("fleet/u.yaml"), tank({"id": "U", valve: "unknown"}))
    typed = edit("U").send("check", {f"{valve}.cv": "18"})
    assert typed.chosen(valve) == "fitted"
    assert typed.send("check", {f"{valve}.cv": ""}).chosen(valve) == "unknown"
    assert typed.send("save").status == 302
    assert record("U")["relief_line"]["diverter_valve"] == {"cv": 18}
    assert "has details" in edit("U").send("save", {valve: "unknown"}).note(valve)


def test_what_is_missing_is_named_as_the_form_has_it(edit):
    write(Path("fleet/u.yaml"), tank({"id": "U", "relief_line.rupture_disk.diameter": "unknown"}))
    assert "Data is missing. Fill in Rupture disk diameter." in edit("U").text


def test_a_surveys_answers_stand_at_their_fields(edit):
    answers = [
        {"field": "height", "answer": "4.2", "unit": "m", "source": "survey"},
        {"field": "relief_line.segments[1].length", "answer": "20 in", "unit": "m", "source": "survey"},
    ]
    write(Path("fleet/u.yaml"), tank({"id": "U", "height": None, "relief_line.segments": None}))
    unanswered = {"kind": "survey", "id": "BARE", "answers": [{"field": "height"}]}
    surveys = [{"kind": "survey", "id": name, "answers": answers} for name in ("U", "GOOD")]
    write(Path("fleet/answers.yaml"), unanswered, *surveys)
    form = edit("U")
    assert "The survey says 4.2 m" in form.note("height")
    assert "The survey has answers" in form.note("relief_line.segments")
    assert "The survey says 20 in<" in edit("GOOD").note("relief_line.segments.0.length")
    link = re.search(r'href="([^"]+)">answers.yaml', form.text)[1]
    assert form.browser.get(link).data == Path("fleet/answers.yaml").read_bytes()
    assert "answers are used instead" not in edit("BARE").text


def test_a_workbook_is_not_rewritten(edit):
    shutil.copy(ROOT / "fleet-data/tanks/valley-foods.xlsx", "fleet")
    name = Inventory.read(["fleet/valley-foods.xlsx"]).entries[0].id
    page = edit(name)
    assert "valley-foods.xlsx" in page.text
    assert "upload the file again" in page.text
    assert page.values == {}
    link = re.search(r'href="([^"]+)">valley-foods.xlsx', page.text)[1]
    assert page.browser.get(link).data == Path("fleet/valley-foods.xlsx").read_bytes()


def test_a_pump_is_reached_from_the_choice_of_forms(new):
    write(Path("fleet/p.yaml"), pump("P"))
    assert 'href="/records/edit/P?kind=pump"' in new("").text


def flow(name):
    return json.dumps(pump(name))


@pytest.mark.parametrize(
    ("file", "before", "own", "after"),
    [
        ("p.yaml", f"# Größe €\n{flow('A')}\n---\n---\n# of B\n", yaml.dump(pump("B")), f"# end\n---\n{flow('C')}\n"),
        ("p.yaml", f"- {flow('A')} # a\n- ", yaml.dump(pump("B")).replace("\n", "\n  ")[:-2], f"# c\n- {flow('C')}\n"),
        ("p.yaml", f"[{flow('A')}, ", flow("B"), f", {flow('C')}]"),
        ("p.json", f"[\n\t{flow('A')},\n\t", flow("B"), f",{flow('C')}]\n"),
    ],
    ids=["documents", "list", "flow", "json"],
)
def test_the_other_records_keep_their_text(edit, file, before, own, after):
    Path("fleet", file).write_text(before + own + after, encoding="utf-8")
    assert edit("B?kind=pump").send("save", {"truck_k": "12"}).status == 302
    text = Path("fleet", file).read_text(encoding="utf-8")
    assert text.startswith(before)
    assert text.endswith(after)
    assert record("B") == pump("B", truck_k=12)


def test_a_record_keeps_its_own_comments_and_stray_fields(edit):
    file = Path("fleet/p.yaml")
    file.write_text(yaml.dump(pump("B")) + "Truck K: 9  # asked by phone\ncolour: 'red # dark'\n")
    assert edit("B?kind=pump").send("save with errors", {"mounting": "truck"}).status == 302
    assert "# asked by phone" in file.read_text()
    assert yaml.safe_load(file.read_text()) == pump("B", truck_k=9, colour="red # dark", mounting="truck")


def test_text_that_other_records_share_is_not_changed(edit):
    text = f"- &first {flow('A')}\n- {{<<: *first, id: B}}\n"
    Path("fleet/p.yaml").write_text(text)
    refused = edit("A?kind=pump").send("save", {"truck_k": "12"})
    assert (refused.status, refused.values["f.truck_k"]) == (422, "12")
    assert Path("fleet/p.yaml").read_text() == text


@pytest.mark.parametrize("edited", ["A", "B"])
def test_an_edit_does_not_settle_an_ambiguous_number_elsewhere(edit, edited):
    file = write(Path("fleet/p.yaml"), pump("A", supply_pressure="1,500 kPag"), pump("B"))
    before = file.read_bytes()
    refused = edit(f"{edited}?kind=pump").send("save with errors", {"curves.oxygen.0.rise": "28.5 bar"})
    assert "can be read in two ways" in refused.text
    assert file.read_bytes() == before


def sources(name):
    return {entry["field"]: entry["source"] for entry in record(name).get("sources", ())}


def test_a_changed_figure_loses_its_source_and_the_others_keep_theirs(edit):
    given = {"mawp": "data plate", "height": "drawing", "relief_line.diverter_valve": "estimate"}
    changes = {
        "id": "S",
        "height": "6 m",
        "relief_line.diverter_valve": {"size": "1 in", "cv": 18},
        "sources": [{"field": field, "source": source} for field, source in given.items()],
    }
    write(Path("fleet/s.yaml"), tank(changes))
    edit("S").send("save", {"site": "Elsewhere", "height": "600 cm"})
    assert sources("S") == given
    edit("S").send("save", {"mawp": "240 psig", "relief_line.diverter_valve.size": "1.5 in"})
    assert sources("S") == {"height": "drawing", "relief_line.diverter_valve": "estimate"}


def test_an_estimate_that_is_retyped_stays_an_estimate(edit):
    write(Path("fleet/s.yaml"), tank({"id": "S", "sources": [{"field": "fill_line.orifice", "source": "estimate"}]}))
    edit("S").send("save", {"fill_line.orifice": "0.44 in"})
    assert sources("S") == {"fill_line.orifice": "estimate"}


def test_an_estimate_follows_its_row(edit):
    estimate = {"field": "curves.oxygen[2].rise", "source": "estimate"}
    write(Path("fleet/p.yaml"), pump("P", sources=[estimate]))
    edit("P?kind=pump").send("remove f.curves.oxygen.0").send("save")
    assert sources("P") == {"curves.oxygen[1].rise": "estimate"}


def test_overriding_a_models_figure_drops_the_source(edit):
    own = {"kind": "cryogenic-tank", "id": "S", "model": "M", "sources": [{"field": "mawp", "source": "drawing"}]}
    write(Path("fleet/s.yaml"), tank({"kind": "model", "id": "M"}), own)
    assert "The model gives" in edit("S").note("mawp")
    assert edit("S").send("save", {"mawp": "240 psig"}).status == 302
    assert record("S") == {"kind": "cryogenic-tank", "id": "S", "model": "M", "mawp": "240 psig"}


def test_an_error_in_the_model_names_its_field_by_its_title(edit):
    model = tank({"kind": "model", "id": "M", "relief_line.segments.0.length": "long"})
    write(Path("fleet/s.yaml"), model, {"kind": "cryogenic-tank", "id": "S", "model": "M"})
    text = edit("S").text
    assert "Relief line, segment 1, Length" in text
    assert "segments[1].length" not in text


def test_the_overviews_causes_name_a_field_by_its_title(webapp):
    write(Path("fleet/s.yaml"), tank({"id": "S", "relief_line.segments.0.length": "long"}))
    tankcert.scan("fleet", "out", register=webapp.settings.register)
    text = webapp.browser("Engineer").get("/").text
    assert "Relief line, segment 1, Length" in text
    assert "segments[1].length" not in text


def test_two_peoples_changes_are_merged(edit):
    write(Path("fleet/p.yaml"), pump("P"))
    first, second = edit("P?kind=pump"), edit("P?kind=pump")
    first.send("remove f.curves.oxygen.0").send("save", {"mounting": "truck"})
    assert second.send("save", {"curves.oxygen.2.rise": "17 bar"}).status == 302
    assert record("P")["mounting"] == "truck"
    assert [point["rise"] for point in record("P")["curves"]["oxygen"]] == ["26 bar", "17 bar"]


def test_a_conflict_shows_both_values_and_loses_neither(edit):
    first, second = edit("GOOD"), edit("GOOD")
    first.send("save", {"site": "North", "owner": "One"})
    refused = second.send("save", {"site": "South", "serial_number": "007"})
    assert (refused.status, refused.values["f.site"], record("GOOD")["site"]) == (409, "South", "North")
    assert "North" in refused.note("site")
    assert refused.send("save").status == 302
    assert [record("GOOD")[key] for key in ("site", "owner", "serial_number")] == ["South", "One", "007"]


@pytest.mark.parametrize("remover_is_first", [True, False])
def test_a_row_that_one_removed_and_the_other_changed_is_a_conflict(edit, remover_is_first):
    write(Path("fleet/p.yaml"), pump("P"))
    remover, changer = edit("P?kind=pump").send("remove f.curves.oxygen.1"), edit("P?kind=pump")
    saves = [lambda: remover.send("save"), lambda: changer.send("save", {"curves.oxygen.1.rise": "25 bar"})]
    _, refused = (save() for save in (saves if remover_is_first else saves[::-1]))
    assert refused.status == 409
    assert "25 bar" in refused.values.values()


def line_of(name, *lengths):
    segments = [{"pipe": "1 in Sch 5S", "length": length, "fittings": "none"} for length in lengths]
    estimate = {"field": f"relief_line.segments[{len(lengths)}].length", "source": "estimate"}
    write(Path("fleet/line.yaml"), tank({"id": name, "relief_line.segments": segments, "sources": [estimate]}))


def lengths_of(name):
    return [segment["length"] for segment in record(name)["relief_line"]["segments"]]


@pytest.mark.parametrize(
    ("removed_meanwhile", "expected"),
    [(None, ["1 m", "9 m", "2 m", "3 m"]), (0, ["9 m", "2 m", "3 m"]), (1, ["1 m", "9 m", "3 m"])],
)
def test_an_inserted_row_is_saved_in_its_place(edit, removed_meanwhile, expected):
    line_of("L", "1 m", "2 m", "3 m")
    form = edit("L").send("insert f.relief_line.segments.1")
    if removed_meanwhile is not None:
        assert edit("L").send(f"remove f.relief_line.segments.{removed_meanwhile}").send("save").status == 302
    typed = {"relief_line.segments.1.pipe": "1 in Sch 5S", "relief_line.segments.1.length": "9 m"}
    assert form.send("save", typed).status == 302
    assert lengths_of("L") == expected
    assert sources("L") == {f"relief_line.segments[{len(expected)}].length": "estimate"}


def test_the_flow_sheet_is_drawn_while_the_network_is_unsound(edit):
    write(Path("fleet/s.yaml"), ship({"id": "S"}))
    form = edit("S")
    looped = form.send("check", {"pipes.0.to": form.values["f.pipes.0.from"], "pipes.1.to": "LOOSE END"})
    assert 'fill="#b3261e">LOOSE END</text>' in looped.text
    assert "#b3261e" not in form.text


def test_a_stop_valve_can_be_changed_in_the_form(edit):
    write(Path("fleet/stop.yaml"), tank({"id": "STOP", "relief_line.valves": [{"cv": 60}]}))
    assert edit("STOP").send("save", {"relief_line.valves.0.locked_open": "yes"}).status == 302
    assert record("STOP")["relief_line"]["valves"] == [{"cv": 60, "locked_open": True}]


def test_a_service_date_is_saved_and_one_that_cannot_be_read_is_refused(edit):
    refused = edit("GOOD").send("save", {"disk_fitted_on": "03/04/2024"})
    assert "cannot be read as a date" in refused.note("disk_fitted_on") and "disk_fitted_on" not in TANKS.read_text()
    edit("GOOD").send("save", {"disk_fitted_on": "3 April 2024"})
    assert record("GOOD")["disk_fitted_on"] == "2024-04-03"
    edit("GOOD").send("save", {"disk_fitted_on": ""})
    assert "disk_fitted_on" not in record("GOOD")
