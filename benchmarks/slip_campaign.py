"""How often one slip turns a failing asset into a pass, and how often a sound record is doubted.

python benchmarks/slip_campaign.py --tanks 100 --ships 10 --seed 1
python benchmarks/slip_campaign.py --kinds "digits transposed" "fields swapped" "row doubled" "sister half edited"
"""

import argparse
import sys
from collections import Counter
from collections.abc import Collection, Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial

import tankcert
from fleet_generator import Record, fleet
from slips import KINDS, Slip, differences, half_edited, slips_of
from tankcert.assessment.evaluation import inventory_of
from tankcert.assessment.options import Options
from tankcert.assessment.requirements import requirements_of
from tankcert.assessment.resolving import resolve
from tankcert.common.results import Status, Verdict
from tankcert.records.entry import Invalid

MOST_PASSED_PCT, MOST_DOUBTED_PCT = 5, 2
_PASSES = ("compliant", "out_of_scope")


@dataclass(frozen=True)
class Outcome:
    asset_kind: str
    slip: str
    field: str
    verdict: str
    warned: bool


@dataclass(frozen=True)
class FailingAsset:
    record: Record
    pumps: list[Record]
    """All the pumps of its fleet."""
    sister: Record | None
    """The compliant asset of its fleet that differs from it in the fewest fields, if there is one."""


def _trials(failing: FailingAsset) -> Iterator[tuple[Slip, list[Record]]]:
    """Yield each slip with the records to check. The asset is the first of them."""
    asset = failing.record
    pumps = [pump for pump in failing.pumps if pump["id"] in asset.get("pumps", ())]
    yield from ((slip, [slip.record, *pumps]) for slip in slips_of(asset))
    for pump in pumps:
        others = [each for each in pumps if each is not pump]
        in_use = pump | {"curves": {asset["product"]: pump["curves"][asset["product"]]}}
        for slip in slips_of(in_use):
            field = f"pump.{slip.field}".replace(f".{asset['product']}", "")
            yield Slip(slip.kind, field, slip.record), [asset, slip.record, *others]
    if failing.sister:
        for slip in half_edited(asset, failing.sister):
            yield slip, [slip.record, failing.sister, *failing.pumps]


def _failure_count(records: list[Record]) -> int:
    """Return how often the first record fails a requirement. That is far quicker than a whole assessment."""
    inventory, options = inventory_of(records), Options()
    try:
        asset = resolve(inventory.entries[0], inventory.shared, options.check_packs)
    except Invalid:
        return 0
    return sum(finding.status is Status.FAIL for finding in requirements_of(asset, options).findings)


def hardest_cargo(asset: Record) -> str | None:
    """Return the cargo with which a ship has the most failures. A tank has none."""
    return max(asset.get("cargoes", ()), key=lambda name: _failure_count([asset | {"cargoes": [name]}]), default=None)


def still_fails(records: list[Record], cargo: str | None) -> bool:
    """Return whether the first record fails a requirement; a ship is first tried with this cargo alone.

    Neither a doubt nor a further cargo can cure a failure, so such a slip needs no whole assessment.
    """
    asset, *others = records
    if cargo in asset.get("cargoes", ()) and _failure_count([asset | {"cargoes": [cargo]}, *others]):
        return True
    return _failure_count(records) > 0


def outcomes_of(failing: FailingAsset, kinds: Collection[str] = KINDS) -> list[Outcome]:
    found, cargo = [], hardest_cargo(failing.record)
    for slip, records in _trials(failing):
        if slip.kind in kinds:
            result = None if still_fails(records, cargo) else tankcert.check_records(records)[0]
            verdict, warned = (result.verdict, bool(result.warnings)) if result else (Verdict.NON_COMPLIANT, False)
            found.append(Outcome(failing.record["kind"], slip.kind, slip.field, verdict.value, warned))
    return found


def failing_assets(tanks: int, ships: int, seed: int) -> Iterator[FailingAsset]:
    """Yield failing assets of a generated fleet. A doubted one would flatter the result, so it is left out."""
    records = list(fleet(6 * tanks, 6 * ships, seed))
    by_id = {record["id"]: record for record in records}
    pumps = [record for record in records if record["kind"] == "pump"]
    results = tankcert.check_records(records)
    compliant = [by_id[result.id] for result in results if result.verdict == "compliant"]
    wanted = Counter({"cryogenic-tank": tanks, "vent-system": ships})
    for result in results:
        if result.verdict == "non_compliant" and not result.doubts and wanted[result.kind] > 0:
            wanted[result.kind] -= 1
            yield FailingAsset(by_id[result.id], pumps, _sister_of(by_id[result.id], compliant))


def _sister_of(asset: Record, others: list[Record]) -> Record | None:
    alike = (other for other in others if other["kind"] == asset["kind"])
    return min(alike, key=lambda other: len(differences(other, asset)), default=None)


def doubted_share(tanks: int, ships: int, seed: int) -> dict[str, tuple[int, int]]:
    results = tankcert.check_records(fleet(tanks, ships, seed))
    totals, doubted = Counter(r.kind for r in results), Counter(r.kind for r in results if r.doubts)
    return {kind: (doubted[kind], total) for kind, total in totals.items()}


def _share(part: int, whole: int) -> str:
    return f"{part:,} of {whole:,} ({100 * part / whole:.1f} %)"


def report(outcomes: list[Outcome], doubted: dict[str, tuple[int, int]]) -> bool:
    """Prints the figures, and says whether they meet the targets."""
    passed = [each for each in outcomes if each.verdict in _PASSES]
    shares = []
    for kind, (part, whole) in doubted.items():
        tried, got = (sum(each.asset_kind == kind for each in group) for group in (outcomes, passed))
        if not tried:
            sys.exit(f"No slip could be tried on any {kind}. Ask for more assets, or for other kinds of slip.")
        print(f"{kind}: slips that pass {_share(got, tried)}; sound records doubted {_share(part, whole)}")
        for slip in KINDS:
            verdicts = [each.verdict for each in outcomes if (each.asset_kind, each.slip) == (kind, slip)]
            if verdicts:
                print(f"  {slip:20}{_share(sum(verdict in _PASSES for verdict in verdicts), len(verdicts))}")
        shares.append((100 * got / tried, 100 * part / whole))
    print(f"Verdicts: {dict(Counter(each.verdict for each in outcomes))}")
    print(f"Passes with a warning: {sum(each.warned for each in passed)}")
    totals = Counter((each.slip, each.field) for each in outcomes)
    for (slip, field), count in Counter((each.slip, each.field) for each in passed).most_common():
        print(f"  {slip:20}{field:50} {_share(count, totals[slip, field])}")
    on_target = all(got <= MOST_PASSED_PCT and part < MOST_DOUBTED_PCT for got, part in shares)
    return on_target and not any(each.warned for each in passed)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description="Make one slip at a time in failing assets.")
    parser.add_argument("--tanks", type=int, default=100)
    parser.add_argument("--ships", type=int, default=10)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--kinds", nargs="+", choices=KINDS, default=KINDS, help="the kinds of slip; default: all")
    parser.add_argument("--jobs", type=int, help="the number of processes; default: one for each core")
    arguments = parser.parse_args()
    assets = failing_assets(arguments.tanks, arguments.ships, arguments.seed)
    with ProcessPoolExecutor(arguments.jobs) as pool:
        by_asset = pool.map(partial(outcomes_of, kinds=arguments.kinds), assets)
        every = [outcome for found in by_asset for outcome in found]
    sound = doubted_share(20 * arguments.tanks, 25 * arguments.ships, arguments.seed + 1)
    sys.exit(not report(every, sound))
