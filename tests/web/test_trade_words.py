"""What tells people of a change names fields and rules by their titles, and never calls a fuel a cargo."""

import html
import re
from datetime import date, timedelta
from pathlib import Path

import pytest

import tankcert
from samples import changed, pump, ship, tank, write
from tankcert.records.client_folders import CLIENT_UPLOADS, folder_name, source_for_display
from tankcert.records.field_titles import title_of, with_titles
from tankcert.register.alerts import Alert
from tankcert.register.opening import open_register
from tankcert.rulebase.rulebook import rule_book
from tankcert.scans.reports.change_text import change_lines
from web_users import Form

LIKE_A_PATH = re.compile(
    r"\b[a-z]+_[a-z_]+\b|[a-z]\[[^\]]*\]|\b[a-z]{3,}\.(?!yaml|html)[a-z-]{2,}|\b(?:mawp|marvs)\b|[{}]"
)
UNTIL = date.today() + timedelta(30)
DOUBTED = {"relief_line.rupture_disk.kr": 0.24}


def scan(*records):
    write(Path("fleet/all.yaml"), *records)
    return tankcert.scan("fleet", register="register.sqlite", out="out")


def accept(rule):
    tankcert.decide(
        "acceptance", "fleet", asset="D", rule=rule, by="A", reason="Seen", until=UNTIL, register="register.sqlite"
    )


@pytest.mark.parametrize(
    ("kind", "path", "title"),
    [
        ("cryogenic-tank", "relief_line.segments[2].length", "Relief line, segment 2, Length"),
        ("cryogenic-tank", "relief_line.segments", "Relief line, segments"),
        ("cryogenic-tank", "relief_line.rupture_disk.kr", "Rupture disk KR"),
        ("vent-system", "pipes[N1>mast].exit.vertical", "Pipe N1 to mast, Exit vertical"),
        ("vent-system", "tanks[cargo 1].cargoes", "Tank cargo 1, fuels"),
    ],
)
def test_a_field_is_called_by_its_title(kind, path, title):
    assert title_of(kind, path, {"cargo": "fuel", "cargoes": "fuels"}) == title


def test_a_stored_sentence_keeps_its_files_and_quoted_values():
    stored = 'relief_line.yaml, line 3: mawp "fill_line" has no unit'
    assert with_titles(stored) == 'relief_line.yaml, line 3: MAWP "fill_line" has no unit'


@pytest.mark.slow
def test_no_output_on_a_change_shows_a_path_or_a_rule_id(empty_webapp):
    webapp = empty_webapp
    webapp.add_team()
    fuelled = ship({"id": "S", "rule_packs": ["igf"]})
    first = [tank({"id": "T", "pumps": ["P1"]}), tank({"id": "D"} | DOUBTED), tank({"id": "C"}), fuelled, pump()]
    rule = scan(*first) and tankcert.check_records([first[1]])[0].doubts[0].rule
    accept(rule)
    assert tankcert.certify(write(Path("c.yaml"), first[2]), register="register.sqlite", out="certificates")
    edits = {
        "mawp": "70 psig",
        "relief_line.segments.0.length": "4 m",
        "relief_line.segments.0.fittings": {"elbow_90": 9},
        "relief_line.diverter_valve": "unknown",
        "fill_line.check_valve": None,
        "fill_line.orifice": None,
        "serial_number": "77",
        "sources": [{"field": "relief_line.segments[1].length", "source": "estimate"}],
    }
    on_board = {"tanks.0.marvs": "9 barg", "valves.0.kd": "unknown", "pipes.0.length": "3 m", "cargoes": ["ethane"]}
    second = [changed(first[0], edits), changed(first[1], {"serial_number": "7"}), changed(first[2], edits)]
    second += [changed(fuelled, on_board), pump(rises=(29, 26, 18))]
    done = scan(*second, tank({"id": "BAD", "relief_line.segments.0.length": "long"}))
    assert {"stale", "lapsed", "invalid", "new", "verdict"} <= {change.kind for change in done.changes}
    engineer = webapp.browser("Engineer")
    assert Form(engineer, "/records/edit/T").send("save", {"relief_line.segments.0.length": "5 m"}).status == 302
    webapp.settings.log("A", "accepted", "D", f"{rule}, until {UNTIL}: Seen")
    as_stored_before = (
        "in a.yaml; relief_line.segments[2].length: 3 m → 4 m; fill_line.check_valve: {cv: 3} → not given"
    )
    webapp.settings.log("A", "edited", "T", as_stored_before)

    def shown(address, start):
        return html.unescape(re.sub(r"<[^>]+>", " ", engineer.get(address).text)).partition(start)[2]

    said = {name: shown(f"/assets/{name}?show=history", "Who edited what") for name in "TDCS"}
    said |= {"changes": "\n".join(change_lines(done.changes)), "page": shown("/changes", "Changes")}
    said["log"] = shown("/log", "Every action")
    for name, text in said.items():
        without_keys = re.sub(r'\(key "[^)]*\)', "", text)  # Advice on a YAML file gives the key to type.
        assert (name, bool(text), LIKE_A_PATH.findall(without_keys)) == (name, True, [])
    # One doubt asks whether its tanks are really those of a gas carrier.
    assert "cargo" not in re.sub(r"(carrier's|they are) cargo tanks", "", said["S"]).lower()
    assert "Fuels: " in said["S"]
    assert "Relief line, segment 2, Length: 3 m to 4 m" in said["log"]
    assert "Relief line, segment 1, Length: 4 m to 5 m" in said["log"]
    assert rule_book().titles[rule] in said["log"]
    assert "does not match its seal" not in engineer.get("/log").text
    assert as_stored_before in engineer.get("/log?format=csv").text


def test_a_lapse_that_was_reported_in_the_earlier_words_is_not_reported_again():
    doubted = tank({"id": "D"} | DOUBTED)
    scan(doubted)
    (doubt,) = tankcert.check_records([doubted])[0].doubts
    accept(doubt.rule)
    edited = changed(doubted, {"serial_number": "77"})
    run = scan(edited).run.number
    before = f"The acceptance of {doubt.key} by A has lapsed: its inputs changed (serial_number: not given → 77)."
    with open_register(Path("register.sqlite")) as register, register.transaction():
        register.alerts.end(register.alerts.still_open().values(), run)
        register.alerts.add(Alert("D", "lapsed", before), run)
    (change,) = scan(edited).changes
    assert (change.kind, change.is_new) == ("lapsed", False)
    texts = [each.text for entry in tankcert.history("D", register="register.sqlite") for each in entry.changes]
    assert [text for text in texts if "lapsed" in text] == [change.text] * 2


def test_a_clients_folder_is_shown_by_its_owners_name():
    file = f"fleet/{CLIENT_UPLOADS}/{folder_name(['Gas A/S (Nord)'])}/tanks.xlsx"
    assert source_for_display(file) == "tanks.xlsx, in the uploads of Gas A/S (Nord)"
