"""Answers a question about one loading limit. It calculates nothing: it picks rows from the list of loading limits."""

from collections.abc import Iterable, Sequence
from math import inf
from typing import NamedTuple

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.common.loading_answer import LimitAnswer, LimitQuestion, TankLimit
from tankcert.common.loading_list import LoadingList, LoadingNote, LoadingRow, is_too_warm
from tankcert.common.results import Assessment
from tankcert.common.units import ZERO_CELSIUS, to_si
from tankcert.fluids.names import covered_products
from tankcert.records.entry import quoted
from tankcert.records.notation import Misread, Notation, WithUnit, fold
from tankcert.records.quantities import read_quantity


class CoveredNames(NamedTuple):
    """The names that one ship's list covers."""

    tanks: list[str]
    settings: list[str]
    cargoes: list[str]


def read_temperature(text: str, *, needs_unit: bool = False) -> float:
    """Return a typed temperature in °C. A bare number is in °C, unless `needs_unit` refuses it."""
    examples = "12 °C, -42,5 °C or 53 °F"
    if not text.strip():
        raise TankcertError(f"give the loading temperature, such as {examples}")
    typed = fold(text).removesuffix("°")
    try:
        figure = read_quantity(typed if needs_unit else WithUnit(typed, "degC"), "temperature", Notation(), "12 °C")
    except Misread:
        wanted = "one number with its unit" if needs_unit else "one number"
        raise TankcertError(
            f"{quoted(text)} cannot be read as a temperature; write {wanted}, such as {examples}"
        ) from None
    kelvin = to_si(figure, "temperature")
    if not 0 < kelvin < inf:
        raise TankcertError(f"{quoted(text)} is not a possible temperature; check the figure and its unit")
    return round(kelvin - ZERO_CELSIUS, 9)


def _entries(listed: LoadingList, asset: str) -> list[LoadingRow | LoadingNote]:
    """Return the asset's rows and its notes on single tanks. A cargo with no reference temperature has only a note."""
    entries: list[LoadingRow | LoadingNote] = [*listed.rows, *listed.notes]
    return [each for each in entries if each.asset == asset and each.tank]


def covered_by(listed: LoadingList, asset: str) -> CoveredNames:
    """Return the tanks, settings and cargoes that the list has for one ship."""
    entries = _entries(listed, asset)
    return CoveredNames(
        list(dict.fromkeys(each.tank for each in entries)),
        list(dict.fromkeys(each.setting for each in entries if each.setting)),
        list(dict.fromkeys(each.cargo for each in entries)),
    )


def _matching_names(typed: str, names: Sequence[str]) -> list[str]:
    """Return the names that match what was typed. Case and spaces count only where they tell two names apart."""
    return [typed] if typed in names else [name for name in names if fold(name).casefold() == fold(typed).casefold()]


def _matching_cargoes(typed: str, names: Sequence[str]) -> list[str]:
    """Return the cargoes that match what was typed.

    A general name such as LNG matches too, if the list has every composition that it covers.
    """
    products = covered_products(typed)
    return _matching_names(typed, names) or (list(products) if set(products) <= set(names) else [])


def answer_from(listed: LoadingList, assessment: Assessment, question: LimitQuestion, celsius: float) -> LimitAnswer:
    """Answer for one ship. `listed` must have been calculated for the question's temperature, which is `celsius`."""
    asset, words = assessment.id, listed.words_for(assessment.id)
    covered = covered_by(listed, asset)
    if not question.cargo.strip():
        raise TankcertError(f"say which {words.contents} is to be loaded")
    cargoes = _matching_cargoes(question.cargo, covered.cargoes)
    tanks = _matching_names(question.tank, covered.tanks) if question.tank else covered.tanks
    settings = _matching_names(question.setting, covered.settings)
    withheld = ""
    if not covered.tanks:
        verdict = display.verdict_after_is(assessment.verdict.label)
        withheld = f"There is no list of loading limits, because the asset is {verdict}."
    elif not cargoes:
        withheld = _not_covered(words.contents, question.cargo, covered.cargoes)
    elif not tanks:
        withheld = _not_covered("tank", question.tank, covered.tanks)
    elif question.setting and not settings:
        withheld = _not_covered("setting", question.setting, covered.settings)
    entries = _entries(listed, asset)
    limits = tuple(
        _tank_limit(entries, (tank, setting, cargo), words.contents)
        for tank in (() if withheld else tanks)
        for setting in settings or dict.fromkeys(each.setting for each in entries if each.tank == tank)
        for cargo in cargoes
    )
    asked = {(each.tank, each.setting, each.cargo) for each in limits}
    notes = [note for note in listed.notes if note.asset == asset]
    note_texts = [n.text for n in notes if n.not_for_use or not n.tank or (n.tank, n.setting, n.cargo) in asked]
    if limits and len(cargoes) > 1:
        note_texts.append(
            f"{quoted(question.cargo)} covers several products. Without an analysis, use the lowest limit."
        )
    not_for_use = any(note.not_for_use for note in notes)
    return LimitAnswer(assessment, words, celsius, limits, withheld, not_for_use, tuple(dict.fromkeys(note_texts)))


def _not_covered(noun: str, typed: str, names: Iterable[str]) -> str:
    return f"The ship's list does not cover the {noun} {quoted(typed)}. It names {', '.join(names) or f'no {noun}'}."


def _tank_limit(
    entries: Sequence[LoadingRow | LoadingNote], about: tuple[str, str | None, str], noun: str
) -> TankLimit:
    """Return the answer for one tank, setting and cargo, with the reason if there is no limit."""
    own = [each for each in entries if (each.tank, each.setting, each.cargo) == about]
    rows = sorted((each for each in own if isinstance(each, LoadingRow)), key=lambda row: -(row.loading_limit_pct or 0))
    if not own:
        withheld = f"The list does not cover this {noun} in this tank{' at this setting' if about[1] else ''}."
    elif not rows:
        withheld = "There is no reference temperature."
    elif rows[0].loading_limit_pct is not None:
        withheld = ""
    elif all(map(is_too_warm, rows)):
        withheld = f"Loading is not permitted, because the {noun} is above the reference temperature."
    else:
        withheld = f"The limit is {next(row.remark for row in rows if not is_too_warm(row))}."
    return TankLimit(*about, tuple(rows), withheld)
