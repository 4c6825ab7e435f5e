"""A real `serve`, with its own beat and worker and the real clock, sends a test by itself."""

import io
import json
import subprocess

import httpx
import pytest

from codec.audio.reading import read_audio
from codec.receiver.read_back import read_back
from tests.fixtures.processes import Portal, eventually

SET_UP = """
import json
from django.contrib.auth.models import User
from django.utils import timezone
from plans.revisions.install import install_plan
from plans.tokens.models import SCOPES, STATION_SCOPES, Token
from tests.plans.calendar.calendars import plan_of, rule

now = timezone.now()
due = rule(date=now.date(), time=f"{now:%H:%M}", time_zone="UTC", sending="automatic")
# A monthly test's window would be cut short just before sunset, 08:30 or the month's end.
plan = install_plan(plan_of(due.replace(kind="special")))
chair = User.objects.create_user("chair")
chair.memberships.create(plan=plan, role="chair")
relay = plan.participants.get(call_sign="KBBB")
print(json.dumps([
    Token.objects.issue(name="chair", scopes=SCOPES, user=chair)[1],
    Token.objects.issue(name="relay", scopes=STATION_SCOPES, participant=relay)[1],
]))
"""


@pytest.mark.processes
def test_serve_sends_a_test_by_itself(tmp_path):
    with Portal(tmp_path) as portal:
        portal.serve()
        done = subprocess.run(
            [*portal.command, "manage", "shell", "-c", SET_UP],
            env=portal.environment,
            cwd=portal.cwd,
            capture_output=True,
            text=True,
            check=False,
        )
        assert done.returncode == 0, done.stderr
        chair, relay = (
            {"Authorization": f"Bearer {token}"}
            for token in json.loads(done.stdout.splitlines()[-1])
        )
        with httpx.Client(base_url=f"{portal.url}/api/v1/", headers=relay, timeout=60) as api:
            switch = {"automatic": True}
            api.put("plans/plan/calendar/sending/", json=switch, headers=chair).raise_for_status()
            (message,) = eventually(lambda: api.get("station/messages/").json().get("results"), 120)
            assert message["header"].startswith("ZCZC-EAS-RMT-006067+0100-")
            audio = api.get(message["audio_url"]).content
            read_back(read_audio(io.BytesIO(audio)), message["header"])
            assert api.get("station/tests/").json()["tests"][0]["progress"] == "sent"
