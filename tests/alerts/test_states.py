import re
from itertools import product
from pathlib import Path

import pytest

from alerts.models import Alert
from alerts.states import ForbiddenChange, State
from tests.fixtures.alerts import ready

ROOT = Path(__file__).parents[2]
ALLOWED = {
    "draft": {"awaiting_approval", "released"},
    "awaiting_approval": {"awaiting_approval", "draft", "released"},
    "released": {"ready", "failed"},
    "ready": set(),
    "failed": {"released"},
}


@pytest.mark.parametrize(("old", "new"), list(product(State, State)))
def test_each_change_of_state(old, new):
    alert = Alert(state=old)
    if new in ALLOWED[old]:
        alert.become(new)
        assert alert.state == new
    else:
        with pytest.raises(ForbiddenChange, match=f"from {old.value} to {new.value}"):
            alert.become(new)
        assert alert.state == old


def test_a_stored_alert_moves_only_from_the_state_that_it_is_in(originator):
    stored = Alert.objects.filter(pk=ready(originator).pk)
    with pytest.raises(ForbiddenChange):
        stored.move(State.READY, State.FAILED)
    assert stored.move(State.RELEASED, State.FAILED) == 0
    assert stored.get().state == State.READY


def test_no_source_sets_an_alerts_state_by_itself():
    sets_it = re.compile(r"(\.state\b[\w, .]* = .*|update\([^)]*state=)Alert\.State\.")
    assert sets_it.search("alert.state, alert.at = Alert.State.READY, now")
    files = [file for top in ("alerts", "eas_portal") for file in (ROOT / top).rglob("*.py")]
    assert [file for file in files if sets_it.search(file.read_text())] == []
