"""The search for assets: on the page, in its CSV file, in the API and in the fleet report."""

import csv
import io
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from playwright.sync_api import sync_playwright

from samples import program, tank, write
from tankcert.services.searching import SearchIndex

FLEET = {
    "A-0001": ("Site 12", "Invented North Gas"),
    "A-0034": ("Site 12", "Invented Owner 7"),
    "A-0012": ("Site 5", "Invented Owner 12"),
    "B-0120": ("Site 120", "Invented Owner 7"),
    "B-0777": ("Site 112", "Invented Owner 70"),
    "Site 121 LIN": ("Site 12.5", "Invented Owner 70"),
    "C-1": ("North Yard", "Invented Star II"),
    "C-2": ("South Yard", "Invented North Gas"),
    "D-1": ("Plant B", "Invented Star III"),
    "D-2 (old)": ("Plant Bravo", "Invented Rhône"),
}
"""Each tank's site and owner, by its id."""
FOUND = {
    "Site 12": {"A-0001", "A-0034"},
    "  site   12 ": {"A-0001", "A-0034"},
    "Site 120": {"B-0120"},
    "Site 77": set(),
    "Site 12 Owner 7": {"A-0034"},
    "Site 12 003": {"A-0034"},
    "Owner 7": {"A-0034", "B-0120"},
    "North Yard": {"C-1"},
    "yard gas": {"C-2"},
    "Gas 000": {"A-0001"},
    "Star II": {"C-1"},
    "Plant B": {"D-1"},
    "Plant Br": {"D-2 (old)"},
    "Plant A": set(),
    "012": {"A-0012", "B-0120"},
    "a-00": {"A-0001", "A-0034", "A-0012"},
    "21 li": {"Site 121 LIN"},
    "2 (o": {"D-2 (old)"},
    "RHÔNE": {"D-2 (old)"},
    "[*": set(),
    " ": set(FLEET),
}


@pytest.fixture
def scanned(empty_webapp):
    empty_webapp.add_team()
    tanks = (tank({"id": name, "site": site, "owner": owner}) for name, (site, owner) in FLEET.items())
    write(Path("fleet/tanks.yaml"), *tanks)
    empty_webapp.scan()
    return empty_webapp


def test_the_page_and_the_api(scanned):
    viewer = scanned.browser("Viewer")
    for typed, expected in FOUND.items():
        answer = viewer.get("/api/v1/assets", query_string={"words": typed}).json
        saved = viewer.get("/assets", query_string={"words": typed, "format": "csv"}).text.lstrip("\ufeff")
        assert {each["id"] for each in answer["assets"]} == expected, typed
        assert {row["Asset"] for row in csv.DictReader(io.StringIO(saved))} == expected, typed
    assert viewer.get("/api/v1/assets?words=Site+12&verdict=non_compliant").json["assets"] == []


def test_the_fleet_report(scanned):
    with sync_playwright() as driver:
        page = driver.chromium.launch(executable_path=program("chromium")).new_context(offline=True).new_page()
        page.goto(Path("out/fleet.html").resolve().as_uri())
        for typed, expected in FOUND.items():
            page.fill("#search", typed)
            assert set(page.locator("#assets tbody button.link").all_inner_texts()) == expected, typed


@given(st.lists(st.tuples(st.text("AB-012 ", min_size=1, max_size=6), st.integers(1, 130)), max_size=30), st.data())
def test_a_site_finds_just_its_tanks_and_part_of_an_id_finds_its_tank(tanks, data):
    index = SearchIndex((name, [f"Site {site}", f"Owner {site % 13}"]) for name, site in tanks)
    for position, (name, site) in enumerate(tanks):
        assert index.find(f"Site {site}") == [i for i, each in enumerate(tanks) if each[1] == site]
        start, end = sorted(data.draw(st.integers(0, len(name))) for _ in range(2))
        assert position in index.find(name[start:end])
