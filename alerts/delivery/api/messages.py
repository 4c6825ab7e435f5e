"""The feed, by polling and as a stream; audio, acknowledgements and heartbeats."""

from uuid import UUID

from django.http.response import HttpResponseBase
from django.utils import timezone
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from alerts.delivery import feed
from alerts.delivery.acknowledgements import acknowledge
from alerts.delivery.api import serializers
from alerts.delivery.api.base import StationView
from alerts.delivery.audio import CONTENT_TYPES, audio_response
from alerts.delivery.live.files import had_only_a_stand_in
from alerts.delivery.live.serving import live_response
from alerts.delivery.presence import HEARTBEAT_INTERVAL, note_heartbeat
from alerts.delivery.streaming import events
from alerts.delivery.streaming.handoff import Write, handed_off
from alerts.delivery.streaming.hub import Stream, hub
from codec.station_api import STAND_IN_AIRED
from plans.models import Participant
from plans.web.validation import valid


def _status(station: Participant) -> Response:
    status = {
        "station": station.call_sign,
        "plan": station.plan.slug,
        "time": timezone.now(),
        "interval_seconds": HEARTBEAT_INTERVAL.seconds,
    }
    return Response(serializers.StationStatusSerializer(status).data)


class Identity(StationView):
    @extend_schema(summary="Whose token is this?", responses=serializers.StationStatusSerializer)
    def get(self, request: Request) -> Response:
        return _status(self.station)


class Heartbeat(StationView):
    repeatable = True

    @extend_schema(
        summary="Say that the station is alive",
        request=serializers.HeartbeatSerializer,
        responses=serializers.StationStatusSerializer,
    )
    def post(self, request: Request) -> Response:
        note_heartbeat(self.station, **valid(serializers.HeartbeatSerializer, request.data))
        return _status(self.station)


class Messages(StationView):
    @extend_schema(
        summary="The station's feed, oldest first",
        operation_id="station_messages_list",
        parameters=[serializers.FeedPageQuerySerializer],
        responses=serializers.FeedPageSerializer,
    )
    def get(self, request: Request) -> Response:
        query = valid(serializers.FeedPageQuerySerializer, request.query_params)
        page = feed.read(self.station, query.get("after") or "0", query["limit"])
        results = [item.message_for(self.station.call_sign) for item in page.editions]
        return Response({"results": results, "cursor": str(page.cursor), "more": page.more})


class Message(StationView):
    @extend_schema(summary="One message", responses=serializers.StationMessageSerializer)
    def get(self, request: Request, alert: UUID) -> Response:
        return Response(feed.item_of(self.station, alert).message_for(self.station.call_sign))


class MessageStream(StationView):
    @extend_schema(
        summary="The station's feed as server-sent events",
        parameters=[
            serializers.FeedQuerySerializer,
            OpenApiParameter("Last-Event-ID", location="header", description="Overrides `after`."),
        ],
        responses={(200, events.CONTENT_TYPE): OpenApiTypes.STR},
    )
    def get(self, request: Request) -> HttpResponseBase:
        station = self.station
        after = request.headers.get("Last-Event-ID") or request.query_params.get("after")
        page = feed.read(station, after or feed.IN_FORCE)
        backlog = [events.message_event(item, station.call_sign) for item in page.editions]
        opening = b"".join([*backlog, events.position_event(page.cursor)])
        stream = Stream(self.token.pk, station.plan_id, station.call_sign, page.cursor)
        # A client far behind gets a page for each connection, so the hub never reads history.
        caught_up = not page.more

        async def body(write: Write) -> None:
            await write(opening)
            if caught_up:
                await hub.serve(stream, write)

        headers = {"Cache-Control": "no-store", "X-Accel-Buffering": "no"}
        return handed_off(
            request._request, body, [opening], content_type=events.CONTENT_TYPE, headers=headers
        )


class Audio(StationView):
    @extend_schema(
        summary="The message's audio, with the station's ID",
        parameters=[serializers.AudioQuerySerializer],
        responses={
            **{(status, kind): bytes for status in (200, 206) for kind in CONTENT_TYPES.values()},
            304: None,
        },
    )
    def get(self, request: Request, alert: UUID) -> HttpResponseBase:
        query = valid(serializers.AudioQuerySerializer, request.query_params)
        return audio_response(request._request, self.station, alert, **query)


class Live(StationView):
    @extend_schema(
        summary="A national message's voice, as it comes",
        parameters=[serializers.LiveQuerySerializer],
        responses={(200, CONTENT_TYPES["mp3"]): bytes, 204: None},
    )
    def get(self, request: Request, alert: UUID) -> HttpResponseBase:
        query = valid(serializers.LiveQuerySerializer, request.query_params)
        feed.as_published(self.station, alert)
        return live_response(request._request, alert, **query)


class Acknowledgements(StationView):
    repeatable = True

    @extend_schema(
        summary="Say that a message was received, aired or declined",
        request=serializers.AcknowledgementSerializer,
        responses=dict.fromkeys((200, 201), serializers.AcknowledgementSerializer),
    )
    def post(self, request: Request, alert: UUID) -> Response:
        answer = valid(serializers.AcknowledgementSerializer, request.data)
        if answer["status"] == "aired":
            # An older client cannot tell a stand-in from the message, and reports both as aired.
            bulletin, _ = feed.as_published(self.station, alert)
            if had_only_a_stand_in(bulletin.alert, answer.get("at")):
                answer = {**answer, "status": "declined", "reason": STAND_IN_AIRED}
        made, created = acknowledge(self.station, alert, author=self.actor, **answer)
        return Response(serializers.AcknowledgementSerializer(made).data, 201 if created else 200)
