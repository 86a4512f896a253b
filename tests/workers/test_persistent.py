"""Workers that wait between requests: what they remember, their time limit, and their end."""

import subprocess
import sys
import time
from contextlib import closing
from pathlib import Path

import psutil
import pytest

from kept_jobs import act
from tankcert.workers.jobs import Job
from tankcert.workers.local import Worker, module_command
from tankcert.workers.persistent import CAN_FORK, ForkingWorker, PersistentWorkers

pytestmark = [pytest.mark.real_workers, pytest.mark.skipif(not CAN_FORK, reason="needs fork")]


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


def have_ended():
    def has_ended(pid):
        try:
            return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    return all(has_ended(int(pid)) for pid in Path("pids").read_text().split())


def test_a_plain_worker_is_used_again():
    with closing(PersistentWorkers(Worker)) as workers:
        assert [workers.run(act, None, Job(each, 60))[0] for each in "ab"] == [["a"], ["a", "b"]]


def test_a_fork_knows_nothing_of_the_job_before_and_is_stopped_at_its_limit():
    with closing(PersistentWorkers(lambda: ForkingWorker("kept_jobs"))) as workers:
        first, second = (workers.run(act, None, Job(each, 60)) for each in "ab")
        assert (first[0], second[0], first[1]) == (["a"], ["b"], second[1])
        assert workers.run(act, None, Job("hang", 1)).timed_out
        wait_until(have_ended)
        assert "died" in workers.run(act, None, Job("crash", 60)).reason


@pytest.mark.slow
def test_a_busy_fork_ends_when_the_server_is_killed():
    program = (
        "from kept_jobs import act; from tankcert.workers import jobs, persistent; "
        "persistent.PersistentWorkers(persistent.ForkingWorker).run(act, None, jobs.Job('hang', 600))"
    )
    with subprocess.Popen([sys.executable, "-c", program], env=module_command("")[1]) as server:
        try:
            wait_until(Path("pids").exists)
        finally:
            server.kill()
    wait_until(have_ended)
