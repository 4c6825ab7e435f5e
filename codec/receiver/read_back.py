"""The read-back: rendered audio is decoded, and must give its own header, before it is sent."""

from codec.audio.clip import Clip
from codec.receiver.events import Burst, HeardHeader, Signalled, Status, TimeOut
from codec.receiver.stream import decode
from codec.same.header import Header
from codec.same.protocol import BURSTS, END_OF_MESSAGE


class ReadBackError(Exception):
    """The audio does not say what it was meant to say. The message tells how."""


def read_back(clip: Clip, header: Header | str) -> None:
    """Pass only audio that holds this header three times, then three EOMs, and no other codes."""
    text = str(header)
    events = decode(clip)
    bursts = [burst for event in events if isinstance(event, Signalled) for burst in event.bursts]
    if [burst.text for burst in bursts] != [text] * BURSTS + [END_OF_MESSAGE] * BURSTS:
        raise ReadBackError(_difference(bursts, text))
    if [event.status for event in events if isinstance(event, HeardHeader)] != [Status.VALID]:
        raise ReadBackError("The three bursts do not make one valid header.")
    if any(isinstance(event, TimeOut) for event in events):
        raise ReadBackError("The EOM comes so late that a decoder would have reset before it.")


def holds_eas_codes(clip: Clip) -> bool:
    """Whether any header or EOM burst is in the clip, however damaged."""
    return any(isinstance(event, Signalled) for event in decode(clip))


def _difference(bursts: list[Burst], text: str) -> str:
    for burst in bursts:
        if burst.is_header and burst.text != text:
            return f"At {burst.offset:.1f} s the audio says {burst.text!r}, and not {text!r}."
    headers = sum(burst.is_header for burst in bursts)
    eoms = len(bursts) - headers
    if headers == eoms == BURSTS:
        return "An EOM comes before the last header."
    return f"The audio holds {headers} header bursts and {eoms} EOMs, and not three of each."
