"""Whatever happens between two scans, the reports are those of a scan that reuses nothing and drafts nothing."""

import contextlib
import json
import random
import re
import shutil
import sqlite3
import zipfile
from datetime import date, datetime, timedelta
from pathlib import Path
from unittest import mock

import pytest

import fleet_generator
import tankcert
from samples import bare_tank, changed, pump, tank, write
from tankcert import Status, TankcertError
from tankcert.common.safe_files import REPORT_NAMES
from tankcert.register.drafts import Drafts
from tankcert.scans import collecting, indexing, scanning

GOOD, FAILING = tank({"id": "GOOD", "pumps": ["P1"]}), bare_tank({"id": "FAILING", "pumps": ["P1"]})
DOUBTED = changed(GOOD, {"id": "DOUBTED", "relief_line.rupture_disk.kr": 0.24})
INCOMPLETE = changed(GOOD, {"id": "INCOMPLETE", "height": "unknown"})
RECORDS = {each["id"]: each for each in (GOOD, FAILING, DOUBTED, INCOMPLETE, pump())}
ISSUER = {"name": "An invented issuer", "annual_survey": True}


def reports():
    found = {name: Path("out", name).read_bytes() for name in REPORT_NAMES}
    found["summary.txt"] = re.sub(rb"Assessed in this run: \d+", b"", found["summary.txt"])
    with zipfile.ZipFile("out/fleet-report.xlsx") as book:
        return found | {"fleet-report.xlsx": [book.read(name) for name in book.namelist()]}


def index_rows():
    """Return what the index says of today and later days. A reused row may also say what was true of earlier ones."""
    today = date.today().isoformat()
    days = "max(after_day, :yesterday), until_day"
    queries = {
        "fleet_assets": "SELECT * FROM fleet_assets",
        "fleet_tags": f"SELECT tag, rank, urgency, name, {days} FROM fleet_tags WHERE until_day >= :today",
        "fleet_totals": f"SELECT whole_fleet, owner, tag, {days}, sum(assets) FROM fleet_totals"
        " WHERE until_day >= :today GROUP BY 1, 2, 3, 4, 5",
        "fleet_groups": "SELECT * FROM fleet_groups",
    }
    named_days = {"today": today, "yesterday": (date.today() - timedelta(1)).isoformat()}
    with contextlib.closing(sqlite3.connect("tankcert-register.sqlite")) as db:
        db.row_factory = sqlite3.Row
        found = {table: [dict(row) for row in db.execute(query, named_days)] for table, query in queries.items()}
    for asset in found["fleet_assets"]:
        details = asset["details"] = json.loads(asset["details"])
        details[4] = {key: day for key, day in details[4].items() if day >= today}  # the acceptances' last days
    return {table: sorted(map(repr, rows)) for table, rows in found.items()}


def outcome(**options):
    scan = tankcert.scan("fleet", "out", **options)
    return reports() | index_rows() | {"statuses": (scan.exit_statuses, scan.overdue_status), "causes": scan.causes}


class Story:
    """A small fleet with its register. Its methods are the things that can happen to it."""

    def __init__(self, seed, clock):
        self.rng, self.clock, self.options = random.Random(seed), clock, {}
        clock.move_to(datetime.fromisoformat("2027-03-01T12:00"), tick=False)
        self.restore_records()

    def soon(self):
        return date.today() + timedelta(self.rng.choice([0, 5, 400]))

    def put(self, record):
        write(Path("fleet", f"{record['id']}.yaml"), record)

    def any_tank(self):
        return self.rng.choice([GOOD, FAILING, DOUBTED, INCOMPLETE])

    def restore_records(self):
        shutil.rmtree("fleet", ignore_errors=True)
        for record in RECORDS.values():
            self.put(record)

    def edit_a_tank(self):
        edit = self.rng.choice([{"mawp": "70 psig"}, {"mawp": 3}, {"site": "Elsewhere"}, {"product": "helium"}])
        self.put(changed(self.any_tank(), edit))

    def edit_the_pump(self):
        self.put(self.rng.choice([pump(rises=(27, 26, 18)), fleet_generator.pump(self.rng, "P1")]))

    def move_a_file(self):
        """The outcome stays the same, and the source in the reports does not."""
        file = self.rng.choice(sorted(Path("fleet").iterdir()))
        file.rename(file.with_name(f"moved-{file.name}"))

    def delete_a_file(self):
        Path("fleet", f"{self.any_tank()['id']}.yaml").unlink(missing_ok=True)

    def change_the_options(self):
        choices = [{"all_pumps": True}, {"refill_basis": "worksheets"}, {"warning_days": 5000}, {}]
        self.options = self.rng.choice(choices)

    def let_days_pass(self):
        self.clock.shift(timedelta(self.rng.choice([1, 6, 390])))

    def decide(self):
        if found := [(each.id, finding) for each in tankcert.check("fleet") for finding in each.open_findings]:
            asset, finding = self.rng.choice(found)
            kind = "acceptance" if finding.status is Status.REVIEW else "acknowledgement"
            reason = f"Reason {self.rng.random()}"
            tankcert.decide(kind, "fleet", asset=asset, rule=finding.rule, by="Us", reason=reason, until=self.soon())

    def withdraw_a_decision(self):
        if decisions := tankcert.list_decisions():
            tankcert.withdraw_decision(self.rng.choice(decisions).id)

    def assign(self):
        tankcert.assign("fleet", assets=[self.any_tank()["id"]], to=self.rng.choice("AB"), due=self.soon())

    def spoil_a_report(self):
        report = Path("out", self.rng.choice(REPORT_NAMES[1:]))
        report.write_text("All is well.")
        if self.rng.random() < 0.5:
            report.unlink()

    def certify(self):
        files = [file for file in Path("fleet").iterdir() if file.stem.endswith(("GOOD", "P1"))]
        tankcert.certify(files, "certificates", issuer=write(Path("issuer.yaml"), ISSUER))

    def suspend_or_revoke(self):
        for certificate in tankcert.list_certificates()[-1:]:
            if self.rng.random() < 0.5:
                tankcert.suspend(certificate.number, "Damaged", by="Us")
            else:
                tankcert.revoke(certificate.number, "Damaged")

    def scan_both_ways(self):
        """Return the outcome of a usual scan, and that of a full scan of a copy of the fleet and the register."""
        shutil.rmtree("../copy", ignore_errors=True)
        shutil.copytree(".", "../copy", ignore=shutil.ignore_patterns("out", "certificates"))
        with contextlib.chdir("../copy"), mock.patch.object(Drafts, "add"):
            full = outcome(reuse=False, **self.options)
        return outcome(**self.options), full


EVENTS = [
    *(Story.restore_records, Story.edit_a_tank, Story.edit_the_pump, Story.move_a_file, Story.delete_a_file),
    *(Story.change_the_options, Story.spoil_a_report, Story.withdraw_a_decision),
    *[Story.let_days_pass, Story.decide, Story.assign] * 3,
]


@pytest.fixture(autouse=True)
def room_for_a_copy(own_folder, monkeypatch):
    Path("own").mkdir()
    monkeypatch.chdir("own")


def compare_after_each(story, events):
    for step, event in enumerate([Story.restore_records, *events]):
        with contextlib.suppress(TankcertError):  # It may not apply, as with an action for a tank that was deleted.
            event(story)
        usual, full = story.scan_both_ways()
        assert [name for name in full if usual[name] != full[name]] == [], f"step {step}: {event.__name__}"


@pytest.mark.parametrize("seed", [0, *(pytest.param(seed, marks=pytest.mark.slow) for seed in range(1, 6))])
def test_with_edits_decisions_actions_and_passing_days(seed, time_machine):
    story = Story(seed, time_machine)
    compare_after_each(story, story.rng.sample(EVENTS, len(EVENTS)))
    assert tankcert.list_decisions()


def test_when_an_assets_only_decision_or_action_comes_and_goes(time_machine):
    def assign_for_today(story):
        tankcert.assign("fleet", assets=["FAILING"], to="A", due=date.today())

    events = [Story.decide, Story.withdraw_a_decision, assign_for_today, Story.let_days_pass]
    compare_after_each(Story(0, time_machine), events)
    assert tankcert.list_decisions()[0].withdrawn
    assert tankcert.list_actions()


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_with_certificates_too(seed, time_machine):
    story = Story(seed, time_machine)
    events = [*EVENTS, Story.certify, Story.suspend_or_revoke]
    compare_after_each(story, [Story.certify, *story.rng.sample(events, len(events))])
    assert tankcert.list_certificates()


@pytest.mark.slow
def test_while_a_certificate_runs_out(time_machine):
    story, shown = Story(0, time_machine), set()
    story.certify()
    for _ in range(18):
        usual, full = story.scan_both_ways()
        assert usual == full
        shown.update(re.findall(rb"TC-[\d-]+ \((\w+)", usual["assets.csv"]))
        time_machine.shift(timedelta(114))
    assert shown >= {b"valid", b"suspended", b"expired"}


def test_a_first_scan_of_a_fleet_with_faults_and_an_earlier_decision(time_machine):
    story = Story(0, time_machine)
    fleet_generator.write_fleet(Path("fleet", "generated"), 30, 0, seed=1, dirty=True)
    story.put(changed(GOOD, {"id": "INVALID", "mawp": 3}))
    tankcert.decide("acknowledgement", "fleet", asset="FAILING", rule="refill.upl", by="Us", reason="R", until=date.max)
    usual, full = story.scan_both_ways()
    assert usual == full


def test_a_draft_from_before_midnight_is_not_used(monkeypatch, time_machine):
    story, request = Story(0, time_machine), collecting.DraftRequest
    monkeypatch.setattr(collecting, "DraftRequest", lambda *facts: request(*facts)._replace(today="2027-02-28"))
    usual, full = story.scan_both_ways()
    assert usual == full


def test_the_caller_puts_into_words_only_an_asset_whose_decisions_have_changed(monkeypatch, time_machine):
    story, made = Story(0, time_machine), []
    make_excerpt = scanning.make_excerpt
    monkeypatch.setattr(scanning, "make_excerpt", lambda row: made.append(row.name) or make_excerpt(row))
    monkeypatch.delattr(indexing, "index_entry")  # Drafting has imported it already.
    tankcert.scan("fleet", "out")
    time_machine.shift(timedelta(1))
    story.put(changed(DOUBTED, {"site": "Elsewhere"}))
    tankcert.assign("fleet", assets=["FAILING"], to="A", due=date.today())
    for _ in range(2):
        tankcert.scan("fleet", "out")
    assert made == ["FAILING"]
