"""The `eas-portal` program.

Each command is a module here with `configure(parser)` and `run(args) -> int`. Only the module
asked for is imported, so `decode` never pays for Django.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence
from importlib import import_module
from typing import NoReturn

from codec.errors import InputError

COMMANDS = {
    "serve": "run the portal",
    "worker": "run a job worker on Redis",
    "beat": "run the scheduler on Redis",
    "health": "ask a running portal whether it could send an alert",
    "backup": "write the database, audio and keys to a file",
    "restore": "restore a backup into an empty portal",
    "encode": "write an EAS message to an audio file",
    "decode": "read EAS messages from audio",
    "cap": "judge a CAP alert and convert it to EAS",
    "ipaws": "check a CAP alert against IPAWS's rules, or post it",
    "plan": "read or check a plan, or list its tests",
    "zones": "fit evacuation zones to what phones take",
    "station": "follow a station's feed, and listen to its sources",
    "log": "verify the logs' hash chains",
    "manage": "run a Django management command",
}
BAD_INPUT = 2
INTERRUPTED = 130


class OneLineParser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see --help)\n")


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")  # a terminal may have ASCII alone
    words = list(sys.argv[1:] if argv is None else argv)
    parser = OneLineParser(prog="eas-portal", description="The US Emergency Alert System portal.")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, summary in COMMANDS.items():
        command = commands.add_parser(name, help=summary, description=summary)
        if words[:1] == [name]:
            import_module(f"{__name__}.{name}").configure(command)
    args = parser.parse_args(words)
    try:
        return int(import_module(f"{__name__}.{words[0]}").run(args))
    except InputError as error:
        return _refuse(words[0], str(error))
    except BrokenPipeError:
        # The reader left, as `head` does; keep the final flush from complaining too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except OSError as error:
        where = f"{error.filename}: " if error.filename else ""
        return _refuse(words[0], f"{where}{error.strerror or error}")
    except KeyboardInterrupt:
        return INTERRUPTED


def _refuse(command: str, cause: str) -> int:
    print(f"eas-portal {command}: {' '.join(cause.splitlines())}", file=sys.stderr)
    return BAD_INPUT
