"""Pages for members: the feeds' addresses, the certificates, and an alert's CAP message."""

from urllib.parse import urlencode
from uuid import UUID

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from alerts.cap.incoming.models import Received
from alerts.cap.outgoing import signers
from alerts.cap.outgoing.feeds import feed_url
from alerts.cap.outgoing.forms import WHOLE_PLAN, CertificateForm
from alerts.cap.outgoing.models import FeedPin, Published, SigningCertificate
from alerts.cap.outgoing.pins import replace_pin
from alerts.cap.outgoing.publishing import PUBLISH_JOB
from alerts.cap.outgoing.sealing import unseal
from alerts.delivery.live.models import NationalAudio
from alerts.jobs.models import Job
from alerts.models import Alert
from codec.errors import InputError
from plans import journal
from plans.access import Member
from plans.document import PlanDocument
from plans.models import Role
from plans.web.downloads import download
from plans.web.forms import show_error
from plans.web.guards import ANY_ROLE, for_roles


@require_safe
@for_roles(*ANY_ROLE)
def overview(request: HttpRequest, member: Member) -> HttpResponse:
    plan, document = member.plan, _document(member)
    own = [participant.call_sign for participant in member.participants]
    others = [station.key for station in document.participants] if member.is_chair else []
    chosen = [call_sign for call_sign in others if call_sign == request.GET.get("station")]
    # A station's operator needs only its own feed, and the plan's PIN is the chair's to give out.
    shown = dict.fromkeys([*([""] if member.is_chair else []), *own, *chosen])
    pins = [FeedPin.objects.get_or_create(plan=plan, call_sign=each)[0] for each in shown]
    agencies = {agency.key: agency.name for agency in document.agencies} | {"": WHOLE_PLAN}
    context = {
        "member": member,
        "is_public": document.settings.public_alert_page and plan.in_force(),
        "open_feed": feed_url(plan),
        "feeds": [(p.call_sign, f"{feed_url(plan, p.call_sign)}?pin={p.pin}") for p in pins],
        "stations": others,
        "sets_up_units": member.has(Role.CHAIR, Role.STATION),
        "certificates": [
            (held, agencies.get(held.agency, held.agency), unseal(held.sealed_key) is not None)
            for held in signers.in_use(plan)
        ],
    }
    return render(request, "cap/outgoing.html", context)


@require_POST
@for_roles(Role.CHAIR, Role.STATION)
def change_pin(request: HttpRequest, member: Member) -> HttpResponse:
    call_sign = request.POST.get("station", "").replace("\0", "")
    if not (member.is_chair or member.operates(call_sign)):
        raise PermissionDenied("You may change only your own station's PIN.")
    with transaction.atomic():
        if not replace_pin(member.plan, call_sign):
            raise Http404("There is no such feed.")
        summary = f"Changed the PIN of the CAP feed of {call_sign or 'the plan'}."
        journal.record(member.plan, member.user, "cap.pin", summary, subject=call_sign)
    messages.success(request, "The old address has stopped working. Enter the new one in the unit.")
    response = redirect("cap-outgoing", member.plan.slug)
    response["Location"] += f"?{urlencode({'station': call_sign})}"
    return response


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def add_certificate(request: HttpRequest, member: Member) -> HttpResponse:
    form = CertificateForm(_document(member), request.POST or None, request.FILES or None)
    form.offer_again(signers.recovered(member.plan))
    if form.is_valid():
        try:
            agency = form.cleaned_data["agency"]
            held = signers.install(member.plan, member.user, agency, form.credential())
        except InputError as error:
            show_error(form, error)
        else:
            messages.success(request, f"New alerts are signed with the certificate {held.name}.")
            return redirect("cap-outgoing", member.plan.slug)
    return render(request, "cap/certificate_form.html", {"member": member, "form": form})


@require_http_methods(["GET", "POST"])
@for_roles(Role.CHAIR)
def retire_certificate(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    held = get_object_or_404(signers.in_use(member.plan), pk=pk)
    if request.method == "GET":
        return render(request, "cap/certificate_retire.html", {"member": member, "held": held})
    signers.retire(held, member.user)
    key = "is erased" if unseal(held.sealed_key) else "is kept, since it could not be decrypted"
    messages.success(request, f"The certificate {held.name} is retired, and its key {key}.")
    return redirect("cap-outgoing", member.plan.slug)


@require_safe
@for_roles(*ANY_ROLE)
def download_certificate(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    held = get_object_or_404(SigningCertificate, plan=member.plan, pk=pk)
    return download(held.pem, "application/x-pem-file", f"cap-signer-{held.fingerprint[:8]}.pem")


@require_safe
@for_roles(*ANY_ROLE)
def alert_panel(request: HttpRequest, member: Member, alert_id: UUID) -> HttpResponse:
    alert = get_object_or_404(Alert.objects.live(), plan=member.plan, pk=alert_id)
    job = Job.objects.filter(kind=PUBLISH_JOB, key=str(alert.pk)).first()
    context = {
        "member": member,
        "alert": alert,
        "published": Published.objects.filter(alert=alert).first(),
        "arrival": Received.objects.origin_of(alert),
        "national": NationalAudio.objects.defer("stand_in").filter(alert=alert).first(),
        "rewording": Received.objects.rewording_of(alert),
        "waiting": alert.state == Alert.State.RELEASED or (job and job.state in Job.OPEN),
        "failure": job.last_error if job and job.state == Job.State.FAILED else "",
    }
    return render(request, "cap/alert_status.html", context)


def _document(member: Member) -> PlanDocument:
    return (member.plan.in_force() or member.plan.working_revision()).document
