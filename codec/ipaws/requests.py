"""Requests to IPAWS-OPEN. Each is signed by WS-Security 1.0; a posted alert is signed twice."""

import base64
import copy
from dataclasses import dataclass

from cryptography.hazmat.primitives.serialization import Encoding
from lxml import etree
from signxml import CanonicalizationMethod, SignatureConstructionMethod, XMLSigner

from codec.cap.certificates import Credential
from codec.cap.message import CAP_1_2
from codec.cap.parsing import CapError, Element, add_child, parse_xml, serialise
from codec.cap.signature import XMLDSIG, sign
from codec.errors import InputError
from codec.ipaws.soap import MEDIA_TYPE, REQUEST, SERVICE, SOAP, add_in, new_envelope

_WSS = "http://docs.oasis-open.org/wss/2004/01/oasis-200401-wss-"
WSSE = f"{_WSS}wssecurity-secext-1.0.xsd"
WSU = f"{_WSS}wssecurity-utility-1.0.xsd"
X509_TOKEN = f"{_WSS}x509-token-profile-1.0#X509v3"
BASE64 = f"{_WSS}soap-message-security-1.0#Base64Binary"

PING = "getACK"
GET_PROFILE = "getCOGProfile"
MAX_COG_ID = 2**31 - 1  # the WSDL makes it an xsd:int
MAX_USER_LENGTH = 100


@dataclass(frozen=True)
class Logon:
    """Who asks. A COG (Collaborative Operating Group) is an agency's account with FEMA."""

    cog_id: int
    user: str
    credential: Credential

    def __post_init__(self) -> None:
        if not 0 < self.cog_id <= MAX_COG_ID:
            raise InputError(f"A COG ID is a number from 1 to {MAX_COG_ID}.")
        if not (0 < len(self.user) <= MAX_USER_LENGTH and self.user.isprintable()):
            raise InputError(f"The user is a name of 1 to {MAX_USER_LENGTH} characters.")


@dataclass(frozen=True)
class Request:
    operation: str
    body: bytes

    @property
    def headers(self) -> dict[str, str]:
        return {"Content-Type": MEDIA_TYPE, "SOAPAction": f'"{SERVICE}{self.operation}"'}


def post_request(alert: Element, logon: Logon) -> Request:
    """The COG's signature takes the place of any that the alert has."""
    if alert.tag != f"{{{CAP_1_2}}}alert":
        raise CapError("IPAWS takes only a CAP 1.2 alert.")
    alert = copy.deepcopy(alert)
    etree.strip_elements(alert, f"{{{XMLDSIG}}}Signature", with_tail=False)
    signed = parse_xml(sign(alert, logon.credential))
    envelope, content = _envelope(logon, "postCAPRequestTypeDef")
    content.append(signed)
    return Request("postCAP", _secured(envelope, logon.credential))


def question(operation: str, logon: Logon) -> Request:
    """PING or GET_PROFILE."""
    envelope, content = _envelope(logon, "getRequestTypeDef")
    add_in(content, REQUEST, "req", "requestAPI", "REQUEST1")
    add_in(content, REQUEST, "req", "requestOperation", operation)
    return Request("getRequest", _secured(envelope, logon.credential))


def _envelope(logon: Logon, wrapper: str) -> tuple[Element, Element]:
    envelope = new_envelope()
    who = add_in(add_child(envelope, "Header"), SERVICE, "ipaws", "CAPHeaderTypeDef")
    add_child(who, "logonUser", logon.user)
    add_child(who, "logonCogId", str(logon.cog_id))
    body = etree.SubElement(envelope, f"{{{SOAP}}}Body", {f"{{{WSU}}}Id": "body"}, {"wsu": WSU})
    return envelope, add_in(body, SERVICE, "ipaws", wrapper)


def _secured(envelope: Element, credential: Credential) -> bytes:
    header = envelope[0]
    security = etree.SubElement(header, f"{{{WSSE}}}Security", nsmap={"wsse": WSSE, "wsu": WSU})
    security.set(f"{{{SOAP}}}mustUnderstand", "1")
    der = base64.b64encode(credential.certificate.public_bytes(Encoding.DER)).decode()
    token = add_child(
        security, "BinarySecurityToken", der, EncodingType=BASE64, ValueType=X509_TOKEN
    )
    token.set(f"{{{WSU}}}Id", "token")
    key_info = etree.Element(f"{{{XMLDSIG}}}KeyInfo", nsmap={"ds": XMLDSIG})
    pointer = add_in(key_info, WSSE, "wsse", "SecurityTokenReference")
    add_child(pointer, "Reference", URI="#token", ValueType=X509_TOKEN)
    signer = XMLSigner(  # RSA-SHA256 and SHA-256 are its defaults
        method=SignatureConstructionMethod.detached,
        c14n_algorithm=CanonicalizationMethod.EXCLUSIVE_XML_CANONICALIZATION_1_0,
    )
    signature = signer.sign(envelope, key=credential.key, reference_uri="#body", key_info=key_info)
    security.append(signature)
    return serialise(envelope)
