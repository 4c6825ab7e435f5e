"""Upgrades what `change_call_signs.py` made, and reads it: `read_call_signs.py FILE`."""

import json
import sys
from datetime import date, timedelta
from pathlib import Path

from eas_portal.startup import start_django

start_django()

# ruff: noqa: E402
import time_machine
from django.core.management import call_command
from django.utils import timezone

from alerts.cap.outgoing.pins import opened_by
from alerts.compliance.ledger import Ledger
from alerts.delivery.models import Acknowledgement
from alerts.logs.continuity import entries_of
from alerts.logs.equipment import outages_of
from alerts.logs.models import LogEntry
from alerts.logs.verification import verify_all
from plans.models import Plan
from plans.revisions.handover import connected, hand_over
from tests.alerts.logs.station import AT

clock = time_machine.travel(AT + timedelta(weeks=5, hours=1)).start()
call_command("migrate", verbosity=0)
plan, sunday = Plan.objects.get(), date(2026, 3, 8)


def notes():
    stations = plan.participants.filter(continued_as=None)
    written = {each: entries_of(each).filter(text__startswith="By ") for each in stations}
    return {str(each): [e.text for e in entries] for each, entries in written.items() if entries}


knew, checked = plan.participants.get(call_sign="KNEW"), verify_all()
weeks = Ledger(plan).weeks(knew, sunday, sunday + timedelta(weeks=4))
found = {
    "hashes": list(LogEntry.objects.order_by("pk").values_list("participant", "hash")),
    "verified": [checked.heads, checked.faults],
    "notes": notes(),
    "gaps": [[str(week.sunday), gap.duty] for week in weeks for gap in week.gaps],
    "signed": not weeks[0].needs_signature,
    "days left": [outage.days_left(timezone.now()) for outage in outages_of(knew)],
    "answers": dict(Acknowledgement.objects.values_list("participant__call_sign", "status")),
    "old feed": opened_by(plan, "KFBK", "before"),
}
clock.shift(timedelta(days=10))
hand_over(plan)
found["later"] = {"notes": notes(), "connected": sorted(connected(plan))}
Path(sys.argv[1]).write_text(json.dumps(found))
