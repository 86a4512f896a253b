"""The answers for each asset with each partner alone, as the scan's workers found them."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from tankcert.common.pairs import WARNED_STATUSES, HeldCertificate, PairRow, Permission
from tankcert.common.results import Status
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.documents.pair_tables import CAUTION, ROW_NAMES, TITLE, reasons_of
from tankcert.methods.listing import PAIRING
from tankcert.register.opening import Register
from tankcert.scans.results import AssetRow

_NOTE = f"{CAUTION} A scan answers for the {PAIRING.field} that each record lists; with --all-pumps, for every one."


def _partners(answer: Permission) -> ReportColumn[PairRow]:
    return ReportColumn(answer.label.capitalize(), lambda row: ", ".join(row.partners(answer)))


def _remarks(row: PairRow) -> str:
    return " ".join(filter(None, [row.warning, *(f"{who}: {text}" for who, text in reasons_of(row))]))


_COLUMNS: tuple[ReportColumn[PairRow], ...] = (
    *ROW_NAMES,
    *map(_partners, Permission),
    ReportColumn("Reasons", _remarks, width=WIDE),
    ReportColumn("Not assessed", lambda row: " ".join(sorted({t for p in row.pairs for t in p.in_brief})), width=WIDE),
)


class PairsSection:
    """The section that says which pump may fill which tank."""

    def __init__(self, register: Register, today: date) -> None:
        latest = {each.asset: each for each in register.certificates.listed(today)}
        self._warned_of = {asset: each for asset, each in latest.items() if each.status in WARNED_STATUSES}
        self._rows: list[PairRow] = []

    def add(self, row: AssetRow) -> None:
        if not row.assessment.pairs:
            return
        reviews = (finding.key for finding in row.assessment.findings if finding.status is Status.REVIEW)
        accepted = row.decisions.keys() & reviews  # The other decisions are acknowledgements.
        # The table has no use for the long texts, which would fill the memory in a large fleet.
        pairs = [pair.with_accepted(accepted)._replace(not_assessed=()) for pair in row.assessment.pairs]
        found = PairRow(row.name, row.assessment.identity, pairs)
        if held := self._warned_of.get(row.name):
            found = replace(found, certificate=HeldCertificate(held.number, held.status, held.expires, held.reason))
        self._rows.append(found)

    def tables(self) -> Iterator[TitledTable[PairRow]]:
        if self._rows:
            self._rows.sort(key=lambda row: [not row.partners(each) for each in list(Permission)[1:]])
            counts = Counter(pair.answer for row in self._rows for pair in row.pairs)
            totals = ", ".join(f"{counts[each]:,} {each.label}" for each in Permission)
            yield TitledTable(TITLE, _COLUMNS, self._rows, _NOTE, f"Pairs with one {PAIRING.kind}: {totals}.")
