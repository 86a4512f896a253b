"""Splits a cell into several names, some of which may contain a comma themselves."""

import re
from collections.abc import Callable, Iterator, Sequence

_PIECE = re.compile(r'"([^"]*)"(?= *(?:,|$))|((?:\([^()]*\)|(?<=\b\d),(?=\d[- ])|[^,])+)')
# What the gas codes and the UN list print after a comma. None of it names a cargo or a pump by itself.
_QUALIFIER = re.compile(
    r"(?i)anhydrous|commercial|technical|pure|dry|liquefied|liquid|refrigerated(?: liquid)?|stabili[sz]ed|inhibited"
    r"|(?:all|mixed) isomers|high purity|reclaimed(?: quality)?|part refined|\w+ grade|n\.o\.s\.?"
)
_MOST_PIECES = 4
# What the first group matches stays whole: quoted text, brackets, and a slash as in "CS 40/160" or "200 L/min".
_SIGN = re.compile(r'("[^"]*"|\([^()]*\)|[^\W\d](?:[\d .-]*\d(?:/\d+\b)+|/(?:min|h|s)\b))|[;/|\r\n；，、／]')
_JOINERS = (", ", ",", "/", " / ", "; ", ";")


def split_names(text: str) -> list[str]:
    """Split a text at semicolons or line ends. If it has none, split it at the commas that are not part of a name."""
    if re.search(r"[;\n]", text):
        return [name.strip() for name in re.split(r"[;\n]", text) if name.strip()]
    names: list[list[str]] = []
    for in_quotes, bare in _PIECE.findall(re.sub(r', +(?=")', ",", text.strip())):
        if names and _QUALIFIER.fullmatch(bare.strip()):
            names[-1].append(bare.strip())
        elif name := (in_quotes or bare).strip():
            names.append([name])
    return [", ".join(pieces) for pieces in names]


def split_at_any_sign(text: str) -> list[str]:
    """Return the names in a cell of an owner's list, where commas, semicolons, slashes and lines may be mixed."""
    return split_names(_SIGN.sub(lambda found: found[1] or ", ", text))


def joined_neighbours(names: Sequence[str]) -> Iterator[str]:
    """Yield each name that neighbours in the list would make if they had not been split at a comma."""
    for start in range(len(names)):
        for end in range(start + 2, min(start + _MOST_PIECES, len(names)) + 1):
            yield ", ".join(names[start:end])


def rejoin_known_names(names: Sequence[str], is_known: Callable[[str], bool]) -> list[str]:
    """Return the list with neighbours joined again where that gives a known name, and some piece alone is not known."""
    found, start = [], 0
    while start < len(names):
        end, name = start + 1, names[start]
        for candidate in range(min(start + _MOST_PIECES, len(names)), start + 1, -1):
            pieces = names[start:candidate]
            whole = next(filter(is_known, (joiner.join(pieces) for joiner in _JOINERS)), None)
            if whole and not all(map(is_known, pieces)):
                end, name = candidate, whole
                break
        found.append(name)
        start = end
    return found
