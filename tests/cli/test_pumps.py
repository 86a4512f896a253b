import re
from datetime import date, timedelta
from pathlib import Path

import openpyxl
import pytest
from markupsafe import escape

import tankcert
from samples import bare_tank, pump, ship, tank, write
from tankcert.api import pairs as api
from tankcert.documents.issuer import Issuer
from tankcert.documents.labels import label_of
from tankcert.documents.pdf.reading import visible_pages

PUMPS = [pump("P1"), pump("P2", (26, 24, 17)), pump("STRONG", (48, 46, 38))]
DOUBT = {"sources": [{"field": "mawp", "source": "estimate"}]}


def fleet(*tanks, pumps=PUMPS):
    return write(Path("fleet.yaml"), *pumps, *tanks)


def good(changes=()):
    return tank({"id": "GOOD", "site": "North", "pumps": ["P1"], **dict(changes)})


def answers(run):
    return run("pumps", "fleet.yaml", "--format", "json").json["tanks"][0]["pumps"]


def test_the_matrix_has_every_pump_record_and_makes_no_register(run):
    fleet(good(), ship())
    done = run("pumps", "fleet.yaml", "--format", "json")
    (row,) = done.json["tanks"]
    assert (done.status, row["id"]) == (1, "GOOD")
    assert row["pumps"] == {"P1": "may_fill", "P2": "may_fill", "STRONG": "must_not_fill"}
    assert "Warm liquid" in row["details"]["P1"]["not_assessed"][0]
    assert [each.name for each in Path().iterdir()] == ["fleet.yaml"]
    fleet(good({"fill_line.orifice": row["details"]["STRONG"]["orifice"]}))
    assert answers(run)["STRONG"] == "may_fill"


def test_the_text_gives_the_reason_and_the_orifice(run):
    blocked = good({"id": "BLOCKED", "site": "South", "relief_line.rupture_disk.state": "blocked"})
    fleet(bare_tank({"id": "B", "site": "North", "pumps": "typical"}), good(), blocked)
    text = run("pumps", "fleet.yaml").text
    assert re.search(r"P1, must not fill: Can reach [\d.]+ barg; the limit is [\d.]+\. Fit orifice", text)
    assert "No orifice alone makes it a yes" in text
    assert "GOOD yes* yes* NO" in text
    assert "* Not assessed: Warm liquid" in text
    assert "BLOCKED" not in run("pumps", "fleet.yaml", "--site", "North").text
    assert run("pumps", "fleet.yaml", "--tank", "GOOD", "--pump", "P2").status == 0
    assert 'there is no pump "P3"' in run("pumps", "fleet.yaml", "--pump", "P3").err


@pytest.mark.parametrize("name", ["m.html", "m.xlsx", "m.json", "m.csv"])
def test_only_an_earlier_matrix_is_overwritten(run, name):
    fleet(good({"id": "<b>GOOD"}))
    assert [run("pumps", "fleet.yaml", "--out", name).status for _ in range(2)] == [1, 1]
    if name == "m.xlsx":
        row = [cell.value for cell in openpyxl.load_workbook(name)["Matrix"][2]]
        assert row == ["<b>GOOD", "North", *["may fill (1 requirement not assessed)"] * 2, "must not fill"]
    else:
        assert "Fit orifice" in Path(name).read_text(encoding="utf-8")
        assert name != "m.html" or b"<b>" not in Path(name).read_bytes()
    Path(name).write_text("my own list")
    assert (run("pumps", "fleet.yaml", "--out", name).status, Path(name).read_text()) == (2, "my own list")


def test_a_register_that_is_named_must_exist(run):
    assert run("pumps", fleet(good()), "--register", "none.sqlite").status == 2
    assert not Path("none.sqlite").exists()


def test_an_acceptance_counts_only_for_the_pumps_and_figures_that_it_was_made_for(run):
    (found,) = tankcert.check(fleet(good(DOUBT)))
    assert answers(run)["P1"] == "not_known"
    decision = {"by": "A", "reason": "Seen", "until": date.today() + timedelta(9)}
    tankcert.decide("acceptance", "fleet.yaml", asset="GOOD", rule=found.doubts[0].rule, **decision)
    assert answers(run) == {"P1": "may_fill", "P2": "not_known", "STRONG": "must_not_fill"}
    (table,) = (each for each in tankcert.scan("fleet.yaml", "out", all_pumps=True).tables if "pump" in each.title)
    assert [column.cell(table.rows[0]) for column in table.columns[2:5]] == ["P1", "STRONG", "P2"]
    fleet(good(DOUBT), pumps=[pump("P1", (27, 26, 18))])
    assert answers(run) == {"P1": "not_known"}
    fleet(good(DOUBT | {"pumps": ["P1", "P2"]}))
    assert answers(run)["P2"] == "not_known"


def test_deleting_a_figure_earns_no_yes_but_taking_a_pump_off_the_list_is_no_doubt(run):
    tankcert.scan(fleet(good({"pumps": ["P1", "STRONG"]})), "out")
    fleet(good())
    assert answers(run)["P1"] == "may_fill"
    tankcert.scan(fleet(good({"relief_line.rupture_disk.kr": 40})), "out")
    fleet(good())
    assert answers(run) == {"P1": "not_known", "P2": "not_known", "STRONG": "must_not_fill"}


def with_unlisted(record):
    """Write a tank that lists only P1, and another pump in a file of its own."""
    return [fleet(good(), pumps=PUMPS[:1]), write(Path("other.yaml"), record)]


def unlisted_pair(record):
    return api.matrix(with_unlisted(record)).rows[0].pairs[1]


def supplied(pressure):
    return pump("P2", (26, 24, 17), **({"supply_pressure": pressure} if pressure else {}))


def test_deleting_a_figure_of_a_pump_that_no_tank_lists_earns_no_yes():
    assert unlisted_pair(supplied(None)).answer == "may_fill"
    # The strong supply comes back after a weak one, and only the first of these scans assesses the tank.
    for pressure in (None, "20 barg", "1 barg", "20 barg"):
        tankcert.scan(with_unlisted(supplied(pressure)), "out")
    assert unlisted_pair(supplied("20 barg")).answer == "must_not_fill"
    deleted = unlisted_pair(supplied(None))
    assert deleted.answer == "not_known"
    assert "was 20 barg earlier, and is now left out. If that is put back, the asset fails" in deleted.reason
    assert unlisted_pair(supplied("1 barg")).answer == "may_fill"
    tankcert.scan(with_unlisted(supplied("1 barg")), "out")
    assert unlisted_pair(supplied(None)).answer == "may_fill"


def test_deleting_a_point_of_a_curve_is_a_doubt_only_where_the_old_curve_fails():
    def without_a_point(rises):
        tankcert.scan(with_unlisted(record := pump("P2", rises)), "out")
        before = unlisted_pair(record).answer
        record["curves"]["oxygen"].pop(1)
        return before, unlisted_pair(record).answer

    assert without_a_point((26, 24, 17, 5)) == ("may_fill", "may_fill")
    assert without_a_point((26, 48, 17, 5)) == ("must_not_fill", "not_known")


def test_a_scan_of_all_pumps_is_not_reused_once_the_register_knows_more_of_a_pump():
    def scanned():
        done = tankcert.scan(with_unlisted(supplied(None)), "out", all_pumps=True)
        (table,) = (each for each in done.tables if "pump" in each.title)
        return done.assessed, table.columns[2].cell(table.rows[0])

    assert [scanned(), scanned()] == [(1, "P1, P2"), (0, "P1, P2")]
    tankcert.certify(write(Path("new.yaml"), supplied("20 barg"), tank({"id": "NEW", "pumps": ["P2"]})), "documents")
    assert [scanned(), scanned()] == [(1, "P1"), (0, "P1")]


def test_a_scan_answers_for_listed_pumps_and_reuses_its_answers():
    def scanned(**options):
        done = tankcert.scan("fleet.yaml", "out", **options)
        (table,) = (each for each in done.tables if "pump" in each.title)
        return done.assessed, [column.cell(table.rows[0]) for column in table.columns[2:4]]

    fleet(good({"pumps": ["P1", "STRONG"]}))
    assert [scanned(), scanned()] == [(1, ["P1", "STRONG"]), (0, ["P1", "STRONG"])]
    assert [scanned(all_pumps=True) for _ in range(2)] == [(1, ["P1, P2", "STRONG"]), (0, ["P1, P2", "STRONG"])]
    fleet(good({"pumps": ["P1", "STRONG"]}), pumps=[PUMPS[0], pump("P2", (50, 46, 38)), PUMPS[2]])
    assert scanned(all_pumps=True) == (1, ["P1", "P2, STRONG"])


def test_a_label_permits_only_under_a_current_certificate(run):
    def label():
        status = run("labels", "fleet.yaml", "--out", "labels.pdf").status
        return status, " ".join(" ".join(visible_pages(Path("labels.pdf").read_bytes(), slice(None))).split())

    def assert_permits_nothing(why):
        status, text = label()
        assert (status, "NO CURRENT CERTIFICATE" in text, why in text) == (1, True, True)
        assert "P1" not in text
        assert "P2" not in text

    fleet(good())
    assert_permits_nothing(f"As recorded on {date.today()}")
    (issued,) = tankcert.certify("fleet.yaml", "certificates")
    status, text = label()
    assert status == 0
    for words in ("covered by the certificate: P1 ", "NOT on the certificate: P2", "MUST NOT FILL: STRONG", "11.43 mm"):
        assert words in text
    code = label_of(api.labels("fleet.yaml", "labels.pdf").rows[0], Issuer()).qr_code
    assert code
    assert str(escape(code)) in next(Path("certificates").rglob("*GOOD*.html")).read_text(encoding="utf-8")
    fleet(good({"fill_line.orifice": "0.44 in"}))
    assert_permits_nothing("is stale")
    fleet(good())
    tankcert.revoke(issued.certificate.number, "The orifice is missing")
    assert_permits_nothing("is revoked")
    text = run("pumps", "fleet.yaml").text
    assert "yes*!" in text
    assert "The orifice is missing" in text


def test_the_pump_is_tried_alone_even_if_a_survey_lists_others(run):
    survey = {"kind": "survey", "id": "GOOD", "answers": [{"field": "pumps", "answer": "P1", "source": "data plate"}]}
    fleet(good({"pumps": "unknown"}), survey)
    assert answers(run) == {"P1": "may_fill", "P2": "may_fill", "STRONG": "must_not_fill"}
