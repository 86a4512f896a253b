"""The annex as a surveyor reads it."""

import html
import io
import re
from datetime import date

import pypdf
import pytest

from samples import pump, ship, tank
from tankcert.assessment.evaluation import assess_all, inventory_of
from tankcert.assessment.options import Options
from tankcert.common import display
from tankcert.documents.annex import annex
from tankcert.documents.issuer import Issuer
from tankcert.documents.rendering import render_findings


def evaluated(*records):
    return next(assess_all(inventory_of(records), Options()))


def report(*records):
    return render_findings(evaluated(*records), Issuer(), date(2026, 1, 1))


def words(page):
    return html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", page, flags=re.DOTALL))


@pytest.mark.parametrize("record", [tank(), ship(), tank({"height": "unknown"})], ids=["tank", "ship", "incomplete"])
def test_sections_are_numbered_without_a_gap(record):
    numbers = [int(number) for number in re.findall(r'<span id="annex-\w+">(\d)\.', report(record).html)]
    assert numbers == list(range(1, max(numbers) + 1))


@pytest.mark.parametrize("record", [tank(), ship()], ids=["tank", "ship"])
def test_a_reader_meets_no_variables_name(record):
    assert re.findall(r"\w+_\w+|all rows", words(report(record).html)) == []


@pytest.mark.parametrize(("keel", "clause"), [("2019-03-01", "2016, 8.4.1.2"), ("2010-03-01", "before 2016, 8.5.2")])
def test_the_capacity_is_cited_by_the_edition_that_applies(keel, clause):
    parts = [part for passage in evaluated(ship({"ship.keel_laid": keel})).working() for part in passage.parts]
    cited = {part.clause for part in parts if getattr(part, "label", "") == "Code capacity for this cargo"}
    assert cited == {f"IGC Code {clause}"}


def test_valves_stand_side_by_side_and_only_like_ones_share_a_column():
    sheets = annex(evaluated(ship({"valves.0.blowdown": "9 %"})), "metric").inputs
    (valves,) = (each.table for each in sheets if each.title == "Valves")
    assert valves.columns == ("", "Unit", "PRV-1A", "PRV-1B", "PRV-2A, PRV-2B")
    assert ("Blowdown", "%", "9", "7", "7") in valves.rows


def test_a_tanks_lines_are_drawn_from_its_record():
    drawn = words(annex(evaluated(tank({"pumps": ["P1"]}), pump()), "us").figures[0].drawing)
    # 1 in Type K has a bore of 0.995 in, and the segment is 120 in long.
    for label in ("0.995 × 10", "Diverter valve", "Cv 18.5", "0.75 in", "Check valve", "0.45 in", "P1"):
        assert label in drawn
    assert "Orifice" not in annex(evaluated(tank({"fill_line.orifice": None})), "us").figures[0].drawing


def test_a_ships_contents_give_the_pages_and_no_heading_ends_one():
    done = report(ship())
    pages = [page.extract_text() for page in pypdf.PdfReader(io.BytesIO(done.pdf)).pages]
    contents = next(page for page in pages if "Contents" in page)
    number = int(re.search(r"4\. Drawings\s*(\d+)", contents)[1])
    assert re.search(r"4\. Drawings.*Figure 1\.", pages[number - 1], re.DOTALL)
    assert "page-of" not in report(tank()).html


def test_a_name_that_says_what_it_is_stands_alone():
    assert [display.named("mast", name) for name in ("Mast", "MAST-2", "B", "Master")] == [
        "Mast",
        "MAST-2",
        "mast B",
        "mast Master",
    ]


@pytest.mark.parametrize(
    ("record", "explained", "unused"),
    [
        (tank(), "MAWP: maximum allowable working pressure. UPL: upper pressure limit.", "MARVS"),
        (ship(), "MARVS: maximum allowable relief valve setting.", "UPL"),
    ],
    ids=["tank", "ship"],
)
def test_the_annex_spells_out_the_abbreviations_that_it_uses(record, explained, unused):
    text = words(report(record).html)
    assert text.count(explained) == 1
    assert f"{unused}:" not in text
