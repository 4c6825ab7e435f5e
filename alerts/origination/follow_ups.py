"""Prepared drafts that follow a released alert: update, repeat, cancel, all clear, correction."""

from datetime import timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from alerts.models import Alert
from alerts.origination.authority import (
    author_authorities,
    caller_on_the_line,
    revision_in_force,
    speaks_for,
)
from alerts.origination.checks import reference_problem
from alerts.origination.drafts import discard, new_draft, save_draft
from alerts.origination.incidents.parts import area_left_out, untold_place
from alerts.origination.standing import standing_beside
from alerts.origination.wording.following import ending_words, repeated_words, same_words
from codec.same.codes import event_name
from codec.same.duration import round_up_duration
from codec.same.location import compact
from codec.same.protocol import MAX_LOCATIONS
from plans.access import Member
from plans.document import PlanDocument
from plans.web.errors import Conflict

Kind = Alert.Kind
# Under the original code, a TV crawl would announce the very danger that has passed.
REASSURING_EVENT = "CEM"
REASSURANCE_MINUTES = 30
_CANCELLED = {
    "text": "[agency] has cancelled the {event} for [places].",
    "text_es": "Se canceló la alerta ({event}) para [places].",
}


def offered(member: Member, alert: Alert) -> list[str]:
    """The kinds of follow-up that this person may start from this alert."""
    if not alert.header or alert.state == Alert.State.FAILED:
        return []
    document = revision_in_force(alert.plan).document
    if speaks_for(member, alert, document) or caller_on_the_line(member, alert):
        kinds = [Kind.UPDATE, Kind.REPEAT, Kind.CANCEL, Kind.ALL_CLEAR, Kind.CORRECTION]
        kinds += [Kind.PART_CLEAR] if untold_place(alert) else []
    elif alert.source == Alert.Source.TELEPHONE and alert.author == member.user:
        kinds = [Kind.CORRECTION]
    else:
        return []
    if alert.original.kind == Kind.PART_CLEAR:  # any other would end the part that still stands
        kinds = [kind for kind in kinds if kind == Kind.REPEAT]
    return [kind for kind in kinds if not reference_problem(Alert(kind=kind, reference=alert))]


@transaction.atomic
def follow_up(
    member: Member, earlier: Alert, kind: str, words: dict[str, Any] | None = None, **fields: Any
) -> Alert:
    """A draft in the earlier alert's mode, ready to read and release.

    `words` and `fields` take the place of those that it would copy.
    """
    document = revision_in_force(earlier.plan).document
    if not earlier.header or earlier.state == Alert.State.FAILED:
        raise Conflict("Only an alert that has been sent can be followed up.")
    copied = (
        "event",
        "locations",
        "shapes",
        "picks",
        "duration_minutes",
        "urgency",
        "severity",
        "certainty",
    )
    alert = new_draft(
        member,
        earlier.mode,
        kind=kind,
        reference=earlier,
        thread=earlier.thread or earlier.pk,
        **{n: getattr(earlier, n) for n in copied} | fields,
    )
    if problem := reference_problem(alert):
        raise Conflict(problem)
    if kind not in offered(member, earlier):
        raise PermissionDenied("Only an official of the agency that sent it may follow it up.")
    if kind == Kind.CORRECTION:
        _cover_later_updates(alert, earlier)
    if kind == Kind.PART_CLEAR:
        (alert.locations, alert.shapes), alert.picks = area_left_out(earlier), {}
    if not speaks_for(member, earlier, document):
        _on_callers_behalf(member, alert, earlier)
    alert = save_draft(member, alert, words or _content(alert, earlier, document), strict=False)
    if kind == Kind.CORRECTION:
        alert.wording["prepared"] = alert.fingerprint
        alert.save()
    return alert


def _cover_later_updates(correction: Alert, false: Alert) -> None:
    """An update may have spread the false alert further, and the correction must follow it."""
    spread = list(false.whole_thread.released().order_by("released_at"))
    places = list(compact(code for one in spread for code in one.locations))
    if len(places) <= MAX_LOCATIONS:
        correction.locations = places
    if any(one.shapes != false.shapes for one in spread):
        correction.shapes, correction.picks = {}, {}


def _on_callers_behalf(operator: Member, alert: Alert, earlier: Alert) -> None:
    """The follow-up takes the place of the draft that the call opened."""
    call = caller_on_the_line(operator, earlier)
    origin = call or earlier
    alert.source, alert.station, alert.official = (
        Alert.Source.TELEPHONE,
        origin.station,
        origin.official,
    )
    if call and call.alert:
        alert.save()
        unused, call.alert = call.alert, alert
        call.save()
        discard(operator, unused)


def _content(alert: Alert, earlier: Alert, document: PlanDocument) -> dict[str, Any]:
    left = (earlier.expires_at or timezone.now()) - timezone.now()
    if alert.kind == Kind.REPEAT and left > timedelta():
        minutes = round_up_duration(left / timedelta(minutes=1))
        return repeated_words(earlier) | {
            "duration_minutes": min(minutes, earlier.duration_minutes)
        }
    if alert.kind in (Kind.UPDATE, Kind.REPEAT):
        return same_words(earlier)
    if alert.kind == Kind.CANCEL:
        return {
            name: wording.format(event=event_name(earlier.event, "es" if "_es" in name else "en"))
            for name, wording in _CANCELLED.items()
            if getattr(earlier, name) or name == "text"
        }
    others = standing_beside(alert)
    if alert.kind == Kind.PART_CLEAR:
        ended, standing = untold_place(earlier), [earlier, *others]
        content = ending_words(earlier, Kind.ALL_CLEAR, document, where=ended, standing=standing)
    else:
        content = ending_words(earlier, alert.kind, document, standing=others)
    offices = author_authorities(alert, document)
    if any(office.allows(REASSURING_EVENT, alert.locations) for office in offices):
        content["event"] = REASSURING_EVENT
    return content | {"duration_minutes": REASSURANCE_MINUTES}
