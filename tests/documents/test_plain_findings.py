"""A finding's words do not mislead: no negative percentage, and a review does not read as a failure."""

from dataclasses import replace

import pytest

from samples import assess, tank
from tankcert.assessment.answers import answers_of
from tankcert.common.results import Finding, Status
from tankcert.documents.annex import finding_row

FINDING = Finding("own.rule", {}, Status.FAIL, "Back pressure", "1", "Own", "2026")


@pytest.mark.parametrize("unit", ["%", "% of MARVS"])
def test_a_percentage_past_its_limit_has_no_negative_margin(unit):
    past = replace(FINDING, actual=849.0, limit=10.0, unit=unit, comparison="at_most")
    assert past.message.endswith("(839 percentage points past the limit).")
    assert finding_row(past, "metric").margin == "past the limit"
    assert f"(margin 6 {unit})" in replace(past, actual=4.0).figures


@pytest.mark.parametrize(("status", "opening"), [(Status.REVIEW, "To be reviewed: "), (Status.FAIL, "Not met: ")])
def test_a_review_does_not_read_as_a_failure(status, opening):
    found = replace(assess(tank()), findings=(replace(FINDING, status=status, reason="It was not calculated."),))
    (answer,) = answers_of(found, {}, lambda cause, findings: None)
    assert answer.wrong.startswith(opening)
