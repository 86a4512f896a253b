"""An outside program for the first release, which calls every function and command that the release had.

Run it in a copy of this folder. It writes to seen.json the fields and columns that it met, and the results.
"""

import csv
import dataclasses
import enum
import io
import json
import subprocess
import sys
from collections.abc import Mapping
from datetime import date, timedelta
from pathlib import Path
from xml.etree import ElementTree

import yaml
from python_calamine import CalamineWorkbook

import tankcert

FLEET, TANKS, RULES, ISSUER = "fleet-data", "fleet-data/tanks", "examples/rules", "examples/issuer/issuer.yaml"
SAMPLE_C = "fleet-data/worked-examples/aiga-075-sample-c.yaml"
SHIP = "fleet-data/worked-examples/a829-annex-2.yaml"
SITE = ["fleet-data/tanks/ridge-semiconductor.yaml", "fleet-data/tanks/pumps.yaml"]
JUDGING = {"refill_basis": "clauses", "packs": (), "rules": ()}
UNTIL = date.today() + timedelta(days=400)
fields, results, stages = set(), {}, set()


def note(name, value):
    """Keeps the name and type of every field in a result, and gives the result back."""
    if dataclasses.is_dataclass(value) or hasattr(value, "_fields"):
        kind = type(value).__name__
        fields.add(f"{name}: {kind}")
        for member in vars(type(value)):
            if not member.startswith("_") and not callable(getattr(value, member)):
                note(f"{kind}.{member}", getattr(value, member))
        if hasattr(value, "to_dict"):
            note(f"{kind}.to_dict()", value.to_dict())
    elif isinstance(value, Mapping):
        for key, child in value.items():
            is_data = name.endswith(("node_pressures_bara", "first_seen", "decisions"))
            note(f"{name}.{'*' if is_data else getattr(key, 'value', key)}", child)
    elif isinstance(value, list | tuple):
        fields.add(f"{name}: {type(value).__name__}")
        for child in value:
            note(f"{name}[]", child)
    elif value is not None:
        is_number = type(value) in (int, float)
        kind = "number" if is_number else "path" if isinstance(value, Path) else type(value).__name__
        fields.add(f"{name}: {kind}{' (text)' if isinstance(value, enum.Enum) and isinstance(value, str) else ''}")
    return value


def note_columns(name, header):
    fields.update(f"{name}, column {number}: {title}" for number, title in enumerate(header, 1))


def note_sheets(file):
    """A sheet's columns are found by their titles, so their places are not kept."""
    book = CalamineWorkbook.from_path(file)
    for name in set(book.sheet_names) - {"Help"}:
        fields.update(f"{file}, sheet {name}: {title}" for title in book.get_sheet_by_name(name).to_python()[0])


def progress(stage, done, of):
    assert 0 <= done <= of
    stages.add(stage)


def command(name, *arguments):
    done = subprocess.run(
        [sys.executable, "-m", "tankcert", *map(str, arguments)], capture_output=True, encoding="utf-8", check=False
    )
    assert "Traceback" not in done.stderr, done.stderr
    results[f"exit status of {name}"] = done.returncode
    return note(f"{name} JSON", json.loads(done.stdout)) if "json" in arguments else done.stdout


def judge():
    for asset in note("check()", tankcert.check(FLEET, **JUDGING)):
        results[f"verdict of {asset.id}"] = asset.verdict.value
        results[f"open rules of {asset.id}"] = sorted({finding.rule for finding in asset.open_findings})
        for quantity in ("peak_pressure_barg", "upl_barg", "back_pressure_pct", "inlet_loss_pct"):
            if values := [case.quantities[quantity] for case in asset.cases if quantity in case.quantities]:
                results[f"highest {quantity} of {asset.id}"] = max(values)
        assert tankcert.Assessment.from_dict(asset.to_dict()).verdict is asset.verdict
        assert all(tankcert.Finding.from_dict(each.to_dict()).key == each.key for each in asset.findings)
    stricter = tankcert.check([SAMPLE_C, Path(SHIP)], refill_basis="worksheets", packs=["us"], rules=[RULES])
    results["verdicts with options"] = {each.id: each.verdict.value for each in note("check()", stricter)}
    records = [*yaml.safe_load_all(Path(SAMPLE_C).read_text(encoding="utf-8")), {"kind": "cryogenic-tank", "id": "X"}]
    in_memory = note("check_records()", tankcert.check_records(records, **JUDGING))
    results["verdicts of records"] = [each.verdict.value for each in in_memory]
    [tried] = note("what_if()", tankcert.what_if(SAMPLE_C, ["fill_line.orifice=0.45 in"], **JUDGING))
    results["what if"] = [tried.before.verdict.value, tried.after.verdict.value, tried.touched]
    note("explain()", tankcert.explain([SAMPLE_C, SHIP], every_case=True, **JUDGING))
    [advice] = note("advise()", tankcert.advise(SAMPLE_C, out="amended", progress=progress, **JUDGING))
    results["remedies"] = [remedy.assessment.verdict.value for remedy in advice.remedies]
    results["amended"] = [each.verdict.value for each in tankcert.check("amended")]
    reports = note("run_rule_cases()", tankcert.run_rule_cases(rules=RULES))
    results["faulty rules"] = [report.rule for report in reports if report.problems]
    try:
        tankcert.check(SAMPLE_C, refill_basis="guess")
    except tankcert.TankcertError:
        results["a wrong call raises"] = True


def list_limits():
    listed = tankcert.limits("fleet-data/ships", temperatures=[-10, 15], out="limits.csv", issuer=ISSUER, **JUDGING)
    for row in note("limits()", listed).rows:
        if row.tank == "T1":
            about = f"{row.asset}, {row.setting}, {row.cargo}, {row.basis}, {row.loading_temperature_c:g}"
            results[f"limit of {about}"] = [row.loading_limit_pct, row.permitted]
    note_columns("limits.csv", next(csv.reader(Path("limits.csv").read_text(encoding="utf-8-sig").splitlines())))


def convert():
    for units in ("metric", "us"):
        tankcert.template(f"{units}.xlsx", units=units)
        results[f"the {units} template"] = {each.id: each.verdict.value for each in tankcert.check(f"{units}.xlsx")}
        note_sheets(f"{units}.xlsx")
    results["records of the template"] = tankcert.convert("metric.xlsx", "template.yaml").records
    for out in ("tanks.xlsx", "tanks.yaml", "tanks.json", "tables"):
        results[f"records in {out}"] = note("convert()", tankcert.convert(TANKS, out)).records


def certify():
    register = {"register": "api.sqlite"}
    signing = {"issuer": ISSUER, "ask_passphrase": None, "jobs": 1, "scheduler": None, "progress": progress}
    signing |= register | JUDGING
    decision = {"by": "Principal surveyor", "reason": "Tested", "until": UNTIL, **register, **JUDGING}
    [accepted] = note(
        "decide()", tankcert.decide("acceptance", SITE, asset="RS-LIN-B", rule="refill.upl.disk", **decision)
    )
    tankcert.decide(
        "acknowledgement", SITE, asset="RS-LAR", rule="refill.upl", subject={"pump": "TRUCK-30"}, **decision
    )
    done = note("certify()", tankcert.certify([*SITE, SHIP], "certificates", renew=False, **signing))
    results["certified"] = {each.assessment.id: each.outcome for each in done}
    [standing] = note("list_certificates()", tankcert.list_certificates(asset="RS-LIN-A", **register))
    note("get_certificate()", tankcert.get_certificate(standing.number, out="copy.pdf", **register))
    Path("issuer.pem").write_text(note("public_keys()", tankcert.public_keys(**register)))
    verified = tankcert.verify("copy.pdf", trust=["issuer.pem"], fleet=SITE, rules=(), on=date.today(), **register)
    results["checks"] = {check.name: check.result for check in note("verify()", verified).checks}
    results["limits with a register"] = bool(tankcert.limits(SHIP, **register).rows)

    settings = {"reuse": True, "time_limit": 120.0, "warning_days": 60, "certify": True, **signing}
    first = note("scan()", tankcert.scan([*SITE, SAMPLE_C], "report", **settings))
    results["first scan"] = [first.assessed, first.unacknowledged, dict(first.exit_statuses)]
    text = Path(SAMPLE_C).read_text(encoding="utf-8")
    Path(SAMPLE_C).write_text(next(Path("amended").iterdir()).read_text(encoding="utf-8"), encoding="utf-8")
    second = note("scan()", tankcert.scan([*SITE, SAMPLE_C], "report", **settings))
    Path(SAMPLE_C).write_text(text, encoding="utf-8")
    results["second scan"] = [second.assessed, len(second.issued), second.previous.number]
    results["changes"] = sorted([each.asset, each.kind] for each in note("diff()", tankcert.diff(1, 2, **register)))
    past = note("history()", tankcert.history("AIGA-075-C", **register))
    results["history"] = [entry.verdict.value for entry in past]
    results["runs"] = [run.number for run in note("list_runs()", tankcert.list_runs(**register))]

    results["revoked"] = note("revoke()", tankcert.revoke(standing.number, "Orifice missing", **register)).status
    results["valid when revoked"] = tankcert.verify("copy.pdf", **register).valid
    note("withdraw_decision()", tankcert.withdraw_decision(accepted.id, **register))
    decided = note("list_decisions()", tankcert.list_decisions(**register))
    results["decisions"] = [[each.kind, each.status] for each in decided]
    results["progress was told"] = bool(stages)


def run_judging_commands():
    as_json = ("--format", "json")
    command("--version", "--version")
    command(
        "check", "check", SAMPLE_C, SHIP, "--refill-basis", "worksheets", "--pack", "us", "--rules", RULES, *as_json
    )
    command("check -v", "check", SAMPLE_C, "-v", "--format", "text")
    command("check --set", "check", SAMPLE_C, "--set", "fill_line.orifice=0.45 in", *as_json)
    command("check --with-pump", "check", *SITE, "--with-pump", "TRUCK-US", "--verbose")
    command("check --with-cargo", "check", SHIP, "--with-cargo", "ammonia")
    command("a wrong call", "check", "no-such-file.yaml")
    command("explain", "explain", SAMPLE_C, SHIP, "--all", *as_json)
    command("advise", "advise", SAMPLE_C, "--out", "advised", *as_json)
    command("limits", "limits", SHIP, "--temperatures", "0,15", "--out", "limits.html", "--issuer", ISSUER, *as_json)
    table = command("limits as CSV", "limits", SHIP, "--format", "csv")
    note_columns("limits --format csv", next(csv.reader(io.StringIO(table))))
    command("template", "template", "--out", "blank.xlsx", "--units", "us")
    command("convert", "convert", "blank.xlsx", "--out", "blank")
    command("rules list", "rules", "list", "--only", "facts", "--rules", RULES)
    command("rules test", "rules", "test", "--rules", RULES)


def run_register_commands():
    register, as_json = ("--register", "cli.sqlite"), ("--format", "json")
    decision = (*SITE, "--by", "Principal surveyor", "--reason", "Tested", "--until", UNTIL, *register)
    command("accept", "decisions", "accept", "--asset", "RS-LIN-B", "--rule", "refill.upl.disk", *decision)
    only = ("--subject", "pump=TRUCK-30")
    command("acknowledge", "decisions", "acknowledge", "--asset", "RS-LAR", "--rule", "refill.upl", *only, *decision)
    signing = ("--issuer", ISSUER, "--jobs", 1, *register, *as_json)
    command("certify", "certify", *SITE, "--out", "signed", "--renew", *signing)
    number = command("certificates list", "certificates", "list", "--asset", "RS-LIN-A", *register, *as_json)
    number = number["certificates"][0]["number"]
    command("certificates show", "certificates", "show", number, "--out", "shown.pdf", *register, *as_json)
    Path("keys.pem").write_text(command("certificates keys", "certificates", "keys", *register))
    trusting = ("--trust", "keys.pem", "--fleet", TANKS, "--on", date.today())
    command("verify", "verify", "shown.pdf", *trusting, *register, *as_json)
    limits = ("--time-limit", 100, "--warning-days", 30)
    command("scan", "scan", *SITE, "--out", "nightly", "--certify", "--fail-on", "unacknowledged", *limits, *signing)
    command(
        "scan again", "scan", *SITE, SAMPLE_C, "--out", "nightly", "--full", "--quiet", "--fail-on", "new", *register
    )
    command("history", "history", "RS-LAR", *register, *as_json)
    command("diff", "diff", 1, 2, *register, *as_json)
    command("runs", "runs", *register, *as_json)
    command("revoke", "certificates", "revoke", number, "--reason", "Orifice missing", *register)
    command("withdraw", "decisions", "withdraw", 1, *register)
    command("decisions list", "decisions", "list", *register, *as_json)


def read_reports():
    for file in Path("nightly").glob("*.*"):
        fields.add(f"report {file.name}")
        if file.suffix == ".csv":
            note_columns(file.name, next(csv.reader(file.read_text(encoding="utf-8-sig").splitlines())))
    note_sheets("nightly/fleet-report.xlsx")
    for element in ElementTree.parse("nightly/junit.xml").iter():
        fields.update(f"junit.xml {element.tag} {name}" for name in element.attrib)
    note("results.json", json.loads(Path("nightly/results.json").read_text(encoding="utf-8")))


if __name__ == "__main__":
    note("__version__", tankcert.__version__)
    for step in (judge, list_limits, convert, certify, run_judging_commands, run_register_commands, read_reports):
        step()
    seen = {"fields": sorted(fields), "results": results}
    Path("seen.json").write_text(json.dumps(seen, indent=0) + "\n", encoding="utf-8")
