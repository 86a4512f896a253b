"""The windows of annual surveys. The dates are worked out by hand."""

from datetime import date, timedelta
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tankcert.common.survey_windows import SurveyWindow, survey_windows
from tankcert.documents.issuer import Issuer

day = date.fromisoformat


@pytest.mark.parametrize(
    ("issued", "expires", "expected"),
    [
        ("2026-06-10", "2029-06-09", ["2027-03-09 to 2027-09-09", "2028-03-09 to 2028-09-09"]),
        ("2026-06-10", "2027-06-09", []),
        ("2026-06-10", "2027-06-10", []),
        ("2026-06-10", "2027-07-01", ["2026-06-10 to 2026-10-01"]),
        ("2026-03-01", "2028-02-29", ["2026-11-28 to 2027-05-28"]),
        ("2027-06-01", "2029-05-31", ["2028-02-29 to 2028-08-31"]),
        ("2026-12-01", "2028-11-30", ["2027-08-30 to 2028-02-29"]),
    ],
)
def test_windows(issued, expires, expected):
    assert [each.text for each in survey_windows(day(issued), day(expires))] == expected


def test_a_five_year_certificate_has_four_whatever_its_day_of_issue():
    days = (date(2027, 1, 1) + timedelta(n) for n in range(4 * 366))
    assert {len(survey_windows(each, Issuer().last_valid_day(each))) for each in days} == {4}


@given(st.integers(0, 1500), st.integers(1, 2000), st.integers(0, 550))
def test_a_new_certificate_never_puts_off_a_survey(start, length, left):
    issued = date(2027, 1, 1) + timedelta(start)
    expires, closes = issued + timedelta(length), issued + timedelta(left)
    windows = survey_windows(issued, expires, SurveyWindow(closes - timedelta(182), closes))
    assert (windows[0].closes if windows else expires) <= closes
    assert all(issued <= each.opens <= each.closes < expires for each in windows)
    assert all(first.closes < second.opens for first, second in pairwise(windows))
