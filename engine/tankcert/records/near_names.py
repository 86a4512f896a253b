"""Finds the few names that are worth comparing with a mistyped one. A fleet may hold thousands of both."""

from bisect import bisect_left
from collections.abc import Iterable

_ALL_UP_TO = 50
_EACH_SIDE = 4


class NearNames:
    """An index of names, sorted both by their starts and by their ends.

    A typing error leaves the start or the end of a name unchanged, so the intended name is close by in one order.
    """

    def __init__(self, names: Iterable[str]) -> None:
        self._names = list(names)
        self._by_start = sorted((name.casefold(), name) for name in self._names)
        self._by_end = sorted((name.casefold()[::-1], name) for name in self._names)

    def near(self, typed: str) -> list[str]:
        if len(self._names) <= _ALL_UP_TO:
            return self._names
        found: list[str] = []
        for order, key in ((self._by_start, typed.casefold()), (self._by_end, typed.casefold()[::-1])):
            # A letter added to a name sorts it after all that continue the name: T-1b comes after T-1999.
            for start in (key, key[:-1]):
                position = bisect_left(order, (start,))
                found += (name for _, name in order[max(position - _EACH_SIDE, 0) : position + _EACH_SIDE])
        return list(dict.fromkeys(found))
