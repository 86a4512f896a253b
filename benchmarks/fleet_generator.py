"""Seeded fleets of invented tanks and ships, varied enough that many pass and many fail.

python benchmarks/fleet_generator.py FOLDER --tanks 10000 --ships 500 --seed 1

With --dirty, the tanks are like those of an owner who has never checked them: about 44 % fail, and a third are doubted.
"""

import argparse
import copy
import math
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

import yaml

Record = dict[str, Any]

PUMP_COUNT = 12
NEGLECTED_SHARE = 0.48
MISTYPED_SHARE = 0.6
# How often each slip is made. The first three nearly always end in a doubt. The others are often shown to be harmless.
SLIP_WEIGHTS = {
    **{"high test pressure": 3, "low test pressure": 3, "burst pressure": 3},
    **{"height": 1, "length": 1, "cv": 1, "disk": 1, "diverter": 1, "fittings": 1, "row": 1},
}
LPG_CARGOES = [
    "propane",
    "n-butane",
    "propylene",
    "isobutane",
    "ammonia",
    "vinyl chloride",
    "1,3-butadiene",
    "1-butene",
]
MORE_CARGOES = [
    *("ethane", "ethylene", "methane", "nitrogen", "isobutene", "cis-2-butene", "trans-2-butene", "dimethyl ether"),
    *("methyl chloride", "acetaldehyde", "n-pentane", "isopentane", "neopentane", "isoprene", "propylene oxide"),
    *("ethylene oxide", "sulphur dioxide"),
]
MARVS_BARG = (7, 9, 11, 14, 17.6)
BORES_MM = [50, 65, 80, 100, 125, 150, 200, 250, 300, 350, 400, 450, 500, 600, 700, 800, 900]


def pump(rng: random.Random, name: str) -> Record:
    shutoff, top_flow = rng.uniform(14, 34), rng.uniform(450, 900)

    def curve(scale: float) -> list[Record]:
        shares = (0.2, 0.4, 0.6, 0.8, 1.0)
        return [
            {"flow": f"{top_flow * s:.0f} L/min", "rise": f"{shutoff * scale * (1 - 0.45 * s**2):.2f} bar"}
            for s in shares
        ]

    curves = {"nitrogen": curve(0.85), "oxygen": curve(1.0), "argon": curve(1.05)}
    return {"kind": "pump", "id": name, "curves": curves, "supply_pressure": f"{rng.uniform(1, 3):.1f} barg"}


def tank(rng: random.Random, name: str, pumps: list[str]) -> Record:
    relief, fill = rng.choice(["1", "1", "1-1/2", "2"]), rng.choice(["1-1/2", "1-1/2", "2"])
    inches = {"1": 1.0, "1-1/2": 1.5, "2": 2.0}[relief]
    mawp = rng.choice([83, 125, 175, 250, 250, 350])

    def segment(size: str, wall: str) -> Record:
        fittings = {key: rng.randint(1, 3) for key in rng.sample(["elbow_90", "elbow_45", "tee_run", "tee_branch"], 2)}
        return {"pipe": f"{size} in {wall}", "length": f"{rng.randint(6, 150)} in", "fittings": fittings}

    record = {
        "kind": "cryogenic-tank",
        "id": name,
        "owner": f"Invented Gases {rng.randint(1, 8)}",
        "site": f"Invented site {rng.randint(1, 60)}",
        "product": rng.choice(["oxygen", "nitrogen", "nitrogen", "argon"]),
        "capacity": f"{rng.choice([900, 1500, 3000, 6000, 9000, 11000, 13000])} gal",
        "orientation": "vertical",
        "mawp": f"{mawp} psig",
        "height": f"{rng.uniform(14, 36):.1f} ft",
        "relief_line": {
            "segments": [segment(relief, "Sch 5S"), segment(relief, rng.choice(["Type K", "Sch 40S", "Sch 80S"]))],
            "diverter_valve": {"size": f"{inches} in", "cv": round(rng.uniform(16, 26) * inches**2, 1)},
            "rupture_disk": {"diameter": f"{inches * rng.choice([0.5, 0.75, 1]):g} in"},
        },
        "fill_line": {
            "segments": [segment(fill, "Type K"), segment(fill, "Sch 5S")],
            "valves": [{"size": "1.5 in", "cv": rng.randint(28, 55)}],
        },
        "pumps": rng.sample(pumps, min(len(pumps), rng.choice([1, 1, 2]))),
    }
    fill_line: Any = record["fill_line"]
    if rng.random() < 0.7:
        record["test_pressure"] = f"{(mawp + 15) * rng.choice([1.3, 1.5]):.0f} psig"
    protection = rng.random()
    if protection < 0.4:
        fill_line["orifice"] = f"{rng.choice([0.35, 0.4, 0.45, 0.5, 0.6, 0.75])} in"
    elif protection < 0.65:
        fill_line["shutoff_device"] = {
            "closing_pressure": f"{mawp * rng.uniform(0.9, 1.2):.0f} psig",
            "automatic": True,
        }
    return record


def neglect(rng: random.Random, record: Record) -> None:
    """Take away a tank's protection, and shrink its rupture disk, so that it is likely to fail."""
    record["fill_line"].pop("orifice", None)
    record["fill_line"].pop("shutoff_device", None)
    record["mawp"] = f"{(mawp := rng.choice([83, 125, 175]))} psig"
    if "test_pressure" in record:
        record["test_pressure"] = f"{(mawp + 15) * 1.3:.0f} psig"
    record["relief_line"]["rupture_disk"]["diameter"] = (
        f"{_figure(record['relief_line']['diverter_valve']['size']) / 2:g} in"
    )


def mistype(rng: random.Random, record: Record) -> None:
    """Make one of the slips that are common in owners' lists. The record stays valid, also for the first release."""
    relief, fill = record["relief_line"], record["fill_line"]
    match rng.choices(list(SLIP_WEIGHTS), list(SLIP_WEIGHTS.values()))[0]:
        case "high test pressure":
            record["test_pressure"] = f"{3 * _figure(record['mawp']):g} psig"
        case "low test pressure":
            record["test_pressure"] = f"{0.9 * _figure(record['mawp']):.0f} psig"
        case "burst pressure":
            relief["rupture_disk"]["burst_pressure"] = f"{0.15 * _figure(record['mawp']):.0f} psig"
        case "height":
            record["height"] = record["height"].replace("ft", "m")
        case "length":
            fill["segments"][0]["length"] = fill["segments"][0]["length"].replace("in", "m")
        case "cv":
            relief["diverter_valve"]["cv"] = round(10 * relief["diverter_valve"]["cv"])
        case "disk":
            relief["rupture_disk"]["diameter"] = f"{10 * _figure(relief['rupture_disk']['diameter']):g} in"
        case "diverter":
            del relief["diverter_valve"]
        case "fittings":
            for segment in relief["segments"]:
                del segment["fittings"]
        case "row":
            fill["segments"].append(copy.deepcopy(fill["segments"][-1]))


def _bore(wanted_mm: float) -> str:
    return f"{min(BORES_MM, key=lambda bore: abs(bore - wanted_mm))} mm"


def ship(
    rng: random.Random, name: str, tanks: int = 4, cargoes: int = 6, ratings: Sequence[float] = MARVS_BARG
) -> Record:
    marvs, factor = rng.choice(ratings), rng.choice([0.1, 0.2, 0.2, 0.5])
    kind = rng.choice(["pilot", "pilot", "pilot", "balanced", "unbalanced"])
    record: Record = {
        "kind": "vent-system",
        "id": name,
        "ship": {
            "name": f"Invented {name}",
            "owner": f"Invented Shipping {rng.randint(1, 8)}",
            "breadth": f"{rng.randint(15, 24)} m",
            "keel_laid": f"{rng.randint(2000, 2025)}-03-15",
        },
        "cargoes": rng.sample(LPG_CARGOES, cargoes),
        "tanks": [],
        "valves": [],
        "pipes": [],
    }

    def pipe(start: str, end: str, bore: float, length: float, **fittings: int) -> Record:
        written = {
            "from": start,
            "to": end,
            "diameter": _bore(bore * rng.uniform(0.75, 1.25)),
            "length": f"{length:.2f} m",
        }
        record["pipes"].append(written | ({"fittings": fittings} if fittings else {}))
        return record["pipes"][-1]

    gathered = 0.0
    for t in range(1, tanks + 1):
        area = rng.randint(400, 1100)
        capacity = factor * 0.19 * area**0.82 * rng.uniform(0.58, 1.1)
        orifice = capacity / (0.00162 * (1.2 * marvs + 1) * 1e5)
        throat = 1000 * math.sqrt(4 * orifice / math.pi)
        record["tanks"].append(
            {
                "id": f"T{t}",
                "marvs": f"{marvs} barg",
                "volume": f"{(area / 5.9) ** 1.5:.0f} m3",
                "surface_area": f"{area} m2",
                "fire_factor": factor,
                "filling_limit": "98 %",
                "outlet_in_vapour_space": True,
            }
        )
        for side in "AB":
            valve = f"PRV-{t}{side}"
            record["valves"].append(
                {
                    "id": valve,
                    "tank": f"T{t}",
                    "type": kind,
                    "orifice_area": f"{orifice * 1e6:.0f} mm2",
                    "kd": 0.88,
                    "rated_capacity": f"{capacity:.2f} m3/s",
                    "set_pressure": f"{marvs} barg",
                    "blowdown": f"{rng.choice([5, 7, 7, 9])} %",
                    "melting_point": "1400 degC",
                }
            )
            pipe(f"T{t}", valve, 2.1 * throat, rng.uniform(0.2, 0.8), square_edged_inlet=1)
            pipe(valve, f"L{t}{side}", 2.4 * throat, rng.uniform(0.2, 0.6))
            pipe(f"L{t}{side}", f"J{t}", 3.6 * throat, rng.uniform(1, 4), bend_45=1, soft_tee=1)
        gathered = math.hypot(gathered, 4.6 * throat)
        pipe(f"J{t}", f"J{t + 1}" if t < tanks else "B", gathered, rng.uniform(8, 22), hard_tee=1, bend_90_long=1)
    mast = pipe("B", "atmosphere", 1.15 * gathered, rng.uniform(6, 10), cowl_exit=1)
    mast["exit"] = {"height_above_deck": "9 m", "height_above_working_area": "6.5 m", "vertical": True}
    return record


def large_ship(rng: random.Random, name: str, cargoes: int, margin: float = 1.0) -> Record:
    """Eight tanks with three settings each. `margin` scales the valves' capacity and the pipes' sections."""
    record = ship(rng, name, tanks=8, ratings=[7])
    record["cargoes"] = [*LPG_CARGOES, *MORE_CARGOES][:cargoes]
    valves = {valve["tank"]: valve for valve in record["valves"]}
    for each in record["tanks"]:
        del each["marvs"]
        capacity = margin * _figure(valves[each["id"]]["rated_capacity"])
        each["settings"] = [
            {
                "name": setting,
                "marvs": f"{marvs} barg",
                "set_pressure": f"{marvs} barg",
                "rated_capacity": f"{capacity * (1.2 * marvs + 1) / (1.2 * 7 + 1):.2f} m3/s",
            }
            for setting, marvs in (("high", 7), ("middle", 6.2), ("low", 5.5))
        ]
    for valve in record["valves"]:
        del valve["set_pressure"], valve["rated_capacity"]
        valve["orifice_area"] = f"{margin * _figure(valve['orifice_area']):.0f} mm2"
    for pipe in record["pipes"]:
        pipe["diameter"] = _bore(math.sqrt(margin) * _figure(pipe["diameter"]))
    record["pipes"][-1]["fittings"]["flame_screen"] = 1
    return record


def _figure(written: str) -> float:
    return float(written.split()[0])


def fleet(tanks: int, ships: int, seed: int) -> Iterator[Record]:
    rng = random.Random(seed)
    pumps = [f"PUMP-{i}" for i in range(1, PUMP_COUNT + 1)] if tanks else []
    yield from (pump(rng, name) for name in pumps)
    yield from (tank(rng, f"TK-{i:06}", [*pumps, "typical"]) for i in range(1, tanks + 1))
    yield from (ship(rng, f"SHIP-{i:04}") for i in range(1, ships + 1))


def dirty_fleet(tanks: int, ships: int, seed: int) -> Iterator[Record]:
    """Yield the same fleet, with many of its tanks neglected, mistyped or both."""
    rng = random.Random(f"dirty {seed}")
    for record in fleet(tanks, ships, seed):
        if record["kind"] == "cryogenic-tank":
            if rng.random() < NEGLECTED_SHARE:
                neglect(rng, record)
            if rng.random() < MISTYPED_SHARE:
                mistype(rng, record)
        yield record


def write_fleet(folder: Path, tanks: int, ships: int, seed: int, *, dirty: bool = False) -> None:
    """One file a record, in a folder for each kind."""
    dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
    for record in (dirty_fleet if dirty else fleet)(tanks, ships, seed):
        path = folder / record["kind"] / f"{record['id']}.yaml"
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(yaml.dump(record, Dumper=dumper, sort_keys=False, default_flow_style=None), encoding="utf-8")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Write a seeded fleet of invented tanks and ships.")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--tanks", type=int, default=1000)
    parser.add_argument("--ships", type=int, default=0)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--dirty", action="store_true", help="Make many tanks fail, and put slips in many records.")
    arguments = parser.parse_args()
    write_fleet(arguments.folder, arguments.tanks, arguments.ships, arguments.seed, dirty=arguments.dirty)
