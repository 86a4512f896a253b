"""All the packs in force: the shipped ones and the user's."""

import os
from collections.abc import Iterable
from functools import cache, cached_property
from pathlib import Path

from tankcert.common.errors import TankcertError, suggestion
from tankcert.common.shipped import RULE_FOLDERS
from tankcert.records.encoding import decode
from tankcert.records.entry import Unreadable
from tankcert.records.reading import StrPath, find_sources, read_bytes
from tankcert.records.schemas import ASSET_KINDS
from tankcert.rulebase.facts import ANY_KIND
from tankcert.rulebase.intervals import Interval
from tankcert.rulebase.pack_reader import PackText, load_packs
from tankcert.rulebase.rules import Pack
from tankcert.rulebase.ruleset import RuleSet, check_references


def _shipped_packs() -> list[PackText]:
    files = [file for folder in RULE_FOLDERS for file in sorted(folder.glob("*/*.yaml"))]
    # The standards' own packs come first, as findings are listed in the order of their packs.
    files.sort(key=lambda file: file.parent.name == ANY_KIND)
    return [PackText(f"rules/{file.parent.name}/{file.name}", file.read_text(encoding="utf-8"), True) for file in files]


class RuleBook:
    """The shipped packs and the user's packs, from which the rule set for each asset is chosen."""

    def __init__(self, user_packs: tuple[PackText, ...]) -> None:
        self.packs = load_packs([*_shipped_packs(), *user_packs])
        self.on_request = {pack.id: pack for pack in self.packs if pack.on_request}
        self._rule_sets: dict[tuple[str, frozenset[str]], RuleSet] = {}
        check_references(self.packs)
        if user_packs:  # so that a cycle or a bad change is reported before any asset is judged
            for kind in ASSET_KINDS:
                self.rule_set(kind, self.on_request)

    @property
    def distinct_packs(self) -> list[Pack]:
        """Each pack once, although a pack for any kind of asset is loaded for each kind."""
        return list({pack.id: pack for pack in self.packs}.values())

    @cached_property
    def titles(self) -> dict[str, str]:
        """Each rule's title, by its id."""
        return {rule.id: rule.title for pack in self.packs for rule in pack.rules}

    @cached_property
    def causes(self) -> dict[str, str]:
        """The cause that each rule names, by its id. A rule that names none is left out."""
        return {rule.id: rule.cause for pack in self.packs for rule in pack.rules if rule.cause}

    def with_bases(self, requested: Iterable[str]) -> list[str]:
        """Return the names of the requested packs, followed by those of the packs that they build on."""
        names = list(requested)
        for name in names:  # the list grows, but takes no name twice
            if pack := self.on_request.get(name):
                names += [base for base in pack.builds_on if base not in names]
        return names

    def rule_set(self, kind: str, requested: Iterable[str] = ()) -> RuleSet:
        """Return the rules for a kind of asset: those that always apply, and those of the `requested` packs."""
        key = (kind, frozenset(self.with_bases(requested)))
        if key not in self._rule_sets:
            if unknown := sorted(key[1] - self.on_request.keys()):
                raise TankcertError(f'the pack "{unknown[0]}" {self.refusal(unknown[0])}')
            chosen = [pack for pack in self.packs if pack.kind == kind and (pack.id in key[1] or not pack.on_request)]
            self._rule_sets[key] = RuleSet(kind, [pack for pack in chosen if not pack.has_only_intervals])
        return self._rule_sets[key]

    def intervals(self, rules: RuleSet) -> list[Interval]:
        """Return the service intervals for the assets that these rules judge."""
        packs = [*rules.packs, *(pack for pack in self.packs if pack.has_only_intervals and pack.kind == rules.kind)]
        return [interval for pack in packs for interval in pack.intervals]

    def refusal(self, name: str) -> str:
        """Return the end of the message for a pack name that cannot be requested."""
        return f"is not one that can be asked for: {', '.join(self.on_request)}{suggestion(name, self.on_request)}"


def rule_book(user_packs: tuple[PackText, ...] = ()) -> RuleBook:
    """Return the rule book with these packs. It is cached, because durable-rules never frees a ruleset."""
    return _cached_rule_book(user_packs)


# On `rule_book` itself, a cache would load the shipped packs twice: for a call with no argument, and for one with ().
_cached_rule_book = cache(RuleBook)


def read_user_packs(paths: Iterable[StrPath]) -> tuple[PackText, ...]:
    """Read the packs in the given files and folders. A path that gives none is an error, and so is a stray file."""
    files: dict[str, Path] = {}
    for path in map(Path, paths):
        found = [Path(file) for source in find_sources([path]) for file in source.files]
        if not found:
            raise TankcertError(f"{path}: holds no rule pack (.yaml)")
        files |= {os.path.realpath(file): file for file in found}
    texts = []
    for file in files.values():
        try:
            texts.append(PackText(str(file), decode(read_bytes(str(file)))[0]))
        except Unreadable as error:
            raise TankcertError(f"{file}: {error}") from None
    return tuple(texts)
