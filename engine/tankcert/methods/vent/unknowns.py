"""What is left to calculate of a ship whose record marks fields as unknown.

Most fields can simply be missing, and the rules that need them are then unknown. But where a missing field takes a
default, a failure could be caused by the default, so what depends on the field is withheld as well.
"""

import copy
from collections.abc import Iterable

from tankcert.common.units import UNKNOWN
from tankcert.records.entry import Data
from tankcert.records.unknowns import PartialRecord

_EXPOSURE = ("insulated", "hold_insulated", "hold_inerted")


def calculable_part(known: PartialRecord, cargoes: Iterable[PartialRecord]) -> Data:
    """Return the record without what depends on an unknown field. If pipework is unknown, no tank is left."""
    in_pipework = any(path[0] == "pipes" and "exit" not in path for path, _ in known.unknowns)
    if in_pipework or not known.is_whole or not all(cargo.is_whole for cargo in cargoes):
        return known.data | {"cargoes": [], "tanks": [], "valves": [], "pipes": []}
    data = copy.deepcopy(known.data) if known.unknowns else known.data
    for path, _ in known.unknowns:
        if path[0] == "tanks" and path[-1] in _EXPOSURE:
            data["tanks"][path[1]].pop("location", None)
        elif path[0] == "valves" and path[-1] == "remote_sensing":
            data["valves"][path[1]]["remote_sensing"] = UNKNOWN
    return data
