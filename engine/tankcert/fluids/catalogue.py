"""The pure cargoes that ship with tankcert, and the names that the trade gives them."""

import hashlib
import json
import re
from collections.abc import Mapping
from functools import cache
from math import log
from pathlib import Path
from typing import NamedTuple

from tankcert.fluids.fluid import Fluid
from tankcert.fluids.table import Curve, Isobar, TableFluid

DATA = Path(__file__).parent / "data"


class Product(NamedTuple):
    """A pure cargo that has a shipped table."""

    cas: str
    coolprop: str | None
    """Its name in CoolProp. The table of a cargo without one is made from correlations."""
    other_names: str
    type_1g: bool = False


PRODUCTS = {
    "methane": Product("74-82-8", "Methane", "CH4, UN 1972"),
    "ethane": Product("74-84-0", "Ethane", "C2H6, UN 1961, UN 1035"),
    "ethylene": Product("74-85-1", "Ethylene", "ethene, C2H4, LEG, UN 1038, UN 1962"),
    "propane": Product("74-98-6", "n-Propane", "n-propane, C3H8, UN 1978"),
    "propylene": Product("115-07-1", "Propylene", "propene, C3H6, UN 1077"),
    "n-butane": Product("106-97-8", "n-Butane", "butane, normal butane, UN 1011"),
    "isobutane": Product("75-28-5", "IsoButane", "i-butane, 2-methylpropane, UN 1969"),
    "1-butene": Product("106-98-9", "1-Butene", "butene-1, but-1-ene, 1-butylene"),
    "cis-2-butene": Product("590-18-1", "cis-2-Butene", "cis-butene-2, cis-but-2-ene"),
    "trans-2-butene": Product("624-64-6", "trans-2-Butene", "trans-butene-2, trans-but-2-ene"),
    "isobutene": Product("115-11-7", "IsoButene", "isobutylene, 2-methylpropene, UN 1055"),
    "1,3-butadiene": Product("106-99-0", None, "butadiene, buta-1,3-diene, UN 1010"),
    "ammonia": Product("7664-41-7", "Ammonia", "NH3, anhydrous ammonia, ammonia anhydrous, UN 1005"),
    "vinyl chloride": Product("75-01-4", "VinylChloride", "VCM, vinyl chloride monomer, chloroethene, UN 1086"),
    "dimethyl ether": Product("115-10-6", "DimethylEther", "DME, UN 1033"),
    "methyl chloride": Product("74-87-3", "R40", "chloromethane, UN 1063"),
    "n-pentane": Product("109-66-0", "n-Pentane", "pentane, normal pentane"),
    "isopentane": Product("78-78-4", "Isopentane", "i-pentane, 2-methylbutane"),
    "neopentane": Product("463-82-1", "Neopentane", "2,2-dimethylpropane, UN 2044"),
    "isoprene": Product("78-79-5", None, "UN 1218"),
    "propylene oxide": Product("75-56-9", None, "PO, UN 1280"),
    "acetaldehyde": Product("75-07-0", None, "ethanal, UN 1089"),
    "nitrogen": Product("7727-37-9", "Nitrogen", "N2, LIN, UN 1977"),
    "carbon dioxide": Product("124-38-9", "CarbonDioxide", "CO2, LCO2, UN 2187, UN 1013"),
    "chlorine": Product("7782-50-5", "Chlorine", "Cl2, UN 1017", type_1g=True),
    "ethylene oxide": Product("75-21-8", "EthyleneOxide", "EO, oxirane, UN 1040", type_1g=True),
    "methyl bromide": Product("74-83-9", None, "bromomethane, UN 1062", type_1g=True),
    "sulphur dioxide": Product("7446-09-5", "SulfurDioxide", "sulfur dioxide, SO2, UN 1079", type_1g=True),
    "diethyl ether": Product("60-29-7", None, "ethyl ether, ethoxyethane, UN 1155"),
    "dimethylamine": Product("124-40-3", None, "DMA, UN 1032"),
    "ethyl chloride": Product("75-00-3", None, "chloroethane, UN 1037"),
    "isopropylamine": Product("75-31-0", None, "monoisopropylamine, 2-aminopropane, UN 1221"),
    "monoethylamine": Product("75-04-7", None, "ethylamine, aminoethane, UN 1036"),
    "vinylidene chloride": Product("75-35-4", None, "1,1-dichloroethylene, 1,1-dichloroethene, VDC, UN 1303"),
    "methyl acetylene": Product("74-99-7", None, "propyne"),
    "propadiene": Product("463-49-0", None, "allene, UN 2200"),
    "1,2-butadiene": Product("590-19-2", None, "buta-1,2-diene"),
    "1-pentene": Product("109-67-1", None, "pentene-1, pent-1-ene, UN 1108"),
    "cis-2-pentene": Product("627-20-3", None, "cis-pent-2-ene"),
    "trans-2-pentene": Product("646-04-8", None, "trans-pent-2-ene"),
    "2-methyl-1-butene": Product("563-46-2", None, "2-methylbut-1-ene, UN 2459"),
    "2-methyl-2-butene": Product("513-35-9", None, "2-methylbut-2-ene, UN 2460"),
    "3-methyl-1-butene": Product("563-45-1", None, "3-methylbut-1-ene, UN 2561"),
    "1,4-pentadiene": Product("591-93-5", None, "penta-1,4-diene"),
    "1,3-pentadiene": Product("504-60-9", None, "piperylene"),
    "n-hexane": Product("110-54-3", "n-Hexane", "normal hexane"),
    "R-12": Product("75-71-8", "R12", "dichlorodifluoromethane, UN 1028"),
    "R-22": Product("75-45-6", "R22", "chlorodifluoromethane, monochlorodifluoromethane, UN 1018"),
    "R-134a": Product("811-97-2", "R134a", "1,1,1,2-tetrafluoroethane, UN 3159"),
}


def name_key(name: str) -> str:
    """Return a cargo's name without case and punctuation, for comparing. `1005` is read as `UN 1005`."""
    key = re.sub(r"[ ,_()-]", "", name.casefold())
    return f"un{key}" if key.isdigit() else key


_BY_KEY = {name_key(other): name for name, p in PRODUCTS.items() for other in (name, *p.other_names.split(", "))}


def product_name(name: str) -> str | None:
    """Return the shipped name for a trade name, formula or UN number, or None if it is not known."""
    return _BY_KEY.get(name_key(name))


def is_hydrocarbon(product: str) -> bool:
    return product.endswith(("ane", "ene"))


def composition_of(fluid: Fluid) -> Mapping[str, float]:
    """Return the mole fractions by shipped name. They are empty for a user's own table under an unknown name."""
    composition: Mapping[str, float] = getattr(fluid, "composition", {})
    product = product_name(fluid.name)
    return composition or ({product: 1.0} if product else {})


def table_file(name: str) -> Path:
    return DATA / f"{re.sub('[ ,]', '-', name)}.json"


@cache
def pure_fluid(name: str) -> TableFluid:
    """Load the shipped table of one of the `PRODUCTS`."""
    content = table_file(name).read_bytes()
    table = json.loads(content)
    pressures, *values = zip(*table["saturation"], strict=True)
    return TableFluid(
        name,
        table["source"],
        hashlib.sha256(content.replace(b"\r\n", b"\n")).hexdigest(),
        pressures,
        dict(zip(table["columns"][1:], values, strict=True)),
        molar_mass=table["molar_mass"],
        type_1g=PRODUCTS[name].type_1g,
        triple_pressure=table["triple_pressure"],
        critical_pressure=table["critical_pressure"],
        isobars=[Isobar(log(p), Curve(heats, ratios)) for p, heats, ratios in table["superheat"]],
    )
