from datetime import timedelta

import pytest
import time_machine
from django.utils import timezone

from alerts.cap.incoming import voice
from alerts.cap.incoming.models import Trust
from codec.audio.reading import read_audio
from tests.alerts.cap.messages import Messages, arrives
from tests.alerts.delivery.live.streams import notes, stream_server, with_stream
from tests.fixtures.jobs import run_jobs


@pytest.fixture
def source(settings):
    settings.EAS_ALLOWED_NETWORKS = ["127.0.0.1/32"]
    with stream_server() as server:
        yield server


@pytest.fixture
def later(plan):
    """Lets seconds pass, and runs the jobs that are then due."""
    with time_machine.travel(timezone.now(), tick=False) as clock:

        def wait(seconds):
            clock.shift(timedelta(seconds=seconds))
            run_jobs()

        yield wait


@pytest.fixture
def national(plan, source, later, monkeypatch):
    """Brings a national message whose stream follows these scripts. Its stand-in is 2,000 Hz."""
    monkeypatch.setattr(voice, "speak", lambda *_, **__: read_audio(notes(20, 20)))
    messages = Messages()

    def arrive(*scripts, then=run_jobs, **changes):
        source.scripts += scripts
        data = messages.make(**with_stream(source.url) | changes)
        return arrives(plan, data, Trust.NATIONAL, then=then).alert

    arrive.messages = messages
    return arrive
