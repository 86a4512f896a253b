"""Predicts what a scan would find after a change to records or rule packs. It only reads the register.

Each asset that depends on what changes is assessed before and after, as a scan assesses it.
"""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.assessment.answers import errors_in_words
from tankcert.assessment.evaluation import FAULT_RULE, Evaluation, assess_entry, assessment_of, evaluate
from tankcert.assessment.inventory import Inventory, Key, key_for, required_keys, unique_key
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.record_history import RecordHistory
from tankcert.certificates.staleness import staleness_in_next_scan
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.results import Assessment, Verdict
from tankcert.records.entry import Entry
from tankcert.records.kinds import ASSET_KINDS
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import ACCEPTANCE
from tankcert.register.opening import Register, open_register
from tankcert.rulebase.cases import run_cases
from tankcert.rulebase.pack_documents import PackText, read_documents
from tankcert.scans import effects
from tankcert.scans.effects import AssetEffect, CertificateEffect, Effects, Lapse, LimitEffect
from tankcert.scans.tasks import batch_size
from tankcert.workers.jobs import Fault, Job, Pool

Result = Evaluation | Assessment
_Limits = dict[tuple[str, str | None, str, str, float], float | None]


class FleetInputs(NamedTuple):
    """The records and the rules on one side of a change."""

    inventory: Inventory
    options: Options


@dataclass(frozen=True)
class PreviewSettings:
    """The register and the workers with which a change is tried."""

    register: Path | None
    pool: Pool
    seconds_per_asset: float
    progress: Progress | None = None

    def run(
        self, before: FleetInputs, after: FleetInputs, also: Collection[Key] = ()
    ) -> tuple[Effects, dict[Key, AssetEffect]]:
        """Return the effects, and the result of each record that was assessed. Those in `also` are assessed anyway."""
        old, new = (_first_of_each(side.inventory.reported()) for side in (before, after))
        dependent = _keys_depending_on_the_change(before, after)
        keys = [key for key in new | old if key in dependent or key in also]
        sides = (before.inventory.shared, before.options), (after.inventory.shared, after.options)
        context = _Context(*sides, self.register)
        jobs = (Job((old.get(key), new.get(key), key in dependent), 2 * self.seconds_per_asset) for key in keys)
        found: dict[Key, AssetEffect] = {}
        for index, answer in self.pool.run(_try_one, context, jobs, batch_size(len(keys), self.pool)) if keys else ():
            key = keys[index]
            if isinstance(answer, Fault):
                reason = f"Not evaluated: {answer.reason}."
                answer = AssetEffect((new.get(key) or old[key]).id, None, None, reason=reason, is_unknown=True)
            found[key] = answer
            if self.progress:
                self.progress("Assessing", len(found), len(keys))
        assets = {key for side in (old, new) for key, entry in side.items() if entry.kind in ASSET_KINDS} & dependent
        affected = sorted((found[key] for key in assets if found[key].is_affected), key=_urgency)
        return Effects(affected, len(assets), self.register is not None), {key: found[key] for key in keys}


def replacing_by_id(entries: Sequence[Entry], changed: Sequence[Entry]) -> list[Entry]:
    """Return the changed records, and those of `entries` that none of them replaces."""
    keys = set(map(unique_key, changed))
    return [*changed, *(entry for entry in entries if unique_key(entry) not in keys)]


def with_packs(options: Options, packs: Sequence[PackText]) -> Options:
    """Return the options with more packs. One that is invalid, or that `rules test` would not pass, is refused."""
    options = replace(options, user_packs=(*options.user_packs, *packs))
    if empty := [pack.file for pack in packs if not pack_ids([pack])]:
        raise TankcertError(f"{empty[0]}: holds no rule pack")
    added = pack_ids(packs)
    tests = [run_cases(rule) for pack in options.book.distinct_packs if pack.id in added for rule in pack.rules]
    faults = [
        f"{t.rule.place}: {t.rule.title} ({t.rule.id}): {text}" for t in tests for text in t.failures + t.shortfalls
    ]
    if faults:
        raise TankcertError("\n".join(faults))
    return options


def pack_ids(packs: Sequence[PackText]) -> set[str]:
    return {document.data["id"] for document in read_documents(packs)}


def _key(entry: Entry) -> Key:
    return key_for(entry.kind, entry.id)


def _first_of_each(entries: Sequence[Entry]) -> dict[Key, Entry]:
    """Index records by their keys. All holders of a repeated id are invalid, so the first represents them."""
    found: dict[Key, Entry] = {}
    for entry in entries:
        found.setdefault(_key(entry), entry)
    return found


def _contents(inventory: Inventory) -> dict[Key, list[Any]]:
    """Return, for each record, all that can affect a result. Its position in its file is left out."""
    found: dict[Key, list[Any]] = {}
    for entry in inventory.entries:
        doubts = [doubt._replace(place="") for doubt in entry.doubts]
        found.setdefault(_key(entry), []).append((entry.kind, entry.data, entry.damaged, entry.errors, doubts))
    return found


def _keys_depending_on_the_change(before: FleetInputs, after: FleetInputs) -> set[Key]:
    """Return the records that change, those that name them however indirectly, and the assets whose rules change."""
    old, new = _contents(before.inventory), _contents(after.inventory)
    keys = {key for key in old | new if old.get(key) != new.get(key)}
    shared = after.inventory.shared
    if not keys.isdisjoint(shared | before.inventory.shared):
        while more := {
            key for key, entry in shared.items() if key not in keys and not keys.isdisjoint(required_keys(entry))
        }:
            keys |= more
        keys |= {_key(entry) for entry in after.inventory.entries if not keys.isdisjoint(required_keys(entry))}
    old_packs, new_packs = ({(p.kind, p.fingerprint) for p in side.options.book.packs} for side in (before, after))
    kinds = {kind for kind, _ in old_packs ^ new_packs}
    return keys | {_key(entry) for entry in after.inventory.entries if entry.kind in kinds}


def _urgency(asset: AssetEffect) -> tuple[bool, int, str]:
    """Return a sort key that puts changed verdicts first, and among those the worst."""
    keeps_its_verdict = asset.after is not None and asset.before is asset.after
    rank = list(Verdict).index(asset.after) if asset.after else -1
    return keeps_its_verdict, rank, asset.id


class _Context(NamedTuple):
    before: tuple[Mapping[Key, Entry], Options]
    after: tuple[Mapping[Key, Entry], Options]
    register: Path | None


def _try_one(context: _Context, item: tuple[Entry | None, Entry | None, bool]) -> AssetEffect:
    """Assess one record on both sides of the change. This runs in a worker."""
    old, new, may_differ = item
    with open_register(context.register, marked=False) if context.register else nullcontext() as register:

        def assess(entry: Entry | None, side: tuple[Mapping[Key, Entry], Options]) -> Result | None:
            result = assess_entry(entry, *side) if entry else None
            return RecordHistory(register).with_doubts(result) if register and result else result

        after = assess(new, context.after)
        before = assess(old, context.before) if may_differ else after
        found = _verdicts(before, after)
        if not may_differ or found.is_unknown:
            return found
        if register is None:
            return replace(found, limits=_limit_effects(before, after))
        decisions = DecisionsInForce(register, date.today(), found.id)
        return replace(
            found,
            limits=_limit_effects(_as_accepted(before, decisions), _as_accepted(after, decisions)),
            certificate=_certificate_effect(register, found.id, before, after),
            lapses=list(_lapses(decisions, before, after)),
        )


def _verdicts(before: Result | None, after: Result | None) -> AssetEffect:
    old, new = (assessment_of(each) if each else None for each in (before, after))
    either = new or old
    assert either
    for side in filter(None, (old, new)):
        if any(finding.rule == FAULT_RULE for finding in side.findings):
            return AssetEffect(either.id, None, None, reason=side.answers[0].text, is_unknown=True)
    reasons = [*errors_in_words(new), *(answer.text for answer in new.answers)] if new else []
    if old and new and old.open_findings and not reasons:
        reasons = [f'The finding "{old.open_findings[0].title}" is no longer open.']
    return AssetEffect(
        either.id,
        old.verdict if old else None,
        new.verdict if new else None,
        either.identity.get("site", ""),
        reasons[0] if reasons else "",
        list(new.errors) if new else [],
        new.not_assessed_texts if new else [],
        bool(old and new and not old.errors and _rules_not_assessed(new) - _rules_not_assessed(old)),
    )


def _rules_not_assessed(assessment: Assessment) -> set[str]:
    return {each.rule for each in assessment.not_assessed}


def _as_accepted(result: Result | None, decisions: DecisionsInForce) -> Result | None:
    """Judge a ship again with its acceptances, on which its loading limits can depend."""
    if isinstance(result, Evaluation) and result.method.has_loading_limits and (accepted := decisions.accepted(result)):
        return evaluate(result.asset, result.options, accepted)
    return result


def _limits(result: Result, temperatures: Sequence[float] | None = None) -> _Limits:
    rows = result.method.loading_limits(result.worked, temperatures)[0] if isinstance(result, Evaluation) else []
    return {(r.tank, r.setting, r.cargo, r.basis, r.loading_temperature_c): r.loading_limit_pct for r in rows}


def _limit_effects(before: Result | None, after: Result | None) -> list[LimitEffect]:
    """Return the largest rise and the largest fall in loading limit for each tank, setting, cargo and basis."""
    if before is None or after is None:
        return []
    old, new = _limits(before), _limits(after)
    listed = list(old | new)
    if old.keys() != new.keys():  # each side chose its own temperatures
        temperatures = sorted({key[-1] for key in listed})
        old, new = _limits(before, temperatures), _limits(after, temperatures)
    changes = (LimitEffect(*key, old.get(key), new.get(key)) for key in listed)
    largest: dict[tuple[object, ...], LimitEffect] = {}
    for each in sorted((each for each in changes if each.rise), key=lambda each: -abs(each.rise)):
        largest.setdefault((each.tank, each.setting, each.cargo, each.basis, each.rise > 0), each)
    return list(largest.values())


def _why_stale(register: Register, certificate: Certificate, result: Result) -> str:
    if not isinstance(result, Evaluation):
        return "the asset cannot be evaluated"
    stale = staleness_in_next_scan(register, certificate, result)
    return stale.text if stale else ""


def _certificate_effect(
    register: Register, asset: str, before: Result | None, after: Result | None
) -> CertificateEffect | None:
    certificate = next((each for each in register.certificates.listed(date.today(), asset) if each.is_in_term), None)
    if certificate is None:
        return None
    if after is None:
        return CertificateEffect(
            certificate.number, effects.WITHOUT_ASSET, "it stays in the register until it is revoked"
        )
    was_stale = bool(before and _why_stale(register, certificate, before))
    why = _why_stale(register, certificate, after)
    if was_stale == bool(why):
        return None
    if why:
        return CertificateEffect(certificate.number, effects.STALE, why)
    return CertificateEffect(
        certificate.number, effects.SERVES_AGAIN, "it stays suspended" if certificate.status == "suspended" else ""
    )


def _lapses(decisions: DecisionsInForce, before: Result | None, after: Result | None) -> Iterator[Lapse]:
    """Yield the decisions that lapse, and the acceptances that stop counting for an asset that does not pass."""
    if after is None:
        return
    old, new = (dict(decisions.statuses_for(each)) if isinstance(each, Evaluation) else {} for each in (before, after))
    titles = {f.key: f.title for each in (before, after) if each for f in assessment_of(each).open_findings}
    if assessment_of(after).verdict.exit_status:
        why = "its finding is no longer open" if isinstance(after, Evaluation) else "the asset cannot be evaluated"
        new = {decision: why for decision in old if decision.kind == ACCEPTANCE} | new
    for decision, why in new.items():
        if why and not old.get(decision):
            yield Lapse(decision.id, decision.kind, titles[decision.finding], decision.approver, why)
