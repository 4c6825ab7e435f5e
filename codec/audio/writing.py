"""Clips as WAV and MP3. The same clip always gives the same bytes, so ETags and ranges hold."""

import struct

import numpy as np

from codec.audio.broadcast_wave import Label, label_chunks
from codec.audio.clip import PCM_FULL_SCALE, Clip

WAV_TYPE = "audio/wav"
MP3_TYPE = "audio/mpeg"
MP3_RATES = (32_000, 44_100, 48_000)  # MPEG-1, which every player has
MP3_BIT_RATE = 96_000
_SAMPLE_BYTES = 2


def wav_bytes(clip: Clip, label: Label | None = None) -> bytes:
    """16-bit mono. With a label, it has `bext` and `cart` chunks."""
    pcm = pcm_bytes(clip)
    return wav_header(len(pcm), clip.rate, label) + pcm


def pcm_bytes(clip: Clip) -> bytes:
    scaled = clip.samples * np.float32(PCM_FULL_SCALE)
    np.clip(scaled, -PCM_FULL_SCALE, PCM_FULL_SCALE - 1, out=scaled)
    return np.rint(scaled, out=scaled).astype("<i2").tobytes()


def wav_header(pcm_size: int, rate: int, label: Label | None = None) -> bytes:
    """All that comes before `pcm_size` bytes of samples."""
    pcm, mono = 1, 1
    layout = struct.pack("<HHIIHH", pcm, mono, rate, rate * _SAMPLE_BYTES, _SAMPLE_BYTES, 16)
    body = b"WAVEfmt " + struct.pack("<I", len(layout)) + layout
    if label:
        body += label_chunks(label, pcm_size // _SAMPLE_BYTES)
    body += b"data" + struct.pack("<I", pcm_size)
    return b"RIFF" + struct.pack("<I", len(body) + pcm_size) + body


def mp3_bytes(clip: Clip, bit_rate: int = MP3_BIT_RATE) -> bytes:
    """Bare frames at a constant bit rate, so that two results can be joined."""
    if clip.rate not in MP3_RATES:
        clip = clip.resampled(44_100)
    encoder = Mp3Encoder(clip.rate, bit_rate)
    return encoder.encode(clip) + encoder.finish()


class Mp3Encoder:
    """Encodes audio as it comes. Every clip has the encoder's rate."""

    def __init__(self, rate: int, bit_rate: int) -> None:
        import av

        encoder = av.CodecContext.create("libmp3lame", "w")
        assert isinstance(encoder, av.AudioCodecContext)
        encoder.sample_rate = rate
        encoder.layout = "mono"
        encoder.format = "s16p"
        encoder.bit_rate = bit_rate
        encoder.options = {"compression_level": "7"}
        self._encoder = encoder

    def encode(self, clip: Clip) -> bytes:
        import av

        pcm = np.frombuffer(pcm_bytes(clip), dtype=np.int16).reshape(1, -1)
        frame = av.AudioFrame.from_ndarray(pcm, format="s16p", layout="mono")
        frame.sample_rate = clip.rate
        return b"".join(map(bytes, self._encoder.encode(frame)))

    def finish(self) -> bytes:
        return b"".join(map(bytes, self._encoder.encode(None)))
