"""Real crashes, overruns, kills and full disks."""

import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from samples import COMMAND, bare_tank, tank, write

resource = pytest.importorskip("resource")

pytestmark = [pytest.mark.slow, pytest.mark.real_workers]

SCAN = [*COMMAND, "scan", "fleet", "--out", "out"]

# Python runs this at the start of every worker.
SABOTAGE = """
import ctypes, time
from tankcert.assessment import evaluation
real = evaluation.evaluate
def evaluate(asset, *rest):
    if asset.data["id"] == "crashes":
        ctypes.string_at(0)
    if asset.data["id"] == "hangs":
        time.sleep(600)
    return real(asset, *rest)
evaluation.evaluate = evaluate
"""


def verdicts():
    return {each["id"]: each["verdict"] for each in json.loads(Path("out/results.json").read_text())["assets"]}


def reports():
    return {file.name: file.read_bytes() for file in Path("out").glob("[!.]*")}


def test_a_bad_file_a_crash_and_an_overrun_each_cost_one_asset():
    write(Path("fleet/a.yaml"), *(tank({"id": name}) for name in ("crashes", "hangs", *map(str, range(30)))))
    Path("fleet/b.yaml").write_text("a: [")
    Path("sitecustomize.py").write_text(SABOTAGE)
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(Path.cwd()), os.environ.get("PYTHONPATH", "")])}
    done = subprocess.run([*SCAN, "--time-limit", "8", "--jobs", "1"], env=environment, capture_output=True, text=True)
    troubled = {name: verdict for name, verdict in verdicts().items() if verdict != "compliant"}
    assert (done.returncode, len(verdicts())) == (3, 33)
    assert troubled == {"crashes": "incomplete", "hangs": "incomplete", "fleet/b.yaml": "invalid"}
    assert all(words in " ".join(done.stdout.split()) for words in ("worker process died", "longer than its limit"))
    tankcert.scan("fleet", "out")  # a fault is never reused
    assert verdicts()["crashes"] == verdicts()["hangs"] == "compliant"


KILLED_AFTER = """
import os, signal, sys, tankcert
from tankcert.scans.reports.report_set import FleetReports
from tankcert.register.pending_results import PendingResults
from tankcert.scans import scanning
holder = {"_add": PendingResults, "record_run": scanning}.get(sys.argv[1], FleetReports)
real = getattr(holder, sys.argv[1])
setattr(holder, sys.argv[1], lambda *given: (real(*given), os.kill(os.getpid(), signal.SIGKILL)))
tankcert.scan("fleet", "out")
"""


@pytest.fixture
def one_good_run():
    write(Path("fleet/a.yaml"), tank())
    tankcert.scan("fleet", "out")
    write(Path("fleet/a.yaml"), bare_tank())
    return reports()


def assert_the_next_scan_still_has_the_news():
    assert len(tankcert.list_runs()) == 1
    scan = tankcert.scan("fleet", "out")
    assert scan.previous.number == 1
    assert ("AIGA-075-B", "new") in {(change.asset, change.kind) for change in scan.changes}


@pytest.mark.parametrize("moment", ["_add", "record_run", "add", "publish"])
def test_a_killed_scan_is_never_a_baseline(one_good_run, moment):
    assert subprocess.run([sys.executable, "-c", KILLED_AFTER, moment]).returncode == -signal.SIGKILL
    if moment == "publish":  # the new reports are whole by then
        assert verdicts() == {"AIGA-075-B": "non_compliant"}
    else:
        assert reports() == one_good_run
    assert_the_next_scan_still_has_the_news()


@pytest.mark.parametrize("room", [20_000, 150_000, 700_000])
def test_a_full_disk_leaves_the_last_run_and_its_reports(one_good_run, room):
    """The system refuses to let any file grow past `room` bytes, which fails writes as a full disk does."""
    write(Path("fleet/more.yaml"), *fleet_generator.fleet(120, 0, 1))
    done = subprocess.run(
        SCAN, capture_output=True, text=True, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    assert (done.returncode, done.stderr.startswith("tankcert: "), "Traceback" in done.stderr) == (2, True, False)
    assert reports() == one_good_run
    assert_the_next_scan_still_has_the_news()


def test_overlapping_scans_take_turns():
    write(Path("fleet/a.yaml"), *fleet_generator.fleet(60, 0, 1))
    runs = [subprocess.Popen(SCAN, stdout=subprocess.PIPE, text=True) for _ in range(3)]
    assert sum("first run" in each.communicate()[0] for each in runs) == 1
    assert [sum(run.counts.values()) for run in tankcert.list_runs()] == [60] * 3
    assert (tankcert.diff(1, 3), len(verdicts())) == ([], 60)
