"""A national message's stream, and the voice that stands in where there is nothing better."""

from uuid import UUID

from alerts.cap.incoming.models import Received
from alerts.cap.incoming.voice import Voice, stored_voice
from alerts.delivery.live import files
from alerts.delivery.live.recording import carry
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from codec.cap.judgement import judge
from codec.same.protocol import NATIONAL_EMERGENCY


def attach(alert: Alert, voice: Voice) -> None:
    """Call it in the transaction that releases the alert."""
    if voice.stream_url:
        carry(alert, voice.stream_url)
        enqueue(make_stand_in, str(alert.pk), alert_id=str(alert.pk))
    elif voice.is_synthetic and alert.event == NATIONAL_EMERGENCY:
        files.mark_as_stand_in(alert)


def improves_on(alert: Alert, voice: Voice) -> bool:
    """Whether a message under the alert's very header brings what the alert has lacked."""
    in_force = Alert.objects.active().filter(pk=alert.pk)
    if voice.stream_url:
        in_force = in_force.exclude(national_audio__stream_url=voice.stream_url)
    return not voice.is_synthetic and files.had_only_a_stand_in(alert) and in_force.exists()


def _do_without(cause: str, alert_id: str) -> None:
    files.keep_stand_in(UUID(alert_id), None)


@job("cap.stand_in", lane="relay", retry_seconds=(1, 5), on_failure=_do_without)
def make_stand_in(alert_id: str) -> None:
    alert = Alert.objects.get(pk=alert_id)
    arrival = Received.objects.origin_of(alert)
    assert arrival and alert.released_at and alert.revision
    message = judge(bytes(arrival.document), station=alert.sender, at=alert.released_at).message
    assert message
    voice = stored_voice(message, alert.parsed_header, alert.revision.document)
    files.keep_stand_in(alert.pk, voice.clip)
