from datetime import timedelta

import pytest
from django.core import mail
from django.utils import timezone

from alerts.monitoring import shell
from alerts.monitoring.health import health_of
from plans.access import member_of
from station.listening.rules import StationRules
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import api_client, bundled_document

HEARD, SOURCES = "/api/v1/station/heard/", "/api/v1/station/sources/"
RELAYED, RULES = f"{HEARD}relayed/", "/api/v1/station/relay-rules/"


def ago(**span):
    return (timezone.now() - timedelta(**span)).isoformat()


@pytest.fixture
def post(kfbk):
    client = api_client(kfbk)
    return lambda path, body: client.post(path, body, format="json")


@pytest.fixture
def heard():
    header = f"ZCZC-CIV-EVI-006067+0100-{timezone.now():%j%H%M}-KCBS    -"
    report = {"source": "kcbs", "status": "valid", "header": header, "margin_db": 18.2}
    return report | {"at": ago(seconds=30)}


def state(name, at, changed=True):
    return {"source": "KCBS", "state": name, "at": at, "changed": changed}


def test_a_heard_message_is_filed_once_with_its_decision(post, heard, kfbk):
    first, again = post(HEARD, heard), post(HEARD, heard)
    assert (first.status_code, again.status_code) == (201, 200)
    assert first.json() == again.json()
    assert first.json()["relay"]["automatic"]
    entry = kfbk.log.get()
    assert (entry.kind, entry.source, entry.way) == ("received", "KCBS", "receiver")
    assert (entry.header, entry.details["margin_db"]) == (heard["header"], 18.2)
    assert entry.text.startswith("Must carry")


def test_recovered_is_not_automatic_and_only_a_valid_copy_makes_a_duplicate(post, heard):
    copies = [("recovered", 30), ("valid", 20), ("valid", 10)]
    reports = [heard | {"status": status, "at": ago(seconds=age)} for status, age in copies]
    relays = [post(HEARD, report).json()["relay"] for report in reports]
    assert [(relay["basis"], relay["automatic"]) for relay in relays] == [
        ("recovered", False),
        ("plan", True),
        ("duplicate", False),
    ]


def test_a_heard_ean_preempts(post, heard):
    header = heard["header"].replace("CIV-EVI-006067", "PEP-EAN-000000")
    assert post(HEARD, heard | {"header": header}).json()["relay"]["preempt"]


@pytest.mark.parametrize("status", ["malformed", "unreadable"])
def test_what_is_not_a_message_is_a_note(post, heard, kfbk, status):
    assert post(HEARD, heard | {"status": status}).json()["relay"] is None
    assert kfbk.log.get().kind == "note"


def test_an_aired_message_is_logged_as_sent(post, heard, kfbk):
    assert post(RELAYED, heard).status_code == 201
    assert kfbk.log.sent().get().event == "EVI"


@pytest.mark.parametrize(
    "change",
    [
        {"header": "ZCZC-nonsense"},
        {"header": "ZCZC\0"},
        {"status": "sure"},
        {"margin_db": "nan"},
        {"margin_db": 1e99},
        {"at": "0001-01-02T00:00:00Z"},
        {"at": "9999-12-30T00:00:00Z"},
        {"at": "2024-06-14T10:02:00"},
        {"source": "x" * 101},
    ],
)
def test_a_bad_report_names_its_field_and_leaves_nothing(post, heard, kfbk, change):
    response = post(HEARD, heard | change)
    assert response.status_code == 400
    assert set(response.json()["errors"]) == set(change)
    assert not (kfbk.log.exists() or kfbk.paths.exists())


def test_only_a_station_token_with_the_scope_may_call(client, kfbk, operator, heard):
    for path in (HEARD, RELAYED, SOURCES):
        assert client.post(path).status_code == 401
        for caller in (api_client(operator), api_client(kfbk, ["feed"])):
            assert caller.post(path, heard, format="json").status_code == 403
    assert client.get(RULES).status_code == 401
    assert api_client(operator).get(RULES).status_code == 403


def test_the_rules_are_this_stations_own(kfbk):
    answer = api_client(kfbk).get(RULES)
    rules, plan = StationRules.loads(answer.content.decode()), answer.json()["plan"]
    assert (rules.sender, rules.policy.monthly_test_minutes[0]) == ("KFBK", 15)
    assert [station["key"] for station in plan["stations"]] == ["KFBK"]
    assert not {"officials", "authenticators", "contacts"} & set(plan)


@pytest.mark.parametrize(
    ("margins", "note", "warned"),
    [
        ([18, 17, 18.2], "18 dB", False),
        ([29, 28, 15], "15 dB", False),
        ([18, 17, 9], "9 dB, fading", True),
        ([2], "2 dB, weak", True),
        ([2, 2, 14], "14 dB", False),
    ],
)
def test_margins_reach_the_diagram_and_a_fade_is_seen(post, heard, plan, margins, note, warned):
    for weeks, margin in enumerate(reversed(margins)):
        post(HEARD, heard | {"margin_db": margin, "at": ago(weeks=weeks)})
    assert shell.link_notes(plan) == {("KCBS", "KFBK"): note}
    findings = [(f.station, f.via) for f in shell.plan_findings(plan, bundled_document())]
    assert findings == [("KFBK", "KCBS")] * warned


def test_an_old_margin_is_not_shown(post, heard, plan):
    post(HEARD, heard | {"at": ago(days=40)})
    assert shell.link_notes(plan) == {}


def test_dead_air_is_logged_mailed_and_shown_until_it_ends(post, plan, kfbk, operator):
    post(SOURCES, state("listening", ago(minutes=9)))
    post(SOURCES, state("listening", ago(minutes=4), changed=False))
    outage = state("dead_air", ago(minutes=5))
    assert [post(SOURCES, outage).status_code for _ in "12"] == [204, 204]
    run_jobs()
    assert [message.to for message in mail.outbox] == [[operator.email]]
    assert shell.link_notes(plan) == {("KCBS", "KFBK"): "dead air"}
    assert [notice.level for notice in shell.attention(member_of(operator, plan))] == ["error"]
    post(SOURCES, state("listening", ago(minutes=1)))
    assert [entry.details["state"] for entry in kfbk.log.all()] == ["dead_air", "listening"]
    assert shell.attention(member_of(operator, plan)) == []


def test_an_outage_from_the_queue_is_logged_without_changing_the_present(post, kfbk):
    post(SOURCES, state("listening", ago(minutes=1), changed=False))
    post(SOURCES, state("disconnected", ago(hours=2)))
    post(SOURCES, state("listening", ago(hours=1)))
    assert (kfbk.log.count(), kfbk.paths.get().state) == (2, "listening")


def test_a_listener_that_stopped_does_not_look_well(post, heard, kfbk):
    post(HEARD, heard)
    post(SOURCES, state("listening", ago(hours=1)))
    assert health_of(kfbk.paths.all())[0].word == "Listener not reporting"
