"""What an account that is limited to one owner can write. Nothing of it may reach the other client."""

import io
import random
import re
from pathlib import Path

import pytest
import yaml

import tankcert
from samples import pump, ship, tank, write
from tankcert.assessment.evaluation import Evaluation, assess_all, assessment_of
from tankcert.records import client_folders
from tankcert.services import file_versions, people
from tankcert.services.client_guard import OutOfReach
from tankcert.services.uploads import places
from two_clients import text_in
from web_users import REGISTER, Form, Uploader, text_of, yaml_of

PASSWORD = "correct horse battery"
ALPHA, BETA = "Alpha Gas", "Beta Marine"
OWN = Path("fleet/client-uploads/owner=Alpha Gas")
SECRETS = re.compile(r"Beta|beta|SECRET")
"""All that is Beta's has one of these in its name."""
BLEND = {
    "kind": "cargo",
    "fractions_by": "mole",
    "components": [{"name": "propane", "fraction": "95 %"}, {"name": "n-butane", "fraction": "5 %"}],
}


def model(name, **fields):
    return {"kind": "model", "id": name, "height": "16 ft", **fields}


def survey(asset, field="height", answer="15 ft"):
    return {"kind": "survey", "id": asset, "answers": [{"field": field, "answer": answer, "source": "survey"}]}


def own_tank(name="A-NEW", **fields):
    return tank({"id": name, **fields})


@pytest.fixture
def webapp(empty_webapp):
    """Two clients, with a shared file, the issuer's pump and model, and a tank that Beta no longer has."""
    empty_webapp.add_team()
    for name, owner in (("Client A", ALPHA), ("Client B", BETA)):
        people.add_account(empty_webapp.settings.register, "test", name, "engineer", PASSWORD, [owner])
    beta = {"owner": BETA}
    write(Path("fleet/library.yaml"), pump("Standard"), model("Standard model"))
    write(
        Path("fleet/mixed.yaml"),
        own_tank("A-1", owner=ALPHA, pumps=["Standard"]),
        own_tank("SECRET-1", **beta, pumps=["Standard"], model="Standard model", serial_number="4711"),
    )
    write(
        Path("fleet/beta.yaml"),
        own_tank("SECRET-2", **beta, pumps=["SECRET pump"]),
        own_tank("SECRET-3", **beta, pumps=["Lost pump"]),
        pump("SECRET pump"),
        model("SECRET model", **beta),
    )
    past = write(Path("fleet/past.yaml"), own_tank("SECRET-OLD", **beta))
    empty_webapp.scan()
    past.unlink()
    empty_webapp.scan()
    return empty_webapp


@pytest.fixture
def client(webapp, monkeypatch):
    monkeypatch.setattr("tankcert.services.task_handlers.scan.run", lambda *given: {"summary": "Scanned."})
    return Uploader(webapp, "Client A")


def add_betas_ship():
    write(Path("fleet/ship.yaml"), ship({"id": "SECRET-SHIP", "ship.owner": BETA, "ship.imo_number": "9074729"}))


def save(webapp, name, *records, account="Client A"):
    """Write as the last step of every route does, without the checks that come before it."""
    file = name if isinstance(name, Path) else OWN / name
    content = yaml_of(*records) if records else None
    file_versions.save(webapp.settings, account, file, content, seen=file_versions.digest_of(file), action="uploaded")


def owner_of(webapp, name):
    inventory = webapp.settings.inventory()
    return next(inventory.owner_of(entry) for entry in inventory.entries if entry.id == name)


REFUSED = {
    "another's id": [own_tank("SECRET-1")],
    "in another case": [own_tank("secret-1")],
    "with a space": [own_tank("SECRET -1")],
    "a past id": [own_tank("Secret-Old")],
    "a model with an asset's id": [model("SECRET-2")],
    "a faulty pump with an asset's id": [{"kind": "pump", "id": "SECRET-2"}],
    "no record at all": [{"kind": "kettle", "id": "SECRET-2"}],
    "another owner": [own_tank(owner=BETA)],
    "an owner from a model": [model("Mine", owner=BETA)],
    "an owner from a survey": [own_tank(), survey("A-NEW", "owner", BETA)],
    "an owner that waits for a correction": [own_tank(mawp="plenty"), survey("A-NEW", "owner", BETA)],
    "answers for another's asset": [survey("SECRET-1")],
    "answers for no asset": [survey("NOT-YET")],
    "the issuer's pump": [pump("Standard", (20, 18, 10))],
    "the issuer's model": [model("Standard model")],
    "a missing pump's name": [pump("Lost pump")],
    "a shipped cargo's name": [BLEND | {"id": "Propane"}],
    "a strong pump": [pump("Strong", (280, 260, 180))],
    "naming another's pump": [own_tank(pumps=["SECRET pump"])],
    "naming another's model": [own_tank(model="SECRET model")],
    "another's serial number": [own_tank(serial_number="S/N 4711")],
    "a serial number from a survey": [own_tank(), survey("A-NEW", "serial_number", "4711")],
    "another's IMO number": [ship({"id": "A-SHIP", "ship.imo_number": "9074729"})],
}
ALLOWED = {
    "a tank": [own_tank()],
    "the owner in another case": [own_tank(owner="ALPHA  gas")],
    "a ship with a cargo": [ship({"id": "A-SHIP", "cargoes": ["Our blend"]}), BLEND | {"id": "Our blend"}],
    "a pump and a model": [own_tank(pumps=["Ours"], model="Our model"), pump("Ours"), model("Our model")],
    "the issuer's, used": [own_tank(pumps=["Standard"], model="Standard model")],
    "answers for its own asset": [survey("A-1")],
}


def test_what_would_reach_another_client_is_refused_and_tells_nothing(webapp):
    add_betas_ship()
    for kind, records in REFUSED.items():
        with pytest.raises(OutOfReach) as refusal:
            save(webapp, "new.yaml", *records)
            pytest.fail(f"{kind} was saved")
        assert set(SECRETS.findall(str(refusal.value))) <= set(SECRETS.findall(str(records))), kind
    for file, records in (("mixed.yaml", [own_tank("A-1", owner=ALPHA)]), ("beta.yaml", []), ("new.yaml", [pump()])):
        with pytest.raises(OutOfReach):
            save(webapp, Path("fleet", file), *records)
    assert not OWN.exists()
    for records in ALLOWED.values():
        save(webapp, "new.yaml", *records)
    save(webapp, "new.yaml")


def test_a_clients_pump_is_fixed_once_another_uses_it(webapp):
    save(webapp, "pump.yaml", pump("Ours"))
    save(webapp, "pump.yaml", pump("Ours", (27, 25, 17)))
    write(Path("fleet/later.yaml"), own_tank("SECRET-4", owner=BETA, pumps=["Ours"]))
    for records in ([pump("Ours")], []):
        with pytest.raises(OutOfReach, match="cannot be changed"):
            save(webapp, "pump.yaml", *records)


def test_an_account_with_two_owners_must_name_one(webapp):
    people.change_account(webapp.settings.register, "test", "Client A", owners=[ALPHA, "Gamma"])
    file = places.target_of(webapp.settings.for_account("Client A"), "new.yaml")
    with pytest.raises(OutOfReach, match="must belong"):
        save(webapp, file, own_tank())
    save(webapp, file, own_tank(model="Ours"), model("Ours", owner="Gamma"))
    with pytest.raises(OutOfReach):
        save(webapp, file, own_tank(model="Ours"), model("Ours"))


@pytest.mark.parametrize("owner", ["A/B ../c", "Müller & Söhne S.A.", "100% x.sqlite~"])
def test_a_folder_gives_its_owner_back(owner):
    name = client_folders.folder_name([owner])
    file = write(Path("fleet/client-uploads", name, "t.yaml"), tank())
    assert (file.parent.name, tankcert.check("fleet")[0].identity["owner"]) == (name, owner)


def betas_side(webapp):
    """Return all that a scan would conclude of Beta's assets, worked out without the guard."""
    found = []
    for result in assess_all(webapp.settings.inventory(), webapp.settings.options):
        said = assessment_of(result)
        if said.identity.get("owner") != ALPHA and not said.source.startswith(str(OWN)):
            inputs = (result.asset.records, result.fingerprint) if isinstance(result, Evaluation) else None
            found.append((said.id, said.verdict, len(said.errors), said.identity, inputs))
    return found


def random_record(chance):
    def pick(*choices):
        return chance.choice(choices)

    asset = pick("A-1", "A-2", "A-3", "A-4", "A-5", "SECRET-1", "secret-2", "SECRET-OLD")
    pump_name, model_name = pick("Ours", "Ours", "Standard", "Lost pump", "SECRET pump"), pick("M", "Standard model")
    extras = [{"owner": pick(ALPHA, BETA)}, {"pumps": [pump_name]}, {"model": model_name}, {"serial_number": "4711"}]
    return pick(
        own_tank(asset),
        own_tank(asset, mawp="90 psig", **pick(*extras)),
        pump(pump_name, pick((27, 25, 17), (280, 260, 180))),
        model(model_name, **pick({}, {"owner": BETA}, {"serial_number": "4711"})),
        survey(asset, *pick(("height", "3 ft"), ("owner", BETA), ("serial_number", "4711"))),
        chance.choice(chance.choice([*REFUSED.values(), *ALLOWED.values()])),
    )


@pytest.mark.parametrize("steps", [40, pytest.param(200, marks=pytest.mark.slow)])
def test_no_write_by_one_client_changes_the_other(webapp, steps):
    """A certificate goes stale only if its asset's fingerprint changes, so that stands for the certificates."""
    if steps > 100:
        add_betas_ship()
    chance, before, saved = random.Random(steps), betas_side(webapp), 0
    for _ in range(steps):
        file = chance.choice([OWN / "a.yaml", OWN / "b.yaml", OWN / "beta.yaml", Path("fleet/mixed.yaml")])
        records = [random_record(chance) for _ in range(chance.choice([0, 1, 1, 1, 2]))]
        if file.parent != OWN and records:  # an edit in the shared file: all but Alpha's first tank is kept
            records = [records[0], *list(yaml.safe_load_all(file.read_text()))[1:]]
        old = file_versions.digest_of(file)
        try:
            save(webapp, file, *records)
        except OutOfReach:
            assert file_versions.digest_of(file) == old
        if file_versions.digest_of(file) != old:
            saved += 1
            assert betas_side(webapp) == before, records
    assert steps / 10 < saved < steps * 0.9


def test_uploads_of_each_format_go_into_the_clients_own_folder(webapp, client):
    write(Path("one.yaml"), own_tank("A-BOOK"))
    tankcert.convert("one.yaml", "one.xlsx")
    assert "1 compliant" in client.send("beta.xlsx", Path("one.xlsx").read_bytes())
    client.confirm()
    client.send("list.csv", REGISTER)
    client.columns()
    client.confirm()
    page = client.send("mixed.yaml", yaml_of(own_tank(pumps=["SECRET pumb"])))
    assert "SECRET pump" not in page
    client.confirm()
    assert {owner_of(webapp, name) for name in ("A-BOOK", "T1", "A-NEW")} == {ALPHA}
    assert sorted(file.name for file in OWN.glob("[!.]*")) == ["beta.xlsx", "list-tanks.yaml", "mixed.yaml"]

    page = client.send("again.yaml", yaml_of(own_tank("SECRET-2")))
    assert ("cannot be used" in page, "beta.yaml" in page, "Put it in the fleet" in page) == (True, False, False)
    assert client.confirm().status_code == 400


def test_a_client_fetches_and_takes_out_only_its_own_files(webapp, client):
    save(webapp, "a.yaml", own_tank("SECRET-9", owner=BETA), account="Engineer")
    save(webapp, "a.yaml", own_tank(), account="Engineer")
    save(webapp, "a.yaml", own_tank("A-2"))
    places.upload_mark(OWN / "a.yaml").write_text("Client A")

    def status(name, **more):
        return client.browser.get("/upload/file", query_string={"name": name, **more}).status_code

    own = (OWN / "a.yaml").as_posix()
    assert [status(own), status(own, version=2), status(own, version=1)] == [200, 200, 404]
    assert {status(f"fleet/{name}.yaml") for name in ("mixed", "beta", "library", "none")} == {404}
    assert "a.yaml" not in webapp.browser("Client B").get("/upload").text.replace("beta.yaml", "")
    seen = file_versions.digest_of(OWN / "a.yaml")
    assert webapp.browser("Client B").post("/upload/take-out", name=own, seen=seen).status_code == 404
    assert client.browser.post("/upload/take-out", name=own, seen=seen).status_code == 302
    assert not (OWN / "a.yaml").exists()


def test_a_client_copies_only_its_own_assets(client):
    for query in ("like=SECRET-1", "kind=cryogenic-tank&like=SECRET-1"):
        refused = client.browser.get(f"/records/new?{query}")
        assert (refused.status_code, SECRETS.search(refused.text)) == (404, None)
    assert Form(client.browser, "/records/new?kind=cryogenic-tank&like=A-1").values["f.owner"] == ALPHA


def test_the_form_changes_only_the_clients_own_records(webapp, client):
    browser = client.browser
    for path in ("SECRET-1", "SECRET pump?kind=pump", "Standard?kind=pump"):
        assert browser.get(f"/records/edit/{path}").status_code == 404
    for path in ("/records/new", "/records/new?kind=cryogenic-tank", "/records/edit/A-1"):
        assert not SECRETS.search(browser.get(path).text)
    for typed in ({"owner": BETA}, {"owner": ""}, {"serial_number": "4711"}):
        assert Form(browser, "/records/edit/A-1").send("save", typed).status == 422
    assert Form(browser, "/records/edit/A-1").send("save", {"height": "15 ft"}).status == 302
    assert Form(browser, "/records/new?kind=cryogenic-tank").send("save with errors", {"id": "A-2"}).status == 302
    assert Form(browser, "/records/edit/A-2").send("save with errors", {"height": "15 ft"}).status == 302
    assert owner_of(webapp, "A-2") == ALPHA


def test_a_program_tries_only_the_clients_own_records(webapp, client):
    token = {"Authorization": f"Bearer {people.new_token(webapp.settings.register, 'Client A', 'test')}"}
    program = webapp.app.test_client()
    for name, status in (("A-1", "ready"), ("SECRET-1", "refused")):
        sent = program.post("/api/v1/uploads/try-records?name=t.yaml", data=yaml_of(own_tank(name)), headers=token)
        webapp.work()
        answer = program.get(sent.location, headers=token)
        assert (answer.json["status"], "Beta" in answer.text) == (status, False)


def test_a_survey_holds_only_the_clients_assets(webapp, client):
    client.follow(client.browser.post("/upload/survey"))
    packed = text_in(client.browser.get(f"{client.page}?file=survey.zip").data)
    assert ("A-1" in packed, SECRETS.search(packed + text_of(client.browser.get(client.page)))) == (True, None)


def test_an_upload_that_waits_is_lost_when_the_limit_changes(webapp, client):
    engineer = Uploader(webapp)
    engineer.send("beta.yaml", yaml_of(own_tank("SECRET-2", owner=ALPHA)))
    client.browser.post("/upload", file=(io.BytesIO(yaml_of(own_tank())), "new.yaml"))
    for name in ("Engineer", "Client A"):
        people.change_account(webapp.settings.register, "test", name, owners=["Gamma"])
    assert webapp.browser("Engineer").get(engineer.page).status_code == 404
    assert webapp.work()[-1].status == "failed"
    with pytest.raises(OutOfReach):
        save(webapp, "new.yaml", own_tank())


def test_a_client_submits_and_sees_only_its_own_submissions(webapp):
    a, b, approver = (webapp.browser(name) for name in ("Client A", "Client B", "First approver"))
    reviewed = a.field("/assets/A-1", "reviewed")
    known, unknown = (b.post("/submit", asset=name, reviewed=reviewed) for name in ("A-1", "A-9"))
    assert (known.status_code, text_of(known)) == (404, text_of(unknown).replace("A-9", "A-1"))
    assert a.post("/submit", asset="A-1", reviewed=reviewed, reason="Ready").status_code == 302
    approver.post("/send-back", asset="A-1", reviewed=reviewed, reason="Show the plate")
    for path in ("/", "/queue", "/assets/A-1", "/log"):
        assert ("Show the plate" in a.get(path).text, "Show the plate" in b.get(path).text) == (True, False), path
