"""Points a real demo portal at a stand-in that outlives it."""

SET_UP = """
from alerts.ipaws import cogs
from alerts.ipaws.models import Addresses
from plans.models import Plan
from tests.codec.ipaws.parties import logon
Addresses(pk=1, production={url!r}).save()
cogs.install(Plan.objects.get(), None, "sacramento-county", logon())
"""
ALLOW_LOOPBACK = {"EAS_ALLOWED_NETWORKS": "127.0.0.1/32"}
FIRE = {
    "plan": "sacramento-sierra",
    "mode": "live",
    "event": "FRW",
    "locations": ["006067"],
    "duration_minutes": 60,
    "text": "Fire near Folsom. Leave now.",
    "wea_short": "Fire near Folsom. Leave now.",
}


def connect(portal, stand_in):
    process = portal.start("manage", "shell", "-c", SET_UP.format(url=stand_in.url))
    assert process.wait(timeout=180) == 0, portal.output
