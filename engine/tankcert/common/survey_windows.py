"""The windows in which a certificate that is subject to annual survey must be endorsed."""

from datetime import date
from typing import NamedTuple

from tankcert.common.months import add_months

MONTHS_EITHER_SIDE = 3


class SurveyWindow(NamedTuple):
    """The period in which one annual survey must be made, including its first and last days."""

    opens: date
    closes: date

    @classmethod
    def around(cls, anniversary: date) -> "SurveyWindow":
        return cls(add_months(anniversary, -MONTHS_EITHER_SIDE), add_months(anniversary, MONTHS_EITHER_SIDE))

    @classmethod
    def from_dict(cls, written: dict[str, str]) -> "SurveyWindow":
        return cls(date.fromisoformat(written["opens"]), date.fromisoformat(written["closes"]))

    def to_dict(self) -> dict[str, str]:
        return {"opens": self.opens.isoformat(), "closes": self.closes.isoformat()}

    @property
    def text(self) -> str:
        return f"{self.opens} to {self.closes}"


def survey_windows(issued: date, expires: date, inherited: SurveyWindow | None = None) -> tuple[SurveyWindow, ...]:
    """Return a window for each anniversary of the expiry date that lies between issue and expiry.

    `inherited` is the next window of the certificate that this one replaces. If it closes sooner, it comes first
    and takes the place of a window that it overlaps, so that a new certificate does not put off a survey.
    No window opens before the day of issue.
    """
    anniversaries = (add_months(expires, -12 * years) for years in range(expires.year - issued.year, 0, -1))
    windows = [SurveyWindow.around(day) for day in anniversaries if day > issued]
    if inherited and issued <= inherited.closes < (windows[0].closes if windows else expires):
        windows = [inherited, *(each for each in windows if each.opens > inherited.closes)]
    return tuple(SurveyWindow(max(each.opens, issued), each.closes) for each in windows)
