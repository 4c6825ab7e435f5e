"""A simulated year over the bundled plan: each planted fault is found, and nothing else."""

from datetime import date, datetime, timedelta
from types import SimpleNamespace
from zoneinfo import ZoneInfo

import pytest
import time_machine

from alerts.compliance.evidence import Evidence, HeldTest
from alerts.compliance.history import store_history
from alerts.compliance.ledger import Ledger
from alerts.compliance.messages import trace_message
from alerts.compliance.shell import plan_findings
from alerts.compliance.simulation import Broadcast, Fault, Simulation, Trouble
from alerts.compliance.standings import lines_of, refresh
from alerts.compliance.summary import gaps_of, shared_misses
from alerts.compliance.weekly import judge_weeks
from alerts.logs.models import LoggedMessage
from alerts.logs.records import parsed
from alerts.logs.timeline import PlanTimeline
from plans.revisions.install import install_plan
from tests.fixtures.people import bundled_document, make_member, signed_in

ZONE = ZoneInfo("America/Los_Angeles")
FIRST, END = date(2024, 12, 29), datetime(2026, 1, 4, tzinfo=ZONE)
BEGAN = datetime(2024, 12, 29, tzinfo=ZONE)
# First Mondays and second Tuesdays. An activation replaces August's, and a national test October's.
RMT_DAYS = {1: 6, 2: 11, 3: 3, 4: 8, 5: 5, 6: 10, 7: 7, 9: 1, 11: 3, 12: 9}


def at(month, day, hour, minute):
    return datetime(2025, month, day, hour, minute, tzinfo=ZONE)


def broadcasts(document):
    places = document.places
    return [
        *(
            Broadcast(at(m, d, 9 if m % 2 else 4, 50), "RMT", "KFBK", places)
            for m, d in RMT_DAYS.items()
        ),
        Broadcast(at(8, 6, 14, 3), "CEM", "KFBK", places, "CIV"),
        Broadcast(at(10, 1, 11, 20), "NPT", "KCBS", ("000000",), "PEP"),
        Broadcast(at(1, 22, 3, 40), "FFW", "nwr-wolf-mountain", ("006007", "006115"), "WXR"),
        Broadcast(at(11, 2, 1, 30), "TOR", "nwr-jackson-butte", ("006077",), "WXR"),
        Broadcast(at(6, 25, 17, 0), "FRW", "KFBK", ("006017",), "CIV"),  # voluntary
        Broadcast(at(4, 15, 10, 0), "RMT", "KCBS", ("006075",)),  # the next area's
    ]


def demos(first, last):
    return [f"DEMO{number:02}" for number in range(first, last + 1)]


CUT_OFF = demos(16, 18)
KEDR_LISTENERS = ["KXPR", *demos(15, 28)]
FAULTS = [
    Fault(Trouble.SKIPS_WEEKLY, "DEMO10", date(2025, 2, 23)),
    Fault(Trouble.DROPS_RELAYS, "DEMO15", date(2025, 3, 2)),
    Fault(Trouble.SKIPS_WEEKLY, "KXCL", date(2025, 3, 16)),
    Fault(Trouble.RELAYS_LATE, "DEMO30", date(2025, 4, 6)),
    Fault(Trouble.DROPS_RELAYS, "KEDR", date(2025, 5, 4)),
    *(Fault(Trouble.BROKEN_LINK, each, date(2025, 5, 4), source="KFBK") for each in CUT_OFF),
    Fault(Trouble.FILES_NO_LOG, "DEMO02", date(2025, 5, 4), 2),
    Fault(Trouble.OFF_AIR, "KSTN", date(2025, 7, 6)),
    Fault(Trouble.DROPS_RELAYS, "DEMO05", date(2025, 8, 31)),  # low power: the script is not read
    Fault(Trouble.DROPS_RELAYS, "DEMO31", date(2025, 9, 28)),  # the national test
    Fault(Trouble.OUT_OF_SERVICE, "DEMO24", date(2025, 6, 1), 4),  # lawful, so no gap
    Fault(Trouble.OUT_OF_SERVICE, "DEMO25", date(2025, 1, 12), 9),  # 63 days
    Fault(Trouble.BROKEN_LINK, "DEMO07", date(2025, 12, 7), 5, "KTHU"),
]
# Worked out from the faults and the plan's assignments, without the code under test.
EXPECTED = {
    ("DEMO10", "2025-02-23", "weekly", "not_sent"),
    ("DEMO15", "2025-03-02", "relay", "not_relayed"),
    ("KXCL", "2025-03-16", "weekly", "not_sent"),
    *((each, "2025-03-16", "source:KXCL", "not_received") for each in demos(9, 14)),
    ("DEMO30", "2025-04-06", "relay", "late"),
    ("KEDR", "2025-05-04", "relay", "not_relayed"),
    *((each, "2025-05-04", "source:KEDR", "not_received") for each in KEDR_LISTENERS),
    ("DEMO02", "2025-05-04", "log", "no_log"),
    ("DEMO02", "2025-05-11", "log", "no_log"),
    *((each, "2025-05-04", "source:KFBK", "not_received") for each in CUT_OFF),
    *((each, "2025-05-04", "monthly:2025-05", "not_received") for each in CUT_OFF),
    *((each, "2025-07-06", "source:KSTN", "not_received") for each in demos(29, 34)),
    ("DEMO05", "2025-08-31", "relay", "not_relayed"),
    ("DEMO31", "2025-09-28", "relay", "not_relayed"),
    ("DEMO25", "2025-03-09", "repair:unit", "overdue"),
    *(("DEMO07", f"2025-12-{day:02}", "source:KTHU", "not_received") for day in (7, 14, 21, 28)),
}


def flagged(gaps_by_station):
    return {
        (call_sign, gap.sunday, "relay" if gap.duty.startswith("relay") else gap.duty, gap.status)
        for call_sign, gaps in gaps_by_station.items()
        for gap in gaps
    }


def judged(faults, seed):
    document = bundled_document()
    logs = Simulation(document, faults, seed).run(FIRST, END, broadcasts(document))
    editions = PlanTimeline([SimpleNamespace(effective_at=BEGAN, document=document)])
    held = {
        record.message: HeldTest(record.message, parsed(record.header), record.issued_at)
        for record in logs["KFBK"]
        if record.event in ("RMT", "NPT")
    }
    gaps = {}
    for call_sign, records in logs.items():
        evidence = Evidence(call_sign, editions, records, list(held.values()), END)
        weeks = judge_weeks(evidence, FIRST, END.date() - timedelta(days=1), BEGAN)
        assert len(weeks) == 53
        gaps[call_sign] = gaps_of(weeks)
    return flagged(gaps)


@pytest.mark.parametrize("seed", [2, 3])
def test_no_station_of_a_faultless_year_is_flagged(seed):
    assert judged([], seed) == set()


@pytest.mark.parametrize("seed", [2, 3])
def test_the_planted_faults_are_found_and_nothing_else(seed):
    assert judged(FAULTS, seed) == EXPECTED


@time_machine.travel(END + timedelta(hours=1))
def test_the_stored_year_gives_the_scoreboard_the_traces_and_the_finding(db):
    document = bundled_document()
    plan = install_plan(document, effective_at=BEGAN)
    store_history(plan, Simulation(document, FAULTS).run(FIRST, END, broadcasts(document)))
    assert refresh(Ledger(plan), entries=10**6) == 0
    gaps = {line.call_sign: line.gaps for line in lines_of(plan)}
    assert len(gaps) == len(document.participants)
    assert flagged(gaps) == EXPECTED

    assert [(m.source, m.sunday, len(m.stations), m.own_gap) for m in shared_misses(gaps)] == [
        ("KSTN", "2025-07-06", 6, None),
        ("KFBK", "2025-05-04", 3, None),
        ("KEDR", "2025-05-04", 15, "not_relayed"),
        ("KXCL", "2025-03-16", 6, "not_sent"),
    ]
    page = signed_in(make_member(plan, "chair")).get(f"/plans/{plan.slug}/scoreboard/").text
    assert "In May 2025, <strong>3 stations logged no monthly test" in page
    assert "15 stations heard nothing from <strong>KEDR" in page
    findings = list(plan_findings(plan, document))
    assert [(f.rule, f.station, f.via) for f in findings] == [
        ("silent_assignment", "DEMO07", "KTHU")
    ]

    def traced(day):
        message = LoggedMessage.objects.get(key__startswith=day)
        found = trace_message(plan, document, parsed(message.header), message.issued_at)
        odd = {key: r.outcome for key, r in found.results.items() if r.outcome != "relayed"}
        assert odd.pop("KFBK") == "originated"
        return found, odd

    found, odd = traced("20250505")
    assert odd == {"KEDR": "not_relayed", "DEMO02": "no_log"} | dict.fromkeys(
        CUT_OFF, "not_received"
    )
    (cluster,) = found.clusters
    assert (cluster.call_sign, cluster.cut_off, len(cluster.lost_a_path)) == ("KEDR", CUT_OFF, 12)
    assert found.results["DEMO16"].broken_links == ("KFBK",)

    found, odd = traced("20250707")
    (cluster,) = found.clusters
    assert (odd, cluster.call_sign, cluster.lost_a_path) == ({}, "KSTN", demos(29, 34))
    assert "no station that monitors it heard it" in cluster.why

    found, odd = traced("20250408")
    assert (odd, found.clusters) == ({"DEMO30": "late"}, [])
    assert found.results["DEMO30"].delay > timedelta(minutes=15)

    found, odd = traced("20251209")
    assert (odd, found.results["DEMO07"].broken_links) == ({}, ("KTHU",))
