"""The templates that an official is offered: their agency's own, then the starter set."""

from collections import Counter
from collections.abc import Collection
from functools import cache
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.db.models import QuerySet
from django.http import Http404

from alerts.models import Alert
from alerts.origination.authority import authorities_of
from alerts.origination.models import MessageTemplate
from alerts.origination.wording.blanks import AUTOMATIC, MAX_BLANKS, blanks_in, clean_text
from alerts.origination.wording.composing import Composer
from alerts.origination.wording.phrasebook import starters_by_key
from codec.same.duration import DURATIONS
from plans import journal
from plans.access import Member
from plans.document import Agency, Authority
from plans.models import Role
from plans.web.errors import FieldErrors

CONTENT = ("event", "duration_minutes", "urgency", "severity", "certainty", *Alert.TEXT_FIELDS)
KEEPERS = (Role.ORIGINATOR, Role.CHAIR)
MAX_TEMPLATES = 200  # for one agency


def starters(events: Collection[str] = ()) -> tuple[MessageTemplate, ...]:
    """Each under the first of its codes that is among `events`, or else under its first."""
    return tuple(
        _as_template(key, next((e for e in starter.events if e in events), starter.events[0]))
        for key, starter in starters_by_key().items()
        if starter.events
    )


def starters_for(member: Member) -> tuple[MessageTemplate, ...]:
    """Under codes that most of this person's agencies may send."""
    grants = [set(agency.events) for agency in editable_agencies(member).values()]
    shared = Counter(event for grant in grants for event in grant)
    return starters([event for event, count in shared.items() if 2 * count > len(grants)])


@cache
def _as_template(key: str, event: str) -> MessageTemplate:
    """Its words before any fact is given, as a list shows them and an agency copies them."""
    starter = starters_by_key()[key]
    template = MessageTemplate(
        event=event,
        **starter.model_dump(include={"name", "duration_minutes", "urgency", "severity"}),
    )
    template.starter_key = starter.key
    for language, suffix in (("en", ""), ("es", "_es")):
        composer = Composer(starter, language, {}, {})
        setattr(template, f"text{suffix}", composer.in_full())
        # An agency's copy is never worded again, so it leaves all the room it can for its blanks.
        setattr(template, f"wea_short{suffix}", composer.within(0).wording)
    return template


def templates_for(member: Member, offices: list[Authority]) -> list[MessageTemplate]:
    """Only those whose event the offices may send."""
    events = {event for office in offices for event in office.events}
    agencies = {office.agency.key for office in offices}
    own = MessageTemplate.objects.filter(plan=member.plan, agency__in=agencies)
    return [template for template in (*own, *starters(events)) if template.event in events]


def find_template(member: Member, offices: list[Authority], key: str) -> MessageTemplate:
    for template in templates_for(member, offices):
        if template.key == key:
            return template
    raise Http404("There is no such template for an event that you may send.")


def content_of(template: MessageTemplate) -> dict[str, Any]:
    return {name: getattr(template, name) for name in CONTENT}


def start_from(alert: Alert, template: MessageTemplate) -> None:
    """Give a new draft a template's content, which later changes then edit."""
    content = content_of(template)
    texts = {name: text for name in Alert.TEXT_FIELDS if (text := content.pop(name))}
    for name, value in content.items():
        setattr(alert, name, value)
    alert.wording = {"texts": texts}
    if template.starter_key:
        alert.wording = {"starter": template.starter_key, "following": list(Alert.TEXT_FIELDS)}


def editable_agencies(member: Member) -> dict[str, Agency]:
    """An agency's officials keep its templates, and the chair may help any."""
    document = (member.plan.in_force() or member.plan.working_revision()).document
    if member.is_chair:
        return dict(document.by_key("agencies"))
    return {office.agency.key: office.agency for office in authorities_of(member, document)}


def kept_by(member: Member) -> QuerySet[MessageTemplate]:
    return MessageTemplate.objects.filter(plan=member.plan, agency__in=editable_agencies(member))


@transaction.atomic
def save_template(member: Member, template: MessageTemplate) -> None:
    agency = _require_keeper(member, template)
    if template.event not in agency.events:
        raise FieldErrors({"event": f"The plan does not let {agency.name} send {template.event}."})
    if template.duration_minutes not in DURATIONS:
        raise FieldErrors({"duration_minutes": "Give 15, 30 or 45 minutes, or whole half hours."})
    for name in ("name", *Alert.TEXT_FIELDS):
        setattr(template, name, clean_text(getattr(template, name)))
    if empty := [name for name in ("name", "text") if not getattr(template, name)]:
        raise FieldErrors(dict.fromkeys(empty, "A template needs a name and a message."))
    texts = [getattr(template, name) for name in Alert.TEXT_FIELDS]
    if len(set(blanks_in(texts)) - set(AUTOMATIC)) > MAX_BLANKS:
        raise FieldErrors({"text": f"A template may have at most {MAX_BLANKS} blanks."})
    others = MessageTemplate.objects.filter(plan=member.plan, agency=agency.key)
    if template.pk is None and others.count() >= MAX_TEMPLATES:
        raise FieldErrors({"agency": f"An agency may have at most {MAX_TEMPLATES} templates."})
    template.plan = member.plan
    template.save()
    journal.record(member.plan, member.user, "template.saved", f"Template “{template}” was saved.")


@transaction.atomic
def delete_template(member: Member, template: MessageTemplate) -> None:
    _require_keeper(member, template)
    template.delete()
    summary = f"Template “{template}” was deleted."
    journal.record(member.plan, member.user, "template.deleted", summary)


def _require_keeper(member: Member, template: MessageTemplate) -> Agency:
    agency = editable_agencies(member).get(template.agency)
    if agency is None:
        raise PermissionDenied("Only an agency's officials, or the chair, keep its templates.")
    return agency
