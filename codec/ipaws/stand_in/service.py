"""The stand-in's answers: it verifies both signatures, applies the rules, and remembers."""

import threading
from collections import deque
from dataclasses import dataclass
from datetime import UTC, datetime

from lxml import etree

from codec.cap.channels import PHONES, PUBLIC_FEED, STATIONS, WEATHER_RADIO
from codec.cap.message import CapMessage
from codec.cap.parsing import CapError, local_name, parse_xml, text_of
from codec.cap.reading import read_message
from codec.cap.signature import verify
from codec.ipaws import answers, permissions, rules
from codec.ipaws.answers import EXCHANGE, PROFILE, Answer, Status
from codec.ipaws.permissions import Permissions
from codec.ipaws.requests import GET_PROFILE, PING
from codec.ipaws.soap import SERVICE, Fault, Item, write_items
from codec.ipaws.stand_in.logon import Caller, caller_of
from codec.wea.screens import Screen, screens

REMEMBERED = 1000
# For what IPAWS surely refuses, under a code that no source gives.
UNLISTED = "999"


@dataclass(frozen=True)
class Arrival:
    cog_id: int
    at: datetime
    message: CapMessage
    answer: Answer

    @property
    def rang_phones(self) -> bool:
        return self.answer.channels[PHONES] == "sent" and self.message.message_type != "Cancel"

    @property
    def screens(self) -> list[Screen]:
        return [
            screen
            for info in self.message.infos
            for screen in screens(
                info.parameter("WEAHandling"),
                info.language,
                *map(info.parameter, ("CMAMtext", "CMAMlongtext")),
            )
        ]


class Service:
    """Any certificate that is named for its COG is trusted. `cogs` holds those with limits."""

    def __init__(self) -> None:
        self.cogs: dict[int, Permissions] = {}
        self.arrivals: deque[Arrival] = deque(maxlen=REMEMBERED)
        self._lock = threading.Lock()

    @property
    def taken(self) -> list[Arrival]:
        return [each for each in list(self.arrivals) if not each.answer.rejections]

    def answer(self, action: str, data: bytes, for_phones: Status | None = None) -> bytes:
        """Raises Fault. `for_phones` overrules what the rules would say of that channel."""
        now = datetime.now(UTC)
        caller = caller_of(data, now)
        allowed = self.cogs.get(caller.cog_id, Permissions(f"Stand-in COG {caller.cog_id}"))
        asked = (action.strip('"').removeprefix(SERVICE), local_name(caller.content))
        if asked == ("getRequest", "getRequestTypeDef"):
            return write_items("getResponseTypeDef", _asked_for(caller, allowed))
        if asked != ("postCAP", "postCAPRequestTypeDef") or len(caller.content) != 1:
            raise Fault("Client", "The stand-in knows only postCAP and getRequest.")
        if not allowed.enabled:
            raise Fault("Client", "The COG is disabled.")
        try:
            alert = parse_xml(etree.tostring(caller.content[0], with_tail=False))
            message, signed = read_message(alert), verify(alert)
        except CapError as error:
            raise Fault("Client", str(error)) from None
        with self._lock:
            statuses = self._rejections(message, signed.certificate == caller.certificate, now)
            statuses = statuses or self._spread(message, allowed, now, for_phones)
            self.arrivals.append(Arrival(caller.cog_id, now, message, Answer(tuple(statuses))))
        return write_items("postCAPResponseTypeDef", answers.items_of(message.identifier, statuses))

    def _rejections(self, message: CapMessage, is_signed: bool, now: datetime) -> list[Status]:
        if not is_signed:
            return [Status(EXCHANGE, answers.BAD_SIGNATURE, True, "alert-signature-not-valid")]
        known = [arrival.message for arrival in self.taken]
        if any((m.sender, m.identifier) == (message.sender, message.identifier) for m in known):
            return [Status(EXCHANGE, UNLISTED, True, "duplicate-identifier")]
        if {name.key for name in message.references} - {m.reference.key for m in known}:
            return [Status(PROFILE, answers.BAD_REFERENCE, True, "reference-element-invalid")]
        return [
            Status(PROFILE, answers.BAD_TIME, True, breach.text)
            if breach.element == "sent"
            else Status(EXCHANGE, answers.INVALID, True, breach.text)
            for breach in rules.breaches(message, now)
            if breach.channel == rules.WHOLE_MESSAGE
        ]

    def _spread(
        self, message: CapMessage, allowed: Permissions, now: datetime, for_phones: Status | None
    ) -> list[Status]:
        statuses = [
            Status(EXCHANGE, "200", False, "Ack"),
            Status(EXCHANGE, "202", False, "alert-signature-is-valid"),
            Status(PROFILE, "300", False, "Ack"),
        ]
        broken = {b.channel: b.text for b in rules.breaches(message, now) if b.refused}
        for channel in (WEATHER_RADIO, STATIONS, PHONES, PUBLIC_FEED):
            if not self._is_for(message, channel):
                code = answers.NOT_SENT.get(channel, UNLISTED)
                status = Status(channel, code, False, f"message-not-disseminated-as-{channel}")
            elif channel == PHONES and for_phones:
                status = for_phones
            elif channel in broken:
                status = Status(channel, UNLISTED, True, broken[channel])
            elif not _may_send(allowed, message, channel):
                code = answers.NOT_AUTHORISED if channel == PHONES else UNLISTED
                status = Status(channel, code, True, f"signer-not-authorized-{channel}")
            else:
                status = Status(channel, answers.SENT[channel], False, "Ack")
            statuses.append(status)
        if Answer(tuple(statuses)).channels[PHONES] == "sent":
            statuses.append(Status("stand-in-carrier", answers.CARRIER_TOOK_IT, False, "Ack"))
        return statuses

    def _is_for(self, message: CapMessage, channel: str) -> bool:
        """A cancellation goes wherever the messages that it names went."""
        if message.message_type != "Cancel":
            return any(rules.is_for(info, channel) for info in message.infos)
        named = {name.key for name in message.references}
        earlier = (each for each in self.taken if each.message.reference.key in named)
        return any(each.answer.channels[channel] == "sent" for each in earlier)


def _may_send(allowed: Permissions, message: CapMessage, channel: str) -> bool:
    return channel not in allowed.shut_channels and all(
        allowed.allows_event(rules.event_of(info), channel)
        and not allowed.places_beyond(rules.places_of(info))
        for info in message.infos
    )


def _asked_for(caller: Caller, allowed: Permissions) -> list[Item]:
    operation = text_of(caller.content.find("{*}requestOperation")).casefold()
    if operation == PING.casefold():
        return [Item("ACK", "PONG")]
    if operation == GET_PROFILE.casefold():
        return permissions.items_of(caller.cog_id, allowed)
    raise Fault("Client", f"The stand-in answers only {PING} and {GET_PROFILE}.")
