"""`eas-portal station`: the client for a station's rack."""

import argparse
import logging
import os
import signal
from pathlib import Path

from codec.errors import InputError
from plans.tables.text import read_text
from station.dispatcher import Preferences, acknowledgement_path
from station.listening.command import Listening, add_arguments
from station.portal import Portal, PortalDown
from station.rack import Rack
from station.sinks import DEFAULT_BAUD, Command, Folder, Port, Sink

MAX_TOKEN_FILE_BYTES = 4096
BAUD_RATES = (300, 1200, 2400, 4800, 9600, 19200, 38400, 57600, 115200)
RATES = (8000, 11025, 16000, 22050, 24000, 32000, 44100, 48000)


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the portal").add_argument
    add("--portal", metavar="URL", default=os.environ.get("EAS_PORTAL"), help="or EAS_PORTAL")
    add("--token-file", metavar="FILE", type=Path, help="holds the station's token; or EAS_TOKEN")
    add(
        "--state",
        metavar="FOLDER",
        type=Path,
        default=Path("eas-station"),
        help="keeps the cursor and the queues (default: ./%(default)s)",
    )

    add = parser.add_argument_group("where alerts go").add_argument
    add("--folder", type=Path, help="drop each audio file here, whole")
    add("--command", dest="line", metavar="LINE", help="run this, with the alert in EAS_ variables")
    add("--command-airs", action="store_true", help="report as aired when the command succeeds")
    add("--text-port", metavar="PORT", help="write header and crawl to a device or tcp://HOST:PORT")
    add("--cg-port", metavar="PORT", help="the crawl alone, framed for a character generator")
    add("--baud", type=int, choices=BAUD_RATES, metavar="N", default=DEFAULT_BAUD)
    add("--format", choices=("wav", "mp3"), default="wav")
    add("--rate", type=int, choices=RATES, metavar="HZ", default=Preferences.rate)
    add("--voluntary", action="store_true", help="relay every voluntary alert of the feed too")

    add_arguments(parser)

    add = (
        parser.add_argument_group("do one thing and exit")
        .add_mutually_exclusive_group()
        .add_argument
    )
    add("--check", action="store_true", help="try the address and the token")
    add("--once", action="store_true", help="deal with what is waiting")
    add("--aired", metavar="ALERT", help="report that this alert has been aired")


def run(args: argparse.Namespace) -> int:
    logging.basicConfig(level=logging.INFO, format="%(asctime)s %(levelname)s %(message)s")
    logging.getLogger("httpx").setLevel(logging.WARNING)
    if not args.portal:
        raise InputError("Give the portal's address with --portal, or in EAS_PORTAL.")
    portal = Portal(args.portal, _token(args.token_file))
    try:
        if args.check:
            station = portal.get("station/")
            print(f"The token is good: {station['station']} in {station['plan']}.")
        elif args.aired:
            portal.post(acknowledgement_path(args.aired), {"status": "aired"})
        else:
            _follow(portal, args)
    except PortalDown as error:
        raise InputError(f"Cannot reach the portal at {args.portal}: {error}") from None
    return 0


def _follow(portal: Portal, args: argparse.Namespace) -> None:
    preferences = Preferences(args.format, args.rate, args.voluntary)
    if args.once and args.listen:
        raise InputError("--listen never finishes, so it cannot go with --once.")
    listening = Listening(args)
    rack = Rack(portal, args.state, listening.sinks(_sinks(args)), preferences)
    workers = listening.workers(rack)
    if args.once:
        rack.run_once()
        return
    signal.signal(signal.SIGTERM, lambda *_: rack.stopping.set())
    signal.signal(signal.SIGUSR1, lambda *_: listening.reset())
    rack.run(workers)


def _token(file: Path | None) -> str:
    text = (
        read_text(file, max_bytes=MAX_TOKEN_FILE_BYTES) if file else os.environ.get("EAS_TOKEN", "")
    )
    if not text.strip():
        raise InputError("Give the station's token with --token-file, or in EAS_TOKEN.")
    return text.strip()


def _sinks(args: argparse.Namespace) -> list[Sink]:
    if args.command_airs and not args.line:
        raise InputError("--command-airs needs --command.")
    sinks: list[Sink] = []
    if args.folder:
        args.folder.mkdir(parents=True, exist_ok=True)
        sinks.append(Folder(args.folder))
    if args.line:
        sinks.append(Command(args.line, airs=args.command_airs))
    if args.text_port:
        sinks.append(Port(args.text_port, framed=False, baud=args.baud))
    if args.cg_port:
        sinks.append(Port(args.cg_port, framed=True, baud=args.baud))
    if not sinks:
        logging.warning("No --folder, --command or port is given: alerts will only be logged")
    return sinks
