"""The render job. An alert becomes ready only after its audio decodes to its own header."""

from django.db import transaction
from django.utils import timezone
from django.utils.module_loading import import_string

from alerts.jobs.mail import queue_mail
from alerts.jobs.queue import enqueue, job
from alerts.models import Alert
from alerts.rendering.audio import message_of, outline_of
from alerts.states import State
from codec.receiver.read_back import read_back
from plans import journal
from plans.access import emails_of
from plans.models import Role
from plans.revisions import handover


def _report_failure(cause: str, alert_id: str) -> None:
    if not Alert.objects.filter(pk=alert_id).move(State.RELEASED, State.FAILED, failure=cause):
        return
    alert = Alert.objects.get(pk=alert_id)
    summary = f"{alert} was NOT sent: its audio could not be made."
    if alert.is_live:
        people = [alert.author.email if alert.author else "", *emails_of(alert.plan, Role.CHAIR)]
        body = f"{summary}\n\nCause: {cause}\n\nTry again, or use the plan's telephone procedure."
        key = f"failed:{alert.pk}:{timezone.now()}"
        queue_mail(key, people, f"NOT SENT: {alert}", body, alert.get_absolute_url())
    journal.record(
        alert.plan, None, "alert.failed", summary, subject=alert.pk, mode=alert.mode, cause=cause
    )


@job("render", lane="urgent", retry_seconds=(0.5, 1, 2, 4, 8), on_failure=_report_failure)
def render(alert_id: str) -> None:
    rendering = Alert.objects.filter(pk=alert_id, state=State.RELEASED)
    alert = rendering.first()
    if alert is None:
        return
    outline = {}
    if alert.header:
        message = message_of(alert)
        read_back(message.clip, alert.header)
        outline = outline_of(message)
    handover.hand_over(alert.plan)  # a renamed station's tokens must move before it is told
    with transaction.atomic():
        # Of two workers that both got this far, one updates the row and the other stops here.
        if not rendering.move(
            State.RELEASED, State.READY, ready_at=timezone.now(), outline=outline
        ):
            return
        alert.refresh_from_db()
        if alert.header:
            summary = f"The audio of {alert} decoded to its own header."
            journal.record(
                alert.plan, None, "alert.proved", summary, subject=alert.pk, mode=alert.mode
            )
        hand_off(alert)


def hand_off(alert: Alert) -> None:
    if alert.is_live:
        # By name, because the steps belong to the layers above this one.
        for step in import_string("alerts.when_ready.STEPS"):
            step(alert)


def queue_render(alert: Alert) -> None:
    enqueue(render, f"{alert.pk}:{timezone.now().isoformat()}", alert_id=str(alert.pk))
