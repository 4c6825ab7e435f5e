"""What an incident is called, and where it is, in words."""

from collections.abc import Iterable
from uuid import UUID

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils.text import capfirst

from alerts.models import Alert
from alerts.origination.authority import revision_in_force, speaks_for
from alerts.origination.models import IncidentName
from alerts.origination.named_places import named_in, reached_by
from alerts.origination.place_words import area_words
from alerts.origination.wording.facts import facts_of
from alerts.origination.wording.phrasebook import UNNAMED_HAZARDS
from codec.text import fold_punctuation, listed
from plans import journal
from plans.access import Member
from plans.places.table import place_name
from plans.web.errors import Conflict, FieldErrors

MAX_NAME_LENGTH = 80
MOST_PLACES = 3


def incident_id(alert: Alert) -> UUID:
    return alert.thread or alert.pk


def local_place_of(alert: Alert) -> str:
    """Its place, as far as its words or its map are more exact than its counties."""
    alert = alert.original
    if given := alert.wording.get("blanks", {}).get("where") or area_words(alert):
        return given
    named = [one for one in named_in(alert) if one.towns and not one.points_away]
    return listed(one.name for one in reached_by(alert, named))


def where_of(alert: Alert) -> str:
    counties = (place_name(code).partition(",")[0] for code in alert.locations)
    return local_place_of(alert) or listed(counties, most=MOST_PLACES)


def names_of(alerts: Iterable[Alert]) -> dict[UUID, str]:
    """By incident: the name that it was given, or else its first alert's hazard and place."""
    known = {alert.pk: alert for alert in alerts}
    wanted = {incident_id(alert) for alert in known.values()}
    names = dict(IncidentName.objects.filter(pk__in=wanted).values_list("pk", "name"))
    unnamed = wanted - names.keys()
    known |= Alert.objects.in_bulk(unnamed - known.keys())
    return names | {first: _default_name(known[first]) for first in unnamed}


def name_of(alert: Alert) -> str:
    return names_of([alert])[incident_id(alert)]


def may_rename(member: Member, alert: Alert) -> bool:
    return member.is_chair or speaks_for(member, alert, revision_in_force(alert.plan).document)


@transaction.atomic
def rename(member: Member, alert: Alert, name: str) -> None:
    """The name is for officials' lists. No message carries it, so nothing released changes."""
    if not may_rename(member, alert):
        raise PermissionDenied("Only its agency's officials or the chair may name an incident.")
    if not alert.released_at:
        raise Conflict("An incident can be named once its alert has been released.")
    name, before = fold_punctuation(name), name_of(alert)
    if not 0 < len(name) <= MAX_NAME_LENGTH:
        raise FieldErrors({"name": f"Give it a name of at most {MAX_NAME_LENGTH} characters."})
    if name != before:
        IncidentName.objects.update_or_create(pk=incident_id(alert), defaults={"name": name})
        summary = f"The incident “{before}” was named “{name}”."
        journal.record(
            alert.plan, member.user, "incident.named", summary, subject=alert.pk, mode=alert.mode
        )


def _default_name(first: Alert) -> str:
    hazard = facts_of(first).get("hazard")
    what = hazard if hazard and hazard not in UNNAMED_HAZARDS else first.event_name
    name = ": ".join(filter(None, (capfirst(what), where_of(first))))
    return name if len(name) <= MAX_NAME_LENGTH else f"{name[: MAX_NAME_LENGTH - 1]}…"
