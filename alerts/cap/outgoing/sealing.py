"""Private keys at rest, encrypted under a key derived from SECRET_KEY.

The secret is not in the database, so a copy of the database alone cannot sign an alert.
"""

from typing import Any

from cryptography.hazmat.primitives import serialization
from cryptography.hazmat.primitives.asymmetric import rsa
from django.db.models import QuerySet

from codec.errors import InputError
from plans.tokens import sealing


def seal(key: rsa.RSAPrivateKey) -> str:
    form = (serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8)
    return sealing.seal(key.private_bytes(*form, serialization.NoEncryption()).decode())


def unseal(sealed: str) -> rsa.RSAPrivateKey | None:
    """None if neither SECRET_KEY nor any of SECRET_KEY_FALLBACKS opens it."""
    try:
        plain = sealing.unseal(sealed).encode()
    except InputError:
        return None
    # The key was validated when it came in, and its seal has just shown it to be unchanged.
    key = serialization.load_pem_private_key(plain, None, unsafe_skip_rsa_key_validation=True)
    assert isinstance(key, rsa.RSAPrivateKey)
    return key


def erased(sealed: str) -> str:
    """What is left of a retired key. One that does not open is kept: the secret key may only be
    mislaid, and there may be no other copy."""
    return "" if unseal(sealed) else sealed


def reseal(holders: QuerySet[Any]) -> None:
    """Move each `sealed_key` to the present SECRET_KEY, so that the fallbacks can be dropped."""
    for pk, sealed in holders.exclude(sealed_key="").values_list("pk", "sealed_key"):
        if key := unseal(sealed):
            holders.filter(pk=pk, sealed_key=sealed).update(sealed_key=seal(key))
