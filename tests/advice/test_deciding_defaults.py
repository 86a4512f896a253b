"""The first page keeps the defaults that can change the result, each with its turning value."""

import random
import re
from pathlib import Path

import pypdf
import pytest

import tankcert
from samples import DATA, WORKED, assess, changed, evaluated, pump, ship, tank, write
from tankcert.advice import default_trials
from tankcert.advice.curing_defaults import curing_defaults
from tankcert.advice.deciding_defaults import weigh_defaults
from tankcert.documents.conditions import divide_conditions
from tankcert.methods.refill import tables

pytestmark = pytest.mark.slow

BORE_UNKNOWN = DATA / "faults" / "internal-bore-unknown.yaml"
BORE = "relief_line.internal.pipe_diameter"
STATED = {"pumps": ["P1"], "relief_line.rupture_disk.burst_pressure": "110 psig"}
WEAK = pump(rises=(7.5, 7, 5), supply_pressure="1 barg")
"""It cannot reach the sample tank's limit of 8.58 barg."""


def conditions_of(*records):
    result = evaluated(*records)
    return divide_conditions(result, weigh_defaults(result))


def with_values(records, values):
    """`values` are by the label of the record and the dotted name of the field."""
    labels = ["", *(f"pump {each['id']}" for each in records[1:])]
    return [
        changed(record, {field: value for (holder, field), value in values.items() if holder == label})
        for label, record in zip(labels, records, strict=True)
    ]


def stating(default, value):
    """Yield the place and the value with which a record states a default. Bends are stated as a whole list."""
    if default.is_count:
        row = {path[-1]: other for path, other in default.stated_with} | {"count": round(value)}
        yield (default.record, ".".join(default.path[:-2])), [row]
    else:
        yield (default.record, ".".join(default.path)), f"{value:.8g} {default.unit}" if default.unit else value


def misses(*records):
    return any(not finding.doubt for finding in assess(*records).open_findings)


def beyond(figure, share):
    """Return the turning value, moved on by a share of itself or of the default, whichever is more."""
    number, _, unit = figure.fails_beyond.partition(" ")
    step = share * max(float(number), float(figure.value.split()[0]))
    value = max(float(number) + (step if figure.direction == "above" else -step), 0)
    return f"{value:.8g} {unit}" if unit else value


def test_an_unknown_bore_is_listed_with_the_least_that_passes(run):
    stated, unknown = run("survey", BORE_UNKNOWN, "--most", "1", "--format", "json").json["assets"]
    (bore,) = (each for each in unknown["assumed"] if each["field"] == BORE)
    assert (unknown["verdict"], stated["assumed"]) == ("compliant", [])
    assert (bore["value"], bore["fails_beyond"], bore["direction"]) == ("30.1 mm", "29.3 mm", "below")
    assert bore.keys() == unknown["figures"][0].keys()


def test_the_certificate_has_the_bore_on_its_first_page_and_the_rest_in_its_annex():
    (done,) = (each for each in tankcert.certify(BORE_UNKNOWN, "out", jobs=1) if each.certificate)
    first = " ".join(pypdf.PdfReader(done.files[1]).pages[0].extract_text().split())
    assert "pipe bore inside the casing (not recorded): at least 30.1 mm. The tank fails below 29.3 mm" in first
    assert "To verify" in first
    (done,) = tankcert.certify(write(Path("a.yaml"), tank(STATED), WEAK), "out", jobs=1)
    front, annex = Path(done.files[0]).read_text(encoding="utf-8").split("Annex: inputs and calculation", 1)
    assert ["takes the liquid fill line" in text for text in (front, annex)] == [False, True]
    assert "At least 50" in annex


def test_a_pump_that_cannot_reach_the_limit_leaves_only_the_conditions_of_operation(monkeypatch):
    result, judged, outcome_of = evaluated(tank(STATED), WEAK), [], default_trials.outcome_of
    monkeypatch.setattr(default_trials, "outcome_of", lambda *given: judged.append(1) or outcome_of(*given))
    page = conditions_of(tank(STATED), WEAK)
    assert page.first_page == tuple(result.rules.conditions)
    assert page.annex == result.assessment.conditions != ()
    assert len(judged) == 2  # as recorded, and with every default at its worst


def test_what_no_margin_covers_stays_on_the_first_page():
    text = " ".join(conditions_of(tank({"pumps": ["P1"], "test_pressure": None, "height": None}), WEAK).first_page)
    assert all(words in text for words in ("bursts at or below", "test pressure is not known", "like a typical one"))
    assert "Table E-4" in " ".join(conditions_of(tank({"fill_line.orifice": "0.3 in"})).first_page)


def deciding(*records):
    return {each.figure.field: each.figure for each in weigh_defaults(evaluated(*records)).deciding}


def test_the_typical_pumps_supply_and_truck_have_turning_values():
    """They are held against a pump whose record has the curve of Table E-4."""
    narrow = ({"fill_line.orifice": f"{bore / 1000} in"} for bore in range(700, 300, -5))
    changes = next(each for each in narrow if not misses(tank(each)))
    rises = enumerate(tables.TYPICAL_PUMP_RISES[tank()["product"]])
    curve = [{"flow": f"{50 + 10 * i} gpm", "rise": f"{rise} psi"} for i, rise in rises]
    records = [tank(changes | {"pumps": ["P1"]}), pump(curves={tank()["product"]: curve})]
    figures = deciding(tank(changes))
    for figure in (figures["supply_pressure"], figures["truck_k"]):
        assert (figure.record, figure.together_with) == ("pump typical", ())
        tried = (with_values(records, {("pump P1", figure.field): beyond(figure, step)}) for step in (0, 0.004))
        assert [misses(*each) for each in tried] == [False, True]
        assert f"The tank {figure.limit_text}." in " ".join(conditions_of(tank(changes)).first_page)


def test_a_noted_figure_is_tried_with_the_defaults():
    """A disk's K_R of 0.24 is unusual. Whatever is let off must leave the tank passing with the highest K_R too."""
    only_with_it = 0
    for orifice in (0.3, 0.34, 0.38, 0.42, 0.46):
        records = [tank({"fill_line.orifice": f"{orifice} in", "relief_line.rupture_disk.kr": 0.24})]
        result = evaluated(*records)
        if result.assessment.verdict == "compliant":
            assert result.noted_figures
            weighed = weigh_defaults(result)
            let_off = (each for each in result.defaults if (each.record, each.path) in weighed.harmless)
            values = {place: v for each in let_off if not each.record for place, v in stating(each, each.worst[-1])}
            assert not misses(*with_values(records, values | {("", "relief_line.rupture_disk.kr"): 3.5}))
            only_with_it += "if the figures noted as unusual" in " ".join(divide_conditions(result, weighed).first_page)
    assert only_with_it


def test_a_condition_of_a_users_pack_stays_though_it_names_a_harmless_field():
    rule = {"id": "own.disk", "title": "Disk", "source": {"clause": "1"}, "for_each": "tank"}
    rule |= {
        "if": {"upl_barg": {"given": True}},
        "field": "relief_line.rupture_disk.kr",
        "condition": "Test it yearly.",
    }
    about = {"format": 1, "id": "own", "title": "Own", "standard": "Company standard", "edition": "2026"}
    pack = write(Path("own.yaml"), about | {"applies_to": "cryogenic-tank", "rules": [rule]})
    (done,) = tankcert.certify(write(Path("a.yaml"), tank(STATED), WEAK), "out", rules=[pack], jobs=1)
    assert "Test it yearly." in pypdf.PdfReader(done.files[1]).pages[0].extract_text()


def test_a_trial_that_cannot_be_made_takes_nothing_off_the_first_page(monkeypatch):
    moved = default_trials.with_plausible_edits
    monkeypatch.setattr(
        default_trials, "with_plausible_edits", lambda asset, moves: None if moves else moved(asset, moves)
    )
    assert conditions_of(tank(STATED), WEAK).annex == ()


def random_tanks(count):
    chance = random.Random(22)
    while count:
        changes = STATED | {"fill_line.orifice": f"{chance.uniform(0.3, 0.7):.2f} in"}
        for field, value in (("height", None), ("fill_line.roughness", "0.05 mm"), ("design_product", None)):
            changes |= {field: value} if chance.random() < 0.3 else {}
        rise = chance.uniform(4, 20)
        records = [tank(changes), pump(rises=(rise, rise * chance.uniform(0.9, 1.03), rise * 0.7))]
        if assess(*records).verdict == "compliant":
            count -= 1
            yield chance, records


def test_no_mix_of_harmless_defaults_changes_a_result_and_each_turning_value_is_right():
    """Both are held against plain assessments of records that state the figures."""
    harmless = alone = together = bends = 0
    for chance, records in random_tanks(14):
        result = evaluated(*records)
        weighed = weigh_defaults(result)
        let_off = [each for each in result.defaults if (each.record, each.path) in weighed.harmless]
        for _ in range(6):
            values = {}
            for each in let_off:
                value = chance.choice(each.worst)
                if not isinstance(value, str):
                    value += chance.choice((0, 0, chance.random())) * (each.value - value)
                values.update(stating(each, value))
            assert not misses(*with_values(records, values)), values
        figures = [each.figure for each in weighed.deciding if each.figure.field != "design_product"]
        by_label = {each.label: each for each in result.defaults}
        for figure in figures:
            group = [each for each in figures if each is figure or each.label in figure.together_with]
            for step, expected in ((0, False), (0.004, True)):
                values = {(each.record, each.field): beyond(each, step) for each in group if "bends" not in each.field}
                for each in (each for each in group if "bends" in each.field):
                    further = bool(step) * (1 if each.direction == "above" else -1)
                    values.update(stating(by_label[each.label], max(int(each.fails_beyond) + further, 0)))
                assert misses(*with_values(records, values)) == expected, figure
        harmless += len(let_off)
        alone += sum(not each.together_with for each in figures)
        bends += sum("bends" in each.field for each in figures)
        together += sum(bool(each.together_with) for each in figures)
    assert min(harmless, alone, together) > 3
    assert bends


def ship_with(kd, **changes):
    return ship({"valves.*.kw": None, "valves.*.kd": kd} | changes)


def test_a_ship_with_room_has_its_estimate_of_kw_in_the_annex():
    page = conditions_of(ship_with(0.9))
    assert ["on water" in " ".join(each) for each in (page.first_page, page.annex)] == [False, True]


def test_a_ship_without_room_gets_the_highest_kw_that_passes():
    record = ship_with(0.9, **{"valves.*.max_back_pressure": "14.5 %"})
    page = conditions_of(record)
    figure = deciding(record)["valves[*].kw"]
    assert (figure.field, figure.value) == ("valves[*].kw", "0.72")
    assert any("on water" in text and figure.limit_text in text for text in page.first_page)
    highest = float(figure.fails_beyond)
    assert [misses(changed(record, {"valves.*.kw": kw})) for kw in (highest, highest + 0.001)] == [False, True]


def test_a_default_that_only_lowers_a_loading_limit_is_a_condition(monkeypatch):
    outcome_of = default_trials.outcome_of

    def with_lower_limits(asset, *given):
        outcome = outcome_of(asset, *given)
        is_high = asset.data["valves"][0].get("kw", 0) > 0.8
        return outcome._replace(loading_limits={key: pct - is_high for key, pct in outcome.loading_limits.items()})

    monkeypatch.setattr(default_trials, "outcome_of", with_lower_limits)
    assert "gets a lower loading limit above 0.8." in " ".join(conditions_of(ship_with(0.9)).first_page)


DESCRIBED = {"surface_area": None, "shape": "sphere", "diameter": "15.4 m", "fire_factor": None}
DESCRIBED |= {"location": "hold", "insulated": True}


def described_ship(**changes):
    """The tanks of Annex 2, with a surface of 745 m2 and F = 0.2 that both come from their description."""
    return ship({f"tanks.*.{name}": value for name, value in DESCRIBED.items()} | changes)


@pytest.mark.parametrize(("name", "words"), [("surface_area", "surface area is"), ("fire_factor", "fire factor is")])
def test_a_ships_derived_figure_gets_the_highest_value_that_passes(name, words):
    record = described_ship(**{"valves.*.rated_capacity": "4.2 m3/s"})
    figure = deciding(record)[f"tanks[*].{name}"]
    tried = (changed(record, {f"tanks.*.{name}": beyond(figure, step)}) for step in (0, 0.004))
    assert [misses(each) for each in tried] == [False, True]
    assert any(words in text and figure.limit_text in text for text in conditions_of(record).first_page)


def test_a_ship_with_room_has_its_areas_in_the_annex():
    page = conditions_of(described_ship())
    for words in ("surface area is", "plain pipe"):
        assert [words in " ".join(each) for each in (page.first_page, page.annex)] == [False, True]


def test_the_heated_areas_of_all_pipes_turn_at_one_percentage():
    # In Annex 2 the flow chokes in the valves' outlets, and the heat further down then has no effect.
    outlets = (i for i, pipe in enumerate(ship()["pipes"]) if pipe["from"].startswith("PRV"))
    record = ship({f"pipes.{i}.diameter": "300 mm" for i in outlets})
    limit = assess(record).cases[0].quantities["back_pressure_pct"] * 1.05
    record = changed(record, {"valves.*.max_back_pressure": f"{limit:.4f} %"})
    (text,) = (each for each in conditions_of(record).first_page if "plain pipe" in each)
    percent = int(re.search(r"above (\d+) % of that\.$", text)[1])
    areas = [each for each in evaluated(record).defaults if each.path[-1] == "heated_area"]
    for more, expected in ((0, False), (2, True)):
        larger = {f"pipes.{a.path[1]}.heated_area": f"{a.value * (percent + more) / 100:.6g} m2" for a in areas}
        assert misses(changed(record, larger)) == expected


def test_pipes_that_turn_only_with_another_default_still_get_one_percentage():
    outlets = (i for i, pipe in enumerate(ship()["pipes"]) if pipe["from"].startswith("PRV"))
    record = ship({f"pipes.{i}.diameter": "300 mm" for i in outlets} | {"valves.*.kw": None, "valves.*.kd": 0.9})
    areas = (each for each in evaluated(record).defaults if each.path[-1] == "heated_area")
    worst = [{f"pipes.{each.path[1]}.heated_area": f"{each.worst[0]:.6g} m2" for each in areas}, {"valves.*.kw": 0.9}]
    limit = 1.01 * max(assess(changed(record, each)).cases[0].quantities["back_pressure_pct"] for each in worst)
    record = changed(record, {"valves.*.max_back_pressure": f"{limit:.4f} %"})
    text = " ".join(conditions_of(record).first_page)
    assert "% of that if other defaults are worse too." in text
    assert deciding(record)["valves[*].kw"].together_with


def test_a_survey_lists_a_ships_temperature_and_makers_limit(run):
    record = ship({"cargoes": ["isobutane", "propane"]})
    (found,) = run("survey", write(Path("a.yaml"), record), "--most", "1", "--format", "json").json["assets"]
    assumed = {each["field"]: each for each in found["assumed"]}
    assert assumed.keys() == {"highest_cargo_temperature", "valves[*].max_back_pressure"}
    assert assumed["highest_cargo_temperature"]["lowers_loading_limit"]
    assert "gets a lower loading limit with any value above 45 degC" in " ".join(conditions_of(record).first_page)


@pytest.mark.parametrize(("valve_type", "limit"), [("balanced", 30), ("pilot", 50)])
def test_the_default_limit_on_back_pressure_is_that_of_the_rules(valve_type, limit):
    result = evaluated(ship({"valves.*.type": valve_type, "valves.*.remote_sensing": None}))
    findings = (each for each in result.assessment.findings if each.rule == f"vent.back-pressure.{valve_type}")
    defaults = (each for each in result.defaults if each.path[-1] == "max_back_pressure")
    assert {each.limit for each in findings if each.limit} == {each.value for each in defaults} == {limit}


def fails(*records):
    return assess(*records).verdict == "non_compliant"


def test_a_failing_tank_lists_the_defaults_that_could_cure_it():
    wide = (STATED | {"fill_line.orifice": f"{bore / 100} in"} for bore in range(40, 100))
    records = next(each for changes in wide if fails(*(each := [tank(changes), pump()])))
    figures = {each.field: each for each in curing_defaults(evaluated(*records))}
    assert {"relief_line.rupture_disk.kr", "supply_pressure", BORE} <= figures.keys()
    for figure in (each for each in figures.values() if "bends" not in each.field):
        assert figure.limit_text.startswith("would not fail at")
        tried = (with_values(records, {(figure.record, figure.field): beyond(figure, step)}) for step in (0, 0.004))
        assert [fails(*each) for each in tried] == [False, True], figure


def test_no_default_is_worth_measuring_if_another_failure_would_remain():
    records = [tank(STATED | {"relief_line.rupture_disk.burst_pressure": "200 psig"}), pump()]
    assert fails(*records)
    assert curing_defaults(evaluated(*records)) == ()


def test_a_failing_ship_lists_the_makers_limit_that_would_cure_it(run):
    record = ship({"valves.*.type": "balanced", "valves.*.remote_sensing": None, "pipes.20.diameter": "210 mm"})
    (found,) = run("survey", write(Path("a.yaml"), record), "--most", "1", "--format", "json").json["assets"]
    (figure,) = found["assumed"]
    assert (found["verdict"], figure["field"]) == ("non_compliant", "valves[*].max_back_pressure")
    assert not fails(changed(record, {"valves.*.max_back_pressure": figure["fails_beyond"]}))


def test_a_sample_ships_conditions_and_signature_are_on_its_first_page():
    ships = WORKED.parent / "ships"
    (done,) = tankcert.certify([ships / "aurora-bay.yaml", ships / "cargoes.yaml"], "out", jobs=1)
    first = " ".join(pypdf.PdfReader(done.files[1]).pages[0].extract_text().split())
    assert all(words in first for words in ("Fire factor of all tanks", "any value above 45 °C", "To verify"))
