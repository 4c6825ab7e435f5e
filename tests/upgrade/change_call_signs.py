"""Changes call signs in every way: `change_call_signs.py FILE`. It runs on the released commit.

Each note in a log names the station that wrote it, by its first call sign. FILE gets every hash.
"""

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

from alerts.cap.outgoing.models import FeedPin
from alerts.compliance.ledger import Ledger
from alerts.compliance.reviews import give_cause, sign_week
from alerts.delivery.acknowledgements import acknowledge
from alerts.logs.equipment import log_out
from alerts.logs.models import LogEntry
from plans.document import Station
from plans.document.removal import without
from plans.document.renaming import with_call_sign
from plans.revisions.drafts import revise
from plans.revisions.install import install_plan
from tests.alerts.delivery.conftest import send
from tests.alerts.logs.station import AT, log, week_without_kxpr
from tests.fixtures.alerts import member
from tests.fixtures.people import api_client, bundled_document, make_member
from tests.plans.revisions.test_approval import publish, sign_all

call_command("migrate", verbosity=0)
time_machine.travel(AT + timedelta(weeks=5)).start()
plan = install_plan(bundled_document(), effective_at=AT - timedelta(days=400))
head, sunday = member(make_member(plan, "chair")), date(2026, 3, 8)


def row(call_sign):
    return plan.participants.get(call_sign=call_sign)


def notes(**writers):
    for call_sign, writer in writers.items():
        log(row(call_sign), "note", timezone.now(), text=f"By {writer}")


def put_in_force(*renames, leaving=(), adding=(), on=None):
    def change(document):
        for call_sign in leaving:
            document = without(document, "stations", call_sign)
        for old, new in renames:
            document = with_call_sign(document, old, new)
        return document.with_records([Station(key=each) for each in adding])

    revise(plan, head.user, change)
    publish(head, sign_all(head), on, "")


week_without_kxpr(row("KFBK"))
give_cause(row("KFBK"), head.user, sunday, "source:KXPR", "The receiver had drifted.")
sign_week(row("KFBK"), head.user, sunday, "Chief operator", seen=5)
log_out(row("KFBK"), "operator", "encoder", timezone.now() - timedelta(days=20, hours=12), "Dead")
FeedPin.objects.create(plan=plan, call_sign="KFBK", pin="before")
first = ("KFBK", "KSTE", "KSTN", "DEMO01", "DEMO02", "DEMO03", "DEMO04")
notes(**dict(zip(first, first, strict=True)))
alert = send(plan)
for call_sign, status in (("KFBK", "aired"), ("KSTE", "aired"), ("KSTN", "received")):
    acknowledge(row(call_sign), alert.pk, status, author="operator")
weeks = Ledger(plan).weeks(row("KFBK"), sunday, sunday + timedelta(weeks=4))

swap = ("KSTE", "KTMP"), ("KSTN", "KSTE"), ("KTMP", "KSTN")
put_in_force(("KFBK", "KONE"), ("DEMO01", "KTWO"), *swap, leaving=["DEMO02"])
notes(KONE="KFBK", KSTE="KSTN", KSTN="KSTE", KTWO="DEMO01", DEMO01="DEMO01")
put_in_force(("KONE", "KNEW"), ("DEMO03", "DEMO02"), adding=["DEMO01"])
notes(KNEW="KFBK", DEMO01="the newcomer", DEMO02="DEMO03")
log_out(row("KNEW"), "operator", "encoder", timezone.now(), "Still dead")
put_in_force(("DEMO04", "KLATE"), on=timezone.now().date() + timedelta(days=9))
api_client(row("KLATE"))

made = {
    "hashes": list(LogEntry.objects.order_by("pk").values_list("participant", "hash")),
    "gaps": [[str(week.sunday), gap.duty] for week in weeks for gap in week.gaps],
}
Path(sys.argv[1]).write_text(json.dumps(made))
