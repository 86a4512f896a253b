"""A list sorts by any column, keeps that in its address, and saves what it shows."""

import csv
import io
import re
from pathlib import Path

import openpyxl
import pytest

from samples import tank, write


@pytest.fixture
def viewer(webapp):
    webapp.scan()
    write(Path("fleet/more.yaml"), *(tank({"id": name}) for name in ("b", "=A", "C")))
    webapp.scan()
    return webapp.browser("Viewer")


def test_the_page_and_both_files_have_the_order_that_is_asked_for(viewer):
    for sort, expected in (("asset", ["=A", "b", "C"]), ("-asset", ["C", "b", "=A"])):
        address = f"/changes?kind=added&sort={sort}"
        assert re.findall(r'<td class="names"><a[^>]*>([^<]*)', viewer.get(address).text) == expected
        _, *rows = csv.reader(io.StringIO(viewer.get(f"{address}&format=csv").data.decode("utf-8-sig")))
        assert [row[0].lstrip("'") for row in rows] == expected
        _, *cells = openpyxl.load_workbook(io.BytesIO(viewer.get(f"{address}&format=xlsx").data)).active["A"]
        assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in expected]
    assert (
        'aria-sort="ascending"><a href="/changes?kind=added&amp;sort=-asset"'
        in viewer.get("/changes?kind=added&sort=asset&page=1").text
    )
    assert viewer.get("/changes?sort=no-such-column").status_code == 200
