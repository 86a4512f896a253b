"""What a schema cannot see in a `vent-system` record: its names, its references and its pipe network."""

from collections.abc import Iterator, Sequence

from tankcert.common import display
from tankcert.common.errors import suggestion
from tankcert.common.units import BAR, optional_si, to_si
from tankcert.methods.vent import equations
from tankcert.methods.vent.cargo_lists import check_cargo_lists, check_no_repeats
from tankcert.methods.vent.network import ATMOSPHERE
from tankcert.methods.vent.topology import check_network, node_name
from tankcert.records.entry import Data, FieldPath, Problem, quoted
from tankcert.records.fields import group_of, numbered_items

_SETTING_FIELDS = ("set_pressure", "rated_capacity")
_LEAST_DESIGN_DENSITY = 50.0
"""kg/m³. Even liquid hydrogen is denser, so a smaller figure is in another unit."""


def identity(data: Data) -> dict[str, str]:
    """Return the ship's name, IMO number, flag and owner, as far as the record gives them."""
    ship = group_of(data, "ship")
    names = {"ship": "name", "imo_number": "imo_number", "flag": "flag", "owner": "owner"}
    return {label: ship[key] for label, key in names.items() if key in ship}


def setting_name(setting: Data) -> str:
    """Return a setting's name, or its MARVS in barg if it has none."""
    marvs = to_si(setting["marvs"], "gauge_pressure", equations.ATMOSPHERE)
    return str(setting.get("name") or f"{display.number(marvs / BAR)} barg")


def check(data: Data, damaged: Sequence[FieldPath]) -> Iterator[Problem]:
    """Yield the faults in a ship's names, references, pipes, settings and cargo lists.

    A check is skipped where it would only repeat the error for a refused value. `damaged` has the paths of those.
    """

    def are_intact(*keys: str) -> bool:
        return not any(path[-1] in keys or (len(path) == 2 and isinstance(path[1], int)) for path in damaged if path)

    clashes = list(_duplicate_names(data))
    yield from clashes
    yield from _check_design_densities(data, damaged)
    for i, pipe in numbered_items(data, "pipes"):
        if "exit" in pipe and node_name(pipe.get("to", ATMOSPHERE)) != ATMOSPHERE:
            yield Problem(("pipes", i, "exit"), "belongs on a pipe that ends at atmosphere")
    if not are_intact("tanks", "valves", "id"):
        return
    tanks = {tank["id"]: tank for _, tank in numbered_items(data, "tanks")}
    for i, valve in numbered_items(data, "valves"):
        if "tank" in valve and valve["tank"] not in tanks:
            name = valve["tank"]
            yield Problem(("valves", i, "tank"), f"{quoted(name)} is not a tank of this ship{suggestion(name, tanks)}")
    if not clashes and are_intact("pipes", "from", "to"):
        pipes = [(node_name(pipe["from"]), node_name(pipe["to"])) for _, pipe in numbered_items(data, "pipes")]
        valves = {valve["id"]: (i, valve.get("tank")) for i, valve in numbered_items(data, "valves")}
        yield from check_network(pipes, list(tanks), valves)
    if not damaged:
        yield from _check_settings(data, tanks)
        yield from check_cargo_lists(data)


def _duplicate_names(data: Data) -> Iterator[Problem]:
    seen = {ATMOSPHERE}
    for key in ("tanks", "valves"):
        for i, item in numbered_items(data, key):
            if "id" in item and node_name(item["id"]) in seen:
                yield Problem(
                    (key, i, "id"), f"{quoted(item['id'])} is already the name of a tank, a valve or the atmosphere"
                )
            seen.add(item.get("id", ""))


def _check_design_densities(data: Data, damaged: Sequence[FieldPath]) -> Iterator[Problem]:
    for i, tank in numbered_items(data, "tanks"):
        path, written = ("tanks", i, "design_density"), tank.get("design_density")
        density = None if path in damaged else optional_si(written, "density")
        if density is not None and density < _LEAST_DESIGN_DENSITY:
            advice = 'for a relative density (SG) of 0.69, write "0.69 t/m3" or "690 kg/m3"'
            yield Problem(path, f"{quoted(written)} is lighter than any liquefied gas; {advice}")


def _check_settings(data: Data, tanks: dict[str, Data]) -> Iterator[Problem]:
    for i, tank in numbered_items(data, "tanks"):
        yield from check_no_repeats(("tanks", i, "settings"), [setting_name(each) for each in tank.get("settings", ())])
    for i, valve in numbered_items(data, "valves"):
        names = [setting_name(setting) for setting in tanks.get(valve["tank"], {}).get("settings", ())]
        for key in _SETTING_FIELDS if len(names) > 1 else ():
            if key in valve:
                yield Problem(("valves", i, key), "differs between the tank's settings; give it with each setting")
        yield from check_no_repeats(
            ("valves", i, "settings"), [setting["name"] for setting in valve.get("settings", ())]
        )
        for j, setting in numbered_items(valve, "settings"):
            if setting["name"] not in names:
                message = f"{quoted(setting['name'])} is not one of its tank's settings: {', '.join(names) or 'none'}"
                yield Problem(("valves", i, "settings", j, "name"), message)


def warnings(data: Data) -> Iterator[str]:
    """Yield a warning for an IMO number that is not valid."""
    if number := data.get("ship", {}).get("imo_number"):
        from stdnum import imo  # Imported here to keep start-up quick.

        if not imo.is_valid(number):
            yield f"ship.imo_number {quoted(number)} is not seven digits with a correct check digit; check it"
