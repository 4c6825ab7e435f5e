"""The proof over the REST API: its summary, findings, paths, outages and suggestions."""

from typing import Any

from django.http import Http404
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.generics import GenericAPIView
from rest_framework.request import Request
from rest_framework.response import Response

from plans.proof.findings import Severity
from plans.proof.outage import simulate
from plans.proof.reception import NO_TERRAIN, Verdict
from plans.proof.suggestions import Nearness, suggestions_for
from plans.web.guards import ANY_ROLE, require_member
from plans.web.validation import valid
from plans.workbench.proof.filters import PATH_STATES, path_state, stations_matching
from plans.workbench.proof.report import ProofReport

MOST_DOWN = 500


def _keys(help_text: str, **options: Any) -> serializers.ListField:
    return serializers.ListField(child=serializers.CharField(), help_text=help_text, **options)


def _filter(help_text: str) -> serializers.CharField:
    return serializers.CharField(default="", allow_blank=True, max_length=64, help_text=help_text)


class RevisionQuery(serializers.Serializer):
    revision = _filter(
        'A number, "draft" or "in-force". By default an editor gets the newest revision, and '
        "anyone else the plan in force."
    )


class FindingQuery(RevisionQuery):
    rule = _filter("Such as single_point_of_failure.")
    severity = serializers.ChoiceField(list(Severity), required=False)
    station = _filter("The station that a finding is about.")
    via = _filter("The station or source that it depends on.")
    cause = serializers.CharField(default="", max_length=100, help_text="The key of a cause.")


class PathQuery(RevisionQuery):
    search = _filter("Part of a call sign.")
    area = _filter("The key of a Local Area.")
    state = serializers.ChoiceField(list(PATH_STATES), required=False)


class OutageQuery(RevisionQuery):
    down = _keys("A station or source that is off the air. Repeat for more.", max_length=MOST_DOWN)


class ProofSummary(serializers.Serializer):
    revision = serializers.IntegerField()
    draft = serializers.BooleanField()
    passes = serializers.BooleanField(help_text="Whether there are no errors.")
    counts = serializers.DictField(child=serializers.IntegerField())
    entry_points = _keys("Where the national message enters the plan.")
    weak_points = serializers.DictField(
        child=serializers.IntegerField(), help_text="How many stations each single loss cuts off."
    )


class ProofFinding(serializers.Serializer):
    rule = serializers.CharField()
    severity = serializers.CharField(help_text="error, warning or note")
    station = serializers.CharField(allow_null=True)
    via = serializers.CharField(allow_null=True)
    message = serializers.CharField()
    remedy = serializers.CharField()
    section = serializers.CharField()
    key = serializers.CharField()
    cause = serializers.CharField(help_text="The key of its cause.")
    url = serializers.CharField(help_text="The page on which to mend it.")


class StationPaths(serializers.Serializer):
    station = serializers.CharField()
    state = serializers.CharField(help_text=", ".join(PATH_STATES))
    primary = _keys("From an entry point to the station; empty if there is no path.")
    backup = _keys("Empty if there is no second path.")
    shared = _keys("What lies on every path, and so on both.")


class ProofOutage(serializers.Serializer):
    down = _keys("Off the air.")
    cut_off = _keys("Participants that lose the national message.")
    dark_counties = _keys("Counties that lose every station, wholly or in some ninth.")
    weakened_counties = _keys("Counties that lose a station but keep another.")
    doubtful_counties = _keys("Those of them that keep only stations that span Local Areas.")
    residents_without = serializers.IntegerField(help_text="People who lose every station.")
    residents_affected = serializers.IntegerField(help_text="People who lose at least one.")


class ProofReception(serializers.Serializer):
    verdict = serializers.CharField(help_text=", ".join(Verdict))
    reason = serializers.CharField()
    km = serializers.FloatField(allow_null=True)
    dbu = serializers.FloatField(allow_null=True, help_text=NO_TERRAIN)
    margin_db = serializers.FloatField(allow_null=True, help_text="Measured. It outranks `dbu`.")


class ProofSuggestion(serializers.Serializer):
    station = serializers.CharField()
    monitor = serializers.CharField(source="source")
    nearness = serializers.CharField(
        source="nearness.label", help_text=", ".join(each.label for each in Nearness)
    )
    removes = _keys("Weak points that the station would no longer depend on.")
    remaining = _keys("Weak points that it would still depend on.")
    shares_site_with = _keys("Those of `removes` that are co-located with the new source.")
    effect = serializers.CharField()
    reception = ProofReception()
    needs_reception_check = serializers.BooleanField()


class ProofView(GenericAPIView):
    scope = "plans"
    callers = ("person",)
    query: type[RevisionQuery] = RevisionQuery

    def open(self, slug: str) -> tuple[ProofReport, dict[str, Any]]:
        """The revision asked for, and the rest of the query."""
        member = require_member(self.request, slug, *ANY_ROLE)
        rest = valid(self.query, self.request.query_params)
        return ProofReport.asked_for(member, rest.pop("revision")), rest


class SummaryView(ProofView):
    @extend_schema(parameters=[RevisionQuery], responses=ProofSummary)
    def get(self, request: Request, slug: str) -> Response:
        """Whether the plan passes its proof, and its weak points."""
        edition, _ = self.open(slug)
        summary = {
            "revision": edition.revision.number,
            "draft": edition.revision.is_draft,
            "passes": edition.proof.passes,
            "counts": edition.proof.counts,
            "entry_points": sorted(edition.network.entry_points),
            "weak_points": edition.network.weak_points,
        }
        return Response(ProofSummary(summary).data)


class FindingsView(ProofView):
    query = FindingQuery

    @extend_schema(parameters=[FindingQuery], responses=ProofFinding(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The findings, errors first."""
        edition, filters = self.open(slug)
        page = self.paginate_queryset(edition.findings(**filters)) or []
        rows = [
            finding.as_json()
            | {"cause": edition.proof.cause_of(finding), "url": edition.mend_url(finding)}
            for finding in page
        ]
        return self.get_paginated_response(rows)


class PathsView(ProofView):
    query = PathQuery

    @extend_schema(parameters=[PathQuery], responses=StationPaths(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """Each participant's primary and backup path for the national message."""
        edition, filters = self.open(slug)
        network = edition.network
        page = self.paginate_queryset(stations_matching(network, **filters)) or []
        rows = [
            {
                "station": s.key,
                "state": path_state(network, s.key),
                **network.paths(s.key)._asdict(),
            }
            for s in page
        ]
        return self.get_paginated_response(rows)


class OutageView(ProofView):
    query = OutageQuery

    @extend_schema(parameters=[OutageQuery], responses=ProofOutage)
    def get(self, request: Request, slug: str) -> Response:
        """Who loses the national message if these are off the air. Nothing is changed."""
        edition, query = self.open(slug)
        outage = simulate(edition.network, [edition.key_for(key) for key in query["down"]])
        return Response(ProofOutage(outage).data)


class SuggestionsView(ProofView):
    @extend_schema(parameters=[RevisionQuery], responses=ProofSuggestion(many=True))
    def get(self, request: Request, slug: str, call_sign: str) -> Response:
        """New sources that would leave a station less exposed, the best first."""
        edition, _ = self.open(slug)
        if edition.document.station(call_sign) is None:
            raise Http404("This revision of the plan has no such station.")
        found = suggestions_for(edition.network, call_sign, measured=edition.measured)
        page = self.paginate_queryset(found)
        return self.get_paginated_response(ProofSuggestion(page, many=True).data)
