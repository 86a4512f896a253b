"""What a number format adds to a cell's value: a unit, a percent sign, leading zeros, or a scale."""

import operator
import re
from typing import Any, NamedTuple

from tankcert.records.tables.sheet import FormattedCell, Percentage

_TOKEN = re.compile(r'"[^"]*"?|\\.|\[[^\]]*\]|[_*].|general|e[+-]|.', re.I | re.S)
_CONDITION = re.compile(r"\[(<=|>=|<>|<|>|=) *(-?\d+(?:\.\d+)?)\]")
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq, "<>": operator.ne}
_PLACES = ("0", "#", "?", "@", "general")


class FormatSection(NamedTuple):
    """One of the parts of a format, between its semicolons."""

    digits: str
    """The placeholders for the value, such as `#,##0.0`. Empty if the value is not shown."""
    before: str
    after: str
    percent: bool
    condition: tuple[str, float] | None

    @property
    def scale(self) -> int:
        """The value's divisor. Each comma after the last digit, or just before the point, divides by a thousand."""
        return int(1000 ** sum(len(commas) for commas in re.findall(r",+(?=\.|$)", self.digits)))

    @property
    def is_padded(self) -> bool:
        return bool(re.fullmatch("00+", self.digits))


NumberFormat = tuple[FormatSection, ...]


def parse_number_format(code: str) -> NumberFormat:
    """Parse a number format into its sections. Return none if it adds nothing to the meaning of a value."""
    parts: list[list[str]] = [[]]
    for token in _TOKEN.findall(code):
        if token == ";":
            parts.append([])
        else:
            parts[-1].append(token)
    sections = tuple(map(_section, parts)) if code else ()
    for each in sections:
        if each.percent or each.is_padded or each.scale > 1 or not each.digits or words_of(each.before, each.after):
            return sections
    return ()


def words_of(before: str, after: str) -> str:
    """Return the text around a figure, without signs, padding, and the brackets of a negative number."""
    text = f"{before} {after}".strip(" \xa0+-–−")
    return text if text.strip("() \xa0") else ""


def _section(tokens: list[str]) -> FormatSection:
    places = [i for i, token in enumerate(tokens) if token.lower() in _PLACES]
    digits = before = after = ""
    condition = None
    for i, token in enumerate(tokens):
        is_within = bool(places) and places[0] <= i <= places[-1]
        if found := _CONDITION.fullmatch(token):
            condition = found[1], float(found[2])
        elif (
            i in places
            or (places and token in (",", ".") and not after)
            or (is_within and token.lower().lstrip("\\") in ("e+", "e-", "/", " ", "\xa0"))
        ):
            digits += token
        elif places and i > places[0]:
            after += _literal(token)
        else:
            before += _literal(token)
    return FormatSection(digits, before, after, "%" in tokens, condition)


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency sign, then the number of its locale
        return re.sub(r"-(?:[0-9A-Fa-f]+|[a-z]{1,3}-\w+)$", "", token[2:-1])
    if token[0] in "[_*" and len(token) > 1:  # a colour, or padding
        return ""
    return token.strip('"') if token[0] == '"' else token[-1]


def _section_for(number: float, sections: NumberFormat) -> FormatSection | None:
    numeric = [each for each in sections[:3] if "@" not in each.digits]
    if any(each.condition for each in numeric):
        for each in numeric:
            if each.condition is None or _TESTS[each.condition[0]](number, each.condition[1]):
                return each
        return None
    wanted = 0 if number > 0 else 1 if number < 0 else 2
    return numeric[wanted if wanted < len(numeric) else 0] if numeric else None


def formatted(value: Any, sections: NumberFormat) -> Any:
    """Return a value as its format shows it, where that changes the meaning."""
    if isinstance(value, str) and value:
        last = sections[-1]
        if ("@" in last.digits and words_of(last.before, last.after)) or (len(sections) == 4 and not last.digits):
            return FormattedCell(value, last.before, last.after, is_visible=bool(last.digits))
        return value
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    section = _section_for(value, sections)
    if section is None:
        return value
    words = words_of(section.before, section.after)
    if value == 0 and not section.digits and not words:  # a dash or a blank for nought
        return value
    if section.percent and words == "%":
        return Percentage(value)
    if section.is_padded and value >= 0 and value % 1 == 0 and not words:
        return f"{int(value):0{len(section.digits)}d}"
    if words or section.scale > 1 or not section.digits:
        return FormattedCell(value, section.before, section.after, section.scale, bool(section.digits))
    return value
