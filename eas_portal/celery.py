"""The Celery application: `celery -A eas_portal worker`, or inside `serve` when embedded."""

import threading
from typing import Any

from celery import Celery, signals
from celery.beat import EmbeddedService

from eas_portal.startup import use_portal_settings

# Room for every job lane at its full width, and for the scheduled tasks beside them.
THREADS = 52

use_portal_settings()
app = Celery("eas_portal")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.conf.update(
    worker_pool="threads",
    worker_concurrency=THREADS,
    # Schedules are intervals and the tasks look to the database, so beat needs no state file.
    beat_scheduler="celery.beat:Scheduler",
    beat_max_loop_interval=1,
)
app.set_default()


@signals.import_modules.connect
def load_tasks(**_: Any) -> None:
    from eas_portal.startup import start_django

    start_django()
    from plans.web.shell import collected

    for schedule in collected("tasks", "SCHEDULE"):
        app.conf.beat_schedule.update(schedule)


@signals.worker_init.connect
def start_sweeping(**_: Any) -> None:
    from alerts.jobs.sweeper import start_sweeper

    start_sweeper()


def start_embedded() -> None:
    """A real worker and beat, as threads of this process."""
    # With a prefetch limit, the memory transport stalls for seconds once it is reached.
    worker = app.WorkController(
        hostname="embedded",
        prefetch_multiplier=0,
        without_gossip=True,
        without_mingle=True,
        without_heartbeat=True,
    )
    threading.Thread(target=worker.start, name="worker", daemon=True).start()
    EmbeddedService(app, thread=True, scheduler_cls=app.conf.beat_scheduler).start()
