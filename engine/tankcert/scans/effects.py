"""What a change would do to a fleet, as plain values, counts and a table."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any, NamedTuple

from tankcert.common import display
from tankcert.common.results import Verdict
from tankcert.documents.columns import WIDE, ReportColumn, TitledTable

STALE, SERVES_AGAIN, WITHOUT_ASSET = "stale", "serves_again", "without_asset"
_CERTIFICATE_WORDS = {STALE: "goes stale", SERVES_AGAIN: "is no longer stale", WITHOUT_ASSET: "loses its asset"}


@dataclass(frozen=True, slots=True)
class LimitEffect:
    """The largest fall, or the largest rise, among the loading temperatures of one tank with one cargo."""

    tank: str
    setting: str | None
    cargo: str
    basis: str
    loading_temperature_c: float
    before_pct: float | None
    after_pct: float | None
    """Like `before_pct`, it is None where no limit is granted."""

    @property
    def rise(self) -> float:
        return (self.after_pct or 0.0) - (self.before_pct or 0.0)

    @property
    def text(self) -> str:
        about = ", ".join(filter(None, (self.tank, self.setting, self.cargo, f"{self.basis} basis")))
        before, after = (
            "no limit granted" if pct is None else f"{pct:g} %" for pct in (self.before_pct, self.after_pct)
        )
        direction = "rises" if self.rise > 0 else "falls"
        return f"{about}: {direction} from {before} to {after} at {self.loading_temperature_c:g} °C."


@dataclass(frozen=True, slots=True)
class CertificateEffect:
    """What a change would do to an asset's certificate."""

    number: str
    effect: str
    """`stale`, `serves_again` or `without_asset`."""
    why: str = ""

    @property
    def brief(self) -> str:
        return f"{self.number} {_CERTIFICATE_WORDS[self.effect]}"

    @property
    def text(self) -> str:
        return f"{self.brief}: {self.why}." if self.why else f"{self.brief}."


@dataclass(frozen=True, slots=True)
class Lapse:
    """A decision that a change would end."""

    decision: int
    kind: str
    """`acceptance` or `acknowledgement`."""
    title: str
    approver: str
    why: str

    @property
    def text(self) -> str:
        return f'The {self.kind} of "{self.title}" by {self.approver} lapses: {self.why}.'


@dataclass(frozen=True, slots=True)
class AssetEffect:
    """One asset before and after a change.

    Attributes:
        id: The asset's id.
        before: The verdict before the change. None if the asset is not in the fleet then, or if `is_unknown` is true.
        after: The verdict after the change, or None in the same cases.
        site: The asset's site or ship.
        reason: The reason for the result, in words.
        errors: What is wrong with the record after the change.
        not_assessed: The requirements that the verdict after the change does not cover.
        is_assessed_less: Whether a requirement that was assessed before is not assessed after the change.
        limits: The largest changes of loading limits. Each has `tank`, `setting`, `cargo`, `basis`,
            `loading_temperature_c`, `before_pct` and `after_pct`. A percentage is None where no limit is granted.
        certificate: What happens to the certificate, or None. It has `number`, `why` and `effect`, which is `stale`,
            `serves_again` or `without_asset`.
        lapses: The decisions that would end. Each has the `decision`'s number, `kind`, `title`, `approver` and `why`.
        is_unknown: Whether its assessment failed, so that nothing is known of what the change does to it.

    Internal: `is_affected`, `from_dict`.
    """

    id: str
    before: Verdict | None
    after: Verdict | None
    site: str = ""
    reason: str = ""
    errors: Sequence[str] = ()
    not_assessed: Sequence[str] = ()
    is_assessed_less: bool = False
    limits: Sequence[LimitEffect] = ()
    certificate: CertificateEffect | None = None
    lapses: Sequence[Lapse] = ()
    is_unknown: bool = False

    @property
    def is_affected(self) -> bool:
        return any(group.holds(self) for group in GROUPS)

    @classmethod
    def from_dict(cls, written: Mapping[str, Any]) -> "AssetEffect":
        typed: dict[str, Any] = {side: written[side] and Verdict(written[side]) for side in ("before", "after")}
        typed["limits"] = [LimitEffect(**each) for each in written["limits"]]
        typed["certificate"] = written["certificate"] and CertificateEffect(**written["certificate"])
        typed["lapses"] = [Lapse(**each) for each in written["lapses"]]
        return cls(**{**written, **typed})


class EffectGroup(NamedTuple):
    """One way in which an asset can be affected."""

    key: str
    title: str
    is_adverse: bool
    holds: Callable[[AssetEffect], bool]


def _becoming(verdict: Verdict) -> EffectGroup:
    title = (
        "Assets that come to need review" if verdict is Verdict.NEEDS_REVIEW else f"Assets that become {verdict.label}"
    )
    return EffectGroup(
        verdict.value, title, bool(verdict.exit_status), lambda a: a.after is verdict and a.before is not verdict
    )


def _has_certificate(effect: str) -> Callable[[AssetEffect], bool]:
    return lambda a: a.certificate is not None and a.certificate.effect == effect


GROUPS = (
    EffectGroup("unknown", "Assets that could not be tried", True, lambda a: a.is_unknown),
    *map(_becoming, Verdict),
    EffectGroup("gone", "Assets that leave the fleet", True, lambda a: a.after is None and not a.is_unknown),
    EffectGroup("not_assessed", "Assets with a further requirement not assessed", True, lambda a: a.is_assessed_less),
    EffectGroup("limits_fall", "Ships whose loading limits fall", True, lambda a: any(e.rise < 0 for e in a.limits)),
    EffectGroup("limits_rise", "Ships whose loading limits rise", False, lambda a: any(e.rise > 0 for e in a.limits)),
    EffectGroup(STALE, "Certificates that go stale", True, _has_certificate(STALE)),
    EffectGroup(WITHOUT_ASSET, "Certificates that lose their asset", True, _has_certificate(WITHOUT_ASSET)),
    EffectGroup(SERVES_AGAIN, "Certificates that are no longer stale", False, _has_certificate(SERVES_AGAIN)),
    EffectGroup("lapses", "Assets whose acceptances or acknowledgements lapse", True, lambda a: bool(a.lapses)),
)


def _verdict_words(a: AssetEffect, verdict: Verdict | None) -> str:
    if a.is_unknown:
        return "not known"
    return verdict.label if verdict else "not in the fleet"


COLUMNS: Sequence[ReportColumn[AssetEffect]] = (
    ReportColumn("Asset", lambda a: a.id),
    ReportColumn("Site", lambda a: a.site),
    ReportColumn("Before", lambda a: _verdict_words(a, a.before)),
    ReportColumn("After", lambda a: _verdict_words(a, a.after)),
    ReportColumn("Reason", lambda a: a.reason, width=WIDE),
    ReportColumn("Not assessed", lambda a: " ".join(a.not_assessed), width=WIDE),
    ReportColumn("Loading limits", lambda a: " ".join(each.text for each in a.limits), width=WIDE),
    ReportColumn("Certificate", lambda a: a.certificate.text if a.certificate else "", width=WIDE),
    ReportColumn("Acceptances", lambda a: " ".join(each.text for each in a.lapses), width=WIDE),
)


@dataclass(frozen=True, slots=True)
class Effects:
    """The result of `preview`: what a change would do to a fleet.

    Attributes:
        assets: The assets that the change affects, the most urgent first. An asset that fails in the same way before
            and after is not listed, so an empty list is not a pass.
        tried: How many assets depend on what changes.
        has_register: Whether certificates, acceptances and earlier records were looked at. They need a register.

    Internal: `counts`, `headline`, `table`, `from_dict`.
    """

    assets: Sequence[AssetEffect] = field(default_factory=list)
    tried: int = 0
    has_register: bool = True

    @property
    def counts(self) -> list[tuple[EffectGroup, int]]:
        """The groups that have any asset, each with its count."""
        found = []
        for group in GROUPS:
            members = [asset for asset in self.assets if group.holds(asset)]
            if group.key == Verdict.COMPLIANT and (in_part := sum(bool(asset.not_assessed) for asset in members)):
                group = group._replace(title=display.with_note(group.title, display.not_assessed_share(in_part)))
            if members:
                found.append((group, len(members)))
        return found

    @property
    def headline(self) -> str:
        if not self.tried:
            return "The change affects no asset."
        tried = f"{display.counted(self.tried, 'asset')} that {'depends' if self.tried == 1 else 'depend'} on it"
        if not self.assets:
            return f"The change affects no asset. It was tried on the {tried}."
        return f"The change affects {len(self.assets):,} of the {tried}."

    def table(self, group_key: str = "") -> TitledTable[AssetEffect]:
        """Return the affected assets, or only those of one group."""
        group = next((each for each in GROUPS if each.key == group_key), None)
        return TitledTable("Effects", COLUMNS, [each for each in self.assets if group is None or group.holds(each)])

    def to_dict(self) -> dict[str, Any]:
        """Return the effects as `preview --format json` writes them."""
        return {"counts": {group.key: count for group, count in self.counts}, **asdict(self)}

    @classmethod
    def from_dict(cls, written: Mapping[str, Any]) -> "Effects":
        return cls(
            [AssetEffect.from_dict(each) for each in written["assets"]], written["tried"], written["has_register"]
        )
