"""What the engine asks of a method. A new standard implements `Method`, and is listed in `listing.py`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from typing import ClassVar, Generic, NamedTuple, TypeVar

from tankcert.common.loading_list import LoadingNote, LoadingRow
from tankcert.common.results import Assessment, Finding, PartToFit, Tolerance
from tankcert.common.steps import Passage
from tankcert.common.subjects import Subject, Value
from tankcert.common.terms import Terms
from tankcert.common.triage import Estimate
from tankcert.methods.defaults import Default
from tankcert.methods.form_help import FormHelp
from tankcert.methods.levers import Loss, Strategies
from tankcert.methods.method_result import MethodResult
from tankcert.methods.pages import AnnexContent, FirstPageContent, Illustration
from tankcert.records.entry import Data, FieldPath, Problem
from tankcert.records.unknowns import PartialRecord

Calculation = TypeVar("Calculation")
"""The type of a method's own results. The engine does not read them, and only passes them back to the method."""

Linked = Mapping[tuple[str, str], Data]
"""The records that an asset names, by kind and id."""
LinkedRecords = Mapping[tuple[str, str], PartialRecord]

Estimator = Callable[[MethodResult[Calculation], PartialRecord, LinkedRecords], Estimate]
"""The range of an asset's peak pressure, however little is known of it. The asset is in scope, or may be."""


class Reference(NamedTuple):
    """A record that an asset names."""

    kind: str
    id: str
    path: FieldPath


class ClaimedFigure(NamedTuple):
    """One value that a record gives for the thing that it describes."""

    path: FieldPath
    text: str
    value: float | str
    """A number in SI units, or a word."""


class Claim(NamedTuple):
    """A real thing that a record describes, such as the vessel with a serial number. Other records must agree on it."""

    key: str
    """The same for every record that describes the thing, however they spell it."""
    name: str
    """What people call the thing: "the serial number 4711"."""
    path: FieldPath
    figures: tuple[ClaimedFigure, ...] = ()
    """What the record says of the thing."""
    maker: str = ""
    """The thing's maker, since two makers can use the same number. An empty one matches any maker."""
    is_exclusive: bool = False
    """The thing belongs in one record, so any other claim to it is a contradiction."""


@dataclass(frozen=True, slots=True)
class NamedKind:
    """A kind of record that assets name, such as a pump."""

    kind: str
    check: Callable[[Data], Iterable[Problem]]
    """Returns the faults in such a record that its schema cannot detect."""
    is_built_in: Callable[[str], bool]
    """Returns whether the method itself knows a name, so that it needs no record."""
    refusal: Callable[[str, Iterable[str]], str]
    """Returns the error message for a name that matches nothing, given the ids of the records."""
    key: Callable[[str], str] = str
    """Names with the same key mean the same record."""


class Pairing(NamedTuple):
    """How an asset is assessed with each record of one kind alone, such as a pump. That record is its partner."""

    kind: str
    field: str
    """The list in which an asset names its partners."""
    cure_path: FieldPath
    """The field that is changed so that an asset passes with a partner that it fails with."""
    no_cure: str
    """The message for when no value of that field makes it pass."""
    varying_scopes: frozenset[str]
    """The subjects that belong to the partner."""
    varying_facts: frozenset[str]
    """The facts of all other subjects that depend on the partner or on the cure."""


class Cure(NamedTuple):
    """A value for the field of `Pairing.cure_path`."""

    text: str
    """The words that follow "Fit" in a sentence."""
    value: str


class MethodOption(NamedTuple):
    """A way of applying the standard that the user picks, by a keyword and a flag of this name."""

    name: str
    values: tuple[str, ...]
    help: str

    @property
    def default(self) -> str:
        return self.values[0]


class ToleranceTitles(NamedTuple):
    """What a fleet's reports call a `Tolerance`."""

    heading: str
    value: str
    share: str


@dataclass(frozen=True, slots=True)
class MethodCalculation(Generic[Calculation]):
    """What `Method.compute` returns: the facts for the rules, the calculation, and its assumptions."""

    subject: Subject
    calculation: Calculation
    assumptions: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    basis: str = ""
    property_data: Mapping[str, str] = field(default_factory=dict)
    """Each fluid's fingerprint."""
    terms: Terms = field(default_factory=dict)
    """The asset's own words, in which the rules are to speak of it."""


class Method(ABC, Generic[Calculation]):
    """One standard's way to check, calculate, explain and present one kind of asset.

    Only the abstract methods must be implemented. Without the others, there are no remedies, drawings or loading
    limits.
    """

    kind: ClassVar[str]
    """The kind of its records, which is also the name of their schema."""
    noun: ClassVar[str]
    """What people call such an asset."""
    certificate_title: ClassVar[str]
    identity_labels: ClassVar[Mapping[str, str]] = {}
    place_key: ClassVar[str] = "site"
    """The key of `identity_labels` that says where the asset is."""
    named_kinds: ClassVar[tuple[NamedKind, ...]] = ()
    choices: ClassVar[tuple[MethodOption, ...]] = ()
    pairing: ClassVar[Pairing | None] = None
    form_help: ClassVar[FormHelp] = FormHelp()
    has_loading_limits: ClassVar[bool] = False
    tolerance_titles: ClassVar[ToleranceTitles | None] = None

    # Records

    def identity(self, data: Data) -> dict[str, str]:
        """Return the values that identify the asset, by the keys of `identity_labels`."""
        return {key: data[key] for key in self.identity_labels if key in data}

    def products(self, data: Data) -> Iterable[str]:
        """Return the names of what the asset holds, by which a fleet's list is filtered."""
        return ()

    def references(self, data: Data) -> Iterable[Reference]:
        """Return the other records that the asset names, such as its pumps or cargoes."""
        return ()

    def check(self, data: Data, damaged: Sequence[FieldPath]) -> Iterable[Problem]:
        """Return the faults that a schema cannot detect.

        The record may lack values that the schema refused. `damaged` has their paths.
        """
        return ()

    def warnings(self, data: Data) -> Iterable[str]:
        """Return messages about values that should be checked but cannot change a result."""
        return ()

    def figures_of_another_size(self, of_model: Data, own: Data) -> set[str]:
        """Return the fields of a model's part that do not apply, because the asset's part has another size."""
        return set()

    def claims(self, data: Data) -> Iterable[Claim]:
        """Return the real things that the record describes. It may be a model's record, or have fields left out."""
        return ()

    def linked_list_paths(self, data: Data, name: str) -> list[FieldPath]:
        """Return the lists that change when a name is added to, or taken off, the asset's list `name`."""
        return [(name,)]

    def without(self, name: str, names: Sequence[str], unwanted: str) -> list[str]:
        """Return the items `names` of the list `name`, with `unwanted` removed."""
        return [each for each in names if each != unwanted]

    # Calculation

    @abstractmethod
    def compute(
        self, asset: PartialRecord, linked: Mapping[tuple[str, str], PartialRecord], choices: Mapping[str, str]
    ) -> MethodCalculation[Calculation]:
        """Calculate the asset and return its facts. Nothing may be computed from a field that is marked as unknown."""

    def compute_for(
        self, facts: Set[str], scopes: Set[str], asset: PartialRecord, linked: LinkedRecords, choices: Mapping[str, str]
    ) -> MethodCalculation[Calculation]:
        """Calculate the asset for rules that use only these facts and scopes. Others may be left out, to save time."""
        return self.compute(asset, linked, choices)

    def calculator(
        self, asset: PartialRecord, choices: Mapping[str, str]
    ) -> Callable[[PartialRecord, LinkedRecords], MethodCalculation[Calculation]]:
        """Return `compute` for variants of this asset that have another partner or a cure. It may share their work."""
        return lambda variant, linked: self.compute(variant, linked, choices)

    @abstractmethod
    def explain(self, found: Calculation, subjects: Sequence[Mapping[str, str]] | None, units: str) -> list[Passage]:
        """Return the calculation steps for the given subjects, or for all, in "metric" or "us" units."""

    def in_edition(self, clause: str, known: Mapping[str, Value]) -> str:
        """Return a step's clause as it is numbered in the edition that the rules found to apply."""
        return clause

    has_own_terms = False
    """Whether `terms` can return any. If not, a scan need not look up each asset's rule packs."""

    def terms(self, assessment: Assessment) -> dict[str, str]:
        """Return the nouns, in lower case, for which the asset's code has its own word, each with that word."""
        return {}

    def loading_limits(
        self, result: MethodResult[Calculation], temperatures: Sequence[float] | None
    ) -> tuple[list[LoadingRow], list[LoadingNote]]:
        """Return the rows and notes of the list of loading limits, at these temperatures in °C or the usual ones."""
        return [], []

    def tolerance(self, result: MethodResult[Calculation]) -> Tolerance | None:
        """Return the figure by which a fleet's report ranks compliant assets, if the method has `tolerance_titles`."""
        return None

    def defaults(self, result: MethodResult[Calculation]) -> Iterable[Default]:
        """Return the figures that the records leave out, and for which the calculation took a default."""
        return ()

    # Advice

    def answer(
        self, result: MethodResult[Calculation], cause: str, findings: Sequence[Finding]
    ) -> tuple[str, str] | None:
        """Return what is wrong and what to do, or None to use the rule's own title and remedy."""
        return None

    def parts(self, result: MethodResult[Calculation]) -> tuple[PartToFit, ...]:
        """Return the parts to order for an asset that needs action. Each is sized for all of the asset's cases."""
        return ()

    def strategies(self, result: MethodResult[Calculation]) -> Strategies:
        """Return the changes that the search for remedies may try."""
        return Strategies()

    def cures(self, result: MethodResult[Calculation]) -> Iterable[Cure]:
        """Return what to try on an asset that fails with its one partner, the mildest first."""
        return ()

    def losses(self, result: MethodResult[Calculation]) -> list[Loss]:
        """Return where the pressure is lost, part by part."""
        return []

    def advice_notes(self, result: MethodResult[Calculation]) -> list[str]:
        """Return what else might help, or would cover what was not assessed. A compliant asset is asked too."""
        return []

    def estimator(self, ranges: Data, fleet: LinkedRecords) -> Estimator[Calculation] | None:
        """Return what gives an asset's range in triage, or None. A range that cannot be used raises ValueError.

        `ranges` is the method's section of `triage-ranges.yaml`, and `fleet` holds the run's pumps and cargoes.
        """
        return None

    def out_of_scope_notes(self, data: Data) -> tuple[str, ...]:
        """Return what triage must still tell the owner of an asset that the standard does not cover."""
        return ()

    def widens_ranges(self, ranges: Data, named: PartialRecord) -> bool:
        """Return whether a pump or cargo changes the triage of assets that do not name it."""
        return False

    alternative_rules: Sequence[set[str]] = ()
    """Sets of rules that limit the same figure, so that a remedy may bring in one in place of another."""

    def side_effects(self, before: Assessment, after: Assessment) -> Iterable[str]:
        """Return sentences on a remedy's drawbacks that no finding shows, such as a slower fill."""
        return ()

    # Documents

    @abstractmethod
    def cover(self, result: MethodResult[Calculation], units: str) -> FirstPageContent:
        """Return the method's part of a certificate's first page."""

    def annex(self, result: MethodResult[Calculation], units: str) -> AnnexContent:
        """Return the drawings, sources and table of cases for a certificate's annex."""
        return AnnexContent()

    def label_figures(self, result: MethodResult[Calculation], units: str) -> list[tuple[str, str]]:
        """Return the titles and values for the asset's label. None of them may depend on its partner."""
        return []

    def sketch(self, data: Data) -> tuple[Illustration, ...]:
        """Draw a record that is still being entered. Any field may be missing or unknown, and any row None."""
        return ()
