"""The proof's causes, its estimates of reception, and Make it pass, over the REST API."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from plans.access import EDITING_ROLES
from plans.proof.mending import Proposal, propose
from plans.proof.reception import NO_TERRAIN, Verdict
from plans.web.guards import require_member
from plans.web.validation import valid
from plans.workbench.proof import remedies
from plans.workbench.proof.api import ProofReception, ProofView, RevisionQuery
from plans.workbench.proof.filters import links_matching
from plans.workbench.proof.report import ProofReport


class ProofCause(serializers.Serializer):
    key = serializers.CharField(help_text="Each of its findings has this as its `cause`.")
    kind = serializers.CharField(
        help_text="weak_point, national_primary, unfed_source, no_sources, or the name of a rule."
    )
    severity = serializers.CharField(help_text="That of its gravest finding.")
    count = serializers.IntegerField(help_text="Of its findings.")
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="By severity.")
    headline = serializers.CharField()
    remedy = serializers.CharField(help_text="Empty if each finding has its own.")
    at = serializers.ListField(child=serializers.CharField(), help_text="Where the fault lies.")


class ReceptionQuery(RevisionQuery):
    search = serializers.CharField(default="", max_length=64, help_text="Part of either key.")
    verdict = serializers.ChoiceField(list(Verdict), required=False)


class ProofLink(serializers.Serializer):
    station = serializers.CharField()
    source = serializers.CharField()  # type: ignore[assignment]
    reception = ProofReception()


class ProposedAssignment(ProofLink):
    whereabouts = serializers.CharField(help_text="Given where reception is not known.")
    shares_site_with = serializers.ListField(child=serializers.CharField())


class ProposalQuery(RevisionQuery):
    likely_only = serializers.BooleanField(
        default=False, help_text="Leave out every source whose reception is not known."
    )
    without = serializers.ListField(
        child=serializers.CharField(max_length=129),
        default=list,
        max_length=remedies.MOST_RULED_OUT,
        help_text="STATION:SOURCE, for an assignment that is not to be proposed.",
    )


class ProposalAdoption(ProposalQuery):
    fingerprint = serializers.CharField(max_length=64, help_text="Of the proposal that you read.")


class ProofProposal(serializers.Serializer):
    assignments = ProposedAssignment(many=True)
    passes = serializers.BooleanField(help_text="Whether the plan would pass with them.")
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="With them.")
    unmended = ProofCause(many=True, help_text="The causes of the errors that would be left.")
    caveat = serializers.CharField(default=NO_TERRAIN)
    fingerprint = serializers.CharField()


class CausesView(ProofView):
    @extend_schema(parameters=[RevisionQuery], responses=ProofCause(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The causes of the findings: the gravest first, and then the largest."""
        edition, _ = self.open(slug)
        page = self.paginate_queryset(edition.proof.causes) or []
        return self.get_paginated_response([cause.as_json() for cause in page])


class ReceptionView(ProofView):
    query = ReceptionQuery

    @extend_schema(parameters=[ReceptionQuery], responses=ProofLink(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """Whether each station is likely to hear each of its sources. It knows no terrain."""
        edition, filters = self.open(slug)
        page = self.paginate_queryset(links_matching(edition.links, **filters))
        return self.get_paginated_response(ProofLink(page, many=True).data)


class ProposalView(ProofView):
    query = ProposalQuery

    @extend_schema(parameters=[ProposalQuery], responses=ProofProposal)
    def get(self, request: Request, slug: str) -> Response:
        """Make it pass: a small set of new assignments. Nothing is changed."""
        return Response(_proposal(*self.open(slug)).as_json())

    @extend_schema(request=ProposalAdoption, responses=ProofProposal)
    def post(self, request: Request, slug: str) -> Response:
        """Add the proposal to the draft. If it has changed since you read it, this gives 409."""
        member = require_member(request, slug, *EDITING_ROLES)
        given = valid(ProposalAdoption, request.data)
        edition = ProofReport.asked_for(member, given["revision"])
        proposal = _proposal(edition, given)
        remedies.adopt(edition, proposal, given["fingerprint"])
        return Response(proposal.as_json())


def _proposal(edition: ProofReport, given: dict[str, Any]) -> Proposal:
    without = remedies.ruled_out(given["without"])
    return propose(edition.proof, likely_only=given["likely_only"], ruled_out=without)
