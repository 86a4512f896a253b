"""Scans, against check-jsonschema merely validating the same files with the same schema, in one run."""

import argparse
import sys
import tempfile
from pathlib import Path

from fleet_generator import write_fleet
from measuring import BIN, ROOT, Measure, machine, measure
from tankcert.rulebase import evaluators

FLOOR = (
    "import sys, pathlib, yaml\n"
    "for file in pathlib.Path(sys.argv[1]).iterdir(): yaml.load(file.read_bytes(), yaml.CSafeLoader)"
)


def scan(folder: Path) -> Measure:
    return measure(
        [BIN / "tankcert", "scan", folder / "fleet", "--register", folder / "r.sqlite", "--out", folder / "out"]
    )


def peer(folder: Path, kind: str) -> Measure:
    files = folder / "fleet" / kind
    names = sorted(file.name for file in files.iterdir())
    return measure(
        [BIN / "check-jsonschema", "--schemafile", ROOT / "schemas" / f"{kind}.schema.json", *names], (0,), files
    )


def report(name: str, ours: Measure, ratio: str) -> None:
    print(f"{name:42}{ours.seconds:7.1f} s {ours.megabytes:6.0f} MB   {ratio}", flush=True)


def main(tanks: int, ships: int, scratch: Path) -> None:
    print(f"{machine()}, evaluator {evaluators.available()[0]}")
    for name, sizes in (("tanks", (tanks, 0)), ("ships", (0, ships)), ("many", (10 * tanks, 0))):
        write_fleet(scratch / name / "fleet", *sizes, seed=1)
    for name, kind, count, target in (("tanks", "cryogenic-tank", tanks, 6), ("ships", "vent-system", ships, 3)):
        folder = scratch / name
        report(f"check-jsonschema, {count:,} {name}", theirs := peer(folder, kind), "")
        report("floor: parse only, on one core", measure([sys.executable, "-c", FLOOR, folder / "fleet" / kind]), "")
        first = scan(folder)
        report("first scan", first, f"{theirs.seconds / first.seconds:.1f} times faster (at least {target})")
        again = scan(folder)
        wanted = " (at least 20)" if name == "tanks" else ""
        report("nothing changed", again, f"{theirs.seconds / again.seconds:.1f} times faster{wanted}")
        if name == "tanks":
            many = scan(scratch / "many")
            ratio = f"{many.seconds / first.seconds:.1f} times the time (at most 11; at most 565 MB)"
            report(f"first scan, {10 * tanks:,} tanks", many, ratio)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--tanks", type=int, default=10_000)
    parser.add_argument("--ships", type=int, default=500)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        main(arguments.tanks, arguments.ships, Path(folder))
