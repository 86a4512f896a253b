"""The public functions on scans. The modules that scan and certify are imported late, to keep start-up quick."""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Unpack

from tankcert.api.arguments import Paths, as_list, as_strings, issuer_path, register_path, require_existing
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
    """Assess a whole fleet, record the run in the register, and write the reports.

    Args:
        paths: A file or folder of records, or several.
        out: The folder for the reports.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        reuse: Reuse an asset's last result if nothing that it depends on has changed.
        time_limit: The most seconds that one asset may take.
        warning_days: Warn of a certificate that expires within this many days.
        certify: Also issue the certificates that are due, in the subfolder `certificates`.
        issuer: The issuer's settings file. The default is `$TANKCERT_ISSUER`, or else the settings that were saved in
            the browser for this register.
        trust_clock: Confirm that this machine's date is right, if the register doubts it.
        mail: A file of mail settings. Without one, no mail is sent.
        all_pumps: Report on every pump with every tank, and not only on the pumps that each tank lists.
        ask_passphrase: A function that returns the passphrase of the signing key, if one is needed.
        jobs: The number of worker processes. The default is one for each processor core.
        scheduler: The address of a Dask scheduler, to do the work on a cluster instead of this machine.
        progress: A function that is called with the stage of the work, the number of items done, and their total.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The run, what has changed since the previous one, and the exit statuses.

    Raises:
        TankcertError: If none of the paths exists, a report would overwrite another file, or the register, a settings
            file or a rule pack cannot be used.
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
    paths = require_existing(as_strings(given))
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
    """List the finished scans.

    Args:
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The runs, oldest first.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    with open_register(register_path(register)) as opened:
        return opened.runs.listed()


def history(asset: str, *, register: StrPath | None = None) -> list[HistoryEntry]:
    """List the runs in which something changed for an asset.

    Args:
        asset: The asset's id.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        An entry for each such run, oldest first.

    Raises:
        TankcertError: If no scan has seen the asset, or the register cannot be opened.
    """
    with open_register(register_path(register)) as opened:
        return changes.history(opened, asset)


def diff(earlier: int = -2, later: int = -1, *, register: StrPath | None = None) -> list[Change]:
    """List what changed between two runs.

    Args:
        earlier: The number of the earlier run. A negative number counts back: -1 is the last run, and -2 the one
            before.
        later: The number of the later run, counted in the same way.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The changes.

    Raises:
        TankcertError: If there is no such run, or the register cannot be opened.
    """
    with open_register(register_path(register)) as opened:
        return changes.diff(opened, opened.runs.numbered(earlier), opened.runs.numbered(later))
