"""Whatever people read of a ship that is judged by the IGF Code says fuel, and not cargo."""

import re
from pathlib import Path

import pytest

import tankcert
from samples import FLEET, changed, load, write
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.resolving import resolve
from tankcert.services import analysis_jobs
from two_clients import text_in
from web_users import text_of

pytestmark = pytest.mark.slow

FERRIES = {
    "SOUND": {"highest_cargo_temperature": "-150 degC", "temperature_control": True},
    "FAILING": {"valves.0.blowdown": "2 %", "tanks.0.surface_area": "2350 m2", "tanks.0.design_density": "450 kg/m3"},
    "DOUBTED": {"cargo_temperatures": [{"cargo": "methane", "highest": "-190 degC"}], "tanks.0.marvs": "0.9 barg"},
    "BARE": {"tanks.0.filling_limit": "unknown", "tanks.1.fire_factor": "unknown", "ship.keel_laid": None},
    "LPG": {"rule_packs": ["lpg-fuel"], "cargoes": ["propane", "butane"], "tanks.0.cargoes": ["propane"]},
}
RIGHTLY_CARGO = re.compile(
    # These set fuel apart from cargo.
    r"covers no cargo tank|cargo tanks, which fuel tanks do not have|a gas carrier's cargo tanks|they are cargo tanks"
    r"|igf\.slip\.cargo-tanks"
    r"|sheet Cargo tanks"  # a workbook's sheet keeps its name
    r"|\w*(_cargo|cargo_)\w*"  # and so does a field
)


def wrong_words(texts):
    plain = {name: RIGHTLY_CARGO.sub("", " ".join(text.split())) for name, text in texts.items()}
    found = {each: name for name, text in plain.items() for each in re.findall(r"(?i).{0,50}cargo.{0,30}", text)}
    return "\n".join(f"{name}: {each}" for each, name in found.items())


def write_ferries(file, names=FERRIES):
    ferry = load(FLEET / "ships" / "gull-sound.yaml")
    return write(file, *(changed(ferry, FERRIES[name] | {"id": name}) for name in names))


def test_commands_and_documents(run):
    file = write_ferries(Path("ferries.yaml"))
    commands = [
        ("check", file, "-v"),
        ("explain", file, "--all"),
        ("limits", file, "--out", "out/limits.html"),
        ("limits", file, "--cargo", "methane", "--temperature", "-100"),
        ("advise", write_ferries(Path("failing.yaml"), ["FAILING"])),
        ("survey", write_ferries(Path("sound.yaml"), ["SOUND"]), "--out", "out"),
    ]
    Path("out").mkdir()
    texts = {command: run(*command).text for command in commands}
    assert [command for command, text in texts.items() if "fuel" not in text.lower() or "INVALID" in text] == []
    texts |= {each.name: text_in(each.read_bytes()) for each in Path("out").iterdir() if each.suffix != ".xlsx"}
    assert wrong_words(texts) == ""


def test_errors_and_the_subject_of_evidence():
    ferry = load(FLEET / "ships" / "gull-sound.yaml")
    (found,) = tankcert.check(write(Path("bare.yaml"), changed(ferry, {"cargoes": None, "valves.0.tank": "cargo"})))
    assert '"cargo" is not a tank' in found.errors[0]
    assert '"FT1" has no fuel' in " ".join(found.errors)

    Path("plan.pdf").write_bytes(b"%PDF-1.4\n%%EOF\n")
    sources = [{"field": "tanks[FT1].volume", "source": "drawing", "file": "plan.pdf"}]
    (entry,) = Inventory.read([write(Path("cited.yaml"), ferry | {"sources": sources})]).entries
    assert [each.subject for each in resolve(entry, {}, lambda _: ()).evidence] == ["Fuel tanks FT1, Volume"]


def test_pages(empty_webapp, monkeypatch):
    monkeypatch.setattr(analysis_jobs, "run_alone", lambda task, context, job: task(context, job.item))
    keyed = analysis_jobs.AnalysisJobs.keyed
    monkeypatch.setattr(analysis_jobs.AnalysisJobs, "keyed", lambda *given: keyed(*given[:-1], None))
    empty_webapp.add_team()
    write_ferries(Path("fleet/ferries.yaml"))
    empty_webapp.scan()
    browser = empty_webapp.browser("First approver")
    parts = ("findings&all", "inputs", "drawings", "working", "evidence", "history", "limits")
    paths = [f"/assets/{name}?show={part}" for name in ("DOUBTED", "LPG") for part in parts]
    paths += [f"/assets/FAILING?show={part}" for part in ("findings", "deciding")]
    paths += ["/assets/BARE", "/try/SOUND?field=cargoes&value=ethane", "/survey/SOUND", "/queue"]
    paths += ["/records/edit/DOUBTED", "/decide/many?rule=lpg-fuel.guidelines", "/log", "/"]
    answers = {path: browser.get(path) for path in paths}
    assert {answer.status_code for answer in answers.values()} == {200}
    texts = {path: text_of(answer) for path, answer in answers.items()}
    texts["report"] = text_in(browser.get("/documents/findings/LPG").data)
    assert wrong_words(texts) == ""
