"""Invented files that record or settle a doubt, of the register's version 13. They are never made again."""

import lzma
import shutil
from datetime import UTC, datetime
from pathlib import Path

import pytest
import time_machine

import tankcert
from samples import ROOT


@pytest.fixture(autouse=True)
def stored(tmp_path):
    shutil.copytree(ROOT / "tests" / "stored" / "3-doubts", tmp_path, dirs_exist_ok=True)
    Path("register.db").write_bytes(lzma.decompress(Path("register.db.xz").read_bytes()))
    with time_machine.travel(datetime(2026, 12, 16, 12, tzinfo=UTC).timestamp()):
        yield


def test_a_mapping_still_confirms_its_unusual_figure_and_no_other():
    with Path("own.csv").open("a", encoding="utf-8") as own:
        own.write("LATER,North (invented),oxygen,130,17\n")
    verdicts = {each.id: each.verdict for each in tankcert.check("listed.mapping.yaml")}
    assert (verdicts["SMALL"], verdicts["LATER"]) == ("out_of_scope", "needs_review")


def test_a_figure_that_was_kept_against_the_list_is_still_a_doubt():
    (doubt,) = next(each for each in tankcert.check("listed.yaml") if each.id == "KEPT").doubts
    assert doubt.field == "mawp" and "12 bar" in doubt.reason


def test_the_register_still_remembers_an_answer_that_differed_from_the_record():
    Path("fleet/answers.yaml").unlink()
    assert [each.verdict for each in tankcert.check("fleet")] == ["compliant"]
    assert tankcert.scan("fleet", "out", register="register.db", jobs=1).run.counts == {"needs_review": 1}
