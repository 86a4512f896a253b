"""Copy the sample fleet into a new folder, and give the copy an invented year of scans, actions and certificates.

    python tools/invent_history.py out/serve

`make serve` runs this once. Everything is done by tankcert's own functions, while the clock is set back.
"""

import argparse
import shutil
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from pathlib import Path

import time_machine

import tankcert
from tankcert.api.judging import assess_paths
from tankcert.assessment.evaluation import Evaluation
from tankcert.register.uploaded_packs import packs_folder

PROJECT = Path(__file__).resolve().parent.parent
MONTHLY = range(360, 0, -30)
"""The days of the past scans. Every day here is a number of days before today."""
NORTH, SOUTH, OFFICER = "North workshop (invented)", "South workshop (invented)", "Compliance officer (invented)"

# The day on which a tank is mended, and what its record says until then in place of today's text.
SMALL_DISK = {"diameter: 19 mm": "diameter: 12.7 mm"}
REPAIRS = {
    "HH-LOX-1": (300, {"orifice: 19 mm": "", **SMALL_DISK}),
    "HH-LOX-2": (240, {"shutoff_device: {closing_pressure: 8.5 barg, automatic: true}": ""}),
    "LD-LIN-1": (150, {"orifice: 0.6 in": "", **SMALL_DISK}),
    "RS-LIN-B": (60, {"orifice: 15.2 mm": ""}),
}
# The day on which an action is assigned, the tank, the role, and the days allowed.
ACTIONS = [
    (330, "HH-LOX-1", NORTH, 45),
    (330, "HH-LOX-2", NORTH, 60),
    (210, "LD-LIN-1", SOUTH, 90),
    (120, "RS-LIN-B", SOUTH, 90),
    (90, "RS-LAR", SOUTH, 60),
    (30, "HH-LIN-1", NORTH, 50),
    (30, "PS-LAR-3000", NORTH, 75),
]
CERTIFIED = {330: ["PS-LOX-9000"], 300: ["HH-LOX-1"], 240: ["HH-LOX-2"], 150: ["LD-LIN-1"]}
SERVICES = {
    "HH-LOX-1": {"disk_fitted_on": 1780, "relief_valves_tested_on": 700, "orifice_seen_on": 300},
    "HH-LOX-2": {"disk_fitted_on": 900, "shutoff_device_tested_on": 240},
    "PS-LIN-13000": {"disk_fitted_on": 1900, "shutoff_device_tested_on": 340},
}
NEW_PUMP = """\
# An invented pump that no tank lists yet.
kind: pump
id: TRUCK-NEW
supply_pressure: 2 barg
curves:
  nitrogen: [{flow: 100 L/min, rise: 29 bar}, {flow: 450 L/min, rise: 27 bar}, {flow: 800 L/min, rise: 18 bar}]
  oxygen: [{flow: 100 L/min, rise: 34 bar}, {flow: 450 L/min, rise: 32 bar}, {flow: 800 L/min, rise: 21 bar}]
  argon: [{flow: 100 L/min, rise: 36 bar}, {flow: 450 L/min, rise: 33 bar}, {flow: 800 L/min, rise: 22 bar}]
"""


@dataclass
class History:
    """The steps of a history, for the records in `folder/fleet` and the register beside them."""

    folder: Path

    def __post_init__(self) -> None:
        self.fleet, self.register = self.folder / "fleet", self.folder / "register.sqlite"
        self.today = date.today()

    def day(self, days_ago: int) -> date:
        return self.today - timedelta(days_ago)

    def clock_set_back(self, days: int) -> time_machine.travel:
        """Move the clock of this process. Worker processes keep the real one, which no calculation depends on."""
        return time_machine.travel(datetime.combine(self.day(days), time(12)).timestamp())

    def scan(self) -> None:
        tankcert.scan(self.fleet, self.folder / "scan", register=self.register, jobs=1)

    def assign(self, asset: str, role: str, days_allowed: int) -> None:
        due, note = date.today() + timedelta(days_allowed), "An invented action."
        tankcert.assign(self.fleet, assets=[asset], to=role, due=due, note=note, by=OFFICER, register=self.register)

    def accept(self, asset: str, rule: str, days: int) -> None:
        terms = {"by": OFFICER, "reason": "An invented acceptance.", "until": date.today() + timedelta(days)}
        tankcert.decide("acceptance", self.fleet, asset=asset, rule=rule, register=self.register, **terms)

    def certify(self, records: Path, assets: list[str]) -> None:
        """Certify these assets, which are among `records`, for twelve months."""
        issuer = self.folder / "twelve-months.yaml"
        issuer.write_text("name: Self-issued\nvalidity_months: 12\n", encoding="utf-8")
        results = {each.assessment.id: each for each in assess_paths(records, {}) if isinstance(each, Evaluation)}
        only = {asset: results[asset].fingerprints["inputs"] for asset in assets}
        out = self.folder / "certificates"
        tankcert.certify(records, out, register=self.register, issuer=issuer, only=only, jobs=1)


def record_as_it_was(text: str, history: History, days_ago: int) -> str:
    """Return one record's text on that day. Today's has every repair, and the service dates."""
    for asset, (mended, earlier_texts) in REPAIRS.items():
        if f"id: {asset}\n" in text and days_ago > mended:
            for todays, earlier in earlier_texts.items():
                text = text.replace(todays, earlier)
    if days_ago == 0:
        for asset, services in SERVICES.items():
            dates = "".join(f"{field}: {history.day(age)}\n" for field, age in services.items())
            text = text.replace(f"id: {asset}\n", f"id: {asset}\n{dates}")
    return text


def write_tanks(history: History, days_ago: int) -> None:
    for sample in (PROJECT / "fleet-data/tanks").glob("*.yaml"):
        records = sample.read_text(encoding="utf-8").split("\n---")
        text = "\n---".join(record_as_it_was(each, history, days_ago) for each in records)
        (history.fleet / "tanks" / sample.name).write_text(text, encoding="utf-8")


def invent_year(history: History) -> None:
    shutil.copytree(PROJECT / "fleet-data", history.fleet)
    for days_ago in MONTHLY:
        with history.clock_set_back(days_ago):
            write_tanks(history, days_ago)
            for assigned, asset, role, days_allowed in ACTIONS:
                if assigned == days_ago:
                    history.assign(asset, role, days_allowed)
            if days_ago == REPAIRS["RS-LIN-B"][0]:
                history.accept("RS-LIN-B", "refill.upl.disk", days=120)
            if days_ago in CERTIFIED:
                history.certify(history.fleet / "tanks", CERTIFIED[days_ago])
            history.scan()
    write_tanks(history, 0)
    (history.fleet / "tanks/new-pump.yaml").write_text(NEW_PUMP, encoding="utf-8")
    packs_folder(history.register).mkdir(exist_ok=True)
    shutil.copy(PROJECT / "examples/rules/tank-intervals.yaml", packs_folder(history.register))
    history.scan()


def main(folder: Path) -> None:
    if folder.exists():
        raise SystemExit(f"{folder} exists already, so nothing was done. An invented history needs a new folder.")
    print(f"Copying the sample fleet to {folder}. Its year of scans, actions and certificates is invented.", flush=True)
    folder.mkdir(parents=True)
    try:
        invent_year(History(folder))
    except BaseException:
        shutil.rmtree(folder)  # or the next `make serve` would show half a year
        raise


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Copy the sample fleet, and give the copy an invented year.")
    parser.add_argument("folder", type=Path, help="a folder that does not exist yet")
    main(parser.parse_args().folder)
