"""Turns a roster file of any format into sheets of text.

Large files and documents are parsed by a child process of the lowest priority, with limits on
its time and memory. So they neither slow an alert nor, if damaged, bring a server down.
"""

import json
import os
import subprocess
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import Any

from codec.errors import InputError
from plans.roster.headings import VOCABULARY, meaning_of
from plans.tables.documents import format_of, read_document
from plans.tables.sheets import Sheet, read_sheets
from plans.tables.text import Source, read_bytes

MAX_SECONDS = 300
MAX_MEMORY = 2 * 2**30
QUICK_BYTES = 200_000
_LOWEST_PRIORITY = 19


def _silent(percent: int) -> None:
    """For callers that show no progress."""


def is_quick(data: bytes) -> bool:
    """Whether a request may parse the file itself."""
    return len(data) <= QUICK_BYTES and format_of(data) is None


def open_roster(source: Source) -> list[Sheet]:
    data = read_bytes(source)
    is_text = not format_of(data) and not data.startswith(b"PK")
    return parse(data) if is_text or is_quick(data) else parse_apart(data)


def parse(data: bytes, progress: Callable[[int], None] = _silent) -> list[Sheet]:
    if format_of(data):
        return read_document(data, VOCABULARY, progress)
    return read_sheets(data, header_score=lambda cells: len({*map(meaning_of, cells)} - {""}))


def as_json(sheets: list[Sheet]) -> list[dict[str, Any]]:
    return [vars(sheet) for sheet in sheets]


def from_json(sheets: list[dict[str, Any]]) -> list[Sheet]:
    return [Sheet(**sheet) for sheet in sheets]


def parse_apart(data: bytes, progress: Callable[[int], None] = _silent) -> list[Sheet]:
    command = [sys.executable, "-m", __name__]
    pipe, root = subprocess.PIPE, Path(__file__).parents[2]
    environment = os.environ | {"OPENBLAS_NUM_THREADS": "1"}  # each thread reserves memory
    with subprocess.Popen(
        command, stdin=pipe, stdout=pipe, stderr=subprocess.DEVNULL, cwd=root, env=environment
    ) as child:
        assert child.stdin and child.stdout
        with suppress(AttributeError, OSError):  # Windows has no priorities of this kind
            os.setpriority(os.PRIO_PROCESS, child.pid, _LOWEST_PRIORITY)
        deadline = threading.Timer(MAX_SECONDS, child.kill)
        deadline.start()
        try:
            with suppress(BrokenPipeError), child.stdin:
                child.stdin.write(data)
            for message in (json.loads(line) for line in child.stdout if line.endswith(b"\n")):
                if "sheets" in message:
                    return from_json(message["sheets"])
                if "refusal" in message:
                    raise InputError(message["refusal"])
                progress(message["percent"])
        finally:
            deadline.cancel()
            child.kill()
    raise InputError(
        f"The file is damaged, or needs more than {MAX_SECONDS} seconds or "
        f"{MAX_MEMORY >> 30} GB to read. Save just the pages or sheets with the tables."
    )


def _serve_parent() -> None:
    def say(**message: Any) -> None:
        print(json.dumps(message), flush=True)

    with suppress(ImportError, ValueError, OSError):  # not every system has this limit
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MAX_MEMORY, MAX_MEMORY))
    try:
        say(sheets=as_json(parse(sys.stdin.buffer.read(), lambda percent: say(percent=percent))))
    except InputError as error:
        say(refusal=str(error))


if __name__ == "__main__":
    _serve_parent()
