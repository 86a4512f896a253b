"""One small writer for each of a scan's formats. Each takes the assets one by one, so memory stays flat."""

import json
from collections import defaultdict
from itertools import count
from typing import IO, Any, Protocol
from xml.sax.saxutils import escape, quoteattr

from tankcert.advice.triage import ranked_by_urgency
from tankcert.assessment.answers import errors_in_words, subject_of, terms_of
from tankcert.common import display
from tankcert.common.results import RESULT_FORMAT, Verdict
from tankcert.common.safe_files import compact_json
from tankcert.common.triage import TriageRow
from tankcert.documents.columns import grid
from tankcert.documents.margins import margin_text
from tankcert.documents.report_workbook import ReportSheet
from tankcert.documents.streamed_workbook import StreamedWorkbook
from tankcert.documents.templates import render
from tankcert.documents.triage_chart import triage_chart
from tankcert.register.runs import Run
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.reports import tables
from tankcert.scans.reports.change_text import run_name
from tankcert.scans.results import ACTION_KINDS, AssetRow, Scan


class Writer(Protocol):
    """A writer of one report format. `result` is the asset's full result as JSON."""

    def add(self, asset: Excerpt, result: bytes) -> None: ...

    def finish(self, scan: Scan) -> None: ...


class JsonWriter:
    def __init__(self, file: IO[bytes], run: Run) -> None:
        self._file, self._separator = file, b"\n"
        file.write(f'{{"format":{RESULT_FORMAT},"run":{json.dumps(run.to_dict())},"assets":['.encode())

    def add(self, asset: Excerpt, result: bytes) -> None:
        more = {"first_seen": asset.first_seen, "decisions": asset.decisions, "certificate": asset.certificate}
        self._file.writelines((self._separator, memoryview(result)[:-1], b",", compact_json(more)[1:]))
        self._separator = b",\n"

    def finish(self, scan: Scan) -> None:
        self._file.write(f'\n],"changes":{json.dumps([change.to_dict() for change in scan.changes])}}}\n'.encode())


class TableWriter:
    """Writes the changes, assets and findings as CSV files, and as a workbook that opens on the sheet "What to do"."""

    def __init__(self, book: StreamedWorkbook, changes: IO[bytes], assets: IO[bytes], findings: IO[bytes]) -> None:
        self._book = book
        self._causes = ReportSheet(book, "What to do", tables.CAUSES)
        self._changes = ReportSheet(book, "Changes", tables.CHANGES, changes)
        self._assets = ReportSheet(book, "Assets", tables.ASSETS, assets)
        self._findings = ReportSheet(book, "Findings", tables.FINDINGS, findings)

    def add(self, asset: Excerpt, result: bytes) -> None:
        self._assets.add_formatted(asset.asset_row)
        self._findings.add_formatted(asset.finding_rows)

    def finish(self, scan: Scan) -> None:
        self._causes.add_all(scan.causes)
        self._changes.add_all(scan.changes)
        for table in scan.tables:
            ReportSheet(self._book, table.title, table.columns).add_all(table.rows)


def junit_case(row: AssetRow) -> str:
    """Return an asset's JUnit test case. An acknowledged finding is still a failure."""
    a, body = row.assessment, ""
    if a.verdict is not Verdict.COMPLIANT:
        tag = {Verdict.INVALID: "error", Verdict.OUT_OF_SCOPE: "skipped"}.get(a.verdict, "failure")
        shown = a.findings if a.verdict is Verdict.OUT_OF_SCOPE else a.open_findings
        lines = [*a.errors, *(answer.text for answer in a.answers)]
        lines += [f"{f.status.upper()} {f.key}: {f.message}" for f in shown]
        body = f'<{tag} message="{a.verdict.label}">{escape(display.printable(chr(10).join(lines)))}</{tag}>'
    if not_assessed := "\n".join(f"Not assessed: {display.printable(text)}" for text in a.not_assessed_texts):
        body += f"<system-out>{escape(not_assessed)}</system-out>"
    return f'<testcase classname="{a.kind}" name={quoteattr(display.printable(row.name))}>{body}</testcase>\n'


class JunitWriter:
    """Writes a JUnit test case for each asset."""

    def __init__(self, file: IO[bytes], run: Run) -> None:
        self._file, counts = file, run.counts
        failures = sum(count for verdict, count in counts.items() if verdict.exit_status == 1)
        totals = f'tests="{sum(counts.values())}" failures="{failures}" errors="{counts.get(Verdict.INVALID, 0)}"'
        totals += f' skipped="{counts.get(Verdict.OUT_OF_SCOPE, 0)}"'
        head = f'<testsuite name="tankcert" {totals} timestamp="{run.finished[:19]}">'
        file.write(f'<?xml version="1.0" encoding="UTF-8"?>\n<testsuites>\n{head}\n'.encode())

    def add(self, asset: Excerpt, result: bytes) -> None:
        self._file.write(asset.junit_case.encode())

    def finish(self, scan: Scan) -> None:
        self._file.write(b"</testsuite>\n</testsuites>\n")


def page_entry(row: AssetRow) -> list[Any]:
    """Return what the HTML report shows of an asset, as JSON values with the texts written out."""
    a, thinnest = row.assessment, row.thinnest_margin
    findings, terms = [], terms_of(a)
    for f in a.findings:
        about = (f.status, f.rule, f.title, f.clause, subject_of(f, terms), f.plain_reason, f.remedy)
        dated = (row.first_seen.get(f.key), row.decisions.get(f.key)) if f.is_open else ()
        findings.append([f.figures, *about, *dated])
    margin = None if thinnest is None else float(f"{thinnest.margin_pct:.4g}")
    shared = [a.verdict, *map(a.identity.get, ("site", "owner", "ship")), thinnest.title if thinnest else None]
    past_limit = margin_text(thinnest) if thinnest and (thinnest.margin or 0) < 0 else ""
    notes, answers = [*errors_in_words(a), *a.notes], [answer.text for answer in a.answers]
    return [shared, margin, a.source, findings, notes, answers, a.not_assessed_texts, past_limit]


class HtmlWriter:
    """Writes the HTML report. Its data is embedded as JSON, with each repeated text as an index into one list."""

    def __init__(self, file: IO[bytes], run: Run) -> None:
        self._file = file
        self._texts: defaultdict[str | None, int] = defaultdict(count(1).__next__, {"": 0, None: 0})
        self._text = self._texts.__getitem__
        self._triage: list[TriageRow] = []
        head, self._tail = render("fleet.html", {}, run=run_name(run)).split("FLEET_DATA")
        file.write(head.encode() + b'{"assets":[')
        self._separator = b""

    def _write(self, value: object) -> None:
        self._file.write(compact_json(value).replace(b"<", b"\\u003c"))

    def add(self, asset: Excerpt, result: bytes) -> None:
        if asset.triage:
            self._triage.append(asset.triage)
        shared, margin, source, findings, notes, answers, not_assessed, past_limit = asset.page_entry
        text = self._text
        findings = [[figures, *map(text, texts)] for figures, *texts in findings]
        remarks = (notes, list(map(text, answers)), list(map(text, not_assessed)), text(past_limit))
        self._file.write(self._separator)
        self._write([asset.name, *map(text, shared), margin, source, asset.certificate, findings, *remarks])
        self._separator = b","

    def finish(self, scan: Scan) -> None:
        changes = [
            [c.asset, c.text, *map(self._text, (c.kind, c.why, c.first_seen)), int(c.is_new)] for c in scan.changes
        ]
        causes = [[self._text(c.verdict), self._text(c.text), c.assets] for c in scan.causes]
        rest = {
            "causes": causes,
            "changes": changes,
            "texts": [text for text in self._texts if text is not None],
            "previous": scan.previous and run_name(scan.previous),
            "actionKinds": ACTION_KINDS,
            "charts": {table.title: str(table.chart) for table in scan.tables if table.chart},
            "tables": [[table.title, table.note, *grid(table.columns, table.rows)] for table in scan.tables],
        }
        self._file.write(b'],"run":')
        self._write(rest)
        chart = triage_chart(ranked_by_urgency(self._triage), most=25)
        self._file.write(b"}" + self._tail.replace("TRIAGE_CHART", chart).encode())
