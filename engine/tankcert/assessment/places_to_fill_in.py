"""Finds where a user should fill in missing data, according to the kind of file that each record came from."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from tankcert.assessment.models import ModelLocator
from tankcert.assessment.resolving import Asset
from tankcert.assessment.survey_answers import AnswerLocator
from tankcert.common.results import ColumnName, Finding, Place
from tankcert.common.terms import Terms, in_terms
from tankcert.records.entry import FieldPath, KnowsItsFields, LineLocator, Locator
from tankcert.records.file_notes import is_from_the_browser

_NOWHERE = Place("", "")
"""For a record that is in no file, such as one that is only tried."""
_IN_THE_BROWSER = "on the asset's survey page, or in its form"


def with_places(findings: Iterable[Finding], asset: Asset, terms: Terms) -> tuple[Finding, ...]:
    """Return the findings, with what is missing named as the user's own file has it."""
    known: dict[tuple[ColumnName, str], tuple[str, Place]] = {}

    def worded(column: ColumnName) -> tuple[str, Place]:
        if (column, column.record) not in known:
            known[column, column.record] = to_fill_in(column, asset, terms)
        return known[column, column.record]

    def placed(finding: Finding) -> Finding:
        missing, places = zip(*dict.fromkeys(map(worded, finding.columns)), strict=True)
        return replace(finding, missing=missing, places=places)

    return tuple(placed(finding) if finding.columns else finding for finding in findings)


def to_fill_in(column: ColumnName, asset: Asset, terms: Terms) -> tuple[str, Place]:
    """Return what the user's own file calls a field, and where that file has it."""
    label = in_terms(column.label, terms)
    whose = f", {column.whose}" if column.whose else ""
    locator, record = _holder(asset.locators.get(column.record), column.path)
    record = record or column.record
    if record and not whose:
        kind, _, name = record.partition(" ")
        whose = f", for {in_terms(kind, terms)} {name}"
    if not isinstance(locator, KnowsItsFields):
        return label + whose, _NOWHERE
    if isinstance(locator, LineLocator) and is_from_the_browser(Path(locator.file)):
        where = "in its form" if record else _IN_THE_BROWSER
        return label + whose, Place(where, where)
    words, place = locator.to_fill_in(column, label)
    # A record that many assets share is in one place for all of them.
    return words + whose, Place(place.text, place.text) if record else place


def _holder(locator: Locator | None, path: FieldPath) -> tuple[Locator | None, str]:
    """Return the locator of the record that gives a field, and that record's label if it is the asset's model."""
    if isinstance(locator, AnswerLocator):
        locator = locator.record
    if not isinstance(locator, ModelLocator):
        return locator, ""
    if locator.is_inherited(path):
        return locator.model.locator, f"model {locator.model.id}"
    return locator.entry.locator, ""
