"""Recognises a unit's output, whole or a few frames at a time, and reads its events."""

from codec.units.bursts import read_bursts
from codec.units.dasdec import read_dasdec
from codec.units.decoder_port import read_decoder_port
from codec.units.dsame import read_dsame
from codec.units.events import Output
from codec.units.news_feed import read_news_feed
from codec.units.printed import plain

_READERS = (read_news_feed, read_decoder_port, read_dasdec, read_bursts, read_dsame)


def read_output(text: str) -> Output | None:
    """None if the text has no known frame. Decode a port's bytes as Latin-1.

    The frame that shows first decides the layout, so an alert's words cannot change it.
    """
    text = plain(text)
    outputs = filter(None, (read(text) for read in _READERS))
    return min(outputs, key=lambda output: output.first_line, default=None)
