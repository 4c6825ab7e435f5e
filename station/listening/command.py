"""The `--listen` options of `eas-portal station`, and the threads that they start."""

import argparse
import logging
from collections.abc import Callable, Sequence
from functools import partial

from codec.errors import InputError
from station.listening.desk import Desk
from station.listening.listener import Listener
from station.listening.relaying import Relaying
from station.listening.source import parse_sources
from station.rack import Rack
from station.sinks import Command, Folder, Sink

log = logging.getLogger(__name__)

DEAD_AIR_SECONDS = 60


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("listening to monitored sources").add_argument
    add(
        "--listen",
        action="append",
        default=[],
        metavar="NAME=WHERE",
        help="once for each source: its name in the plan, then an http(s) stream, a pipe, "
        "- for standard input, or command:LINE; NAME:left and NAME:right pick a channel",
    )
    add("--listen-rate", type=int, metavar="HZ", help="pipes and commands give raw 16-bit mono")
    add(
        "--dead-air",
        type=float,
        default=DEAD_AIR_SECONDS,
        metavar="SECONDS",
        help="report a source that is silent or gone this long (default: %(default)s)",
    )
    add(
        "--squelched",
        action="append",
        default=[],
        metavar="NAME",
        help="a source that is silent between messages, such as an agency radio",
    )


class Listening:
    """Make the rack with `sinks(...)`, and run it with `workers(rack)`."""

    def __init__(self, args: argparse.Namespace) -> None:
        if not 1 <= args.dead_air <= 86_400:
            raise InputError("--dead-air is in seconds, from 1 to 86400.")
        self._args = args
        self._sources = parse_sources(args.listen, args.listen_rate, args.squelched)
        self._relaying = Relaying()

    def sinks(self, sinks: Sequence[Sink]) -> list[Sink]:
        kinds = set(map(type, sinks))
        if Folder in kinds and Command not in kinds:
            log.warning("The folder gets a live EAN only when it ends. --command carries it live")
        return [self._relaying.adapt(sink) for sink in sinks]

    def reset(self) -> None:
        """The operator's word that a live EAN is over, though no source heard its EOM."""
        if self._relaying.rack:
            self._relaying.rack.dispatcher.live.end_all()

    def workers(self, rack: Rack) -> list[Callable[[], None]]:
        self._relaying.rack = rack
        if not self._sources:
            return []
        desk = Desk(rack, self._relaying, self._args.format, self._args.rate)
        listeners = [Listener(source, desk, self._args.dead_air) for source in self._sources]
        watches = [listener.watch for listener in listeners]
        return [partial(desk.keep_in_touch, watches), *(listener.run for listener in listeners)]
