"""Marks that are easy to pass over: a line through a few words, and a unit under a pure number's header."""

import zipfile

import pytest
from odf import opendocument, style, text

from kept_workbooks import causes, cell, entries, read, sound_book


def test_part_of_a_text_struck_through_in_an_ods_file():
    book = sound_book()
    read(book, "ods")
    document = opendocument.load("fleet.ods")
    document.automaticstyles.addElement(struck := style.Style(name="T1", family="text"))
    struck.addElement(style.TextProperties(textlinethroughtype="single"))  # as LibreOffice writes it
    cargoes = next(each for each in document.getElementsByType(text.P) if "propane" in str(each))
    cargoes.addElement(text.Span(stylename=struck, text="; ammonia"))
    document.save("fleet.ods")
    assert causes(entries("fleet.ods")) == {"S": ["struck-through"]}


def test_a_row_of_units_reaches_a_coefficient():
    book = sound_book()
    cell(book, "Fill valves", "Cv").value, cell(book, "Fill valves", "Kv").value = None, 250
    book["Fill valves"].insert_rows(2)
    cell(book, "Fill valves", "Kv").value = "l/min"
    assert read(book)["T1"].data["fill_line"]["valves"][0]["kv"] == pytest.approx(250 * 60 / 1000)


EXTENSIONS = (
    '<extLst><ext xmlns:x14="urn:x14" xmlns:xm="urn:xm">'
    "<x14:cfRule><xm:f>A1</xm:f><x14:dxf><font><strike/></font></x14:dxf></x14:cfRule></ext></extLst>"
)


def read_with_replaced_xml(book, old, new):
    book.save("saved.xlsx")
    with zipfile.ZipFile("saved.xlsx") as saved, zipfile.ZipFile("fleet.xlsx", "w") as changed:
        assert any(old.encode() in saved.read(name) for name in saved.namelist())
        for name in saved.namelist():
            changed.writestr(name, saved.read(name).replace(old.encode(), new.encode()))
    return entries("fleet.xlsx")


def test_a_conditional_format_in_an_extension_does_not_mark_the_last_cell():
    assert causes(read_with_replaced_xml(sound_book(), "</worksheet>", f"{EXTENSIONS}</worksheet>")) == {}


def test_an_extension_in_a_cell_does_not_hide_its_error():
    book = sound_book()
    cell(book, "Fill valves", "Kv").value = "#REF!"
    found = read_with_replaced_xml(book, "<v>#REF!", "<extLst/><v>#REF!")
    assert any(entry.errors for entry in found.values())
    assert "T1" not in found or found["T1"].errors
