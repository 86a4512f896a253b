"""The vent method, as the engine sees it."""

from collections.abc import Iterable, Mapping, Sequence
from typing import ClassVar

from tankcert.common.loading_list import LoadingNote, LoadingRow
from tankcert.common.results import Assessment
from tankcert.common.steps import Passage
from tankcert.common.subjects import Value
from tankcert.fluids.names import covered_products
from tankcert.fluids.record import check_cargo
from tankcert.methods.defaults import Default
from tankcert.methods.interface import Claim, Method, MethodCalculation, MethodOption, NamedKind, Reference
from tankcert.methods.levers import Loss, Strategies
from tankcert.methods.method_result import MethodResult
from tankcert.methods.pages import AnnexContent, FirstPageContent, Illustration
from tankcert.methods.vent import (
    cargo_lists,
    claims,
    explanation,
    facts,
    levers,
    loading_limits,
    losses,
    pages,
    record_checks,
)
from tankcert.methods.vent.calculation import FUEL_TERMS, VentCalculation
from tankcert.methods.vent.defaults import defaults_of
from tankcert.methods.vent.flow_sheet import sketch
from tankcert.methods.vent.form_help import ShipFormHelp
from tankcert.methods.vent.further_working import integrated_method_notes
from tankcert.records.entry import Data, FieldPath, Problem
from tankcert.records.unknowns import PartialRecord

Ship = MethodResult[VentCalculation]
_VALVE_TYPES = ("balanced", "pilot", "unbalanced")


def _is_shipped(name: str) -> bool:
    return bool(covered_products(name))


class Vent(Method[VentCalculation]):
    """The method of IMO A.829(19) for the vent systems of type C tanks."""

    kind = "vent-system"
    noun = "vent system"
    certificate_title = "Certificate of Vent System Adequacy"
    identity_labels: ClassVar = {"ship": "Ship", "imo_number": "IMO number", "flag": "Flag", "owner": "Owner"}
    place_key = "ship"
    named_kinds = (
        NamedKind("cargo", check_cargo, _is_shipped, cargo_lists.unknown_cargo_message, cargo_lists.cargo_key),
    )
    alternative_rules = (
        {f"vent.back-pressure.{name}" for name in _VALVE_TYPES},
        {f"vent.carbon-dioxide.back-pressure.{name}" for name in (*_VALVE_TYPES, "set")},
        {f"vent.back-pressure.mixed.{name}" for name in (*_VALVE_TYPES, "set")}
        | {"igf.back-pressure.unbalanced", "igf.back-pressure.mixed.unbalanced"},
    )
    choices = (
        MethodOption(
            "vent_method",
            ("simplified", "integrated"),
            "Judge back pressure by the procedure of A.829(19) alone, or by integrated two-phase flow as well.",
        ),
    )
    has_loading_limits = True
    form_help = ShipFormHelp()

    def identity(self, data: Data) -> dict[str, str]:
        return record_checks.identity(data)

    def products(self, data: Data) -> Iterable[str]:
        return [cargo.id for cargo in cargo_lists.listed_cargoes(data)]

    def references(self, data: Data) -> Iterable[Reference]:
        return cargo_lists.references(data)

    def check(self, data: Data, damaged: Sequence[FieldPath]) -> Iterable[Problem]:
        return record_checks.check(data, damaged)

    def warnings(self, data: Data) -> Iterable[str]:
        return record_checks.warnings(data)

    def claims(self, data: Data) -> Iterable[Claim]:
        return claims.ship_claims(data)

    def linked_list_paths(self, data: Data, name: str) -> list[FieldPath]:
        return cargo_lists.list_paths(data) if name == "cargoes" else [(name,)]

    def without(self, name: str, names: Sequence[str], unwanted: str) -> list[str]:
        if name == "cargoes":
            return cargo_lists.without_cargo(names, unwanted)
        return super().without(name, names, unwanted)

    def compute(
        self, asset: PartialRecord, linked: Mapping[tuple[str, str], PartialRecord], choices: Mapping[str, str]
    ) -> MethodCalculation[VentCalculation]:
        return facts.compute(asset, linked, choices["vent_method"])

    def explain(
        self, found: VentCalculation, subjects: Sequence[Mapping[str, str]] | None, units: str
    ) -> list[Passage]:
        return explanation.explain(found, subjects)

    def in_edition(self, clause: str, known: Mapping[str, Value]) -> str:
        return explanation.in_edition(clause, known)

    has_own_terms = True

    def terms(self, assessment: Assessment) -> dict[str, str]:
        return dict(FUEL_TERMS) if "igf" in assessment.rule_packs else {}

    def loading_limits(
        self, result: Ship, temperatures: Sequence[float] | None
    ) -> tuple[list[LoadingRow], list[LoadingNote]]:
        return loading_limits.rows_and_notes(result, temperatures)

    def defaults(self, result: Ship) -> Iterable[Default]:
        return defaults_of(result)

    def strategies(self, result: Ship) -> Strategies:
        return levers.strategies(result)

    def losses(self, result: Ship) -> list[Loss]:
        return list(losses.worst_losses(result))

    def advice_notes(self, result: Ship) -> list[str]:
        return list(integrated_method_notes(result))

    def cover(self, result: Ship, units: str) -> FirstPageContent:
        return pages.cover(result, units)

    def annex(self, result: Ship, units: str) -> AnnexContent:
        return pages.annex(result, units)

    def sketch(self, data: Data) -> tuple[Illustration, ...]:
        return sketch(data)
