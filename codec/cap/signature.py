"""Enveloped XML signatures: checking them (47 CFR 11.56(c)), and making them.

One shape is valid: a single signature, directly inside the alert, whose single reference is the
whole alert. That rules out signature wrapping, where a signed original is tucked inside a forgery.
Callers then read the alert from the bytes that were digested, never from the document as it came.
"""

import base64
from dataclasses import dataclass
from typing import Any, Literal

from cryptography import x509
from cryptography.exceptions import InvalidSignature, UnsupportedAlgorithm
from lxml import etree
from signxml import (
    CanonicalizationMethod,
    DigestAlgorithm,
    SignatureConfiguration,
    SignatureConstructionMethod,
    SignatureMethod,
    XMLSigner,
    XMLVerifier,
)
from signxml.exceptions import InvalidDigest, SignXMLException

from codec.cap.certificates import Credential, read_der_certificate
from codec.cap.parsing import CapError, Element, parse_xml, serialise, text_of

XMLDSIG = "http://www.w3.org/2000/09/xmldsig#"
MAX_CERTIFICATES = 8

_DS = f"{{{XMLDSIG}}}"
_ENVELOPED = SignatureConstructionMethod.enveloped.value
_TRANSFORMS = {_ENVELOPED} | {method.value for method in CanonicalizationMethod}
_PUBLIC_KEY_METHODS = frozenset(
    method
    for method in SignatureConfiguration().signature_methods
    if not method.name.startswith("HMAC")
)
# signxml lets its helpers' errors through when a signature is damaged in an unusual way.
VERIFIER_FAILURES = (
    SignXMLException,
    InvalidSignature,
    UnsupportedAlgorithm,
    etree.LxmlError,
    ValueError,
    TypeError,
    LookupError,
    AttributeError,
    NotImplementedError,
)

SignatureState = Literal["valid", "invalid", "none"]


@dataclass(frozen=True)
class Verification:
    state: SignatureState
    content: Element | None  # what may be used: the signed alert, or all of an unsigned one
    certificate: x509.Certificate | None = None
    problem: str = ""


def verify(root: Element) -> Verification:
    """Whether the alert is intact. Whether its signer deserves trust is the caller's question."""
    # Any trace of a signature counts, so that damaging one cannot turn it into "none".
    if next(root.iter(f"{_DS}*", "{*}Signature", "{*}SignedInfo"), None) is None:
        return Verification("none", root)
    try:
        certificates = _certificates(_only_signature(root))
    except CapError as error:
        return Verification("invalid", None, problem=str(error))
    problem = "It was not made with the key that it names."
    for certificate in certificates or [None]:
        try:
            return Verification("valid", _signed_content(root, certificate), certificate)
        except InvalidDigest:
            problem = "The alert was changed after it was signed."
            break
        except VERIFIER_FAILURES as error:
            if "forbidden by configuration" in str(error):
                problem = "It uses a weak or unsupported algorithm, such as SHA-1."
    return Verification("invalid", None, problem=problem)


def sign(root: Element, credential: Credential) -> bytes:
    """The signed document: enveloped, exclusive canonicalisation, RSA-SHA256, as IPAWS signs."""
    signer = XMLSigner(
        method=SignatureConstructionMethod.enveloped,
        signature_algorithm=SignatureMethod.RSA_SHA256,
        digest_algorithm=DigestAlgorithm.SHA256,
        c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
    )
    # No prefix, as in the signatures that stations' equipment already receives from IPAWS.
    signer.namespaces = {None: XMLDSIG}  # type: ignore[dict-item]
    return serialise(signer.sign(root, key=credential.key, cert=[credential.certificate]))


def _only_signature(root: Element) -> Element:
    signatures = list(root.iter(f"{_DS}Signature"))
    if len(signatures) != 1 or signatures[0].getparent() is not root:
        raise CapError("There must be exactly one signature, directly inside the alert.")
    references = signatures[0].findall(f"{_DS}SignedInfo/{_DS}Reference")
    whole_alert = {""} | {f"#{root.get(name)}" for name in ("Id", "ID", "id") if root.get(name)}
    if len(references) != 1 or references[0].get("URI") not in whole_alert:
        raise CapError("It does not cover the whole alert.")
    transforms = [step.get("Algorithm") for step in references[0].iter(f"{_DS}Transform")]
    if _ENVELOPED not in transforms or len(transforms) > 2 or set(transforms) - _TRANSFORMS:
        raise CapError("It is not a plain enveloped signature.")
    return signatures[0]


def _certificates(signature: Element) -> list[x509.Certificate | None]:
    """A chain may come in any order, so each of its certificates may be the signer's."""
    found = signature.findall(f"{_DS}KeyInfo/{_DS}X509Data/{_DS}X509Certificate")
    try:
        return [
            read_der_certificate(base64.b64decode(text_of(element)))
            for element in found[:MAX_CERTIFICATES]
        ]
    except ValueError:
        raise CapError("Its certificate cannot be read.") from None


class _WholeDocumentVerifier(XMLVerifier):
    """An empty URI also covers what stands outside the root, such as a style sheet instruction.

    signxml digests the root alone, and so would reject such an alert.
    """

    def __init__(self, root: Element) -> None:
        super().__init__()
        whole = root.find(f"{_DS}Signature/{_DS}SignedInfo/{_DS}Reference[@URI='']") is not None
        before = reversed(list(root.itersiblings(preceding=True)))
        self.before = b"".join(_instruction(node) + b"\n" for node in before if whole)
        self.after = b"".join(b"\n" + _instruction(node) for node in root.itersiblings() if whole)

    def _apply_transforms(self, payload: Any, **options: Any) -> bytes:
        return self.before + super()._apply_transforms(payload, **options) + self.after


def _instruction(node: Element) -> bytes:
    return etree.tostring(node, encoding="utf-8", with_tail=False)


def _signed_content(root: Element, certificate: x509.Certificate | None) -> Element:
    expected = SignatureConfiguration(
        require_x509=certificate is not None,
        location="./",
        expect_references=1,
        signature_methods=_PUBLIC_KEY_METHODS,
        # The certificate's dates bear on trust, not on whether the alert is intact.
        verification_time=certificate.not_valid_before_utc if certificate else None,
        # XML Signature, 4.4.3.2: what is left after the last transform gets Canonical XML 1.0.
        default_reference_c14n_method=CanonicalizationMethod.CANONICAL_XML_1_0,
    )
    # The shape was checked above. signxml reads its schema in the locale's encoding, and so with
    # that check it fails every signature under a plain C locale.
    result = _WholeDocumentVerifier(root).verify(
        root, x509_cert=certificate, expect_config=expected, validate_schema=False
    )
    assert not isinstance(result, list)
    content = parse_xml(result.signed_data)
    if content.tag != root.tag:
        raise CapError("It does not cover the whole alert.")
    return content
