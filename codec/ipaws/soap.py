"""The SOAP 1.1 envelope, and the lists of parameters in which IPAWS answers."""

from collections.abc import Iterable
from dataclasses import dataclass

from lxml import etree

from codec.cap.message import Pairs
from codec.cap.parsing import CapError, Element, add_child, parse_xml, serialise, text_of

SOAP = "http://schemas.xmlsoap.org/soap/envelope/"
SERVICE = "http://gov.fema.ipaws.services/IPAWS_CAPService/"
REQUEST = "http://gov.fema.ipaws.services/caprequest"
RESPONSE = "http://gov.fema.ipaws.services/capresponse"
MEDIA_TYPE = "text/xml; charset=utf-8"
MAX_ANSWER_BYTES = 256 * 1024


@dataclass(frozen=True)
class Item:
    name: str = ""
    value: str = ""
    parts: Pairs = ()


class Fault(Exception):
    """A SOAP Fault: the request was turned away as a whole."""

    def __init__(self, code: str, text: str) -> None:
        super().__init__(text)
        self.code = code


def new_envelope() -> Element:
    return etree.Element(f"{{{SOAP}}}Envelope", nsmap={"soap": SOAP})


def add_in(parent: Element, namespace: str, prefix: str, name: str, text: str = "") -> Element:
    child = etree.SubElement(parent, f"{{{namespace}}}{name}", nsmap={prefix: namespace})
    child.text = text or None
    return child


def body_of(envelope: Element) -> Element:
    bodies = envelope.findall(f"{{{SOAP}}}Body")
    if envelope.tag != f"{{{SOAP}}}Envelope" or len(bodies) != 1:
        raise CapError("It is not a SOAP envelope.")
    return bodies[0]


def read_items(data: bytes) -> list[Item]:
    """Raises Fault, or CapError for what is not SOAP. Names are matched in any namespace, since
    the WSDL is known to be out of date."""
    if len(data) > MAX_ANSWER_BYTES:
        raise CapError(f"It is larger than {MAX_ANSWER_BYTES >> 10} kB.")
    body = body_of(parse_xml(data))
    if (fault := body.find("{*}Fault")) is not None:
        said = [text_of(fault.find(path)) for path in ("{*}faultstring", ".//{*}message")]
        code = text_of(fault.find("{*}faultcode")).rpartition(":")[2]
        raise Fault(code, " ".join(" ".join(dict.fromkeys(said)).split())[:500])
    return [
        Item(*_pair(item, "parameter"), tuple(_parts(item)))
        for item in body.iter("{*}parameterListItem")
    ]


def _parts(item: Element) -> Iterable[tuple[str, str]]:
    return (_pair(part, "subParameter") for part in item.iterchildren("{*}subParaListItem"))


def _pair(element: Element, stem: str) -> tuple[str, str]:
    name, value = (text_of(element.find(f"{{*}}{stem}{end}")) for end in ("Name", "Value"))
    return name, value


def write_items(wrapper: str, items: Iterable[Item]) -> bytes:
    envelope = new_envelope()
    answer = add_in(add_child(envelope, "Body"), SERVICE, "ipaws", wrapper)
    for item in items:
        element = add_in(answer, RESPONSE, "resp", "parameterListItem")
        if item.name:
            add_child(element, "parameterName", item.name)
            add_child(element, "parameterValue", item.value)
        for name, value in item.parts:
            part = add_child(element, "subParaListItem")
            add_child(part, "subParameterName", name)
            add_child(part, "subParameterValue", value)
    return serialise(envelope)


def write_fault(fault: Fault) -> bytes:
    envelope = new_envelope()
    element = add_child(add_child(envelope, "Body"), "Fault")
    etree.SubElement(element, "faultcode").text = f"soap:{fault.code}"
    etree.SubElement(element, "faultstring").text = str(fault)
    return serialise(envelope)
