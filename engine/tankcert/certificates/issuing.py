"""Issues certificates. Workers render; the caller draws numbers, signs, and keeps the register.

A certificate enters the register in one transaction with its documents, and only then are its files written. So a
crash leaves either nothing but an unused number, or a whole certificate whose files the next run writes out.

With the issuer's own templates, every document is first made on trial, before anything in the register changes.
"""

import hashlib
import pickle
import tempfile
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from pathlib import Path

from tankcert.assessment.evaluation import Evaluation
from tankcert.assessment.options import Options
from tankcert.certificates.codes import new_code
from tankcert.certificates.endorsing import why_no_new_certificate
from tankcert.certificates.evidence import store_evidence_copies
from tankcert.certificates.identity import SignerIdentity
from tankcert.certificates.outcomes import Certification
from tankcert.certificates.output_folder import OutputFolder
from tankcert.certificates.planning import Plan, Planner
from tankcert.certificates.render_requests import RenderFailure, RenderRequest, render_requested_document
from tankcert.certificates.time_stamps import NoTimeStamp
from tankcert.common import display
from tankcert.common.activity_log import logger
from tankcert.common.errors import TankcertError
from tankcert.common.progress import Progress
from tankcert.common.results import Assessment
from tankcert.common.safe_files import IN_USE
from tankcert.documents.certificate import Acceptance, CertificateParticulars
from tankcert.documents.issuer import Issuer
from tankcert.documents.pdf.engine import is_picture
from tankcert.documents.rendering import RenderedDocument
from tankcert.documents.template_faults import FaultyTemplate, unused_templates
from tankcert.register.certificates import Certificate, DamagedCopy, Documents, PrintedDetails
from tankcert.register.opening import Register
from tankcert.register.waiting import notify
from tankcert.workers.jobs import Fault, Job, Pool

_RENDER_SECONDS = 900.0


def _to_issue(plans: Sequence[Plan]) -> list[Plan]:
    """Return the plans that issue a new certificate."""
    return [plan for plan in plans if plan.outcome == "issued"]


def _document_key(plan: Plan) -> tuple[str, str]:
    return plan.stem, plan.certificate.number if plan.certificate else ""


@dataclass
class Certifier:
    """One run of `certify`."""

    register: Register
    out: Path
    issuer: Issuer
    options: Options
    pool: Pool
    renew: bool = False
    ask_passphrase: Callable[[], str] | None = None
    progress: Progress | None = None
    change_issuer: bool = False
    reviewed: Mapping[str, str] | None = None
    """If given, the fingerprint that each asset's inputs must have."""
    veto: Callable[[Certificate], str] | None = None
    """A function that returns a reason not to issue a certificate, or an empty string."""
    issued_by: str = ""

    def __post_init__(self) -> None:
        self._today = date.today()
        self._identity = SignerIdentity(self.register, self.issuer, self.ask_passphrase, may_change=self.change_issuer)
        self._folder = OutputFolder(self.out, self.register, self._today)
        self._time_stamp_error = ""
        self._codes: dict[str, str] = {}

    def certify(self, results: Iterable[Evaluation | Assessment]) -> list[Certification]:
        """Issue a certificate or write a findings report for each result, and return the outcomes in the same order."""
        self._folder.refuse_foreign_certificates(self.issuer)
        with self.register.transaction():
            self.register.clock.require(self._today)
        planner = Planner(self.register, self.issuer, self._identity, self._today, self.renew, self.reviewed)
        plans = [planner.plan(result) for result in results]
        for plan in _to_issue(plans):
            if self._is_vetoed(plan):
                plan.has_document = False
        to_render = [plan for plan in plans if plan.outcome != "unchanged" and plan.has_document]
        if due := _to_issue(plans):
            self._warn_about_key(due)
            self._require_logo()
        with tempfile.TemporaryDirectory(prefix="tankcert-") as trial_folder:
            tried = self._render_on_trial(to_render, Path(trial_folder)) if self.issuer.templates else {}
            self._store_inputs(plans)
            self._keep_evidence(_to_issue(plans))
            if due := _to_issue(plans):
                self._draw_numbers(due)
            for plan in plans:
                if plan.ends_last:
                    self._end_last(plan)
                elif plan.outcome == "unchanged":
                    self._write_again(plan)
            self._make_documents([plan for plan in to_render if plan.has_document], tried)
        return [self._outcome(plan) for plan in plans]

    def _store_inputs(self, plans: Sequence[Plan]) -> None:
        """Store each asset's records, so that the later removal of a figure is noticed."""
        with self.register.transaction():
            for plan in plans:
                if plan.asset:
                    self.register.versions.keep(plan.assessment, plan.fingerprint, plan.asset, self._today)

    def _keep_evidence(self, due: Sequence[Plan]) -> None:
        for plan in (each for each in due if each.evidence):
            try:
                with self.register.transaction():
                    store_evidence_copies(self.register, plan.evidence)
            except TankcertError as error:
                plan.refuse(f"No certificate was issued. {error}")
                plan.has_document = False

    def _outcome(self, plan: Plan) -> Certification:
        in_use = tuple(file for file, asset in self._folder.in_use.items() if asset == plan.assessment.id)
        remarks = (*plan.remarks, *(f"{file} may be out of date: it {IN_USE} with certify." for file in in_use))
        return Certification(plan.assessment, plan.outcome, plan.certificate, tuple(plan.files), remarks, in_use)

    def _is_vetoed(self, plan: Plan) -> bool:
        """Return whether the caller's veto objects to the certificate. If it does, mark the plan as refused."""
        reason = self.veto(plan.certificate) if self.veto and plan.certificate else ""
        if reason:
            plan.refuse(reason)
        return bool(reason)

    def _warn_about_key(self, due: Sequence[Plan]) -> None:
        """Report warnings about the key at once, and add them to the first plan for callers who read only results."""
        last_day = max(plan.certificate.expires for plan in due if plan.certificate)
        for text in self._identity.key.cautions(last_day, stamped=bool(self.issuer.time_stamp_url)):
            notify(text)
            due[0].remarks.append(text)
        if self.issuer.key and not self.register.certificates.last_drawn():
            notify(f"{self.register.path.resolve()} has issued nothing before, so its numbers begin at 1")

    def _require_logo(self) -> None:
        if self.issuer.logo and not is_picture(self.issuer.logo):
            raise FaultyTemplate("the issuer's logo is damaged, or is not a picture. Save it again as PNG or SVG")

    def _render_on_trial(self, plans: Sequence[Plan], folder: Path) -> dict[tuple[str, str], Path]:
        """Render the documents with the next free numbers, so that a faulty template stops the run early.

        The documents are saved in `folder`, and are used if the same numbers are then drawn.
        """
        for remark in unused_templates(self.issuer.templates):
            notify(remark)
        due, first = _to_issue(plans), self.register.certificates.last_drawn() + 1
        self._give_numbers(due, range(first, first + len(due)))
        tried: dict[tuple[str, str], Path] = {}
        for plan, rendered in self._render(plans):
            if isinstance(rendered, RenderedDocument):
                file = tried[_document_key(plan)] = folder / str(len(tried))
                file.write_bytes(pickle.dumps(rendered))
            else:
                self._finish(plan, rendered)
                plan.has_document = False
        return tried

    def _draw_numbers(self, plans: Sequence[Plan]) -> None:
        with self.register.transaction():
            serials = self.register.certificates.draw_serials(len(plans))
        self.register.update_rollback_record()
        self._give_numbers(plans, serials)

    def _give_numbers(self, plans: Sequence[Plan], serials: Iterable[int]) -> None:
        for plan, serial in zip(plans, serials, strict=True):
            assert plan.certificate
            plan.serial = serial
            plan.certificate = replace(plan.certificate, number=self.issuer.number(serial, self._today))
            self._codes.setdefault(plan.certificate.number, new_code())

    def _end_last(self, plan: Plan) -> None:
        assert plan.last
        certificates = self.register.certificates
        with self.register.transaction():
            if certificates.numbered(plan.last.number, self._today).is_in_term:
                certificates.end_current(plan.last.asset, "superseded", plan.ends_last, self._today)
        plan.remarks.append(f"Certificate {plan.last.number} is no longer valid: {plan.ends_last}.")

    def _write_again(self, plan: Plan) -> None:
        """Write the files of an unchanged certificate from the register's copy."""
        assert plan.certificate
        try:
            documents = self._folder.documents(plan.stem, plan.certificate)
        except DamagedCopy as error:
            plan.refuse(f"No file was written: {error}. If not, --renew issues another.")
        else:
            plan.files = self._folder.write_certificate(plan.stem, plan.certificate, documents)

    def _make_documents(self, plans: Sequence[Plan], tried: Mapping[tuple[str, str], Path]) -> None:
        untried = []
        for plan in plans:
            if file := tried.get(_document_key(plan)):
                self._finish(plan, pickle.loads(file.read_bytes()))
            else:
                untried.append(plan)
        for plan, rendered in self._render(untried):
            self._finish(plan, rendered)

    def _render(self, plans: Sequence[Plan]) -> Iterator[tuple[Plan, RenderedDocument | RenderFailure | Fault]]:
        # Assets with many cases take far longer, so they go first and no core is left waiting at the end.
        work = sorted(plans, key=lambda plan: -len(plan.assessment.cases))
        jobs = (Job(self._render_request(plan), _RENDER_SECONDS) for plan in work)
        context = (self.options, replace(self.issuer, key="", time_stamp_url=""), self._today)
        if self.progress:
            self.progress("Rendering", 0, len(work))
        for done, (i, rendered) in enumerate(self.pool.run(render_requested_document, context, jobs, 1), 1):
            if isinstance(rendered, FaultyTemplate):
                raise FaultyTemplate(f"{rendered} (found with {display.printable(work[i].assessment.id)})")
            yield work[i], rendered
            if self.progress:
                self.progress("Rendering", done, len(work))

    def _render_request(self, plan: Plan) -> RenderRequest:
        new = plan.certificate
        if new is None:
            return RenderRequest(plan.asset or plan.assessment, remark=" ".join(plan.remarks))
        accepted = tuple(
            Acceptance(d.finding, d.approver, d.reason, str(d.decided), str(d.expires)) for d in plan.accepted
        )
        self_issued, key = not self.issuer.key, self._identity.key
        particulars = CertificateParticulars(
            new.number,
            new.issued,
            new.expires,
            self_issued,
            key.name,
            key.fingerprint,
            accepted,
            self._codes[new.number],
            tuple(plan.changed),
            issued_by=self.issued_by,
            survey_windows=plan.windows,
            evidence=tuple(plan.evidence),
        )
        return RenderRequest(plan.asset or plan.assessment, particulars)

    def _finish(self, plan: Plan, rendered: RenderedDocument | RenderFailure | Fault) -> None:
        """Sign, register and write a rendered document, or record in the plan why there is none."""
        if isinstance(rendered, Fault):
            plan.outcome, plan.certificate = "failed", None
            plan.remarks.append(f"No document was made: {rendered.reason}.")
        elif isinstance(rendered, RenderFailure):
            plan.refuse(f"No document was made: {rendered.reason}.")
        elif plan.certificate is None:
            plan.files = self._folder.write_findings(plan.stem, plan.assessment.id, rendered)
        elif signed := self._sign(plan, plan.certificate, rendered):
            documents = Documents(rendered.html.encode(), signed)
            self._issue(plan, replace(plan.certificate, sha256=hashlib.sha256(signed).hexdigest()), documents)
            if plan.outcome == "issued":
                plan.files = self._folder.write_certificate(plan.stem, plan.certificate, documents)
            elif plan.outcome == "unchanged":
                self._write_again(plan)

    def _sign(self, plan: Plan, new: Certificate, rendered: RenderedDocument) -> bytes | None:
        """Return the signed PDF, or mark the plan as refused if there is no time stamp.

        A time-stamping service that has failed once is not tried again in this run.
        """
        assert rendered.pdf
        if not self._time_stamp_error:
            try:
                return self._identity.key.sign(rendered.pdf, f"Certificate {new.number}", self.issuer.time_stamp_url)
            except NoTimeStamp as error:
                self._time_stamp_error = str(error)
                notify(f"{error}; no more certificates are issued in this run")
        plan.refuse(f"No certificate was issued: {self._time_stamp_error}.")
        return None

    def _issue(self, plan: Plan, new: Certificate, documents: Documents) -> None:
        """Add a signed certificate to the register, unless that is no longer allowed or needed.

        Other processes may have changed the register since the plan was made, so it is read again under the lock.
        """
        certificates = self.register.certificates
        with self.register.transaction():
            history = certificates.listed(self._today, new.asset)
            if obstacle := self._obstacle(plan, history):
                plan.refuse(f"{obstacle} while this certificate was being made, so it was not issued.")
                return
            if self._is_vetoed(plan):
                return
            current = next((each for each in history if each.is_in_term), None)
            is_newer = current is not None and (plan.last is None or current.number != plan.last.number)
            if current and is_newer and current.grounds == new.grounds and not self.renew:
                plan.outcome, plan.certificate = "unchanged", current  # another run got there first
                return
            accepted = [each.id for each in plan.accepted]
            certificates.add(plan.serial, new, accepted, documents, self._identity.key.certificate, plan.windows)
            details = PrintedDetails(
                self._codes[new.number],
                not self.issuer.key,
                dict(plan.assessment.identity),
                plan.assessment.not_assessed_texts,
                issued_by=self.issued_by,
            )
            certificates.store_printed_details(new.number, details)
            self.register.evidence.note_uses(new.asset, plan.evidence, certificate=new.number)
        plan.certificate = new
        logger.info("Issued certificate %s for %s.", new.number, new.asset)
        if current:
            plan.remarks.append(f"It supersedes {current.number}.")

    def _obstacle(self, plan: Plan, history: Sequence[Certificate]) -> str:
        """Return the event since planning that prevents the issue, or an empty string if there is none."""
        if plan.accepted:
            relied_on = {each.id for each in plan.accepted}
            for each in self.register.decisions.on_findings():
                if each.id in relied_on and each.withdrawn:
                    return f"Decision {each.id} was withdrawn"
        if history and history[-1].status == "revoked" and history[-1] != plan.last:
            return f"Certificate {history[-1].number} was revoked"
        if history and why_no_new_certificate(self.register, history[-1], self._today):
            return f"Certificate {history[-1].number} was suspended"
        return ""
