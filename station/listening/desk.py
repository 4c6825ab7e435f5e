"""Where all the listeners bring what they hear: it is logged, decided, and perhaps relayed."""

import io
import json
import logging
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any
from uuid import uuid4

from codec.audio.clip import Clip
from codec.audio.writing import mp3_bytes, wav_bytes
from codec.encoder.message import encode_message
from codec.receiver.events import HeardHeader, Status, Unreadable
from codec.relay.decision import Decision
from codec.same.header import Header
from codec.same.protocol import MAX_VOICE_SECONDS
from codec.speech.voice import VoiceError, prepare_voice
from codec.station_api import REPORT_SECONDS
from station import cap_search
from station.listening.relaying import Relaying
from station.listening.rules import StationRules
from station.listening.watch import State, Watch
from station.live.message import LiveMessage
from station.message import Message, Relay
from station.portal import PortalDown, PortalRefused
from station.rack import Rack
from station.sinks import write_whole

log = logging.getLogger(__name__)

HEARD_PATH, STATE_PATH, RULES_PATH = "station/heard/", "station/sources/", "station/relay-rules/"
_RETRY_SECONDS = 10
# On a first start, a header waits for the first request to be answered or to fail.
_FIRST_RULES_SECONDS = 45
_STORE_KEY = "relay rules"


@dataclass(eq=False)
class Heard:
    """A message that one source is in the middle of."""

    source: str
    at: datetime
    valid: bool = False
    header: Header | None = None  # with the station's own ID, once there is a decision
    decision: Decision | None = None
    id: str = field(default_factory=lambda: f"heard-{uuid4().hex[:12]}")
    toned: bool = False
    voice: list[Clip] = field(default_factory=list)
    live: LiveMessage | None = None
    seconds: float = 0  # of audio, since its header began

    @property
    def is_relayed(self) -> bool:
        return bool(self.decision and self.decision.automatic)

    def outranks(self, new: "Heard") -> bool:
        """An EAN overrides all else (47 CFR 11.33(a)(11)), until its own source has moved on.

        Only a different, valid header shows that: the source's EOM was then missed.
        """
        if not self.live or self.live.ended.is_set():
            return False
        return not new.valid or new.header == self.header


class Desk:
    def __init__(self, rack: Rack, relaying: Relaying, audio_format: str, rate: int) -> None:
        self.rack, self._format, self._rate = rack, audio_format, rate
        relaying.rack = rack
        self._lock = threading.Lock()
        self._open: list[Heard] = []
        self._rules: StationRules | None = None
        self._asked = threading.Event()
        if stored := rack.store.get(_STORE_KEY):
            self._adopt(stored)

    def keep_in_touch(self, watches: Sequence[Watch]) -> None:
        """Keeps the rules fresh, and tells the portal that the listeners are alive."""
        pause = 0.0
        while not self.rack.stopping.wait(pause):
            try:
                self._adopt(json.dumps(self.rack.portal.get(RULES_PATH)))
                for watch in watches:
                    if watch.state:
                        self.rack.portal.post(STATE_PATH, self._state(watch, timedelta()))
                pause = REPORT_SECONDS
            except (PortalDown, PortalRefused) as error:
                log.debug("Could not refresh the relay rules: %s", error)
                pause = _RETRY_SECONDS
            self._asked.set()

    def report_state(self, watch: Watch, ago: timedelta) -> None:
        level = logging.INFO if watch.state is State.LISTENING else logging.ERROR
        log.log(level, "%s: %s", watch.name, str(watch.state).replace("_", " "))
        self.rack.outbox.put(STATE_PATH, self._state(watch, ago) | {"changed": True})

    def report(self, source: str, event: HeardHeader | Unreadable, ago: timedelta) -> Heard:
        """Queue the log entry, before anything else can go wrong, and decide."""
        now = self.rack.portal.now()
        heard = Heard(source, now - ago)
        report = {"status": event.type, **event.as_json()}
        self.rack.outbox.put(HEARD_PATH, report | {"source": source, "at": heard.at.isoformat()})
        text = report.get("header", "a header")
        log.info("Heard %s on %s: %s, %+.0f dB", text, source, report["status"], event.margin_db)
        if isinstance(event, HeardHeader) and event.header:
            if not self._rules:
                self._asked.wait(_FIRST_RULES_SECONDS)
            if rules := self._rules:
                heard.valid = event.status is Status.VALID
                heard.decision = rules.decide(event.header, now, recovered=not heard.valid)
                heard.header = event.header.with_sender(rules.sender)
            else:
                log.error("It cannot be relayed: the portal has never given this client the plan")
        return heard

    def begin(self, heard: Heard) -> None:
        with self._lock:
            self._open.append(heard)
            if not (heard.header and heard.decision and heard.decision.preempt):
                return
            path, register = self._path(heard, "wav"), self.rack.dispatcher.live
            heard.live = register.join(heard.source, heard.id, heard.header, path, self._rate)
            if heard.live.path == path:
                self._submit(heard, path)

    def go_on(self, heard: Heard, seconds: float) -> None:
        """The source has given this many seconds of audio since the header began."""
        heard.seconds = seconds
        if seconds >= cap_search.AFTER_HEADER_SECONDS:
            self._search(heard)

    def end(self, heard: Heard, fault: str | None) -> None:
        """`fault` says why the message ended without its EOM."""
        with self._lock:
            self._open.remove(heard)
            elsewhere = any(o.header == heard.header and o.is_relayed for o in self._open)
        if fault:
            log.warning("The message on %s ended because %s", heard.source, fault)
        if heard.live:
            heard.live.leave(heard.source, at_eom=not fault)
            return
        self._search(heard)
        voice = Clip.join(*heard.voice) if heard.voice else None
        if voice:
            write_whole(io.BytesIO(wav_bytes(voice)), self._path(heard, "voice.wav"))
        # A copy that was cut short gives way to one that another source is still receiving.
        if heard.header and not (fault and elsewhere):
            self._submit(heard, self._render(heard, voice) if heard.is_relayed else None)

    def _search(self, heard: Heard) -> None:
        if heard.header and heard.is_relayed and cap_search.needs_search(heard.header.event):
            delay = max(0, cap_search.AFTER_HEADER_SECONDS - heard.seconds)
            self.rack.dispatcher.cap_searches.start(heard.id, str(heard.header), delay)

    def _render(self, heard: Heard, voice: Clip | None) -> Path:
        assert heard.header
        try:
            voice = voice and prepare_voice(voice.between(0, MAX_VOICE_SECONDS))
        except VoiceError as error:
            log.warning("Relaying the codes from %s without a voice: %s", heard.source, error)
            voice = None
        clip = encode_message(heard.header, voice, rate=self._rate).clip
        path = self._path(heard, self._format)
        write_whole(io.BytesIO((mp3_bytes if self._format == "mp3" else wav_bytes)(clip)), path)
        return path

    def _submit(self, heard: Heard, audio: Path | None) -> None:
        assert heard.header and heard.decision and self._rules
        message = Message(
            id=heard.id,
            header=str(heard.header),
            event=heard.header.event,
            visual_text=self._rules.visual_text(heard.header, heard.at),
            expires_at=heard.header.expires_at(heard.at),
            relay=Relay.from_json(heard.decision.as_json()),
            source=heard.source,
            audio_file=audio,
            awaits_cap=cap_search.needs_search(heard.header.event),
        )
        self.rack.submit(message)

    def _adopt(self, text: str) -> None:
        try:
            self._rules = StationRules.loads(text)
        except ValueError as error:
            log.error("This client cannot read the portal's plan, and may need updating: %s", error)
        else:
            self.rack.store.set(_STORE_KEY, text)

    def _state(self, watch: Watch, ago: timedelta) -> dict[str, Any]:
        at = (self.rack.portal.now() - ago).isoformat()
        return {"source": watch.name, "state": watch.state, "at": at, "cause": watch.cause[:200]}

    def _path(self, heard: Heard, suffix: str) -> Path:
        return self.rack.folder / "audio" / f"{heard.at:%Y%m%dT%H%M%SZ}_{heard.id}.{suffix}"
