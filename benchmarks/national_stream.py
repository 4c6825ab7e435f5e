"""A national message's stream, from its CAP message to a rack's command, beside a direct listener.

    python -m benchmarks.national_stream [--scaled-out] [--listeners 1000] [--rounds 7]

The source, the portal and the rack are real and separate, on loopback, and share this machine.
"""

import argparse
import asyncio
import resource
import statistics
import tempfile
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack
from functools import partial
from itertools import cycle
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from codec.encoder.message import attention_part, header_part
from codec.receiver.sources import blocks_of
from codec.same.header import Header
from tests.alerts.delivery.live.installation import Installation
from tests.alerts.delivery.live.streams import BYTES_A_SECOND, notes, stream_server
from tests.fixtures.processes import eventually

RATE = 48_000
SECONDS = 8
MARK_SECONDS = 7  # the moment of the message whose delay is measured
STEP_SECONDS = 0.05
CODES = Header.parse("ZCZC-PEP-EAN-000000+0100-0010000-KFBK    -")
CODE_SECONDS = header_part(CODES, RATE).seconds + attention_part(RATE).seconds


class Speaker:
    """Sends the message no faster than it is spoken, with nothing buffered ahead."""

    def __init__(self) -> None:
        self.mp3, self.marked_at = notes(*range(3, 3 + SECONDS)), 0.0

    def __iter__(self) -> Iterator[bytes]:
        start, step = time.monotonic(), round(BYTES_A_SECOND * STEP_SECONDS)
        self.marked_at = start + MARK_SECONDS
        for offset in range(0, len(self.mp3), step):
            time.sleep(max(0, start + (offset + step) / BYTES_A_SECOND - time.monotonic()))
            yield self.mp3[offset : offset + step]


def moment_when(check: Callable[[], bool]) -> float:
    deadline = time.monotonic() + 60
    while not check():
        if time.monotonic() > deadline:
            raise SystemExit("The stream did not reach the rack.")
        time.sleep(0.005)
    return time.monotonic()


def direct(source: Any) -> dict[str, float]:
    speaker, heard, moments = Speaker(), 0.0, []
    source.scripts, start = [speaker], time.monotonic()
    for block in blocks_of(source.url):
        heard += block.seconds
        moments.append((heard, time.monotonic()))
    marked = next(moment for seconds, moment in moments if seconds >= MARK_SECONDS)
    return {
        "Baseline, a direct listener: to the first voice": moments[0][1] - start,
        "Baseline, a direct listener: delay behind the speaker": marked - speaker.marked_at,
    }


async def crowd(site: Installation, path: str, count: int) -> float:
    """When the last of many more listeners has the marked moment."""
    # In turn, since each token has a rate limit.
    tokens = cycle(each["token"] for each in site.portal.credentials["stations"].values())

    async def listen() -> float:
        head = f"GET {path} HTTP/1.0\r\nHost: 127.0.0.1\r\nAuthorization: Bearer {next(tokens)}"
        reader, writer = await asyncio.open_connection("127.0.0.1", site.rack_port)
        writer.write(f"{head}\r\n\r\n".encode())
        await reader.readuntil(b"\r\n\r\n")
        await reader.readexactly(MARK_SECONDS * BYTES_A_SECOND)
        writer.close()
        return time.monotonic()

    return max(await asyncio.gather(*(listen() for _ in range(count))))


def carried(site: Installation, source: Any, folder: Path, listeners: int) -> dict[str, float]:
    speaker, aired, done = Speaker(), folder / "aired.wav", folder / "done"
    source.scripts, message = [speaker, [speaker.mp3]], site.national_message(source.url)

    def has_voice(seconds: float) -> bool:
        return aired.stat().st_size > 2 * RATE * (CODE_SECONDS + seconds)

    start = time.monotonic()
    site.send(message)
    started, voiced = moment_when(aired.exists), moment_when(partial(has_voice, 0.01))
    with ThreadPoolExecutor(1) as thread, site.portal.api("KSTE") as station:
        latest = station.get("station/messages/").json()["results"][-1]
        path = urlsplit(latest["live_url"]).path
        last = thread.submit(asyncio.run, crowd(site, path, listeners)) if listeners else None
        marked = moment_when(partial(has_voice, MARK_SECONDS))
    eventually(done.exists)
    aired.unlink()
    done.unlink()
    results = {
        "CAP message to the command's start": started - start,
        "CAP message to the first voice": voiced - start,
        "Delay behind the speaker": marked - speaker.marked_at,
    }
    if last:
        results[f"Delay at the last of {listeners} listeners"] = last.result() - speaker.marked_at
    return results


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--scaled-out", action="store_true")
    parser.add_argument("--listeners", type=int, default=0)
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    _, most_files = resource.getrlimit(resource.RLIMIT_NOFILE)
    resource.setrlimit(resource.RLIMIT_NOFILE, (min(most_files, 65_536), most_files))
    with ExitStack() as stack:
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        source = stack.enter_context(stream_server())
        site = Installation(stack, folder, scaled_out=args.scaled_out)
        rack = site.start_rack("KFBK", "--command", 'cat "$EAS_FILE" > aired.wav; touch done')
        rounds = [
            carried(site, source, rack.folder, args.listeners) | direct(source)
            for _ in range(args.rounds)
        ]
    for name in rounds[0]:
        times = [each[name] for each in rounds]
        spread = f"median {statistics.median(times):.2f} s, worst {max(times):.2f} s"
        print(f"{name}: {spread}, first {times[0]:.2f} s")


if __name__ == "__main__":
    main()
