"""What can be done about the stop valves of a relief line: lock them open, enlarge them, or take them out."""

from collections.abc import Iterator

from tankcert.common.units import INCH
from tankcert.methods.levers import Lever, RemedyStep, edits_at
from tankcert.methods.refill.record import flow_coefficient
from tankcert.methods.refill.stop_valves import STOP_VALVES, is_locked_open, stop_valves
from tankcert.records.edits import Edit
from tankcert.records.entry import Data
from tankcert.records.notation import plain
from tankcert.records.pipe_sizes import nominal_size


def _named_valves(data: Data) -> Iterator[tuple[int, str, Data]]:
    """Yield each valve with its position, and its name as it reads inside a sentence."""
    for i, (name, valve) in enumerate(stop_valves(data).items()):
        yield i, name.lower() if name[-1].isdigit() else f"the {name.lower()}", valve


def locking_lever(data: Data) -> Lever:
    """Return the lever that locks open every stop valve that is not locked open yet."""
    unlocked = {i: name for i, name, valve in _named_valves(data) if not is_locked_open(valve)}
    edits = [Edit((*STOP_VALVES, i, "locked_open"), True) for i in unlocked]
    return Lever([RemedyStep(f"Lock {' and '.join(unlocked.values())} open", edits)] if edits else [], 1)


def removal_lever(data: Data) -> Lever:
    """Return the lever that takes all stop valves out. It has no steps if there are none."""
    names = " and ".join(name for _, name, _ in _named_valves(data))
    return Lever([RemedyStep(f"Take {names} out of the relief line", [Edit(STOP_VALVES, [])])] if names else [], 3)


def enlargement_lever(data: Data, sizes: list[float], line_bore: float) -> Lever:
    """Offer each of the sizes, in inches, for all valves that are smaller. A valve without a size has the line's.

    A larger valve of the same pattern has a Cv that grows with its area.
    """
    steps = []
    for size in sizes:
        texts, edits = [], []
        for i, name, valve in _named_valves(data):
            fitted = nominal_size(valve["size"]) if "size" in valve else line_bore / INCH
            if size > fitted * 1.01:
                cv = round((flow_coefficient(valve) or 0) * (size / fitted) ** 2, 1)
                texts.append(f"{name} with one of {size:g} in and a Cv of at least {cv:g}")
                edits += edits_at((*STOP_VALVES, i), size=f"{plain(size)} in", cv=cv)
        if edits:
            steps.append(RemedyStep(f"Replace {', and '.join(texts)}", edits))
    return Lever(steps, 3.5)
