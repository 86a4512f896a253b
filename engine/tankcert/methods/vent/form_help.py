"""Entering a ship in the form: its layout, the names that its pipes can join, and copies of tanks and valves."""

import re
from collections.abc import Iterator, Mapping
from itertools import count
from string import ascii_uppercase
from typing import ClassVar

from tankcert.common.units import UNKNOWN
from tankcert.methods.form_help import FormHelp, LayoutQuestion, RowCopy
from tankcert.methods.vent.network import ATMOSPHERE
from tankcert.methods.vent.topology import node_name
from tankcert.records.entry import Data, FieldPath
from tankcert.records.fields import list_of
from tankcert.records.paths import value_at


class ShipFormHelp(FormHelp):
    """The layout, the lists of names and the copy buttons of the form for a ship."""

    identity_fields = (("ship", "name"), ("ship", "imo_number"), ("ship", "keel_laid"))
    like_noun = "sister ship"
    counts = (
        LayoutQuestion("tanks", "Tanks", 20),
        LayoutQuestion("valves", "Valves on each tank", 6),
        LayoutQuestion("masts", "Masts", 20),
    )
    table_columns: ClassVar = {"pipes": ("from", "to", "pipe", "length")}

    def laid_out(self, counts: Mapping[str, int]) -> Data:
        """Give each valve an inlet pipe and a branch, each tank a header, and each mast a riser."""
        if counts["masts"] > counts["tanks"]:
            raise ValueError("A layout has no more masts than tanks. You can add further masts in the table of pipes.")
        tanks, valves, ends, headers = [], [], [], []
        for i in range(counts["tanks"]):
            tank, junction = f"T{i + 1}", f"J{i + 1}"
            tanks.append({"id": tank, "marvs": UNKNOWN})
            for letter in ascii_uppercase[: counts["valves"]]:
                valve = f"PRV-{i + 1}{letter}"
                valves.append({"id": valve, "tank": tank})
                ends += [(tank, valve), (valve, junction)]
            headers.append((junction, f"M{i * counts['masts'] // counts['tanks'] + 1}"))
        risers = [(f"M{i + 1}", ATMOSPHERE) for i in range(counts["masts"])]
        figures = dict.fromkeys(("pipe", "length", "fittings"), UNKNOWN)
        pipes = [{"from": start, "to": end} | figures for start, end in ends + headers + risers]
        return {"cargoes": UNKNOWN, "tanks": tanks, "valves": valves, "pipes": pipes}

    def name_choices(self, texts: Data) -> Mapping[tuple[str, str], list[str]]:
        ship = _Ship(texts)
        tanks, valves = list(filter(None, ship.tanks)), list(filter(None, ship.valves))
        return {
            ("valves", "tank"): tanks,
            ("valve_tests", "id"): valves,
            ("pipes", "from"): [*tanks, *valves, *ship.nodes],
            ("pipes", "to"): [*valves, *ship.nodes, ATMOSPHERE],
        }

    def is_asked(self, texts: Data, path: FieldPath) -> bool:
        if path[0] != "pipes" or path[2:3] != ("exit",):
            return True
        return node_name(value_at(texts, (*path[:2], "to")) or "") == ATMOSPHERE

    def copy_offers(self, texts: Data, row: FieldPath) -> Mapping[str, str]:
        if len(row) != 2 or row[0] not in ("tanks", "valves"):
            return {}
        if row[0] == "tanks":
            others = {"others": "Copy to the other tanks"} if len(texts["tanks"]) > 1 else {}
            return others | {"new": "Copy as a new tank"}
        tank = value_at(texts, (*row, "tank"))
        has_others = sum(valve.get("tank") == tank for valve in texts["valves"]) > 1
        others = {"others": "Copy to this tank's other valves"} if has_others else {}
        return others | {"new": "Copy as a new valve"}

    def copies(self, texts: Data, row: FieldPath, offer: str) -> list[RowCopy]:
        ship, position = _Ship(texts), int(row[1])
        if row[0] == "tanks":
            return list(ship.new_tank(position) if offer == "new" else ship.to_other_tanks(position))
        return list(ship.new_valve(position) if offer == "new" else ship.to_other_valves(position))


class _Ship:
    """The names and connections in a form. Any may be blank, and the pipes may have loops and loose ends."""

    def __init__(self, texts: Data) -> None:
        def column(rows: str, key: str) -> list[str]:
            return [str(value_at(row, (key,)) or "") for row in list_of(texts, rows)]

        self.tanks, self.valves = column("tanks", "id"), column("valves", "id")
        self.valve_tanks, self.marvs = column("valves", "tank"), column("tanks", "marvs")
        self.starts, self.ends = column("pipes", "from"), list(map(node_name, column("pipes", "to")))
        self._taken = {*self.tanks, *self.valves, ATMOSPHERE, ""}
        self.nodes = [name for name in dict.fromkeys([*self.starts, *self.ends]) if name not in self._taken]
        self._taken.update(self.nodes)

    def _valves_on(self, tank: str) -> list[int]:
        return [i for i, name in enumerate(self.valve_tanks) if name and name == tank]

    def _pipes_from(self, valve: int, *, upstream: bool) -> list[int]:
        """Return the pipes from a valve back to its tank, or on to the atmosphere."""
        near, far = (self.ends, self.starts) if upstream else (self.starts, self.ends)
        node = self.valves[valve]
        way: list[int] = []
        while node and node in near and (pipe := near.index(node)) not in way:
            way.append(pipe)
            node = far[pipe] if far[pipe] in self.nodes else ""
        return way

    def _pipes_only_of(self, valves: list[int]) -> list[int]:
        """Return the pipes that no other valve uses. A riser is left out, so that a copy joins the same mast."""
        used = [
            self._pipes_from(i, upstream=True) + self._pipes_from(i, upstream=False) for i in range(len(self.valves))
        ]
        own = {pipe for i in valves for pipe in used[i]}
        own -= {pipe for i, pipes in enumerate(used) if i not in valves for pipe in pipes}
        return sorted(pipe for pipe in own if self.ends[pipe] != ATMOSPHERE or self.starts[pipe] in self.valves)

    def _own_pipes(self, valve: int) -> tuple[list[int], list[int]]:
        """Return a valve's own inlet pipes and its branch. The header of a tank with one valve is not among them."""
        own = self._pipes_only_of([valve])
        inlet, branch = (
            [pipe for pipe in self._pipes_from(valve, upstream=way) if pipe in own] for way in (True, False)
        )
        return inlet, branch if len(self._valves_on(self.valve_tanks[valve])) > 1 else branch[:1]

    def _new_name(self, name: str, *, by_letter: bool = False) -> str:
        """Return the next free name: T2 after T1, and PRV-2A or, by letter, PRV-1B after PRV-1A."""
        candidates: list[str] = []
        if by_letter and re.search(r"[\d\W][A-Z]$", name):
            candidates = [name[:-1] + letter for letter in ascii_uppercase if letter > name[-1]]
        number = re.fullmatch(r"(.*?)([0-9]{1,9})([^0-9]*)", name)
        start, digits, end = number.groups() if number else (f"{name}-", "1", "")
        numbered = (f"{start}{each:0{len(digits)}}{end}" for each in count(int(digits) + 1))
        found = next(each for names in (candidates, numbered) for each in names if each not in self._taken)
        self._taken.add(found)
        return found

    def _new_pipes(self, pipes: list[int], names: dict[str, str], *, lies_elsewhere: bool) -> Iterator[RowCopy]:
        """Yield copies of the pipes, which join the rest of the system where the originals do.

        A node between two of the pipes gets a new name. An exit is not copied. Nor is the length of the joining pipe,
        if the copy lies elsewhere on the ship.
        """
        inner = {self.starts[i] for i in pipes} & {self.ends[i] for i in pipes}
        names = names | {node: self._new_name(node) for node in self.nodes if node in inner}
        for i in pipes:
            start, end = self.starts[i], self.ends[i]
            own = {"from": names.get(start, start), "to": names.get(end, end), "exit": ""}
            is_header = lies_elsewhere and end in self.nodes and end not in inner
            yield RowCopy(("pipes", i), own | ({"length": UNKNOWN} if is_header else {}))

    def new_tank(self, tank: int) -> Iterator[RowCopy]:
        name, valves = self._new_name(self.tanks[tank] or "T0"), self._valves_on(self.tanks[tank])
        names = {self.valves[i]: self._new_name(self.valves[i] or "PRV-0") for i in valves}
        yield RowCopy(("tanks", tank), {"id": name})
        yield from (RowCopy(("valves", i), {"id": names[self.valves[i]], "tank": name}) for i in valves)
        yield from self._new_pipes(self._pipes_only_of(valves), names | {self.tanks[tank]: name}, lies_elsewhere=True)

    def new_valve(self, valve: int) -> Iterator[RowCopy]:
        name = self._new_name(self.valves[valve] or "PRV-0", by_letter=True)
        inlet, branch = self._own_pipes(valve)
        yield RowCopy(("valves", valve), {"id": name, "inlet": ""})
        yield from self._new_pipes(sorted({*inlet, *branch}), {self.valves[valve]: name}, lies_elsewhere=False)

    def _to_valve(self, source: int, target: int) -> Iterator[RowCopy]:
        """Yield the copies from one valve to another.

        Pipes are copied only where both valves have equally many, since they cannot be matched otherwise.
        """
        own = {"id": self.valves[target], "tank": self.valve_tanks[target]}
        is_beside_it = self.valve_tanks[source] == self.valve_tanks[target]
        yield RowCopy(("valves", source), own | ({"inlet": ""} if is_beside_it else {}), target)
        for sources, targets in zip(self._own_pipes(source), self._own_pipes(target), strict=True):
            for i, j in zip(sources, targets, strict=True) if len(sources) == len(targets) else ():
                if (self.ends[i] == ATMOSPHERE) == (self.ends[j] == ATMOSPHERE):
                    yield RowCopy(("pipes", i), {"from": self.starts[j], "to": self.ends[j], "exit": ""}, j)

    def to_other_valves(self, valve: int) -> Iterator[RowCopy]:
        for other in self._valves_on(self.valve_tanks[valve]):
            if other != valve:
                yield from self._to_valve(valve, other)

    def to_other_tanks(self, tank: int) -> Iterator[RowCopy]:
        """Yield the copies from a tank and its valves to every other tank.

        Headers are not copied, as each tank lies at its own distance from the mast. A tank with another MARVS needs
        other valves, so the valves are not copied to it.
        """
        for other, name in enumerate(self.tanks):
            if other != tank:
                yield RowCopy(("tanks", tank), {"id": name}, other)
            if other != tank and self.marvs[other] in ("", UNKNOWN, self.marvs[tank]):
                for source, target in zip(self._valves_on(self.tanks[tank]), self._valves_on(name), strict=False):
                    yield from self._to_valve(source, target)
