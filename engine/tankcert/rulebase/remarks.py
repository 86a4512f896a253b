"""Collects the rules' warnings, notes, assumptions and conditions, and words each once for all its subjects."""

import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

from tankcert.common import display
from tankcert.common.subjects import Origin
from tankcert.common.terms import Terms
from tankcert.records.entry import FieldPath
from tankcert.rulebase.fact_nodes import FactNode, fill_placeholders
from tankcert.rulebase.plausible import UnusualFigure
from tankcert.rulebase.rules import Rule

FieldsByCondition = Mapping[str, frozenset[tuple[str, FieldPath]]]
"""For each condition that only states a default, the fields that are left out: a record's label and a path in it."""


@dataclass(slots=True)
class Remarks:
    """The remarks that the rules made on one asset."""

    terms: Terms = field(default_factory=dict)
    _subjects: dict[str, dict[str, list[Mapping[str, str]]]] = field(default_factory=dict)
    """For each role and each text, the keys of the subjects that it is true of."""
    _defaults: dict[str, list[tuple[Origin, str]]] = field(default_factory=dict)
    """For the text of each condition that states a default, its subjects with the field that they leave out."""

    def add(self, rule: Rule, node: FactNode) -> None:
        text = fill_placeholders(rule.remark, rule, node)
        self._subjects.setdefault(rule.role, {}).setdefault(text, []).append(node.subject.key)
        if rule.default_for:
            self._defaults.setdefault(text, []).append((node.subject.origin, rule.default_for))

    def sentences(self, role: str) -> tuple[str, ...]:
        """Return the remarks of one role, such as "note"."""
        return tuple(_sentences(self._subjects[role], self.terms)) if role in self._subjects else ()

    def condition_fields(self) -> FieldsByCondition:
        found: dict[str, frozenset[tuple[str, FieldPath]]] = {}
        for text, stated in self._defaults.items():
            keys = self._subjects["condition"][text]
            if len(keys) > len(stated):  # Another rule makes a condition in the same words.
                continue
            places = [(origin.record, origin.path_of(name)) for origin, name in stated]
            sentences = list(_sentences({text: keys}, self.terms))
            groups = [places] if len(sentences) == 1 else [[place] for place in places]
            found |= dict(zip(sentences, map(frozenset, groups), strict=True))
        return found


def notes_on(figures: Iterable[UnusualFigure], terms: Terms) -> Iterator[str]:
    """Yield the notes that take the place of the doubts on these harmless figures."""
    subjects: dict[str, list[Mapping[str, str]]] = {}
    for figure in figures:
        subjects.setdefault(figure.note, []).append(figure.note_subject)
    return _sentences(subjects, terms)


def _sentences(remarks: dict[str, list[Mapping[str, str]]], terms: Terms) -> Iterator[str]:
    """Yield each remark with its subjects, once if it is true of every combination of some valves and cargoes."""
    for text, subjects in remarks.items():
        for subject in _merge_subjects(subjects) if len(subjects) > 1 else subjects:
            about = display.subject_text({terms.get(noun, noun): name for noun, name in subject.items()})
            yield f"{display.capitalised(about)}: {text}" if about else text


def _merge_subjects(subjects: list[Mapping[str, str]]) -> list[Mapping[str, str]]:
    """Merge the subjects into one if they are every combination of their parts, and otherwise return them unchanged."""
    values = {name: list(dict.fromkeys(each.get(name, "") for each in subjects)) for name in subjects[0]}
    if math.prod(map(len, values.values())) != len(subjects):
        return subjects
    return [{name: " / ".join(names) for name, names in values.items()}]
