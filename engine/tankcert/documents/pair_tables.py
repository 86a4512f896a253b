"""The matrix of assets and partners as tables, text, JSON and a page."""

import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.pairs import Pair, PairMatrix, PairRow, Permission
from tankcert.common.results import RESULT_FORMAT
from tankcert.common.safe_files import compact_json, csv_bytes, write_whole
from tankcert.documents import terminal
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable, grid
from tankcert.documents.report_workbook import workbook_bytes
from tankcert.documents.templates import render
from tankcert.methods.listing import PAIRED_METHOD, PAIRING, place_of

TITLE = f"Which {PAIRING.kind} may fill which {PAIRED_METHOD.noun}"
CAUTION = (
    f"Each answer is for the {PAIRED_METHOD.noun} with that {PAIRING.kind} alone. It is a calculation, and a "
    f"certificate covers only the {PAIRING.field} that the record lists. "
    "If the answer is not known, that does not mean yes."
)
_ASSET, _PARTNER = PAIRED_METHOD.noun.capitalize(), PAIRING.kind.capitalize()
_EVERY_PAIR = "Every pair"
_SIGNS = {Permission.MAY_FILL: "yes", Permission.MUST_NOT_FILL: "NO", Permission.NOT_KNOWN: "?"}
_GRID_WIDTH = 108


class PairLine(NamedTuple):
    """One pair with its asset's row, as a line of the table of every pair."""

    row: PairRow
    pair: Pair

    @property
    def certificate(self) -> str:
        """Words that say whether a certificate covers this pair."""
        certificate = self.row.certificate
        if certificate is None or not certificate.is_current:
            return self.row.warning or (f"{certificate.number} is {certificate.status}" if certificate else "")
        if self.pair.partner not in self.row.listed:
            return f"Not covered by {certificate.number}"
        return f"Listed on {certificate.number}"


def lines_of(rows: Iterable[PairRow]) -> list[PairLine]:
    return [PairLine(row, pair) for row in rows for pair in row.pairs]


def answer_in_words(row: PairRow, pair: Pair) -> str:
    """Return the answer. A yes also states what was not assessed, and any warning about the certificate."""
    notes = [display.not_assessed_note(pair.not_assessed), row.warning_in_brief]
    is_yes = pair.answer is Permission.MAY_FILL
    return display.with_note(pair.answer.label, "; ".join(filter(None, notes)) if is_yes else "")


LINE_COLUMNS: tuple[ReportColumn[PairLine], ...] = (
    ReportColumn(_ASSET, lambda line: line.row.asset),
    ReportColumn("Site", lambda line: place_of(line.row.identity)),
    ReportColumn(_PARTNER, lambda line: line.pair.partner),
    ReportColumn("Answer", lambda line: line.pair.answer.label),
    ReportColumn("Reason", lambda line: line.pair.reason, width=WIDE),
    ReportColumn("To make it a yes", lambda line: line.pair.remedy, width=WIDE),
    ReportColumn("Not assessed", lambda line: " ".join(line.pair.not_assessed), width=WIDE),
    ReportColumn("Certificate", lambda line: line.certificate, width=WIDE),
)
ROW_NAMES: tuple[ReportColumn[PairRow], ...] = (
    ReportColumn(_ASSET, lambda row: row.asset),
    ReportColumn("Site", lambda row: place_of(row.identity)),
)


def counts_by_partner(matrix: PairMatrix) -> dict[str, list[int]]:
    """Count each partner's answers in the order of `Permission`, and then the assets that list it."""
    answers = Counter((pair.partner, pair.answer) for row in matrix.rows for pair in row.pairs)
    listed = Counter(name for row in matrix.rows for name in row.listed)
    return {name: [*(answers[name, each] for each in Permission), listed[name]] for name in matrix.partners}


COUNT_TITLES = (_PARTNER, *(each.label.capitalize() for each in Permission), "Listed by")


def row_as_dict(row: PairRow) -> dict[str, Any]:
    certificate = row.certificate
    return {
        "id": row.asset,
        PAIRING.field: {pair.partner: pair.answer.value for pair in row.pairs},
        "identity": dict(row.identity),
        "listed": list(row.listed),
        "certificate": certificate
        and {"number": certificate.number, "status": certificate.status, "expires": str(certificate.expires)},
        "details": {
            pair.partner: {
                "verdict": pair.verdict,
                "reason": pair.reason,
                "remedy": pair.remedy,
                PAIRING.cure_path[-1]: pair.cure or None,
                "not_assessed": list(pair.not_assessed),
            }
            for pair in row.pairs
        },
    }


def as_dict(matrix: PairMatrix) -> dict[str, Any]:
    rows = {f"{PAIRED_METHOD.noun}s": [row_as_dict(row) for row in matrix.rows]}
    return {"format": RESULT_FORMAT, "worked_out_on": str(matrix.day), **rows, "errors": list(matrix.errors)}


def _sign(row: PairRow, pair: Pair) -> str:
    """Return the short form of an answer for the matrix, with the marks that `_legend` explains."""
    marks = "*" * bool(pair.not_assessed) + "!" * bool(row.warning)
    return _SIGNS[pair.answer] + (marks if pair.answer is Permission.MAY_FILL else "")


def reasons_of(row: PairRow) -> Iterator[tuple[str, str]]:
    """Yield each of a row's reasons once, as a heading that names the partners and their answer, and the text."""
    alike: dict[tuple[Permission, str], list[str]] = {}
    for pair in row.pairs:
        if pair.reason:
            alike.setdefault((pair.answer, f"{pair.reason} {pair.remedy}".strip()), []).append(pair.partner)
    for (answer, text), names in alike.items():
        who = f"Every {PAIRING.kind}" if len(names) == len(row.pairs) > 1 else ", ".join(names)
        yield f"{who}, {answer.label}", text


def _legend(matrix: PairMatrix) -> Iterator[str]:
    yield "yes: may fill. NO: must not fill. ?: not known."
    yeses = (pair for row in matrix.rows for pair in row.pairs if pair.answer is Permission.MAY_FILL)
    yield from (f"* Not assessed: {text}" for text in sorted({text for pair in yeses for text in pair.in_brief}))
    if statuses := sorted({row.certificate.status for row in matrix.rows if row.certificate and row.warning}):
        noun = PAIRED_METHOD.noun
        yield f"! The certificate was {' or '.join(statuses)}, so the record may not describe the {noun}."


def text_lines(matrix: PairMatrix) -> Iterator[str]:
    """Yield the reasons, the matrix and the totals. The totals come last, so that they stay on the screen."""
    for row in matrix.rows:
        if sentences := [*filter(None, [row.warning]), *(f"{who}: {text}" for who, text in reasons_of(row))]:
            yield display.printable(display.with_note(row.asset, place_of(row.identity)))
            yield from (terminal.wrapped(text, 2) for text in sentences)
    side_by_side = max(1, _GRID_WIDTH // (2 + max(5, *map(len, matrix.partners))))
    for start in range(0, len(matrix.partners), side_by_side):
        yield from _grid_lines(matrix, slice(start, start + side_by_side))
    yield ""
    yield from map(terminal.wrapped, _legend(matrix))
    yield ""
    yield from terminal.table(
        COUNT_TITLES, ([name, *map(str, each)] for name, each in counts_by_partner(matrix).items())
    )
    yield ""
    yield terminal.wrapped(CAUTION)


def _grid_lines(matrix: PairMatrix, shown: slice) -> Iterator[str]:
    """Yield the matrix for some of the partners. The headings come again every 40 rows."""
    rows = ([row.asset, *(_sign(row, pair) for pair in row.pairs[shown])] for row in matrix.rows)
    heading, *lines = terminal.table((_ASSET, *matrix.partners[shown]), rows)
    for start in range(0, len(lines), 40):
        yield from ("", heading, *lines[start : start + 40])


def _workbook(matrix: PairMatrix) -> bytes:
    def column(position: int, name: str) -> ReportColumn[PairRow]:
        return ReportColumn(name, lambda row: answer_in_words(row, row.pairs[position]))

    columns = (*ROW_NAMES, *(column(position, name) for position, name in enumerate(matrix.partners)))
    notes = [f"Calculated on {matrix.day}.", CAUTION, *matrix.errors]
    return workbook_bytes(
        [
            TitledTable("Matrix", columns, matrix.rows),
            TitledTable(_EVERY_PAIR, LINE_COLUMNS, lines_of(matrix.rows)),
            TitledTable("Notes", (ReportColumn("Note", str, width=2 * WIDE),), notes),
        ]
    )


def _page(matrix: PairMatrix) -> bytes:
    words = {"title": TITLE, "caution": CAUTION, "asset_title": _ASSET, "count_titles": COUNT_TITLES}
    shown = {"counts": counts_by_partner(matrix), "legend": list(_legend(matrix)), "sign": _sign, "reasons": reasons_of}
    return render("pairs.html", {}, matrix=matrix, place_of=place_of, **words, **shown).encode()


FORMATS: dict[str, Callable[[PairMatrix], bytes]] = {
    ".html": _page,
    ".xlsx": _workbook,
    ".json": lambda matrix: compact_json(as_dict(matrix)),
    ".csv": lambda matrix: csv_bytes(grid(LINE_COLUMNS, lines_of(matrix.rows))),
}


def check_output_file(out: Path) -> None:
    """Raise `TankcertError` if `out` has an unknown suffix, or is an existing file that is not a matrix.

    A mistyped name must never overwrite a list of assets.
    """
    if out.suffix.lower() not in FORMATS:
        raise TankcertError(f"{out}: the name must end in one of {', '.join(FORMATS)}")
    if out.is_file() and out.stat().st_size and not _is_matrix(out):
        raise TankcertError(f"{out}: this file is not an earlier matrix, and would be lost; choose another name")


def _is_matrix(file: Path) -> bool:
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as book:
            return "xl/workbook.xml" in book.namelist() and f'"{_EVERY_PAIR}"'.encode() in book.read("xl/workbook.xml")
    with file.open("rb") as content:
        start = content.read(600)
    return any(mark.encode() in start for mark in (f"<title>{TITLE}", '"worked_out_on"', "To make it a yes"))


def write_matrix(matrix: PairMatrix, out: Path) -> None:
    write_whole(out, FORMATS[out.suffix.lower()](matrix))
