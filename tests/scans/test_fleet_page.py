"""The fleet report, opened from disk in headless Chromium."""

from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

import tankcert
from samples import assess, bare_tank, program, ship, tank, write
from tankcert.register.runs import Run
from tankcert.scans.reports.excerpting import make_excerpt
from tankcert.scans.reports.writers import HtmlWriter
from tankcert.scans.results import AssetRow, Change, Scan

HOSTILE = "</script><img src=x onerror=\"document.title='run'\">"


@contextmanager
def opened(file):
    with sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=program("chromium"))
        page, troubles = browser.new_context(offline=True).new_page(), []
        page.on("pageerror", troubles.append)
        page.on("request", lambda request: troubles.append(request.url) if "fleet.html" not in request.url else None)
        page.goto(Path(file).resolve().as_uri())
        yield page
        browser.close()
    assert troubles == []


def names(page, table="assets"):
    return page.locator(f"#{table} tbody button.link").all_inner_texts()


def test_changes_search_filter_sort_and_click_through():
    fleet = [tank({"id": "A", "site": "North"}), tank({"id": HOSTILE, "site": "South"}), ship({"id": "S"})]
    tankcert.scan(write(Path("a.yaml"), *fleet, tank({"id": "B", "site": "North"})), "out")
    tankcert.scan(write(Path("a.yaml"), *fleet, bare_tank({"id": "B", "site": "North"})), "out")
    with opened("out/fleet.html") as page:
        assert page.locator("h2").first.inner_text() == "What needs action"
        assert "Fit orifice L" in page.inner_text("#causes")
        assert page.locator("#chart svg").is_visible()
        assert "Orifice: 0.45 in to not given" in page.inner_text("#changes")
        assert (names(page)[0], names(page, "margins")[-1]) == ("B", "S")
        assert names(page, "tables [aria-label='Least room for warm liquid']") == [HOSTILE, "A"]
        page.click("#assets th button:has-text('Asset')")
        assert names(page) == [HOSTILE, "A", "B", "S"]
        page.fill("#search", "north")
        page.select_option("#verdict", "compliant")
        assert names(page) == ["A"]
        page.fill("#search", "")
        page.click("#group-by button:has-text('By rule')")
        page.click("#groups button.link:has-text('Peak pressure')")
        page.click("#assets button.link")
        assert "must be at most 8.584 barg" in page.inner_text("#detail")
        assert page.title() != "run"


@pytest.mark.slow
def test_a_hundred_thousand_assets():
    two = [assess(tank()), assess(bare_tank())]
    kinds = [
        replace(each, findings=tuple(f for f in each.findings if f.headline), identity={"site": f"Site {i}"}, notes=())
        for i in range(900)
        for each in two
    ]
    run = Run(2, "2026-01-01T00:00:00", {})
    with Path("fleet.html").open("wb") as file:
        writer = HtmlWriter(file, run)
        excerpts = [make_excerpt(AssetRow("", each, {}, {}, "", each.thinnest_margin)) for each in kinds]
        for i in range(100_000):
            writer.add(excerpts[2 * (i % 900) + (i % 7 == 0)]._replace(name=f"T{i:06}"), b"")
        writer.finish(Scan(run, None, tuple(Change(f"T{i:06}", "new", "Text") for i in range(30_000)), 0, {}, 0))
    with opened("fleet.html") as page:
        assert "of 100,000" in page.inner_text("#assets")
        assert page.locator("*").count() < 2000
        page.fill("#search", "T099995")
        page.click("#assets button.link")
        assert "T099995" in page.inner_text("#detail")
