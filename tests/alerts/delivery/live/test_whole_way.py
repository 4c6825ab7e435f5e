"""From a signed CAP message to two racks, through a portal that is scaled out."""

import threading
from contextlib import ExitStack

import pytest

from codec.audio.reading import read_audio
from codec.receiver import decode
from tests.alerts.delivery.live.installation import Installation
from tests.alerts.delivery.live.streams import BYTES_A_SECOND, notes, pitches_in, stream_server
from tests.fixtures.processes import eventually
from tests.upgrade.test_released_portal import released_code  # noqa: F401

pytestmark = pytest.mark.processes
RATE = 16_000


def message_in(file):
    """Its sender and event, and the notes of its voice."""
    events = {event.type: event for event in decode(read_audio(file))}
    header = events["header"].header
    assert "eom" in events
    return header.sender.strip(), header.event, list(filter(None, pitches_in(events["voice"].clip)))


@pytest.mark.timeout(400)
def test_the_stream_airs_live_outlasts_its_worker_and_reaches_the_released_client(
    tmp_path,
    released_code,  # noqa: F811
):
    with ExitStack() as stack:
        source, over = stack.enter_context(stream_server()), threading.Event()
        stack.callback(over.set)
        site, rate = Installation(stack, tmp_path, scaled_out=True), ("--rate", str(RATE))
        player = ("--command", 'cat "$EAS_FILE" > aired.wav', "--command-airs")
        rack = site.start_rack("KFBK", *player, *rate)
        older = site.start_rack("KSTE", "--folder", "drop", *rate, code=released_code)

        whole, aired = notes(3, 4, 5, 6, 7), rack.folder / "aired.wav"
        source.scripts = [[whole[: 3 * BYTES_A_SECOND], lambda _: over.wait()], [whole], [whole]]
        site.send(site.national_message(source.url))
        eventually(lambda: aired.exists() and aired.stat().st_size > 16 * 2 * RATE)
        site.worker.kill()
        eventually(lambda: "No audio yet" in older.output)
        site.portal.start("worker")

        eventually(lambda: "Handed EAN" in rack.output, seconds=120)
        (dropped,) = eventually(lambda: list((older.folder / "drop").glob("1_EAN_*.wav")))
        assert message_in(aired) == ("KFBK", "EAN", [3, 4, 5, 6, 7])
        assert message_in(dropped) == ("KSTE", "EAN", [3, 4, 5, 6, 7])
        assert source.connections == 3
