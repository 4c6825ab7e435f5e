"""Gives a command a live message through a named pipe."""

import errno
import io
import os
import select
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import TemporaryDirectory

from station.live.message import LiveMessage

_POLL_SECONDS = 0.05


@contextmanager
def piped(live: LiveMessage) -> Iterator[Path]:
    done = threading.Event()
    with TemporaryDirectory() as folder:
        pipe = Path(folder, live.path.name)
        os.mkfifo(pipe)
        feeder = threading.Thread(target=_feed, args=(live, pipe, done), daemon=True)
        feeder.start()
        try:
            yield pipe
        finally:
            done.set()
            feeder.join()


def _feed(live: LiveMessage, pipe: Path, done: threading.Event) -> None:
    """Never blocks for good: the command may not open the pipe, or may stop reading it."""
    outlet = _open_when_read(pipe, done)
    if outlet is None:
        return
    # Opening the pipe a second time would wait for ever, so its name now leads to the recording.
    link = pipe.with_suffix(".link")
    link.symlink_to(live.path.resolve())
    link.replace(pipe)
    with io.FileIO(outlet, "w") as out, live.path.open("rb", 0) as file, suppress(BrokenPipeError):
        held = b""
        while not done.is_set():
            ended = live.ended.is_set()
            held = held or file.read(1 << 16)
            if not held and ended:
                return
            if not held:
                done.wait(_POLL_SECONDS)
            elif select.select([], [out], [], _POLL_SECONDS)[1]:
                held = held[out.write(held) or 0 :]


def _open_when_read(pipe: Path, done: threading.Event) -> int | None:
    while not done.wait(_POLL_SECONDS / 5):
        try:
            return os.open(pipe, os.O_WRONLY | os.O_NONBLOCK)
        except OSError as error:
            if error.errno != errno.ENXIO:
                raise
    return None
