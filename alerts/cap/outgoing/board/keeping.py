"""Keeps each board in memory, so that the database's work does not grow with the audience.

A board is read again at most once a second, by one thread, while the others serve what they have.
A change made in this process shows at once. If the database fails, the last board is still served,
and says that it may be out of date.
"""

import logging
import threading
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any

from django.db import Error, transaction
from django.db.models.signals import post_save
from django.dispatch import receiver
from django.utils import timezone

from alerts.cap.incoming.models import Received
from alerts.cap.outgoing.board.boards import Board
from alerts.models import Alert
from plans.models import Revision

logger = logging.getLogger(__name__)

FRESH_SECONDS = 1
PATIENCE_SECONDS = 3  # for another thread's reading, before an old board is served instead
STALE_SECONDS = 30
MOST_KEPT = 1_000

Reader = Callable[[str], Board | None]


@dataclass
class _Kept:
    lock: threading.Lock = field(default_factory=threading.Lock)
    board: Board | None = None
    # When a reading last began, ended in any way, and ended well.
    begun_at: float = 0
    tried_at: float = 0
    read_at: float = 0
    changes: int = -1


_kept: dict[tuple[Reader, str], _Kept] = {}
_changes = 0


def current(read: Reader, key: str) -> tuple[Board | None, bool]:
    """The board, and whether it may be out of date."""
    kept = _kept.get((read, key)) or _begin_keeping(read, key)
    if not _is_fresh(kept) and _take_turn(kept):
        try:
            if not _is_fresh(kept):
                _read_again(kept, read, key)
        finally:
            kept.lock.release()
    return kept.board, _since(kept.read_at) > STALE_SECONDS


def _begin_keeping(read: Reader, key: str) -> _Kept:
    if len(_kept) >= MOST_KEPT:
        # Mistyped addresses go first, so that they cannot push out the page that everyone wants.
        ranked = sorted(
            _kept.copy().items(), key=lambda pair: (bool(pair[1].board), pair[1].read_at)
        )
        for name, _ in ranked[: MOST_KEPT // 2]:
            _kept.pop(name, None)
    return _kept.setdefault((read, key), _Kept())


def _is_fresh(kept: _Kept) -> bool:
    return kept.changes == _changes and _since(kept.tried_at) < FRESH_SECONDS


def _take_turn(kept: _Kept) -> bool:
    if kept.lock.acquire(blocking=not kept.read_at):
        return True
    is_recent = kept.changes == _changes and _since(kept.read_at) < PATIENCE_SECONDS
    patience = PATIENCE_SECONDS - _since(kept.begun_at)
    return not is_recent and patience > 0 and kept.lock.acquire(timeout=patience)


def _read_again(kept: _Kept, read: Reader, key: str) -> None:
    changes, kept.begun_at = _changes, _now()
    try:
        kept.board, kept.read_at = read(key), _now()
    except Error as error:
        if kept.board is None:
            raise
        logger.warning("A public page is served as it last was: %s", error)
    kept.changes, kept.tried_at = changes, _now()


def _now() -> float:
    return timezone.now().timestamp()


def _since(moment: float) -> float:
    return abs(_now() - moment)  # The clock may have been set back.


def _count_change() -> None:
    global _changes
    _changes += 1


@receiver(post_save, sender=Alert)
@receiver(post_save, sender=Received)
@receiver(post_save, sender=Revision)
def _note_change(instance: Any, **_: Any) -> None:
    if not isinstance(instance, Alert) or instance.released_at:
        # Twice, since a reading between the save and its commit sees nothing new.
        _count_change()
        transaction.on_commit(_count_change)
