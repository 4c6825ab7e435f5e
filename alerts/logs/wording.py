"""An entry in words, the same on the page, in the CSV file and in the PDF."""

from datetime import date, datetime, tzinfo
from typing import Any

from alerts.logs.kinds import Kind
from alerts.logs.outages import EQUIPMENT_KINDS, UNITS
from alerts.logs.retention import GROUNDS
from codec.same.codes import event_name
from plans.calendar.wording import timestamp_words

_FLAGS = {
    "untimed": "The time is the header's; the station's own was not logged.",
    "codes_only": "Codes only, without Attention Signal or message.",
}


def local(moment: datetime, zone: tzinfo) -> str:
    return timestamp_words(moment.astimezone(zone))


def topic(entry: Any) -> str:
    """What an entry or record is about."""
    if entry.event:
        return f"{event_name(entry.event)} ({entry.event})"
    if entry.kind in EQUIPMENT_KINDS:
        until = entry.details.get("until")
        more = f", until {datetime.fromisoformat(until):%b %d, %Y}" if until else ""
        return UNITS[entry.subject] + more
    if entry.kind in (Kind.CAUSE, Kind.REVIEW):
        week = f"Week of {date.fromisoformat(entry.subject[:10]):%b %d, %Y}"
        return f"{week}: {entry.details['gap']}" if "gap" in entry.details else week
    if entry.kind == Kind.HOLD:
        last = entry.details["last"]
        return (
            f"{GROUNDS[entry.subject]}, {entry.details['first']} {f'to {last}' if last else 'on'}"
        )
    if entry.kind == Kind.HOLD_ENDED:
        return f"The hold of entry {entry.details.get('hold', entry.subject)}"
    return ""


def remarks(entry: Any) -> str:
    details = entry.details
    if not details:
        return str(entry.text)
    parts = [entry.text, *(words for flag, words in _FLAGS.items() if details.get(flag))]
    if "signature" in details:
        parts.append(f"Signed by {details['signature']}.")
    if details.get("status") == "recovered":
        parts.append("Recovered from damaged header bursts.")
    if isinstance(margin := details.get("margin_db"), int | float):
        parts.append(f"Signal margin {margin:.0f} dB.")
    return " ".join(filter(None, parts))
