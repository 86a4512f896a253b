"""Survey forms come as one PDF for each site."""

import re
from pathlib import Path

from samples import bare_tank, page_texts, tank, write
from tankcert.api.surveying import write_survey
from tankcert.documents.pdf import fonts
from tankcert.documents.pdf.engine import lay_out


def printed(*places):
    named = ({"id": f"TANK-{i}", "owner": owner, "site": site} for i, (owner, site) in enumerate(places))
    tanks = [bare_tank({key: name for key, name in names.items() if name}) for names in named]
    return write_survey(write(Path("fleet.yaml"), *tanks), "survey")


def test_each_site_has_a_list_and_then_a_page_for_each_asset():
    north = [("Alder", "North Works"), ("Birch", "North Works"), ("alder", "north works")]
    written = printed(*north, ("Alder", None), ("Birch", None), (None, "../<b>Завод"))
    assert {file.parent for file in written.pdfs} == {Path("survey")}
    assert written.pdfs[0].name == "forms-North-Works-Alder.pdf"
    assert len(written.forms) == 6
    for file, numbers in zip(written.pdfs, ([0, 2], [1], [3, 4], [5]), strict=True):
        listed, *forms = page_texts(file)
        assert [i for i in range(6) if f"TANK-{i}" in listed] == numbers
        for number, form in zip(numbers, forms, strict=True):
            assert (f"Survey of TANK-{number}" in form, "Report number" in form) == (True, True)
    assert "../<b>Завод" in listed


def test_a_full_form_fits_the_page():
    """The engine shrinks a page on which something sticks out."""
    unknown = dict.fromkeys(("relief_line", "fill_line", "pumps"), "unknown")
    written = write_survey(write(Path("fleet.yaml"), bare_tank(unknown | {"id": "W" * 60})), "survey")
    html = written.forms[0].read_text(encoding="utf-8")
    book = lay_out(html)
    assert html.count('class="question"') >= 35
    assert (book.get_page_count(), book.get_document_width() <= 190.5 * 96 / 25.4) == (1, True)


def test_sites_whose_names_give_one_file_name_stay_apart():
    assert len(set(printed(("B", "A"), (None, "A B"), (None, "a-b")).pdfs)) == 3


def test_a_missing_font_is_named_and_costs_only_that_site_its_pdf(monkeypatch):
    monkeypatch.setattr(fonts, "_is_printable", lambda character: character != "北")
    written = printed(("Alder", "北"), ("Alder", "South"))
    assert [file.name for file in written.pdfs] == ["forms-South-Alder.pdf"]
    assert "install the font Noto Sans CJK" in written.notes[0]


def test_a_form_keeps_its_words_apart_and_says_that_it_leaves_figures_off():
    (pdf,) = write_survey(write(Path("fleet.yaml"), tank()), "survey").pdfs
    form = page_texts(pdf)[-1]
    assert "Test pressure 160 psig fails below" in form
    assert re.search(r"Not shown here: \d+ more figures", form)
