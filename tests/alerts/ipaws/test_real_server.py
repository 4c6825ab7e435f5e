import pytest

from tests.alerts.ipaws.real_portal import ALLOW_LOOPBACK, FIRE, connect
from tests.alerts.ipaws.scene import BOTH_SENT, identifiers
from tests.codec.ipaws.parties import running_stand_in
from tests.fixtures.processes import Portal, eventually

pytestmark = pytest.mark.processes


def send(api):
    alert = api.post("alerts/", json=FIRE).json()["id"]
    api.post(f"alerts/{alert}/release/", json={"confirm": "FRW"}).raise_for_status()
    return alert


def settled(api, alert):
    def posting():
        found = api.get(f"alerts/{alert}/ipaws/").json()
        return found if found.get("state") == "taken" else None

    return eventually(posting, seconds=120)


def test_the_simulating_demo_posts_and_a_killed_portal_finishes_its_posting(tmp_path):
    with Portal(tmp_path, **ALLOW_LOOPBACK) as portal, running_stand_in() as ipaws:
        server = portal.serve("--demo", "--simulate")
        api = portal.api("originator")
        simulated = settled(api, send(api))
        assert (simulated["channels"], simulated["is_stand_in"]) == (BOTH_SENT, True)
        assert "IPAWS is simulated" in portal.output

        connect(portal, ipaws)
        ipaws.failure = "hang"
        alert = send(api)
        eventually(lambda: api.get(f"alerts/{alert}/ipaws/").json().get("tries") and ipaws.requests)
        server.kill()
        server.wait()
        ipaws.failure = ""
        portal.serve("--demo")
        posting = settled(api, alert)
        assert (posting["channels"], posting["tries"]) == (BOTH_SENT, 2)
        assert identifiers(ipaws) == {alert}
