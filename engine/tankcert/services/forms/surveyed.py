"""What a survey says of a record's fields. The form holds the record alone, so the answers are shown beside it."""

from tankcert.assessment.survey_parts import parts_of
from tankcert.assessment.survey_reading import read_answers
from tankcert.records.entry import Entry, FieldPath, Invalid
from tankcert.services.forms.proposals import ProposedRecord


def survey_hints(proposal: ProposedRecord, survey: Entry) -> dict[FieldPath, str]:
    """Return a hint for each field that the survey answers, by its path in the form."""
    if any(part.problems for part in parts_of(survey)) or proposal.entry.problems:
        return {}
    try:
        replies = [reply for part in parts_of(survey) for reply in read_answers(proposal.entry.data, part)]
    except Invalid:
        return {}  # The cause is shown among the form's errors.
    hints = {}
    for reply in replies:
        path, row = reply.asked, reply.row
        is_in_a_row = any(isinstance(step, int) for step in path)
        place = proposal.places.in_form(path) if is_in_a_row else path
        if len(place) < len(path):
            hints[place] = "The survey has answers here."
        else:
            is_plain_number = row["answer"][-1:].isdigit() and not any(map(str.isalpha, row["answer"]))
            unit = row.get("unit", "") if is_plain_number else ""
            hints[place] = f"The survey says {row['answer']} {unit}".rstrip()
    return hints
