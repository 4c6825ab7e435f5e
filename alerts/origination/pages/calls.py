"""The telephone pages: the operator's guided call, and the official's script."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache

from alerts.origination import telephone
from alerts.origination.authority import authorities_of
from alerts.origination.models import PhoneCall
from alerts.origination.pages.forms import AnswerForm, CallForm
from codec.errors import InputError
from plans.access import Member
from plans.document.provisions import Topic
from plans.models import Role
from plans.web.forms import show_error
from plans.web.guards import for_roles


@for_roles(Role.STATION)
def take_call(request: HttpRequest, member: Member) -> HttpResponse:
    revision = member.plan.in_force()
    stations = telephone.answering_stations(member, revision.document) if revision else []
    form = (
        CallForm(request.POST or None, stations, revision.document)
        if revision and stations
        else None
    )
    if form and form.is_valid():
        try:
            call = telephone.start_call(member, **form.cleaned_data)
        except InputError as error:
            show_error(form, error)
        else:
            return redirect("call-challenge", member.plan.slug, call.pk)
    return render(request, "origination/take_call.html", {"form": form})


@never_cache
@for_roles(Role.STATION)
def challenge(request: HttpRequest, member: Member, call_id: int) -> HttpResponse:
    call = get_object_or_404(PhoneCall, pk=call_id, station__plan=member.plan, operator=member.user)
    form = AnswerForm(request.POST or None)
    if "no_answer" in request.POST:
        call = telephone.answer_challenge(member, call, "")
    elif form.is_valid():
        call = telephone.answer_challenge(member, call, form.cleaned_data["answer"])
    if call.alert_id:
        return redirect("alert-edit", call.alert_id)
    asked = telephone.challenge_of(call)
    context = {"member": member, "call": call, "form": form, "challenge": asked and asked.challenge}
    return render(request, "origination/challenge.html", context)


@never_cache
@for_roles(Role.ORIGINATOR, Role.APPROVER)
def script(request: HttpRequest, member: Member) -> HttpResponse:
    revision = member.plan.in_force()
    if revision is None:
        return render(request, "origination/script.html")
    document = revision.document
    offices = authorities_of(member, document) + authorities_of(member, document, Role.APPROVER)
    agencies = {None, *(office.agency.key for office in offices)} if offices else set()
    context = {
        "revision": revision,
        "offices": offices,
        "stations": document.call_order(code for office in offices for code in office.places),
        "procedures": [p for p in document.ordered_procedures if p.topic == Topic.TELEPHONE],
        "authenticators": [one for one in document.authenticators if one.agency in agencies],
        "advised_seconds": document.settings.speech_advice_seconds,
    }
    return render(request, "origination/script.html", context)
