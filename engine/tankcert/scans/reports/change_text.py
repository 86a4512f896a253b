"""Changes as text: for a terminal, and for the mail that cron sends."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import groupby

from click import unstyle

from tankcert.common import display
from tankcert.documents.overview import SharedCause, cause_line, not_assessed_lines
from tankcert.documents.terminal import tally, wrapped
from tankcert.register.runs import Run
from tankcert.scans.results import ACTION_KINDS, CHANGE_KINDS, Change, Scan

_CHANGES_IN_A_SUMMARY = 30
_CAUSES_IN_A_SUMMARY = 15


def run_name(run: Run) -> str:
    return f"run {run.number} of {run.finished[:16].replace('T', ' ')}"


def change_counts(changes: Sequence[Change]) -> str:
    counts = Counter(change.kind for change in changes)
    return ", ".join(f"{counts[kind]:,} {kind}" for kind in CHANGE_KINDS if counts[kind]) or "none"


def change_lines(changes: Sequence[Change], most: int | None = None) -> Iterator[str]:
    """Yield the changes as lines, grouped by kind, asset and cause. `most` limits the number of groups."""
    shown = 0
    for (kind, asset, why), group in groupby(changes, lambda change: (change.kind, change.asset, change.why)):
        if most is not None and shown >= most:
            return
        own, shown = list(group), shown + 1
        yield f"  {kind.upper()}  {display.printable(asset)}"
        for change in own if most is None else own[:3]:
            yield wrapped(change.text + (f" First seen {change.first_seen}." if change.first_seen else ""), 6)
        if most is not None and len(own) > 3:
            yield f"      and {len(own) - 3} more"
        if why:
            yield wrapped(f"Why: {why}", 6)


def _section(heading: str, changes: Sequence[Change]) -> Iterator[str]:
    yield f"{heading}: {change_counts(changes)}."
    yield from change_lines(changes, _CHANGES_IN_A_SUMMARY)
    if len({(change.kind, change.asset, change.why) for change in changes}) > _CHANGES_IN_A_SUMMARY:
        yield "  The rest are in the report."


def _cause_lines(causes: Sequence[SharedCause]) -> Iterator[str]:
    yield from (unstyle(cause_line(each)) for each in causes[:_CAUSES_IN_A_SUMMARY])
    if len(causes) > _CAUSES_IN_A_SUMMARY:
        yield f"The report has {display.counted(len(causes) - _CAUSES_IN_A_SUMMARY, 'more cause')}."
    if causes:
        yield ""


def summary_text(scan: Scan) -> str:
    """Return what a scan found, as it is saved beside its reports."""
    return "".join(f"{line}\n" for line in summary_lines(scan))


def summary_lines(scan: Scan) -> Iterator[str]:
    news = [change for change in scan.changes if change.is_new]
    earlier = [change for change in scan.changes if not change.is_new]
    urgent = {change.asset for change in news if change.kind in ACTION_KINDS}
    headline = (
        f"something new needs action on {display.counted(len(urgent), 'asset')}"
        if urgent
        else "nothing new needs action"
    )
    yield f"tankcert {run_name(scan.run)}: {headline}."
    yield tally(scan.run.counts, scan.compliant_in_part)
    yield f"Open and not acknowledged: {scan.unacknowledged:,}. Assessed in this run: {scan.assessed:,}."
    yield ""
    if scan.previous:
        yield from _cause_lines([each for each in scan.causes if urgent.intersection(each.assets)])
        yield from _section(f"Changes since {run_name(scan.previous)}", news)
    else:
        yield from _cause_lines(scan.causes)
        yield f"This is the first run, so all findings are new: {change_counts(news)}."
        yield from change_lines(
            [each for each in news if not each.finding and each.kind != "invalid"], _CHANGES_IN_A_SUMMARY
        )
    if earlier:
        yield from _section("Still waiting from earlier runs", earlier)
    yield from (wrapped(table.headline) for table in scan.tables if table.headline)
    yield from not_assessed_lines(scan.not_assessed)
    if scan.issued:
        yield wrapped(f"Certificates issued ({len(scan.issued):,}): {', '.join(scan.issued[:_CHANGES_IN_A_SUMMARY])}")
    yield from map(wrapped, scan.remarks)
    yield f"\nReport: {display.printable(str(next(file for file in scan.files if file.suffix == '.html')))}"
