"""The tables of AIGA 075/11 Appendices A and E, in the US units that govern. Table E-3 is in `pipe_sizes`."""

from bisect import bisect_right
from collections.abc import Sequence
from operator import itemgetter

from tankcert.common.units import FOOT, GALLON, INCH, POUND

Points = Sequence[tuple[float, float]]

REFERENCE_BORE = 1.481 * INCH

DENSITIES = {name: lb * POUND / FOOT**3 for name, lb in {"argon": 84.99, "nitrogen": 49.09, "oxygen": 69.57}.items()}
"""Table E-1."""

VISCOSITIES = {"argon": 2.217e-4, "nitrogen": 1.356e-4, "oxygen": 1.700e-4}
"""Pa·s of the saturated liquids at the densities of Table E-1, from CoolProp. The standard gives none."""

HEIGHTS: dict[str, Points] = {
    "vertical": (
        (500, 15.50), (900, 15.75), (1500, 15.75), (3000, 16.00), (6000, 25.75), (9000, 27.83), (11000, 31.58),
        (13000, 36.17),
    ),
    "horizontal": (
        (1000, 7.58), (1500, 8.00), (2000, 8.00), (3000, 8.42), (6000, 8.67), (9000, 10.92), (11000, 11.67),
        (13000, 11.67), (15000, 11.67), (20000, 11.67), (25000, 12.17), (30000, 12.33), (35000, 12.33),
        (40000, 12.33), (50000, 12.33), (55000, 13.33), (65000, 13.33), (90000, 13.50),
    ),
}  # fmt: skip
"""Table E-2: gallons and feet. Its header misprints the capacities as flows."""

TYPICAL_PUMP_RISES = {
    "argon": (426.02, 423.86, 422.04, 420.11, 409.68, 399.25, 386.63, 372.79, 357.14, 337.66, 318.17, 298.15, 276.49),
    "nitrogen": (
        368.00, 367.76, 366.14, 364.86, 363.58, 358.37, 340.62, 322.88, 302.88, 282.18, 264.40, 249.04, 233.68,
        218.66, 204.63,
    ),
    "oxygen": (
        431.68, 429.60, 427.79, 426.13, 423.49, 414.01, 404.52, 393.52, 380.93, 368.34, 350.36, 331.86, 313.36,
        294.19, 274.45,
    ),
}  # fmt: skip
"""Table E-4: psi at 50, 60, 70 … gal/min."""

STANDARD_ORIFICES = {
    "A": (1.200, 1.32), "B": (1.100, 2.76), "C": (1.000, 5.56), "D": (0.900, 10.81), "E": (0.800, 20.88),
    "F": (0.750, 29.13), "G": (0.700, 41.04), "H": (0.650, 58.50), "I": (0.600, 84.42), "J": (0.550, 124.16),
    "K": (0.500, 187.94), "L": (0.450, 295.21), "M": (0.400, 484.68), "N": (0.350, 844.86),
}  # fmt: skip
"""Table E-5: bore in inches, and K."""

BEND_FACTORS: Points = (
    (1, 20), (1.5, 14), (2, 12), (3, 12), (4, 14), (6, 17), (8, 24), (10, 30), (12, 34), (14, 38), (16, 42), (20, 50),
)  # fmt: skip
"""For equation (2a): r/d, and K_b/f_t."""

FITTING_FACTORS = {"elbow_90": 30, "elbow_45": 16, "short_radius_elbow": 40, "tee_run": 20, "tee_branch": 60}
SWING_CHECK_FACTOR = 100
"""α in equation (2b)."""

ORIFICE_COEFFICIENTS: Points = (
    (0.2, 0.5975), (0.3, 0.6004), (0.4, 0.6057), (0.45, 0.6111), (0.5, 0.6214), (0.55, 0.6335), (0.6, 0.6510),
    (0.65, 0.6715), (0.7, 0.7007), (0.725, 0.7182), (0.75, 0.7386),
)  # fmt: skip
"""For equation (2c): β, and C."""


def interpolate(points: Points, x: float) -> float:
    """Interpolate linearly between the points. Beyond them, return the value of the nearest end."""
    i = bisect_right(points, x, key=itemgetter(0))
    if i in (0, len(points)):
        return points[0 if i == 0 else -1][1]
    (x0, y0), (x1, y1) = points[i - 1], points[i]
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def typical_height(capacity: float, orientation: str) -> float | None:
    """Return the height in m by Table E-2, interpolated, or None for a capacity outside the table.

    The tolerance of 0.1 % admits the table's own rounded figures in litres at both ends.
    """
    rows, gallons = HEIGHTS[orientation], capacity / GALLON
    return interpolate(rows, gallons) * FOOT if rows[0][0] * 0.999 <= gallons <= rows[-1][0] * 1.001 else None


def likely_height(capacity: float, orientation: str) -> float:
    """Return a height in m by Table E-2 for any capacity, for cross-checks and triage only.

    Outside the table, the tank of the nearest row is scaled to this capacity.
    """
    rows, gallons = HEIGHTS[orientation], capacity / GALLON
    within = min(max(gallons, rows[0][0]), rows[-1][0])
    return float(interpolate(rows, within) * FOOT * (gallons / within) ** (1 / 3))
