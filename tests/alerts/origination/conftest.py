from datetime import UTC, datetime

import pytest
import time_machine

from plans.document import Agency, Official
from plans.models import Role
from tests.alerts.origination.helpers import revise
from tests.fixtures.people import api_client, make_member


@pytest.fixture
def statewide(plan):
    """An official who may alert all 58 counties of California."""
    agency = Agency(
        key="state",
        name="State Warning Center",
        sender_id="CALWARN",
        events=["FRW"],
        places=["006000"],
    )
    revise(agency, Official(key="duty", title="Duty Officer", agency="state"))
    return make_member(plan, Role.ORIGINATOR, official="duty")


@pytest.fixture
def noon():
    """Stops the clock at 12:00:30 in Sacramento. Ask for it first, so that the plan is in force."""
    with time_machine.travel(datetime(2027, 1, 4, 20, 0, 30, tzinfo=UTC), tick=False) as clock:
        yield clock


@pytest.fixture
def api(originator):
    return api_client(originator)
