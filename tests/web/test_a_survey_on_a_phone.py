"""A tank from an owner's list is surveyed in Chromium at a phone's width, through all that can go wrong on site."""

import io
import random
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from browsing import PASSWORD, REGISTER, Visitor, serving, wait_until
from tankcert.register.opening import open_register
from tankcert.services import people

pytestmark = pytest.mark.slow

LIST = """Tank no,Site,Product,Capacity (L),MAWP (barg)
T1,Invented Works,LOX,11000,17
T2,Invented Works,LIN,6000,17
"""
TOO_SMALL = """[...document.querySelectorAll("#survey :is(button, select, summary, input[type=text], .tick)")]
    .filter((each) => each.checkVisibility())
    .filter((each) => Math.min(each.offsetWidth, each.offsetHeight) < 44).map((each) => each.outerHTML)"""


def question(page, words, row=""):
    within = page.locator(".part").filter(has=page.get_by_text(row, exact=True)) if row else page
    return within.get_by_role("group", name=words)


def measure(page, words, number, unit="", row=""):
    question(page, words, row).get_by_label("Answer").fill(number)
    if unit:
        question(page, words, row).get_by_label("Unit").select_option(unit)


def describe_segment(page, row, size, length, elbows):
    question(page, "Pipe", row).get_by_label("Size").select_option(size)
    question(page, "Pipe", row).get_by_label("Schedule").select_option("Sch 5S")
    measure(page, "Straight length", length, "m", row)
    for _ in range(elbows):
        question(page, "Fittings", row).get_by_role("button", name="One more: Elbow 90").click()
    if not elbows:
        question(page, "Fittings", row).get_by_label("No fittings").check()


def walk_the_lines(page):
    measure(page, "Test pressure", "25,7", "barg")
    measure(page, "Overall height", "tall", "m")
    describe_segment(page, "Relief segment 1", "1 in", "2", elbows=2)
    for number in (2, 3):
        page.get_by_text(f"Add relief segment {number}").click()
        describe_segment(page, f"Relief segment {number}", "1.5 in", f"0.{number}", elbows=0)
    page.get_by_role("button", name="Remove relief segment 2").click()
    question(page, "Diverter valve").get_by_label("There is none").check()
    question(page, "Is there one", "Stop valve 1").get_by_label("There is none").check()
    measure(page, "net flow diameter", "19", "mm")
    measure(page, "marked burst pressure", "22", "barg")
    question(page, "inside the casing: bore").get_by_label("Could not see").check()
    describe_segment(page, "Fill segment 1", "1.5 in", "2", elbows=1)
    measure(page, "Cv", "34", row="Fill valve 1")
    question(page, "Check valve").get_by_label("Answer").select_option("1.5 in")
    measure(page, "Fill orifice", "10", "mm")
    question(page, "Fill orifice").get_by_label("Photo", exact=True).set_input_files("orifice.jpg")
    question(page, "Fill orifice").get_by_role("button", name="Remove the photo").wait_for()
    page.get_by_label("typical", exact=True).check()


def assert_the_draft_is_back(page):
    page.get_by_text("Your draft is back").wait_for()
    expect(question(page, "Test pressure").get_by_label("Answer")).to_have_value("25,7")
    expect(question(page, "Pipe", "Relief segment 3").get_by_label("Size")).to_have_value("1.5 in")
    expect(question(page, "Fill orifice").get_by_role("img", name="The photo")).to_be_visible()


def sign_in_here(page, name):
    page.get_by_label("Name").fill(name)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.locator("#save-status").get_by_text("answered").wait_for()


def save_in_vain(phone, words):
    """The browser reports a request that fails as an error."""
    phone.press("Save the answers")
    phone.page.get_by_text(words).wait_for()
    phone.troubles[:] = [each for each in phone.troubles if "Failed to load resource" not in str(each)]


def test_a_tank_is_surveyed_on_a_phone(chromium):
    Path("list.csv").write_text(LIST)
    Image.frombytes("L", (3200, 2400), random.Random(1).randbytes(3200 * 2400)).save("orifice.jpg")
    with open_register(REGISTER, create=True):
        for name, role in (("Surveyor", "approver"), ("Colleague", "engineer")):
            people.add_account(REGISTER, "test", name, role, PASSWORD)
    with serving() as address:
        phone = Visitor(chromium, address, viewport={"width": 360, "height": 740}, has_touch=True).sign_in("Surveyor")
        page = phone.page
        phone.press("Upload")
        page.set_input_files("input[type=file]", "list.csv")
        phone.press("Check the file")
        phone.press("Confirm the columns")
        phone.press("Put it in the fleet")
        phone.press("To the fleet")
        phone.press("Triage")
        phone.press("Survey T1")
        phone.sees("Nothing is answered yet")
        walk_the_lines(page)
        assert page.evaluate(TOO_SMALL) == []
        page.locator("[data-opens-offline]").wait_for()

    # The server is gone, as it is for a phone without a connection.
    save_in_vain(phone, "Not saved: there is no connection")
    page.reload()
    assert_the_draft_is_back(page)

    with serving(port=int(phone.origin.rstrip("/").rpartition(":")[2])):
        page.context.clear_cookies()
        save_in_vain(phone, "your sign-in has ended")
        phone.press("Sign in again")
        sign_in_here(page, "Colleague")
        expect(question(page, "Test pressure").get_by_label("Answer")).to_have_value("")
        page.context.clear_cookies()
        page.reload()
        sign_in_here(page, "Surveyor")
        assert_the_draft_is_back(page)

        save_in_vain(phone, "Correct the answers that are marked")
        assert '"tall"' in question(page, "Overall height").inner_text()
        phone.sees("Your draft is back")
        measure(page, "Overall height", "4.9")
        phone.press("Save the answers")
        phone.sees("It meets every requirement")
        assert "relief_line.segments[3]" not in Path("fleet/survey-T1.yaml").read_text()

        phone.press("Survey T2 next")
        measure(page, "Test pressure", "26", "barg")
        page.get_by_text("1 answered").wait_for()
        Path("fleet/answers.yaml").write_text(
            "{kind: survey, id: T2, answers: [{field: height, answer: 5 m, source: drawing}]}"
        )
        save_in_vain(phone, "the record has changed since you opened this page")
        phone.press("See what is recorded now")
        phone.sees("the record has changed since you began it")
        expect(page.locator('[name="value:test_pressure"]')).to_have_value("")
        phone.press("Put my answers back")
        expect(question(page, "Test pressure").get_by_label("Answer")).to_have_value("26")

        page.goto("/assets/T1?show=evidence")
        phone.sees("another approver must approve it")
        (cited,) = page.request.get("/api/v1/evidence/T1").json()["current"]
        photo = Image.open(io.BytesIO(page.request.get(f"/evidence/file/{cited['sha256']}/T1").body()))
        assert (cited["field"], photo.size) == ("fill_line.orifice", (2560, 1920))
        page.goto("/survey/T1")
        phone.sees("Nothing is answered yet")

        assert page.evaluate("caches.keys()") == ["tankcert-surveys"]
        page.goto("/account")
        phone.press("Sign out")
        page.get_by_label("Password", exact=True).wait_for()
        wait_until(lambda: page.evaluate("caches.keys()") == [])
