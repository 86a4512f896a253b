"""An outside program for release d07b453, which uses the functions, commands and HTTP routes that it added.

Run it in a copy of this folder. It writes to seen.json the fields and columns that it met, and the results.
"""

import csv
import dataclasses
import enum
import json
import os
import re
import signal
import subprocess
import sys
import time
from collections.abc import Mapping
from contextlib import contextmanager
from datetime import date, timedelta
from pathlib import Path
from urllib.error import HTTPError
from urllib.parse import urlencode
from urllib.request import HTTPCookieProcessor, ProxyHandler, Request, build_opener

from python_calamine import CalamineWorkbook

import tankcert

TANKS, SHIP, SHIP_ID = "fleet/tanks.yaml", "fleet/a829-annex-2.yaml", "A829-ANNEX-2"
JUDGING = {"refill_basis": "clauses", "vent_method": "simplified", "packs": (), "rules": ()}
COMMAND, AS_JSON = [sys.executable, "-m", "tankcert"], ("--format", "json")
PASSWORD = "an invented password"
KEYED_BY_DATA = ("node_pressures_bara", "first_seen", "decisions", "left_out", "governing", "properties")
fields, results = set(), {}


def note(name, value):
    """Keep the name and type of every field in a result, and return the result."""
    if dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
        kind = type(value).__name__
        # A class may have several names. A program can rely only on the one that it imports.
        kind = "Survey" if isinstance(value, tankcert.Survey) else kind if kind in tankcert.__all__ else name
        fields.add(f"{name}: {kind}")
        members = {*vars(type(value)), *getattr(value, "__dict__", ())}
        for member in members:
            if not member.startswith("_") and not callable(getattr(value, member)):
                note(f"{kind}.{member}", getattr(value, member))
        if hasattr(value, "to_dict"):
            note(f"{kind}.to_dict()", value.to_dict())
    elif isinstance(value, Mapping):
        for key, child in value.items():
            note(f"{name}.{'*' if name.endswith(KEYED_BY_DATA) else getattr(key, 'value', key)}", child)
    elif isinstance(value, list | tuple):
        fields.add(f"{name}: {type(value).__name__}")
        for child in value:
            note(f"{name}[]", child)
    elif value is not None:
        is_number = type(value) in (int, float)
        kind = "number" if is_number else "path" if isinstance(value, Path) else type(value).__name__
        fields.add(f"{name}: {'str' if isinstance(value, enum.Enum) and isinstance(value, str) else kind}")
    return value


def note_columns(file):
    header = next(csv.reader(Path(file).read_text(encoding="utf-8-sig").splitlines()))
    fields.update(f"{file}, column {number}: {title}" for number, title in enumerate(header, 1))


def note_sheets(file):
    """Keep the titles of a workbook's columns. Programs find them by title, so their places are not kept."""
    book = CalamineWorkbook.from_path(file)
    for name in set(book.sheet_names) - {"Help"}:
        fields.update(f"{file}, sheet {name}: {title}" for title in book.get_sheet_by_name(name).to_python()[0])


def command(name, *arguments, typed=""):
    done = subprocess.run([*COMMAND, *arguments], input=typed, capture_output=True, encoding="utf-8", check=False)
    assert "Traceback" not in done.stderr, done.stderr
    results[f"exit status of {name}"] = done.returncode
    return note(f"{name} JSON", json.loads(done.stdout)) if "json" in arguments else done.stdout


def assess():
    for asset in note("check()", tankcert.check("fleet", **JUDGING)):
        results[f"verdict of {asset.id}"] = asset.verdict.value
        results[f"answers of {asset.id}"] = [[each.label, *sorted(each.rules)] for each in asset.answers]
    [ship] = tankcert.check(SHIP, vent_method="integrated")
    results["verdict by both procedures"] = ship.verdict.value
    listed = note("limits()", tankcert.limits(SHIP, temperatures=[15], out="limits.csv", **JUDGING))
    results["limits"] = [[row.tank, row.basis, row.loading_limit_pct] for row in listed.rows]
    note("words_for()", listed.words_for(SHIP_ID))
    note_columns("limits.csv")
    note("advise()", tankcert.advise(TANKS, **JUDGING))


def prepare_a_survey():
    imported = note("import_register()", tankcert.import_register("own.csv", "own.yaml", mapping=None, edited=None))
    results["imported"] = [imported.tanks, imported.added, imported.left_out, str(imported.mapping_file)]
    Path("own.csv").write_text(Path("own.csv").read_text().replace("11000", "12000"))
    again = note("import_register()", tankcert.import_register("own.csv", "own.yaml"))
    results["updates"] = [[each["tank"], each["recorded"], each["registered"]] for each in again.updates]
    ranked = note("triage()", tankcert.triage([TANKS, "own.yaml"], out="triage.csv", ranges=None, **JUDGING))
    results["outlooks"] = {row.id: row.estimate.outlook.value for row in ranked.tanks}
    assert all(tankcert.TriageRow.from_dict(row.to_dict()).id == row.id for row in ranked.tanks)
    note_columns("triage.csv")
    surveys = note("survey()", tankcert.survey(TANKS, most=3, progress=None, **JUDGING))
    results["deciding figures"] = {each.id: [one["field"] for one in each.to_dict()["figures"]] for each in surveys}
    written = note("write_survey()", tankcert.write_survey(TANKS, "survey", surveys=surveys, **JUDGING))
    results["survey files"] = sorted(file.name for file in (*written.forms, written.workbook))
    note_sheets("survey/answers.xlsx")
    for only in ("tanks", "ships"):
        tankcert.template(f"{only}.xlsx", only=only)
        note_sheets(f"{only}.xlsx")


def look_after_the_register():
    register = {"register": "api.sqlite"}
    [first, *_] = [
        each.certificate
        for each in tankcert.certify(TANKS, "signed", change_issuer=False, trust_clock=False, jobs=1, **register)
        if each.certificate
    ]
    results["postdated"] = first.is_postdated(date.today())
    for name, fingerprint in (("reviewed", first.inputs_fingerprint), ("other", "0" * 64)):
        [done] = tankcert.certify(TANKS, "signed", only={"GOOD": fingerprint}, jobs=1, **register)
        results[f"certified with the {name} inputs"] = done.outcome
    note("scan()", tankcert.scan(TANKS, "report", trust_clock=False, jobs=1, **register))
    for file in sorted(Path("report").glob("*.csv")):
        note_columns(file.as_posix())
    tankcert.get_certificate(first.number, out="copy.pdf", **register)
    verified = note("verify()", tankcert.verify("copy.pdf", fleet=TANKS, **register))
    results["verified"] = [verified.genuine, verified.current, verified.stale, verified.earlier_rules]
    results["backup"] = [each.name for each in tankcert.back_up_register("backup.sqlite", **register)]
    tankcert.revoke(first.number, "The orifice is missing", **register)
    note("restore_register()", tankcert.restore_register("backup.sqlite", certificates="signed", **register))
    results["status after the restore"] = tankcert.get_certificate(first.number, **register).status
    results["faults of the register"] = tankcert.check_register(repair_from="signed", **register)
    note("confirm_date()", tankcert.confirm_date(**register))


def run_commands():
    register = ("--register", "api.sqlite")
    command("import", "import", "own.csv", "--out", "cli.xlsx", "--mapping", "cli.mapping.yaml", *AS_JSON)
    command("triage", "triage", TANKS, "--all", "--out", "triage.xlsx", "--vent-method", "simplified", *AS_JSON)
    note_sheets("triage.xlsx")
    command("survey", "survey", TANKS, "--most", "2", *AS_JSON)
    scanning = ("--out", "nightly", "--register", "list.sqlite", "--trust-clock", "--jobs", "1")
    command("scan --mapping", "scan", "own.csv", "--mapping", "cli.mapping.yaml", *scanning, *AS_JSON)
    command("verify", "verify", "copy.pdf", *register, *AS_JSON)
    command("register backup", "register", "backup", "second.sqlite", *register)
    command("register restore", "register", "restore", "second.sqlite", "--certificates", "signed", *register)


class Client:
    """A program with the token of an account."""

    def __init__(self, origin, name):
        self.origin, self.opener = origin, build_opener(ProxyHandler({}))
        browser = build_opener(ProxyHandler({}), HTTPCookieProcessor())

        def send_form(page, path, **typed):
            secret = re.search(r'name="csrf_token" value="([^"]+)"', browser.open(origin + page).read().decode())[1]
            return browser.open(origin + path, urlencode(typed | {"csrf_token": secret}).encode()).read().decode()

        send_form("/sign-in", "/sign-in", name=name, password=PASSWORD)
        self.token = re.search(r"tankcert_[\w-]{40,}", send_form("/account", "/account/tokens", label="Program"))[0]

    def send(self, path, body=None):
        headers = {"Authorization": f"Bearer {self.token}", "Content-Type": "application/octet-stream"}
        if isinstance(body, dict):
            body, headers["Content-Type"] = json.dumps(body).encode(), "application/json"
        try:
            return self.opener.open(Request(f"{self.origin}/api/v1{path}", body, headers))
        except HTTPError as error:
            return error

    def ask(self, name, path, body=None):
        """Send a request, and keep its status and fields. A result that is not ready is asked for again."""
        while (answer := self.send(path, body)).status == 202 and body is None:
            time.sleep(0.3)
        results[f"status of {name}"], content = answer.status, answer.read()
        return note(f"HTTP {name}", json.loads(content)) if content.startswith(b"{") else content

    def wait_for(self, task):
        while (found := json.load(self.send(f"/tasks/{task}")))["status"] in ("waiting", "running"):
            time.sleep(0.3)
        assert found["status"] == "done", found
        return found


@contextmanager
def serving():
    options = ["--register", "web.sqlite", "--out", "web", "--host", "127.0.0.1", "--port", "0", "--no-browser"]
    serve = [*COMMAND, "serve", "fleet", *options, "--public-rate", "6000"]
    with subprocess.Popen(serve, stdout=subprocess.PIPE, text=True, start_new_session=True) as server:
        try:
            yield re.search(r"http://[\d.]+:\d+", server.stdout.readline())[0]
        finally:
            os.killpg(server.pid, signal.SIGKILL)


def read_results(client):
    client.wait_for(client.ask("scan", "/scan", {})["id"])
    first = client.ask("assets", "/assets?per_page=2&page=1")
    results["assets"] = [first["total"], len(first["assets"]), bool(first["next"])]
    for query in ("verdict=non_compliant", "kind=vent-system", "words=doubted", "owner=Aspen+Gases+(invented)"):
        results[f"assets with {query}"] = [each["id"] for each in client.ask("assets", f"/assets?{query}")["assets"]]
    for path in ("changes?kind=added", "triage", "queue", "queue?part=to_issue", "tasks", "history/BARE", "try/BARE"):
        client.ask(path, f"/{path}")
    for path in ("remedies/BARE", "deciding-figures/GOOD", f"loading-limits/{SHIP_ID}", "assets/NONE"):
        client.ask(path, f"/{path}")
    keys = [each["key"] for each in client.ask("try/GOOD", "/try/GOOD")["fields"]]
    fields.update(f"a key to try: {key}" for key in keys)
    tried = client.ask("a trial", "/try/GOOD", {"changes": {next(key for key in keys if "orifice" in key): "1 in"}})
    results["a trial"] = [tried["before"]["verdict"], tried["after"]["verdict"]]
    described = json.load(client.send("/openapi.json"))["paths"]
    fields.update(f"route {verb} {path}" for path, verbs in described.items() for verb in verbs)


def approve(client):
    doubted = client.ask("an asset", "/assets/DOUBTED")
    review = {"asset": "DOUBTED", "rule": doubted["reviews"][0]["rule"], "reviewed": doubted["inputs"]}
    review["reason"] = "Compared with the maker's sheet"
    client.ask("reject", "/reject", review)
    client.ask("the rejected", "/queue?part=rejected")
    client.ask("an asset", "/assets/DOUBTED")
    review["until"] = str(date.today() + timedelta(days=400))
    client.ask("accept, with other inputs", "/accept", review | {"reviewed": "0" * 64})
    client.ask("accept", "/accept", review)
    task = client.ask("issue", "/issue", {"reviewed": {"DOUBTED": doubted["inputs"]}, "renew": False})
    number = note("HTTP an issue task", client.wait_for(task["id"]))["result"]["issued"]["DOUBTED"]
    client.ask("an asset", "/assets/DOUBTED")
    client.ask("certificates", "/certificates?asset=DOUBTED")
    pdf = client.ask("a PDF", f"/certificates/{number}.pdf")
    checked = client.ask("verify a PDF", "/verify", pdf)
    results["a PDF"] = [checked["genuine"], checked["current"], checked["status"]]
    client.ask("verify, with a wrong code", f"/verify/{number}?code=WRONG")
    results["revoked"] = client.ask("revoke", "/revoke", {"number": number, "reason": "A test"})["status"]
    results["current when revoked"] = client.ask("verify", f"/verify/{number}")["current"]
    results["first broken log entry"] = client.ask("log", "/log")["first_broken"]


def upload(client):
    def checked(name, started):
        client.wait_for(started["check"])
        return client.ask(name, f"/uploads/{started['upload']}")

    content = Path("own.csv").read_bytes()
    proposed = checked("columns", client.ask("upload", "/uploads?name=own.csv&own_register=true", content))
    address = f"/uploads/{proposed['upload']}"
    columns = {"columns": {"Status": {"field": "ignore", "leave_out": ["Scrapped"]}}}
    ready = checked("a checked upload", client.ask("confirm columns", f"{address}/columns", columns))
    results["upload"] = [proposed["status"], ready["status"], ready["added"], ready["target"]]
    client.wait_for(client.ask("confirm", f"{address}/confirm", {"check": ready["check"]})["id"])
    other = checked("a clash", client.ask("upload", "/uploads?name=again.yaml", Path(TANKS).read_bytes()))
    results["upload with a clash"] = [other["status"], len(other["clashes"])]
    client.ask("discard", f"/uploads/{other['upload']}/discard", {})
    client.ask("an engineer's revocation", "/revoke", {"number": "TC-1", "reason": "A test"})


def use_the_server():
    for role in ("approver", "engineer"):
        adding = ("accounts", "add", f"The {role}", "--role", role, "--register", "web.sqlite")
        command("accounts add", *adding, typed=PASSWORD)
    with serving() as origin:
        approver = Client(origin, "The approver")
        read_results(approver)
        approve(approver)
        upload(Client(origin, "The engineer"))


if __name__ == "__main__":
    for step in (assess, prepare_a_survey, look_after_the_register, run_commands, use_the_server):
        step()
    seen = {"fields": sorted(fields), "results": results}
    Path("seen.json").write_text(json.dumps(seen, indent=0) + "\n", encoding="utf-8")
