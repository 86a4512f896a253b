"""Times the scans of a fleet with many failures and doubts, against the first release's scans of the same files."""

import argparse
import tempfile
from pathlib import Path

import first_release
from fleet_generator import write_fleet
from measuring import BIN, Measure, machine, measure

TARGET = 1.5


def scan(command: list[object], fleet: Path, home: Path, options: list[str]) -> Measure:
    home.mkdir(exist_ok=True)
    return measure([*command, "scan", fleet, "--register", home / "r.sqlite", "--out", home / "out", *options])


def main(tanks: int, options: list[str], scratch: Path) -> None:
    print(f"{machine()}, {tanks:,} tanks; the target is at most {TARGET} times the first release's time")
    fleet, old_command = scratch / "fleet", first_release.command()
    write_fleet(fleet, tanks, 0, seed=1, dirty=True)
    for name in ("first scan", "nothing changed"):
        new = scan([BIN / "tankcert"], fleet, scratch / "new", options)
        # -E keeps today's code out of the first release, should PYTHONPATH name it.
        old = scan([old_command.with_name("python"), "-E", old_command], fleet, scratch / "old", options)
        for clock, ours, theirs in (
            ("wall", new.seconds, old.seconds),
            ("processor", new.processor_seconds, old.processor_seconds),
        ):
            print(f"{name:17}{clock:11}{ours:7.1f} s against {theirs:6.1f} s   {ours / theirs:.2f} times", flush=True)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tanks", type=int, default=4000)
    parser.add_argument("--jobs", help="Worker processes for both releases. Default: one for each core.")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        main(arguments.tanks, ["--jobs", arguments.jobs] if arguments.jobs else [], Path(folder))
