"""The answers for each asset and partner, with what a register adds: its doubts, acceptances and certificates."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from tankcert.advice.pairs import PairAssessor, not_assessed_in_brief, partners_in, partners_listed_in
from tankcert.assessment.earlier_versions import with_doubts_on_what_has_gone
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.options import Options
from tankcert.certificates.decisions import DecisionsInForce
from tankcert.certificates.record_history import RecordHistory
from tankcert.certificates.staleness import staleness
from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.pairs import EVERYTHING, HeldCertificate, PairFilter, PairMatrix, PairRow
from tankcert.common.results import Assessment
from tankcert.methods.listing import METHODS, PAIRED_METHOD, PAIRING, place_of
from tankcert.records.entry import Entry, quoted
from tankcert.records.field_titles import errors_of_entries
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register


def pair_matrix(
    inventory: Inventory,
    options: Options,
    register: Register | None,
    today: date,
    units: str | None = None,
    only: PairFilter = EVERYTHING,
    history: RecordHistory | None = None,
) -> PairMatrix:
    """Return the answer for every asset with every partner. With `units`, each row has the figures for its label.

    `history` is needed if the register is limited to some owners, since that hides an earlier owner's records.
    """
    reported, partners = inventory.reported(), partners_in(inventory.shared)
    assets = sorted((entry for entry in reported if entry.kind == PAIRED_METHOD.kind), key=lambda entry: entry.id)
    _require_known(only.partners, partners, PAIRING.kind)
    _require_known(only.assets, [entry.id for entry in assets], PAIRED_METHOD.noun)
    if only.places:
        places = [place_of(PairAssessor(entry, inventory.shared, options).identity) for entry in assets]
        _require_known(only.places, places, PAIRED_METHOD.place_key)
        assets = [entry for entry, place in zip(assets, places, strict=True) if place in only.places]
    partners = [name for name in partners if not only.partners or name in only.partners]
    history = history or (RecordHistory(register) if register else None)
    rows = _RowBuilder(inventory, options, register, history, today, units)
    found = [rows.of(entry, partners) for entry in assets if not only.assets or entry.id in only.assets]
    errors = errors_of_entries(entry for entry in reported if entry.kind not in METHODS)
    return PairMatrix(today, partners, found, errors)


def _require_known(names: Sequence[str], known: Sequence[str], noun: str) -> None:
    for name in names:
        if name not in known:
            raise TankcertError(f"there is no {noun} {quoted(name)} in these paths{suggestion(name, set(known))}")


class _RowBuilder:
    """A builder of the matrix's rows."""

    def __init__(
        self,
        inventory: Inventory,
        options: Options,
        register: Register | None,
        history: RecordHistory | None,
        today: date,
        units: str | None,
    ) -> None:
        self._shared, self._options, self._units = inventory.shared, options, units
        self._register, self._history, self._today = register, history, today
        self._earlier_partners = history.earlier_partners(inventory.shared) if history else {}
        self._decisions = DecisionsInForce(register, today) if register else None
        self._latest = register.certificates.latest_by_asset(today) if register else {}

    def of(self, entry: Entry, partners: Sequence[str]) -> PairRow:
        versions = self._history.versions(entry.id) if self._history else []
        pairs = PairAssessor(entry, self._shared, self._options, versions, self._earlier_partners)
        answers = [pairs.with_partner(name) for name in partners]
        row = PairRow(entry.id, pairs.identity, answers, pairs.listed)
        worked, certificate = pairs.worked, self._latest.get(entry.id)
        has_decisions = self._decisions is not None and entry.id in self._decisions.by_asset
        if certificate or has_decisions or (self._units and worked is None):
            # Acceptances and certificates are about the asset as it is recorded, with all its partners.
            whole = with_doubts_on_what_has_gone(assess_entry(entry, self._shared, self._options), versions)
            row = replace(row, certificate=self._certificate_summary(certificate, whole) if certificate else None)
            if isinstance(whole, Evaluation):
                worked, listed = whole.worked, partners_listed_in(whole.asset.data)
                accepted = self._decisions.accepted(whole) if self._decisions else {}
                answers = [each.with_accepted(accepted) if each.partner in listed else each for each in answers]
                row = replace(row, pairs=answers, listed=listed)
        return replace(row, figures=PAIRED_METHOD.label_figures(worked, self._units)) if worked and self._units else row

    def _certificate_summary(self, certificate: Certificate, whole: Evaluation | Assessment) -> HeldCertificate:
        """Return the certificate as a row shows it. The printed details are given only if it is valid today."""
        assert self._register
        number, status = certificate.number, certificate.status
        if status != "current":
            return HeldCertificate(number, status, certificate.expires, certificate.reason)
        if certificate.is_postdated(self._today):
            return HeldCertificate(number, "dated in the future", certificate.expires)
        if not isinstance(whole, Evaluation) or staleness(self._register, certificate, whole):
            return HeldCertificate(number, "stale", certificate.expires)
        details, key = self._register.certificates.face(number), self._register.certificates.signatory(number).key
        printed = certificate.inputs_fingerprint, key, details.code if details else ""
        surveys = self._register.endorsements.of(number)
        survey_due = surveys.pending_windows[0].closes if surveys and surveys.pending_windows else None
        return HeldCertificate(
            number, status, certificate.expires, "", *printed, not_assessed_in_brief(whole.assessment), survey_due
        )
