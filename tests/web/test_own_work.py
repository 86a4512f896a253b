"""An approver's own change must not come back to them under another record's name."""

from pathlib import Path

import pytest

from samples import pump, ship, tank, write
from tankcert.services import file_versions
from tankcert.services.settings import Settings
from tankcert.services.uploads import files, places, staging, steps

OWN = "First approver"


def content_of(*records):
    return write(Path("scratch.yaml"), *records).read_bytes()


def upload(webapp, account, name, *records):
    with write(Path("scratch.yaml"), *records).open("rb") as stream:
        staged = staging.receive(webapp.settings, account, name, stream)
    check = steps.check(webapp.settings, staged)
    webapp.work()
    steps.confirm(webapp.settings, staged, check)
    webapp.work()


def who_may_issue(webapp, asset):
    allowed = []
    reviewed = webapp.browser("Second approver").field(f"/assets/{asset}", "reviewed")
    for name in (OWN, "Second approver"):
        if webapp.browser(name).post("/issue", reviewed=reviewed).status_code == 302:
            allowed.append(name)
    return allowed


@pytest.fixture
def team(empty_webapp):
    empty_webapp.add_team()
    return empty_webapp


@pytest.mark.parametrize(("changed", "is_own"), [("M", True), ("P1", True), ("P2", False)])
def test_a_change_to_a_tanks_model_or_to_the_models_pump_is_a_change_to_the_tank(team, changed, is_own):
    records = {
        "T": {"kind": "cryogenic-tank", "id": "T", "model": "M"},
        "M": tank({"kind": "model", "id": "M", "pumps": ["P1"]}),
        "P1": pump("P1"),
        "P2": pump("P2"),
    }
    content = content_of(records.pop(changed))
    write(Path("fleet/others.yaml"), *records.values())
    file_versions.save(
        team.settings, OWN, Path("fleet/own.yaml"), content, seen=file_versions.ABSENT, action="uploaded"
    )
    team.scan()
    assert (OWN not in who_may_issue(team, "T")) == is_own


def test_taking_out_a_cargos_own_table_is_a_change_to_the_ships_that_carry_it(team):
    table = Path("fleet/cargo.yaml")
    write(Path("fleet/ship.yaml"), ship({"id": "S", "cargoes": ["propane"]}))
    write(table, {"kind": "cargo", "id": "Propane"})
    places.upload_mark(table).parent.mkdir(parents=True)
    places.upload_mark(table).write_text("Engineer")
    files.take_out(team.settings, OWN, table, file_versions.digest_of(table))
    team.work()
    assert who_may_issue(team, "S") == ["Second approver"]


def test_a_tank_that_someone_else_renames_is_still_the_work_of_whoever_changed_it(team):
    upload(team, OWN, "tank.yaml", tank({"id": "OLD"}))
    upload(team, "Engineer", "tank.yaml", tank({"id": "NEW"}))
    assert who_may_issue(team, "NEW") == ["Second approver"]


def test_the_queue_marks_own_work_without_opening_the_books_for_each_row(team, monkeypatch):
    upload(team, OWN, "own.yaml", tank({"id": "OWN"}))
    approver, opened, open_accounts_database = team.browser(OWN), [], Settings.open_accounts_database
    monkeypatch.setattr(
        Settings, "open_accounts_database", lambda settings: opened.append(settings) or open_accounts_database(settings)
    )

    def openings():
        opened.clear()
        assert approver.get("/queue").text.count("You changed it") == 1
        return len(opened)

    for_one_row = openings()
    upload(team, "Engineer", "others.yaml", *(tank({"id": name}) for name in "ABC"))
    assert openings() == for_one_row
    assert "Issue for OWN" not in approver.get("/queue").text
