"""A register is compared with its mark again only when one of the two files has changed."""

import shutil
from datetime import date
from pathlib import Path

import pytest

import tankcert
from samples import bare_tank, write
from tankcert.common.errors import TankcertError
from tankcert.register import rollback_guard
from tankcert.register.opening import open_register

REGISTER = Path("tankcert-register.sqlite")


@pytest.mark.parametrize(("step_seconds", "comparisons"), [(-1, 1), (3600, 3)], ids=["at rest", "just written"])
def test_an_older_copy_is_refused_after_the_register_was_found_sound(monkeypatch, step_seconds, comparisons):
    tankcert.scan(write(Path("a.yaml"), bare_tank({"id": "BARE"})), "report")
    shutil.copy2(REGISTER, "older.sqlite")
    tankcert.assign("a.yaml", assets=["BARE"], to="Fitter", due=date.today())
    read, now = [], rollback_guard.RollbackGuard.now
    monkeypatch.setattr(rollback_guard, "_FILE_TIME_STEP_SECONDS", step_seconds)
    monkeypatch.setattr(rollback_guard.RollbackGuard, "now", lambda marks: read.append(marks) or now(marks))
    for _ in range(3):
        with open_register(REGISTER):
            pass
    assert len(read) == comparisons
    shutil.copy2("older.sqlite", REGISTER)
    for _ in range(2):
        with pytest.raises(TankcertError, match="is an older copy"), open_register(REGISTER):
            pass
