"""Issues the certificates that an approver asked for, each only if the asset is still as it was reviewed."""

from collections.abc import Iterable
from dataclasses import asdict
from datetime import date
from functools import partial
from typing import Any

from tankcert.api import certification
from tankcert.certificates.outcomes import Certification
from tankcert.certificates.output_folder import OutputFolder
from tankcert.common import display
from tankcert.common.progress import Progress
from tankcert.common.safe_files import IN_USE, file_stem
from tankcert.register.accounts_database.log import now
from tankcert.register.accounts_database.reviews import ApproverAct
from tankcert.register.accounts_database.tasks import Task
from tankcert.register.certificates import Certificate
from tankcert.services import endings, history, tasks
from tankcert.services.acts import require_within_limit
from tankcert.services.outdated import EVIDENCE_CHANGED, RULES_CHANGED
from tankcert.services.settings import Settings
from tankcert.services.snapshots import SnapshotReader, SnapshotToken


def run(settings: Settings, task: Task, progress: Progress) -> dict[str, Any]:
    reviewed: dict[str, str] = task.request["reviewed"]
    require_within_limit(settings.for_account(task.account), reviewed)
    issued = _issued_already(settings, task)
    lines, to_close = [], []
    try:
        _write_out(settings, issued.values())
        if to_do := {asset: inputs for asset, inputs in reviewed.items() if asset not in issued}:
            done = _certified(settings, task, to_do, progress)
            lines = [f"{each.assessment.id}: {_why_not(each)}" for each in done if each.outcome != "issued"]
            to_close = [f"{file} may be out of date: it {IN_USE}." for each in done for file in each.files_in_use]
    finally:  # a run that fails half-way has issued some
        issued, superseded = _issued_already(settings, task), _superseded(settings, task)
        _log(settings, task, issued, superseded, lines)
    tasks.enqueue(settings, task.account, "scan")
    summary = f"{display.counted(len(issued), 'certificate')} issued, of {len(reviewed):,} asked for."
    numbers = {asset: certificate.number for asset, certificate in issued.items()}
    ended = [endings.of_certificate(each, "superseded") for each in superseded]
    lines += [*to_close, *(f"{asset}: {number}" for asset, number in numbers.items())]
    lines += [f"{each.asset}: {each.text}" for each in ended]
    return {"summary": summary, "lines": lines, "issued": numbers, "ended": list(map(asdict, ended))}


def _write_out(settings: Settings, certificates: Iterable[Certificate]) -> None:
    """Write the files of the certificates that are current.

    A certificate enters the register before its files are written, and the task may have been interrupted in between.
    """
    with settings.open_register() as register:
        folder = OutputFolder(settings.out / "certificates", register, date.today())
        for each in certificates:
            if each.status == "current":
                stem = file_stem(each.asset)
                folder.write_certificate(stem, each, folder.documents(stem, each))


def _log(
    settings: Settings, task: Task, issued: dict[str, Certificate], superseded: list[Certificate], refusals: list[str]
) -> None:
    """Log what the task issued, superseded and refused.

    A certificate that an earlier try logged is not logged again.
    """
    with settings.open_accounts_database() as accounts_db, accounts_db.transaction():
        for action, certificates in ((history.SUPERSEDED, superseded), (history.ISSUED, issued.values())):
            for each in certificates:
                accounts_db.reviews.note_act(ApproverAct(each.asset, action, each.number, task.account, now()))
        since = accounts_db.log.newest(accounts_db.log.count() - task.request["entry"])
        logged = {entry.detail for entry in since if entry.action == "issued"}
        for asset, certificate in issued.items():
            detail = f"{certificate.number}, for inputs {certificate.inputs_fingerprint[:16]}"
            if detail not in logged:
                accounts_db.log.add(task.account, "issued", asset, detail)
            accounts_db.reviews.note_approval(asset, task.request["entry"])
        for line in refusals:
            accounts_db.log.add(task.account, "not issued", detail=line)


def _certified(settings: Settings, task: Task, reviewed: dict[str, str], progress: Progress) -> list[Certification]:
    return certification.certify(
        settings.paths,
        settings.out / "certificates",
        register=settings.register,
        issuer=settings.issuer,
        by=task.account,
        only=reviewed,
        renew=task.request["renew"],
        veto=partial(_unseen_change, settings, task),
        progress=progress,
        **settings.judging_in_force,
    )


def _unseen_change(settings: Settings, task: Task, new: Certificate) -> str:
    """Describe what has changed for an asset since its certificate was requested, or return an empty text."""
    if "states" not in task.request:  # an earlier release left the task unfinished
        return ""
    seen = SnapshotToken.read(task.request["states"][new.asset])
    if task.request["same_rules"] and not seen.has_result(new.fingerprint):
        return f"{RULES_CHANGED} Review it again."
    with settings.open_register() as register, settings.open_accounts_database() as accounts_db:
        today = SnapshotReader(register, accounts_db).of(new.asset)
    changes = [event.text for event in seen.missed(today.events) if event.action != history.REQUESTED]
    if seen.evidence != today.evidence:
        changes.append(EVIDENCE_CHANGED)
    return f"It changed while the task waited, so review it again. {changes[-1]}" if changes else ""


def _superseded(settings: Settings, task: Task) -> list[Certificate]:
    """Return the certificates that were current when the task was requested, and have been superseded since."""
    with settings.open_register() as register:
        found = [register.certificates.lookup(number, date.today()) for number in task.request.get("standing", ())]
    return [each for each in found if each and each.status == "superseded"]


def _issued_already(settings: Settings, task: Task) -> dict[str, Certificate]:
    """Return the certificates that were issued since the task was requested, by asset.

    They come from this task before it was interrupted, or from the same request sent twice.
    """
    issued = {}
    with settings.open_register() as register:
        for asset, inputs in task.request["reviewed"].items():
            for new in register.certificates.listed(date.today(), asset)[task.request["held"][asset] :]:
                if new.inputs_fingerprint == inputs:
                    issued[asset] = new
    return issued


def _why_not(done: Certification) -> str:
    if done.outcome == "unchanged" and done.certificate:
        return f"{done.certificate.number} is still in force."
    return " ".join(done.remarks) or f"It is {display.verdict_after_is(done.assessment.verdict.label)}."
