"""Reads rule packs and checks them. Every fault is named with its file and line."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from tankcert.common.errors import suggestion
from tankcert.common.results import Status
from tankcert.records.entry import Data, FieldPath, quoted
from tankcert.records.fingerprint import digest
from tankcert.records.service_dates import service_fields
from tankcert.rulebase import conditions as c
from tankcert.rulebase.citations import ClauseCitation, Wording
from tankcert.rulebase.condition_reader import ConditionReader
from tankcert.rulebase.facts import (
    OPEN_DOUBTS,
    OPEN_FINDINGS,
    scopes,
)
from tankcert.rulebase.intervals import Interval
from tankcert.rulebase.pack_documents import AddedFact, PackDocument, declare_facts, read_documents
from tankcert.rulebase.pack_documents import PackText as PackText
from tankcert.rulebase.plausible import USUAL, ranges_of
from tankcert.rulebase.rules import DerivedQuantity, DoubtSpec, LimitChange, Pack, Rule, RuleOutcome

_REMARKS = ("doubt", "unknown", "note", "warning", "assumption", "condition", "not_assessed")
_WITH_ONLY_INTERVALS = {"format", "id", "title", "applies_to", "standard", "edition", "on_request", "intervals"}


def load_packs(texts: Sequence[PackText]) -> list[Pack]:
    documents = read_documents(texts)
    added: dict[str, dict[str, AddedFact]] = {}
    for document in documents:
        declare_facts(document, added.setdefault(document.data["applies_to"], {}))
    return [_PackReader(document, added[document.data["applies_to"]]).pack() for document in documents]


class _PackReader:
    def __init__(self, document: PackDocument, added: dict[str, AddedFact]) -> None:
        self._document, self._data, self._added = document, document.data, added
        self._kind = document.data["applies_to"]

    def pack(self) -> Pack:
        data, place = self._data, self._document.lines.place
        for key in ("builds_on", "replaces", "wording"):
            if key in data and not self._document.shipped:
                self._document.refuse((key,), "is for shipped packs only; a pack of your own can only add to the rules")
        binding = [{k: v for k, v in rule.items() if k not in ("cases", "typical")} for rule in data.get("rules", ())]
        has_only_intervals = "intervals" in data and data.keys() <= _WITH_ONLY_INTERVALS
        if has_only_intervals and data.get("on_request"):
            self._document.refuse(("on_request",), "does not go with a pack of intervals; give an interval its owners")
        return Pack(
            data["id"],
            data["title"],
            self._kind,
            data["standard"],
            data["edition"],
            self._document.shipped,
            data.get("on_request", False),
            digest({key: value for key, value in data.items() if key != "intervals"} | {"rules": binding}),
            tuple(self._rule(rule, ("rules", i)) for i, rule in enumerate(data.get("rules", ()))),
            tuple(self._derived(entry, ("quantities", i)) for i, entry in enumerate(data.get("quantities", ()))),
            tuple((each["text"], self._citation(each["source"])) for each in data.get("conditions", ())),
            tuple(
                LimitChange(change["rule"], change["limit"], change.get("clause", ""), place(("limits", i)))
                for i, change in enumerate(data.get("limits", ()))
            ),
            {rule: place(("disable", i)) for i, rule in enumerate(data.get("disable", ()))},
            {rule["id"]: rule for rule in binding}
            | {entry["name"]: entry for entry in data.get("quantities", ())}
            | {f"the limit of {change['rule']}": change for change in data.get("limits", ())},
            {rule: place(("replaces", i)) for i, rule in enumerate(data.get("replaces", ()))},
            self._wording(data["wording"]) if "wording" in data else None,
            tuple(data.get("builds_on", ())),
            tuple(self._interval(entry, ("intervals", i)) for i, entry in enumerate(data.get("intervals", ()))),
            has_only_intervals,
        )

    def _interval(self, entry: Data, path: FieldPath) -> Interval:
        name, known = entry["since"], service_fields(self._kind)
        if name not in known:
            cause = f"{quoted(name)} is not a service date of a {self._kind}: {', '.join(known)}"
            self._document.refuse((*path, "since"), cause + suggestion(name, known))
        owners = tuple(owner.casefold() for owner in entry.get("owners", ()))
        months = int(entry.get("months") or 12 * entry["years"])
        return Interval(name, months, self._citation(entry["source"]).text, owners)

    def _wording(self, entry: Data) -> Wording:
        reader = ConditionReader(self._document, next(iter(scopes(self._kind))), {})
        sources = entry.get("citations", {})
        return Wording(
            reader.condition(entry.get("when", {}), ("wording", "when")),
            {
                usual: self._citation({"clause": source} if isinstance(source, str) else source)
                for usual, source in sources.items()
            },
            entry.get("certificate_title", ""),
            entry.get("noun", ""),
            entry.get("loading_list", {}),
        )

    def _citation(self, source: Data) -> ClauseCitation:
        cited = self._data | source
        # A user's rule must not pass for a standard's own.
        borrowed = not self._document.shipped and re.match(
            r"(?i)\W*(IMO|A\.?829|AIGA|CGA|IGC|IGF|46 CFR)", cited["standard"]
        )
        clause = f"{cited['clause']}, as read by the pack {self._data['id']}" if borrowed else cited["clause"]
        return ClauseCitation(cited["standard"], cited["edition"], clause)

    def _derived(self, entry: Data, path: FieldPath) -> DerivedQuantity:
        reader = ConditionReader(self._document, entry["for_each"], self._added)
        fact = self._added[entry["name"]].fact
        formula = reader.formula(entry["formula"], fact, (*path, "formula"))
        order = list(self._added)
        for name in formula.names():
            if name in (OPEN_FINDINGS, OPEN_DOUBTS) or (name in order and order.index(name) >= order.index(fact.name)):
                self._document.refuse((*path, "formula"), f"uses {name}, which is not known before it")
        return DerivedQuantity(fact, entry["for_each"], self._citation(entry["source"]), formula)

    def _rule(self, entry: Data, path: FieldPath) -> Rule:
        reader = ConditionReader(self._document, entry["for_each"], self._added)
        remark_key = self._remark_key(entry, path)
        if "concludes" in entry:
            self._check_conclusion(entry, (*path, "concludes"))
        for key in (*_REMARKS, "detail"):
            reader.check_placeholders(entry.get(key, ""), (*path, key))
        main = "require" if "require" in entry else "if"
        plain_role = "requirement" if main == "require" else "conclusion"
        rule = Rule(
            entry["id"],
            entry["title"],
            self._citation(entry["source"]),
            entry["for_each"],
            self._document.lines.place(path),
            remark_key or plain_role,
            reader.condition(entry[main], (*path, main)),
            reader.condition(entry.get("when", {}), (*path, "when")),
            reader.condition(entry.get("provided", {}), (*path, "provided")),
            tuple(_outcomes(reader, entry, path)),
            entry.get("not_applicable", ""),
            entry.get("remedy", ""),
            entry.get("concludes", ""),
            entry.get(remark_key, ""),
            reader.visible,
            reader.case_facts(entry.get("typical", {}), (*path, "typical")),
            {name: reader.case_facts(case, (*path, "cases", name)) for name, case in entry.get("cases", {}).items()},
            entry.get("headline", False),
            entry.get("detail", ""),
            _query(self._document, reader, entry, path) if "doubt" in entry or "unknown" in entry else None,
            entry.get("has_fallback", False),
            needs_analysis=entry.get("needs_analysis", False),
            cause=entry.get("cause", ""),
            asks_for=entry.get("asks_for", ""),
            requirement=entry.get("requirement", ""),
            left_out=entry["field"] if "not_assessed" in entry else "",
            former_ids=tuple(entry.get("former_ids", ())),
            default_for=entry.get("field", "") if remark_key == "condition" and self._document.shipped else "",
        )
        if not self._document.shipped:
            try:
                rule.branches()
            except c.TooManyAlternatives:
                self._document.refuse(path, "has too many alternatives; split it into several rules")
        return rule

    def _remark_key(self, entry: Data, path: FieldPath) -> str:
        """Return which kind of remark the rule makes, or "" for a requirement or a conclusion."""
        remarks = [key for key in _REMARKS if key in entry]
        if "require" in entry and remarks:
            self._document.refuse((*path, remarks[0]), "goes with if, not with require")
        if "if" in entry and (len(remarks) + ("concludes" in entry) != 1 or "otherwise" in entry):
            self._document.refuse(path, f"with if needs one of concludes, {', '.join(_REMARKS)}; and no otherwise")
        return remarks[0] if remarks else ""

    def _check_conclusion(self, entry: Data, path: FieldPath) -> None:
        name = entry["concludes"]
        declared = self._added.get(name)
        if declared is None or declared.fact.kind != "flag":
            self._document.refuse(path, f"{quoted(name)} is not listed under conclusions")
        if declared.owner != self._data["id"] and not declared.open:
            self._document.refuse(path, f"{quoted(name)} belongs to the pack {declared.owner}")
        if declared.scope != entry["for_each"]:
            self._document.refuse(path, f"{quoted(name)} is concluded for each {declared.scope}")


def _outcomes(reader: ConditionReader, entry: Data, path: FieldPath) -> Iterator[RuleOutcome]:
    for i, outcome in enumerate(entry.get("otherwise", ())):
        when = reader.condition(outcome.get("when", {}), (*path, "otherwise", i))
        yield RuleOutcome(Status(outcome["status"]), outcome["reason"], when)


def _query(document: PackDocument, reader: ConditionReader, entry: Data, path: FieldPath) -> DoubtSpec:
    instead = entry.get("instead", {})
    for field, value in instead.items():
        reader.check_placeholders(value or "", (*path, "instead", field))
    plausible = entry.get("plausible", ())
    for i, reading in enumerate(plausible):
        for field, value in reading.items():
            _check_plausible(document, reader, value, (*path, "plausible", i, field))
    return DoubtSpec(entry.get("field", ""), entry.get("slip", ""), instead, plausible, "plausible" in entry)


def _check_plausible(document: PackDocument, reader: ConditionReader, value: Any, path: FieldPath) -> None:
    if not isinstance(value, dict):
        reader.check_placeholders(value or "", path)
        return
    if isinstance(value.get("times"), str):
        reader.fact(value["times"], path)
    ranges = [
        USUAL,
        *(name for name, ends in ranges_of(document.data["applies_to"]).items() if isinstance(ends, list) and ends),
    ]
    for name in (value[end] for end in ("least", "most") if end in value):
        if name not in ranges:
            document.refuse(path, f"{quoted(name)} is not a range{suggestion(name, ranges)}")
