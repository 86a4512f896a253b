"""Proposes what no column of a list gives: the tanks' names, and a product that only a heading or title names."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from tankcert.records.importing.grid import Grid, text_of
from tankcert.records.importing.mapping import IGNORE, Mapping, ValueForAll
from tankcert.records.importing.proposing import MappingProposal
from tankcert.records.importing.two_meanings import has_two_meanings
from tankcert.records.importing.vocabulary import choice, header_words, simplify, words

MOST_ID_COLUMNS = 3
_MOST_CANDIDATES = 8
_ROWS_SAMPLED = 50
_LONGEST_PART = 80
_NAMING_FIELDS = ("serial_number", "national_board_number", "site", IGNORE, "owner", "product", "makers_model")
"""The fields that may be part of a tank's name, the best first."""
_UNSPACED_SCRIPT = re.compile(r"[\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]+")


def with_ids_and_product(proposal: MappingProposal) -> MappingProposal:
    """Return the proposal with columns to build ids from and a guess at the product, where no column gives these."""
    mapping, grid = proposal.mapping, proposal.grid
    if "id" not in mapping.mapped:
        mapping = replace(mapping, id_from=_id_columns(proposal))
    if "product" not in mapping.mapped and (product := _product_in_headings(grid)):
        mapping = replace(mapping, all_tanks={"product": product})
    return replace(proposal, mapping=mapping)


def _id_columns(proposal: MappingProposal) -> tuple[str, ...]:
    """Return the fewest label columns that tell the most rows apart, in the list's order."""
    grid, mapping = proposal.grid, proposal.mapping
    rows = [row for _, row in grid.body() if sum(bool(text_of(cell)) for cell in row) > 1]
    texts = {name: [text_of(grid.cell(row, name)).casefold() for row in rows] for name in mapping.columns}
    labels = [
        name
        for name in texts
        if proposal.unsure.get(name, "id") in ("id", *_NAMING_FIELDS) and _is_label(name, texts[name], mapping)
    ]
    labels = sorted(labels, key=lambda name: -len(set(texts[name])))[:_MOST_CANDIDATES]

    def merit(names: Sequence[str]) -> tuple[int, int, int]:
        distinct = len({parts for parts in zip(*(texts[name] for name in names), strict=True) if any(parts)})
        return distinct, -len(names), -sum(_NAMING_FIELDS.index(mapping.columns[name].field) for name in names)

    choices = (names for count in range(1, MOST_ID_COLUMNS + 1) for names in combinations(labels, count))
    best = max(choices, key=merit, default=())
    return tuple(name for name in mapping.columns if name in best)


def _is_label(name: str, texts: Sequence[str], mapping: Mapping) -> bool:
    """Return whether a column can name a tank permanently. Figures, dates, states and row numbers change."""
    field, filled = mapping.columns[name].field, [text for text in texts if text]
    is_a_state = name in mapping.leave_out or header_words(name) in map(header_words, words("status_columns"))
    if field not in _NAMING_FIELDS or is_a_state or 2 * len(filled) <= len(texts):
        return False
    numbers = [re.fullmatch(r"(?:no|nr|row|line)?\W*(\d{1,6})\W*", text) for text in filled]
    if 2 * sum(int(found[1]) <= 2 * len(texts) + 10 for found in numbers if found) > len(filled):
        return False
    if field in ("serial_number", "national_board_number"):
        return True
    answers = words("yes") | words("no") | words("blanks")
    named = [text for text in filled if text[0].isalpha() and len(text) <= _LONGEST_PART]
    return 2 * sum(simplify(text) not in answers for text in named) > len(filled)


def _product_in_headings(grid: Grid) -> ValueForAll | None:
    """Return the product as a guess if the headings and titles name just one, and the first rows name no other."""
    titles = [text for row in grid.rows[: grid.top] for cell in row if (text := text_of(cell))]
    named = {product: text for text in (grid.sheet.name, *titles, *grid.headings) for product in _products_in(text)}
    if len(named) != 1:
        return None
    ((product, heading),) = named.items()
    cells = {text_of(cell) for _, row in islice(grid.body(), _ROWS_SAMPLED) for cell in row}
    has_another = any(other != product for text in cells for other in _products_in(text))
    return None if has_another else ValueForAll(product, heading)


def _products_in(text: str) -> Iterator[str]:
    """Yield the products that a text names among other words. Two letters, as in "Ar" or "He", are too few."""
    text_words = simplify(text[:200]).split()
    phrases = [" ".join(text_words[i : i + count]) for count in (1, 2, 3) for i in range(len(text_words))]
    phrases = [each for each in phrases if len(each) > 2 or not each.isalpha()]
    for run in _UNSPACED_SCRIPT.findall(text[:60]):
        phrases += [run[i : i + count] for count in range(2, 7) for i in range(len(run) - count + 1)]
    found = {
        phrase: product for phrase in phrases if (product := choice("product", phrase)) and not has_two_meanings(phrase)
    }
    # "Carbon dioxide" in Chinese holds the word for oxygen, so only the longest phrase counts.
    yield from (product for phrase, product in found.items() if not any(phrase in each != phrase for each in found))
