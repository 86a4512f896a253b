"""The contract of the command line: output and exit status."""

import csv
import os
import subprocess
from collections import Counter
from pathlib import Path

import pytest

import tankcert
from samples import COMMAND, FLEET, WORKED, bare_tank, ship, tank, write


@pytest.mark.parametrize(
    ("records", "status"),
    [
        ([tank(), tank({"id": "small", "product": "helium"})], 0),
        ([tank(), bare_tank({"id": "bare"})], 1),
        ([ship({"valves.0.blowdown": None})], 1),
        ([ship({"tanks.0.filling_limit": "99 %"})], 1),
        ([bare_tank(), tank({"id": "bad", "mawp": 3})], 2),
    ],
)
@pytest.mark.parametrize("command", ["check", "explain", "advise"])
def test_exit_status_and_json_alone(run, command, records, status):
    path = write(Path("a.yaml"), *records)
    assert run(command, path).status == status
    done = run(command, path, "--format", "json")
    assert (done.status, done.json["format"], len(done.json["assets"])) == (status, 1, len(records))


@pytest.mark.parametrize(
    "arguments",
    [
        ["check"],
        ["check", "."],
        ["check", "missing.yaml"],
        ["check", WORKED, "--refill-basis", "other"],
        ["check", WORKED, "--pack", "other"],
        ["check", WORKED, "--rules", "missing"],
        ["limits", WORKED, "--temperatures=warm"],
        ["limits", WORKED / "aiga-075-sample-b.yaml"],
        ["verify", "missing.pdf"],
        ["history", "X"],
        ["certificates", "list"],
        ["scan", ".", "--out", "out"],
        ["convert", WORKED, "--out", "x.docx"],
        ["nonsense"],
    ],
    ids=lambda arguments: " ".join(Path(word).name or "." for word in arguments),
)
def test_a_wrong_call_is_status_2(run, arguments):
    done = run(*arguments)
    assert done.status == 2
    assert done.text


def test_no_output_takes_the_place_of_a_users_file(run):
    run("template", "fleet.xlsx"), run("convert", "fleet.xlsx", "--out", "tables")
    Path("mine").mkdir()
    Path("mine/assets.csv").write_text("Ours")
    before = {file: file.read_bytes() for file in Path().rglob("*.*")}
    assert run("scan", "fleet.xlsx", "--out", ".").status == 0
    assert run("scan", "fleet.xlsx", "--out", "mine").status == 2
    assert run("limits", "tables", "--out", "tables/pipes.csv").status == 2
    assert {file: file.read_bytes() for file in before} == before
    assert "fleet.xlsx~" in run("convert", WORKED, "--out", "fleet.xlsx").err
    assert Path("fleet.xlsx~").read_bytes() == before[Path("fleet.xlsx")]


def test_a_scans_reports_are_not_taken_for_records(run):
    write(Path("a.yaml"), tank())
    assert [run("scan", ".", "--out", "report").status, run("check", ".").status] == [0, 0]
    assert (run("scan", "mistyped", "--out", "report").status, len(tankcert.list_runs())) == (2, 1)


def test_an_internal_error_is_status_3_without_a_traceback(run, monkeypatch):
    monkeypatch.setattr("tankcert.assessment.evaluation.judge", lambda *_: 1 / 0)
    assert run("check", WORKED).status == 3
    monkeypatch.setattr(tankcert, "check", lambda *_, **__: 1 / 0)
    done = run("check", WORKED)
    assert (done.status, "internal error" in done.err, "Traceback" in done.err) == (3, True, False)


def test_the_sample_fleet_shows_every_verdict_but_invalid(run):
    counts = Counter(asset["verdict"] for asset in run("check", FLEET, "--format", "json").json["assets"])
    assert counts == {"compliant": 16, "non_compliant": 7, "incomplete": 2, "needs_review": 8, "out_of_scope": 4}


def test_the_report_leads_with_what_needs_attention(run):
    done = run("check", WORKED)
    assert done.out.startswith("NON-COMPLIANT  AIGA-075-B")
    assert "Can reach 26.5 barg; the limit is 8.6." in done.text
    for words in ("26.52 barg, must be at most 8.584 barg (margin -17.9 barg)", "AIGA 075/11 5.2", "Remedy:"):
        assert words in run("check", WORKED / "aiga-075-sample-b.yaml").text


def test_explain_gives_equation_numbers_result_and_clause(run):
    text = run("explain", WORKED).text
    assert "ΔP_rel_max = UPL + head = 8.584 + 0.46634 = 9.0503 bar" in text
    assert all(f"({number})" in text for number in range(1, 7))


def test_limits_as_json_and_csv(run):
    arguments = ["limits", WORKED / "a829-annex-2.yaml", "--temperatures=-42,0,40", "--format"]
    rows = run(*arguments, "json").json["rows"]
    keys = "tank cargo marvs_barg loading_temperature_c reference_temperature_c basis loading_limit_pct".split()  # noqa: SIM905
    assert len(rows) == 2 * 2 * 3
    assert all(row.keys() >= set(keys) for row in rows)
    assert len(list(csv.DictReader(run(*arguments, "csv").out.splitlines()))) == len(rows)
    assert "not permitted" in run(*arguments, "text").out


def test_a_name_cannot_redraw_the_terminal_or_break_a_narrow_encoding():
    write(Path("a\x1b[2J.yaml"), bare_tank({"id": "貯槽"}))
    environment = os.environ | {"PYTHONIOENCODING": "ascii"}
    done = subprocess.run([*COMMAND, "explain", "."], capture_output=True, env=environment)
    assert (done.returncode, done.stderr, b"\x1b" in done.stdout) == (1, b"", False)


def test_check_loads_no_heavy_library():
    command = [COMMAND[0], "-X", "importtime", *COMMAND[1:], "check", WORKED]
    imported = {
        line.split("|")[-1].strip()
        for line in subprocess.run(command, capture_output=True, text=True).stderr.splitlines()
    }
    assert "yaml" in imported
    assert not imported & {"CoolProp", "plutoprint", "pikepdf", "pyhanko", "rich", "distributed", "scipy.optimize"}


def on_a_terminal(arguments):
    pty = pytest.importorskip("pty")
    ours, theirs = pty.openpty()
    with subprocess.Popen(
        [*COMMAND, *arguments], stdin=theirs, stdout=theirs, stderr=theirs, env=os.environ | {"TERM": "xterm"}
    ):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:  # Linux's way to say that the other end has closed
            pass
    return shown.decode()


@pytest.mark.slow
@pytest.mark.parametrize(("command", "stage"), [("certify", "Rendering"), ("scan", "Assessing")])
def test_progress_shows_on_a_terminal(command, stage):
    write(Path("a.yaml"), *(bare_tank({"id": f"T{i}"}) for i in range(3)))
    assert stage in on_a_terminal([command, "a.yaml", "--out", "out"])
