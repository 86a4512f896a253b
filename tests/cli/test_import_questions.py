"""What import asks on a terminal, answered through a real pseudo-terminal."""

import os
import subprocess
from pathlib import Path

import pytest
import yaml

from samples import COMMAND
from tankcert.api.importing import propose_mapping
from tankcert.cli.import_questions import _is_same_unit

pty = pytest.importorskip("pty")
LIST = """Tank No.,Gas,Size,Working pressure,Height
T-1,LIN,10000,17,6.2
T-2,LOX,6000,18,5.1
"""


def import_on_a_terminal(*answers, text=LIST):
    Path("list.csv").write_text(text, encoding="utf-8")
    ours, theirs = pty.openpty()
    try:
        os.write(ours, "".join(f"{answer}\n" for answer in answers).encode())
        command = [*COMMAND, "import", "list.csv", "--out", "fleet.yaml"]
        subprocess.run(command, stdin=theirs, stdout=theirs, check=True, timeout=120)
    finally:
        os.close(theirs)
        os.close(ours)
    return next(yaml.safe_load_all(Path("fleet.yaml").read_text(encoding="utf-8")))


def test_only_a_column_that_is_confirmed_with_its_unit_is_used():
    capacity, mawp, height = ("y", "buckets", "litres"), ("y", ""), ("n",)
    first = import_on_a_terminal(*capacity, *mawp, *height)
    assert first["capacity"] == "10000 L"
    assert (first.get("mawp", "unknown"), first.get("height", "unknown")) == ("unknown", "unknown")


def test_each_unit_on_offer_can_be_given_and_is_taken_for_no_other():
    Path("list.csv").write_text(LIST, encoding="utf-8")
    for choice in propose_mapping("list.csv")["choices"]:
        for typed in choice["units"]:
            assert [unit for unit in choice["units"] if _is_same_unit(typed, unit)] == [typed]


@pytest.mark.parametrize(
    ("answers", "capacity", "mawp", "guessed"),
    [
        (("", ""), "525 L", "17 bar", ["capacity", "mawp"]),
        (("gal", "y"), "525 gal", "17 bar", []),
        (("L", "n"), "525 L", "unknown", []),
    ],
)
def test_an_answer_settles_a_guess_and_passing_it_over_does_not(answers, capacity, mawp, guessed):
    text = "Tag,Gas,Capacity,Design pressure (bar)\nT1,LIN,525,17\nT2,LIN,120000,17\n"
    first = import_on_a_terminal(*answers, text=text)
    assert (first["capacity"], first["mawp"]) == (capacity, mawp)
    assert [entry["field"] for entry in first.get("sources", [])] == guessed


@pytest.mark.parametrize(("answer", "guessed"), [("LOX", []), ("", ["product"])])
def test_the_product_is_asked_for_and_enter_takes_a_headings_unit(answer, guessed):
    text = "Tag,Oxygen tank,Volume (L),Working pressure (kPa)\nT1,VIE,6000,1700\nT2,VIE,9000,1200\n"
    first = import_on_a_terminal("y", "", answer, text=text)
    assert (first["product"], first["mawp"]) == ("oxygen", "1700 kPa")
    assert [entry["field"] for entry in first.get("sources", [])] == guessed


def test_a_word_that_is_no_known_product_is_asked_about():
    text = "Tag,Product,Volume (L),MAWP (bar)\nT1,Blue,6000,17\nT2,LIN,9000,12\n"
    assert import_on_a_terminal("purple", "argon", text=text)["product"] == "argon"
