"""`eas-portal serve`, with faults that a test can plant. The product itself has no hooks for this.

A supervisor installs and imports once, and forks a new real server or worker each time that one
dies, so a restart takes a fraction of a second. To plant a fault, write "web" or "worker" to a
file named for the step: the process that reaches the step sends that one SIGKILL.
"""

import gc
import json
import os
import signal
import sys
import threading
from datetime import timedelta
from functools import wraps
from importlib import import_module
from pathlib import Path

RELEASE, QUEUE = "alerts.origination.release", "alerts.jobs.queue"
RENDER, DELIVERY = "alerts.rendering.render", "alerts.delivery"
STEPS = {
    "release checked": ("before", RELEASE, "stamp"),
    "release written, not committed": ("after", RELEASE, "stamp"),
    "release committed, broker not told": ("before", QUEUE, "ring"),
    "broker told, official not answered": ("after", QUEUE, "ring"),
    "render claimed": ("before", RENDER, "message_of"),
    "audio read back": ("after", RENDER, "read_back"),
    "marked ready, not in the feed": ("before", RENDER, "hand_off"),
    "in the feed, not committed": ("after", RENDER, "hand_off"),
    "feed committed, streams not told": ("before", f"{DELIVERY}.bell", "ring"),
    "streams told, job not finished": ("after", f"{DELIVERY}.bell", "ring"),
    "fan-out begun": ("after", f"{DELIVERY}.streaming.hub", "message_event"),
    "webhook claimed": ("after", f"{DELIVERY}.webhooks.courier", "pack"),
    "webhook sent, not recorded": ("before", f"{DELIVERY}.webhooks.tries", "record"),
    "answer logged, not committed": (
        "after",
        f"{DELIVERY}.acknowledgements",
        "file_acknowledgement",
    ),
}

SHORTER_WAITS = {
    (f"{DELIVERY}.webhooks.tries", "LEASE"): timedelta(seconds=0.5),
    (f"{DELIVERY}.streaming.hub", "POLL_SECONDS"): 0.3,
    ("alerts.jobs.sweeper", "OVERDUE"): timedelta(seconds=1),
}
LOADED_LATER = """
uvicorn uvicorn.loops.auto uvicorn.protocols.http.auto uvicorn.protocols.websockets.auto
uvicorn.lifespan.off uvloop celery.bin.celery celery.apps.worker celery.worker.consumer
celery.concurrency.thread kombu.transport.memory kombu.transport.redis httpcore scipy.signal
anyio._backends._asyncio celery.app.amqp celery.app.control celery.app.events celery.events
celery.worker.autoscale celery.worker.components celery.worker.strategy av
"""


def _plant(folder, step, when, module, name):
    original = getattr(import_module(module), name)

    def strike():
        try:
            claimed = (folder / step).rename(folder / "struck")
        except FileNotFoundError:
            return
        victim = int((folder / f"{claimed.read_text()}.pid").read_text())
        os.kill(victim, signal.SIGKILL)

    @wraps(original)
    def faulty(*args, **kwargs):
        if when == "before":
            strike()
        result = original(*args, **kwargs)
        if when == "after":
            strike()
        return result

    setattr(import_module(module), name, faulty)


def _install(folder):
    """The bundled plan and the demo's accounts, without the demo's months of history."""
    from eas_portal import preparation
    from eas_portal.demo.accounts import make_credentials
    from plans.bundled import load_bundled
    from plans.revisions.install import install_plan

    preparation.prepare(demo=False)
    preparation.prepare = lambda demo: ""  # a restart has nothing to migrate
    plan = install_plan(load_bundled("sacramento-sierra"))
    (folder / "demo-credentials.json").write_text(json.dumps(make_credentials(plan)))


def _warm_up():
    """Send an alert and roll it back, so that no new process has anything left to load."""
    from django.contrib.auth.models import User
    from django.db import connection, transaction

    from alerts.outbound.client import _tls
    from alerts.rendering.render import render
    from eas_portal import asgi, celery  # noqa: F401
    from plans.models import Participant
    from plans.web.shell import collected
    from tests.alerts.origination.helpers import act, create
    from tests.fixtures.people import api_client

    collected("tasks", "SCHEDULE")
    for module in LOADED_LATER.split():
        import_module(module)
    _tls()
    with transaction.atomic():
        official = api_client(User.objects.get(username="originator"))
        station = api_client(Participant.objects.get(call_sign="KFBK"))
        official.defaults["HTTP_HOST"] = station.defaults["HTTP_HOST"] = "127.0.0.1"
        alert = create(official).data["id"]
        act(official, alert, "release", confirm="FRW")
        render.run(alert_id=alert)
        assert station.get("/api/v1/station/messages/").data["results"]
        transaction.set_rollback(True)
    connection.close()


def _supervise(folder, commands):
    from eas_portal.cli import main

    lifeline, held = os.pipe()
    roles = {}

    def start(role):
        if (child := os.fork()) == 0:
            os.close(held)
            threading.Thread(
                target=lambda: (os.read(lifeline, 1), os._exit(0)), daemon=True
            ).start()
            os._exit(main(commands[role]))
        roles[child] = role
        (folder / "new.pid").write_text(str(child))
        (folder / "new.pid").replace(folder / f"{role}.pid")

    gc.freeze()
    for role in commands:
        start(role)
    while True:
        child, status = os.wait()
        if not os.WIFSIGNALED(status):
            sys.exit(f"The {roles[child]} process stopped without being killed.")
        start(roles.pop(child))


if __name__ == "__main__":
    from eas_portal.startup import start_django

    start_django()
    data = Path(os.environ["EAS_DATA_DIR"])
    _install(data)
    _warm_up()
    for (module, name), wait in SHORTER_WAITS.items():
        setattr(import_module(module), name, wait)
    for step, place in STEPS.items():
        _plant(data, step, *place)
    worker = {"worker": ["worker"]} if "REDIS_URL" in os.environ else {}
    _supervise(data, worker | {"web": sys.argv[1:]})
