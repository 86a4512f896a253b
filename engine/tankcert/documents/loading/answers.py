"""The answer to a question about one loading limit, in words for the terminal and the browser."""

from collections.abc import Iterator
from typing import NamedTuple

from tankcert.assessment.answers import errors_for_terminal
from tankcert.common import display
from tankcert.common.loading_answer import LimitAnswer, TankLimit
from tankcert.common.loading_list import LoadingRow
from tankcert.common.unit_display import converted, quantity
from tankcert.documents import terminal
from tankcert.documents.loading.tables import limit_text


class AnswerBlock(NamedTuple):
    """The answer for all the tanks that have the same one."""

    title: str
    limit: str
    has_limit: bool
    sentences: tuple[str, ...]


def temperature_text(celsius: float) -> str:
    return f"{celsius:g} °C ({converted(celsius, 'degC', 'us')[0]:g} °F)"


def answer_blocks(answer: LimitAnswer, units: str = "metric") -> list[AnswerBlock]:
    """Put the answer into words, with one block for all the tanks whose answers are the same."""
    alike: dict[tuple[str, str, bool, tuple[str, ...]], list[str]] = {}
    for each in answer.limits:
        about = f"{f', setting {each.setting}' if each.setting else ''}, {each.cargo}"
        limit = "no limit can be given" if each.withheld else f"{each.loading_limit_pct:.1f} %"
        limit += " (NOT FOR USE)" if answer.not_for_use and not each.withheld else ""
        sentences = tuple(_sentences(answer, each, units))
        alike.setdefault((about, limit, not each.withheld, sentences), []).append(each.tank)
    return [
        AnswerBlock(f"Tank{'s' if len(tanks) > 1 else ''} {', '.join(tanks)}{about}", limit, has_limit, sentences)
        for (about, limit, has_limit, sentences), tanks in alike.items()
    ]


def _sentences(answer: LimitAnswer, limit: TankLimit, units: str) -> Iterator[str]:
    def rule(row: LoadingRow) -> str:
        return f"{answer.rule_of(row)}, reference temperature {quantity(row.reference_temperature_c, 'degC', units)}"

    others = limit.rows
    if limit.withheld:
        yield limit.withheld
    else:
        first, others = limit.rows[0], limit.rows[1:]
        yield f"{rule(first)}. Relief valves set at up to {quantity(first.set_pressure_barg, 'barg', units)}."
        if first.capped:
            yield f"The limit is {first.remark}."
        yield first.conditions
    for row in others:
        yield f"{rule(row)}: {limit_text(row)}{'' if row.loading_limit_pct is None else ' %'}."


def answer_lines(answer: LimitAnswer) -> Iterator[str]:
    yield terminal.heading(answer.assessment)
    yield from terminal.not_assessed_lines(answer.assessment)
    yield from (f"  {display.printable(error)}" for error in errors_for_terminal(answer.assessment))
    if answer.not_for_use:
        yield "  NOT FOR USE"
    yield f"  Loading limit at {temperature_text(answer.temperature_c)}, in percent of the tank's volume, rounded down"
    if answer.withheld:
        yield terminal.wrapped(f"No limit can be given. {answer.withheld}", 2)
    for block in answer_blocks(answer):
        yield terminal.wrapped(f"{block.title}: {block.limit}", 2)
        yield from (terminal.wrapped(sentence, 4) for sentence in block.sentences)
    yield from (terminal.wrapped(note, 2) for note in answer.notes)
    yield ""
