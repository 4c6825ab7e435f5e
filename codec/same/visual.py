"""A header in plain words: the visual message of 11.51(d), and a reading field by field."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, tzinfo
from zoneinfo import ZoneInfo

from codec.same.codes import event_name, originator_name
from codec.same.duration import duration_words
from codec.same.header import Header
from codec.same.location import ALL_US, describe

PlaceName = Callable[[str, str], str]  # (location code, language) -> name

# Spelled out here because strftime follows the process's locale.
_MONTHS = {
    "en": "January February March April May June July August September October November December",
    "es": "enero febrero marzo abril mayo junio julio "
    "agosto septiembre octubre noviembre diciembre",
}
_ISSUERS = {
    "en": {
        "EAS": "An {} has issued",
        "CIV": "{} have issued",
        "WXR": "The {} has issued",
        "PEP": "The {} has issued",
        "EAN": "The {} has issued",
        "other": "An {} has issued",
    },
    "es": {
        "EAS": "Un participante del EAS ha emitido",
        "CIV": "Las autoridades civiles han emitido",
        "WXR": "El {} ha emitido",
        "PEP": "El {} ha emitido",
        "EAN": "La {} ha emitido",
        "other": "{} ha emitido",
    },
}
# 11.51(d)(3)(iii) fixes the English word for word.
_NATIONWIDE_TEST = {
    "en": "This is a nationwide test of the Emergency Alert System, issued by the Federal "
    "Emergency Management Agency, covering the United States {}. This is only a test. "
    "No action is required by the public.",
    "es": "Esta es una prueba nacional del Sistema de Alerta de Emergencia, emitida por la Agencia "
    "Federal para el Manejo de Emergencias, que abarca los Estados Unidos {}. Esto es solo una "
    "prueba. No se requiere ninguna acción del público.",
}
_LABELS = {
    "originator": ("Issued by", "Emitido por"),
    "event": ("Event", "Evento"),
    "location": ("Place", "Lugar"),
    "duration": ("Valid for", "Vigencia"),
    "issued": ("Issued at", "Hora de emisión"),
    "sender": ("Sent by", "Transmitido por"),
}


@dataclass(frozen=True)
class Explanation:
    field: str  # originator, event, location, duration, issued or sender
    label: str
    code: str
    meaning: str


def visual_message(
    header: Header,
    *,
    near: datetime,
    zone: tzinfo | str,
    place_name: PlaceName = describe,
    language: str = "en",
    from_cap: bool = False,
) -> str:
    """Originator, event, places and valid period, in the local time of `zone`.

    `from_cap` turns off the fixed text of a nationwide test, which is for legacy messages only.
    """
    language = _supported(language)
    period = _period(header, near, zone, language)
    if header.event == "NPT" and ALL_US in header.locations and not from_cap:
        return _NATIONWIDE_TEST[language].format(period)
    issuers = _ISSUERS[language]
    issuer = issuers.get(header.originator, issuers["other"])
    issuer = issuer.format(originator_name(header.originator, language))
    event = event_name(header.event, language)
    places = _listed([place_name(c, language) for c in dict.fromkeys(header.locations)], language)
    sender = header.sender.strip()
    if language == "es":
        return f"{issuer}: {event} para {places}, {period}. Mensaje de {sender}."
    article = "an" if event[0] in "AEIOU" else "a"
    return f"{issuer} {article} {event} for {places}, {period}. Message from {sender}."


def crawl(visual: str, words: str) -> str:
    """All that a screen shows, on one line: the visual message, then the originator's words."""
    return " ".join(f"{visual} {words}".split())


def explain(
    header: Header,
    *,
    near: datetime,
    zone: tzinfo | str,
    place_name: PlaceName = describe,
    language: str = "en",
) -> list[Explanation]:
    """One row for each field, and for each location, in the header's order."""
    language = _supported(language)
    spanish = language == "es"
    valid = duration_words(header.duration_minutes, language)
    issued = "hora ilegible" if spanish else "unreadable time"
    if header.has_time:
        issued = local_time(header.issued_at(near), zone, language)
        end = local_time(header.expires_at(near), zone, language)
        valid += f", hasta {end}" if spanish else f", until {end}"
    rows = [
        ("originator", header.originator, originator_name(header.originator, language)),
        ("event", header.event, event_name(header.event, language)),
        *(("location", code, place_name(code, language)) for code in header.locations),
        ("duration", header.period, valid),
        ("issued", header.timestamp, issued),
        ("sender", header.sender, header.sender.strip()),
    ]
    return [Explanation(name, _LABELS[name][spanish], code, text) for name, code, text in rows]


def local_time(
    moment: datetime, zone: tzinfo | str, language: str = "en", *, date: bool = True
) -> str:
    """Such as "3:05 PM PST on January 4, 2027"."""
    local = _local(moment, zone)
    hour = local.hour % 12 or 12
    clock = f"{hour}:{local.minute:02}"
    month = month_names(language)[local.month - 1]
    if _supported(language) == "es":
        half = "a. m." if local.hour < 12 else "p. m."
        time = f"{'la' if hour == 1 else 'las'} {clock} {half} {local.tzname()}"
        return f"{time} del {local.day} de {month} de {local.year}" if date else time
    time = f"{clock} {'AM' if local.hour < 12 else 'PM'} {local.tzname()}"
    return f"{time} on {month} {local.day}, {local.year}" if date else time


def month_names(language: str) -> list[str]:
    return _MONTHS[_supported(language)].split()


def _period(header: Header, near: datetime, zone: tzinfo | str, language: str) -> str:
    if not header.has_time:
        length = duration_words(header.duration_minutes, language)
        return f"durante {length}" if language == "es" else f"for {length}"
    start, end = _local(header.issued_at(near), zone), _local(header.expires_at(near), zone)
    first = local_time(start, zone, language, date=start.date() != end.date())
    last = local_time(end, zone, language)
    return f"desde {first} hasta {last}" if language == "es" else f"from {first} until {last}"


def _local(moment: datetime, zone: tzinfo | str) -> datetime:
    return moment.astimezone(ZoneInfo(zone) if isinstance(zone, str) else zone)


def _supported(language: str) -> str:
    return "es" if language.lower().startswith("es") else "en"


def _listed(names: list[str], language: str) -> str:
    if len(names) == 1:
        return names[0]
    separator = "; " if any("," in name for name in names) else ", "
    return f"{separator.join(names[:-1])} {'y' if language == 'es' else 'and'} {names[-1]}"
