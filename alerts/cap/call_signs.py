"""A feed's PIN, and what is known of the unit that polls it, follow a station's call sign."""

from collections.abc import Mapping
from typing import Any

from django.db.models import QuerySet

from alerts.cap.outgoing.models import FeedPin, FeedVersion
from alerts.cap.units.models import Fetch, Unit
from plans.models import Plan


def follow_call_signs(plan: Plan, moves: Mapping[str, str]) -> None:
    for model in (FeedPin, FeedVersion, Unit):
        _move(model.objects.filter(plan=plan), moves)
    _move(Fetch.objects.filter(alert__plan=plan), moves)


def _move(rows: QuerySet[Any], moves: Mapping[str, str]) -> None:
    """In two passes, since in a swap each takes a call sign that the other still has."""
    for old in moves:
        rows.filter(call_sign=old).update(call_sign=f"#{old}")
    rows.filter(call_sign__in=moves.values()).delete()  # no station had them
    for old, new in moves.items():
        rows.filter(call_sign=f"#{old}").update(call_sign=new)
