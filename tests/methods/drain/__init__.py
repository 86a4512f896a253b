"""An invented third method, for the tests alone: a sump's drain must pass what flows in."""

from typing import ClassVar

from tankcert.common.steps import Passage, Step, Table
from tankcert.common.subjects import Subject
from tankcert.common.units import to_si
from tankcert.methods.interface import Method, MethodCalculation
from tankcert.methods.pages import FirstPageContent


class Drain(Method[float]):
    kind = "sump"
    noun = "sump"
    certificate_title = "Certificate of Drainage"
    identity_labels: ClassVar = {"site": "Site"}

    def compute(self, asset, linked, choices):
        flows = [asset.data.get(key) for key in ("inflow", "drain_capacity")]
        load = 100 * to_si(flows[0], "flow") / to_si(flows[1], "flow") if all(flows) else None
        return MethodCalculation(Subject("sump", {}, {"load_pct": load}, record=asset.data), load)

    def explain(self, found, subjects, units):
        step = Step("Load of the drain", "100 Q_in / Q_out", "", found, "%", "Toy 1")
        return [] if found is None else [Passage("Load", (step,))]

    def cover(self, worked, units):
        return FirstPageContent(
            (("Inflow", worked.record["inflow"]),), Table(("Drain",), ((worked.record["drain_capacity"],),))
        )


METHOD = Drain()
