"""What the overview says to a client who came after others."""

from pathlib import Path

from samples import tank, write
from tankcert.office import people
from two_clients import PASSWORD


def test_the_trend_starts_at_the_clients_first_asset(empty_office):
    empty_office.add_team()
    for owner in ("North", "South"):
        write(Path(f"fleet/{owner}.yaml"), tank({"id": owner, "owner": owner}))
        empty_office.scan()
        people.add_account(empty_office.settings.register, "test", owner, "engineer", PASSWORD, [owner])
    assert "There is no earlier run to compare with." in empty_office.browser("South").get("/").text
    assert "100 % at the last scan" in empty_office.browser("North").get("/").text
