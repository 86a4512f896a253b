"""Nominal pipe sizes and their bores: AIGA 075/11 Table E-3 first, then JIS, EN and the schedules of `fluids`."""

import re
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from tankcert.common.units import INCH, to_si
from tankcert.records.entry import quoted
from tankcert.records.notation import Misread, Notation
from tankcert.records.pipe_tables import metric_pipe

_WALLS = ("Type K", "Type L", "Sch 5S", "Sch 10S", "Sch 40S", "Sch 80S")
_TABLE_E3_ROWS = {
    0.5: (0.527, 0.545, 0.710, 0.674, 0.622, 0.546),
    0.625: (0.652, 0.666),
    0.75: (0.745, 0.785, 0.920, 0.884, 0.824, 0.742),
    1.0: (0.995, 1.025, 1.185, 1.097, 1.049, 0.957),
    1.25: (1.245, 1.265),
    1.5: (1.481, 1.505, 1.770, 1.682, 1.610, 1.500),
    2.0: (1.959, 1.985, 2.245, 2.157, 2.067, 1.939),
    2.5: (2.435, 2.465, 2.709, 2.635, 2.469, 2.323),
    3.0: (2.907, 2.945, 3.334, 3.260, 3.068, 2.900),
}
NOMINAL_BY_DN = {6: 0.125, 8: 0.25, 10: 0.375, 15: 0.5, 20: 0.75, 25: 1.0, 32: 1.25, 40: 1.5, 50: 2.0, 65: 2.5}
NOMINAL_BY_DN |= {80: 3.0, 90: 3.5, 100: 4.0, 125: 5.0} | {dn: dn / 25 for dn in range(150, 1201, 50)}
DN_BY_NOMINAL = {nominal: dn for dn, nominal in NOMINAL_BY_DN.items()}


class PipeSize(NamedTuple):
    nominal: float
    """In inches."""
    wall: str

    def __str__(self) -> str:
        whole, part = divmod(Fraction(self.nominal), 1)
        return f"{'-'.join(str(term) for term in (whole, part) if term)} in {self.wall}"


TABLE_E3 = {
    PipeSize(nominal, wall): inches * INCH
    for nominal, row in _TABLE_E3_ROWS.items()
    for wall, inches in zip(_WALLS, row, strict=False)
}

_DESIGNATION = re.compile(r"(?:DN ?(?P<dn>\d+)|(?P<a>\d+)A|(?P<inches>[\d./ -]+) in) (?P<wall>.+)")
# This spelling has no spaces, so it counts as a bore wherever spaces are used to recognise a nominal size.
_OUTSIDE_AND_WALL = re.compile(r"OD([\d.]+)x([\d.]+)(mm|in)")


def bore(size: PipeSize) -> float | None:
    """Return the inside diameter in metres, or None for a size that is not made."""
    if size in TABLE_E3:
        return TABLE_E3[size]
    if size.wall.startswith(("JIS", "EN")):
        listed = metric_pipe(DN_BY_NOMINAL.get(size.nominal, 0), size.wall)
        return None if listed is None else (listed[0] - 2 * listed[1]) / 1000
    if size.nominal <= 0:
        return None
    # This is imported here to keep start-up quick.
    from fluids.piping import nearest_pipe

    try:
        return float(nearest_pipe(NPS=size.nominal, schedule=size.wall.removeprefix("Sch "))[1])
    except ValueError:
        return None


def read_pipe_size(text: str) -> PipeSize:
    """Read a nominal size with its wall, in standard spelling."""
    found = _DESIGNATION.fullmatch(text)
    if not found:
        raise Misread(f"{quoted(text)} is not a size with a schedule")
    dn = found["dn"] or found["a"]
    return PipeSize(nominal_size(f"DN{dn}") if dn else float(Notation().number(found["inches"])), found["wall"])


def nominal_size(text: str) -> float:
    """Return the size in inches of a text such as `DN40`, `1.5 in` or `38.1 mm`."""
    if not text.startswith("DN"):
        return to_si(text, "length") / INCH
    if int(text[2:]) not in NOMINAL_BY_DN:
        raise Misread(f"{quoted(text)} is not a nominal size")
    return NOMINAL_BY_DN[int(text[2:])]


@lru_cache(maxsize=4096)
def bore_of(text: str) -> float:
    """Return the bore in metres of a length or a pipe designation in standard spelling."""
    if tube := _OUTSIDE_AND_WALL.fullmatch(text):
        return to_si(f"{float(tube[1]) - 2 * float(tube[2]):.12g} {tube[3]}", "length")
    if text.count(" ") == 1:
        return to_si(text, "length")
    found = bore(read_pipe_size(text))
    assert found is not None
    return found
