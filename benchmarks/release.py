"""Release to `ready` through a real portal, beside the same audio work done in this process.

Run: python -m benchmarks.release
"""

import statistics
import tempfile
import time
from datetime import datetime

import httpx

from codec.audio.clip import Clip
from codec.audio.reading import read_audio
from codec.encoder.message import encode_message
from codec.receiver.read_back import read_back
from codec.same.header import Header
from tests.fixtures.processes import Portal, RedisServer, postgres_database

RUNS = 20
TEXT = "A wildfire is moving toward the north side of Folsom. Leave now by the bridge. " * 9


def release_once(api: httpx.Client, run: int) -> tuple[float, float, dict[str, str]]:
    """Seconds from the request to `ready`, as the client sees it and as the portal stamps it."""
    draft = {
        "plan": "sacramento-sierra",
        "mode": "live",
        "event": "FRW",
        "locations": ["006067"],
        "duration_minutes": 60 + 30 * run,  # so that no two headers are duplicates
        "text": TEXT,
    }
    address = f"alerts/{api.post('alerts/', json=draft).json()['id']}/"
    api.get(f"{address}voice.wav").raise_for_status()  # the voice is now prepared
    time.sleep(1.5)  # lets the last run's CAP message finish
    start = time.perf_counter()
    alert = api.post(f"{address}release/", json={"confirm": "FRW"}).json()
    while alert["state"] == "released":
        time.sleep(0.02)
        alert = api.get(address).json()
    seen = time.perf_counter() - start
    released, ready = (datetime.fromisoformat(alert[name]) for name in ("released_at", "ready_at"))
    return seen, (ready - released).total_seconds(), alert


def bare_render(header: Header, voice: Clip) -> float:
    start = time.perf_counter()
    read_back(encode_message(header, voice).clip, header)
    return time.perf_counter() - start


def report(label: str, seconds: list[float]) -> None:
    print(f"{label:<46}{statistics.median(seconds):>8.3f}{max(seconds):>8.3f}")


def measure(label: str, **environment: str) -> None:
    with tempfile.TemporaryDirectory() as folder, Portal(folder, **environment) as portal:
        portal.serve("--demo")
        if environment:
            portal.start("worker")
            time.sleep(5)
        api = portal.api("originator")
        runs = [release_once(api, run) for run in range(RUNS)]
        alert = runs[-1][2]
        voice = read_audio(api.get(f"alerts/{alert['id']}/voice.wav").content)
    report(f"{label}: request sent to ready seen", [run[0] for run in runs])
    report(f"{label}: released_at to ready_at", [run[1] for run in runs])
    header = Header.parse(alert["header"])
    bare = [bare_render(header, voice) for _ in range(RUNS)]
    report(f"Baseline: encode and read back a {voice.seconds:.0f} s voice", bare)


def main() -> None:
    print(f"{f'Seconds over {RUNS} runs':<46}{'median':>8}{'worst':>8}")
    measure("Embedded")
    with postgres_database() as database, RedisServer() as redis:
        measure("Scaled out", DATABASE_URL=database, REDIS_URL=redis.url)


if __name__ == "__main__":
    main()
