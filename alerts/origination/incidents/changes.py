"""Three prepared updates: raise to an evacuation, extend, and end for part of the area."""

from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.authority import authorities_of, revision_in_force
from alerts.origination.drafts import save_draft
from alerts.origination.follow_ups import follow_up, offered
from alerts.origination.models import EndedPart
from alerts.origination.wording.blanks import clean_text
from alerts.origination.wording.following import evacuation_words
from codec.same.duration import MAX_DURATION_MINUTES, round_up_duration
from plans.access import Member
from plans.places.table import ninths_in
from plans.web.errors import FieldErrors

EVACUATION = "EVI"
RAISE, EXTEND, END_PART = "raise", "extend", "end_part"
EXTRA_HOURS = (1, 2, 3, 6, 12)


def changes_offered(member: Member, alert: Alert) -> list[str]:
    if not alert.warns or Alert.Kind.UPDATE not in offered(member, alert):
        return []
    offices = authorities_of(member, revision_in_force(alert.plan).document)
    may_raise = alert.event != EVACUATION and any(
        office.agency.key == alert.agency and office.allows(EVACUATION, alert.locations)
        for office in offices
    )
    return [RAISE, EXTEND, END_PART] if may_raise else [EXTEND, END_PART]


@transaction.atomic
def raise_to_evacuation(member: Member, earlier: Alert) -> Alert:
    grave = {"event": EVACUATION, "urgency": "Immediate", "severity": "Extreme"}
    words = evacuation_words(earlier)
    return _update(member, earlier, RAISE, words=words, **grave)


def longer_durations(earlier: Alert) -> dict[int, datetime]:
    """The minutes from now that an extension could last, each with the time that it would end."""
    now = timezone.now()
    wanted = (_minutes_left(earlier) + 60 * hours for hours in EXTRA_HOURS)
    valid = (round_up_duration(one) for one in wanted if one <= MAX_DURATION_MINUTES)
    return {minutes: now + timedelta(minutes=minutes) for minutes in valid}


@transaction.atomic
def extend(member: Member, earlier: Alert, duration_minutes: int | None = None) -> Alert:
    """The same words, for `duration_minutes` from now. By default that adds an hour."""
    update = _update(member, earlier, EXTEND)
    minutes = duration_minutes or min(longer_durations(earlier), default=0)
    if minutes <= (left := _minutes_left(earlier)):
        problem = f"It has {left:.0f} minutes left, and an extension must last longer than that."
        raise FieldErrors({"duration_minutes": problem})
    return save_draft(member, update, {"duration_minutes": minutes}, strict=False)


@transaction.atomic
def end_part(
    member: Member, earlier: Alert, ended: str = "", remains: str = "", **area: Any
) -> Alert:
    """The update for what remains. `ended` and `remains` are the two parts in words.

    `area` holds the `locations` or `shapes` that remain, where they differ.
    """
    update = _update(member, earlier, END_PART)
    words = {"ended": clean_text(ended), "remains": clean_text(remains)}
    if missing := [name for name, place in words.items() if not place]:
        raise FieldErrors(dict.fromkeys(missing, "Name this part as the public knows it."))
    if area.get("locations") == []:
        raise FieldErrors({"locations": "That ends it everywhere. Send an all clear instead."})
    if not ninths_in(area.get("locations", ())) <= ninths_in(earlier.locations):
        raise FieldErrors({"locations": "What remains must lie within the alert's places."})
    changes = area | {"blanks": {"where": words["remains"]}}
    if left := _minutes_left(earlier):
        changes["duration_minutes"] = min(round_up_duration(left), earlier.duration_minutes)
    update = save_draft(member, update, changes, strict=False)
    EndedPart.objects.create(update=update, place=words["ended"])
    return update


def _update(member: Member, earlier: Alert, change: str, **fields: Any) -> Alert:
    """Call it in a transaction. Where no update may follow at all, `follow_up` says why."""
    allowed = change in changes_offered(member, earlier)
    update = follow_up(member, earlier, Alert.Kind.UPDATE, **fields)
    if not allowed:
        raise PermissionDenied("That cannot be done to this alert, or not by your office.")
    return update


def _minutes_left(alert: Alert) -> float:
    now = timezone.now()
    return max(0.0, ((alert.expires_at or now) - now) / timedelta(minutes=1))
