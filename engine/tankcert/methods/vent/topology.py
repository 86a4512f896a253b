"""Checks that the pipes form trees, and names the node where they do not."""

from collections.abc import Iterator, Mapping, Sequence

from tankcert.common.errors import suggestion
from tankcert.methods.vent.network import ATMOSPHERE
from tankcert.records.entry import Problem, quoted


def node_name(typed: str) -> str:
    """Return a node's name as typed, except that "atmosphere" is put in lower case."""
    return ATMOSPHERE if typed.lower() == ATMOSPHERE else typed


def check_network(
    pipes: Sequence[tuple[str, str]], tanks: Sequence[str], valves: Mapping[str, tuple[int, str | None]]
) -> list[Problem]:
    """Return the loose ends, loops, splits and wrong connections of the pipes.

    `pipes` are pairs of ends. `valves` gives each valve's position in the record and its tank.
    """
    return list(dict.fromkeys(_NetworkCheck(pipes, tanks, valves).problems()))


class _NetworkCheck:
    def __init__(
        self, pipes: Sequence[tuple[str, str]], tanks: Sequence[str], valves: Mapping[str, tuple[int, str | None]]
    ) -> None:
        self.pipes, self.tanks, self.valves = pipes, set(tanks), valves
        self.fixed = {*tanks, *valves, ATMOSPHERE}
        self.leaving: dict[str, list[int]] = {}
        self.entering: dict[str, list[int]] = {}
        for i, (start, end) in enumerate(pipes):
            self.leaving.setdefault(start, []).append(i)
            self.entering.setdefault(end, []).append(i)
        self.used: set[int] = set()
        self.hints_left = 20  # each one looks at every node

    def problems(self) -> Iterator[Problem]:
        ends = list(self._loose_ends())
        yield from ends
        for valve, (index, tank) in self.valves.items():
            yield from self._inlet(valve, index, tank)
            yield from self._outlet(valve, index)
        if not ends:
            for i, (start, end) in enumerate(self.pipes):
                if i not in self.used:
                    message = f"from {quoted(start)} to {quoted(end)} is on no valve's way from tank to atmosphere"
                    yield Problem(("pipes", i), message)

    def _loose_ends(self) -> Iterator[Problem]:
        for i, (start, end) in enumerate(self.pipes):
            if start == ATMOSPHERE:
                yield Problem(("pipes", i, "from"), "is the atmosphere; give each pipe in the direction of flow")
            elif start not in self.fixed and start not in self.entering:
                hint = self._hint(start, self.entering, end)
                yield Problem(("pipes", i, "from"), f"{quoted(start)} is a node that nothing flows into{hint}")
            if end in self.tanks:
                yield Problem(("pipes", i, "to"), f"{quoted(end)} is a tank; give each pipe in the direction of flow")
            elif end not in self.fixed and end not in self.leaving:
                hint = self._hint(end, self.leaving, start) or "; the last pipe goes to atmosphere"
                yield Problem(("pipes", i, "to"), f"{quoted(end)} is a dead end: no pipe leaves it{hint}")

    def _hint(self, node: str, others: Mapping[str, object], other_end: str) -> str:
        self.hints_left -= 1
        return suggestion(node, sorted({*self.fixed, *others} - {other_end})) if self.hints_left >= 0 else ""

    def _walk(self, valve: str, *, upstream: bool) -> Iterator[Problem | str]:
        """Follow the only path from a valve. Yield the problem that is met, or else the node where the path ends."""
        node, seen = valve, {valve}
        while ways := (self.entering if upstream else self.leaving).get(node):
            self.used.update(ways)
            if len(ways) > 1:
                fault = "is fed by more than one pipe" if upstream else "has more than one pipe leaving it"
                message = f"{quoted(node)} {fault}, which makes a loop or a split; the pipes must form trees"
                yield Problem(("pipes", ways[1], "to" if upstream else "from"), message)
                self.used.update(range(len(self.pipes)))  # what lies beyond was not followed
                return
            node = self.pipes[ways[0]][0 if upstream else 1]
            if node in seen:
                yield Problem(("pipes", ways[0]), f"closes a loop at {quoted(node)}")
                return
            if node in self.fixed:
                yield node
                return
            seen.add(node)

    def _inlet(self, valve: str, index: int, tank: str | None) -> Iterator[Problem]:
        if valve not in self.entering:
            yield Problem(("valves", index), f"{quoted(valve)} has no inlet pipe")
        for found in self._walk(valve, upstream=True):
            if isinstance(found, Problem):
                yield found
            elif found != tank and tank in self.tanks:
                message = f"{quoted(valve)} is on tank {quoted(tank)}, but its inlet pipe comes from {quoted(found)}"
                yield Problem(("valves", index), message)

    def _outlet(self, valve: str, index: int) -> Iterator[Problem]:
        if valve not in self.leaving:
            yield Problem(("valves", index), f"{quoted(valve)} has no outlet pipe")
        for found in self._walk(valve, upstream=False):
            if isinstance(found, Problem):
                yield found
            elif found != ATMOSPHERE:
                yield Problem(("valves", index), f"{quoted(valve)} discharges into {quoted(found)}, not to atmosphere")
