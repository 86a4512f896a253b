"""A fleet's results on one screen: what is wrong and what to do, with the worst first and each cause once."""

import textwrap
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from tankcert.assessment.answers import errors_for_terminal
from tankcert.common import display
from tankcert.common.results import Assessment, Place, Verdict, fill_in, is_compliant_in_part
from tankcert.documents import terminal

_NAMES_SHOWN = 40
_NAMES_LEADING = 2
"""With more assets than this, a line gives the cause first and the assets' names after it."""
_MARGIN = len("NON-COMPLIANT  ")


@dataclass(frozen=True, slots=True)
class SharedCause:
    """One cause, with the assets that share it."""

    verdict: Verdict
    text: str = ""
    plain_text: str = ""
    """An answer's text without the rule ids that the command line needs to accept a review."""
    missing: tuple[str, ...] = ()
    """What to fill in."""
    in_general: str = ""
    """Where that is filled in, in words that are true for several assets."""
    places: tuple[Place, ...] = field(default=(), compare=False)
    assets: list[str] = field(default_factory=list, compare=False)


class CauseCollector:
    """A collector that takes a fleet's assets one by one, and keeps only the causes of their verdicts."""

    def __init__(self) -> None:
        self._assets: list[tuple[tuple[int, float, str], str, Sequence[SharedCause]]] = []

    def add(self, name: str, urgency: tuple[int, float, str], causes: Sequence[SharedCause]) -> None:
        """Add an asset, with its `Assessment.urgency` and what `causes_of_verdict` returned for it."""
        self._assets.append((urgency, name, causes))

    def entries(self) -> list[SharedCause]:
        """Return each cause once, the most urgent first. Columns that the same assets lack are joined in one cause."""
        assets: dict[SharedCause, list[str]] = {}
        places: dict[SharedCause, set[Place]] = {}
        for _, name, causes in sorted(self._assets, key=lambda asset: asset[:2]):
            for cause in causes:
                assets.setdefault(cause, []).append(name)
                places.setdefault(cause, set()).update(cause.places)
        joined: dict[object, SharedCause] = {}
        for cause, names in assets.items():
            key = (cause.verdict, *names) if cause.missing else cause
            missing = (*joined[key].missing, *cause.missing) if key in joined else cause.missing
            own = tuple(places[cause]) if len(places[cause]) < 2 else (Place(cause.in_general, cause.in_general),)
            where = (*joined[key].places, *own) if key in joined else own
            text = fill_in(missing, where) if missing else cause.text
            joined[key] = replace(cause, text=text, missing=missing, places=where, assets=names)
        return list(joined.values())


def shared_causes(assessments: Iterable[Assessment]) -> list[SharedCause]:
    """Return the causes of these assets' verdicts for the command line, each once and the most urgent first."""
    causes = CauseCollector()
    for assessment in assessments:
        causes.add(assessment.id, assessment.urgency, causes_of_verdict(assessment, errors_for_terminal(assessment)))
    return causes.entries()


def causes_of_verdict(assessment: Assessment, errors: Sequence[str]) -> list[SharedCause]:
    """Return the causes of one asset's verdict, each once. `errors` are its errors as they are to be shown."""
    return list(dict.fromkeys(_causes(assessment, errors)))


def _causes(assessment: Assessment, errors: Sequence[str]) -> Iterator[SharedCause]:
    verdict = assessment.verdict
    yield from (SharedCause(verdict, error) for error in errors)
    for answer in assessment.answers:
        if answer.missing:
            for name, place in zip_longest(answer.missing, answer.places):
                place = place or Place("", "")  # An earlier release stored none.
                yield SharedCause(verdict, missing=(name,), in_general=place.in_general, places=(place,))
        else:
            yield SharedCause(verdict, terminal.answer_text(answer), answer.text)
    if not verdict.exit_status:
        yield SharedCause(verdict)


def listed_names(assets: Sequence[str]) -> str:
    more = f" and {len(assets) - _NAMES_SHOWN:,} more" if len(assets) > _NAMES_SHOWN else ""
    return ", ".join(assets[:_NAMES_SHOWN]) + more


def cause_line(entry: SharedCause) -> str:
    """Return one cause for the terminal: the verdict, the text and the assets' names."""
    text, names = entry.text, listed_names(entry.assets)
    # An error begins with its place, which is also the name of a file or a record that could not be read.
    is_named = entry.verdict is Verdict.INVALID and text.startswith(entry.assets[0])
    if not text:
        text = names
    elif len(entry.assets) > _NAMES_LEADING:
        text = f"{text} {display.counted(len(entry.assets), 'asset')}: {names}"
    elif not is_named:
        text = f"{names}: {text}"
    # An error is kept on one line, so that its file and cell can be searched for.
    width = 10_000 if entry.verdict is Verdict.INVALID else terminal.WIDTH - _MARGIN
    lines = textwrap.wrap(display.printable(text), width, break_long_words=False, break_on_hyphens=False)
    return f"{terminal.verdict_text(entry.verdict, _MARGIN - 2)}  " + f"\n{' ' * _MARGIN}".join(lines)


def _warnings(assessments: Iterable[Assessment]) -> Iterator[str]:
    shared: dict[str, list[str]] = {}
    for assessment in assessments:
        for warning in assessment.warnings:
            shared.setdefault(warning, []).append(assessment.id)
    for warning, assets in shared.items():
        about = listed_names(assets) if len(assets) <= _NAMES_LEADING else display.counted(len(assets), "asset")
        yield terminal.wrapped(f"{warning} ({about})")


class NotAssessedInFleet:
    """A collector that takes a fleet's assets one by one, and lists them under each thing that was not assessed."""

    def __init__(self) -> None:
        self.assets_by_text: dict[str, list[str]] = {}
        self.compliant_in_part = 0

    def add(self, name: str, verdict: Verdict, texts: Sequence[str]) -> None:
        """Add an asset, with what `not_assessed_in_brief` returned for it."""
        self.compliant_in_part += is_compliant_in_part(verdict, texts)
        for text in texts:
            self.assets_by_text.setdefault(text, []).append(name)


def not_assessed_in_brief(assessment: Assessment) -> list[str]:
    return list(dict.fromkeys(each.brief or each.text for each in assessment.not_assessed))


def not_assessed_lines(assets_by_text: Mapping[str, Sequence[str]]) -> Iterator[str]:
    for text, assets in assets_by_text.items():
        yield terminal.wrapped(f"Not assessed: {text} {display.counted(len(assets), 'asset')}: {listed_names(assets)}")


def report(assessments: Sequence[Assessment], *, verbose: bool = False) -> Iterator[str]:
    """Yield the lines of a check's result. A single asset, or any number with `verbose`, is shown in full."""
    if verbose or len(assessments) == 1:
        for assessment in sorted(assessments, key=lambda each: each.urgency):
            yield from terminal.asset_lines(assessment, every=verbose)
            yield ""
    else:
        yield from map(cause_line, shared_causes(assessments))
        not_assessed = NotAssessedInFleet()
        for assessment in assessments:
            not_assessed.add(assessment.id, assessment.verdict, not_assessed_in_brief(assessment))
        yield from not_assessed_lines(not_assessed.assets_by_text)
        yield from _warnings(assessments)
    yield terminal.tally_of(assessments)
