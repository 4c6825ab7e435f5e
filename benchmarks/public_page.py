"""What a view of the public page costs the server, beside a static file from the same server.

Run: python -m benchmarks.public_page
"""

import http.client
import itertools
import statistics
import tempfile
import time
from concurrent.futures import ThreadPoolExecutor
from uuid import UUID

import psutil

from alerts.origination.short_links import short_code
from tests.fixtures.processes import Portal, eventually

CLIENTS, VIEWS_EACH, ROUNDS = 8, 125, 3
STATIC = "/static/css/portal.css"
TOWNS = ("Folsom", "95630", "Orangevale", "95662", "Galt", "Sacramento", "95814", "Elk+Grove")


def release(portal: Portal) -> str:
    api = portal.api("originator")
    zones = {"name": [f"DEMO-{number}" for number in (102, 103, 106, 107, 111)]}
    fitted = api.get("plans/sacramento-sierra/evacuation-fit/", params=zones).json()
    draft = {
        "plan": "sacramento-sierra",
        "mode": "live",
        "event": "FRW",
        "duration_minutes": 60,
        "locations": fitted["locations"],
        "shapes": {"polygons": fitted["polygons"]},
        "text": "A wildfire is moving toward Folsom. Leave now, and go west on Highway 50.",
    }
    alert_id = api.post("alerts/", json=draft).json()["id"]
    warnings = api.get(f"alerts/{alert_id}/preview/").json()["warnings"]
    sending = {"confirm": "FRW", "acknowledge": [each["code"] for each in warnings]}
    api.post(f"alerts/{alert_id}/release/", json=sending).raise_for_status()
    eventually(lambda: api.get(f"alerts/{alert_id}/cap/").is_success)
    return f"/a/{short_code(UUID(alert_id))}"


def view(port: int, paths: list[str], count: int) -> int:
    """The size of the last answer."""
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    for path in itertools.islice(itertools.cycle(paths), count):
        connection.request("GET", path, headers={"Accept-Encoding": "gzip"})
        answer = connection.getresponse()
        size = len(answer.read())
        assert answer.status == 200, (path, answer.status)
    connection.close()
    return size


def measure(server: psutil.Process, port: int, paths: list[str]) -> tuple[float, float]:
    """The server's CPU milliseconds for a view, and views a second."""
    used, start = sum(server.cpu_times()[:2]), time.perf_counter()
    with ThreadPoolExecutor(CLIENTS) as clients:
        list(clients.map(lambda _: view(port, paths, VIEWS_EACH), range(CLIENTS)))
    views = CLIENTS * VIEWS_EACH
    return 1000 * (sum(server.cpu_times()[:2]) - used) / views, views / (
        time.perf_counter() - start
    )


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, Portal(folder) as portal:
        server = psutil.Process(portal.serve("--demo").pid)
        link = release(portal)
        cases = {
            "Baseline: a static file": [STATIC],
            "The plan's page": ["/public/sacramento-sierra/"],
            "An alert's page": [link],
            "The same, asked about a town": [f"{link}?place={town}" for town in TOWNS],
        }
        sizes = {name: view(portal.port, paths, len(paths)) for name, paths in cases.items()}
        rounds = [
            {name: measure(server, portal.port, paths) for name, paths in cases.items()}
            for _ in range(ROUNDS)
        ]
    print(f"{'':30}{'kB':>6}{'CPU ms':>8}{'times':>7}{'views/s':>9}")
    baseline = None
    for name in cases:
        cost, rate = map(statistics.median, zip(*(each[name] for each in rounds), strict=True))
        baseline = baseline or cost
        print(f"{name:30}{sizes[name] / 1000:6.1f}{cost:8.2f}{cost / baseline:7.1f}{rate:9.0f}")


if __name__ == "__main__":
    main()
