"""The answers for each asset with each partner alone, as the scan's workers found them."""

from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from tankcert.common.pairs import HeldCertificate, PairRow, Permission
from tankcert.common.results import Status
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable
from tankcert.documents.pair_tables import CAUTION, ROW_NAMES, TITLE, reasons_of
from tankcert.methods.listing import PAIRING
from tankcert.register.opening import Register
from tankcert.scans.excerpts import Excerpt, PairCells
from tankcert.scans.results import AssetRow

_NOTE = f"{CAUTION} A scan answers for the {PAIRING.field} that each record lists; with --all-pumps, for every one."


def pair_cells(row: AssetRow) -> PairCells | None:
    """Return an asset's answers once its accepted reviews are counted, or None if it has no pairs."""
    if not row.assessment.pairs:
        return None
    reviews = (finding.key for finding in row.assessment.findings if finding.status is Status.REVIEW)
    accepted = row.decisions.keys() & reviews  # The other decisions are acknowledgements.
    found = PairRow(row.name, row.assessment.identity, [pair.with_accepted(accepted) for pair in row.assessment.pairs])
    return PairCells(
        partners=[found.partners(answer) for answer in Permission],
        reasons=" ".join(f"{who}: {text}" for who, text in reasons_of(found)),
        not_assessed=" ".join(sorted({text for pair in found.pairs for text in pair.in_brief})),
    )


class _ListedAsset(NamedTuple):
    name: str
    place: str
    cells: PairCells
    warning: str
    """The warning that its certificate was revoked or suspended, if it was."""


def _partners(position: int, answer: Permission) -> ReportColumn[_ListedAsset]:
    return ReportColumn(answer.label.capitalize(), lambda row: ", ".join(row.cells.partners[position]))


_COLUMNS: tuple[ReportColumn[_ListedAsset], ...] = (
    ReportColumn(ROW_NAMES[0].title, lambda row: row.name),
    ReportColumn(ROW_NAMES[1].title, lambda row: row.place),
    *(_partners(position, answer) for position, answer in enumerate(Permission)),
    ReportColumn("Reasons", lambda row: " ".join(filter(None, (row.warning, row.cells.reasons))), width=WIDE),
    ReportColumn("Not assessed", lambda row: row.cells.not_assessed, width=WIDE),
)


class PairsSection:
    """The section that says which pump may fill which tank."""

    def __init__(self, register: Register, today: date) -> None:
        self._warnings = {
            each.asset: HeldCertificate(each.number, each.status, each.expires, each.reason).warning
            for each in register.certificates.latest_by_asset(today).values()
        }
        self._rows: list[_ListedAsset] = []

    def add(self, asset: Excerpt) -> None:
        if asset.pairs:
            self._rows.append(_ListedAsset(asset.name, asset.place, asset.pairs, self._warnings.get(asset.name, "")))

    def tables(self) -> Iterator[TitledTable[_ListedAsset]]:
        if self._rows:
            # The assets that a partner must not fill come first, and then those with an answer that is not known.
            self._rows.sort(key=lambda row: [not partners for partners in row.cells.partners[1:]])
            totals = ", ".join(
                f"{sum(len(row.cells.partners[position]) for row in self._rows):,} {answer.label}"
                for position, answer in enumerate(Permission)
            )
            yield TitledTable(TITLE, _COLUMNS, self._rows, _NOTE, f"Pairs with one {PAIRING.kind}: {totals}.")
