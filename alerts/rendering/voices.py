"""Stores voices, and finds or makes the one that an alert needs."""

import hashlib
import json

import numpy as np
from django.db import transaction

from alerts.models import Alert, Voice, VoiceSound
from codec.audio.clip import PCM_FULL_SCALE, Clip
from codec.audio.writing import pcm_bytes
from codec.speech.spoken_form import spoken_form
from codec.speech.synthesis import estimate_seconds, speak
from codec.speech.voice import join_voices
from plans.document import PlanDocument

PRACTICE_PREFACE = "This is a practice message."


def store_voice(clip: Clip, digest: str = "") -> Voice:
    """Keep a prepared voice, under the hash of its samples unless another is given."""
    pcm = pcm_bytes(clip)
    digest = digest or hashlib.sha256(b"%d:%b" % (clip.rate, pcm)).hexdigest()
    with transaction.atomic():
        voice, new = Voice.objects.get_or_create(digest=digest, defaults={"seconds": clip.seconds})
        if new:
            VoiceSound.objects.create(voice=voice, rate=clip.rate, pcm=pcm)
    return voice


def load_voice(digest: str) -> Clip:
    sound = VoiceSound.objects.get(pk=digest)
    samples = np.frombuffer(sound.pcm, "<i2").astype(np.float32) / np.float32(PCM_FULL_SCALE)
    return Clip(samples, sound.rate)


def is_spoken(alert: Alert) -> bool:
    """A weekly test is codes alone, and a cancellation is never broadcast."""
    return alert.event != "RWT" and alert.kind != Alert.Kind.CANCEL


def voice_for(alert: Alert, document: PlanDocument) -> Voice | None:
    """The alert's voice, made now unless it already exists. Raises `VoiceError`."""
    if not is_spoken(alert):
        return None
    script = _script(alert, document)
    if alert.recording_id and not script:
        return alert.recording
    # By the words as said, so that a voice made under older rules of reading is not used again.
    said = [(spoken_form(*line), line[1]) for line in script]
    digest = hashlib.sha256(json.dumps([said, alert.recording_id]).encode()).hexdigest()
    if made := Voice.objects.filter(pk=digest).first():
        return made
    clips = [speak(text, language=tongue, pronunciations=words) for text, tongue, words in script]
    if alert.recording_id:
        clips.append(load_voice(alert.recording_id))
    return store_voice(join_voices(*clips), digest)


def expected_seconds(alert: Alert, document: PlanDocument) -> float:
    """About how long the voice will run, without making it."""
    if not is_spoken(alert):
        return 0
    spoken = sum(
        estimate_seconds(text, language=tongue, pronunciations=words)
        for text, tongue, words in _script(alert, document)
    )
    return spoken + (alert.recording.seconds if alert.recording else 0)


def spoken_words(alert: Alert, document: PlanDocument) -> dict[str, str]:
    """By language, the words that the synthesised voice will say for the message."""
    if alert.recording_id or not is_spoken(alert):
        return {}
    return {
        language: spoken_form(text, language, _pronunciations(alert, document, language))
        for language, text in (("en", alert.text), ("es", alert.text_es))
        if text
    }


def _pronunciations(alert: Alert, document: PlanDocument, language: str) -> dict[str, str]:
    """The plan's, and over them the alert's own."""
    own = alert.wording.get("pronunciations", {}).get(language, {})
    both = (*document.pronunciation_list(language).items(), *own.items())
    return {written.lower(): said for written, said in both}


def _script(alert: Alert, document: PlanDocument) -> list[tuple[str, str, dict[str, str]]]:
    """What is to be synthesised: each text, its language and its pronunciations."""
    lines = [] if alert.is_live else [(PRACTICE_PREFACE, "en")]
    if not alert.recording_id:
        lines += [(alert.text, "en")] + ([(alert.text_es, "es")] if alert.text_es else [])
    return [(text, tongue, _pronunciations(alert, document, tongue)) for text, tongue in lines]
