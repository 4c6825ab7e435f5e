"""A COG's key and certificate, from the Java keystore (JKS) that FEMA issues, or from PKCS #12.

JKS is read here because the one library for it, pyjks, needs a C compiler to install. The tests
make their keystores with Java's own keytool.
"""

import hashlib
import hmac
import io
import re

from cryptography import x509
from cryptography.exceptions import UnsupportedAlgorithm
from cryptography.hazmat.primitives import serialization

from codec.cap.certificates import (
    MAX_FILE_BYTES,
    CertificateError,
    Credential,
    name_of,
    pem_of,
    read_credential,
    read_der_certificate,
)

_JKS, _JCEKS, _ZIP = b"\xfe\xed\xfe\xed", b"\xce\xce\xce\xce", b"PK\x03\x04"
_KEY_ENTRY, _CERTIFICATE_ENTRY = 1, 2
_DIGEST_BYTES = 20
_STORE_SALT = b"Mighty Aphrodite"  # fixed by the format
_DAMAGED = "The keystore is damaged, or cut short."


def read_keystore(data: bytes, password: str, key_password: str = "") -> Credential:
    """A JKS has one password for the store, and may have another for the key."""
    if len(data) > MAX_FILE_BYTES:
        raise CertificateError(f"A keystore is at most {MAX_FILE_BYTES // 1000} kB.")
    if data.startswith(_ZIP):
        raise CertificateError("This is a zip file. Unpack it, and give the keystore inside.")
    if data.startswith(_JCEKS):
        raise CertificateError("This is a JCEKS keystore. Convert it to PKCS #12 with keytool.")
    if not data.startswith(_JKS):
        return read_credential(data, password)
    content, digest = data[:-_DIGEST_BYTES], data[-_DIGEST_BYTES:]
    if not hmac.compare_digest(_sha1(_java(password), _STORE_SALT, content), digest):
        raise CertificateError("The keystore's password is wrong, or the file is damaged.")
    keys = _key_entries(io.BytesIO(content))
    if len(keys) != 1:
        raise CertificateError(f"The keystore must hold one private key, and it holds {len(keys)}.")
    protected, chain = keys[0]
    certificates = "".join(pem_of(read_der_certificate(each)) for each in chain)
    return read_credential(_key_as_pem(protected, key_password or password) + certificates.encode())


def cog_id_in(certificate: x509.Certificate) -> int | None:
    """FEMA names a certificate IPAWSOPEN and the COG ID."""
    found = re.fullmatch(r"IPAWS[ _-]?OPEN[ _-]?([0-9]{1,10})", name_of(certificate), re.IGNORECASE)
    return int(found[1]) if found else None


def _key_entries(stream: io.BytesIO) -> list[tuple[bytes, list[bytes]]]:
    """Each protected key with its chain of certificates."""
    _, version, count = (_number(stream, 4) for _ in range(3))

    def certificate() -> bytes:
        if version > 1:
            _sized(stream, 2)  # "X.509"
        return _sized(stream, 4)

    keys = []
    for _ in range(count):
        kind, _alias, _date = _number(stream, 4), _sized(stream, 2), _number(stream, 8)
        if kind == _KEY_ENTRY:
            protected = _sized(stream, 4)
            keys.append((protected, [certificate() for _ in range(_number(stream, 4))]))
        elif kind == _CERTIFICATE_ENTRY:
            certificate()
        else:
            raise CertificateError(_DAMAGED)
    return keys


def _key_as_pem(protected: bytes, password: str) -> bytes:
    """The key is XORed with a chain of SHA-1 digests, between a salt and a check of the result."""
    info = io.BytesIO(_der_content(io.BytesIO(protected)))
    _algorithm, sealed = _der_content(info), _der_content(info)
    block, hidden = sealed[:_DIGEST_BYTES], sealed[_DIGEST_BYTES:-_DIGEST_BYTES]
    secret, pad = _java(password), bytearray()
    while len(pad) < len(hidden):
        pad += (block := _sha1(secret, block))
    plain = bytes(a ^ b for a, b in zip(hidden, pad, strict=False))
    if not hmac.compare_digest(_sha1(secret, plain), sealed[-_DIGEST_BYTES:]):
        raise CertificateError(
            "The keystore opened, but its key did not. Give the key's own password too."
        )
    try:
        # read_credential validates it, which is slow enough to do once.
        key = serialization.load_der_private_key(plain, None, unsafe_skip_rsa_key_validation=True)
    except (ValueError, TypeError, UnsupportedAlgorithm):
        raise CertificateError(_DAMAGED) from None
    form = (serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8)
    return key.private_bytes(*form, serialization.NoEncryption())


def _der_content(stream: io.BytesIO) -> bytes:
    _tag, length = _take(stream, 2)
    return _take(stream, length) if length < 0x80 else _sized(stream, length - 0x80)


def _take(stream: io.BytesIO, size: int) -> bytes:
    if size > MAX_FILE_BYTES or len(data := stream.read(size)) < size:
        raise CertificateError(_DAMAGED)
    return data


def _number(stream: io.BytesIO, width: int) -> int:
    return int.from_bytes(_take(stream, width))


def _sized(stream: io.BytesIO, width: int) -> bytes:
    return _take(stream, _number(stream, width))


def _java(password: str) -> bytes:
    return password.encode("utf-16-be", "surrogatepass")


def _sha1(*parts: bytes) -> bytes:
    return hashlib.sha1(b"".join(parts)).digest()
