"""An issuer's own templates give a whole document, or are refused with their name, line and cause."""

import json
from pathlib import Path

import pypdf
import pytest

import tankcert
from own_templates import EXTENDS, GERMAN, block, issuer_with, shipped
from samples import ROOT, bare_tank, ship, tank, write

pytestmark = pytest.mark.slow

RESULTS = "{{ parts.results(page.results) }}"
LAID_OVER = '<div style="position: absolute; z-index: 9; top: 0; width: 100%; height: 260mm; background: #fff"></div>'


def certificate(text):
    return {"certificate.html": text}


def styled(css):
    return block("style", css)


FAULTS = {
    "empty": (certificate(""), "certificate.html, line 1: the file is empty"),
    "only a remark": (certificate("{# to do #}\n"), "line 1: the file is empty"),
    "no extends": (certificate("{% block statement %}Our own words{% endblock %}"), "line 1: it does not begin with"),
    "extends itself": (certificate('{% extends "certificate.html" %}'), "line 1: it extends itself"),
    "extends nothing": (certificate('\n{% extends "shiped/c.html" %}'), 'line 2: there is no template "shiped/c.html"'),
    "open comment": (block("statement", "<!-- ours"), 'line 2: a comment is opened with "<!--"'),
    "open Jinja comment": (block("statement", "{# ours"), "line 2: Missing end of comment"),
    "comment closed late": (
        certificate(
            EXTENDS + "{% block head %}<!--{% endblock %}\n{% block signature %}-->{{ super() }}{% endblock %}"
        ),
        'line 2: "<!--" hides',
    ),
    "open style": (block("statement", "<style>p { color: red }"), "line 2: <style> is opened"),
    "open script": (block("statement", "<script>"), "line 2: <script> is opened"),
    "open comment in a style": (styled("/* ours"), 'line 2: a comment is opened with "/*"'),
    "open comment in a sheet": ({"document.css": "p {}\n\n/* ours"}, "document.css, line 3: a comment is opened"),
    "misspelt block": (
        block("statment", "Ours"),
        'line 2: there is no block "statment" to replace; did you mean "stat',
    ),
    "text outside a block": (certificate(EXTENDS + "\n<!-- a\nb -->\n<p>Ours</p>"), "line 5: this text is outside any"),
    "value outside a block": (certificate(EXTENDS + "{{ issuer.name }}"), "line 2: this text is outside any block"),
    "text under an if": (certificate(EXTENDS + "{% if signed %}\nOurs{% endif %}"), "line 3: this text is outside"),
    "misspelt name": (block("statement", "{{ isuer.name }}"), "line 2: 'isuer' is undefined"),
    "sum that fails": (block("statement", "{{ 1 + issuer.name }}"), "line 2: unsupported operand"),
    "no conditions": (block("conditions"), 'line 2: the block "conditions" does not print'),
    "one condition": (block("conditions", "<li>{{ page.conditions[0] }}"), "would not show all its conditions"),
    "conditions cut short": (
        block("conditions", "{% for each in page.conditions %}<li>{{ each|truncate(50) }}{% endfor %}"),
        "would not show all its conditions",
    ),
    "no signature": (block("signature"), "would not show its verification code"),
    "no body": (block("body", "Certified."), "its number, its asset, its results, all its conditions, its verif"),
    "no results": (certificate(shipped("certificate.html", RESULTS)), "would not show its results"),
    "no expiry": (certificate(shipped("certificate.html", "{{ particulars.expires }}")), "not show its expiry date"),
    "expiry without a day": (certificate(GERMAN.replace("%d.%m.%Y", "%Y")), "would not show its expiry date"),
    "no notice": (
        certificate(shipped("certificate.html", "if particulars.self_issued", "if false")),
        "would not show that it is self-issued",
    ),
    "notice not displayed": (styled("\n.caution { display: none }"), 'line 3: "display: none" hides'),
    "invisible": (styled("ol { visibility: hidden }"), 'line 2: "visibility: hidden" hides'),
    "white": (styled("ol.small { color: #fff }"), 'line 2: "color: #fff" hides'),
    "transparent": (styled("ol { opacity: 0 }"), "would not show all its conditions"),
    "tiny": (styled("ol.small { font-size: 1pt }"), "would not show all its conditions"),
    "off the page": (styled("ol { position: relative; left: -900mm }"), "would not show all its conditions"),
    "covered": (block("statement", LAID_OVER), "its results"),
    "hidden in print": (styled("@media print { ol { display: none } }"), "would not show all its conditions"),
    "hidden on screen": (styled("@media screen { ol { display: none } }"), "would not show all its conditions"),
    "only in the PDF": (block("conditions", "{% if signed %}{{ super() }}{% endif %}"), "all its conditions"),
    "base without a body": ({"base.html": "<p>Invented Register</p>"}, "base.html, line 1: with this file"),
    "annex without content": ({"annex.html": "<h2>Annex</h2>"}, "annex.html, line 1: with this file"),
    "picture from a file": (block("statement", '<img src="seal.png">'), 'line 2: "seal.png" cannot be loaded'),
    "background from a file": (styled("h1 { background: url(a.png) }"), 'line 2: "a.png" cannot be loaded'),
    "damaged picture": (block("statement", '<img src="data:image/png;base64,AAAA">'), "line 2: a picture is damaged"),
    "no logo": (block("statement", '<img src="{{ issuer.logo }}">'), "line 2: a picture has no address"),
    "linked sheet": (block("statement", '<link rel="stylesheet" href="o.css">'), 'line 2: "o.css" cannot be loaded'),
    "missing sheet": (styled('{% include "ours.css" %}'), 'line 2: there is no template "ours.css"'),
}
SOUND = {
    "reworded": block("statement", "<!-- ours --><p>Issued under our own rules.</p>"),
    "comments and macros outside a block": certificate(
        EXTENDS + "<!-- ours -->{# ours #}\n{% macro ours() %}Ours{% endmacro %}{% set word %}Ours{% endset %}"
    ),
    "a condition added": block("conditions", "{{ super() }}<li>Keep it dry.</li>"),
    "a block of its own": block("statement", "{% block ours %}Ours{% endblock %}"),
    "capitals on a dark ground": styled("li, td { text-transform: uppercase; color: #fff; background: #123 }"),
    "a part that is not needed hidden": styled(".symbol { display: none } /* no logo */"),
    "conditions over two pages": block("statement", '<div style="height: 118mm"></div>'),
    "in German": certificate(GERMAN),
    "notice in Chinese": certificate(GERMAN.replace("Selbst ausgestellt, ohne Prüfung durch eine Behörde", "自行签发")),
    "figures rounded": certificate(GERMAN.replace('row.value|replace(".", ",")', '"%.1f"|format(row.finding.actual)')),
    "of the first release": {each.name: each.read_text() for each in (ROOT / "tests/stored/1-templates").iterdir()},
}


def certify(run, issuer, *records):
    return run("certify", write(Path("a.yaml"), *records), "--out", "out", "--issuer", issuer)


@pytest.mark.parametrize(("templates", "message"), FAULTS.values(), ids=FAULTS)
def test_a_faulty_template_is_refused(run, templates, message):
    done = certify(run, issuer_with(templates), tank())
    assert (done.status, tankcert.list_certificates(), list(Path("out").iterdir())) == (2, [], [])
    assert f"the issuer's template {next(iter(templates))}, line " in done.text
    assert message in done.text


@pytest.mark.parametrize("templates", SOUND.values(), ids=SOUND)
def test_a_sound_template_gives_a_valid_certificate_with_its_code(run, templates):
    done = certify(run, issuer_with(templates, name="架空船級協会"), tank())
    assert (done.status, done.err) == (0, "")
    (pdf,) = Path("out").glob("*.pdf")
    assert tankcert.verify(pdf).valid
    assert "code" in " ".join(page.extract_text() for page in pypdf.PdfReader(pdf).pages[:2]).lower()


@pytest.mark.parametrize("name", ["液氧一号", "𠮷", "خزان 12", "टंकी क्षि", "탱크-1", "Straße ệ 7", "#", "long-" * 35])
def test_an_assets_id_is_found_in_any_script(name):
    (done,) = tankcert.certify(write(Path("a.yaml"), tank({"id": name})), "out")
    assert done.outcome == "issued" or "no font on this machine" in done.remarks[0]


@pytest.mark.real_workers
def test_a_refusal_uses_no_number_and_ends_no_certificate(run):
    """The fault shows only for the last asset, and the first has changed so that its certificate would end."""
    assert certify(run, issuer_with(SOUND["reworded"]), tank({"id": "A"})).status == 0
    records = bare_tank({"id": "A"}), tank({"id": "B"}), tank({"id": "C"})
    faulty = block("conditions", '{% if assessment.id != "C" %}{{ super() }}{% endif %}')
    assert "(found with C)" in certify(run, issuer_with(faulty), *records).text
    assert [(each.asset, each.status) for each in tankcert.list_certificates()] == [("A", "current")]
    certify(run, issuer_with(SOUND["reworded"]), *records)
    assert [each.number[-1] for each in tankcert.list_certificates()] == ["1", "2", "3"]
    assert all(tankcert.verify(file).valid for file in Path("out").glob("[BC]_*.pdf"))


def test_a_damaged_logo_is_refused(run):
    Path("logo.png").write_text("not a picture")
    done = certify(run, write(Path("issuer.yaml"), {"name": "Invented Register", "logo": "logo.png"}), tank())
    assert (done.status, tankcert.list_certificates()) == (2, [])
    assert "logo is damaged" in done.text


def test_a_misspelt_file_name_is_remarked_on(run, caplog):
    assert certify(run, issuer_with({"certifcate.html": EXTENDS}), tank()).status == 0
    assert 'certifcate.html is not used, as no template has that name; did you mean "certificate.html"' in caplog.text


def test_a_hollow_findings_report_is_refused(run):
    done = certify(run, issuer_with({"findings.html": "<p>Findings</p>"}), bare_tank())
    assert done.status == 2
    assert "findings.html, line 1: it does not begin with" in done.text


@pytest.mark.parametrize("out", ["limits.pdf", "limits.html"])
@pytest.mark.parametrize("name", ["loading-list.html", "loading-sheets.html"])
def test_a_hollow_loading_list_is_refused(run, name, out):
    done = run("limits", write(Path("a.yaml"), ship()), "--out", out, "--issuer", issuer_with({name: "<p>Limits</p>"}))
    assert (done.status, Path(out).exists()) == (2, False)
    assert f"{name}, line 1" in done.text
    assert "the loading limits" in done.text


def test_a_ships_certificate_needs_the_limits_that_it_attaches(run):
    done = certify(run, issuer_with({"loading-sheets.html": "<p>Limits</p>"}), ship())
    assert "loading-sheets.html, line 1: with this file, the certificate would not show the loading limits" in done.text


def test_a_scan_records_its_run_in_spite_of_a_faulty_template(run):
    issuer = issuer_with(certificate(""))
    done = run("scan", write(Path("a.yaml"), tank()), "--out", "out", "--certify", "--issuer", issuer)
    assert (done.status, len(tankcert.list_runs()), tankcert.list_certificates()) == (2, 1, [])
    assert "No certificate was issued: the issuer's template certificate.html, line 1" in done.text


def test_the_widest_code_fits_under_the_first_releases_qr_code(run, monkeypatch):
    monkeypatch.setattr("tankcert.certificates.issuing.new_code", lambda: "WWWWW-WWWWW-WWWWW")
    assert certify(run, issuer_with(SOUND["of the first release"]), tank()).status == 0


@pytest.mark.parametrize("folder", ["reports", "tests/stored/1-templates"])
@pytest.mark.parametrize("has_annex", [True, False])
def test_a_certificate_refers_to_its_annex_only_if_it_has_one(run, folder, has_annex):
    text = (ROOT / folder / "certificate.html").read_text(encoding="utf-8")
    text = text if has_annex else text.replace('{% include "annex.html" %}', "")
    assert certify(run, issuer_with(certificate(text)), tank()).status == 0
    (pdf,), (html,) = Path("out").glob("*.pdf"), Path("out").glob("*.html")
    assert tankcert.verify(pdf).valid
    reader = pypdf.PdfReader(pdf)
    for shown in (html.read_text(encoding="utf-8"), " ".join(page.extract_text() for page in reader.pages)):
        shown = " ".join(shown.split())
        assert shown.count("in the annex") == (2 if has_annex else 0)
        assert shown.count("in the file tankcert.json") == (0 if has_annex else 2)
    result = json.loads(reader.attachments["tankcert.json"][0])["result"]
    assert result["assumptions"]
    assert result["findings"]
