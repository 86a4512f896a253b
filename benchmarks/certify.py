"""Times `certify` of compliant assets from an empty register, against `check` of the same assets."""

import random
import tempfile
from collections.abc import Iterable
from pathlib import Path

import yaml

import fleet_generator
import tankcert
from measuring import BIN, machine, measure

TANKS = 50


def compliant_tanks() -> list[dict]:
    records = list(fleet_generator.fleet(5 * TANKS, 0, seed=1))
    passing = [each.id for each in tankcert.check_records(records) if each.verdict == "compliant"][:TANKS]
    return [record for record in records if record["kind"] != "cryogenic-tank" or record["id"] in passing]


def first_compliant(ships: Iterable[dict]) -> list[dict]:
    for ship in ships:
        if tankcert.check_records([ship])[0].verdict == "compliant":
            return [ship]
    raise SystemExit("no generated ship is compliant")


def report(title: str, records: list[dict], expected: int) -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "fleet.yaml").write_text(yaml.safe_dump_all(records, sort_keys=False), encoding="utf-8")
        check = measure([BIN / "tankcert", "check", "fleet.yaml"], (0,), folder).seconds
        certify = measure([BIN / "tankcert", "certify", "fleet.yaml", "--out", "out"], (0,), folder).seconds
        if len(list(folder.glob("out/*_TC-*.pdf"))) != expected:
            raise SystemExit(f"certify did not issue {expected} certificates, so its time means nothing")
    print(f"certify, {title}: {certify:.1f} s, {certify / check:.1f} times what check takes", flush=True)


if __name__ == "__main__":
    print(machine())
    report(f"{TANKS} tanks", compliant_tanks(), TANKS)
    ships = (fleet_generator.ship(random.Random(seed), "SHIP") for seed in range(200))
    report("a ship of 4 tanks and 6 cargoes", first_compliant(ships), 1)
    ships = (fleet_generator.large_ship(random.Random(seed), "LARGE", cargoes=25, margin=2.5) for seed in range(200))
    report("a ship of 8 tanks, 3 settings and 25 cargoes", first_compliant(ships), 1)
