"""AIGA 075/11 Appendix A. Arguments and results are SI; angles are in radians."""

from math import log10, pi, sqrt

from tankcert.common.roots import root_between
from tankcert.common.units import FOOT, GALLON, GRAVITY, INCH, POUND, PSI
from tankcert.methods.refill import tables
from tankcert.methods.refill.tables import REFERENCE_BORE, interpolate

LOSS_CONSTANT = 0.00001799 * PSI * INCH**4 / (POUND / FOOT**3) / (GALLON / 60) ** 2
"""The constant of equation (1a) in SI. The standard's US figure governs; its metric one is rounded."""

SHARP_ENTRANCE = 0.5  # (2f)
PIPE_EXIT = 1.0  # (2g)


def pressure_loss(flow: float, k: float, density: float) -> float:
    """Return the pressure loss by (1a): ΔP = c·K·ρ·Q²/d⁴, with K at the reference bore."""
    return LOSS_CONSTANT * k * density * flow**2 / REFERENCE_BORE**4


def flow_for_loss(loss: float, k: float, density: float) -> float:
    """Return the flow by (1b), which is (1a) solved for Q."""
    return sqrt(loss / pressure_loss(1.0, k, density))


def resistance_for_loss(loss: float, flow: float, density: float) -> float:
    """Return the resistance by (1c), which is (1a) solved for K."""
    return loss / pressure_loss(flow, 1.0, density)


def friction_factor(roughness: float, bore: float, reynolds_number: float) -> float:
    """Return the friction factor of turbulent flow by (1e) and (1f).

    The standard calls this a Fanning factor, but it is Darcy's.
    """
    a = (roughness / bore) ** 1.1098 / 2.8257 + (7.149 / reynolds_number) ** 0.8981
    return 1 / (4 * log10(roughness / (3.7065 * bore) - 5.0452 * log10(a) / reynolds_number) ** 2)


def reynolds(flow: float, density: float, bore: float, viscosity: float) -> float:
    """Return the Reynolds number by (1g): Re = 4·Q·ρ/(π·d·μ)."""
    return 4 * flow * density / (pi * bore * viscosity)


def bend(angle: float, radius_in_bores: float, friction: float) -> float:
    """Return K of a bend by (2a). Its table ends at r/d = 20, and the further arc counts as straight pipe."""
    beyond = max(radius_in_bores - tables.BEND_FACTORS[-1][0], 0.0) * pi / 2
    quarter, quarters = friction * (interpolate(tables.BEND_FACTORS, radius_in_bores) + beyond), angle / (pi / 2)
    if quarters <= 1:
        return quarters * quarter
    return (quarters - 1) * (0.25 * pi * friction * radius_in_bores + 0.5 * quarter) + quarter


def fitting(factor: float, friction: float) -> float:
    """Return K of a fitting by (2b): K = α·f_t."""
    return factor * friction


_BORE_A, _K_A = tables.STANDARD_ORIFICES["A"]
LARGEST_ORIFICE = _BORE_A * INCH
_BETA_A = LARGEST_ORIFICE / REFERENCE_BORE
# Size A lies past the table of C. Its K in Table E-5 gives one more point.
_COEFFICIENTS = (*tables.ORIFICE_COEFFICIENTS, (_BETA_A, sqrt((1 - _BETA_A**2) / (_K_A * _BETA_A**4))))


def orifice(bore: float) -> float:
    """Return K of an orifice at the reference bore by (2c): K = (1 − β²)/(C²·β⁴).

    Clause 5.9 misprints C for C². The standard has no figures for a bore above size A, so its K is taken as 0.
    """
    if bore > 0.0305 * (1 + 1e-9):  # size A, as Table E-5 rounds it in millimetres
        return 0.0
    beta = bore / REFERENCE_BORE
    return (1 - beta**2) / (interpolate(_COEFFICIENTS, beta) ** 2 * beta**4)


def orifice_bore(k: float) -> float:
    """Return the largest bore whose resistance is at least `k`."""
    if k <= orifice(LARGEST_ORIFICE):
        return LARGEST_ORIFICE
    smallest = REFERENCE_BORE * (4 * k) ** -0.25 / 2
    return root_between(lambda bore: orifice(bore) ** -0.25 - k**-0.25, smallest, LARGEST_ORIFICE, tolerance=1e-15)


def pipe(length: float, bore: float, friction: float) -> float:
    """Return K of a straight pipe by (2d): K = f_t·L/d. The metric form misprints 10⁶ for 10³."""
    return friction * length / bore


def contraction(larger: float, smaller: float) -> float:
    """Return K of a sudden contraction by (2e), at the larger bore."""
    beta = smaller / larger
    return (1 - beta**2) / (2 * beta**4)


def expansion(smaller: float, larger: float) -> float:
    """Return K of a sudden expansion by (2h), at the smaller bore."""
    return (1 - (smaller / larger) ** 2) ** 2


def valve(cv: float, bore: float) -> float:
    """Return K of a valve by (2i): K = 891·d⁴/Cv², with d in inches."""
    return 891 * (bore / INCH) ** 4 / cv**2


def at_reference(k: float, bore: float) -> float:
    """Convert a K at this bore to the reference bore by (3): K₁ = K₂·(d₁/d₂)⁴."""
    return k * (REFERENCE_BORE / bore) ** 4


def head(height: float, density: float) -> float:
    """Return the pressure of a column of liquid: ρ·g·h."""
    return height * density * GRAVITY
