"""Checks a certificate's PDF. Each check passes, fails, or says why it could not be made."""

import hashlib
from collections.abc import Sequence
from dataclasses import replace
from datetime import UTC, date, datetime, timedelta

from tankcert.assessment.answers import errors_in_words
from tankcert.assessment.evaluation import Evaluation, assess_entry
from tankcert.assessment.inventory import Inventory
from tankcert.assessment.resolving import resolve
from tankcert.certificates import signing
from tankcert.certificates.contents import missing_contents_in_pdf
from tankcert.certificates.embedded import ATTACHMENT, EmbeddedData, read_embedded
from tankcert.certificates.inspection import Inspection, inspect_pdf
from tankcert.certificates.outcomes import Check, Verification
from tankcert.certificates.recalculation import Recalculation, recalculate_certificate
from tankcert.certificates.record_history import RecordHistory
from tankcert.certificates.staleness import Staleness, staleness_of_embedded
from tankcert.common.errors import TankcertError
from tankcert.common.fault_log import log_cause
from tankcert.documents.visible_text import join_with_or
from tankcert.records.citations import replacements
from tankcert.records.entry import Entry, Invalid
from tankcert.register.opening import Register
from tankcert.rulebase.pack_reader import PackText

_FURTHEST_EAST = timedelta(hours=14)
CONTENTS = "contents"
_EVIDENCE = "evidence files"
_UNTOUCHED = "untouched"
_SIGNER = "trusted signer"
_RESULT = "result"
_DATES = "dates"
_STANDING = "standing in the register"
_FRESH = "not stale"


def verify(
    pdf: bytes,
    register: Register | None,
    trusted: Sequence[bytes],
    fleet: Inventory | None,
    user_packs: tuple[PackText, ...] | None,
    today: date,
) -> Verification:
    """Make every check of a certificate's PDF, and return the results.

    `trusted` has public certificates in DER. `user_packs` are those in force now; with None, the ones that the
    certificate was issued under are used.
    """
    found = inspect_pdf(pdf, trusted, ATTACHMENT)
    if found.fault:
        return _stopped([Check(_UNTOUCHED, "failed", f"The PDF cannot be relied on: {found.fault}.")], fleet)
    checks = [Check(_UNTOUCHED, "passed", "The signature covers the whole file."), _signer(found, register, trusted)]
    try:
        content = read_embedded(found.attachment or b"")
        if content is None:
            later = Check(_RESULT, "not made", "A later tankcert issued it; upgrade to check it.")
            return _stopped([*checks, later], fleet)
        return _verify_embedded(content, pdf, checks, register, fleet, user_packs, today)
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        log_cause("the reading of a certificate's inputs and result")
        return _stopped([*checks, Check(_RESULT, "failed", "The PDF holds no tankcert inputs and result.")], fleet)


def _verify_embedded(
    content: EmbeddedData,
    pdf: bytes,
    signature_checks: Sequence[Check],
    register: Register | None,
    fleet: Inventory | None,
    user_packs: tuple[PackText, ...] | None,
    today: date,
) -> Verification:
    """Make the checks that need the embedded data, and return them after the checks of the signature."""
    is_registered = _is_registered(content, pdf, register, today)
    recalculation = recalculate_certificate(content)
    result, dates = _result(content, recalculation, is_registered), _dates(content, today)
    standing = _standing(content, pdf, register, today)
    contents = _contents(content, pdf, result)
    genuine = _all_passed([*signature_checks, result, contents]) if is_registered is not False else False
    # The first two releases kept no such list, so it is recalculated from the embedded inputs.
    not_assessed = tuple(content.result.not_assessed_texts) or recalculation.not_assessed
    if user_packs is not None:
        recalculation = recalculate_certificate(content, user_packs)
    if result.result == "failed":
        fresh, stale = Check(_FRESH, "not made", "It depends on the result.", fleet is not None), None
    else:
        fresh, stale = _freshness(content, recalculation, register, fleet, user_packs)
    current = None if genuine is False else _all_passed([dates, standing, fresh])
    checks = [*signature_checks, result, dates, standing, fresh, contents]
    if fleet is not None and content.evidence:
        checks.append(_evidence(content, fleet))
    is_earlier = genuine is not False and recalculation.is_earlier
    verification = Verification(
        content.number, content.result.id, tuple(checks), genuine, current, is_earlier, stale, not_assessed
    )
    return _with_surveys(verification, register, today) if register and is_registered else verification


def _with_surveys(found: Verification, register: Register, today: date) -> Verification:
    """Add the certificate's endorsements and suspension from the register."""
    entry = register.certificates.numbered(found.number or "", today)
    record = register.endorsements.of(entry.number)
    if record is None:
        return found
    endorsements = record.endorsements(today, register.certificates.ended_on(entry.number))
    return replace(found, suspended=entry.status == "suspended", endorsements=endorsements)


def _all_passed(checks: Sequence[Check]) -> bool | None:
    """Return whether the checks passed. Return None if none failed, but a required one could not be made."""
    if any(check.result == "failed" for check in checks):
        return False
    return True if all(check.result == "passed" or not check.required for check in checks) else None


def _is_registered(content: EmbeddedData, pdf: bytes, register: Register | None, today: date) -> bool | None:
    """Return whether the register has exactly this file under its number, or None if it has no such number."""
    entry = register.certificates.lookup(content.number, today) if register else None
    return entry.sha256 == hashlib.sha256(pdf).hexdigest() if entry else None


def _stopped(made: list[Check], fleet: Inventory | None) -> Verification:
    """Return a verification that stopped after the checks in `made`. The remaining checks are "not made"."""
    checks = list(made)
    for name in (_UNTOUCHED, _SIGNER, _RESULT, _DATES, _STANDING, _FRESH, CONTENTS)[len(made) :]:
        required = name != _FRESH or fleet is not None
        checks.append(Check(name, "not made", "It depends on the check above.", required))
    return Verification(None, None, tuple(checks), genuine=_all_passed(checks[:3]))


def _signer(found: Inspection, register: Register | None, trusted: Sequence[bytes]) -> Check:
    key = _key_trust(found, register, trusted)
    return Check(_SIGNER, key.result if found.in_time else "failed", f"{key.detail} {found.timing}".strip())


def _key_trust(found: Inspection, register: Register | None, trusted: Sequence[bytes]) -> Check:
    signer = f'"{signing.certificate_name(found.signer)}" (key {hashlib.sha256(found.signer).hexdigest()[:16]})'
    if register is not None and found.signer in register.certificates.trusted_keys():
        return Check(_SIGNER, "passed", f"Signed by {signer}, a key of the register.")
    if found.signer in trusted or (trusted and found.chains_to_root):
        return Check(_SIGNER, "passed", f"Signed by {signer}, which you trust.")
    if register is None and not trusted:
        return Check(_SIGNER, "not made", f"Signed by {signer}. Give --register or --trust to say whom to trust.")
    return Check(_SIGNER, "failed", f"Signed by {signer}, which is not a trusted key.")


def _result(content: EmbeddedData, recalculation: Recalculation, is_registered: bool | None) -> Check:
    """Check the stated result against the recalculated one.

    Another version of the engine may correctly get other figures. Then only the register can tell the stated figures
    from a forgery.
    """
    kind = "It is self-issued. " if content.self_issued else ""
    if recalculation.contradiction:
        return Check(_RESULT, "failed", recalculation.contradiction)
    if not recalculation.difference:
        earlier = "It was issued under earlier rules or data. " if recalculation.is_earlier else ""
        return Check(_RESULT, "passed", f"{kind}{earlier}When recalculated, the embedded inputs give the same result.")
    if is_registered is False:
        return Check(_RESULT, "failed", recalculation.difference)
    if is_registered:
        text = "It was issued under earlier rules or data, and the register confirms the result that it states."
        return Check(_RESULT, "passed", f"{kind}{text}")
    text = "It states that it was issued under earlier rules or data, so only the issuer's register can confirm it."
    return Check(_RESULT, "not made", f"{text} {recalculation.difference}")


def _contents(content: EmbeddedData, pdf: bytes, result: Check) -> Check:
    if result.result == "failed":
        return Check(CONTENTS, "not made", "It depends on the result.")
    try:
        lacking = missing_contents_in_pdf(pdf, content)
    except TankcertError as error:
        return Check(CONTENTS, "failed", f"Its pages cannot be read: {error}.")
    if lacking:
        return Check(
            CONTENTS, "failed", f"It does not show {join_with_or(lacking)}. Ask the issuer for a new certificate."
        )
    return Check(CONTENTS, "passed", "Its pages show what a certificate must show.")


def _dates(content: EmbeddedData, today: date) -> Check:
    if today > content.expires:
        return Check(_DATES, "failed", f"It expired on {content.expires}.")
    # Its date is that of the issuer's time zone, which may be a day ahead of the verifier's, and for a few hours two.
    latest_on_earth = (datetime.now(UTC) + _FURTHEST_EAST).date() if today == date.today() else today
    if content.issued > max(today + timedelta(days=1), latest_on_earth):
        return Check(_DATES, "failed", f"It was not issued until {content.issued}.")
    return Check(_DATES, "passed", f"Issued on {content.issued}, valid until {content.expires}.")


def _standing(content: EmbeddedData, pdf: bytes, register: Register | None, today: date) -> Check:
    if register is None and content.survey_windows is not None:
        text = "Only the issuer's register shows whether it is endorsed, or is suspended, revoked or superseded."
        return Check(_STANDING, "not made", f"It is subject to annual survey. {text}")
    if register is None:
        return Check(_STANDING, "not made", "Only the issuer's register shows whether it is revoked or superseded.")
    entry = register.certificates.lookup(content.number, today)
    if entry is None:
        return Check(_STANDING, "failed", f"The register has no certificate {content.number}.")
    if entry.sha256 != hashlib.sha256(pdf).hexdigest():
        return Check(_STANDING, "failed", f"This is not the file that the register holds as {entry.number}.")
    if entry.status in ("revoked", "superseded", "suspended"):
        return Check(_STANDING, "failed", f"It was {entry.status} {entry.reason}.")
    return Check(_STANDING, "passed", "The register has exactly this file, and has not ended the certificate.")


def _freshness(
    content: EmbeddedData,
    recalculation: Recalculation,
    register: Register | None,
    fleet: Inventory | None,
    user_packs: tuple[PackText, ...] | None,
) -> tuple[Check, str | None]:
    """Return the check that the certificate is not stale, and the cause if it is.

    Without today's records the check can fail, but cannot pass.
    """
    stale = _staleness_in_fleet(content, fleet, register, user_packs) if fleet is not None else recalculation.refusal
    if stale:
        return Check(_FRESH, "failed", f"It is stale: {stale.text}."), stale.cause
    if fleet is not None:
        return Check(_FRESH, "passed", "Its inputs are the same, and today's rules and data would grant it."), None
    if register and (alert := register.alerts.stale(content.result.id, content.number)):
        return Check(_FRESH, "failed", f"The last scan found: {alert.text}"), alert.cause
    return Check(_FRESH, "not made", "Give --fleet with today's records to see whether they have changed.", False), None


def _entry_in_fleet(content: EmbeddedData, fleet: Inventory) -> Entry | None:
    return next((e for e in fleet.entries if e.id == content.result.id and e.kind == content.result.kind), None)


def _staleness_in_fleet(
    content: EmbeddedData, fleet: Inventory, register: Register | None, user_packs: tuple[PackText, ...] | None
) -> Staleness | None:
    name = content.result.id
    entry = _entry_in_fleet(content, fleet)
    if entry is None:
        return Staleness(True, (f"{name} is not in the fleet data",))
    try:
        now = assess_entry(entry, fleet.shared, content.options(user_packs))
        now = RecordHistory(register).with_doubts(now) if register else now
    except TankcertError as error:
        return Staleness(False, (f"its rule packs cannot be used: {error}",))
    if not isinstance(now, Evaluation):
        cause = f"its record cannot be assessed: {'; '.join(errors_in_words(now)[:1]) or now.verdict.label}"
        return Staleness(recalculate_certificate(content, user_packs).refusal is None, (cause,))
    return staleness_of_embedded(content, now)


def _evidence(content: EmbeddedData, fleet: Inventory) -> Check:
    """Compare the files that the certificate lists with those that today's records name."""
    entry = _entry_in_fleet(content, fleet)
    try:
        today = resolve(entry, fleet.shared, lambda _: ()) if entry else None
    except Invalid:
        today = None
    if today is None:
        return Check(_EVIDENCE, "not made", "Today's record is missing, or cannot be used.")
    if replaced := replacements(content.evidence, today.evidence):
        return Check(_EVIDENCE, "failed", " ".join(replaced))
    found = {each.sha256 for each in today.evidence}
    if gone := dict.fromkeys(each.name for each in content.evidence if each.sha256 not in found):
        return Check(_EVIDENCE, "not made", f"Not found with today's records: {', '.join(gone)}.", False)
    return Check(_EVIDENCE, "passed", "The evidence files are the ones that the certificate lists.")
