"""What each kind of document must show, whatever its template, layout or language."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from functools import partial
from typing import Any

from tankcert.common.results import Assessment, Finding
from tankcert.common.unit_display import typeset
from tankcert.documents.annex import Annex
from tankcert.documents.certificate import CertificateParticulars, FirstPage
from tankcert.documents.loading.sheets import ShipSheets, without_note
from tankcert.documents.visible_text import RequiredContent, VisibleText, figures_in, letters

Wording = Callable[..., list[str]]
"""A function that takes changes to a template's context, and returns the pieces of text that the document loses.

It shows in which words a template states a fact, so that a translation counts.
"""
CONDITIONS, CODE, NOTICE = "all its conditions", "its verification code", "that it is self-issued"
NOT_ASSESSED = "all that was not assessed"
_TO_ANOTHER_DAY_MONTH_AND_YEAR = timedelta(days=410)


def of_any_certificate(number: str, assessment: Assessment) -> list[RequiredContent]:
    """Return what a certificate shows in every language: its number, its asset and the governing results' figures."""
    by_rule: dict[str, list[Finding]] = {}
    for finding in assessment.findings:
        if finding.headline and finding.status != "not_applicable":
            by_rule.setdefault(finding.rule, []).append(finding)
    # Which of a rule's findings governs is not stored, and a later release may choose another.
    results = (RequiredContent("its results", partial(_has_any_result, findings)) for findings in by_rule.values())
    return [RequiredContent("its number", lambda text: text.has_name(number)), _asset(assessment), *results]


def of_certificate(
    assessment: Assessment, particulars: CertificateParticulars, page: FirstPage, issuer_name: str, wording: Wording
) -> Iterator[RequiredContent]:
    """Yield what a new certificate must show outside its annex."""

    def has_item(listed_in: str, item: str, text: VisibleText) -> bool:
        """Return whether one of the page's conditions, or one thing that was not assessed, is shown or translated."""
        if has_sentence(item, text):
            return True
        others: Any = tuple(each for each in getattr(page, listed_in) if each != item)
        pieces = wording(page=replace(page, **{listed_in: others}))
        return _may_translate(" ".join(pieces), item) and all(map(text.has_words, pieces))

    def has_notice(text: VisibleText) -> bool:
        return says_self_issued(text, issuer_name) or _has_own_words(
            text, wording(particulars=replace(particulars, self_issued=False)), "self-issued"
        )

    def has_expiry_date(text: VisibleText) -> bool:
        """Return whether the date is shown, in any format that has its day and its year in figures."""
        expires = particulars.expires
        if text.has_name(expires.isoformat()):
            return True
        pieces = wording(particulars=replace(particulars, expires=expires + _TO_ANOTHER_DAY_MONTH_AND_YEAR))
        numbers = {int(each) for each in re.findall("[0-9]+", " ".join(pieces))}
        has_year = expires.year in numbers or expires.year % 100 in numbers
        return expires.day in numbers and has_year and all(map(text.has_words, pieces))

    yield from of_any_certificate(particulars.number, assessment)
    yield from _results("its results", (row.finding for row in page.results))
    for row, acceptance in page.accepted:
        yield RequiredContent("who accepted its findings", partial(has_sentence, acceptance.approver))
        if row.finding.rule in page.on_analysis:
            yield RequiredContent("the outside analysis that it depends on", partial(has_sentence, acceptance.reason))
    yield from (RequiredContent(CONDITIONS, partial(has_item, "conditions", each)) for each in page.conditions)
    yield from (RequiredContent(NOT_ASSESSED, partial(has_item, "not_assessed", each)) for each in page.not_assessed)
    yield RequiredContent(CODE, lambda text: text.has_name(particulars.code))
    if particulars.self_issued:
        yield RequiredContent(NOTICE, has_notice)
    yield RequiredContent("its expiry date", has_expiry_date)


def has_sentence(sentence: str, text: VisibleText) -> bool:
    return text.has_words(sentence) or text.has_words(typeset(sentence))


def says_self_issued(text: VisibleText, issuer_name: str) -> bool:
    """Return whether the page says "self-issued", other than in the name of the issuer or of the self-made key."""
    mentions = len(re.findall("selfissued(?!withtankcert)", text.letters))
    return mentions > letters(issuer_name).count("selfissued")


def _may_translate(words: str, original: str) -> bool:
    """Return whether `words` could be a translation of `original`.

    A translation keeps every figure, is not an excerpt, and is not much shorter. Chinese needs about a third as many
    characters as English.
    """
    new, old = letters(words), letters(original)
    return figures_in(original) <= figures_in(words) and new not in old and 5 * len(new) >= len(old)


def _has_own_words(text: VisibleText, pieces: list[str], shipped_words: str) -> bool:
    """Return whether the template has words of its own for a notice, and the longest piece of them can be seen."""
    longest = max(map(letters, pieces), key=len, default="")
    return longest not in letters(shipped_words) and text.has_words(longest)


def of_annex(annex: Annex, assessment: Assessment) -> list[RequiredContent]:
    """Return what an annex must show: the figures of the inputs, of the assumptions and of every rule."""
    inputs = [value for sheet in annex.inputs for _, value in sheet.pairs]
    return [
        RequiredContent("the inputs in its annex", lambda text: text.has_figures_of(inputs)),
        RequiredContent(
            "the assumptions in its annex", lambda text: text.has_figures_of(map(typeset, assessment.assumptions))
        ),
        *_results("the rules in its annex", (row.finding for row in annex.rules)),
    ]


def of_limits(ships: Sequence[ShipSheets]) -> list[RequiredContent]:
    """Return what the sheets of loading limits must show: every limit on the standard basis."""
    strips = (strip for ship in ships for tank in ship.tanks for strip in tank.strips)
    # Each strip's first line has the standard limits. An issuer may leave out the others, which only permit more.
    limits = [cell for strip in strips for cell in strip.lines[0][1]]
    return [RequiredContent("the loading limits", lambda text: text.has_figures_of(limits))]


def of_loading_list(ships: Sequence[ShipSheets], wording: Wording) -> Iterator[RequiredContent]:
    """Yield what a list of loading limits must show besides the limits: its ships, required notes and warnings."""

    def has_warning(text: VisibleText) -> bool:
        as_if_usable = [replace(ship, not_for_use=False) for ship in ships]
        return "notforuse" in text.letters or _has_own_words(text, wording(loading=as_if_usable), "")

    def has_note(ship: ShipSheets, note: str, text: VisibleText) -> bool:
        if has_sentence(note, text):
            return True
        pieces = wording(loading=[without_note(each, note) if each is ship else each for each in ships])
        return _may_translate(" ".join(pieces), note) and all(map(text.has_words, pieces))

    yield from (_asset(ship.assessment) for ship in ships)
    for ship in ships:
        yield from (
            RequiredContent("its notes on strength", partial(has_note, ship, note)) for note in ship.required_notes
        )
    if any(ship.not_for_use for ship in ships):
        yield RequiredContent("that it is not for use", has_warning)


def of_findings(assessment: Assessment, findings: Sequence[Finding]) -> Iterator[RequiredContent]:
    """Yield what a findings report must show: its asset, and at least one of its findings."""
    yield _asset(assessment)
    if findings:
        yield RequiredContent("its findings", partial(_has_any_result, findings))


def _asset(assessment: Assessment) -> RequiredContent:
    def is_in(text: VisibleText) -> bool:
        # The foot of a page cuts a long id short.
        return text.has_name(assessment.id) or (len(assessment.id) > 50 and text.has_words(assessment.id[:50]))

    return RequiredContent("its asset", is_in)


def _results(name: str, findings: Iterable[Finding]) -> Iterator[RequiredContent]:
    return (RequiredContent(name, partial(_has_any_result, [finding])) for finding in findings)


def _has_any_result(findings: Sequence[Finding], text: VisibleText) -> bool:
    return any(map(text.has_result, findings))
