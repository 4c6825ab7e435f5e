import json
import random
from datetime import UTC, datetime

import pytest

from alerts.delivery.relay import decide, policy_of
from alerts.monitoring.plan_excerpt import Rules, excerpt
from codec.same.codes import EVENTS
from codec.same.header import Header
from plans.bundled import load_bundled
from plans.document.provisions import Carriage, EventRule
from plans.places import table
from station.listening.rules import StationRules
from station.place_names import place_name

NOW = datetime(2026, 3, 2, 18, 5, tzinfo=UTC)
HEADERS = [
    Header.parse(f"ZCZC-CIV-{event}-{place}+0100-0611800-SACCOUNT-")
    for event in (*EVENTS, "XYW")
    for place in ("006067", "306007")
]


def varied_plan(seed):
    """The bundled plan, with rules that conflict and stations that are placed in every way."""
    dice, plan = random.Random(seed), load_bundled("sacramento-sierra")
    rules = [
        EventRule(
            key=f"rule-{number}",
            name=f"Rule {number}",
            carriage=dice.choice(list(Carriage)),
            events=dice.sample(["FRW", "TOR", "RWT", "CEM", "EVI"], 2),
            areas=dice.choice([(), ("sacramento-sierra",)]),
        )
        for number in range(5)
    ]
    changes = [
        {},
        {"zones": (), "areas": ()},
        {"zones": (), "areas": (), "county": None},
        {"service_area": ("006007",), "time_zone": "America/Denver"},
        {"preselected_events": ("FLW",), "preselected_places": ("006007",), "sender_id": "RACK"},
    ]
    chosen = dice.sample(plan.participants, len(changes))
    stations = [one.model_copy(update=change) for one, change in zip(chosen, changes, strict=True)]
    return plan.with_records([*rules, *stations]), stations


@pytest.mark.parametrize("seed", range(4))
def test_a_rack_decides_as_the_portal_does_from_rules_of_either_format(seed):
    plan, stations = varied_plan(seed)
    for station in stations:
        today = {"sender": station.header_id, "policy": policy_of(plan, station).as_json()}
        old = excerpt(plan, station.key)
        forms = [StationRules.loads(json.dumps(form)) for form in (today, old, {"plan": old})]
        assert {rules.sender for rules in forms} == {station.header_id}
        forms.append(Rules.loads(json.dumps(old)))
        for header in HEADERS:
            whole = decide(plan, station, header, now=NOW)
            assert {rules.decide(header, NOW, recovered=False) for rules in forms} == {whole}
        assert len({rules.visual_text(HEADERS[1], NOW) for rules in forms}) == 1


@pytest.mark.parametrize("text", ["", "[]", "{}", '{"policy": {}}', '{"plan": {"stations": []}}'])
def test_rules_that_cannot_be_read_are_refused(text):
    with pytest.raises(ValueError, match=r"Expecting value|not in a known form"):
        StationRules.loads(text)


def test_the_rack_names_every_place_as_the_portal_does():
    codes = [part + code[1:] for code in (*table.built_in(), "006999") for part in "04"]
    assert list(map(place_name, codes)) == list(map(table.place_name, codes))
