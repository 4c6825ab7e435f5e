"""Turns a ready, live alert into its signed CAP message."""

import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import timedelta
from urllib.parse import urlsplit

from django.conf import settings
from django.urls import reverse
from django.utils.text import slugify

from alerts.cap.incoming.models import Received
from alerts.cap.outgoing.models import Published
from alerts.cap.outgoing.signers import signer_for
from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from alerts.origination.short_links import short_link
from alerts.rendering.audio import voice_clip
from codec.cap.audio import mp3_bytes
from codec.cap.channels import PHONES
from codec.cap.message import BROADCAST_CONTENT, CapMessage, Reference, Resource
from codec.cap.profile import MP3_TYPE, PROFILE_CODE, Outgoing, Wording, build_message
from codec.cap.shapes import circle_text, polygon_text
from codec.cap.signature import sign
from codec.cap.writing import write_message
from codec.same.header import Header
from codec.wea import limits as wea_limits
from plans import journal
from plans.access import emails_of
from plans.document import PlanDocument
from plans.models import Role
from plans.places.table import place_name

# A cancellation stays in the feeds until its alert would have expired, and for at least this long.
MIN_CANCEL_LISTING = timedelta(minutes=30)
PUBLISH_JOB = "cap.publish"


def queue_message(alert: Alert) -> None:
    """Call in the transaction that makes the alert ready."""
    if alert.is_live:
        enqueue(publish, str(alert.pk), alert_id=str(alert.pk))


def _report_failure(cause: str, alert_id: str) -> None:
    alert = Alert.objects.get(pk=alert_id)
    summary = f"The CAP message for {alert} could not be made, so the CAP feeds lack it."
    journal.record(alert.plan, None, "cap.failed", summary, subject=alert_id, cause=cause)
    chairs, link = emails_of(alert.plan, Role.CHAIR), alert.get_absolute_url()
    queue_mail(f"cap-failed:{alert_id}", chairs, "A CAP message failed", f"{summary} {cause}", link)


@job(PUBLISH_JOB, lane="urgent", retry_seconds=(1, 5, 30, 120), on_failure=_report_failure)
def publish(alert_id: str) -> None:
    alert = Alert.objects.live().filter(pk=alert_id, state=Alert.State.READY).first()
    if alert is None or Published.objects.filter(alert=alert).exists():
        return
    if alert.source == Alert.Source.CAP:
        _pass_on(alert)
        return
    voice = voice_clip(alert) if alert.header else None
    audio = b"" if voice is None else mp3_bytes(voice)
    message = _message(alert, audio)
    certificate, credential = signer_for(alert.plan, alert.agency)
    document = sign(write_message(message), credential)
    _store(alert, message.reference, document, audio=audio, certificate=certificate)


def earlier_alerts(alert: Alert) -> Iterator[Alert]:
    """The alerts that this one follows, nearest first."""
    while alert.reference:
        alert = alert.reference
        yield alert


def _ended_with(alert: Alert) -> list[Alert]:
    """The aired alerts that it ends, repeats included, newest first."""
    return list(alert.ended_alerts.exclude(header="").order_by("-released_at"))


def calls_off(alert: Alert) -> bool:
    """Whether it says that there is no danger, as a repeated all-clear or correction does too."""
    return alert.original.kind in Alert.REASSURING_KINDS


def _pass_on(alert: Alert) -> None:
    """Another system's message keeps its own bytes, and so its own signature."""
    if arrival := Received.objects.origin_of(alert):
        _store(alert, arrival.reference, bytes(arrival.document))


def _store(alert: Alert, name: Reference, document: bytes, **more: object) -> None:
    assert alert.released_at
    until = alert.expires_at
    if alert.kind == Alert.Kind.CANCEL or until is None:
        ends = [earlier.expires_at for earlier in _ended_with(alert) if earlier.expires_at]
        until = max([*ends, alert.released_at + MIN_CANCEL_LISTING])
    names = {"sender": name.sender, "identifier": name.identifier, "sent": name.sent}
    row = Published(
        alert=alert, key=name.key, document=document, listed_until=until, **names, **more
    )
    # Of two workers that both got this far, the first one's message stands.
    Published.objects.bulk_create([row], ignore_conflicts=True)


def name_of(alert: Alert) -> Reference | None:
    """What CAP calls an alert, whether or not its own message has been made yet."""
    if known := Published.objects.filter(alert=alert).first():
        return Reference(known.sender, known.identifier, known.sent)
    if alert.source == Alert.Source.CAP:
        arrival = Received.objects.origin_of(alert)
        return arrival.reference if arrival else None
    sent = alert.issued_at if alert.header else alert.released_at
    assert sent
    return Reference(sender_of(alert), str(alert.pk), sent.replace(microsecond=0))


def sender_of(alert: Alert) -> str:
    return sender_named(slugify(alert.agency) or alert.plan.slug)


def sender_named(key: str) -> str:
    return f"{slugify(key)}@{urlsplit(settings.EAS_BASE_URL).hostname}"


def _message(alert: Alert, audio: bytes) -> CapMessage:
    name = name_of(alert)
    assert name and alert.revision
    references = tuple(filter(None, map(name_of, _ended_with(alert))))
    if alert.kind == Alert.Kind.CANCEL:
        return cancellation_of(alert, name, references)
    digest = hashlib.sha1(audio).hexdigest()  # the one digest that CAP 1.2 allows
    sound = replace(audio_resource(alert), size=len(audio), digest=digest) if audio else None
    document, header = alert.revision.document, alert.parsed_header
    return build_message(outgoing_of(alert, document, name, header, references, sound), place_name)


def cancellation_of(alert: Alert, name: Reference, references: Sequence[Reference]) -> CapMessage:
    assert alert.revision
    return CapMessage(
        identifier=name.identifier,
        sender=name.sender,
        sent=name.sent.astimezone(alert.revision.document.time_zone),
        message_type="Cancel",
        source=_sender_name(alert),
        codes=(PROFILE_CODE,),
        references=tuple(references),
    )


def outgoing_of(
    alert: Alert,
    document: PlanDocument,
    name: Reference,
    header: Header,
    references: Sequence[Reference] = (),
    audio: Resource | None = None,
) -> Outgoing:
    """What the feeds, IPAWS and the checks before release all build their message from."""
    has_page = document.settings.public_alert_page and not alert.for_station_only
    return Outgoing(
        header=header,
        released_at=name.sent,
        zone=document.time_zone,
        identifier=name.identifier,
        sender=name.sender,
        sender_name=_sender_name(alert),
        wordings=_wordings(alert),
        message_type="Update" if references else "Alert",
        references=references,
        urgency=alert.urgency,
        severity=alert.severity,
        certainty=alert.certainty,
        all_clear=calls_off(alert),
        polygons=[polygon_text(ring) for ring in alert.shapes.get("polygons", ())],
        circles=[circle_text(circle) for circle in alert.shapes.get("circles", ())],
        audio=audio,
        web=short_link(alert.pk) if has_page else "",
        channels=alert.channels,
        wea_class=alert.wea_class,
    )


def _sender_name(alert: Alert) -> str:
    return alert.agency_name or alert.sender.strip() or alert.plan.name


def _wordings(alert: Alert) -> list[Wording]:
    """WEA texts are left out of an alert that is not for phones, so that they cannot spoil it."""
    if alert.channels:
        for_phones = PHONES in alert.channels
    else:
        shapes = (alert.shapes.get("polygons", ()), alert.shapes.get("circles", ()))
        too_long = wea_limits.duration_problem(alert.duration_minutes)
        for_phones = not (wea_limits.area_problems(*shapes) or too_long)
    phone = (alert.wea_short, alert.wea_long) if for_phones else ()
    phone_es = (alert.wea_short_es, alert.wea_long_es) if for_phones else ()
    spanish = [Wording("es", alert.text_es, *phone_es)] if alert.text_es or any(phone_es) else []
    return [Wording("en", alert.text, *phone), *spanish]


def audio_resource(alert: Alert) -> Resource:
    uri = settings.EAS_BASE_URL + reverse("cap-audio", args=[alert.pk])
    return Resource(BROADCAST_CONTENT, MP3_TYPE, uri)
