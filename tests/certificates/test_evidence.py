"""Evidence files in records, in scans, on certificates and in the register."""

import hashlib
import io
import json
import shutil
import sqlite3
from contextlib import closing
from datetime import date, timedelta
from pathlib import Path

import pypdf
import pytest
from PIL import Image

import tankcert
from samples import bare_tank, pump, tank, write
from tankcert.api.arguments import read_inventory
from tankcert.assessment.evaluation import inputs_fingerprint
from tankcert.assessment.resolving import resolve
from tankcert.records.citations import citations_for
from tankcert.records.named_files import FleetPath

REGISTER = {"register": "register.sqlite"}


def photo(path, colour="red"):
    """Write a picture, and return its SHA-256."""
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    Image.new("RGB", (8, 8), colour).save(path, "PNG")
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


def put(path, *records):
    Path(path).parent.mkdir(parents=True, exist_ok=True)
    write(Path(path), *records)


def citing(file, field="mawp"):
    return {"sources": [{"field": field, "source": "data plate", "file": file}]}


def asset_in(paths):
    inventory = read_inventory(paths)
    return resolve(inventory.reported()[0], inventory.shared, lambda _: ())


def missing(assessment):
    return [each.reason for each in assessment.doubts if each.rule == "record.missing-file"]


def test_each_path_counts_from_the_file_that_holds_it():
    own = tank({"id": "T", "model": "M", "fill_line.orifice": None, "pumps": ["P1"], **citing("plate.png")})
    model = {"kind": "model", "id": "M", "fill_line": {"orifice": "0.45 in"}, **citing("plate.png", "fill_line")}
    answer = {"field": "serial_number", "answer": "77", "source": "survey", "file": "plate.png"}
    survey = {"kind": "survey", "id": "T", "answers": [answer]}
    records = {"own": own, "model": model, "pump": pump(**citing("plate.png", "curves")), "survey": survey}
    digests = {}
    for (folder, record), colour in zip(records.items(), ("red", "green", "blue", "white"), strict=True):
        put(f"fleet/{folder}/record.yaml", record)
        digests[folder] = photo(f"fleet/{folder}/plate.png", colour)
    assert {each.field: each.sha256 for each in asset_in("fleet").evidence} == {
        "mawp": digests["own"],
        "fill_line.orifice": digests["model"],
        "curves": digests["pump"],
        "serial_number": digests["survey"],
    }
    for folder in records:
        Path(f"fleet/{folder}/plate.png").rename("away.png")
        assert len(missing(tankcert.check("fleet")[0])) == 1, folder
        Path("away.png").rename(f"fleet/{folder}/plate.png")


@pytest.mark.parametrize("target", ["fleet/tanks.xlsx", "fleet"])
def test_tables_name_files_too(target):
    put("tank.yaml", tank(citing("photos\\plate.jfif")))
    Path("fleet").mkdir()
    tankcert.convert("tank.yaml", target)
    digest = photo("fleet/photos/plate.jfif")
    assert [each.sha256 for each in asset_in("fleet").evidence] == [digest]
    assert [(each.verdict, each.warnings) for each in tankcert.check("fleet")] == [("compliant", [])]


@pytest.mark.parametrize(("content", "words"), [(None, "is missing"), (b"", "is empty"), (b"<svg/>", "is not a JPEG")])
def test_a_file_that_cannot_serve_is_a_doubt(content, words):
    put("tank.yaml", tank(citing("plate.png")))
    if content is not None:
        Path("plate.png").write_bytes(content)
    (found,) = tankcert.check("tank.yaml")
    assert found.verdict == "needs_review"
    assert f'"plate.png", a file that {words}' in missing(found)[0]


def test_a_server_says_the_same_of_all_that_lies_outside_its_folders():
    photo("secret.png")
    photo("fleet/out/other.png")
    Path("fleet/link.png").symlink_to("../secret.png")
    faults = set()
    for path in ("../secret.png", "../none.png", str(Path("secret.png").absolute()), "link.png", "out/other.png", "no"):
        put("fleet/tank.yaml", tank(citing(path)))
        (entry,) = read_inventory([FleetPath("fleet")], "fleet/out").entries
        faults |= {(each.sha256, each.fault) for each in entry.files}
    assert faults == {("", "is missing, or is not in the fleet's folders")}


def test_a_parts_file_is_no_evidence_for_a_figure_with_a_source_of_its_own():
    sources = [*citing("plate.png", "fill_line")["sources"], {"field": "fill_line.orifice", "source": "survey"}]
    photo("plate.png")
    for given, count in ((sources[:1], 1), (sources, 0)):
        put("tank.yaml", tank({"sources": given}))
        asset = asset_in("tank.yaml")
        assert len(citations_for(asset.records, asset.evidence, "", "fill_line.orifice")) == count


def test_the_life_of_a_certificate_with_evidence():
    def scan():
        found = tankcert.scan("fleet", "reports", certify=True, **REGISTER)
        return found, {change.kind for change in found.changes}

    def certify(**options):
        return tankcert.certify("fleet", "out", **REGISTER, **options)[0]

    digest = photo("fleet/plate.png")
    put("fleet/tank.yaml", tank(citing("plate.png")))
    assert scan()[0].issued
    (pdf,) = [file for file in certify().files if file.suffix == ".pdf"]
    reader = pypdf.PdfReader(io.BytesIO(pdf.read_bytes()))
    assert list(reader.attachments) == ["tankcert.json"]
    assert [each["sha256"] for each in json.loads(reader.attachments["tankcert.json"][0])["evidence"]] == [digest]
    assert digest in "".join("".join(page.extract_text().split()) for page in reader.pages)

    Path("fleet/plate.png").rename("plate.png")
    found, kinds = scan()
    assert found.assessed == 1
    assert "stale" in kinds
    assert tankcert.verify(pdf, **REGISTER).genuine

    shutil.move("plate.png", "fleet/moved.png")
    photo("fleet/drawing.png", "blue")
    put(
        "fleet/tank.yaml",
        tank({"sources": citing("moved.png")["sources"] + citing("drawing.png", "fill_line")["sources"]}),
    )
    assert not scan()[1] & {"stale", "replaced"}
    assert (certify().outcome, certify().remarks) == ("unchanged", ())
    assert tankcert.verify(pdf, fleet="fleet", **REGISTER).valid
    assert scan()[0].assessed == 0

    photo("fleet/moved.png", "green")
    assert "replaced" in scan()[1]
    assert '"plate.png" was replaced' in certify().remarks[0]
    assert [c.name for c in tankcert.verify(pdf, fleet="fleet", **REGISTER).checks if c.result == "failed"] == [
        "evidence files"
    ]

    tankcert.back_up_register("backup.sqlite", **REGISTER)
    with closing(sqlite3.connect("register.sqlite")) as db, db:
        db.execute("UPDATE evidence_files SET content = x'00'")
    assert digest in tankcert.check_register(**REGISTER)[0]
    tankcert.restore_register("backup.sqlite", **REGISTER)
    assert tankcert.check_register(**REGISTER) == []


def test_an_issuer_may_require_evidence_and_a_decision_may_have_a_file():
    Path("issuer.yaml").write_text("name: An invented society\nrequire_evidence: true\n")
    doubted = tank({"relief_line.rupture_disk.kr": 0.24})
    put("fleet/tank.yaml", doubted)
    report = photo("report.png", "blue")
    about = {"asset": doubted["id"], "rule": "refill.slip.disk.kr", "by": "The approver", "reason": "Tested"}
    tankcert.decide("acceptance", "fleet", until=date.today() + timedelta(9), file="report.png", **about, **REGISTER)
    (refused,) = tankcert.certify("fleet", "out", issuer="issuer.yaml", **REGISTER)
    assert refused.outcome == "refused"
    assert refused.remarks[0] == "The issuer requires an evidence file for each deciding figure."

    photo("fleet/plate.png")
    parts = [name for name in doubted if name not in ("kind", "id", "remarks")]
    put("fleet/tank.yaml", doubted | {"sources": [citing("plate.png", name)["sources"][0] for name in parts]})
    (issued,) = tankcert.certify("fleet", "out", issuer="issuer.yaml", **REGISTER)
    assert issued.outcome == "issued"
    assert report in next(file for file in issued.files if file.suffix == ".html").read_text()


def test_the_file_of_a_failing_figure_is_no_evidence_for_its_new_value():
    Path("issuer.yaml").write_text("name: An invented society\nrequire_evidence: true\n")
    photo("fleet/old.png")
    photo("fleet/new.png", "blue")

    def certified(kr, file):
        record = tank({"relief_line.rupture_disk.kr": kr})
        files = {name: "old.png" for name in record if name not in ("kind", "id", "remarks")} | {"relief_line": file}
        put("fleet/tank.yaml", record | {"sources": [citing(each, name)["sources"][0] for name, each in files.items()]})
        return tankcert.certify("fleet", "out", issuer="issuer.yaml", **REGISTER)[0]

    assert certified(40, "old.png").assessment.verdict == "non_compliant"
    refused = certified(2.4, "old.png")
    assert refused.outcome == "refused"
    assert "has only the file of an earlier value" in refused.remarks[1]
    assert certified(2.4, "new.png").outcome == "issued"


def test_an_amended_record_still_finds_its_files():
    digest = photo("fleet/plate.png")
    put("fleet/tank.yaml", bare_tank(citing("plate.png")))
    tankcert.advise("fleet", out="amended")
    assert [each.sha256 for each in asset_in("amended").evidence] == [digest]


def test_a_file_that_was_replaced_after_the_review_is_not_signed():
    photo("fleet/plate.png")
    put("fleet/tank.yaml", tank({"id": "T", **citing("plate.png")}))
    tankcert.scan("fleet", "reports", **REGISTER)
    asset = asset_in("fleet")
    photo("fleet/plate.png", "green")
    (found,) = tankcert.certify("fleet", "out", only={"T": inputs_fingerprint(asset.records, ())}, **REGISTER)
    assert found.outcome == "refused"
    assert "replaced after the last scan" in found.remarks[0]
