"""Who gets an alert: the channels that an official chooses, where the agency posts to IPAWS.

An alert with no channels is not posted, and goes to the stations alone.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from alerts.models import Alert
from alerts.origination.warnings.warning import AlertWarning
from codec.cap.channels import CHANNELS, PHONES, STATIONS, WEATHER_RADIO
from codec.wea.classes import CLASSES, classes_for, usual_class
from plans.document import PlanDocument
from plans.web.errors import FieldErrors
from plans.web.shell import hooks

Kind = Alert.Kind
NONE_CHOSEN = "Choose at least one channel."
_AUDIENCES = {
    PHONES: "phones",
    WEATHER_RADIO: "weather radio",
    STATIONS: "radio, TV and cable stations",
}


@dataclass(frozen=True)
class Recipient:
    name: str
    gets_it: bool
    words: str


def gateway_of(alert: Alert) -> str:
    """What the alert can be posted to, by name; empty if nothing."""
    if alert.source == Alert.Source.TELEPHONE and not alert.channels:
        return ""  # the COG is the agency's, and not for a station's operator to begin with
    names = (find(alert.plan, alert.agency) for find in hooks(lambda of: of.gateway_for))
    return next(filter(None, names), "")


def settle_channels(alert: Alert, changes: Mapping[str, Any]) -> None:
    """Apply the choice, or make the first one. Call it once the agency and texts are known."""
    if not alert.channels and alert.reference:
        _inherit(alert, alert.reference)
    chosen, is_posted = changes.get("channels"), bool(gateway_of(alert))
    if not (is_posted or _earlier_channels(alert)):
        # A page is never refused for this, which would lose its text: its preview says so.
        if set(chosen or ()) - {STATIONS} and not changes.get("channels_shown"):
            raise FieldErrors({"channels": "This agency has no COG, so it reaches only stations."})
        alert.channels, alert.wea_class = [], ""
        return
    if chosen:
        alert.channels = [channel for channel in CHANNELS if channel in chosen]
    elif not alert.channels and alert.kind in (Kind.ALERT, Kind.UPDATE):
        suits_phones = not alert.event or (alert.wea_short and classes_for(alert.event))
        alert.channels = [STATIONS, PHONES] if suits_phones else [STATIONS]
    alert.wea_class = changes.get("wea_class", alert.wea_class)


def _inherit(alert: Alert, earlier: Alert) -> None:
    """Whoever got any alert of the thread gets its end."""
    is_last_word = alert.kind not in (Kind.UPDATE, Kind.REPEAT)
    had = _earlier_channels(alert) if is_last_word else set(earlier.channels)
    if alert.kind != Kind.CANCEL and not (alert.wea_short or had == {PHONES}):
        had.discard(PHONES)
    alert.channels = [channel for channel in CHANNELS if channel in had]
    wea_class = earlier.wea_class or usual_class(earlier.event)
    keeps_class = wea_class in classes_for(alert.event) and wea_class != usual_class(alert.event)
    alert.wea_class = wea_class if keeps_class and alert.channels else ""


def _earlier_channels(alert: Alert) -> set[str]:
    """Empty unless something that it follows was posted."""
    if alert.reference is None:
        return set()
    sent = list(alert.reference.whole_thread.released().values_list("channels", flat=True))
    return {channel for had in sent for channel in had or [STATIONS]} if any(sent) else set()


def channel_problems(alert: Alert, document: PlanDocument) -> dict[str, str]:
    if not alert.channels:
        return {}
    if not alert.for_stations and alert.ended_alerts.for_stations().exists():
        return {"channels": "Stations got the earlier alert, so they must get this too."}
    if not (gateway_of(alert) or _earlier_channels(alert)):
        return {"channels": "The agency no longer posts to IPAWS. The author must save it again."}
    checks = hooks(lambda of: of.alert_problems)
    return {field: text for check in checks for field, text in check(alert, document).items()}


def phones_left_out(alert: Alert, document: PlanDocument) -> Iterator[AlertWarning]:
    ends_others = alert.kind in Alert.ENDING_KINDS and alert.channels
    if ends_others and PHONES not in alert.channels and PHONES in _earlier_channels(alert):
        text = "The earlier alert was for phones, and this is not. Tick phones to tell them."
        yield AlertWarning("phones_left_out", text)


def recipients(alert: Alert) -> list[Recipient]:
    """Each channel, chosen or not, in words."""
    return [
        Recipient(name, channel in alert.channels, _words(alert, channel))
        for channel, name in (CHANNELS.items() if alert.channels else ())
    ]


def audience_of(alert: Alert) -> str:
    """As in "This sends it to …", up to the places."""
    if not alert.channels or alert.channels == [STATIONS]:
        return f"{_AUDIENCES[STATIONS]} serving"
    *others, last = (words for channel, words in _AUDIENCES.items() if channel in alert.channels)
    return f"{', to '.join(others)} and to {last}, for" if others else f"{last} alone, for"


def _words(alert: Alert, channel: str) -> str:
    if channel not in alert.channels:
        return "No station will air it." if channel == STATIONS else ""
    if alert.kind == Kind.CANCEL:
        return "The earlier alert is withdrawn, and nothing new is said."
    if channel == STATIONS:
        return "Stations that serve its places, from this portal and from IPAWS."
    if channel == WEATHER_RADIO:
        return "The National Weather Service, for its transmitters in those places."
    where = "in the area on the map" if alert.shapes else "in the whole of each county"
    wea_class = alert.wea_class or usual_class(alert.event)
    if wea_class not in CLASSES:
        return ""  # which is one of its problems
    spanish = "" if alert.wea_short_es else " Phones set to Spanish get the English short text."
    return f"Phones {where}, in the class {wea_class}, {CLASSES[wea_class]}.{spanish}"
