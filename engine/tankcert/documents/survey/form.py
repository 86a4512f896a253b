"""Survey forms: a page of A4 for each asset, alone or together with those of its site."""

from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from tankcert.assessment.answers import terms_of
from tankcert.assessment.evaluation import Evaluation
from tankcert.common.results import Assessment
from tankcert.common.terms import in_terms
from tankcert.documents.survey.questions import Question, statements_of
from tankcert.documents.templates import render
from tankcert.records.sketches import svg_of

# What fits the page. Every box has a fixed height, so no text can push it over.
_QUESTIONS = 36
_STATEMENTS = 18


@dataclass(frozen=True, slots=True)
class Form:
    """One asset's form, with what a list of forms says of it."""

    assessment: Assessment
    particulars: str
    question_count: int
    sheet: Markup


def forms_html(title: str, forms: Sequence[Form], *, with_list: bool = False) -> str:
    """Return a document that needs no other file. `with_list` puts a list of the assets first."""
    return render("survey-form.html", {}, title=title, forms=forms, with_list=with_list)


def _that_fit(statements: list[tuple[str, str]]) -> list[tuple[str, str]]:
    """Return the statements that fit the page. If some are left off, the last line says so."""
    if len(statements) <= _STATEMENTS:
        return statements
    return [*statements[: _STATEMENTS - 1], ("Not shown here", f"{len(statements) - _STATEMENTS + 1} more figures")]


def form_of(result: Evaluation, questions: Sequence[Question]) -> Form:
    assessment, method = result.assessment, result.method
    on_page = questions[:_QUESTIONS]
    tallies = dict.fromkeys(each.hint for each in on_page if each.is_tally)
    sheet = render(
        "survey-sheet.html",
        {},
        assessment=assessment,
        noun=result.noun,
        sketch=Markup(in_terms(svg_of(assessment.kind) or "", terms_of(assessment))),
        statements=_that_fit(statements_of(result.asset.data)),
        to_confirm=[each for each in on_page if not each.is_blank],
        to_find=[each for each in on_page if each.is_blank],
        left_off=len(questions) - len(on_page),
        hints=list(tallies),
    )
    stated = (
        f"{method.identity_labels[key]}: {value}"
        for key, value in assessment.identity.items()
        if key != method.place_key
    )
    return Form(assessment, "; ".join(stated), len(questions), Markup(sheet))
