"""A fleet's triage as a short table for people, and as a workbook, CSV or JSON file."""

import zipfile
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.results import RESULT_FORMAT, Verdict, is_compliant_in_part
from tankcert.common.safe_files import compact_json, csv_bytes, replacing, write_whole
from tankcert.common.triage import Outlook, Triage, TriageRow
from tankcert.documents import terminal
from tankcert.documents.columns import WIDE, ReportColumn, grid, titles
from tankcert.documents.report_workbook import ReportSheet
from tankcert.documents.streamed_workbook import streamed_workbook
from tankcert.documents.triage_columns import IN_FILE, IN_TERMINAL, risk_summary, with_ranks

_SUFFIXES = (".xlsx", ".csv", ".json")
_REASONS_SHOWN = 8


def text_lines(triage: Triage, most: int | None) -> Iterator[str]:
    """Yield the table and the remarks for a terminal: the `most` most urgent tanks, or all."""
    rows = [row for row in triage.tanks if row.verdict is not Verdict.OUT_OF_SCOPE]
    shown = rows[:most]
    tally = ", ".join(f"{count:,} {text}" for text, count in Counter(row.outlook_text for row in rows).items())
    if rows:
        yield terminal.wrapped(f"{risk_summary(rows)} Outlook: {tally}. Pressures are in barg.")
        yield ""
        header, *body = grid(IN_TERMINAL, with_ranks(shown))
        yield from terminal.table(header, body)
        yield ""
    if len(rows) > len(shown):
        yield f"Not shown: {display.counted(len(rows) - len(shown), 'less urgent tank')}; --all or --out lists them."
    if any(row.estimate.above_test_pressure for row in shown):
        yield "! The likely peak is above the test pressure."
    if any(row.estimate.shutoff_counts for row in shown):
        yield "Where a shut-off device stops the fill first, the peak shown is that without it."
    if any(row.estimate.doubts for row in shown):
        yield "? A figure of the record is in doubt; tankcert check says which."
    if in_part := sum(is_compliant_in_part(row.verdict, row.not_assessed) for row in rows):
        yield f"Among the compliant: {display.not_assessed_share(in_part)}; tankcert check says which."
    noted = [row for row in triage.tanks if row.verdict is not Verdict.OUT_OF_SCOPE or row.estimate.notes]
    yield from map(terminal.wrapped, (*_remarks(noted, most), *_scope_notes(triage)))


def _remarks(rows: Sequence[TriageRow], most: int | None) -> Iterator[str]:
    """Yield each remark once, with the tanks that share it. Alarms come first, then why a tank has no range."""
    tanks: dict[str, list[str]] = {}
    for row in sorted(rows, key=lambda row: (not row.estimate.alarm, row.estimate.outlook is not Outlook.UNKNOWN)):
        for text in filter(None, [row.estimate.reason] if row.estimate.reason else row.estimate.notes):
            tanks.setdefault(text, []).append(row.id)
    shown = list(tanks)[: most and _REASONS_SHOWN]
    for text in shown:
        names = tanks[text][: most and _REASONS_SHOWN]
        more = f" and {len(tanks[text]) - len(names):,} more" if len(tanks[text]) > len(names) else ""
        yield f"{', '.join(names)}{more}: {text}"
    if len(tanks) > len(shown):
        yield f"Not shown: {display.counted(len(tanks) - len(shown), 'further remark')}."


def _scope_notes(triage: Triage) -> Iterator[str]:
    """Yield the notes on what the triage left out and what it assumed."""
    if triage.out_of_scope:
        yield f"Outside the standard's scope, so not shown to be safe: {display.counted(triage.out_of_scope, 'tank')}."
    for noun, count in triage.left_out.items():
        yield f"Left out, as triage is for tanks: {display.counted(count, noun)}."
    if typical := sum(row.estimate.typical_pump for row in triage.tanks):
        yield (
            f"No pump curve is known for {display.counted(typical, 'tank')}. The likely peak is that with the "
            "standard's typical pump, and the range reaches up to a high-pressure pump. Naming the pumps narrows it."
        )
    if assumed := sorted({text for row in triage.tanks for text in row.estimate.assumed}):
        yield f"Assumed where not known: {'; '.join(assumed)}."
    yield "A range is an estimate. It changes no verdict, and no certificate depends on it."


def _is_triage(file: Path) -> bool:
    if zipfile.is_zipfile(file):
        with zipfile.ZipFile(file) as book:
            return "xl/workbook.xml" in book.namelist() and b'<sheet name="Triage" ' in book.read("xl/workbook.xml")
    with file.open(encoding="utf-8-sig", errors="replace") as text:
        start = text.read(100)
    return not start or start.startswith((",".join(titles(IN_FILE[:5])), f'{{"format":{RESULT_FORMAT},"tanks":'))


def check_output_file(out: Path) -> None:
    """Raise `TankcertError` if `out` has an unknown suffix, or is an existing file that is not a triage.

    A mistyped name must never overwrite an owner's list.
    """
    if out.is_file() and not _is_triage(out):
        raise TankcertError(f"{out}: this file is not an earlier triage, and would be lost; choose another name")
    if out.suffix.lower() not in _SUFFIXES:
        raise TankcertError(f"{out}: the name must end in one of {', '.join(_SUFFIXES)}")


def write_triage(triage: Triage, out: Path) -> None:
    """Write a triage in the format that the file's name asks for."""
    if out.suffix.lower() == ".json":
        write_whole(out, compact_json(triage.to_dict()))
    elif out.suffix.lower() == ".csv":
        write_whole(out, csv_bytes(grid(IN_FILE, with_ranks(triage.tanks)), errors="replace"))
    else:
        with replacing(out) as scratch, scratch.open("wb") as file, streamed_workbook(file, out.parent) as book:
            ReportSheet(book, "Triage", IN_FILE).add_all(with_ranks(triage.tanks))
            ReportSheet(book, "Notes", [ReportColumn[str]("What", str, width=WIDE)]).add_all(_scope_notes(triage))
