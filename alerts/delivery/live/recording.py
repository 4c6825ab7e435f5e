"""The job that records a stream. Each run is one connection, and queues the next if need be."""

import time
from contextlib import closing
from datetime import timedelta
from uuid import UUID, uuid4

from django.db import transaction
from django.utils import timezone

from alerts.delivery.live.models import NationalAudio
from alerts.delivery.live.pieces import Overtaken, Writer, still_recording
from alerts.delivery.live.source import Connection, Gone
from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from codec.audio.clip import Clip
from codec.errors import InputError
from codec.same.protocol import MAX_VOICE_SECONDS, NATIONAL_EMERGENCY
from codec.station_api import LONGEST_GAP_SECONDS, STAND_IN_AFTER_SECONDS, StreamState
from plans import journal
from plans.access import emails_of
from plans.models import Role

LONGEST_WAIT = timedelta(minutes=30)  # for the first sound
# A stream has no mark for its end, so one that was closed is given this long to come back.
CLOSED_FOR_GOOD = timedelta(seconds=10)
LONGEST_SILENCE_SECONDS = 120
_LONGEST_GAP = timedelta(seconds=LONGEST_GAP_SECONDS)
_CHECK_SECONDS = 1


class _Over(Exception):
    def __init__(self, state: StreamState, problem: str = "") -> None:
        self.state, self.problem = state, problem


def carry(alert: Alert, stream_url: str) -> None:
    """Call it in the transaction that releases the alert."""
    NationalAudio.objects.create(alert=alert, stream_url=stream_url)
    enqueue(record, str(alert.pk), alert_id=str(alert.pk))


def _give_up(cause: str, alert_id: str) -> None:
    _end(NationalAudio.objects.get(pk=UUID(alert_id)), StreamState.CUT_SHORT, cause)


@job("delivery.record", lane="live", retry_seconds=(0.5,) * 20, on_failure=_give_up)
def record(alert_id: str) -> None:
    audio = NationalAudio.objects.select_related("alert").defer("stand_in").get(pk=UUID(alert_id))
    if audio.is_over:
        return
    try:
        _check(audio)
        _record(audio, Connection(audio.stream_url))
    except Overtaken:
        return
    except _Over as over:
        _end(audio, over.state, over.problem)
    except InputError as error:
        _after_fault(audio, error)


def _record(audio: NationalAudio, connection: Connection) -> None:
    had = audio.size
    with closing(Writer(audio)) as writer:
        _take(audio, connection, writer)
    if audio.size and connection.has_length:
        raise _Over(StreamState.ENDED)
    if audio.size == had:
        raise Gone("It ended with no sound.")
    with transaction.atomic():
        if still_recording(audio).update(was_closed=True):
            enqueue(record, f"{audio.pk}:{uuid4()}", alert_id=str(audio.pk))


def _take(audio: NationalAudio, connection: Connection, writer: Writer) -> None:
    """A server that starts the message again is followed from where the recording stopped."""
    held: list[Clip] = []
    to_skip = None if audio.size else 0.0  # unknown until the opening has been heard
    room, checked = _longest(audio.alert) - audio.seconds, time.monotonic()
    with closing(connection.audio()) as blocks:
        for block in blocks:
            if time.monotonic() - checked > _CHECK_SECONDS:
                _check(audio)
                checked = time.monotonic()
            held += [block] if block else []
            if to_skip is None and connection.opening:
                to_skip = _seconds_repeated(audio, connection)
            if to_skip is None or not held:
                continue
            audio.opening = audio.opening or connection.opening
            clip, held = Clip.join(*held), []
            new = clip.between(to_skip, to_skip + room)
            to_skip, room = max(0, to_skip - clip.seconds), room - new.seconds
            if new.seconds:
                writer.add(new)
            if room * clip.rate < 1:
                raise _Over(StreamState.ENDED, "It reached the longest that this event may run.")
            if audio.silent_seconds >= LONGEST_SILENCE_SECONDS:
                raise _Over(StreamState.CUT_SHORT, "It fell silent for two minutes.")


def _seconds_repeated(audio: NationalAudio, connection: Connection) -> float:
    if connection.opening != audio.opening:
        return 0
    if audio.was_closed:
        raise _Over(StreamState.ENDED)
    return audio.seconds


def _longest(alert: Alert) -> float:
    return 60 * alert.duration_minutes if alert.event == NATIONAL_EMERGENCY else MAX_VOICE_SECONDS


def _check(audio: NationalAudio) -> None:
    if not Alert.objects.active().filter(pk=audio.pk).exists():
        raise _Over(StreamState.ENDED)
    waited = timezone.now() - audio.created_at
    if not audio.size and waited > LONGEST_WAIT:
        raise _Over(StreamState.FAILED, audio.problem)
    if not audio.size and waited.total_seconds() > STAND_IN_AFTER_SECONDS:
        _report(audio, "has not begun", audio.problem or "It has had no sound.")


@transaction.atomic
def _after_fault(audio: NationalAudio, error: InputError) -> None:
    now, problem = timezone.now(), "".join(filter(str.isprintable, str(error)))[:500]
    problem = f"{problem[:1].upper()}{problem[1:].rstrip('.')}."
    gap = now - (audio.grew_at or audio.created_at)
    if audio.was_closed and gap > CLOSED_FOR_GOOD and isinstance(error, Gone):
        _end(audio, StreamState.ENDED, "")
    elif audio.size and gap > (CLOSED_FOR_GOOD if audio.was_closed else _LONGEST_GAP):
        _end(audio, StreamState.CUT_SHORT, problem)
    elif still_recording(audio).update(problem=problem):
        again = now + timedelta(seconds=0.5 if gap < _LONGEST_GAP else 5)
        enqueue(record, f"{audio.pk}:{uuid4()}", due_at=again, alert_id=str(audio.pk))


@transaction.atomic
def _end(audio: NationalAudio, state: StreamState, problem: str) -> None:
    state = state if audio.size else StreamState.FAILED
    if not still_recording(audio).update(state=state.value, problem=problem):
        return
    if state is StreamState.CUT_SHORT:
        _report(audio, "broke off", problem)
    summary = f"The live stream of {audio.alert} is over, with {audio.seconds:.0f} s recorded."
    details = {"state": state.value, "problem": problem}
    journal.record(audio.alert.plan, None, "stream.over", summary, subject=audio.pk, **details)


def _report(audio: NationalAudio, what: str, problem: str) -> None:
    """Each kind of trouble is mailed once."""
    alert, subject = audio.alert, f"The live stream of the {audio.alert} {what}"
    body = (
        f"{subject}. {problem}\n\nStations do not have the whole message from the portal. "
        "They can still relay it from the sources that they monitor."
    )
    chairs, link = emails_of(alert.plan, Role.CHAIR), alert.get_absolute_url()
    queue_mail(f"stream:{alert.pk}:{what}", chairs, subject, body, link)
