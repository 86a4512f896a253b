"""The issuer's settings as an approver typed them: checked, but not yet saved."""

# The signing, PDF and image code is imported inside the functions that use it, to keep start-up quick.

import json
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from tankcert.common import display
from tankcert.common.errors import TankcertError
from tankcert.documents.issuer import Issuer, issuer_of, written_settings
from tankcert.records.schemas import validate
from tankcert.register.issuer_files import issuer_file
from tankcert.services import file_versions
from tankcert.services.issuer import uploads
from tankcert.services.issuer.fields import editable, values_in_force
from tankcert.services.issuer.uploads import IssuerUpload
from tankcert.services.settings import Settings
from tankcert.workers.jobs import Job
from tankcert.workers.local import run_alone

if TYPE_CHECKING:
    from tankcert.certificates.signing import SigningKey

_SECONDS_TO_CHECK = 30.0


@dataclass(frozen=True)
class FileChoice:
    """What is to happen to the logo or the key. With no field given, it stays as it is."""

    content: bytes = field(default=b"", repr=False)
    passphrase: str = field(default="", repr=False)
    waiting: str = ""
    """The name of an upload that came with an earlier sending of the same form."""
    remove: bool = False


@dataclass
class ProposedSettings:
    settings: Settings
    file: Path
    seen: str
    """The digest of the file as it was read."""
    before: dict[str, Any]
    after: dict[str, Any]
    """What the file is to hold, apart from the paths of new uploads."""
    uploads: dict[str, IssuerUpload] = field(default_factory=dict)
    """A new `logo` or `key`."""
    faults: dict[str, str] = field(default_factory=dict)
    """What is wrong, by the name of the setting."""

    @property
    def values(self) -> dict[str, Any]:
        return values_in_force(self.after)

    @property
    def has_own_key(self) -> bool:
        return "key" in self.after or "key" in self.uploads

    @cached_property
    def key(self) -> "SigningKey | None":
        """The issuer's own key, if there is one and the server can open it."""
        from tankcert.certificates import signing

        if "key" in self.uploads:
            return signing.key_of(self.uploads["key"].content)
        try:
            return signing.open_key(self.file.parent / self.after["key"]) if "key" in self.after else None
        except (TankcertError, OSError):
            return None

    @property
    def logo(self) -> str:
        """The logo as a data: address. It is empty if there is none, or if its file cannot be read."""
        if "logo" in self.uploads:
            return self.uploads["logo"].as_picture
        try:
            return issuer_of({"logo": self.after["logo"]}, self.file).logo if "logo" in self.after else ""
        except TankcertError:
            return ""

    def issuer(self) -> Issuer:
        """Return the issuer for a specimen, which has no key and contacts nothing."""
        shown = {name: value for name, value in self.after.items() if name not in ("logo", "key", "time_stamp_url")}
        return replace(issuer_of(shown, self.file), logo=self.logo)

    def key_cautions(self) -> list[str]:
        if self.key is None or "validity_months" in self.faults:
            return []
        last_day = Issuer(validity_months=self.values["validity_months"]).last_valid_day(date.today())
        return self.key.cautions(last_day, stamped="time_stamp_url" in self.after)

    def keep_uploads(self) -> None:
        """Keep the uploads for the form's next sending, since a browser does not send a file twice."""
        for upload in self.uploads.values():
            uploads.store_pending_upload(self.settings.register, upload)

    def content(self, paths: Mapping[str, str]) -> bytes:
        """Return the new file, with these paths for the uploads. The old file's lines of comment move to its top."""
        written = self.after | dict(paths)
        if self.file.suffix.lower() == ".json":
            return json.dumps(written, ensure_ascii=False, indent=2).encode()
        old = (file_versions.content_of(self.file) or b"").decode("utf-8-sig", "ignore").splitlines()
        lines = [f"{name}: {json.dumps(value, ensure_ascii=False)}" for name, value in written.items()]
        return "\n".join([*(line for line in old if line.startswith("#")), *lines, ""]).encode()


def as_saved(settings: Settings) -> ProposedSettings:
    """Return the settings in force, as a proposal that changes nothing."""
    uploads.clear_old(settings.register)
    given = settings.issuer_in_force
    file = Path(given or issuer_file(settings.register)).absolute()
    seen = file_versions.digest_of(file)
    before = written_settings(given) if given else {}
    return ProposedSettings(settings, file, seen, before, dict(before))


def propose(settings: Settings, values: Mapping[str, Any], logo: FileChoice, key: FileChoice) -> ProposedSettings:
    """Check new values for some of the editable settings. None puts a setting back to its default."""
    proposal = as_saved(settings)
    known = {each.name: each for each in editable()}
    for name, value in values.items():
        if name not in known:
            proposal.faults[name] = "This is not a setting that can be changed here."
        elif value is None:
            proposal.after.pop(name, None)
        elif name in proposal.after or value != known[name].default:
            proposal.after[name] = value
    for problem in validate(proposal.after, "issuer"):
        words = problem.message if problem.message.startswith('"') else f"This {problem.message}"
        proposal.faults.setdefault(str(problem.path[0]), f"{words.rstrip('.')}.")
    _check_texts(proposal)
    _check_numbering(proposal)
    _choose(proposal, "logo", logo, partial(uploads.checked_logo, logo.content))
    _choose(proposal, "key", key, partial(uploads.checked_key, key.content, key.passphrase))
    if key.passphrase and not key.content and "key" not in proposal.uploads:
        proposal.faults.setdefault("key", "You typed a passphrase, but chose no key file. Choose the file too.")
    return proposal


def _choose(proposal: ProposedSettings, name: str, choice: FileChoice, check: Callable[[], IssuerUpload]) -> None:
    """Apply the user's choice for the logo or the key to the proposal, or note why it cannot be applied."""
    try:
        if choice.content and choice.remove:
            raise TankcertError(f"You chose a new {name}, and also ticked the box to have none. Do only one of these.")
        if choice.remove:
            proposal.after.pop(name, None)
            uploads.discard(proposal.settings.register, choice.waiting)
        elif choice.content:
            proposal.uploads[name] = check()
        elif choice.waiting:
            proposal.uploads[name] = uploads.pending_upload(proposal.settings.register, name, choice.waiting)
    except TankcertError as error:
        proposal.faults[name] = str(error)


def _check_texts(proposal: ProposedSettings) -> None:
    """Refuse a new text that a certificate could not print."""
    for name, text in proposal.after.items():
        if not isinstance(text, str) or name in proposal.faults or text == proposal.before.get(name):
            continue
        if display.printable(text) != text:
            proposal.faults[name] = "This contains a control character. Type it again."
        elif not text.isascii() and (fault := run_alone(_lacking_font, None, Job(text, _SECONDS_TO_CHECK))):
            proposal.faults[name] = f"This cannot be printed: {fault if isinstance(fault, str) else fault.reason}."


def _lacking_font(context: None, text: str) -> str:
    """Return why no font can print the text, or an empty text if one can. This runs in a worker."""
    from tankcert.documents.pdf.fonts import check_printable

    try:
        check_printable(text)
    except TankcertError as error:
        return str(error)
    return ""


def _check_numbering(proposal: ProposedSettings) -> None:
    """Refuse a new numbering pattern that could repeat a certificate's number.

    Serials only rise, but with other digits around it a later serial can spell a number that is used.
    """
    numbering = proposal.values["numbering"]
    if "numbering" in proposal.faults or numbering == values_in_force(proposal.before)["numbering"]:
        return
    with proposal.settings.open_register() as register:
        used, last = register.certificates.numbers(), register.certificates.last_drawn()
    form = Issuer(numbering=numbering.casefold())
    if repeated := next((number for number in used if form.serial_of(number.casefold()) > last), None):
        proposal.faults["numbering"] = f"This could give the number {repeated} a second time. Choose another form."
