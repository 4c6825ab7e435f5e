"""The log's place in the menu, and the equipment clock on the first page."""

from collections.abc import Iterator

from django.urls import reverse
from django.utils import timezone

from alerts.logs.continuity import join_logs
from alerts.logs.equipment import outages_of
from plans.access import Member
from plans.models import Participant
from plans.proof.findings import counted
from plans.web.shell import Hooks, MenuItem, Notice

WARNING_DAYS = 14


def menu(member: Member) -> list[MenuItem]:
    several = len(member.participants) > 1
    return [
        MenuItem(
            f"{station} log" if several else "Station log",
            reverse("logs-station", args=[member.plan.slug, station.call_sign]),
            "Tests and logs",
            20,
        )
        for station in member.participants
    ]


def attention(member: Member) -> list[Notice]:
    return [notice for station in member.participants for notice in equipment_notices(station)]


def equipment_notices(station: Participant) -> Iterator[Notice]:
    for outage in (each for each in outages_of(station) if each.end is None):
        url = reverse("logs-equipment", args=[station.plan.slug, station.call_sign])
        days = outage.days_left(timezone.now())
        what = f"{station}'s {outage.name.lower()}: out of service"
        if days < 0:
            text = f"{what}, and the time is up. Ask the FCC for more (47 CFR 11.35(c))."
            yield Notice("error", text, url, "Equipment")
        else:
            text = f"{what}, with {counted(days, 'day')} left for the repair."
            yield Notice("warning" if days <= WARNING_DAYS else "info", text, url, "Equipment")


HOOKS = Hooks(menu=menu, attention=attention, on_new_call_sign=join_logs)
