"""Any message can be reworded with no change in behaviour. The forms and uploads have such tests in tests/web."""

import ast
import re
from pathlib import Path

import pytest
import yaml

import tankcert
from rewording import reword
from samples import FLEET, ROOT, assess, bare_tank, ship, tank, write
from tankcert.assessment import options
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.common import errors, results
from tankcert.documents import overview
from tankcert.methods.vent import loading_limits
from tankcert.methods.vent.levers import _Levers
from tankcert.records import schemas
from tankcert.records.reading import RecordSource, read_source
from tankcert.rulebase import rulebook

PROSE = {"title", "reason", "remedy", "detail", "doubt", "slip", "note", "warning", "assumption", "not_applicable"}


def with_other_words(node, name):
    if isinstance(node, list):
        return [with_other_words(each, name) for each in node]
    if not isinstance(node, dict):
        return node
    return {
        key: f"Reworded {key} of {name}."
        if key in PROSE and isinstance(value, str)
        else (value if key == "cases" else with_other_words(value, name))
        for key, value in node.items()
    }


def reword_the_rules(monkeypatch):
    packs = []
    for pack in rulebook._shipped_packs():
        data = yaml.safe_load(pack.text)
        if "rules" in data:
            data["rules"] = [with_other_words(rule, rule["id"]) for rule in data["rules"]]
        packs.append(pack._replace(text=yaml.safe_dump(data, sort_keys=False)))
    monkeypatch.setattr(rulebook, "_shipped_packs", lambda: packs)
    book = rulebook.RuleBook(())
    monkeypatch.setattr(options, "rule_book", lambda *_: book)


def behaviour(assessment):
    findings = [(f.key, f.status, f.actual, f.limit, f.doubt, f.missing) for f in assessment.findings]
    answers = [(answer.status, answer.rules, answer.missing) for answer in assessment.answers]
    return assessment.id, assessment.verdict.exit_status, assessment.verdict, findings, answers


def test_rules_in_other_words_give_the_same_verdicts_and_groups(monkeypatch):
    paths = [FLEET / "tanks", FLEET / "worked-examples"]
    before = tankcert.check(paths)
    reword_the_rules(monkeypatch)
    after = tankcert.check(paths)
    assert all(finding.title.startswith("Reworded") for each in after for finding in each.findings)
    assert list(map(behaviour, after)) == list(map(behaviour, before))


def test_a_remedy_that_changes_the_type_of_valve_states_the_new_back_pressure_in_any_words(monkeypatch):
    path = write(Path("a.yaml"), ship({"valves.*.type": "unbalanced", "valves.*.remote_sensing": None}))

    def figures():
        (advice,) = tankcert.advise(path)
        return [(each.changes, [effect.rpartition(": ")[2] for effect in each.effects]) for each in advice.remedies]

    before = figures()
    assert any("a balanced" in " ".join(changes) and effects for changes, effects in before)
    reword_the_rules(monkeypatch)
    assert figures() == before


def test_the_name_of_a_valve_does_not_make_its_replacement_a_small_change():
    def disturbance(finding, evaluated):
        (lever,) = _Levers(evaluated.worked).restore(evaluated.worked, finding)
        return lever.disturbance

    record = ship({"valves.0.melting_point": "600 degC"})
    renamed = yaml.safe_load(yaml.safe_dump(record).replace(record["valves"][0]["id"], "Lower"))
    found = []
    for each in (record, renamed):
        (evaluated,) = assess_all(inventory_of([each]), options.Options())
        found += [disturbance(f, evaluated) for f in evaluated.assessment.open_findings if "material" in f.rule]
    assert found == [4, 4]


def test_the_banner_and_the_marks_of_a_loading_list_stay(run, monkeypatch):
    path = write(Path("a.yaml"), ship({"valves.*.set_pressure": "1.1 barg"}))

    def marks():
        run("limits", path, "--temperatures", "0,60", "--out", "list.html")
        page = Path("list.html").read_text(encoding="utf-8")
        return page.count("NOT FOR USE"), page.count(">×<")

    before = marks()
    assert all(before)
    monkeypatch.setattr(loading_limits, "_IN_DOUBT", "Settle the doubt first.")
    reword(monkeypatch, loading_limits._with_limit)
    assert marks() == before


def test_missing_columns_are_joined_in_any_words(monkeypatch):
    def groups():
        records = [tank({"id": name, "relief_line.segments": None, "fill_line.segments": None}) for name in "AB"]
        return [(entry.assets, len(entry.missing)) for entry in overview.shared_causes(map(assess, records))]

    assert groups() == [(["A", "B"], 2)]
    reword(monkeypatch, results.fill_in, results.ColumnName.__str__)
    assert groups() == [(["A", "B"], 2)]


def test_an_asset_is_named_even_if_its_answer_begins_with_its_name():
    name = assess(bare_tank()).answers[0].text[:3]
    (entry,) = overview.shared_causes([assess(bare_tank({"id": name}))])
    assert f"{name}: {name}" in overview.cause_line(entry)


def test_a_warning_stays_a_warning_and_a_stored_one_is_still_known(monkeypatch):
    path = Path("a.yaml")
    path.write_bytes(yaml.safe_dump(tank({"site": "Zürich"}), allow_unicode=True).encode("cp1252"))
    (released,) = tankcert.check(path)
    reword(monkeypatch, results.as_warning)
    (reworded,) = tankcert.check(path)
    assert len(reworded.warnings) == len(released.warnings) == 1
    assert reworded.warnings != released.warnings
    assert tankcert.Assessment.from_dict(released.to_dict()).warnings == released.warnings


@pytest.mark.parametrize(
    "changes", [{"pipes.0.diameter": None}, {"pipes.0.diameter": "wide"}, {"pipes.0.pipe": "DN100 Sch 40"}]
)
def test_the_same_errors_and_values_are_kept(monkeypatch, changes):
    source = RecordSource((str(write(Path("a.yaml"), ship(changes))),))
    (before,) = read_source(source)
    reword(monkeypatch, schemas._explain)
    (after,) = read_source(source)
    assert len(before.problems) == 1
    assert (after.data, after.damaged) == (before.data, before.damaged)


def test_a_stray_row_finds_its_record_whatever_the_hint_says(monkeypatch):
    Path("Tanks.csv").write_text("Tank,Product\nNORTH-1,oxygen\nSOUTH-2,oxygen\n")
    Path("Relief segments.csv").write_text("Tank,Length\nNORHT-1,3 m\n")
    monkeypatch.setattr(errors.did_you_mean, "__code__", (lambda choice: " (a slip?)").__code__)
    entries = read_source(RecordSource(("Tanks.csv", "Relief segments.csv")))
    assert [entry.id for entry in entries if any("may belong" in error for error in entry.errors)] == ["NORTH-1"]


MESSAGES = {"text", "message", "reason", "remedy", "remark", "title", "label", "heading", "note", "error", "warning"}
MESSAGES |= {"cause", "hint", "wrong", "numbers"}
SEARCHES = {"startswith", "endswith", "removeprefix", "removesuffix", "partition", "rpartition", "split", "find"}
READERS_OF_USERS_TEXT = ("records/importing/", "records/pipe_spelling.py", "assessment/survey_values.py")


def is_message(node):
    if isinstance(node, ast.Call) and getattr(node.func, "id", "") == "str":
        node = node.args[0]
    return getattr(node, "attr", getattr(node, "id", "")) in MESSAGES


def is_english(node):
    """A word with a capital, or beside a space. Keys, ids and file endings have neither."""
    texts = (each.value for each in ast.walk(node) if isinstance(each, ast.Constant) and isinstance(each.value, str))
    return any(re.search(r"[A-Z][a-z]{2}|[a-z]{2} | [a-z]{2}", text) for text in texts)


def readings_of_english(source):
    for node in ast.walk(ast.parse(source)):
        sides = []
        if isinstance(node, ast.Compare):
            sides = [node.left, *node.comparators]
        elif isinstance(node, ast.Call) and getattr(node.func, "attr", "") in SEARCHES:
            sides = [node.func.value, *node.args]
        if any(map(is_message, sides)) and any(map(is_english, sides)):
            yield ast.unparse(node)


@pytest.mark.parametrize(
    "line", ['note.text.startswith("Not for use")', '"Set" in step.text', 'str(error) == "holds no records"']
)
def test_the_search_for_readings_of_english_finds_them(line):
    assert list(readings_of_english(line))


def test_the_engine_tests_no_message_against_english_words():
    engine = ROOT / "engine" / "tankcert"
    files = [path for path in engine.rglob("*.py") if not any(x in path.as_posix() for x in READERS_OF_USERS_TEXT)]
    assert [(p.name, each) for p in files for each in readings_of_english(p.read_text(encoding="utf-8"))] == []
