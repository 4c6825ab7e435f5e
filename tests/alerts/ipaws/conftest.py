from datetime import UTC, datetime, timedelta

import pytest
import time_machine

from alerts.cap.outgoing import signers
from alerts.ipaws import cogs
from alerts.ipaws.models import Addresses
from tests.alerts.ipaws.scene import COUNTY
from tests.codec.ipaws.parties import credential, logon, running_stand_in


@pytest.fixture
def clock():
    """Stands still at a minute's start, tomorrow at noon in California."""
    noon = (datetime.now(UTC) + timedelta(days=1)).replace(hour=20, minute=0, second=0)
    with time_machine.travel(noon.replace(microsecond=0), tick=False) as traveller:
        yield traveller


@pytest.fixture(autouse=True)
def _one_key_for_the_plan(monkeypatch):
    monkeypatch.setattr(signers, "make_credential", lambda name, now: credential(1))


@pytest.fixture
def ipaws(plan, settings):
    """The stand-in, at the production address, with a COG for the originator's agency."""
    settings.EAS_ALLOWED_NETWORKS = ["127.0.0.1/32"]
    with running_stand_in() as stand_in:
        Addresses(pk=1, production=stand_in.url).save()
        cogs.install(plan, None, COUNTY, logon())
        yield stand_in


@pytest.fixture
def lab(ipaws):
    with running_stand_in() as stand_in:
        Addresses.objects.update(lab=stand_in.url)
        yield stand_in
