"""The loading limits of a fleet, from each asset whose method has any."""

from collections.abc import Iterable, Sequence

from tankcert.assessment.evaluation import Evaluation, assessment_of
from tankcert.common.loading_list import LoadingList, LoadingNote, LoadingRow, LoadingWords
from tankcert.common.results import Assessment
from tankcert.methods.listing import METHODS


def loading_list(
    results: Iterable[Evaluation | Assessment], temperatures: Sequence[float] | None = None
) -> LoadingList:
    """Return the loading limits of these assets at `temperatures`, in °C.

    By default each cargo gets steps of 5 or 10 degrees over its own range.
    """
    rows: list[LoadingRow] = []
    notes: list[LoadingNote] = []
    assessments, words = [], {}
    for result in results:
        assessment = assessment_of(result)
        # A record that could not be read is listed too, as it may be one of those wanted.
        if assessment.kind not in METHODS or METHODS[assessment.kind].has_loading_limits:
            assessments.append(assessment)
        if isinstance(result, Evaluation):
            own_rows, own_notes = result.method.loading_limits(result.worked, temperatures)
            rows += own_rows
            notes += own_notes
            words[assessment.id] = LoadingWords(**result.rules.wording.loading_list)
    return LoadingList(tuple(rows), tuple(notes), tuple(assessments), words)
