"""Where the receiver's audio comes from: a file, a pipe, standard input or an HTTP stream."""

import io
import queue
import sys
import threading
from collections.abc import Generator, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO, Any, cast

from codec.audio.clip import Clip
from codec.audio.reading import read_blocks, read_raw_blocks
from codec.errors import InputError

STANDARD_INPUT = "-"
CHANNELS = {"both": None, "left": 0, "right": 1}
STALL_SECONDS = 15
_BLOCKS_AHEAD = 32


class StreamError(InputError):
    """A stream could not be opened, or broke off."""


def is_stream(source: str) -> bool:
    return source.lower().startswith(("http://", "https://"))


@contextmanager
def _opened(source: str) -> Iterator[IO[bytes]]:
    """Unbuffered, so that a read returns what has arrived and waits for no more."""
    if is_stream(source):
        with _http(source) as stream:
            yield stream
    elif source == STANDARD_INPUT:
        yield io.FileIO(sys.stdin.fileno(), closefd=False)
    else:
        with Path(source).open("rb", buffering=0) as file:
            yield file


def blocks_of(
    source: str, *, channel: int | None = None, raw_rate: int | None = None
) -> Iterator[Clip]:
    """The source's audio. With `raw_rate`, it is headerless 16-bit little-endian mono."""
    with _opened(source) as file:
        yield from blocks_in(file, channel, raw_rate)


def blocks_in(file: IO[bytes], channel: int | None, raw_rate: int | None) -> Iterator[Clip]:
    return read_raw_blocks(file, raw_rate) if raw_rate else read_blocks(file, channel=channel)


def blocks_of_chunks(chunks: Iterator[bytes], failures: type[Exception]) -> Iterator[Clip]:
    """The audio in bytes as they come. One of `failures` is raised after the audio before it."""
    with _as_file(chunks, failures) as file:
        yield from read_blocks(file)


def read_ahead(
    blocks: Iterator[Clip], patience: float | None = None
) -> Generator[Clip | None, None, None]:
    """Reads in a thread, and joins whatever has piled up into one block.

    A live source then costs no delay, and a fast one is decoded in large, cheap pieces. None is
    yielded each time `patience` seconds pass without audio.
    """
    waiting: queue.Queue[Clip | BaseException] = queue.Queue(_BLOCKS_AHEAD)
    abandoned = threading.Event()
    threading.Thread(target=_fill, args=(blocks, waiting, abandoned), daemon=True).start()
    try:
        while True:
            try:
                items = [waiting.get(timeout=patience)]
            except queue.Empty:
                yield None
                continue
            items += [waiting.get() for _ in range(waiting.qsize())]
            if clips := [item for item in items if isinstance(item, Clip)]:
                yield Clip.join(*clips)
            if isinstance(items[-1], StopIteration):
                return
            if isinstance(items[-1], BaseException):
                raise items[-1]
    finally:
        abandoned.set()
        with suppress(queue.Empty):  # make room, in case the reader is waiting for some
            waiting.get_nowait()


def _fill(
    blocks: Iterator[Clip], waiting: queue.Queue[Clip | BaseException], abandoned: threading.Event
) -> None:
    try:
        while not abandoned.is_set():
            waiting.put(next(blocks))
    except BaseException as error:  # noqa: BLE001 - raised again by `read_ahead`
        if not abandoned.is_set():
            waiting.put(error)


@contextmanager
def _http(url: str) -> Iterator[IO[bytes]]:
    import httpx

    try:
        with httpx.stream("GET", url, timeout=STALL_SECONDS, follow_redirects=True) as response:
            if not response.is_success:
                raise StreamError(f"the stream's server answered {response.status_code}")
            with _as_file(response.iter_bytes(), httpx.HTTPError) as body:
                yield body
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        # The address is left out, as it may hold a password.
        raise StreamError(f"the stream failed: {str(error) or type(error).__name__}") from None


@contextmanager
def _as_file(chunks: Iterator[bytes], failures: type[Exception]) -> Iterator[IO[bytes]]:
    body = _Body(chunks, failures)
    try:
        yield cast(IO[bytes], body)
    finally:
        if body.failure:
            raise body.failure


class _Body(io.RawIOBase):
    """A response as a file. A break reads as the end, so the audio before it is still decoded."""

    def __init__(self, chunks: Iterator[bytes], failures: type[Exception]) -> None:
        self._chunks, self._failures, self._held = chunks, failures, b""
        self.failure: Exception | None = None

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        try:
            self._held = self._held or next(self._chunks, b"")
        except self._failures as error:
            self.failure = error
        count = min(len(buffer), len(self._held))
        buffer[:count], self._held = self._held[:count], self._held[count:]
        return count
