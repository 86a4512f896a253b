"""Finds the survey answers that were withdrawn, although the asset still has a figure for their field.

That figure comes from the record, or from another survey. It is not a new one, so it corrects nothing.
"""

from collections.abc import Iterator, Sequence

from tankcert.assessment.inheritance import overlap
from tankcert.assessment.survey_parts import AnsweredField
from tankcert.common.units import UNKNOWN
from tankcert.records.comparing import Difference, is_stated
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fingerprint import same_figure
from tankcert.records.paths import Field, value_at
from tankcert.records.sources import source_of


def _answers_at(answers: Sequence[AnsweredField], kind: str, path: FieldPath) -> list[AnsweredField]:
    return [each for each in answers if overlap(Field(kind, each.path), path)]


def is_withdrawn(
    difference: Difference, kind: str, disputed: Sequence[AnsweredField], today: Sequence[AnsweredField]
) -> bool:
    """Return whether the old figure was a disputed answer, and no answer has corrected it.

    A workbook's answer does not correct one from the page, because the page's would be used if it were still there.
    """
    earlier = [each for each in _answers_at(disputed, kind, difference.old_path) if each.unused_value is None]
    if not earlier or difference.old == UNKNOWN:
        return False
    was_from_page = any(each.is_from_page for each in earlier)
    return not any(each.is_from_page or not was_from_page for each in _answers_at(today, kind, difference.given_at))


def is_older_answer(difference: Difference, old: Data, new: Data, today: Sequence[AnsweredField]) -> bool:
    """Return whether today's figure is an answer whose date is before that of the figure which it has replaced."""
    path = difference.given_at
    if not (path and is_stated(value_at(new, path)) and _answers_at(today, new["kind"], path)):
        return False
    then, now = source_of(old, difference.old_path), source_of(new, path)
    return bool(then and now and now.date and now.date < then.date)


def withdrawn_unused_answers(
    old: Data, new: Data, disputed: Sequence[AnsweredField], today: Sequence[AnsweredField]
) -> Iterator[Difference]:
    """Yield each workbook's answer that disputed the page's, and that was removed while the figure stayed the same."""
    in_workbook = [each for each in today if not each.is_from_page]
    for answer in (each for each in disputed if each.unused_value is not None):
        field = Field(new["kind"], answer.path)
        has_place = all(i == 0 or value_at(new, (*rows.path, i - 1)) is not None for rows, i in field.rows)
        is_unchanged = same_figure(field, value_at(old, field.path), value_at(new, field.path))
        if has_place and is_unchanged and not _answers_at(in_workbook, field.kind, field.path):
            yield Difference(field.path, field.path, answer.unused_value, given_at=field.path)
