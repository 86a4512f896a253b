"""A large fleet's entries wait on disk, which changes nothing in its results."""

import errno
import json
import tempfile
from pathlib import Path

import pytest

import fleet_generator
import tankcert
from tankcert.scans import spool


@pytest.fixture
def fleet():
    fleet_generator.write_fleet(Path("fleet"), 8, 0, seed=1)
    return "fleet"


def assets(fleet, name):
    tankcert.scan(fleet, name, register=f"{name}.sqlite")
    return json.loads(Path(name, "results.json").read_bytes())["assets"]


def test_the_results_are_the_same_from_disk(fleet, monkeypatch):
    from_memory = assets(fleet, "memory")
    monkeypatch.setattr(spool, "_IN_MEMORY", 5000)
    assert len(from_memory) == 8
    assert assets(fleet, "disk") == from_memory


def test_a_full_temporary_folder_is_named_and_records_no_run(fleet, monkeypatch, run):
    def no_room(*_, **__):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(spool, "_IN_MEMORY", 5000)
    monkeypatch.setattr(tempfile, "TemporaryFile", no_room)
    done = run("scan", fleet, "--out", "out")
    assert done.status == 2
    assert f"{tempfile.gettempdir()}: No space left on device; no run was recorded" in done.err
    assert tankcert.list_runs() == []
