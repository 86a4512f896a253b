"""The propane figures that A.829(19) Annex 2 prints, as a user's cargo record."""

import csv

from samples import DATA

COLUMNS = {
    "pressure_bara": ("pressure", "bara"),
    "temperature_k": ("temperature", "K"),
    "liquid_enthalpy_j_kg": ("liquid_enthalpy", "J/kg"),
    "latent_heat_j_kg": ("latent_heat", "J/kg"),
    "vapour_density_kg_m3": ("vapour_density", "kg/m3"),
    "liquid_density_kg_m3": ("liquid_density", "kg/m3"),
    "liquid_specific_heat_j_kg_k": ("liquid_specific_heat", "J/kg/K"),
}


def printed_propane():
    rows = csv.DictReader((DATA / "a829-printed-propane.csv").read_text().splitlines())
    table = [{COLUMNS[key][0]: f"{cell} {COLUMNS[key][1]}" for key, cell in row.items() if cell} for row in rows]
    return {"kind": "cargo", "id": "propane", "molar_mass": 44, "heat_capacity_ratio": 1.13, "saturation": table}
