"""The refill method, as the engine sees it."""

from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from functools import partial
from typing import ClassVar

from tankcert.common.results import Assessment, Finding, PartToFit, Tolerance
from tankcert.common.steps import Passage
from tankcert.methods.defaults import Default
from tankcert.methods.interface import (
    Claim,
    Cure,
    Estimator,
    LinkedRecords,
    Method,
    MethodCalculation,
    MethodOption,
    NamedKind,
    Reference,
    ToleranceTitles,
)
from tankcert.methods.levers import Loss, Strategies
from tankcert.methods.method_result import MethodResult
from tankcert.methods.pages import AnnexContent, FirstPageContent, Illustration
from tankcert.methods.refill import (
    answers,
    calculation,
    claims,
    explanation,
    facts,
    levers,
    pages,
    pump_record,
    record,
    warm_advice,
)
from tankcert.methods.refill.defaults import defaults_of
from tankcert.methods.refill.facts import RefillCalculation, TankCalculator, needs_details
from tankcert.methods.refill.flow_sheet import sketch
from tankcert.methods.refill.form_help import TankFormHelp
from tankcert.methods.refill.pairing import PAIRING, label_figures, orifices
from tankcert.methods.refill.parts import parts_to_fit
from tankcert.methods.refill.triage import estimate
from tankcert.methods.refill.triage_pumps import PumpRanges, exceeds_assumed_pump
from tankcert.methods.refill.triage_ranges import read_ranges
from tankcert.records.entry import Data, FieldPath, Problem
from tankcert.records.fields import group_of
from tankcert.records.unknowns import PartialRecord

Tank = MethodResult[RefillCalculation]


class Refill(Method[RefillCalculation]):
    """The method of AIGA 075/11 for cryogenic tanks that are filled by pump."""

    kind = "cryogenic-tank"
    noun = "tank"
    form_help = TankFormHelp()
    certificate_title = "Certificate of Refill Overpressure Protection"
    identity_labels: ClassVar = {
        "owner": "Owner",
        "site": "Site",
        "serial_number": "Serial number",
        "national_board_number": "National Board number",
    }
    named_kinds = (NamedKind("pump", pump_record.check_pump, record.is_typical, record.unknown_pump_message),)
    pairing = PAIRING
    choices = (
        MethodOption(
            "refill_basis", calculation.BASES, "Follow the clauses of AIGA 075, or its informative worksheets."
        ),
    )

    tolerance_titles = ToleranceTitles(
        "Least room for warm liquid", "Saturation limit (barg)", "Saturation limit (% of MAWP)"
    )

    def products(self, data: Data) -> Iterable[str]:
        return [data["product"]] if "product" in data else []

    def references(self, data: Data) -> Iterable[Reference]:
        return record.references(data)

    def check(self, data: Data, damaged: Sequence[FieldPath]) -> Iterable[Problem]:
        return record.check(data)

    def figures_of_another_size(self, of_model: Data, own: Data) -> set[str]:
        return record.figures_of_another_size(of_model, own)

    def claims(self, data: Data) -> Iterable[Claim]:
        return claims.tank_claims(data)

    def compute(
        self, asset: PartialRecord, linked: Mapping[tuple[str, str], PartialRecord], choices: Mapping[str, str]
    ) -> MethodCalculation[RefillCalculation]:
        return facts.compute(asset, linked, choices["refill_basis"])

    def compute_for(
        self, facts: Set[str], scopes: Set[str], asset: PartialRecord, linked: LinkedRecords, choices: Mapping[str, str]
    ) -> MethodCalculation[RefillCalculation]:
        calculator = TankCalculator(asset, choices["refill_basis"], with_details=needs_details(facts, scopes))
        return calculator.with_pumps(asset, linked)

    def calculator(
        self, asset: PartialRecord, choices: Mapping[str, str]
    ) -> Callable[[PartialRecord, LinkedRecords], MethodCalculation[RefillCalculation]]:
        return TankCalculator(asset, choices["refill_basis"]).with_pumps

    def explain(
        self, found: RefillCalculation, subjects: Sequence[Mapping[str, str]] | None, units: str
    ) -> list[Passage]:
        return explanation.explain(found, subjects, units)

    def defaults(self, result: Tank) -> Iterable[Default]:
        return defaults_of(result)

    def answer(self, result: Tank, cause: str, findings: Sequence[Finding]) -> tuple[str, str] | None:
        own_words = {"overpressure": answers.overpressure, "warm liquid": warm_advice.answer}.get(cause)
        return own_words(result, findings) if own_words else None

    def parts(self, result: Tank) -> tuple[PartToFit, ...]:
        return parts_to_fit(result)

    def tolerance(self, result: Tank) -> Tolerance | None:
        return warm_advice.tolerance(result)

    def advice_notes(self, result: Tank) -> list[str]:
        return warm_advice.notes(result)

    def strategies(self, result: Tank) -> Strategies:
        return levers.strategies(result)

    def cures(self, result: Tank) -> Iterable[Cure]:
        return orifices(result.calculation)

    def losses(self, result: Tank) -> list[Loss]:
        return levers.losses(result.calculation)

    def estimator(self, ranges: Data, fleet: LinkedRecords) -> Estimator[RefillCalculation]:
        read, pumps = read_ranges(ranges), {name: each for (kind, name), each in fleet.items() if kind == "pump"}
        for name in read.fleet_pumps:
            if name not in pumps and not record.is_typical(name):
                raise ValueError(f"fleet_pumps: {record.unknown_pump_message(name, pumps)}")
        return partial(estimate, ranges=read, pumps=PumpRanges(read, pumps))

    def out_of_scope_notes(self, data: Data) -> tuple[str, ...]:
        state = group_of(group_of(data, "relief_line"), "rupture_disk").get("state")
        return (f"The rupture disk is listed as {state}.",) if state in ("missing", "blocked") else ()

    def widens_ranges(self, ranges: Data, named: PartialRecord) -> bool:
        return named.data["kind"] == "pump" and exceeds_assumed_pump(read_ranges(ranges), named)

    def side_effects(self, before: Assessment, after: Assessment) -> Iterable[str]:
        return levers.fill_rate_changes(before, after)

    def cover(self, result: Tank, units: str) -> FirstPageContent:
        return pages.cover(result, units)

    def annex(self, result: Tank, units: str) -> AnnexContent:
        return pages.annex(result, units)

    def label_figures(self, result: Tank, units: str) -> list[tuple[str, str]]:
        return label_figures(result, units)

    def sketch(self, data: Data) -> tuple[Illustration, ...]:
        return sketch(data)
