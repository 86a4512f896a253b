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
    """The loading limit for one tank, setting, cargo, basis and loading temperature.

    Attributes:
        asset: The id of the vent system.
        tank: The tank's name.
        setting: The name of the relief valve setting, or None if the record names no settings.
        cargo: The name of the cargo or fuel.
        marvs_barg: The tank's maximum allowable relief valve setting (MARVS).
        set_pressure_barg: The set pressure of the relief valves.
        filling_limit_pct: The filling limit, as a percentage of the tank's volume, or None if there is none.
        basis: `standard`, `type-c`, or `special` for a fuel tank.
        reference_temperature_c: The reference temperature on this basis.
        loading_temperature_c: The temperature at which the cargo is loaded.
        permitted: Whether the cargo may be loaded at this temperature. Read `not_for_use` too.
        loading_limit_pct: The limit as a percentage of the tank's volume, rounded down to a tenth. None if loading is
            not permitted.
        unrounded_limit_pct: The same limit before rounding.
        extra_volume_m3: How much more may be loaded on the type C basis than on the standard one, or None.
        extra_mass_t: The mass of that extra volume in tonnes, or None.
        remark: A remark on this row, such as why there is no limit.
        conditions: What the limit depends on. Each row has it, so that a row that is copied alone still says so.
        additional_set_pressure_barg: The set pressure of the tank's additional relief system, or None.
        design_density_kg_m3: The tank's design density. If it is None, the tank's strength was not assessed.
        strength_limit_pct: The level at which the load weighs as much as a full tank at the design density, rounded
            down to a tenth.
        capped: Whether the limit is `strength_limit_pct`, because the basis alone would allow more.
        not_for_use: Whether the asset's whole list must not be used, because its record is in doubt or incomplete. The
            row may still have a limit.
    """

    asset: str
    tank: str
    setting: str | None
    cargo: str
    marvs_barg: float
    set_pressure_barg: float
    filling_limit_pct: float | None
    basis: str
    reference_temperature_c: float
    loading_temperature_c: float
    permitted: bool = False
    loading_limit_pct: float | None = None
    unrounded_limit_pct: float | None = None
    extra_volume_m3: float | None = None
    extra_mass_t: float | None = None
    remark: str = ""
    conditions: str = ""
    additional_set_pressure_barg: float | None = None
    design_density_kg_m3: float | None = None
    strength_limit_pct: float | None = None
    capped: bool = False
    not_for_use: bool = False


def is_too_warm(row: LoadingRow) -> bool:
    """Return whether the cargo would be loaded above its reference temperature, which is not permitted."""
    return row.loading_temperature_c + ZERO_CELSIUS > (row.reference_temperature_c + ZERO_CELSIUS) * (1 + NOISE)


@dataclass(frozen=True, slots=True)
class LoadingWords:
    """The wording of the list for one asset. The code that governs the asset may have its own terms."""

    source: str = "IMO A.829(19) Annex 1, chapter 15"
    bases: str = (
        "The standard basis is that of 15.1.2, dashed in the charts; "
        "the type C basis is that of 15.1.5, solid in the charts."
    )
    higher_basis: str = "Type C"
    contents: str = "cargo"


@dataclass(frozen=True, slots=True)
class LoadingNote:
    """What a list of loading limits leaves out or assumes, and why.

    Attributes:
        asset: The id of the vent system.
        tank: The tank's name. It is empty for a note on the whole asset.
        setting: The name of the relief valve setting, or None.
        cargo: The name of the cargo or fuel. It is empty for a note on the whole asset.
        text: The note.
        not_for_use: Whether the asset's list must not be used. It is then printed with a banner that says so. The JSON
            has this in each row.
        must_be_shown: Whether the note is printed even if an issuer's template leaves out the notes. This is not in the
            JSON.

    Internal: `must_be_shown`.
    """

    asset: str
    tank: str
    setting: str | None
    cargo: str
    text: str
    not_for_use: bool = field(default=False, compare=False)
    must_be_shown: bool = field(default=False, compare=False)


@dataclass(frozen=True, slots=True)
class LoadingList:
    """The result of `limits`.

    Attributes:
        rows: The limits.
        notes: What the list leaves out or assumes. Show them with the rows.
        assessments: The assessment of each ship, and of each record that could not be read.
        words: The wording for each asset, by its id.
    """

    rows: tuple[LoadingRow, ...]
    notes: tuple[LoadingNote, ...]
    assessments: tuple[Assessment, ...]
    words: Mapping[str, LoadingWords] = field(default_factory=dict)

    def words_for(self, asset: str) -> LoadingWords:
        """Return the wording for an asset, or the usual wording if it has none of its own."""
        return self.words.get(asset, LoadingWords())

    def to_dict(self) -> dict[str, Any]:
        """Return the list as `limits --format json` writes it."""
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
