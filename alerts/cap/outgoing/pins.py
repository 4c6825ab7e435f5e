"""A station's feed PIN follows it to a new call sign, and goes on opening its old address."""

from django.utils.crypto import constant_time_compare

from alerts.cap.outgoing.models import FeedPin, new_pin
from plans.models import Plan


def opened_by(plan: Plan, call_sign: str, pin: str) -> str | None:
    """Today's call sign of the station whose feed this is: empty for the plan's, None if refused.

    A unit goes on polling the address that it was given. After a swap two stations share an
    address, and the PIN tells them apart.
    """
    stations = {call_sign: call_sign}
    if call_sign:
        rows = plan.participants.known_as(call_sign)
        pairs = rows.values_list("call_sign", "continued_as__call_sign")
        stations |= {name: continued or name for name, continued in pairs}
    held = FeedPin.objects.filter(plan=plan, call_sign__in=stations)
    return next((stations[h.call_sign] for h in held if constant_time_compare(h.pin, pin)), None)


def replace_pin(plan: Plan, call_sign: str) -> bool:
    """Every address that the station has had stops working. False if it has no PIN."""
    if not FeedPin.objects.filter(plan=plan, call_sign=call_sign).update(pin=new_pin()):
        return False
    joined = plan.participants.filter(continued_as__call_sign=call_sign)
    FeedPin.objects.filter(plan=plan, call_sign__in=joined.values("call_sign")).delete()
    return True
