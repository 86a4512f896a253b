"""Shows the log's entries in the trade's words. What is stored is sealed, so it is never rewritten."""

import re
from collections.abc import Iterable, Iterator

from tankcert.assessment.answers import terms_for
from tankcert.common.errors import TankcertError
from tankcert.common.terms import Terms
from tankcert.records.field_titles import with_titles
from tankcert.records.kinds import RECORD_KINDS
from tankcert.register.accounts_database.log import LogEntry
from tankcert.register.opening import Register
from tankcert.rulebase.rulebook import rule_book
from tankcert.services.settings import Settings

_FIRST_WORD = re.compile(r"[\w.-]+(?=[,:]|\Z)")
_ON_A_RULE = ("accepted", "acknowledged", "rejected", "asked to ")


def with_details_in_words(settings: Settings, entries: Iterable[LogEntry]) -> Iterator[tuple[LogEntry, str]]:
    """Yield each entry with its detail, in which rules and fields go by their titles."""
    try:
        titles = settings.options.book.titles
    except TankcertError:  # The log must stay readable while a rule pack is broken.
        titles = rule_book().titles
    with settings.open_register() as register:
        for entry in entries:
            detail, first = entry.detail, _FIRST_WORD.match(entry.detail)
            if entry.action == "edited" and " → " in detail:  # Only an earlier release wrote paths and arrows.
                detail = with_titles(detail, *_kinds_and_terms(register, entry.subject))
            elif entry.action.startswith(_ON_A_RULE) and first and first[0] in titles:
                detail = f'"{titles[first[0]]}"{detail[first.end() :]}'
            yield entry, detail


def _kinds_and_terms(register: Register, name: str) -> tuple[list[str], Terms]:
    """Return the kinds that a record may be of, the likeliest first, and its own words if it is a scanned asset."""
    run = register.runs.last()
    state = register.states.at(name, run.number) if run else None
    if state is None or not state.fingerprint:
        return list(RECORD_KINDS), {}
    return [state.assessment.kind, *RECORD_KINDS], terms_for(state.assessment.kind, state.provenance.packs)
