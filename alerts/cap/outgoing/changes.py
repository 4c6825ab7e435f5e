"""A feed's `updated`, which moves when what the feed lists does, and at no other time.

A unit fetches the feed only when `updated` has moved, so a change that it missed is a lost alert.
The content is therefore compared with what was last served, and never inferred from events.
"""

import hashlib
import logging
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Generic, TypeVar

from django.db import OperationalError

from alerts.cap.outgoing.models import FeedVersion
from plans.models import Plan

logger = logging.getLogger(__name__)
Rows = TypeVar("Rows")
STEP = timedelta(seconds=1)  # a unit may compare whole seconds


@dataclass(frozen=True)
class Listing(Generic[Rows]):
    rows: Rows
    content: str
    latest_event: Callable[[], datetime]  # the last thing that could have changed the feed


def stamped(plan: Plan, call_sign: str, read: Callable[[], Listing[Rows]]) -> tuple[datetime, Rows]:
    versions = FeedVersion.objects.filter(plan=plan, call_sign=call_sign)
    while True:
        # The version is read first, so that an older listing can never replace a newer one.
        known, listing = versions.first(), read()
        digest = hashlib.sha256(listing.content.encode()).hexdigest()
        if known and known.digest == digest:
            return known.updated, listing.rows
        updated = listing.latest_event()
        updated = max(updated, known.updated + STEP) if known else updated
        new = FeedVersion(plan=plan, call_sign=call_sign, digest=digest, updated=updated)
        try:
            if _replace(known, new):
                return updated, listing.rows
        except OperationalError as error:  # a full disk must not keep an alert from the units
            logger.warning("A feed's time of change could not be stored: %s", error)
            return updated, listing.rows


def _replace(known: FeedVersion | None, new: FeedVersion) -> bool:
    """False if another request got there first."""
    change = {"digest": new.digest, "updated": new.updated}
    if known:
        return bool(FeedVersion.objects.filter(pk=known.pk, updated=known.updated).update(**change))
    _, created = FeedVersion.objects.get_or_create(
        plan=new.plan, call_sign=new.call_sign, defaults=change
    )
    return created
