"""The invented year that `make serve` gives its copy of the sample fleet."""

from datetime import date, timedelta
from pathlib import Path

import pytest

import invent_history
import tankcert


def test_a_folder_that_exists_is_left_alone():
    register = Path("register.sqlite")
    register.write_text("The user's own.")
    with pytest.raises(SystemExit, match="exists already"):
        invent_history.main(Path())
    assert list(Path().iterdir()) == [register]
    assert register.read_text() == "The user's own."


@pytest.mark.slow
def test_the_year_leaves_a_sound_register_with_something_for_each_page():
    invent_history.main(Path("serve"))
    register, today = Path("serve/register.sqlite"), date.today()
    assert tankcert.check_register(register=register) == []
    runs = tankcert.list_runs(register=register)
    assert len(runs) == 13
    assert runs[-1].counts["compliant"] == runs[0].counts["compliant"] + 3
    actions = tankcert.list_actions(with_closed=True, register=register)
    assert sorted(each.state(today) for each in actions) == [*["closed"] * 4, "open", "open", "overdue"]
    certificates = tankcert.list_certificates(register=register)
    assert [each.status for each in certificates] == ["current"] * 4
    assert sum(each.expires <= today + timedelta(90) for each in certificates) == 2
