"""The demo's stand-in for IPAWS: two servers in this process, and a COG for the demo's agency."""

from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone

from alerts.ipaws import cogs, readiness
from alerts.ipaws.models import Addresses
from codec.cap.certificates import make_credential
from codec.errors import InputError
from codec.ipaws.requests import Logon
from codec.ipaws.stand_in.server import StandIn
from plans.models import Plan

COG_ID = 999999


@dataclass
class _Running:
    production: StandIn | None = None
    lab: StandIn | None = None


running = _Running()


@transaction.atomic
def start_stand_in(plan: Plan, agency: str) -> None:
    withdraw_stand_in()
    addresses = Addresses.current()
    if addresses.production or addresses.lab:
        raise InputError("this portal has addresses for IPAWS; clear them before using --simulate")
    running.production, running.lab = StandIn().start(), StandIn().start()
    addresses.production, addresses.lab = running.production.url, running.lab.url
    addresses.is_stand_in = True
    addresses.save()
    cog = cogs.production_cog(plan, agency)
    if cog is None:
        logon = Logon(COG_ID, "stand-in", make_credential(f"IPAWSOPEN{COG_ID}", timezone.now()))
        cog = cogs.install(plan, None, agency, logon, is_stand_in=True)
    readiness.queue_check(cog)


def withdraw_stand_in() -> None:
    """Also for each start: the last process's ports may be another program's by now."""
    for stand_in in filter(None, (running.production, running.lab)):
        stand_in.stop()
    running.production = running.lab = None
    if Addresses.objects.filter(is_stand_in=True).update(production="", lab="", is_stand_in=False):
        for cog in cogs.in_use(is_stand_in=True):
            cogs.retire(cog, None)
