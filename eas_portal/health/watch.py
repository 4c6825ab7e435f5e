"""The faults that pages show. Every open page polls, so one reading serves a few seconds."""

import time

from eas_portal.health.checks import Fault, run_checks

READING_SECONDS = 3
GRACE_SECONDS = 30
# These have had no time to report when the portal has just started.
_SLOW_TO_START = ("worker", "scheduler")


class FaultReader:
    def __init__(self) -> None:
        self.started_at: float | None = None
        self._read_at = -float("inf")
        self._faults: list[Fault] = []

    def start(self) -> None:
        """`serve` calls this. Until then no worker is expected, and there is nothing to report."""
        self.started_at = time.monotonic()

    def faults(self) -> list[Fault]:
        now = time.monotonic()
        if self.started_at is not None and now - self._read_at >= READING_SECONDS:
            self._read_at = now
            excused = _SLOW_TO_START if now - self.started_at < GRACE_SECONDS else ()
            found = (fault for name, fault in run_checks().items() if name not in excused)
            self._faults = list(dict.fromkeys(filter(None, found)))
        return self._faults


watch = FaultReader()
Watch = FaultReader  # its released name
