"""A file that is open in another program is named, and costs nothing but itself."""

from pathlib import Path

import pytest

import tankcert
from open_files import held_open
from samples import ROOT, bare_tank, pump, ship, tank, write
from tankcert.common.safe_files import REPORT_NAMES

pytestmark = pytest.mark.slow

EITHER_LOCK = pytest.mark.parametrize("readable", [True, False])


def files_in(folder):
    return {file: file.read_bytes() for file in Path(folder).rglob("[!.]*") if file.is_file()}


@EITHER_LOCK
@pytest.mark.parametrize("name", REPORT_NAMES)
def test_a_scan_records_its_run_and_writes_the_report_beside(run, caplog, name, readable):
    scan = ("scan", write(Path("a.yaml"), tank()), "--out", "out", "--fail-on", "new", "--quiet")
    run(*scan)
    before, held = files_in("out"), Path("out", name)
    write(Path("a.yaml"), bare_tank())
    with held_open(held, readable=readable):
        done = run(*scan)
    assert (done.status, len(tankcert.list_runs())) == (2, 2)
    assert "something new needs action" in done.text
    assert f"{held} is OUT OF DATE" in caplog.text
    after, beside = files_in("out"), held.with_suffix(f".run-2{held.suffix}")
    assert [file for file in before if after[file] == before[file]] == [held]
    assert after.keys() - before.keys() == {beside, Path("out", f"{name} IS OUT OF DATE.txt")}
    assert f"{held} is OUT OF DATE".encode() in after[beside if name == "summary.txt" else Path("out/summary.txt")]
    assert (run(*scan).status, files_in("out").keys()) == (0, before.keys())


def test_a_scan_prints_this_runs_json_and_reads_no_report_as_a_record(run):
    scan = ("scan", write(Path("fleet/a.yaml"), tank()).parent, "--out", "fleet/out", "--format", "json")
    run(*scan)
    write(Path("fleet/a.yaml"), bare_tank())
    with held_open("fleet/out/results.json", "fleet/out/assets.csv"):
        run(*scan)
        with held_open("fleet/out/assets.run-2.csv"):
            assert [each["verdict"] for each in run(*scan).json["assets"]] == ["non_compliant"]
    assert [each.id for each in tankcert.check("fleet")] == ["AIGA-075-B"]


@EITHER_LOCK
@pytest.mark.parametrize("command", [["certify", "--out", "out/certificates"], ["scan", "--certify", "--out", "out"]])
def test_certifying_goes_on_past_a_findings_report_that_is_open(run, command, readable):
    tankcert.certify(write(Path("a.yaml"), bare_tank({"id": "A"})), "out/certificates")
    held = Path("out/certificates/A_findings.pdf")
    write(Path("a.yaml"), tank({"id": "A"}), tank({"id": "B"}))
    with held_open(held, readable=readable):
        done = run(*command, "a.yaml")
    assert (done.status, len(list(held.parent.glob("*TC-*.pdf")))) == (2, 2)
    assert f"{held} may be out of date: it is open in another program" in done.text
    assert (run("certify", "a.yaml", "--out", held.parent).status, held.exists()) == (0, False)


@EITHER_LOCK
def test_an_old_findings_report_or_copy_is_not_given_as_the_new_one(readable):
    (issued,) = tankcert.certify(write(Path("a.yaml"), tank()), "out")
    with held_open(*issued.files, readable=readable):
        (ended,) = tankcert.certify(write(Path("a.yaml"), bare_tank()), "out")
    assert ended.files_in_use == issued.files[:1]
    with held_open(ended.files[1], readable=readable):
        (again,) = tankcert.certify("a.yaml", "out")
    assert (again.files, again.files_in_use) == (ended.files[:1], ended.files[1:])


@EITHER_LOCK
@pytest.mark.parametrize(
    ("command", "held"),
    [
        ("convert tank.yaml --out out/a.xlsx", "out/a.xlsx"),
        ("triage tank.yaml --out out/a.xlsx", "out/a.xlsx"),
        ("triage tank.yaml --out out/a.csv", "out/a.csv"),
        ("limits ship.yaml --out out/a.csv", "out/a.csv"),
        ("limits ship.yaml --out out/a.html", "out/a.html"),
        ("survey tank.yaml --out out", "out/answers.xlsx"),
        ("advise tank.yaml --out out", "out/AIGA-075-B.yaml"),
    ],
)
def test_other_commands_say_which_file_to_close(run, command, held, readable):
    write(Path("tank.yaml"), bare_tank())
    write(Path("ship.yaml"), ship())
    run(*command.split())
    before = files_in("out")
    with held_open(held, readable=readable):
        done = run(*command.split())
    assert done.status == 2
    assert f"{held}: is open in another program" in done.text
    assert (files_in("out").keys(), Path(held).read_bytes()) == (before.keys(), before[Path(held)])


def test_advice_is_written_for_the_other_assets(run):
    write(Path("a.yaml"), *(bare_tank({"id": name}) for name in "ABC"))
    held = [write(Path(f"out/{name}.yaml"), {}) for name in "AB"]
    with held_open(*held):
        done = run("advise", "a.yaml", "--out", "out")
    assert "The same goes for out/B.yaml. The other files were written." in done.text
    assert Path("out/C.yaml").is_file()


@pytest.mark.parametrize("out", ["out/tanks.xlsx", "out/tanks"])
def test_an_import_changes_all_of_its_files_or_none(out):
    tankcert.convert(write(Path("a.yaml"), tank({"pumps": ["P1"]}), pump()), out)
    before, names = files_in("out"), set(Path("out").iterdir())
    for held in before:
        with held_open(held), pytest.raises(PermissionError, match="Nothing was changed") as refusal:
            tankcert.import_list(ROOT / "examples" / "list" / "own-list.xlsx", out)
        assert (refusal.value.filename, files_in("out"), set(Path("out").iterdir())) == (str(held), before, names)
