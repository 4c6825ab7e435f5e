"""Makes a used portal: `use_portal.py FOLDER`. It runs on the released commit, never on today's.

So every import below, those from `tests` too, is the released one. FOLDER gets the racks' state,
a backup, `made.json` (names and secrets), and the portal as the released code reads it.
"""

import io
import json
import sys
import threading
from datetime import timedelta
from importlib.resources import files
from pathlib import Path
from wsgiref.simple_server import make_server

from eas_portal.startup import start_django

start_django()

# ruff: noqa: E402
import read_portal
from alerts.rack.dispatcher import Preferences
from alerts.rack.portal import Portal
from alerts.rack.rack import Rack
from alerts.rack.sinks import Command
from django.contrib.auth.hashers import make_password
from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.core.wsgi import get_wsgi_application
from django.db import connection
from django.test import Client
from django.utils import timezone

from alerts.cap.incoming.models import Feed, Trust, TrustedSigner
from alerts.cap.outgoing import signers
from alerts.cap.outgoing.models import FeedPin
from alerts.compliance.history import review_history, store_history
from alerts.compliance.ledger import Ledger
from alerts.compliance.simulation import Fault, Simulation, Trouble
from alerts.compliance.standings import refresh
from alerts.delivery.models import Webhook
from alerts.logs.equipment import log_out
from alerts.logs.filing import file_entry
from alerts.logs.models import Upload
from alerts.logs.retention import place_hold
from alerts.monitoring.models import AirCheck
from alerts.origination.false_alerts import declare_false
from alerts.origination.follow_ups import follow_up
from alerts.origination.models import MessageTemplate
from alerts.origination.release import release
from alerts.origination.telephone import start_call
from alerts.rendering.audio import message_of
from alerts.rendering.render import render
from alerts.schedule.ical import feed_url
from codec.audio.writing import wav_bytes
from codec.cap.certificates import make_credential
from eas_portal.accounts import factors
from eas_portal.backup.writing import write_backup
from eas_portal.demo.accounts import OFFICES
from eas_portal.preparation import migrate
from plans.calendar.weeks import WEEK, midnight, week_of
from plans.document import Station, Zone
from plans.document.file import write_plan
from plans.document.renaming import with_call_sign
from plans.models import Membership, Role
from plans.places.models import AddedPlace
from plans.revisions import approval
from plans.revisions.drafts import apply_changes, revise
from plans.revisions.install import install_plan
from plans.tokens import issuing
from plans.tokens.sealing import seal
from plans.workbench.people import Grant, invite
from tests.alerts.cap.messages import Messages, arrives
from tests.codec.cap.documents import credential, signed
from tests.eas_portal.accounts.signing import KEY, code
from tests.fixtures.alerts import draft, member, ready, released
from tests.fixtures.jobs import run_jobs
from tests.fixtures.people import PASSWORD
from tests.plans.secret_plan import secret_plan

TEXT = {"text": "Leave now."}
RENAMED, NEW_CALL_SIGN = "KSTE", "KNEW"


def make_people(plan):
    password, kfbk = make_password(PASSWORD), plan.participants.get(call_sign="KFBK")
    people = {}
    for role in (Role.CHAIR, Role.ORIGINATOR, Role.APPROVER, Role.STATION):
        people[role.value] = user = User.objects.create(
            username=role.value, email=f"{role.value}@example.org", password=password
        )
        Membership.objects.create(
            user=user,
            plan=plan,
            role=role,
            official=OFFICES.get(role, ""),
            participant=kfbk if role == Role.STATION else None,
        )
    return people


def token(owner, chair):
    return issuing.issue(owner, chair, name="Used", scopes=issuing.scopes_for(owner), days=90)


def browser_of(user):
    client = Client(SERVER_NAME="127.0.0.1")
    client.force_login(user)
    return client


def keep_logs(plan, operator):
    """Three weeks with a gap, signed reviews, an outage that still runs, and a hold."""
    document, now = plan.in_force().document, timezone.now()
    this_week = week_of(now, document.time_zone)
    first = this_week - 3 * WEEK
    logs = Simulation(document, [Fault(Trouble.FILES_NO_LOG, RENAMED, first)]).run(first, now, [])
    store_history(plan, {name: logs[name] for name in ("KFBK", RENAMED, "KSTN", "DEMO01")})
    review_history(plan, {}, midnight(this_week, document.time_zone))
    kfbk = plan.participants.get(call_sign="KFBK")
    log_out(kfbk, operator, "encoder", now - timedelta(minutes=5), "Its supply failed.")
    place_hold(kfbk, operator, "claim", first, None, "A listener complained.")
    file_entry(kfbk, "note", now, author=operator, way="form", text="Señal débil.")


def sign_all(chair):
    revision = member(chair).plan.draft()
    for office in revision.document.signatories:
        approval.sign(member(chair), revision.stamp, office.key, "The holder", on_paper=True)
    return revision.stamp


def revise_plan(plan, chair):
    """Revision 2 renames a station, revision 3 waits for its day, and draft 4 is signed."""
    revise(plan, chair, lambda document: with_call_sign(document, RENAMED, NEW_CALL_SIGN))
    approval.publish(member(chair), sign_all(chair), None, "A new call sign", accept_errors=True)
    apply_changes(plan, chair, put=[Zone(key="delta", name="Delta", area=plan.slug)])
    later = timezone.now().date() + timedelta(days=30)
    approval.publish(member(chair), sign_all(chair), later, "A new zone", accept_errors=True)
    apply_changes(plan, chair, put=[Station(key="KADD", zones=["delta"])])
    sign_all(chair)


def send_alerts(author):
    """One in each state but `released`, which the next job to run would change."""
    square = [[38.6, -121.2], [38.7, -121.2], [38.7, -121.1], [38.6, -121.1], [38.6, -121.2]]
    alerts = {
        "aired": ready(author, text_es="Salga ya.", shapes={"polygons": [square]}, **TEXT),
        "unreported": ready(author, event="EVI", **TEXT),
        "unaired": ready(author, event="SPW", text="Stay indoors in [places]."),
        "cancelled": ready(author, event="LEW", **TEXT),
        "practice": ready(author, "practice", **TEXT),
        "draft": draft(author, event="CAE", text="Look for a [colour] car."),
        "failed": released(author, event="TOE", **TEXT),
    }
    render.on_failure("The disk was full.", alert_id=str(alerts["failed"].pk))
    cancel = follow_up(member(author), alerts["cancelled"], "cancel")
    alerts["cancel"] = release(member(author), cancel, confirm="LEW")
    alerts["waiting"] = release(member(author), draft(author, event="CDW", **TEXT), confirm="CDW")
    alerts["correction"] = declare_false(member(author), alerts["unreported"])
    run_jobs()
    return alerts


def run_racks(folder, tokens):
    """Each rack airs one alert and says so, airs a second, and stops before it says so."""
    with make_server("127.0.0.1", 0, get_wsgi_application()) as server:
        thread = threading.Thread(target=lambda: (server.serve_forever(0.01), connection.close()))
        thread.start()
        try:
            for call_sign in ("KFBK", NEW_CALL_SIGN):
                state = folder / "racks" / call_sign
                portal = Portal(f"http://127.0.0.1:{server.server_port}", tokens[call_sign])
                command = Command(f'echo "$EAS_ALERT" >> "{state}/aired"', airs=True)
                rack = Rack(portal, state, [command], Preferences(rate=8000, voluntary=True))
                rack.heartbeat()
                rack.catch_up()
                rack.dispatcher.dispatch_next()
                rack.outbox.flush()
                rack.dispatcher.dispatch_next()
                rack.store.close()
        finally:
            server.shutdown()
            thread.join()


def exchange_cap(plan):
    """Nothing here is ever contacted: the feed is off, and the webhook is stopped."""
    TrustedSigner.objects.create(plan=plan, **TrustedSigner.fields_of(credential().certificate))
    Feed.objects.create(plan=plan, name="State", url="", enabled=False)
    Webhook.objects.create(
        participant=plan.participants.get(call_sign="KFBK"),
        url="https://station.invalid/",
        sealed_secret=seal("whsec_c2VjcmV0"),
        stopped_at=timezone.now(),
    )
    received = arrives(plan, signed(Messages().make(event="TOR", status="Exercise")), Trust.NONE)
    pin = FeedPin.objects.create(plan=plan, call_sign="KFBK").pin
    return [
        f"/plans/{plan.slug}/cap/inbox/{received.pk}/",
        f"/public/{plan.slug}/stations/KFBK/feed?pin={pin}",
    ]


def leave_uploads(plan, chair):
    """The addresses of a plan file and a roster that wait at their previews."""
    edited = plan.draft().document.with_records([Station(key="KUPL")])
    roster = (files("plans.roster") / "sample.csv").read_bytes()
    uploads = {"file/": ("plan.yaml", write_plan(edited).encode()), "roster/": ("r.csv", roster)}
    return [
        browser_of(chair)
        .post(f"/plans/{plan.slug}/{page}", {"file": SimpleUploadedFile(*file)})
        .url
        for page, file in uploads.items()
    ]


def use_station_pages(plan, operator, alert):
    """The addresses of an air check, a printout at its preview, and a telephone call."""
    station = f"/plans/{plan.slug}/stations/KFBK"
    sound = io.BytesIO(wav_bytes(message_of(alert).clip))
    browser_of(operator).post(f"{station}/air-checks/", {"recording": sound, "channel": "both"})
    run_jobs()
    found = AirCheck.objects.get().found.get().get_absolute_url()
    printout = Upload.objects.create(
        participant=plan.participants.get(call_sign="KFBK"),
        owner=operator,
        content=f"{alert.issued_at:%Y-%m-%d %H:%M:%S} UTC RX {alert.header}".encode(),
    )
    call = start_call(member(operator), "KFBK", "sacramento-coordinator", "live", "")
    return [
        *(found + name for name in ("", "spectrogram.png", "voice.mp3")),
        f"{station}/log/import/{printout.pk}/",
        f"/plans/{plan.slug}/calls/{call.pk}/",
    ]


def main(folder):
    migrate()
    plan = install_plan(secret_plan(), effective_at=timezone.now() - timedelta(days=28))
    people = make_people(plan)
    chair, author, operator = people["chair"], people["originator"], people["station"]
    recovery = {
        name: factors.enrol(people[name], KEY, code(steps=-1))[0]
        for name in ("originator", "approver")
    }
    tokens = {name: token(user, chair) for name, user in people.items()}
    for owner, name in (("KFBK", "KFBK"), (RENAMED, NEW_CALL_SIGN), ("KSTN", "revoked")):
        tokens[name] = token(plan.participants.get(call_sign=owner), chair)
    issuing.revoke(issuing.tokens_of(plan.participants.get(call_sign="KSTN")).get(), chair)
    county = make_credential("Sacramento County", timezone.now())
    certificate = signers.install(plan, chair, "sacramento-county", county)
    AddedPlace.objects.create(code="057530", name="San Pablo Bay")
    MessageTemplate.objects.create(
        plan=plan, agency="sacramento-county", name="Levee", event="EVI", text="Leave [places]."
    )
    keep_logs(plan, operator)
    revise_plan(plan, chair)
    alerts = send_alerts(author)
    run_racks(folder, tokens)
    invitation = invite(member(chair), "new@example.org", Grant(Role.READER))[1]
    pages = {
        "chair": [*exchange_cap(plan), *leave_uploads(plan, chair), feed_url(member(chair))],
        "station": use_station_pages(plan, operator, alerts["aired"]),
        "nobody": [invitation],
    }
    refresh(Ledger(plan))
    alerts["in_flight"] = released(author, event="HMW", **TEXT)
    made = {
        "at": timezone.now().isoformat(),
        "password": PASSWORD,
        "recovery_codes": recovery,
        "tokens": tokens,
        "sessions": {name: browser_of(user).session.session_key for name, user in people.items()},
        "alerts": {name: str(alert.pk) for name, alert in alerts.items()},
        "certificate": certificate.certificate.serial_number,
        "pages": pages,
    }
    (folder / "made.json").write_text(json.dumps(made))
    write_backup(folder / "backup.zip")
    read_portal.write_reading(made, folder / "released.json")


main(Path(sys.argv[1]))
