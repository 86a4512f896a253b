"""The public functions on scans."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, as_list, existing, issuer_path, listed, register_path
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import Evaluation
from tankcert.certificates.outcomes import Certification
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.results import Assessment
from tankcert.common.safe_files import REPORT_NAMES, holds_reports
from tankcert.documents.issuer import read_issuer
from tankcert.records.named_files import FileLookup
from tankcert.records.reading import StrPath, find_sources
from tankcert.register.opening import Register, open_register
from tankcert.register.runs import Run
from tankcert.scans import changes
from tankcert.scans.mail.settings import read_mail_settings
from tankcert.scans.results import Change, HistoryEntry, Scan


@takes_judging
def scan(
    paths: Paths,
    out: StrPath,
    *,
    register: StrPath | None = None,
    reuse: bool = True,
    time_limit: float = 120.0,
    warning_days: int = 60,
    certify: bool = False,
    issuer: StrPath | None = None,
    trust_clock: bool = False,
    mail: StrPath | None = None,
    all_pumps: bool = False,
    ask_passphrase: Callable[[], str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Progress | None = None,
    **judging: Unpack[Judging],
) -> Scan:
    """Assess a whole fleet, record the run, and write the reports to the folder `out`.

    `time_limit` is in seconds for one asset. A certificate is near expiry within `warning_days`. With `certify`,
    certificates that are due go to the subfolder `certificates`.
    `trust_clock` confirms a date that the register doubts. `mail` is a file of mail settings; without one, no
    mail is sent.
    With `all_pumps`, the report answers for every pump and tank, and not only for the pumps that a tank lists.
    """
    from tankcert.scans import scanning
    from tankcert.workers.pools import open_pool

    options = options_of(judging)
    where, folder = register_path(register), Path(out)
    issuer = issuer_path(issuer, where)
    signs_as = read_issuer(issuer if certify else None)
    mail_settings = read_mail_settings(mail) if mail else None
    _refuse_to_overwrite(folder)
    given = as_list(paths)
    paths = existing(listed(given))
    others: list[StrPath] = [*rule_paths(judging), where, folder, *(file for file in (issuer, mail) if file)]
    sources, lookup = find_sources(given, others), FileLookup(given, others)
    with open_pool(jobs, scheduler) as pool:

        def issue(opened: Register, results: Iterator[Evaluation | Assessment]) -> list[Certification]:
            from tankcert.certificates.issuing import Certifier

            certifier = Certifier(
                opened, folder / "certificates", signs_as, options, pool, False, ask_passphrase, progress
            )
            return certifier.certify(results)

        settings = scanning.ScanSettings(
            where,
            folder,
            options,
            time_limit,
            warning_days,
            reuse,
            progress,
            trust_clock,
            mail_settings,
            all_pumps,
            lookup,
        )
        return scanning.scan(paths, sources, settings, pool, issue if certify else None)


def _refuse_to_overwrite(folder: Path) -> None:
    if holds_reports(folder):
        return
    for name in REPORT_NAMES:
        if (file := folder / name).exists():
            raise TankcertError(f"{file}: is not a scan's report, and would be overwritten; give another folder")


def list_runs(*, register: StrPath | None = None) -> list[Run]:
    with open_register(register_path(register)) as opened:
        return opened.runs.listed()


def history(asset: str, *, register: StrPath | None = None) -> list[HistoryEntry]:
    """Each run in which something changed for the asset, oldest first."""
    with open_register(register_path(register)) as opened:
        return changes.history(opened, asset)


def diff(earlier: int = -2, later: int = -1, *, register: StrPath | None = None) -> list[Change]:
    """What changed between two runs, by their numbers. -1 is the last run and -2 the one before."""
    with open_register(register_path(register)) as opened:
        return changes.diff(opened, opened.runs.numbered(earlier), opened.runs.numbered(later))
