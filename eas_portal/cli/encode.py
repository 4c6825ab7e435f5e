"""`eas-portal encode`: an EAS message, a calibration tone or the WEA signal as an audio file."""

import argparse
import sys
from datetime import UTC, datetime
from pathlib import Path

from codec.audio.broadcast_wave import Label
from codec.audio.clip import Clip
from codec.audio.reading import MAX_SECONDS, AudioError, read_audio
from codec.audio.writing import mp3_bytes, wav_bytes
from codec.encoder.message import encode_message
from codec.encoder.rates import DEFAULT_RATE, MAX_RATE, MIN_RATE, check_rate
from codec.encoder.tones import CALIBRATION_TONES, calibration_tone
from codec.errors import InputError
from codec.receiver.read_back import ReadBackError, holds_eas_codes, read_back
from codec.same.codes import event_name, originator_name
from codec.same.header import FORM, Header
from codec.same.protocol import ATTENTION_SECONDS, MAX_ATTENTION_SECONDS, NATIONAL_EMERGENCY
from codec.speech.engines import ENGINES
from codec.speech.synthesis import speak
from codec.speech.voice import prepare_voice
from codec.wea import signal as wea

PROOF_FAILED = 1
MAX_NATIONAL_SECONDS = 3600
STANDARD_OUTPUT = "-"
# Each option that means nothing without one of some others.
_NEEDS = {
    "say": ("header",),
    "audio": ("header",),
    "cart": ("header",),
    "as_received": ("header",),
    "monophonic": ("wea",),
    "language": ("say",),
    "engine": ("say",),
    "weather_radio": ("say", "audio"),
    "seconds": ("say", "audio", "tone"),
}


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "With no voice, the message is headers and EOM alone, as a weekly test is. The file holds "
        "working tones: air them only in an emergency or an authorised test (47 CFR 11.45)."
    )
    what = parser.add_mutually_exclusive_group(required=True)
    what.add_argument("header", nargs="?", metavar="HEADER", help=f"in quotes: '{FORM}'")
    what.add_argument("--tone", choices=CALIBRATION_TONES, help="a calibration tone instead")
    what.add_argument("--wea", action="store_true", help="the WEA attention signal instead")
    voice = parser.add_mutually_exclusive_group()
    voice.add_argument("--say", metavar="TEXT", help="speak this text as the voice message")
    voice.add_argument("--audio", metavar="FILE", type=Path, help="use this recording")
    add = parser.add_argument
    add("-o", "--output", required=True, metavar="FILE", help="a .wav or .mp3; - pipes WAV")
    add(
        "--rate",
        type=int,
        default=DEFAULT_RATE,
        metavar="HZ",
        help=f"{MIN_RATE} to {MAX_RATE} (%(default)s)",
    )
    add("--language", choices=("en", "es"), help="of --say (en)")
    add("--engine", choices=ENGINES, help="for --say (pico, where installed)")
    add(
        "--seconds",
        type=float,
        help=f"of the Attention Signal ({ATTENTION_SECONDS} to {MAX_ATTENTION_SECONDS}) or --tone",
    )
    add("--weather-radio", action="store_true", help="1050 Hz in place of the two tones")
    add("--monophonic", action="store_true", help="--wea as the single tone of a simple phone")
    add("--cart", action="store_true", help="label the WAV with bext and cart chunks")
    add("--as-received", action="store_true", help="allow codes outside the rule, as a relay does")


def run(args: argparse.Namespace) -> int:
    _check_options(args)
    seconds = ATTENTION_SECONDS if args.seconds is None else args.seconds
    if args.tone:
        return _write(args, calibration_tone(args.tone, args.rate, seconds), f"{args.tone} tone")
    if args.wea:
        return _write_wea(args)
    header = Header.parse(args.header) if args.as_received else Header.parse_strict(args.header)
    message = encode_message(
        header,
        _voice(args, header),
        rate=args.rate,
        attention_seconds=seconds,
        weather_radio=args.weather_radio,
    )
    parts = ", ".join(part.name for part in message.parts)
    try:
        return _write(args, message.clip, f"{event_name(header.event)} ({parts})", header)
    except ReadBackError as error:
        print(f"eas-portal encode: nothing was written: {error}", file=sys.stderr)
        return PROOF_FAILED


def _check_options(args: argparse.Namespace) -> None:
    def spelt(name: str) -> str:
        return "HEADER" if name == "header" else f"--{name.replace('_', '-')}"

    given = {name for name, value in vars(args).items() if value is not None and value is not False}
    for name, others in _NEEDS.items():
        if name in given and given.isdisjoint(others):
            raise InputError(f"{spelt(name)} needs {' or '.join(map(spelt, others))}")
    check_rate(args.rate)
    suffix = Path(args.output).suffix.lower()
    if suffix not in ("", ".wav", ".mp3"):
        raise InputError(f"cannot write a {suffix} file; name the output .wav or .mp3")
    if args.cart and suffix == ".mp3":
        raise InputError("--cart needs a .wav output")
    if args.output == STANDARD_OUTPUT and sys.stdout.isatty():
        raise InputError("audio cannot go to a terminal; pipe it, or name a file")


def _voice(args: argparse.Namespace, header: Header) -> Clip | None:
    if args.say is not None:
        return speak(
            args.say, language=args.language or "en", event=header.event, engine=args.engine
        )
    if args.audio is None:
        return None
    limit = MAX_NATIONAL_SECONDS if header.event == NATIONAL_EMERGENCY else MAX_SECONDS
    try:
        recording = read_audio(args.audio, max_seconds=limit)
    except AudioError as error:
        raise InputError(f"{args.audio}: {error}") from error
    if holds_eas_codes(recording):
        raise InputError(
            f"{args.audio} itself holds EAS codes, which would trip decoders; use the voice alone"
        )
    return prepare_voice(recording, event=header.event)


def _write(args: argparse.Namespace, clip: Clip, what: str, header: Header | None = None) -> int:
    path = Path(args.output)
    if path.suffix.lower() == ".mp3":
        data = mp3_bytes(clip)
        clip = read_audio(data, max_seconds=clip.seconds + 1, max_bytes=len(data))
    else:
        data = wav_bytes(clip, _label(header) if header and args.cart else None)
    if header:
        read_back(clip, header)
    if args.output == STANDARD_OUTPUT:
        sys.stdout.buffer.write(data)
        return 0
    path.write_bytes(data)
    checked = "; it decodes to its header" if header else ""
    print(f"Wrote {path}: {what}, {clip.seconds:.1f} s at {clip.rate} Hz{checked}.")
    return 0


def _write_wea(args: argparse.Namespace) -> int:
    signal = wea.attention_signal(args.rate, monophonic=args.monophonic)
    status = _write(args, signal, "WEA attention signal")
    if args.output != STANDARD_OUTPUT:
        print("Vibration cadence, in milliseconds on and off:", *wea.vibration_pattern())
    return status


def _label(header: Header) -> Label:
    now = datetime.now(UTC)
    return Label(
        title=event_name(header.event),
        artist=originator_name(header.originator),
        starts_at=header.issued_at(now).astimezone(),
        ends_at=header.expires_at(now).astimezone(),
        description=str(header),
    )
