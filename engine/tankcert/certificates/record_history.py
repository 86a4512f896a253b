"""What the register remembers of an asset's records, from scans, from `certify` and from certificates."""

from collections.abc import Iterator, Mapping
from datetime import date
from functools import lru_cache

from tankcert.advice.earlier_partners import EarlierPartners, partners_with_deletions
from tankcert.assessment.changed_figures import ChangedFigure, changed_figures
from tankcert.assessment.earlier_versions import EarlierVersion, may_pass, with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.inventory import Key
from tankcert.certificates.embedded import embedded_in_register
from tankcert.common.results import Assessment
from tankcert.methods.listing import PAIRING
from tankcert.records.entry import Entry
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.register.versions import StoredVersion


class RecordHistory:
    """The earlier versions of records in a register, which must stay open."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self._shared = lru_cache(maxsize=1024)(register.shared.content)

    def with_doubts(self, result: Evaluation | Assessment) -> Evaluation | Assessment:
        """Return the result with a doubt on each figure, row or source whose absence improves it."""
        if isinstance(result, Evaluation) and may_pass(result):
            return with_doubts_on_what_has_gone(result, self.versions(result.assessment.id))
        return result

    def changed_figures(self, result: Evaluation) -> list[ChangedFigure]:
        """Return the changed figures that the asset's better result depends on."""
        return changed_figures(result, self.versions(result.assessment.id))

    def versions(self, asset: str) -> list[EarlierVersion]:
        """Return the versions of the asset's records, the latest first."""
        stored = self._register.versions.of(asset)
        certificates = {each.fingerprint: each for each in self._register.certificates.listed(date.today(), asset)}
        known = {each.fingerprint for each in stored}
        stored += self._embedded([each for each in certificates.values() if each.fingerprint not in known])
        return [
            EarlierVersion(
                [*each.records, *map(self._shared, each.shared)],
                each.day,
                each.verdict,
                each.doubts,
                each.fingerprint in certificates,
                each.inherited,
                each.disputed_answers,
            )
            for each in sorted(stored, key=lambda each: each.order, reverse=True)
        ]

    def earlier_partners(self, shared: Mapping[Key, Entry]) -> EarlierPartners:
        """Return the versions of the partners' records that had something which today's records lack."""
        return partners_with_deletions(self._register.shared.of_kind(PAIRING.kind), shared)

    def _embedded(self, certificates: list[Certificate]) -> Iterator[StoredVersion]:
        """Yield the records inside certificates. The first two releases kept them nowhere else."""
        for place, each in enumerate(certificates, 1):
            if content := embedded_in_register(self._register, each):
                order = self._register.versions.last_run_before(each.issued), place
                yield StoredVersion(order, each.issued, content.result.verdict, each.fingerprint, *content.inputs)
