import json
import os
import pickle
import tempfile
from typing import NamedTuple

import pytest
from cryptography.hazmat.primitives.asymmetric import rsa
from hypothesis import HealthCheck, settings

from tankcert import TankcertError, cli
from tankcert.assessment.unusual_figures import UnusualFigureCheck
from tankcert.common.fault_log import log_fault
from tankcert.services import verification
from tankcert.workers.jobs import Fault
from tankcert.workers.local import LocalPool
from tankcert.workers.persistent import PersistentWorkers

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_configure(config):
    """One cache of mixtures for the whole run, which its workers and subprocesses inherit. It is never the user's."""
    if not hasattr(config, "workerinput"):
        folder = tempfile.TemporaryDirectory(prefix="tankcert-cache-", ignore_cleanup_errors=True)
        config.add_cleanup(folder.cleanup)
        os.environ["TANKCERT_CACHE"] = folder.name


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Each test works in a folder of its own, without the developer's settings."""
    monkeypatch.chdir(tmp_path)
    for name in ("REGISTER", "ISSUER", "KEY_PASSPHRASE", "DEBUG", "LOG_LEVEL"):
        monkeypatch.delenv(f"TANKCERT_{name}", raising=False)


def _run_here(pool, task, context, jobs, batch):
    """All that would go to a worker and back is still pickled."""
    task, context = pickle.loads(pickle.dumps((task, context)))
    for position, job in enumerate(jobs):
        try:
            answer = task(context, pickle.loads(pickle.dumps(job.item)))
        except TankcertError:
            raise
        except Exception as error:
            log_fault("a job")
            answer = Fault(f"an internal error stopped the work: {error!r}")
        yield position, pickle.loads(pickle.dumps(answer))


def _run_one_here(task, context, job):
    ((_, answer),) = _run_here(None, task, context, [job], 1)
    return answer


@pytest.fixture(autouse=True)
def quick_start(request, monkeypatch):
    """Starting workers and making long keys would take most of the suite's time."""
    if not request.node.get_closest_marker("real_workers"):
        monkeypatch.setattr(LocalPool, "run", _run_here)
        monkeypatch.setattr(verification, "run_alone", _run_one_here)
        monkeypatch.setattr(PersistentWorkers, "run", staticmethod(_run_one_here))
    generate = rsa.generate_private_key
    monkeypatch.setattr(rsa, "generate_private_key", lambda exponent, bits: generate(exponent, 2048))


@pytest.fixture
def every_figure_matters(monkeypatch):
    """For tests of what is noticed as unusual. Whether it matters has tests of its own."""
    monkeypatch.setattr(UnusualFigureCheck, "that_matter", lambda self, figures: {each.finding: () for each in figures})


class Output(NamedTuple):
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def text(self):
        """Both streams, without their line wrapping."""
        return " ".join((self.out + self.err).split())


@pytest.fixture
def run(capsys):
    def command(*arguments):
        status = cli.run(list(map(str, arguments)))
        return Output(status, *capsys.readouterr())

    return command
