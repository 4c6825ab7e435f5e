"""The models of the plan in force say what its document says, and nothing confidential."""

import re
from datetime import date, timedelta

import pytest
import time_machine
from django.apps import apps
from django.db import DatabaseError, connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from plans.access import member_of
from plans.calendar.days import today_in
from plans.document import Station, Waiver, monitoring_of
from plans.in_force import models
from plans.proof.network import network_of
from plans.revisions import inserting
from plans.revisions.drafts import apply_changes
from plans.revisions.handover import hand_over
from plans.revisions.install import install_plan
from plans.revisions.snapshot_rows import SnapshotWriter
from plans.revisions.snapshots import ABANDONED_AFTER, clear_old_snapshots, take_snapshot
from plans.workbench.tasks import take_snapshots
from tests.alerts.logs.station import log
from tests.fixtures.call_signs import swapped
from tests.fixtures.people import bundled_document
from tests.outside import ROOT
from tests.plans.revisions.test_approval import AT_NOON, publish, sign_all
from tests.plans.secret_plan import MARKER, secret_plan

pytestmark = AT_NOON
TABLES = list(apps.get_app_config("in_force").get_models(include_auto_created=True))
COPIED = {
    "areas": (models.LocalArea, "name committee"),
    "zones": (models.Zone, "name"),
    "sources": (models.Source, "name kind frequency carries_national"),
    "agencies": (models.Agency, "name originator sender_id"),
    "officials": (models.Official, "starts ends"),
    "stations": (models.Station, "name designation is_key_source frequency facility_id city"),
}


def key_of(row):
    return row and next(getattr(row, n) for n in ("key", "call_sign", "code") if hasattr(row, n))


def keys(relation):
    return {key_of(row) for row in relation.all()}


def paired(plan, document, section):
    model, copied = COPIED[section]
    rows = list(model.objects.filter(plan=plan))
    assert sorted(map(key_of, rows)) == sorted(document.by_key(section))
    for row in rows:
        record = document.by_key(section)[key_of(row)]
        assert [getattr(row, n) for n in copied.split()] == [
            getattr(record, n) for n in copied.split()
        ]
        yield row, record


def assert_equal_to_its_document(plan):
    document = plan.in_force().document
    for row, area in paired(plan, document, "areas"):
        assert keys(row.places) == set(document.area_places(area.key))
    for row, zone in paired(plan, document, "zones"):
        assert (row.area.key, keys(row.places)) == (zone.area, set(zone.places))
    for row, source in paired(plan, document, "sources"):
        assert keys(row.fed_by_stations) | keys(row.fed_by_sources) == set(source.fed_by)
    for row, agency in paired(plan, document, "agencies"):
        assert (tuple(row.events), keys(row.places)) == (agency.events, set(agency.places))
    for row, official in paired(plan, document, "officials"):
        assert (row.name, row.agency.key) == (official.title, official.agency)
        assert key_of(row.designee_of) == official.designee_of
        assert (tuple(row.events), keys(row.places)) == (official.events, set(official.places))
    today = today_in(document)
    for row, station in paired(plan, document, "stations"):
        assert key_of(row.participant) == (None if station.outside else station.key)
        assert (row.county_id, row.participant_class) == (
            station.county,
            station.participant_class or "",
        )
        assert row.time_zone == document.station_time_zone(station).key
        assert (keys(row.zones), keys(row.areas)) == (
            set(station.zones),
            set(document.areas_of(station)),
        )
        assert keys(row.service_area) == set(station.service_area)
        assert row.cuts_off == len(network_of(document, today).dependents(station.key))
        monitoring = monitoring_of(document, station, today)
        assigned = {
            key_of(a.monitored_station or a.monitored_source): a for a in row.assignments.all()
        }
        choices = {key for each in monitoring.requirements for key in each.alternatives}
        assert assigned.keys() == choices | set(monitoring.sources)
        assert {key for key, a in assigned.items() if a.in_use} == set(monitoring.sources)
        assert {key for key, a in assigned.items() if a.required} == set(
            monitoring.required_sources
        )
        guessed = {each.used[0] for each in monitoring.requirements if each.assumed}
        assert {key for key, a in assigned.items() if a.assumed} == guessed


def listed(call_sign):
    return models.Station.objects.filter(call_sign=call_sign).exists()


def test_the_rows_equal_the_document_and_hold_no_secret(db, monkeypatch):
    monkeypatch.setattr(inserting, "ROWS_A_TURN", 7)
    document = secret_plan()
    first, source = document.officials[0], document.sources[0]
    deputy = first.replace(
        key="deputy",
        designee_of=first.key,
        events=["FRW"],
        places=document.agency(first.agency).places[:1],
        starts=date(2027, 1, 1),
        ends=date(2028, 1, 1),
    )
    serving = document.station("DEMO01").replace(service_area=["106067", "032031"])
    relay = source.replace(carries_national=True, fed_by=["KFBK", document.sources[1].key])
    assert_equal_to_its_document(install_plan(document.with_records([deputy, relay, serving])))
    stored = {model: list(model._base_manager.values_list()) for model in TABLES}
    assert all(stored.values()), "a table that is empty has not been compared"
    assert MARKER in document.model_dump_json() and MARKER not in repr(stored)


def test_they_follow_a_swap_and_keep_to_the_stations_identity(plan, kfbk, outsider):
    swapped(plan, "KFBK", "KSTE")
    assert_equal_to_its_document(plan)
    assert [each.call_sign for each in kfbk.listings.all()] == ["KSTE"]


@pytest.mark.parametrize("days", [0, 9])
def test_they_change_when_a_revision_takes_effect(plan, chair, days):
    apply_changes(plan, chair, [Station(key="KNEW")], [("stations", "DEMO01")])
    head = member_of(chair, plan)
    revision = publish(head, sign_all(head), timezone.now().date() + timedelta(days=days), "")
    assert (listed("KNEW"), listed("DEMO01")) == (not days, bool(days))
    with time_machine.travel(revision.effective_at + timedelta(seconds=1)):
        with CaptureQueriesContext(connection) as on_an_alerts_way:
            hand_over(plan)
        assert "in_force_" not in repr(on_an_alerts_way.captured_queries)
        take_snapshots()
        assert (listed("KNEW"), listed("DEMO01"), plan.snapshots.count()) == (True, False, 2)


def test_a_waiver_counts_only_while_it_holds(db):
    days = {"starts": date(2027, 3, 12), "expires": date(2027, 3, 13)}
    waiver = Waiver(key="w", station="KFBK", sources=["KXPR"], **days)
    install_plan(bundled_document().with_records([waiver]))
    link = {"station__call_sign": "KFBK", "monitored_station__call_sign": "KXPR"}
    in_use = []
    for later in range(1, 5):
        with time_machine.travel(timezone.now() + timedelta(days=later)):
            take_snapshots()
            in_use.append(models.MonitorAssignment.objects.get(**link).in_use)
    assert in_use == [True, False, False, True]


def test_a_half_written_snapshot_is_never_seen_and_is_mended(plan, monkeypatch):
    def fail(*_):
        raise DatabaseError("disk full")

    counts = {model: model._base_manager.count() for model in TABLES}
    with monkeypatch.context() as broken:
        broken.setattr(SnapshotWriter, "_assignments", fail)
        install_plan(
            bundled_document().with_records([bundled_document().settings.replace(name="B")])
        )
    assert models.Station.objects.count() == counts[models.Station]
    assert plan.snapshots.get(current=True).revision.number == 1
    with time_machine.travel(timezone.now() + ABANDONED_AFTER * 2):
        take_snapshots()
        clear_old_snapshots()
    assert plan.snapshots.get().revision.number == 2
    assert {model: model._base_manager.count() for model in TABLES} == counts


def test_a_snapshot_that_is_overtaken_does_not_become_current(plan, monkeypatch):
    write = SnapshotWriter.write

    def overtaken(writer):
        monkeypatch.undo()
        write(writer)
        install_plan(bundled_document().with_records([Station(key="KNEW")]))

    plan.snapshots.update(good_until=timezone.now())
    monkeypatch.setattr(SnapshotWriter, "write", overtaken)
    take_snapshot(plan)
    assert (plan.snapshots.count(), listed("KNEW")) == (3, True)


def test_the_report_in_the_manual_runs(plan, kfbk, capsys):
    log(kfbk, "sent", timezone.now() - timedelta(days=1), event="RWT")
    log(
        plan.participants.get(call_sign="KSTN"), "sent", timezone.now() - timedelta(30), event="RWT"
    )
    swapped(plan, "KFBK", "KSTN")
    manual = (ROOT / "docs/reference/in-force.md").read_text()
    exec(re.search(r"```python\n(.*?)```", manual, re.S)[1], {})
    quiet = {line.split()[1]: int(line.split()[2]) for line in capsys.readouterr().out.splitlines()}
    document = plan.in_force().document
    heard = [
        monitoring_of(document, each, today_in(document)).sources for each in document.stations
    ]
    assert "KSTN" not in quiet and quiet["KFBK"] == sum("KFBK" in each for each in heard) > 0
