"""A real Dask scheduler and worker processes, on loopback."""

import json
import operator
import subprocess
import sys
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from samples import bare_tank, free_port, tank, write
from tankcert.workers.jobs import Fault, Job
from tankcert.workers.pools import open_pool

pytestmark = [pytest.mark.slow, pytest.mark.real_workers]

distributed = pytest.importorskip("distributed")


@pytest.fixture
def cluster(tmp_path_factory):
    """The workers run in a folder of their own, where the fleet's relative paths lead nowhere."""
    address, elsewhere = f"tcp://127.0.0.1:{(port := free_port())}", tmp_path_factory.mktemp("workers")

    def start(program, *arguments):
        local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
        command = [sys.executable, "-m", f"distributed.cli.dask_{program}", *arguments, *local]
        return subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL)

    processes = [start("scheduler", "--port", str(port))]
    processes += [start("worker", address, "--nthreads", "1", "--no-nanny") for _ in range(2)]
    try:
        with distributed.Client(address, timeout=90, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=90)
        yield address, processes
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_worker_killed_midway_changes_no_result(cluster):
    address, (_, *workers) = cluster
    fleet_generator.write_fleet(Path("fleet"), 60, 1, seed=1)

    def progress(stage, done, total):
        if (stage, done) == ("Assessing", 20):
            workers[0].kill()

    tankcert.scan("fleet", "far", register="far.sqlite", scheduler=address, progress=progress)
    tankcert.scan("fleet", "near", register="near.sqlite")
    far, near = (json.loads(Path(name, "results.json").read_text())["assets"] for name in ("far", "near"))
    assert workers[0].poll() is not None
    assert (len(far), far) == (61, near)

    done = tankcert.certify(write(Path("a.yaml"), tank(), bare_tank({"id": "B"})), "out", scheduler=address)
    assert [each.outcome for each in done] == ["issued", "findings"]
    assert tankcert.verify(done[0].files[1]).valid


def test_a_scheduler_that_dies_records_no_run(cluster):
    address, (scheduler, *_) = cluster
    fleet_generator.write_fleet(Path("fleet"), 40, 0, seed=1)
    with pytest.raises(tankcert.TankcertError, match="Dask"):
        tankcert.scan(
            "fleet", "out", scheduler=address, progress=lambda *at: at[:2] == ("Assessing", 9) and scheduler.kill()
        )
    assert tankcert.list_runs() == []


def test_a_scheduler_that_is_not_there(run, monkeypatch):
    monkeypatch.setattr("tankcert.workers.cluster._CONNECT_SECONDS", 0.2)
    done = run("scan", write(Path("a.yaml"), tank()), "--out", "out", "--scheduler", f"tcp://127.0.0.1:{free_port()}")
    assert (done.status, "cannot be reached" in done.err) == (2, True)


def test_a_traceback_comes_back_from_the_cluster(cluster, caplog):
    with open_pool(None, cluster[0]) as pool:
        ((_, result),) = pool.run(operator.truediv, 1, [Job(0, 60)], 1)
    assert isinstance(result, Fault)
    assert "Traceback" in caplog.text
    assert "ZeroDivisionError" in caplog.text
