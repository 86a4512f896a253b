"""Checks that the pages of an issued certificate show everything that a certificate must show.

The first two releases signed whatever the issuer's templates produced. Those templates are not available, so wording
that comes only from a template is checked leniently: a translation must not be taken for an omission.
"""

import re
from collections.abc import Iterator

from tankcert.certificates.embedded import ATTACHMENT, EmbeddedData, read_embedded
from tankcert.documents import required_contents
from tankcert.documents.visible_text import RequiredContent, VisibleText, letters, missing_contents
from tankcert.methods.listing import METHODS
from tankcert.register.certificates import Certificate, DamagedCopy
from tankcert.register.opening import Register

_FIRST_CONDITION = "calls for a new assessment"
"""The packs' conditions are not in `tankcert.json`. In both releases, every certificate has one with these words."""
_ITS_CLAUSES = re.compile(r"\([^()]*(?:\(19\))? ?(?:1,\s+5\.8|2\.1,\s+2\.2)\)")
"""The clauses that this condition cites, which a translation keeps."""
_CODE_OR_KEY = re.compile(r"\b(?:[0-9A-Z]{5}[-\x02\ufffe]\s*){2}[0-9A-Z]{5}\b|\b[0-9a-f]{32}\b")
"""The first release's templates print the key's fingerprint, and hold the code only in their QR code.

A hyphen at the end of a line is read as one of the two other characters.
"""


def missing_contents_in_pdf(pdf: bytes, embedded: EmbeddedData) -> list[str]:
    """Return the required contents that the PDF does not show. Each completes the sentence "It does not show …"."""
    required = required_contents.of_any_certificate(embedded.number, embedded.result)
    return missing_contents(pdf, required if embedded.contents_checked else [*required, *_unchecked_at_issue(embedded)])


def missing_contents_in_register(register: Register, certificate: Certificate) -> list[str]:
    """Return what the register's copy does not show. A PDF that was checked when it was signed is not read again."""
    from tankcert.documents.pdf.reading import attached_file  # here, to keep start-up quick

    try:
        pdf = register.certificates.documents(certificate.number).pdf
    except DamagedCopy:
        return []  # The code that needs the copy reports the damage.
    attachment = attached_file(pdf, ATTACHMENT) if pdf else None
    embedded = read_embedded(attachment) if attachment else None
    return missing_contents_in_pdf(pdf, embedded) if pdf and embedded and not embedded.contents_checked else []


def _unchecked_at_issue(embedded: EmbeddedData) -> Iterator[RequiredContent]:
    """Yield lenient checks for a certificate whose pages were not checked before it was signed."""

    def has_conditions(text: VisibleText) -> bool:
        if letters(_FIRST_CONDITION) in text.letters:
            return all(required_contents.has_sentence(each, text) for each in embedded.result.conditions)
        return bool(_ITS_CLAUSES.search(text.text))

    def has_notice(text: VisibleText) -> bool:
        """Return whether the pages say that the certificate is self-issued.

        The printed name of the key says so too, but that is not enough if the shipped notice was clearly removed.
        """
        title = letters(METHODS[embedded.result.kind].certificate_title)
        was_taken_out = re.search(rf"{title}the\w{{1,20}}belowwasassessed", text.letters)
        return required_contents.says_self_issued(text, embedded.issuer) or (
            "selfissued" in text.letters and not was_taken_out
        )

    yield RequiredContent(required_contents.CONDITIONS, has_conditions)
    if embedded.build:  # the first release had no codes
        yield RequiredContent(required_contents.CODE, lambda text: bool(_CODE_OR_KEY.search(text.text)))
    if embedded.self_issued:
        yield RequiredContent(required_contents.NOTICE, has_notice)
