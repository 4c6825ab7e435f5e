"""How delivery plugs in: ready alerts go to its feeds, and it adds menu items and alarms."""

from django.urls import reverse

from alerts.delivery import feed
from alerts.delivery.relay import Duty
from alerts.delivery.renaming import join_stations
from alerts.delivery.silence import silent_stations
from plans.access import Member
from plans.models import Participant
from plans.web.shell import Hooks, MenuItem, Notice

ALERT_PANEL = "delivery/panel.html"

on_ready = feed.publish  # a released name; alerts/when_ready.py is what runs it


def menu(member: Member) -> list[MenuItem]:
    slug = member.plan.slug
    items = [
        MenuItem(f"Alerts for {own}", reverse("delivery-station", args=[slug, own]), "Station", 10)
        for own in member.participants
    ]
    if member.is_chair:
        url = reverse("delivery-connections", args=[slug])
        items.append(MenuItem("Station connections", url, "Plan", 70))
    return items


def on_new_call_sign(old: Participant, new: Participant) -> None:
    join_stations(old, new)


def attention(member: Member) -> list[Notice]:
    to_air = [notice for station in member.participants for notice in _to_air(member, station)]
    return to_air + silent_stations(member)


def _to_air(member: Member, station: Participant) -> list[Notice]:
    return [
        Notice(
            "error",
            f"{station} must carry {edition.alert}, and has not reported airing it.",
            reverse("delivery-message", args=[member.plan.slug, station, edition.alert.pk]),
        )
        for edition in feed.read(station, feed.IN_FORCE).editions
        if (copy := edition.copy_for(station.call_sign))
        and copy.relay["decision"] == Duty.MUST_CARRY
    ]


HOOKS = Hooks(
    menu=menu, attention=attention, alert_panel=ALERT_PANEL, on_new_call_sign=on_new_call_sign
)
