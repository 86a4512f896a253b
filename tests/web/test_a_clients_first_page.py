"""What the overview says to a client who came after others."""

from pathlib import Path

from samples import tank, write
from tankcert.services import people
from two_clients import PASSWORD


def test_the_trend_starts_at_the_clients_first_asset(empty_webapp):
    empty_webapp.add_team()
    for owner in ("North", "South"):
        write(Path(f"fleet/{owner}.yaml"), tank({"id": owner, "owner": owner}))
        empty_webapp.scan()
        people.add_account(empty_webapp.settings.register, "test", owner, "engineer", PASSWORD, [owner])
    assert "There is no earlier run to compare with." in empty_webapp.browser("South").get("/").text
    assert "100 % at the last scan" in empty_webapp.browser("North").get("/").text
