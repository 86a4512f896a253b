"""The public functions on actions."""

from datetime import date
from typing import Unpack

from tankcert.api.arguments import (
    Names,
    Paths,
    as_strings,
    asset_entries,
    read_inventory,
    register_path,
    require_existing,
)
from tankcert.api.judging import Judging, options_of, rule_paths, takes_judging
from tankcert.assessment.evaluation import assess_entry
from tankcert.certificates import actions
from tankcert.certificates.actions import ActionRequest, Assigned
from tankcert.certificates.record_history import RecordHistory
from tankcert.common.errors import TankcertError
from tankcert.methods.listing import METHODS, place_of
from tankcert.records.entry import Entry
from tankcert.records.reading import StrPath
from tankcert.register.actions import Action, name_key
from tankcert.register.opening import open_register
from tankcert.register.rollback_guard import read_rollback_record
from tankcert.register.waiting import notify
from tankcert.scans.action_lists import ActionFilter
from tankcert.scans.work_lists import WorkList, work_list


@takes_judging
def assign(
    paths: Paths,
    *,
    to: str,
    due: date,
    assets: Names = (),
    site: str = "",
    owner: str = "",
    note: str = "",
    by: str = "",
    register: StrPath | None = None,
    **judging: Unpack[Judging],
) -> Assigned:
    """Assign assets to a person, who is to fix them by a due date.

    Choose the assets by id, by site or by owner. An asset that has an open action is assigned again, and one that needs
    no action is skipped.

    Args:
        paths: A file or folder of records, or several.
        to: The name of the person who is to fix the assets.
        due: The due date.
        assets: The id of an asset, or several.
        site: Choose only the assets of this site or ship.
        owner: Choose only the assets of this owner.
        note: A note for the person. An empty note keeps that of an earlier assignment.
        by: The assigner's name.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.
        **judging: The keywords `refill_basis`, `vent_method`, `packs` and `rules`. See `Judging`.

    Returns:
        The actions, and the reason for each asset that was skipped.

    Raises:
        TankcertError: If no asset is chosen or found, the name or the note is not allowed, or the register cannot be
            opened.
    """
    request, names = ActionRequest(to, due, note, by).checked(), set(as_strings(assets))
    if not (names or site.strip() or owner.strip()):
        raise TankcertError("say which assets to assign: give --asset, --site or --owner")
    options, where = options_of(judging), register_path(register)
    inventory = read_inventory(require_existing(as_strings(paths)), rule_paths(judging), where)
    entries = asset_entries(inventory, sorted(names))
    named = [entry for entry in entries.values() if not names or entry.id in names]
    chosen = [entry for entry in named if _matches(entry, site, owner)]
    if not chosen:
        raise TankcertError("no asset in these paths has that site and owner, so nothing was assigned")
    with open_register(where, create=True) as opened:
        history = RecordHistory(opened)
        results = [history.with_doubts(assess_entry(entry, inventory.shared, options)) for entry in chosen]
        with opened.transaction():
            return actions.assign(opened, results, request, options, date.today())


def _matches(entry: Entry, site: str, owner: str) -> bool:
    """Return whether the asset has this site and this owner. An empty name matches every asset."""
    identity = METHODS[entry.kind].identity(entry.data)
    pairs = ((site, place_of(identity)), (owner, identity.get("owner", "")))
    return all(name_key(wanted) in ("", name_key(own)) for wanted, own in pairs)


def list_actions(*, with_closed: bool = False, register: StrPath | None = None) -> list[Action]:
    """List the actions by their due dates, with the closed ones last.

    Args:
        with_closed: Include the actions that are closed.
        register: The register's file. The default is `$TANKCERT_REGISTER`, or else `tankcert-register.sqlite`.

    Returns:
        The actions. The list is empty if there is no register yet.

    Raises:
        TankcertError: If the register cannot be opened.
    """
    where = register_path(register)
    if not where.exists() and read_rollback_record(where) is None:
        notify(f"{where}: there is no register yet, so there are no actions; --register names another")
        return []
    with open_register(where) as opened:
        return opened.actions.listed(date.today(), with_closed=with_closed)


def work_list_at(register: StrPath | None, wanted: ActionFilter) -> WorkList:
    """Return what to fit or measure for the open actions that match the filter."""
    with open_register(register_path(register)) as opened:
        return work_list(opened, wanted.among(opened.actions.listed(date.today()), date.today()))
