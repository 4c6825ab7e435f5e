"""Keystores as agencies have them. The JKS is made by Java's own keytool."""

import subprocess
import tempfile
from functools import cache
from pathlib import Path

from cryptography.hazmat.primitives.serialization import BestAvailableEncryption, pkcs12

from tests.codec.ipaws.parties import COG_ID, credential
from tests.outside import program

STORE_PASSWORD, KEY_PASSWORD = "store secret", "key#Secret"


def p12(cog_id=COG_ID):
    own, locked = credential(cog_id), BestAvailableEncryption(STORE_PASSWORD.encode())
    return pkcs12.serialize_key_and_certificates(b"cog", own.key, own.certificate, None, locked)


@cache
def jks():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "cog.p12").write_bytes(p12())
        command = [program("keytool"), "-J-XX:TieredStopAtLevel=1", "-importkeystore", "-noprompt"]
        command += ["-srckeystore", "cog.p12", "-srcstorepass", STORE_PASSWORD, "-srcalias", "cog"]
        command += ["-destkeystore", "cog.jks", "-deststoretype", "JKS"]
        command += ["-deststorepass", STORE_PASSWORD, "-destkeypass", KEY_PASSWORD]
        subprocess.run(command, cwd=folder, check=True, capture_output=True, timeout=120)
        return Path(folder, "cog.jks").read_bytes()
