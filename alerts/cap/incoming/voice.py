"""The voice of another system's alert: its recording if that is fit to air, else its text spoken.

No fault in a recording may lose the alert, so each one only leads on to the next choice.
"""

import base64
import hashlib
from contextlib import suppress
from dataclasses import dataclass, field

from alerts.outbound import fetch
from codec.audio.clip import Clip
from codec.audio.reading import read_audio
from codec.cap.conversion import (
    CUT_MARK,
    MAX_TEXT_LENGTH,
    eas_text,
    fold,
    originator_words,
    without_sender_id,
)
from codec.cap.message import CapMessage, Info, Resource
from codec.errors import InputError
from codec.receiver.read_back import holds_eas_codes
from codec.same.codes import NATIONAL_EVENTS
from codec.same.header import Header
from codec.same.protocol import MAX_VOICE_SECONDS
from codec.speech.synthesis import estimate_seconds, speak
from codec.speech.voice import VoiceError, join_voices, prepare_voice
from plans.document import PlanDocument
from plans.places.table import place_name

MAX_AUDIO_BYTES = 20 * 1024 * 1024
FETCH_SECONDS = 8
MAX_RECORDINGS = 2  # tried for each language
# Lengths of text to try in turn, until one is spoken within the two minutes of 11.33(a)(3).
SPOKEN_LENGTHS = (MAX_TEXT_LENGTH, 1500, 1200, 900, 600, 300)
LIKELY_TO_FIT = 0.97


@dataclass
class Voice:
    clip: Clip | None = None
    notes: list[str] = field(default_factory=list)
    stream_url: str = ""
    is_synthetic: bool = False


def voice_for(message: CapMessage, header: Header, document: PlanDocument) -> Voice:
    """A national message's stream waits for nothing: its stand-in is made afterwards."""
    stream_url = message.primary_info.broadcast_stream if message.primary_info else ""
    if stream_url and header.event in NATIONAL_EVENTS:
        return Voice(notes=["Its voice is the sender's live stream."], stream_url=stream_url)
    voice = stored_voice(message, header, document)
    if stream_url:
        voice.notes.append("Its live stream was not used, as only national messages go out live.")
    return voice


def stored_voice(message: CapMessage, header: Header, document: PlanDocument) -> Voice:
    voice, info = Voice(), message.primary_info
    assert info
    if header.event == "RWT":  # headers and EOM alone
        return voice
    spanish = message.info_in("es") if message.info_in("es") is not info else None
    if recorded := _recording(info, header.event, voice.notes):
        voice.clip = recorded
        voice.notes.append("The sender's recording was used.")
        # A lone recording may hold both languages already, so nothing is spoken after it.
        another = spanish and spanish.broadcast_audio != info.broadcast_audio
        second = _recording(spanish, header.event, voice.notes) if spanish and another else None
    else:
        voice.clip = _spoken(message, info, header, document, voice.notes)
        voice.is_synthetic = True
        second = _spanish(spanish, header, document, voice.notes) if spanish else None
    if second:
        try:
            voice.clip = join_voices(voice.clip, second, event=header.event)
        except VoiceError:
            voice.notes.append("The Spanish did not fit in two minutes, and is in the text only.")
    return voice


def _recording(info: Info, event: str, notes: list[str]) -> Clip | None:
    for resource in info.broadcast_audio[:MAX_RECORDINGS]:
        try:
            clip = read_audio(_content(resource), max_bytes=MAX_AUDIO_BYTES)
            if holds_eas_codes(clip):
                raise InputError("it holds EAS codes")
            return prepare_voice(clip, event=event)
        except InputError as error:
            notes.append(f"A recording was not used: {str(error).rstrip('.')}.")
    return None


def _content(resource: Resource) -> bytes:
    if resource.embedded:
        try:
            content = base64.b64decode(resource.embedded)
        except ValueError:
            raise InputError("it is not in base64") from None
    else:
        reply = fetch(resource.uri, seconds=FETCH_SECONDS, max_bytes=MAX_AUDIO_BYTES)
        if not reply.ok:
            raise InputError(f"its server answered {reply.status}")
        content = reply.body
    digest = hashlib.sha1(content).digest()
    in_base64 = resource.digest == base64.b64encode(digest).decode()
    if resource.digest and resource.digest.lower() != digest.hex() and not in_base64:
        raise InputError("it does not match the digest in the alert")
    return content


def _spoken(
    message: CapMessage, info: Info, header: Header, document: PlanDocument, notes: list[str]
) -> Clip:
    language = "es" if info is message.info_in("es") else "en"
    zone = str(document.time_zone)
    whole = eas_text(message, header, zone=zone, place_name=place_name, language=language)
    whole = without_sender_id(whole, header)
    # With many places the visual message alone can fill the time; the instruction matters more.
    shorter = (originator_words(info, length) for length in SPOKEN_LENGTHS)
    for text in dict.fromkeys([whole, *filter(None, shorter), whole[: SPOKEN_LENGTHS[-1]]]):
        # Each attempt delays the alert by seconds, so none is made that is likely to fail.
        seconds = estimate_seconds(text, language=language)
        if seconds > LIKELY_TO_FIT * MAX_VOICE_SECONDS and header.event != "EAN":
            continue
        with suppress(VoiceError):
            clip = _speak(text, language, header, document)
            shortened = "" if text == whole else ", shortened to fit in two minutes"
            notes.append(f"The text was spoken{shortened}.")
            return clip
    raise VoiceError("The alert's text could not be spoken.")


def _spanish(info: Info, header: Header, document: PlanDocument, notes: list[str]) -> Clip | None:
    if recorded := _recording(info, header.event, notes):
        return recorded
    if not (info.parameter("EASText") or info.description or info.instruction):
        return None
    try:
        return _speak(originator_words(info), "es", header, document)
    except VoiceError as error:
        notes.append(f"The Spanish was not spoken: {error}.")
        return None


def _speak(text: str, language: str, header: Header, document: PlanDocument) -> Clip:
    return speak(
        fold(text.replace(CUT_MARK, ". ")),
        language=language,
        pronunciations=document.pronunciation_list(language),
        event=header.event,
    )
