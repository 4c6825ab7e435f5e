"""`eas-portal serve`: migrate, then serve. Without Redis it also runs the worker and beat."""

import argparse
import os
import socket

import uvicorn
from django.conf import settings

from codec.errors import InputError
from eas_portal.cli.database import portal_database
from eas_portal.data_folder import default_data_folder

LOOPBACK = "127.0.0.1"


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--demo", action="store_true", help="load a plan and make sign-ins")
    parser.add_argument(
        "--simulate", action="store_true", help="with --demo: simulate IPAWS, reaching nobody"
    )
    parser.add_argument("--port", type=int, default=8000, help="default 8000; 0 picks a free one")
    parser.add_argument(
        "--host", default=LOOPBACK, help=f"address to listen on; default {LOOPBACK}"
    )


def run(args: argparse.Namespace) -> int:
    simulate = getattr(args, "simulate", False)
    if simulate and not args.demo:
        raise InputError("--simulate needs --demo")
    listener = _listen(args.host, args.port)
    os.environ.setdefault("EAS_BASE_URL", f"http://{LOOPBACK}:{listener.getsockname()[1]}")
    if args.demo:
        os.environ["EAS_DEMO"] = "true"
        os.environ.setdefault("EAS_DATA_DIR", str(default_data_folder("eas-portal-demo")))
    with portal_database():
        # These need Django, which needed the environment above.
        from alerts.ipaws.simulation import withdraw_stand_in
        from alerts.jobs.sweeper import reclaim_leases
        from eas_portal.asgi import application
        from eas_portal.celery import start_embedded
        from eas_portal.demo.simulation import start_simulation
        from eas_portal.health.watch import watch
        from eas_portal.preparation import prepare

        greeting = prepare(demo=args.demo)
        if simulate:
            greeting += f"\n{start_simulation()}"
        else:
            withdraw_stand_in()
        if not settings.REDIS_URL:
            reclaim_leases()
            start_embedded()
    watch.start()
    config = uvicorn.Config(
        application, lifespan="off", log_config=None, access_log=False, timeout_graceful_shutdown=2
    )
    listener.listen(config.backlog)
    print(f"EAS Portal is at {settings.EAS_BASE_URL}/\n{greeting}", flush=True)
    uvicorn.Server(config).run(sockets=[listener])
    return 0


def _listen(host: str, port: int) -> socket.socket:
    """Take the port first, so that a clash is reported before any slow set-up."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    listener = socket.socket(family, socket.SOCK_STREAM, socket.IPPROTO_TCP)
    listener.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    try:
        listener.bind((host, port))
    except (OSError, OverflowError) as error:
        listener.close()
        raise InputError(f"cannot listen on {host}:{port} ({error}); try --port") from error
    return listener
