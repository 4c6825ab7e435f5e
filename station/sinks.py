"""Where a message goes in the station: a watched folder, a command, a serial or TCP port."""

import os
import shutil
import signal
import subprocess
import termios
import threading
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO
from urllib.parse import urlsplit

import serial

from codec.errors import InputError
from codec.text import fold_punctuation, to_ascii
from station.live.message import LiveMessage
from station.live.pipe import piped
from station.message import Message

DEFAULT_BAUD = 1200
COMMAND_SECONDS = 300
START_OF_TEXT, END_OF_TEXT = b"\x02", b"\x03"


class SinkFailed(Exception):
    """Nothing was aired, so it is safe to try again."""


class CommandFailed(Exception):
    """Some of the message may have been aired, so it is not tried again."""


class Interrupted(Exception):
    """The sink gave way before it had finished."""


class Sink:
    name: str
    airs = False  # whether finishing proves that the message was on the air

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        raise NotImplementedError

    def send_live(self, message: Message, live: LiveMessage, interrupt: threading.Event) -> None:
        """Holds the sink until the EOM, so that nothing else goes out over the message."""
        self.send(message, None, interrupt)
        _wait_for(live, interrupt)

    def withdraw(self, message: Message) -> None:
        """Takes back a message that has been cancelled, where that is still possible."""


def _wait_for(live: LiveMessage, interrupt: threading.Event) -> None:
    while not live.ended.wait(0.05):
        if interrupt.is_set():
            raise Interrupted


def write_whole(source: BinaryIO, target: Path) -> None:
    """No watcher sees half a file: the name appears only when every byte is on the disk."""
    partial = target.with_name(f".{target.name}.part")
    with partial.open("wb") as file:
        shutil.copyfileobj(source, file)
        file.flush()
        os.fsync(file.fileno())
    partial.replace(target)


@dataclass
class Folder(Sink):
    path: Path
    name = "folder"

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        if audio is None:
            return
        try:
            with audio.open("rb") as source:
                write_whole(source, self.path / f"{message.file_stem}{audio.suffix}")
        except OSError as error:
            raise SinkFailed(f"Could not write to {self.path}: {error.strerror}.") from None

    def send_live(self, message: Message, live: LiveMessage, interrupt: threading.Event) -> None:
        """A watched folder takes only whole files."""
        _wait_for(live, interrupt)
        self.send(message, live.path, interrupt)

    def withdraw(self, message: Message) -> None:
        with suppress(OSError):
            for file in self.path.glob(f"{message.file_stem}.*"):
                file.unlink()


@dataclass
class Command(Sink):
    """The message reaches the command only through its environment, never through its text."""

    line: str
    airs: bool = False
    seconds: float = COMMAND_SECONDS
    name = "command"

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        try:
            process = subprocess.Popen(
                self.line,
                shell=True,
                env=os.environ | environment(message, audio),
                stdin=subprocess.DEVNULL,
                start_new_session=True,
            )
        except OSError as error:
            raise SinkFailed(f"Could not start the command: {error.strerror}.") from None
        limit = time.monotonic() + self.seconds
        while process.poll() is None:
            if interrupt.wait(0.02) and process.poll() is None:
                _stop(process)
                raise Interrupted
            if time.monotonic() > limit and not message.relay.preempt:  # an EAN has no limit
                _stop(process)
                raise CommandFailed(f"The station's command ran past {self.seconds:g} seconds.")
        if process.returncode:
            raise CommandFailed(f"The station's command ended with status {process.returncode}.")

    def send_live(self, message: Message, live: LiveMessage, interrupt: threading.Event) -> None:
        with piped(live) as pipe:
            self.send(message, pipe, interrupt)
        _wait_for(live, interrupt)


def environment(message: Message, audio: Path | None) -> dict[str, str]:
    values = {
        "ALERT": message.alert,
        "KIND": message.kind,
        "SOURCE": message.source,
        "HEADER": message.header,
        "EVENT": message.event,
        "VISUAL_TEXT": message.visual_text,
        "TEXT": message.text,
        "FILE": audio.resolve() if audio else "",
        "EXPIRES": message.expires_at.isoformat(),
        "WITHDRAWS": " ".join(message.withdraws),
        "DECISION": message.relay.decision,
        "REASON": message.relay.reason,
        "DEADLINE": message.relay.deadline or "",
        "PRIORITY": message.relay.priority,
        "SEVERITY": message.relay.severity,
        "PREEMPT": int(message.relay.preempt),
        "STAND_IN": int(message.stand_in),
    }
    return {f"EAS_{name}": str(value).replace("\0", "") for name, value in values.items()}


def _stop(process: subprocess.Popen[bytes]) -> None:
    """Ends the shell and the player that it started."""
    for request in (signal.SIGTERM, signal.SIGKILL):
        with suppress(ProcessLookupError, PermissionError):
            os.killpg(process.pid, request)
        with suppress(subprocess.TimeoutExpired):
            process.wait(1)


class Port(Sink):
    """The header and the crawl as lines of text, or the crawl framed for a character generator."""

    def __init__(self, address: str, *, framed: bool, baud: int = DEFAULT_BAUD) -> None:
        self.name = f"{'generator' if framed else 'text'} port {address}"
        self._framed = framed
        try:
            if address.startswith("tcp://") and not urlsplit(address).port:
                raise ValueError(address)
            self._port = serial.serial_for_url(
                address.replace("tcp://", "socket://"), baud, write_timeout=60, do_not_open=True
            )
        except ValueError:
            raise InputError(
                f"{address} is not a port. Give a device, or tcp://HOST:PORT."
            ) from None

    def send(self, message: Message, audio: Path | None, interrupt: threading.Event) -> None:
        try:
            with self._port as port:
                port.write(self.encode(message))
                port.flush()
        except (OSError, termios.error) as error:  # the latter if unplugged while it drains
            raise SinkFailed(f"Could not write to the {self.name}: {error}") from None

    def encode(self, message: Message) -> bytes:
        # Folding drops control characters, which could end the frame or command the generator.
        crawl = to_ascii(fold_punctuation(f"{message.visual_text} {message.text}")).encode()
        if self._framed:
            return START_OF_TEXT + b"%d" % message.relay.severity + crawl + END_OF_TEXT
        return message.header.encode() + b"\r\n" + crawl + b"\r\n"
