"""A bulletin as each station reads it: its own header, visual text and relay decision.

Polling, the stream and webhooks all send what `FeedItem.message_for` gives.
"""

import json
from collections import defaultdict
from collections.abc import Collection, Iterable
from datetime import datetime
from functools import cached_property
from json.encoder import encode_basestring_ascii as quoted
from typing import Any, NamedTuple
from uuid import UUID

from django.conf import settings
from django.db.models import F, OuterRef, QuerySet, Subquery
from django.urls import reverse
from django.utils import timezone

from alerts.delivery import relay
from alerts.delivery.models import Bulletin
from alerts.delivery.renaming import Renamings, call_signs_of, renamings_in
from alerts.models import Alert
from codec.encoder.message import PART_NAMES
from codec.relay.decision import DecisionJson
from codec.same.protocol import SENDER_LENGTH
from codec.same.visual import crawl, visual_message
from codec.station_api import FeedMessage, SharedFields
from plans.call_signs import CallSigns
from plans.document import PlanDocument, Station
from plans.document.memo import memoised
from plans.models import Participant
from plans.places.table import place_name

ANY_SENDER = "#" * SENDER_LENGTH
VISUAL_FIELDS = {"visual_text": "en", "visual_text_es": "es"}
CANCELLATION = relay.Decision(
    relay.Duty.NEVER,
    "cancellation",
    "It withdraws an earlier alert, and has nothing to air.",
    automatic=False,
    deadline=None,
    priority=relay.Priority.LOCAL.value,
    severity=3,
    preempt=False,
)


def audiences_of(alert: Alert, now: datetime, relayed: Collection[str]) -> list[dict[str, Any]]:
    """The stations of the alert's plan, grouped by what they are told.

    `relayed` names those that have already put the same message on the air.
    """
    assert alert.revision
    document = alert.revision.document
    origin = _origin(alert, alert.revision.number)
    apart = origin if alert.for_station_only else origin | set(relayed)
    groups: dict[tuple[relay.Decision, str], dict[str, str]] = defaultdict(dict)
    for senders in _alike(document):
        lots = [{name: senders[name]} for name in apart & senders.keys()]
        if not alert.for_station_only:
            lots.append({name: sender for name, sender in senders.items() if name not in apart})
        for lot in filter(None, lots):
            station = document.by_key("stations")[next(iter(lot))]
            decision = _decide(alert, station, now, station.key in origin, station.key in relayed)
            groups[decision, document.station_time_zone(station).key] |= lot
    return [
        {"relay": decision.as_json(), "zone": zone, "stations": stations}
        for (decision, zone), stations in groups.items()
    ]


def _origin(alert: Alert, revision: int) -> set[str]:
    """The originating station, as the alert's revision calls it."""
    if alert.station is None:
        return set()
    call_signs = CallSigns.of(alert.plan)
    return set(call_signs.then(call_signs.present(alert.station), revision))


@memoised
def _alike(document: PlanDocument) -> list[dict[str, str]]:
    """IDs by call sign, for each set of stations that the plan treats alike."""
    groups: dict[object, dict[str, str]] = defaultdict(dict)
    for station in document.participants:
        groups[relay.profile(document, station)][station.key] = station.header_id
    return list(groups.values())


def _decide(
    alert: Alert, station: Station, now: datetime, origin: bool, relayed: bool
) -> relay.Decision:
    if not alert.header:
        return CANCELLATION
    assert alert.revision
    document, header = alert.revision.document, alert.parsed_header
    own = origin and alert.source == Alert.Source.SCHEDULE
    recent, ends = [header] * relayed, _events_ended(alert)
    return relay.decide(document, station, header, now=now, recent=recent, own=own, ends=ends)


def _events_ended(alert: Alert) -> list[str]:
    """An all-clear or a correction has a code of its own, but must reach the same listeners."""
    events: list[str] = []
    if alert.original.kind in Alert.REASSURING_KINDS:
        while alert.reference:
            alert = alert.reference
            events.append(alert.event)
    return events


class Copy(NamedTuple):
    """What one station was told."""

    audience: int
    call_sign: str  # the one that it had then
    sender: str
    zone: str
    relay: DecisionJson


class FeedItem:
    """A bulletin at one moment. Load it with `items`, which brings all that it needs."""

    def __init__(
        self, bulletin: Bulletin, withdrawn_by: Any, withdraws: list[UUID], renamings: Renamings
    ) -> None:
        self.bulletin, self.alert, self.position = bulletin, bulletin.alert, bulletin.position
        self._withdrawn_by, self._withdraws = withdrawn_by, withdraws
        self._renamings = renamings
        self._now = timezone.now()
        self._templates: dict[int, tuple[list[str], str]] = {}

    def copy_for(self, call_sign: str) -> Copy | None:
        for name in call_signs_of(call_sign, self._renamings):
            for index, audience in enumerate(self.bulletin.audiences):
                if sender := audience["stations"].get(name):
                    sender = sender if name == call_sign else self._renamings[call_sign].sender
                    return Copy(index, name, sender, audience["zone"], audience["relay"])
        return None

    def message_for(self, call_sign: str) -> FeedMessage | None:
        text = self.json_for(call_sign)
        return json.loads(text) if text else None

    def json_for(self, call_sign: str) -> str | None:
        """Serialises once for each audience, and then only puts in the station's own names."""
        copy = self.copy_for(call_sign)
        if copy is None:
            return None
        if copy.audience not in self._templates:
            visual, common = self._visual(copy.zone), self._common(copy)
            self._templates[copy.audience] = (
                [f'"{name}": {quoted(text)}' for name, text in visual.items()],
                json.dumps(common)[1:],
            )
        visual_fields, common_json = self._templates[copy.audience]
        header = quoted(f"{self._stem}{copy.sender:{SENDER_LENGTH}}-") if self._stem else "null"
        sender = quoted(copy.sender)[1:-1]
        # Only the first: in a crawl, whatever follows is the originator's own.
        signed = ", ".join([field.replace(ANY_SENDER, sender, 1) for field in visual_fields])
        return f'{{"station": {quoted(call_sign)}, "header": {header}, {signed}, {common_json}'

    @cached_property
    def _stem(self) -> str | None:
        return self.alert.parsed_header.duplicate_key if self.alert.header else None

    @cached_property
    def _lapse(self) -> tuple[str, str] | None:
        if not self.alert.header:
            return None
        if self._withdrawn_by:
            return "withdrawn", "A later message has cancelled or replaced it."
        return (
            relay.EXPIRED if self.alert.expires_at and self.alert.expires_at <= self._now else None
        )

    def _visual(self, zone: str) -> dict[str, str]:
        if not self._stem:
            return dict.fromkeys((*VISUAL_FIELDS, "crawl", "crawl_es"), "")
        visual = {
            name: visual_message(
                self.alert.parsed_header.with_sender(ANY_SENDER),
                near=self.bulletin.published_at,
                zone=zone,
                place_name=place_name,
                language=language,
                from_cap=self.alert.source == Alert.Source.CAP,
            )
            for name, language in VISUAL_FIELDS.items()
        }
        text, text_es = self.alert.text, self.alert.text_es
        return visual | {
            "crawl": crawl(visual["visual_text"], text),
            "crawl_es": text_es and crawl(visual["visual_text_es"], text_es),
        }

    def _common(self, copy: Copy) -> SharedFields:
        alert, decision = self.alert, copy.relay
        if self._lapse:
            decision = relay.never(alert.parsed_header, *self._lapse).as_json()
        national = getattr(alert, "national_audio", None)
        is_streamed = bool(national and national.stream_url)
        parts = PART_NAMES if alert.voice_id or is_streamed else ("header", "eom")
        audio = self._url("api-station-audio") if alert.header else None
        return {
            "cursor": str(self.position),
            "alert": str(alert.pk),
            "kind": alert.kind,
            "follows": str(alert.reference_id) if alert.reference_id else None,
            "withdraws": list(map(str, self._withdraws)),
            "withdrawn_by": str(self._withdrawn_by) if self._withdrawn_by else None,
            "originator": alert.originator,
            "agency": alert.agency_name,
            "event": alert.event,
            "event_name": alert.event_name,
            "locations": alert.locations,
            "issued_at": (alert.issued_at or self.bulletin.published_at).isoformat(),
            "expires_at": (alert.expires_at or self.bulletin.published_at).isoformat(),
            "published_at": self.bulletin.published_at.isoformat(),
            "text": alert.text,
            "text_es": alert.text_es,
            "relay": decision,
            "audio_url": audio,
            "audio_parts": {name: f"{audio}?part={name}" for name in parts} if audio else {},
            "live_url": self._url("api-station-live") if is_streamed else None,
            "stand_in": bool(national) and not is_streamed,
            "acknowledge_url": self._url("api-station-acknowledge"),
        }

    def _url(self, name: str) -> str:
        return settings.EAS_BASE_URL + reverse(name, args=[self.alert.pk])


def items(
    bulletins: QuerySet[Bulletin], limit: int | None = None, readers: Iterable[Participant] = ()
) -> list[FeedItem]:
    """`readers` get the call signs that these items know them by, should one have just changed."""
    ending = Alert.objects.ending(OuterRef("alert")).filter(bulletin__isnull=False)
    rows: list[Any] = list(
        bulletins.select_related("alert__national_audio", "plan")
        .defer("alert__outline", "alert__wording", "alert__shapes")
        .defer("alert__national_audio__stand_in")
        .annotate(revision=F("alert__revision__number"))
        .annotate(withdrawn_by=Subquery(ending.order_by("released_at").values("pk")[:1]))[:limit]
    )
    call_signs = {plan.pk: CallSigns.of(plan) for plan in {row.plan for row in rows}}
    for reader in readers:
        if reader.plan_id in call_signs:
            reader.call_sign = call_signs[reader.plan_id].present(reader)
    renamings = {
        (plan, revision): renamings_in(plan, revision, call_signs[plan.pk])
        for plan, revision in {(row.plan, row.revision) for row in rows}
    }
    return [
        FeedItem(row, row.withdrawn_by, _withdrawn(row.alert), renamings[row.plan, row.revision])
        for row in rows
    ]


def _withdrawn(alert: Alert) -> list[UUID]:
    return list(alert.ended_alerts.order_by("released_at").values_list("pk", flat=True))
