"""Accepts or rejects one rule's findings for many assets. Each goes through the same act as on its own page."""

from dataclasses import asdict
from datetime import date
from typing import Any

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.register.accounts_database.tasks import Task
from tankcert.services import approving, endings, history
from tankcert.services.acts import refuse_own_work
from tankcert.services.approving import FleetFiles
from tankcert.services.bulk_decisions import ACCEPT
from tankcert.services.endings import Ending, NotConfirmed
from tankcert.services.outdated import AssetChanged
from tankcert.services.people import APPROVER, Person
from tankcert.services.settings import Settings


def run(settings: Settings, task: Task, progress: Progress) -> dict[str, Any]:
    settings = settings.for_account(task.account)
    reviewed, files = task.request["reviewed"], FleetFiles(settings)
    action = history.ACCEPTED if task.request["decision"] == ACCEPT else history.REJECTED
    already_decided = _decided_already(settings, task, action) if task.tries else set()
    decided, left_out, ended = [], {}, []
    for done, asset in enumerate(reviewed):
        progress("Deciding", done, len(reviewed))
        try:
            if asset not in already_decided:
                ended += _decide(settings, task, files, asset)
            decided.append(asset)
        except AssetChanged as changed:
            left_out[asset] = " ".join(["It has changed since you looked.", *changed.changes[asset]])
        except NotConfirmed as question:
            more = " ".join(endings.texts(question.endings))
            left_out[asset] = f"Decide it on its own page, because more would end than was asked about: {more}"
        except TankcertError as error:
            left_out[asset] = str(error)
    summary = f"{action.capitalize()} for {display.counted(len(decided), 'asset')}, of {len(reviewed):,} asked for."
    lines = [f"{asset} was left out: {why}" for asset, why in left_out.items()]
    lines += [*(f"{asset}: {action}." for asset in decided), *dict.fromkeys(f"{e.asset}: {e.text}" for e in ended)]
    outcome = {"decided": decided, "left_out": left_out, "ended": list(map(asdict, ended))}
    return {"summary": summary, "lines": lines, **outcome}


def _decide(settings: Settings, task: Task, files: FleetFiles, asset: str) -> list[Ending]:
    """Decide for one asset, unless that would end something that the request did not foresee."""
    request, person = task.request, Person(task.account, APPROVER, in_team=task.request["in_team"])
    about = (settings, person, asset, request["rule"], request["reviewed"][asset], request["reason"])

    def act(*, ask_first: bool) -> list[Ending]:
        how: dict[str, Any] = {"state": request["states"].get(asset), "ask_first": ask_first, "fleet": files}
        if request["decision"] == ACCEPT:
            until = date.fromisoformat(request["until"])
            return approving.accept(*about, until, analysis=request["analysis"], **how)[1]
        if result := files.evaluated(asset):
            refuse_own_work(settings, person, result.asset.records)
        return approving.reject(*about, **how)

    try:
        return act(ask_first=True)
    except NotConfirmed as question:
        if any(asdict(each) not in request["may_end"] for each in question.endings):
            raise
        return act(ask_first=False)


def _decided_already(settings: Settings, task: Task, action: str) -> set[str]:
    """Return the assets that this task had decided before it was cut off."""
    with settings.unlimited.open_accounts_database() as accounts_db:
        since = accounts_db.log.newest(accounts_db.log.count() - task.request["entry"])
    starts = tuple(f"{task.request['rule']}{mark}" for mark in ",:")
    return {e.subject for e in since if (e.account, e.action) == (task.account, action) and e.detail.startswith(starts)}
