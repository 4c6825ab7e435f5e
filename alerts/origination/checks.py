"""Everything that stops an alert from being released, by field."""

from datetime import timedelta

from django.utils import timezone

from alerts.models import Alert
from alerts.origination.channels import channel_problems
from alerts.origination.models import FalseAlert
from alerts.origination.picks import picks_problem
from alerts.origination.places import place_problem, shape_problem
from alerts.origination.second_person import open_request
from alerts.origination.stamping import live_header_at
from alerts.origination.wording.blanks import blanks_in
from alerts.rendering.voices import expected_seconds, is_spoken, voice_for
from codec.same.codes import EVENTS, event_name
from codec.same.header import HeaderError
from codec.same.protocol import MAX_VOICE_SECONDS
from codec.speech.voice import VoiceError
from codec.wea.limits import duration_problem
from codec.wea.text import LONG_LIMIT, SHORT_LIMIT, text_problems
from plans.document import Authority, PlanDocument

# The message says "until" a time worked out when it was saved.
WORDING_LIFETIME = timedelta(minutes=15)
# Nearer to the limit than this the estimate is not trusted, and the voice is made to be sure.
SURELY_SHORT_ENOUGH = 0.7 * MAX_VOICE_SECONDS
WEA_LIMITS = {
    "wea_short": SHORT_LIMIT,
    "wea_short_es": SHORT_LIMIT,
    "wea_long": LONG_LIMIT,
    "wea_long_es": LONG_LIMIT,
}


def content_problems(alert: Alert, authority: Authority, document: PlanDocument) -> dict[str, str]:
    """What is wrong with the content. Where a field has several faults, the first one counts."""
    found: dict[str, str] = {}
    for problems in (
        _missing(alert),
        _beyond_authority(alert, authority),
        _header_problems(alert),
        _wea_problems(alert),
        _voice_problem(alert, document),
    ):
        for field, problem in problems.items():
            found.setdefault(field, as_sentence(problem))
    return found


def release_problems(alert: Alert, authority: Authority, document: PlanDocument) -> dict[str, str]:
    """The same, and what a draft may have but a released alert may not."""
    found = content_problems(alert, authority, document)
    if empty := blanks_in(getattr(alert, name) for name in Alert.TEXT_FIELDS):
        listed = ", ".join(f"[{name}]" for name in empty)
        found["blanks"] = f"Fill in {listed}, or remove the square brackets."
    worded = blanks_in(alert.wording.get("texts", {}).values())
    stale = "until" in worded and timezone.now() - alert.edited_at > WORDING_LIFETIME
    if stale and not open_request(alert):  # a request has a lifetime of its own
        found["until"] = "The time in the message is out of date. Its author must save it again."
    if alert.agency != authority.agency.key:
        found["agency"] = "Its author now acts for another agency, and must save it again."
    if problem := reference_problem(alert):
        found["reference"] = problem
    return channel_problems(alert, document) | found


def as_sentence(text: str) -> str:
    return text[0].upper() + text[1:] + ("" if text.endswith(".") else ".")


def _missing(alert: Alert) -> dict[str, str]:
    found = {}
    if not alert.event:
        found["event"] = "Choose the event."
    if not alert.locations:
        found["locations"] = "Choose at least one place."
    if is_spoken(alert) and not any(map(str.isalnum, alert.text)):
        also = " People who cannot hear the recording read it." if alert.recording_id else ""
        found["text"] = f"Type the message.{also}"
    return found


def _beyond_authority(alert: Alert, authority: Authority) -> dict[str, str]:
    found = authority.refusals(alert.event, alert.locations)
    if alert.event not in EVENTS:
        found["event"] = f"{alert.event} is not an event code of 11.31(e)."
    if problem := place_problem(alert.locations):
        found["locations"] = problem
    if problem := picks_problem(alert) or shape_problem(alert.shapes, alert.locations, authority):
        found["shapes"] = problem
    return found


def _header_problems(alert: Alert) -> dict[str, str]:
    try:
        live_header_at(alert, timezone.now())
    except HeaderError as error:
        return error.errors
    return {}


def _wea_problems(alert: Alert) -> dict[str, str]:
    if alert.channels and not alert.for_phones:
        return {}  # the texts for phones are not sent
    texts = {name: text for name in WEA_LIMITS if (text := getattr(alert, name))}
    found = {
        name: " ".join(problems)
        for name, text in texts.items()
        if not blanks_in([text]) and (problems := text_problems(text, WEA_LIMITS[name]))
    }
    if texts and not alert.wea_short:
        found["wea_short"] = "Older phones show only the short English text, so it is needed too."
    if texts and (problem := duration_problem(alert.duration_minutes)):
        found["duration_minutes"] = problem
    return found


def _voice_problem(alert: Alert, document: PlanDocument) -> dict[str, str]:
    if expected_seconds(alert, document) > SURELY_SHORT_ENOUGH:
        try:
            voice_for(alert, document)
        except VoiceError as error:
            return {"text": str(error)}
    return {}


def reference_problem(alert: Alert) -> str | None:
    earlier = alert.reference
    if earlier is None:
        return None
    later = Alert.objects.ending(earlier.pk)
    if alert.kind == Alert.Kind.CORRECTION:
        later = later.filter(kind=Alert.Kind.CORRECTION)  # false is false, whatever came after
    if ended_by := later.first():
        return f"The earlier alert has been followed by “{ended_by}” already. Start from that one."
    declared = FalseAlert.objects.filter(
        alert__in=earlier.whole_thread, discovered_at__gt=earlier.released_at
    )
    if alert.kind in (Alert.Kind.UPDATE, Alert.Kind.REPEAT) and declared.exists():
        return f"The {event_name(earlier.event)} that this follows was declared false."
    return None
