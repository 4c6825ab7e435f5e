"""An alert's short link, which opens its public page. It is known from the first draft on.

The code is the first 40 bits of the alert's ID in Crockford's base 32, which has no letters that
are mistaken for digits.
"""

from uuid import UUID

from django.conf import settings
from django.urls import reverse

ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz"
LENGTH = 8
_OTHER_BITS = 128 - 5 * LENGTH
_MISREAD = str.maketrans("oil", "011")


def short_code(alert_id: UUID) -> str:
    number = alert_id.int >> _OTHER_BITS
    return "".join(ALPHABET[number >> 5 * place & 31] for place in reversed(range(LENGTH)))


def short_link(alert_id: UUID) -> str:
    return settings.EAS_BASE_URL + reverse("cap-public-alert", args=[short_code(alert_id)])


def ids_with_code(code: str) -> tuple[UUID, UUID] | None:
    """The least and the greatest ID that a typed code could stand for."""
    digits = [ALPHABET.find(letter) for letter in code.lower().translate(_MISREAD)]
    if len(digits) != LENGTH or -1 in digits:
        return None
    least = sum(digit << 5 * place for place, digit in enumerate(reversed(digits))) << _OTHER_BITS
    return UUID(int=least), UUID(int=least + 2**_OTHER_BITS - 1)
