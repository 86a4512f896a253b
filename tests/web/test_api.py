"""Programs get what the pages give, with a token."""

import json
import re
from pathlib import Path

import jsonschema
import pytest

from samples import ship, tank, write
from tankcert.services import people

pytestmark = pytest.mark.slow

RULE = "refill.slip.disk.kr"


class Program:
    def __init__(self, webapp, name):
        self.client = webapp.app.test_client()
        token = people.new_token(webapp.settings.register, name, "test")
        self.client.environ_base["HTTP_AUTHORIZATION"] = f"Bearer {token}"
        self.description = self.client.get("/api/v1/openapi.json").json

    def get(self, path):
        return self._as_described(self.client.get(f"/api/v1{path}"))

    def post(self, path, **body):
        return self._as_described(self.client.post(f"/api/v1{path}", json=body))

    def _as_described(self, answer):
        asked = answer.request
        paths = {path: each for path, each in self.description["paths"].items() if asked.method.lower() in each}
        path = max((each for each in paths if re.fullmatch(re.sub(r"\{\w+\}", ".+", each), asked.path)), key=len)
        responses = paths[path][asked.method.lower()]["responses"]
        described = responses["default" if answer.status_code >= 400 else str(answer.status_code)]
        if answer.is_json and answer.data:
            schema = described["content"]["application/json"]["schema"]
            jsonschema.validate(answer.json, schema | {"components": self.description["components"]})
        return answer


@pytest.fixture
def approver(webapp):
    webapp.scan()
    return Program(webapp, "First approver")


def test_without_a_good_token_there_is_a_401(webapp):
    for headers in ({}, {"Authorization": "Bearer wrong"}, {"Authorization": "Basic eDp5"}):
        answer = webapp.browser().get("/api/v1/assets", headers=headers)
        assert (answer.status_code, list(answer.json)) == (401, ["message"])
    assert Program(webapp, "Viewer").post("/scan").status_code == 403
    assert Program(webapp, "Viewer").get("/assets").json["run"] is None


def test_the_assets_are_those_of_the_json_results_in_pages(approver):
    first = approver.get("/assets?per_page=2").json
    last = approver.client.get(first["next"]).json
    assert (first["total"], len(first["assets"]), last["next"]) == (3, 2, None)
    results = json.loads(Path("out/results.json").read_text())["assets"]
    assert sorted(first["assets"] + last["assets"], key=lambda each: each["id"]) == results
    assert [each["id"] for each in approver.get("/assets?verdict=compliant").json["assets"]] == ["GOOD"]
    assert approver.get("/assets?page=9").json["assets"] == []


@pytest.mark.parametrize("query", ["verdict=good", "page=0", "per_page=9999", "page=x"])
def test_a_bad_query_is_named(approver, query):
    answer = approver.get(f"/assets?{query}")
    assert (answer.status_code, query.partition("=")[0] in answer.json["message"]) == (422, True)


def test_a_bad_body_is_refused_in_json(approver):
    assert "reason: Missing" in approver.post("/revoke", number="1").json["message"]
    assert "reviewed.GOOD" in approver.post("/issue", reviewed={"GOOD": 1}).json["message"]
    for body in ("{", "[]", "null", '{"number": "\\ud800", "reason": "x"}'):
        answer = approver.client.post("/api/v1/revoke", data=body, content_type="application/json")
        assert (answer.status_code in (400, 422), "message" in answer.json) == (True, True), body
    assert approver.get("/assets/NONE").status_code == 404


def test_from_a_doubt_to_a_certificate_and_its_revocation(webapp, approver):
    (waiting,) = approver.get("/queue").json["waiting"]
    asset = approver.get("/assets/DOUBTED").json
    assert (waiting["inputs"], [each["rule"] for each in asset["reviews"]]) == (asset["inputs"], [RULE])
    about = {"asset": "DOUBTED", "rule": RULE, "reviewed": asset["inputs"], "reason": "Seen on the maker's sheet"}
    assert approver.post("/reject", **about).status_code == 204
    assert approver.get("/queue?part=rejected").json["total"] == 1
    assert approver.get("/assets/DOUBTED").json["reviews"][0]["rejection"]["account"] == "First approver"
    assert approver.post("/accept", **about | {"reviewed": "other"}, until="2099-01-01").status_code == 409
    assert approver.post("/accept", **about, until="2099-01-01").json["decisions"][0]["approver"] == "First approver"
    started = approver.post("/issue", reviewed={"DOUBTED": asset["inputs"]})
    webapp.work()
    number = approver.get(started.location.removeprefix("/api/v1")).json["result"]["issued"]["DOUBTED"]
    assert approver.get(f"/certificates/{number}.pdf").data.startswith(b"%PDF")
    assert [(c["number"], c["stale"]) for c in approver.get("/certificates").json["certificates"]] == [(number, False)]
    assert approver.post("/revoke", number=number, reason="Orifice missing").json["status"] == "revoked"
    assert approver.get(f"/verify/{number}").json["status"] == "revoked"
    assert approver.get("/log").json["entries"][0]["action"] == "revoked"


def test_a_scan_its_changes_and_triage(webapp, approver):
    assert [each["id"] for each in approver.get("/triage").json["tanks"]][:1] == ["BARE"]
    write(Path("fleet/new.yaml"), tank({"id": "NEW/1"}))
    assert approver.post("/scan").json["status"] == "waiting"
    webapp.work()
    assert approver.get("/tasks").json["tasks"][0]["status"] == "done"
    assert [each["asset"] for each in approver.get("/changes").json["changes"]] == ["NEW/1"]
    assert approver.get("/assets/NEW/1").json["asset"]["verdict"] == "compliant"


def test_a_viewer_tries_a_change_and_nothing_is_stored(webapp, approver):
    viewer = Program(webapp, "Viewer")
    recorded = {each["key"]: each["recorded"] for each in viewer.get("/try/GOOD").json["fields"]}
    assert recorded["fill_line.orifice"] == "0.45 in"
    tried = viewer.post("/try/GOOD", changes={"fill_line.orifice": "0.6 in"}).json
    assert (tried["before"]["verdict"], tried["after"]["verdict"]) == ("compliant", "non_compliant")
    assert viewer.get("/assets/GOOD").json["asset"]["verdict"] == "compliant"
    assert "fill_line.orifice" in viewer.post("/try/GOOD", changes={"fill_line.orifce": "1 in"}).json["message"]


def uploaded(webapp, program, name, content):
    started = program.client.post("/api/v1/uploads", query_string={"name": name}, data=content)
    path = started.location.removeprefix("/api/v1")
    assert program.get(path).json["status"] == "checking"
    webapp.work()
    return path, program.get(path).json


def test_an_upload_is_checked_and_then_confirmed_by_whoever_sent_it(webapp, approver):
    path, preview = uploaded(webapp, approver, "../new.yaml", write(Path("n.yaml"), tank({"id": "NEW"})).read_bytes())
    assert (preview["status"], preview["added"]) == ("ready", [["cryogenic-tank", "NEW"]])
    assert Program(webapp, "Engineer").post(f"{path}/confirm", check=preview["check"]).status_code == 404
    assert approver.post(f"{path}/confirm", check=preview["check"] + 1).status_code == 409
    assert approver.post(f"{path}/confirm", check=preview["check"]).status_code == 202
    webapp.work()
    asset = approver.get("/assets/NEW").json
    assert Path(asset["asset"]["source"]) == Path("fleet/new.yaml")
    assert approver.post("/issue", reviewed={"NEW": asset["inputs"]}).status_code == 403


def test_an_own_register_waits_for_its_columns(webapp, approver):
    table = "Tank no,Product,MAWP (psig),Volume (L)\nT-1,oxygen,250,11000\n"
    path, preview = uploaded(webapp, approver, "own.csv", table)
    assert preview["status"] == "columns"
    assert approver.post(f"{path}/confirm", check=preview["check"]).status_code == 400
    assert approver.post(f"{path}/columns", columns={"Other": {"field": "id"}}).status_code == 400
    approver.post(f"{path}/columns", columns={"Tank no": {"field": "id"}})
    webapp.work()
    assert approver.get(path).json["added"] == [["cryogenic-tank", "T-1"]]
    assert (approver.post(f"{path}/discard").status_code, approver.get(path).status_code) == (204, 404)


def test_a_lone_table_of_tanks_is_records_for_a_program(webapp, approver):
    _, preview = uploaded(webapp, approver, "north.csv", "Tank,Product,Capacity (L),MAWP (bar)\nA,argon,6000,6\n")
    assert (preview["status"], preview["added"]) == ("ready", [["cryogenic-tank", "A"]])
    assert "may_be_records" not in preview


def test_a_program_gives_values_for_all_tanks_words_and_the_columns_of_names(webapp, approver):
    table = "Town,Yard,Product,MAWP (psig),Foo (L)\nNorth,A,Blue,250,11000\nNorth,B,,250,11000\n"
    path, _ = uploaded(webapp, approver, "own.csv", table)
    assert approver.post(f"{path}/columns", id_from=["Other"]).status_code == 400
    assert approver.post(f"{path}/columns", all_tanks={"owner": {"a": 1}}).status_code in (400, 422)
    columns = {"Product": {"field": "product", "values": {"Blue": "argon"}}, "Foo (L)": {"field": "capacity"}}
    values = {"product": "oxygen", "pumps": ["typical"], "owner": None}
    approver.post(f"{path}/columns", columns=columns, all_tanks=values, id_from=["Town", "Yard"])
    webapp.work()
    approver.post(f"{path}/confirm", check=approver.get(path).json["check"])
    found = {entry.id: entry.data for entry in webapp.settings.inventory().entries}
    tanks = [found["North - A"], found["North - B"]]
    assert [each["product"] for each in tanks] == ["argon", "oxygen"]
    assert all((each["capacity"], each["pumps"]) == ("11000 L", ["typical"]) for each in tanks)


def test_every_route_is_described_with_who_may_use_it(webapp):
    described = webapp.browser().get("/api/v1/openapi.json").json
    for rule in webapp.app.url_map.iter_rules():
        if rule.endpoint != "static":
            for method in rule.methods - {"HEAD", "OPTIONS"}:
                operation = described["paths"][re.sub(r"<(?:[^<>]*:)?(\w+)>", r"{\1}", rule.rule)][method.lower()]
                assert bool(operation["security"]) == (operation["x-least-role"] != "public"), rule
    assert described["paths"]["/api/v1/assets"]["get"]["security"] == [{"token": []}]
    assert described["components"]["securitySchemes"]["token"]["scheme"] == "bearer"


def test_history_remedies_deciding_figures_and_loading_limits(webapp):
    write(Path("fleet/ship.yaml"), ship({"id": "S"}))
    webapp.scan()
    viewer = Program(webapp, "Viewer")

    def when_ready(path):
        while (answer := viewer.get(path)).status_code == 202:
            pass  # each request waits for the study, which ends at the time limit
        return answer.json

    assert [each["verdict"] for each in viewer.get("/history/BARE").json["history"]] == ["non_compliant"]
    assert when_ready("/remedies/BARE")["remedies"][0]["changes"][0].startswith("Fit a size L orifice")
    assert when_ready("/deciding-figures/GOOD")["figures"][0]["field"] == "fill_line.orifice"
    assert {row["asset"] for row in when_ready("/loading-limits/S")["rows"]} == {"S"}


def about_the_doubt(program):
    asset = program.get("/assets/DOUBTED").json
    return {"asset": "DOUBTED", "rule": RULE, "reviewed": asset["inputs"], "reason": "Seen"}, asset.get("state")


def kinds(ended):
    return [(each["kind"], each["number"]) for each in ended]


def test_without_a_state_acts_go_ahead_and_say_what_they_ended(webapp, approver):
    about, _ = about_the_doubt(approver)
    assert "Tankcert-Ended" not in approver.post("/reject", **about).headers
    assert kinds(approver.post("/accept", **about, until="2099-01-01").json["ended"]) == [("rejection", "")]
    numbers = []
    for renew in (False, True):
        started = approver.post("/issue", reviewed={"DOUBTED": about["reviewed"]}, renew=renew)
        webapp.work()
        result = approver.client.get(started.location).json["result"]
        assert kinds(result["ended"]) == [("certificate", number) for number in numbers]
        numbers.append(result["issued"]["DOUBTED"])
    answer = approver.post("/reject", **about)
    assert (answer.status_code, answer.headers["Tankcert-Ended"]) == (204, f"certificate {numbers[1]}, acceptance 1")


def test_with_a_state_an_act_is_refused_if_it_is_old_and_can_ask_first(webapp, approver):
    about, old = about_the_doubt(approver)
    assert approver.get("/queue").json["waiting"][0]["state"] == old
    Program(webapp, "Second approver").post("/accept", **about, until="2099-01-01", state=old)
    to_issue = {"reviewed": {"DOUBTED": about["reviewed"]}}
    for refused in (
        approver.post("/reject", **about, state=old),
        approver.post("/accept", **about, until="2099-01-01", state=old),
        approver.post("/issue", **to_issue, state={"DOUBTED": old}),
    ):
        assert (refused.status_code, "by Second approver" in refused.json["changes"]["DOUBTED"][0]) == (409, True)

    _, accepted = about_the_doubt(approver)
    task = approver.post("/issue", **to_issue, renew=True, state={"DOUBTED": accepted}).json["id"]
    webapp.work()
    assert approver.post("/issue", **to_issue, renew=True, state={"DOUBTED": accepted}).json["id"] == task
    (held,) = approver.get("/certificates").json["certificates"]
    to_revoke = {"number": held["number"], "reason": "Moved"}
    assert approver.post("/revoke", **to_revoke, state=accepted).status_code == 409
    question = approver.post("/revoke", **to_revoke, state=held["state"], ask_first=True)
    assert (question.status_code, kinds(question.json["would_end"])) == (409, [("certificate", held["number"])])
    would_end = approver.post("/reject", **about, state=held["state"], ask_first=True).json["would_end"]
    assert kinds(would_end) == [("certificate", held["number"]), ("acceptance", "1")]
    assert approver.post("/reject", **about, state=held["state"]).json == {"ended": would_end}


def test_a_state_that_is_empty_or_partial_is_no_way_round_the_check(approver):
    about, _ = about_the_doubt(approver)
    assert [approver.post("/reject", **about, state=bad).status_code for bad in ("", "x", "--", None)] == [
        400,
        400,
        409,
        422,
    ]
    assert approver.post("/issue", reviewed={"DOUBTED": about["reviewed"]}, state={}).status_code == 400
