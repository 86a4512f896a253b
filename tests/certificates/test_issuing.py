"""Issuing under concurrent runs and crashes."""

import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import tankcert
from samples import COMMAND, need, tank, write
from tankcert.certificates import planning
from tankcert.rulebase import evaluators


@pytest.mark.slow
def test_concurrent_runs_give_unique_numbers_and_one_certificate_an_asset():
    files = [write(Path(f"{i}.yaml"), tank({"id": "shared"}), tank({"id": f"own{i}"})) for i in range(3)]
    runs = [subprocess.Popen([*COMMAND, "certify", file, "--out", "out", "--jobs", "1"]) for file in files]
    assert [each.wait() for each in runs] == [0, 0, 0]
    found = tankcert.list_certificates()
    assert sorted(each.asset for each in found) == ["own0", "own1", "own2", "shared"]
    assert len({each.number for each in found}) == 4
    assert [tankcert.verify(file).valid for file in Path("out").glob("*.pdf")] == [True] * 4


KILLED_AFTER = """
import os, pathlib, signal, sys, tankcert
from tankcert.common import safe_files
from tankcert.certificates import signing
from tankcert.register.certificates import Certificates
from tankcert.certificates import issuing, output_folder
holder, name = {
    "the key is half written": (safe_files, "flush_to_disk"),
    "the number is drawn": (Certificates, "draw_serials"),
    "it is signed": (signing.SigningKey, "sign"),
    "the old one is ended": (Certificates, "end_current"),
    "it is entered": (Certificates, "add"),
    "it is committed": (issuing.Certifier, "_issue"),
    "one file is written": (output_folder, "write_whole"),
}[sys.argv[1]]
real = getattr(holder, name)
setattr(holder, name, lambda *given: (real(*given), os.kill(os.getpid(), signal.SIGKILL)))
tankcert.certify("a.yaml", "out")
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    "moment",
    [
        *("the key is half written", "the number is drawn", "it is signed", "the old one is ended"),
        *("it is entered", "it is committed", "one file is written"),
    ],
)
def test_a_kill_leaves_no_half_issued_certificate(moment):
    write(Path("a.yaml"), tank())
    before = len(tankcert.certify("a.yaml", "old")) if moment == "the old one is ended" else 0
    write(Path("a.yaml"), tank({"mawp": "84 psig"}))
    assert subprocess.run([sys.executable, "-c", KILLED_AFTER, moment]).returncode == -signal.SIGKILL
    committed = moment in ("it is committed", "one file is written")
    assert [each.status for each in tankcert.list_certificates()] == ["current"] * (before + committed)
    assert committed or not list(Path("out").glob("[!.]*"))
    (done,) = tankcert.certify("a.yaml", "out")
    assert done.outcome == ("unchanged" if committed else "issued")
    assert tankcert.verify(done.files[1], fleet="a.yaml").valid


def test_evaluators_that_disagree_bar_a_certificate(monkeypatch):
    need(len(evaluators.available()) == 2, "durable-rules")
    other = planning.evaluate
    worse = tank({"fill_line.orifice": "0.4 in"})
    monkeypatch.setattr(planning, "evaluate", lambda a, options: other(replace(a, data=worse), options))
    (done,) = tankcert.certify(write(Path("a.yaml"), tank()), "out")
    assert (done.certificate, done.assessment.verdict) == (None, "incomplete")


def test_the_local_key_is_private():
    tankcert.certify(write(Path("a.yaml"), tank()), "out", register="deep/r.sqlite")
    assert Path("deep/r-key.p12").stat().st_mode & 0o077 == 0


@pytest.mark.slow
@pytest.mark.real_workers
def test_workers_that_got_ready_during_planning_issue_the_whole_batch():
    fleet = write(Path("many.yaml"), *(tank({"id": f"T{i}"}) for i in range(20)))
    assert [each.outcome for each in tankcert.certify(fleet, "out", jobs=2)] == ["issued"] * 20
