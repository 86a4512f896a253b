"""A program for release d07b453, with its HTTP API. seen.json is what it met there, and is never made again."""

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from samples import ROOT

NAMED_SINCE = {"write_survey()": "SurveyFiles"}
"""The program notes a result under its class's name if that is public, and otherwise under where it was found."""


def with_todays_names(field):
    for place, name in NAMED_SINCE.items():
        field = field.replace(f"{place}.", f"{name}.").replace(f": {place}", f": {name}")
    return field


@pytest.mark.slow
def test_it_meets_every_field_and_result_again():
    shutil.copytree(ROOT / "tests" / "stored" / "2-program", ".", dirs_exist_ok=True)
    seen = Path("seen.json")
    then = json.loads(seen.read_text(encoding="utf-8"))
    seen.unlink()
    subprocess.run([sys.executable, "program.py"], check=True)
    now = json.loads(seen.read_text(encoding="utf-8"))
    assert set(map(with_todays_names, then["fields"])) - set(now["fields"]) == set()
    assert now["results"] == then["results"]
