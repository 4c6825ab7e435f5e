"""Turns a draft's facts and wording into the texts that will be sent."""

import re
from datetime import datetime, timedelta, tzinfo
from zoneinfo import ZoneInfo

from alerts.models import Alert
from alerts.origination.wording.blanks import fill
from alerts.origination.wording.composing import Composer
from alerts.origination.wording.facts import facts_of, starter_of, values_in
from alerts.origination.wording.shortening import shortened
from alerts.origination.wording.spanish import contracted
from codec.same.visual import local_time
from codec.text import fold_punctuation
from codec.wea.text import LONG_LIMIT, SHORT_LIMIT
from plans.document import Agency, PlanDocument
from plans.places.table import place, place_name

_WEEKDAYS = {
    "en": "Monday Tuesday Wednesday Thursday Friday Saturday Sunday",
    "es": "lunes martes miércoles jueves viernes sábado domingo",
}


def zone_of(alert: Alert, document: PlanDocument) -> tzinfo:
    """The time zone of the people alerted: the plan's, unless the first county has another."""
    first = place(alert.locations[0]) if alert.locations else None
    if first and first.time_zones and document.settings.time_zone not in first.time_zones:
        return ZoneInfo(first.time_zones[0])
    return document.time_zone


def agency_name_in(agency: Agency, language: str) -> str:
    return agency.name_es if language == "es" and agency.name_es else agency.name


def fill_texts(alert: Alert, agency: Agency, document: PlanDocument, now: datetime) -> None:
    zone = zone_of(alert, document)
    until = now + timedelta(minutes=alert.duration_minutes)
    another_day = until.astimezone(zone).date() != now.astimezone(zone).date()
    starter = starter_of(alert)
    alert.wording = {**alert.wording, "texts": dict(alert.wording.get("texts", {})), "left_out": {}}
    for language, suffix in (("en", ""), ("es", "_es")):
        values = values_in(alert, language) | {
            "agency": agency_name_in(agency, language),
            "places": "; ".join(place_name(code, language) for code in alert.locations),
            "until": local_time(until, zone, language, date=another_day),
        }
        if starter and another_day:
            values["until"] = _time_and_weekday(until, zone, language)
        if starter:
            # The official's own Spanish takes the place of a prepared sentence, too.
            facts = facts_of(alert) | (alert.wording.get("blanks_es", {}) if suffix else {})
            names, vague = _sender_names(agency, language), _vague_place(alert, language)
            _compose(alert, Composer(starter, language, facts, values, names, vague), suffix)
        text, short, long = (
            fill(alert.wording["texts"].get(name + suffix, ""), values)
            for name in ("text", "wea_short", "wea_long")
        )
        if language == "es":
            text, short, long = map(contracted, (text, short, long))
        # One text serves both unless told otherwise, so an edit cannot leave phones with the old.
        long = long or (text if short else "")
        setattr(alert, f"text{suffix}", text)
        setattr(alert, f"wea_short{suffix}", fold_punctuation(short))
        setattr(alert, f"wea_long{suffix}", fold_punctuation(long))


def _time_and_weekday(moment: datetime, zone: tzinfo, language: str) -> str:
    """No alert lasts a week, and a whole date takes the voice several seconds."""
    day = _WEEKDAYS[language].split()[moment.astimezone(zone).weekday()]
    time = local_time(moment, zone, language, date=False)
    return f"{time} {'del' if language == 'es' else 'on'} {day}"


def _compose(alert: Alert, composer: Composer, suffix: str) -> None:
    """Word again the versions that follow the facts."""
    texts, following = alert.wording["texts"], alert.wording.get("following", [])
    text, short, long = (name + suffix for name in ("text", "wea_short", "wea_long"))
    if text in following:
        texts[text] = composer.in_full()
    for name, limit in ((short, SHORT_LIMIT), (long, LONG_LIMIT)):
        if name not in following:
            continue
        if name == long and not (texts[short] and composer.length(texts[text]) > limit):
            texts[name] = ""
            continue
        texts[name], _, left_out = composer.within(limit)
        if left_out:
            alert.wording["left_out"][name] = list(left_out)


def _sender_names(agency: Agency, language: str) -> list[str]:
    """From the fullest to the briefest, to head a text for phones."""
    own = re.sub("^(?:el|la|los|las) ", "", agency_name_in(agency, language))
    own = "[agency]" if own == agency_name_in(agency, language) else own[0].upper() + own[1:]
    return [own, shortened(agency.name, "en"), agency.sender_id.strip()]


def _vague_place(alert: Alert, language: str) -> str:
    """Never "your area": with no shape, every phone in the county would take that for its own."""
    counties = {f"0{code[1:]}" for code in alert.locations}
    if len(counties) != 1:
        count = len(counties)
        return f"partes de {count} condados" if language == "es" else f"parts of {count} counties"
    name = shortened(place_name(counties.pop()).partition(",")[0], "en")
    return f"parte de {name}" if language == "es" else f"part of {name}"
