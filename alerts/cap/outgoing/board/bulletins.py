"""Alerts as the public reads them, in English and Spanish."""

from dataclasses import dataclass
from datetime import datetime

from django.db.models import Q
from django.utils import timezone

from alerts.cap.incoming.models import Received
from alerts.cap.outgoing.board.alerted_area import AlertedArea, alerted_area
from alerts.cap.outgoing.board.words import WORDS
from alerts.cap.outgoing.publishing import calls_off
from alerts.models import Alert
from alerts.origination.short_links import short_code
from codec.cap.conversion import fold, without_sender_id
from codec.same.codes import TEST_EVENTS, event_name
from codec.same.visual import visual_message
from plans.models import Revision
from plans.places.table import place_name


@dataclass(frozen=True)
class Bulletin:
    title: str
    agency: str
    english: tuple[str, ...]
    spanish: tuple[str, ...]
    in_effect: bool
    time: datetime | None
    title_es: str = ""
    untranslated: str = ""  # the official's words, where they gave none in Spanish
    code: str = ""  # of its short link
    area: AlertedArea | None = None


def bulletins(revision: Revision) -> list[Bulletin]:
    """Alerts in effect, newest first; then what has been called off, and tests."""
    of_plan = Q(plan=revision.plan_id, for_station_only=False)
    cancellations = Alert.objects.live().filter(
        of_plan, kind=Alert.Kind.CANCEL, expires_at__gt=timezone.now()
    )
    alerts = [*Alert.objects.active().filter(of_plan), *cancellations.select_related("reference")]
    found = [bulletin_of(alert, str(revision.document.time_zone)) for alert in alerts]
    return sorted(found, key=lambda each: (each.in_effect, each.time), reverse=True)


def bulletin_of(alert: Alert, zone: str) -> Bulletin:
    if alert.kind == Alert.Kind.CANCEL:
        return _cancelled(alert)
    is_test = alert.event in TEST_EVENTS
    has_expired = bool(alert.expires_at and alert.expires_at <= timezone.now())
    over, first = calls_off(alert), alert.original
    kind = "test" if is_test else "expired" if has_expired and not over else first.kind
    about = first.reference if over and first.reference else alert
    # An all-clear's header reads like a fresh warning, so only its words and places are shown.
    english = _places(alert, "en") if over else _visual(alert, zone, "en")
    spanish = _places(alert, "es") if over else _visual(alert, zone, "es")
    rewording = Received.objects.rewording_of(alert)
    words = rewording.words if rewording else {"text": alert.text, "text_es": alert.text_es}
    text, text_es = _one_line(words["text"]), _one_line(words["text_es"])
    return Bulletin(
        title=_title(kind, about, "en"),
        title_es=_title(kind, about, "es"),
        agency=_one_line(alert.agency_name),
        english=tuple(filter(None, [text, english])),
        spanish=tuple(filter(None, [text_es, spanish])),
        untranslated="" if text_es else text,
        in_effect=not (is_test or over or has_expired),
        time=alert.released_at,
        code=short_code(alert.pk),
        area=alerted_area(alert),
    )


def _cancelled(cancellation: Alert) -> Bulletin:
    alert = cancellation.reference
    assert alert
    return Bulletin(
        title=_title("cancel", alert, "en"),
        title_es=_title("cancel", alert, "es"),
        agency=_one_line(alert.agency_name),
        english=("This alert has been cancelled.", _places(alert, "en")),
        spanish=("Esta alerta ha sido cancelada.", _places(alert, "es")),
        in_effect=False,
        time=cancellation.released_at,
        code=short_code(cancellation.pk),
        area=alerted_area(alert),
    )


def _title(kind: str, about: Alert, language: str) -> str:
    prefix = WORDS[language].get(f"title_{kind}", "")
    return prefix + (about.event_name if language == "en" else event_name(about.event, language))


def _visual(alert: Alert, zone: str, language: str) -> str:
    assert alert.released_at
    text = visual_message(
        alert.parsed_header,
        near=alert.released_at,
        zone=zone,
        place_name=place_name,
        language=language,
        from_cap=alert.source == Alert.Source.CAP,
    )
    return without_sender_id(text, alert.parsed_header)


def _places(alert: Alert, language: str) -> str:
    names = "; ".join(place_name(code, language) for code in alert.locations)
    return f"{'Lugares' if language == 'es' else 'Places'}: {names}."


def _one_line(text: str) -> str:
    """A blank line divides alerts in the text feed, so an alert's own words may hold none."""
    return "".join(filter(str.isprintable, fold(text)))
