"""Making, changing and discarding drafts."""

import copy
import uuid
from collections.abc import Mapping
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404
from django.utils import timezone

from alerts.jobs.queue import enqueue
from alerts.models import Alert
from alerts.origination import second_person
from alerts.origination.authority import author_authorities, require_author, revision_in_force
from alerts.origination.channels import settle_channels
from alerts.origination.checks import content_problems
from alerts.origination.picks import set_area
from alerts.origination.places import may_use_state_code, places_under
from alerts.origination.wording.editing import as_it_stands, reword
from alerts.origination.wording.filling import fill_texts
from alerts.rendering.tasks import prepare_draft_voice
from codec.same.location import compact, split, widen_to_states
from codec.same.protocol import MAX_LOCATIONS
from plans.access import Member
from plans.document import Authority, PlanDocument
from plans.journal.locks import lock_until_commit
from plans.web.errors import Conflict, FieldErrors

PLAIN_FIELDS = (
    "event", "locations", "duration_minutes", "urgency", "severity", "certainty",
    "recording",
)  # fmt: skip
# A follow-up is about the alert that it follows, and cannot be turned into something else.
FIXED_BY_KIND: dict[str, tuple[str, ...]] = {
    Alert.Kind.UPDATE: ("event",),
    Alert.Kind.REPEAT: ("event", "locations", "shapes"),
    Alert.Kind.ALL_CLEAR: ("locations", "shapes"),
    Alert.Kind.PART_CLEAR: ("locations", "shapes"),
    Alert.Kind.CANCEL: ("event", "locations", "shapes"),
    Alert.Kind.CORRECTION: ("locations", "shapes"),
}


def new_draft(member: Member, mode: str, **fields: Any) -> Alert:
    """An unsaved draft. Its mode never changes, so practice cannot become live."""
    return Alert(plan=member.plan, author=member.user, mode=mode, **fields)


def locked(alert: Alert) -> Alert:
    """The alert as stored, held until commit. One that was never saved is returned as it is."""
    lock_until_commit(f"alert:{alert.pk}")
    stored = Alert.objects.filter(pk=alert.pk).first()
    if stored is None and not alert._state.adding:
        raise Http404("That draft has been discarded.")
    return stored or alert


def authority_for(alert: Alert, document: PlanDocument) -> Authority:
    """The author's office that fits this alert best."""
    offices = author_authorities(alert, document)
    return min(offices, key=lambda office: len(office.refusals(alert.event, alert.locations)))


def apply_changes(alert: Alert, changes: Mapping[str, Any], document: PlanDocument) -> Authority:
    """Change the alert in memory, and work out all that follows from the changes."""
    before = as_it_stands(alert)
    for name in FIXED_BY_KIND.get(alert.kind, ()):
        if name in changes and changes[name] != getattr(alert, name):
            raise FieldErrors({name: "A follow-up keeps that from the alert that it follows."})
    for name in PLAIN_FIELDS:
        if name in changes:
            setattr(alert, name, changes[name])
    if "shapes" in changes:
        set_area(alert, changes["shapes"], changes.get("picks"))
    # The compose page sends picks, and there an unticked ninth must not become its county.
    if alert.shapes and not alert.locations and "picks" not in changes:
        granted = (code for one in author_authorities(alert, document) for code in one.places)
        alert.locations = places_under(alert.shapes, granted)
    alert.locations = list(compact(alert.locations))
    reword(alert, before, changes)
    authority = authority_for(alert, document)
    agency = authority.agency
    alert.official, alert.agency, alert.agency_name = (
        authority.official.key,
        agency.key,
        agency.name,
    )
    alert.originator = str(agency.originator)
    station = document.station(alert.station.call_sign) if alert.station else None
    alert.sender = station.header_id if station else agency.sender_id
    alert.edited_at = timezone.now()
    fill_texts(alert, agency, document, alert.edited_at)
    settle_channels(alert, changes)
    return authority


def save_draft(
    member: Member, alert: Alert, changes: Mapping[str, Any], *, strict: bool = True
) -> Alert:
    """Store changes. Unless `strict`, an unfinished or faulty draft is kept all the same."""
    document = revision_in_force(alert.plan).document
    require_author(member, alert)
    if strict:  # on a copy, and before the lock, since it may have to speak the message
        trial = copy.copy(alert)
        if problems := content_problems(trial, apply_changes(trial, changes, document), document):
            raise FieldErrors(problems)
    with transaction.atomic():
        alert = locked(alert)
        _require_editable(member, alert)
        before = alert.fingerprint
        apply_changes(alert, changes, document)
        if alert.state == Alert.State.AWAITING_APPROVAL and alert.fingerprint != before:
            second_person.void(alert, member, "It was edited")
        alert.save()
        if strict:
            prepare_voice_soon(alert)
    return alert


def prepare_voice_soon(alert: Alert) -> None:
    enqueue(prepare_draft_voice, f"{alert.pk}:{alert.fingerprint}", alert_id=str(alert.pk))


@transaction.atomic
def discard(member: Member, alert: Alert) -> None:
    alert = locked(alert)
    require_author(member, alert)
    if alert.released_at:
        raise Conflict("This alert has been released, so it stays in the log.")
    if alert.state == Alert.State.AWAITING_APPROVAL:
        second_person.void(alert, member, "It was discarded")
    alert.delete()


@transaction.atomic
def fit_header(member: Member, alert: Alert, how: str) -> list[Alert]:
    """Bring a draft within 31 places: "split" it into several, or use the "state" code."""
    alert = locked(alert)
    _require_editable(member, alert)
    if len(alert.locations) <= MAX_LOCATIONS:
        return [alert]
    if how == "state":
        document = revision_in_force(alert.plan).document
        if not may_use_state_code(alert.locations, authority_for(alert, document)):
            raise PermissionDenied("The plan does not let you alert the whole state.")
        states = list(widen_to_states(alert.locations))
        return [save_draft(member, alert, {"locations": states}, strict=False)]
    if alert.source != Alert.Source.PORTAL:
        raise Conflict(f"One call makes one alert. Choose at most {MAX_LOCATIONS} places.")
    groups = split(alert.locations)
    drafts = [alert, *(_further_part(alert) for _ in groups[1:])]
    for draft in drafts:
        draft.wording = {**draft.wording, "parts": [str(part.pk) for part in drafts]}
    alert.save()
    return [
        save_draft(member, draft, {"locations": list(group)}, strict=False)
        for draft, group in zip(drafts, groups, strict=True)
    ]


def _further_part(first: Alert) -> Alert:
    """An alert of its own, even where the first part is an update: only one can replace another."""
    part = copy.deepcopy(first)
    part.pk, part._state.adding = uuid.uuid4(), True
    if part.state != Alert.State.DRAFT:
        part.become(Alert.State.DRAFT)
    part.kind, part.reference, part.thread = Alert.Kind.ALERT, None, None
    part.created_at = timezone.now()
    return part


def _require_editable(member: Member, alert: Alert) -> None:
    require_author(member, alert)
    if alert.source == Alert.Source.TELEPHONE and "prepared" in alert.wording:
        raise Conflict("No caller stands behind this correction, so it goes as it was prepared.")
    if alert.released_at:
        raise Conflict("This alert has been released, so it cannot change. Send an update.")
