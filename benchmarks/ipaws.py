"""Release to the post's arrival at a stand-in, beside signing and posting with no portal.

Run: python -m benchmarks.ipaws [RUNS]
"""

import sys
import tempfile
import time
from dataclasses import replace

import httpx

from alerts.ipaws.client import exchange
from alerts.outbound import Guard
from benchmarks.release import RUNS, TEXT, report
from codec.cap.writing import write_message
from codec.ipaws.answers import read_answer
from codec.ipaws.requests import post_request
from codec.ipaws.stand_in.server import LOOPBACK, StandIn
from tests.alerts.ipaws.real_portal import ALLOW_LOOPBACK, FIRE, connect
from tests.codec.ipaws.parties import logon, running_stand_in
from tests.fixtures.processes import Portal, RedisServer, eventually, postgres_database


def release_once(api: httpx.Client, ipaws: StandIn, run: int) -> float:
    """Seconds from sending the request to release, until the stand-in has the whole post."""
    # The durations differ, so that no two headers are duplicates.
    draft = FIRE | {"text": TEXT, "wea_long": TEXT[:300], "duration_minutes": 60 + 30 * run}
    alert = api.post("alerts/", json=draft).json()["id"]
    api.get(f"alerts/{alert}/voice.wav").raise_for_status()  # the voice is now prepared
    time.sleep(1.5)  # lets the last run's CAP message finish
    start = time.time()
    api.post(f"alerts/{alert}/release/", json={"confirm": "FRW"}).raise_for_status()
    (arrival,) = eventually(
        lambda: [a for a in ipaws.service.taken if a.message.identifier == alert]
    )
    assert arrival.rang_phones
    return arrival.at.timestamp() - start


def bare_post(ipaws: StandIn, run: int) -> float:
    message, who = replace(ipaws.service.taken[-1].message, identifier=f"bare-{run}"), logon()
    start = time.time()
    request = post_request(write_message(message), who)
    exchange(ipaws.url, request, read_answer, Guard.allowing([LOOPBACK]))
    return ipaws.service.arrivals[-1].at.timestamp() - start


def measure(label: str, runs: int, **environment: str) -> None:
    with (
        tempfile.TemporaryDirectory() as folder,
        Portal(folder, **ALLOW_LOOPBACK, **environment) as portal,
        running_stand_in() as ipaws,
    ):
        portal.serve("--demo")
        if environment:
            portal.start("worker")
        connect(portal, ipaws)
        api = portal.api("originator")
        report(f"{label}: release to the post", [release_once(api, ipaws, n) for n in range(runs)])
        report("Baseline: sign and post it", [bare_post(ipaws, n) for n in range(runs)])


def main() -> None:
    runs = int(sys.argv[1]) if sys.argv[1:] else RUNS
    print(f"{f'Seconds over {runs} runs':<46}{'median':>8}{'worst':>8}")
    measure("Embedded", runs)
    with postgres_database() as database, RedisServer() as redis:
        measure("Scaled out", runs, DATABASE_URL=database, REDIS_URL=redis.url)


if __name__ == "__main__":
    main()
