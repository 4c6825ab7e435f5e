"""A plan with one of everything that an address can name, and one of each kind of caller.

A refusal means something only if the thing is there for another caller to get.
"""

from datetime import timedelta
from importlib.resources import files

from django.contrib.auth.models import User
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import timezone

from alerts.cap.incoming.models import Feed, Trust, TrustedSigner
from alerts.cap.outgoing.models import FeedPin, SigningCertificate
from alerts.delivery.models import Webhook
from alerts.ipaws import record
from alerts.ipaws.client import Exchange
from alerts.ipaws.models import Cog, Posting
from alerts.logs.filing import file_entry
from alerts.logs.models import Upload
from alerts.models import Alert
from alerts.monitoring.models import AirCheck
from alerts.origination.false_alerts import declare_false
from alerts.origination.models import MessageTemplate
from alerts.origination.release import release
from alerts.origination.short_links import short_code
from alerts.origination.telephone import start_call
from alerts.schedule.ical import feed_url
from alerts.streets.models import StreetSource
from eas_portal.accounts.recovery import password_link
from plans.document import Station, Zone
from plans.document.storage import serialise
from plans.evacuation.reading import read_zones
from plans.evacuation.storing import put_in_use, stage
from plans.models import Role
from plans.places.models import AddedPlace
from plans.residents.models import BlockGroupFile
from plans.revisions.drafts import apply_changes
from plans.revisions.install import install_plan
from plans.roster.models import RosterUpload
from plans.workbench.models import PendingUpload
from plans.workbench.people import Grant, invite
from tests.alerts.cap.messages import Messages, arrives
from tests.alerts.monitoring.test_air_checks import recording
from tests.codec.cap.documents import credential, signed
from tests.fixtures.alerts import draft, member, ready, released
from tests.fixtures.jobs import run_jobs
from tests.fixtures.map_files import geojson
from tests.fixtures.people import make_member, signed_in
from tests.plans.secret_plan import secret_plan

NOW = "2027-01-04T09:00:00-08:00"  # within a day of a monthly test


def build(outsider):
    """The callers by name, and the things by the name of the route argument that they fill."""
    plan = _plan()
    elsewhere = member(outsider).plan.in_force().document
    install_plan(elsewhere.with_records([Station(key="KZZZ")]))
    callers = {role: make_member(plan, role) for role in set(Role.values) - {Role.STATION}} | {
        "operator": make_member(plan, Role.STATION),
        "other operator": make_member(plan, Role.STATION, station="KSTE"),
        "other agency": make_member(plan, Role.ORIGINATOR, official="san-joaquin-coordinator"),
        "outsider": outsider,
        "administrator": User.objects.create_superuser("administrator"),
        "KFBK's token": plan.participants.get(call_sign="KFBK"),
        "other station's token": plan.participants.get(call_sign="KSTE"),
        "other plan's station's token": member(outsider).participants[0],
        "nobody": None,
    }
    things = _of_the_plan(plan, callers["chair"]) | _alerts(callers["originator"])
    things |= _of_cap(plan) | _of_the_station(callers["operator"], things["alert_id"])
    things |= _of_ipaws(plan, things["alert_id"])
    things |= _of_areas(plan, callers["originator"], things)
    return callers, things


def _plan():
    for edition in (1, 2):
        document = secret_plan(edition)
        public = document.settings.replace(public_copy=True, public_alert_page=True)
        began = timezone.now() - timedelta(days=30 - edition)
        plan = install_plan(document.with_records([public]), effective_at=began)
    return plan


def _of_the_plan(plan, chair):
    guest = make_member(plan, Role.READER)
    apply_changes(plan, chair, put=[Zone(key="new", name="New", area=plan.slug)])
    invitation, link, _ = invite(member(chair), "new@example.org", Grant(Role.READER))
    uidb64, token = password_link(guest).split("/")[-3:-1]
    roster = (files("plans.roster") / "sample.csv").read_bytes()
    theirs = {"plan": plan, "user": chair}
    return {
        "slug": plan.slug,
        "section": "stations",
        "key": "KFBK",
        "field": "zones",
        "audience": "public",
        "confidential": "confidential",
        "number": 1,
        "draft_number": plan.draft().number,
        "state": "CA",
        **{"z": 10, "x": 166, "y": 392, "street_kind": "roads"},
        "street_source": StreetSource.objects.create(kind="roads", name="a", deepest_zoom=9).pk,
        "code": AddedPlace.objects.create(code="057530", name="San Pablo Bay").code,
        "user": guest.pk,
        "uidb64": uidb64,
        "token": token,
        "membership": guest.memberships.get().pk,
        "invitation": invitation.pk,
        "invitation_secret": link.split("/")[-2],
        "calendar_secret": feed_url(member(guest)).split("/")[-1].removesuffix(".ics"),
        "test": "rmt-odd.2027-01",
        "plan_upload": PendingUpload.objects.create(text=serialise(secret_plan())[0], **theirs).pk,
        "upload_id": RosterUpload.objects.create(name="r.csv", content=roster, **theirs).pk,
    }


def _alerts(author):
    live, false = ready(author, text="Fire."), ready(author, event="CEM", text="Fire.")
    practice = ready(author, "practice", text="Fire.")
    declare_false(member(author), false)
    waiting = release(member(author), draft(author, event="EVI", text="Fire."), confirm="EVI")
    unsent = draft(author, text="Fire.")
    run_jobs()
    failed = released(author, event="HMW", text="Fire.")
    Alert.objects.filter(pk=failed.pk).update(state=Alert.State.FAILED)
    template = MessageTemplate.objects.create(
        plan=live.plan, agency=live.agency, name="Fire", event="FRW", text="Fire."
    )
    alerts = {"alert_id": live, "alert": live, "false": false, "practice": practice}
    alerts |= {"waiting": waiting, "draft": unsent, "failed": failed, "template_id": template}
    return {name: thing.pk for name, thing in alerts.items()} | {"file_type": "wav"}


def _of_areas(plan, author, things):
    agency, reading = plan.in_force().document.agency("sacramento-county"), read_zones(geojson())
    in_use, preview = (stage(plan, agency, reading, title="Fire", user=author) for _ in range(2))
    put_in_use(in_use)
    groups = BlockGroupFile.objects.create(name="a", block_groups=0, counties=0, people=0)
    return {
        "evacuation_map": in_use.pk,
        "evacuation_preview": preview.pk,
        "zone_number": in_use.zones.first().pk,
        "block_groups": groups.pk,
        "short_code": short_code(things["alert_id"]),
        "practice_code": short_code(things["practice"]),
    }


def _of_ipaws(plan, alert_id):
    """There is no address, so nothing can be posted."""
    Posting.objects.create(alert_id=alert_id, state="stopped", sent=timezone.now())
    record.answer(plan, alert_id, Exchange("lost", cause="No answer came."))
    cog = Cog.objects.create(
        plan=plan,
        agency="sacramento-county",
        cog_id=120001,
        user="county",
        **Cog.fields_of(credential().certificate),
    )
    return {"cog": cog.pk, "ipaws_answer": record.entries(plan).get().pk}


def _of_cap(plan):
    FeedPin.objects.create(plan=plan, call_sign="KFBK", pin="1234")
    trusted = TrustedSigner.fields_of(credential().certificate)
    return {
        "received": arrives(plan, signed(Messages().make(event="TOR")), Trust.NONE).pk,
        "signer": TrustedSigner.objects.create(plan=plan, **trusted).pk,
        "feed": Feed.objects.create(plan=plan, name="State", url="", enabled=False).pk,
        "certificate": SigningCertificate.objects.filter(plan=plan).first().pk,
    }


def _of_the_station(operator, alert_id):
    station, header = member(operator).participants[0], Alert.objects.get(pk=alert_id).header
    now = timezone.now()
    entry, _ = file_entry(station, "received", now, author=operator, way="receiver", header=header)
    page = reverse("monitoring-station", args=[station.plan.slug, "KFBK"])
    sound = SimpleUploadedFile("logger.wav", recording())
    signed_in(operator).post(page, {"recording": sound, "channel": "both"})
    run_jobs()
    # Made after the last job has run, so that nothing is ever sent to it.
    webhook = Webhook.objects.create(participant=station, url="https://station.invalid/")
    log = f"2027-01-02 09:50:07 RX {header}".encode()
    return {
        "call_sign": "KFBK",
        "pin": "1234",
        "day": "2027-01-03",
        "message": entry.message,
        "check": AirCheck.objects.get().pk,
        "webhook": webhook.pk,
        "delivery": webhook.deliveries.create(state="failed").pk,
        "log_upload": Upload.objects.create(participant=station, owner=operator, content=log).pk,
        "call_id": start_call(member(operator), "KFBK", "sacramento-coordinator", "live", "").pk,
    }
