"""A station with two hash chains has one log, on every page and in every download."""

import csv
import io
from datetime import date, timedelta

import pytest
import time_machine
from django.utils import timezone
from pypdf import PdfReader

from alerts.compliance.ledger import Ledger
from alerts.compliance.reviews import give_cause, sign_week
from alerts.compliance.standings import lines_of, refresh, stale_stations
from alerts.logs.retention import holds_of, place_hold
from alerts.logs.verification import verify_all
from plans.document import Station
from plans.revisions.install import install_plan
from tests.alerts.logs.station import AT, log, url, week_without_kxpr
from tests.fixtures.call_signs import with_one_listing
from tests.fixtures.people import api_client, signed_in

SUNDAY, PERIOD = date(2026, 3, 8), {"first": "2026-03-01", "last": "2026-03-31"}


@pytest.fixture
def knew(plan, kfbk, operator):
    """KFBK has a signed week and a hold, and is then joined to KNEW, which has one entry."""
    with time_machine.travel(AT + timedelta(weeks=1)):
        week_without_kxpr(kfbk)
        give_cause(kfbk, operator, SUNDAY, "source:KXPR", "The receiver had drifted.")
        sign_week(kfbk, operator, SUNDAY, "Chief operator", seen=5)
        place_hold(kfbk, operator, "claim", SUNDAY, None, "A complaint")
        document = plan.in_force().document.with_records([Station(key="KNEW", name="New")])
        install_plan(document)
        log(plan.participants.get(call_sign="KNEW"), "note", timezone.now(), text="Under KNEW.")
        install_plan(with_one_listing(document, "KFBK", "KNEW"))
        yield plan.participants.get(call_sign="KNEW")


def test_it_reads_as_one_log(plan, knew, operator):
    pages = signed_in(operator)
    for name in ("KNEW", "KFBK"):
        text = pages.get(url("logs-station", station=name)).text
        assert "Under KNEW." in text and f'{url("logs-entry", 1)}">No. KFBK 1<' in text
    week = pages.get(url("compliance-week", "2026-03-08", station="KNEW")).text
    assert url("logs-entry", 2) in week and ":KFBK:6:" in week
    inspection = url("compliance-inspection", station="KNEW")
    table = pages.get(inspection, PERIOD | {"as": "entries"}).getvalue().decode("utf-8-sig")
    numbers = [tuple(row[:2]) for row in csv.reader(io.StringIO(table))][1:]
    assert sorted(numbers) == [*(("KFBK", str(n)) for n in range(1, 8)), ("KNEW", "1")]
    pdf = PdfReader(io.BytesIO(pages.get(inspection, PERIOD).getvalue()))
    assert all(each in pdf.pages[0].extract_text() for each in ("KFBK, until", "intact"))
    calls = api_client(operator)
    counts = [
        len(calls.get(f"/api/v1/plans/{plan.slug}/stations/{name}/log/").json()["results"])
        for name in ("KFBK", "KNEW")
    ]
    assert counts == [7, 1]
    weeks = calls.get(f"/api/v1/plans/{plan.slug}/stations/KNEW/compliance/").json()
    assert {c["entry_log"] for week in weeks for c in week["checks"] if c["entry"]} == {"KFBK"}
    refresh(Ledger(plan))
    assert {"KFBK", "KNEW"} & {line.call_sign for line in lines_of(plan)} == {"KNEW"}


def test_a_correction_to_the_earlier_log_needs_the_week_signed_again(plan, knew, operator):
    def week():
        return Ledger(plan).week(knew, SUNDAY)

    for number in (2, 3):
        refresh(Ledger(plan))
        assert not week().needs_signature
        strike = {"action": "strike", "strike-text": "It never came."}
        assert signed_in(operator).post(url("logs-entry", number), strike).status_code == 302
        assert [each.participant_id for each in stale_stations(Ledger(plan))] == [knew.pk]
        assert week().needs_signature
        for gap in week().open_gaps:
            give_cause(knew, operator, SUNDAY, gap.duty, "Found later.")
        sign_week(knew, operator, SUNDAY, "Chief operator", seen=week().last_entry)
    assert (week().needs_signature, verify_all().faults) == (False, [])


def test_a_hold_in_the_earlier_log_stands_until_it_is_ended(knew, operator):
    (hold,) = holds_of(knew)
    action = f"end-{hold.placed.reference}"
    form = {"action": action, f"{action}-text": "Settled."}
    signed_in(operator).post(url("logs-retention", station="KNEW"), form)
    assert (hold.ended, holds_of(knew)[0].ended.text) == (None, "Settled.")
