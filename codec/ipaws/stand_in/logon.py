"""Checks a request's WS-Security signature, and gives back only what that covers."""

import base64
from dataclasses import dataclass
from datetime import datetime

from cryptography import x509
from signxml import SignatureConfiguration, SignatureMethod, XMLVerifier

from codec.cap.certificates import read_der_certificate, valid_at
from codec.cap.parsing import CapError, Element, parse_xml, text_of
from codec.cap.signature import VERIFIER_FAILURES
from codec.ipaws.keystore import cog_id_in
from codec.ipaws.requests import WSSE
from codec.ipaws.soap import SERVICE, SOAP, Fault, body_of

_SECURITY = f"./{{{SOAP}}}Header/{{{WSSE}}}Security/"


@dataclass(frozen=True)
class Caller:
    cog_id: int
    certificate: x509.Certificate
    content: Element


def caller_of(data: bytes, now: datetime) -> Caller:
    try:
        envelope = parse_xml(data)
        body_of(envelope)
    except CapError as error:
        raise Fault("Client", str(error)) from None
    try:
        token = text_of(envelope.find(f"{_SECURITY}{{{WSSE}}}BinarySecurityToken"))
        certificate = read_der_certificate(base64.b64decode(token))
        expected = SignatureConfiguration(
            location=_SECURITY,
            signature_methods=frozenset({SignatureMethod.RSA_SHA256}),
            verification_time=certificate.not_valid_before_utc,
        )
        result = XMLVerifier().verify(
            envelope, x509_cert=certificate, expect_config=expected, validate_schema=False
        )
        assert not isinstance(result, list)
        body = parse_xml(result.signed_data)
    except VERIFIER_FAILURES:
        raise Fault("Client", "The request's signature is missing, or is not valid.") from None
    if body.tag != f"{{{SOAP}}}Body" or len(body) != 1:
        raise Fault("Client", "The request's signature does not cover its Body.")
    if not valid_at(certificate, now):
        raise Fault("Client", "The certificate has expired, or is not valid yet.")
    who = f"{{{SOAP}}}Header/{{{SERVICE}}}CAPHeaderTypeDef/{{{SERVICE}}}"
    user, named = (text_of(envelope.find(who + name)) for name in ("logonUser", "logonCogId"))
    cog_id = cog_id_in(certificate)
    if not user or cog_id is None or named != str(cog_id):
        raise Fault("Client", "The certificate does not belong to the COG that the request names.")
    return Caller(cog_id, certificate, body[0])
