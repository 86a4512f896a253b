"""An asset's history says who edited what, and names no one for a change that was made outside the browser."""

from pathlib import Path

import pytest

from samples import pump, tank, write
from tankcert.services import edit_history, people
from tankcert.services.settings import Settings

from .conftest import PASSWORD
from .test_own_work import upload

TANKS = Path("fleet/tanks.yaml")


def lines(webapp, asset="T", settings: Settings | None = None):
    """Oldest first."""
    edits = edit_history.edits_of(settings or webapp.settings, asset)[::-1]
    return [(each.by, each.record, *change[1:]) for each in edits for change in each.fields]


def tank_with(height, **more):
    return tank({"id": "T", "height": height, **more})


@pytest.fixture
def team(empty_webapp):
    empty_webapp.add_team()
    return empty_webapp


def test_each_change_goes_to_its_author_and_one_from_outside_to_nobody(team):
    upload(team, "Engineer", "tanks.yaml", tank_with("5 m"))
    upload(team, "First approver", "tanks.yaml", tank_with("6 m"))
    for height in ("5 m", "6 m"):  # The second is the same change that the approver made.
        write(TANKS, tank_with(height))
        team.scan()
    write(TANKS, tank_with("7 m"))  # No scan sees this one.
    upload(team, "Engineer", "tanks.yaml", tank_with("8 m"))
    steps = [(by, old, new) for by, _, _, old, new in lines(team)]
    assert steps[:3] == [("First approver", "5 m", "6 m"), ("", "6 m", "5 m"), ("", "5 m", "6 m")]
    assert sorted(steps[3:]) == [("", "6 m", "7 m"), ("Engineer", "7 m", "8 m")]
    page = team.browser("Viewer").get("/assets/T?show=history").text
    assert ("Author not known" in page, "7 m → <strong>8 m</strong>" in page, "Entered." in page) == (True,) * 3


def test_edits_of_the_model_the_pump_and_the_survey_are_in_the_tanks_history(team):
    def model(height):
        return tank({"kind": "model", "id": "M", "pumps": ["P1"], "height": height})

    write(TANKS, {"kind": "cryogenic-tank", "id": "T", "model": "M"})
    write(Path("fleet/shared.yaml"), model("5 m"), pump("P1", truck_k=10), pump("P2", truck_k=10))
    team.scan()
    upload(team, "Engineer", "shared.yaml", model("6 m"), pump("P1", truck_k=11), pump("P2", truck_k=11))
    answers = [{"field": "height", "answer": "6.5", "unit": "m", "source": "survey"}]
    upload(team, "Second approver", "answers.yaml", {"kind": "survey", "id": "T", "answers": answers})
    assert [(by, record, old, new) for by, record, _, old, new in lines(team)] == [
        ("Engineer", "M", "5 m", "6 m"),
        ("Engineer", "P1", "10", "11"),
        ("Second approver", "T", "6 m", "6.5 m"),
    ]
    assert not any("_" in title or title.islower() for _, _, title, _, _ in lines(team))


def test_a_client_reads_only_the_edits_of_its_own_assets(team):
    for height in ("5 m", "6 m"):
        upload(team, "Engineer", "tanks.yaml", tank_with(height, owner="A"), tank_with(height, id="U", owner="B"))
    people.add_account(team.settings.register, "test", "Client", "viewer", PASSWORD, owners=("A",))
    client = team.browser("Client")
    latest = client.get("/api/v1/edits?asset=T").json["edits"][0]
    assert (latest["by"], [(each["old"], each["new"]) for each in latest["changes"]]) == ("Engineer", [("5 m", "6 m")])
    other, absent = (client.get(f"/api/v1/edits?asset={name}") for name in "UV")
    assert (other.status_code, other.text.replace("U", "V")) == (404, absent.text)
