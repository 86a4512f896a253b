"""The cargo lists of a ship, its tanks and their settings: what they name, and what is wrong with them."""

from collections.abc import Iterable, Iterator, Sequence

from tankcert.fluids.catalogue import product_name
from tankcert.fluids.fluid import Fluid
from tankcert.fluids.names import cargo_key as cargo_key
from tankcert.fluids.names import covered_products, spelling_hint
from tankcert.fluids.ranges import shipped_fluids
from tankcert.fluids.record import fluids_from_record
from tankcert.methods.interface import Linked, Reference
from tankcert.records.entry import Data, FieldPath, Problem, quoted
from tankcert.records.fields import numbered_items


def _cargo_lists(data: Data) -> Iterator[tuple[FieldPath, Data]]:
    yield (), data
    for i, tank in numbered_items(data, "tanks"):
        yield ("tanks", i), tank
        yield from ((("tanks", i, "settings", j), setting) for j, setting in numbered_items(tank, "settings"))


def listed_cargoes(data: Data) -> Iterator[Reference]:
    """Yield each name on the cargo lists of the ship, its tanks and their settings."""
    for path, holder in _cargo_lists(data):
        for i, name in numbered_items(holder, "cargoes"):
            yield Reference("cargo", name, (*path, "cargoes", i))


def references(data: Data) -> Iterator[Reference]:
    """Yield each listed cargo, and also its standard spelling or its isomers, as any may have a cargo record."""
    for listed in listed_cargoes(data):
        yield listed
        covered = covered_products(listed.id)
        if len(covered) > 1 or cargo_keys(listed.id) != {cargo_key(listed.id)}:
            yield from (listed._replace(id=name) for name in covered)


def unknown_cargo_message(name: str, known: Iterable[str]) -> str:
    """Return the error message for a cargo name that is not known."""
    hint = spelling_hint(name, known) or "; give its name in the IGC Code's chapter 19, or a cargo record of this name"
    return f"{quoted(name)} is neither a known cargo nor a cargo record{hint}"


def listed_fluids(name: str, linked: Linked, assumptions: list[str]) -> list[Fluid]:
    """Return the fluids that a name on a cargo list means.

    A name that covers several cargoes gives each of them, unless a cargo record has exactly that name.
    """
    covered, own = covered_products(name), linked.get(("cargo", name))
    if own and (len(covered) < 2 or covered_products(own["id"]) == covered):
        return _fluids(name, linked, assumptions)
    if len(covered) > 1:
        assumptions.append(f"The name {name} covers {', '.join(covered)}, so each is judged.")
    return [fluid for each in covered for fluid in _fluids(each, linked, assumptions)]


def _fluids(name: str, linked: Linked, assumptions: list[str]) -> list[Fluid]:
    record = linked.get(("cargo", name))
    fluids = fluids_from_record(record) if record else list(shipped_fluids(name))
    if record and (shipped := product_name(name)):
        assumptions.append(f"The cargo record {record['id']} takes the place of the shipped properties of {shipped}.")
    assumptions += (text for fluid in fluids for text in fluid.assumptions)
    return fluids


def cargo_keys(name: str) -> set[str]:
    """Return the keys of all the cargoes that a name covers."""
    return {cargo_key(name), *map(cargo_key, covered_products(name))}


def without_cargo(names: Iterable[str], cargo: str) -> list[str]:
    """Return a cargo list without one cargo. A name that also covers its isomers is replaced by their names."""
    removed, remaining = cargo_keys(cargo), []
    for name in names:
        if not cargo_keys(name) & removed:
            remaining.append(name)
        else:
            remaining += [isomer for isomer in covered_products(name) if cargo_key(isomer) not in removed]
    return list(dict.fromkeys(remaining))


def list_paths(ship: Data) -> list[FieldPath]:
    """Return the paths of the cargo lists that the ship, its tanks and their settings have."""
    return [(*path, "cargoes") for path, holder in _cargo_lists(ship) if "cargoes" in holder]


def check_no_repeats(path: FieldPath, names: Sequence[str]) -> Iterator[Problem]:
    """Yield a problem for each name that occurs earlier in the list at `path`."""
    for i, name in enumerate(names):
        if name in names[:i]:
            yield Problem((*path, i), f"{quoted(name)} is given twice")


def check_cargo_lists(ship: Data) -> Iterator[Problem]:
    """Yield a problem for a tank without cargo, a cargo that no tank carries, or a misplaced temperature."""
    tanks = numbered_items(ship, "tanks")
    for i, tank in tanks:
        if not all(_lists_in_force(tank, ship)):
            yield Problem(("tanks", i), f"{quoted(tank['id'])} has no cargo; give cargoes for the ship or the tank")
    yield from _never_assessed((), ship, [tank for _, tank in tanks], ship)
    for i, tank in tanks:
        yield from _never_assessed(("tanks", i), tank, [tank], ship)
    yield from _check_temperatures(ship)


def _lists_in_force(tank: Data, ship: Data) -> list[list[str]]:
    """Return the cargo list at each of the tank's settings: the setting's own, else the tank's, else the ship's."""
    tank_list = tank.get("cargoes", ship.get("cargoes", []))
    return [setting.get("cargoes", tank_list) for setting in tank.get("settings", [{}])]


def _never_assessed(path: FieldPath, holder: Data, tanks: list[Data], ship: Data) -> Iterator[Problem]:
    """Yield a problem for each cargo on the holder's list that none of these tanks carries at any setting."""
    assessed: set[str] = set()
    for tank in tanks:
        for names in _lists_in_force(tank, ship):
            assessed.update(*map(cargo_keys, names))
    for i, name in numbered_items(holder, "cargoes"):
        if tanks and not cargo_keys(name) & assessed:
            message = f"{quoted(name)} would not be assessed: every tank or setting has its own list, without it"
            yield Problem((*path, "cargoes", i), message)


def _check_temperatures(ship: Data) -> Iterator[Problem]:
    carried = {cargo_key(reference.id) for reference in references(ship)}
    stated = [entry["cargo"] for entry in ship.get("cargo_temperatures", ())]
    yield from check_no_repeats(("cargo_temperatures",), [cargo_key(name) for name in stated])
    for i, name in enumerate(stated):
        if not cargo_keys(name) & carried:
            yield Problem(("cargo_temperatures", i, "cargo"), f"{quoted(name)} is on none of the ship's cargo lists")
