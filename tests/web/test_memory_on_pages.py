"""The approver sees what has gone from a record, and what was changed in it."""

from pathlib import Path

import tankcert
from samples import tank, write

BURST = "relief_line.rupture_disk.burst_pressure"


def failed_and_then(webapp, changes):
    for each in ({BURST: "24 barg"}, changes):
        write(Path("fleet/tanks.yaml"), tank({"id": "T"} | each))
        webapp.scan()
    return webapp.browser("First approver")


def test_a_figure_that_has_gone_is_accepted_and_then_issued(webapp):
    approver = failed_and_then(webapp, {})
    assert "was 24 barg on" in approver.get("/assets/T").text
    shown = {name: approver.field("/assets/T", name) for name in ("reviewed", "state")}
    decision = {"decision": "accept", "until": "2099-01-01", "reason": "A new disk"}
    assert approver.post("/decide", asset="T", rule="record.gone", **decision, **shown).status_code == 302
    approver.post("/issue", reviewed=approver.field("/queue", "reviewed"))
    webapp.work()
    assert [each.status for each in tankcert.list_certificates(register="register.sqlite")] == ["current"]


def test_a_changed_figure_is_shown_beside_the_old_one(webapp):
    approver = failed_and_then(webapp, {BURST: "8 barg"})
    assert "It failed or was in doubt with other figures" in approver.get("/queue").text
    table = approver.get("/assets/T").text.partition("Changed figures that")[2].partition("</table>")[0]
    assert all(words in table for words in ("Burst pressure", ">24 barg", ">8 barg", "not stated"))
