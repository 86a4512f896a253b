"""AIGA 075/11 (CGA P-40): overpressure while a cryogenic tank is refilled by pump."""

from tankcert.method import Method
from tankcert.refill import explanation, facts, record

METHOD = Method(
    kind="cryogenic-tank",
    identity=record.identity,
    references=record.references,
    built_in=lambda name: name.lower() == record.TYPICAL,
    refusal=record.refusal,
    check=record.check,
    warnings=record.warnings,
    compute=facts.compute,
    explain=explanation.explain,
)
