"""Reading a file that a command was given."""

import sys
from pathlib import Path


def read_at_most(path: Path, limit: int) -> bytes:
    """One byte past the limit is enough to refuse a file of any size."""
    if str(path) == "-":
        return sys.stdin.buffer.read(limit + 1)
    with path.open("rb") as file:
        return file.read(limit + 1)
