"""A scan's exit status under each choice of what counts: `all`, `unacknowledged`, `new` or `overdue`."""

from collections.abc import Sequence
from datetime import date

from tankcert.assessment.evaluation import FAULT_RULE
from tankcert.common.results import Assessment
from tankcert.register.actions import MISSING, OVERDUE, Action
from tankcert.scans.excerpts import Excerpt
from tankcert.scans.results import Change

PROBLEM_STATUS, FAULT_STATUS = 2, 3
_NEW_TROUBLE = ("invalid", "new", "worsened")
_LOSSES = ("missing", "suspended", "stale", "expired", "lapsed")


def exit_status_of(assessment: Assessment) -> int:
    """Return the exit status of an asset's verdict, or that of an internal error if its assessment met one."""
    status = assessment.verdict.exit_status
    return FAULT_STATUS if status and any(finding.rule == FAULT_RULE for finding in assessment.findings) else status


class ExitStatuses:
    """Accumulates the highest exit status under each choice."""

    def __init__(self) -> None:
        self.by_choice = dict.fromkeys(("all", "unacknowledged", "new"), 0)
        self.overdue = 0
        """The status for `overdue`. It is not in `by_choice`, because programs compare that as a whole."""
        self.unacknowledged = 0
        """The number of assets with a finding that no decision covers, or an invalid record."""

    def _raise(self, choice: str, status: int) -> None:
        self.by_choice[choice] = max(self.by_choice[choice], status)

    def count_asset(self, asset: Excerpt, changes: Sequence[Change]) -> None:
        """Raise the statuses for one asset's verdict, decisions and changes."""
        status = asset.exit_status
        if not status:
            return
        self._raise("all", status)
        if not asset.is_acknowledged:
            self._raise("unacknowledged", status)
            self.unacknowledged += 1
        if not asset.is_in_hand:
            self.overdue = max(self.overdue, status)
        is_news = any(change.kind in _NEW_TROUBLE and change.finding not in asset.decisions for change in changes)
        if is_news or status == FAULT_STATUS:
            self._raise("new", status)

    def count_losses(self, changes: Sequence[Change]) -> None:
        """Raise the statuses for a lost asset, certificate or decision, which needs action with any verdict."""
        if any(change.is_new and change.kind in _LOSSES for change in changes):
            self._raise("unacknowledged", 1)
            self._raise("new", 1)
        if any(change.kind in ("missing", "suspended") for change in changes):
            self.overdue = max(self.overdue, 1)
        if any(change.kind == "suspended" for change in changes):  # No decision covers it, so it counts every night.
            self._raise("all", 1)
            self._raise("unacknowledged", 1)

    def count_actions(self, actions: Sequence[Action], today: date) -> None:
        """Count the overdue actions of assets that are missing, since deleting a record fixes nothing."""
        if any(action.found == MISSING and action.state(today) == OVERDUE for action in actions):
            self.overdue = max(self.overdue, 1)
