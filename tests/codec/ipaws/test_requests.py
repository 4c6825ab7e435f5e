"""The judges here are FEMA's WSDL and xmlsec1."""

import subprocess
from datetime import UTC, datetime

import pytest
from lxml import etree

from codec.cap.certificates import pem_of
from codec.cap.parsing import parse_xml
from codec.cap.signature import sign
from codec.cap.writing import write_message
from codec.ipaws.requests import GET_PROFILE, PING, WSSE, post_request, question
from codec.ipaws.soap import SERVICE, SOAP, Fault
from codec.ipaws.stand_in.logon import caller_of
from tests.codec.cap.documents import assert_passes_oasis_schema, xmlsec1_verifies
from tests.codec.ipaws.parties import credential, logon, message
from tests.outside import program, reference

XSD = "{http://www.w3.org/2001/XMLSchema}"


@pytest.fixture(scope="module")
def wsdl():
    return etree.parse(
        reference("ipaws/IPAWS_CAPService_2011.wsdl"), etree.XMLParser(no_network=True)
    )


@pytest.fixture(scope="module")
def schema(wsdl, tmp_path_factory):
    """The WSDL's four schemas, joined by imports of local files. Nothing is fetched."""
    folder = tmp_path_factory.mktemp("wsdl")
    *parts, service = (etree.fromstring(etree.tostring(s)) for s in wsdl.iter(f"{XSD}schema"))
    assert not list(wsdl.iter(f"{XSD}import", f"{XSD}include"))
    for number, part in enumerate(parts):
        (file := folder / f"{number}.xsd").write_bytes(etree.tostring(part))
        where = {"namespace": part.get("targetNamespace"), "schemaLocation": file.as_uri()}
        service.insert(0, etree.Element(f"{XSD}import", where))
    return etree.XMLSchema(service)


def posted():
    return post_request(write_message(message()), logon())


def envelope_verifies(data, folder):
    (folder / "request.xml").write_bytes(data)
    (folder / "cog.pem").write_text(pem_of(credential().certificate))
    command = [program("xmlsec1"), "--verify", "--pubkey-cert-pem", "cog.pem"]
    command += ["--id-attr:Id", f"{SOAP}:Body", "request.xml"]  # it takes the first signature
    return subprocess.run(command, cwd=folder, capture_output=True, timeout=60).returncode == 0


def alert_in(request):
    return etree.tostring(etree.fromstring(request.body).find(".//{*}alert"))


def test_each_request_fits_the_wsdl(wsdl, schema):
    actions = {each.get("soapAction") for each in wsdl.iter("{*}operation")}
    for request in (posted(), question(PING, logon()), question(GET_PROFILE, logon())):
        header, body = etree.fromstring(request.body)
        who, (content,) = header.find(f"{{{SERVICE}}}CAPHeaderTypeDef"), body
        schema.assertValid(who)
        schema.assertValid(content)
        assert [child.text for child in who] == ["county <&> user", "120001"]
        assert request.headers["SOAPAction"].strip('"') in actions
        content.insert(0, etree.Element("stray"))
        assert not schema.validate(content)


def test_xmlsec1_verifies_the_envelope_and_refuses_it_once_altered(tmp_path):
    for request, word in ((posted(), b"Folsom"), (question(PING, logon()), b"getACK")):
        altered = request.body.replace(word, b"Galt")
        assert envelope_verifies(request.body, tmp_path)
        assert not envelope_verifies(altered, tmp_path)
        assert caller_of(request.body, datetime.now(UTC)).cog_id == 120001
        with pytest.raises(Fault, match="signature"):
            caller_of(altered, datetime.now(UTC))


def test_the_security_header_has_the_form_of_ws_security():
    token, signature = etree.fromstring(posted().body).find(f".//{{{WSSE}}}Security")
    assert token.get("ValueType").endswith("#X509v3")
    assert signature.find(f".//{{{WSSE}}}Reference").get("URI") == "#token"
    used = {
        each.get("Algorithm").rpartition("/")[2] for each in signature.iterfind(".//*[@Algorithm]")
    }
    assert used == {"xml-exc-c14n#", "xmldsig-more#rsa-sha256", "xmlenc#sha256"}


def test_the_alerts_own_signature_is_intact_inside_and_replaces_any_other(tmp_path):
    foreign = parse_xml(sign(write_message(message()), credential(7)))
    for request in (posted(), post_request(foreign, logon())):
        alert = alert_in(request)
        assert_passes_oasis_schema(alert)
        assert alert.count(b"<SignatureValue") == 1
        assert xmlsec1_verifies(alert, credential().certificate, tmp_path)
    assert not xmlsec1_verifies(
        alert.replace(b"Folsom", b"Galt"), credential().certificate, tmp_path
    )
