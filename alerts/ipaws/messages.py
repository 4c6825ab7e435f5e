"""The CAP message that IPAWS gets for an alert: the one in the CAP feeds, with few differences."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from datetime import datetime

from django.utils import timezone

from alerts.cap.outgoing import publishing
from alerts.ipaws.models import Cog, Posting
from alerts.models import Alert
from alerts.origination.stamping import live_header_at
from codec.cap.channels import STATIONS, WEATHER_RADIO
from codec.cap.message import CapMessage, Reference
from codec.cap.profile import Outgoing, build_message
from plans.document import PlanDocument
from plans.places.table import place_name


def draft_message(alert: Alert, document: PlanDocument, cog: Cog) -> CapMessage:
    """What would be posted if the alert were released now. Raises HeaderError."""
    now = timezone.now()
    name = Reference(publishing.sender_of(alert), str(alert.pk), now)
    outgoing = publishing.outgoing_of(alert, document, name, live_header_at(alert, now))
    return _built(outgoing, alert.channels, cog)


def posted_message(posting: Posting, cog: Cog, references: Sequence[Reference]) -> CapMessage:
    alert = posting.alert
    name = publishing.name_of(alert)
    assert name and alert.revision
    if alert.kind == Alert.Kind.CANCEL:
        return _dated(publishing.cancellation_of(alert, name, references), posting.sent)
    # No digest, so that phones wait neither for the MP3 nor on its failure.
    has_audio = alert.voice_id and STATIONS in posting.channels
    audio = publishing.audio_resource(alert) if has_audio else None
    outgoing = publishing.outgoing_of(
        alert, alert.revision.document, name, alert.parsed_header, references, audio
    )
    return _dated(_built(outgoing, posting.channels, cog), posting.sent)


def earlier_postings(alert: Alert) -> list[Posting]:
    """Those of the alerts that this one ends, newest first."""
    earlier = Posting.objects.filter(alert__in=alert.ended_alerts.exclude(header=""))
    return list(earlier.select_related("alert").order_by("-alert__released_at"))


def references_for(alert: Alert, *, doubtful: bool) -> tuple[Reference, ...]:
    """The unexpired messages that IPAWS has; with `doubtful`, also those that it may have."""
    found = []
    for posting in earlier_postings(alert):
        name, until = publishing.name_of(posting.alert), posting.alert.expires_at
        counts = doubtful or posting.state == Posting.State.TAKEN
        if counts and name and posting.held_sent and until and until > timezone.now():
            found.append(replace(name, sent=posting.held_sent))
    return tuple(found)


def _built(outgoing: Outgoing, channels: Collection[str], cog: Cog) -> CapMessage:
    outgoing = replace(outgoing, channels=channels)
    if WEATHER_RADIO in channels:
        own_name = cog.permissions.name if cog.permissions else ""
        names = (str(cog.cog_id), own_name or outgoing.sender_name, outgoing.sender_name)
        outgoing = replace(outgoing, sender_name=",".join(n.replace(",", "") for n in names))
    return build_message(outgoing, place_name)


def _dated(message: CapMessage, sent: datetime) -> CapMessage:
    """A message that a person posts late keeps its expiry."""
    sent = sent.astimezone(message.sent.tzinfo)
    infos = tuple(replace(info, effective=sent) for info in message.infos)
    return replace(message, sent=sent, infos=infos)
