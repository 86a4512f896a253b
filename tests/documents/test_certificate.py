"""What the documents hold."""

import json
import shutil
import subprocess
from pathlib import Path

import pypdf
import pytest

import tankcert
from samples import FLEET, ROOT, bare_tank, page_texts, program, ship, tank, write
from tankcert.certificates import signing


def certified(*records, **options):
    return tankcert.certify(write(Path("a.yaml"), *records), "out", **options)


def issuer(**settings):
    return write(Path("issuer/issuer.yaml"), {"name": "Invented Register"} | settings)


def test_a_tanks_certificate():
    (done,) = certified(tank({"site": "Invented works"}))
    first, *rest = page_texts(done.files[1])
    number = done.certificate.number
    for words in (
        number,
        "Self-issued",
        "Invented works",
        "AIGA 075/11",
        "clauses",
        "Orifice L",
        "Saturated at 1.79 barg",
        "Warm liquid, which may boil",
        "To verify",
    ):
        assert words in first
    assert f"1 of {len(rest) + 1}" in first
    assert all(words in " ".join(rest) for words in ("line I5", "Table E-4", "Fingerprints"))
    reader = pypdf.PdfReader(done.files[1])
    assert b"pdfaid" in reader.root_object["/Metadata"].get_data()
    embedded = json.loads(reader.attachments["tankcert.json"][0])
    assert (embedded["records"][0]["mawp"], embedded["result"]["verdict"]) == ("83 psig", "compliant")
    assert embedded["fingerprints"].keys() == {"inputs", "rule packs", "property data"}
    report = subprocess.run([program("pdfsig"), done.files[1]], capture_output=True, text=True).stdout
    assert "Signature is Valid" in report
    assert "Total document signed" in report


def test_a_ships_certificate_has_its_drawings_and_loading_limits():
    (done,) = certified(ship())
    text = " ".join(page_texts(done.files[1])).lower()
    assert all(words in text for words in ("a.829(19)", "flow sheet", "choked", "list of loading limits", "type c"))
    assert done.files[0].read_text().count("<svg") >= 3


def test_any_other_verdict_gets_a_findings_report_with_remedies():
    records = [bare_tank(), tank({"id": "bad", "mawp": 3}), tank({"id": "small", "capacity": "9 L"})]
    done = certified(*records, ship({"valves.0.blowdown": None}), ship({"id": "S", "tanks.0.filling_limit": "99 %"}))
    assert {(each.outcome, each.certificate, len(each.files)) for each in done} == {("findings", None, 2)}
    assert all("NOT A CERTIFICATE" in each.files[0].read_text() for each in done)
    assert "Fit a size L orifice" in done[0].files[0].read_text()
    assert tankcert.list_certificates() == []


def test_the_issuers_settings_key_and_template(monkeypatch):
    extended = '{% extends "shipped/certificate.html" %}{% block statement %}Our own words.{% endblock %}'
    logo = str(ROOT / "examples" / "issuer" / "logo.svg")
    file = issuer(
        key="k.p12", numbering="IR/{number}", validity_months=1, paper="Letter", units="us", templates=".", logo=logo
    )
    Path("issuer/certificate.html").write_text(extended)
    Path("issuer/k.p12").write_bytes(signing.new_key("Invented Register", "secret"))
    with pytest.raises(tankcert.TankcertError, match="TANKCERT_KEY_PASSPHRASE"):
        certified(tank(), issuer=file)
    with pytest.raises(tankcert.TankcertError, match="passphrase is wrong"):
        certified(tank(), issuer=file, ask_passphrase=lambda: "guess")
    monkeypatch.setenv("TANKCERT_KEY_PASSPHRASE", "secret")
    (done,) = certified(tank(), issuer=file)
    first = page_texts(done.files[1])[0]
    assert done.certificate.number == "IR/00001"
    assert 27 <= (done.certificate.expires - done.certificate.issued).days <= 31
    assert all(words in first for words in ("Invented Register", "Our own words.", "124.5 psig"))
    assert "Self-issued" not in first
    assert pypdf.PdfReader(done.files[1]).pages[0].mediabox.width == 612
    assert tankcert.verify(done.files[1]).valid


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"logo": "none.png"}, "cannot be opened"),
        ({"papre": "A4"}, 'did you mean "paper"'),
        ({"numbering": "X"}, "{number}"),
    ],
)
def test_faulty_settings_name_their_line(run, settings, cause):
    done = run("certify", write(Path("a.yaml"), tank()), "--out", "out", "--issuer", issuer(**settings))
    assert done.status == 2
    assert done.err.startswith("tankcert: issuer/issuer.yaml, line 2")
    assert cause in done.err


def test_users_text_stays_text_in_pages_and_file_names():
    name = '../<img src="x">{{7*7}}</style>'
    done = certified(
        tank({"id": name, "site": "貯槽 Ωμέγα"}), ship({"id": "CON", "valves.0.melting_point": None, "ship.name": name})
    )
    assert {file.parent for each in done for file in each.files} == {Path("out")}
    assert not any('<img src="x">' in each.files[0].read_text() for each in done)
    assert "{{7*7}}" in page_texts(done[0].files[1])[0]
    assert tankcert.verify(done[0].files[1]).asset == name


def test_the_loading_list_as_a_document(run):
    ships = [FLEET / "worked-examples", FLEET / "ships" / "dune-trader.yaml"]
    for name in ("l.pdf", "l.html", "l.csv"):
        assert run("limits", *ships, "--out", name).status == 1
    text = " ".join(page_texts("l.pdf"))
    assert "withheld" in text
    assert Path("l.html").read_text().count("<svg") >= 2


@pytest.mark.slow
@pytest.mark.parametrize("names", ["*", "certificate.html", "annex.html", "parts.html"])
def test_an_issuers_copies_of_the_first_releases_templates_still_work(names):
    file = issuer(templates="own")
    Path("issuer/own").mkdir()
    for template in (ROOT / "tests" / "stored" / "1-templates").glob(names):
        shutil.copy(template, "issuer/own")
    issued, _, report = certified(ship(), tank({"id": "T"}), bare_tank(), issuer=file, jobs=1)
    assert all(issued.certificate.number in page for page in page_texts(issued.files[1]))
    assert "NOT A CERTIFICATE" in page_texts(report.files[1])[0]
