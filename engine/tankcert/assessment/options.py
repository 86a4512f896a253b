"""Everything apart from the records that a result depends on."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from tankcert.common.errors import TankcertError
from tankcert.methods.listing import CHOICES
from tankcert.records.entry import Data, Problem, quoted
from tankcert.records.fields import numbered_items
from tankcert.records.fingerprint import digest
from tankcert.records.reading import StrPath
from tankcert.records.unknowns import PartialRecord
from tankcert.rulebase import evaluators
from tankcert.rulebase.pack_reader import PackText
from tankcert.rulebase.rulebook import RuleBook, read_user_packs, rule_book
from tankcert.rulebase.ruleset import RuleSet


def _default_choices() -> dict[str, str]:
    return {name: choice.default for name, choice in CHOICES.items()}


@dataclass(frozen=True, slots=True)
class Options:
    """The choices and rule packs by which assets are judged."""

    choices: Mapping[str, str] = field(default_factory=_default_choices)
    """For each choice that a method offers, such as its basis, the value chosen."""
    packs: tuple[str, ...] = ()
    user_packs: tuple[PackText, ...] = ()
    evaluator: str = field(default_factory=lambda: evaluators.available()[0])

    @classmethod
    def read(cls, packs: Iterable[str] = (), rules: Iterable[StrPath] = (), **choices: str) -> "Options":
        """Check the choices and the packs' ids, and read the user's packs. Raise `TankcertError` if any is wrong."""
        for name, value in choices.items():
            if value not in CHOICES[name].values:
                allowed = ", ".join(CHOICES[name].values)
                raise TankcertError(f"the {name.replace('_', ' ')} {quoted(value)} is not one of: {allowed}")
        options = cls(_default_choices() | choices, tuple(sorted(set(packs))), read_user_packs(rules))
        for name in options.packs:
            if name not in options.book.on_request:
                raise TankcertError(f"the pack {quoted(name)} {options.book.refusal(name)}")
        return options

    def to_stored(self) -> Data:
        """Return the options as JSON values, with the whole text of each of the user's packs."""
        user_packs = [{"file": Path(pack.file).name, "text": pack.text} for pack in self.user_packs]
        return {**self.choices, "packs": self.packs, "user_packs": user_packs}

    @property
    def stored_digest(self) -> str:
        """The digest under which the register keeps `to_stored`."""
        return digest(self.to_stored())

    @classmethod
    def as_stored(cls, stored: Mapping[str, Any], user_packs: tuple[PackText, ...] | None = None) -> "Options":
        """Read what `to_stored` gave, with other `user_packs` if they are given.

        A choice that was not offered when these were stored takes its default.
        """
        if user_packs is None:
            user_packs = tuple(PackText(pack["file"], pack["text"]) for pack in stored["user_packs"])
        choices = {name: stored.get(name, default) for name, default in _default_choices().items()}
        return cls(choices, tuple(stored["packs"]), user_packs)

    @property
    def book(self) -> RuleBook:
        return rule_book(self.user_packs)

    @property
    def meaning(self) -> list[object]:
        """The values that decide a result. They are equal for options whose packs differ only in layout or comments."""
        packs = self.book.packs
        return [
            *self.choices.values(),
            self.packs,
            sorted(pack.fingerprint for pack in packs if not pack.has_only_intervals),
        ]

    def check_packs(self, data: Data) -> Iterator[Problem]:
        """Yield a problem for each rule pack that a record names, and that cannot be requested."""
        for i, name in numbered_items(data, "rule_packs"):
            if name.lower() not in self.book.on_request:
                yield Problem(("rule_packs", i), f"{quoted(name)} {self.book.refusal(name)}")


def _packs_named_in(data: Data) -> list[str]:
    return [name.lower() for _, name in numbered_items(data, "rule_packs")]


def rules_for(data: Data, options: Options) -> RuleSet:
    """Return the rules for a record: those of its kind, with the packs that it or the options ask for."""
    return options.book.rule_set(data["kind"], [*options.packs, *_packs_named_in(data)])


def with_base_packs(known: PartialRecord, options: Options) -> PartialRecord:
    """Return the record with the packs that its own packs build on added to its list."""
    named = _packs_named_in(known.data)
    if (packs := options.book.with_bases(named)) != named:
        known = known._replace(data={**known.data, "rule_packs": packs})
    return known
