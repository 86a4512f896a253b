"""verify passes only an untouched, trusted, true and standing certificate."""

import io
import json
import shutil
from datetime import date, timedelta
from pathlib import Path

import pypdf
import pytest
from pyhanko.pdf_utils.generic import TextStringObject
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter

import tankcert
from samples import pump, tank, write
from tankcert.certificates import signing
from tankcert.documents import pdf

TANK, REGISTER = tank({"pumps": ["P1"]}), "tankcert-register.sqlite"


@pytest.fixture(scope="module")
def issued(tmp_path_factory):
    folder = tmp_path_factory.mktemp("issued")
    write(folder / "fleet.yaml", TANK, pump())
    (done,) = tankcert.certify(folder / "fleet.yaml", folder / "out", register=folder / REGISTER)
    shutil.copy(done.files[1], folder / "c.pdf")
    return folder


@pytest.fixture(autouse=True)
def own_copy(issued, tmp_path):
    shutil.copytree(issued, tmp_path, dirs_exist_ok=True)


def failed(file="c.pdf", **options):
    found = tankcert.verify(file, **options)
    assert not found.valid
    return {check.name: check.detail for check in found.checks if check.result == "failed"}


def test_an_untouched_certificate(run):
    done = run("verify", "c.pdf")
    assert (done.status, done.out.split()[0]) == (0, "VALID")
    assert "NOT MADE not stale" in done.text
    both = run("verify", "c.pdf", "fleet.yaml", "--format", "json")
    assert (both.status, [each["valid"] for each in both.json["verifications"]]) == (1, [True, False])


def test_a_flipped_byte_anywhere(run):
    content = Path("c.pdf").read_bytes()
    for position in (*range(7, len(content), len(content) // 40), len(content) - 1):
        Path("x.pdf").write_bytes(content[:position] + bytes([content[position] ^ 1]) + content[position + 1 :])
        assert run("verify", "x.pdf").status == 1


def test_an_appended_revision():
    writer = IncrementalPdfFileWriter(io.BytesIO(Path("c.pdf").read_bytes()))
    writer.root["/Lang"] = TextStringObject("fr")
    writer.update_root()
    with Path("x.pdf").open("wb") as file:
        writer.write(file)
    assert "added after it was signed" in failed("x.pdf")["untouched"]


@pytest.mark.parametrize("content", [b"", b"%PDF-1.7 nonsense", b"<html>"])
def test_what_is_no_pdf(content):
    Path("x.pdf").write_bytes(content)
    assert failed("x.pdf").keys() == {"untouched"}


def test_a_strangers_key():
    (done,) = tankcert.certify("fleet.yaml", "theirs", register="theirs/r.sqlite")
    assert done.certificate.number == tankcert.list_certificates()[0].number
    assert failed(done.files[1]).keys() == {"trusted signer", "standing in the register"}


def test_without_the_register_it_says_what_it_could_not_check(run):
    Path("key.pem").write_text(run("certificates", "keys").out)
    Path(REGISTER).unlink()
    done = run("verify", "c.pdf", "--trust", "key.pem")
    assert (done.status, done.out.startswith("NOT CONFIRMED")) == (1, True)
    assert "PASSED trusted signer" in done.text
    assert "NOT MADE standing in the register" in done.text
    assert "NOT MADE trusted signer" in run("verify", "c.pdf").text


@pytest.mark.parametrize(
    "falsify",
    [
        lambda content: content["records"][0]["fill_line"].pop("orifice"),
        lambda content: content["records"][0].update(mawp="84 psig"),
        lambda content: next(f for f in content["result"]["findings"] if f["headline"]).update(actual=1.0),
        lambda content: content.pop("records"),
    ],
    ids=["failing inputs", "other inputs", "other result", "no inputs"],
)
def test_embedded_inputs_that_do_not_give_the_result(falsify):
    content = json.loads(pypdf.PdfReader("c.pdf").attachments["tankcert.json"][0])
    falsify(content)
    key = signing.local_key(Path("tankcert-register-key.p12"))
    Path("x.pdf").write_bytes(key.sign(pdf.to_pdf("Text", {"tankcert.json": json.dumps(content).encode()}), "Test"))
    assert "result" in failed("x.pdf")


def test_dates():
    expires = tankcert.list_certificates()[0].expires
    assert tankcert.verify("c.pdf", on=expires).valid
    assert failed(on=expires + timedelta(1)).keys() == failed(on=date.today() - timedelta(2)).keys() == {"dates"}


def test_revoked(run):
    number = tankcert.list_certificates()[0].number
    assert run("certificates", "revoke", number, "--reason", "Orifice found missing").status == 0
    assert "Orifice found missing" in failed()["standing in the register"]
    assert "revoked" in run("certificates", "list").out
    assert [each.outcome for each in tankcert.certify("fleet.yaml", "out", refill_basis="worksheets")] == ["refused"]
    assert [each.outcome for each in tankcert.certify("fleet.yaml", "out", renew=True)] == ["issued"]


@pytest.mark.parametrize(("changes", "outcome"), [({"mawp": "84 psig"}, "issued"), ({"mawp": "40 psig"}, "findings")])
def test_a_changed_asset_supersedes_the_old_certificate(changes, outcome):
    write(Path("fleet.yaml"), TANK | changes, pump())
    assert [each.outcome for each in tankcert.certify("fleet.yaml", "out")] == [outcome]
    assert "superseded" in failed()["standing in the register"]


def test_a_changed_pump_makes_it_stale():
    write(Path("fleet.yaml"), TANK, pump(rises=(28, 25, 18)))
    assert "pump P1, Curves, oxygen, row 2, Rise: 26 bar to 25 bar" in failed(fleet="fleet.yaml")["not stale"]
    assert tankcert.verify("c.pdf").valid
    tankcert.scan("fleet.yaml", "report")
    assert "last scan" in failed()["not stale"]
    assert "not in the fleet data" in failed(fleet=write(Path("other.yaml"), pump()))["not stale"]


def test_reformatting_changes_nothing_and_issues_nothing_new(run):
    write(Path("fleet.yaml"), pump(), dict(reversed((TANK | {"height": "4.8768 m", "product": "LOX"}).items())))
    tankcert.convert("fleet.yaml", "fleet.xlsx")
    assert tankcert.verify("c.pdf", fleet="fleet.xlsx").valid
    (done,) = tankcert.certify("fleet.xlsx", "elsewhere")
    assert (done.outcome, done.files[1].read_bytes()) == ("unchanged", Path("c.pdf").read_bytes())
    assert run("certificates", "show", done.certificate.number, "--out", "copy.pdf").status == 0
    assert Path("copy.pdf").read_bytes() == Path("c.pdf").read_bytes()
