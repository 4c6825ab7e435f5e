"""What happens to a message that someone has vouched for: it is aired, or it ends other alerts.

The order of arrival does not matter: every alert is checked against its successors as it is
released.
"""

from typing import Any

from django.db import transaction
from django.utils import timezone

from alerts.cap.incoming import national, superseding
from alerts.cap.incoming.models import Handling, Received, Trust
from alerts.cap.incoming.voice import Voice, voice_for
from alerts.delivery.relay import is_duplicate
from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from alerts.models import CERTAINTIES, SEVERITIES, URGENCIES, Alert
from alerts.origination.authority import revision_in_force
from alerts.origination.automatic import release_outside
from codec.cap.conversion import MAX_TEXT_LENGTH, fold, originator_words
from codec.cap.judgement import Judgement, judge
from codec.cap.message import CapMessage, Info
from codec.cap.shapes import read_shapes
from codec.errors import InputError
from codec.same.header import Header
from codec.same.location import ALL_US
from codec.same.visual import visual_message
from plans import journal
from plans.access import emails_of
from plans.journal.locks import lock_until_commit
from plans.models import Plan, Role
from plans.places.table import place_name

PORTAL_ID = "PORTAL"  # in the stored header; each station's copy has that station's own ID
# A station's ID and time zone can lengthen its visual message by this much.
VISUAL_ALLOWANCE = 30


def judged(data: bytes) -> Judgement:
    return judge(data, station=PORTAL_ID, at=timezone.now())


def lock_inbox(plan: Plan) -> None:
    lock_until_commit(f"cap-inbox:{plan.pk}")


def places_of(plan: Plan) -> set[str]:
    """The plan's own, and those beyond its border that its stations serve."""
    document = (plan.in_force() or plan.working_revision()).document
    served = {
        place for station in document.participants for place in document.service_area(station)
    }
    return {*document.places, *served} or {ALL_US}


def is_for_air(plan: Plan, judgement: Judgement) -> bool:
    header = judgement.header if judgement.outcome == "accepted" else None
    return header is not None and header.matches(places_of(plan))


def settle_if_known(row: Received) -> bool:
    """Whether a trusted message has already dealt with this one, as a copy or by ending it."""
    if twin := superseding.twin_of(row):
        row.settle(Handling.DUPLICATE, f"The same message came by {twin.channel}.")
    elif superseding.is_superseded(row):
        row.settle(Handling.SUPERSEDED, "A later message had already replaced or cancelled it.")
    else:
        return False
    return True


def ends_others(judgement: Judgement) -> bool:
    """An accepted Update does, and so does a Cancel that counts. An ignored message never does."""
    return follows_others(judgement) and (judgement.cancels or judgement.outcome == "accepted")


def follows_others(judgement: Judgement) -> bool:
    """Whether it is a step in a public alert's history, which a later message may name."""
    message = judgement.message
    if message is None or judgement.outcome == "rejected":
        return False
    is_public = (message.status, message.scope) == ("Actual", "Public")
    return is_public and message.message_type in ("Update", "Cancel") and bool(message.references)


def act_on(row: Received, judgement: Judgement) -> None:
    """Call it with the inbox locked, and the row's `trust` and `vouched_by` set."""
    if settle_if_known(row):
        if row.handling == Handling.SUPERSEDED:
            _withdraw(superseding.alerts_ended_by(row))
    elif is_for_air(row.plan, judgement):
        row.settle(Handling.QUEUED)
        enqueue(air, f"{row.pk}:{timezone.now().isoformat()}", received_id=row.pk)
    elif ends_others(judgement):
        _apply(row)
    else:
        stands = superseding.would_end_something(row)
        row.settle(Handling.NONE, "The alert that it names stays in force." if stands else "")
    related = superseding.predecessors(row) | superseding.others(row).filter(key=row.key)
    for waiting in related.filter(handling=Handling.HELD):
        settle_if_known(waiting)


def _apply(row: Received) -> None:
    cancellations = _withdraw(superseding.alerts_ended_by(row))
    row.alert = next(iter(cancellations), row.alert)
    if row.alert:
        note = "It withdrew an alert from the stations."
    elif superseding.predecessors(row).count() > superseding.ended_by(row).count():
        note = "It ended nothing: its source is not trusted for national messages."
    else:
        note = "What it ends is not on the air here, and will be dropped if it arrives later."
    row.settle(Handling.APPLIED, note)


def _revive_predecessor(failed: Received) -> None:
    """An alert that gave way to its update goes after all: an older warning is better than none."""
    if failed.expires_at and failed.expires_at <= timezone.now():
        return
    dropped = superseding.predecessors(failed).filter(handling=Handling.SUPERSEDED)
    for row in dropped.exclude(trust=Trust.NONE).order_by("-sent"):
        if is_for_air(row.plan, judgement := judged(bytes(row.document))):
            act_on(row, judgement)


def _report_failure(cause: str, received_id: int) -> None:
    row = Received.objects.get(pk=received_id)
    lock_inbox(row.plan)
    row.refresh_from_db()
    if row.handling != Handling.QUEUED:
        return
    row.settle(Handling.FAILED, cause)
    _revive_predecessor(row)
    summary = f"A trusted CAP alert did NOT reach the stations: {row}."
    chairs, link = emails_of(row.plan, Role.CHAIR), row.get_absolute_url()
    queue_mail(f"cap-unsent:{row.pk}", chairs, f"NOT SENT: {row}", f"{summary} {cause}", link)
    journal.record(row.plan, None, "cap.unsent", summary, subject=row.pk, cause=cause)


@job("cap.air", lane="relay", retry_seconds=(1, 5, 15, 60), on_failure=_report_failure)
def air(received_id: int) -> None:
    queued = Received.objects.filter(pk=received_id, handling=Handling.QUEUED)
    row = queued.select_related("plan").first()
    if row is None:
        return
    judgement = judged(bytes(row.document))
    message, header = judgement.message, judgement.header
    if judgement.outcome != "accepted" or message is None or header is None:
        raise InputError(judgement.reason)
    # The voice takes seconds, so it is made before the lock, and all else is decided after.
    voice = voice_for(message, header, revision_in_force(row.plan).document)
    with transaction.atomic():
        lock_inbox(row.plan)
        lock_until_commit("release")
        if queued.exists():
            _release(row, message, header, voice)


def _release(row: Received, message: CapMessage, header: Header, voice: Voice) -> None:
    ended = superseding.alerts_ended_by(row)
    same = _same_header(row.plan, header)
    if superseding.is_superseded(row):
        row.settle(Handling.SUPERSEDED, "A later message replaced or cancelled it first.")
    elif same and not (_gives_way(same) or national.improves_on(same, voice)):
        _keep_off_the_air(row, _texts(message, header), same, updates_it=same in ended)
        # An update within its alert's minute must not withdraw the only copy that went out.
        ended = [alert for alert in ended if alert != same]
    else:
        replaced = same or (ended.pop(0) if ended else None)
        kind = Alert.Kind.UPDATE if replaced else Alert.Kind.ALERT
        content = _content(message, header)
        if same:  # so that the agency's correction of the call ends this copy too
            content["thread"] = same.thread or same.pk
        row.alert = release_outside(
            row.plan, header, voice.clip, kind=kind, reference=replaced, **content
        )
        national.attach(row.alert, voice)
        row.settle(Handling.SENT, " ".join(voice.notes))
        summary = f"{row.alert} came as CAP from {row.sender}, vouched for by {row.vouched_by}."
        details = {"identifier": row.identifier, "sha256": row.digest, "signer": row.fingerprint}
        journal.record(row.plan, None, "cap.relayed", summary, subject=row.alert.pk, **details)
    _withdraw(ended)


def _keep_off_the_air(row: Received, words: dict[str, str], same: Alert, updates_it: bool) -> None:
    """Decoders drop a second message with one header (11.33(a)(10)), and a relay may change
    nothing in it but the ID. So new words can be aired only by a person, in a new alert."""
    latest = Received.objects.rewording_of(same) if updates_it else None
    known = latest.words if latest else {name: getattr(same, name) for name in words}
    if words == known or same.source != Alert.Source.CAP:
        row.settle(Handling.DUPLICATE, "The stations already have an alert with this header.")
        return
    note = (
        "Its words differ from those that went out under the same header, so decoders would drop "
        "it. If listeners need them, ask the sender to send it again, or send an alert of your own."
    )
    row.words, row.alert = words, same if updates_it else None
    row.settle(Handling.REWORDED, note)
    chairs, link = emails_of(row.plan, Role.CHAIR), row.get_absolute_url()
    body = "\n\n".join(filter(None, [note, *words.values()]))
    queue_mail(f"cap-reworded:{row.plan_id}:{row.key}", chairs, f"NOT AIRED: {row}", body, link)
    summary = f"A CAP message with new words was not aired, as its header had gone out: {row}."
    journal.record(row.plan, None, "cap.reworded", summary, subject=row.pk, **words)


def _gives_way(alert: Alert) -> bool:
    """A copy taken by telephone gives way to the CAP copy (11.55(c)(2)), unless it has ended."""
    in_force = Alert.objects.active().filter(pk=alert.pk, false_alert=None)
    return alert.source == Alert.Source.TELEPHONE and in_force.exists()


def _withdraw(alerts: list[Alert]) -> list[Alert]:
    cancel = Alert.Kind.CANCEL
    return [
        release_outside(a.plan, None, None, kind=cancel, reference=a, agency_name=a.agency_name)
        for a in alerts
    ]


def _same_header(plan: Plan, header: Header) -> Alert | None:
    aired = Alert.objects.live().for_stations()
    sent = aired.filter(plan=plan, issued_at=header.issued_at(timezone.now()))
    for alert in sent.exclude(header="").exclude(state=Alert.State.FAILED).order_by("-released_at"):
        legacy = alert.source == Alert.Source.TELEPHONE
        if is_duplicate(alert.parsed_header, header, across_formats=legacy):
            return alert
    return None


def _content(message: CapMessage, header: Header) -> dict[str, Any]:
    info = message.primary_info
    assert info
    polygons, circles = read_shapes(info.areas)
    shapes = {"polygons": polygons, "circles": circles}
    grades = {"urgency": URGENCIES, "severity": SEVERITIES, "certainty": CERTAINTIES}
    return {
        "agency_name": fold(info.sender_name or message.source or message.sender)[:200],
        **_texts(message, header),
        "shapes": {kind: drawn for kind, drawn in shapes.items() if drawn},
        **{
            name: value if (value := getattr(info, name)) in dict(known) else "Unknown"
            for name, known in grades.items()
        },
    }


def _texts(message: CapMessage, header: Header) -> dict[str, str]:
    return {
        "text": _words(message, header, message.primary_info, "en"),
        "text_es": _words(message, header, message.info_in("es"), "es"),
    }


def _words(message: CapMessage, header: Header, info: Info | None, language: str) -> str:
    """The originator's words, in the room that a station's visual message leaves."""
    if info is None:
        return ""
    visual = visual_message(
        header, near=message.sent, zone="UTC", place_name=place_name, language=language
    )
    return originator_words(info, MAX_TEXT_LENGTH - len(visual) - VISUAL_ALLOWANCE)
