"""Signing keys, and the signature on a PDF."""

import hashlib
import io
import os
import warnings
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from pathlib import Path
from typing import Any

from asn1crypto import keys as asn1_keys
from asn1crypto import x509 as asn1_x509
from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import padding, rsa
from cryptography.hazmat.primitives.serialization import pkcs12

from tankcert.certificates.event_loop import outside_event_loop
from tankcert.certificates.inspection import inspect_pdf
from tankcert.certificates.time_stamps import NoTimeStamp, TimeStampService
from tankcert.common.errors import TankcertError
from tankcert.common.safe_files import write_private
from tankcert.register.waiting import file_lock

with warnings.catch_warnings():
    warnings.filterwarnings("ignore", "DSA is deprecated")  # pyHanko imports it; no user can do anything about that
    from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
    from pyhanko.sign import fields, signers
    from pyhanko_certvalidator.registry import SimpleCertificateStore

PASSPHRASE_VARIABLE = "TANKCERT_KEY_PASSPHRASE"
_ROOM_FOR_A_STAMP = 16_000
_LEAST_RSA_BITS = 2048


class _LoadedSigner(signers.SimpleSigner):
    """A signer that keeps its parsed key. pyHanko's own parses the key again for each document."""

    private_key: object = None

    def sign_raw(self, data: bytes, digest_algorithm: str) -> bytes:
        """Sign with the key that is already loaded, because checking an RSA key takes a fifth of a second."""
        if isinstance(self.private_key, rsa.RSAPrivateKey):
            return self.private_key.sign(data, padding.PKCS1v15(), getattr(hashes, digest_algorithm.upper())())
        return super().sign_raw(data, digest_algorithm)


@dataclass(frozen=True, slots=True)
class SigningKey:
    signer: Any
    certificate: bytes
    """The public certificate, in DER."""
    name: str
    room: int
    """The bytes that a signature needs. Left to itself, pyHanko would sign twice to find out."""

    @property
    def fingerprint(self) -> str:
        return hashlib.sha256(self.certificate).hexdigest()

    @property
    def description(self) -> str:
        """Whose key it is, who vouches for it, and how long it is valid."""
        public = asn1_x509.Certificate.load(self.certificate)
        voucher = public.issuer.native.get("common_name") or public.issuer.human_friendly
        origin = "that no authority vouches for" if public.self_issued else f'from "{voucher}"'
        return f'The key of "{self.name}", {origin}, valid until {public.not_valid_after.date()}'

    def cautions(self, last_day: date, *, stamped: bool) -> list[str]:
        """Return the warnings that an issuer needs before signing a certificate that is valid until `last_day`."""
        public, messages = asn1_x509.Certificate.load(self.certificate), []
        expires = public.not_valid_after.date()
        if expires < last_day and not stamped:
            messages.append(
                f'The key "{self.name}" expires on {expires}, before its certificates do, on {last_day}. After that, '
                "PDF readers may doubt their signatures. Renew the key, or give the issuer a time_stamp_url."
            )
        if public.key_usage_value is None or "non_repudiation" not in public.key_usage_value.native:
            messages.append(
                f'The key "{self.name}" is not marked for non-repudiation, so those who trust only the authority '
                "behind it may reject its signatures. Ask for a key that is made for signing documents."
            )
        return messages

    def sign(self, pdf: bytes, reason: str, time_stamp_url: str = "") -> bytes:
        """Return the PDF with a certifying signature, which allows no later change."""
        about = signers.PdfSignatureMetadata(
            field_name="Issuer",
            reason=reason,
            subfilter=fields.SigSeedSubFilter.PADES,
            certify=True,
            docmdp_permissions=fields.MDPPerm.NO_CHANGES,
        )
        service = TimeStampService(time_stamp_url) if time_stamp_url else None
        hex_digits = 2 * (self.room + (_ROOM_FOR_A_STAMP if service else 0))
        writer = IncrementalPdfFileWriter(io.BytesIO(pdf))
        out = outside_event_loop(
            lambda: signers.sign_pdf(writer, about, self.signer, service, bytes_reserved=hex_digits)
        )
        signed = bytes(out.getvalue())
        if service and inspect_pdf(signed, (), "").stamp is None:
            raise NoTimeStamp(time_stamp_url, "gave a time stamp that cannot be verified")
        return signed


def _signing_key(key: Any, certificate: x509.Certificate, chain: Sequence[x509.Certificate]) -> SigningKey:
    der = serialization.Encoding.DER
    own, *others = (each.public_bytes(der) for each in (certificate, *chain))
    private = key.private_bytes(der, serialization.PrivateFormat.PKCS8, serialization.NoEncryption())
    store = SimpleCertificateStore.from_certs(map(asn1_x509.Certificate.load, others))  # type: ignore[no-untyped-call]
    signer = _LoadedSigner(asn1_x509.Certificate.load(own), asn1_keys.PrivateKeyInfo.load(private), store)
    signer.private_key = key
    # The signature names its certificate twice, and is itself no more than twice as long as the public key in it.
    room = 1000 + 4 * len(own) + sum(map(len, others))
    return SigningKey(signer, own, certificate_name(own), room)


def certificate_name(der: bytes) -> str:
    subject = asn1_x509.Certificate.load(der).subject
    return str(subject.native.get("common_name") or subject.human_friendly)


def as_pem(der: bytes) -> bytes:
    return x509.load_der_x509_certificate(der).public_bytes(serialization.Encoding.PEM)


def read_certificates(path: Path) -> list[bytes]:
    """Read the X.509 certificates in a PEM or DER file, and return each in DER."""
    content = path.read_bytes()
    try:
        found = (
            x509.load_pem_x509_certificates(content)
            if b"-----BEGIN" in content
            else [x509.load_der_x509_certificate(content)]
        )
    except ValueError:
        raise TankcertError(f"{path}: is not an X.509 certificate in PEM or DER") from None
    return [each.public_bytes(serialization.Encoding.DER) for each in found]


def open_key(path: Path, ask: Callable[[], str] | None = None) -> SigningKey:
    """Open a PKCS#12 file. The passphrase comes from the environment, or else from `ask`, and is never stored."""
    return _open(path.read_bytes(), str(path), ask)


def _open(content: bytes, path: str, ask: Callable[[], str] | None) -> SigningKey:
    def attempt(passphrase: str) -> SigningKey | None:
        try:
            key, certificate, chain = pkcs12.load_key_and_certificates(content, passphrase.encode() or None)
        except ValueError:
            return None
        if key is None or certificate is None:
            raise TankcertError(f"{path}: must hold both a private key and its certificate")
        if dates := _dates_unless_valid(certificate):
            raise TankcertError(f"{path}: the key is valid only from {dates}")
        return _signing_key(key, certificate, chain)

    given = os.environ.get(PASSPHRASE_VARIABLE)
    opened = attempt("")
    if opened is None and given:
        opened = attempt(given)
    elif opened is None and ask:
        opened = attempt(ask())
    if opened is None:
        cause = "the passphrase is wrong" if given or ask else f"it needs a passphrase in {PASSPHRASE_VARIABLE}"
        raise TankcertError(f"{path}: cannot be opened: {cause}, or it is not a PKCS#12 file")
    return opened


def import_key(content: bytes, passphrase: str) -> tuple[SigningKey, bytes]:
    """Check that an uploaded PKCS#12 file can sign certificates today. Return its key, and the copy to store.

    The copy is locked with the passphrase in the environment, if there is one, and else with none.
    """
    try:
        private, certificate, chain = pkcs12.load_key_and_certificates(content, passphrase.encode() or None)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise TankcertError("The passphrase is wrong, or this is not a PKCS#12 file (.p12 or .pfx).") from None
    if private is None or certificate is None:
        raise TankcertError("The file must hold both a private key and its certificate.")
    if dates := _dates_unless_valid(certificate):
        raise TankcertError(f"The key is valid only from {dates}.")
    if isinstance(private, rsa.RSAPrivateKey) and private.key_size < _LEAST_RSA_BITS:
        raise TankcertError(f"The key is too weak: it has {private.key_size} bits, and needs {_LEAST_RSA_BITS}.")
    own_passphrase = os.environ.get(PASSPHRASE_VARIABLE, "")
    try:
        key = _signing_key(private, certificate, chain)
        stored: Any = private  # A type that cannot be stored is refused here too.
        copy = pkcs12.serialize_key_and_certificates(None, stored, certificate, chain, _encryption(own_passphrase))
        can_sign = _can_sign(key)
    except Exception:  # The libraries raise many kinds of error for a key of a type that they do not sign with.
        can_sign = False
    if not can_sign:
        raise TankcertError("This key cannot sign documents. Ask your certificate authority for one that can.")
    return key, copy


def _can_sign(key: SigningKey) -> bool:
    """Return whether the key is marked for signing, and can sign an empty page."""
    import pikepdf  # here, because it is slow to import and only an upload needs it

    usage = asn1_x509.Certificate.load(key.certificate).key_usage_value
    if usage is not None and not usage.native & {"digital_signature", "non_repudiation"}:
        return False
    with pikepdf.new() as empty:
        empty.add_blank_page()
        empty.save(written := io.BytesIO())
    return not inspect_pdf(key.sign(written.getvalue(), "Trial of the key"), (), "").fault


def key_of(copy: bytes) -> SigningKey:
    """Open a copy that `import_key` made."""
    return _open(copy, "the uploaded key", None)


def _dates_unless_valid(certificate: x509.Certificate) -> str:
    """Return the certificate's period of validity as text, or an empty string if it is valid now."""
    first, last = certificate.not_valid_before_utc, certificate.not_valid_after_utc
    return "" if first <= datetime.now(UTC) <= last else f"{first:%Y-%m-%d} to {last:%Y-%m-%d}"


def _encryption(passphrase: str) -> serialization.KeySerializationEncryption:
    return serialization.BestAvailableEncryption(passphrase.encode()) if passphrase else serialization.NoEncryption()


def local_key(path: Path) -> SigningKey:
    """Open the key for self-issued certificates. It is created on first use, and only its owner can read it."""
    with file_lock(path.with_name(f".{path.name}.lock"), f"{path}: another process is making the key"):
        if not path.exists():
            write_private(path, new_key("Self-issued with tankcert"))
    return open_key(path)


def new_key(name: str, passphrase: str = "") -> bytes:
    """Return a new key with a self-signed certificate, as PKCS#12."""
    key, now = rsa.generate_private_key(65537, 3072), datetime.now(UTC)
    subject = x509.Name([x509.NameAttribute(x509.NameOID.COMMON_NAME, name)])
    usage = x509.KeyUsage(True, True, False, False, False, False, False, False, False)  # signing and commitment
    certificate = (
        x509.CertificateBuilder(subject, subject, key.public_key(), x509.random_serial_number())
        .not_valid_before(now - timedelta(days=1))
        .not_valid_after(now + timedelta(days=30 * 365))
        .add_extension(usage, critical=True)
        .sign(key, hashes.SHA256())
    )
    return pkcs12.serialize_key_and_certificates(name.encode(), key, certificate, None, _encryption(passphrase))
