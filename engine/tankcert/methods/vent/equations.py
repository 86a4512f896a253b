"""A.829(19) section 3 and the IGC Code's relief capacity. Values are SI, and pressures absolute unless named gauge."""

from math import pi, sqrt

from tankcert.fluids.fluid import Saturation

ATMOSPHERE = 1e5
"""As in the worked example of Annex 2."""
FIRE_HEAT_FLUX = 108e3
"""The heat flux q of the fire into a bare pipe, in W/m²."""
FANNING_FRICTION = 0.005
WATER_TO_AIR_COEFFICIENT = 0.8
"""K_w/K_d, for a valve whose K_w is not stated (equation 3)."""
AIR_DENSITY = 1.293
"""In kg/m³, at 273.15 K and 1.013 bar."""

LOSS_COEFFICIENTS = {
    "square_edged_inlet": 0.5,
    "protruding_conical_inlet": 0.15,
    "conical_reduction": 0.1,
    "bend_45": 0.2,
    "mitre_45": 0.45,
    "bend_90_long": 0.3,
    "bend_90_short": 0.5,
    "mitre_90": 0.6,
    "soft_tee": 0.3,
    "hard_tee": 1.1,
    "cowl_exit": 2.25,
    "top_hat_exit": 4.5,
    "flame_screen": 1.4,
}
"""N, from Annex 2, Table 2."""


def relieving_pressure(marvs_gauge: float) -> float:
    """Return the absolute pressure p_o at 1.2 × MARVS."""
    return 1.2 * marvs_gauge + ATMOSPHERE


def flow_constant(ratio: float | None) -> float:
    """Return the Code's D, from the ratio of specific heats k; 0.606 if k is unknown."""
    return 0.606 if ratio is None else sqrt(ratio * (2 / (ratio + 1)) ** ((ratio + 1) / (ratio - 1)))


def gas_factor(state: Saturation) -> float:
    """Return the Code's G = 12.4/(L·D)·√(Z·T/M), L in kJ/kg.

    Z is 1 and k is the ideal gas's, as in Annex 2. Real-gas values would lower the result, the unsafe way.
    """
    constant = flow_constant(state.heat_capacity_ratio)
    return 12.4 / (state.latent_heat / 1000 * constant) * sqrt(state.temperature / state.molar_mass)


def code_capacity(fire_factor: float, area: float, state: Saturation) -> float:
    """Return Q_GCC = F·G·A^0.82, in m³/s of standard air (IGC Code 8.5.2; 8.4.1.2 in the 2016 edition)."""
    return float(fire_factor * gas_factor(state) * area**0.82)


def vapour_flow(fire_factor: float, area: float, latent_heat: float) -> float:
    """Return a tank's vapour mass flow under fire by (1): W_g = 71·10³·F·A^0.82/h_fg."""
    return float(71e3 * fire_factor * area**0.82 / latent_heat)


def flashing_flux(state: Saturation) -> float:
    """Return the flashing mass flux by (2): G_v = h_fg·ρ_g/√(T_o·c). It is valid for a boiling range up to 100 K."""
    return state.latent_heat * state.vapour_density / sqrt(state.temperature * state.liquid_specific_heat)


def rated_two_phase_flow(flux: float, kw: float, orifice_area: float) -> float:
    """Return a valve's rated two-phase mass flow by (3): W = G_v·K_w·A_v."""
    return flux * kw * orifice_area


def code_two_phase_flow(rated_flow: float, required_capacity: float, installed_capacity: float) -> float:
    """Return a valve's two-phase mass flow at Code capacity by (4): W' = W·Q_GCC/Q_IR."""
    return rated_flow * required_capacity / installed_capacity


def mass_flux(flow: float, bore: float) -> float:
    """Return the mass flux in a pipe: G_p = W/(π·D²/4)."""
    return flow / (pi * bore**2 / 4)


def pipe_friction(length: float, bore: float) -> float:
    """Return the resistance of a straight pipe: 4f·L/D."""
    return 4 * FANNING_FRICTION * length / bore


def section_loss(flux: float, exit_volume: float, inlet_volume: float, resistance: float) -> float:
    """Return a section's loss by (5): Δp = G_p²·(v_e − v_i) + ½·G_p²·(v_e + v_i)/2·(4f·L/D + ΣN)."""
    return flux**2 * (exit_volume - inlet_volume) + stagnation_loss(flux, (exit_volume + inlet_volume) / 2, resistance)


def stagnation_loss(flux: float, volume: float, resistance: float) -> float:
    """Return the second term of (5), and (5.1): Δp = ½·G_p²·v·N."""
    return 0.5 * flux**2 * volume * resistance


def omega(state: Saturation, void_fraction: float = 0.0) -> float:
    """Return ω of (6): α_o + (1 − α_o)·ρ_o·c·T_o·p_o·(v_go − v_fo)²/(h_go − h_fo)²."""
    expansion = 1 / state.vapour_density - 1 / state.liquid_density
    flashing = state.liquid_density * state.liquid_specific_heat * state.temperature * state.pressure
    return void_fraction + (1 - void_fraction) * flashing * (expansion / state.latent_heat) ** 2


def choking_velocity(state: Saturation, void_fraction: float = 0.0) -> float:
    """Return √(p_o·ω/ρ_o). By (6), the choking pressure p_ec is G_p times this."""
    return sqrt(state.pressure * omega(state, void_fraction) / state.liquid_density)


def heated_enthalpy(enthalpy: float, heated_area: float, flow: float) -> float:
    """Return the enthalpy after the fire has heated the flow: h + q·a/W.

    That is the numerator of (7) before h_fe is subtracted. `Fluid.flash` does the rest of (7), and (8) and (9).
    """
    return enthalpy + FIRE_HEAT_FLUX * heated_area / flow


def orifice_air_capacity(orifice_area: float, kd: float, pressure: float) -> float:
    """Return the choked flow of air at 288 K in standard m³/s, as a cross-check on a valve's rated capacity."""
    return kd * orifice_area * pressure * flow_constant(1.4) / sqrt(287.05 * 288.15) / AIR_DENSITY
