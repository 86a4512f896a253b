"""Layouts, copies and the table of pipes, sent as a browser without JavaScript sends them."""

import shutil
from pathlib import Path

import pytest
import yaml

from samples import ROOT, changed, tank, write
from tankcert.assessment.inventory import Inventory
from web_users import Form

pytestmark = pytest.mark.slow

GULL = yaml.safe_load((ROOT / "fleet-data/ships/gull-sound.yaml").read_text())


@pytest.fixture
def open_form(webapp):
    browser = webapp.browser("Engineer")
    write(Path("fleet/gull.yaml"), GULL)
    return lambda path: Form(browser, f"/records/{path}")


@pytest.fixture
def gull(open_form):
    return open_form("edit/GULL-SOUND")


def layout(open_form, tanks=2, valves=2, masts=1):
    return open_form(f"new?kind=vent-system&tanks={tanks}&valves={valves}&masts={masts}")


def saved(form, typed=()):
    answer = form.send("save", typed)
    assert answer.status == 302, [line for line in answer.text.splitlines() if "answer fail" in line]
    name = (form.values | {f"f.{key}": text for key, text in dict(typed).items()})["f.id"]
    return next(entry.data for entry in Inventory.read(["fleet"]).entries if entry.id == name)


def ends(pipes):
    return [f"{pipe['from']}>{pipe['to']}" for pipe in pipes]


def test_no_sample_changes_when_it_is_opened_and_saved(open_form):
    Path("fleet/gull.yaml").unlink()
    shutil.copytree(ROOT / "fleet-data", "fleet/samples")
    before = {file: file.read_bytes() for file in Path("fleet").rglob("*.yaml")}
    for entry in Inventory.read(list(before)).entries:
        assert open_form(f"edit/{entry.id}?kind={entry.kind}").send("save").status == 302
    assert {file: file.read_bytes() for file in Path("fleet").rglob("*.yaml")} == before


def test_a_layout_is_connected_has_no_figure_and_is_incomplete(open_form):
    form = layout(open_form, tanks=3, valves=1, masts=2).send("check", {"id": "NEW"})
    assert ">incomplete<" in form.text
    record = saved(form)
    assert ends(record["pipes"])[4:] == [
        *("T3>PRV-3A", "PRV-3A>J3", "J1>M1", "J2>M1", "J3>M2", "M1>atmosphere", "M2>atmosphere")
    ]
    rows = [row for key in ("tanks", "valves", "pipes") for row in record[key]]
    assert {value for row in rows for key, value in row.items() if key not in ("id", "tank", "from", "to")} == {
        "unknown"
    }


@pytest.mark.parametrize("counts", [(0, 1, 1), ("two", 1, 1), (1, 99, 1), (1, 1, 2), (1, 1, "")])
def test_an_impossible_layout_is_refused(open_form, counts):
    refused = layout(open_form, *counts)
    assert (refused.status, 'role="alert"' in refused.text) == (422, True)


def test_a_new_tank_comes_with_its_valves_and_pipes_and_joins_the_mast(gull):
    record = saved(gull.send("copy f.tanks.0 new"))
    assert record["tanks"][2] == GULL["tanks"][0] | {"id": "FT3"}
    assert record["valves"][4:] == [GULL["valves"][0] | {"id": name, "tank": "FT3"} for name in ("PRV-3A", "PRV-3B")]
    assert ends(record["pipes"][11:]) == ["FT3>PRV-3A", "PRV-3A>J3", "FT3>PRV-3B", "PRV-3B>J3", "J3>M"]
    assert record["pipes"][11]["fittings"] == GULL["pipes"][0]["fittings"]


@pytest.mark.parametrize(
    ("row", "expected"), [("valves", ["T1>PRV-1B", "PRV-1B>J1"]), ("tanks", ["T2>PRV-2A", "PRV-2A>J2", "J2>M1"])]
)
def test_a_copy_of_the_only_tank_or_valve_gets_no_mast_of_its_own(open_form, row, expected):
    record = saved(layout(open_form, 1, 1).send(f"copy f.{row}.0 new"), {"id": "NEW"})
    assert ends(record["pipes"][4:]) == expected


def test_copying_to_the_others_keeps_what_differs_and_leaves_the_headers(open_form):
    typed = {"id": "NEW", "tanks.0.marvs": "9 barg", "valves.0.kd": "0.8", "valves.1.kd": "0.8", "valves.3.kd": "0.7"}
    form = layout(open_form).send("copy f.tanks.0 others", typed | {"pipes.0.length": "1 m", "pipes.8.length": "5 m"})
    assert "because they have other figures: PRV-2B." in form.text
    record = saved(form)
    assert [valve["kd"] for valve in record["valves"]] == [0.8, 0.8, 0.8, 0.7]
    assert (record["tanks"][1]["marvs"], [record["pipes"][i]["length"] for i in (4, 9)]) == (
        "9 barg",
        ["1 m", "unknown"],
    )


def test_a_copy_never_turns_an_estimate_into_a_figure(open_form):
    write(Path("fleet/gull.yaml"), GULL | {"sources": [{"field": "valves[PRV-1A].kd", "source": "estimate"}]})
    copied = open_form("edit/GULL-SOUND").send("copy f.valves.0 new").values
    assert (copied["f.valves.0.kd"], copied["f.valves.4.kd"]) == ("0.85", "unknown")
    sister = open_form("new?kind=vent-system&like=GULL-SOUND").values
    assert (sister["f.valves.0.kd"], sister["f.valves.1.kd"]) == ("unknown", "0.85")


def test_an_estimate_of_a_models_figure_is_not_copied_either(open_form):
    own = {"kind": "cryogenic-tank", "id": "S", "model": "M", "sources": [{"field": "mawp", "source": "estimate"}]}
    write(Path("fleet/s.yaml"), tank({"kind": "model", "id": "M"}), own)
    assert open_form("new?kind=cryogenic-tank&like=S").values["f.mawp"] == "unknown"


def test_a_sister_ship_has_the_figures_and_nothing_else(open_form):
    own = {"valve_tests": [{"id": "PRV-1A", "tested_on": "2024-01-02"}], "remarks": "Seen in dock."}
    own |= {"sources": [{"field": "tanks", "source": "drawing"}], "ship": GULL["ship"] | {"imo_number": "9074729"}}
    write(Path("fleet/gull.yaml"), GULL | own)
    ship = {key: GULL["ship"][key] for key in ("flag", "owner", "breadth", "length")}
    form = open_form("new?kind=vent-system&like=GULL-SOUND")
    assert form.values["f.id"] == ""
    assert saved(form, {"id": "SISTER"}) == GULL | {"id": "SISTER", "ship": ship}


def test_a_tank_in_a_workbook_can_be_copied(open_form):
    shutil.copy(ROOT / "fleet-data/tanks/valley-foods.xlsx", "fleet")
    shutil.copy(ROOT / "fleet-data/tanks/pumps.yaml", "fleet")
    entries = Inventory.read(["fleet/valley-foods.xlsx"]).entries
    original = next(entry.data for entry in entries if entry.kind == "cryogenic-tank")
    address = open_form("new").browser.get("/records/new", query_string={"like": original["id"]}).location
    left_out = ("site", "serial_number", "national_board_number", "year_built", "sources", "remarks")
    expected = {key: value for key, value in original.items() if key not in left_out and not key.endswith("_on")}
    assert saved(open_form(address.removeprefix("/records/")), {"id": "LIKE"}) == expected | {"id": "LIKE"}
    assert open_form("new?like=NOBODY").status == 404


def test_pipes_and_valves_follow_a_new_name(gull):
    record = saved(gull, {"tanks.0.id": "FT2", "tanks.1.id": "Aft", "valves.0.id": "V"})
    assert [valve["tank"] for valve in record["valves"]] == ["FT2", "FT2", "Aft", "Aft"]
    assert ends(record["pipes"])[:5] == ["FT2>V", "V>J1", "FT2>PRV-1B", "PRV-1B>J1", "Aft>PRV-2A"]


def test_a_row_is_copied_to_a_new_node_and_moved(gull):
    form = gull.send("copy f.pipes.8", {"pipes:names": "K"})
    assert '<option value="K">' in form.text
    form = form.send("up f.pipes.1", {"pipes.8.to": "K", "pipes.9.from": "K"}).send("down f.pipes.10")
    pipes = saved(form)["pipes"]
    assert pipes[:2] == GULL["pipes"][1::-1]
    assert ends(pipes[8:]) == ["J1>K", "K>M", "M>atmosphere", "J2>M"]


def test_a_move_that_meets_someone_elses_change_is_not_lost_silently(gull, open_form):
    saved(open_form("edit/GULL-SOUND"), {"pipes.0.length": "2 m"})
    refused = gull.send("up f.pipes.1").send("save")
    assert (refused.status, refused.values["f.pipes.0.length"], "Move them again" in refused.text) == (409, "2 m", True)


def test_fittings_are_added_by_name_and_stay_cleared(gull):
    typed = {"pipes.1.fittings:add": "bend_90_long", "pipes.1.fittings:count": "2", "pipes.1.fittings.soft_tee": ""}
    form = gull.send("check", typed).send("check")
    assert saved(form, {"pipes.1.fittings:add": "hard_tee"})["pipes"][1]["fittings"] == {
        "bend_90_long": 3,
        "hard_tee": 1,
    }


def test_only_a_pipe_to_the_atmosphere_asks_about_its_exit(gull):
    assert [i for i in range(11) if f'id="f.pipes.{i}.exit.vertical:box">' in gull.text] == [10]


@pytest.mark.parametrize(("written", "has_a_date_field"), [("2020-09-14", True), ("14 September 2020", False)])
def test_a_date_that_is_written_otherwise_keeps_a_text_box(open_form, written, has_a_date_field):
    write(Path("fleet/gull.yaml"), GULL | {"ship": GULL["ship"] | {"keel_laid": written}})
    text = open_form("edit/GULL-SOUND").text
    assert (f'value="{written}"' in text, f'value="{written}" type="date"' in text) == (True, has_a_date_field)


@pytest.mark.parametrize(
    ("text", "more"),
    [
        ("T1\tPRV-1A\tDN65 Sch 10S\t1,2 m\r\n", {"fittings": "unknown"}),
        ("To\tFrom\tLength (m)\tPipe\tBend 45\nPRV-1A\tT1\t1.2\tDN65 Sch 10S\t2", {"fittings": {"bend_45": 2}}),
        ("X\tT1\tPRV-1A\tDN65 Sch 10S\t\t1.2 m\t1" + "\t" * 13, {"fittings": {"square_edged_inlet": 1}}),
    ],
    ids=["as in the form", "with headings", "as in the workbook"],
)
def test_pasted_rows_fill_in_a_layout(open_form, text, more):
    pipes = saved(layout(open_form, 1, 1).send("go f.pipes", {"pipes:paste": text}), {"id": "NEW"})["pipes"]
    assert (len(pipes), pipes[0]) == (
        4,
        {"from": "T1", "to": "PRV-1A", "pipe": "DN65 Sch 10S", "length": "1.2 m"} | more,
    )


@pytest.mark.parametrize("cell", ["long", "12", "ditto"])
def test_a_bad_pasted_cell_is_named_and_kept(gull, cell):
    form = gull.send("go f.pipes", {"pipes:paste": f"J1\tK\tDN65 Sch 10S\t{cell}"})
    assert (form.values["f.pipes.11.length"], "Error" in form.note("pipes.11.length")) == (cell, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("From\tTo\tElbows\nA\tB\t3", "Elbows"),
        ("A\tB\tDN65 Sch 10S\t1 m\t3", "which column is which"),
        ("Ship\tFrom\tTo\nX\tA\tB\nY\tA\tB", "differ in the column Ship"),
        ("From\tTo", "no rows"),
    ],
)
def test_a_paste_that_is_not_clear_is_kept_and_stops_the_save(gull, text, words):
    refused = gull.send("save", {"pipes:paste": text})
    assert (refused.status, words in refused.note("pipes")) == (422, True)
    assert refused.values["f.pipes:paste"].splitlines() == text.splitlines()


def test_a_pasted_name_in_other_capitals_fills_in_its_row(open_form):
    form = layout(open_form, 1, 1).send("go f.pipes", {"pipes:paste": "m1\tAtmosphere\tDN65 Sch 10S\t9 m"})
    assert (form.values["f.pipes.3.length"], "f.pipes.4.length" in form.values) == ("9 m", False)


def test_a_layout_of_three_tanks_is_incomplete_until_every_pipe_has_its_fittings(open_form):
    typed = {"id": "NEW", "cargoes": "methane", "rule_packs": "igf", "ship.breadth": "16 m"}
    for key in ("tanks", "valves"):
        figures = {name: value for name, value in GULL[key][0].items() if name not in ("id", "tank")}
        typed |= {f"{key}.0.{name}": "yes" if value is True else str(value) for name, value in figures.items()}
    rows = ["T1\tPRV-1A\tDN100 Sch 10S\t1 m", "PRV-1A\tJ1\tDN150 Sch 10S\t1 m"]
    rows += [
        f"{pipe}\tDN300 Sch 10S\t9 m" for pipe in ("J1\tM1", "J2\tM1", "J3\tM2", "M1\tatmosphere", "M2\tatmosphere")
    ]
    form = layout(open_form, 3, 2, 2).send("go f.pipes", typed | {"pipes:paste": "\n".join(rows)})
    form = form.send("copy f.valves.0 others", {"pipes.0.fittings:add": "square_edged_inlet"})
    form = form.send("copy f.tanks.0 others")
    assert (">incomplete<" in form.text, "Pipes, Fittings" in form.text) == (True, True)
    pipes = saved(form)["pipes"]
    assert [pipe["fittings"] for pipe in pipes] == [{"square_edged_inlet": 1}, "unknown"] * 6 + ["unknown"] * 5


def test_a_copy_neither_wipes_out_an_unknown_nor_gives_valves_to_a_tank_with_another_marvs(open_form):
    typed = {"tanks.0.marvs": "9 barg", "tanks.1.design_density": "unknown", "tanks.2.marvs": "18 barg"}
    form = layout(open_form, 3, 1).send("copy f.tanks.0 others", typed | {"valves.0.set_pressure": "9 barg"})
    assert (form.values["f.tanks.1.marvs"], form.values["f.tanks.1.design_density"]) == ("9 barg", "unknown")
    assert [form.values[f"f.valves.{i}.set_pressure"] for i in (1, 2)] == ["9 barg", ""]
    assert "other figures: T3." in form.text


def test_what_depends_on_a_parts_place_is_not_copied(open_form, gull):
    assert gull.send("copy f.tanks.0 new").values["f.pipes.15.length"] == "unknown"
    typed = {"pipes.1.to": "atmosphere", "pipes.3.to": "atmosphere", "pipes.1.length": "7 m"}
    typed |= {"valves.0.inlet.forward": "1 m", "pipes.1.exit.distance_to_air_intakes": "30 m"}
    found = layout(open_form, 1, 2).send("copy f.valves.0 others", typed).values
    names = ("pipes.3.length", "pipes.3.exit.distance_to_air_intakes", "valves.1.inlet.forward")
    assert [found[f"f.{name}"] for name in names] == ["7 m", "", ""]


def survey(name, answers, **more):
    rows = [{"field": field, "answer": answer, "source": "survey"} for field, answer in answers.items()]
    return {"kind": "survey", "id": name, "answers": rows} | more


def test_a_copy_takes_what_the_survey_found(open_form):
    answers = {"valves[PRV-1A].kd": "0.6", "pipes[FT1>PRV-1A].fittings.mitre_90": "2"}
    write(Path("fleet/survey.yaml"), survey("GULL-SOUND", answers))
    sister = open_form("new?kind=vent-system&like=GULL-SOUND").values
    assert (sister["f.valves.0.kd"], sister["f.pipes.0.fittings.mitre_90"]) == ("unknown", "2")
    copied = open_form("edit/GULL-SOUND").send("copy f.valves.0 new").values
    assert (copied["f.valves.4.kd"], copied["f.pipes.11.fittings.mitre_90"]) == ("unknown", "2")
    refused = open_form("edit/GULL-SOUND").send("copy f.valves.0 new", {"tanks.0.volume": "large"})
    assert ("Nothing was copied" in refused.text, "f.valves.4.kd" in refused.values) == (True, False)


@pytest.mark.parametrize(
    ("own", "found"),
    [
        ({"remarks": "The rupture disk is blanked off."}, None),
        ({}, survey("S", {"relief_line.rupture_disk.state": "blocked"})),
        ({}, survey("S", {"orientation": "vertical"}, remarks="The rupture disk is blanked off.")),
    ],
)
def test_a_like_tank_keeps_a_faulty_disk(open_form, own, found):
    write(Path("fleet/s.yaml"), tank({"id": "S"} | own), *filter(None, [found]))
    like = saved(open_form("new?kind=cryogenic-tank&like=S"), {"id": "LIKE"})
    assert "blanked off" in like.get("remarks", "") or like["relief_line"]["rupture_disk"]["state"] == "blocked"


def test_an_estimate_never_gives_way_to_a_default(open_form):
    own = {"highest_cargo_temperature": "-120 degC", "valves.0.kd": None, "valves.0.kw": 0.5}
    sources = [{"field": field, "source": "estimate"} for field in ("highest_cargo_temperature", "valves[PRV-1A].kw")]
    write(Path("fleet/gull.yaml"), changed(GULL, own) | {"sources": sources})
    sister = saved(open_form("new?kind=vent-system&like=GULL-SOUND"), {"id": "SISTER"})
    assert (sister["highest_cargo_temperature"], sister["sources"]) == ("-120 degC", sources)
    record = saved(open_form("edit/GULL-SOUND").send("copy f.valves.0 new"))
    assert record["sources"][-1] == {"field": "valves[PRV-1C].kw", "source": "estimate"}


def test_a_doubt_brings_neither_identity_nor_sources_into_a_sister(open_form):
    sources = [{"field": "ship.breadth", "source": "estimate"}, {"field": "tanks[FT9]", "source": "drawing"}]
    write(Path("fleet/gull.yaml"), GULL | {"sources": sources})
    sister = open_form("new?kind=vent-system&like=GULL-SOUND").values
    assert [sister[f"f.{name}"] for name in ("ship.breadth", "ship.name", "sources:rows")] == ["unknown", "", ""]


def test_a_figure_that_has_gone_is_unknown_in_a_like_tank(webapp, open_form):
    Path("fleet/gull.yaml").unlink()
    for state in ({"relief_line.rupture_disk.state": "blocked"}, {}):
        write(Path("fleet/s.yaml"), tank({"id": "S"} | state))
        webapp.scan()
    assert open_form("new?kind=cryogenic-tank&like=S").values["f.relief_line.rupture_disk.state"] == "unknown"


def test_the_page_says_why_an_asset_with_errors_is_not_copied(open_form):
    write(Path("fleet/gull.yaml"), changed(GULL, {"tanks.0.marvs": "much"}))
    refused = open_form("new?kind=vent-system&like=GULL-SOUND")
    assert (refused.status, "has errors" in refused.text, "much" in refused.text) == (422, True, True)
    assert "MARVS" in refused.text and ".marvs" not in refused.text
