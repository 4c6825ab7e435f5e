"""Which plans and stations depend on a call sign."""

from typing import Any

from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.request import Request
from rest_framework.response import Response

from plans.access import EDITING_ROLES
from plans.in_force.dependents import Dependents, dependents_of
from plans.web.validation import valid
from plans.workbench.api.base import PlanView


class DependentsQuery(serializers.Serializer[Any]):
    call_sign = serializers.CharField(max_length=64)


class DependentPlan(serializers.Serializer[Any]):
    plan = serializers.CharField(source="plan.slug")
    plan_name = serializers.CharField(source="plan.name")
    listed_as = serializers.CharField(source="call_sign")
    own_station = serializers.BooleanField(source="is_own")
    designation = serializers.CharField()
    monitored_by = serializers.IntegerField(help_text="Stations that listen to it.")
    cuts_off = serializers.IntegerField(help_text="Stations with no national message without it.")
    feeds = serializers.ListField(source="feeds.all", child=serializers.CharField())


class DependentPlans(serializers.Serializer[Any]):
    call_sign = serializers.CharField()
    former_call_signs = serializers.ListField(child=serializers.CharField())
    plans = DependentPlan(source="listings", many=True)
    closed_plans = serializers.IntegerField(
        help_text="Others that list it, which you may not read."
    )
    closed_listeners = serializers.IntegerField(help_text="Their stations that listen to it.")
    similar = serializers.ListField(child=serializers.CharField())
    plans_behind = serializers.IntegerField(help_text="Plans whose newest revision is not yet in.")


class DependentStation(serializers.Serializer[Any]):
    plan = serializers.CharField(source="plan.slug")
    call_sign = serializers.CharField(source="station.call_sign")
    name = serializers.CharField(source="station.name")
    in_use = serializers.BooleanField()
    required = serializers.BooleanField()  # type: ignore[assignment]
    assumed = serializers.BooleanField()
    other_sources = serializers.IntegerField()


class DependentsView(PlanView):
    def found(self) -> Dependents:
        member = self.member(*EDITING_ROLES)
        return dependents_of(member, valid(DependentsQuery, self.request.query_params)["call_sign"])


class PlanList(DependentsView):
    @extend_schema(parameters=[DependentsQuery], responses=DependentPlans)
    def get(self, request: Request, slug: str) -> Response:
        """The plans in force that list a call sign."""
        return Response(DependentPlans(self.found()).data)


class StationList(DependentsView):
    @extend_schema(parameters=[DependentsQuery], responses=DependentStation(many=True))
    def get(self, request: Request, slug: str) -> Response:
        """The stations that monitor a call sign, or may, in every plan that you may read."""
        return self.paged(
            self.found().listeners, lambda page: DependentStation(page, many=True).data
        )
