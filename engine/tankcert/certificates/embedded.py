"""The data inside a certificate's PDF: the resolved inputs and the result, which are enough to recalculate it."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from datetime import date
from pathlib import Path
from typing import Any

from tankcert.assessment.doubt_locator import without_folders
from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.options import Options
from tankcert.certificates.inputs import StoredInputs
from tankcert.common.errors import TankcertError
from tankcert.common.results import Assessment, Finding
from tankcert.common.survey_windows import SurveyWindow
from tankcert.common.version import __version__
from tankcert.documents.certificate import CertificateParticulars
from tankcert.documents.issuer import Issuer
from tankcert.records.citations import EvidenceCitation
from tankcert.records.entry import Data, Doubt, unpack_doubts
from tankcert.register.certificates import Certificate
from tankcert.register.opening import Register
from tankcert.rulebase.pack_reader import PackText
from tankcert.rulebase.rulebook import rule_book
from tankcert.workers.engine_fingerprint import engine_fingerprint

ATTACHMENT = "tankcert.json"
FORMAT = 1


@dataclass(frozen=True, slots=True)
class EmbeddedData:
    """The contents of a certificate's `tankcert.json`."""

    number: str
    issuer: str
    self_issued: bool
    issued: date
    expires: date
    fingerprints: Mapping[str, str]
    records: list[Data]
    doubts: Sequence[Doubt]
    accepted: frozenset[str]
    """The keys of the findings that were accepted."""
    result: Assessment
    build: str
    """The fingerprint of the engine that issued it, with its rules and data. The first release gave none."""
    contents_checked: bool
    """Whether its pages were checked before it was signed. The first two releases did not check them."""
    _options: Mapping[str, Any]
    survey_windows: tuple[SurveyWindow, ...] | None = None
    """None unless it is subject to annual survey."""
    evidence: Sequence[EvidenceCitation] = ()
    """The files that its records named. Uploads are left out, since they cannot be replaced."""

    @property
    def inputs(self) -> StoredInputs:
        return StoredInputs(self.records, self.doubts)

    @property
    def accepted_findings(self) -> dict[str, Finding]:
        return {finding.key: finding for finding in self.result.findings if finding.key in self.accepted}

    @property
    def is_of_this_engine(self) -> bool:
        """Whether exactly this version of the code, rules and data issued it."""
        return self.build == engine_fingerprint()

    def options(self, user_packs: tuple[PackText, ...] | None = None) -> Options:
        """Return the options that it was issued with. If `user_packs` are given, they replace the stored ones.

        The options are parsed only on request, so a pack that this engine refuses fails one check and not all.
        """
        if user_packs is None:
            user_packs = Options.as_stored(self._options).user_packs
        offered = [name for name in self._options["packs"] if name in rule_book(user_packs).on_request]
        return Options.as_stored({**self._options, "packs": offered}, user_packs)


def write_embedded(result: Evaluation, particulars: CertificateParticulars, issuer: Issuer) -> bytes:
    """Return the JSON to attach to a certificate. File names lose their folders, which the holder cannot use."""
    options, assessment = result.options, result.assessment
    content = {
        "format": FORMAT,
        "number": particulars.number,
        "issuer": issuer.name,
        "issued_by": particulars.issued_by or None,
        "self_issued": particulars.self_issued,
        "issued": particulars.issued.isoformat(),
        "expires": particulars.expires.isoformat(),
        "engine": __version__,
        "build": engine_fingerprint(),
        "contents_checked": True,
        "fingerprints": result.fingerprints,
        "options": options.to_stored(),
        "records": result.asset.records,
        "doubts": [doubt._replace(place=without_folders(doubt.place)) for doubt in result.asset.doubts],
        "acceptances": [asdict(each) for each in particulars.acceptances],
        "evidence": [_without_path(each) for each in particulars.evidence],
        "result": replace(assessment, source=Path(assessment.source).name).to_dict(),
    }
    if particulars.survey_windows is not None:
        content["annual_survey"] = {"windows": [each.to_dict() for each in particulars.survey_windows]}
    return json.dumps(content, ensure_ascii=False, allow_nan=False).encode()


def _without_path(cited: EvidenceCitation) -> dict[str, object]:
    return {name: value for name, value in cited._asdict().items() if name != "path"} | {"uploaded": not cited.path}


def read_embedded(attachment: bytes) -> EmbeddedData | None:
    """Parse a certificate's attachment. Return None if a later tankcert wrote it.

    Malformed data raises the error that it happens to cause, such as `ValueError` or `KeyError`.
    """
    content = json.loads(attachment)
    if content["format"] > FORMAT:
        return None
    survey = content.get("annual_survey")
    return EmbeddedData(
        number=content["number"],
        issuer=content["issuer"],
        self_issued=content["self_issued"],
        issued=date.fromisoformat(content["issued"]),
        expires=date.fromisoformat(content["expires"]),
        fingerprints=content["fingerprints"],
        records=content["records"],
        doubts=unpack_doubts(content.get("doubts", ())),
        accepted=frozenset(each["finding"] for each in content["acceptances"]),
        result=Assessment.from_dict(content["result"]),
        build=content.get("build", ""),
        contents_checked=content.get("contents_checked", False),
        _options=content["options"],
        survey_windows=tuple(map(SurveyWindow.from_dict, survey["windows"])) if survey else None,
        evidence=[
            EvidenceCitation(*(each[name] for name in EvidenceCitation._fields if name != "path"))
            for each in content.get("evidence", ())
            if not each["uploaded"]
        ],
    )


def embedded_in_register(register: Register, certificate: Certificate) -> EmbeddedData | None:
    """Return the data in the register's copy of the PDF, or None if there is no PDF or it is damaged."""
    from tankcert.certificates.inspection import inspect_pdf  # here, because pyHanko is slow to import

    try:
        pdf = register.certificates.documents(certificate.number).pdf
    except TankcertError:
        return None
    attachment = inspect_pdf(pdf, (), ATTACHMENT).attachment if pdf else None
    return read_embedded(attachment) if attachment else None
