"""The fleet's tables in the scan's reports, the commands' files and the web application."""

import csv
import html
import io
import json
import re
from pathlib import Path

import openpyxl
import pytest

import tankcert
from samples import bare_tank, tank, write
from tankcert.documents import triage_columns
from tankcert.scans.reports import tables

# As the releases write them, with later columns at the end. Programs read these files.
RELEASED_HEADERS = {
    "out/assets.csv": "Asset,Kind,Verdict,Owner,Site or ship,Least margin (%),On rule,Open findings,Certificate,"
    "Source,What is wrong,What to do,Not assessed,Saturation limit (barg),Saturation limit (% of MAWP)",
    "out/findings.csv": "Asset,Status,Rule,Title,Case,Value,Limit,Margin,Unit,Clause,Reason,Remedy,First seen,Decision",
    "out/changes.csv": "Asset,Change,What,Why,First seen,New in this run",
    "triage.csv": "Rank,Tank,Owner,Site,Outlook,UPL (barg),Peak from (barg),Peak to (barg),Likely peak (barg),"
    "Likely peak / UPL,Above test pressure,What to measure,Typical pump used,Verdict,Remarks,Ranges assumed,Source,"
    "Not assessed",
    "/assets?format=csv": "Asset,Verdict,Owner,Site or ship,Least margin (%),What is wrong,Certificate,Not assessed,"
    "Saturation limit (barg),Saturation limit (% of MAWP),Model,Product,Open since,Certificate expires,Assignee",
    "/changes?format=csv": "Asset,Change,What,Why",
    "/triage?format=csv": "Tank,Outlook,UPL (barg),Lowest peak (barg),Highest peak (barg),Measure first,"
    "Likely peak (barg)",
}


@pytest.fixture
def text_at(webapp):
    """Scans a fleet with four verdicts, and gives a function that reads a file or a page."""
    webapp.scan()
    unsurveyed = tank({"id": "OPEN", "relief_line": None, "owner": "A & B", "site": "North"})
    write(Path("fleet/more.yaml"), unsurveyed, bare_tank({"id": "NEW"}))
    webapp.scan()
    for name in ("triage.csv", "triage.xlsx"):
        tankcert.triage("fleet", out=name)
    viewer = webapp.browser("Viewer")
    return lambda at: (viewer.get(at).data if at.startswith("/") else Path(at).read_bytes()).decode("utf-8-sig")


def rows_by(key, text):
    return {row[key]: row for row in csv.DictReader(io.StringIO(text))}


def page_rows_by(key, page):
    def words(cells):
        return [html.unescape(re.sub("<[^>]+>", "|", cell)).strip("|").split("|")[0] for cell in cells]

    titles, *rows = (
        words(re.findall("<t[dh].*?>(.*?)</t[dh]>", row)) for row in re.findall("(?s)<tr>(.*?)</tr>", page)
    )
    return {row[titles.index(key)]: dict(zip(titles, row, strict=True)) for row in rows}


def test_each_csv_file_has_its_released_headers_and_its_sheet_has_the_same_cells(text_at):
    assert {at: text_at(at).splitlines()[0] for at in RELEASED_HEADERS} == RELEASED_HEADERS
    report = openpyxl.load_workbook("out/fleet-report.xlsx")
    sheets = {f"out/{name.lower()}.csv": report[name] for name in ("Assets", "Findings", "Changes")}
    sheets["triage.csv"] = openpyxl.load_workbook("triage.xlsx")["Triage"]
    for file, sheet in sheets.items():
        cells = [["" if cell is None else str(cell) for cell in row] for row in sheet.values]
        assert len(cells) > 2
        assert cells == list(csv.reader(io.StringIO(text_at(file))))


def test_the_assets_are_the_same_in_both_pages_and_both_csv_files(text_at):
    scanned, saved = (rows_by("Asset", text_at(at)) for at in ("out/assets.csv", "/assets?format=csv"))
    shown = page_rows_by("Asset", text_at("/assets"))
    data = json.loads(re.search(r'(?s)id="data"[^>]*>(.*?)</script>', text_at("out/fleet.html"))[1])
    reported = {row[0]: (data["run"]["texts"][row[1]], row[6]) for row in data["assets"]}
    assert scanned.keys() == saved.keys() == shown.keys() == reported.keys()
    assert (scanned["BARE"]["Verdict"], saved["BARE"]["Verdict"]) == ("non_compliant", "non-compliant")
    for name, row in saved.items():
        margin = float(row["Least margin (%)"]) if row["Least margin (%)"] else None
        assert row["Verdict"] == shown[name]["Verdict"] == tankcert.Verdict(scanned[name]["Verdict"]).label
        assert row["Owner"] == scanned[name]["Owner"]
        assert row["Site or ship"] == scanned[name]["Site or ship"]
        assert scanned[name]["Least margin (%)"] == ("" if margin is None else str(round(margin, 6)))
        words = (
            "" if margin is None else f"{margin:.1f} %" if margin >= 0 else f"{1 - margin / 100:.1f} times the limit"
        )
        assert shown[name]["Least margin"] == words
        assert reported[name] == (scanned[name]["Verdict"], margin and float(f"{margin:.4g}"))


def test_the_triage_is_the_same_in_the_page_and_both_csv_files(text_at):
    written, saved = (rows_by("Tank", text_at(at)) for at in ("triage.csv", "/triage?format=csv"))
    shown = page_rows_by("Tank", text_at("/triage"))
    assert list(saved) == list(shown)
    for name, row in saved.items():
        assert row["Outlook"] == written[name]["Outlook"] == shown[name]["Outlook"]
        assert row["Lowest peak (barg)"] == written[name]["Peak from (barg)"]
        assert row["Highest peak (barg)"] == written[name]["Peak to (barg)"]
    assert shown["OPEN"]["Range (barg)"].endswith(f"to {saved['OPEN']['Highest peak (barg)']}")
    limit = float(saved["OPEN"]["UPL (barg)"])
    assert (written["OPEN"]["UPL (barg)"], shown["OPEN"]["Limit (barg)"]) == (f"{limit:.2f}", f"{limit:.1f}")


@pytest.mark.parametrize(
    ("download", "others"),
    [
        (tables.ASSETS_TO_DOWNLOAD, (*tables.ASSETS, *tables.ASSETS_ON_PAGE)),
        (tables.CHANGES_TO_DOWNLOAD, tables.CHANGES),
        (triage_columns.TO_DOWNLOAD, triage_columns.IN_FILE),
    ],
)
def test_the_web_defines_no_column_a_second_time(download, others):
    assert [column.title for column in download if column.value not in {other.value for other in others}] == []
