"""Sends webhooks from one event loop in each worker.

Waiting on a receiver therefore holds none of the worker's threads, and a slow or dead one delays
neither another station nor a render. The rows are the truth: any worker's courier takes over a
lease that has run out.
"""

import asyncio
import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from django.db import Error, close_old_connections, connection

from alerts.delivery.webhooks import tries
from alerts.delivery.webhooks.sending import Parcel, pack, send

logger = logging.getLogger(__name__)

MAX_IN_FLIGHT = 2000
CLAIM_SIZE = 200
IDLE_SECONDS = 0.5
CHECK_SECONDS = 0.02

_woken = threading.Event()
_start_lock = threading.Lock()
_thread: threading.Thread | None = None


def wake() -> None:
    global _thread
    _woken.set()
    with _start_lock:
        if _thread is None or not _thread.is_alive():
            _thread = threading.Thread(target=_serve, name="courier", daemon=True)
            _thread.start()


def _serve() -> None:
    while _woken.wait():
        try:
            asyncio.run(deliver(keep_going=tries.any_pending))
        except Error as error:  # the leases run out, and the next wake tries again
            logger.warning("Webhooks wait for the database: %s", error)


async def deliver(keep_going: Callable[[], bool] = lambda: False) -> None:
    """Send until nothing is due or in flight, and `keep_going` says that nothing will be."""
    loop = asyncio.get_running_loop()
    flying: set[asyncio.Task[tries.Outcome]] = set()
    with ThreadPoolExecutor(1, thread_name_prefix="courier") as database:
        try:
            while True:
                _woken.clear()
                landed = {task for task in flying if task.done()}
                flying -= landed
                room = min(CLAIM_SIZE, MAX_IN_FLIGHT - len(flying))
                outcomes = [outcome for task in landed if (outcome := _outcome(task))]
                parcels = await loop.run_in_executor(database, _exchange, outcomes, room)
                flying |= {asyncio.create_task(send(parcel)) for parcel in parcels}
                if not flying and not await loop.run_in_executor(database, keep_going):
                    return
                if len(parcels) < CLAIM_SIZE:
                    await _news(flying)
        finally:
            database.submit(lambda: connection.close())


def _outcome(task: asyncio.Task[tries.Outcome]) -> tries.Outcome | None:
    if error := task.exception():
        logger.error("A webhook try failed unexpectedly, and will be repeated", exc_info=error)
        return None
    return task.result()


def _exchange(outcomes: list[tries.Outcome], room: int) -> list[Parcel]:
    close_old_connections()
    if outcomes:
        tries.record(outcomes)
    claimed = tries.claim(room)
    return pack(claimed) if claimed else []


async def _news(flying: set[asyncio.Task[tries.Outcome]]) -> None:
    """Waits for a reply or a wake, or until it is time to look for retries."""
    for _ in range(round(IDLE_SECONDS / CHECK_SECONDS)):
        await asyncio.sleep(CHECK_SECONDS)
        if _woken.is_set() or any(task.done() for task in flying):
            return
