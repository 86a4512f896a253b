"""Times `advise` against `check` for large failing ships, and `check` of a ship with and without a mixture."""

import os
import random
import statistics
import tempfile
from pathlib import Path

import yaml

import fleet_generator
import tankcert
from measuring import BIN, machine, measure

MIXTURE = {
    "kind": "cargo",
    "id": "blend",
    "fractions_by": "mole",
    "components": [{"name": "propane", "fraction": "70 %"}, {"name": "n-butane", "fraction": "30 %"}],
}


def written(file: Path, *records: dict) -> Path:
    file.write_text(yaml.safe_dump_all(records, sort_keys=False), encoding="utf-8")
    return file


def failing_ship(first_seed: int, margin: float) -> dict:
    seeds = range(first_seed, 99)
    ships = (fleet_generator.large_ship(random.Random(seed), "LARGE", cargoes=12, margin=margin) for seed in seeds)
    return next(ship for ship in ships if tankcert.check_records([ship])[0].verdict == "non_compliant")


def main(folder: Path) -> None:
    for title, failing in (("a few cases fail", failing_ship(3, 1.6)), ("most cases fail", failing_ship(7, 1.1))):
        file = written(folder / "failing.yaml", failing)
        advise, check = (measure([BIN / "tankcert", command, file], (1,)).seconds for command in ("advise", "check"))
        print(f"advise, {title}: {advise:.1f} s, {advise / check:.1f} times what check takes", flush=True)

    os.environ["TANKCERT_CACHE"] = str(folder / "cache")
    ship = fleet_generator.ship(random.Random(1), "S", tanks=2)
    pure = [BIN / "tankcert", "check", written(folder / "pure.yaml", ship | {"cargoes": ["propane"]})]
    mixed = [BIN / "tankcert", "check", written(folder / "mixed.yaml", ship | {"cargoes": ["blend"]}, MIXTURE)]
    first = measure(mixed).seconds
    pairs = [(measure(mixed).seconds, measure(pure).seconds) for _ in range(5)]
    again, without = map(statistics.median, zip(*pairs, strict=True))
    print(
        f"check with a mixture: {first:.1f} s, then {again:.1f} s, {again / without:.1f} times that without (at most 2)"
    )


if __name__ == "__main__":
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
