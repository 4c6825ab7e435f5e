import hashlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from codec.cap.certificates import CertificateError
from codec.ipaws.keystore import cog_id_in, read_keystore
from tests.codec.ipaws.keystores import KEY_PASSWORD, STORE_PASSWORD, jks, p12
from tests.codec.ipaws.parties import COG_ID, credential


def test_both_kinds_give_the_key_that_went_in():
    for data in (jks(), p12()):
        found = read_keystore(data, STORE_PASSWORD, KEY_PASSWORD)
        assert found.key.private_numbers() == credential().key.private_numbers()
        assert found.certificate == credential().certificate
        assert cog_id_in(found.certificate) == COG_ID


def test_each_refusal_names_its_cause():
    for data, passwords, cause in [
        (jks(), ["wrong", KEY_PASSWORD], "keystore's password is wrong"),
        (jks(), [STORE_PASSWORD], "key's own password"),
        (jks()[:-30], [STORE_PASSWORD], "damaged"),
        (p12(), ["wrong"], "Check the password"),
        (b"PK\x03\x04", [""], "zip"),
        (b"\xce" * 40, [""], "JCEKS"),
        (b"", [""], "could not be read"),
        (jks() * 100, [""], "at most"),
    ]:
        with pytest.raises(CertificateError, match=cause):
            read_keystore(data, *passwords)


@settings(max_examples=200)
@given(st.integers(4, 1300), st.binary(max_size=6))
def test_a_damaged_store_under_a_right_digest_is_refused_cleanly(at, put):
    content = jks()[:at] + put + jks()[at + 7 : -20]
    salted = STORE_PASSWORD.encode("utf-16-be") + b"Mighty Aphrodite" + content
    with pytest.raises(CertificateError):
        read_keystore(content + hashlib.sha1(salted).digest(), STORE_PASSWORD, KEY_PASSWORD)
