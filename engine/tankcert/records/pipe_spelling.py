"""Converts pipes and valve sizes as drawings print them (`Ø28x1.5`, `25A Sch 10S`, `25 NB`) to standard spelling."""

import re

from tankcert.common.units import INCH
from tankcert.records.entry import quoted
from tankcert.records.notation import Misread, Notation, fold, plain
from tankcert.records.pipe_sizes import DN_BY_NOMINAL, NOMINAL_BY_DN, PipeSize, bore

Bores = tuple[float, float]
"""The narrowest and the widest bore that is usual for a kind of line, in metres."""

_LONGEST = 100
_ANY_BORE = (0.0, 2.0)
_FORMS = 'write e.g. "1-1/2 in Sch 5S", "DN300 Sch 10S", "1 in Type K", or outside diameter and wall as "33.7 x 3.2 mm"'
_INSTEAD = 'give outside diameter and wall, as "33.7 x 3.2 mm", or the bore as diameter instead'

_INCHES = r"(?:\d{1,2}[ -])?\d{1,2}/\d{1,2}|\d{0,4}[.,]?\d{1,3}"
_INCH = r"(?:inch(?:es)?|in\b\.?|in(?=sch|type|std|xx?s)|\"|'')"
_SIZE = re.compile(
    r"dn[ -]?(?P<dn>\d{1,4})|(?P<dn_first>\d{1,4}) ?dn|(?P<a>\d{1,4}) ?a\b|(?P<a_joined>\d{1,4})a(?=s)"
    rf"|(?P<b>{_INCHES}) ?b\b|nps ?(?P<nps>{_INCHES})(?: ?{_INCH})?"
    rf"|(?P<nb>n\.?b\.? ?)?(?P<number>{_INCHES}) ?(?:(?P<inch>{_INCH})|(?P<mm>mm))?"
    r"(?: ?(?:(?P<nb_after>n\.?b\b\.?)|(?P<thread>nps|npt|bsp[pt]?)\b))?"
)
_WALL = re.compile(
    r"(?:(?:sch|sched|schedule|s(?=[/-]))[. /-]*(?P<schedule>\d{1,3} ?s?|std|xs|xxs)|(?P<stainless>(?:5|10|20|40|80)s)"
    r"|(?P<weight>std|xs|xxs)|type ?(?P<tube>[kl])|(?P<sgp>sgp)"
    r"|(?:(?:din |bs )?en ?10255|bs ?1387)[ ,-]*(?:series )?(?P<series>m|h|l[12]?|medium|heavy|light))"
)
_JIS = re.compile(r"\bjis(?: ?g ?34\d\d)?\b|\bsus ?3\d\dl?[ -]?tp\b|\bstp[gl] ?\d{0,3}\b")
_MATERIAL = re.compile(
    r"\b(?:(?:ss|tp|sus|aisi) ?3[012]\dl?|3(?:04|16)l|(?<= )3(?:04|16)(?![\d.,]| ?(?:x|mm))|(?:astm )?a ?312"
    r"|ss|stainless|steel|copper|seamless|smls|pipe|(?:asme|ansi)(?: b ?36\.1[09]m?)?)\b"
)
_DECIMAL = r"\d{1,4}(?:[.,]\d{1,4})?|\.\d{1,4}"
_OUTSIDE = r"[øφ⌀∅]|o\.?d\.?|tube"
_THICKNESS = r"w\.?t\.?|wall|thk\.?|t|s"
_OUTSIDE_AND_WALL = re.compile(
    rf"(?P<mark>(?:(?:{_OUTSIDE})[ =:]*){{1,2}})?(?P<outside>(?:\d[ -])?\d/\d{{1,2}}|{_DECIMAL}) ?(?P<unit>mm|{_INCH})?"
    rf" ?(?P<mark_after>{_OUTSIDE})?[ ,]*(?:[x×*] ?(?:(?:{_THICKNESS})[ =:]*)?|(?:{_THICKNESS})[ =:]*)"
    rf"(?P<wall>{_DECIMAL}) ?(?P<wall_unit>mm|in|{_INCH})? ?(?:{_THICKNESS})? ?(?P<tube>tube|tubing)?"
)
_HINTS = re.compile(
    r"(?i)^(?:dn|nps|nb)|sch|type|sgp|jis|en ?10255|bs ?1387|\bnb\b|\d ?[as]\b|[x×*] ?[wt\d.]"
    r"|\b[ts] ?=|w\.?t\b|wall|thk|xs|std"
)


def looks_like_designation(text: str) -> bool:
    return bool(_HINTS.search(text))


def standard_spelling(text: str, usual: Bores = _ANY_BORE, heading: str = "") -> str:
    """Return a pipe's standard spelling, in DN if it was typed so. `heading` is its column's unit, if any."""
    lowered = fold(text).lower()
    if len(lowered) > _LONGEST:
        raise Misread(f"{quoted(text)} is not a size with a schedule; {_FORMS}")
    is_jis = bool(_JIS.search(lowered))
    rest = " ".join(_MATERIAL.sub(" ", _JIS.sub(" ", lowered)).split()).strip(" ,")
    if found := _OUTSIDE_AND_WALL.fullmatch(rest.replace("inx", "in x")):
        return _outside_and_wall(text, found, heading.lower())
    size, rest = _leading_size(text, rest)
    if size and (found := _OUTSIDE_AND_WALL.fullmatch(rest.strip("()"))):  # DN25 (33.7 x 3.2)
        return _outside_and_wall(text, found, heading.lower(), size)
    if size and not rest:
        raise Misread(f'{quoted(text)} has no wall; add its schedule, as in "DN25 Sch 10S", or {_INSTEAD}')
    if not size or not (wall := _WALL.fullmatch(re.sub(r"^x(?= ?sch)", "", rest).strip(" ()"))):
        raise Misread(f"{quoted(text)} is not a size with a schedule; {_FORMS}")
    name = _wall_name(wall, is_jis or bool(size["a"] or size["a_joined"] or size["b"]))
    nominal, in_dn = _nominal(text, size) or _bare_number(text, size["number"], name, usual, heading.lower())
    if bore(PipeSize(nominal, name)) is None:
        raise Misread(f"{quoted(text)} is not in the pipe tables; {_INSTEAD}")
    if name.startswith("JIS"):
        return f"{DN_BY_NOMINAL[nominal]}A {name}"
    return f"DN{DN_BY_NOMINAL[nominal]} {name}" if in_dn else str(PipeSize(nominal, name))


def nominal_spelling(text: str, heading: str = "") -> str | None:
    """Return a valve's size as `DN25` or `1 in`. Return None for a plain length, or for text that is not a size."""
    lowered = re.sub(r"[ ,/]*pn ?\d+$", "", fold(text[:_LONGEST]).lower())
    if heading.lower() in ("dn", "nb", "nps") and re.fullmatch(_INCHES, lowered):
        lowered = f"{heading.lower()} {lowered}"
    if not re.search(r"dn|n\.?b|np[st]|bsp|\d ?[ab]\b|\(", lowered):
        return None
    size, rest = _leading_size(text, lowered)
    if not size or rest:
        return None
    if not (read := _nominal(text, size)):
        number = _number(size["number"])
        if number in NOMINAL_BY_DN:
            raise Misread(f'{quoted(text)} is ambiguous; write "DN{number:g}" or "{number:g} in"')
        read = (number, False) if size["nb"] or size["nb_after"] else None
    return read and (f"DN{DN_BY_NOMINAL[read[0]]}" if read[1] else f"{plain(read[0])} in")


def _number(token: str) -> float:
    return float(Notation().number(token) if "/" in token else token.replace(",", "."))


def _leading_size(text: str, rest: str) -> tuple[re.Match[str] | None, str]:
    """Return the nominal size at the start of `rest`, and what follows it. It may be given twice: `DN25 (1")`."""
    if not (size := _SIZE.match(rest)):
        return None, rest
    rest = rest[size.end() :].lstrip(" ,-")
    again = re.match(r"\(([^()]+)\)|/ ?(\S+)", rest)
    if again and (second := _SIZE.fullmatch(again[1] or again[2])) and (repeated := _nominal(text, second)):
        if (first := _nominal(text, size)) is None or first[0] != repeated[0]:
            raise Misread(f"{quoted(text)} holds sizes that do not agree; give the right one alone")
        rest = rest[again.end() :].lstrip(" ,-")
    return size, rest


def _nominal(text: str, size: re.Match[str]) -> tuple[float, bool] | None:
    """Return the size in inches, and whether it was typed in millimetres. Return None if its unit is not clear."""
    if size["b"] or size["nps"] or size["inch"] or size["thread"]:
        return _number(size["b"] or size["nps"] or size["number"]), False
    number = _number(size["dn"] or size["dn_first"] or size["a"] or size["a_joined"] or size["number"])
    # NB is used with inches too, but not for a size from 15 up that is also a DN size.
    is_bore = (size["nb"] or size["nb_after"]) and number >= 15 and number in NOMINAL_BY_DN
    if size["number"] and not (size["mm"] or is_bore):
        return None
    if number not in NOMINAL_BY_DN:
        raise Misread(f"{quoted(text)} is not a nominal size")
    return NOMINAL_BY_DN[int(number)], True


def _bare_number(text: str, token: str, wall: str, usual: Bores, heading: str) -> tuple[float, bool]:
    """Return the size in inches of a number without a unit, and whether the number is a DN size.

    `20 Sch 10S` is DN20 on a line that is never 20 in. A number that could be either is refused.
    """
    number = _number(token)
    if number not in NOMINAL_BY_DN:
        return number, False
    dn = int(number)
    as_inches = bore(PipeSize(number, wall))
    if as_inches is None or as_inches > usual[1] or heading in ("dn", "mm"):
        return NOMINAL_BY_DN[dn], True
    if heading in ("in", "nps") or dn / 1000 < usual[0] / 2:
        return number, False
    raise Misread(f'{quoted(text)} is ambiguous; write "DN{dn} {wall}" or "{dn} in {wall}"')


def _wall_name(wall: re.Match[str], is_jis: bool) -> str:
    if wall["tube"]:
        return f"Type {wall['tube'].upper()}"
    if wall["series"]:
        return f"EN 10255 {wall['series'][0].upper()}"
    if wall["sgp"]:
        return "JIS SGP"
    schedule = (wall["schedule"] or wall["stainless"] or wall["weight"]).replace(" ", "").upper()
    return f"JIS Sch {schedule}" if is_jis else f"Sch {schedule}"


def _outside_and_wall(text: str, found: re.Match[str], heading: str, size: re.Match[str] | None = None) -> str:
    """Return the standard spelling of an outside diameter with its wall, such as `OD33.7x3.2mm`."""
    outside, wall = _number(found["outside"]), _number(found["wall"])
    typed = found["unit"] or found["wall_unit"] or (heading if heading in ("mm", "in") else "")
    unit = ("mm" if typed == "mm" else "in") if typed else _unit_by_size(text, outside, wall)
    if found["wall_unit"] and (found["wall_unit"] == "mm") != (unit == "mm"):
        wall = float(f"{wall * 25.4 if unit == 'mm' else wall / 25.4:.9g}")
    if not outside / 1000 <= wall <= 0.3 * outside or wall < 0.001:
        raise Misread(f'{quoted(text)} is not an outside diameter with its wall; write e.g. "33.7 x 3.2 mm"')
    if size:
        nominal = (_nominal(text, size) or (0.0,))[0]
        inches = outside if unit == "in" else outside / 1000 / INCH
        if not nominal <= inches * 1.01 <= nominal * 1.1 + 0.4:
            raise Misread(f"{quoted(text)} holds sizes that do not agree; give the right one alone")
    # Tube is sold by its outside diameter and pipe by its nominal size, and both are printed as 1" x 0.065".
    may_be_nominal = outside in DN_BY_NOMINAL if unit == "in" else outside in NOMINAL_BY_DN and outside > 50
    if may_be_nominal and not (size or found["mark"] or found["mark_after"] or found["tube"]):
        raise Misread(
            f'{quoted(text)} may start with a nominal size; write "OD {plain(outside)} x {plain(wall)} {unit}" if '
            "that is the outside diameter, or else give the size with its schedule"
        )
    return f"OD{plain(outside)}x{plain(wall)}{unit}"


def _unit_by_size(text: str, outside: float, wall: float) -> str:
    """Infer the unit from the sizes. No wall is under 0.5 mm or as thick as an inch, and no pipe is over 48 in."""
    if wall < 0.5 and outside <= 48:
        return "in"
    if wall >= 1 or outside > 48:
        return "mm"
    raise Misread(f"{quoted(text)} may be in millimetres or in inches; add the unit")
