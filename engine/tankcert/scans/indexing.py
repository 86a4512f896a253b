"""Puts the assets of a scan into the fleet's index, from which the overview and the list of assets are read."""

from collections.abc import Collection, Iterable, Iterator, Mapping
from datetime import date
from typing import NamedTuple

from tankcert.assessment.answers import cause_of, errors_in_words
from tankcert.assessment.inventory import key_for
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.common import display
from tankcert.common.results import Assessment, Finding, Status, Verdict
from tankcert.documents.rendering import may_be_certified
from tankcert.methods.listing import METHODS, place_of
from tankcert.records.kinds import MODEL
from tankcert.register.file_cache import KnownFile
from tankcert.register.fleet_index import FleetIndex
from tankcert.register.indexed_assets import Cause, IndexedAsset, LatestCertificate
from tankcert.register.opening import Register
from tankcert.register.ownerships import FoundOwner
from tankcert.register.runs import Run
from tankcert.register.states import State

_TITLES = {"missing": "Data is missing", "unknown": "No result could be calculated"}
_INVALID = "The record is invalid"


class IndexEntry(NamedTuple):
    """What the index and the list of owners take from an asset's state alone."""

    id: str
    owner: FoundOwner
    asset: IndexedAsset
    """Without its model, acceptances and certificate."""


def index_entry(state: State, options: Options) -> IndexEntry:
    found = state.assessment
    owner, site = found.identity.get("owner", ""), place_of(found.identity)
    open_keys = [finding.key for finding in found.findings if finding.is_open]
    first_seen = [state.first_seen.get(key) for key in ([""] if found.errors else open_keys)]
    oldest = min(filter(None, first_seen), default=None)
    thinnest = found.thinnest_margin
    texts = (owner, site, found.source, *found.errors, *(answer.text for answer in found.answers))
    asset = IndexedAsset(
        name=state.name,
        kind=found.kind,
        verdict=found.verdict,
        urgency=found.urgency[1],
        owner=display.printable(owner),
        site=display.printable(site),
        model="",
        products=_products(state),
        margin_pct=thinnest.margin_pct if thinnest else None,
        tolerance=found.tolerance.value if found.tolerance else None,
        open_since=date.fromisoformat(oldest) if oldest else None,
        has_unassessed=bool(found.not_assessed),
        may_be_certified=found.verdict is Verdict.COMPLIANT
        or (found.verdict is Verdict.NEEDS_REVIEW and may_be_certified(found, set(open_keys))),
        causes=_causes(found, options.book.causes),
        searched=display.printable("\n".join(" ".join(text.split()) for text in texts)),
        acceptances={},
        certificate=LatestCertificate(),
    )
    found_owner = FoundOwner(state.name, found.source, owner if owner or state.fingerprint else None)
    return IndexEntry(found.id, found_owner, asset)


class Indexer:
    """Fills the index. It reads an asset's state only if no worker has drafted its entry, or if it has a decision."""

    def __init__(self, register: Register, files: Mapping[str, KnownFile], options: Options, today: date) -> None:
        self._register, self._files, self._options = register, files, options
        self._decisions = DecisionsInForce(register, today)
        self.owners: list[FoundOwner] = []
        """The owner of each asset that has been indexed."""

    def build(self, index: FleetIndex, run: int, drafted: Iterable[IndexEntry] = ()) -> None:
        """Fill an index from nothing."""
        index.clear()
        index.update(self._indexed(self._register.states.current_ids(), run, drafted))

    def update(self, run: int, fresh: Collection[str], gone: Iterable[str], drafted: Iterable[IndexEntry]) -> None:
        """Bring the register's index from the run before to this one. An asset that was reused is left as it is."""
        self._register.fleet.update(self._indexed(fresh, run, drafted) if fresh else (), gone)

    def _indexed(self, names: Iterable[str], run: int, drafted: Iterable[IndexEntry]) -> Iterator[IndexedAsset]:
        models = _models_by_asset(self._files)
        for asset_id, owner, asset in self._entries(names, run, drafted):
            self.owners.append(owner)
            decided = self._register.states.at(asset.name, run) if asset_id in self._decisions.by_asset else None
            yield asset._replace(
                model=display.printable(models.get(asset_id, "")),
                acceptances=self._decisions.accepted_until(decided) if decided else {},
                certificate=self._register.certificates.latest_certificate_of(asset.name),
            )

    def _entries(self, names: Iterable[str], run: int, drafted: Iterable[IndexEntry]) -> Iterator[IndexEntry]:
        """Yield the drafted entries, and then make those of the other names."""
        done = set()
        for entry in drafted:
            done.add(entry.asset.name)
            yield entry
        for name in names:
            if name not in done and (state := self._register.states.at(name, run)):
                yield index_entry(state, self._options)


def index_in_memory(register: Register, run: Run, options: Options, today: date) -> FleetIndex:
    """Return an index of a register that has none until its next scan, such as one of an earlier release."""
    index = FleetIndex.in_memory()
    Indexer(register, register.files.by_name(), options, today).build(index, run.number)
    return index


def _models_by_asset(files: Mapping[str, KnownFile]) -> dict[str, str]:
    """Return each asset's model. A result does not name it, because the model's figures are merged into the record."""
    listed = [each for file in files.values() for each in file.listed()]
    models = {key_for(MODEL, each.id): each.id for each in listed if each.kind == MODEL}
    assets = (each for each in listed if each.kind in METHODS) if models else ()
    return {each.id: models[key] for each in assets for key in each.needs if key in models}


def _products(state: State) -> list[str]:
    if not state.fingerprint:
        return []
    names = METHODS[state.assessment.kind].products(state.provenance.record) if state.assessment.kind in METHODS else ()
    return sorted(set(map(display.printable, names)))


def _causes(found: Assessment, causes_of_rules: Mapping[str, str]) -> list[Cause]:
    """Return an asset's causes, the worst first. Their titles hold no figures, so that assets share them."""
    if found.errors:
        return [Cause(_INVALID, display.printable(errors_in_words(found)[0]), ())]
    grouped: dict[str, list[Finding]] = {}
    for finding in found.open_findings:
        sort, cause = cause_of(finding, causes_of_rules)
        title = _TITLES.get(sort) or (finding.title if cause == finding.rule else display.capitalised(cause))
        grouped.setdefault(display.printable(title), []).append(finding)
    return [
        Cause(
            title,
            display.printable(_what_is_wrong(found, findings[0])),
            [each.key for each in findings],
            is_failure=findings[0].status is Status.FAIL,
        )
        for title, findings in grouped.items()
    ]


def _what_is_wrong(found: Assessment, finding: Finding) -> str:
    answers = (each for each in found.answers if finding.rule in each.rules)
    fitting = (each.text for each in answers if bool(each.missing) == bool(finding.missing))
    return next(fitting, None) or finding.message
