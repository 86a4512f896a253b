"""What a name on a cargo list means, as chapter 19 of the IGC Code and a Certificate of Fitness print it."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from tankcert.fluids.catalogue import PRODUCTS, name_key, product_name

_ISOMERS = {
    "butane, butanes, UN 1011": ("n-butane", "isobutane"),
    "butenes, butylenes, butene, butylene, UN 1012": ("1-butene", "isobutene", "cis-2-butene", "trans-2-butene"),
    "butadienes": ("1,3-butadiene", "1,2-butadiene"),
    "pentane, pentanes, UN 1265": ("n-pentane", "isopentane", "neopentane"),
    "pentene, pentenes, amylene, amylenes": (
        *("1-pentene", "cis-2-pentene", "trans-2-pentene"),
        *("2-methyl-1-butene", "2-methyl-2-butene", "3-methyl-1-butene"),
    ),
    "isoprenes, pentadienes": ("isoprene", "1,4-pentadiene", "1,3-pentadiene"),
}
"""Each of these names covers all its isomers. So does the first isomer's name with "(all isomers)"."""

BUTANE_PROPANE = "butane-propane mixture"
MIXED_C4 = "mixed C4 cargoes"
OXIDES = "ethylene oxide-propylene oxide mixtures"
NATURAL_GAS = "methane (LNG)"
MAPP = "methyl acetylene-propadiene mixtures"
PART_REFINED_ISOPRENE = "isoprene (part refined)"
RECLAIMED_CARBON_DIOXIDE = "carbon dioxide (reclaimed quality)"
REFRIGERANTS = "refrigerant gases"
VINYL_ETHYL_ETHER = "vinyl ethyl ether"

_WITHOUT_A_TABLE = {
    BUTANE_PROPANE: "butane-propane; propane-butane; butane and propane; propane and butane",
    MIXED_C4: "mixed C4; mixed C4s; crude C4; C4",
    OXIDES: "ethylene oxide-propylene oxide; propylene oxide-ethylene oxide; ethylene oxide and propylene oxide; "
    "EO-PO; UN 2983",
    NATURAL_GAS: "LNG (methane)",
    MAPP: "methyl acetylene-propadiene; methyl acetylene and propadiene; MAPP; MAPP gas; MAPD; UN 1060",
    PART_REFINED_ISOPRENE: "isoprene (partly refined); isoprene (partially refined); part refined isoprene",
    RECLAIMED_CARBON_DIOXIDE: "carbon dioxide (reclaimed); CO2 (reclaimed quality); CO2 (reclaimed)",
    REFRIGERANTS: "refrigerant gas; refrigerants; UN 1078",
    VINYL_ETHYL_ETHER: "ethyl vinyl ether; ethoxyethene; VEE; UN 1302",
    "LNG": "natural gas",
    "LPG": "petroleum gas; petroleum gases; UN 1075; UN 1965",
    "hydrogen": "LH2; UN 1966",
    "methanol": "methyl alcohol; UN 1230",
}
"""Names that match no single shipped table, each with its other spellings. `ranges.py` says how each is judged."""

_ALL_ISOMERS = re.compile(r"\b(?:all|mixed) isomers\b|\bisomers\b")
_NO_OTHER_PRODUCT = re.compile(
    r"\b(?:anhydrous|dry|pure|high purity|liquefied|liquified|refrigerated|liquid|stabili[sz]ed|inhibited|monomer"
    r"|mixtures?|mix|cargo(?:es)?|see notes?|n\.o\.s)\b"
)
_THE_CODES_LIMIT = re.compile(
    r"\(?(?:with )?(?:an? )?(?:(?:ethylene oxide|e\.?o\.?) content (?:of )?)?"
    r"(?:not more than|not exceeding|up to|max(?:imum|\.)?|<=?|≤) ?30 ?%"
    r"(?: (?:by (?:weight|mass)|of|ethylene oxide|eo))*\)?"
)
_ASIDE = re.compile(r"[(\[]([^()\[\]]*)[)\]]|\b(un ?\d{4})\b")
_VARIANT = re.compile(r" \[(?:\S[^\[\]]* )?as [^\[\]]+\]$")


def _plain(name: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", name).casefold().split())
    return text.replace("sulf", "sulph")


def _key(text: str) -> str:
    """Return a name without punctuation, and without words such as "liquefied" that do not change the product."""
    return name_key(re.sub(r"[\W_]", "", _NO_OTHER_PRODUCT.sub("", _ALL_ISOMERS.sub("", text))))


def _meanings() -> dict[str, tuple[str, ...]]:
    meanings: dict[str, tuple[str, ...]] = {}
    for name, product in PRODUCTS.items():
        meanings |= {_key(_plain(each)): (name,) for each in (name, *product.other_names.split(", "))}
    for names, isomers in _ISOMERS.items():
        meanings |= {_key(_plain(each)): isomers for each in names.split(", ")}
    for name, others in _WITHOUT_A_TABLE.items():
        meanings |= {_key(_plain(each)): (name,) for each in (name, *others.split("; "))}
    return meanings


_MEANINGS = _meanings()
_WITH_ITS_ISOMERS = {isomers[:1]: isomers for isomers in _ISOMERS.values()}


@lru_cache(maxsize=4096)
def covered_products(name: str) -> tuple[str, ...]:
    """Return the standard name of the cargo, or the names of its isomers, or () if the name is not known."""
    text = _plain(name)
    if _MEANINGS.get(_key(_THE_CODES_LIMIT.sub("", text))) == (OXIDES,):
        return (OXIDES,)
    found = _MEANINGS.get(_key(text)) or _by_its_parts(text)
    if len(found) == 1 and found[0] in PRODUCTS and "mix" in _ALL_ISOMERS.sub("", text):
        return ()  # a "propane mixture" is not propane
    return _WITH_ITS_ISOMERS.get(found, found) if _ALL_ISOMERS.search(text) else found


def _by_its_parts(text: str) -> tuple[str, ...]:
    """Look up a name that has a part in brackets or a UN number, such as "vinyl chloride (VCM)".

    All the parts must name the same cargo.
    """
    asides = [bracketed or number for bracketed, number in _ASIDE.findall(text)]
    meanings = {_MEANINGS.get(key, ()) for part in (_ASIDE.sub(" ", text), *asides) if (key := _key(part))}
    if meanings == {("methane",), ("LNG",)}:
        return (NATURAL_GAS,)
    if meanings == {(BUTANE_PROPANE,), ("LPG",)}:
        return (BUTANE_PROPANE,)
    return meanings.pop() if len(meanings) == 1 else ()


def variant_name(name: str, taken_as: str, part: str = "") -> str:
    """Return the name of one of the compositions for which a cargo is judged: "blend [butane as isobutane]"."""
    return f"{name} [{f'{part} ' if part else ''}as {taken_as}]"


def cargo_key(name: str) -> str:
    """Return a key that is the same for a cargo's trade names, and for each composition for which it is judged."""
    listed = _VARIANT.sub("", name)
    return name_key(product_name(listed) or listed)


def spelling_hint(typed: str, others: Iterable[str] = ()) -> str:
    """Return a "did you mean" hint for swapped or doubled letters or a final "e", and otherwise "".

    Any other added or changed letter may make another chemical, as with ethyl and methyl.
    """
    mistypings = _mistypings(name_key(typed[:80]))
    groups = (names.split(", ")[0] for names in _ISOMERS)
    for known in (*others, *groups, *PRODUCTS, *_WITHOUT_A_TABLE):
        if _undoubled(name_key(known)) in mistypings:
            return f'; did you mean "{known}"?'
    return ""


def _undoubled(key: str) -> str:
    return re.sub(r"([a-z])\1+", r"\1", key).removesuffix("e")


def _mistypings(key: str) -> set[str]:
    """Return the name as it is, and with any two neighbouring letters changed over."""
    swapped = [key[:i] + key[i + 1] + key[i] + key[i + 2 :] for i in range(len(key) - 1) if key[i : i + 2].isalpha()]
    return {_undoubled(each) for each in (key, *swapped)}


def is_variant(name: str) -> bool:
    """Return whether `variant_name` made this name."""
    return _VARIANT.search(name) is not None
