"""The shipped rules, their clause list, and the safeguards around the evaluators."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import tankcert
from samples import assess, need, ship, statuses, tank
from tankcert.assessment.evaluation import assess_all, evaluate, inventory_of
from tankcert.assessment.options import Options
from tankcert.common.subjects import Subject
from tankcert.methods.refill import facts as refill_facts
from tankcert.rulebase import evaluators
from tankcert.rulebase.clauses import clause_list
from tankcert.rulebase.conditions import (
    COMPARISONS,
    OPERATIONS,
    Compare,
    ConditionGroup,
    Constant,
    Equals,
    Given,
    Lookup,
    Operation,
)
from tankcert.rulebase.judging import judge
from tankcert.rulebase.rulebook import rule_book
from tankcert.rulebase.stages import Stage

RULES = {rule.id: rule for pack in rule_book().packs for rule in pack.rules}


def test_every_rule_has_its_cases_and_they_pass():
    reports = tankcert.run_rule_cases()
    assert {report.rule: report.problems for report in reports} == dict.fromkeys(RULES, ())


def test_every_requirement_has_a_clause_and_a_remedy():
    for rule in RULES.values():
        assert rule.citation.clause
        assert rule.remedy or rule.role != "requirement" or rule.concludes == "in_scope", rule.id


def test_the_clause_list_and_the_rules_cover_each_other():
    listed = {name for clause in clause_list() for name in clause.rules}
    own = {name for name, rule in RULES.items() if re.match("IMO|AIGA", rule.citation.standard)}
    own -= {name for name, rule in RULES.items() if rule.role in ("doubt", "condition")}  # no clause asks for these
    assert own <= listed <= RULES.keys()


def cites(citation, clause):
    """Return whether the citation names the clause or a part of it, as written or in the words of a gas code."""
    wordings = [pack.wording for pack in rule_book().packs if pack.wording]
    number = re.escape(clause.number.removeprefix("Annex 1, ").split(", ")[0])
    return any(
        clause.standard.startswith(each.standard)
        and ("Annex 1" in each.clause or "Annex 1" not in clause.number)
        and re.search(rf"(^|, ){number}($|[,;.])", each.clause)
        for each in (citation, *(wording.cited(citation) for wording in wordings))
    )


def test_every_clause_is_judged_or_on_the_certificate_or_marked_as_needing_neither():
    packs = {pack.id: pack for pack in rule_book().packs}
    for clause in clause_list():
        rules = [RULES[name] for name in clause.rules]
        judging = [rule for rule in rules if rule.gives_findings or rule.role == "conclusion"]
        printed = [
            rule for rule in rules if rule.role in ("condition", "not_assessed") and cites(rule.citation, clause)
        ]
        assert judging or printed or clause.conditions_of or clause.marked, clause
        assert clause.marked in ("", "computed", "no requirement"), clause
        for name in clause.conditions_of:
            assert any(cites(citation, clause) for _, citation in packs[name].conditions), clause
        assert not re.search("left to|the rest of", clause.remark, re.IGNORECASE), clause


def test_the_list_says_how_each_clause_is_treated(run):
    text = " ".join(run("rules", "list", "--only", "clauses").text.split())
    assert "Valve materials. Judged by: vent.material." in text
    assert "The owner's duties. A condition of every certificate under the pack aiga-075." in text
    assert "Converted ships. Where it applies, a condition by: vent.edition.converted." in text
    assert "Where it applies, listed as not assessed by: refill.flashing." in text
    assert "Choking. A computed step." in text
    assert "References. States no requirement." in text


def test_rules_chain_from_scope_through_requirement_to_consequence():
    order = [rule.id for stage in rule_book().rule_set("cryogenic-tank").stages for rule in stage.rules]
    assert order.index("refill.scope.capacity") < order.index("refill.orifice.needed") < order.index("refill.orifice")


FIGURES = st.one_of(st.none(), st.sampled_from([0, 3, 3.0, 1e-7, 1e16, -1e-300]), st.floats(-1e300, 1e300))
BRANCHES = [
    *((Compare("a", how, limit),) for how in COMPARISONS for limit in (Constant(3), Constant(1e-7), Lookup("b"))),
    *((test,) for test in (Given("a", True), Given("b", False), Equals("w", "x"), Equals("w", "x", wanted=False))),
    *((Compare(f"unused{i}", "below", Constant(1)), Equals("f", True)) for i in range(300)),
    (Equals("f", False), Compare("a", "above", Operation("quotient", (Constant(1), Lookup("b"))))),
]


@pytest.fixture(scope="module")
def matchers():
    need(len(evaluators.available()) == 2, "durable-rules")
    return [evaluators.matcher(name, BRANCHES) for name in evaluators.available()]


@given(FIGURES, FIGURES, st.sampled_from([None, "x", "X", 'other "text"']), st.sampled_from([None, True, False]))
@settings(max_examples=500)
def test_both_evaluators_match_the_same_branches_for_any_finite_number(matchers, a, b, w, f):
    facts = {name: value for name, value in {"a": a, "b": b, "w": w, "f": f}.items() if value is not None}
    assert sorted(matchers[0](facts)) == sorted(matchers[1](facts))


@pytest.mark.parametrize("evaluator", evaluators.available())
@pytest.mark.parametrize(("value", "status"), [(3 * (1 + 5e-10), "pass"), (3 * (1 + 2e-9), "fail"), (None, None)])
def test_only_float_noise_is_forgiven(evaluator, value, status):
    rule = replace(RULES["vent.material"], condition=Compare("a", "at_most", Constant(3)))
    (outcome,) = Stage("valve", [rule]).outcomes({} if value is None else {"a": value}, evaluator)
    assert (outcome and outcome.status) == status


def test_logic_has_three_values():
    true, false, unknown = Equals("t", True), Equals("t", False), Equals("u", True)
    truths = [
        ConditionGroup(every, (part, unknown)).truth({"t": True}) for every in (True, False) for part in (true, false)
    ]
    assert truths == [None, False, True, None]


def test_a_formula_with_a_missing_term_or_no_finite_value_has_none():
    assert Operation("least", (Constant(1), Lookup("a"))).value({}) is None
    assert Operation("quotient", (Constant(1), Lookup("a"))).value({"a": 0}) is None
    assert Lookup("a", Constant(30)).value({"a": 0}) == 0


@pytest.mark.parametrize("value", [float("nan"), float("inf"), -float("inf")])
def test_a_number_that_is_not_finite_is_unknown(monkeypatch, value):
    stated = refill_facts._pump_facts
    monkeypatch.setattr(refill_facts, "_pump_facts", lambda *given: stated(*given) | {"peak_pressure_barg": value})
    found = assess(tank())
    assert (found.verdict, statuses(found, "refill.upl")) == ("incomplete", {"unknown"})


@pytest.mark.parametrize(
    "fires", [lambda branches: [], lambda branches: list(range(len(branches)))], ids=["none", "all"]
)
@pytest.mark.parametrize("record", [tank(), ship()], ids=["tank", "ship"])
def test_an_evaluator_that_misfires_never_gives_compliant(monkeypatch, fires, record):
    monkeypatch.setattr(evaluators, "matcher", lambda _, branches: lambda facts: fires(branches))
    (result,) = assess_all(inventory_of([record]), Options(evaluator=f"broken {id(fires)}"))
    assert result.assessment.verdict == "incomplete"


def test_a_case_that_no_requirement_reaches_is_unknown():
    (result,) = assess_all(inventory_of([tank({"liquid_saturation_pressure": "1 barg"})]), Options())
    for children in ((), (Subject("pump", {"pump": "P"}, {}),)):
        rules = replace_stages(result.rules, [stage for stage in result.rules.stages if stage.scope == "tank"])
        found = judge(replace(result.computed.subject, children=children), rules, "direct", locate=None)
        assert found.verdict == "incomplete"
        assert [f.rule for f in found.findings if f.is_open] == ["rules.coverage"]


def replace_stages(rules, stages):
    copied = type(rules)(rules.kind, rules.packs)
    copied.stages = stages
    return copied


def test_a_crash_in_the_calculation_is_a_visible_verdict(monkeypatch):
    monkeypatch.setattr(refill_facts, "_pump_facts", lambda *given: 1 / 0)
    found = tankcert.check_records([tank(), ship()])
    assert [each.verdict for each in found] == ["incomplete", "compliant"]
    assert "ZeroDivisionError" in found[0].findings[0].reason


def test_a_displayed_value_never_seems_to_contradict_its_status():
    finding = assess(ship()).governing[0]
    shown = replace(finding, actual=3.00004, limit=3, comparison="at_most", unit="%").figures
    assert shown.startswith("3.00004 %, must be at most 3 %")


def test_each_operation():
    values = {name: Operation(name, (Constant(6), Constant(2))).value({}) for name in OPERATIONS}
    assert values == {"sum": 8, "difference": 4, "product": 12, "quotient": 3, "least": 2, "greatest": 6}


@pytest.mark.parametrize(("breadth", "limit"), [("15 m", 6), ("21 m", 7), ("27 m", 9)])
def test_a_finding_shows_the_limit_that_governs(breadth, limit):
    finding = next(f for f in assess(ship({"ship.breadth": breadth})).findings if f.rule == "vent.exit.deck")
    assert (finding.actual, finding.limit, finding.margin, finding.unit) == (8, limit, 8 - limit, "m")
    assert bool(finding.remedy) == (limit > 8)


def test_a_pass_by_another_way_shows_that_ways_limit():
    found = assess(ship({"valves.0.set_pressure": "11.44 barg"})).findings
    assert {(f.status, f.limit) for f in found if f.rule == "vent.set-pressure"} == {("pass", 100), ("pass", 105)}


@pytest.mark.parametrize(("limit", "adequate"), [("99 %", True), ("99.9 %", False)], ids=["review", "fail"])
def test_only_a_review_can_be_accepted_into_adequacy(limit, adequate):
    (result,) = assess_all(inventory_of([ship({"tanks.0.filling_limit": limit})]), Options())
    accepted = evaluate(result.asset, result.options, {finding.key for finding in result.assessment.open_findings})
    assert (result.judged.known["vent_system_adequate"], accepted.judged.known["vent_system_adequate"]) == (
        False,
        adequate,
    )


def test_out_of_scope_gives_just_its_reason():
    assert [f.rule for f in assess(tank({"product": "helium"})).findings] == ["refill.scope.product"]


def test_an_unknown_names_what_is_missing():
    reasons = {f.rule: f.reason for f in assess(ship({"ship.breadth": None, "valves.0.kw": None})).open_findings}
    assert reasons["vent.exit.deck"] == "The record does not give ship.breadth."
    assert reasons["vent.back-pressure.pilot"] == "The record does not give kd or kw of PRV-1A."


def test_each_evaluator_is_the_one_that_it_is_called(monkeypatch):
    need(len(evaluators.available()) == 2, "durable-rules")
    monkeypatch.setattr("durable_rules_engine.assert_fact", lambda *_: (302, 0))
    assert evaluators.matcher("direct", [(Given("a", True),)])({"a": 1}) == [0]
    with pytest.raises(RuntimeError, match="code 302"):
        evaluators.matcher("durable-rules", [(Given("a", True),)])({"a": 1})
