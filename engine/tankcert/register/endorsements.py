"""The annual surveys of certificates: their windows, what approvers have recorded, and the suspensions that follow.

A suspension is never stored as a status. It is calculated for the day in question, so it needs no scan.
"""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from tankcert.common.months import add_months
from tankcert.common.survey_windows import MONTHS_EITHER_SIDE, SurveyWindow
from tankcert.register.database import DatabaseTable

ENDORSED, SUSPENDED, REINSTATED, SURVEYED_FOR_RENEWAL = "endorsed", "suspended", "reinstated", "surveyed for renewal"
SURVEY_ACTIONS = (ENDORSED, SUSPENDED, REINSTATED, SURVEYED_FOR_RENEWAL)
ENDORSED_LATE, MISSED, OPEN, NOT_OPEN, NOT_NEEDED = "endorsed late", "missed", "open", "not open yet", "not needed"
WINDOW_STATES = (ENDORSED, ENDORSED_LATE, MISSED, OPEN, NOT_OPEN, NOT_NEEDED)
_A_DAY = timedelta(1)


class SurveyAct(NamedTuple):
    """An endorsement, suspension, reinstatement or renewal survey that an approver recorded."""

    action: str
    """One of `SURVEY_ACTIONS`."""
    day: date
    by: str
    text: str
    """The reference of a survey's report, or the reason for suspending or reinstating."""
    surveyed: date | None = None
    file_name: str = ""
    file_sha256: str = ""

    @property
    def reason(self) -> str:
        return "" if self.surveyed else self.text


@dataclass(frozen=True, slots=True)
class Endorsement:
    """The state of one annual survey window on a given day. Anyone may see it.

    Attributes:
        opens: The first day of the window.
        closes: The last day of the window.
        state: `endorsed`, `endorsed late`, `missed`, `open`, `not open yet` or `not needed`. A window is not needed if
            the certificate ended before it closed.
        surveyed: The day of the survey, or None if none is recorded.
        endorsed: The day on which the endorsement was recorded, or None.
    """

    opens: date
    closes: date
    state: str
    surveyed: date | None = None
    endorsed: date | None = None


class Suspension(NamedTuple):
    since: date
    """The first day on which the certificate was suspended."""
    lifted: date | None
    """The first day on which this suspension no longer applied."""
    reason: str

    def holds_on(self, day: date) -> bool:
        return self.since <= day and (self.lifted is None or day < self.lifted)


@dataclass(frozen=True, slots=True)
class SurveyRecord:
    """The windows of one certificate, and the acts on it, oldest first. Endorsements fill the windows in order."""

    windows: Sequence[SurveyWindow]
    acts: Sequence[SurveyAct] = ()

    def acts_of(self, action: str) -> list[SurveyAct]:
        return [act for act in self.acts if act.action == action]

    @property
    def pending_windows(self) -> Sequence[SurveyWindow]:
        """The windows that have no endorsement."""
        return self.windows[len(self.acts_of(ENDORSED)) :]

    @property
    def approvers_suspension(self) -> Suspension | None:
        """The suspension by an approver that has not been lifted, if there is one."""
        return next((each for each in self._by_approvers() if each.lifted is None), None)

    @property
    def holds_until(self) -> date:
        """The last day on which the certificate is not suspended, if nothing more is recorded."""
        if self.approvers_suspension:
            return date.min
        return self.pending_windows[0].closes if self.pending_windows else date.max

    @property
    def renewal_survey_until(self) -> date:
        """The last day on which a renewal survey allows a new certificate to be issued."""
        days = (act.surveyed for act in self.acts_of(SURVEYED_FOR_RENEWAL) if act.surveyed)
        return max((add_months(day, MONTHS_EITHER_SIDE) for day in days), default=date.min)

    @property
    def replaceable_until(self) -> date:
        """The last day on which a new certificate may follow this one, if nothing more is recorded."""
        return date.min if self.approvers_suspension else max(self.holds_until, self.renewal_survey_until)

    def suspensions(self, last_day: date) -> list[Suspension]:
        """Return the suspensions that began on or before a day, the earliest first."""
        found = [*self._by_approvers(), *self._for_missed_surveys()]
        return sorted((each for each in found if each.since <= last_day), key=lambda each: each.since)

    def suspensions_on(self, day: date) -> list[Suspension]:
        """Return the suspensions in force on a day. One that an approver has not lifted counts on every day."""
        return [each for each in self.suspensions(date.max) if each.holds_on(day) or each == self.approvers_suspension]

    def endorsements(self, today: date, ended: date | None = None) -> tuple[Endorsement, ...]:
        """Return the state of each window. `ended` is the day on which the certificate was superseded or revoked."""
        found = []
        for window, act in self._with_endorsements():
            if act and act.day <= today:
                state = ENDORSED_LATE if act.day > window.closes else ENDORSED
                found.append(Endorsement(*window, state, act.surveyed, act.day))
            elif ended and ended <= window.closes:
                found.append(Endorsement(*window, NOT_NEEDED))
            else:
                state = MISSED if today > window.closes else OPEN if today >= window.opens else NOT_OPEN
                found.append(Endorsement(*window, state))
        return tuple(found)

    def _with_endorsements(self) -> Iterator[tuple[SurveyWindow, SurveyAct | None]]:
        acts = iter(self.acts_of(ENDORSED))
        return ((window, next(acts, None)) for window in self.windows)

    def _for_missed_surveys(self) -> Iterator[Suspension]:
        for window, act in self._with_endorsements():
            if act is None or act.day > window.closes:
                reason = f"the annual survey was not endorsed by {window.closes}"
                yield Suspension(window.closes + _A_DAY, act.day if act else None, reason)

    def _by_approvers(self) -> Iterator[Suspension]:
        lifted = (act.day for act in self.acts_of(REINSTATED))
        return (Suspension(act.day, next(lifted, None), act.text) for act in self.acts_of(SUSPENDED))


class Endorsements(DatabaseTable):
    def of(self, number: str) -> SurveyRecord | None:
        """Return a certificate's windows and acts, or None if it is not subject to annual survey."""
        return self._records("WHERE certificate = ?", [number]).get(number)

    def by_number(self, asset: str | None = None) -> dict[str, SurveyRecord]:
        """Return the records of all certificates that are subject to annual survey, or of one asset's."""
        if asset:
            return self._records("WHERE certificate IN (SELECT number FROM certificates WHERE asset = ?)", [asset])
        return self._records("", [])

    def _records(self, where: str, values: list[str]) -> dict[str, SurveyRecord]:
        rows = self._db.execute(f"SELECT certificate, windows FROM survey_windows {where}", values).fetchall()
        if not rows:
            return {}
        acts: dict[str, list[SurveyAct]] = {}
        columns = "certificate, action, day, approver, text, surveyed, file_name, file_sha256"
        query = f"SELECT {columns} FROM survey_acts {where} ORDER BY certificate, position"
        for number, action, day, by, text, surveyed, *file in self._db.execute(query, values):
            on = date.fromisoformat(surveyed) if surveyed else None
            acts.setdefault(number, []).append(SurveyAct(action, date.fromisoformat(day), by, text, on, *file))
        return {
            number: SurveyRecord(tuple(map(SurveyWindow.from_dict, json.loads(windows))), tuple(acts.get(number, ())))
            for number, windows in rows
        }

    def set_windows(self, number: str, windows: Sequence[SurveyWindow]) -> None:
        self._insert("survey_windows", certificate=number, windows=json.dumps([each.to_dict() for each in windows]))

    def add(self, number: str, act: SurveyAct) -> None:
        (before,) = self._db.execute("SELECT count(*) FROM survey_acts WHERE certificate = ?", [number]).fetchone()
        self._insert(
            "survey_acts",
            certificate=number,
            position=before + 1,
            action=act.action,
            day=act.day.isoformat(),
            approver=act.by,
            text=act.text,
            surveyed=act.surveyed and act.surveyed.isoformat(),
            file_name=act.file_name,
            file_sha256=act.file_sha256,
        )
