"""The evidence for certificates and decisions: files that records name, and files that were attached in the browser."""

from collections.abc import Iterable, Sequence

from tankcert.assessment.resolving import Asset
from tankcert.common.errors import TankcertError
from tankcert.records.citations import EvidenceCitation, records_by_label, replacements
from tankcert.records.entry import Data
from tankcert.records.evidence import describe_evidence_file
from tankcert.records.fingerprint import same_figure
from tankcert.records.named_files import FileLookup
from tankcert.records.paths import Field, value_at
from tankcert.records.sources import paths_named
from tankcert.register.certificates import Certificate
from tankcert.register.decisions import Decision
from tankcert.register.evidence import Attachment
from tankcert.register.opening import Register


def attachment_applies(attachment: Attachment, records: Sequence[Data]) -> bool:
    """Return whether the figure is unchanged since the file was attached. A file is no evidence for a later value."""
    record = records_by_label(records).get(attachment.citation.record)
    return record is not None and any(
        same_figure(Field(record["kind"], path), attachment.value, value_at(record, path))
        for path in paths_named(record, attachment.citation.field)
    )


def evidence_of(register: Register, asset: Asset) -> list[EvidenceCitation]:
    """Return the evidence for an asset's figures as they are now."""
    attached = register.evidence.attachments(asset.data["id"])
    applicable = (each.citation for each in attached if not each.removed and attachment_applies(each, asset.records))
    return [*asset.evidence, *applicable]


def files_of_decisions(register: Register, decisions: Iterable[Decision]) -> list[EvidenceCitation]:
    """Return the files that the approvers attached to these decisions, each once."""
    cited = (each for one in decisions for each in register.evidence.of_decision(one.asset, one.id))
    return list(dict.fromkeys(each for each in cited if not each.field))


def store_evidence_copies(register: Register, cited: Iterable[EvidenceCitation]) -> None:
    """Copy the files into the register, inside a transaction. Raise `TankcertError` if one has just changed."""
    for each in {each.sha256: each for each in cited}.values():
        if register.evidence.content(each.sha256) is None:
            content = FileLookup().read(each.path) if each.path else ""
            if not isinstance(content, bytes) or describe_evidence_file(each.name, content).sha256 != each.sha256:
                raise TankcertError(f'The evidence file "{each.name}" has just changed, or its copy is damaged.')
            register.evidence.keep(each.file, content)


def replaced_since(register: Register, certificate: Certificate, now: Sequence[EvidenceCitation]) -> list[str]:
    """Return a sentence for each file that the certificate lists, and that has since been replaced."""
    listed = register.evidence.of_certificate(certificate.asset, certificate.number)
    return replacements((each for each in listed if each.path), now)


def has_unscanned_evidence(register: Register, asset: Asset) -> bool:
    """Return whether the asset names a file that the last scan did not find for that figure. No page has shown it."""
    run = register.runs.last() if asset.evidence else None
    state = register.states.at(asset.data["id"], run.number) if run else None
    if state is None or not state.fingerprint:
        return False
    scanned = {(each.record, each.field, each.sha256) for each in state.provenance.evidence}
    return any((each.record, each.field, each.sha256) not in scanned for each in asset.evidence)
