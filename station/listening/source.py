"""A monitored source, as the command line names it, and one connection to its audio."""

import shlex
import subprocess
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from codec.audio.clip import Clip
from codec.errors import InputError
from codec.receiver import sources
from codec.receiver.stream import check_rate
from station.message import FEED

COMMAND = "command:"
MOST_SOURCES = 16
LONGEST_NAME = 64


@dataclass(frozen=True)
class Source:
    name: str
    where: str
    channel: int | None = None
    raw_rate: int | None = None
    squelched: bool = False

    @property
    def is_command(self) -> bool:
        return self.where.startswith(COMMAND)

    @property
    def can_reopen(self) -> bool:
        """A recording is heard once: opening it again would repeat its messages."""
        if self.is_command or sources.is_stream(self.where):
            return True
        return self.where != sources.STANDARD_INPUT and not Path(self.where).is_file()

    @contextmanager
    def connect(self) -> Iterator[Iterator[Clip]]:
        if not self.is_command:
            raw_rate = None if sources.is_stream(self.where) else self.raw_rate
            yield sources.blocks_of(self.where, channel=self.channel, raw_rate=raw_rate)
            return
        words = shlex.split(self.where.removeprefix(COMMAND))
        pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE}
        with subprocess.Popen(words, bufsize=0, **pipes) as process:  # type: ignore[call-overload]
            try:
                yield sources.blocks_in(process.stdout, self.channel, self.raw_rate)
            finally:
                process.kill()


def parse_sources(
    options: Sequence[str], raw_rate: int | None, squelched: Sequence[str]
) -> list[Source]:
    if raw_rate is not None:
        check_rate(raw_rate)
    found = [_parse(option, raw_rate, squelched) for option in options]
    names = [source.name for source in found]
    if len(found) > MOST_SOURCES:
        raise InputError(f"At most {MOST_SOURCES} sources can be listened to.")
    if len({FEED, *names}) <= len(names):
        raise InputError(f"Each --listen needs a name of its own, other than {FEED}.")
    if [source.where for source in found].count(sources.STANDARD_INPUT) > 1:
        raise InputError("Only one source can be on standard input.")
    if strangers := set(squelched) - set(names):
        raise InputError(f"--squelched names {min(strangers)}, but no --listen does.")
    return found


def _parse(option: str, raw_rate: int | None, squelched: Sequence[str]) -> Source:
    label, _, where = option.partition("=")
    name, _, side = (part.strip() for part in label.partition(":"))
    named = 0 < len(name) <= LONGEST_NAME and name.isprintable()
    if not (named and where) or (side and side not in sources.CHANNELS):
        raise InputError("Give --listen as NAME=WHERE, as in KFBK=http://tuner.example/live.")
    source = Source(name, where, sources.CHANNELS.get(side), raw_rate, name in squelched)
    if source.is_command:
        try:
            words = shlex.split(where.removeprefix(COMMAND))
        except ValueError:
            words = []
        if not words:
            raise InputError(f"The command for {name} is empty, or has an unclosed quote.")
    elif source.can_reopen and not sources.is_stream(where) and not Path(where).exists():
        raise InputError(f"There is no file or pipe {where} for {name}.")
    return source
