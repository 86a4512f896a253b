"""A list of loading limits, as it is handed to people and programs."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from typing import Any

from tankcert.common.display import NOISE
from tankcert.common.results import RESULT_FORMAT, Assessment
from tankcert.common.units import ZERO_CELSIUS

_NOTE_FIELDS = ("asset", "tank", "setting", "cargo", "text")


@dataclass(frozen=True, slots=True)
class LoadingRow:
    asset: str
    tank: str
    setting: str | None
    cargo: str
    marvs_barg: float
    set_pressure_barg: float
    filling_limit_pct: float | None
    basis: str
    """`standard`, `type-c`, or for a fuel tank `special`."""
    reference_temperature_c: float
    loading_temperature_c: float
    permitted: bool = False
    loading_limit_pct: float | None = None
    """Rounded down to a tenth. None where loading is not permitted."""
    unrounded_limit_pct: float | None = None
    extra_volume_m3: float | None = None
    """What the type C basis earns over the standard one."""
    extra_mass_t: float | None = None
    remark: str = ""
    conditions: str = ""
    """What the limit rests on, so that a row that is copied out on its own still says so."""
    additional_set_pressure_barg: float | None = None
    """Of the tank's additional relief system."""
    design_density_kg_m3: float | None = None
    """None if the record gives none. The tank's strength was then not assessed."""
    strength_limit_pct: float | None = None
    """The level at which the load weighs as much as a full tank at the design density, rounded down to a tenth."""
    capped: bool = False
    """The limit is that level, because the basis alone would allow more."""


def is_too_warm(row: LoadingRow) -> bool:
    """Say whether the cargo would be loaded above its reference temperature, which is not permitted."""
    return row.loading_temperature_c + ZERO_CELSIUS > (row.reference_temperature_c + ZERO_CELSIUS) * (1 + NOISE)


@dataclass(frozen=True, slots=True)
class LoadingWords:
    """How the list speaks of one asset. The code that governs it may have words of its own."""

    source: str = "IMO A.829(19) Annex 1, chapter 15"
    bases: str = (
        "The standard basis is that of 15.1.2, dashed in the charts; "
        "the type C basis is that of 15.1.5, solid in the charts."
    )
    higher_basis: str = "Type C"
    contents: str = "cargo"


@dataclass(frozen=True, slots=True)
class LoadingNote:
    """What the list leaves out or assumes for one tank and cargo, and why."""

    asset: str
    tank: str
    setting: str | None
    cargo: str
    text: str
    not_for_use: bool = field(default=False, compare=False)
    """The asset's list must not be used, and is printed with a banner that says so. It is not in the JSON."""
    must_be_shown: bool = field(default=False, compare=False)
    """It is printed even if an issuer's template leaves out the notes. This is not in the JSON either."""


@dataclass(frozen=True, slots=True)
class LoadingList:
    rows: tuple[LoadingRow, ...]
    notes: tuple[LoadingNote, ...]
    assessments: tuple[Assessment, ...]
    words: Mapping[str, LoadingWords] = field(default_factory=dict)

    def words_for(self, asset: str) -> LoadingWords:
        return self.words.get(asset, LoadingWords())

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": RESULT_FORMAT,
            "rows": [asdict(row) for row in self.rows],
            "notes": [{name: getattr(note, name) for name in _NOTE_FIELDS} for note in self.notes],
            "assets": [
                {
                    "id": asset.id,
                    "verdict": asset.verdict.value,
                    "errors": list(asset.errors),
                    "not_assessed": [each.to_dict() for each in asset.not_assessed],
                }
                for asset in self.assessments
            ],
        }


def with_warnings(listed: LoadingList, by_asset: Mapping[str, str]) -> LoadingList:
    """Return the list with a note that must be shown for each of these assets, about the asset as a whole."""
    assets = (each.id for each in listed.assessments if each.id in by_asset)
    added = (LoadingNote(asset, "", None, "", by_asset[asset], must_be_shown=True) for asset in assets)
    return replace(listed, notes=(*added, *listed.notes))
