"""What an alert will say and do, worked out for its author and its approver."""

import math
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

from django.core.exceptions import PermissionDenied
from django.utils import timezone

from alerts.models import Alert
from alerts.origination import channels, second_person
from alerts.origination.area import AlertArea
from alerts.origination.authority import revision_in_force
from alerts.origination.checks import WEA_LIMITS, release_problems
from alerts.origination.drafts import authority_for
from alerts.origination.places import may_use_state_code
from alerts.origination.reach import Reach, predict_reach
from alerts.origination.stamping import free_minute, header_at, live_header_at
from alerts.origination.warnings.catalog import warnings_for
from alerts.origination.warnings.warning import AlertWarning
from alerts.origination.wording.filling import agency_name_in, zone_of
from alerts.origination.wording.remarks import LANGUAGES, remarks_on, unspoken_languages
from alerts.rendering.voices import expected_seconds, is_spoken, spoken_words
from codec.same.duration import duration_words
from codec.same.header import Header, HeaderError
from codec.same.location import covers
from codec.same.protocol import MAX_LOCATIONS, MAX_VOICE_SECONDS
from codec.same.visual import Explanation, crawl, explain, visual_message
from codec.wea.classes import usual_class
from codec.wea.screens import title_of
from codec.wea.text import ELEMENTS, missing_elements
from plans.document import PlanDocument
from plans.places.table import place_name
from plans.web.errors import Conflict


@dataclass(frozen=True)
class PhoneText:
    language: str
    text: str
    length: int
    limit: int


class Preview:
    """For a released alert, it reads the frozen header and the plan revision then in force."""

    limit_seconds = MAX_VOICE_SECONDS

    def __init__(self, alert: Alert, document: PlanDocument) -> None:
        self.alert, self.document = alert, document
        self.now = alert.released_at or timezone.now()
        self.advised_seconds = document.settings.speech_advice_seconds

    @cached_property
    def problems(self) -> dict[str, str]:
        if self.alert.released_at:
            return {}
        try:
            authority = authority_for(self.alert, self.document)
        except PermissionDenied as error:
            return {"authority": str(error)}
        return release_problems(self.alert, authority, self.document)

    @cached_property
    def warnings(self) -> list[AlertWarning]:
        return warnings_for(self.alert, self.document)

    @cached_property
    def minute(self) -> datetime:
        """The time that the header has, or would have if it were released now."""
        with suppress(HeaderError, Conflict):
            return self.alert.issued_at or free_minute(self.alert, self.now)
        return self.now

    @property
    def restamped(self) -> bool:
        """Whether it takes a later minute, because decoders would drop it as a duplicate."""
        return self.alert.source != Alert.Source.CAP and self.minute > self.now

    @cached_property
    def header(self) -> Header | None:
        if self.alert.kind == Alert.Kind.CANCEL:
            return None
        with suppress(HeaderError):
            return (
                self.alert.parsed_header
                if self.alert.header
                else header_at(self.alert, self.minute)
            )
        return None

    @property
    def fields(self) -> list[Explanation]:
        return explain(self.header, **self._reading("en")) if self.header else []

    @property
    def crawls(self) -> dict[str, str]:
        """By language, all that a screen shows: the visual message of 11.51(d), and the words."""
        if self.header is None:
            return {}
        texts = {"en": self.alert.text} | ({"es": self.alert.text_es} if self.alert.text_es else {})
        return {
            language: crawl(visual_message(self.header, **self._reading(language)), text)
            for language, text in texts.items()
        }

    @cached_property
    def spoken(self) -> dict[str, str]:
        return spoken_words(self.alert, self.document)

    @property
    def unspoken(self) -> list[str]:
        return unspoken_languages(self.alert)

    def _reading(self, language: str) -> dict[str, Any]:
        zone = zone_of(self.alert, self.document)
        return {"near": self.now, "zone": zone, "place_name": place_name, "language": language}

    @property
    def duration(self) -> str:
        return duration_words(self.alert.duration_minutes)

    @property
    def recipients(self) -> list[channels.Recipient]:
        return channels.recipients(self.alert)

    @property
    def audience(self) -> str:
        return channels.audience_of(self.alert)

    @cached_property
    def gateway(self) -> str:
        return channels.gateway_of(self.alert)

    @property
    def phone_title(self) -> str:
        return title_of(self.alert.wea_class or usual_class(self.alert.event))

    @property
    def phone_texts(self) -> list[PhoneText]:
        if self.alert.channels and not self.alert.for_phones:
            return []
        return [
            PhoneText("es" if name.endswith("_es") else "en", text, len(text), limit)
            for name, limit in WEA_LIMITS.items()
            if (text := getattr(self.alert, name))
        ]

    @cached_property
    def seconds(self) -> int:
        voice = self.alert.voice
        return math.ceil(voice.seconds if voice else expected_seconds(self.alert, self.document))

    @cached_property
    def area(self) -> AlertArea:
        return AlertArea(self.alert)

    @cached_property
    def reach(self) -> Reach | None:
        alert = self.alert
        if not (self.header and alert.for_stations and self.document.agency(alert.agency)):
            return None
        with suppress(HeaderError):
            return predict_reach(alert, live_header_at(alert, self.minute), self.document)
        return None

    @property
    def needs_second_person(self) -> bool:
        return second_person.would_need_one(self.alert, self.document)

    @property
    def too_many_places(self) -> bool:
        return len(self.alert.locations) > MAX_LOCATIONS

    @property
    def may_use_state_code(self) -> bool:
        return may_use_state_code(self.alert.locations, authority_for(self.alert, self.document))

    @property
    def advice(self) -> list[str]:
        """What deserves a second look, but blocks nothing."""
        found = remarks_on(self.alert) + self._missing_elements() + self._left_behind()
        if self.seconds > self.advised_seconds:
            found.append(
                f"The voice runs about {self.seconds} seconds, and the plan advises "
                f"{self.advised_seconds} at most."
            )
        if self.reach and not self.reach.must and is_spoken(self.alert):
            found.append(
                f"No station is bound to carry {self.alert.event_name} here. Each may choose, "
                "so call the Local Primary to be sure."
            )
        if self.restamped:
            found.append(
                "The same header has just been sent, and decoders would drop this one as a "
                "duplicate. It gets the next free minute."
            )
        return found

    def _left_behind(self) -> list[str]:
        """What an update drops."""
        alert, earlier = self.alert, self.alert.reference
        if alert.kind != Alert.Kind.UPDATE or earlier is None:
            return []
        found = []
        kept = alert.locations
        if dropped := [
            old for old in earlier.locations if not any(covers(new, old) for new in kept)
        ]:
            found.append(f"This ends the alert for {'; '.join(map(place_name, dropped))}.")
        return found

    def _missing_elements(self) -> list[str]:
        alert = self.alert
        if alert.kind not in (Alert.Kind.ALERT, Alert.Kind.UPDATE) or not is_spoken(alert):
            return []
        if "blanks" in self.problems:
            return []  # the blank says it already
        found = []
        agency = self.document.agency(alert.agency)
        for language, text in (("en", alert.text), ("es", alert.text_es)):
            names = [place_name(code, language) for code in alert.locations]
            names += alert.wording.get("blanks", {}).values()
            sender = agency_name_in(agency, language) if agency else alert.agency_name
            missing = text and missing_elements(
                text, event=alert.event, places=names, sender=sender, language=language
            )
            if missing:
                lacks = "; ".join(ELEMENTS[element] for element in missing)
                found.append(f"The {LANGUAGES[language]} message may not say: {lacks}.")
        return found


def preview_of(alert: Alert) -> Preview:
    return Preview(alert, (alert.revision or revision_in_force(alert.plan)).document)
