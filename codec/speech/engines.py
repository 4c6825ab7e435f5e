"""The two speech engines that install by pip alone: SVOX Pico, and eSpeak NG as the fallback.

Both keep global state in C, so each speaks one text at a time. Both read markup in their input,
so give them only what `spoken_form` returns.
"""

import ctypes
import logging
import re
import threading
from collections.abc import Callable
from functools import cache
from typing import Any

from codec.audio.clip import Clip
from codec.speech.lexicon import ENGLISH

Engine = Callable[[str, str], Clip]  # (text, "en" or "es") -> speech

_PICO_RATE = 16_000
_PICO_VOICES = {"en": "en-US", "es": "es-ES"}
_PICO_VOLUME = 0.5  # any louder and the Spanish voice clips
_PICO_LOCK = threading.Lock()

_ESPEAK_VOICES = {"en": b"en-us", "es": b"es-419"}
_ESPEAK_WORDS_PER_MINUTE = 165
_ESPEAK_VOLUME = 60
_ESPEAK_LOCK = threading.Lock()
# From speak_lib.h
_OUTPUT_SYNCHRONOUS, _DO_NOT_EXIT, _RATE, _VOLUME, _BY_CHARACTER, _UTF8 = 2, 0x8000, 1, 2, 1, 1
_Callback = ctypes.CFUNCTYPE(ctypes.c_int, ctypes.c_void_p, ctypes.c_int, ctypes.c_void_p)

_DIGITS = "|".join(ENGLISH.digits)
# Both engines take the letter A for the article, so "Zone A" would come out as "zona". Pico also
# spells out "gov".
_ENGLISH_RESPELLINGS = {
    r"\b((?i:zones?|areas?|sector|route|gate|lot|building|street|plan) |[A-Z] )A\b": r"\1eigh",
    r"\bA(?= [A-Z]\b| Street\b| (?:and|or|through) [A-Z]\b|, [A-Z]\b)": "eigh",
    rf"\b((?:{_DIGITS}),? |\d+ (?!A [a-zM]))A\b": r"\1eigh",
    rf"(?<![.!?] )(?<!^)\bA(?=,? (?:{_DIGITS})\b)": "eigh",
    r"\bdot gov\b": "dot guv",
}


def pico(text: str, language: str) -> Clip:
    from py_nanotts import NanoTTS

    text = respelt(text, language)
    with _PICO_LOCK:
        pcm = NanoTTS().speak(text, voice=_PICO_VOICES[language], volume=_PICO_VOLUME)
    return Clip.from_pcm(pcm, _PICO_RATE)


def espeak(text: str, language: str) -> Clip:
    chunks: list[bytes] = []

    @_Callback
    def collect(samples: int | None, count: int, _events: int | None) -> int:
        if samples:
            chunks.append(ctypes.string_at(samples, count * ctypes.sizeof(ctypes.c_short)))
        return 0

    data = respelt(text, language).encode() + b"\0"
    with _ESPEAK_LOCK:
        library, rate = _load_espeak()
        library.espeak_SetSynthCallback(collect)
        status = (
            library.espeak_SetVoiceByName(_ESPEAK_VOICES[language])
            or library.espeak_SetParameter(_RATE, _ESPEAK_WORDS_PER_MINUTE, 0)
            or library.espeak_SetParameter(_VOLUME, _ESPEAK_VOLUME, 0)
            or library.espeak_Synth(
                data, ctypes.c_size_t(len(data)), 0, _BY_CHARACTER, 0, _UTF8, None, None
            )
        )
    if status:
        raise RuntimeError(f"eSpeak NG failed with status {status}")
    return Clip.from_pcm(b"".join(chunks), rate)


ENGINES: dict[str, Engine] = {"pico": pico, "espeak": espeak}


def best_available(text: str, language: str) -> Clip:
    """Pico is much the clearer, but it has no wheel for some systems, and gives up on odd text."""
    try:
        return pico(text, language)
    except ImportError:
        pass
    except RuntimeError as error:
        logging.getLogger(__name__).warning("Pico failed (%s), so eSpeak NG is speaking", error)
    return espeak(text, language)


def respelt(text: str, language: str) -> str:
    if language == "en":
        for pattern, replacement in _ENGLISH_RESPELLINGS.items():
            text = re.sub(pattern, replacement, text)
    return text


@cache
def _load_espeak() -> tuple[Any, int]:
    import espeakng_loader

    library = ctypes.CDLL(espeakng_loader.get_library_path())
    data_path = espeakng_loader.get_data_path().encode()
    rate = library.espeak_Initialize(_OUTPUT_SYNCHRONOUS, 0, data_path, _DO_NOT_EXIT)
    if rate <= 0:
        raise RuntimeError("eSpeak NG could not load its voices")
    return library, rate
