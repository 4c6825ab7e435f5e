"""Relay rules of format 1: the plan, cut down to one station, for rack clients of that format."""

import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any, Self

from alerts.delivery.relay import Decision, decide
from codec.same.header import Header
from codec.same.visual import visual_message
from plans.document import PlanDocument, Station, public_copy
from plans.places.table import place_name

# Such a client refuses a field that it does not know, so no later field may be added here.
_FIELDS = {
    "settings": """key notes demo name kind states time_zone committee part_of edition notice
        introduction second_person_events lone_override second_factor_required
        speech_advice_seconds rmt_relay_minutes unlisted_events public_alert_page public_copy
        originates_cap no_satellite_sources last_meeting meeting_certified_by last_filed""",
    "areas": "key notes demo name places time_zone committee call_order",
    "zones": "key notes demo name area places call_order",
    "boundaries": "key notes demo county area description ninths shared_with",
    "event_rules": "key notes demo name carriage events areas",
    "stations": """key notes demo name designation other_designations participant_class frequency
        facility_id city county zones areas service_area uses outside former_call_signs hotlines
        preselected_events preselected_places sender_id time_zone rwt_automatic rwt_weekdays
        rwt_earliest rwt_latest""",
}


def excerpt(document: PlanDocument, call_sign: str) -> dict[str, Any]:
    """A plan of one station, with nothing confidential, that decides as the whole plan does."""
    public = public_copy(document)
    sections = {
        section: [
            record.model_dump(mode="json", include=set(fields.split()))
            for record in public.records(section)
            if section != "stations" or record.key == call_sign
        ]
        for section, fields in _FIELDS.items()
    }
    return {"slug": public.slug, **sections, "settings": sections["settings"][0]}


@dataclass(frozen=True)
class Rules:
    """An excerpt, read back with the plan's own types."""

    document: PlanDocument
    station: Station

    @classmethod
    def loads(cls, text: str) -> Self:
        document = PlanDocument.model_validate(json.loads(text))
        return cls(document, document.stations[0])

    def decide(self, header: Header, now: datetime, *, recovered: bool) -> Decision:
        return decide(self.document, self.station, header, now=now, recovered=recovered)

    def visual_text(self, header: Header, now: datetime) -> str:
        zone = self.document.station_time_zone(self.station)
        return visual_message(header, near=now, zone=zone, place_name=place_name)
