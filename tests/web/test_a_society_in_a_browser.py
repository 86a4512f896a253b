"""A classification society and two clients, in Chromium: from an empty folder to public verification."""

import hashlib
import os
import re
import subprocess
from datetime import date, timedelta
from pathlib import Path

import pytest
from PIL import Image
from playwright.sync_api import expect

from browsing import PASSWORD, REGISTER, Visitor, certificates, is_idle, serving, wait_until
from samples import COMMAND, page_texts, tank, write

pytestmark = pytest.mark.slow

SOCIETY, APPROVER = "Invented Register of Tanks", "Approver"
PHONE, DESK = {"width": 390, "height": 800}, {"width": 1280, "height": 800}
DAYS_TO_THE_SURVEY = 330
"""The first window is open then."""


class Client:
    """An owner with one tank, and a photo of its data plate. Every name holds the client's word."""

    def __init__(self, word, colour):
        self.word, self.owner, self.engineer = word, f"{word} Gases (invented)", f"{word} engineer"
        self.asset = f"{word.upper()}-1"
        self.record = write(Path(f"desk/{word}/tanks.yaml"), tank({"id": self.asset, "owner": self.owner}))
        self.photo = self.record.with_name(f"{word.lower()}-plate.jpg")
        Image.new("RGB", (1200, 900), colour).save(self.photo)
        self.digest = hashlib.sha256(self.photo.read_bytes()).hexdigest()

    def sign_in(self, chromium, address):
        self.phone = Visitor(chromium, address, viewport=PHONE).sign_in(self.engineer)


def download(visitor, words, name):
    with visitor.page.expect_download() as started:
        visitor.press(words)
    started.value.save_as(name)
    return Path(name)


def open_asset(visitor, asset):
    visitor.press("Assets")
    visitor.page.get_by_role("link", name=asset, exact=True).click()
    visitor.page.get_by_role("heading", name=asset, level=1).wait_for()


def move_the_servers_clock(monkeypatch, days):
    """Every Python process that is started from here on lives so many days ahead."""
    folder = Path("clock").resolve()
    folder.mkdir()
    travel = f"import time, time_machine\ntime_machine.travel(time.time() + {days} * 86400).start()\n"
    (folder / "sitecustomize.py").write_text(travel)
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)


def set_up_the_issuer(approver):
    page = approver.page
    approver.sees("Who issues your certificates?")
    approver.press("Set up the issuer")
    page.get_by_label("Name", exact=True).fill(SOCIETY)
    page.get_by_label("Address", exact=True).fill("1 Invented Quay")
    page.get_by_label("Numbering").fill("IRT-{year}-{number}")
    page.get_by_label("annual survey").check()
    page.get_by_label("Require an evidence file").check()
    approver.sees("Check and save")
    first_page = page_texts(download(approver, "Download a specimen", "specimen.pdf"))[0]
    assert [words for words in (SOCIETY, "SPECIMEN", "annual survey") if words not in first_page] == []
    approver.press("Save the settings")
    page.get_by_role("status").get_by_text("saved").wait_for()


def add_account(approver, client):
    page = approver.page
    page.get_by_role("link", name=APPROVER, exact=True).click()
    page.get_by_label("Name, as on decisions").fill(client.engineer)
    page.get_by_role("combobox", name="Role").last.select_option("engineer")
    page.get_by_label("Limit to these owners").fill(client.owner)
    page.get_by_label("First password").fill(PASSWORD)
    page.get_by_role("button", name="Add", exact=True).click()
    expect(page.get_by_label(f"Owners of {client.engineer}")).to_have_value(client.owner)


def upload(client):
    phone = client.phone
    phone.press("Upload")
    phone.page.set_input_files("input[type=file]", client.record)
    phone.press("Check the file")
    phone.press("Put it in the fleet")
    phone.press("To the fleet")
    open_asset(phone, client.asset)


def attach(client, figure, *, is_new=False):
    """Attach the client's photo from the figure's own row: as a new photo, or as the file that the asset has."""
    page = client.phone.page
    page.get_by_role("link", name="Deciding figures", exact=True).click()
    client.phone.press(f"Attach a file to {figure}")
    if is_new:
        page.get_by_label("Or take a photo").set_input_files(client.photo)
    else:
        page.get_by_label("Or choose one that is already attached").select_option(label=client.photo.name)
    page.get_by_role("button", name="Attach", exact=True).click()
    page.get_by_role("button", name=re.compile(f"Remove {client.photo.name} from .*{figure}", re.I)).wait_for()


def submit(client, note):
    client.phone.page.get_by_label("Note to the approver").fill(note)
    client.phone.press("Submit for approval")
    client.phone.page.get_by_text(f"Submitted for approval by {client.engineer}").wait_for()


def review(approver, client):
    """Open a submitted asset from the queue, and return the figures that show the client's photo."""
    page = approver.page
    approver.press("Queue")
    page.get_by_role("region", name="Submitted for approval").get_by_role("link", name=client.asset).click()
    approver.press("See the deciding figures beside their evidence")
    rows = page.get_by_role("row").filter(has=page.get_by_role("link", name=client.photo.name))
    thumbnail = rows.first.locator("img")
    thumbnail.scroll_into_view_if_needed()
    expect(thumbnail).not_to_have_js_property("naturalWidth", 0)
    return rows.locator("td:first-child").all_inner_texts()


def issue(approver):
    approver.press("Issue a certificate")
    approver.page.get_by_text("1 certificate issued").wait_for()
    return certificates()[-1].number


def public_answer(inspector, pdf):
    """Return the page's one answer, which must be on the phone's first screen."""
    page = inspector.page
    page.goto("/verify")
    page.get_by_label("Choose the file").set_input_files(pdf)
    inspector.press("Check the PDF")
    inspector.sees("Particulars")
    answer = page.locator("main").get_by_role("heading", level=2).first
    expect(answer).to_be_in_viewport(ratio=1)
    assert [words for words in ("plate.jpg", "Report 17", "survey.png") if words in page.content()] == []
    return answer.inner_text()


def assert_sees_nothing_of(client, other):
    page = client.phone.page
    for link in ("Assets", "Queue", "Certificates", "Due", "Upload", "Tasks", "Log", "tankcert"):
        page.get_by_role("banner").get_by_role("link", name=link, exact=True).click()
        page.wait_for_load_state()
        shown = page.content().lower()
        assert other.word.lower() not in shown, link
        assert client.asset.lower() in shown or link not in ("Assets", "Certificates", "Log"), link
    for path in ("/assets/{0.asset}", "/evidence/file/{0.digest}/{0.asset}", "/api/v1/endorsements/{0.number}"):
        assert [page.request.get(path.format(each)).status for each in (client, other)] == [200, 404], path


def test_from_an_empty_folder_to_public_verification(chromium, monkeypatch):
    first_account = [*COMMAND, "accounts", "add", APPROVER, "--role", "approver", "--register", REGISTER]
    subprocess.run(first_account, input=f"{PASSWORD}\n{PASSWORD}\n", text=True, check=True, start_new_session=True)
    valley, harbour = clients = Client("Valley", "steelblue"), Client("Harbour", "peru")
    deciding = ["Orifice", "Rupture disk diameter", "MAWP"]

    with serving() as address:
        approver = Visitor(chromium, address, viewport=DESK).sign_in(APPROVER)
        set_up_the_issuer(approver)
        for client in clients:
            add_account(approver, client)
            client.sign_in(chromium, address)
            upload(client)
            attach(client, deciding[0], is_new=True)
            attach(client, deciding[1])
        approver.sees("The team")
        attach(valley, deciding[2])
        valley.phone.sees("The issuer requires evidence")
        for client in clients:
            submit(client, f"The photo was taken at {client.word} yard.")

        # One figure of Harbour's has no evidence, so the issuer's demand refuses it, and the approver sends it back.
        approver.press("Queue")
        approver.sees("Submitted for approval (2)")
        assert review(approver, harbour) == deciding[:2]
        approver.sees("The figures that the verdict depends on")
        approver.press("Issue a certificate")
        approver.sees("MAWP (83 psig) has none")
        assert certificates() == []
        approver.press(f"Back to {harbour.asset}")
        approver.page.get_by_label("Comments for the engineer").fill("Please show the MAWP too.")
        approver.press("Send back")
        approver.page.get_by_text(f"Sent back by {APPROVER}").wait_for()
        harbour.phone.press("tankcert")
        harbour.phone.sees("Please show the MAWP too.")
        harbour.phone.press(harbour.asset)
        harbour.phone.sees("Correct it, and submit it again.")
        attach(harbour, deciding[2])
        submit(harbour, "The plate shows the MAWP.")

        for client in clients:
            assert review(approver, client) == deciding
            assert download(approver, client.photo.name, "seen.jpg").read_bytes() == client.photo.read_bytes()
            client.number = issue(approver)
        assert [each.number for each in certificates()] == [f"IRT-{date.today().year}-0000{n}" for n in (1, 2)]
        valley.phone.press("Certificates")
        pdf = download(valley.phone, valley.number, "certificate.pdf")
        first_page, *annex = page_texts(pdf)
        assert [each for each in (SOCIETY, valley.owner, APPROVER, "annual survey") if each not in first_page] == []
        assert first_page.count("evidence file") == len(deciding)
        assert f"{valley.photo.name} {'; '.join(deciding)}" in " ".join(annex)
        assert valley.digest in "".join(annex).replace(" ", "")
        wait_until(is_idle)

    move_the_servers_clock(monkeypatch, DAYS_TO_THE_SURVEY)
    surveyed = date.today() + timedelta(DAYS_TO_THE_SURVEY - 2)
    with serving() as address:
        wait_until(is_idle)
        approver = Visitor(chromium, address, viewport=DESK).sign_in(APPROVER)
        inspector = Visitor(chromium, address, viewport=PHONE)
        page = approver.page
        open_asset(approver, valley.asset)
        approver.sees("Endorse for the window")
        Image.new("RGB", (600, 800), "white").save("desk/survey.png")
        page.get_by_label("Date of the annual survey").fill(str(surveyed))
        page.get_by_label("Reference of the annual survey report").fill("Report 17")
        page.get_by_label("File of the annual survey report").set_input_files("desk/survey.png")
        approver.press("Endorse the certificate")
        page.get_by_text(f"Surveyed on {surveyed}, endorsed on").wait_for()
        assert public_answer(inspector, pdf) == "Valid"
        assert f"Surveyed on {surveyed}" in inspector.page.inner_text("main")

        page.get_by_text(f"Suspend {valley.number}").click()
        page.get_by_label("Reason for suspending").fill("The seal of a valve at Valley yard is broken.")
        approver.press("Suspend the certificate")
        approver.sees("Its certificate is suspended")
        assert public_answer(inspector, pdf) == "Do not rely on it: suspended"
        for client in clients:
            client.sign_in(chromium, address)
        expect(valley.phone.page.get_by_text("Suspended, or survey overdue")).to_be_visible()
        valley.phone.press("Assets")
        valley.phone.sees("certificate suspended")
        assert_sees_nothing_of(valley, harbour)
        assert_sees_nothing_of(harbour, valley)

        page.get_by_label("Reason for reinstating").fill("The valve was tested and sealed.")
        approver.press("Reinstate the certificate")
        page.get_by_text("That suspension was lifted").wait_for()
        assert public_answer(inspector, pdf) == "Valid"
        approver.press("History")
        expect(page.get_by_text("was reinstated").first).to_be_visible()
        approver.press("Certificates")
        assert download(approver, valley.number, "later.pdf").read_bytes() == pdf.read_bytes()
