"""The pages that mend a plan, and the page of what each station is likely to hear."""

from collections import Counter

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from codec.errors import InputError
from plans.access import EDITING_ROLES, Member
from plans.proof.causes import stations_under
from plans.proof.findings import Severity, counted, listed, name_of
from plans.proof.mending import Proposal, propose
from plans.proof.reception import NO_TERRAIN, Verdict
from plans.web.guards import ANY_ROLE, for_roles
from plans.web.paging import page_of
from plans.workbench.proof import filters, remedies
from plans.workbench.proof.cause_cards import MOST_CAUSES_SHOWN
from plans.workbench.proof.frame import framed, report_for
from plans.workbench.proof.report import ProofReport


@require_safe
@for_roles(*ANY_ROLE)
def mend_page(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    try:
        proposal = _proposal(request, edition)
    except InputError as error:
        return framed(request, edition, "proof/mend.html", problem=str(error))
    without = list(dict.fromkeys(request.GET.getlist("without")))
    after, page = proposal.after, page_of(request, proposal.assignments)
    return framed(
        request,
        edition,
        "proof/mend.html",
        proposal=proposal,
        page=page,
        rows=[(each, name_of(edition.document, each.source)) for each in page],
        errors_before=edition.proof.counts[Severity.ERROR],
        errors_after=after.counts[Severity.ERROR],
        unmended=[
            (
                cause,
                "" if cause.kind == "no_sources" else listed(stations_under(after.network, cause)),
            )
            for cause in proposal.unmended[:MOST_CAUSES_SHOWN]
        ],
        more_unmended=len(proposal.unmended[MOST_CAUSES_SHOWN:]),
        out_of_range=len(edition.findings(rule="source_out_of_range")),
        likely_only="likely_only" in request.GET,
        without=without,
        ruled_out=[pair.replace(":", " monitoring ", 1) for pair in without],
        newly_reached=sum(
            after.network.reaches(key) and not edition.network.reaches(key)
            for key in edition.network.participants
        ),
        no_terrain=NO_TERRAIN,
    )


@require_POST
@for_roles(*EDITING_ROLES)
def adopt_proposal(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    try:
        proposal = _proposal(request, edition)
        remedies.adopt(edition, proposal, request.POST.get("fingerprint", ""))
    except InputError as error:
        messages.error(request, f"Nothing was added. {error}")
        again = request.GET.copy()
        again.pop("revision", None)
        return redirect(f"{reverse('proof-mend', args=[member.plan.slug])}?{again.urlencode()}")
    added = counted(len(proposal.assignments), "new assignment")
    messages.success(
        request, f"The draft has {added}. Have each station check its reception before you publish."
    )
    return redirect("proof-page", member.plan.slug)


@require_POST
@for_roles(*EDITING_ROLES)
def designate_peps(request: HttpRequest, member: Member) -> HttpResponse:
    try:
        names = remedies.designate_peps(
            report_for(request, member), request.POST.getlist("station")
        )
    except InputError as error:
        messages.error(request, f"Nothing was changed. {error}")
    else:
        messages.success(request, f"In the draft, the national message now enters at {names}.")
    return redirect("proof-page", member.plan.slug)


@require_safe
@for_roles(*ANY_ROLE)
def reception_page(request: HttpRequest, member: Member) -> HttpResponse:
    edition = report_for(request, member)
    form = filters.ReceptionFilter(request.GET)
    links = filters.links_matching(edition.links, **form.cleaned_data) if form.is_valid() else []
    page, counts = (
        page_of(request, links),
        Counter(each.reception.verdict for each in edition.links),
    )
    return framed(
        request,
        edition,
        "proof/reception.html",
        form=form,
        page=page,
        rows=[
            (each, name_of(edition.document, each.source), edition.station_url(each.station))
            for each in page
        ],
        counts=[(verdict, counts[verdict]) for verdict in Verdict if counts[verdict]],
        no_terrain=NO_TERRAIN,
    )


def _proposal(request: HttpRequest, edition: ProofReport) -> Proposal:
    without = remedies.ruled_out(request.GET.getlist("without"))
    return propose(edition.proof, likely_only="likely_only" in request.GET, ruled_out=without)
