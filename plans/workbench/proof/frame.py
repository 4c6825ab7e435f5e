"""What every page of the proof shares: its revision, and its tabs."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render

from plans.access import Member
from plans.workbench.proof.report import ProofReport

TABS = {
    "proof-page": "Overview",
    "proof-mend": "Make it pass",
    "proof-findings": "Every finding",
    "proof-paths": "Paths",
    "proof-map": "Map",
    "proof-reception": "Reception",
}


def report_for(request: HttpRequest, member: Member) -> ProofReport:
    return ProofReport.asked_for(member, request.GET.get("revision"))


def framed(
    request: HttpRequest, edition: ProofReport, template: str, **context: Any
) -> HttpResponse:
    member = edition.member
    choices = (member.plan.draft() if member.sees_drafts else None, member.plan.in_force())
    common = {
        "edition": edition,
        "plan": member.plan,
        "in_force": edition.revision == choices[1],
        "other_revisions": [each for each in choices if each and each != edition.revision],
        "tabs": [(name, label, edition.url(name)) for name, label in TABS.items()],
    }
    return render(request, template, common | context)
